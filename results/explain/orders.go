package explain

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

func (x *Explainer) order(o records.Order) Explanation {
	e := x.about(Order, o.Point, o.Quantity)
	if o.Down {
		e.say("%s was due to review %s, but it was down, and so ordered nothing.", e.Node, e.Item)
		return e
	}
	s := o.Stock
	show := adding([]float64{s.OnHand, s.OnOrder, -s.Owed}, gapTerms(o))
	e.term("on hand", s.OnHand, show)
	e.term("on order", s.OnOrder, show)
	e.term("owed", s.Owed, show)
	e.term("position", s.Position, show)

	reason := "its script dictated the order"
	if !o.Scripted {
		reason = e.reasonFor(o, show)
	}
	switch terms := x.terms(o); {
	case terms != "":
		e.say("%s was due; %s, so it wanted %s %s.", e.Node, reason, show(o.Wanted), e.Item)
		e.say("With %s, it ordered %s.", terms, orNothing(o.Quantity, show))
		e.term("wanted", o.Wanted, show)
	case o.Quantity > 0:
		e.say("%s was due; %s, so it ordered %s %s.", e.Node, reason, show(o.Quantity), e.Item)
	default:
		e.say("%s was due; %s, so it ordered no %s.", e.Node, reason, e.Item)
	}
	e.term("ordered", o.Quantity, show)
	if delay := x.sc.Lanes[x.layout.Points[o.Point].Lane].OrderDelay; delay > 0 && o.Quantity > 0 {
		e.say("The order reaches %s in period %d.", e.Partner, s.Period+delay)
	}
	return e
}

func orNothing(quantity float64, show formatter) string {
	if quantity == 0 {
		return "nothing"
	}
	return show(quantity)
}

// gapTerms are what a reader would add up to check the order.
func gapTerms(o records.Order) []float64 {
	switch rule := o.Rule.(type) {
	case policies.OrderUpTo:
		return []float64{rule.Level, -o.Stock.Position}
	case policies.EchelonOrderUpTo:
		return []float64{rule.Level, -o.Stock.Position, -o.Stock.Downstream}
	case policies.MinMax:
		return []float64{rule.Max, -o.Stock.Position}
	case policies.Forecast:
		return []float64{rule.Level(), -o.Stock.Position}
	case policies.Requirements:
		return []float64{rule.Planned, rule.SafetyStock, -o.Stock.Position}
	}
	return []float64{o.Wanted}
}

// reasonFor adds the rule's own terms, and returns the clause that says what the rule saw.
func (e *Explanation) reasonFor(o records.Order, show formatter) string {
	position := "its position was " + show(o.Stock.Position)
	switch rule := o.Rule.(type) {
	case policies.OrderUpTo:
		e.term("level", rule.Level, show)
		return position + " and its level " + show(rule.Level)
	case policies.EchelonOrderUpTo:
		e.term("downstream", o.Stock.Downstream, show)
		e.term("echelon level", rule.Level, show)
		if o.Stock.Downstream != 0 {
			position += fmt.Sprintf(", or %s with the %s downstream,", show(o.Stock.Position+o.Stock.Downstream), show(o.Stock.Downstream))
		}
		return position + " and its echelon level " + show(rule.Level)
	case policies.MinMax:
		e.term("min", rule.Min, show)
		e.term("max", rule.Max, show)
		if o.Wanted == 0 && o.Stock.Position > rule.Min {
			return position + ", above its min of " + show(rule.Min)
		}
		return fmt.Sprintf("%s, at or below its min of %s, and its max %s", position, show(rule.Min), show(rule.Max))
	case policies.ReorderPoint:
		e.term("reorder point", rule.Point, show)
		e.term("lot", rule.Quantity, show)
		if o.Wanted == 0 {
			return position + ", above its reorder point of " + show(rule.Point)
		}
		return fmt.Sprintf("%s, at or below its reorder point of %s, and it buys lots of %s", position, show(rule.Point), show(rule.Quantity))
	case policies.Forecast:
		return position + e.forecast(rule, show)
	case policies.Requirements:
		return position + e.requirements(rule, show)
	case policies.Sterman:
		return e.sterman(rule, o.Stock, show)
	}
	return position + ", and a program's own rule decided"
}

