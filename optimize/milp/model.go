// Package milp is the mixed-integer program of Abdelmaguid and Marzouk as a yardstick: the cheapest way to
// meet the demand of one run, known in advance, from that run's opening stock.
//
// New builds the model, which can be written as LP or MPS. Solve hands it to CBC or GLPK, replays the plan
// through the engine, and sets the balanced and synchronized schedules against the plan and the lower bound.
package milp

import (
	"context"
	"fmt"
	"io"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

// A Model is the program for one replication of a scenario.
type Model struct{ f *formulation }

// New builds the model for the demand and opening stock of a replication, counted from 1.
// It refuses, key by key, what the model cannot express. The scenario must not change while the model is in use.
func New(ctx context.Context, s *scenario.Scenario, replication int) (*Model, error) {
	if replication < 1 {
		return nil, fault.Newf("replications count from 1, so there is no replication %d", replication)
	}
	layout, err := s.Resolve(nil)
	if err != nil {
		return nil, err
	}
	if err := refusals(s, layout).Err(); err != nil {
		return nil, err
	}
	facts, err := gather(ctx, s, layout, replication)
	if err != nil {
		return nil, err
	}
	f := formulate(facts, variant{horizon: s.Periods})
	f.problem.Comments = append([]string{
		fmt.Sprintf("The supply chain MILP that scsim built for seed %d, replication %d.", s.Seed, replication),
		"A name ends in its period. Rows and columns that begin with cut_ only tighten the linear relaxation.",
	}, f.labels.legend...)
	return &Model{f}, nil
}

// A Size is how large a model is.
type Size struct {
	Variables   int `json:"variables"`
	Integers    int `json:"integers"`
	Constraints int `json:"constraints"`
}

// Size returns the size of the model as it is written, cuts included.
func (m *Model) Size() Size {
	p := &m.f.problem
	return Size{Variables: len(p.Columns), Integers: p.Integers(), Constraints: len(p.Rows)}
}

// WriteLP writes the model in CPLEX's LP format.
func (m *Model) WriteLP(w io.Writer) error { return m.f.problem.WriteLP(w) }

// WriteMPS writes the model in free MPS format.
func (m *Model) WriteMPS(w io.Writer) error { return m.f.problem.WriteMPS(w) }
