package study

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

func compareOf(t *testing.T, o CompareOptions, scenarios ...*scenario.Scenario) *Comparison {
	t.Helper()
	var variants []Variant
	for i, sc := range scenarios {
		variants = append(variants, Variant{Name: string(rune('A' + i)), Scenario: sc})
	}
	c, err := Compare(t.Context(), variants, o)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// newsvendorCosts returns a store's expected costs over its 20 periods. With z = (level − μ)/σ,
// it is short by σ (φ(z) − z (1 − Φ(z))) a period, and holds level − μ more than that.
func newsvendorCosts(level, shortageCost float64) (inventory, shortage float64) {
	z := (level - 100) / 20
	short := 20 * (distuv.UnitNormal.Prob(z) - z*distuv.UnitNormal.Survival(z))
	return 20 * (level - 100 + short), 20 * shortageCost * short
}

// Bonferroni promises at least 95% for all the intervals at once. The floor leaves three
// standard errors for chance, and the ceiling fails intervals that are merely very wide.
func TestIntervalsCoverTheNewsvendorsTrueDifferences(t *testing.T) {
	trials := 600
	if testing.Short() {
		trials = 100
	}
	base, other := store(t, 100, 4, normalDemand), store(t, 115, 4, normalDemand)
	heldBefore, shortBefore := newsvendorCosts(100, 4)
	held, short := newsvendorCosts(115, 4)
	total := held + short - heldBefore - shortBefore
	for name, o := range map[string]CompareOptions{"fixed": {}, "half-width": {HalfWidth: 50}} {
		covered := 0
		for seed := range trials {
			base.Seed, other.Seed = uint64(seed), uint64(seed)
			d := compareOf(t, o, base, other).Differences[0].Costs
			if d.Inventory.Difference.Contains(held-heldBefore) && d.Shortage.Difference.Contains(short-shortBefore) &&
				d.Total.Difference.Contains(total) && d.Total.Percent.Contains(100*total/(heldBefore+shortBefore)) {
				covered++
			}
		}
		share, floor := float64(covered)/float64(trials), 0.95-3*math.Sqrt(0.95*0.05/float64(trials))
		t.Logf("%s: all intervals held in %.1f%% of %d trials", name, 100*share, trials)
		if share < floor || share > 0.997 && !testing.Short() {
			t.Errorf("%s: all intervals held in %.1f%% of trials", name, 100*share)
		}
	}
}

// By hand: at a steady 100 a period, a level of 110 holds 10 (200 in all), one of 105 holds 5,
// and one of 90 is 10 short, which costs 20 × 10 × shortage_cost and fills 90%.
func TestSentences(t *testing.T) {
	steady := func(level, shortageCost float64) *scenario.Scenario {
		return store(t, level, shortageCost, steadyDemand)
	}
	for _, test := range []struct {
		scenarios  []*scenario.Scenario
		conclusion string
		warning    string
	}{
		{[]*scenario.Scenario{steady(110, 4), steady(105, 4)}, "Compared with A, B is 50.0% cheaper, mostly from tea held at shop.", ""},
		{[]*scenario.Scenario{steady(110, 4), steady(110, 9)}, "No difference: B and A cost the same.", ""},
		{[]*scenario.Scenario{steady(100, 4), steady(110, 4)}, "Compared with A, B is 200.0 more expensive, mostly from tea held at shop.", ""},
		{
			[]*scenario.Scenario{steady(110, 0.5), steady(90, 0.5)},
			"Compared with A, B is 50.0% cheaper, mostly from tea held at shop, but B serves customers worse (fill rate 90.0% against 100.0%).",
			"B is the cheaper, but serves customers worse: fill rate 90.0% against 100.0%",
		},
		{
			[]*scenario.Scenario{steady(90, 0.5), steady(110, 0.5)},
			"Compared with A, B is 100.0% more expensive, mostly from tea held at shop, but A serves customers worse (fill rate 90.0% against 100.0%).",
			"A is the cheaper, but serves customers worse: fill rate 90.0% against 100.0%",
		},
		{
			[]*scenario.Scenario{steady(110, 4), steady(90, 4), steady(105, 4)},
			"Compared with A, B is 300.0% more expensive, mostly from shortages of tea at shop, and B serves customers worse (fill rate 90.0% against 100.0%). " +
				"Compared with A, C is 50.0% cheaper, mostly from tea held at shop. C is the cheapest.", "",
		},
		{
			[]*scenario.Scenario{steady(110, 0.5), steady(110, 0.5), steady(90, 0.5)},
			"No difference: B and A cost the same. Compared with A, C is 50.0% cheaper, mostly from tea held at shop, " +
				"but C serves customers worse (fill rate 90.0% against 100.0%). C is the cheapest, but not the best for customers.",
			"C is the cheaper, but serves customers worse: fill rate 90.0% against 100.0%",
		},
	} {
		c := compareOf(t, CompareOptions{}, test.scenarios...)
		if got := strings.Join(c.Conclusion, " "); got != test.conclusion {
			t.Errorf("conclusion:\n got %s\nwant %s", got, test.conclusion)
		}
		if got := strings.Join(c.Warnings, " "); got != test.warning {
			t.Errorf("warnings:\n got %s\nwant %s", got, test.warning)
		}
		if !c.Exact || c.Replications != 1 {
			t.Errorf("steady demand took %d replications; exact: %v", c.Replications, c.Exact)
		}
	}
}

// The best level is 100 + 20 × Φ⁻¹(0.8) = 116.8, and the cost is flat around it.
func TestNoClearDifference(t *testing.T) {
	for _, replications := range []int{1, 30} {
		c := compareOf(t, CompareOptions{Options: Options{Replications: replications}}, store(t, 116, 4, normalDemand), store(t, 117.6, 4, normalDemand))
		if c.Differences[0].Verdict != Unclear || !strings.Contains(c.Conclusion[0], "no clear difference") {
			t.Errorf("%d replications: %s", replications, asJSON(t, c))
		}
	}
}

func TestVariantsShareTheFirstSeed(t *testing.T) {
	base, other := store(t, 120, 4, normalDemand), store(t, 120, 4, normalDemand)
	other.Seed = 7
	c := compareOf(t, CompareOptions{}, base, other)
	if c.Differences[0].Verdict != Same || len(c.Warnings) != 1 || !strings.Contains(c.Warnings[0], "seed 7") || other.Seed != 7 {
		t.Errorf("got %q, with warnings %q", c.Conclusion, c.Warnings)
	}
}

func TestDifferentDemandIsPointedOut(t *testing.T) {
	other := store(t, 120, 4, normalDemand)
	other.Nodes[1].Name, other.Lanes[0].To = "kiosk", "kiosk"
	c := compareOf(t, CompareOptions{}, store(t, 120, 4, normalDemand), other)
	if !slices.ContainsFunc(c.Warnings, func(w string) bool { return strings.Contains(w, "do not meet the same demand") }) {
		t.Errorf("warnings: %q", c.Warnings)
	}
	nodes := c.Differences[0].Nodes
	if len(nodes) != 3 || !near(nodes[1].Costs.Total, -c.Variants[0].Costs.Total) || !near(nodes[2].Costs.Total, c.Variants[1].Costs.Total) {
		t.Errorf("nodes that one side lacks: %s", asJSON(t, nodes))
	}
}

func TestUnequalHorizonsAreRefused(t *testing.T) {
	other := store(t, 120, 4, normalDemand)
	other.Warmup = 5
	_, err := Compare(t.Context(), []Variant{{Name: "A", Scenario: store(t, 120, 4, normalDemand)}, {Name: "B", Scenario: other}}, CompareOptions{})
	if !fault.Is(err) {
		t.Errorf("got %v, want a fault", err)
	}
}

func TestBreakdownsAddUp(t *testing.T) {
	sc := appliances(t)
	sc.Lanes[3].OrderCost.Flat, sc.Lanes[3].HoldingCost = 25, 0.4
	other := sc.Clone()
	other.Ordering.Schedule = scenario.EveryPeriod
	d := compareOf(t, CompareOptions{}, sc, other).Differences[0]
	for e := range Total {
		byNode, byPart := map[string]float64{}, map[string]float64{}
		sum := 0.0
		for _, n := range d.Nodes {
			byNode[n.Name] = e.Of(n.Costs)
			sum += e.Of(n.Costs)
		}
		for _, p := range d.Parts {
			if p.Element == e {
				byPart[p.Node] += p.Difference
			}
		}
		if want := d.Costs.Get(e).Difference.Mean; !near(sum, want) {
			t.Errorf("%s: nodes add up to %v, want %v", e, sum, want)
		}
		for name, want := range byNode {
			if !near(byPart[name], want) {
				t.Errorf("%s at %s: parts add up to %v, want %v", e, name, byPart[name], want)
			}
		}
	}
}

func TestHalfWidthStopsAsSoonAsItCan(t *testing.T) {
	base, other := store(t, 100, 4, normalDemand), store(t, 115, 4, normalDemand)
	c := compareOf(t, CompareOptions{HalfWidth: 20}, base, other)
	sooner := compareOf(t, CompareOptions{Options: Options{Replications: c.Replications - lookEvery}}, base, other)
	width := func(c *Comparison) float64 { return c.Differences[0].Costs.Total.Difference.HalfWidth() }
	if !c.Precision.Reached || width(c) > 20 || width(sooner) <= 20 {
		t.Errorf("±%v after %d replications, and ±%v after %d", width(c), c.Replications, width(sooner), sooner.Replications)
	}

	capped := compareOf(t, CompareOptions{HalfWidth: 20, MostReplications: 45}, base, other)
	if capped.Precision.Reached || capped.Replications != 45 || !strings.Contains(strings.Join(capped.Warnings, " "), "cap of 45 replications") {
		t.Errorf("with a cap of 45: %d replications, and warnings %q", capped.Replications, capped.Warnings)
	}
}

func TestCauseIsTheNarrowestThatHoldsMost(t *testing.T) {
	roles := map[string]scenario.Role{"plant": scenario.Facility, "north": scenario.Retailer, "south": scenario.Retailer, "east": scenario.Retailer}
	for _, test := range []struct{ parts, want string }{
		{"plant steel -6, plant tea -2, north tea -2", "mostly from steel held at plant"},
		{"plant steel -4, plant tea -3, north tea -3", "mostly from stock held at plant"},
		// North's −6 is twice the net of −3, but only a third of the savings.
		{"north tea -6, south tea -6, east tea -6, plant steel 15", "mostly from tea held at the retailers"},
		{"plant steel -5, north tea -5", "mostly from stock held"},
	} {
		var d Difference
		for text := range strings.SplitSeq(test.parts, ", ") {
			p := Part{Element: Inventory}
			if _, err := fmt.Sscan(text, &p.Node, &p.Item, &p.Difference); err != nil {
				t.Fatal(err)
			}
			d.Parts = append(d.Parts, p)
			d.Costs.Total.Difference.Mean += p.Difference
		}
		if got := cause(&d, roles); got != test.want {
			t.Errorf("%s: %q, want %q", test.parts, got, test.want)
		}
	}
}
