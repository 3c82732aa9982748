package seliaman

import (
	"math"

	"github.com/scsim/scsim/models/internal/lots"
)

// mostMultiplier bounds K_1 and K_2. Each pair that is tried costs a search with a quadrature at every step.
const mostMultiplier = 1000

func tooMany() error {
	return lots.TooMany(mostMultiplier, "cycles of one stage in a cycle of the stage above")
}

// A plan is the retailers' cycle and the two multipliers, with the chain's cost.
type plan struct{ cycle, k1, k2, cost float64 }

// cycleAxis searches the base-2 logarithm of a cycle's ratio to its start, so that the unit of time
// does not matter. The cost is flat to rounding error within its finest step.
func cycleAxis() axis { return axis{step: 0.25, finest: 0x1p-24} }

// bestCycle minimises a cost that falls with the cycle and then rises.
func bestCycle(start float64, cost func(cycle float64) float64) (cycle, least float64) {
	at, least := hookeJeeves(func(x []float64) float64 { return cost(start * math.Exp2(x[0])) }, []float64{0}, cycleAxis())
	return start * math.Exp2(at[0]), least
}

// withMultipliers returns the best plan for a given K_1 and K_2.
func (c chain) withMultipliers(start, k1, k2 float64) plan {
	cycle, cost := bestCycle(start, func(cycle float64) float64 { return c.total(cycle, k1, k2) })
	return plan{cycle, k1, k2, cost}
}

// uncoordinated lets each stage in turn, from the retailers up, minimise its own cost.
func (c chain) uncoordinated() plan {
	var fixed, holding float64
	for _, r := range c.retailers {
		fixed += r.OrderCost
		holding += r.HoldingCost * r.Demand
	}
	cycle, _ := bestCycle(lots.EOQ(1, fixed, holding), c.retailCost)
	k2 := lots.BestMultiple(stageTerms(c.manufacturers, cycle))
	k1 := lots.BestMultiple(stageTerms(c.suppliers, k2*cycle))
	return plan{cycle, k1, k2, c.total(cycle, k1, k2)}
}

// patternSearch is the paper's method: Hooke–Jeeves over T, K_1 and K_2 together.
func (c chain) patternSearch(start plan) plan {
	cost := func(x []float64) float64 {
		if min(x[1], x[2]) < 1 || max(x[1], x[2]) > mostMultiplier {
			return math.Inf(1)
		}
		return c.total(start.cycle*math.Exp2(x[0]), x[1], x[2])
	}
	whole := axis{step: 1, finest: 1}
	at, least := hookeJeeves(cost, []float64{0, start.k1, start.k2}, cycleAxis(), whole, whole)
	return plan{start.cycle * math.Exp2(at[0]), at[1], at[2], least}
}

// best improves on the pattern search, which stops short where T and a multiplier must change together.
// It walks K_2 down and up from there for as long as a lower bound, with K_1 any real number from 1,
// could still beat the best so far. That bound falls in K_2 and then rises.
func (c chain) best(start plan) (plan, error) {
	found := c.patternSearch(start)
	best := found
	for _, walk := range []struct{ first, step float64 }{{found.k2, -1}, {found.k2 + 1, 1}} {
		for k2 := walk.first; k2 >= 1; k2 += walk.step {
			bound := c.relaxed(best.cycle, k2)
			if bound.cost >= best.cost && k2 != found.k2 {
				break
			}
			if k2 > mostMultiplier {
				return plan{}, tooMany()
			}
			for _, k1 := range [2]float64{math.Floor(bound.k1), math.Floor(bound.k1) + 1} {
				if p := c.withMultipliers(bound.cycle, k1, k2); p.cost < best.cost {
					best = p
				}
			}
		}
	}
	if best.k1 > mostMultiplier {
		return plan{}, tooMany()
	}
	return best, nil
}

// relaxed returns the best plan for a given K_2 if K_1 need not be whole.
func (c chain) relaxed(start, k2 float64) plan {
	k1 := func(cycle float64) float64 {
		falling, rising := stageTerms(c.suppliers, k2*cycle)
		return max(1, math.Sqrt(falling/rising))
	}
	cycle, cost := bestCycle(start, func(cycle float64) float64 { return c.total(cycle, k1(cycle), k2) })
	return plan{cycle, k1(cycle), k2, cost}
}
