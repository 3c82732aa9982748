package milp

import (
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

// paperCase returns the first of the ten cases of a cell of the paper's design.
func paperCase(t testing.TB, cell int) (number int, s *scenario.Scenario) {
	plan, err := experiments.Paper().Plan()
	if err == nil {
		s, err = plan.Scenario(10*cell+1, "balanced")
	}
	if err != nil {
		t.Fatal(err)
	}
	return 10*cell + 1, s
}

func BenchmarkBuild(b *testing.B) {
	_, s := paperCase(b, 0)
	for b.Loop() {
		mustBuild(b, s)
	}
}

// BenchmarkPaperCells prints the table of docs/solve.md: one case from each of the 16 cells, one at a time.
func BenchmarkPaperCells(b *testing.B) {
	solver, err := findSolver(*solverName)
	if err != nil {
		b.Skip(err)
	}
	t := new(table.Table)
	for _, title := range []string{"Case", "CV", "PCF", "Plain LP", "Lower bound", "Plan", "Gap", "BO ÷ plan", "SO ÷ plan", "Within 10% after, s"} {
		t.Columns = append(t.Columns, table.Column{Title: title})
	}
	for cell := range 16 {
		number, s := paperCase(b, cell)
		b.Run(fmt.Sprint("case", number), func(b *testing.B) {
			row := []table.Cell{table.Int(number), table.Text([]string{"0.001", "0.01", "0.1", "0.3"}[cell/4]), table.Text([]string{"3..4", "4..5", "5..6", "7..8"}[cell%4])}
			t.Add(append(row, measureCase(b, solver, mustBuild(b, s))...)...)
		})
	}
	if err := t.WriteMarkdown(os.Stdout); err != nil {
		b.Fatal(err)
	}
}

func measureCase(b *testing.B, solver mip.Solver, model *Model) []table.Cell {
	plain := formulate(model.f.facts, variant{horizon: model.f.horizon, plain: true})
	relaxed, err := solver.Solve(b.Context(), &plain.problem, allRelaxed, mip.Limits{Deadline: time.Now().Add(time.Hour)})
	if err != nil {
		b.Fatal(err)
	}
	b.ResetTimer()
	onTarget := table.Text("never")
	result, err := model.Solve(b.Context(), Options{Solver: solver.Name, TimeLimit: *timeLimit, Progress: func(p Progress) {
		if onTarget == table.Text("never") && p.PlanCost <= 1.1*p.LowerBound {
			onTarget = table.Number(b.Elapsed().Seconds(), 0)
		}
	}})
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(100**result.Gap, "%gap")
	millions := func(cost float64) table.Cell { return table.Number(cost/1e6, 2) }
	return []table.Cell{
		millions(relaxed.Cost), millions(result.LowerBound), millions(result.PlanCost), table.Percent(*result.Gap, 1),
		table.Number(1+*result.Policies[0].AbovePlan, 2), table.Number(1+*result.Policies[1].AbovePlan, 2), onTarget,
	}
}
