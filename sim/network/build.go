package network

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/sheet"
	"github.com/scsim/scsim/sim/scenario"
)

func (c *chain) scenario() *scenario.Scenario {
	warmup, _ := c.warmup()
	s := &scenario.Scenario{
		Version: scenario.FormatVersion, Name: c.name(), Seed: 1,
		Periods: warmup + c.period.perYear/c.options.Cycle*c.options.Cycle, Warmup: warmup,
		Ordering: scenario.Ordering{Schedule: scenario.Balanced, Cycle: c.options.Cycle},
	}
	outside := scenario.Node{Name: "outside", Role: scenario.Supplier}
	for c.byName[outside.Name] != nil {
		outside.Name += "-supplier"
	}
	var nodes []scenario.Node
	for _, stage := range c.stages {
		if stage.item == stage {
			s.Items = append(s.Items, itemOf(stage))
		}
		if len(stage.inputs) == 0 {
			outside.Stock = append(outside.Stock, scenario.Stock{Item: stage.output})
			s.Lanes = append(s.Lanes, c.lane(outside.Name, stage, stage.value))
		}
		nodes = append(nodes, c.node(stage))
	}
	for _, a := range c.arcs {
		s.Lanes = append(s.Lanes, c.lane(a.from.name, a.to, a.from.value))
	}
	s.Nodes = append([]scenario.Node{outside}, nodes...)
	return s
}

func (c *chain) name() string {
	name := []rune(sheet.Clean(strings.ToValidUTF8(filepath.Base(c.stagesFile), "")))
	return "Imported from " + string(name[:min(len(name), 100)])
}

// warmup lasts until the slowest stage's first order is in, in whole cycles. It stops at half a year, and then reports that it was cut.
func (c *chain) warmup() (periods int, cut bool) {
	longest := 0.0
	for _, s := range c.stages {
		longest = max(longest, s.time.mean())
	}
	cycle := c.options.Cycle
	cycles, most := int(math.Ceil(longest/float64(cycle)))+1, max(1, c.period.perYear/2/cycle)
	return min(cycles, most) * cycle, cycles > most
}

func itemOf(s *stage) scenario.Item {
	item := scenario.Item{Name: s.output}
	for _, a := range s.inputs {
		item.BOM = append(item.BOM, scenario.Amount{Name: a.from.item.output, Value: a.quantity})
	}
	return item
}

func (c *chain) holdingCost(value float64) float64 {
	return significant(value*c.options.HoldingRate/float64(c.period.perYear), 4)
}

func (c *chain) lane(from string, to *stage, value float64) scenario.Lane {
	return scenario.Lane{From: from, To: to.name, LeadTime: to.time.leadTime(), HoldingCost: c.holdingCost(value)}
}

func (c *chain) node(s *stage) scenario.Node {
	node := scenario.Node{Name: s.name, Role: scenario.Warehouse}
	output := scenario.Stock{Item: s.item.output, HoldingCost: c.holdingCost(s.value), Demand: demandOf(s)}
	level := c.levelOf(s, max(1, len(s.inputs)))
	switch {
	case s.makes:
		node.Role, node.Shipping, node.Stock = scenario.Facility, scenario.Partial, c.materials(s, level)
		// A line runs one job a period, so alone it would never catch up after waiting for materials.
		for range 2 {
			node.Lines = append(node.Lines, scenario.Line{Makes: []scenario.Making{{Item: s.output}}})
		}
	case len(s.outputs) == 0:
		node.Role = scenario.Retailer
		fallthrough
	default:
		output.Policy = c.policy(level)
	}
	node.Stock = append(node.Stock, output)
	return node
}

func (c *chain) materials(s *stage, level float64) (rows []scenario.Stock) {
	// A sender may also stock, as its own material, what this stage buys from another.
	heldBySenders := map[*stage]bool{}
	for _, a := range s.inputs {
		for _, input := range a.from.inputs {
			heldBySenders[input.from.item] = heldBySenders[input.from.item] || a.from.makes
		}
	}
	for _, a := range s.inputs {
		row := scenario.Stock{Item: a.from.item.output, HoldingCost: c.holdingCost(a.from.value), Policy: c.policy(level * a.quantity)}
		if heldBySenders[a.from.item] {
			row.Source = a.from.name
		}
		rows = append(rows, row)
	}
	return rows
}

func (c *chain) policy(level float64) *scenario.Policy {
	if c.options.Levels == levelsTight {
		return &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.Level{Rule: scenario.Tight}}
	}
	return &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.FixedLevel(roundUp(level))}
}

// demandOf is a gamma, since a normal that is cut off at zero has too high a mean where the sd is large.
func demandOf(s *stage) *scenario.Demand {
	switch {
	case !s.hasDemand():
		return nil
	case s.sales != nil:
		return &scenario.Demand{Type: scenario.Series, Values: slices.Clone(s.sales), Resample: true}
	case s.sd == 0:
		return &scenario.Demand{Type: scenario.Constant, Mean: new(s.mean)}
	}
	return &scenario.Demand{Type: scenario.Gamma, Mean: new(s.mean), SD: new(s.sd)}
}
