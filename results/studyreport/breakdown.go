package studyreport

import (
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
)

// A breakdown splits a difference by node or by echelon.
type breakdown struct {
	by   string
	rows []study.NodeChange
	// others is the sum of the nodes that are too many to list, if there are any.
	others []study.NodeChange
	note   string
	// uncertain is set where the rows have intervals.
	uncertain bool
}

// gross is how much a node's costs move, whichever way.
func gross(n study.NodeChange) float64 {
	sum := 0.0
	for e := range study.Total {
		sum += math.Abs(e.Of(n.Costs))
	}
	return sum
}

// sumOf returns a row without an interval.
func sumOf(name string, costs records.Costs) study.NodeChange {
	return study.NodeChange{Name: name, Costs: costs, Total: stats.Interval{Mean: costs.Total}}
}

// breakdowns lists the nodes whose costs differ. Of many it lists a few, and adds up all of them by echelon.
func (r rival) breakdowns() []breakdown {
	changed := slices.DeleteFunc(slices.Clone(r.Nodes), func(n study.NodeChange) bool { return gross(n) == 0 })
	if len(changed) == 0 {
		return nil
	}
	shown, rest := largest(changed, gross)
	nodes := breakdown{by: "node", rows: shown, uncertain: r.uncertain}
	if rest == nil {
		return []breakdown{nodes}
	}
	var others records.Costs
	for _, n := range rest {
		others = others.Plus(n.Costs)
	}
	nodes.others = []study.NodeChange{sumOf(wording.Count(len(rest), "other"), others)}
	nodes.note = fmt.Sprintf("The %d of %s that differ most.", len(shown), wording.Count(len(r.Nodes), "node")) + seeEverything
	return []breakdown{r.byEchelon(), nodes}
}

// byEchelon counts a node where the baseline has it.
func (r rival) byEchelon() breakdown {
	echelons := map[string]int{}
	for _, n := range slices.Concat(r.other.Nodes, r.base.Nodes) {
		echelons[n.Name] = n.Echelon
	}
	var nodes []study.Node
	for _, n := range r.Nodes {
		nodes = append(nodes, study.Node{Echelon: echelons[n.Name], Costs: n.Costs})
	}
	b := breakdown{by: "echelon", note: "Echelon 1 is next to the customers."}
	for _, row := range echelonRows(nodes) {
		b.rows = append(b.rows, sumOf(row.name, row.costs))
	}
	return b
}

func costsOf(rows []study.NodeChange) []records.Costs {
	var costs []records.Costs
	for _, row := range rows {
		costs = append(costs, row.Costs)
	}
	return costs
}

func (r rival) breakdownTable(b breakdown) *table.Table {
	rows := slices.Concat(b.rows, b.others)
	elements := append(paid(costsOf(rows)...), study.Total)
	t := &table.Table{Title: "Differences by " + b.by + ", " + r.minus(), Columns: append(titles(capital(b.by)), elementTitles(elements)...)}
	if b.uncertain {
		t.Columns = append(t.Columns, titles("Interval")...)
	}
	if b.note != "" {
		t.Notes = []string{b.note}
	}
	for _, n := range rows {
		row := []table.Cell{table.Text(n.Name)}
		for _, e := range elements {
			row = append(row, r.money.change(e.Of(n.Costs)))
		}
		if half := n.Total.HalfWidth(); b.uncertain && half > 0 {
			row = append(row, table.Shown(half, "± "+r.money.text(half)))
		}
		t.Add(row...)
	}
	return t
}

// breakdownFigure leaves out the others, whose sum would dwarf the nodes that are named.
func (r rival) breakdownFigure(name string, b breakdown) report.Figure {
	bars, rows := r.differenceBars(b.uncertain), b.rows
	if b.by == "node" {
		rows = bySize(rows, func(n study.NodeChange) float64 { return -n.Costs.Total })
	}
	for _, n := range rows {
		bars.Rows, bars.Marks = append(bars.Rows, n.Name), append(bars.Marks, chartEstimate(n.Total))
		bars.Notes = append(bars.Notes, wording.Signed(n.Costs.Total, r.money.decimals))
	}
	bars.Series = stacked(costsOf(rows))
	return report.Figure{Name: name, Title: "The difference by " + b.by + ", " + r.minus(), Caption: r.howToRead() + " " + b.note, Chart: bars}
}

func chartEstimate(i stats.Interval) chart.Estimate {
	return chart.Estimate{Value: i.Mean, Low: i.Low, High: i.High}
}

func (r rival) differenceBars(uncertain bool) chart.Bars {
	bars := chart.Bars{X: chart.Axis{Name: "Difference in cost, " + r.minus() + " (money)"}, MarkName: "net"}
	if uncertain {
		bars.MarkName = "net, with its interval"
	}
	return bars
}

func (r rival) howToRead() string {
	return fmt.Sprintf("Left of zero, %s is the cheaper; right of it, %s.", r.other.Label, r.base.Label)
}

func (r rival) elementFigure(name string) report.Figure {
	bars := r.differenceBars(r.uncertain)
	elements := append(paid(r.base.Costs, r.other.Costs), study.Total)
	for e := range study.Total {
		bars.Series = append(bars.Series, chart.BarSeries{Name: e.String(), Values: make([]float64, len(elements))})
	}
	for row, e := range elements {
		d := r.Costs.Get(e).Difference
		bars.Rows, bars.Marks = append(bars.Rows, capital(e.String())), append(bars.Marks, chartEstimate(d))
		bars.Notes = append(bars.Notes, wording.Signed(d.Mean, r.money.decimals))
		if e != study.Total {
			bars.Series[e].Values[row], bars.Series[e].Values[len(elements)-1] = d.Mean, d.Mean
		}
	}
	return report.Figure{Name: name, Title: "The difference by cost, " + r.minus(), Caption: r.howToRead(), Chart: bars}
}

func (r rival) partTable() *table.Table {
	t := &table.Table{Title: "The largest parts of the difference, " + r.minus(), Columns: titles("Part", "Cost", "Difference", "Of the baseline's total")}
	for _, p := range r.Parts[:min(len(r.Parts), topRows)] {
		part := share(p.Difference, r.base.Costs.Total)
		t.Add(table.Text(p.Description), table.Text(p.Element.String()), r.money.change(p.Difference), table.Shown(part, table.FormatChange(part, 2)))
	}
	return t
}
