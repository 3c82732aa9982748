package explain

import (
	"context"
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A Selection says what to explain. An empty list selects everything.
type Selection struct {
	Periods []scenario.Span
	// Nodes selects what these nodes did, and the goods that were sent or owed to them.
	Nodes []string
}

// Check returns a fault for each period or node that the scenario does not have.
func (s Selection) Check(sc *scenario.Scenario) error {
	var faults fault.List
	for _, span := range s.Periods {
		if span.First < 1 || span.First > span.Last || span.First > sc.Periods {
			faults.Add("", fmt.Sprintf("cannot explain from period %d to %d", span.First, span.Last), fmt.Sprintf("choose periods from 1 to %d", sc.Periods))
		}
	}
	names := make([]string, len(sc.Nodes))
	for i := range sc.Nodes {
		names[i] = sc.Nodes[i].Name
	}
	for _, name := range s.Nodes {
		if !slices.Contains(names, name) {
			faults.Add("", "there is no node called `"+name+"` to explain", fault.Suggest(name, names))
		}
	}
	return faults.Err()
}

func (s Selection) has(e Explanation) bool {
	return len(s.Nodes) == 0 || slices.Contains(s.Nodes, e.Node) ||
		(e.Kind == Shipment || e.Kind == Wait) && slices.Contains(s.Nodes, e.Partner)
}

// next returns the first selected period after the given one, and false if there is none.
func (s Selection) next(after, periods int) (int, bool) {
	next := periods + 1
	if len(s.Periods) == 0 {
		next = after + 1
	}
	for _, span := range s.Periods {
		if span.Last > after {
			next = min(next, max(span.First, after+1))
		}
	}
	return next, next <= periods
}

// Run simulates replication 1 of a scenario, and hands over the explanations of each selected
// period that has any. It stops at the first error.
func Run(ctx context.Context, sc *scenario.Scenario, which Selection, each func(period []Explanation) error) error {
	sim, err := engine.New(sc)
	if err != nil {
		return err
	}
	if err := which.Check(sc); err != nil {
		return err
	}
	x := New(sc, sim.Layout())
	var chosen []Explanation
	observe := func(p *records.Period) {
		chosen = slices.DeleteFunc(x.Period(p), func(e Explanation) bool { return !which.has(e) })
	}
	for {
		period, ok := which.next(sim.Period(), sc.Periods)
		if !ok {
			return nil
		}
		if skipped := period - sim.Period() - 1; skipped > 0 {
			sim.Observe(nil)
			if err := sim.RunFor(ctx, skipped); err != nil {
				return err
			}
		}
		sim.Observe(observe)
		if err := sim.RunFor(ctx, 1); err != nil {
			return err
		}
		if len(chosen) == 0 {
			continue
		}
		if err := each(chosen); err != nil {
			return err
		}
	}
}
