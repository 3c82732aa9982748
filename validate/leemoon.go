package validate

import (
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/sim/scenario"
)

const aboutLeeMoon = `The supplier makes each of the warehouse's orders over all but one period of a cycle, and ships it complete.
The idle period makes it pay its setup. The retailer's part of each lot passes straight through the warehouse.`

// LeeMoon returns the case of Lee and Moon's coordinated policy.
func LeeMoon(p leemoon.Parameters, o Options) (*Case, error) {
	solution, err := leemoon.Solve(p)
	if err != nil {
		return nil, err
	}
	best := solution.Coordinated
	supplier, warehouse, retailer := node(0), node(1), node(2)
	plan := plan{interval: best.Retailer.Interval, span: best.Multiple, total: best.Cost.Total, costs: []stageCost{
		// The idle period takes another half period off the supplier's mean unit.
		{name: "supplier holding", theory: best.Supplier.Cost.Holding, waiting: 2 * p.Demand * p.Supplier.HoldingCost, booked: supplier.holding},
		{name: "supplier setups", theory: best.Supplier.Cost.Fixed, booked: supplier.fixed},
		{name: "warehouse holding", theory: best.Warehouse.Cost.Holding, waiting: p.Demand * p.Warehouse.HoldingCost, booked: warehouse.holding},
		{name: "warehouse orders", theory: best.Warehouse.Cost.Fixed, booked: warehouse.fixed},
		{name: "retailer holding", theory: best.Retailer.Cost.Holding, waiting: p.Demand * p.Retailer.HoldingCost, booked: retailer.holding},
		{name: "retailer orders", theory: best.Retailer.Cost.Fixed, booked: retailer.fixed},
	}}
	c, err := plan.cut(o)
	if err != nil {
		return nil, err
	}
	return plan.newCase(leemoon.Name, "Lee & Moon", aboutLeeMoon, c, leeMoonScenario(p, best, c))
}

// leeMoonScenario has the warehouse order in period 2 of its cycle, so that the lot is ready in the last.
func leeMoonScenario(p leemoon.Parameters, best leemoon.Policy, c calendar) *scenario.Scenario {
	const item = product
	cycle := best.Multiple * c.periods
	lot, kept := best.Warehouse.Quantity, best.Warehouse.Quantity-best.Retailer.Quantity
	s := newScenario("A supplier, a warehouse and a retailer, coordinated", cycle, measuredCycles*cycle)
	s.Items = []scenario.Item{{Name: item}}
	s.Nodes = []scenario.Node{{
		Name: "supplier", Role: scenario.RMP, Shipping: scenario.Complete,
		Lines: oneLine(item, lot/float64(cycle-1), p.Supplier.SetupCost),
		Stock: []scenario.Stock{{Item: item, HoldingCost: p.Supplier.HoldingCost * c.years}},
	}, {
		Name: "warehouse", Role: scenario.Warehouse,
		Stock: []scenario.Stock{{Item: item, HoldingCost: p.Warehouse.HoldingCost * c.years, Initial: &kept, Policy: upTo(kept + lot)}},
	}, {
		Name: "retailer", Role: scenario.Retailer,
		Stock: []scenario.Stock{{Item: item, HoldingCost: p.Retailer.HoldingCost * c.years, Policy: upTo(best.Retailer.Quantity), Demand: constant(p.Demand * c.years)}},
	}}
	s.Lanes = []scenario.Lane{
		{From: "supplier", To: "warehouse", LeadTime: scenario.FixedLeadTime(0), Review: every(cycle, 2), OrderCost: flat(p.Warehouse.OrderCost)},
		{From: "warehouse", To: "retailer", Review: every(c.periods, c.periods), OrderCost: flat(p.Retailer.OrderCost)},
	}
	return s
}
