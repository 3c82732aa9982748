package agents

import (
	"math"

	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// defaultPolicy is that of a bought item that names none.
var defaultPolicy = scenario.Policy{Type: scenario.OrderUpTo}

func (p *point) policy() *scenario.Policy {
	if p.row.Policy == nil {
		return &defaultPolicy
	}
	return p.row.Policy
}

func (c *Chain) loadPolicies() {
	c.flowsKnown = false
	for i := range c.points {
		switch p := &c.points[i]; {
		case p.lane != nil:
			c.loadPolicy(p, p.policy())
		case len(p.recipes) > 0:
			p.review = scenario.Review{Cycle: 1, Phase: 1}
			if p.row.Review != nil {
				p.review = p.row.Review.Normalized()
			}
			p.level = p.policy().Level.Value
		}
	}
	// Levels come second, since they may depend on the cycles and lots of any point below.
	for i := range c.echelons {
		for _, p := range c.echelons[i].buyers {
			c.loadLevel(p, p.policy())
		}
	}
	c.trackEchelons()
}

func (c *Chain) loadPolicy(p *point, given *scenario.Policy) {
	p.review, p.periodCosts = p.lane.review, p.row.OrderCost.ByPeriod
	p.lots = policies.Lots{Minimum: p.row.MinOrder, Pack: p.row.PackSize, WholeUnits: p.row.WholeUnits}
	p.rule, p.level = nil, given.Level.Value
	if given.Custom != nil {
		return
	}
	switch given.Type {
	case scenario.MinMax:
		p.rule, p.level = &policies.MinMax{Min: *given.Min, Max: *given.Max}, *given.Max
	case scenario.ReorderPoint:
		p.rule, p.level = &policies.ReorderPoint{Point: *given.ReorderPoint, Quantity: *given.Quantity}, *given.ReorderPoint+*given.Quantity
	case scenario.EchelonOrderUpTo:
		p.rule = &policies.EchelonOrderUpTo{Level: p.level}
	case scenario.Requirements:
		p.rule, p.level = &policies.Requirements{SafetyStock: given.SafetyStock, Quantity: valueOr(given.Quantity, 0)}, given.SafetyStock
	case scenario.Forecast:
		p.rule = &policies.Forecast{SafetyStock: given.SafetyStock, Window: given.Window, Smoothing: valueOr(given.Smoothing, 0)}
	case scenario.Sterman:
		p.rule = &policies.Sterman{
			Level: p.level, Smoothing: valueOr(given.Smoothing, 0),
			StockWeight: valueOr(given.StockWeight, 1), SupplyLineWeight: valueOr(given.SupplyLineWeight, 1),
		}
	}
}

// loadLevel works out what the policy leaves to be worked out.
func (c *Chain) loadLevel(p *point, given *scenario.Policy) {
	switch rule := p.rule.(type) {
	case *policies.Forecast:
		exposure, _ := p.exposure(p.drawnBeforeShipping())
		p.expected = c.expectation(p, given)
		rule.Horizon = valueOr(given.Horizon, exposure)
		p.level = rule.Horizon*p.expected + rule.SafetyStock
	case *policies.Sterman:
		p.expected = c.expectation(p, given)
	case nil:
		switch {
		case given.Custom != nil || given.Level.Rule == scenario.Fixed:
		case given.Level.Rule == scenario.Tight:
			p.level = 0
			c.tight = append(c.tight, p)
		default:
			p.level = c.cover(p, valueOr(given.SafetyFactor, defaultSafetyFactor))
		}
	}
}

func (c *Chain) expectation(p *point, given *scenario.Policy) float64 {
	if given.Expected != nil {
		return *given.Expected
	}
	c.passFlowsUp()
	return p.flow.mean
}

// trackEchelons lists the points below an echelon policy, whose positions it needs.
func (c *Chain) trackEchelons() {
	for i := len(c.echelons) - 1; i >= 0; i-- {
		e := &c.echelons[i]
		e.tracked = e.tracked[:0]
		for _, p := range e.buyers {
			_, needed := p.source.rule.(*policies.EchelonOrderUpTo)
			if p.isTracked = needed || p.source.isTracked; p.isTracked {
				e.tracked = append(e.tracked, p)
			}
		}
	}
}

// openingStock is the row's own, or else what its policy implies.
func (p *point) openingStock() float64 {
	switch {
	case p.isSupplier():
		return math.Inf(1)
	case p.row.Initial != nil:
		return *p.row.Initial
	}
	stock := p.level
	if _, ok := p.rule.(*policies.EchelonOrderUpTo); ok {
		for _, b := range p.buyers {
			stock -= b.level
		}
	}
	return max(0, stock)
}
