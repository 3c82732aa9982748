package scenario

import (
	"fmt"

	"github.com/scsim/scsim/internal/fault"
)

// The limits of a scenario. Those on numbers keep every cost finite: the product
// of a price, a quantity, a load and the periods is far below the largest float64.
const (
	mostPeriods     = 1_000_000_000
	longestWait     = 1_000_000 // lead times, delays, cycles and windows
	mostStockPoints = 1_000_000 // and as many nodes, items and lanes
	mostVehicles    = 1000
	mostRemembered  = 100_000_000 // numbers that a run keeps: prices by vehicle and stock point, or all forecasts' windows
	longestName     = 200
	largestNumber   = 1e15
	smallestDivisor = 1e-9
)

var (
	knownSchedules    = []Schedule{Balanced, Synchronized, EveryPeriod}
	knownRoles        = []Role{Supplier, RMP, Facility, Warehouse, Retailer}
	knownAllocations  = []Allocation{FIFO, Priority, Proportional}
	knownShippings    = []Shipping{Complete, Partial}
	knownUnmets       = []Unmet{Backlog, Lost}
	knownVehicleRules = []VehicleRule{Greedy, Cheapest}
)

// checkValues finds the faults that need no knowledge of how the network is
// joined. It allocates nothing if there are none.
func (s *Scenario) checkValues() fault.List {
	c := checker{periods: s.Periods}
	if s.Version > FormatVersion {
		c.fail("version", fmt.Sprintf("this scenario is of format %d, and this release of scsim reads formats up to %d", s.Version, FormatVersion), "install a newer scsim")
		return c.faults
	}
	c.size(s)
	c.header(s)
	for i := range c.each("items", len(s.Items)) {
		c.item(&s.Items[i])
	}
	for i := range c.each("vehicles", len(s.Vehicles)) {
		c.vehicle(&s.Vehicles[i])
	}
	for i := range c.each("nodes", len(s.Nodes)) {
		c.node(&s.Nodes[i])
	}
	for i := range c.each("lanes", len(s.Lanes)) {
		c.lane(&s.Lanes[i])
	}
	if c.windows > mostRemembered {
		c.fail("nodes", "the forecasts' windows add up to more than "+withCommas(mostRemembered)+" periods", "shorten them, or use `smoothing`")
	}
	return c.faults
}

func (s *Scenario) isTooLarge() bool {
	var c checker
	c.size(s)
	return c.faults != nil
}

func (c *checker) size(s *Scenario) {
	stockPoints := 0
	for i := range s.Nodes {
		stockPoints += len(s.Nodes[i].Stock)
	}
	c.count("items", "items", len(s.Items), mostStockPoints)
	c.count("vehicles", "vehicles", len(s.Vehicles), mostVehicles)
	c.count("nodes", "nodes", len(s.Nodes), mostStockPoints)
	c.count("nodes", "stock points", stockPoints, mostStockPoints)
	c.count("lanes", "lanes", len(s.Lanes), mostStockPoints)
	if c.faults == nil {
		c.count("vehicles", "pairs of a vehicle and a stock point", len(s.Vehicles)*stockPoints, mostRemembered)
	}
}

func (c *checker) header(s *Scenario) {
	if s.Version < 1 {
		c.fail("version", "must be 1 or more", fmt.Sprintf("write `version: %d`", FormatVersion))
	}
	c.whole("periods", s.Periods, 1, mostPeriods)
	if s.Periods < 1 || s.Periods > mostPeriods {
		c.periods = 0 // so that no list is blamed for being shorter
	}
	if c.periods > 0 && s.Warmup >= s.Periods {
		c.fail("warmup", fmt.Sprintf("a warm-up of %d leaves none of the %d periods to measure", s.Warmup, s.Periods), "make it less than `periods`")
	} else {
		c.whole("warmup", s.Warmup, 0, mostPeriods)
	}
	c.ordering(&s.Ordering)
	checkWord(c, "vehicle_rule", s.VehicleRule, knownVehicleRules)
	if len(s.Items) == 0 {
		c.fail("items", "is empty", "list at least one item")
	}
	if len(s.Nodes) == 0 {
		c.fail("nodes", "is empty", "list at least one node")
	}
}

func (c *checker) ordering(o *Ordering) {
	c.enter("ordering")
	checkWord(c, "schedule", o.Schedule, knownSchedules)
	if o.Cycle != 0 {
		c.whole("cycle", o.Cycle, 1, longestWait)
	}
	c.phase(o.Phase)
	c.leave()
}

func (c *checker) review(r *Review) {
	if r != nil {
		c.enter("review")
		c.whole("cycle", r.Cycle, 1, longestWait)
		c.phase(r.Phase)
		c.leave()
	}
}

func (c *checker) phase(p Phase) {
	if p != 0 && p != LastPhase {
		c.whole("phase", int(p), 1, longestWait)
	}
}

func (c *checker) item(item *Item) {
	c.name(item.Name)
	c.optional("load", item.Load, &nonNegative)
	c.amounts("bom", item.BOM, &positive)
}

func (c *checker) amounts(key string, amounts Amounts, r *numberRange) {
	c.enter(key)
	for _, amount := range amounts {
		c.number(amount.Name, amount.Value, r)
	}
	c.leave()
}

func (c *checker) vehicle(v *Vehicle) {
	c.name(v.Name)
	c.number("capacity", v.Capacity, &positive)
	c.price("fixed_cost", &v.FixedCost)
	c.price("unit_cost", &v.UnitCost)
}

