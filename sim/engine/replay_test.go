package engine_test

import (
	"math"
	"strings"
	"testing"

	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// planOf writes down what the policies decide in a run.
func planOf(t *testing.T, sim *engine.Simulation) *records.Plan {
	plan := new(records.Plan)
	sim.Observe(func(period *records.Period) {
		var p records.PlannedPeriod
		for line, row := range period.Lines {
			if row.Made > 0 {
				p.Runs = append(p.Runs, records.PlannedRun{Line: line, Point: row.Point, Quantity: row.Made})
			}
		}
		for point, row := range period.Points {
			if row.Ordered > 0 {
				p.Orders = append(p.Orders, records.PlannedOrder{Point: point, Quantity: row.Ordered})
			}
		}
		for _, event := range period.Events {
			if cargo, ok := event.(records.Cargo); ok {
				addCargo(&p, cargo)
			}
		}
		plan.Periods = append(plan.Periods, p)
	})
	defer sim.Observe(nil)
	if err := sim.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return plan
}

func addCargo(p *records.PlannedPeriod, cargo records.Cargo) {
	for _, hire := range cargo.Vehicles {
		p.Hires = append(p.Hires, records.PlannedHire{Lane: cargo.Lane, Vehicle: hire.Vehicle, Count: hire.Count})
	}
	for _, parcel := range cargo.Parcels {
		if len(cargo.Vehicles) == 0 {
			p.Shipments = append(p.Shipments, records.PlannedShipment{Point: parcel.Point, Vehicle: scenario.None, Quantity: parcel.Quantity})
		}
		for _, hire := range cargo.Vehicles {
			p.Shipments = append(p.Shipments, records.PlannedShipment{Point: parcel.Point, Vehicle: hire.Vehicle, Quantity: parcel.Quantity * hire.Load / cargo.Load})
		}
	}
}

func TestReplayingARunsOwnDecisionsCostsTheSame(t *testing.T) {
	replayed := 0
	for seed := range uint64(60) {
		s := generate(seed, false)
		sim, err := engine.New(s)
		if err != nil {
			continue
		}
		plan, costs, fillRate := planOf(t, sim), sim.Costs(), sim.FillRate()
		if seed%2 == 0 {
			sim.Observe(func(*records.Period) {})
		}
		switch err := sim.Replay(t.Context(), plan); {
		case err != nil && strings.Contains(err.Error(), "min_order"): // a script may break the terms, and a plan may not
		case err != nil || !sameCosts(costs, sim.Costs(), 1e-7) || math.Abs(fillRate-sim.FillRate()) > 1e-6:
			t.Errorf("seed %d: the run cost %+v at a fill rate of %g, its replay %+v at %g (%v)", seed, costs, fillRate, sim.Costs(), sim.FillRate(), err)
		default:
			replayed++
		}
	}
	if replayed < 30 {
		t.Errorf("only %d runs were replayed", replayed)
	}
}

const replayedNetwork = `version: 1
periods: 2
items: [{name: wood}, {name: chair, load: 2, bom: {wood: 3}}]
vehicles: [{name: van, capacity: 10, fixed_cost: 7, unit_cost: 1}]
nodes:
  - {name: forest, role: supplier, stock: [{item: wood}]}
  - name: plant
    role: facility
    lines: [{down: {periods: [2]}, makes: [{item: chair, capacity: 12, unit_cost: 2, setup_cost: 50}]}]
    stock: [{item: wood, initial: 30, holding_cost: 1}, {item: chair, holding_cost: 3}]
  - {name: shop, role: retailer, stock: [{item: chair, initial: 0, pack_size: 2, order_cost: 9, demand: {type: series, values: [0, 8]}}]}
lanes: [{from: forest, to: plant}, {from: plant, to: shop, down: {periods: [2]}}]
`

func TestReplayChecksEveryStep(t *testing.T) {
	const chairAtPlant, chairAtShop, toShop = 2, 3, 1
	s, err := scenario.Parse("test.yaml", []byte(replayedNetwork))
	if err != nil {
		t.Fatal(err)
	}
	sim, _ := engine.New(s)
	type period = records.PlannedPeriod
	for want, spoil := range map[string]func(first, second *period){
		"":                         func(p, _ *period) { p.Shipments[0].Quantity *= 1 + 1e-8 },
		"its capacity is 12":       func(p, _ *period) { p.Runs[0].Quantity = 12.001 },
		`needs 33 of "wood"`:       func(p, _ *period) { p.Runs[0].Quantity = 11 },
		"has another run":          func(p, _ *period) { p.Runs = append(p.Runs, records.PlannedRun{Point: chairAtPlant}) },
		"period 2: line 1":         func(p, next *period) { next.Runs = []records.PlannedRun{{Point: chairAtPlant, Quantity: 1}} },
		"its sender has 7.999":     func(p, _ *period) { p.Runs[0].Quantity = 7.999 },
		"are due come to 6":        func(p, _ *period) { p.Orders[0].Quantity = 6 },
		"pack_size":                func(p, _ *period) { p.Orders[0].Quantity = 9 },
		`not fit in 1 of "van"`:    func(p, _ *period) { p.Hires[0].Count = 1 },
		"is on no vehicle":         func(p, _ *period) { p.Shipments[0].Vehicle = scenario.None },
		"it or its sender is down": func(p, next *period) { next.Hires = p.Hires },
		"no place for the hire":    func(p, _ *period) { p.Hires[0].Count = 1.6 },
		"no place for the run":     func(p, _ *period) { p.Runs[0].Line = 4 },
		"no place for the order":   func(p, _ *period) { p.Orders[0].Quantity = math.NaN() },
		"for the shipment":         func(p, _ *period) { p.Shipments[0].Point = chairAtPlant },
	} {
		plan := &records.Plan{Periods: []period{{
			Runs:      []records.PlannedRun{{Point: chairAtPlant, Quantity: 8}},
			Orders:    []records.PlannedOrder{{Point: chairAtShop, Quantity: 8}},
			Shipments: []records.PlannedShipment{{Point: chairAtShop, Quantity: 8}},
			Hires:     []records.PlannedHire{{Lane: toShop, Count: 2}},
		}, {}}}
		spoil(&plan.Periods[0], &plan.Periods[1])
		err := sim.Replay(t.Context(), plan)
		if byHand := (records.Costs{Production: 50 + 8*2, Inventory: 6 + 6, Transport: 2*7 + 8, Ordering: 9, Total: 109}); want == "" {
			if err != nil || !sameCosts(byHand, sim.Costs(), 1e-7) || sim.FillRate() != 1 {
				t.Errorf("a sound plan gave %+v, %v", sim.Costs(), err)
			}
		} else if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
