package tune

import (
	"math"
	"slices"

	"github.com/scsim/scsim/sim/scenario"
)

// longRunTimes is how many horizons the long run spans. The first is its warm-up.
const longRunTimes = 5

// longRun returns a scenario continued far past its horizon, with its series repeated. It returns
// nil where the horizon is long already, or where trends or dates leave open what would follow.
func longRun(sc *scenario.Scenario) *scenario.Scenario {
	if sc.Periods >= shortPeriods && sc.Periods >= 30*longestMemory(sc) {
		return nil
	}
	long := sc.Clone()
	long.Warmup, long.Periods = sc.Periods, longRunTimes*sc.Periods
	for _, node := range long.Nodes {
		for _, row := range node.Stock {
			if row.Demand != nil && endsWithHorizon(row.Demand) {
				row.Demand.Repeat = true
			}
		}
	}
	if !steady(long) || long.Validate() != nil {
		return nil
	}
	return long
}

// enduranceScenario returns the long run in which designs must keep up their service, or nil if they need not.
//
// Too low a level of a material throttles production. Over a short horizon, opening stock hides
// that, and the design looks cheap until the stock runs out. Where lines cannot keep up anyway, nothing lasts.
func (s *space) enduranceScenario() *scenario.Scenario {
	hasMaterials := slices.ContainsFunc(s.layout.Points, func(p scenario.PointLayout) bool { return len(p.Materials) > 0 })
	if !hasMaterials || len(s.scenario.Bottlenecks(s.layout)) > 0 {
		return nil
	}
	return longRun(s.scenario)
}

// strain is the penalty on a design whose service falls away in the long run, given its score over the horizon.
func (j *judge) strain(d *design, on sample, got score, allowed float64) float64 {
	// Each point of fill rate that is lost weighs as much as 3% of cost.
	const weight = 3
	if j.long == nil {
		return 0
	}
	j.long.load(d)
	shortfall, count := 0.0, max(1, on.count/longRunTimes)
	for n := range count {
		shortfall += j.long.run(on.first+n).shortfall / float64(count)
		j.spend(longRunTimes)
	}
	limit := 1.1*allowed + 0.001
	if allowed == 1 || !j.isSteady {
		limit = 2*got.shortfall + 0.02 // enough to tell a collapse
	}
	return weight * got.cost * max(0, shortfall-limit)
}

// leastTop is the lowest top at which a material's policy can keep up with its flow, and 0 for anything else.
// A material's position takes no account of waiting jobs, so each unit of it must be ordered, arrive,
// and wait for a review before it can be ordered again. By Little's law, top ≥ flow × that time.
func (s *space) leastTop(d *design, i int) float64 {
	p := &s.points[i]
	if !p.throttles {
		return 0
	}
	cycle, wait := float64(d.reviews[s.layout.Points[i].Lane].Cycle), max(1, p.wait)
	if wait == math.Trunc(wait) {
		wait = cycle * math.Ceil(wait/cycle)
	}
	return math.Floor(p.mean*max(cycle, wait)/p.unit) * p.unit
}

// throttles reports whether a stock point only feeds lines, orders no more than its top, and must supply all its flow.
func (s *space) throttles(i int) bool {
	p, row := &s.points[i], s.row(i)
	bounded := p.policy == scenario.OrderUpTo || p.policy == scenario.MinMax || p.policy == scenario.ReorderPoint
	onlyFeedsLines := len(p.drawers) > 0 && len(s.layout.Points[i].Buyers) == 0 && row.Demand == nil
	return bounded && onlyFeedsLines && !p.made && !p.mayBeLost && row.MinOrder == 0 && row.PackSize == 0 && row.Initial == nil
}
