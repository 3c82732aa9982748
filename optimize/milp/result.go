package milp

import (
	"fmt"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A Result is a bound, a plan, and the scenario's own policies against both.
type Result struct {
	// LowerBound is what no plan can beat, nor any run that it covers.
	LowerBound float64 `json:"lower_bound"`
	// PlanCost is the total that the engine charged for Plan, and PlanCosts its elements.
	PlanCost  float64       `json:"plan_cost"`
	PlanCosts records.Costs `json:"plan_costs"`
	// Objective is what the solver said that Plan costs.
	Objective float64 `json:"objective"`
	// Gap is PlanCost / LowerBound − 1. Like every such share here, it is nil where it would divide by zero.
	Gap *float64 `json:"gap"`
	// Optimal reports whether the plan is proven to be the cheapest.
	Optimal bool `json:"optimal"`
	// Policies are the scenario as written, then under the balanced and synchronized schedules if it has neither.
	Policies []PolicyResult `json:"policies"`

	Solver      string   `json:"solver"`
	Seconds     float64  `json:"seconds"`
	Seed        uint64   `json:"seed"`
	Replication int      `json:"replication"`
	Periods     int      `json:"periods"`
	Size        Size     `json:"size"`
	Warnings    []string `json:"warnings,omitempty"`

	Plan *records.Plan `json:"-"`
}

// A PolicyResult is a run of the scenario's policies under one schedule, on the plan's demand.
type PolicyResult struct {
	Schedule scenario.Schedule `json:"schedule"`
	Costs    records.Costs     `json:"costs"`
	FillRate float64           `json:"fill_rate"`
	// AbovePlan and AboveBound are its total over theirs, less 1.
	AbovePlan  *float64 `json:"above_plan"`
	AboveBound *float64 `json:"above_bound"`
	// The bound does not cover a run that had a Shortage at a customer, or OtherOpeningStock than the plan's.
	Shortage          bool `json:"shortage"`
	OtherOpeningStock bool `json:"other_opening_stock"`
}

// Covered reports whether the lower bound holds for the run.
func (p PolicyResult) Covered() bool { return !p.Shortage && !p.OtherOpeningStock }

func excess(cost, over float64) *float64 {
	switch {
	case cost == over:
		return new(0.0)
	case over <= 0:
		return nil
	}
	return new(cost/over - 1)
}

// compare adds the runs, and fails if one that the bound covers costs less.
func (r *Result) compare(f *facts) error {
	for _, run := range f.runs {
		cost := run.result.Costs.Total
		policy := PolicyResult{
			Schedule: run.schedule, Costs: run.result.Costs, FillRate: run.result.FillRate,
			AbovePlan: excess(cost, r.PlanCost), AboveBound: excess(cost, r.LowerBound),
			Shortage: run.hadShortage(), OtherOpeningStock: !run.opensLike(f.runs[0]),
		}
		if policy.Covered() && cost < r.LowerBound*(1-CostTolerance) {
			return fmt.Errorf("%s gave a lower bound of %.10g, but the %s run costs %.10g; try another solver", r.Solver, r.LowerBound, run.schedule, cost)
		}
		r.Policies = append(r.Policies, policy)
	}
	return nil
}
