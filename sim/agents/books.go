package agents

import (
	"math"

	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
)

// A tally follows a quantity's mean and variance over periods. It adds up
// deviations from the first value, which keeps the variance accurate.
type tally struct {
	count               int
	first, sum, squares float64
}

func (t *tally) add(value float64) {
	if t.count == 0 {
		t.first = value
	}
	deviation := value - t.first
	t.count++
	t.sum += deviation
	t.squares += deviation * deviation
}

func (t *tally) spread() records.Spread {
	if t.count < 2 {
		return records.Spread{Mean: t.first}
	}
	n := float64(t.count)
	s := records.Spread{Mean: t.first + t.sum/n, Variance: (t.squares - t.sum*t.sum/n) / (n - 1)}
	if noise := policies.Tolerance * s.Mean; s.Variance <= noise*noise {
		s.Variance = 0
	}
	return s
}

// ClearBooks forgets every figure so far, as at the end of the warm-up.
func (c *Chain) ClearBooks() {
	for i := range c.points {
		c.points[i].pointBooks, c.points[i].rareBooks = pointBooks{}, rareBooks{}
	}
	for i := range c.lines {
		l := &c.lines[i]
		l.busyPeriods = 0
		for j := range l.recipes {
			l.recipes[j].made, l.recipes[j].setups = 0, 0
		}
	}
	for i := range c.lanes {
		c.lanes[i].laneBooks = laneBooks{}
	}
	for i := range c.echelons {
		c.echelons[i].orders = tally{}
	}
	clear(c.fleet)
	c.demand = tally{}
}

// Costs prices the books.
func (c *Chain) Costs() records.Costs {
	var sum records.Costs
	for i := range c.points {
		c.points[i].addCosts(&sum)
	}
	for i := range c.lanes {
		c.addLaneCosts(&c.lanes[i], &sum)
	}
	return totalled(sum)
}

func totalled(c records.Costs) records.Costs {
	c.Total = c.Production + c.Inventory + c.Transport + c.Ordering + c.Shortage
	return c
}

func (p *point) addCosts(costs *records.Costs) {
	if p.isSupplier() {
		return
	}
	costs.Inventory += p.row.HoldingCost * p.held
	costs.Shortage += p.row.ShortageCost * (p.owed + p.lost)
	costs.Ordering += p.row.OrderCost.Flat*float64(p.orders) + p.orderCost
	for _, r := range p.recipes {
		costs.Production += r.unitCost*r.made + r.setupCost*float64(r.setups)
	}
}

func (c *Chain) addLaneCosts(l *lane, costs *records.Costs) {
	costs.Inventory += c.scenario.Lanes[l.index].HoldingCost * l.held
	costs.Transport += l.transport
	costs.Ordering += l.ordering
}

// FillRate returns the share of customer demand that was served in its own period.
func (c *Chain) FillRate() float64 {
	demand, late := 0.0, 0.0
	for i := range c.points {
		demand += c.points[i].demand
		late += c.points[i].late
	}
	if demand == 0 {
		return 1
	}
	return max(0, 1-late/demand)
}

// Result returns every figure in the books.
func (c *Chain) Result() records.Result {
	r := records.Result{
		Periods: c.demand.count, Costs: c.Costs(), FillRate: c.FillRate(), Demand: c.demand.spread(),
		Nodes:    make([]records.Costs, len(c.agents)),
		Points:   make([]records.PointResult, len(c.points)),
		Lines:    make([]records.LineResult, len(c.lines)),
		Lanes:    make([]records.LaneResult, len(c.lanes)),
		Vehicles: make([]records.VehicleResult, len(c.fleet)),
		Echelons: make([]records.EchelonResult, max(0, len(c.echelons)-1)),
	}
	periods := float64(max(1, r.Periods))
	for i := range c.points {
		r.Points[i] = c.points[i].result(periods)
		node := &r.Nodes[c.layout.Points[i].Node]
		*node = node.Plus(r.Points[i].Costs)
	}
	for i := range c.lanes {
		var costs records.Costs
		c.addLaneCosts(&c.lanes[i], &costs)
		r.Lanes[i].Costs = totalled(costs)
		sender, buyer := &r.Nodes[c.layout.Lanes[i].From], &r.Nodes[c.layout.Lanes[i].To]
		*sender = sender.Plus(totalled(records.Costs{Inventory: costs.Inventory, Transport: costs.Transport}))
		*buyer = buyer.Plus(totalled(records.Costs{Ordering: costs.Ordering}))
	}
	for i := range c.lines {
		r.Lines[i] = c.lines[i].result(periods)
	}
	for i, v := range c.fleet {
		if v.hired > 0 {
			r.Vehicles[i] = records.VehicleResult{Hired: v.hired, Fullness: min(1, v.load/(v.hired*c.scenario.Vehicles[i].Capacity))}
		}
	}
	for i := range r.Echelons {
		orders := c.echelons[i].orders.spread()
		r.Echelons[i] = records.EchelonResult{Orders: orders, Bullwhip: bullwhip(orders, r.Demand)}
	}
	return r
}

func (p *point) result(periods float64) records.PointResult {
	r := records.PointResult{
		Opening: p.opening, Level: p.level, Demand: p.demand, Late: p.late, Lost: p.lost,
		MeanOnHand: p.held / periods, MeanBacklog: p.owed / periods, Orders: p.orders,
	}
	p.addCosts(&r.Costs)
	r.Costs = totalled(r.Costs)
	for _, recipe := range p.recipes {
		r.Produced += recipe.made
	}
	return r
}

func (l *line) result(periods float64) records.LineResult {
	r := records.LineResult{Utilisation: float64(l.busyPeriods) / periods}
	for i := range l.recipes {
		r.Setups += l.recipes[i].setups
		r.SetupCost += l.recipes[i].setupCost * float64(l.recipes[i].setups)
	}
	return r
}

// bullwhip compares squared coefficients of variation, so that a bill of materials does not count as amplification.
func bullwhip(orders, demand records.Spread) float64 {
	if demand.Variance == 0 || orders.Mean == 0 {
		return math.NaN()
	}
	scale := demand.Mean / orders.Mean
	return orders.Variance / demand.Variance * scale * scale
}
