// Package tune searches for the review schedule and the policy parameters with the lowest expected
// cost that meet a fill-rate target or, where shortages have a cost, with the lowest total.
//
// [Run] searches on common random numbers, and then measures what it found on fresh ones. The search
// is bounded by a count of simulations, not by time, so the same scenario and options give the
// same answer with any number of workers. It is a heuristic, and proves nothing optimal.
package tune

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

// The limits of [Options.Effort].
const (
	LeastEffort = 0.01
	MostEffort  = 1000
)

// Options say what to aim for, and how hard to try.
type Options struct {
	// FillRate is the least share of all customer demand to serve in its own period, up to 1.
	// With 0 there is no target, and the scenario must have shortage costs.
	FillRate float64
	// Effort multiplies the search's work (default 1).
	Effort float64
	// Replications is how many fresh ones the result is measured on (default: 200, and fewer of long runs).
	Replications int
	// Workers is how many simulations run at once (default: one for each CPU). It changes no result.
	Workers int
	// Progress, if set, is told how many simulations the search has run, and about how many it will.
	// It may be called from any goroutine, but by one at a time.
	Progress func(done, total int)
}

// Run tunes a scenario, and leaves it unchanged. A target that is not met is no error: see [Result.TargetMet].
func Run(ctx context.Context, sc *scenario.Scenario, o Options) (*Result, error) {
	layout, err := sc.Resolve(nil)
	if err != nil {
		return nil, err
	}
	if err := o.check(sc, layout); err != nil {
		return nil, err
	}
	if o.Replications = o.replications(sc, layout); !sc.Random() {
		o.Replications = 1
	}
	s, err := newSearch(ctx, sc, layout, o)
	if err != nil {
		return nil, err
	}
	found, err := s.run(ctx)
	if err != nil {
		return nil, err
	}
	return (&assessor{s.space, sc, o}).assess(ctx, found)
}

func (o Options) check(sc *scenario.Scenario, layout *scenario.Layout) error {
	var faults fault.List
	if !(o.FillRate >= 0 && o.FillRate <= 1) {
		faults.Add("", fmt.Sprintf("the fill rate to meet is %v", o.FillRate), "give a share above 0 and up to 1, such as 0.995")
	}
	if o.Effort != 0 && !(o.Effort >= LeastEffort && o.Effort <= MostEffort) {
		faults.Add("", fmt.Sprintf("the effort is %v", o.Effort), fmt.Sprintf("give a number from %v to %v", LeastEffort, MostEffort))
	}
	if o.Replications < 0 || o.Replications == 1 && sc.Random() {
		faults.Add("", "an interval needs at least 2 replications", "ask for more")
	}
	if work := float64(len(layout.Points)) * float64(sc.Periods); work > mostRunWork {
		faults.Add("periods", fmt.Sprintf("%d stock points over %d periods are too much to tune: their product may be up to 100 million", len(layout.Points), sc.Periods),
			"tune over fewer periods, then run the result over all of them")
	}
	sellers, charged := 0, false
	for i := range layout.Points {
		row := layout.Stock(sc, i)
		if charged = charged || row.ShortageCost > 0; row.Demand != nil {
			sellers++
		}
	}
	if sellers == 0 {
		faults.Add("", "no stock point has `demand`, so there is nothing to tune for", "give one some")
	} else if o.FillRate == 0 && !charged {
		faults.Add("", "there is no fill-rate target and no `shortage_cost`, so the cheapest plan would be to serve nobody",
			"give a target, as in --fill-rate 0.995, or give the stock points with demand a `shortage_cost`")
	}
	return faults.Err()
}

func (o Options) replications(sc *scenario.Scenario, layout *scenario.Layout) int {
	return cmp.Or(o.Replications, min(max(leastReplications, int(reportWork/runWork(sc, layout))), mostReplications))
}

func newSearch(ctx context.Context, sc *scenario.Scenario, layout *scenario.Layout, o Options) (*search, error) {
	// A few thousand periods of demand tell its size well enough.
	const pilotPeriods, pilotWork = 4000, 1e6
	short, pilotRuns := searchScenario(sc), 1
	if sc.Random() {
		pilotRuns = int(math.Ceil(min(pilotPeriods/float64(short.Periods), pilotWork/runWork(short, layout))))
	}
	space, err := newSpace(ctx, short, pilotRuns)
	if err != nil {
		return nil, err
	}
	s := &search{space: space, budget: newBudget(space, cmp.Or(o.Effort, 1)), allowed: 1 - o.FillRate, workers: o.Workers}
	if s.isAmple() {
		s.endurance = s.enduranceScenario()
	}
	s.fresh = float64(o.Replications) * float64(sc.Periods-sc.Warmup) / float64(space.counted())
	s.meter = &meter{report: o.Progress, total: int64(s.runs)}
	return s, nil
}
