package studyreport

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
)

// ComparisonTables returns a comparison as people read it in a terminal, ending in its conclusion.
func ComparisonTables(c *study.Comparison) []*table.Table {
	tables := []*table.Table{text(comparisonTitle(c), comparisonSetting(c))}
	for _, r := range rivalsOf(c) {
		tables = append(tables, r.changeTable())
		for _, b := range r.breakdowns() {
			tables = append(tables, r.breakdownTable(b))
		}
	}
	lines := comparisonCertainty(c)
	if c.Precision == nil && slices.ContainsFunc(c.Differences, func(d study.Difference) bool { return d.Verdict == study.Unclear }) {
		lines = append(lines, "More replications (--replications or --half-width) would tell more.")
	}
	return append(tables, text("", lines...), text("", c.Conclusion...))
}

func comparisonTitle(c *study.Comparison) string {
	base, other := c.Variants[0], c.Variants[1]
	if len(c.Variants) == 2 && isSchedule(base) && isSchedule(other) {
		return fmt.Sprintf("%s: %s (%s) against %s ordering (%s)", runTitle(base.Summary), other.Variant, other.Label, base.Variant, base.Label)
	}
	if len(c.Variants) > 4 {
		return fmt.Sprintf("%s against %s", wording.Count(len(c.Differences), "scenario"), base.Label)
	}
	return wording.List(labels(c.Variants[1:])) + " against " + base.Label
}

func isSchedule(v study.VariantSummary) bool {
	return v.Variant == string(v.Ordering) && v.Label != v.Variant
}

func labels(variants []study.VariantSummary) []string {
	var labels []string
	for _, v := range variants {
		labels = append(labels, v.Label)
	}
	return labels
}

func comparisonSetting(c *study.Comparison) string {
	base := c.Variants[0].Summary
	if c.Exact {
		return horizon(base) + "; one run of each"
	}
	return fmt.Sprintf("%s; %s on shared random numbers; seed %d", horizon(base), wording.Count(c.Replications, "replication"), base.Seed)
}

func comparisonCertainty(c *study.Comparison) []string {
	switch {
	case c.Exact:
		return []string{"Nothing here is random, so one run is exact."}
	case c.Replications == 1:
		return []string{"One replication gives no intervals."}
	}
	lines := []string{fmt.Sprintf("Intervals are paired, and corrected so that all %d differences hold at once with 95%% confidence.", c.Comparisons)}
	if p := c.Precision; p != nil && p.Reached {
		unit := ""
		if p.Percent {
			unit = "%"
		}
		lines = append(lines, fmt.Sprintf("The half-width of ±%g%s was reached after %s (the cap is %s).",
			p.Asked, unit, wording.Count(c.Replications, "replication"), table.Int(p.MostReplications)))
	}
	return lines
}

// A rival is one variant, set against the baseline.
type rival struct {
	*study.Difference
	base, other study.VariantSummary
	money       money
	// uncertain is set where there are intervals to show.
	uncertain bool
}

func rivalsOf(c *study.Comparison) []rival {
	var rivals []rival
	for i := range c.Differences {
		base, other := c.Variants[0], c.Variants[i+1]
		m := moneyFor(max(base.Costs.Total, other.Costs.Total))
		rivals = append(rivals, rival{&c.Differences[i], base, other, m, !c.Exact && c.Replications > 1})
	}
	return rivals
}

func (r rival) minus() string { return r.other.Label + " − " + r.base.Label }

// shortLabel keeps a long file name from widening a column.
func shortLabel(label, otherwise string) string {
	if len(label) > 20 {
		return otherwise
	}
	return label
}

