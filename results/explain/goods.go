package explain

import (
	"cmp"
	"fmt"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

func (x *Explainer) arrival(a records.Arrival) Explanation {
	e := x.about(Arrival, a.Point, a.Quantity)
	e.say("%s received %s %s from %s.", e.Node, number(a.Quantity), e.Item, e.Partner)
	return e
}

func (x *Explainer) sale(s records.Sale) Explanation {
	e := x.about(Sale, s.Point, s.Sold)
	show := adding([]float64{s.Backlog, s.Demand, -s.Sold})
	unmet := s.Backlog + s.Demand - s.Sold
	if s.Module() == records.Ship {
		e.say("%s now had %s %s on hand, and gave %s to waiting customers.", e.Node, show(s.OnHand), e.Item, show(s.Sold))
	} else {
		asked := fmt.Sprintf("%s's customers asked for %s %s", e.Node, show(s.Demand), e.Item)
		if s.Backlog > 0 {
			asked += ", and " + show(s.Backlog) + " were already owed"
		}
		if s.Down {
			e.say("%s; it was down, and sold nothing.", asked)
		} else {
			e.say("%s; it had %s on hand and sold %s.", asked, show(s.OnHand), show(s.Sold))
		}
	}
	switch {
	case s.Lost > 0:
		e.say("Sales of %s were lost.", show(s.Lost))
	case unmet > policies.Tolerance*s.Sold:
		e.say("That leaves a backlog of %s.", show(unmet))
	}
	return e
}

func (x *Explainer) cargo(period int, c records.Cargo) Explanation {
	lane := &x.sc.Lanes[c.Lane]
	e := Explanation{Kind: Shipment, Node: lane.From, Partner: lane.To}
	var goods []string
	for _, parcel := range c.Parcels {
		e.Quantity += parcel.Quantity
		e.term(x.item(parcel.Point), parcel.Quantity, number)
		goods = append(goods, number(parcel.Quantity)+" "+x.item(parcel.Point))
	}
	if len(c.Parcels) == 1 {
		e.Item = x.item(c.Parcels[0].Point)
	}
	arrives := fmt.Sprint("in period ", c.Arrives)
	if c.Arrives == period {
		arrives = "at once"
	}
	e.say("%s sent %s to %s, to arrive %s.", e.Node, wording.List(goods), e.Partner, arrives)
	if len(c.Vehicles) > 0 {
		e.say("A load of %s %s. The trip cost %s.", number(c.Load), x.choiceOfVehicles(c), number(c.Cost))
		e.term("load", c.Load, number)
		e.term("transport cost", c.Cost, number)
	}
	return e
}

func (x *Explainer) choiceOfVehicles(c records.Cargo) string {
	if cmp.Or(x.sc.Lanes[c.Lane].VehicleRule, x.sc.VehicleRule) == scenario.Cheapest {
		var hires []string
		for _, h := range c.Vehicles {
			hires = append(hires, x.hire(h))
		}
		return "went in " + wording.List(hires) + ", the mix that costs least"
	}
	last := c.Vehicles[len(c.Vehicles)-1]
	if len(c.Vehicles) == 1 {
		return "went in " + x.hire(last) + ", the smallest vehicle that holds it"
	}
	return fmt.Sprintf("is more than any vehicle holds, so it filled %s; the other %s went in %s, the smallest that holds it",
		x.hire(c.Vehicles[0]), number(last.Load), x.hire(last))
}

// hire returns "2 × truck (capacity 1,400 each)".
func (x *Explainer) hire(h policies.Hire) string {
	v := &x.sc.Vehicles[h.Vehicle]
	if h.Count == 1 {
		return fmt.Sprintf("one %s (capacity %s)", v.Name, number(v.Capacity))
	}
	return fmt.Sprintf("%s × %s (capacity %s each)", number(h.Count), v.Name, number(v.Capacity))
}

func (x *Explainer) wait(w records.Wait) Explanation {
	e := x.about(Wait, w.Point, w.Owed)
	e.Node, e.Partner = e.Partner, e.Node
	source := &x.sc.Nodes[x.layout.Points[x.layout.Points[w.Point].Source].Node]
	owes := fmt.Sprintf("%s still owes %s %s %s, since period %d", e.Node, e.Partner, number(w.Owed), e.Item, w.Since)
	switch {
	case w.Down:
		e.say("%s: it or the lane was down.", owes)
	case w.SourceOnHand <= 0:
		e.say("%s: it has none left.", owes)
	case w.Complete && w.SourceOnHand < w.Oldest:
		e.say("%s: it ships whole orders only, and has %s against an order of %s.", owes, number(w.SourceOnHand), number(w.Oldest))
	case source.Allocation == scenario.Priority:
		e.say("%s: it has %s, but an order of higher priority must leave first, and whole.", owes, number(w.SourceOnHand))
	default:
		e.say("%s: it has %s, but an order ahead in the queue must leave first, and whole.", owes, number(w.SourceOnHand))
	}
	e.term("owed", w.Owed, number)
	e.term("oldest order", w.Oldest, number)
	if source.Role != scenario.Supplier { // whose stock is infinite
		e.term("on hand", w.SourceOnHand, number)
	}
	return e
}
