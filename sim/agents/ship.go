package agents

import (
	"math"

	"github.com/scsim/scsim/sim/scenario"
)

// supply is the part of a point that deals with other nodes' orders, and its own with its source.
type supply struct {
	buyers []*point // in lane order
	// seen is what its buyers' orders, reaching it in this period, came to.
	seen float64
	// promised is the part of its open orders that is not yet due.
	promised      float64
	waitingOrders int // its buyers', in all
	allocation    allocation
	complete      bool // orders leave whole or wait

	// As a buyer:
	waiting               orderQueue
	sent                  *float64 // its entry in its lane's cargo
	notYetDue, fallingDue float64
}

type allocation uint8

const (
	fifo allocation = iota
	priority
	proportional
)

func allocationOf(a scenario.Allocation) allocation {
	switch a {
	case scenario.Priority:
		return priority
	case scenario.Proportional:
		return proportional
	}
	return fifo
}

// An orderQueue is one buyer's due orders that have not yet left.
type orderQueue struct {
	queue[order]
	total float64
}

type order struct {
	quantity float64
	since    int
}

// takeOrders shows each source the orders that reach it in this period.
func (c *Chain) takeOrders(e *echelon) {
	for _, p := range e.sources {
		seen := 0.0
		for _, b := range p.buyers {
			seen += b.placed
		}
		p.seen = seen
		p.open += seen
	}
	for _, p := range e.promisers {
		c.deferPromises(p)
	}
}

// deferPromises swaps the orders just seen on lanes with a promised time for those that fall due now.
func (c *Chain) deferPromises(p *point) {
	p.promised = 0
	for _, b := range p.buyers {
		if wait := b.lane.promisedTime; wait > 0 {
			c.calendar.add(c.period+wait, promiseFallsDue, b, b.placed)
			b.notYetDue = less(b.notYetDue+b.placed, b.fallingDue)
			b.placed, b.fallingDue = b.fallingDue, 0
			p.promised += b.notYetDue
		}
	}
}

// shipOrders serves a source's open orders, as far as its stock goes.
func (c *Chain) shipOrders(p *point) {
	switch {
	case p.down:
		c.queueNewOrders(p, p.buyers)
	case p.allocation == fifo || p.covers(p.open-p.promised): // with enough for all, any order will do
		if p.waitingOrders == 0 || c.serveOldestFirst(p) {
			c.serveNewOrders(p)
		} else {
			c.queueNewOrders(p, p.buyers)
		}
	case p.allocation == proportional:
		c.queueNewOrders(p, p.buyers)
		c.serveInProportion(p)
	case p.waitingOrders == 0:
		c.serveNewOrders(p)
	default:
		c.queueNewOrders(p, p.buyers)
		c.serveByPriority(p)
	}
	p.open = p.promised
	if p.waitingOrders > 0 {
		p.open += p.waitingTotal()
		if c.log != nil {
			c.log.waits(p)
		}
	}
}

// waitingTotal walks from the last buyer, since shortage falls there, and stops once it has met every waiting order.
func (p *point) waitingTotal() (total float64) {
	for i, unmet := len(p.buyers)-1, p.waitingOrders; unmet > 0; i-- {
		waiting := &p.buyers[i].waiting
		total += waiting.total
		unmet -= waiting.length
	}
	return total
}

// serveNewOrders serves this period's orders in lane order. Only those that cannot leave at once join a queue.
func (c *Chain) serveNewOrders(p *point) {
	for rest := p.shipFromAmpleStock(p.buyers); len(rest) > 0; rest = p.shipFromAmpleStock(rest[1:]) {
		c.queueNewOrders(p, rest[:1])
		if b := rest[0]; !b.lane.down && !p.serveFirstOrder(b) {
			c.queueNewOrders(p, rest[1:])
			return
		}
	}
}

