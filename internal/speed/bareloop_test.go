package speed

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/scenario"
)

// The benchmark's system: one warehouse and its stores, order-up-to everywhere, lead time 1, backlog.
// A store runs short in about one period in ten, which is the optimum for its costs, and the warehouse in one in six.
const (
	storeMean, storeSD, storeLevel = 100.0, 20.0, 126.0
	storeHolding, storeShortage    = 1.0, 9.0
	warehouseHolding               = 0.5
)

func warehouseLevel(stores int) float64 {
	return float64(stores)*storeMean + storeSD*math.Sqrt(float64(stores))
}

// bareLoop simulates that one system and nothing else, with the engine's generator, and returns its cost.
// It is the yardstick for the engine's speed. A short warehouse serves its stores in order.
func bareLoop(stores, periods int, stream *demand.Stream) float64 {
	type store struct{ net, arriving, owed float64 }
	all := make([]store, stores)
	for i := range all {
		all[i].net = storeLevel
	}
	stock, arriving, cost := warehouseLevel(stores), 0.0, 0.0
	for range periods {
		stock, arriving = stock+arriving, 0
		for i := range all {
			s := &all[i]
			sold := storeMean + storeSD*stream.Normal()
			if sold < 0 {
				sold = 0
			}
			arriving += sold
			s.net += s.arriving - sold
			if s.net >= 0 {
				cost += storeHolding * s.net
			} else {
				cost -= storeShortage * s.net
			}
			if s.arriving, s.owed = s.owed+sold, 0; s.arriving > stock {
				s.arriving, s.owed = stock, s.arriving-stock
			}
			stock -= s.arriving
		}
		cost += warehouseHolding * stock
	}
	return cost
}

// warehouseScenario is the same system as a scenario, with one or more items.
func warehouseScenario(stores, items, periods int) *scenario.Scenario {
	upTo := func(level float64) *scenario.Policy {
		return &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(level)}
	}
	s := &scenario.Scenario{Version: 1, Seed: 1, Periods: periods, Lanes: []scenario.Lane{{From: "source", To: "warehouse"}}}
	source, warehouse := scenario.Node{Name: "source", Role: scenario.Supplier}, scenario.Node{Name: "warehouse", Role: scenario.Warehouse, Allocation: scenario.Priority}
	var shelves []scenario.Stock
	for i := range items {
		item := fmt.Sprint("item", i)
		s.Items = append(s.Items, scenario.Item{Name: item})
		source.Stock = append(source.Stock, scenario.Stock{Item: item})
		warehouse.Stock = append(warehouse.Stock, scenario.Stock{Item: item, HoldingCost: warehouseHolding, Policy: upTo(warehouseLevel(stores))})
		shelves = append(shelves, scenario.Stock{
			Item: item, HoldingCost: storeHolding, ShortageCost: storeShortage, Policy: upTo(storeLevel),
			Demand: &scenario.Demand{Type: scenario.Normal, Mean: new(storeMean), SD: new(storeSD)},
		})
	}
	s.Nodes = []scenario.Node{source, warehouse}
	for i := range stores {
		name := fmt.Sprint("store", i)
		s.Nodes = append(s.Nodes, scenario.Node{Name: name, Role: scenario.Retailer, Stock: shelves})
		s.Lanes = append(s.Lanes, scenario.Lane{From: "warehouse", To: name})
	}
	return s
}

func newSimulation(t testing.TB, s *scenario.Scenario) *engine.Simulation {
	sim, err := engine.New(s)
	if err != nil {
		t.Fatal(err)
	}
	return sim
}

// replicate runs one replication and returns its cost.
func replicate(t testing.TB, sim *engine.Simulation, replication int) float64 {
	sim.Reset(replication)
	if err := sim.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return sim.Costs().Total
}

func TestTheBareLoopCostsWhatTheEngineDoes(t *testing.T) {
	const replications, periods = 20, 1000
	sim := newSimulation(t, warehouseScenario(50, 1, periods))
	var bare, full []float64
	for r := 1; r <= replications; r++ {
		full = append(full, replicate(t, sim, r)/periods)
		bare = append(bare, bareLoop(50, periods, demand.NewStream(1, r, "bare loop"))/periods)
	}
	bareMean, bareVariance := stat.MeanVariance(bare, nil)
	fullMean, fullVariance := stat.MeanVariance(full, nil)
	standardError := math.Sqrt((bareVariance + fullVariance) / replications)
	t.Logf("a period costs %.1f in the bare loop and %.1f in the engine, standard error %.1f", bareMean, fullMean, standardError)
	if math.Abs(bareMean-fullMean) > 3*standardError {
		t.Error("they differ by more than three standard errors")
	}
}
