package milp

import (
	"slices"
	"time"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

const (
	// windowIntegers is about how many whole numbers the narrowest window holds.
	windowIntegers = 20
	// buildingGap and improvingGap are how near to a window's optimum is near enough.
	buildingGap  = 0.02
	improvingGap = 0.002
	// hindsight is how many periods before a window may still change their quantities while a plan is built.
	hindsight = 3
	// shortestStep is the time in which a solver does little but start.
	shortestStep = 100 * time.Millisecond
	// hurriedStep is the time in which it may find a window's first solution, and no better.
	hurriedStep = 500 * time.Millisecond
)

// A window is the periods whose whole numbers are being decided.
type window struct{ first, last int }

func (w window) has(period int) bool { return w.first <= period && period <= w.last }

// narrowest returns a width that holds about windowIntegers decisions.
func (s *search) narrowest() int {
	decisions := 0
	for v := range s.problem.Columns {
		if s.isDecision(mip.Var(v)) {
			decisions++
		}
	}
	return max(1, windowIntegers*s.horizon/max(1, decisions))
}

// isDecision reports whether windows keep a column whole.
func (s *search) isDecision(v mip.Var) bool {
	return s.problem.Columns[v].Integer && !(s.roundTrips && s.isTrip[v])
}

// margin is how far from a window its decisions are felt: the longest way through the network, and a little more.
func (s *search) margin() int {
	longest := make([]int, len(s.points))
	for _, p := range s.upward {
		for _, u := range s.dependents(p) {
			longest[p] = max(longest[p], longest[u.product])
		}
		if !s.layout.Points[p].Made {
			longest[p] += s.leadTime(p)
		}
	}
	return slices.Max(longest) + 4
}

// allowance gives a window up to twice its share of the time until the end of its sweep.
func (s *search) allowance(w window, step int, end time.Time) time.Duration {
	stepsLeft := max(0, s.horizon-w.last)/step + 1
	return 2 * time.Until(end) / time.Duration(stepsLeft+1)
}

// stake is a window's part of the bound.
func (s *search) stake(w window) float64 {
	return s.bound * float64(w.last-w.first+1) / float64(s.horizon)
}

// relaxAndFix builds a plan from the first period on. Each step decides a window's whole numbers, with those before it
// fixed and those after it relaxed. It looks only a little way ahead, which is quick, and values what it leaves
// to later periods at the relaxation's prices. At a dead end it goes back, and looks further.
func (s *search) relaxAndFix() error {
	width, sight, end := s.narrowest(), s.margin(), s.share(0.5)
	if width >= s.horizon {
		return nil
	}
	s.begin("building a plan")
	values, retreat, widest := make([]float64, len(s.problem.Columns)), 0, 4*width
	for next := 1; next <= s.horizon; {
		if s.left() <= 0 {
			return nil
		}
		w, began := window{max(1, next-retreat), next + width - 1}, time.Now()
		allowed := s.allowance(w, width, end)
		solution, err := s.extend(values, w, window{w.first - hindsight - retreat, w.last + sight}, allowed)
		// A sweep is worth nothing until it is finished, so one that falls behind takes longer steps.
		if tooSlow := 2*time.Since(began) > s.allowance(w, width, s.share(1)); tooSlow && allowed <= hurriedStep {
			width = min(width+1, widest)
		}
		switch {
		case solution.Values != nil:
			values, next, retreat = solution.Values, w.last+1, 0
		case solution.Status == mip.Infeasible && w.first > 1:
			retreat, sight = 2*retreat+1, sight+1
		default:
			return s.tolerate(err)
		}
	}
	return s.settleSweep(values)
}

// extend decides a window, and the quantities of the periods that it sees.
func (s *search) extend(values []float64, w, seen window, allowed time.Duration) (mip.Solution, error) {
	scope := mip.Scope{Values: values, Prices: s.prices, Role: func(v mip.Var) mip.Role {
		switch t := s.period[v]; {
		case t > seen.last:
			return mip.Dropped
		case t < seen.first, t < w.first && s.isDecision(v):
			return mip.Fixed
		case t > w.last || !s.isDecision(v):
			return mip.Relaxed
		}
		return mip.Free
	}}
	// The sweep cannot go on without a solution. Failing a good one it takes the first that comes, at last with the solver's own heuristics.
	const anyGap = 1e3
	tries := []mip.Limits{
		{Time: allowed, Gap: buildingGap, Stake: s.stake(w), Quick: true},
		{Time: max(s.left()/20, 2*hurriedStep), Gap: anyGap, Stake: s.bound, Quick: true},
		{Time: s.left() / 2, Gap: anyGap, Stake: s.bound},
	}
	if allowed <= hurriedStep {
		tries = tries[1:]
	}
	for _, limits := range tries {
		if solution, err := s.solve(scope, limits); err != nil || solution.Status != mip.Unsolved {
			return solution, err
		}
	}
	return mip.Solution{}, nil
}

// fixAndOptimise frees one window of the best plan at a time, and widens the windows when a pass gains little.
func (s *search) fixAndOptimise(end time.Time) error {
	if s.width == 0 {
		s.width = 2 * s.narrowest()
	}
	for s.best != nil && s.width < s.horizon && time.Until(end) > shortestStep && !s.finished() {
		s.begin("improving the plan")
		before := s.cost
		if err := s.pass(end); err != nil {
			return err
		}
		if before-s.cost < 0.1*(before-s.bound) {
			s.width += (s.width + 1) / 2
		}
	}
	return nil
}

func (s *search) pass(end time.Time) error {
	values, step, margin, improved := s.best, (s.width+1)/2, s.margin(), false
	for w := (window{1, s.width}); w.last-step < s.horizon && time.Until(end) > shortestStep; w = (window{w.first + step, w.last + step}) {
		near := window{w.first - margin, w.last + margin}
		solution, err := s.solve(mip.Scope{Values: values, Start: true, Role: func(v mip.Var) mip.Role {
			if t := s.period[v]; !near.has(t) || !w.has(t) && s.isDecision(v) {
				return mip.Fixed
			}
			return s.freeRole(v, s.roundTrips)
		}}, mip.Limits{Time: max(s.allowance(w, step, end), min(hurriedStep, time.Until(end))), Gap: improvingGap, Stake: s.stake(w), Quick: true})
		if err := s.tolerate(err); err != nil {
			return err
		}
		if solution.Values != nil && solution.Cost < s.problem.Cost(values)*(1-provenGap) {
			values, improved = solution.Values, true
		}
	}
	if !improved {
		return nil
	}
	return s.settleSweep(values)
}

// settleSweep first finds the best quantities for the whole horizon, which no window saw, before whole vehicles pin them down.
func (s *search) settleSweep(values []float64) error {
	if !s.roundTrips {
		return s.settle(values)
	}
	solution, err := s.solve(mip.Scope{Values: values, Role: func(v mip.Var) mip.Role {
		if s.isDecision(v) {
			return mip.Fixed
		}
		return mip.Relaxed
	}}, mip.Limits{})
	if err := s.tolerate(err); err != nil {
		return err
	}
	if solution.Values != nil {
		values = solution.Values
	}
	return s.settle(values)
}
