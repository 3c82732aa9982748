package tune

import (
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
	if !hasMaterials || len(s.scenario.Warnings()) > 0 {
		return nil
	}
	return longRun(s.scenario)
}

// strain is the penalty on a design whose service falls away in the long run.
func (c *climber) strain(d *design) float64 {
	// Each point of fill rate that is lost weighs as much as 3% of cost.
	const weight = 3
	if c.long == nil {
		return 0
	}
	c.long.load(d)
	shortfall, count := 0.0, min(max(1, c.sample.count/8), 4)
	for n := range count {
		shortfall += c.long.run(c.sample.first+n).shortfall / float64(count)
		c.spend(longRunTimes)
	}
	limit := 1.5 * c.allowed
	if c.allowed == 1 || !c.isSteady {
		limit = 2*c.mean.shortfall + 0.02 // enough to tell a collapse
	}
	return weight * c.mean.cost * max(0, shortfall-limit)
}
