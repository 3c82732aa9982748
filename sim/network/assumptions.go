package network

import (
	"fmt"
	"math"

	"github.com/scsim/scsim/sim/scenario"
)

// assumptions lists all that the scenario adds to the tables.
func (c *chain) assumptions(s *scenario.Scenario) []string {
	period := c.period.name
	return []string{
		fmt.Sprintf("Periods: a period is a %s. %s", period, c.runLength(s)),
		fmt.Sprintf("Holding: %.4g%% a year (--holding-rate) of the cost added so far, on stock and on goods under way. "+
			"It is the only cost: there are no capacities, setups, vehicles or shortage costs.", 100*c.options.HoldingRate),
		c.timesAssumption(),
		"Stages: one with a single input stocks that item. One with several holds them as materials, and assembles to order. " +
			"One with none buys from a supplier that is never short.",
		c.demandAssumption(),
		fmt.Sprintf("Ordering: every stage orders once in %d %ss (--cycle), and a sender's buyers take turns (balanced).", c.options.Cycle, period),
		c.levelsAssumption(),
	}
}

func (c *chain) runLength(s *scenario.Scenario) string {
	text := fmt.Sprintf("The run measures %d after a warm-up of %d", s.Periods-s.Warmup, s.Warmup)
	if _, cut := c.warmup(); cut {
		return text + "; the slowest stages take longer than that to use up their opening stock."
	}
	return text + "."
}

func (c *chain) timesAssumption() string {
	var fractional, random int
	var before, after float64
	for _, s := range c.stages {
		whole := s.time.rounded()
		if len(whole) > 1 {
			random++
		}
		if math.Abs(whole.mean()-s.time.mean()) > 1e-9 {
			fractional++
		}
		before, after = before+s.time.mean(), after+whole.mean()
	}
	text := fmt.Sprintf("Times: a stage's time is the lead time of each lane into it, rounded to the nearest %s", c.period.name)
	if fractional > 0 {
		text += fmt.Sprintf(", which changes %d of them and their sum by %+.1f%%", fractional, 100*(after/before-1))
	}
	if random > 0 {
		text += fmt.Sprintf(". Random times (%d) follow the stage's table, or else three values with its mean and standard deviation", random)
	}
	return text + "."
}

func (c *chain) demandAssumption() string {
	var resampled, drawn int
	for _, s := range c.stages {
		if s.sales != nil {
			resampled++
		} else if s.hasDemand() {
			drawn++
		}
	}
	text := "gamma with the stage's mean and standard deviation"
	if resampled > 0 {
		sales := fmt.Sprintf("drawn at random from the stage's past sales, all items together (%d of the stages)", resampled)
		if drawn > 0 {
			sales += ", and elsewhere " + text
		}
		text = sales
	}
	return "Demand: " + text + ", independent between stages and periods. What is not in stock waits and counts as late: no service time is allowed for."
}

func (c *chain) levelsAssumption() string {
	if c.options.Levels == levelsTight {
		return "Levels: tight, the lowest that are never short in each run, so schedules are compared at perfect service."
	}
	return fmt.Sprintf("Levels: each stock point covers a cycle and its lead time at the highest service level that it serves (%.4g%% where the table has none), "+
		"as both the chance of no shortage and the fill rate. The inputs of an assembly share that risk. The levels are the same under both schedules, and are not optimised.",
		100*c.options.ServiceLevel)
}
