package studyreport

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

// chain returns a plant that feeds shops through a row of depots. Every name begins with prefix.
func chain(prefix string, depots, shops, periods int) *scenario.Scenario {
	item, sender := prefix+"tea", prefix+"plant"
	sc := &scenario.Scenario{
		Version: 1, Name: prefix + "chain", Periods: periods, Seed: 1,
		Items:    []scenario.Item{{Name: item}},
		Vehicles: []scenario.Vehicle{{Name: prefix + "van", Capacity: 50, FixedCost: scenario.Price{Flat: 9}}},
		Nodes: []scenario.Node{{
			Name: sender, Role: scenario.Facility, Stock: []scenario.Stock{{Item: item, HoldingCost: 1}},
			Lines: []scenario.Line{{Makes: []scenario.Making{{Item: item, Capacity: new(30 * float64(shops)), SetupCost: 20}}}},
		}},
	}
	add := func(name string, role scenario.Role, demand *scenario.Demand) {
		sc.Nodes = append(sc.Nodes, scenario.Node{Name: name, Role: role, Stock: []scenario.Stock{{Item: item, HoldingCost: 2, ShortageCost: 5, Demand: demand}}})
		sc.Lanes = append(sc.Lanes, scenario.Lane{From: sender, To: name})
	}
	for i := range depots {
		add(fmt.Sprint(prefix, "depot", i), scenario.Warehouse, nil)
		sender = fmt.Sprint(prefix, "depot", i)
	}
	for i := range shops {
		add(fmt.Sprint(prefix, "shop", i), scenario.Retailer, &scenario.Demand{Type: scenario.Poisson, Mean: new(10.0)})
	}
	sc.Ordering.Cycle = 3
	return sc
}

type shown struct {
	pages  []*report.Page
	tables []*table.Table
	csv    []*table.Table
}

// show runs a scenario, compares its schedules, and returns all that is made of the two.
func show(t testing.TB, sc *scenario.Scenario) shown {
	t.Helper()
	s, err := study.Run(t.Context(), sc, study.Options{Replications: 2})
	c, compareErr := study.Compare(t.Context(), study.Schedules(sc), study.CompareOptions{Options: study.Options{Replications: 3}})
	if err := errors.Join(err, compareErr); err != nil {
		t.Fatal(err)
	}
	runPage, err := RunPage(t.Context(), s)
	comparePage, compareErr := ComparisonPage(t.Context(), c)
	if err := errors.Join(err, compareErr); err != nil {
		t.Fatal(err)
	}
	return shown{[]*report.Page{runPage, comparePage}, append(RunTables(s), ComparisonTables(c)...), []*table.Table{RunCSV(s), ComparisonCSV(c)}}
}

