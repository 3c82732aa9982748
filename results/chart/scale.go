package chart

import (
	"math"
	"strconv"
	"strings"

	"github.com/scsim/scsim/results/table"
)

func finite(v float64) bool { return math.Abs(v) < 1e300 }

// An extent is the range of the values seen so far.
type extent struct {
	low, high float64
	seen      bool
}

func (e *extent) include(values ...float64) {
	for _, v := range values {
		switch {
		case !finite(v):
		case e.seen:
			e.low, e.high = min(e.low, v), max(e.high, v)
		default:
			*e = extent{v, v, true}
		}
	}
}

func (e *extent) includeEstimate(v Estimate) {
	e.include(v.Value)
	if v.hasInterval() {
		e.include(v.Low, v.High)
	}
}

// A scale maps values to positions on the sheet, and holds its ticks.
type scale struct {
	low, high float64
	from, to  float64 // the positions of low and high
	ticks     []float64
	labels    []string
}

func (s scale) position(v float64) float64 {
	return s.from + (v-s.low)/(s.high-s.low)*(s.to-s.from)
}

// newScale returns a scale with at most about the given number of steps between
// ticks. A rounded one starts and ends on a tick.
func newScale(a Axis, e extent, steps int, rounded bool) scale {
	if a.Zero || !e.seen {
		e.include(0)
	}
	if size := max(math.Abs(e.low), math.Abs(e.high)); size < 1e-12 {
		e.low, e.high = 0, 1
	} else if e.high-e.low <= 1e-9*size {
		e.low, e.high = e.low-0.1*size, e.high+0.1*size
	}
	step := roundStep((e.high - e.low) / float64(max(steps, 2)))
	if a.Whole {
		step = max(step, 1)
	}
	const slack = 1e-7
	first, last := math.Ceil(e.low/step-slack), math.Floor(e.high/step+slack)
	s := scale{low: e.low, high: e.high}
	if rounded {
		first, last = math.Floor(e.low/step+slack), math.Ceil(e.high/step-slack)
		s.low, s.high = first*step, last*step
	}
	for i := first; i <= last; i++ {
		s.ticks = append(s.ticks, i*step)
		s.labels = append(s.labels, tickLabel(i*step, step, max(-s.low, s.high))+a.Suffix)
	}
	return s
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is about rough or more.
func roundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range [...]float64{1, 2, 5} {
		if multiple*power >= 0.9*rough {
			return multiple * power
		}
	}
	return 10 * power
}

// tickLabel writes all the ticks of an axis alike: with as many decimals as the step
// needs, and in millions (M) or billions (bn) where the axis reaches that far.
func tickLabel(v, step, largest float64) string {
	unit, suffix := 1.0, ""
	switch {
	case v == 0:
		return "0"
	case largest >= 1e15 || step < 1e-7:
		return strings.Replace(strconv.FormatFloat(v, 'g', 10, 64), "-", "−", 1)
	case largest >= 1e9 && step >= 1e7:
		unit, suffix = 1e9, "bn"
	case largest >= 1e6 && step >= 1e4:
		unit, suffix = 1e6, "M"
	}
	return grouped(v/unit, max(0, -int(math.Floor(math.Log10(step/unit)+1e-9)))) + suffix
}

// describe writes a value for a tooltip, to at least three significant digits.
func (a Axis) describe(v float64) string {
	decimals := 0
	if v != math.Trunc(v) && finite(v) {
		decimals = min(6, max(0, 2-int(math.Floor(math.Log10(math.Abs(v))))))
	}
	return grouped(v, decimals) + a.Suffix
}

func grouped(v float64, decimals int) string {
	return strings.Replace(table.FormatNumber(v, decimals), "-", "−", 1)
}
