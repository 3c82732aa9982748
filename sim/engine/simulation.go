// Package engine runs scenarios. It compiles one into agents, steps them through
// the periods, keeps the books and tells an observer what happened.
package engine

import (
	"context"

	"github.com/scsim/scsim/sim/agents"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// workBetweenChecks is about how many stock-point periods Run does between looks at its context.
const workBetweenChecks = 1 << 14

// A Simulation runs one replication at a time, and can be reset and reused. It is for one
// goroutine, but many may share a scenario. It reads that scenario as it runs: after any change to it, call Reload.
type Simulation struct {
	scenario *scenario.Scenario
	layout   *scenario.Layout
	chain    *agents.Chain
	observer func(*records.Period)

	replication int
	period      int
	// begun is set once the chain stands at its opening state. Getting there may take a trial run,
	// so it waits until there is a context that can cancel it.
	begun bool
}

// New checks a scenario and returns its simulation, before period 1 of replication 1.
func New(s *scenario.Scenario) (*Simulation, error) {
	sim := new(Simulation)
	if err := sim.Reload(s); err != nil {
		return nil, err
	}
	return sim, nil
}

// Reload takes a changed or different scenario, and goes back to the start of replication 1.
// It is far quicker than New while only numbers and rules change, and the names stay in their places.
// After an error, the simulation must not be used until a Reload succeeds.
func (sim *Simulation) Reload(s *scenario.Scenario) error {
	layout, err := s.Resolve(sim.layout)
	if err != nil {
		return err
	}
	if layout != sim.layout {
		sim.layout, sim.chain = layout, agents.New(s, layout)
	}
	sim.scenario = s
	sim.chain.Load(s)
	sim.Reset(1)
	return nil
}

// Reset goes back to before period 1. Each replication has its own random numbers; they count from 1.
func (sim *Simulation) Reset(replication int) {
	sim.replication, sim.period, sim.begun = replication, 0, false
}

// Observe has a function called at the close of each period from now on, warm-up included. Nil stops it.
// Without an observer, nothing is recorded.
func (sim *Simulation) Observe(observer func(*records.Period)) {
	sim.observer = observer
	if sim.begun {
		sim.chain.Record(observer != nil)
	}
}

// Step simulates the next period. It returns false, and does nothing, once all the periods are done.
func (sim *Simulation) Step() bool {
	sim.ensureBegun()
	if sim.period == sim.scenario.Periods {
		return false
	}
	sim.period++
	advance(sim.chain)
	if sim.period == sim.scenario.Warmup {
		sim.chain.ClearBooks()
	}
	if sim.observer != nil {
		sim.observer(sim.chain.Records())
	}
	return true
}

// advance is one period.
func advance(chain *agents.Chain) {
	chain.Arrive()
	chain.Decide()
	chain.Ship()
	chain.Charge()
}

// Run simulates the remaining periods. It fails only if the context ends first.
func (sim *Simulation) Run(ctx context.Context) error { return sim.RunFor(ctx, sim.scenario.Periods) }

// RunFor is Run for at most so many periods, so that a caller can report progress in between.
func (sim *Simulation) RunFor(ctx context.Context, periods int) error {
	if err := sim.begin(ctx); err != nil {
		return err
	}
	return sim.repeat(ctx, min(periods, sim.scenario.Periods-sim.period), func() { sim.Step() })
}

func (sim *Simulation) repeat(ctx context.Context, periods int, step func()) error {
	stretch := 1 + workBetweenChecks/max(1, len(sim.layout.Points))
	for ; periods > 0; periods -= stretch {
		if err := ctx.Err(); err != nil {
			return err
		}
		for range min(periods, stretch) {
			step()
		}
	}
	return nil
}

// begin brings the chain to its opening state, after a trial run if it has tight levels to find.
func (sim *Simulation) begin(ctx context.Context) error {
	if sim.begun {
		return nil
	}
	if sim.chain.HasTightLevels() {
		sim.chain.Record(false)
		sim.chain.BeginTrial(sim.replication)
		if err := sim.repeat(ctx, sim.scenario.Periods, func() { advance(sim.chain) }); err != nil {
			return err
		}
		sim.chain.EndTrial()
	}
	sim.chain.Record(sim.observer != nil)
	sim.chain.Reset(sim.replication)
	sim.begun = true
	return nil
}

func (sim *Simulation) ensureBegun() {
	if !sim.begun {
		_ = sim.begin(context.Background()) // which never ends
	}
}

// Period returns how many periods have been simulated.
func (sim *Simulation) Period() int { return sim.period }

// Layout returns the indexes that results and records use.
func (sim *Simulation) Layout() *scenario.Layout { return sim.layout }

// Costs returns the costs so far, without allocating.
func (sim *Simulation) Costs() records.Costs { return sim.books().Costs() }

// FillRate returns the share of customer demand so far that was served in its own period.
func (sim *Simulation) FillRate() float64 { return sim.books().FillRate() }

// Result returns all the figures so far. Before period 1 it holds the levels and opening stock.
func (sim *Simulation) Result() records.Result { return sim.books().Result() }

// books returns the chain with only the periods that count in its books.
func (sim *Simulation) books() *agents.Chain {
	sim.ensureBegun()
	if sim.period < sim.scenario.Warmup {
		sim.chain.ClearBooks()
	}
	return sim.chain
}
