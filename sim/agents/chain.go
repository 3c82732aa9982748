// Package agents holds the running state of a chain: its RMPs, facilities, warehouses
// and retailers, and the six modules of Abdelmaguid and Marzouk that move their stock.
//
//	1 consumeDemand       sell.go     stock points serve their customers
//	2 placeOrders         order.go    retailers and warehouses order
//	3 scheduleProduction  schedule.go facilities turn needs into jobs
//	4 consumeMaterials    produce.go  their lines run
//	5 placeOrders         order.go    facilities order materials
//	6 both of 3 and 4                 at the RMP
//
// Programs use package engine, which drives a Chain through its periods.
package agents

import (
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// A Chain is the agents of one scenario.
type Chain struct {
	scenario *scenario.Scenario
	layout   *scenario.Layout

	agents   []agent
	points   []point
	buyers   []*point // the points that buy their item
	lines    []line
	lanes    []lane
	echelons []echelon // from the customers upward

	replication int
	period      int
	calendar    calendar
	longestWait int // the furthest ahead that the calendar must reach
	flowsKnown  bool
	outages     []outage
	// tight are the points whose level is found in hindsight; onTrial are the same, during the run that finds it.
	tight, onTrial []*point

	randomLanes  []*lane
	chargedLanes []*lane // those with a holding cost
	fleet        []vehicleTally
	demand       tally
	log          *recorder // nil unless someone is watching

	// Scratch space, kept so that a period allocates nothing.
	block    [blockLength]float64
	needs    []need
	bids     []policies.Bid
	hires    []policies.Hire
	cheapest policies.CheapestMix
}

// An agent is one node: an RMP or facility if it has lines, otherwise a warehouse, retailer or supplier.
type agent struct {
	role     scenario.Role
	points   []point
	lines    []line
	products []*point
}

// An echelon is the agents that stand equally far from the customers. None of them supplies another,
// so each module runs over all of them at once, which is quicker than agent by agent.
type echelon struct {
	sources   []*point // have buyers
	promisers []*point // have a buyer whose lane has a promised time
	sellers   []*point // have customers
	producers []*agent
	buyers    []*point // buy their item
	turns     []turn   // the same, by schedule
	learners  []*point // their rule watches every period
	tracked   []*point // an echelon policy needs their position

	demand    []float64 // of the block of periods under way, by period and then seller
	unsettled indexList // sellers whose shortage is not known until the close
	loaded    indexList // lanes with a cargo in this period
	orders    tally
}

// Arrive begins the next period: what is due is added to stock.
func (c *Chain) Arrive() {
	c.period++
	if c.log != nil {
		c.log.begin(c.period)
	}
	if len(c.outages) > 0 {
		c.updateOutages()
	}
	for _, l := range c.randomLanes {
		l.leadTime = int(l.leadTimes.Draw(&l.stream))
	}
	c.calendar.release(c.period)
	if c.log != nil {
		c.log.arrivals(c.points)
	}
	for _, p := range c.buyers {
		if p.arriving > 0 {
			p.receive(p.arriving)
			p.arriving = 0
		}
	}
}

// Decide lets every agent sell, produce and order, from the customers upward.
func (c *Chain) Decide() {
	if offsetInBlock(c.period) == 0 {
		c.drawDemand()
	}
	demand, echelons := 0.0, c.echelons
	for i := range echelons {
		e := &echelons[i]
		c.takeOrders(e)
		if len(e.sellers) > 0 {
			demand += c.consumeDemand(e)
		}
		for _, a := range e.producers {
			c.scheduleProduction(a)
			c.consumeMaterials(a)
		}
		c.placeOrders(e)
	}
	c.demand.add(demand)
	for _, p := range c.onTrial {
		p.noteDraw()
	}
}

// Ship lets every agent serve what it owes, from the sources downward.
func (c *Chain) Ship() {
	for i := len(c.echelons) - 1; i >= 0; i-- {
		e := &c.echelons[i]
		if e.unsettled.length > 0 {
			c.serveBacklogs(e)
		}
		for _, p := range e.sources {
			if p.open > 0 {
				c.shipOrders(p)
			}
		}
		for _, lane := range e.loaded.all() {
			c.haul(&c.lanes[lane])
		}
		e.loaded.clear()
	}
	for _, p := range c.onTrial {
		p.noteDeficit()
	}
}

// Charge ends the period: it adds the closing state to the books. They count units and
// periods, and are priced only when someone asks.
func (c *Chain) Charge() {
	points, echelons := c.points, c.echelons
	for i := range points {
		p := &points[i]
		p.held += p.onHand
	}
	for i := range echelons {
		e := &echelons[i]
		for _, seller := range e.unsettled.all() {
			e.sellers[seller].chargeShortage(c.period)
		}
		for _, p := range e.sources {
			p.owed += p.open - p.promised
		}
	}
	for _, l := range c.chargedLanes {
		for _, p := range l.points {
			l.held += p.inTransit()
		}
	}
}
