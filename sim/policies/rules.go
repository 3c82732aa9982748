package policies

import "math"

// Tolerance is the relative difference that counts as rounding error, and so as none.
const Tolerance = 1e-9

// Ceil rounds up, but not for an excess that is only rounding error.
func Ceil(x float64) float64 {
	whole := math.Floor(x)
	if x-whole <= Tolerance*x {
		return whole
	}
	return whole + 1
}

// noise is the rounding error to expect in the position of a stock point that fills up to top.
func (s Stock) noise(top float64) float64 { return Tolerance * (math.Abs(top) + s.OnOrder + s.Owed) }

// OrderUpTo raises the inventory position to Level at every review.
type OrderUpTo struct{ Level float64 }

// Order returns the gap to the level.
func (p OrderUpTo) Order(s Stock) float64 { return max(0, p.Level-s.Position) }

// EchelonOrderUpTo raises the echelon position to Level at every review (Clark and Scarf 1960).
type EchelonOrderUpTo struct{ Level float64 }

// Order returns the gap to the level.
func (p EchelonOrderUpTo) Order(s Stock) float64 { return max(0, p.Level-s.Position-s.Downstream) }

// MinMax is the (s, S) policy: at or below Min, it raises the position to Max.
type MinMax struct{ Min, Max float64 }

// Order returns the gap to Max, if the position has fallen far enough.
func (p MinMax) Order(s Stock) float64 {
	if s.Position > p.Min+s.noise(p.Max) {
		return 0
	}
	return max(0, p.Max-s.Position)
}

// ReorderPoint is the (r, nQ) policy.
type ReorderPoint struct{ Point, Quantity float64 }

// Order returns the fewest whole quantities that lift the position above the point.
func (p ReorderPoint) Order(s Stock) float64 {
	gap := p.Point - s.Position + s.noise(math.Abs(p.Point)+p.Quantity)
	if gap < 0 {
		return 0
	}
	return (math.Floor(gap/p.Quantity) + 1) * p.Quantity
}

// Requirements orders what the lines will draw before the next order can arrive.
type Requirements struct {
	// Planned is that draw. The stock point sets it before each review.
	Planned     float64
	SafetyStock float64
	// Quantity, if not 0, is the lot of which orders are whole multiples.
	Quantity float64
}

// Order returns the shortfall against the plan.
func (p Requirements) Order(s Stock) float64 {
	gap := p.Planned + p.SafetyStock - s.Position
	noise := s.noise(p.Planned + p.SafetyStock + p.Quantity)
	switch {
	case gap <= noise:
		return 0
	case p.Quantity > 0:
		return math.Ceil((gap-noise)/p.Quantity) * p.Quantity
	}
	return gap
}

// Lots are the terms on which an item is sold. The zero Lots allows any quantity.
type Lots struct {
	Minimum, Pack float64
	WholeUnits    bool
}

// Round turns a wanted quantity into one that can be ordered: to the nearest unit,
// halves up; then, unless that is none, up to the minimum and to whole packs.
func (l Lots) Round(wanted float64) float64 {
	if l.WholeUnits {
		wanted = math.Floor(wanted + 0.5 + Tolerance)
	}
	if wanted <= 0 {
		return 0
	}
	wanted = max(wanted, l.Minimum)
	if l.Pack > 0 {
		wanted = Ceil(wanted/l.Pack) * l.Pack
	}
	if l.WholeUnits {
		wanted = Ceil(wanted)
	}
	return wanted
}
