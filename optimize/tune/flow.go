package tune

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A flow is the customer demand that reaches a stock point in a period, in its own units.
// It sets the size of the search's steps, and nothing that is reported.
type flow struct {
	mean, variance float64
	// fractional is unset where all of it comes in whole units, and mayBeLost where all of it waits.
	fractional, mayBeLost bool
}

func (f *flow) add(part flow, perUnit float64) {
	f.mean += part.mean * perUnit
	f.variance += part.variance * perUnit * perUnit
	f.mayBeLost = f.mayBeLost || part.mayBeLost
	f.fractional = f.fractional || part.fractional || perUnit != math.Trunc(perUnit)
}

// measureFlows watches demand in a few runs, which suits every type of demand, and passes it up the chain.
func measureFlows(ctx context.Context, sc *scenario.Scenario, sim *engine.Simulation, runs int) ([]flow, error) {
	layout := sim.Layout()
	seen, flows := make([]stats.Sample, len(layout.Points)), make([]flow, len(layout.Points))
	sim.Observe(func(period *records.Period) {
		for i := range period.Points {
			demand := period.Points[i].Demand
			seen[i].Add(demand)
			flows[i].fractional = flows[i].fractional || demand != math.Trunc(demand)
		}
	})
	defer sim.Observe(nil)
	for run := range runs {
		sim.Reset(firstSearchReplication - 1 - run)
		if err := sim.Run(ctx); err != nil {
			return nil, err
		}
	}
	for _, i := range customersFirst(layout) {
		p := &layout.Points[i]
		flows[i].add(flow{mean: seen[i].Mean(), variance: seen[i].Variance(), mayBeLost: layout.Stock(sc, i).Unmet == scenario.Lost}, 1)
		for _, buyer := range p.Buyers {
			flows[i].add(flows[buyer], 1)
		}
		for part, material := range p.Materials {
			flows[material].add(flows[i], sc.Items[p.Item].BOM[part].Value)
		}
	}
	return flows, nil
}

// tierOf ranks stock points so that each comes after all that draw on it.
func tierOf(layout *scenario.Layout, point int) int {
	p := &layout.Points[point]
	if p.Made {
		return 2 * layout.Nodes[p.Node].Echelon
	}
	return 2*layout.Nodes[p.Node].Echelon + 1
}

func customersFirst(layout *scenario.Layout) []int {
	order := make([]int, len(layout.Points))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(tierOf(layout, a), tierOf(layout, b)) })
	return order
}

// grain is the unit in which a stock point's levels move: 1 or, where demand is not whole and
// this is finer, a power of ten near a hundredth of the mean flow or a tenth of its standard deviation.
func (f flow) grain() float64 {
	size := max(f.mean, 10*math.Sqrt(f.variance))
	if !f.fractional || size >= 100 || size < 1e-100 {
		return 1
	}
	return math.Pow10(int(math.Floor(math.Log10(size))) - 2)
}

// leastUnitCosts returns the least that it costs to make and to carry one period's flow:
// at the cheapest lines with no setups, and in the cheapest vehicles when full.
func leastUnitCosts(sc *scenario.Scenario, layout *scenario.Layout, flows []flow) (cost float64) {
	least := slices.Repeat([]float64{math.Inf(1)}, len(flows))
	for _, line := range layout.Lines {
		for i, point := range line.Makes {
			least[point] = min(least[point], sc.Nodes[line.Node].Lines[line.Row].Makes[i].UnitCost)
		}
	}
	for lane, l := range layout.Lanes {
		for _, point := range l.Points {
			load := valueOr(sc.Items[layout.Points[point].Item].Load, 1)
			for nth, vehicle := range l.Vehicles {
				trips := load / sc.Vehicles[vehicle].Capacity
				least[point] = min(least[point], layout.UnitCost(sc, point, nth)+trips*layout.FixedCost(sc, lane, nth))
			}
		}
	}
	for point, unitCost := range least {
		if !math.IsInf(unitCost, 1) {
			cost += unitCost * flows[point].mean
		}
	}
	return cost
}

func valueOr(given *float64, fallback float64) float64 {
	if given == nil {
		return fallback
	}
	return *given
}
