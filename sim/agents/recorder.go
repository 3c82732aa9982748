package agents

import (
	"slices"

	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A recorder writes down a period's decisions as the agents make them.
type recorder struct{ records.Period }

// Record turns the keeping of records on or off, between periods.
func (c *Chain) Record(on bool) {
	if on == (c.log != nil) {
		return
	}
	if c.log = nil; on {
		c.log = &recorder{records.Period{Points: make([]records.PointRow, len(c.points)), Lines: make([]records.LineRow, len(c.lines))}}
	}
	c.chooseSimplePaths()
}

// Records returns the period that has just been charged. Recording must be on.
func (c *Chain) Records() *records.Period {
	for i := range c.points {
		p, row := &c.points[i], &c.log.Points[i]
		row.OnHand, row.Backlog = p.onHand, p.backlog+(p.open-p.promised)
		row.OrdersSeen, row.Used = p.seen, p.drawnIn(c.period)
		row.InTransit = p.inTransit()
		row.OnOrder = row.InTransit + p.unshipped()
	}
	for i := range c.lines {
		l, row := &c.lines[i], &c.log.Lines[i]
		row.Down, row.Jobs = l.down || l.recipes[0].product.down, l.jobs.length
		for j := range min(l.jobs.length, records.MostJobsShown) {
			row.Queue = append(row.Queue, records.QueuedJob{Point: l.jobs.at(j).recipe.product.index, Left: l.jobs.at(j).left})
		}
	}
	return &c.log.Period
}

func during(step records.Module) records.During { return records.During{Step: step} }

func (r *recorder) begin(period int) {
	r.Number, r.Events = period, r.Events[:0]
	clear(r.Points)
	for i := range r.Lines {
		r.Lines[i] = records.LineRow{Point: scenario.None}
	}
}

func (r *recorder) add(event records.Event) { r.Events = append(r.Events, event) }

func (r *recorder) arrival(p *point, quantity float64, step records.Module) {
	r.Points[p.index].Arrived += quantity
	r.add(records.Arrival{During: during(step), Point: p.index, Quantity: quantity})
}

func (r *recorder) arrivals(points []point) {
	for i := range points {
		if p := &points[i]; p.arriving != 0 {
			r.arrival(p, p.arriving, records.Arrive)
		}
	}
}

func (r *recorder) sale(sale records.Sale) {
	row := &r.Points[sale.Point]
	row.Demand += sale.Demand
	row.Sold += sale.Sold
	row.Lost += sale.Lost
	r.add(sale)
}

func (r *recorder) order(p *point, order records.Order) {
	r.Points[p.index].Ordered = order.Quantity
	order.Rule = p.ruleNow()
	r.add(order)
}

// ruleNow returns a built-in rule by value, so that a record keeps it as it stood. A program's own is returned as it is.
func (p *point) ruleNow() policies.Rule {
	switch rule := p.rule.(type) {
	case nil:
		return policies.OrderUpTo{Level: p.level}
	case *policies.MinMax:
		return *rule
	case *policies.ReorderPoint:
		return *rule
	case *policies.EchelonOrderUpTo:
		return *rule
	case *policies.Requirements:
		return *rule
	case *policies.Forecast:
		return *rule
	case *policies.Sterman:
		return *rule
	}
	return p.rule
}

func (r *recorder) run(run records.Run) {
	if run.Made > 0 {
		r.Points[run.Point].Produced += run.Made
		r.Lines[run.Line] = records.LineRow{Point: run.Point, Made: run.Made, Setup: run.Setup}
	}
	r.add(run)
}

func (r *recorder) cargo(l *lane, hires []policies.Hire, cargo records.Cargo) {
	for _, b := range l.points {
		if *b.sent > 0 {
			r.Points[b.source.index].Shipped += *b.sent
			cargo.Parcels = append(cargo.Parcels, records.Parcel{Point: b.index, Quantity: *b.sent})
		}
	}
	cargo.Vehicles = slices.Clone(hires)
	for i := range cargo.Vehicles {
		cargo.Vehicles[i].Vehicle = l.vehicles[hires[i].Vehicle]
	}
	r.add(cargo)
	for _, b := range l.points {
		if *b.sent > 0 && l.leadTime == 0 {
			r.arrival(b, *b.sent, records.Ship)
		}
	}
}

func (r *recorder) waits(p *point) {
	for _, b := range p.buyers {
		if b.waiting.length > 0 {
			first := b.waiting.first()
			r.add(records.Wait{
				During: during(records.Ship), Point: b.index, Owed: b.waiting.total, Oldest: first.quantity, Since: first.since,
				SourceOnHand: p.onHand, Complete: p.complete && p.allocation != proportional, Down: p.down || b.lane.down,
			})
		}
	}
}
