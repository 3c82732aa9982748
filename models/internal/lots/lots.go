// Package lots holds the two lot-sizing results that every model is built from.
package lots

import (
	"fmt"
	"math"

	"github.com/scsim/scsim/internal/fault"
)

// MostMultiple bounds every whole-number multiplier, and so every search.
const MostMultiple = 1_000_000

// EOQ returns √(2·D·A/h), the lot Q that minimises D·A/Q + h·Q/2 for a demand rate D,
// a fixed cost A a lot and a holding cost h (Harris 1913).
func EOQ(demand, fixed, holding float64) float64 {
	return math.Sqrt(2 * demand * fixed / holding)
}

// BestMultiple returns the whole n ≥ 1 that minimises falling/n + rising·n, the smaller of two
// that tie. It is the n with n(n − 1) < falling/rising ≤ n(n + 1), and 1 where nothing falls.
// The result is a float64, since it may be too large for an int: see Whole.
func BestMultiple(falling, rising float64) float64 {
	if falling <= 0 {
		return 1
	}
	ratio := falling / rising
	n := max(1, math.Floor(math.Sqrt(ratio)))
	if n*(n+1) < ratio {
		n++
	}
	return n
}

// Whole returns a multiplier as an int, or a fault if it is past MostMultiple.
// What it counts is named as in "deliveries in a batch".
func Whole(multiple float64, counts string) (int, error) {
	if !(multiple <= MostMultiple) {
		return 0, TooMany(MostMultiple, counts)
	}
	return int(multiple), nil
}

// TooMany returns the fault of parameters whose best multiplier is past a limit.
func TooMany(limit int, counts string) error {
	return fault.Fault{
		Problem: fmt.Sprintf("these parameters call for more than %d %s, which is the limit", limit, counts),
		Remedy:  "check that all costs are in the same money, and that all rates and holding costs are per year",
	}
}
