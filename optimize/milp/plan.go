package milp

import (
	"context"
	"fmt"
	"math"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
)

// CostTolerance is the share by which the engine's charge for a plan may differ from the solver's objective.
const CostTolerance = 1e-6

// plan reads the decisions off a solution.
func (m *formulation) plan(values []float64) *records.Plan {
	value := func(v mip.Var) float64 {
		if v == mip.None {
			return 0
		}
		return values[v]
	}
	plan := &records.Plan{Periods: make([]records.PlannedPeriod, m.horizon)}
	for t := 1; t <= m.horizon; t++ {
		period := &plan.Periods[t-1]
		for _, line := range m.lines {
			for _, r := range line {
				if value(r.runs[t]) > 0 {
					period.Runs = append(period.Runs, records.PlannedRun{Line: r.line, Point: r.point, Quantity: value(r.make[t])})
				}
			}
		}
		for l, lane := range m.layout.Lanes {
			for nth, trips := range m.trips[l] {
				if count := value(trips[t]); count > 0 {
					period.Hires = append(period.Hires, records.PlannedHire{Lane: l, Vehicle: lane.Vehicles[nth], Count: count})
				}
			}
			for _, p := range lane.Points {
				m.planPurchases(period, p, t, value)
			}
		}
	}
	return plan
}

func (m *formulation) planPurchases(period *records.PlannedPeriod, p, t int, value func(mip.Var) float64) {
	v, inTime := &m.points[p], 0.0
	for _, c := range v.carriers {
		if quantity := value(c.ship[t]); quantity > 0 {
			period.Shipments = append(period.Shipments, records.PlannedShipment{Point: p, Vehicle: c.vehicle, Quantity: quantity})
		}
		inTime += value(at(c.ship, t+m.orderLag(p)))
	}
	quantity, placed := inTime, inTime > 0
	if v.order != nil {
		quantity = value(v.order[t])
		if placed = quantity > 0; v.placed[t] != mip.None {
			placed = value(v.placed[t]) > 0
		}
	}
	if placed {
		period.Orders = append(period.Orders, records.PlannedOrder{Point: p, Quantity: quantity})
	}
}

// replay has the engine carry out a plan, and checks it against what the solver said that it costs.
func (m *formulation) replay(ctx context.Context, plan *records.Plan, objective, slack float64) (records.Costs, error) {
	sim, err := engine.New(m.Scenario)
	if err != nil {
		return records.Costs{}, err
	}
	sim.Reset(m.replication)
	if err := sim.Replay(ctx, plan); err != nil {
		return records.Costs{}, fmt.Errorf("the engine cannot carry out the solver's plan: %w", err)
	}
	result := sim.Result()
	for p, point := range result.Points {
		if point.Late > 0 {
			return records.Costs{}, fmt.Errorf("in the engine, the solver's plan leaves %g of the demand for %q at %q unmet", point.Late, m.row(p).Item, m.node(p).Name)
		}
	}
	if charged := result.Costs.Total; !(math.Abs(charged-objective) <= CostTolerance*objective+slack) {
		return records.Costs{}, fmt.Errorf("the engine charges %.10g for the plan, but the solver said %.10g", charged, objective)
	}
	return result.Costs, nil
}
