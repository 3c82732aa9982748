package agents

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A plannedCargo is what a plan puts on one lane in a period.
type plannedCargo struct {
	shipments []records.PlannedShipment
	hires     []records.PlannedHire
}

// shipPlanned is Ship: from the sources downward, customers first.
func (r *Replay) shipPlanned(plan *records.PlannedPeriod) error {
	cargoes, err := r.byLane(plan)
	if err != nil {
		return err
	}
	for i := len(r.echelons) - 1; i >= 0; i-- {
		e := &r.echelons[i]
		for _, p := range e.sellers {
			r.topUp(p, p.backlog)
		}
		r.serveBacklogs(e)
		for _, p := range e.sources {
			r.queueNewOrders(p, p.buyers)
		}
		for j := range r.lanes {
			if l := &r.lanes[j]; l.from == e && len(cargoes[j].shipments)+len(cargoes[j].hires) > 0 {
				if err := r.send(l, cargoes[j]); err != nil {
					return fmt.Errorf("the lane from %q to %q: %w", r.scenario.Lanes[j].From, r.scenario.Lanes[j].To, err)
				}
			}
		}
		for _, p := range e.sources {
			p.open = p.promised + p.waitingTotal()
		}
	}
	return nil
}

func (r *Replay) byLane(plan *records.PlannedPeriod) ([]plannedCargo, error) {
	cargoes := make([]plannedCargo, len(r.lanes))
	for _, s := range plan.Shipments {
		b := r.buyerAt(s.Point)
		if b == nil || !isQuantity(s.Quantity) || s.Vehicle != scenario.None && !slices.Contains(b.lane.vehicles, s.Vehicle) {
			return nil, fmt.Errorf("the scenario has no place for the shipment %+v", s)
		}
		cargoes[b.lane.index].shipments = append(cargoes[b.lane.index].shipments, s)
	}
	for _, h := range plan.Hires {
		if h.Lane < 0 || h.Lane >= len(r.lanes) || len(r.lanes[h.Lane].points) == 0 || !slices.Contains(r.lanes[h.Lane].vehicles, h.Vehicle) ||
			!isQuantity(h.Count) || h.Count != math.Trunc(h.Count) {
			return nil, fmt.Errorf("the scenario has no place for the hire %+v", h)
		}
		cargoes[h.Lane].hires = append(cargoes[h.Lane].hires, h)
	}
	return cargoes, nil
}

func (r *Replay) send(l *lane, planned plannedCargo) error {
	if l.down || l.points[0].source.down {
		return errors.New("it or its sender is down")
	}
	cargo := records.Cargo{During: during(records.Ship), Lane: l.index, Arrives: r.period + l.leadTime}
	var hires []policies.Hire
	for offer := range l.offers {
		hire, cost, err := r.loadVehicles(l, offer, planned)
		if err != nil {
			return err
		}
		if hire.Count > 0 {
			hires, cargo.Load, cargo.Cost = append(hires, hire), cargo.Load+hire.Load, cargo.Cost+cost
		}
	}
	for i, b := range l.points {
		if len(l.offers) > 0 && l.loads[i] > 0 && planned.quantity(b, scenario.None) > 0 {
			return fmt.Errorf("%s is on no vehicle", r.nameOf(b))
		}
		*b.sent = planned.quantity(b, scenario.None) + planned.quantity(b, l.vehicles...)
		if err := r.fill(b, *b.sent); err != nil {
			return err
		}
	}
	if r.log != nil {
		r.log.cargo(l, hires, cargo)
	}
	r.deliver(l)
	return nil
}

// quantity is what a buyer has on some types of vehicle.
func (c plannedCargo) quantity(b *point, vehicles ...int) (sum float64) {
	for _, s := range c.shipments {
		if s.Point == b.index && slices.Contains(vehicles, s.Vehicle) {
			sum += s.Quantity
		}
	}
	return sum
}

// loadVehicles checks and pays for one type of vehicle, as if what it carries were a cargo of its own.
func (r *Replay) loadVehicles(l *lane, offer int, planned plannedCargo) (hire policies.Hire, cost float64, err error) {
	vehicle, slack := l.vehicles[offer], 0.0
	hire.Vehicle = offer
	for _, h := range planned.hires {
		if h.Vehicle == vehicle {
			hire.Count += h.Count
		}
	}
	for i, b := range l.points {
		*b.sent = planned.quantity(b, vehicle)
		hire.Load += *b.sent * l.loads[i]
		slack += r.slack(b, *b.sent) * l.loads[i]
	}
	if room := hire.Count * l.offers[offer].Capacity; hire.Load > room+slack {
		return hire, 0, fmt.Errorf("a load of %g does not fit in %g of %q, which hold %g", hire.Load, hire.Count, r.scenario.Vehicles[vehicle].Name, room)
	}
	return hire, r.hire(l, []policies.Hire{hire}, max(hire.Load, math.SmallestNonzeroFloat64)), nil
}

// fill takes a buyer's goods from its source, and off its oldest orders.
func (r *Replay) fill(b *point, quantity float64) error {
	source := b.source
	switch {
	case quantity == 0:
		return nil
	case quantity > b.waiting.total+r.slack(b, quantity):
		return fmt.Errorf("%g is to leave for %s, whose orders that are due come to %g", quantity, r.nameOf(b), b.waiting.total)
	case !r.topUp(source, quantity):
		return fmt.Errorf("%g is to leave for %s, but its sender has %g", quantity, r.nameOf(b), source.onHand)
	}
	source.take(quantity)
	for quantity > 0 && b.waiting.length > 0 {
		part := b.waiting.first().quantity
		if less(part, quantity) > 0 {
			part = quantity
		}
		source.settle(b, part)
		quantity -= part
	}
	return nil
}
