package engine_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/scsim/scsim/sim/scenario"
)

// A generator draws layered networks that are often short of stock, with every key of the format in play.
type generator struct {
	*rand.Rand
	s *scenario.Scenario
	// plain keeps to the keys that the paper and the textbook systems need.
	plain bool
}

func generate(seed uint64, plain bool) *scenario.Scenario {
	g := generator{rand.New(rand.NewPCG(seed, 1)), &scenario.Scenario{Version: 1, Seed: seed}, plain}
	s := g.s
	s.Periods = 20 + g.IntN(120)
	s.Warmup = g.IntN(2) * g.IntN(10)
	s.Ordering = g.ordering()
	s.Items = []scenario.Item{{Name: "ore"}, {Name: "steel", BOM: scenario.Amounts{{Name: "ore", Value: g.between(0.5, 2)}}}, {Name: "glass", Load: new(g.between(0.1, 2))}}
	for v := range g.IntN(4) {
		s.Vehicles = append(s.Vehicles, scenario.Vehicle{
			Name: fmt.Sprint("vehicle", v), Capacity: g.between(5, 200),
			FixedCost: scenario.Price{Flat: g.between(0, 50)}, UnitCost: scenario.Price{Flat: g.between(0, 2)},
		})
	}
	s.Nodes = []scenario.Node{{Name: "mine", Role: scenario.Supplier, Stock: []scenario.Stock{{Item: "ore"}}}}
	g.producer("mill", scenario.RMP, "mine", []string{"ore"}, []string{"steel", "glass"}, 1500)
	for f := range 1 + g.IntN(2) {
		g.branch(fmt.Sprint("plant", f))
	}
	g.Shuffle(len(s.Nodes), func(i, j int) { s.Nodes[i], s.Nodes[j] = s.Nodes[j], s.Nodes[i] })
	g.Shuffle(len(s.Lanes), func(i, j int) { s.Lanes[i], s.Lanes[j] = s.Lanes[j], s.Lanes[i] })
	return s
}

func (g generator) between(low, high float64) float64 { return low + (high-low)*g.Float64() }
func (g generator) oneIn(n int) bool                  { return g.IntN(n) == 0 }
func (g generator) extra() bool                       { return !g.plain && g.oneIn(7) }

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) ordering() scenario.Ordering {
	return scenario.Ordering{
		Schedule: pick(g, "", scenario.Balanced, scenario.Balanced, scenario.Synchronized, scenario.EveryPeriod),
		Cycle:    pick(g, 0, 0, 2, 5), Phase: pick(g, 0, 2, scenario.LastPhase),
	}
}

// branch adds a facility, perhaps a warehouse, and their stores.
func (g generator) branch(plant string) {
	var products []string
	for p := range 1 + g.IntN(3) {
		bom := scenario.Amounts{{Name: "steel", Value: g.between(0.5, 3)}, {Name: "glass", Value: g.between(0.5, 3)}}
		products = append(products, fmt.Sprint(plant, "-product", p))
		g.s.Items = append(g.s.Items, scenario.Item{Name: products[p], BOM: bom, Load: new(g.between(0.2, 1))})
	}
	g.producer(plant, scenario.Facility, "mill", []string{"steel", "glass"}, products, 150)
	senders := []string{plant}
	if g.oneIn(2) {
		senders = append(senders, g.stockist(plant+"-depot", scenario.Warehouse, plant, products))
	}
	for r := range 1 + g.IntN(4) {
		g.stockist(fmt.Sprint(plant, "-store", r), scenario.Retailer, pick(g, senders...), products[:1+g.IntN(len(products))])
	}
}

func (g generator) node(name string, role scenario.Role, sender string, buys []string) scenario.Node {
	n := scenario.Node{Name: name, Role: role, Allocation: pick(g, "", scenario.Priority), Shipping: pick(g, "", scenario.Complete, scenario.Partial), Down: g.downtime()}
	if g.extra() {
		n.Allocation, n.Shipping = scenario.Proportional, ""
	}
	if g.oneIn(4) {
		n.Ordering = g.ordering()
	}
	for _, item := range buys {
		n.Stock = append(n.Stock, g.boughtRow(item, role))
	}
	g.s.Lanes = append(g.s.Lanes, g.lane(sender, name, buys[0]))
	return n
}

func (g generator) stockist(name string, role scenario.Role, sender string, items []string) string {
	g.s.Nodes = append(g.s.Nodes, g.node(name, role, sender, items))
	return name
}

func (g generator) producer(name string, role scenario.Role, sender string, materials, products []string, capacity float64) {
	n := g.node(name, role, sender, materials)
	for l := range 1 + g.IntN(3) {
		line := scenario.Line{Down: g.downtime()}
		for p, item := range products {
			if l > 0 && p > 0 && g.oneIn(2) {
				continue
			}
			making := scenario.Making{Item: item, UnitCost: g.between(0, 5), SetupCost: g.between(0, 100)}
			if !g.oneIn(5) {
				making.Capacity = new(g.between(0.2, 2) * capacity)
			}
			line.Makes = append(line.Makes, making)
		}
		n.Lines = append(n.Lines, line)
	}
	for _, item := range products {
		n.Stock = append(n.Stock, g.madeRow(item, capacity))
	}
	g.s.Nodes = append(g.s.Nodes, n)
}

