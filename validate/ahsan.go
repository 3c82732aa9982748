package validate

import (
	"github.com/scsim/scsim/models/ahsan"
	"github.com/scsim/scsim/sim/scenario"
)

const aboutAhsan = `The retailer orders every item at once, and the warehouse does so once in every n of those orders.
The warehouse's own delivery takes no time, so the retailer's part of it passes straight through.`

// Ahsan returns the case of Ahsan, Quddus and Sultana's centralized policy.
func Ahsan(p ahsan.Parameters, o Options) (*Case, error) {
	solution, err := ahsan.Solve(p)
	if err != nil {
		return nil, err
	}
	best := solution.Centralized
	var atWarehouse, atRetailer float64
	for _, item := range p.Items {
		atWarehouse += item.Demand * item.Warehouse.HoldingCost()
		atRetailer += item.Demand * item.Retailer.HoldingCost()
	}
	warehouse, retailer := node(1), node(2)
	plan := plan{interval: best.Interval, span: best.Multiple, total: best.Cost.Total, costs: []stageCost{
		{name: "warehouse holding", theory: best.Warehouse.Holding, waiting: atWarehouse, booked: warehouse.holding},
		{name: "warehouse orders and trips", theory: best.Warehouse.Fixed, booked: warehouse.fixed},
		{name: "retailer holding", theory: best.Retailer.Holding, waiting: atRetailer, booked: retailer.holding},
		{name: "retailer orders", theory: best.Retailer.Fixed, booked: retailer.fixed},
	}}
	c, err := plan.cut(o)
	if err != nil {
		return nil, err
	}
	return plan.newCase(ahsan.Name, "Ahsan et al.", aboutAhsan, c, ahsanScenario(p, best, c))
}

func ahsanScenario(p ahsan.Parameters, best ahsan.Policy, c calendar) *scenario.Scenario {
	cycle := best.Multiple * c.periods
	s := newScenario("Joint orders of several items, centralized", cycle, measuredCycles*cycle)
	supplier := outsideSupplier("supplier")
	warehouse := scenario.Node{Name: "warehouse", Role: scenario.Warehouse}
	retailer := scenario.Node{Name: "retailer", Role: scenario.Retailer}
	var warehouseOrder, retailerOrder, trip float64
	for i, item := range p.Items {
		lot := best.Lots[i]
		s.Items = append(s.Items, scenario.Item{Name: item.Name})
		supplier.Stock = append(supplier.Stock, scenario.Stock{Item: item.Name})
		warehouse.Stock = append(warehouse.Stock, scenario.Stock{
			Item: item.Name, HoldingCost: item.Warehouse.HoldingCost() * c.years, Policy: upTo(lot.Warehouse - lot.Retailer),
		})
		retailer.Stock = append(retailer.Stock, scenario.Stock{
			Item: item.Name, HoldingCost: item.Retailer.HoldingCost() * c.years, Policy: upTo(lot.Retailer), Demand: constant(item.Demand * c.years),
		})
		warehouseOrder += item.Warehouse.OrderCost
		retailerOrder += item.Retailer.OrderCost
		trip += item.TransportCost
	}
	s.Nodes = []scenario.Node{supplier, warehouse, retailer}
	s.Vehicles = []scenario.Vehicle{{
		Name: "truck", Capacity: 2 * best.WarehouseQuantity,
		FixedCost: scenario.Price{ByName: scenario.Amounts{{Name: warehouse.Name, Value: 0}, {Name: retailer.Name, Value: trip}}},
	}}
	s.Lanes = []scenario.Lane{
		{From: supplier.Name, To: warehouse.Name, LeadTime: scenario.FixedLeadTime(0), Review: every(cycle, cycle), OrderCost: flat(warehouseOrder)},
		{From: warehouse.Name, To: retailer.Name, Review: every(c.periods, c.periods), OrderCost: flat(retailerOrder)},
	}
	return s
}
