package lesson

import (
	"errors"
	"math"

	"github.com/scsim/scsim/models/bullwhip"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A measure is a figure of one replication.
type measure struct {
	name, title string
	percent     bool
	of          func(*records.Result) float64
}

var measures = [...]measure{
	{name: "total_cost", title: "Total cost", of: func(r *records.Result) float64 { return r.Costs.Total }},
	{name: "production_cost", title: "Production cost", of: func(r *records.Result) float64 { return r.Costs.Production }},
	{name: "inventory_cost", title: "Inventory cost", of: func(r *records.Result) float64 { return r.Costs.Inventory }},
	{name: "transport_cost", title: "Transport cost", of: func(r *records.Result) float64 { return r.Costs.Transport }},
	{name: "ordering_cost", title: "Ordering cost", of: func(r *records.Result) float64 { return r.Costs.Ordering }},
	{name: "shortage_cost", title: "Shortage cost", of: func(r *records.Result) float64 { return r.Costs.Shortage }},
	{name: "fill_rate", title: "Fill rate", percent: true, of: func(r *records.Result) float64 { return r.FillRate }},
	{name: "setups", title: "Setups", of: setups},
	{name: "demand_variance", title: "Variance of customers' demand", of: func(r *records.Result) float64 { return r.Demand.Variance }},
	{name: "order_variance", title: "Variance of the retailers' orders", of: func(r *records.Result) float64 { return lowest(r).Orders.Variance }},
	{name: "bullwhip", title: "Bullwhip: variance of orders ÷ variance of demand", of: func(r *records.Result) float64 { return lowest(r).Bullwhip }},
}

func (m *measure) show(value float64) string {
	switch {
	case m.percent:
		return showPercent(value)
	case m.name == "setups":
		return showWhole(value)
	}
	return showNumber(value)
}

func setups(r *records.Result) (count float64) {
	for _, line := range r.Lines {
		count += float64(line.Setups)
	}
	return count
}

func lowest(r *records.Result) records.EchelonResult {
	if len(r.Echelons) == 0 {
		return records.EchelonResult{Bullwhip: math.NaN()}
	}
	return r.Echelons[0]
}

// A formula gives a measure in closed form, or says what it assumes that the scenario lacks.
type formula struct {
	name, measure string
	of            func(*scenario.Scenario, *scenario.Layout) (float64, error)
}

var formulas = [...]formula{
	{"lee-padmanabhan-whang", "order_variance", batching},
	{"chen", "bullwhip", forecasting},
}

func sellers(sc *scenario.Scenario, layout *scenario.Layout) (points []int) {
	for i := range layout.Points {
		if layout.Stock(sc, i).Demand != nil {
			points = append(points, i)
		}
	}
	return points
}

// isPlain reports whether a stock point buys, in any quantity, for steady normal demand alone, which waits if it must.
func isPlain(sc *scenario.Scenario, layout *scenario.Layout, point int) bool {
	row, p := layout.Stock(sc, point), layout.Points[point]
	d := row.Demand
	return p.Lane != scenario.None && layout.Nodes[p.Node].Echelon == 1 && len(sc.Nodes[p.Node].Stock) == 1 &&
		row.Unmet != scenario.Lost && row.MinOrder == 0 && row.PackSize == 0 &&
		d.Type == scenario.Normal && d.Steps == nil && d.Trend == 0 && d.Season == nil
}

func batching(sc *scenario.Scenario, layout *scenario.Layout) (float64, error) {
	points := sellers(sc, layout)
	unfit := errors.New("retailers that are alike, with one item, one supplier, normal demand and `order_up_to`")
	if len(points) == 0 || !isPlain(sc, layout, points[0]) {
		return 0, unfit
	}
	first, demand := layout.Points[points[0]], layout.Stock(sc, points[0]).Demand
	chain := bullwhip.Batching{Retailers: len(points), Cycle: layout.Review(sc, first.Lane).Cycle, Mean: *demand.Mean, SD: *demand.SD}
	for _, point := range points {
		row, p := layout.Stock(sc, point), layout.Points[point]
		if !isPlain(sc, layout, point) || p.Source != first.Source || *row.Demand.Mean != chain.Mean || *row.Demand.SD != chain.SD ||
			row.Policy != nil && row.Policy.Type != scenario.OrderUpTo {
			return 0, unfit
		}
		if sc.Lanes[p.Lane].Review != nil || sc.Nodes[layout.Lanes[p.Lane].From].Ordering.Schedule != "" {
			return 0, errors.New("lanes that follow the scenario's own schedule")
		}
	}
	if sc.Ordering.Schedule == scenario.Synchronized {
		return chain.Synchronized(), nil
	}
	return chain.Balanced(), nil
}

func forecasting(sc *scenario.Scenario, layout *scenario.Layout) (float64, error) {
	points := sellers(sc, layout)
	unfit := errors.New("one retailer with one item and normal demand, which orders every period by a `forecast` with a `window`, and a fixed lead time")
	if len(points) != 1 || !isPlain(sc, layout, points[0]) {
		return 0, unfit
	}
	policy, index := layout.Stock(sc, points[0]).Policy, layout.Points[points[0]].Lane
	lane := &sc.Lanes[index]
	if policy == nil || policy.Window == 0 || layout.Review(sc, index).Cycle != 1 || lane.LeadTime != nil && lane.LeadTime.Values != nil {
		return 0, unfit
	}
	if policy.Horizon != nil {
		return bullwhip.MovingAverage(*policy.Horizon, policy.Window), nil
	}
	if sc.Nodes[layout.Lanes[index].From].Lines != nil {
		return 0, errors.New("a `horizon` in the policy, where the supplier has lines")
	}
	horizon := 1 + lane.OrderDelay + lane.PromisedTime
	if lane.LeadTime != nil {
		horizon += lane.LeadTime.Periods - 1
	}
	return bullwhip.MovingAverage(float64(horizon), policy.Window), nil
}
