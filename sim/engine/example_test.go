package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

const oneStore = `
version: 1
periods: 4
items: [{name: tea}]
nodes:
  - {name: importer, role: supplier, stock: [{item: tea}]}
  - name: store
    role: retailer
    stock:
      - item: tea
        holding_cost: 1
        shortage_cost: 9
        initial: 12
        demand: {type: series, values: [10, 14, 6, 10]}
        policy: {type: order_up_to, level: 12}
lanes: [{from: importer, to: store}]
`

func readOneStore() *scenario.Scenario {
	s, err := scenario.Parse("store.yaml", []byte(oneStore)) // or scenario.Load(path)
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func Example() {
	sim, err := engine.New(readOneStore())
	if err != nil {
		log.Fatal(err)
	}
	if err := sim.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	costs := sim.Costs()
	fmt.Println("holding", costs.Inventory, "shortage", costs.Shortage, "fill rate", sim.FillRate())
	// Output: holding 10 shortage 18 fill rate 0.95
}

// halfWay orders what was just sold, and closes half of the remaining gap to its target.
type halfWay struct{ target float64 }

func (h halfWay) Order(s policies.Stock) float64 {
	return s.Demand + (h.target-s.Position-s.Demand)/2
}

// Any type with an Order method is a policy.
func Example_ownPolicy() {
	s := readOneStore()
	s.Nodes[1].Stock[0].Policy = &scenario.Policy{Custom: func() policies.Rule { return halfWay{target: 20} }}
	sim, err := engine.New(s)
	if err != nil {
		log.Fatal(err)
	}
	sim.Observe(func(p *records.Period) {
		fmt.Println("period", p.Number, "orders", p.Points[1].Ordered)
	})
	for sim.Step() {
	}
	// Output:
	// period 1 orders 14
	// period 2 orders 16
	// period 3 orders 7
	// period 4 orders 10.5
}

// rush is a steady 5, and 15 in every third period.
type rush struct{}

func (rush) Moments() (mean, sd float64) { return 25.0 / 3, 4.714 }

func (rush) Fill(block []float64, first int, _ *demand.Stream) {
	for i := range block {
		block[i] = 5
		if (first+i)%3 == 0 {
			block[i] = 15
		}
	}
}

func Example_ownDemand() {
	s := readOneStore()
	s.Nodes[1].Stock[0].Demand = &scenario.Demand{Custom: func() demand.Process { return rush{} }}
	sim, err := engine.New(s)
	if err != nil {
		log.Fatal(err)
	}
	for sim.Step() {
	}
	store := sim.Result().Points[1]
	fmt.Println(store.Late, "of", store.Demand, "were late")
	// Output: 3 of 30 were late
}

// The newsvendor formula puts this store's cost at 10 × φ(1.28) × 2 = 3.5 a period.
func ExampleReplicate() {
	s := readOneStore()
	s.Periods = 1000
	row := &s.Nodes[1].Stock[0]
	row.Demand = &scenario.Demand{Type: scenario.Normal, Mean: new(10.0), SD: new(2.0)}
	row.Policy.Level = scenario.FixedLevel(10 + 1.28*2)

	const count = 200
	sum := 0.0
	err := engine.Replicate(context.Background(), s, engine.Replications{Count: count}, func(_ int, r records.Result) error {
		sum += r.Costs.Total / float64(r.Periods)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f a period\n", sum/count)
	// Output: 3.5 a period
}
