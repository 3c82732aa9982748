package agents

import (
	"math"
	"slices"

	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// making is the part of a point whose item is made at its node.
type making struct {
	recipes   []*recipe // one for each line that can make it, in line order
	materials []material
	batch     scenario.Batch
	// largestCapacity is infinite if any of its lines is unlimited.
	largestCapacity float64
	queued          float64 // what its jobs will still make
	jobs            int
}

type material struct {
	point   *point
	perUnit float64
}

// A need is how much more of a product must be made.
type need struct {
	product        int
	quantity, work float64
}

// scheduleProduction is module 3, and at the RMP the first half of module 6: needs become jobs,
// the one with the minimum work remaining first.
func (c *Chain) scheduleProduction(a *agent) {
	needs, count := c.needs, 0
	for _, p := range a.products {
		wanted := p.open + p.backlog + p.level
		if wanted <= p.onHand {
			continue
		}
		if quantity := wanted - p.onHand - p.queued; quantity > p.dust+policies.Tolerance*wanted && p.takesJobs(c.period) {
			needs[count] = need{p.index, quantity, quantity / p.largestCapacity}
			count++
		}
	}
	if needs = needs[:count]; count > 1 {
		slices.SortStableFunc(needs, func(a, b need) int { return policies.LeastWorkFirst(a.work, b.work) })
	}
	for i := range needs {
		c.dispatch(a, &needs[i], i+1)
	}
}

func (p *point) takesJobs(period int) bool {
	return !p.down && (p.review.Cycle == 1 || (period-int(p.review.Phase))%p.review.Cycle == 0)
}

// dispatch gives a need, as one job, to the line that will finish it soonest.
func (c *Chain) dispatch(a *agent, n *need, rank int) {
	p := &c.points[n.product]
	bids := c.bids[:len(p.recipes)]
	quantity := p.lotFor(n.quantity)
	for i, r := range p.recipes {
		bids[i] = policies.Bid{Line: r.line.index, Queued: r.line.work, Periods: r.periodsFor(quantity), NoSetup: r.line.endsWith() == r}
	}
	winner := policies.SoonestLine(bids)
	r, periods := p.recipes[winner], bids[winner].Periods

	if p.batch == (scenario.Batch{}) && !r.unlimited() {
		quantity = periods * r.capacity
	}
	if c.log != nil {
		c.log.add(records.Job{
			During: during(a.module(records.ScheduleProduction)), Point: p.index, Line: r.line.index,
			Need: n.quantity, Owed: p.open + p.backlog, Target: p.level, OnHand: p.onHand, Queued: p.queued,
			Quantity: quantity, Rank: rank, Work: n.work, Bids: slices.Clone(bids),
		})
	}
	r.line.jobs.push(job{recipe: r, left: quantity, size: quantity, periods: periods})
	r.line.work += periods
	p.queued += quantity
	p.jobs++
}

// lotFor rounds a need up to whole batches, where the row has a batch size.
func (p *point) lotFor(need float64) float64 {
	if p.batch.Size > 0 {
		return policies.Ceil(need/p.batch.Size) * p.batch.Size
	}
	return need
}

func (r *recipe) unlimited() bool { return r.capacity > math.MaxFloat64 }

func (r *recipe) periodsFor(quantity float64) float64 {
	if quantity <= r.capacity {
		return 1
	}
	return policies.Ceil(quantity / r.capacity)
}

// endsWith returns what the line will have made just before a job that is added now, if anything.
func (l *line) endsWith() *recipe {
	if l.jobs.length == 0 {
		return l.running
	}
	return l.jobs.at(l.jobs.length - 1).recipe
}

// module returns the step to which a production event belongs: at the RMP, both are module 6.
func (a *agent) module(atFacility records.Module) records.Module {
	if a.role == scenario.RMP {
		return records.RMPProduction
	}
	return atFacility
}
