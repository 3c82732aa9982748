package milp

import (
	"math"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

// noise is a solver's rounding error, in the units that it is given.
const noise = 1e-7

// round gives every whole-numbered column the least value that its flows need, and reports whether any changed.
func (m *formulation) round(values []float64) (changed bool) {
	rounded := make([]float64, len(values))
	for v, c := range m.problem.Columns {
		if rounded[v] = values[v]; c.Integer {
			rounded[v] = max(0, math.Ceil(values[v]-1e-6))
		}
	}
	for _, g := range m.gates {
		rounded[g.number] = 0
	}
	for _, g := range m.gates { // an order's gate comes before its lane's
		if flow := g.flow.At(rounded) - noise*g.unit; flow > 0 {
			rounded[g.number] = min(max(rounded[g.number], math.Ceil(flow/g.size)), m.problem.Columns[g.number].Upper)
		}
	}
	for _, line := range m.lines {
		for _, r := range line {
			r.keepSetups(values, rounded)
		}
	}
	for v := range values {
		changed = changed || values[v] != rounded[v]
	}
	copy(values, rounded)
	return changed
}

// keepSetups restores the runs of nothing that keep a line set up from one real run to the next.
func (r *recipeVars) keepSetups(before, rounded []float64) {
	lastMade := 0
	for t, runs := range r.runs {
		switch {
		case runs != mip.None && rounded[runs] == 1:
			for between := lastMade + 1; lastMade > 0 && between < t; between++ {
				rounded[r.runs[between]] = 1
			}
			lastMade = t
		case runs == mip.None || before[runs] < 1-1e-6:
			lastMade = 0
		}
	}
}

// decisionsOf returns a run's values of the columns that say when lines run and orders are placed, and which columns those are.
func (m *formulation) decisionsOf(r *run) (values []float64, decided []bool) {
	values, decided = make([]float64, len(m.problem.Columns)), make([]bool, len(m.problem.Columns))
	decide := func(v mip.Var, yes bool) {
		if v == mip.None {
			return
		}
		if decided[v] = true; yes {
			values[v] = 1
		}
	}
	for t := 1; t <= m.horizon; t++ {
		for p := range m.points {
			v := &m.points[p]
			for _, recipe := range v.recipes {
				decide(recipe.runs[t], r.making[recipe.line][t] == p)
			}
			decide(at(v.placed, t), r.ordered[p][t] > 0)
			if order := at(v.order, t); order != mip.None && packOf(m.row(p)) > 0 {
				values[order], decided[order] = r.ordered[p][t], true
			}
		}
	}
	return values, decided
}
