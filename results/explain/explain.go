// Package explain answers "Why?". It puts the decisions that the engine recorded into
// words, with the numbers that decided them. It decides nothing itself.
package explain

import (
	"fmt"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A Kind is the sort of thing that is explained.
type Kind string

// The kinds. Each but NotDue is one of the engine's events.
const (
	Arrival  Kind = "arrival"
	Sale     Kind = "sale"
	Order    Kind = "order"
	NotDue   Kind = "not_due" // a lane had no review in the period
	Job      Kind = "job"
	LineRun  Kind = "run"
	Shipment Kind = "shipment"
	Wait     Kind = "wait"
)

// An Explanation is one decision in words and numbers.
type Explanation struct {
	Period int `json:"period"`
	// Step is the name of the step of the period; see StepName.
	Step string `json:"step"`
	Kind Kind   `json:"kind"`
	// Node is the one that acted, and Partner the node at the other end of its lane, if any.
	Node    string `json:"node"`
	Partner string `json:"partner,omitempty"`
	// Item is empty where several may be involved.
	Item string `json:"item,omitempty"`
	// Quantity is what arrived, or was sold, ordered, queued, made, shipped or left waiting.
	Quantity float64 `json:"quantity"`
	// Text rounds its numbers. Names stand in it as the scenario has them, so escape it for a page.
	Text string `json:"text"`
	// Terms are the numbers behind the text.
	Terms []Term `json:"terms,omitempty"`
}

// A Term is one number that went into a decision.
type Term struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
	// Shown is the value, rounded as in the text.
	Shown string `json:"shown"`
}

// StepName returns the name of a step of the period, with its number if it is one of the paper's six modules.
func StepName(step records.Module) string {
	return [...]string{
		records.Arrive:             "Goods arrive",
		records.ConsumeDemand:      "1. Customers buy",
		records.RetailerOrders:     "2. Retailers and warehouses order",
		records.ScheduleProduction: "3. Facilities schedule jobs",
		records.ConsumeMaterials:   "4. Their lines run",
		records.FacilityOrders:     "5. Facilities order materials",
		records.RMPProduction:      "6. The RMP produces",
		records.Ship:               "Goods leave",
	}[step]
}

// An Explainer explains the events of one scenario.
type Explainer struct {
	sc     *scenario.Scenario
	layout *scenario.Layout
}

// New returns the explainer of a scenario, given its simulation's layout.
func New(sc *scenario.Scenario, layout *scenario.Layout) *Explainer {
	return &Explainer{sc: sc, layout: layout}
}

// Event explains one event of a period.
func (x *Explainer) Event(period int, event records.Event) Explanation {
	var e Explanation
	switch event := event.(type) {
	case records.Arrival:
		e = x.arrival(event)
	case records.Sale:
		e = x.sale(event)
	case records.Order:
		e = x.order(event)
	case records.Job:
		e = x.job(event)
	case records.Run:
		e = x.run(event)
	case records.Cargo:
		e = x.cargo(period, event)
	case records.Wait:
		e = x.wait(event)
	}
	e.Period, e.Step = period, StepName(event.Module())
	return e
}

// Period explains all that happened in a period, in order, and each lane that was not due.
func (x *Explainer) Period(p *records.Period) []Explanation {
	all := make([]Explanation, 0, len(p.Events))
	for _, event := range p.Events {
		all = append(all, x.Event(p.Number, event))
	}
	return x.withLanesNotDue(all, p)
}

// about starts the explanation of something at a stock point.
func (x *Explainer) about(kind Kind, point int, quantity float64) Explanation {
	e := Explanation{Kind: kind, Node: x.node(point), Item: x.item(point), Quantity: quantity}
	if source := x.layout.Points[point].Source; source != scenario.None && kind != Sale {
		e.Partner = x.node(source)
	}
	return e
}

func (x *Explainer) node(point int) string { return x.sc.Nodes[x.layout.Points[point].Node].Name }
func (x *Explainer) item(point int) string { return x.sc.Items[x.layout.Points[point].Item].Name }

// line names a line by its number at its node.
func (x *Explainer) line(line int) string { return fmt.Sprint("line ", x.layout.Lines[line].Row+1) }

// say adds a sentence.
func (e *Explanation) say(format string, args ...any) {
	if e.Text != "" {
		e.Text += " "
	}
	e.Text += fmt.Sprintf(format, args...)
}

func (e *Explanation) term(name string, value float64, show formatter) {
	e.Terms = append(e.Terms, Term{Name: name, Value: value, Shown: show(value)})
}
