package agents

import (
	"math"

	"github.com/scsim/scsim/sim/policies"
)

const defaultSafetyFactor = 3

// A flow is all that is drawn from a stock point: its mean and variance per period, and by how
// much the draw in any window can exceed that window's share because those below order in lumps.
type flow struct {
	mean, variance     float64
	lump, lumpVariance float64
}

// A claim is the part of a flow that comes from one buyer or product, in lots, once a cycle.
type claim struct {
	flow
	cycle, lot float64
}

// cover is the textbook order-up-to level: enough for each of a point's uses until the next order can arrive.
func (c *Chain) cover(p *point, safetyFactor float64) float64 {
	level := 0.0
	if p.customers != nil {
		// mean × P + z × √(sd² × P + mean² × Var(lead time))
		mean, sd := p.customers.process.Moments()
		periods, spread := p.exposure(p.losesSales)
		level += mean*periods + safetyFactor*math.Sqrt(sd*sd*periods+mean*mean*spread)
	}
	if len(p.buyers) > 0 {
		c.passFlowsUp()
		window := newWindow(p.exposure(false))
		for _, b := range p.buyers {
			window.add(b.claimOnSource())
		}
		level += window.level(safetyFactor)
	}
	if len(p.usedBy) > 0 {
		level += c.coverLines(p, safetyFactor)
	}
	return max(0, level)
}

// coverLines covers the most that lines with a capacity can draw, and what unlimited ones are likely to.
func (c *Chain) coverLines(p *point, safetyFactor float64) float64 {
	mostPerPeriod, window := 0.0, newWindow(p.exposure(true))
	for _, l := range p.usedBy {
		most := 0.0
		for i := range l.recipes {
			r := &l.recipes[i]
			switch perUnit := r.product.needsOf(p); {
			case perUnit == 0:
			case !r.unlimited():
				most = max(most, r.capacity*perUnit)
			case r == r.product.firstUnlimited():
				c.passFlowsUp()
				window.add(c.claimOnMaterial(r.product, perUnit))
			}
		}
		mostPerPeriod += most
	}
	return float64(p.longestExposure())*mostPerPeriod + window.level(safetyFactor)
}

func (p *point) firstUnlimited() *recipe {
	for _, r := range p.recipes {
		if r.unlimited() {
			return r
		}
	}
	return nil
}

// exposure returns the mean and variance of P = cycle + lead time − 1 + waits, the periods that a level must
// last. Where stock is drawn before the period's shipments, lead time 0 is no better than 1.
func (p *point) exposure(drawnEarly bool) (mean, variance float64) {
	lead, sd := float64(p.lane.leadTime), 0.0
	if p.lane.leadTimes != nil {
		lead, sd = p.lane.leadTimes.Moments()
	}
	if drawnEarly {
		lead = max(lead, 1)
	}
	return lead + float64(p.lane.exposureBeyondLead()), sd * sd
}

// longestExposure is a material's P at its lane's longest lead time.
func (p *point) longestExposure() int {
	return max(p.lane.longestLeadTime, 1) + p.lane.exposureBeyondLead()
}

func (l *lane) exposureBeyondLead() int {
	return l.review.Cycle - 1 + l.orderDelay + max(l.promisedTime, l.lineWait)
}

// A window adds up what claims can draw in a number of periods.
type window struct {
	periods, spread      float64
	rate, draw, variance float64
}

func newWindow(periods, spread float64) window { return window{periods: periods, spread: spread} }

// add counts a claim as often as its cycle can fall in the window, whatever its phase.
func (w *window) add(c claim) {
	if w.periods == 0 {
		return
	}
	periods := policies.Ceil(w.periods/c.cycle) * c.cycle
	w.rate += c.mean
	w.draw += c.mean*periods + c.lot + c.lump
	w.variance += c.variance*periods + c.lumpVariance
}

func (w *window) level(safetyFactor float64) float64 {
	return w.draw + safetyFactor*math.Sqrt(w.variance+w.rate*w.rate*w.spread)
}

// passFlowsUp works out every point's flow, from the customers upward, once for each Load that needs it.
func (c *Chain) passFlowsUp() {
	if c.flowsKnown {
		return
	}
	c.flowsKnown = true
	for i := range c.points {
		c.points[i].flow = flow{}
	}
	for i := range c.echelons {
		e := &c.echelons[i]
		for _, p := range e.sellers {
			mean, sd := p.customers.process.Moments()
			p.flow.add(claim{flow: flow{mean: mean, variance: sd * sd}, cycle: 1})
		}
		for _, a := range e.producers {
			for _, p := range a.products {
				for _, m := range p.materials {
					m.point.flow.add(c.claimOnMaterial(p, m.perUnit))
				}
			}
		}
		for _, p := range e.buyers {
			p.source.flow.add(p.claimOnSource())
		}
	}
}

func (f *flow) add(c claim) {
	f.mean += c.mean
	f.variance += c.variance
	f.lump += c.mean*(c.cycle-1) + c.lot + c.lump
	f.lumpVariance += c.variance*(c.cycle-1) + c.lumpVariance
}

func (p *point) claimOnSource() claim {
	lot := p.lots.Minimum + p.lots.Pack
	if p.lots.WholeUnits {
		lot = max(lot, 1)
	}
	switch rule := p.rule.(type) {
	case *policies.MinMax:
		lot += rule.Max - rule.Min
	case *policies.ReorderPoint:
		lot += rule.Quantity
	case *policies.Requirements:
		lot += rule.Quantity
	}
	return claim{flow: p.flow, cycle: float64(p.review.Cycle), lot: lot}
}

// claimOnMaterial is a product's flow in units of one of its materials. Its jobs come
// at its reviews, or when its turn on a shared line comes round.
func (c *Chain) claimOnMaterial(product *point, perUnit float64) claim {
	lot := product.batch.Size
	if !product.batch.Exact && lot == 0 {
		for _, r := range product.recipes {
			if !r.unlimited() {
				lot = max(lot, r.capacity)
			}
		}
	}
	f, square := product.flow, perUnit*perUnit
	return claim{
		flow:  flow{f.mean * perUnit, f.variance * square, f.lump * perUnit, f.lumpVariance * square},
		cycle: float64(product.review.Cycle + c.agents[c.layout.Points[product.index].Node].lineWait()),
		lot:   lot * perUnit,
	}
}
