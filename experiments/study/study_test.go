package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/scsim/scsim/examples"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

func parse(t testing.TB, text string) *scenario.Scenario {
	t.Helper()
	sc, err := scenario.Parse("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

// store is a newsvendor: each period opens with level units, and closes with level − demand.
func store(t testing.TB, level, shortageCost float64, demand string) *scenario.Scenario {
	return parse(t, fmt.Sprintf(`
version: 1
periods: 20
items: [{name: tea}]
nodes:
  - {name: wholesaler, role: supplier, stock: [{item: tea}]}
  - name: shop
    role: retailer
    stock:
      - {item: tea, holding_cost: 1, shortage_cost: %g, demand: %s, policy: {type: order_up_to, level: %g}}
lanes: [{from: wholesaler, to: shop}]
`, shortageCost, demand, level))
}

const (
	normalDemand = "{type: normal, mean: 100, sd: 20}"
	steadyDemand = "{type: constant, mean: 100}"
)

func appliances(t testing.TB) *scenario.Scenario {
	example, err := examples.Get("appliances")
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, string(example.Text))
}

func asJSON[T any](t *testing.T, document T) string {
	t.Helper()
	text, err := json.Marshal(document)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*max(1, math.Abs(b)) }

func TestRunAveragesTheEnginesReplications(t *testing.T) {
	sc := appliances(t)
	var totals, setups, onHand []float64
	err := engine.Replicate(t.Context(), sc, engine.Replications{Count: 10}, func(_ int, r records.Result) error {
		totals, setups, onHand = append(totals, r.Costs.Total), append(setups, float64(r.Lines[2].Setups)), append(onHand, r.Points[3].MeanOnHand)
		return nil
	})
	s, runErr := Run(t.Context(), sc, Options{Replications: 10})
	if err := errors.Join(err, runErr); err != nil {
		t.Fatal(err)
	}
	const t9 = 2.26215716274 // SciPy's t.ppf(0.975, 9)
	var byNode, byPart records.Costs
	for _, n := range s.Nodes {
		byNode = byNode.Plus(n.Costs)
	}
	for _, p := range s.StockPoints {
		byPart = byPart.Plus(p.Costs)
	}
	for _, l := range s.Lanes {
		byPart = byPart.Plus(l.Costs)
	}
	for name, pair := range map[string][2]float64{
		"total":                  {s.Costs.Total, stat.Mean(totals, nil)},
		"half-width":             {s.CostsInterval.Total.HalfWidth(), t9 * stat.StdDev(totals, nil) / math.Sqrt(10)},
		"setups":                 {s.Lines[2].Setups, stat.Mean(setups, nil)},
		"stock on hand":          {s.StockPoints[3].MeanOnHand, stat.Mean(onHand, nil)},
		"nodes":                  {byNode.Total, s.Costs.Total},
		"stock points and lanes": {byPart.Total, s.Costs.Total},
	} {
		if !near(pair[0], pair[1]) {
			t.Errorf("%s: %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestOneReplicationHasNoIntervals(t *testing.T) {
	s, err := Run(t.Context(), store(t, 120, 4, normalDemand), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if s.Replications != 1 || s.Exact || s.CostsInterval != nil || s.FillRateInterval != nil {
		t.Errorf("got %s", asJSON(t, s))
	}
}

func TestResultsDoNotDependOnWorkers(t *testing.T) {
	var first string
	for _, workers := range []int{1, 2, 7} {
		s, err := Run(t.Context(), appliances(t), Options{Replications: 90, Workers: workers})
		if err != nil {
			t.Fatal(err)
		}
		c, err := Compare(t.Context(), Schedules(appliances(t)), CompareOptions{Options: Options{Workers: workers}, HalfWidth: 0.25, Percent: true})
		if err != nil {
			t.Fatal(err)
		}
		if got := asJSON(t, s) + asJSON(t, c); first == "" {
			first = got
		} else if got != first {
			t.Errorf("%d workers give other results than one", workers)
		}
	}
}

func TestProgressCountsEveryPeriod(t *testing.T) {
	var done, total int
	_, err := Run(t.Context(), store(t, 120, 4, normalDemand), Options{Replications: 150, Workers: 3, Progress: func(d, t int) { done, total = d, t }})
	if err != nil || done != 150*20 || total != done {
		t.Errorf("ended at %d of %d, %v; want 3000 of 3000", done, total, err)
	}
}

func TestALongRunCanBeCancelled(t *testing.T) {
	sc := store(t, 120, 4, normalDemand)
	sc.Periods = 1_000_000_000
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Run(ctx, sc, Options{Progress: func(int, int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}

// Exact is a claim about the engine, so the engine judges it.
func TestExactJustWhereReplicationsAgree(t *testing.T) {
	scenarios := map[string]*scenario.Scenario{}
	for _, demand := range []string{
		steadyDemand, normalDemand, "{type: normal, mean: 100, sd: 0}", "{type: poisson, mean: 90}", "{type: gamma, mean: 90, sd: 9}",
		"{type: series, values: [80, 130], repeat: true}", "{type: series, values: [80, 130], resample: true}",
		"{type: table, values: [80, 130]}", "{type: table, values: [80]}", "{type: uniform, min: 50, max: 150}",
	} {
		scenarios[demand] = store(t, 120, 7, demand)
	}
	for name, change := range map[string]func(*scenario.Scenario){
		"lead time":    func(sc *scenario.Scenario) { sc.Lanes[0].LeadTime = &scenario.LeadTime{Values: []int{1, 3}} },
		"lane failure": func(sc *scenario.Scenario) { sc.Lanes[0].Down = &scenario.Downtime{Failure: 0.3} },
		"node failure": func(sc *scenario.Scenario) { sc.Nodes[1].Down = &scenario.Downtime{Failure: 0.3} },
		"planned outage": func(sc *scenario.Scenario) {
			sc.Lanes[0].Down = &scenario.Downtime{Periods: []scenario.Span{{First: 3, Last: 4}}}
		},
	} {
		scenarios[name] = store(t, 120, 4, steadyDemand)
		change(scenarios[name])
	}
	for name, sc := range scenarios {
		s, err := Run(t.Context(), sc, Options{Replications: 8})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if agree := s.CostsInterval.Total.HalfWidth() == 0; agree != s.Exact {
			t.Errorf("%s: Exact is %v, but replications agree: %v", name, s.Exact, agree)
		}
	}
}

// The two benchmarks do the same simulations, so their ratio is what summarizing costs.
func BenchmarkRun(b *testing.B) {
	sc := appliances(b)
	for b.Loop() {
		if _, err := Run(b.Context(), sc, Options{Replications: 1000, Workers: 1}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkEngineAlone(b *testing.B) {
	sim, err := engine.New(appliances(b))
	for err == nil && b.Loop() {
		for replication := 1; replication <= 1000 && err == nil; replication++ {
			sim.Reset(replication)
			err = sim.Run(b.Context())
		}
	}
	if err != nil {
		b.Fatal(err)
	}
}
