package milp

import (
	"errors"
	"fmt"
	"time"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

// An InfeasibleError is the first demand that no plan can meet.
type InfeasibleError struct {
	// Period is the first whose demand cannot all be met, along with all before it.
	Period     int
	Node, Item string
	// Demand is that of the stock point in the period. Short is how much of it is left unmet
	// by a plan that meets as much as possible of the period's demand.
	Demand, Short float64
	// Others counts the other stock points that such a plan leaves short.
	Others int
}

func (e *InfeasibleError) Error() string {
	text := fmt.Sprintf("no plan meets all demand: the first that cannot be met is in period %d, for %q at %q, where %.8g of the %.8g wanted is missing",
		e.Period, e.Item, e.Node, e.Short, e.Demand)
	if e.Others > 0 {
		text += fmt.Sprintf(" (other stock points short in that period: %d)", e.Others)
	}
	return text + "\n  The MILP allows no shortage. Raise an `initial` stock or a capacity, or shorten a lead time or an outage."
}

// diagnose finds the shortest horizon without a plan by bisection, then who goes short at its end.
func (s *search) diagnose() error {
	s.begin("finding the demand that cannot be met")
	feasible, infeasible := 0, s.horizon
	for infeasible-feasible > 1 {
		// Trouble mostly comes early, and short horizons are quick.
		horizon := min((feasible+infeasible)/2, 2*feasible+1)
		m := formulate(s.facts, variant{horizon: horizon, plain: true})
		solution, err := s.solveWithoutCosts(m, mip.Scope{AnySolution: true})
		switch {
		case err != nil:
			return err
		case solution.Status == mip.Unsolved:
			return undiagnosed(feasible+1, infeasible)
		case solution.Status == mip.Infeasible:
			infeasible = horizon
		default:
			feasible = horizon
		}
	}
	return s.shortfall(infeasible)
}

func undiagnosed(first, last int) error {
	return fmt.Errorf("no plan meets all demand: the first that cannot be met is in one of periods %d to %d; a longer time limit would tell which", first, last)
}

// solveWithoutCosts relaxes the vehicles, of which there are always enough.
func (s *search) solveWithoutCosts(m *formulation, scope mip.Scope) (mip.Solution, error) {
	scope.Role = func(v mip.Var) mip.Role {
		if m.isTrip[v] {
			return mip.Relaxed
		}
		return mip.Free
	}
	return s.solver.Solve(s.ctx, &m.problem, scope, mip.Limits{Time: time.Until(s.deadline), Deadline: s.deadline.Add(grace)})
}

func (s *search) shortfall(period int) error {
	m := formulate(s.facts, variant{horizon: period, plain: true, elastic: true})
	for v := range m.problem.Columns {
		m.problem.Columns[v].Cost = 0
	}
	for _, p := range m.upward {
		if unmet := m.points[p].unmet; unmet != mip.None {
			m.problem.Columns[unmet].Cost = 1
		}
	}
	solution, err := s.solveWithoutCosts(m, mip.Scope{})
	if err != nil {
		return err
	}
	if solution.Status != mip.Optimal {
		return fmt.Errorf("no plan meets all demand: the first that cannot be met is in period %d; a longer time limit would tell whose", period)
	}
	var first *InfeasibleError
	for p, v := range m.points {
		switch {
		case v.unmet == mip.None || solution.Values[v.unmet] == 0:
		case first == nil:
			first = &InfeasibleError{Period: period, Node: m.node(p).Name, Item: m.row(p).Item, Demand: m.demand(p, period), Short: solution.Values[v.unmet]}
		default:
			first.Others++
		}
	}
	if first == nil {
		return errors.New("the solver calls the model infeasible, yet finds no demand that cannot be met; try another solver")
	}
	return first
}
