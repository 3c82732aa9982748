package agents

import (
	"math"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// Reset puts the chain before period 1 of a replication.
func (c *Chain) Reset(replication int) {
	s := c.scenario
	c.replication, c.period, c.onTrial = replication, 0, nil
	c.calendar.clear(c.longestWait, s.Periods)
	for i := range c.points {
		c.points[i].reset()
	}
	for i := range c.lines {
		l := &c.lines[i]
		l.jobs.clear()
		l.work, l.running = 0, nil
	}
	for i := range c.echelons {
		c.echelons[i].short.clear()
	}
	for _, p := range c.buyers {
		p.restartRule()
	}
	for i := range c.lanes {
		c.lanes[i].lastOrder = 0
		for _, underWay := range s.Lanes[i].UnderWay {
			c.putUnderWay(&c.lanes[i], underWay)
		}
	}
	for _, l := range c.randomLanes {
		l.stream.Seed(s.Seed, replication, demand.KeyOf("lead time", s.Lanes[l.index].From, s.Lanes[l.index].To))
	}
	for i := range c.outages {
		c.outages[i].reset(s.Seed, replication)
	}
	c.chooseSimplePaths()
	c.ClearBooks()
}

func (p *point) reset() {
	p.opening = p.openingStock()
	p.balances = balances{onHand: p.opening}
	if !p.isSupplier() {
		p.dust = policies.Tolerance * p.opening
	}
	p.levelDust = policies.Tolerance * math.Abs(p.level)
	p.nextReview, p.cycle = int32(p.review.Phase), int32(p.review.Cycle)
	p.overdraft, p.deficit = false, 0
	p.seen, p.promised, p.waitingOrders = 0, 0, 0
	p.waiting.clear()
	p.waiting.total, p.notYetDue, p.fallingDue, p.inMail = 0, 0, 0, 0
	p.usedIn, p.queued, p.jobs = 0, 0, 0
	if p.customers != nil {
		p.customers.lostNow = 0
	}
}

func (p *point) isSupplier() bool { return p.lane == nil && len(p.recipes) == 0 }

func (p *point) restartRule() {
	given := p.policy()
	p.script, p.learner = given.Script, nil
	if given.Custom != nil {
		p.rule = given.Custom()
		p.learner, _ = p.rule.(policies.Learner)
		return
	}
	switch rule := p.rule.(type) {
	case *policies.Forecast:
		rule.Restart(p.expected)
		p.learner = rule
	case *policies.Sterman:
		rule.Expected, p.learner = p.expected, rule
	}
}

func (c *Chain) putUnderWay(l *lane, underWay scenario.UnderWay) {
	for _, p := range l.points {
		if p.row.Item != underWay.Item {
			continue
		}
		for i, quantity := range underWay.Goods {
			p.onOrder += quantity
			c.calendar.add(i+1, goodsArrive, p, quantity)
		}
		for i, quantity := range underWay.Orders {
			p.onOrder += quantity
			p.inMail += quantity
			c.calendar.add(i+1, orderArrives, p, quantity)
		}
	}
}

// chooseSimplePaths marks the points that use none of the features which sell, review and haul
// provide, so that those features cost them nothing.
func (c *Chain) chooseSimplePaths() {
	for i := range c.echelons {
		e := &c.echelons[i]
		e.simpleBuyers, e.otherBuyers = e.simpleBuyers[:0], e.otherBuyers[:0]
		for _, p := range e.sellers {
			p.simpleSales = c.log == nil && !p.mayGoDown
		}
		for _, p := range e.buyers {
			p.simpleLane = c.log == nil && p.lane.simpleHauls
			plainPolicy := p.rule == nil && len(p.script) == 0 && p.lots == policies.Lots{} && p.periodCosts == nil
			if !p.mayGoDown && p.lane.simpleOrders && plainPolicy {
				e.simpleBuyers = append(e.simpleBuyers, p)
			} else {
				e.otherBuyers = append(e.otherBuyers, p)
			}
		}
	}
}
