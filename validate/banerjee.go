package validate

import (
	"github.com/scsim/scsim/models/banerjee"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

const aboutBanerjee = `The retailers order together, and are promised their goods after the time that it takes to make one delivery.
An order that stock cannot meet starts a batch of K deliveries, whose materials arrive in L lots as the line
needs them. The retailers share the cost of a round by their demand.`

// Banerjee returns the case of Banerjee, Kim and Burton's coordinated policy.
func Banerjee(p banerjee.Parameters, o Options) (*Case, error) {
	solution, err := banerjee.Solve(p)
	if err != nil {
		return nil, err
	}
	best, demand := solution.Coordinated, p.Retail.Demand()
	manufacturer, retailers := node(1), span{2, 2 + len(p.Retail.Retailers)}
	// The product is the manufacturer's first row, after the supplier's row for each material.
	finished := func(r records.Result) float64 { return r.Points[len(p.Supply.Materials)].Costs.Inventory }
	plan := plan{interval: best.Interval, span: best.Deliveries, total: best.Cost.Total, costs: []stageCost{
		{name: "materials holding", theory: best.Supply.Holding, waiting: demand * p.Supply.HoldingCost(),
			booked: func(r records.Result) float64 { return manufacturer.holding(r) - finished(r) }},
		{name: "materials deliveries", theory: best.Supply.Fixed, booked: func(r records.Result) float64 { return manufacturer.costs(r).Ordering }},
		{name: "production holding", theory: best.Production.Holding, waiting: demand * p.Production.HoldingCost, booked: finished},
		{name: "production setups", theory: best.Production.Fixed, booked: func(r records.Result) float64 { return manufacturer.costs(r).Production }},
		{name: "retailers holding", theory: best.Retail.Holding, waiting: demand * p.Retail.HoldingCost, booked: retailers.holding},
		{name: "retailers deliveries", theory: best.Retail.Fixed, booked: retailers.fixed},
	}}
	// A lot of materials must last two periods, or two lots would come as one delivery.
	plan.fewest = 2 * best.Interval * float64(best.MaterialLots) / best.RunTime
	plan.keepIdle(best.Deliveries, demand/p.Production.Rate)
	c, err := plan.cut(o)
	if err != nil {
		return nil, err
	}
	return plan.newCase(banerjee.Name, "Banerjee et al. 2007", aboutBanerjee, c, banerjeeScenario(p, best, c))
}

func banerjeeScenario(p banerjee.Parameters, best banerjee.Policy, c calendar) *scenario.Scenario {
	cycle, capacity := best.Deliveries*c.periods, p.Production.Rate*c.years
	s := newScenario("Materials, production and deliveries linked just in time", cycle, measuredCycles*cycle)
	items, nodes := namer{}, namer{}
	product := scenario.Item{Name: items.unique("product")}
	supplier := outsideSupplier(nodes.unique("supplier"))
	manufacturer := scenario.Node{
		Name: nodes.unique("manufacturer"), Role: scenario.Facility, Lines: oneLine(product.Name, capacity, p.Production.SetupCost),
		Stock: []scenario.Stock{{Item: product.Name, HoldingCost: p.Production.HoldingCost * c.years, Batch: scenario.Batch{Size: best.Batch}}},
	}
	for i, m := range p.Supply.Materials {
		name := items.unique(m.Name)
		s.Items = append(s.Items, scenario.Item{Name: name})
		product.BOM = append(product.BOM, scenario.Amount{Name: name, Value: m.PerUnit})
		supplier.Stock = append(supplier.Stock, scenario.Stock{Item: name})
		manufacturer.Stock = append(manufacturer.Stock, scenario.Stock{
			Item: name, HoldingCost: p.Supply.HoldingRate * m.Price * c.years, Policy: asNeeded(best.Bundle[i].Quantity),
		})
	}
	s.Items = append(s.Items, product)
	s.Nodes = []scenario.Node{supplier, manufacturer}
	s.Lanes = []scenario.Lane{{From: supplier.Name, To: manufacturer.Name, OrderCost: flat(p.Supply.DeliveryCost)}}

	// The line starts a period after the order, when its materials come, and what it makes can ship at once.
	promised, total := runPeriods(best.Quantity, capacity), p.Retail.Demand()
	for _, r := range p.Retail.Retailers {
		name, demand := nodes.unique(r.Name), r.Demand*c.years
		s.Nodes = append(s.Nodes, scenario.Node{Name: name, Role: scenario.Retailer, Stock: []scenario.Stock{{
			Item: product.Name, HoldingCost: p.Retail.HoldingCost * c.years, Demand: constant(demand),
			Initial: new(demand * float64(promised+1)), Policy: upTo(demand * float64(promised+c.periods)),
		}}})
		s.Lanes = append(s.Lanes, scenario.Lane{
			From: manufacturer.Name, To: name, Review: every(c.periods, 1), PromisedTime: promised,
			OrderCost: flat(p.Retail.DeliveryCost * r.Demand / total),
		})
	}
	return s
}
