package tune_test

import (
	"fmt"
	"math"
	"os"
	"testing"
	"text/tabwriter"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/sim/scenario"
)

func parse(t testing.TB, format string, args ...any) *scenario.Scenario {
	t.Helper()
	sc, err := scenario.Parse("test.yaml", fmt.Appendf(nil, format, args...))
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func run(t testing.TB, sc *scenario.Scenario, o tune.Options) *tune.Result {
	t.Helper()
	r, err := tune.Run(t.Context(), sc, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// skipIfShort spares the race detector the tests of search quality; TestPaperCase covers the workers.
func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("a long search")
	}
}

// store is one stock point that buys from a supplier.
func store(t testing.TB, top, row, lane string) *scenario.Scenario {
	t.Helper()
	return parse(t, `
version: 1
%s
items: [{name: widget}]
nodes:
  - {name: source, role: supplier, stock: [{item: widget}]}
  - {name: store, role: retailer, stock: [{item: widget, %s}]}
lanes: [{from: source, to: store, %s}]
`, top, row, lane)
}

func storePolicy(r *tune.Result) *scenario.Policy { return r.Scenario.Nodes[1].Stock[0].Policy }

// A zhengFedergruen is a row of their table: Poisson demand, holding 1, shortage 9, order cost 64.
type zhengFedergruen struct{ mean float64 }

func (z zhengFedergruen) scenario(t testing.TB, low, high, cycle int) *scenario.Scenario {
	row := fmt.Sprintf("holding_cost: 1, shortage_cost: 9, order_cost: 64, demand: {type: poisson, mean: %v}, policy: {type: min_max, min: %d, max: %d}", z.mean, low, high)
	return store(t, "periods: 20100\nwarmup: 100", row, fmt.Sprintf("review: {cycle: %d}", cycle))
}

const mostDemand = 250

// costs returns the exact cost a period of each (s, S), by renewal theory (Zheng and Federgruen 1991):
//
//	c(s, S) = (K + Σ m(j) G(S − j)) / Σ m(j), over j from 0 to S − s − 1
//
// G(y) is a period's expected holding and shortage cost from position y, and m(j) the expected
// number of periods in a cycle that begin with j units sold.
func (z zhengFedergruen) costs() func(low, high int) float64 {
	var p, m [mostDemand]float64
	for d := range p {
		p[d] = distuv.Poisson{Lambda: z.mean}.Prob(float64(d))
	}
	m[0] = 1 / (1 - p[0])
	for j := 1; j < mostDemand; j++ {
		for d := 1; d <= j; d++ {
			m[j] += m[0] * p[d] * m[j-d]
		}
	}
	g := map[int]float64{}
	for y := -mostDemand; y < mostDemand; y++ {
		for d, chance := range p {
			g[y] += chance * float64(max(y-d, 9*(d-y)))
		}
	}
	return func(low, high int) float64 {
		cost, periods := 64.0, 0.0
		for j := range high - low {
			cost, periods = cost+m[j]*g[high-j], periods+m[j]
		}
		return cost / periods
	}
}

func (z zhengFedergruen) optimum() float64 {
	cost, least := z.costs(), math.Inf(1)
	for low := range int(z.mean) + 5 {
		for high := low + 1; high < 160; high++ {
			least = min(least, cost(low, high))
		}
	}
	return least
}

// excess is by how many percent the tuned policy's exact cost is above the optimum.
func (z zhengFedergruen) excess(t testing.TB, r *tune.Result) float64 {
	if review := r.Scenario.Lanes[0].Review; review.Cycle != 1 {
		t.Errorf("mean %v: the cycle is %d, and the optimum reviews in every period", z.mean, review.Cycle)
	}
	policy := storePolicy(r)
	return 100 * (z.costs()(int(*policy.Min), int(*policy.Max))/z.optimum() - 1)
}

func TestReachesZhengAndFedergruen(t *testing.T) {
	skipIfShort(t)
	for _, c := range []struct {
		mean, published  float64
		low, high, cycle int
	}{{10, 35.022, 150, 160, 1}, {21, 50.406, 0, 1, 7}} {
		z := zhengFedergruen{c.mean}
		if got := z.optimum(); math.Abs(got-c.published) > 0.001 {
			t.Fatalf("the test's own optimum for mean %v is %v, and the published one %v", c.mean, got, c.published)
		}
		r := run(t, z.scenario(t, c.low, c.high, c.cycle), tune.Options{Effort: 0.1, Replications: 2})
		if excess := z.excess(t, r); excess > 1 {
			t.Errorf("mean %v: %.2f%% above the optimum, with %+v", c.mean, excess, r.Policies)
		}
	}
}

// serialOptimum is the cost a period of Example 6.1 in Snyder and Shen.
const serialOptimum = 47.66

func serialChain(t testing.TB, policy scenario.PolicyType, levels [3]float64) *scenario.Scenario {
	return parse(t, `
version: 1
periods: 20100
warmup: 100
items: [{name: widget}]
nodes:
  - {name: source, role: supplier, stock: [{item: widget}]}
  - {name: third, role: warehouse, stock: [{item: widget, holding_cost: 2, policy: {type: %[1]s, level: %[4]v}}]}
  - {name: second, role: warehouse, stock: [{item: widget, holding_cost: 4, policy: {type: %[1]s, level: %[3]v}}]}
  - name: first
    role: retailer
    stock: [{item: widget, holding_cost: 7, shortage_cost: 37.12, demand: {type: normal, mean: 5, sd: 1}, policy: {type: %[1]s, level: %[2]v}}]
lanes:
  - {from: source, to: third, lead_time: 2}
  - {from: third, to: second, holding_cost: 2}
  - {from: second, to: first, holding_cost: 4}
`, policy, levels[0], levels[1], levels[2])
}

// serialExcess is by how many percent the tuned chain costs more than the published levels, on the same fresh demand.
func serialExcess(t testing.TB, r *tune.Result) float64 {
	best := serialChain(t, scenario.EchelonOrderUpTo, [3]float64{6.49, 12.02, 22.71})
	c, err := study.Compare(t.Context(), []study.Variant{{Scenario: best, Name: "best"}, {Scenario: r.Scenario, Name: "tuned"}},
		study.CompareOptions{Options: study.Options{Replications: 5}})
	if err != nil {
		t.Fatal(err)
	}
	total := c.Differences[0].Costs.Total
	if perPeriod := total.Baseline / 20000; math.Abs(perPeriod/serialOptimum-1) > 0.01 {
		t.Fatalf("the published levels cost %v a period, not %v", perPeriod, serialOptimum)
	}
	return total.Percent.Mean
}

func TestReachesTheSerialOptimum(t *testing.T) {
	skipIfShort(t)
	// The levels stand in the wrong order, where moving any one of them a little changes nothing.
	r := run(t, serialChain(t, scenario.EchelonOrderUpTo, [3]float64{60, 30, 2}), tune.Options{Effort: 0.15, Replications: 2})
	if excess := serialExcess(t, r); excess > 1 {
		t.Errorf("%.2f%% above the optimum, with %+v", excess, r.Policies)
	}
}

// BenchmarkKnownOptima tunes textbook systems from poor starts, and prints how far above the optimum each ends.
func BenchmarkKnownOptima(b *testing.B) {
	for b.Loop() {
		out, worst := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0), 0.0
		add := func(system, start string, excess float64) {
			fmt.Fprintf(out, "%s\tfrom %s\t%.3f%%\n", system, start, excess)
			worst = max(worst, excess)
		}
		starts := [][3]int{{0, 1, 1}, {150, 160, 1}, {-20, 400, 5}}
		for n, mean := range []float64{10, 21, 22, 23, 24, 40, 52, 55, 63, 75} {
			z, start := zhengFedergruen{mean}, starts[n%len(starts)]
			r := run(b, z.scenario(b, start[0], start[1], start[2]), tune.Options{Replications: 2})
			add(fmt.Sprint("(s, S), mean ", mean), fmt.Sprintf("min %d, max %d, cycle %d", start[0], start[1], start[2]), z.excess(b, r))
		}
		for _, policy := range []scenario.PolicyType{scenario.EchelonOrderUpTo, scenario.OrderUpTo} {
			for _, levels := range [][3]float64{{0, 0, 0}, {60, 30, 2}} {
				add("serial, "+string(policy), fmt.Sprint(levels), serialExcess(b, run(b, serialChain(b, policy, levels), tune.Options{Replications: 2})))
			}
		}
		out.Flush()
		b.ReportMetric(worst, "worst-excess-%")
	}
}
