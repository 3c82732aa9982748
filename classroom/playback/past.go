package playback

import (
	"slices"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A dated is an event with its period.
type dated[E records.Event] struct {
	period int
	event  E
}

// A past is what the periods so far have left behind: stock, queued jobs, and whatever is on the lanes.
type past struct {
	sc      *scenario.Scenario
	layout  *scenario.Layout
	closing []records.PointRow
	lines   []records.LineRow
	jobs    [][]dated[records.Job] // by line, in queue order
	orders  []dated[records.Order]
	cargoes []dated[records.Cargo]
	waits   []dated[records.Wait]
}

func newPast(sc *scenario.Scenario, layout *scenario.Layout, opening records.Result) *past {
	h := &past{
		sc: sc, layout: layout, closing: make([]records.PointRow, len(layout.Points)),
		lines: make([]records.LineRow, len(layout.Lines)), jobs: make([][]dated[records.Job], len(layout.Lines)),
	}
	for i, point := range opening.Points {
		h.closing[i].OnHand = point.Opening
	}
	return h
}

func (h *past) add(p *records.Period) {
	copy(h.closing, p.Points)
	copy(h.lines, p.Lines)
	h.waits = h.waits[:0]
	for _, event := range p.Events {
		switch event := event.(type) {
		case records.Job:
			h.jobs[event.Line] = append(h.jobs[event.Line], dated[records.Job]{p.Number, event})
		case records.Order:
			if event.Quantity > 0 {
				h.orders = append(h.orders, dated[records.Order]{p.Number, event})
			}
		case records.Cargo:
			h.cargoes = append(h.cargoes, dated[records.Cargo]{p.Number, event})
		case records.Wait:
			h.waits = append(h.waits, dated[records.Wait]{p.Number, event})
		}
	}
	for line, jobs := range h.jobs {
		h.jobs[line] = jobs[len(jobs)-p.Lines[line].Jobs:]
	}
	h.orders = slices.DeleteFunc(h.orders, func(o dated[records.Order]) bool { return h.reaches(o) <= p.Number })
	h.cargoes = slices.DeleteFunc(h.cargoes, func(c dated[records.Cargo]) bool { return c.event.Arrives <= p.Number })
}

// reaches returns the period in which an order's supplier sees it.
func (h *past) reaches(o dated[records.Order]) int {
	return o.period + h.sc.Lanes[h.layout.Points[o.event.Point].Lane].OrderDelay
}
