package engine

import "context"

// RunFor is Run for at most so many periods, so that a caller can report progress in between.
func (sim *Simulation) RunFor(ctx context.Context, periods int) error {
	if err := sim.begin(ctx); err != nil {
		return err
	}
	return sim.repeat(ctx, min(periods, sim.scenario.Periods-sim.period), func() { sim.Step() })
}