func written(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func figure(t *testing.T, page *report.Page, name string) chart.Chart {
	t.Helper()
	for _, section := range page.Sections {
		for _, block := range section.Blocks {
			if f, ok := block.(report.Figure); ok && f.Name == name {
				return f.Chart
			}
		}
	}
	t.Fatalf("%s has no figure %q", page.Kind, name)
	return nil
}

// The expected series are the columns of small-by-hand's trace, from an independent implementation.
func TestChartsShowWhatHappened(t *testing.T) {
	const stem = "../../sim/engine/testdata/cases/small-by-hand"
	sc, err := scenario.Load(stem + ".yaml")
	text, readErr := os.ReadFile(stem + ".trace.csv")
	rows, csvErr := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err := errors.Join(err, readErr, csvErr); err != nil {
		t.Fatal(err)
	}
	column := func(panel, name string) (values []float64) {
		for _, row := range rows[1:] {
			if v, _ := strconv.ParseFloat(row[slices.Index(rows[0], name)], 64); pointName(row[1], row[2]) == panel {
				values = append(values, v)
			}
		}
		return values
	}
	page := show(t, sc).pages[0]
	checked := 0
	for _, panel := range slices.Concat(figure(t, page, "stock").(chart.Lines).Panels, figure(t, page, "orders").(chart.Lines).Panels) {
		for _, series := range panel.Series {
			if name, ok := map[string]string{onHand.name: "on_hand", backlog.name: "backlog", ordered.name: "ordered"}[series.Name]; ok {
				if checked++; !slices.Equal(series.Y, column(panel.Title, name)) {
					t.Errorf("%s, %s: drawn as %v, want %v", panel.Title, name, series.Y, column(panel.Title, name))
				}
			}
		}
	}
	if checked < 8 {
		t.Errorf("only %d series were drawn", checked)
	}
	for _, row := range figure(t, page, "lines").(chart.Gantt).Rows {
		node, _, _ := strings.Cut(row.Name, ",")
		for i, made := range column(pointName(row.Tasks[0].Name, node), "produced") {
			period := float64(i + 1)
			if busy := slices.ContainsFunc(row.Tasks, func(task chart.Task) bool { return task.Span.From < period && period < task.Span.To }); busy != (made > 0) {
				t.Errorf("%s made %v in period %v, but is drawn busy: %v", row.Name, made, period, busy)
			}
		}
	}
}

func TestThinningKeepsTheMeanAndTheRange(t *testing.T) {
	b := buckets{width: 3}
	for i, v := range []float64{1, 8, 3, 10, 20} {
		b.add(i+1, v)
	}
	if got := fmt.Sprint(b.middle, b.mean, b.low, b.high); got != "[2 4.5] [4 15] [1 10] [8 20]" {
		t.Errorf("got %s", got)
	}
}

func TestLargeAndLongRunsAreSummarized(t *testing.T) {
	for name, sc := range map[string]*scenario.Scenario{"wide": chain("", 1, 600, 12), "deep": chain("", 300, 2, 12), "long": chain("", 1, 2, 30_000)} {
		all := show(t, sc)
		for _, page := range all.pages {
			if size := len(written(t, page.WriteHTML)); size > 400_000 {
				t.Errorf("%s: the %s has %d bytes", name, page.Kind, size)
			}
		}
		for _, each := range all.tables {
			if len(each.Rows) > mostRows {
				t.Errorf("%s: %q has %d rows", name, each.Title, len(each.Rows))
			}
		}
		for _, rows := range all.csv {
			if got := strings.Count(written(t, rows.WriteCSV), ",,total_cost,"); got != len(sc.Nodes)+1 {
				t.Errorf("%s: the CSV has %d totals for the network and its %d nodes", name, got, len(sc.Nodes))
			}
		}
	}
}

func TestNamesStayText(t *testing.T) {
	all := show(t, chain(`=<b>&\x`, 1, 2, 12))
	for _, page := range all.pages {
		if html := written(t, page.WriteHTML); strings.Contains(html, "<b>") || !strings.Contains(html, `=&lt;b&gt;&amp;\xshop1`) {
			t.Errorf("%s: a name became markup, or was lost", page.Kind)
		}
		for _, file := range page.Files(chart.SVG) {
			if strings.Contains(written(t, file.Write), `<b>&\x`) {
				t.Errorf("%s has a name as it was typed", file.Path)
			}
		}
	}
	for _, rows := range all.csv {
		if text := written(t, rows.WriteCSV); strings.Contains(text, ",=") || strings.Contains(text, `,"=`) {
			t.Error("a CSV field begins like a formula")
		}
	}
}

func TestANetworkWithoutCostsOrDemandHasAReport(t *testing.T) {
	sc := &scenario.Scenario{
		Version: 1, Periods: 1, Items: []scenario.Item{{Name: "tea"}},
		Nodes: []scenario.Node{{Name: "farm", Role: scenario.Supplier, Stock: []scenario.Stock{{Item: "tea"}}}},
	}
	for _, page := range show(t, sc).pages {
		if html := written(t, page.WriteHTML); strings.Contains(html, "NaN") || len(page.Conclusion) == 0 {
			t.Errorf("%s concludes %q, or shows NaN", page.Kind, page.Conclusion)
		}
	}
}

func TestARefusedFolderIsLeftAsItWas(t *testing.T) {
	dir, sc := t.TempDir(), chain("", 0, 1, 5)
	mine := filepath.Join(dir, "scenarios", "1.yaml")
	if err := errors.Join(os.Mkdir(filepath.Dir(mine), 0o777), os.WriteFile(mine, []byte("mine"), 0o666)); err != nil {
		t.Fatal(err)
	}
	s, err := study.Run(t.Context(), sc, study.Options{})
	if err != nil {
		t.Fatal(err)
	}
	folder, err := OpenFolder(dir, []study.Variant{{Scenario: sc}}, study.CompareOptions{})
	if err == nil {
		err = folder.SaveRun(t.Context(), s)
	}
	entries, _ := os.ReadDir(dir)
	if text, _ := os.ReadFile(mine); err == nil || string(text) != "mine" || len(entries) != 1 {
		t.Errorf("got %v; the folder has %d entries, and the file %q", err, len(entries), text)
	}
}

func BenchmarkPages(b *testing.B) {
	sc := chain("", 2, 6, 120)
	for b.Loop() {
		for _, page := range show(b, sc).pages {
			written(b, page.WriteHTML)
		}
	}
}
