package study

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/scsim/scsim/internal/parallel"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// Work is counted in stock points times periods, each some tens of nanoseconds.
const (
	workPerTask   = 100_000 // so that handing a task to a worker costs next to nothing
	workPerReport = 300_000 // between reports of progress
	mostPerTask   = 64      // replications, which bounds the results that wait in memory
)

// A runner simulates the same replications of several scenarios.
type runner struct {
	scenarios []*scenario.Scenario
	layouts   []*scenario.Layout
	options   Options
	// spare holds the simulations that checked the scenarios, for the first worker.
	spare chan []*engine.Simulation

	mutex       sync.Mutex
	done, total int // periods
}

func newRunner(scenarios []*scenario.Scenario, o Options) (*runner, error) {
	r := &runner{scenarios: scenarios, options: o, spare: make(chan []*engine.Simulation, 1)}
	simulations, err := r.simulations()
	if err != nil {
		return nil, err
	}
	for _, sim := range simulations {
		r.layouts = append(r.layouts, sim.Layout())
	}
	r.spare <- simulations
	return r, nil
}

func (r *runner) simulations() ([]*engine.Simulation, error) {
	select {
	case simulations := <-r.spare:
		return simulations, nil
	default:
	}
	simulations := make([]*engine.Simulation, len(r.scenarios))
	for i, sc := range r.scenarios {
		var err error
		if simulations[i], err = engine.New(sc); err != nil {
			return nil, err
		}
	}
	return simulations, nil
}

// run hands collect each replication in turn, as a result for each scenario.
func (r *runner) run(ctx context.Context, count int, collect func([]records.Result) error) error {
	work := 0
	for i, sc := range r.scenarios {
		work += sc.Periods * len(r.layouts[i].Points)
	}
	batch := min(mostPerTask, 1+workPerTask/max(work, 1))
	newWorker := func() parallel.Task[[]records.Result] {
		simulations, err := r.simulations()
		return func(ctx context.Context, task int) ([]records.Result, error) {
			if err != nil {
				return nil, err
			}
			return r.replicate(ctx, simulations, task*batch+1, min(count, (task+1)*batch))
		}
	}
	return parallel.Ordered(ctx, (count+batch-1)/batch, r.options.Workers, newWorker, func(_ int, results []records.Result) error {
		for n := len(r.scenarios); len(results) > 0; results = results[n:] {
			if err := collect(results[:n]); err != nil {
				return err
			}
		}
		return nil
	})
}

func (r *runner) replicate(ctx context.Context, simulations []*engine.Simulation, first, last int) ([]records.Result, error) {
	results := make([]records.Result, 0, (last-first+1)*len(simulations))
	for replication := first; replication <= last; replication++ {
		for i, sim := range simulations {
			sim.Reset(replication)
			if err := r.finish(ctx, sim, r.scenarios[i].Periods); err != nil {
				return nil, err
			}
			result := sim.Result()
			if total := result.Costs.Total; math.IsNaN(total) || math.Abs(total) > 1e150 {
				return nil, fmt.Errorf("the costs of replication %d grew past all bounds; look for a policy that feeds on its own orders", replication)
			}
			results = append(results, result)
		}
	}
	return results, nil
}

func (r *runner) finish(ctx context.Context, sim *engine.Simulation, periods int) error {
	stride := 1 + workPerReport/max(1, len(sim.Layout().Points))
	for ; periods > 0; periods -= stride {
		if err := sim.RunFor(ctx, stride); err != nil {
			return err
		}
		r.advance(min(periods, stride))
	}
	return nil
}

// expect sets the number of replications that progress is measured against.
func (r *runner) expect(replications int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.total = 0
	for _, sc := range r.scenarios {
		r.total += replications * sc.Periods
	}
}

func (r *runner) advance(periods int) {
	if r.options.Progress == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.done += periods
	r.options.Progress(r.done, max(r.done, r.total))
}
