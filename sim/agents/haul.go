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
	cargo    []float64        // what is being loaded, by buyer
	loads    []float64        // by buyer
	tariffs  []tariff         // by offer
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

// A tariff is what one type of vehicle costs on a lane.
type tariff struct {
	perTrip float64
	perUnit []float64 // by buyer
	tally   *vehicleTally
}

// laneBooks add up a lane's periods after the warm-up.
type laneBooks struct{ transport, ordering, held float64 }

type vehicleTally struct{ hired, load float64 }

// haul sends off all that was put on a lane in this period, as one cargo.
func (c *Chain) haul(l *lane) {
	load, cost := dot(l.cargo, l.loads), 0.0
	hires := c.hires[:0]
	if len(l.offers) > 0 && load > 0 {
		if l.cheapest {
			hires = c.cheapestVehicles(l, load)
		} else {
			hires = policies.GreedyVehicles(hires, l.bySize, load)
		}
		cost = c.hire(l, hires, load)
	}
	if c.log != nil {
		c.log.cargo(l, hires, records.Cargo{During: during(records.Ship), Lane: l.index, Arrives: c.period + l.leadTime, Load: load, Cost: cost})
	}
	c.deliver(l)
}

func (c *Chain) cheapestVehicles(l *lane, load float64) []policies.Hire {
	for i, offer := range l.bySize {
		l.bySize[i].LoadCost = dot(l.cargo, l.tariffs[offer.Vehicle].perUnit) / load
	}
	return c.cheapest.Choose(c.hires[:0], l.bySize, load)
}

// hire pays for vehicles, each of which carries the cargo's mix in proportion.
func (c *Chain) hire(l *lane, hires []policies.Hire, load float64) (cost float64) {
	for i := range hires {
		h := &hires[i]
		t := &l.tariffs[h.Vehicle]
		cost += h.Count*t.perTrip + h.Load/load*dot(l.cargo, t.perUnit)
		t.tally.hired += h.Count
		t.tally.load += h.Load
	}
	l.transport += cost
	return cost
}

// dot is too short a loop here to be worth the call to a library's.
func dot(quantities, rates []float64) (sum float64) {
	rates = rates[:len(quantities)]
	for i, quantity := range quantities {
		sum += quantity * rates[i]
	}
	return sum
}

// deliver starts the cargo on its way.
func (c *Chain) deliver(l *lane) {
	l.loaded = false
	cargo := l.cargo[:len(l.points)]
	if l.leadTime == 1 {
		for i, b := range l.points {
			b.arriving, cargo[i] = b.arriving+cargo[i], 0
		}
		return
	}
	for i, b := range l.points {
		if l.leadTime > 0 {
			c.calendar.add(c.period+l.leadTime, goodsArrive, b, cargo[i])
		} else if cargo[i] > 0 {
			b.receive(cargo[i])
		}
		cargo[i] = 0
	}
}
