package validate

import (
	"fmt"

	"github.com/scsim/scsim/examples"
	"github.com/scsim/scsim/models/bullwhip"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

const (
	replications = 40
	// warmup is many times the longest lead time or cycle of any textbook case.
	warmup = 1000
)

// textbook lists the random systems. A published figure's own tolerance is half its last printed digit.
func textbook() []*Case {
	return []*Case{
		minMax(10, 6, 40, 35.022),
		minMax(21, 15, 65, 50.406),
		lostSales(),
		threeStages(),
		batching(scenario.Synchronized, 10, 4),
		batching(scenario.Balanced, 10, 4),
		batching(scenario.Balanced, 8, 4),
		forecasting(2, 10),
		forecasting(4, 5),
	}
}

func longRun(name, source, about string, s *scenario.Scenario, f figure) *Case {
	about += fmt.Sprintf("\n\nTheory gives %.10g (%s). The check takes the mean of %d replications.", f.theory, f.name, replications)
	return &Case{Name: name, Source: source, Scenario: s, Replications: replications, about: about, figures: []figure{f}}
}

func costPerPeriod(r records.Result) float64 { return r.Costs.Total / float64(r.Periods) }

func poisson(mean float64) *scenario.Demand {
	return &scenario.Demand{Type: scenario.Poisson, Mean: &mean}
}

// oneStore is a single stock point under an outside supplier.
func oneStore(name string, periods, leadTime int, row scenario.Stock) *scenario.Scenario {
	s := newScenario(name, warmup, periods)
	row.Item = product
	s.Items = []scenario.Item{{Name: product}}
	s.Nodes = []scenario.Node{outsideSupplier("supplier", product), {Name: "store", Role: scenario.Retailer, Stock: []scenario.Stock{row}}}
	s.Lanes = []scenario.Lane{{From: "supplier", To: "store", LeadTime: scenario.FixedLeadTime(leadTime)}}
	return s
}

// minMax is a row of Zheng and Federgruen's table of optimal (s, S) policies.
func minMax(mean, low, high, cost float64) *Case {
	s := oneStore("An (s, S) policy under Poisson demand", 100_000, 1, scenario.Stock{
		HoldingCost: 1, ShortageCost: 9, OrderCost: flat(64), Demand: poisson(mean),
		Policy: &scenario.Policy{Type: scenario.MinMax, Min: &low, Max: &high},
	})
	return longRun(fmt.Sprintf("min-max-%g", mean), "Zheng & Federgruen 1991",
		"Their lead time is 0, with the order placed before demand. That is lead time 1 here.",
		s, figure{name: "cost a period", theory: cost, tolerance: 0.0005, measure: costPerPeriod})
}

func lostSales() *Case {
	s := oneStore("A base stock with lost sales", 100_000, 3, scenario.Stock{
		HoldingCost: 1, ShortageCost: 4, Unmet: scenario.Lost, Demand: poisson(5), Policy: upTo(16),
	})
	return longRun("lost-sales", "Zipkin 2008",
		"His lead time is 2, with the order placed before demand. That is lead time 3 here.",
		s, figure{name: "cost a period", theory: 4.64, tolerance: 0.005, measure: costPerPeriod})
}

// threeStages is Snyder and Shen's Example 6.1. Its cost is quoted as 47.65 to 47.67.
func threeStages() *Case {
	stage := func(name string, role scenario.Role, holding, level float64) scenario.Node {
		policy := &scenario.Policy{Type: scenario.EchelonOrderUpTo, Level: scenario.FixedLevel(level)}
		return scenario.Node{Name: name, Role: role, Stock: []scenario.Stock{{Item: product, HoldingCost: holding, Policy: policy}}}
	}
	store := stage("store", scenario.Retailer, 7, 6.49)
	store.Stock[0].ShortageCost, store.Stock[0].Demand = 37.12, normal(5, 1)
	s := newScenario("Three stages with echelon levels", warmup, 100_000)
	s.Items = []scenario.Item{{Name: product}}
	s.Nodes = []scenario.Node{
		outsideSupplier("supplier", product), stage("plant", scenario.Warehouse, 2, 22.71), stage("depot", scenario.Warehouse, 4, 12.02), store,
	}
	s.Lanes = []scenario.Lane{
		{From: "supplier", To: "plant", LeadTime: scenario.FixedLeadTime(2)},
		{From: "plant", To: "depot", LeadTime: scenario.FixedLeadTime(1), HoldingCost: 2},
		{From: "depot", To: "store", LeadTime: scenario.FixedLeadTime(1), HoldingCost: 4},
	}
	return longRun("three-stages", "Snyder & Shen, ex. 6.1", "Goods on the two inner lanes are held at the sender's rate.",
		s, figure{name: "cost a period", theory: 47.66, tolerance: 0.015, measure: costPerPeriod})
}

// batching checks Lee, Padmanabhan and Whang's variance of the orders that a supplier sees in a period.
func batching(schedule scenario.Schedule, retailers, cycle int) *Case {
	const mean, sd = 10.0, 2.0
	s := newScenario(fmt.Sprintf("%d retailers with %s orders", retailers, schedule), warmup, 5000*cycle)
	s.Ordering = scenario.Ordering{Schedule: schedule, Cycle: cycle}
	s.Items = []scenario.Item{{Name: product}}
	s.Nodes = []scenario.Node{outsideSupplier("supplier", product)}
	for i := range retailers {
		name := fmt.Sprint("retailer ", i+1)
		s.Nodes = append(s.Nodes, scenario.Node{Name: name, Role: scenario.Retailer, Stock: []scenario.Stock{{Item: product, Demand: normal(mean, sd)}}})
		s.Lanes = append(s.Lanes, scenario.Lane{From: "supplier", To: name})
	}
	chain := bullwhip.Batching{Retailers: retailers, Cycle: cycle, Mean: mean, SD: sd}
	variance := chain.Balanced()
	if schedule == scenario.Synchronized {
		variance = chain.Synchronized()
	}
	return longRun(fmt.Sprintf("%s-%d", schedule, retailers), "Lee et al. 1997", "The figure is that of all the retailers' orders together, from period to period.",
		s, figure{name: "variance of orders", theory: variance, measure: func(r records.Result) float64 { return r.Echelons[0].Orders.Variance }})
}

// forecasting checks Chen, Drezner, Ryan and Simchi-Levi's bullwhip, with demand so steady that no order is cut at zero.
func forecasting(leadTime, window int) *Case {
	s := oneStore("Orders from a moving-average forecast", 50_000, leadTime, scenario.Stock{
		Demand: normal(100, 10), Policy: &scenario.Policy{Type: scenario.Forecast, Window: window},
	})
	return longRun(fmt.Sprintf("forecast-%d-%d", leadTime, window), "Chen et al. 2000", "The level is the lead time times the mean of the window, with no safety stock.",
		s, figure{name: "variance ratio", theory: bullwhip.MovingAverage(float64(leadTime), window), measure: func(r records.Result) float64 {
			return r.Echelons[0].Orders.Variance / r.Demand.Variance
		}})
}

// beerGame is Sterman's benchmark. Nothing in it is random or rounded, so it has no tolerance.
func beerGame() (*Case, error) {
	example, err := examples.Get("beer-game")
	if err != nil {
		return nil, err
	}
	s, err := scenario.Parse(example.Name, []byte(example.Text))
	if err != nil {
		return nil, err
	}
	c := &Case{Name: example.Name, Source: "Sterman 1989", Scenario: s, Replications: 1, about: "`scsim init beer-game` writes the same scenario with comments."}
	benchmark := map[string]float64{"retailer": 46, "wholesaler": 50, "distributor": 54, "factory": 54}
	for i, node := range s.Nodes {
		if node.Role != scenario.Supplier {
			c.figures = append(c.figures, figure{name: node.Name + " cost", theory: benchmark[node.Name], measure: func(r records.Result) float64 { return r.Nodes[i].Total }})
		}
	}
	c.figures = append(c.figures, figure{name: "total cost", theory: 204, measure: func(r records.Result) float64 { return r.Costs.Total }})
	return c, nil
}
