package study

import (
	"math"

	"github.com/scsim/scsim/experiments/stats"
)

// A family is a set of differences whose intervals are to hold all at once. Each is given
// the level 1 − α / size (Bonferroni), which needs no assumption of how they are correlated.
type family struct {
	size  int
	exact bool
}

func (f family) interval(e stats.Estimate) stats.Interval {
	if f.exact {
		e = stats.Exact(e.Value)
	}
	return e.Interval(stats.Bonferroni(stats.Confidence, f.size))
}

func (f family) change(p stats.Paired) Change {
	c := Change{Baseline: p.Base().Mean(), Variant: p.Other().Mean(), Difference: f.interval(p.Difference()), Percent: f.percent(p)}
	if p.Base().N() > 1 {
		c.P = new(min(1, float64(f.size)*p.Difference().P()))
	}
	return c
}

// percent returns the mean difference d as a percentage of the baseline's mean b, with
// Fieller's interval: all the ratios r that the paired t test of d − r b = 0 accepts,
//
//	(d − r b)² ≤ t² (Vd − 2 r C + r² Vb)
//
// where Vd, Vb and C are the variances and covariance of the two means. It assumes that they
// are jointly normal. So it holds 0 just when the interval in money does, and it is unbounded
// where the baseline is not clearly above 0, as with rare shortages.
func (f family) percent(p stats.Paired) *stats.Interval {
	difference, b := p.Difference(), p.Base().Mean()
	if b == 0 {
		if p.Other().Mean() == 0 {
			return new(f.interval(difference))
		}
		return nil
	}
	n, d := float64(p.Base().N()), difference.Value
	ratio := d / b
	result := &stats.Interval{Mean: 100 * ratio, Low: math.Inf(-1), High: math.Inf(1)}
	t := 0.0
	if !f.exact {
		t = f.interval(stats.Estimate{StdErr: 1, DF: difference.DF}).High
	}
	// All is divided by b², and solved for the distance from d / b, which loses no digits.
	scale := t * t / (b * b)
	vd, vb := scale*difference.StdErr*difference.StdErr, scale*p.Base().Variance()/n
	if !(vb < 1) {
		return result
	}
	covariance := 0.0
	if vd > 0 {
		covariance = (scale*p.Other().Variance()/n - vb - vd) / 2
	}
	tilt, spread := ratio*vb-covariance, max(0, vd-2*ratio*covariance+ratio*ratio*vb)
	root := math.Sqrt(tilt*tilt + (1-vb)*spread)
	result.Low, result.High = 100*(ratio+(tilt-root)/(1-vb)), 100*(ratio+(tilt+root)/(1-vb))
	return result
}