func (c *checker) price(key string, p *Price) {
	if p != nil {
		c.number(key, p.Flat, &nonNegative)
		c.amounts(key, p.ByName, &nonNegative)
	}
}

func (c *checker) node(n *Node) {
	c.name(n.Name)
	checkNeededWord(c, "role", n.Role, knownRoles)
	c.ordering(&n.Ordering)
	checkWord(c, "allocation", n.Allocation, knownAllocations)
	checkWord(c, "shipping", n.Shipping, knownShippings)
	if n.Allocation == Proportional && n.Shipping == Complete {
		c.fail("shipping", "`complete` cannot go with `allocation: proportional`, which splits orders", "write `partial`, or choose another allocation")
	}
	c.downtime(n.Down)
	for i := range c.each("lines", len(n.Lines)) {
		c.line(&n.Lines[i])
	}
	for i := range c.each("stock", len(n.Stock)) {
		c.stock(&n.Stock[i])
	}
}

func (c *checker) line(l *Line) {
	c.downtime(l.Down)
	for i := range c.each("makes", len(l.Makes)) {
		making := &l.Makes[i]
		c.optional("capacity", making.Capacity, &positive)
		c.number("unit_cost", making.UnitCost, &nonNegative)
		c.number("setup_cost", making.SetupCost, &nonNegative)
	}
}

func (c *checker) downtime(d *Downtime) {
	if d == nil {
		return
	}
	c.enter("down")
	for i := range c.each("periods", len(d.Periods)) {
		if span := d.Periods[i]; span.Last < span.First {
			c.fail("", "ends before it begins", fmt.Sprintf("write %d..%d", span.Last, span.First))
		} else if span.First < 1 {
			c.whole("", span.First, 1, mostPeriods)
		} else {
			c.whole("", span.Last, 1, mostPeriods)
		}
	}
	c.number("failure", d.Failure, &share)
	c.optional("recovery", d.Recovery, &share)
	c.leave()
}

func (c *checker) stock(row *Stock) {
	c.number("holding_cost", row.HoldingCost, &nonNegative)
	c.number("shortage_cost", row.ShortageCost, &nonNegative)
	c.orderCost(&row.OrderCost)
	c.optional("initial", row.Initial, &nonNegative)
	checkWord(c, "unmet", row.Unmet, knownUnmets)
	c.number("min_order", row.MinOrder, &nonNegative)
	if row.PackSize != 0 {
		c.number("pack_size", row.PackSize, &positive)
	}
	if row.Batch.Size != 0 {
		c.number("batch", row.Batch.Size, &positive)
	}
	c.review(row.Review)
	if row.Demand != nil {
		c.enter("demand")
		c.demand(row.Demand)
		c.leave()
	}
	if row.Policy != nil {
		c.enter("policy")
		c.policy(row.Policy)
		c.leave()
		c.policyOnRow(row)
	}
}

func (c *checker) orderCost(cost *PeriodCost) {
	c.number("order_cost", cost.Flat, &nonNegative)
	c.numbers("order_cost", cost.ByPeriod, &nonNegative)
	if cost.ByPeriod != nil && len(cost.ByPeriod) < c.periods {
		c.fail("order_cost", fmt.Sprintf("lists %d costs for %d periods", len(cost.ByPeriod), c.periods), "list one for each period, or write a single number")
	}
}

func (c *checker) lane(l *Lane) {
	if l.LeadTime != nil {
		c.leadTime(l.LeadTime)
	}
	c.review(l.Review)
	c.whole("order_delay", l.OrderDelay, 0, longestWait)
	c.whole("promised_time", l.PromisedTime, 0, longestWait)
	c.orderCost(&l.OrderCost)
	c.number("holding_cost", l.HoldingCost, &nonNegative)
	for i := range c.each("vehicles", len(l.Vehicles)) {
		c.optional("fixed_cost", l.Vehicles[i].FixedCost, &nonNegative)
		c.price("unit_cost", l.Vehicles[i].UnitCost)
	}
	checkWord(c, "vehicle_rule", l.VehicleRule, knownVehicleRules)
	for i := range c.each("under_way", len(l.UnderWay)) {
		c.underWay("goods", l.UnderWay[i].Goods)
		c.underWay("orders", l.UnderWay[i].Orders)
	}
	c.downtime(l.Down)
}

func (c *checker) underWay(key string, quantities []float64) {
	c.numbers(key, quantities, &nonNegative)
	if len(quantities) > longestWait {
		c.fail(key, "lists more than "+withCommas(longestWait)+" periods", "shorten it")
	}
}

func (c *checker) leadTime(l *LeadTime) {
	c.whole("lead_time", l.Periods, 0, longestWait)
	if l.Values == nil && l.Weights == nil {
		return
	}
	c.enter("lead_time")
	if len(l.Values) == 0 {
		c.fail("values", "is empty", "list at least one lead time")
	}
	for i := range c.each("values", len(l.Values)) {
		c.whole("", l.Values[i], 0, longestWait)
	}
	c.weights(l.Weights, len(l.Values))
	c.leave()
}

func (c *checker) weights(weights []float64, values int) {
	if weights == nil {
		return
	}
	c.numbers("weights", weights, &nonNegative)
	largest := 0.0
	for _, weight := range weights {
		largest = max(largest, weight)
	}
	switch {
	case len(weights) != values:
		c.fail("weights", fmt.Sprintf("lists %d weights for %d values", len(weights), values), "list one for each value")
	case largest == 0 && values > 0:
		c.fail("weights", "has no weight above 0", "give at least one value a chance")
	}
}
