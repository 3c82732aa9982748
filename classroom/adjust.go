package classroom

import (
	"fmt"
	"iter"
	"slices"

	"github.com/scsim/scsim/sim/scenario"
)

// Adjust returns a copy of a scenario with the settings applied, and the sliders that it has, each in its place.
// A setting that no slider can reach is a fault.
func Adjust(sc *scenario.Scenario, settings Settings) (*scenario.Scenario, []Slider, error) {
	layout, err := sc.Resolve(nil)
	if err != nil {
		return nil, nil, err
	}
	written := slidersOf(sc, layout)
	if err := settings.Check(written).Err(); err != nil {
		return nil, nil, err
	}
	sc = sc.Clone()
	setOnLanes(sc, layout, settings)
	setOnNodes(sc, settings)
	if count, ok := settings.Get(Retailers); ok {
		setRetailers(sc, retailers(sc, layout), int(count))
	}
	if layout, err = sc.Resolve(layout); err != nil {
		return nil, nil, err
	}
	if err := checkSize(sc); err != nil {
		return nil, nil, err
	}
	return sc, placed(written, slidersOf(sc, layout), settings), nil
}

// placed moves the written sliders to where the adjusted scenario has them. They keep their ranges,
// so that none shrinks under the hand that drags it; only the phase follows the cycle.
func placed(written, adjusted []Slider, settings Settings) []Slider {
	cycle := float64(mostCycle)
	for i, slider := range written {
		at := slices.IndexFunc(adjusted, func(s Slider) bool { return s.Control == slider.Control })
		if value, ok := settings.Get(slider.Control); ok && slider.Control != Phase {
			written[i] = slider.At(value)
		} else if at >= 0 {
			written[i] = slider.At(adjusted[at].Value)
			written[i].Shown = adjusted[at].Shown
		}
		switch slider.Control {
		case Cycle:
			cycle = written[i].Value
		case Phase:
			written[i].Max = min(cycle, slider.Max)
		}
	}
	return written
}

func setOnLanes(sc *scenario.Scenario, layout *scenario.Layout, settings Settings) {
	for _, index := range retailLanes(sc, layout) {
		lane, ordering := &sc.Lanes[index], &sc.Nodes[layout.Lanes[index].From].Ordering
		cycle, phase := &ordering.Cycle, &ordering.Phase
		if lane.Review != nil {
			cycle, phase = &lane.Review.Cycle, &lane.Review.Phase
		}
		if value, ok := settings.Get(Cycle); ok {
			*cycle = int(value)
		}
		if value, ok := settings.Get(Phase); ok {
			*phase = scenario.Phase(value)
		}
		if value, ok := settings.Get(LeadTime); ok {
			lane.LeadTime = scenario.FixedLeadTime(int(value))
		}
	}
}

func setOnNodes(sc *scenario.Scenario, settings Settings) {
	if cv, ok := settings.Get(CV); ok {
		sc.SetVariability(cv)
	}
	if factor, ok := settings.Get(Capacity); ok {
		for making := range limitedMakings(sc) {
			*making.Capacity *= factor
		}
	}
	if window, ok := settings.Get(Window); ok {
		for row := range rows(sc) {
			if row.Policy != nil && row.Policy.Window > 0 {
				row.Policy.Window = int(window)
			}
		}
	}
	if seed, ok := settings.Get(Seed); ok {
		sc.Seed = uint64(seed)
	}
}

func setRetailers(sc *scenario.Scenario, nodes []int, count int) {
	for i := len(nodes); i < count; i++ {
		copyRetailer(sc, nodes[i%len(nodes)])
	}
	for _, node := range slices.Backward(nodes[min(count, len(nodes)):]) {
		dropRetailer(sc, node)
	}
}

// copyRetailer adds a node like another, with the same lanes and prices. Its name gives it demand of its own.
func copyRetailer(sc *scenario.Scenario, original int) {
	source := sc.Clone()
	node, name := source.Nodes[original], sc.Nodes[original].Name
	for n := 2; slices.ContainsFunc(sc.Nodes, func(other scenario.Node) bool { return other.Name == node.Name }); n++ {
		node.Name = fmt.Sprint(name, " ", n)
	}
	sc.Nodes = append(sc.Nodes, node)
	for _, lane := range source.Lanes {
		if lane.To == name {
			lane.To = node.Name
			sc.Lanes = append(sc.Lanes, lane)
		}
	}
	for i := range sc.Vehicles {
		prices := &sc.Vehicles[i].FixedCost.ByName
		if price, ok := prices.Of(name); ok {
			*prices = append(*prices, scenario.Amount{Name: node.Name, Value: price})
		}
	}
}

func dropRetailer(sc *scenario.Scenario, node int) {
	name := sc.Nodes[node].Name
	sc.Nodes = slices.Delete(sc.Nodes, node, node+1)
	sc.Lanes = slices.DeleteFunc(sc.Lanes, func(lane scenario.Lane) bool { return lane.To == name })
	for i := range sc.Vehicles {
		prices := &sc.Vehicles[i].FixedCost.ByName
		if *prices = slices.DeleteFunc(*prices, func(a scenario.Amount) bool { return a.Name == name }); len(*prices) == 0 {
			*prices = nil
		}
	}
}

func retailers(sc *scenario.Scenario, layout *scenario.Layout) (nodes []int) {
	for i := range sc.Nodes {
		hasCustomers := slices.ContainsFunc(sc.Nodes[i].Stock, func(row scenario.Stock) bool { return row.Demand != nil })
		if hasCustomers && len(layout.Nodes[i].Outbound) == 0 {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

func retailLanes(sc *scenario.Scenario, layout *scenario.Layout) (lanes []int) {
	nodes := retailers(sc, layout)
	for i := range layout.Lanes {
		if slices.Contains(nodes, layout.Lanes[i].To) {
			lanes = append(lanes, i)
		}
	}
	return lanes
}

func rows(sc *scenario.Scenario) iter.Seq[*scenario.Stock] {
	return func(yield func(*scenario.Stock) bool) {
		for _, node := range sc.Nodes {
			for i := range node.Stock {
				if !yield(&node.Stock[i]) {
					return
				}
			}
		}
	}
}

func limitedMakings(sc *scenario.Scenario) iter.Seq[*scenario.Making] {
	return func(yield func(*scenario.Making) bool) {
		for _, node := range sc.Nodes {
			for _, line := range node.Lines {
				for i := range line.Makes {
					if line.Makes[i].Capacity != nil && !yield(&line.Makes[i]) {
						return
					}
				}
			}
		}
	}
}
