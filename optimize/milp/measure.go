package milp

import (
	"cmp"
	"slices"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

// largestCountedUnit is where a single piece gets lost in a solver's rounding error: a flow of about a million a period.
const largestCountedUnit = 1 << 16

// measure finds each point's unit, and the most that it is worth taking in, which stands for "no limit" in gates.
//
// Demand alone is not that most: it can pay to move or work up stock that nobody wants, where it is cheaper
// to hold further down. So it is the demand still to come, plus all the surplus that could be pushed in
// from above, plus the most of the points that this one supplies.
func (m *formulation) measure() {
	pushed, surplus := make([]float64, len(m.points)), make([]float64, len(m.points))
	for _, p := range slices.Backward(m.upward) {
		v, at, row := &m.points[p], &m.layout.Points[p], m.row(p)
		if at.Made {
			for _, r := range v.recipes {
				pushed[p] += r.least * float64(m.Periods) // to keep the line set up
			}
			for i, material := range at.Materials {
				pushed[p] += surplus[material] / m.Items[at.Item].BOM[i].Value
			}
		} else {
			pushed[p] = surplus[at.Source] + total(v.ordersUnderWay) + row.MinOrder + packOf(row)
		}
		surplus[p] = pushed[p] + m.opening(p) + total(v.goodsUnderWay)
	}
	flow := make([]float64, len(m.points))
	for _, p := range m.upward {
		v := &m.points[p]
		v.most = make(series[float64], m.Periods+1)
		for t := m.Periods; t >= 1; t-- {
			flow[p] += m.demand(p, t)
			v.most[t] = flow[p] + pushed[p]
		}
		for _, u := range m.dependents(p) {
			flow[p] += u.perUnit * flow[u.product]
			for t := range v.most {
				v.most[t] += u.perUnit * m.points[u.product].most[t]
			}
		}
		// Factors of very different sizes can make a solver prove a wrong optimum.
		v.unit = mip.UnitFor(cmp.Or(flow[p]/float64(m.Periods), surplus[p]), 1, 16)
		for t := range v.most {
			v.most[t] = max(v.most[t], v.unit)
		}
		for _, r := range v.recipes {
			if v.unit > largestCountedUnit {
				r.least = 0
			}
		}
	}
}

// dependents are the points that draw on one: its node's products, and its buyers unit for unit.
func (m *formulation) dependents(point int) []use {
	all := slices.Clone(m.uses[point])
	for _, buyer := range m.layout.Points[point].Buyers {
		all = append(all, use{buyer, 1})
	}
	return all
}
