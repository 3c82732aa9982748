package agents

import (
	"math"
	"slices"
	"strconv"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// Load takes the numbers and rules of a valid scenario that has the chain's layout.
// The chain reads the scenario until the next Load, and must be Reset before it runs.
func (c *Chain) Load(s *scenario.Scenario) {
	c.scenario = s
	c.outages, c.tight = c.outages[:0], c.tight[:0]
	c.randomLanes, c.chargedLanes = c.randomLanes[:0], c.chargedLanes[:0]
	for i := range c.echelons {
		c.echelons[i].sellers = c.echelons[i].sellers[:0]
	}
	for i := range c.agents {
		c.loadAgent(i)
	}
	for i := range c.echelons {
		c.echelons[i].layOutDemand()
	}
	c.longestWait = 0
	for i := range c.lanes {
		c.loadLane(&c.lanes[i], &s.Lanes[i])
	}
	c.listPromisers()
	c.loadPolicies()
}

func (c *Chain) listPromisers() {
	for i := range c.echelons {
		e := &c.echelons[i]
		e.promisers = e.promisers[:0]
		for _, p := range e.sources {
			if slices.ContainsFunc(p.buyers, func(b *point) bool { return b.lane.promisedTime > 0 }) {
				e.promisers = append(e.promisers, p)
			}
		}
	}
}

func valueOr(given *float64, fallback float64) float64 {
	if given == nil {
		return fallback
	}
	return *given
}

func (c *Chain) loadAgent(index int) {
	a, node := &c.agents[index], &c.scenario.Nodes[index]
	complete := node.Shipping == scenario.Complete || node.Shipping == "" && len(a.lines) > 0
	allocation := allocationOf(node.Allocation)
	for i := range a.points {
		p, row := &a.points[i], &node.Stock[i]
		p.row = row
		p.down, p.mayGoDown = false, node.Down != nil
		p.allocation, p.complete = allocation, complete
		p.losesSales = row.Unmet == scenario.Lost && row.Demand != nil
		if c.loadCustomers(p, node.Name, row.Demand); p.customers != nil {
			e := c.echelonOf(index)
			e.sellers = append(e.sellers, p)
		}
	}
	for _, p := range a.products {
		p.batch, p.largestCapacity = p.row.Batch, 0
		bom := c.scenario.Items[c.layout.Points[p.index].Item].BOM
		for i := range p.materials {
			p.materials[i].perUnit = bom[i].Value
		}
	}
	for i := range a.lines {
		c.loadLine(&a.lines[i], node, i)
	}
	if node.Down != nil {
		var flags []*bool
		for i := range a.points {
			flags = append(flags, &a.points[i].down)
		}
		c.addOutage(node.Down, flags, "node down", node.Name)
	}
}

func (c *Chain) loadLine(l *line, node *scenario.Node, row int) {
	given := &node.Lines[row]
	for i := range l.recipes {
		r := &l.recipes[i]
		r.capacity = valueOr(given.Makes[i].Capacity, math.Inf(1))
		r.unitCost, r.setupCost = given.Makes[i].UnitCost, given.Makes[i].SetupCost
		r.product.largestCapacity = max(r.product.largestCapacity, r.capacity)
	}
	if l.down = false; given.Down != nil {
		c.addOutage(given.Down, []*bool{&l.down}, "line down", node.Name, strconv.Itoa(row+1))
	}
}

func (c *Chain) loadLane(l *lane, given *scenario.Lane) {
	s := c.scenario
	l.review = c.layout.Review(s, l.index)
	l.orderDelay, l.promisedTime, l.orderCost = given.OrderDelay, given.PromisedTime, given.OrderCost
	l.lineWait = c.agents[c.layout.Lanes[l.index].From].lineWait()
	l.cheapest = given.VehicleRule == scenario.Cheapest || given.VehicleRule == "" && s.VehicleRule == scenario.Cheapest
	c.loadLeadTime(l, given.LeadTime)

	c.loadOffers(l)
	l.simpleOrders = l.orderCost.Flat == 0 && l.orderCost.ByPeriod == nil && l.orderDelay == 0 && len(given.UnderWay) == 0
	l.simpleHauls = len(l.offers) == 0 && l.leadTimes == nil && l.leadTime == 1 && given.Down == nil

	c.longestWait = max(c.longestWait, l.longestLeadTime, l.orderDelay, l.promisedTime)
	for _, underWay := range given.UnderWay {
		c.longestWait = max(c.longestWait, len(underWay.Goods), len(underWay.Orders))
	}
	if given.HoldingCost != 0 {
		c.chargedLanes = append(c.chargedLanes, l)
	}
	if l.down = false; given.Down != nil {
		c.addOutage(given.Down, []*bool{&l.down}, "lane down", given.From, given.To)
	}
}

func (c *Chain) loadOffers(l *lane) {
	s := c.scenario
	for i := range l.offers {
		l.offers[i] = policies.Offer{Vehicle: i, Capacity: s.Vehicles[l.vehicles[i]].Capacity, FixedCost: c.layout.FixedCost(s, l.index, i)}
		l.tariffs[i].perTrip = l.offers[i].FixedCost
	}
	copy(l.bySize, l.offers)
	policies.SortOffers(l.bySize)
	for j, b := range l.points {
		l.loads[j] = valueOr(s.Items[c.layout.Points[b.index].Item].Load, 1)
		for i := range l.offers {
			l.tariffs[i].perUnit[j] = c.layout.UnitCost(s, b.index, i)
		}
	}
}

func (c *Chain) loadLeadTime(l *lane, given *scenario.LeadTime) {
	l.leadTime, l.leadTimes = 1, nil
	if given != nil {
		l.leadTime = given.Periods
	}
	l.longestLeadTime = l.leadTime
	if given == nil || len(given.Values) == 0 {
		return
	}
	values := make([]float64, len(given.Values))
	for i, periods := range given.Values {
		values[i] = float64(periods)
	}
	l.leadTimes, l.longestLeadTime = demand.NewTable(values, given.Weights), slices.Max(given.Values)
	c.randomLanes = append(c.randomLanes, l)
}

func (c *Chain) loadCustomers(p *point, node string, given *scenario.Demand) {
	if given == nil {
		p.customers = nil
		return
	}
	if p.customers == nil {
		p.customers = &customers{key: demand.KeyOf("demand", node, p.row.Item)}
	}
	p.customers.load(given)
	if len(given.Steps) > 0 || given.Trend != 0 || len(given.Season) > 0 {
		shaped := demand.Shaped{Base: p.customers.process, Trend: given.Trend, Season: given.Season, Periods: c.scenario.Periods}
		for _, step := range given.Steps {
			shaped.Steps = append(shaped.Steps, demand.Step(step))
		}
		p.customers.replace(shaped)
	}
}

func (c *customers) load(d *scenario.Demand) {
	if d.Custom != nil {
		c.replace(d.Custom())
		return
	}
	switch mean, sd := valueOr(d.Mean, 0), valueOr(d.SD, 0); d.Type {
	case scenario.Normal:
		keepOrReplace(c, demand.Normal{Mean: mean, SD: sd})
	case scenario.Poisson:
		keepOrReplace(c, demand.Poisson{Mean: mean})
	case scenario.Constant:
		keepOrReplace(c, demand.Constant{Mean: mean})
	case scenario.Gamma:
		keepOrReplace(c, demand.Gamma{Mean: mean, SD: sd})
	case scenario.NegativeBinomial:
		keepOrReplace(c, demand.NegativeBinomial{Mean: mean, SD: sd})
	case scenario.Uniform:
		keepOrReplace(c, demand.Uniform{Min: *d.Min, Max: *d.Max, WholeUnits: d.WholeUnits})
	case scenario.Intermittent:
		keepOrReplace(c, demand.Intermittent{Chance: *d.Chance, Size: demand.Gamma{Mean: mean, SD: sd}})
	case scenario.AR1:
		c.replace(&demand.AR1{Mean: mean, SD: sd, Correlation: valueOr(d.Correlation, 0)})
	case scenario.Table:
		c.replace(demand.NewTable(d.Values, d.Weights))
	default:
		c.replace(demand.Series{Values: d.Values, Resample: d.Resample})
	}
}

func (c *customers) replace(process demand.Process) { c.process, c.drawn = process, draw{} }

// keepOrReplace keeps what has been drawn, if the process is the same as before.
func keepOrReplace[P interface {
	comparable
	demand.Process
}](c *customers, process P) {
	if old, ok := c.process.(P); !ok || old != process {
		c.replace(process)
	}
}
