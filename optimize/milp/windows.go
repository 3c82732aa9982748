package milp

import (
	"slices"
	"time"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

var (
	// windowIntegers is about how many whole numbers a window starts with.
	windowIntegers = 40
	// windowGap is the share of a window's part of the cost that it may leave on the table.
	windowGap = 1e-3
)

// A window is the periods whose whole numbers are being decided.
type window struct{ first, last int }

func (w window) has(period int) bool { return w.first <= period && period <= w.last }

func (w window) widened(by int) window { return window{w.first - by, w.last + by} }

// firstWidth returns a width that holds about windowIntegers decisions.
func (s *search) firstWidth() int {
	decisions := 0
	for v, c := range s.problem.Columns {
		if c.Integer && s.freeRole(mip.Var(v), s.roundTrips) == mip.Free {
			decisions++
		}
	}
	return max(2, windowIntegers*s.horizon/max(1, decisions))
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

// limits give a window up to twice its share of the time until the end of its sweep.
func (s *search) limits(w window, step int, end time.Time) mip.Limits {
	stepsLeft := max(0, s.horizon-w.last)/step + 1
	return mip.Limits{Time: 2 * time.Until(end) / time.Duration(stepsLeft+1), Gap: windowGap, Quick: true}
}

// relaxAndFix builds a plan from the first period on. Each step decides a window's whole numbers, with those before it
// fixed and those after it relaxed, and keeps the first half. It looks only a little way ahead, which is quick, unless that leads
// to a dead end.
func (s *search) relaxAndFix() error {
	width := s.firstWidth()
	if width >= s.horizon {
		return nil
	}
	values, err := s.sweep(width, width+s.margin(), s.share(0.5))
	if values == nil && err == nil {
		values, err = s.sweep(width, s.horizon, s.share(0.5))
	}
	if values == nil {
		return s.tolerate(err)
	}
	return s.settle(values)
}

func (s *search) sweep(width, sight int, end time.Time) ([]float64, error) {
	values, step := make([]float64, len(s.problem.Columns)), (width+1)/2
	if STEP>0 {step=STEP}
	for w := (window{1, width}); s.left() > 0; w = (window{w.first + step, w.last + step}) {
		seen := w.widened(sight)
		if BACK>0 {seen.first=w.first-BACK}
		scope := mip.Scope{Values: values, Role: func(v mip.Var) mip.Role {
			switch t, role := s.period[v], s.freeRole(v, s.roundTrips); {
			case t > seen.last:
				return mip.Dropped
			case t > w.last:
				return mip.Relaxed
			case t < seen.first, t < w.first && s.problem.Columns[v].Integer && role == mip.Free:
				return mip.Fixed
			default:
				return role
			}
		}}
		solution, err := s.solve(scope, s.limits(w, step, end))
		if err == nil && solution.Status == mip.Unsolved { // the sweep cannot go on without one, so take the first that comes
			solution, err = s.solve(scope, mip.Limits{Time: s.left() / 2, Gap: 0.99})
		}
		if values = solution.Values; values == nil || w.last >= s.horizon {
			return values, err
		}
	}
	return nil, nil
}

var STEP, BACK int

// fixAndOptimise frees one window of the best plan at a time, and widens the windows when a pass gains little.
func (s *search) fixAndOptimise(end time.Time) error {
	if s.width == 0 {
		s.width = s.firstWidth() * 3 / 2
	}
	for s.best != nil && s.width < s.horizon && time.Now().Before(end) && !s.finished() {
		before := s.cost
		values, err := s.pass(end)
		if err == nil {
			err = s.settle(values)
		}
		if err != nil {
			return err
		}
		if before-s.cost < 0.05*(before-s.bound) {
			s.width += (s.width + 1) / 2
		}
	}
	return nil
}

func (s *search) pass(end time.Time) ([]float64, error) {
	values, step, margin := s.best, (s.width+1)/2, s.margin()
	for w := (window{1, s.width}); w.last-step < s.horizon && time.Now().Before(end); w = (window{w.first + step, w.last + step}) {
		near := w.widened(margin)
		solution, err := s.solve(mip.Scope{Values: values, Start: true, Role: func(v mip.Var) mip.Role {
			t, role := s.period[v], s.freeRole(v, s.roundTrips)
			if !near.has(t) || !w.has(t) && s.problem.Columns[v].Integer && role == mip.Free {
				return mip.Fixed
			}
			return role
		}}, s.limits(w, step, end))
		if err := s.tolerate(err); err != nil {
			return nil, err
		}
		if solution.Values != nil && solution.Cost < s.problem.Cost(values) {
			values = solution.Values
		}
	}
	return values, nil
}
