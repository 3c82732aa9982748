package network

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// A draw is the demand that a level must last through, taken to have a gamma distribution.
type draw struct{ mean, variance float64 }

// drawOn returns what is drawn of a stage's output between an order and the arrival of the next:
// over P = cycle + lead time − 1 periods, with mean μ E[P] and variance σ² E[P] + μ² Var(P).
// Buyers order a cycle's demand at once, so where there are any, P is rounded up to whole
// cycles. That holds whatever their phases, and so gives both schedules the same level.
func (c *chain) drawOn(s *stage) draw {
	cycle := float64(c.options.Cycle)
	var mean, square float64
	for _, o := range s.time.rounded() {
		if s.makes {
			o.periods = max(o.periods, 1) // a line runs before the period's deliveries
		}
		periods := cycle + o.periods - 1
		if len(s.outputs) > 0 {
			periods = math.Ceil(periods/cycle) * cycle
		}
		mean, square = mean+o.chance*periods, square+o.chance*periods*periods
	}
	return draw{s.flow * mean, s.flowVariance*mean + s.flow*s.flow*max(0, square-mean*mean)}
}

// levelOf returns the order-up-to level, in units of the stage's output, that meets its target in both usual
// senses: as the chance of no shortage before a delivery, and as the share of demand served at once.
// An assembly stops for want of any one input, so each of n inputs may be short only 1/n as often.
func (c *chain) levelOf(s *stage, inputs int) float64 {
	risk := (1 - s.target) / float64(inputs)
	d := c.drawOn(s)
	if shape, _ := d.shapeAndScale(); !(shape > 1e-12 && shape < 1e12) {
		return d.mean // demand is steady, or all but never comes
	}
	allowed := risk * s.flow * float64(c.options.Cycle)
	suffices := func(level float64) bool { return d.chanceAbove(level) <= risk && d.excessOver(level) <= allowed }
	low, high := 0.0, d.mean+math.Sqrt(d.variance)
	for doublings := 0; doublings < 100 && !suffices(high); doublings++ {
		low, high = high, 2*high
	}
	for high-low > 1e-7*high {
		if middle := (low + high) / 2; suffices(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// nearlyNormal is the shape from which a gamma distribution is replaced by the normal, which is then quicker and as good.
const nearlyNormal = 1e5

func (d draw) shapeAndScale() (shape, scale float64) {
	return d.mean * d.mean / d.variance, d.variance / d.mean
}

func (d draw) chanceAbove(level float64) float64 {
	shape, scale := d.shapeAndScale()
	if shape > nearlyNormal {
		return distuv.UnitNormal.Survival((level - d.mean) / math.Sqrt(d.variance))
	}
	return mathext.GammaIncRegComp(shape, level/scale)
}

// excessOver is the loss function E[(D − S)⁺] = mean × Q(k + 1, S/θ) − S × Q(k, S/θ), for shape k,
// scale θ and the regularised upper incomplete gamma function Q.
func (d draw) excessOver(level float64) float64 {
	shape, scale := d.shapeAndScale()
	if shape > nearlyNormal {
		sd := math.Sqrt(d.variance)
		z := (level - d.mean) / sd
		return sd * (distuv.UnitNormal.Prob(z) - z*distuv.UnitNormal.Survival(z))
	}
	return d.mean*mathext.GammaIncRegComp(shape+1, level/scale) - level*d.chanceAbove(level)
}

// roundUp keeps a level readable, and never lower: whole units from 100 on, and three digits below.
func roundUp(level float64) float64 {
	if level <= 0 {
		return 0
	}
	scale := math.Pow10(min(9, max(0, 2-int(math.Floor(math.Log10(level))))))
	return math.Ceil(level*scale*(1-1e-12)) / scale
}
