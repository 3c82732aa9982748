package milp

import (
	"slices"

	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

// addTurnCuts deals with materials that take turns on their sender's lines. If a product needs g materials from a
// node that has n < g lines for them, at most n can come straight from a line. The others were in stock
// a period earlier, at the sender or here. With held(k, m) the output of product k whose material m was:
//
//	Σ[m] held(k, m) ≥ (g − n) × made(k)
//	Σ[k] bom(k, m) × held(k, m) ≤ stock of m here before the period + what arrives out of the sender's earlier stock
//
// The relaxation would otherwise run each line on a fraction of every material at once, and hold nothing.
// The rows have no whole numbers in them, so no fraction of a line escapes them.
func (m *formulation) addTurnCuts() {
	// draws are, for each material's point and period, the left side of the second row.
	draws := make([]series[mip.Sum], len(m.points))
	for _, product := range m.upward {
		for _, group := range m.materialsBySender(product) {
			if waiting := len(group) - m.linesFor(group); waiting > 0 {
				m.addHeld(product, group, waiting, draws)
			}
		}
	}
	for _, source := range m.upward {
		for t := 1; t <= m.horizon; t++ {
			var taken mip.Sum
			for _, material := range m.layout.Points[source].Buyers {
				if draws[material] != nil && t+m.leadTime(material) <= m.horizon {
					taken = taken.Plus(1, m.addEarlierStock(material, t, draws[material]))
				}
			}
			if len(taken) > 0 {
				m.constrain(name("cut_was_held", m.labels.point(source), t), taken.Plus(-1, m.points[source].stock[t-1]), mip.AtMost, m.given(source, t))
			}
		}
	}
}

// materialsBySender groups those of a product's materials that their senders make, and that are used in the period of their arrival.
func (m *formulation) materialsBySender(product int) (groups [][]int) {
	for _, material := range m.layout.Points[product].Materials {
		at := &m.layout.Points[material]
		if !m.layout.Points[at.Source].Made || m.leadTime(material) == 0 {
			continue
		}
		i := slices.IndexFunc(groups, func(group []int) bool { return m.layout.Points[group[0]].Lane == at.Lane })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], material)
	}
	return groups
}

// linesFor counts the lines that make any of some materials.
func (m *formulation) linesFor(materials []int) int {
	var lines []int
	for _, material := range materials {
		for _, r := range m.points[m.layout.Points[material].Source].recipes {
			lines = append(lines, r.line)
		}
	}
	slices.Sort(lines)
	return len(slices.Compact(lines))
}

func (m *formulation) addHeld(product int, group []int, waiting int, draws []series[mip.Sum]) {
	label := m.labels.point(product)
	for t := 1 + m.leadTime(group[0]); t <= m.horizon; t++ {
		var all mip.Sum
		for _, material := range group {
			subject := label + "," + m.labels.item(material)
			held := m.quantity(name("cut_held", subject, t), product, t, 0)
			if all = all.Plus(1, held); waiting > 1 {
				m.constrain(name("cut_held_once", subject, t), m.made(mip.Sum{}.Plus(1, held), -1, product, t), mip.AtMost, 0)
			}
			if draws[material] == nil {
				draws[material] = make(series[mip.Sum], m.horizon+1)
			}
			perUnit, _ := m.Items[m.layout.Points[product].Item].BOM.Of(m.row(material).Item)
			draws[material][t] = draws[material][t].Plus(perUnit, held)
		}
		m.constrain(name("cut_turns", label+","+m.labels.item(group[0]), t), m.made(all, -float64(waiting), product, t), mip.AtLeast, 0)
	}
}

// addEarlierStock returns the part of a material's shipment in a period that its sender already had.
func (m *formulation) addEarlierStock(material, t int, draws series[mip.Sum]) mip.Var {
	label, arrives := m.labels.point(material), t+m.leadTime(material)
	earlier := m.quantity(name("cut_earlier", label, t), material, t, 0)
	m.constrain(name("cut_earlier_shipped", label, t), m.shipped(mip.Sum{}.Plus(1, earlier), -1, material, t), mip.AtMost, 0)
	m.constrain(name("cut_draw_held", label, arrives), draws[arrives].Plus(-1, earlier, m.points[material].stock[arrives-1]), mip.AtMost, m.given(material, arrives))
	return earlier
}
