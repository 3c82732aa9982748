package milp

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

const (
	// provenGap is the share of its cost within which a plan must be of the bound to be called optimal.
	provenGap = 1e-7
	// grace is how long past the time limit a solver may run before it is ended.
	grace = time.Second
)

var errInfeasible = errors.New("no plan exists")

// A search closes in on the optimum from both sides, with one solver process at a time.
type search struct {
	*formulation
	ctx      context.Context
	solver   mip.Solver
	options  Options
	deadline time.Time

	// best has whole numbers throughout; cost is what the solver said of it. They are nil and infinite until there is a plan.
	best        []float64
	cost, bound float64
	// roundTrips is set where vehicles are relaxed, and rounded up afterwards.
	roundTrips bool
	// relaxed is the cost of the linear relaxation, and prices are its duals.
	relaxed float64
	prices  []float64
	// width is that of the windows in which the plan is being improved.
	width int
	// settling is the longest that settle has taken, which is kept back from the time limit.
	settling time.Duration
	stage    string
	// failure is the last crash of the solver that the search outlived.
	failure error
}

// run goes through the stages until the gap is closed or the time is up.
func (s *search) run() error {
	for _, stage := range []func() error{
		s.startFromPolicies, s.relaxWithoutCuts, s.relax, s.branchIfSmall, s.relaxAndFix,
		func() error { return s.fixAndOptimise(s.share(0.7)) },
		s.branch,
		func() error { return s.fixAndOptimise(s.share(1)) },
	} {
		if s.finished() {
			break
		}
		if err := stage(); err != nil {
			return err
		}
	}
	return s.ctx.Err()
}

func (s *search) begin(stage string) {
	s.stage = stage
	s.report()
}

func (s *search) within(gap float64) bool {
	return s.best != nil && s.cost-s.bound <= gap*s.bound+1e-9*s.costScale()
}

// costScale is what the dearest single variable costs, which a solver's error in a cost near zero scales with.
func (s *search) costScale() (scale float64) {
	if s.bound > 0 {
		return 0
	}
	for _, c := range s.problem.Columns {
		scale = max(scale, c.Cost*c.Unit)
	}
	return scale
}

func (s *search) finished() bool { return s.within(max(provenGap, s.options.Gap)) || s.left() <= 0 }

func (s *search) left() time.Duration { return time.Until(s.deadline) - 2*s.settling }

// share returns when a share of the remaining time will have passed.
func (s *search) share(of float64) time.Time {
	return time.Now().Add(time.Duration(of * float64(s.left())))
}

func (s *search) report() {
	if s.options.Progress != nil {
		s.options.Progress(Progress{Stage: s.stage, LowerBound: s.bound, PlanCost: s.cost})
	}
}

func (s *search) solve(scope mip.Scope, limits mip.Limits) (mip.Solution, error) {
	if limits.Deadline.IsZero() {
		limits.Deadline = s.deadline.Add(grace)
	}
	return s.solver.Solve(s.ctx, &s.problem, scope, limits)
}

// refutes reports whether the plan in hand shows a bound to be the solver's numerical trouble.
func (s *search) refutes(bound float64) bool { return bound > s.cost*(1+CostTolerance) }

func (s *search) raiseBound(bound float64) {
	if bound > s.bound && !s.refutes(bound) {
		s.bound = min(bound, s.cost)
		s.report()
	}
}

// tolerate lets the search go on after a solver has crashed, once there is a plan to show.
func (s *search) tolerate(err error) error {
	if _, crashed := errors.AsType[*mip.Failure](err); crashed && s.best != nil {
		s.failure = err
		return nil
	}
	return err
}

// settle makes a plan of a solution, if it can, and keeps the cheapest so far. It rounds the whole numbers and
// has the solver find the quantities again, so that no goods slip through a gate that is only nearly shut.
func (s *search) settle(values []float64) error {
	began := time.Now()
	defer func() { s.settling = max(s.settling, time.Since(began)) }()
	values = slices.Clone(values)
	s.round(values)
	for range 3 {
		solution, err := s.solve(mip.Scope{Values: values, Role: func(v mip.Var) mip.Role {
			if s.problem.Columns[v].Integer {
				return mip.Fixed
			}
			return mip.Free
		}}, mip.Limits{})
		if solution.Status != mip.Optimal {
			return s.tolerate(err)
		}
		if solution.Cost < s.cost {
			s.best, s.cost = slices.Clone(solution.Values), solution.Cost
			if s.refutes(s.bound) {
				s.bound = 0
				s.raiseBound(s.relaxed)
			}
			s.bound = min(s.bound, s.cost)
			s.report()
		}
		// The new quantities may leave a vehicle or an order empty.
		if values = solution.Values; !s.round(values) {
			break
		}
	}
	return nil
}
