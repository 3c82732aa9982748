package analysis

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/demand"
)

const shop = `version: 1
scenario:
  version: 1
  periods: 4
  items: [{name: tea}]
  nodes:
    - {name: grower, role: supplier, stock: [{item: tea}]}
    - {name: shop, role: retailer, stock: [{item: tea, holding_cost: 1, demand: {type: normal, mean: 100, sd: 1}, policy: {type: order_up_to, level: 200}}]}
  lanes: [{from: grower, to: shop}]
`

const pair = "variants: [{name: old}, {name: new}]\n"

func designOf(t testing.TB, rest string) *experiments.Design {
	t.Helper()
	d, err := experiments.Parse("design", []byte(shop+rest))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func planOf(t testing.TB, d *experiments.Design, replications int) *experiments.Plan {
	t.Helper()
	d.Replications = replications
	plan, err := d.Plan()
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// madeUp returns runs in which the baseline's total cost is 100, and the other variant's differs by a given percentage.
func madeUp(plan *experiments.Plan, percent func(n int, x []float64) float64) string {
	var runs strings.Builder
	runs.Write(plan.Header())
	for n := 1; n <= plan.Cases(); n++ {
		c, start := plan.Case(n), fmt.Sprint(n)
		var x []float64
		for f, level := range plan.Levels(c.Cell) {
			x = append(x, plan.Design().Factors[f].Values()[level])
			start += fmt.Sprint(",", x[f])
		}
		fmt.Fprintf(&runs, "%s,%d,old,0,0,0,0,0,100,1\n", start, c.Replication)
		fmt.Fprintf(&runs, "%s,%d,new,0,0,0,0,%d,%v,1\n", start, c.Replication, n%2, 100+percent(n, x))
	}
	return runs.String()
}

func analyse(t testing.TB, plan *experiments.Plan, percent func(n int, x []float64) float64) *Analysis {
	t.Helper()
	a, err := Read(t.Context(), plan, strings.NewReader(madeUp(plan, percent)))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := json.Marshal(a); err != nil {
		t.Fatal(err)
	}
	return a
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-7*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

// The expected values are from statsmodels 0.13 and SciPy 1.10, by testdata/reference.py.
func TestAgainstStatsmodelsAndSciPy(t *testing.T) {
	var want struct {
		Full, Single              [][5]float64
		Mean, Cell                [2]float64
		Slope, Welch, Equivalence float64
	}
	text, err := os.ReadFile("testdata/reference.json")
	if err != nil || json.Unmarshal(text, &want) != nil {
		t.Fatal("cannot read the reference", err)
	}
	y := func(n int, x []float64) float64 {
		a, b, c := x[0], x[1], x[2]
		return 0.3*a - 0.02*b*c + 0.002*a*b*c + (1+a/4)*math.Sin(float64(n*n))
	}
	three := designOf(t, pair+`factors:
  - {name: a, set: mean, levels: [1, 2, 6]}
  - {name: b, set: sd, levels: [10, 20]}
  - {name: c, set: lead_time, levels: [1, 2, 3, 4]}`)
	var r *Response
	for _, replications := range []int{1, 5} {
		r = analyse(t, planOf(t, three, replications), y).Difference("new", experiments.Total)
		table := map[int][][5]float64{1: want.Single, 5: want.Full}[replications]
		if len(r.ANOVA) != len(table) {
			t.Fatalf("%d terms, want %d", len(r.ANOVA), len(table))
		}
		for i, term := range r.ANOVA {
			got := [5]float64{float64(term.DF), term.SumOfSquares, 0, 0, term.Share}
			if term.Name != residual {
				got[2], got[3] = *term.F, *term.P
			}
			for j, column := range []string{"df", "sum of squares", "F", "p", "share"} {
				near(t, term.Name+" "+column, got[j], table[i][j])
			}
		}
	}
	near(t, "mean", r.Overall.Mean, want.Mean[0])
	near(t, "slope", r.MainEffects[0].Trend.Slope.Mean, want.Slope)
	near(t, "rise", r.MainEffects[0].Trend.Rise.Mean, 5*want.Slope)

	g := grid{levels: []int{3, 2, 4}, cells: make([]stats.Sample, 24)}
	for n := 1; n <= 120; n++ {
		cell := (n - 1) / 5
		g.cells[cell].Add(y(n, []float64{[]float64{1, 2, 6}[cell/8], float64(10 + 10*(cell/4%2)), float64(1 + cell%4)}))
	}
	m := fit(g, []string{"a", "b", "c"})
	near(t, "the mean's error", m.mean(m.pools()[0]).StdErr, want.Mean[1])

	// The first two cells on their own are Welch's test.
	two := designOf(t, pair+`factors: [{name: c, set: lead_time, levels: [1, 2]}]
findings: [{claim: none, tests: [{costs: [total], expect: flat, factor: c, margin: 2}]}]`)
	a := analyse(t, planOf(t, two, 5), func(n int, x []float64) float64 { return y(n, []float64{1, 10, x[0]}) })
	effect := a.Difference("new", experiments.Total).MainEffects[0]
	near(t, "a cell's low", effect.Means[0].Low, want.Cell[0])
	near(t, "a cell's high", effect.Means[0].High, want.Cell[1])
	near(t, "the trend's p", effect.Trend.P, want.Welch)
	near(t, "the equivalence p", a.Findings[0].Checks[0].P, want.Equivalence)
}

// The shop closes every period with level − demand. The baseline meets a steady 100, so it holds 100, and the
// expected difference is 200 − mean − 100 percent, whatever the sd: the truth is known without simulating.
func TestIntervalsCoverAKnownTruth(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a thousand experiments")
	}
	d := designOf(t, `factors:
  - {name: level, set: policy.level, levels: [200, 300, 500]}
  - {name: cost, scale: stock.holding_cost, levels: [1, 2]}
variants: [{name: old}, {name: new, changes: [{set: mean, to: 90}, {set: sd, to: 15}]}]`)
	// The baseline holds level − 100 and the other 10 more on average: 10%, 5% and 2.5%, with unequal variances.
	const experimentsRun, overall = 1000, (10 + 5 + 2.5) / 3
	const slope = (-400.0/3*10 - 100.0/3*5 + 500.0/3*2.5) / (420_000.0 / 9)
	covered := map[string]int{}
	for seed := range uint64(experimentsRun) {
		d.Seed = seed
		a, err := Run(t.Context(), planOf(t, d, 5), 1)
		if err != nil {
			t.Fatal(err)
		}
		r := a.Difference("new", experiments.Inventory)
		for name, hit := range map[string]bool{
			"overall":  r.Overall.Contains(overall),
			"level":    r.MainEffects[0].Means[1].Contains(5),
			"cell":     r.Interactions[0].Means[2][1].Contains(2.5),
			"slope":    r.MainEffects[0].Trend.Slope.Contains(slope),
			"no slope": r.MainEffects[1].Trend.Slope.Contains(0),
		} {
			if covered[name] += 0; hit {
				covered[name]++
			}
		}
	}
	t.Log(covered)
	for name, hits := range covered {
		if hits < 930 || hits > 970 {
			t.Errorf("the %s interval covers the truth %d times in %d", name, hits, experimentsRun)
		}
	}
}

func noise(s *demand.Stream) float64 { return math.Sqrt(12) * (s.Float64() - 0.5) } // sd 1

func findingOn(t testing.TB, test string) *experiments.Design {
	return designOf(t, pair+"factors: [{name: x, set: mean, levels: [1, 2, 3]}]\nfindings: [{claim: c, tests: [{costs: [total], "+test+"}]}]")
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		test         string
		means        [3]float64
		sd           float64
		replications int
		want         Verdict
	}{
		{"expect: lower", [3]float64{-1, -1, -1}, 1, 30, Supported},
		{"expect: lower", [3]float64{1, 1, 1}, 1, 30, Contradicted},
		{"expect: higher", [3]float64{0.01, 0.01, 0.01}, 1, 30, CannotTell},
		{"expect: lower", [3]float64{0, 0, 0}, 0, 2, Contradicted},
		{"expect: rises, factor: x", [3]float64{0, 1, 2}, 1, 30, Supported},
		{"expect: falls, factor: x", [3]float64{0, 1, 2}, 1, 30, Contradicted},
		{"expect: same, margin: 0.5", [3]float64{0.1, 0.1, 0.1}, 1, 100, Supported},
		{"expect: flat, factor: x, margin: 0.5", [3]float64{5, 5, 5}, 1, 300, Supported},
		{"expect: flat, factor: x, margin: 0.5", [3]float64{5, 5, 5}, 1, 5, CannotTell},    // no evidence is not evidence of none
		{"expect: flat, factor: x, margin: 0.5", [3]float64{0, 2, 0}, 1, 30, Contradicted}, // a hump has no trend
	} {
		s := demand.NewStream(1, 1)
		a := analyse(t, planOf(t, findingOn(t, c.test), c.replications), func(_ int, x []float64) float64 { return c.means[int(x[0])-1] + c.sd*noise(s) })
		if f := a.Findings[0]; f.Verdict != c.want || (f.Checks[0].CasesNeeded > 0) != (c.want == CannotTell) {
			t.Errorf("%+v gives %+v", c, f)
		}
	}
}

// A textbook power calculation: an effect of 0.1 sd needs (1.96 + 0.84)² / 0.1² = 785 cases.
func TestCasesNeeded(t *testing.T) {
	sd := math.Sqrt(9.0 / 10) // ten values of ±sd have a sample variance of 1
	a := analyse(t, planOf(t, findingOn(t, "expect: higher"), 10), func(n int, _ []float64) float64 { return 0.1 + sd*float64(n%2*2-1) })
	if got := a.Findings[0].Checks[0].CasesNeeded; got != 3*270 {
		t.Errorf("got %d cases, want 785 rounded up to 270 a cell", got)
	}
}

func TestACostWithAZeroBaselineIsComparedInMoney(t *testing.T) {
	a := analyse(t, planOf(t, designOf(t, pair), 4), func(int, []float64) float64 { return 1 })
	if r := a.Difference("new", experiments.Shortage); r.Unit != Money || r.Overall.Mean != 0.5 {
		t.Errorf("got %+v", r)
	}
	if a.Difference("new", experiments.Transport) != nil {
		t.Error("a cost that never occurs is listed")
	}
}

func TestOneCaseHasNoInterval(t *testing.T) {
	if r := analyse(t, planOf(t, designOf(t, pair), 1), func(int, []float64) float64 { return 1 }).Differences[1]; r.Overall.Bounded() || *r.P != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestUnfinishedRunsAreRefused(t *testing.T) {
	d := designOf(t, pair)
	runs := madeUp(planOf(t, d, 3), func(int, []float64) float64 { return 1 })
	for _, replications := range []int{2, 4} {
		if _, err := Read(t.Context(), planOf(t, d, replications), strings.NewReader(runs)); !errors.Is(err, experiments.ErrDamaged) {
			t.Errorf("3 cases of %d give %v", replications, err)
		}
	}
}

func TestTheHistogramCountsEachValueInItsBin(t *testing.T) {
	value := rapid.OneOf(rapid.Float64Range(-1e15, 1e15), rapid.Float64Range(-3, 3), rapid.Just(0.0))
	property := rapid.MakeFuzz(func(t *rapid.T) {
		values := rapid.SliceOfN(value, 1, 50).Draw(t, "values")
		var h histogram
		for _, x := range values {
			h.add(x)
		}
		s := h.spread()
		want := make([]int, len(s.Counts))
		for _, x := range values {
			want[int(math.Floor(x/s.Width)-s.First/s.Width)]++
		}
		if !slices.Equal(s.Counts, want) {
			t.Fatalf("got %v, want %v", s.Counts, want)
		}
	})
	random, bits := demand.NewStream(1, 1), make([]byte, 8192)
	for range 200 {
		for i := range bits {
			bits[i] = byte(random.Uint64())
		}
		property(t, bits)
	}
}
