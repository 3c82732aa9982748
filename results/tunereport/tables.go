// Package tunereport shows what tuning found: as tables for a terminal, as one table for a spreadsheet,
// and as an HTML page. Long lists of changes are cut short for people, and complete in JSON.
package tunereport

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
)

// How many changed lanes, and changed stock points, are listed.
const changesInTerminal, changesInPage = 12, 100

// Tables returns a result as people read it in a terminal, ending in its conclusion.
func Tables(r *tune.Result) []*table.Table {
	tables := []*table.Table{
		laneTable(r, changesInTerminal), policyTable(r, changesInTerminal), withBars(curveTable(r), r),
		variantTable(r), splitTable(r), {Notes: r.Conclusion},
	}
	return slices.DeleteFunc(tables, func(t *table.Table) bool { return t == nil })
}

// CSV returns a row for each variant and for each point on the cost of service, for [table.Table.WriteCSV].
func CSV(r *tune.Result) *table.Table {
	t := new(table.Table)
	keys := []string{"variant"}
	for e := range study.Total + 1 {
		keys = append(keys, e.String()+"_cost")
	}
	keys = append(keys, "total_cost_low", "total_cost_high", "fill_rate", "fill_rate_low", "fill_rate_high",
		"tuned_saving_percent", "tuned_saving_percent_low", "tuned_saving_percent_high")
	for _, key := range keys {
		t.Columns = append(t.Columns, table.Column{Key: key})
	}
	add := func(name string, costs records.Costs, total, fill stats.Interval, saving *stats.Interval) {
		var values []float64
		for e := range study.Total + 1 {
			values = append(values, e.Of(costs))
		}
		if values = append(values, total.Low, total.High, fill.Mean, fill.Low, fill.High); saving != nil {
			values = append(values, saving.Mean, saving.Low, saving.High)
		}
		row := []table.Cell{table.Text(name)}
		for _, value := range values {
			row = append(row, table.Number(value, 0))
		}
		t.Add(row...)
	}
	for _, v := range allVariants(r) {
		add(v.key, v.Costs, v.Total, v.FillRate, v.Saving.Percent)
	}
	for _, p := range r.Curve {
		add("cost_of_service", p.Costs, p.Total, p.FillRate, nil)
	}
	return t
}

type variant struct {
	key, label string
	tune.Variant
}

func allVariants(r *tune.Result) []variant {
	v := &r.Variants
	return []variant{
		{"as_written", "As written", v.AsWritten}, {"balanced", "BO", v.Balanced}, {"synchronized", "SO", v.Synchronized},
		{"levels_only", "Levels tuned", v.LevelsOnly}, {"tuned", "Tuned", v.Tuned},
	}
}

// shownVariants joins the variants that are the scenario as written, and leaves out a halfway step that is none.
func shownVariants(r *tune.Result) (shown []variant) {
	for _, v := range allVariants(r) {
		switch same := v.Costs == r.Variants.AsWritten.Costs; {
		case v.key == "levels_only" && (same || v.Costs == r.Costs):
		case (v.key == "balanced" || v.key == "synchronized") && same:
			shown[0].label += " = " + v.label
		default:
			shown = append(shown, v)
		}
	}
	return shown
}

func columns(titles ...string) (list []table.Column) {
	for _, title := range titles {
		list = append(list, table.Column{Title: title})
	}
	return list
}

func costDecimals(r *tune.Result) int { return table.Decimals(r.Costs.Total, 4) }

// estimate leaves out the half-width where there is no chance in the figure.
func estimate(i stats.Interval, decimals int, format func(float64, int) string) table.Cell {
	if i.HalfWidth() == 0 {
		return table.Shown(i.Mean, format(i.Mean, decimals))
	}
	return table.Shown(i.Mean, table.FormatEstimate(i.Mean, i.HalfWidth(), decimals, format))
}

func fillCell(i stats.Interval) table.Cell { return estimate(i, 2, table.FormatPercent) }

func percentCell(percent *stats.Interval) table.Cell {
	if percent == nil {
		return table.Cell{}
	}
	return estimate(stats.Interval{Mean: percent.Mean / 100, Low: percent.Low / 100, High: percent.High / 100}, 1, table.FormatPercent)
}

func basis(r *tune.Result) string {
	if r.Exact {
		return "one exact run"
	}
	return fmt.Sprintf("means of %s fresh replications, with %s intervals", table.Int(r.Replications), table.FormatPercent(r.Confidence, 0))
}

func variantTable(r *tune.Result) *table.Table {
	t := &table.Table{Title: "Before and after: " + basis(r), Columns: columns("Scenario", "Total cost", "Fill rate", "Tuned saves")}
	for _, v := range shownVariants(r) {
		saving := percentCell(v.Saving.Percent)
		if v.key == "tuned" {
			saving = table.Cell{}
		}
		t.Add(table.Text(v.label), estimate(v.Total, costDecimals(r), table.FormatNumber), fillCell(v.FillRate), saving)
	}
	return t
}

