package agents

import (
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// purchasing is the part of a point that buys.
type purchasing struct {
	source *point
	rule   policies.Rule // nil for "up to level"
	// learner is the rule, if it watches every period.
	learner     policies.Learner
	lots        policies.Lots
	script      []float64 // what is left of it
	periodCosts []float64 // the row's order cost, where it differs by period

	inMail          float64 // ordered, but not yet seen by the source
	expected        float64 // its forecast before period 1
	isTracked       bool    // an echelon policy above needs its echelonPosition
	echelonPosition float64

	usedBy []*line // the lines that draw on it
	used   float64 // what they drew in period usedIn
	usedIn int
}

// A turn is neighbouring buyers that share a schedule, so that one look tells whether they are due.
type turn struct {
	buyers            []*point
	nextReview, cycle int
	// simple is set where they just order up to a level, with nothing to round, delay or pay for but a flat cost.
	simple bool
}

// placeOrders is modules 2 and 5: each bought item whose lane is due orders by its policy.
func (c *Chain) placeOrders(e *echelon) {
	for _, p := range e.learners {
		p.learner.Learn(p.view(c.period))
	}
	total, turns := 0.0, e.turns
	for i := range turns {
		t := &turns[i]
		if t.nextReview != c.period {
			continue
		}
		t.nextReview += t.cycle
		if t.simple && c.log == nil {
			total = orderUpToLevels(t.buyers, total)
			continue
		}
		for _, p := range t.buyers {
			total += c.review(p)
		}
	}
	for _, p := range e.tracked {
		p.echelonPosition = p.position() + p.downstream()
	}
	e.orders.add(total)
}

// orderUpToLevels is review for buyers that need none of its features. It adds their orders to a total.
func orderUpToLevels(buyers []*point, total float64) float64 {
	for _, p := range buyers {
		if quantity := p.level - p.position(); p.isSignificant(quantity) {
			p.onOrder += quantity
			p.placed = quantity
			p.orders++
			total += quantity
		}
	}
	return total
}

// isSignificant reports whether an order is more than the rounding error in a position.
func (p *point) isSignificant(quantity float64) bool {
	return quantity > p.levelDust+policies.Tolerance*(p.onOrder+(p.backlog+p.open))
}

// review orders by any policy and on any terms, and returns the quantity.
func (c *Chain) review(p *point) float64 {
	stock := p.view(c.period)
	wanted, quantity := 0.0, 0.0
	scripted := len(p.script) > 0 && !p.down
	switch {
	case p.down:
	case scripted:
		wanted, quantity, p.script = p.script[0], p.script[0], p.script[1:]
	default:
		if wanted = c.consult(p, &stock); p.isSignificant(wanted) {
			quantity = p.lots.Round(wanted)
		}
	}
	if quantity > 0 {
		c.order(p, quantity)
	}
	if c.log != nil {
		c.log.order(p, records.Order{During: during(c.orderModule(p)), Point: p.index, Stock: stock, Wanted: wanted, Quantity: quantity, Scripted: scripted, Down: p.down})
	}
	return quantity
}

// consult asks a point's rule how much to order.
func (c *Chain) consult(p *point, stock *policies.Stock) float64 {
	switch rule := p.rule.(type) {
	case nil:
		return policies.OrderUpTo{Level: p.level}.Order(*stock)
	case *policies.EchelonOrderUpTo:
		stock.Downstream = p.downstream()
	case *policies.Requirements:
		rule.Planned = p.plannedDraw(float64(p.longestExposure()))
	}
	return p.rule.Order(*stock)
}

// order sends an order to the source, and pays for it.
func (c *Chain) order(p *point, quantity float64) {
	l := p.lane
	p.onOrder += quantity
	if l.orderDelay > 0 {
		p.inMail += quantity
		c.calendar.add(c.period+l.orderDelay, orderArrives, p, quantity)
	} else {
		p.placed += quantity
	}
	p.orders++
	if p.periodCosts != nil {
		p.orderCost += p.periodCosts[c.period-1]
	}
	if l.lastOrder != c.period {
		l.lastOrder = c.period
		l.ordering += l.orderCost.In(c.period)
	}
}

func (p *point) view(period int) policies.Stock {
	return policies.Stock{
		Period:   period,
		OnHand:   p.onHand,
		OnOrder:  p.onOrder,
		Owed:     p.backlog + p.open,
		Position: p.position(),
		Demand:   p.demandIn(period) + p.seen + p.drawnIn(period),
	}
}

func (p *point) drawnIn(period int) float64 {
	if p.usedIn != period {
		return 0
	}
	return p.used
}

// downstream adds up the echelon positions of a point's buyers. Their orders in
// the mail are in their positions but not yet among its open orders, so it leaves those out.
func (p *point) downstream() (sum float64) {
	for _, b := range p.buyers {
		sum += b.echelonPosition - b.inMail
	}
	return sum
}

func (c *Chain) orderModule(p *point) records.Module {
	if role := c.agents[c.layout.Points[p.index].Node].role; role == scenario.Facility || role == scenario.RMP {
		return records.FacilityOrders
	}
	return records.RetailerOrders
}
