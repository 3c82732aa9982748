package milp

import (
	"slices"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/sim/scenario"
)

func (m *formulation) addOrders() {
	m.laneOrders = make([]series[mip.Var], len(m.Lanes))
	for l, at := range m.layout.Lanes {
		m.laneOrders[l] = m.noVars()
		for _, p := range at.Points {
			if m.ordersMatter(p) {
				m.addOrdering(p)
				m.addFilling(p)
			}
		}
	}
}

func costsAnything(c scenario.PeriodCost) bool { return c.Flat > 0 || total(c.ByPeriod) > 0 }

// packOf returns what a row's orders are multiples of, or 0.
func packOf(row *scenario.Stock) float64 {
	if row.WholeUnits {
		return max(1, row.PackSize)
	}
	return row.PackSize
}

// ordersMatter reports whether a point's orders are more than a formality that comes before each shipment.
func (m *formulation) ordersMatter(p int) bool {
	row := m.row(p)
	return costsAnything(row.OrderCost) || costsAnything(m.lane(p).OrderCost) || row.MinOrder > 0 || packOf(row) > 0 ||
		m.node(p).Down != nil || total(m.points[p].ordersUnderWay) > 0
}

func (m *formulation) addOrdering(p int) {
	v, row, label := &m.points[p], m.row(p), m.labels.point(p)
	v.order, v.placed = m.noVars(), m.noVars()
	for t, due := 1, 1+m.orderLag(p); due <= m.horizon; t, due = t+1, due+1 {
		if isDown(m.node(p).Down, t) {
			continue
		}
		v.order[t] = m.quantity(name("order", label, t), p, due, 0)
		ordered := mip.Sum{{Var: v.order[t], Factor: 1}}
		if pack := packOf(row); pack > 0 {
			packs := m.column(mip.Column{Name: name("packs", label, t), Upper: unbounded, Integer: true}, due)
			m.constrain(name("whole_packs", label, t), ordered.Plus(-pack, packs), mip.Equal, 0)
		}
		laneCost := m.lane(p).OrderCost.In(t)
		if row.OrderCost.In(t) == 0 && laneCost == 0 && row.MinOrder == 0 {
			continue
		}
		v.placed[t] = m.binary(name("orders", label, t), due, row.OrderCost.In(t))
		m.addGate(name("order_placed", label, t), gate{v.placed[t], ordered, v.most[due], v.unit})
		if row.MinOrder > 0 {
			m.constrain(name("min_order", label, t), ordered.Plus(-row.MinOrder, v.placed[t]), mip.AtLeast, 0)
		}
		if laneCost > 0 {
			m.chargeLane(p, t, laneCost)
		}
	}
}

// chargeLane pays a lane's order cost once in a period, however many of its items are ordered.
func (m *formulation) chargeLane(p, t int, cost float64) {
	lane, placed := m.layout.Points[p].Lane, m.points[p].placed[t]
	if len(m.layout.Lanes[lane].Points) == 1 {
		m.problem.Columns[placed].Cost += cost
		return
	}
	if m.laneOrders[lane][t] == mip.None {
		m.laneOrders[lane][t] = m.binary(name("lane_orders", m.labels.lane(lane), t), m.period[placed], cost)
	}
	m.addGate(name("lane_order_placed", m.labels.point(p), t), gate{m.laneOrders[lane][t], mip.Sum{}.Plus(1, placed), 1, 1})
}

// addFilling ties shipments to orders: waiting before + falling due = shipped + waiting after.
// The sender pays its shortage cost on what waits, as in any run.
func (m *formulation) addFilling(p int) {
	v, label, source := &m.points[p], m.labels.point(p), m.layout.Points[p].Source
	cost := m.row(source).ShortageCost
	if m.isSupplier(source) {
		cost = 0
	}
	v.waiting = m.noVars()
	for t, most := range m.mayWait(p)[:m.horizon+1] {
		if t == 0 {
			continue
		}
		if most > 0 {
			v.waiting[t] = m.column(mip.Column{Name: name("waiting", label, t), Cost: cost, Upper: most, Unit: v.unit}, t)
		}
		sum := m.shipped(nil, 1, p, t).Plus(1, v.waiting[t]).Plus(-1, v.waiting[t-1], at(v.order, t-m.orderLag(p)))
		m.constrain(name("fill", label, t), sum, mip.Equal, m.dueUnderWay(p, t))
	}
}

func (m *formulation) dueUnderWay(p, t int) float64 {
	return m.points[p].ordersUnderWay[max(0, t-m.lane(p).PromisedTime)]
}

// mayWait returns how much of a point's due orders may be unfilled at each close.
//
// An order that waits is a shortage at its sender, and to allow that freely would let one order in period 1 stand
// for all of them. So orders wait only where they must, and as far as they did in a run that the bound is to hold for.
func (m *formulation) mayWait(p int) series[float64] {
	most, underWay := make(series[float64], m.Periods+1), 0.0
	var runs []*run
	if m.gainsByWaiting(p) {
		runs = m.covered()
	}
	for t := 1; t <= m.Periods; t++ {
		if underWay += m.dueUnderWay(p, t); !m.isSupplier(m.layout.Points[p].Source) {
			most[t] = underWay
		}
		for _, r := range runs {
			most[t] = max(most[t], r.waiting[p][t])
		}
		if m.blocked(p, t) {
			most[t] = unbounded
		}
	}
	return most
}

// gainsByWaiting is false where every order leaves whole and costs the same in any period:
// a run's late orders could then have been placed later, for no more.
func (m *formulation) gainsByWaiting(p int) bool {
	sender, lane := m.node(m.layout.Points[p].Source), m.lane(p)
	whole := sender.Shipping == scenario.Complete || sender.Shipping == "" && len(sender.Lines) > 0
	varies := func(c scenario.PeriodCost) bool {
		return slices.ContainsFunc(c.ByPeriod, func(cost float64) bool { return cost != c.ByPeriod[0] })
	}
	sharesCost := costsAnything(lane.OrderCost) && len(m.layout.Lanes[m.layout.Points[p].Lane].Points) > 1
	return !whole || sender.Allocation == scenario.Proportional || varies(m.row(p).OrderCost) || varies(lane.OrderCost) || sharesCost ||
		m.node(p).Down != nil || total(m.points[p].ordersUnderWay) > 0
}
