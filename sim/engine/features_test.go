package engine_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// Every expected value in this file was worked out by hand from the manual's rules.

func parse(t *testing.T, text string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse("test.yaml", []byte("version: 1\n"+strings.ReplaceAll(text, "\t", "  ")))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// shop is a supplier (point 0) and one store (point 1), with more keys for the store's row and its lane.
func shop(t *testing.T, periods, row, lane string) *scenario.Scenario {
	t.Helper()
	return parse(t, `
periods: `+periods+`
items: [{name: a}]
nodes:
	- {name: source, role: supplier, stock: [{item: a}]}
	- {name: store, role: retailer, stock: [{item: a, `+row+`}]}
lanes: [{from: source, to: store, `+lane+`}]`)
}

type column func(records.PointRow) float64

func ordered(r records.PointRow) float64  { return r.Ordered }
func arrived(r records.PointRow) float64  { return r.Arrived }
func onHand(r records.PointRow) float64   { return r.OnHand }
func backlog(r records.PointRow) float64  { return r.Backlog }
func produced(r records.PointRow) float64 { return r.Produced }
func shipped(r records.PointRow) float64  { return r.Shipped }
func demanded(r records.PointRow) float64 { return r.Demand }

func series(t *testing.T, s *scenario.Scenario, point int, of column) (values []float64) {
	t.Helper()
	_, periods := trace(t, s)
	for _, p := range periods {
		values = append(values, of(p.Points[point]))
	}
	return values
}

func expect(t *testing.T, s *scenario.Scenario, point int, of column, want ...float64) {
	t.Helper()
	got := series(t, s, point, of)
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return near(a, b, 1e-12) && (a == 0) == (b == 0) }) {
		t.Errorf("point %d: got %v, want %v", point, got, want)
	}
}

