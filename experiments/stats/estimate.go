package stats

import (
	"encoding/json"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Confidence is the level of every interval that scsim shows.
const Confidence = 0.95

// An Estimate is a value whose error, divided by StdErr, follows Student's t.
// With DF 0 nothing is known of the error, as after a single replication.
type Estimate struct {
	Value  float64
	StdErr float64
	DF     float64
}

// Exact returns an estimate with no error, for a run without randomness.
func Exact(value float64) Estimate { return Estimate{Value: value, DF: math.Inf(1)} }

// Interval returns Value ± t × StdErr at a confidence level such as 0.95.
// It is unbounded where DF is 0.
func (e Estimate) Interval(level float64) Interval {
	half := 0.0
	switch {
	case e.DF <= 0:
		half = math.Inf(1)
	case e.StdErr > 0:
		half = e.distribution().Quantile((1+level)/2) * e.StdErr
	}
	return Interval{Mean: e.Value, Low: e.Value - half, High: e.Value + half}
}

// P returns the two-sided p-value of the hypothesis that the true value is 0.
func (e Estimate) P() float64 { return min(1, 2*min(e.pAbove(0), e.pBelow(0))) }

// PWithin returns the p-value of the equivalence test: a small one shows that the true
// value lies within ± margin. It is the larger of two one-sided t tests (Schuirmann 1987).
func (e Estimate) PWithin(margin float64) float64 { return max(e.pAbove(-margin), e.pBelow(margin)) }

// pAbove is small when the true value is clearly above bound.
func (e Estimate) pAbove(bound float64) float64 { return e.tail(e.Value - bound) }

// pBelow is small when the true value is clearly below bound.
func (e Estimate) pBelow(bound float64) float64 { return e.tail(bound - e.Value) }

// tail returns the chance of an error of at least excess.
func (e Estimate) tail(excess float64) float64 {
	switch {
	case e.DF <= 0, e.StdErr == 0 && excess <= 0:
		return 1
	case e.StdErr == 0:
		return 0
	}
	return e.distribution().CDF(-excess / e.StdErr)
}

type distribution interface {
	CDF(float64) float64
	Quantile(float64) float64
}

// normalFrom is where Student's quantiles are the normal's to six digits, and the incomplete beta function grows slow.
const normalFrom = 1e7

func (e Estimate) distribution() distribution {
	if e.DF >= normalFrom {
		return distuv.UnitNormal
	}
	return distuv.StudentsT{Sigma: 1, Nu: e.DF}
}

// An Interval is a mean with its confidence limits.
type Interval struct {
	Mean float64 `json:"mean"`
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// HalfWidth returns the distance from the mean to either limit.
func (i Interval) HalfWidth() float64 { return (i.High - i.Low) / 2 }

// Contains reports whether x is within the limits.
func (i Interval) Contains(x float64) bool { return i.Low <= x && x <= i.High }

// Bounded reports whether the limits are known.
func (i Interval) Bounded() bool { return finite(i.Low) != nil && finite(i.High) != nil }

// MarshalJSON writes null for what is not known, since JSON has no infinity.
func (i Interval) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Mean *float64 `json:"mean"`
		Low  *float64 `json:"low"`
		High *float64 `json:"high"`
	}{finite(i.Mean), finite(i.Low), finite(i.High)})
}

func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}
