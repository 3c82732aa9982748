package agents

import (
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// A point is a stock point. It holds just what an ordinary period touches, in two cache lines,
// which is what keeps large networks fast.
type point struct {
	balances
	pointBooks

	level     float64 // the top of its policy, or a made item's target
	levelDust float64 // the rounding error in a position near its level

	// simpleSales is set where a sale is final at once, and simpleLane where its goods just arrive
	// in the next period. Neither has an outage to wait for or a record to keep.
	simpleSales, simpleLane bool
	// down is set while its node is down.
	down, mayGoDown bool
	// overdraft lets stock go below zero, during the trial run that finds tight levels.
	overdraft  bool
	losesSales bool

	*particulars
}

// particulars are the rest of a point.
type particulars struct {
	rareBooks
	customers *customers
	lane      *lane // over which it buys
	index     int
	row       *scenario.Stock
	review    scenario.Review
	flow      flow
	opening   float64
	deficit   float64 // the deepest so far, in the trial run

	supply
	purchasing
	making
}

// balances are what a point has, is owed and owes.
type balances struct {
	onHand float64
	// dust is the rounding error in onHand, which scales with the stock that it is drawn down from.
	dust     float64
	arriving float64 // at the start of the next period
	onOrder  float64 // ordered and not yet arrived
	backlog  float64 // owed to its customers
	open     float64 // owed or promised to other nodes
	// placed is its order that the source sees in this period.
	placed float64
}

// pointBooks add up a point's periods after the warm-up.
type pointBooks struct {
	held, demand float64
	orders       int
	owed, late   float64
}

// rareBooks are the rest of them.
type rareBooks struct {
	lost float64
	// orderCost is what orders cost beyond the row's flat rate.
	orderCost float64
}

func (p *point) position() float64 { return p.onHand + p.onOrder - (p.backlog + p.open) }

// receive takes in goods that were on order.
func (p *point) receive(quantity float64) {
	p.onOrder = less(p.onOrder, quantity)
	p.add(quantity)
}

func (p *point) add(quantity float64) {
	p.onHand += quantity
	p.dust = policies.Tolerance * p.onHand
}

// covers reports whether the stock on hand is enough for a quantity, rounding error aside.
func (p *point) covers(quantity float64) bool { return p.onHand-quantity >= -p.dust || p.overdraft }

// take removes as much of a quantity as there is, and returns that. It leaves no dust behind.
func (p *point) take(quantity float64) float64 {
	left := p.onHand - quantity
	if left > p.dust || p.overdraft {
		p.onHand = left
		return quantity
	}
	if left < -p.dust {
		quantity = p.onHand
	}
	p.onHand, p.dust = 0, 0
	return quantity
}

// drawnBeforeShipping reports whether goods that arrive with lead time 0 come too late for some of its use.
func (p *point) drawnBeforeShipping() bool { return p.losesSales || len(p.usedBy) > 0 }

func (p *point) unshipped() float64 { return p.inMail + p.notYetDue + p.waiting.total }

// inTransit is the part of what is on order that has left the source.
func (p *point) inTransit() float64 {
	unshipped := p.unshipped()
	if transit := p.onOrder - unshipped; transit > p.dust+policies.Tolerance*unshipped {
		return transit
	}
	return 0
}

// less returns what is left of a running total without a part of it, and 0 where that is only rounding error.
func less(total, part float64) float64 {
	if left := total - part; left > policies.Tolerance*total {
		return left
	}
	return 0
}
