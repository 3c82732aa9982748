package stats_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/scsim/scsim/experiments/stats"
)

// Expected values in this file come from SciPy 1.10 and statsmodels 0.13, by the function named beside each.
var (
	base  = []float64{102.1, 98.4, 110.3, 95.2, 104.8, 99.9, 107.5}
	other = []float64{100.2, 97.9, 107.1, 95.6, 102.0, 98.1, 106.6}
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-7*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func pairs() (p stats.Paired) {
	for i := range base {
		p.Add(base[i], other[i])
	}
	return p
}

func TestSample(t *testing.T) {
	s := pairs().Base()
	near(t, "variance", s.Variance(), 28.013333333333303)
	interval := s.Estimate().Interval(0.95) // ttest_1samp
	near(t, "low", interval.Low, 97.70501124497898)
	near(t, "high", interval.High, 107.49498875502104)
}

func TestVarianceSurvivesALargeMean(t *testing.T) {
	var s stats.Sample
	for _, x := range []float64{1, 2, 3} {
		s.Add(1e12 + x)
	}
	near(t, "variance", s.Variance(), 1)
}

func TestPaired(t *testing.T) {
	d := pairs().Difference()
	near(t, "p", d.P(), 0.019432445376300587) // ttest_rel
	near(t, "low at 99%", d.Interval(0.99).Low, -3.318907110320773)
	near(t, "equivalence", d.PWithin(3), 0.011298883654431418) // ttost_paired

	percent, _ := pairs().Percent() // the ratio's gradient around numpy.cov
	near(t, "percent", percent.Value, -1.4898357003620077)
	near(t, "its error", percent.StdErr, 0.449419974228438)
}

func TestPercentOfNothing(t *testing.T) {
	var p stats.Paired
	p.Add(0, 0)
	if e, ok := p.Percent(); !ok || e.Value != 0 {
		t.Errorf("0 against 0 gives %v, %v; want no difference", e, ok)
	}
	p.Add(0, 5)
	if _, ok := p.Percent(); ok {
		t.Error("5 against 0 has a percentage")
	}
}

func TestOneObservationTellsNothing(t *testing.T) {
	var s stats.Sample
	s.Add(4)
	text, err := json.Marshal(s.Estimate().Interval(0.95))
	if err != nil || string(text) != `{"mean":4,"low":null,"high":null}` {
		t.Errorf("got %s, %v", text, err)
	}
	if p := s.Estimate().P(); p != 1 {
		t.Errorf("p = %v", p)
	}
}

func TestExact(t *testing.T) {
	if e := stats.Exact(2); e.P() != 0 || e.Interval(0.95).HalfWidth() != 0 || stats.Exact(0).P() != 1 {
		t.Errorf("an exact value has p %v and interval %v", e.P(), e.Interval(0.95))
	}
}

func TestHolm(t *testing.T) {
	want := []float64{0.09, 0.005, 0.09, 0.5, 0.048} // multipletests(method="holm")
	for i, got := range stats.Holm([]float64{0.04, 0.001, 0.03, 0.5, 0.012}) {
		near(t, fmt.Sprint("p", i), got, want[i])
	}
	near(t, "Bonferroni", stats.Bonferroni(0.95, 5), 0.99)
}

func ExamplePaired() {
	var cost stats.Paired
	cost.Add(102, 100)
	cost.Add(98, 97)
	cost.Add(110, 107)
	cost.Add(104, 102)
	d := cost.Difference().Interval(stats.Confidence)
	fmt.Printf("%.1f (%.1f to %.1f)\n", d.Mean, d.Low, d.High)
	// Output: -2.0 (-3.3 to -0.7)
}
