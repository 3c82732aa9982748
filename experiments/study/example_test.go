package study_test

import (
	"context"
	"fmt"
	"log"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/sim/scenario"
)

const twoShops = `
version: 1
periods: 106
warmup: 6
items: [{name: tea}]
nodes:
  - {name: grower, role: supplier, stock: [{item: tea}]}
  - name: depot
    role: warehouse
    stock: [{item: tea, holding_cost: 1, policy: {type: order_up_to, level: tight}}]
  - name: north
    role: retailer
    stock: [{item: tea, holding_cost: 2, shortage_cost: 9, demand: {type: poisson, mean: 40}}]
  - name: south
    role: retailer
    stock: [{item: tea, holding_cost: 2, shortage_cost: 9, demand: {type: poisson, mean: 40}}]
lanes:
  - {from: grower, to: depot}
  - {from: depot, to: north}
  - {from: depot, to: south}
`

func ExampleRun() {
	sc, err := scenario.Parse("shops.yaml", []byte(twoShops))
	if err != nil {
		log.Fatal(err)
	}
	summary, err := study.Run(context.Background(), sc, study.Options{Replications: 50})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("total cost %.0f ± %.0f\n", summary.Costs.Total, summary.CostsInterval.Total.HalfWidth())
	// Output: total cost 9958 ± 110
}

func ExampleCompare() {
	sc, err := scenario.Parse("shops.yaml", []byte(twoShops))
	if err != nil {
		log.Fatal(err)
	}
	// Add replications until the difference is known to ± 0.5% of the balanced cost.
	comparison, err := study.Compare(context.Background(), study.Schedules(sc), study.CompareOptions{HalfWidth: 0.5, Percent: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(comparison.Conclusion[0])
	// Output: Compared with BO, SO is 40.9% more expensive (40.4 to 41.4), mostly from tea held at depot.
}
