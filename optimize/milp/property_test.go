package milp

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/scsim/scsim/internal/testenv"
	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/scenario"
)

var (
	networks   = flag.Int("networks", 12, "how many generated networks the property test solves")
	solverName = flag.String("solver", "cbc", "the solver of the property test and of BenchmarkPaperCells")
	timeLimit  = flag.Duration("time-limit", time.Minute, "their time for each network")
	firstSeed  = flag.Uint64("first-network", 0, "the seed of the first")
)

// TestGeneratedNetworks has the engine judge the model. Solve itself fails unless the engine can carry out the plan, meets all
// demand, charges what the solver said, and finds no covered run below the bound.
func TestGeneratedNetworks(t *testing.T) {
	testenv.Require(t, "cbc")
	count, solved, covered := *networks, 0, 0
	if testing.Short() {
		count /= 3
	}
	for i := range uint64(count) {
		seed := *firstSeed + i
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := generate(seed)
			defer logOnFailure(t, s)
			model := mustBuild(t, s)
			result, err := model.Solve(t.Context(), Options{Solver: *solverName, TimeLimit: *timeLimit})
			if _, infeasible := errors.AsType[*InfeasibleError](err); infeasible && len(model.f.covered()) == 0 {
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if solved++; !result.Optimal {
				t.Logf("not proven in %.1f s: from %.10g to %.10g %v", result.Seconds, result.LowerBound, result.PlanCost, result.Warnings)
			}
			covered += len(model.f.covered())
			checkRunsArePlans(t, model.f)
			checkOtherRules(t, model.f, result.LowerBound)
			checkPlainModelAgrees(t, model.f, result)
		})
	}
	if everySeedRan := flag.Lookup("test.run").Value.String() == ""; everySeedRan && (solved < count/3 || covered < count/5) {
		t.Errorf("of %d networks only %d had a plan, with %d runs that the bound covers", count, solved, covered)
	}
}

func logOnFailure(t *testing.T, s *scenario.Scenario) {
	if text := new(strings.Builder); t.Failed() && s.Write(text) == nil {
		t.Log("\n" + text.String())
	}
}

// checkRunsArePlans is sharper than comparing the bound with a run: held to the run's
// own days of production, the relaxation must still be feasible and cost no more than the run.
func checkRunsArePlans(t *testing.T, m *formulation) {
	for _, r := range m.covered() {
		values, decided := m.decisionsOf(r)
		for _, v := range m.points {
			for _, order := range append(v.placed[:len(v.placed):len(v.placed)], v.order...) {
				if order != mip.None {
					decided[order] = false
				}
			}
		}
		solution := mustSolve(t, m, mip.Scope{Values: values, Role: func(v mip.Var) mip.Role {
			if decided[v] {
				return mip.Fixed
			}
			return mip.Relaxed
		}}, time.Minute)
		if solution.Status != mip.Optimal || solution.Cost > r.result.Costs.Total*(1+CostTolerance) {
			t.Errorf("the %s run costs %g, but the model gives %g with status %d", r.schedule, r.result.Costs.Total, solution.Cost, solution.Status)
		}
	}
}

// checkOtherRules runs leaner and leaner policies that the model has never seen, from the same opening stock.
func checkOtherRules(t *testing.T, m *formulation, bound float64) {
	for _, share := range []float64{0, 0.25, 0.5, 0.75} {
		s := m.Clone()
		s.VehicleRule = scenario.Cheapest
		for _, p := range m.upward {
			row := m.layout.Stock(s, p)
			row.Initial = new(m.opening(p))
			if m.layout.Points[p].Made {
				row.Batch = scenario.Batch{Exact: true}
			} else {
				row.Policy = &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(share * m.opening(p))}
			}
		}
		sim, err := engine.New(s)
		if err != nil || sim.Run(t.Context()) != nil {
			t.Fatal(err)
		}
		owesNothing := true
		for _, p := range sim.Result().Points {
			owesNothing = owesNothing && p.Late == 0 && p.MeanBacklog == 0
		}
		if cost := sim.Costs().Total; owesNothing && cost < bound*(1-CostTolerance) {
			t.Errorf("with levels at %g of the opening stock, a run costs %g, under the bound of %g", share, cost, bound)
		}
	}
}

// checkPlainModelAgrees shows that no cut cuts off the optimum. Without cuts a solver may need long, so
// the two need only overlap.
func checkPlainModelAgrees(t *testing.T, m *formulation, result *Result) {
	solution := mustSolve(t, formulate(m.facts, variant{horizon: m.horizon, plain: true}), mip.Scope{}, time.Second)
	below := func(a, b float64) bool { return a < b && !near(a, b) }
	if solution.Values != nil && below(solution.Cost, result.LowerBound) || below(result.PlanCost, solution.Bound) {
		t.Errorf("the optimum is from %.10g to %.10g with cuts, and from %.10g to %.10g without", result.LowerBound, result.PlanCost, solution.Bound, solution.Cost)
	}
}

func mustBuild(t testing.TB, s *scenario.Scenario) *Model {
	t.Helper()
	model, err := New(t.Context(), s, 1)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func mustSolve(t *testing.T, m *formulation, scope mip.Scope, limit time.Duration) mip.Solution {
	t.Helper()
	solution, err := mip.Solvers()[0].Solve(t.Context(), &m.problem, scope, mip.Limits{Time: limit, Deadline: time.Now().Add(time.Hour)})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func near(got, want float64) bool { return math.Abs(got-want) <= CostTolerance*math.Abs(want)+1e-9 }

// Its tight levels leave needs of 1e-9 beside flows of 1e7. GLPK, and CBC without the cuts, give the same plan.
func TestMinuteNeedsDoNotMisleadTheSolver(t *testing.T) {
	testenv.Require(t, "cbc")
	result, err := mustBuild(t, generate(160)).Solve(t.Context(), Options{Solver: "cbc", TimeLimit: time.Minute})
	if err != nil || !near(result.PlanCost, 750.5862204) {
		t.Errorf("got %+v, %v", result, err)
	}
}
