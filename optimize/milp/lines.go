package milp

import (
	"math"
	"slices"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
	"github.com/scsim/scsim/sim/policies"
)

func (m *formulation) listRecipes() {
	m.lines = make([][]*recipeVars, len(m.layout.Lines))
	fractions := m.hasFractions()
	for l, at := range m.layout.Lines {
		for i, p := range at.Makes {
			r := &recipeVars{line: l, point: p, making: &m.line(l).Makes[i], make: m.noVars(), runs: m.noVars(), setup: m.noVars()}
			m.lines[l], m.points[p].recipes = append(m.lines[l], r), append(m.points[p].recipes, r)
			if !m.mayRunUnderOne(r, fractions) {
				r.least = 1
			}
		}
	}
}

func (m *formulation) addLines() {
	for l, recipes := range m.lines {
		for _, r := range recipes {
			m.addRecipe(r)
		}
		for t := 1; t <= m.horizon && len(recipes) > 1; t++ {
			var running mip.Sum
			for _, r := range recipes {
				running = running.Plus(1, r.runs[t])
			}
			m.constrain(name("one_item", m.labels.line(l), t), running, mip.AtMost, 1) // [7]
		}
	}
}

func (m *formulation) addRecipe(r *recipeVars) {
	label, v := m.labels.line(r.line)+","+m.labels.item(r.point), &m.points[r.point]
	for t := 1; t <= m.horizon; t++ {
		if isDown(m.line(r.line).Down, t) || isDown(m.node(r.point).Down, t) {
			continue
		}
		capacity := v.most[t]
		if r.making.Capacity != nil {
			capacity = min(capacity, *r.making.Capacity)
		}
		r.make[t] = m.quantity(name("make", label, t), r.point, t, r.making.UnitCost)
		r.runs[t] = m.binary(name("runs", label, t), t, 0)
		made := mip.Sum{}.Plus(1, r.make[t])
		m.addGate(name("capacity", label, t), gate{r.runs[t], made, capacity, v.unit}) // [2]
		if r.least > 0 {
			m.constrain(name("least_run", label, t), made.Plus(-r.least, r.runs[t]), mip.AtLeast, 0) // [2]
		}
		m.addSetup(r, label, t)
	}
}

// addSetup is [8]: setup = runs × (1 − ran before). Whole runs make it whole, so it need not be declared so.
func (m *formulation) addSetup(r *recipeVars, label string, t int) {
	setup := m.column(mip.Column{Name: name("setup", label, t), Cost: r.making.SetupCost, Upper: 1}, t)
	r.setup[t] = setup
	m.constrain(name("setup_needed", label, t), mip.Sum{}.Plus(1, setup, r.runs[t-1]).Plus(-1, r.runs[t]), mip.AtLeast, 0)
	m.constrain(name("setup_runs", label, t), mip.Sum{}.Plus(1, setup).Plus(-1, r.runs[t]), mip.AtMost, 0)
	if r.runs[t-1] != mip.None {
		m.constrain(name("setup_kept", label, t), mip.Sum{}.Plus(1, setup, r.runs[t-1]), mip.AtMost, 1)
	}
}

// mayRunUnderOne reports whether the engine can make less than a unit in a run, which the paper's
// "runs ≤ make" would forbid: it has a capacity under one, makes to a fractional need, or was seen to.
func (m *formulation) mayRunUnderOne(r *recipeVars, fractions bool) bool {
	capacity := r.making.Capacity
	if capacity != nil && *capacity < 1 {
		return true
	}
	if capacity == nil && fractions || capacity != nil && m.row(r.point).Batch.Exact && (fractions || isFraction(*capacity)) {
		return true
	}
	return slices.ContainsFunc(m.runs, func(seen *run) bool { return seen.smallestRun[r.line] < 1-policies.Tolerance })
}

func isFraction(x float64) bool { return x != math.Trunc(x) }

// hasFractions reports whether any quantity that is given is not whole.
func (m *formulation) hasFractions() bool {
	return slices.ContainsFunc(m.upward, func(p int) bool {
		v := &m.points[p]
		return isFraction(m.opening(p)) ||
			slices.ContainsFunc(slices.Concat(m.runs[0].demand[p], v.goodsUnderWay, v.ordersUnderWay), isFraction) ||
			slices.ContainsFunc(m.uses[p], func(u use) bool { return isFraction(u.perUnit) })
	})
}