func (g generator) madeRow(item string, capacity float64) scenario.Stock {
	row := scenario.Stock{Item: item, HoldingCost: g.between(0, 3), ShortageCost: g.between(0, 9)}
	if g.oneIn(3) {
		row.Policy = &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(g.between(0, capacity))}
		row.Unmet = pick(g, "", scenario.Lost)
	}
	if g.oneIn(4) {
		row.Demand = g.demand()
	}
	if g.extra() {
		row.Batch = pick(g, scenario.Batch{Exact: true}, scenario.Batch{Size: g.between(0.1, 3) * capacity})
	}
	if g.extra() {
		row.Review = &scenario.Review{Cycle: 1 + g.IntN(4)}
	}
	return row
}

func (g generator) boughtRow(item string, role scenario.Role) scenario.Stock {
	row := scenario.Stock{Item: item, HoldingCost: g.between(0, 3), ShortageCost: g.between(0, 9), OrderCost: scenario.PeriodCost{Flat: pick(g, 0, 20.0)}}
	top := g.between(10, 120)
	if role != scenario.Retailer {
		top *= 8
	}
	if role == scenario.Retailer || g.oneIn(4) {
		row.Demand, row.Unmet = g.demand(), pick(g, "", "", scenario.Lost)
	}
	row.Policy = pick(g, nil, nil,
		&scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(pick(g, 0, top, top))},
		&scenario.Policy{Type: scenario.MinMax, Min: new(top / 3), Max: new(top)},
		&scenario.Policy{Type: scenario.ReorderPoint, ReorderPoint: new(top / 2), Quantity: new(top / 3)},
		&scenario.Policy{Type: scenario.EchelonOrderUpTo, Level: scenario.FixedLevel(2 * top)},
	)
	if g.extra() {
		row.Policy = pick(g,
			&scenario.Policy{Type: scenario.Forecast, Window: 1 + g.IntN(5), Script: []float64{3, 0, 9}},
			&scenario.Policy{Type: scenario.Sterman, Level: scenario.FixedLevel(top), Smoothing: new(0.3), StockWeight: new(0.4)},
		)
	}
	if g.extra() && role == scenario.Facility {
		row.Policy = &scenario.Policy{Type: scenario.Requirements}
	}
	if g.extra() {
		row.MinOrder, row.PackSize, row.WholeUnits = pick(g, 0, 15.0), pick(g, 0, 6.0), g.oneIn(2)
	}
	if g.oneIn(5) {
		row.Initial = new(pick(g, 0, top))
	}
	return row
}

func (g generator) demand() *scenario.Demand {
	mean := g.between(2, 30)
	return pick(g,
		&scenario.Demand{Type: scenario.Normal, Mean: &mean, SD: new(mean / 2)},
		&scenario.Demand{Type: scenario.Poisson, Mean: &mean},
		&scenario.Demand{Type: scenario.Series, Values: []float64{0.1, 0.2, 0, 0.3, 12, 0.7}, Repeat: true},
	)
}

func (g generator) downtime() *scenario.Downtime {
	if !g.extra() {
		return nil
	}
	return &scenario.Downtime{Periods: []scenario.Span{{First: 5, Last: 8}}, Failure: pick(g, 0, 0.1), Recovery: nil}
}

func (g generator) lane(from, to, item string) scenario.Lane {
	l := scenario.Lane{
		From: from, To: to, LeadTime: scenario.FixedLeadTime(pick(g, 0, 1, 1, 1, 2, 4)), Down: g.downtime(),
		HoldingCost: pick(g, 0, 0, 1.5), OrderCost: scenario.PeriodCost{Flat: pick(g, 0, 0, 30.0)},
	}
	if g.oneIn(5) {
		l.Review = &scenario.Review{Cycle: 1 + g.IntN(4), Phase: scenario.Phase(g.IntN(2))}
	}
	if g.extra() {
		l.LeadTime = &scenario.LeadTime{Values: []int{0, 1, 5}, Weights: []float64{1, 2, 1}}
	}
	if g.extra() {
		l.OrderDelay = 1 + g.IntN(3)
	}
	if g.extra() {
		l.PromisedTime = 1 + g.IntN(3)
	}
	if g.extra() {
		l.UnderWay = []scenario.UnderWay{{Item: item, Goods: []float64{4, 0, 7}, Orders: []float64{5, 6}}}
	}
	if g.extra() && len(g.s.Vehicles) > 0 {
		l.VehicleRule = scenario.Cheapest
	}
	return l
}
