package tune_test

import (
	"context"
	"fmt"
	"log"

	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/sim/scenario"
)

func ExampleRun() {
	sc, err := scenario.Parse("shop.yaml", []byte(`
version: 1
periods: 132
warmup: 12
items: [{name: tea}]
nodes:
  - {name: importer, role: supplier, stock: [{item: tea}]}
  - {name: shop, role: retailer, stock: [{item: tea, holding_cost: 1, demand: {type: constant, mean: 10}}]}
lanes: [{from: importer, to: shop, order_cost: 45}]
`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := tune.Run(context.Background(), sc, tune.Options{FillRate: 1, Effort: 0.2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("order every", result.Lanes[0].After.Cycle, "periods, up to", result.Policies[0].After)
	fmt.Println("cost:", result.Variants.AsWritten.Costs.Total, "->", result.Costs.Total)
	// Output:
	// order every 3 periods, up to 30
	// cost: 5400 -> 3000
}
