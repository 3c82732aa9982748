package milp

import (
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/scsim/scsim/internal/testenv"
	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/sim/scenario"
)

func forEachSolver(t *testing.T, test func(t *testing.T, solver string)) {
	for _, solver := range mip.Solvers() {
		t.Run(solver.Name, func(t *testing.T) {
			testenv.Require(t, solver.Program)
			test(t, solver.Name)
		})
	}
}

func parse(t *testing.T, text string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solveText(t *testing.T, text, solver string) (*Result, error) {
	t.Helper()
	return mustBuild(t, parse(t, text)).Solve(t.Context(), Options{Solver: solver, TimeLimit: 5 * time.Minute})
}

func wagnerWhitin(t *testing.T) string {
	text, err := os.ReadFile("testdata/wagner-whitin.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestWagnerAndWhitin(t *testing.T) {
	forEachSolver(t, func(t *testing.T, solver string) {
		result, err := solveText(t, wagnerWhitin(t), solver)
		if err != nil {
			t.Fatal(err)
		}
		var periods []int
		for i, period := range result.Plan.Periods {
			if len(period.Orders) > 0 {
				periods = append(periods, i+1)
			}
		}
		// By hand, those orders cost 579, and 285 units are held over.
		if !result.Optimal || !near(result.PlanCost, 864) || !near(result.LowerBound, 864) || !slices.Equal(periods, []int{1, 3, 5, 8, 10, 11}) {
			t.Errorf("got %+v, with orders in %v", result, periods)
		}
	})
}

// shop is a store that buys from a supplier. The arguments add keys to its row, to the lane and to the file.
func shop(demand, row, lane, top string) string {
	return `version: 1
periods: 4
items: [{name: part}]
nodes:
  - {name: works, role: supplier, stock: [{item: part}]}
  - {name: shop, role: retailer, stock: [{item: part, holding_cost: 1, demand: {type: series, values: ` + demand + `}, ` + row + `}]}
lanes: [{from: works, to: shop, ` + lane + `}]
` + top
}

// maker is a line with a setup of 100 that serves customers on the spot.
func maker(demand, line, making string) string {
	return `version: 1
periods: 4
items: [{name: part}]
nodes:
  - name: works
    role: rmp
    lines: [{` + line + `makes: [{item: part, setup_cost: 100, ` + making + `}]}]
    stock: [{item: part, holding_cost: 1, demand: {type: series, values: ` + demand + `}}]
`
}

func TestOptimaWorkedByHand(t *testing.T) {
	cases := []struct {
		name, scenario string
		want           float64
	}{
		{"a setup is kept with one unit a period: 100 + 1 + 2", maker("[50, 0, 0, 50]", "", "capacity: 50"), 103},
		{"a line of under one unit keeps it with none", maker("[0.5, 0, 0, 0.5]", "", "capacity: 0.5"), 100},
		{"an unlimited line makes fractions", maker("[0.25, 0.25, 0.25, 0.25]", "", "unit_cost: 4"), 104},
		{"an outage loses the setup: 200 + 10 held", maker("[10, 10, 10, 10]", "down: {periods: [2]}, ", "capacity: 20"), 210},
		{"packs of 8: 3 + 6 + 1 + 4 held", shop("[5, 5, 5, 5]", "initial: 0, pack_size: 8", "lead_time: 0", ""), 14},
		{"a minimum of 12: 7 + 2 + 9 + 4 held", shop("[5, 5, 5, 5]", "initial: 0, min_order: 12", "lead_time: 0", ""), 22},
		{"whole units: 0.5 held twice", shop("[1.5, 1.5, 1.5, 1.5]", "initial: 0, whole_units: true", "lead_time: 0", ""), 1},
		{"lost sales need stock the night before", shop("[5, 5, 5, 5]", "initial: 5, unmet: lost", "lead_time: 0", ""), 15},
		{"a lane that is down is shipped around", shop("[5, 5, 5, 5]", "initial: 5", "down: {periods: [2..3]}", ""), 15},
		{"a delayed order pays the cost of its own period", shop("[0, 0, 0, 5]", "initial: 0, order_cost: [30, 7, 1, 1]", "order_delay: 1", ""), 7},
		{"goods under way pay for the lane: 5 + 10, and 2 × 5 for the last", shop("[5, 5, 5, 5]", "initial: 0",
			"lead_time: 2, holding_cost: 1, under_way: [{item: part, goods: [5, 5, 5]}]", ""), 25},
		{"orders under way come, wanted or not", shop("[0, 0, 0, 0]", "initial: 0", "under_way: [{item: part, orders: [0, 4]}]", ""), 8},
		{"each unit pays for its own vehicle: 20 + 10 × 1, and 3 + 2 × 4", shop("[0, 12, 0, 0]", "initial: 0", "lead_time: 1",
			"vehicles: [{name: van, capacity: 2, fixed_cost: 3, unit_cost: 4}, {name: truck, capacity: 10, fixed_cost: 20, unit_cost: 1}]"), 41},
		{"a lead time table with one value", shop("[5, 5, 5, 5]", "initial: 10", "lead_time: {values: [2, 7], weights: [1, 0]}", ""), 5},
		{"nothing to pay", shop("[0, 0, 0, 0]", "initial: 0", "lead_time: 1", ""), 0},
		{"it pays to work up dear stock that nobody wants: 100 + 4 × 1000 × 0.01", `version: 1
periods: 4
items: [{name: gold}, {name: ring, bom: {gold: 1}}]
nodes:
  - {name: mine, role: supplier, stock: [{item: gold}]}
  - {name: works, role: facility, lines: [{makes: [{item: ring, setup_cost: 100}]}],
     stock: [{item: gold, holding_cost: 5, initial: 1000, policy: {type: order_up_to, level: 0}}, {item: ring, holding_cost: 0.01}]}
lanes: [{from: mine, to: works}]`, 140},
		{"one order that leaves in parts is paid once, as in the run", `version: 1
periods: 4
items: [{name: part}]
nodes:
  - {name: works, role: rmp, shipping: partial, lines: [{makes: [{item: part, capacity: 10}]}], stock: [{item: part, holding_cost: 50}]}
  - {name: shop, role: retailer, stock: [{item: part, initial: 10, order_cost: 1000, demand: {type: constant, mean: 10}, policy: {type: min_max, min: 0, max: 40}}]}
lanes: [{from: works, to: shop}]`, 1000},
	}
	forEachSolver(t, func(t *testing.T, solver string) {
		for _, c := range cases {
			if result, err := solveText(t, c.scenario, solver); err != nil || !result.Optimal || !near(result.PlanCost, c.want) {
				t.Errorf("%s: want %g, got %+v, %v", c.name, c.want, result, err)
			}
		}
	})
}

func TestTheFirstDemandThatCannotBeMet(t *testing.T) {
	cases := []struct {
		name, scenario string
		want           InfeasibleError
	}{
		{"the lead time", shop("[5, 5, 5, 5]", "initial: 7", "lead_time: 2", ""), InfeasibleError{2, "shop", "part", 5, 3, 0}},
		{"capacity", maker("[5, 5, 30, 99]", "", "capacity: 12"), InfeasibleError{3, "works", "part", 30, 4, 0}},
		{"a closed shop", strings.Replace(shop("[5, 5, 5, 5]", "initial: 70", "lead_time: 2", ""), "role: retailer", "role: retailer, down: {periods: [4]}", 1),
			InfeasibleError{4, "shop", "part", 5, 5, 0}},
		{"one line for two items, though half a period each would do", `version: 1
periods: 3
items: [{name: a}, {name: b}]
nodes:
  - {name: works, role: rmp, lines: [{makes: [{item: a, capacity: 100}, {item: b, capacity: 100}]}],
     stock: [{item: a, demand: {type: constant, mean: 3}}, {item: b, demand: {type: constant, mean: 2}}]}`, InfeasibleError{1, "works", "b", 2, 2, 0}},
	}
	forEachSolver(t, func(t *testing.T, solver string) {
		for _, c := range cases {
			_, err := solveText(t, c.scenario, solver)
			got, ok := errors.AsType[*InfeasibleError](err)
			if ok && near(got.Short, c.want.Short) {
				got.Short = c.want.Short
			}
			if !ok || *got != c.want {
				t.Errorf("%s: want %+v, got %v", c.name, c.want, err)
			}
		}
	})
}

func TestRunsThatTheBoundDoesNotCoverAreMarked(t *testing.T) {
	testenv.Require(t, "cbc")
	// Cover spans one period as written, and two under a schedule; a level of 4 is short of the demand.
	for row, want := range map[string][2]bool{"unmet: lost": {false, true}, "initial: 5, policy: {type: order_up_to, level: 4}": {true, false}} {
		result, err := solveText(t, shop("[5, 5, 5, 5]", row, "lead_time: 1", "ordering: {cycle: 2}"), "cbc")
		if err != nil {
			t.Fatal(err)
		}
		if p := result.Policies[1]; p.Schedule != scenario.Balanced || [2]bool{p.Shortage, p.OtherOpeningStock} != want || p.Covered() {
			t.Errorf("%s: got %+v", row, p)
		}
	}
}

func TestAPlanThatDisagreesWithTheEngineIsRefused(t *testing.T) {
	testenv.Require(t, "cbc")
	for want, spoil := range map[string]func(*mip.Problem){
		"the engine charges 864": func(p *mip.Problem) { p.Columns[0].Cost = 0.01 },
		"leaves 1 of the demand": func(p *mip.Problem) {
			p.Rows[slices.IndexFunc(p.Rows, func(r mip.Row) bool { return r.Name == "balance(shop,part,12)" })].Limit--
			p.Rows = slices.DeleteFunc(p.Rows, func(r mip.Row) bool { return strings.HasPrefix(r.Name, "cut_") })
		},
	} {
		model := mustBuild(t, parse(t, wagnerWhitin(t)))
		spoil(&model.f.problem)
		if _, err := model.Solve(t.Context(), Options{Solver: "cbc"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

// TestWindowsOnAShortPaperCase takes the path of a large model: too many whole numbers to go straight to the solver.
func TestWindowsOnAShortPaperCase(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds of solver time")
	}
	_, s := paperCase(t, 0)
	s.Periods = 16
	forEachSolver(t, func(t *testing.T, solver string) {
		var stages []string
		result, err := mustBuild(t, s).Solve(t.Context(), Options{Solver: solver, TimeLimit: 10 * time.Minute, Gap: 0.05, Progress: func(p Progress) {
			stages = append(stages, p.Stage)
		}})
		if err != nil {
			t.Fatal(err)
		}
		if *result.Gap > 0.05 || result.Optimal || stages[len(stages)-1] != "building a plan" {
			t.Errorf("the gap is %g after %q", *result.Gap, stages)
		}
	})
}

// TestWindowsImproveAPoorPlan has fix-and-optimise alone work on four of Wagner and Whitin's years.
func TestWindowsImproveAPoorPlan(t *testing.T) {
	testenv.Require(t, "cbc")
	s := parse(t, wagnerWhitin(t))
	row := &s.Nodes[1].Stock[0]
	s.Periods, row.Demand.Repeat, row.OrderCost.ByPeriod = 48, true, slices.Repeat(row.OrderCost.ByPeriod, 4)
	// Their recursion: the best up to t is the best before some last order, plus that order and its holding.
	best := make([]float64, s.Periods+1)
	for t := 1; t <= s.Periods; t++ {
		best[t] = math.Inf(1)
		for order := 1; order <= t; order++ {
			cost := best[order-1] + row.OrderCost.In(order)
			for u := order; u <= t; u++ {
				cost += float64(u-order) * row.Demand.Values[(u-1)%12]
			}
			best[t] = min(best[t], cost)
		}
	}
	search := &search{formulation: mustBuild(t, s).f, ctx: t.Context(), solver: mip.Solvers()[0], deadline: time.Now().Add(time.Hour), cost: math.Inf(1)}
	if err := search.startFromPolicies(); err != nil || search.cost < 1.2*best[s.Periods] {
		t.Fatalf("the start should be poor, but costs %g (%v)", search.cost, err)
	}
	if err := search.fixAndOptimise(search.deadline); err != nil || !near(search.cost, best[s.Periods]) {
		t.Errorf("got %g, %v; the optimum is %g", search.cost, err, best[s.Periods])
	}
}