func (r rival) changeTable() *table.Table {
	t := &table.Table{
		Title:   "Differences, " + r.minus(),
		Columns: titles("Figure", shortLabel(r.base.Label, "Baseline"), shortLabel(r.other.Label, "Variant"), "Difference", "Change"),
	}
	if r.uncertain {
		t.Columns = append(t.Columns, titles("Interval", "p")...)
	}
	for _, e := range append(paid(r.base.Costs, r.other.Costs), study.Total) {
		c := r.Costs.Get(e)
		t.Add(r.changeRow(capital(e.String()), c, r.money.cell(c.Baseline), r.money.cell(c.Variant), r.money.decimals, 1, "")...)
	}
	fill := r.FillRate
	fill.Percent = nil // points say it better than a percentage of a percentage
	t.Add(r.changeRow("Fill rate", fill, estimate(fill.Baseline, nil, 2, fillRate), estimate(fill.Variant, nil, 2, fillRate),
		max(2, table.Decimals(100*fill.Difference.Mean, 1)), 100, " pt")...)
	shown, rest := largest(r.Echelons, func(e study.EchelonChange) float64 { return math.Abs(e.Bullwhip.Difference.Mean) })
	for _, e := range shown {
		c := e.Bullwhip
		decimals := max(1, table.Decimals(max(c.Baseline, c.Variant), 3))
		t.Add(r.changeRow(fmt.Sprintf("Bullwhip, echelon %d", e.Echelon), c, table.Number(c.Baseline, decimals), table.Number(c.Variant, decimals), decimals, 1, "")...)
	}
	if rest != nil {
		t.Notes = []string{fmt.Sprintf("The %d of %s that differ most.", topRows, wording.Count(len(r.Echelons), "echelon")) + seeEverything}
	}
	return t
}

func (r rival) changeRow(name string, c study.Change, base, other table.Cell, decimals int, scale float64, unit string) []table.Cell {
	d := c.Difference
	difference := wording.Signed(scale*d.Mean, decimals)
	if r.uncertain && d.Low < d.High {
		difference += " ± " + table.FormatNumber(scale*d.HalfWidth(), decimals)
	}
	percent, limits := r.percentCells(c.Percent)
	row := []table.Cell{table.Text(name), base, other, table.Shown(d.Mean, difference+unit), percent}
	if r.uncertain {
		row = append(row, limits, pCell(c))
	}
	return row
}

// percentCells shows no percentage of a baseline that may as well be zero.
func (r rival) percentCells(i *stats.Interval) (mean, limits table.Cell) {
	if i == nil || r.uncertain && !i.Bounded() {
		return table.Cell{}, table.Cell{}
	}
	decimals := 2
	if math.Abs(i.Mean) >= 100 || i.Bounded() && i.HalfWidth() >= 20 {
		decimals = 0
	} else if i.Bounded() {
		decimals = min(5, max(decimals, table.Decimals(max(-i.Low, i.High), 1)))
	}
	if i.Bounded() && i.Low < i.High {
		limits = table.Shown(i.HalfWidth(), wording.Signed(i.Low, decimals)+" to "+wording.Signed(i.High, decimals)+"%")
	}
	return table.Shown(i.Mean, wording.Signed(i.Mean, decimals)+"%"), limits
}

func pCell(c study.Change) table.Cell {
	switch {
	case c.P == nil || c.Difference == stats.Interval{}:
		return table.Cell{}
	case *c.P < 0.001:
		return table.Shown(*c.P, "<0.001")
	}
	return table.Number(*c.P, 3)
}

// operationsTable sets the variants' lines and vehicles side by side.
func operationsTable(variants []study.VariantSummary) *table.Table {
	t := &table.Table{Title: "Lines and vehicles", Columns: titles(append([]string{"Figure"}, labels(variants)...)...)}
	rows := [][]table.Cell{{table.Text("Mean line utilisation")}, {table.Text("Setups")}, {table.Text("Vehicles hired")}, {table.Text("How full vehicles ran")}}
	var anyLines, anyVehicles bool
	for _, v := range variants {
		var busy, setups, hired, used, capacity float64
		for _, l := range v.Lines {
			busy, setups = busy+l.Utilisation, setups+l.Setups
		}
		for i, vehicle := range v.Vehicles {
			room := vehicle.Hired * v.Scenario.Vehicles[i].Capacity
			hired, capacity, used = hired+vehicle.Hired, capacity+room, used+room**cmp.Or(vehicle.Fullness, new(0.0))
		}
		anyLines, anyVehicles = anyLines || len(v.Lines) > 0, anyVehicles || hired > 0
		decimals := countDecimals(v.Summary)
		for i, cell := range []table.Cell{table.Percent(share(busy, float64(len(v.Lines))), 1), table.Number(setups, decimals), table.Number(hired, decimals), table.Percent(share(used, capacity), 1)} {
			rows[i] = append(rows[i], cell)
		}
	}
	if anyLines {
		t.Rows = rows[:2:2]
	}
	if anyVehicles {
		t.Rows = append(t.Rows, rows[2:]...)
	}
	return t
}
