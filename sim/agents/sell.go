package agents

import (
	"math"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/records"
)

// blockLength is how many periods of demand are drawn at a time: enough to
// make the call cheap, and few enough to stay in the cache.
const blockLength = 64

// customers are the demand at one stock point.
type customers struct {
	// column is its part of its echelon's demand: a number for each period of the block, stride apart.
	column  []float64
	stride  uint
	lostNow float64

	process demand.Process
	key     demand.Key
	stream  demand.Stream
	// drawn says what the column holds, so that a short run repeated under other rules need not draw again.
	drawn draw
}

type draw struct {
	seed                       uint64
	replication, first, length int
}

func offsetInBlock(period int) uint { return uint(period-1) % blockLength }

// layOutDemand gives each seller a column of the echelon's demand, so that a period's lies together.
func (e *echelon) layOutDemand() {
	stride := len(e.sellers) | 8 // rows that are a power of two apart would crowd each other out of the cache
	if len(e.sellers) > 0 && len(e.demand) != blockLength*stride {
		e.demand = make([]float64, blockLength*stride)
	}
	for i, p := range e.sellers {
		if source := p.customers; len(source.column) == 0 || &source.column[0] != &e.demand[i] {
			source.column, source.stride, source.drawn = e.demand[i:], uint(stride), draw{}
		}
	}
}

func (p *point) demandIn(period int) float64 {
	if p.customers == nil {
		return 0
	}
	return p.customers.column[offsetInBlock(period)*p.customers.stride]
}

func (c *Chain) drawDemand() {
	next := draw{c.scenario.Seed, c.replication, c.period, min(blockLength, c.scenario.Periods-c.period+1)}
	for i := range c.echelons {
		for _, p := range c.echelons[i].sellers {
			if p.customers.drawn != next {
				p.customers.draw(next, c.block[:next.length])
			}
		}
	}
}

func (c *customers) draw(next draw, block []float64) {
	if next.first == 1 {
		c.stream.Seed(next.seed, next.replication, c.key)
	}
	c.process.Fill(block, next.first, &c.stream)
	column, stride, at := c.column, c.stride, uint(0)
	for _, demand := range block {
		column[at] = demand
		at += stride
	}
	c.drawn = next
}

// consumeDemand is module 1: each stock point serves its backlog, then this period's demand.
// It returns the echelon's demand.
func (c *Chain) consumeDemand(e *echelon) float64 {
	total := e.sellSimply(offsetInBlock(c.period))
	for _, seller := range e.unsettled.all() {
		p := e.sellers[seller]
		c.sell(p, p.demandIn(c.period), records.ConsumeDemand)
	}
	return total
}

// sellSimply is sell and chargeShortage in one, where nothing later in the period can change the sale.
// It lists the other sellers as unsettled. This and its like in the other modules are loops without
// a call, which Go keeps in registers.
func (e *echelon) sellSimply(offset uint) (total float64) {
	e.unsettled.clear()
	row := e.demand[offset*uint(len(e.demand)/blockLength):][:len(e.sellers)]
	for i, p := range e.sellers {
		demand := row[i]
		total += demand
		p.demand += demand
		if !p.simpleSales {
			e.unsettled.add(i)
			continue
		}
		wanted, onHand, dust := p.backlog+demand, p.onHand, p.dust
		left, lack := onHand-wanted, wanted-onHand
		someLeft, unmet := signs(dust-left), math.Float64bits(lack)&signs(dust-lack)
		p.onHand = math.Float64frombits(math.Float64bits(left) & someLeft)
		p.dust = math.Float64frombits(math.Float64bits(dust) & someLeft)
		// Numbers from zero up sort as their bits do, and the lesser of two integers is quicker to find.
		p.late += math.Float64frombits(uint64(min(int64(math.Float64bits(demand)), int64(unmet))))
		if p.losesSales {
			p.lost += math.Float64frombits(unmet)
		} else {
			p.backlog = math.Float64frombits(unmet)
			p.owed += p.backlog
		}
	}
	return total
}

// signs returns all ones for a negative number and otherwise zero, as a mask that takes the place of a
// branch: shortages come at random, and the processor's wrong guesses would cost more than the sale.
func signs(x float64) uint64 { return uint64(int64(math.Float64bits(x)) >> 63) }

// sell serves as much as it can.
func (c *Chain) sell(p *point, demand float64, step records.Module) {
	onHand, backlog := p.onHand, p.backlog
	sold, lost := 0.0, 0.0
	if !p.down {
		sold = p.take(backlog + demand)
	}
	unmet := (backlog + demand) - sold
	if p.losesSales {
		lost, p.customers.lostNow = unmet, unmet
	} else {
		p.backlog = unmet
	}
	if c.log != nil {
		c.log.sale(records.Sale{During: during(step), Point: p.index, OnHand: onHand, Backlog: backlog, Demand: demand, Sold: sold, Lost: lost, Down: p.down})
	}
}

// serveBacklogs gives waiting customers what was made or has arrived since they asked.
func (c *Chain) serveBacklogs(e *echelon) {
	for _, seller := range e.unsettled.all() {
		if p := e.sellers[seller]; p.backlog > 0 && p.onHand > 0 && !p.down {
			c.sell(p, 0, records.Ship)
		}
	}
}

func (p *point) chargeShortage(period int) {
	lost := p.customers.lostNow
	p.owed += p.backlog
	p.lost += lost
	p.late += min(p.demandIn(period), p.backlog+lost)
}
