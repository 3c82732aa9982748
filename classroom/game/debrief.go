package game

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
)

// A Debrief sets a finished game beside the scenario's own policy in the same seat, on the same demand.
type Debrief struct {
	// Findings say in words how the two compare.
	Findings []string `json:"findings"`
	// Items and Cost are the policy's, as in Game.
	Items []Item    `json:"items"`
	Cost  []float64 `json:"cost"`
	// Demand is all customers', by period.
	Demand []float64 `json:"demand"`
	// Nodes are all that order or pay, from the customers upward, and Chain is their sum.
	Nodes []Outcome `json:"nodes"`
	Chain Outcome   `json:"chain"`
}

// An Outcome is how a node fared with the student in the seat, and with the policy.
type Outcome struct {
	Name    string        `json:"name"`
	Student records.Costs `json:"student"`
	Policy  records.Costs `json:"policy"`
	// Orders are what it ordered in each period of the student's game, of all items together.
	Orders []float64 `json:"orders,omitempty"`
}

func debrief(student, policy *run) *Debrief {
	d := &Debrief{
		Items: policy.items, Cost: policy.cost, Demand: student.demand,
		Chain: Outcome{Student: student.result.Costs, Policy: policy.result.Costs},
	}
	for _, i := range customersFirst(student.layout) {
		o := Outcome{Name: student.sc.Nodes[i].Name, Student: student.result.Nodes[i], Policy: policy.result.Nodes[i]}
		if len(boughtAt(student.layout, i)) > 0 {
			o.Orders = student.orders[i]
		}
		if o.Orders != nil || o.Student.Total+o.Policy.Total > 0 {
			d.Nodes = append(d.Nodes, o)
		}
	}
	seat := student.node
	d.Findings = []string{
		against("Your node", student.result.Nodes[seat].Total, policy.result.Nodes[seat].Total),
		against("The whole chain", d.Chain.Student.Total, d.Chain.Policy.Total),
		swings(student, policy),
		shortages(student, policy),
	}
	return d
}

func against(who string, student, policy float64) string {
	paid, gap := who+" paid "+amount(student), student-policy
	switch {
	case amount(student) == amount(policy):
		return paid + ", the same as with the policy in your seat."
	case gap < 0:
		return fmt.Sprintf("%s: %s less than the %s with the policy in your seat.", paid, amount(-gap), amount(policy))
	}
	return fmt.Sprintf("%s: %s more than the %s with the policy in your seat.", paid, amount(gap), amount(policy))
}

// swings compares how much the seat's orders varied with how much it was asked for.
func swings(student, policy *run) string {
	asked := make([]float64, len(student.cost))
	for _, item := range student.items {
		for period, row := range item.History {
			asked[period] += row.Asked
		}
	}
	orders := student.orders[student.node]
	text := fmt.Sprintf("You were asked for at most %s in a period, and ordered up to %s.", amount(slices.Max(asked)), amount(slices.Max(orders)))
	if len(orders) < 2 {
		return text
	}
	return text + fmt.Sprintf(" The standard deviation of your orders was %s, against %s for what you were asked and %s for the policy's orders.",
		amount(stat.StdDev(orders, nil)), amount(stat.StdDev(asked, nil)), amount(stat.StdDev(policy.orders[policy.node], nil)))
}

func shortages(student, policy *run) string {
	return fmt.Sprintf("You closed %d of the %d periods with a backlog, and the policy %d.", student.periodsShort(), len(student.cost), policy.periodsShort())
}

func (r *run) periodsShort() (count int) {
	for period := range r.cost {
		if slices.ContainsFunc(r.items, func(item Item) bool { return item.History[period].Backlog > 0 }) {
			count++
		}
	}
	return count
}

// amount shows a decimal only where a small number has one.
func amount(value float64) string {
	if value >= 10_000 || table.FormatNumber(value, 1) == table.FormatNumber(value, 0)+".0" {
		return table.FormatNumber(value, 0)
	}
	return table.FormatNumber(value, 1)
}
