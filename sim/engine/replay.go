package engine

import (
	"context"
	"fmt"

	"github.com/scsim/scsim/sim/agents"
	"github.com/scsim/scsim/sim/records"
)

// PlanTolerance is by how much a plan may overdraw a stock point, or overfill a line or a vehicle,
// as a share of the quantities involved. It allows for a solver's rounding error.
const PlanTolerance = 1e-6

// Replay runs the current replication from its start, with a plan in place of the policies.
// Demand, opening stock, arrivals and charges are those of any run, so Costs and Result then describe the plan.
//
// It fails at the first step that cannot be taken: making or shipping what is not there, going past
// a capacity, shipping what is not due, breaking an order's terms, or using something that is down.
// Unmet demand is no error; it shows in the fill rate.
func (sim *Simulation) Replay(ctx context.Context, plan *records.Plan) error {
	if len(plan.Periods) != sim.scenario.Periods {
		return fmt.Errorf("the plan has %d periods and the scenario %d", len(plan.Periods), sim.scenario.Periods)
	}
	sim.Reset(sim.replication)
	if err := sim.begin(ctx); err != nil {
		return err
	}
	replay := agents.NewReplay(sim.chain, PlanTolerance)
	for i := range plan.Periods {
		if err := ctx.Err(); err != nil {
			return err
		}
		sim.chain.Arrive()
		if err := replay.Follow(&plan.Periods[i]); err != nil {
			sim.Reset(sim.replication)
			return fmt.Errorf("period %d: %w", i+1, err)
		}
		sim.chain.Charge()
		if sim.period++; sim.period == sim.scenario.Warmup {
			sim.chain.ClearBooks()
		}
		if sim.observer != nil {
			sim.observer(sim.chain.Records())
		}
	}
	return nil
}
