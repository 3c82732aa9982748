package milp

import (
	"math"
	"slices"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/sim/scenario"
)

var unbounded = math.Inf(1)

// A formulation is the program for some first periods of a scenario, and what its columns mean.
// Numbers in brackets are the equations of Abdelmaguid and Marzouk, section 2.
type formulation struct {
	*facts
	labels  *labels
	problem mip.Problem
	horizon int

	// one is fixed at 1, and carries the costs that no decision changes: solvers disagree on how a file gives a constant.
	one    mip.Var
	points []pointVars
	lines  [][]*recipeVars     // by line, then in the order of its Makes
	trips  [][]series[mip.Var] // by lane, then in the order of its Vehicles
	// laneOrders are by lane, in the period in which the order is placed.
	laneOrders []series[mip.Var]

	// period and isTrip describe each column. An order belongs to the period in which it falls due.
	period []int
	isTrip []bool
	gates  []gate
}

type pointVars struct {
	stock series[mip.Var]
	// unmet is the demand of the last period that is not served, where the formulation allows any.
	unmet   mip.Var
	recipes []*recipeVars
	// carriers are the ways in which goods leave for it, in the order of its lane's Vehicles.
	carriers []carrier
	// order and placed are by the period of the order. They are nil where ordering is free and
	// has no terms, so that each shipment is simply ordered in time.
	order, placed series[mip.Var]
	waiting       series[mip.Var]

	goodsUnderWay, ordersUnderWay series[float64]
	// most is the most that it is worth taking in from a period on.
	most series[float64]
	unit float64
}

type recipeVars struct {
	line, point       int
	making            *scenario.Making
	make, runs, setup series[mip.Var]
	// least is the smallest run: 1 or 0.
	least float64
}

type carrier struct {
	vehicle int // or scenario.None
	ship    series[mip.Var]
}

// A gate is a row in which a whole number must be large enough for some flow: flow ≤ size × number.
type gate struct {
	number     mip.Var
	flow       mip.Sum
	size, unit float64
}

// A variant is how a formulation departs from the model proper.
type variant struct {
	horizon int
	// plain leaves out the cuts.
	plain bool
	// elastic lets the last period's demand go unmet.
	elastic bool
}

func formulate(f *facts, v variant) *formulation {
	m := &formulation{facts: f, labels: newLabels(f), horizon: v.horizon, points: make([]pointVars, len(f.layout.Points))}
	m.one = m.column(mip.Column{Name: "one", Lower: 1, Upper: 1}, 1)
	for _, p := range m.upward {
		m.points[p].goodsUnderWay, m.points[p].ordersUnderWay = m.underWay(p)
	}
	m.listRecipes()
	m.measure()
	m.addStock(v.elastic)
	m.addLines()
	m.addLanes()
	m.addOrders()
	for _, p := range m.upward {
		m.addBalances(p)
	}
	if !v.plain {
		m.addCuts()
	}
	if len(m.problem.Rows) == 0 { // as with suppliers alone; no solver reads a file without a row
		m.constrain("nothing_to_decide", mip.Sum{}.Plus(1, m.one), mip.Equal, 1)
	}
	return m
}

func (m *formulation) column(c mip.Column, period int) mip.Var {
	m.period, m.isTrip = append(m.period, period), append(m.isTrip, false)
	return m.problem.Add(c)
}

// quantity adds a column that counts units of a point's item.
func (m *formulation) quantity(name string, point, period int, cost float64) mip.Var {
	return m.column(mip.Column{Name: name, Cost: cost, Upper: unbounded, Unit: m.points[point].unit}, period)
}

func (m *formulation) binary(name string, period int, cost float64) mip.Var {
	return m.column(mip.Column{Name: name, Cost: cost, Upper: 1, Integer: true}, period)
}

// constrain adds a row. One without terms is left out, unless it cannot hold.
func (m *formulation) constrain(name string, terms mip.Sum, sense mip.Sense, limit float64) {
	if len(terms) == 0 {
		if limit == 0 || sense == mip.AtMost && limit > 0 || sense == mip.AtLeast && limit < 0 {
			return
		}
		terms, sense, limit = terms.Plus(1, m.one), mip.Equal, 0
	}
	m.problem.Rows = append(m.problem.Rows, mip.Row{Name: name, Terms: terms, Sense: sense, Limit: limit})
}

