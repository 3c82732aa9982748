package engine_test

import (
	"cmp"
	"math"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// An auditor keeps a second set of books from the scenario and the records alone, sharing no code with the agents.
type auditor struct {
	t      failer
	s      *scenario.Scenario
	layout *scenario.Layout

	period                           int
	onHand, customersOwed, unshipped []float64
	arrivals                         map[[2]int]float64 // by point and period
	inTransit                        []float64
	lastMade                         []int // by line
	costs                            []records.Costs
	demand, late                     float64
}

func newAuditor(t failer, s *scenario.Scenario, layout *scenario.Layout, opening records.Result) *auditor {
	n := len(layout.Points)
	a := &auditor{
		t: t, s: s, layout: layout, customersOwed: make([]float64, n), unshipped: make([]float64, n), inTransit: make([]float64, n),
		arrivals: map[[2]int]float64{}, costs: make([]records.Costs, len(s.Nodes)),
	}
	for range layout.Lines {
		a.lastMade = append(a.lastMade, scenario.None)
	}
	for i, p := range layout.Points {
		a.onHand = append(a.onHand, opening.Points[i].Opening)
		if p.Lane == scenario.None {
			continue
		}
		for _, underWay := range s.Lanes[p.Lane].UnderWay {
			if underWay.Item != s.Items[p.Item].Name {
				continue
			}
			for k, goods := range underWay.Goods {
				a.arrivals[[2]int{i, k + 1}] += goods
				a.inTransit[i] += goods
			}
			for _, order := range underWay.Orders {
				a.unshipped[i] += order
			}
		}
	}
	return a
}

func (a *auditor) equal(what string, index int, got, want float64) {
	if math.Abs(got-want) > 1e-6*max(1, math.Abs(want)) || math.IsNaN(got) {
		a.t.Fatalf("period %d: %s %d is %v, want %v", a.period, what, index, got, want)
	}
}

func (a *auditor) require(ok bool, what string, index int) {
	if !ok {
		a.t.Fatalf("period %d: %s (%d)", a.period, what, index)
	}
}

func (a *auditor) check(p *records.Period) {
	a.period = p.Number
	sent, used, made := make([]float64, len(p.Points)), make([]float64, len(p.Points)), make([]float64, len(p.Points))
	for i, row := range p.Points {
		a.unshipped[i] += row.Ordered
	}
	for _, event := range p.Events {
		if cargo, ok := event.(records.Cargo); ok {
			a.checkCargo(cargo, sent)
		}
	}
	for i, row := range p.Lines {
		a.checkLine(i, row, used, made)
	}
	for i, row := range p.Points {
		a.equal("shipped from point", i, row.Shipped, sent[i])
		a.equal("used at point", i, row.Used, used[i])
		a.equal("produced at point", i, row.Produced, made[i])
		if a.s.Nodes[a.layout.Points[i].Node].Role != scenario.Supplier {
			a.checkPoint(i, row)
		}
	}
	a.checkLanes(p)
	if p.Number == a.s.Warmup {
		clear(a.costs)
		a.demand, a.late = 0, 0
	}
}

func (a *auditor) checkCargo(cargo records.Cargo, sent []float64) {
	lane := a.s.Lanes[cargo.Lane]
	if lane.LeadTime.Values == nil {
		a.require(cargo.Arrives == a.period+lane.LeadTime.Periods, "a cargo is off its lead time", cargo.Lane)
	}
	a.require(!scheduledDown(lane.Down, a.period), "a lane that is down carries a cargo", cargo.Lane)
	load, units := 0.0, 0.0
	for _, parcel := range cargo.Parcels {
		p := a.layout.Points[parcel.Point]
		a.require(parcel.Quantity > 1e-9, "a parcel is only rounding error", parcel.Point)
		a.require(parcel.Quantity <= a.unshipped[parcel.Point]+1e-6, "more is shipped than was ordered", parcel.Point)
		sent[p.Source] += parcel.Quantity
		a.unshipped[parcel.Point] -= parcel.Quantity
		a.inTransit[parcel.Point] += parcel.Quantity
		a.arrivals[[2]int{parcel.Point, cargo.Arrives}] += parcel.Quantity
		load += parcel.Quantity * *cmp.Or(a.s.Items[p.Item].Load, new(1.0))
		units += parcel.Quantity
	}
	carried := 0.0
	for _, hire := range cargo.Vehicles {
		v := a.s.Vehicles[hire.Vehicle]
		a.require(hire.Load <= hire.Count*v.Capacity*(1+1e-6), "a vehicle is over its capacity", cargo.Lane)
		carried += hire.Load
		a.costs[a.layout.Lanes[cargo.Lane].From].Transport += hire.Count*v.FixedCost.Flat + hire.Load/load*units*v.UnitCost.Flat
	}
	if len(a.s.Vehicles) > 0 {
		a.equal("load carried on lane", cargo.Lane, carried, load)
	}
}

func scheduledDown(d *scenario.Downtime, period int) bool {
	return d != nil && d.Periods[0].First <= period && period <= d.Periods[0].Last
}

func (a *auditor) checkLine(i int, row records.LineRow, used, made []float64) {
	at := a.layout.Lines[i]
	line := a.s.Nodes[at.Node].Lines[at.Row]
	for k, making := range line.Makes {
		if at.Makes[k] != row.Point {
			continue
		}
		a.require(making.Capacity == nil || row.Made <= *making.Capacity, "a line is over its capacity", i)
		a.require(row.Made > 1e-9, "a run is only rounding error", i)
		a.require(!scheduledDown(line.Down, a.period) && !scheduledDown(a.s.Nodes[at.Node].Down, a.period), "a line that is down runs", i)
		made[row.Point] += row.Made
		product := a.layout.Points[row.Point]
		for m, material := range product.Materials {
			used[material] += row.Made * a.s.Items[product.Item].BOM[m].Value
		}
		a.costs[at.Node].Production += row.Made * making.UnitCost
		if a.lastMade[i] != row.Point {
			a.costs[at.Node].Production += making.SetupCost
		}
	}
	a.lastMade[i] = row.Point
}

func (a *auditor) checkPoint(i int, row records.PointRow) {
	at, stock := a.layout.Points[i], a.layout.Stock(a.s, i)
	a.equal("arrivals at point", i, row.Arrived, a.arrivals[[2]int{i, a.period}])
	a.inTransit[i] -= row.Arrived
	a.onHand[i] += row.Arrived + row.Produced - row.Sold - row.Used - row.Shipped
	a.customersOwed[i] += row.Demand - row.Sold - row.Lost
	a.equal("stock at point", i, row.OnHand, a.onHand[i])
	a.equal("goods in transit to point", i, row.InTransit, a.inTransit[i])
	a.equal("goods on order at point", i, row.OnOrder, a.inTransit[i]+a.unshipped[i])
	a.require(row.OnHand >= 0 && row.Backlog >= 0 && a.customersOwed[i] > -1e-6, "a balance is negative", i)

	owed, prompt := a.customersOwed[i], true
	for _, b := range at.Buyers {
		lane := a.s.Lanes[a.layout.Points[b].Lane]
		owed += a.unshipped[b]
		prompt = prompt && lane.OrderDelay == 0 && lane.PromisedTime == 0 && lane.UnderWay == nil
	}
	a.require(row.Backlog <= owed+1e-6*max(1, owed), "more is owed than was ordered", i)
	if prompt {
		a.equal("backlog at point", i, row.Backlog, owed)
	}

	costs := &a.costs[at.Node]
	costs.Inventory += stock.HoldingCost * row.OnHand
	costs.Shortage += stock.ShortageCost * (row.Backlog + row.Lost)
	if row.Ordered > 0 {
		costs.Ordering += stock.OrderCost.Flat
	}
	a.demand += row.Demand
	a.late += min(row.Demand, a.customersOwed[i]+row.Lost)
}

func (a *auditor) checkLanes(p *records.Period) {
	for i, lane := range a.layout.Lanes {
		ordered := false
		for _, point := range lane.Points {
			ordered = ordered || p.Points[point].Ordered > 0
			a.costs[lane.From].Inventory += a.s.Lanes[i].HoldingCost * a.inTransit[point]
		}
		if ordered {
			a.require(a.due(i), "a lane takes an order off schedule", i)
			a.costs[lane.To].Ordering += a.s.Lanes[i].OrderCost.Flat
		}
	}
}

// due follows the manual's table of schedules, word for word.
func (a *auditor) due(lane int) bool {
	turn, lanes := 0, 0
	for i, other := range a.s.Lanes {
		if i == lane {
			turn = lanes
		}
		if other.From == a.s.Lanes[lane].From {
			lanes++
		}
	}
	own, all := a.s.Nodes[a.layout.Lanes[lane].From].Ordering, a.s.Ordering
	schedule, cycle, phase := cmp.Or(own.Schedule, all.Schedule, scenario.EveryPeriod), cmp.Or(own.Cycle, all.Cycle, lanes), cmp.Or(own.Phase, all.Phase, 1)
	if review := a.s.Lanes[lane].Review; review != nil {
		schedule, cycle, phase = scenario.Synchronized, review.Cycle, cmp.Or(review.Phase, 1)
	}
	first := int(phase)
	if phase == scenario.LastPhase {
		first = cycle
	}
	if schedule == scenario.Balanced {
		first += turn * cycle / lanes
	}
	return schedule == scenario.EveryPeriod || (a.period-first)%cycle == 0
}

// close compares the audited figures with the engine's.
func (a *auditor) close(result records.Result) {
	var sum records.Costs
	for node, want := range a.costs {
		want.Total = want.Production + want.Inventory + want.Transport + want.Ordering + want.Shortage
		if !sameCosts(result.Nodes[node], want, 1e-7) {
			a.t.Fatalf("node %d costs %+v, want %+v", node, result.Nodes[node], want)
		}
		sum = sum.Plus(result.Nodes[node])
	}
	if !sameCosts(result.Costs, sum, 1e-12) {
		a.t.Fatalf("the nodes add up to %+v, not %+v", sum, result.Costs)
	}
	a.equal("fill rate", 0, result.FillRate, 1-a.late/a.demand)
}