func expectNumber(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !near(got, want, 1e-12) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

const tenAPeriod = "demand: {type: constant, mean: 10}, "

func upTo(level string) string { return "policy: {type: order_up_to, level: " + level + "}" }

func TestOrderDelay(t *testing.T) {
	s := shop(t, "5", tenAPeriod+upTo("25"), "order_delay: 2")
	expect(t, s, 0, shipped, 0, 0, 10, 10, 10)
	expect(t, s, 1, backlog, 0, 0, 5, 5, 5)
}

func TestGoodsAndOrdersUnderWay(t *testing.T) {
	s := shop(t, "4", tenAPeriod+upTo("40")+", initial: 10", "lead_time: 2, order_delay: 1, holding_cost: 1, under_way: [{item: a, goods: [7, 8], orders: [9]}]")
	expect(t, s, 1, ordered, 16, 10, 10, 10) // the opening position is 10 + 7 + 8 + 9
	expect(t, s, 1, arrived, 7, 8, 9, 16)
	expectNumber(t, "the lane's holding cost", run(t, s).Costs.Inventory, (8+9)+(9+16)+(16+10)+(10+10))
}

func TestRandomLeadTimeFollowsItsTableAndLittlesLaw(t *testing.T) {
	s := shop(t, "40000", tenAPeriod+upTo("100"), "lead_time: {values: [1, 5], weights: [3, 1]}, holding_cost: 1")
	// The mean lead time is 2, with variance 3, so 20 units are under way on average.
	if got, standardError := run(t, s).Costs.Inventory/40000, 10*math.Sqrt(3.0/40000); math.Abs(got-20) > 4*standardError {
		t.Errorf("%v units are under way on average, want 20", got)
	}
}

func TestOrderTerms(t *testing.T) {
	expect(t, shop(t, "5", tenAPeriod+upTo("30")+", min_order: 25", ""), 1, ordered, 25, 0, 25, 0, 0)
	expect(t, shop(t, "6", tenAPeriod+upTo("30")+", pack_size: 6", ""), 1, ordered, 12, 12, 6, 12, 12, 6)
	expect(t, shop(t, "5", "demand: {type: constant, mean: 0.3}, whole_units: true, "+upTo("3"), ""), 1, ordered, 0, 1, 0, 0, 1)
}

func TestOrderCostsByPeriod(t *testing.T) {
	s := shop(t, "4", tenAPeriod+upTo("30")+", order_cost: [1, 2, 4, 8]", "review: {cycle: 2, phase: last}, order_cost: [100, 200, 400, 800]")
	expectNumber(t, "ordering", run(t, s).Costs.Ordering, 202+808)
}

func TestForecastPolicies(t *testing.T) {
	const jump = "demand: {type: series, values: [10, 20, 20, 20]}, "
	// The moving averages are 10, 15, 20, 20, and the levels three times those.
	expect(t, shop(t, "4", jump+"policy: {type: forecast, window: 2, horizon: 3, expected: 10}", ""), 1, ordered, 10, 35, 35, 20)
	// The smoothed forecasts are 10, 15, 17.5, 18.75, and the horizon defaults to the lead time, 2.
	s := shop(t, "4", jump+"policy: {type: forecast, smoothing: 0.5, expected: 10, safety_stock: 7}", "lead_time: 2")
	expect(t, s, 1, ordered, 10, 30, 25, 22.5)
	expectNumber(t, "the opening stock", run(t, s).Points[1].Opening, 27)
}

func TestStermanRuleAfterAScript(t *testing.T) {
	s := shop(t, "3", tenAPeriod+"policy: {type: sterman, level: 40, expected: 2, smoothing: 0.5, stock_weight: 0.5, supply_line_weight: 0.25, script: [4]}", "lead_time: 2")
	// Period 2: 8 + 0.5 × (40 − 20 − 0.25 × 4). Period 3: 9 + 0.5 × (40 − 14 − 0.25 × 17.5).
	expect(t, s, 1, ordered, 4, 17.5, 19.8125)
}

func TestDemandShapes(t *testing.T) {
	s := shop(t, "5", "demand: {type: constant, mean: 10, trend: 1, steps: [{period: 3, add: 5}, {period: 5, add: -40}], season: [1, 2]}", "")
	expect(t, s, 1, demanded, 10, 22, 17, 36, 0)
}

// depot has 30 units and never more (point 1), for stores that sell 10 (point 2) and 30 (point 3) a period.
func depot(t *testing.T, keys, firstLane string) *scenario.Scenario {
	return parse(t, `
periods: 3
items: [{name: a}]
nodes:
	- {name: source, role: supplier, stock: [{item: a}]}
	- {name: depot, role: warehouse, stock: [{item: a, initial: 30, policy: {type: min_max, min: -1000, max: 0}}], `+keys+`}
	- {name: small, role: retailer, stock: [{item: a, demand: {type: constant, mean: 10}}]}
	- {name: large, role: retailer, stock: [{item: a, demand: {type: constant, mean: 30}}]}
lanes: [{from: source, to: depot}, {from: depot, to: small, `+firstLane+`}, {from: depot, to: large}]`)
}

func TestProportionalAllocation(t *testing.T) {
	s := depot(t, "allocation: proportional", "")
	expect(t, s, 2, arrived, 0, 7.5, 0)
	expect(t, s, 3, arrived, 0, 22.5, 0)
	expect(t, s, 1, backlog, 10, 50, 90)
}

func TestALaneThatIsDownIsPassedOver(t *testing.T) {
	s := depot(t, "", "down: {periods: [1]}")
	expect(t, s, 2, arrived, 0, 0, 0)
	expect(t, s, 3, arrived, 0, 30, 0)
	expect(t, shop(t, "5", tenAPeriod+upTo("50"), "down: {periods: [2..3]}"), 1, arrived, 0, 10, 0, 0, 30)
}

func TestANodeThatIsDownOnlyReceives(t *testing.T) {
	s := shop(t, "4", tenAPeriod+upTo("50"), "")
	s.Nodes[1].Down = &scenario.Downtime{Periods: []scenario.Span{{First: 2, Last: 2}}}
	expect(t, s, 1, onHand, 40, 50, 30, 40)
	expect(t, s, 1, backlog, 0, 10, 0, 0)
	expect(t, s, 1, ordered, 10, 0, 20, 10)
}

// factory makes b (point 2) from two of a (point 1), for a store (point 3) that sells 10 a period.
func factory(t *testing.T, periods, line, material, product, lane string) *scenario.Scenario {
	return parse(t, `
periods: `+periods+`
items: [{name: a}, {name: b, bom: {a: 2}}]
nodes:
	- {name: source, role: supplier, stock: [{item: a}]}
	- name: plant
		role: facility
		lines: [{makes: [{item: b, capacity: 20, setup_cost: 100}], `+line+`}]
		stock: [{item: a, `+material+`}, {item: b, `+product+`}]
	- {name: store, role: retailer, stock: [{item: b, demand: {type: constant, mean: 10}}]}
lanes: [{from: source, to: plant}, {from: plant, to: store, `+lane+`}]`)
}

func TestALineThatIsDownLosesItsSetup(t *testing.T) {
	s := factory(t, "4", "down: {periods: [2]}", "", "batch: exact", "")
	expect(t, s, 2, produced, 10, 0, 10, 10)
	expectNumber(t, "production", run(t, s).Costs.Production, 200)
}

func TestRandomOutagesLastTheirShareOfTime(t *testing.T) {
	// The line always has work, and a two-state chain is up for recovery / (failure + recovery) of the time.
	s := factory(t, "50000", "down: {failure: 0.1, recovery: 0.3}", "", "batch: exact", "")
	if got := run(t, s).Lines[0].Utilisation; math.Abs(got-0.75) > 0.015 { // four standard errors
		t.Errorf("the line ran %v of the time, want 0.75", got)
	}
}

func TestBatchesAndProductionReviews(t *testing.T) {
	expect(t, factory(t, "7", "", "", "batch: 50", ""), 2, produced, 20, 20, 10, 0, 0, 20, 20)
	expect(t, factory(t, "6", "", "", "batch: exact, review: {cycle: 3, phase: last}", ""), 2, produced, 0, 0, 20, 10, 0, 20)
}

func TestRequirementsBringMaterialJustInTime(t *testing.T) {
	s := factory(t, "7", "", "policy: {type: requirements}", "batch: 50", "")
	expect(t, s, 1, ordered, 40, 40, 20, 0, 0, 40, 40)
	expect(t, s, 2, produced, 0, 20, 20, 10, 0, 0, 20)
	expect(t, s, 1, onHand, 0, 0, 0, 0, 0, 0, 0)
}

func TestPromisedOrdersAreMadeAtOnceAndShippedWhenDue(t *testing.T) {
	s := factory(t, "4", "", "", "batch: exact", "promised_time: 2")
	expect(t, s, 2, produced, 10, 10, 10, 10)
	expect(t, s, 2, shipped, 0, 0, 10, 10)
	expect(t, s, 2, backlog, 0, 0, 0, 0)
	expectNumber(t, "the store's level", run(t, s).Points[3].Level, 30)
}

func TestLaneVehiclesAndTheCheapestMix(t *testing.T) {
	s := shop(t, "1", tenAPeriod+upTo("10"), "")
	s.Vehicles = []scenario.Vehicle{{Name: "van", Capacity: 4, FixedCost: scenario.Price{Flat: 5}}, {Name: "truck", Capacity: 20, FixedCost: scenario.Price{Flat: 40}}}
	expectNumber(t, "one greedy truck", run(t, s).Costs.Transport, 40)
	s.VehicleRule = scenario.Cheapest
	result := run(t, s)
	expectNumber(t, "three vans", result.Costs.Transport, 15)
	expectNumber(t, "their fullness", result.Vehicles[0].Fullness, 10.0/12)
	s.Lanes[0].Vehicles = []scenario.LaneVehicle{{Name: "truck", FixedCost: new(33.0), UnitCost: &scenario.Price{Flat: 2}}}
	expectNumber(t, "the lane's own truck", run(t, s).Costs.Transport, 53)
}

func TestRoundingErrorDelaysNothingAndHiresNothing(t *testing.T) {
	// 0.1 + 0.2 is a little over 0.3 in floating point.
	s := parse(t, `
periods: 4
items: [{name: a}]
vehicles: [{name: van, capacity: 0.3, fixed_cost: 1}]
nodes:
	- {name: plant, role: rmp, lines: [{makes: [{item: a, capacity: 0.3, setup_cost: 1}]}], stock: [{item: a}]}
	- {name: store, role: retailer, stock: [{item: a, demand: {type: series, values: [0.1, 0.2, 0, 0]}, policy: {type: order_up_to, level: 0}}]}
lanes: [{from: plant, to: store, review: {cycle: 2, phase: 2}}]`)
	expect(t, s, 0, produced, 0, 0.3, 0, 0)
	expect(t, s, 1, backlog, 0.1, 0.3, 0, 0)
	expectNumber(t, "one setup and one van", run(t, s).Costs.Total, 2)
}

func TestCoverAtAWarehouse(t *testing.T) {
	s := parse(t, `
periods: 3000
items: [{name: a}]
nodes:
	- {name: source, role: supplier, stock: [{item: a}]}
	- {name: depot, role: warehouse, stock: [{item: a}]}
	- {name: north, role: retailer, stock: [{item: a, demand: {type: normal, mean: 100, sd: 20}}]}
	- {name: south, role: retailer, stock: [{item: a, demand: {type: normal, mean: 50, sd: 10}, pack_size: 12}]}
lanes:
	- {from: source, to: depot, lead_time: 4}
	- {from: depot, to: north, review: {cycle: 3}}
	- {from: depot, to: south, lead_time: {values: [1, 3]}}`)
	result := run(t, s)
	// In 4 periods north may order twice, for 6 periods; south orders for 4, and up to a pack more.
	expectNumber(t, "the depot's level", result.Points[1].Level, 600+200+12+3*math.Sqrt(400*6+100*4))
	expectNumber(t, "south's level", result.Points[3].Level, 50*2+3*math.Sqrt(100*2+50*50*1))
	if result.FillRate < 0.999 {
		t.Errorf("the fill rate is %v", result.FillRate)
	}
}

func TestCoverForAnUnlimitedLine(t *testing.T) {
	s := factory(t, "3", "", "", "", "review: {cycle: 3}")
	s.Nodes[1].Lines[0].Makes[0].Capacity = nil
	// The store's order, for 3 periods of 10, is made in one go from twice as much material.
	expectNumber(t, "the material's level", run(t, s).Points[1].Level, 60)
}

func TestAddingANodeChangesNoOtherDemand(t *testing.T) {
	small := shop(t, "200", "demand: {type: normal, mean: 10, sd: 2}", "")
	large, twin := small.Clone(), small.Clone().Nodes[1]
	twin.Name = "twin"
	large.Nodes = slices.Insert(large.Nodes, 1, twin)
	large.Lanes = append(large.Lanes, scenario.Lane{From: "source", To: "twin"})
	large.Ordering.Schedule = scenario.Balanced
	if !slices.Equal(series(t, small, 1, demanded), series(t, large, 2, demanded)) {
		t.Error("the store's demand changed")
	}
	if slices.Equal(series(t, large, 1, demanded), series(t, large, 2, demanded)) {
		t.Error("two stores have the same demand")
	}
}

func TestBullwhipOfBatchedOrders(t *testing.T) {
	// Demand 5, 15, … has variance 25; orders 0, 20, … have the same mean and variance 100.
	result := run(t, shop(t, "100", "demand: {type: series, values: [5, 15], repeat: true}", "review: {cycle: 2, phase: 2}"))
	expectNumber(t, "the bullwhip", result.Echelons[0].Bullwhip, 4)
	if steady := run(t, shop(t, "9", tenAPeriod, "")); !math.IsNaN(steady.Echelons[0].Bullwhip) {
		t.Errorf("steady demand gives a bullwhip of %v", steady.Echelons[0].Bullwhip)
	}
}

func TestALongJobBuysExactlyItsMaterials(t *testing.T) {
	// 400,000 runs of 0.1, which no float64 holds exactly, use two lots of 40,000.
	s := factory(t, "400010", "", "policy: {type: requirements, quantity: 40000}", "batch: 40000", "")
	*s.Nodes[1].Lines[0].Makes[0].Capacity, *s.Nodes[2].Stock[0].Demand.Mean = 0.1, 0.05
	result := run(t, s)
	if result.Points[1].Orders != 2 || !near(result.Points[2].Produced, 40000, 1e-9) {
		t.Errorf("%d orders made %v units", result.Points[1].Orders, result.Points[2].Produced)
	}
}

func TestAnEmptiedStockSellsNothingHoweverLargeItWas(t *testing.T) {
	s := shop(t, "3", "initial: 1e10, shortage_cost: 1, demand: {type: series, values: [1e10, 8, 8]}, policy: {type: min_max, min: -99, max: 0}", "")
	expect(t, s, 1, backlog, 0, 8, 16)
	expectNumber(t, "shortage", run(t, s).Costs.Shortage, 24)
}
