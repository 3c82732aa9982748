package tune

import (
	"context"
	"slices"

	"github.com/scsim/scsim/internal/parallel"
	"github.com/scsim/scsim/sim/demand"
)

// A search improves many designs side by side, and gives more work to the better ones, round by round.
// Each climb has its own random numbers and its own share of the work, so no result depends on the workers.
type search struct {
	*space
	budget
	// allowed is the greatest shortfall that meets the target: 1 where there is none.
	allowed float64
	workers int
	meter   *meter
}

// findings are what a search ends with.
type findings struct {
	// levels is the best design that keeps the given schedule, and best the best of all.
	// Either is nil where the scenario as it was given is no worse.
	levels, best *design
	// curve has designs for other fill rates.
	curve []*design
	// unreachable is set where no design came up to the target.
	unreachable bool
}

// A round gives each of the best few trails an equal part of a share of the budget.
type round struct {
	trails int
	share  float64
}

var (
	levelRounds = []round{{2, 0.07}, {1, 0.07}}
	freeRounds  = []round{{12, 0.24}, {4, 0.16}, {2, 0.2}}
)

const curveShare = 0.1

func (s *search) run(ctx context.Context) (findings, error) {
	everyPeriod, err := s.textbook(s.everyPeriod())
	if err != nil {
		return findings{}, err
	}
	onSchedule, err := s.textbook(s.given.reviews)
	if err != nil {
		return findings{}, err
	}
	s.limitSupplyCredit(s.newJudge(ctx), everyPeriod)

	levels, err := s.tournament(ctx, "levels", []trail{newTrail(s.given), newTrail(onSchedule)}, levelRounds, true)
	if err != nil {
		return findings{}, err
	}
	free, err := s.tournament(ctx, "all", s.starts(levels[0], everyPeriod), freeRounds, false)
	if err != nil {
		return findings{}, err
	}
	curve, err := s.explore(ctx, free[0], everyPeriod)
	if err != nil {
		return findings{}, err
	}
	return s.decide(ctx, levels[0], free, curve)
}

func newTrail(d *design) trail { return trail{verdict{design: d}, firstShare} }

// starts are the tuned levels, the textbook's for ordering in every period, and the tuned levels on other schedules.
func (s *search) starts(levels trail, everyPeriod *design) []trail {
	moved := levels.design.clone()
	s.spreadOver(moved, s.lanes, 1, 1, false, 0)
	starts := []trail{levels, newTrail(everyPeriod), newTrail(moved)}
	chance := demand.NewStream(s.scenario.Seed, 0, "tune", "starts")
	for len(starts) < freeRounds[0].trails {
		starts = append(starts, newTrail(s.anotherSchedule(levels.design, chance)))
	}
	return starts
}

// tournament returns the trails of its last round, best first.
func (s *search) tournament(ctx context.Context, name string, trails []trail, rounds []round, keepsSchedule bool) ([]trail, error) {
	// A climb of fewer runs than this gets nowhere, so a small budget goes to fewer of them.
	const leastRuns = 150
	for nth, r := range rounds {
		least := 1
		if nth == 0 {
			least = 2
		}
		trails = trails[:min(len(trails), r.trails, max(least, s.part(r.share)/leastRuns))]
		how := s.climb(r.share/float64(len(trails)), s.allowed)
		how.keepsSchedule = keepsSchedule
		e := s.exam(nth, r.share/float64(len(trails))/60, s.allowed)
		var err error
		trails, err = each(ctx, s, len(trails), func(j *judge, n int) trail {
			t := j.climb(trails[n], how, demand.NewStream(s.scenario.Seed, nth<<8+n, "tune", name))
			if len(trails) > 1 {
				t.verdict = j.settle(t.design, e, s.settleSteps())
			}
			return t
		})
		if err != nil {
			return nil, err
		}
		slices.SortStableFunc(trails, func(a, b trail) int { return e.compare(a.verdict, b.verdict) })
	}
	return trails, nil
}

// each does numbered jobs in parallel, and returns their results in order.
func each[T any](ctx context.Context, s *search, count int, job func(j *judge, n int) T) ([]T, error) {
	results := make([]T, count)
	newWorker := func() parallel.Task[T] {
		var j *judge
		return func(ctx context.Context, n int) (T, error) {
			if j == nil {
				j = s.newJudge(ctx)
			}
			result := job(j, n)
			return result, ctx.Err()
		}
	}
	err := parallel.Ordered(ctx, count, s.workers, newWorker, func(n int, result T) error {
		results[n] = result
		return nil
	})
	return results, err
}

// decide holds the finalists to the target on replications that the search has not seen, and picks the cheapest.
func (s *search) decide(ctx context.Context, levels trail, free []trail, curve []verdict) (findings, error) {
	finalists := []*design{levels.design, s.leader(ctx, free, curve)}
	e := s.finalExam(len(freeRounds)+2, s.allowed)
	verdicts, err := each(ctx, s, len(finalists)+1, func(j *judge, n int) verdict {
		if n == len(finalists) {
			return j.examine(s.given, e)
		}
		return j.settle(finalists[n], e, s.settleSteps())
	})
	if err != nil {
		return findings{}, err
	}
	var found findings
	if nearest := e.best(verdicts...); !e.passes(nearest) {
		found.unreachable = true
		if verdicts, e, err = s.makeDo(ctx, verdicts, e, nearest.shortfall); err != nil {
			return findings{}, err
		}
	}
	given := verdicts[2]
	given.design = nil
	if s.hasHindsight() {
		given.score = hopeless
	}
	onSchedule := e.best(given, verdicts[0])
	best := e.best(onSchedule, verdicts[1])
	found.levels, found.best = onSchedule.design, best.design
	for _, v := range curve {
		found.curve = append(found.curve, v.design)
	}
	return found, nil
}

// leader returns the best of the last round, unless a design for another fill rate beats it when moved to the target.
func (s *search) leader(ctx context.Context, free []trail, curve []verdict) *design {
	rivals := append([]verdict{free[0].verdict}, curve...)
	if !s.isAmple() || len(rivals) == 1 {
		return free[0].design
	}
	e := s.exam(len(freeRounds)+1, 0.001, s.allowed)
	verdicts, err := each(ctx, s, len(rivals), func(j *judge, n int) verdict { return j.settle(rivals[n].design, e, s.settleSteps()) })
	if err != nil {
		return free[0].design // the next stage reports it
	}
	return e.best(verdicts...).design
}

// makeDo is for a target out of reach. It aims just under the best fill rate that was seen,
// so as to shed the stock that was piled up in vain.
func (s *search) makeDo(ctx context.Context, verdicts []verdict, e exam, reached float64) ([]verdict, exam, error) {
	e.allowed = min(1, reached*1.02)
	relaxed, err := each(ctx, s, 2, func(j *judge, n int) verdict {
		how := s.climb(0.1, e.allowed)
		how.keepsSchedule = n == 0
		t := j.climb(trail{verdicts[n], 1}, how, demand.NewStream(s.scenario.Seed, n, "tune", "make do"))
		return e.best(verdicts[n], j.settle(t.design, e, s.settleSteps()))
	})
	return append(relaxed, verdicts[2]), e, err
}
