package tunereport_test

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/results/tunereport"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

func around(mean, halfWidth float64) stats.Interval {
	return stats.Interval{Mean: mean, Low: mean - halfWidth, High: mean + halfWidth}
}

func variant(total, fillRate, saving float64) tune.Variant {
	return tune.Variant{
		Costs: records.Costs{Inventory: total, Total: total}, Total: around(total, 10), FillRate: around(fillRate, 0.001),
		Saving: tune.Saving{Amount: around(total*saving/100, 5), Percent: new(around(saving, 0.5))},
	}
}

const hostileName = "<script>\x1b[2J"

// result has 20 changed stock points, of which the last saved most.
func result() *tune.Result {
	written, tuned := variant(4000, 0.999, 50), variant(2000, 0.99, 0)
	r := &tune.Result{
		Name: hostileName, Conclusion: []string{"It costs less."}, Warnings: []string{"mind the horizon"},
		Replications: 30, Confidence: 0.95, Target: new(0.99), Costs: tuned.Costs, FillRate: 0.99,
		Variants: tune.Variants{AsWritten: written, Balanced: written, Synchronized: variant(5000, 0.999, 60), LevelsOnly: variant(2500, 0.99, 20), Tuned: tuned},
		Lanes:    []tune.LaneChange{{From: hostileName, To: "shop", Before: tune.Review{Cycle: 3, Phase: 2}, After: tune.Review{Cycle: 1, Phase: 1}}},
		Curve: []tune.CurvePoint{
			{FillRate: around(0.9, 0.001), Total: around(1500, 10)},
			{FillRate: tuned.FillRate, Total: tuned.Total, Tuned: true},
			{FillRate: around(0.999, 0.001), Total: around(3500, 10)},
		},
	}
	for n := range 20 {
		r.Policies = append(r.Policies, tune.PolicyChange{Node: fmt.Sprint("shop", n), Item: "tea", Key: "level", Rule: scenario.Cover, Before: 100, After: 6.25, Saving: float64(n)})
	}
	return r
}

func TestTables(t *testing.T) {
	var out strings.Builder
	for _, table := range tunereport.Tables(result()) {
		if err := table.WriteText(&out); err != nil {
			t.Fatal(err)
		}
	}
	text := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		"cycle 3, phase 2 every period", "shop19 tea level cover: 100 6.25 19", "leaves out what its lane costs", "The 12 largest of 20",
		"As written = BO 4,000 ± 10", "SO 5,000 ± 10 99.90% ± 0.10% 60.0% ± 0.5%",
		// The tuned cost is a quarter of the way from the cheapest to the dearest, whose bar is 24 long.
		"tuned │██████ 99.90%", "+75.0% │" + strings.Repeat("█", 24) + " ",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, out.String())
		}
	}
	if strings.Contains(text, "shop7 ") || strings.Contains(text, "\x1b") || !strings.HasSuffix(text, "It costs less.") {
		t.Errorf("a small change or a control character is shown, or the conclusion is not last:\n%s", out.String())
	}
}

func TestCSVHasEveryVariantAndPoint(t *testing.T) {
	var out strings.Builder
	if err := tunereport.CSV(result()).WriteCSV(&out); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || len(rows) != 1+5+3 || !strings.Contains(out.String(), "\nsynchronized,0,5000,0,0,0,5000,4990,5010,0.999,0.998,1,60,59.5,60.5") {
		t.Errorf("%v\n%s", err, out.String())
	}
}

func TestPage(t *testing.T) {
	var out strings.Builder
	if err := tunereport.Page(result()).WriteHTML(&out); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{tunereport.CurveTitle, "Mind the horizon.", "shop7", "&lt;script&gt;", "at least 99%"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(out.String(), "<script>") {
		t.Error("a name has become markup")
	}
}
