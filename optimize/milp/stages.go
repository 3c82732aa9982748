package milp

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

const (
	// fewIntegers is how many a solver can usually settle by itself at once.
	fewIntegers = 150
	// manyRows is where a linear relaxation begins to take seconds.
	manyRows = 20_000
	// minorShare is the share of the cost under which whole vehicles are left until the rest is decided.
	minorShare = 0.01
)

var allRelaxed = mip.Scope{Role: func(mip.Var) mip.Role { return mip.Relaxed }}

// relaxWithoutCuts gets a weaker bound, several times sooner, for a model whose relaxation may outlast the time limit.
func (s *search) relaxWithoutCuts() error {
	if len(s.problem.Rows) < manyRows {
		return nil
	}
	s.begin("bounding")
	plain := formulate(s.facts, variant{horizon: s.horizon, plain: true})
	relaxed, err := s.solver.Solve(s.ctx, &plain.problem, allRelaxed, mip.Limits{Deadline: s.deadline.Add(grace)})
	if relaxed.Status == mip.Optimal {
		s.raiseBound(relaxed.Cost)
	}
	return err
}

// relax bounds the cost by the linear relaxation, and tries that with everything rounded up as a first plan.
func (s *search) relax() error {
	s.begin("bounding")
	relaxed, err := s.solve(allRelaxed, mip.Limits{})
	if relaxed.Status == mip.Infeasible && s.best == nil {
		return errInfeasible
	}
	if relaxed.Status != mip.Optimal {
		return err
	}
	s.raiseBound(relaxed.Cost)
	rounding := 0.0
	for v, trips := range relaxed.Values {
		if s.isTrip[v] {
			rounding += (math.Ceil(trips) - trips) * s.problem.Columns[v].Cost
		}
	}
	s.roundTrips = slices.Contains(s.isTrip, true) && rounding <= minorShare*relaxed.Cost
	s.relaxed, s.prices = relaxed.Cost, relaxed.Duals
	return s.settle(relaxed.Values)
}

// startFromPolicies keeps when a run's lines ran and its orders were placed, and finds the best quantities for that.
func (s *search) startFromPolicies() error {
	s.begin("starting from the policies")
	runs := s.covered()
	if len(runs) == 0 {
		runs = s.runs[:1] // with other quantities, it may have no shortage
	}
	cheapest := slices.MinFunc(runs, func(a, b *run) int { return cmp.Compare(a.result.Costs.Total, b.result.Costs.Total) })
	values, decided := s.decisionsOf(cheapest)
	solution, err := s.solve(mip.Scope{Values: values, Role: func(v mip.Var) mip.Role {
		if decided[v] {
			return mip.Fixed
		}
		return mip.Relaxed
	}}, mip.Limits{})
	if solution.Values == nil {
		return err
	}
	return s.settle(solution.Values)
}

func (s *search) branchIfSmall() error {
	if s.problem.Integers() > fewIntegers {
		return nil
	}
	_, err := s.branchUntil(s.share(0.3), false)
	return err
}

// branch gives the solver the whole model: first, where they matter little, without whole vehicles.
func (s *search) branch() error {
	if s.roundTrips {
		if solved, err := s.branchUntil(s.share(0.8), true); !solved || s.finished() {
			return err
		}
	}
	_, err := s.branchUntil(s.share(0.9), false)
	return err
}

func (s *search) branchUntil(end time.Time, relaxTrips bool) (solved bool, err error) {
	s.begin("branching")
	scope := mip.Scope{Values: s.best, Start: s.best != nil, Role: func(v mip.Var) mip.Role { return s.freeRole(v, relaxTrips) }}
	solution, err := s.solve(scope, mip.Limits{Time: time.Until(end), Gap: s.options.Gap / (1 + s.options.Gap), Stake: s.bound})
	if solution.Status == mip.Infeasible && s.best == nil {
		return true, errInfeasible
	}
	if err != nil || solution.Status == mip.Infeasible {
		return false, s.tolerate(err)
	}
	if solution.Values != nil && solution.Cost < s.cost {
		err = s.settle(solution.Values)
	}
	s.raiseBound(solution.Bound)
	return solution.Status == mip.Optimal, err
}

func (s *search) freeRole(v mip.Var, relaxTrips bool) mip.Role {
	if relaxTrips && s.isTrip[v] {
		return mip.Relaxed
	}
	return mip.Free
}
