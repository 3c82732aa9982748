// Package solvereport puts the results of package milp into tables and words.
package solvereport

import (
	"fmt"
	"math"
	"strings"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/optimize/milp"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

var elements = []struct {
	key, title string
	of         func(records.Costs) float64
}{
	{"production_cost", "Production", func(c records.Costs) float64 { return c.Production }},
	{"inventory_cost", "Inventory", func(c records.Costs) float64 { return c.Inventory }},
	{"transport_cost", "Transport", func(c records.Costs) float64 { return c.Transport }},
	{"ordering_cost", "Ordering", func(c records.Costs) float64 { return c.Ordering }},
	{"shortage_cost", "Shortage", func(c records.Costs) float64 { return c.Shortage }},
	{"total_cost", "Total", func(c records.Costs) float64 { return c.Total }},
}

// Tables returns the bound and the plan, the policies against them by cost element, and all of that as one table for CSV.
func Tables(r *milp.Result) []*table.Table { return []*table.Table{bounds(r), comparison(r), flat(r)} }

func decimalsFor(cost float64) int {
	switch {
	case cost == 0 || cost >= 1e5:
		return 0
	case cost >= 1:
		return 2
	}
	return table.Decimals(cost, 4)
}

func orNaN(share *float64) float64 {
	if share == nil {
		return math.NaN()
	}
	return *share
}

// gapText never shows a gap that is open as none.
func gapText(r *milp.Result) string {
	if gap := orNaN(r.Gap); !r.Optimal && gap < 0.00005 {
		return "under 0.01%"
	}
	return table.FormatPercent(orNaN(r.Gap), 2)
}

func bounds(r *milp.Result) *table.Table {
	decimals := decimalsFor(r.PlanCost)
	t := &table.Table{
		Title:   fmt.Sprintf("The cheapest way to meet the demand of %s (seed %d, replication %d)", wording.Count(r.Periods, "period"), r.Seed, r.Replication),
		Columns: []table.Column{{Title: "Lower bound"}, {Title: planLabel(r)}, {Title: "Gap"}},
	}
	t.Add(table.Number(r.LowerBound, decimals), table.Number(r.PlanCost, decimals), table.Shown(orNaN(r.Gap), gapText(r)))
	solver := strings.ToUpper(r.Solver)
	verdict := fmt.Sprintf("%s stopped after %.1f s. A cheaper plan may exist, but none below the bound.", solver, r.Seconds)
	if r.Optimal {
		verdict = fmt.Sprintf("%s proved the plan optimal in %.1f s.", solver, r.Seconds)
	}
	t.Notes = []string{verdict, "The engine replayed the plan, met all demand, and charged what the solver said."}
	return t
}

func planLabel(r *milp.Result) string {
	if r.Optimal {
		return "Optimal plan"
	}
	return "Best plan"
}

func label(p milp.PolicyResult) string {
	switch p.Schedule {
	case scenario.Balanced:
		return "BO"
	case scenario.Synchronized:
		return "SO"
	}
	return "As written"
}

func comparison(r *milp.Result) *table.Table {
	decimals := decimalsFor(r.PlanCost)
	t := &table.Table{Title: "Balanced (BO) and synchronized (SO) ordering on the same demand", Columns: []table.Column{{Title: "Cost"}, {Title: "Plan"}}}
	bound, fill := []table.Cell{table.Text("Total ÷ bound"), times(r.PlanCost, r.LowerBound)}, []table.Cell{table.Text("Fill rate"), table.Percent(1, 2)}
	for _, p := range r.Policies {
		title := label(p)
		if !p.Covered() {
			title += " *"
		}
		t.Columns = append(t.Columns, table.Column{Title: title}, table.Column{Title: "÷ plan"})
		bound = append(bound, times(p.Costs.Total, r.LowerBound), table.Cell{})
		fill = append(fill, fillRate(p), table.Cell{})
	}
	for _, e := range elements {
		planned := e.of(r.PlanCosts)
		row, shown := []table.Cell{table.Text(e.title), table.Number(planned, decimals)}, planned != 0 || e.key == "total_cost"
		for _, p := range r.Policies {
			row, shown = append(row, table.Number(e.of(p.Costs), decimals), times(e.of(p.Costs), planned)), shown || e.of(p.Costs) != 0
		}
		if shown {
			t.Add(row...)
		}
	}
	t.Notes = caveats(r.Policies)
	t.Add(bound...)
	t.Add(fill...)
	return t
}

func times(cost, base float64) table.Cell {
	if base == 0 {
		return table.Cell{}
	}
	return table.Number(cost/base, 2)
}

// fillRate does not round a shortage away.
func fillRate(p milp.PolicyResult) table.Cell {
	if p.Shortage {
		return table.Percent(min(p.FillRate, 0.9999), 2)
	}
	return table.Percent(p.FillRate, 2)
}

func caveats(policies []milp.PolicyResult) (notes []string) {
	var short, otherStock []string
	for _, p := range policies {
		if p.Shortage {
			short = append(short, label(p))
		}
		if p.OtherOpeningStock {
			otherStock = append(otherStock, label(p))
		}
	}
	if short != nil {
		notes = append(notes, "* "+wording.List(short)+" had a shortage. The MILP allows none, so the bound does not hold for such a run.")
	}
	if otherStock != nil {
		notes = append(notes, "* "+wording.List(otherStock)+" started with other stock than the plan, so the bound does not hold. --ordering gives a schedule its own bound.")
	}
	return notes
}

// flat has a row for the bound, the plan and each policy.
func flat(r *milp.Result) *table.Table {
	t := &table.Table{Columns: []table.Column{{Key: "name"}}}
	for _, e := range elements {
		t.Columns = append(t.Columns, table.Column{Key: e.key})
	}
	for _, key := range []string{"above_plan", "above_bound", "fill_rate", "optimal", "shortage", "other_opening_stock"} {
		t.Columns = append(t.Columns, table.Column{Key: key})
	}
	row := func(name string, costs records.Costs, numbers ...float64) []table.Cell {
		cells := []table.Cell{table.Text(name)}
		for _, e := range elements {
			cells = append(cells, table.Number(e.of(costs), 0))
		}
		for _, number := range numbers {
			cells = append(cells, table.Number(number, 0))
		}
		return cells
	}
	truth, none := func(b bool) table.Cell { return table.Text(fmt.Sprint(b)) }, math.NaN()
	t.Add(row("lower_bound", records.Costs{Production: none, Inventory: none, Transport: none, Ordering: none, Shortage: none, Total: r.LowerBound})...)
	t.Add(append(row("plan", r.PlanCosts, 0, orNaN(r.Gap), 1), truth(r.Optimal), truth(false), truth(false))...)
	for _, p := range r.Policies {
		t.Add(append(row(string(p.Schedule), p.Costs, orNaN(p.AbovePlan), orNaN(p.AboveBound), p.FillRate), table.Cell{}, truth(p.Shortage), truth(p.OtherOpeningStock))...)
	}
	return t
}

// SizeTable describes a model that was written and not solved.
func SizeTable(size milp.Size) *table.Table {
	t := &table.Table{Columns: []table.Column{{Key: "variables", Title: "Variables"}, {Key: "integers", Title: "Whole-numbered"}, {Key: "constraints", Title: "Constraints"}}}
	t.Add(table.Int(size.Variables), table.Int(size.Integers), table.Int(size.Constraints))
	return t
}

// Status says in a few words how far a search has come.
func Status(p milp.Progress) string {
	if p.LowerBound == 0 || math.IsInf(p.PlanCost, 1) {
		return p.Stage
	}
	return fmt.Sprintf("gap %s, %s", table.FormatPercent(p.PlanCost/p.LowerBound-1, 2), p.Stage)
}
