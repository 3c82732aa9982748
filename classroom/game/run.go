package game

import (
	"context"
	"slices"

	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A run is one simulation, followed from a seat.
type run struct {
	sc     *scenario.Scenario
	layout *scenario.Layout
	node   int
	points []int // those that the seat buys, in the order of items

	items   []Item
	cost    []float64
	reviews []records.Order
	// events are those since the seat's last review, up to the turn's own.
	events []datedEvent
	// demand and orders are by period: all customers', and each node's.
	demand []float64
	orders [][]float64
	result records.Result
}

type datedEvent struct {
	period int
	event  records.Event
}

// follow simulates up to a period. Given a turn, it keeps the events that lead up to it.
func follow(ctx context.Context, sc *scenario.Scenario, node, last int, turn *Turn) (*run, error) {
	sim, err := engine.New(sc)
	if err != nil {
		return nil, err
	}
	r := &run{sc: sc, layout: sim.Layout(), node: node, points: boughtAt(sim.Layout(), node), orders: make([][]float64, len(sc.Nodes))}
	for _, point := range r.points {
		r.items = append(r.items, r.item(point))
	}
	sim.Observe(func(p *records.Period) {
		r.addRows(p)
		r.addEvents(p, turn)
	})
	for range last {
		if err := sim.RunFor(ctx, 1); err != nil {
			return nil, err
		}
		r.result = sim.Result()
		r.cost = append(r.cost, r.result.Nodes[node].Total)
	}
	return r, nil
}

func (r *run) addRows(p *records.Period) {
	for i, point := range r.points {
		row := p.Points[point]
		r.items[i].History = append(r.items[i].History, Row{
			Arrived: row.Arrived, Asked: row.Demand + row.OrdersSeen + row.Used, Ordered: row.Ordered,
			OnHand: row.OnHand, Backlog: row.Backlog, NetStock: row.OnHand - row.Backlog, OnOrder: row.OnOrder,
		})
	}
	r.demand = append(r.demand, 0)
	for node := range r.orders {
		r.orders[node] = append(r.orders[node], 0)
	}
	for point, row := range p.Points {
		r.demand[p.Number-1] += row.Demand
		r.orders[r.layout.Points[point].Node][p.Number-1] += row.Ordered
	}
}

func (r *run) addEvents(p *records.Period, turn *Turn) {
	keeping := turn != nil
	for _, event := range p.Events {
		order, isOrder := event.(records.Order)
		switch {
		case !isOrder || order.Down || !slices.Contains(r.points, order.Point):
			if keeping {
				r.events = append(r.events, datedEvent{p.Number, event})
			}
			continue
		case keeping && p.Number == turn.Period:
			keeping = false // the rest of the period is still to come
		case keeping:
			r.events = r.events[:0]
		}
		r.reviews = append(r.reviews, order)
	}
}

// stopAt fills in the turn, and forgets the rest of its period, in which a policy ordered for the student.
func (r *run) stopAt(turn *Turn, placed int) {
	explainer := explain.New(r.sc, r.layout)
	arrived := make([]float64, len(r.layout.Points))
	for _, e := range r.events {
		if arrival, ok := e.event.(records.Arrival); ok && e.period == turn.Period {
			arrived[arrival.Point] += arrival.Quantity
		}
		if news := explainer.Event(e.period, e.event); news.Node == r.sc.Nodes[r.node].Name {
			turn.News = append(turn.News, news)
		}
	}
	for _, order := range r.reviews[placed:] {
		s := order.Stock
		turn.Reviews = append(turn.Reviews, Review{
			Item: slices.Index(r.points, order.Point), Arrived: arrived[order.Point],
			Asked: s.Demand, OnHand: s.OnHand, Owed: s.Owed, OnOrder: s.OnOrder, Position: s.Position,
		})
	}
	r.cost = r.cost[:turn.Period-1]
	for i := range r.items {
		r.items[i].History = r.items[i].History[:turn.Period-1]
	}
}
