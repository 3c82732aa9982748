package validate

import (
	"strconv"

	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// measuredCycles is how many of a deterministic policy's longest cycles are measured. They are all alike.
const measuredCycles = 3

func newScenario(name string, warmup, measured int) *scenario.Scenario {
	return &scenario.Scenario{Version: scenario.FormatVersion, Name: name, Seed: 1, Warmup: warmup, Periods: warmup + measured}
}

func upTo(level float64) *scenario.Policy {
	return &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(level)}
}

// asNeeded orders a material in whole lots, each to arrive as a job comes to need it.
func asNeeded(lot float64) *scenario.Policy {
	return &scenario.Policy{Type: scenario.Requirements, Quantity: &lot}
}

func constant(mean float64) *scenario.Demand {
	return &scenario.Demand{Type: scenario.Constant, Mean: &mean}
}

func normal(mean, sd float64) *scenario.Demand {
	return &scenario.Demand{Type: scenario.Normal, Mean: &mean, SD: &sd}
}

func every(cycle, phase int) *scenario.Review {
	return &scenario.Review{Cycle: cycle, Phase: scenario.Phase(phase)}
}

func flat(cost float64) scenario.PeriodCost { return scenario.PeriodCost{Flat: cost} }

func oneLine(item string, capacity, setupCost float64) []scenario.Line {
	return []scenario.Line{{Makes: []scenario.Making{{Item: item, Capacity: &capacity, SetupCost: setupCost}}}}
}

// outsideSupplier sells the items without limit.
func outsideSupplier(name string, items ...string) scenario.Node {
	node := scenario.Node{Name: name, Role: scenario.Supplier}
	for _, item := range items {
		node.Stock = append(node.Stock, scenario.Stock{Item: item})
	}
	return node
}

// runPeriods is how long a line takes to make a quantity.
func runPeriods(quantity, capacity float64) int { return int(policies.Ceil(quantity / capacity)) }

// A namer keeps the user's names and the scenario's own apart.
type namer map[string]bool

func (taken namer) unique(wanted string) string {
	name := wanted
	for n := 2; taken[name]; n++ {
		name = wanted + " (" + strconv.Itoa(n) + ")"
	}
	taken[name] = true
	return name
}

// A span is the nodes from first up to, but not including, end.
type span struct{ first, end int }

func node(index int) span { return span{index, index + 1} }

func (s span) costs(r records.Result) (sum records.Costs) {
	for _, costs := range r.Nodes[s.first:s.end] {
		sum = sum.Plus(costs)
	}
	return sum
}

func (s span) holding(r records.Result) float64  { return s.costs(r).Inventory }
func (s span) shortage(r records.Result) float64 { return s.costs(r).Shortage }

// fixed is setups, orders and trips: these scenarios have no unit costs.
func (s span) fixed(r records.Result) float64 {
	c := s.costs(r)
	return c.Production + c.Ordering + c.Transport
}
