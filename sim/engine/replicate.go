package engine

import (
	"context"

	"github.com/scsim/scsim/internal/parallel"
	"github.com/scsim/scsim/sim/agents"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// workPerTask is about how many stock-point periods a worker takes at a time, so that handing out work costs little.
const workPerTask = 1 << 17

// mostPointsPerTask bounds the memory of results that wait their turn, where runs are short.
const mostPointsPerTask = 1 << 12

// Replications says which replications to run.
type Replications struct {
	// First is the number of the first; 0 means 1.
	First int
	Count int
	// Workers is how many run at once; 0 means one for each CPU. It changes no result.
	Workers int
}

// Replicate runs replications of a scenario in parallel, and hands each result to collect,
// in order, on the caller's goroutine. It stops at collect's first error, and returns it.
func Replicate(ctx context.Context, s *scenario.Scenario, which Replications, collect func(replication int, r records.Result) error) error {
	layout, err := s.Resolve(nil)
	if err != nil {
		return err
	}
	first, points := max(1, which.First), max(1, len(layout.Points))
	perTask := max(1, min(workPerTask/points/s.Periods, mostPointsPerTask/points))
	tasks := (max(0, which.Count) + perTask - 1) / perTask

	newWorker := func() parallel.Task[[]records.Result] {
		sim := &Simulation{scenario: s, layout: layout, chain: agents.New(s, layout)}
		sim.chain.Load(s)
		return func(ctx context.Context, task int) ([]records.Result, error) {
			results := make([]records.Result, min(perTask, which.Count-task*perTask))
			for i := range results {
				sim.Reset(first + task*perTask + i)
				if err := sim.Run(ctx); err != nil {
					return nil, err
				}
				results[i] = sim.Result()
			}
			return results, nil
		}
	}
	return parallel.Ordered(ctx, tasks, which.Workers, newWorker, func(task int, results []records.Result) error {
		for i, result := range results {
			if err := collect(first+task*perTask+i, result); err != nil {
				return err
			}
		}
		return nil
	})
}