func splitTable(r *tune.Result) *table.Table {
	if len(r.Lanes) == 0 {
		return nil
	}
	t := &table.Table{Title: "Where the saving comes from", Columns: columns("Step", "Saving", "Of the cost as written")}
	add := func(step string, s tune.Saving) {
		t.Add(table.Text(step), estimate(s.Amount, costDecimals(r), table.FormatNumber), percentCell(s.Percent))
	}
	add("Levels, on the schedule as written", r.Saving.Levels)
	add("Then the schedule, with levels to suit", r.Saving.Schedule)
	add("Both", r.Saving.Total)
	return t
}

func cheapest(r *tune.Result) float64 {
	return slices.MinFunc(r.Curve, func(a, b tune.CurvePoint) int { return cmp.Compare(a.Total.Mean, b.Total.Mean) }).Total.Mean
}

func curveTable(r *tune.Result) *table.Table {
	t := &table.Table{Title: "The cost of service", Columns: columns("Fill rate", "Total cost", "Against tuned")}
	if slices.ContainsFunc(r.Curve, func(p tune.CurvePoint) bool { return p.Costs.Shortage > 0 }) {
		t.Notes = []string{"Totals include shortage costs."}
	}
	for _, p := range r.Curve {
		change := p.Total.Mean/r.Costs.Total - 1
		against := table.Shown(change, table.FormatChange(change, 1))
		if p.Tuned {
			against = table.Shown(0, "tuned")
		} else if r.Costs.Total == 0 {
			against = table.Cell{}
		}
		t.Add(fillCell(p.FillRate), estimate(p.Total, costDecimals(r), table.FormatNumber), against)
	}
	return t
}

// withBars draws the chart of a terminal: a bar for what each fill rate costs beyond the cheapest.
func withBars(t *table.Table, r *tune.Result) *table.Table {
	const longest = 24
	least, most := cheapest(r), 0.0
	for _, p := range r.Curve {
		most = max(most, p.Total.Mean)
	}
	if most == least {
		return t
	}
	t.Columns = append(t.Columns, table.Column{Title: "Cost above the cheapest"})
	for n, p := range r.Curve {
		length := math.Round(longest * (p.Total.Mean - least) / (most - least))
		t.Rows[n] = append(t.Rows[n], table.Text("│"+strings.Repeat("█", int(length))))
	}
	return t
}

func laneTable(r *tune.Result, most int) *table.Table {
	if len(r.Lanes) == 0 {
		return nil
	}
	t := &table.Table{Title: "Changes to the schedule", Columns: columns("From", "To", "Before", "After")}
	review := func(r tune.Review) table.Cell {
		if r.Cycle == 1 {
			return table.Text("every period")
		}
		return table.Text(fmt.Sprintf("cycle %d, phase %d", r.Cycle, r.Phase))
	}
	for _, c := range r.Lanes[:min(len(r.Lanes), most)] {
		t.Add(table.Text(c.From), table.Text(c.To), review(c.Before), review(c.After))
	}
	if len(r.Lanes) > most {
		t.Notes = []string{fmt.Sprintf("The first %d of %s changed lanes; --format json lists them all.", most, table.Int(len(r.Lanes)))}
	}
	return t
}

// policyTable lists the stock points whose own costs changed most.
func policyTable(r *tune.Result, most int) *table.Table {
	var points [][]tune.PolicyChange
	for _, c := range r.Policies {
		if last := len(points) - 1; last >= 0 && points[last][0].Node == c.Node && points[last][0].Item == c.Item {
			points[last] = append(points[last], c)
		} else {
			points = append(points, []tune.PolicyChange{c})
		}
	}
	if points == nil {
		return nil
	}
	slices.SortStableFunc(points, func(a, b []tune.PolicyChange) int { return cmp.Compare(math.Abs(b[0].Saving), math.Abs(a[0].Saving)) })
	t := &table.Table{Title: "Changes to policies", Columns: columns("Node", "Item", "Key", "Before", "After", "Saving there")}
	for _, changes := range points[:min(len(points), most)] {
		for n, c := range changes {
			row := []table.Cell{{}, {}, table.Text(c.Key), before(c), exact(c.After), {}}
			if n == 0 {
				row[0], row[1], row[5] = table.Text(c.Node), table.Text(c.Item), table.Number(c.Saving, costDecimals(r))
			}
			t.Add(row...)
		}
	}
	t.Notes = []string{"A stock point's saving leaves out what its lane costs: transport, stock under way and the lane's order cost."}
	if len(points) > most {
		t.Notes = append(t.Notes, fmt.Sprintf("The %d largest of %s changed stock points; --format json lists them all.", most, table.Int(len(points))))
	}
	return t
}

// exact shows a setting with the decimals that it has, up to six.
func exact(value float64) table.Cell {
	_, decimals, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	return table.Number(value, min(len(decimals), 6))
}

func before(c tune.PolicyChange) table.Cell {
	if c.Rule == "" {
		return exact(c.Before)
	}
	return table.Shown(c.Before, fmt.Sprintf("%s: %s", c.Rule, table.FormatNumber(c.Before, table.Decimals(c.Before, 3))))
}
