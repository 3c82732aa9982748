package agents

import (
	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// Reset puts the chain before period 1 of a replication.
func (c *Chain) Reset(replication int) {
	s := c.scenario
	c.replication, c.period = replication, 0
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
		e := &c.echelons[i]
		e.short, e.learners = e.short[:0], e.learners[:0]
		for _, p := range e.buyers {
			if p.restartRule(); p.learner != nil {
				e.learners = append(e.learners, p)
			}
		}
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
	p.nextReview, p.cycle = int(p.review.Phase), p.review.Cycle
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

// chooseSimplePaths marks the points that use none of the features which review and haul
// provide, so that those features cost them nothing.
func (c *Chain) chooseSimplePaths() {
	for i := range c.lanes {
		l, given := &c.lanes[i], &c.scenario.Lanes[i]
		freeOrders := l.orderCost.Flat == 0 && l.orderCost.ByPeriod == nil
		promptOrders := l.orderDelay == 0 && len(given.UnderWay) == 0 && c.scenario.Nodes[c.layout.Lanes[i].To].Down == nil
		for _, p := range l.points {
			plainPolicy := p.rule == nil && len(p.script) == 0 && p.lots == policies.Lots{} && p.periodCosts == nil
			p.simpleOrders = c.log == nil && freeOrders && promptOrders && plainPolicy
			p.simpleLane = c.log == nil && len(l.offers) == 0 && l.leadTimes == nil && l.leadTime == 1
		}
	}
}

// HasTightLevels reports whether any level must be found by a trial run.
func (c *Chain) HasTightLevels() bool { return len(c.tight) > 0 }

// BeginTrial is Reset for the run that finds tight levels: they are 0, and their stock may go below zero.
func (c *Chain) BeginTrial(replication int) {
	for _, p := range c.tight {
		p.level = 0
	}
	c.Reset(replication)
	for _, p := range c.tight {
		p.overdraft = true
	}
}

// EndTrial sets each tight level to the deepest deficit that its point reached.
func (c *Chain) EndTrial() {
	for _, p := range c.tight {
		p.level = p.deficit
	}
}
