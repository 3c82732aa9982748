// Package stats turns replications into estimates that carry their uncertainty.
// Everything streams: memory does not grow with the number of observations.
package stats

import "math"

// A Sample keeps the count, mean and variance of independent observations
// (Welford 1962). The zero Sample is empty and ready for use.
type Sample struct {
	n       int
	mean    float64
	squares float64 // Σ(x − mean)²
}

// Add takes in one observation.
func (s *Sample) Add(x float64) {
	s.n++
	step := x - s.mean
	s.mean += step / float64(s.n)
	s.squares += step * (x - s.mean)
}

// N returns the number of observations.
func (s Sample) N() int { return s.n }

// Mean returns the mean, or 0 for an empty sample.
func (s Sample) Mean() float64 { return s.mean }

// Variance returns the unbiased variance, or 0 for fewer than two observations.
func (s Sample) Variance() float64 {
	if s.n < 2 {
		return 0
	}
	return s.squares / float64(s.n-1)
}

// SD returns the square root of the variance.
func (s Sample) SD() float64 { return math.Sqrt(s.Variance()) }

// Estimate returns the mean with its standard error, sd / √n, on n − 1 degrees of freedom.
func (s Sample) Estimate() Estimate {
	if s.n < 2 {
		return Estimate{Value: s.mean}
	}
	return Estimate{Value: s.mean, StdErr: math.Sqrt(s.Variance() / float64(s.n)), DF: float64(s.n - 1)}
}

// Paired holds pairs of observations that shared their random numbers: a
// baseline and another. The zero Paired is empty and ready for use.
type Paired struct {
	base, other, difference Sample
	products                float64 // Σ(base − its mean)(difference − its mean)
}

// Add takes in one pair.
func (p *Paired) Add(base, other float64) {
	step := base - p.base.mean
	p.base.Add(base)
	p.other.Add(other)
	p.difference.Add(other - base)
	p.products += step * (other - base - p.difference.mean)
}

// Base returns the baseline's observations.
func (p Paired) Base() Sample { return p.base }

// Other returns the other side's observations.
func (p Paired) Other() Sample { return p.other }

// Difference returns the mean of other − base: the estimate of the paired t test.
func (p Paired) Difference() Estimate { return p.difference.Estimate() }

// Percent returns the mean difference as a percentage of the baseline's mean, and
// false where that is undefined: the baseline's mean is 0 and the other's is not.
//
// With d = other − base and r = mean(d) / mean(base), the standard error of r is
// sd(d − r × base) / (|mean(base)| √n). This is the delta method for a ratio of
// means; it assumes that the baseline's mean is many standard errors from 0.
func (p Paired) Percent() (Estimate, bool) {
	d := p.Difference()
	if p.base.mean == 0 {
		return Estimate{DF: d.DF}, d.Value == 0 && d.StdErr == 0
	}
	r := d.Value / p.base.mean
	percent := Estimate{Value: 100 * r, DF: d.DF}
	if d.DF > 0 {
		squares := max(0, p.difference.squares-2*r*p.products+r*r*p.base.squares)
		percent.StdErr = 100 * math.Sqrt(squares/d.DF/float64(p.base.n)) / math.Abs(p.base.mean)
	}
	return percent, true
}
