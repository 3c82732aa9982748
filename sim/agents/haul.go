package agents

import (
	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A lane carries cargoes from one node to another.
type lane struct {
	down, loaded bool
	leadTime     int // drawn each period, where it is random
	from         *echelon
	points       []*point // its buyers

	offers   []policies.Offer // Vehicle is the offer's own index
	bySize   []policies.Offer // the same, smallest first
	vehicles []int            // the scenario's index of each
	loads    []float64        // by buyer
	prices   []float64        // of carrying a unit, by offer and then buyer
	cheapest bool

	simpleOrders, simpleHauls bool // see chooseSimplePaths
	index                     int
	review                    scenario.Review
	orderDelay, promisedTime  int
	lineWait                  int // at its sender
	orderCost                 scenario.PeriodCost
	lastOrder                 int // the last period in which it took one

	longestLeadTime int
	leadTimes       *demand.Table // nil where the lead time is fixed
	stream          demand.Stream

	laneBooks
}

// laneBooks add up a lane's periods after the warm-up.
type laneBooks struct{ transport, ordering, held float64 }

type vehicleTally struct{ hired, load float64 }

// haul sends off all that was put on a lane in this period, as one cargo.
func (c *Chain) haul(l *lane) {
	load, cost := 0.0, 0.0
	for i, b := range l.points {
		load += b.sent * l.loads[i]
	}
	hires := c.hires[:0]
	if len(l.offers) > 0 && load > 0 {
		hires = c.chooseVehicles(l, load)
		cost = c.hire(l, hires, load)
	}
	if c.log != nil {
		c.log.cargo(l, hires, records.Cargo{During: during(records.Ship), Lane: l.index, Arrives: c.period + l.leadTime, Load: load, Cost: cost})
	}
	c.deliver(l)
}

func (c *Chain) chooseVehicles(l *lane, load float64) []policies.Hire {
	if !l.cheapest {
		return policies.GreedyVehicles(c.hires[:0], l.bySize, load)
	}
	for i, offer := range l.bySize {
		l.bySize[i].LoadCost = l.unitCosts(offer.Vehicle) / load
	}
	return c.cheapest.Choose(c.hires[:0], l.bySize, load)
}

// hire pays for vehicles, each of which carries the cargo's mix in proportion.
func (c *Chain) hire(l *lane, hires []policies.Hire, load float64) (cost float64) {
	for _, h := range hires {
		cost += h.Count*l.offers[h.Vehicle].FixedCost + h.Load/load*l.unitCosts(h.Vehicle)
		tally := &c.fleet[l.vehicles[h.Vehicle]]
		tally.hired += h.Count
		tally.load += h.Load
	}
	l.transport += cost
	return cost
}

// unitCosts is what the whole cargo would cost in unit charges on one type of vehicle.
func (l *lane) unitCosts(offer int) (cost float64) {
	prices := l.prices[offer*len(l.points):][:len(l.points)]
	for i, b := range l.points {
		cost += b.sent * prices[i]
	}
	return cost
}

// deliver starts the cargo on its way.
func (c *Chain) deliver(l *lane) {
	for _, b := range l.points {
		switch {
		case l.leadTime == 1:
			b.arriving += b.sent
		case l.leadTime > 1:
			c.calendar.add(c.period+l.leadTime, goodsArrive, b, b.sent)
		case b.sent > 0:
			b.receive(b.sent)
		}
		b.sent = 0
	}
	l.loaded = false
}