func (e *Explanation) forecast(rule policies.Forecast, show formatter) string {
	e.term("forecast", rule.Expected, to(2))
	e.term("level", rule.Level(), show)
	clause := fmt.Sprintf(" and its level %s (%s of a forecast of %s", show(rule.Level()), periods(rule.Horizon), to(2)(rule.Expected))
	if rule.SafetyStock != 0 {
		clause += ", plus a safety stock of " + show(rule.SafetyStock)
	}
	return clause + ")"
}

func (e *Explanation) requirements(rule policies.Requirements, show formatter) string {
	e.term("planned draw", rule.Planned, show)
	clause := " and its queued jobs will draw " + show(rule.Planned) + " before a later order could arrive"
	if rule.SafetyStock != 0 {
		e.term("safety stock", rule.SafetyStock, show)
		clause += "; it keeps " + show(rule.SafetyStock) + " in hand"
	}
	if rule.Quantity > 0 {
		e.term("lot", rule.Quantity, show)
		clause += "; it buys lots of " + show(rule.Quantity)
	}
	return clause
}

func (e *Explanation) sterman(rule policies.Sterman, s policies.Stock, show formatter) string {
	e.term("expected", rule.Expected, show)
	e.term("level", rule.Level, show)
	return fmt.Sprintf("Sterman's rule gave %s expected + %s × (level %s − net stock %s − %s × %s on order)",
		show(rule.Expected), number(rule.StockWeight), show(rule.Level), show(s.OnHand-s.Owed), number(rule.SupplyLineWeight), show(s.OnOrder))
}

// terms names the row's terms of sale, if they changed the order.
func (x *Explainer) terms(o records.Order) string {
	if o.Wanted == o.Quantity || o.Wanted <= policies.Tolerance*max(1, o.Stock.OnHand+o.Stock.OnOrder) {
		return ""
	}
	row := x.layout.Stock(x.sc, o.Point)
	var terms []string
	if row.WholeUnits {
		terms = append(terms, "rounding to whole units")
	}
	if row.MinOrder > o.Wanted && o.Quantity > 0 {
		terms = append(terms, "a minimum order of "+number(row.MinOrder))
	}
	if row.PackSize > 0 && o.Quantity > 0 {
		terms = append(terms, "packs of "+number(row.PackSize))
	}
	return wording.List(terms)
}

// NotDue explains why nothing was ordered on a lane in a period, with the step in which it would have been.
// It returns false if the lane was due.
func (x *Explainer) NotDue(period, lane int) (Explanation, records.Module, bool) {
	review := x.layout.Review(x.sc, lane)
	wait := ((int(review.Phase)-period)%review.Cycle + review.Cycle) % review.Cycle
	if wait == 0 || len(x.layout.Lanes[lane].Points) == 0 {
		return Explanation{}, 0, false
	}
	step := records.RetailerOrders
	if role := x.sc.Nodes[x.layout.Lanes[lane].To].Role; role == scenario.Facility || role == scenario.RMP {
		step = records.FacilityOrders
	}
	e := Explanation{Period: period, Step: StepName(step), Kind: NotDue, Node: x.sc.Lanes[lane].To, Partner: x.sc.Lanes[lane].From}
	e.say("%s was not due: it orders from %s every %d periods, next in period %d.", e.Node, e.Partner, review.Cycle, period+wait)
	return e, step, true
}

// withLanesNotDue puts each lane that was not due after the last explanation of the same or an earlier step.
func (x *Explainer) withLanesNotDue(all []Explanation, p *records.Period) []Explanation {
	var notDue [records.Ship][]Explanation
	for lane := range x.sc.Lanes {
		if e, step, ok := x.NotDue(p.Number, lane); ok {
			notDue[step] = append(notDue[step], e)
		}
	}
	// The later step goes in first, so that the events' indexes still hold for the earlier one.
	for _, step := range []records.Module{records.FacilityOrders, records.RetailerOrders} {
		at := len(p.Events)
		for at > 0 && p.Events[at-1].Module() > step {
			at--
		}
		all = slices.Insert(all, at, notDue[step]...)
	}
	return all
}
