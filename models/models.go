// Package models holds what the closed-form models have in common. Each model is a
// package below it, named after its paper: ahsan, banerjee, leemoon and seliaman.
//
// Times are in years, and rates and costs are per year. Any other unit of time does as well
// if it is used throughout. The models know nothing of the engine, so they can judge it:
// see package validate.
package models

// FormatVersion is the newest format of parameter file that this release reads.
const FormatVersion = 1

// A Cost is what a party, or a whole chain, pays in a year.
type Cost struct {
	Holding float64 `json:"holding"`
	// Fixed is what is paid for each order, setup or delivery, whatever its size.
	Fixed    float64 `json:"fixed"`
	Shortage float64 `json:"shortage"`
	Total    float64 `json:"total"`
}

// NewCost returns a cost with its total.
func NewCost(holding, fixed, shortage float64) Cost {
	return Cost{Holding: holding, Fixed: fixed, Shortage: shortage, Total: holding + fixed + shortage}
}

// Sum adds costs part by part.
func Sum(costs ...Cost) Cost {
	var sum Cost
	for _, c := range costs {
		sum = NewCost(sum.Holding+c.Holding, sum.Fixed+c.Fixed, sum.Shortage+c.Shortage)
	}
	return sum
}

// A Saving is by how much one policy is cheaper than another. A loss is negative.
type Saving struct {
	Amount float64 `json:"amount"`
	// Share is the amount over the cost before, or 0 where that was 0.
	Share float64 `json:"share"`
}

// Saved returns the saving in going from one yearly cost to another.
func Saved(before, after float64) Saving {
	if before == 0 {
		return Saving{Amount: before - after}
	}
	return Saving{Amount: before - after, Share: (before - after) / before}
}
