package milp

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/scsim/scsim/sim/scenario"
)

// A generator draws small networks with every key that the model expresses, most of them well enough stocked to have a plan:
// mine → mill → plant → (depot →) stores.
type generator struct {
	*rand.Rand
	s *scenario.Scenario
	// whole keeps quantities whole, and scale multiplies them.
	whole bool
	scale float64
}

func generate(seed uint64) *scenario.Scenario {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 7)), s: &scenario.Scenario{Version: 1, Seed: seed}}
	g.whole, g.scale = g.oneIn(2), 1
	if !g.whole {
		g.scale = pick(g, 1, 1, 1, 0.02, 1e-5, 1e6)
	}
	s := g.s
	s.Periods = 4 + g.IntN(4)
	s.Ordering.Schedule = pick(g, "", scenario.Balanced, scenario.Balanced, scenario.Synchronized)
	s.Items = []scenario.Item{{Name: "ore"}, {Name: "steel", BOM: scenario.Amounts{{Name: "ore", Value: 1}}}, {Name: "glass", Load: new(g.between(0.1, 2))}}
	for v := range pick(g, 0, 0, 1, 2) {
		s.Vehicles = append(s.Vehicles, scenario.Vehicle{
			Name: fmt.Sprint("vehicle", v), Capacity: g.quantity(20, 200),
			FixedCost: scenario.Price{Flat: g.between(0, 50)}, UnitCost: scenario.Price{Flat: g.perUnit(2)},
		})
	}
	products := []string{"lamp", "mirror"}[:1+g.IntN(2)]
	for _, name := range products {
		bom := scenario.Amounts{{Name: "steel", Value: pick(g, 1, 2.0)}, {Name: "glass", Value: pick(g, 1, 1, 0.5)}}
		s.Items = append(s.Items, scenario.Item{Name: name, BOM: bom})
	}
	s.Nodes = []scenario.Node{{Name: "mine", Role: scenario.Supplier, Down: g.downtime(), Stock: []scenario.Stock{{Item: "ore"}}}}
	g.addLines(g.buyer("mill", scenario.RMP, "mine", "ore"), 120, "steel", "glass")
	g.addLines(g.buyer("plant", scenario.Facility, "mill", "steel", "glass"), 40, products...)
	sender := "plant"
	if g.oneIn(3) {
		sender = g.buyer("depot", scenario.Warehouse, "plant", products...).Name
	}
	for r := range 1 + g.IntN(2) {
		g.buyer(fmt.Sprint("store", r), scenario.Retailer, sender, products...)
	}
	g.Shuffle(len(s.Nodes), func(i, j int) { s.Nodes[i], s.Nodes[j] = s.Nodes[j], s.Nodes[i] })
	return s
}

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) between(low, high float64) float64 { return low + (high-low)*g.Float64() }
func (g generator) oneIn(n int) bool                  { return g.IntN(n) == 0 }
func (g generator) perUnit(most float64) float64      { return g.between(0, most) / g.scale }

func (g generator) quantity(low, high float64) float64 {
	if g.whole {
		return math.Round(g.between(low, high))
	}
	return g.between(low, high) * g.scale
}

func (g generator) orderCost() (cost scenario.PeriodCost) {
	if g.oneIn(8) {
		for range g.s.Periods {
			cost.ByPeriod = append(cost.ByPeriod, pick(g, 0, 20, 90.0))
		}
		return cost
	}
	return scenario.PeriodCost{Flat: pick(g, 0, 0, 0, 40.0)}
}

func (g generator) downtime() *scenario.Downtime {
	if !g.oneIn(10) {
		return nil
	}
	first := 1 + g.IntN(3)
	return &scenario.Downtime{Periods: []scenario.Span{{First: first, Last: first + g.IntN(2)}}}
}

func (g generator) demand() *scenario.Demand {
	d := &scenario.Demand{Type: scenario.Series}
	for range g.s.Periods {
		d.Values = append(d.Values, pick(g, 0, 1, 1, 1, 1.0)*g.quantity(3, 12))
	}
	return d
}

func (g generator) buyer(name string, role scenario.Role, sender string, items ...string) *scenario.Node {
	n := scenario.Node{Name: name, Role: role, Shipping: pick(g, "", scenario.Complete, scenario.Partial)}
	if role != scenario.Retailer {
		n.Down = g.downtime()
	}
	for _, item := range items {
		row := scenario.Stock{Item: item, HoldingCost: g.perUnit(3), ShortageCost: pick(g, 0, g.perUnit(5)), OrderCost: g.orderCost()}
		if role == scenario.Retailer || g.oneIn(8) {
			row.Demand, row.Unmet = g.demand(), pick(g, "", "", scenario.Lost)
		}
		top := g.quantity(20, 60)
		row.Policy = pick(g, nil,
			&scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(top)},
			&scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.Level{Rule: scenario.Tight}},
			&scenario.Policy{Type: scenario.MinMax, Min: new(top - g.quantity(1, 15)), Max: new(top)},
		)
		if g.scale == 1 && g.oneIn(5) && (row.Policy == nil || row.Policy.Level.Rule != scenario.Tight) {
			row.MinOrder, row.PackSize, row.WholeUnits = pick(g, 0, 15.0), pick(g, 0, 6.0), g.oneIn(3)
		}
		n.Stock = append(n.Stock, row)
	}
	g.s.Nodes, g.s.Lanes = append(g.s.Nodes, n), append(g.s.Lanes, g.lane(sender, name, items[0]))
	return &g.s.Nodes[len(g.s.Nodes)-1]
}

func (g generator) lane(from, to, item string) scenario.Lane {
	l := scenario.Lane{
		From: from, To: to, LeadTime: scenario.FixedLeadTime(pick(g, 0, 1, 1, 1, 2)), Down: g.downtime(),
		HoldingCost: pick(g, 0, g.perUnit(2)), OrderCost: g.orderCost(),
		OrderDelay: pick(g, 0, 0, 0, 0, 0, 1), PromisedTime: pick(g, 0, 0, 0, 0, 0, 1),
	}
	if g.oneIn(6) {
		l.UnderWay = []scenario.UnderWay{{Item: item, Goods: []float64{g.quantity(0, 9), g.quantity(0, 9)}, Orders: pick(g, nil, []float64{g.quantity(1, 9)})}}
	}
	if len(g.s.Vehicles) > 1 && g.oneIn(4) {
		l.Vehicles = []scenario.LaneVehicle{{Name: "vehicle1", FixedCost: new(g.between(0, 50))}}
	}
	return l
}

func (g generator) addLines(n *scenario.Node, capacity float64, products ...string) {
	for range pick(g, 1, 1, 2) {
		line := scenario.Line{Down: g.downtime()}
		for _, item := range products {
			line.Makes = append(line.Makes, scenario.Making{
				Item: item, Capacity: pick(g, nil, new(g.quantity(capacity/2, capacity)), new(g.quantity(capacity, 2*capacity))),
				UnitCost: g.perUnit(5), SetupCost: g.between(0, 100),
			})
		}
		n.Lines = append(n.Lines, line)
	}
	for _, item := range products {
		row := scenario.Stock{Item: item, HoldingCost: g.perUnit(3), ShortageCost: pick(g, 0, g.perUnit(5)), Batch: scenario.Batch{Exact: g.oneIn(4)}}
		if g.oneIn(4) {
			row.Policy = &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(g.quantity(15, capacity))}
			row.Demand, row.Unmet = g.demand(), pick(g, "", scenario.Lost)
		}
		n.Stock = append(n.Stock, row)
	}
}
