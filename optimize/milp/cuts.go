package milp

import (
	"math"
	"slices"
	"strconv"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

// longestCut is the most periods that a cut looks ahead. The model grows with its square, so a large one looks less far.
func (m *formulation) longestCut() int { return min(12, max(2, 200_000/(len(m.points)*m.horizon))) }

// addCuts adds rows that every plan obeys and the linear relaxation does not. Their names, and those of their own columns, begin with cut_.
func (m *formulation) addCuts() {
	needs := m.netNeeds()
	means := make([]float64, len(needs))
	for p, need := range needs {
		means[p] = total(need) / float64(m.horizon)
	}
	for _, p := range m.upward {
		if means[p] > 0 {
			m.addLotCuts(p, needs[p], m.taps(p, means))
		}
	}
	m.addTurnCuts()
}

// netNeeds returns what each point must take in, period by period, if all is left to the last moment and nothing
// has a capacity: its demand and its dependents' needs, less its opening stock and goods under way.
// A bought item's needs are by the period in which they leave the sender.
func (m *formulation) netNeeds() []series[float64] {
	needs := newSeries[float64](len(m.points), m.horizon)
	for _, p := range m.upward {
		lead, stock, dependents := 0, 0.0, m.dependents(p)
		if !m.layout.Points[p].Made {
			lead = m.leadTime(p)
		}
		for t := 1; t <= m.horizon; t++ {
			gross := m.demand(p, t)
			for _, u := range dependents {
				gross += u.perUnit * needs[u.product][t]
			}
			// A minute need waits for a larger one: as a factor in a cut, it would throw a solver.
			if stock += m.given(p, t) - gross; stock < -1e-4*m.points[p].unit && t > lead {
				needs[p][t-lead], stock = -stock, 0
			}
		}
	}
	return needs
}

// A tap is the whole numbers that must be above zero for a point to take anything in.
type tap struct {
	// open is at least 1 in any period with an inflow. opened is at least 1 if that period is the first of a stretch.
	open, opened func(period int) []mip.Var
	// reach is how many periods one inflow is likely to last.
	reach int
	// owed is what is already ordered at the close of a period, and may come without opening the tap.
	owed series[mip.Var]
}

// taps takes the mean need of every point.
func (m *formulation) taps(p int, need []float64) (taps []tap) {
	v := &m.points[p]
	// The economic cycle, √(2 × fixed cost / (holding cost × need)), and half as much again.
	reach := func(fixedCost float64, sharers ...int) int {
		holding := 0.0
		for _, sharer := range sharers {
			holding += m.row(sharer).HoldingCost * need[sharer]
		}
		if fixedCost == 0 {
			return 0
		}
		return int(min(float64(m.longestCut()), math.Round(1.5*math.Sqrt(2*fixedCost/holding))))
	}
	if m.layout.Points[p].Made {
		cost, rivals := 0.0, 0
		for _, r := range v.recipes {
			cost, rivals = max(cost, r.making.SetupCost), max(rivals, len(m.lines[r.line]))
		}
		return []tap{{
			open:   func(t int) []mip.Var { return each(v.recipes, func(r *recipeVars) mip.Var { return r.runs[t] }) },
			opened: func(t int) []mip.Var { return each(v.recipes, func(r *recipeVars) mip.Var { return r.setup[t] }) },
			reach:  min(m.longestCut(), max(reach(cost, p), 1+(rivals+len(v.recipes)-1)/len(v.recipes))),
		}}
	}
	if cost := m.dearestOrder(p); cost > 0 && total(v.ordersUnderWay) == 0 {
		open := func(t int) []mip.Var {
			if t -= m.orderLag(p); at(v.order, t) != mip.None && v.placed[t] == mip.None {
				return []mip.Var{m.one} // an order is free in this period
			}
			return []mip.Var{at(v.placed, t)}
		}
		taps = append(taps, tap{open: open, opened: open, reach: max(2, reach(cost, p)), owed: v.waiting})
	}
	if lane := m.layout.Points[p].Lane; len(m.trips[lane]) > 0 && m.load(p) > 0 {
		cost := unbounded
		for nth := range m.trips[lane] {
			cost = min(cost, m.layout.FixedCost(m.Scenario, lane, nth))
		}
		open := func(t int) []mip.Var {
			return each(m.trips[lane], func(trips series[mip.Var]) mip.Var { return trips[t] })
		}
		taps = append(taps, tap{open: open, opened: open, reach: reach(cost, m.layout.Lanes[lane].Points...)})
	}
	return taps
}

func each[T any](all []T, pick func(T) mip.Var) []mip.Var {
	vars := make([]mip.Var, len(all))
	for i := range all {
		vars[i] = pick(all[i])
	}
	return vars
}

func (m *formulation) dearestOrder(p int) (cost float64) {
	for t := 1; t <= m.horizon; t++ {
		cost = max(cost, m.row(p).OrderCost.In(t)+m.lane(p).OrderCost.In(t))
	}
	return cost
}

// addLotCuts treats a point, with all that lies below it, as one lot-sizing problem. Let ahead(t) be its inflow up to t
// less its net needs up to t: its echelon stock, net of what it opened with. The need of period u is covered
// by ahead(t−1) unless the tap is open in t or is opened by u. So for each t ≤ l:
//
//	ahead(t−1) ≥ Σ[u = t…l] need(u) × (1 − open(t) − opened(t+1) − … − opened(u))
//
// These are the (l, S) inequalities of lot sizing in their Wagner–Whitin form, with start-ups for lines.
func (m *formulation) addLotCuts(p int, need series[float64], taps []tap) {
	taps = slices.DeleteFunc(taps, func(t tap) bool { return t.reach < 2 })
	if len(taps) == 0 {
		return
	}
	label, ahead := m.labels.point(p), m.noVars()
	for t := 1; t <= m.horizon; t++ {
		ahead[t] = m.quantity(name("cut_ahead", label, t), p, t, 0)
		inflow := m.shipped(m.made(nil, 1, p, t), 1, p, t)
		m.constrain(name("cut_ahead_balance", label, t), inflow.Plus(1, ahead[t-1]).Plus(-1, ahead[t]), mip.Equal, need[t])
	}
	for i, tap := range taps {
		for t := 1; t <= m.horizon; t++ {
			for last := t; last < t+tap.reach && last <= m.horizon; last++ {
				if sum, ok := m.lotCut(tap, need[:last+1], t); ok {
					kind := "cut_lots" + strconv.Itoa(i+1)
					m.constrain(name(kind, label+","+strconv.Itoa(t), last), sum.Plus(1, ahead[t-1], at(tap.owed, t-1)), mip.AtLeast, total(need[t:last+1]))
				}
			}
		}
	}
}

// lotCut returns the tap's side of the cut from a period to the last of the needs, and whether that cut says anything new.
func (m *formulation) lotCut(tap tap, need series[float64], first int) (sum mip.Sum, useful bool) {
	for u := first; u < len(need); u++ {
		vars := tap.opened(u)
		if u == first {
			vars = tap.open(u)
		}
		if slices.Contains(vars, m.one) {
			return nil, false
		}
		sum = sum.Plus(total(need[u:]), vars...)
	}
	return sum, need[len(need)-1] > 0
}
