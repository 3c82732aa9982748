package seliaman

import "slices"

// An axis is one coordinate of a search. Its step is halved down to finest, and no further:
// a whole number has a step that is a power of two, and a finest step of 1.
type axis struct{ step, finest float64 }

// hookeJeeves is the pattern search of Hooke and Jeeves (1961). It probes each axis in turn, repeats
// any move that helps for as long as it does, and halves its steps when none does. It returns a point
// that no finest step improves, and f there. Where a point is not allowed, f returns +Inf.
func hookeJeeves(f func([]float64) float64, start []float64, axes ...axis) ([]float64, float64) {
	// Far more than any search takes; it only makes sure of an end.
	const mostRounds = 10_000
	base, least := start, f(start)
	from, fromValue, leaping := base, least, false
	for range mostRounds {
		next, value := explore(f, from, fromValue, axes)
		switch {
		case value < least:
			from, leaping = make([]float64, len(base)), true
			for i := range from {
				from[i] = 2*next[i] - base[i]
			}
			base, least, fromValue = next, value, f(from)
		case leaping:
			from, fromValue, leaping = base, least, false
		case !halve(axes):
			return base, least
		}
	}
	return base, least
}

// explore takes a step along each axis in whichever direction helps.
func explore(f func([]float64) float64, from []float64, least float64, axes []axis) ([]float64, float64) {
	point := slices.Clone(from)
	for i, a := range axes {
		for _, step := range [2]float64{a.step, -a.step} {
			point[i] = from[i] + step
			if value := f(point); value < least {
				least = value
				break
			}
			point[i] = from[i]
		}
	}
	return point, least
}

// halve reports whether any step could still be halved.
func halve(axes []axis) bool {
	halved := false
	for i, a := range axes {
		if a.step > a.finest {
			axes[i].step, halved = a.step/2, true
		}
	}
	return halved
}