// shipFromAmpleStock serves new orders until one meets an obstacle, and returns the buyers from that one on.
func (p *point) shipFromAmpleStock(buyers []*point) []*point {
	onHand, dust := p.onHand, p.dust
	for i, b := range buyers {
		if quantity := b.placed; quantity > 0 {
			left := onHand - quantity
			if left <= dust {
				return p.stopAt(onHand, buyers[i:])
			}
			if b.simpleLane {
				b.arriving += quantity
			} else if b.lane.down {
				return p.stopAt(onHand, buyers[i:])
			} else {
				b.load(quantity)
			}
			onHand, b.placed = left, 0
		}
	}
	p.onHand = onHand
	return nil
}

func (p *point) stopAt(onHand float64, rest []*point) []*point {
	p.onHand = onHand
	return rest
}

func (c *Chain) queueNewOrders(p *point, buyers []*point) {
	for _, b := range buyers {
		if b.placed > 0 {
			b.waiting.push(order{b.placed, c.period})
			b.waiting.total += b.placed
			b.placed = 0
			p.waitingOrders++
		}
	}
}

// serveOldestFirst serves waiting orders a period at a time, passing over lanes that are down.
// It reports whether all the others left.
func (c *Chain) serveOldestFirst(p *point) bool {
	for p.waitingOrders > 0 {
		oldest := math.MaxInt
		for _, b := range p.buyers {
			if b.canBeServed() {
				oldest = min(oldest, b.waiting.first().since)
			}
		}
		if oldest == math.MaxInt {
			break
		}
		for _, b := range p.buyers {
			if b.canBeServed() && b.waiting.first().since == oldest && !p.serveFirstOrder(b) {
				return false
			}
		}
	}
	return true
}

func (c *Chain) serveByPriority(p *point) {
	for _, b := range p.buyers {
		for b.canBeServed() {
			if !p.serveFirstOrder(b) {
				return
			}
		}
	}
}

// serveInProportion gives every buyer the same share of what it is owed.
func (c *Chain) serveInProportion(p *point) {
	owed := 0.0
	for _, b := range p.buyers {
		if b.canBeServed() {
			owed += b.waiting.total
		}
	}
	if owed == 0 {
		return
	}
	share := p.take(owed) / owed
	for _, b := range p.buyers {
		if !b.canBeServed() || share == 0 {
			continue
		}
		quantity := share * b.waiting.total
		b.send(quantity)
		for b.waiting.length > 0 && (share == 1 || quantity > 0) {
			first := b.waiting.first().quantity
			if share < 1 && less(first, quantity) > 0 {
				p.settle(b, quantity)
				break
			}
			quantity = less(quantity, first)
			p.settle(b, first)
		}
	}
}

func (b *point) canBeServed() bool { return b.waiting.length > 0 && !b.lane.down }

// serveFirstOrder ships what it may of a buyer's oldest order, and reports whether all of it left.
func (p *point) serveFirstOrder(b *point) bool {
	quantity := b.waiting.first().quantity
	if p.complete && !p.covers(quantity) {
		return false
	}
	taken := p.take(quantity)
	if taken > 0 {
		b.send(taken)
		p.settle(b, taken)
	}
	return taken == quantity
}

// settle takes a quantity off a buyer's oldest order.
func (p *point) settle(b *point, quantity float64) {
	first := b.waiting.first()
	b.waiting.total -= quantity
	if first.quantity -= quantity; first.quantity > 0 {
		return
	}
	b.waiting.pop()
	p.waitingOrders--
	if b.waiting.length == 0 {
		b.waiting.total = 0
	}
}

// send puts goods for a buyer on its lane.
func (b *point) send(quantity float64) {
	if b.simpleLane {
		b.arriving += quantity
	} else {
		b.load(quantity)
	}
}

// load adds goods to the cargo that will leave on a buyer's lane.
func (b *point) load(quantity float64) {
	*b.sent += quantity
	if l := b.lane; !l.loaded {
		l.loaded = true
		l.from.loaded.add(l.index)
	}
}