func (m *formulation) addGate(name string, g gate) {
	m.constrain(name, slices.Clone(g.flow).Plus(-g.size, g.number), mip.AtMost, 0)
	m.gates = append(m.gates, g)
}

// noVars returns a series in which no period has a column yet.
func (m *formulation) noVars() series[mip.Var] {
	return slices.Repeat([]mip.Var{mip.None}, m.horizon+1)
}

// at returns a period's column, or none if the period is out of the series.
func at(vars series[mip.Var], period int) mip.Var {
	if period < 0 || period >= len(vars) {
		return mip.None
	}
	return vars[period]
}

func (m *formulation) addStock(elastic bool) {
	for p := range m.points {
		v := &m.points[p]
		if v.unmet = mip.None; m.isSupplier(p) {
			continue
		}
		v.stock = m.noVars()
		for t := 1; t <= m.horizon; t++ {
			v.stock[t] = m.quantity(name("stock", m.labels.point(p), t), p, t, m.row(p).HoldingCost)
		}
		if demand := m.demand(p, m.horizon); elastic && demand > 0 {
			v.unmet = m.column(mip.Column{Name: name("unmet", m.labels.point(p), m.horizon), Upper: demand, Unit: v.unit}, m.horizon)
		}
	}
}

// made adds a multiple of what a point's lines make in a period.
func (m *formulation) made(sum mip.Sum, factor float64, point, period int) mip.Sum {
	for _, r := range m.points[point].recipes {
		sum = sum.Plus(factor, at(r.make, period))
	}
	return sum
}

// shipped adds a multiple of what leaves for a point in a period.
func (m *formulation) shipped(sum mip.Sum, factor float64, point, period int) mip.Sum {
	for _, c := range m.points[point].carriers {
		sum = sum.Plus(factor, at(c.ship, period))
	}
	return sum
}

// given is the stock that a point has at the start of a period without any decision.
func (m *formulation) given(point, period int) float64 {
	if period == 1 {
		return m.opening(point) + m.points[point].goodsUnderWay[1]
	}
	return m.points[point].goodsUnderWay[period]
}

// addBalances is [3], [4] and [5] for any stock point:
//
//	stock before + arrivals + made − drawn by lines − shipped − stock after = demand
//
// Lines, and customers who do not wait, come too early for what is made in the period or comes with lead time 0.
func (m *formulation) addBalances(p int) {
	v, at, label := &m.points[p], &m.layout.Points[p], m.labels.point(p)
	fillsLate, losesSales := at.Made || m.leadTime(p) == 0, m.row(p).Unmet == scenario.Lost
	for t := 1; t <= m.horizon; t++ {
		demand, unmet := m.demand(p, t), mip.None
		if t == m.horizon {
			unmet = v.unmet
		}
		if isDown(m.node(p).Down, t) {
			m.constrain(name("down", label, t), mip.Sum{}.Plus(1, unmet), mip.AtLeast, demand)
		}
		sum := mip.Sum{}.Plus(1, v.stock[t-1])
		for _, u := range m.uses[p] {
			sum = m.made(sum, -u.perUnit, u.product, t)
		}
		if fillsLate && losesSales {
			m.constrain(name("on_hand_in_time", label, t), slices.Clone(sum).Plus(1, unmet), mip.AtLeast, demand-m.given(p, t))
		} else if fillsLate && len(m.uses[p]) > 0 {
			m.constrain(name("on_hand_in_time", label, t), slices.Clone(sum), mip.AtLeast, -m.given(p, t))
		}
		if sum = m.made(sum, 1, p, t); !at.Made {
			sum = m.shipped(sum, 1, p, t-m.leadTime(p))
		}
		for _, buyer := range at.Buyers {
			sum = m.shipped(sum, -1, buyer, t)
		}
		m.constrain(name("balance", label, t), sum.Plus(1, unmet).Plus(-1, v.stock[t]), mip.Equal, demand-m.given(p, t))
	}
}
