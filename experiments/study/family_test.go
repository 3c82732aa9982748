package study

import (
	"math"
	"testing"

	"github.com/scsim/scsim/experiments/stats"
)

func paired(base, other []float64) (p stats.Paired) {
	for i := range base {
		p.Add(base[i], other[i])
	}
	return p
}

// The expected values are SciPy's: ttest_rel at the level 1 − 0.05/4, and for the
// percentage the roots, by brentq, of ttest_1samp(difference − r × base).pvalue = 0.05/4.
func TestChangeAgreesWithSciPy(t *testing.T) {
	c := family{size: 4}.change(paired([]float64{102, 95, 110, 99, 104, 91, 108, 97}, []float64{99, 94, 104, 97, 99, 90, 105, 93}))
	got := []float64{c.Difference.Low, c.Difference.High, *c.P, c.Percent.Mean, c.Percent.Low, c.Percent.High}
	for i, want := range []float64{-5.256673972, -0.993326028, 0.007097117, -3.101736973, -4.944029599, -1.046527078} {
		if math.Abs(got[i]-want) > 1e-7 {
			t.Errorf("value %d is %.10f, want %.10f", i, got[i], want)
		}
	}
}

func TestPercentOfAnUncertainBaseline(t *testing.T) {
	rare := family{size: 1}.percent(paired([]float64{0, 0, 9, 0}, []float64{50, 51, 58, 49}))
	if rare == nil || rare.Bounded() {
		t.Errorf("a baseline that may be zero gave %v, want an unbounded interval", rare)
	}
	if none := (family{size: 1}).percent(paired([]float64{0, 0}, []float64{1, 2})); none != nil {
		t.Errorf("a baseline of zero gave %v, want no percentage", none)
	}
}
