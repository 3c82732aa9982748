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
		c.echelons[i].reset()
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

// chooseSimplePaths marks the points that use none of the features which sell and haul
// provide, so that those features cost them nothing.
func (c *Chain) chooseSimplePaths() {
	for i := range c.points {
		p := &c.points[i]
		restockedLate := p.lane == nil || p.lane.leadTime == 0 || p.lane.leadTimes != nil
		p.simpleSales = c.log == nil && !p.mayGoDown && !p.overdraft && (p.losesSales || !restockedLate)
		p.simpleLane = c.log == nil && p.lane != nil && p.lane.simpleHauls
	}
}

func (e *echelon) reset() {
	e.unsettled.clear()
	e.turns, e.learners = e.turns[:0], e.learners[:0]
	for i, p := range e.buyers {
		if p.restartRule(); p.learner != nil {
			e.learners = append(e.learners, p)
		}
		plainPolicy := p.rule == nil && len(p.script) == 0 && p.lots == policies.Lots{} && p.periodCosts == nil
		simple := plainPolicy && p.lane.simpleOrders && !p.mayGoDown
		if last := len(e.turns) - 1; last >= 0 && e.turns[last].simple == simple && e.buyers[i-1].review == p.review {
			e.turns[last].buyers = e.buyers[i-len(e.turns[last].buyers) : i+1]
		} else {
			e.turns = append(e.turns, turn{buyers: e.buyers[i : i+1], nextReview: int(p.review.Phase), cycle: p.review.Cycle, simple: simple})
		}
	}
}
