package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

// onlyVariant names the runs of a design that lists no variants.
const onlyVariant = "baseline"

// A Plan is a design that has been checked and is ready to run. It never changes, and goroutines may share it.
type Plan struct {
	design *Design
	changeSet
	cells    int
	effort   float64 // the stock points × periods of the largest run, times the variants
	random   bool
	warnings []string
}

// A changeSet holds all the changes of a design.
type changeSet struct {
	common   []*change
	levels   [][]*change // by factor and level
	variants [][]*change
}

// Plan checks the design, and the scenario of every cell under every variant.
// Later changes to the design do not reach the plan.
func (d *Design) Plan() (*Plan, error) {
	p := &Plan{design: clone(d), cells: 1, effort: 1}
	if len(p.design.Variants) == 0 {
		p.design.Variants = []Variant{{Name: onlyVariant}}
	}
	faults := p.design.checkBase()
	if p.changeSet = p.design.checkTerms(&faults); len(faults) > 0 {
		return nil, faults
	}
	for _, factor := range d.Factors {
		p.cells *= len(factor.Levels)
	}
	if faults := p.checkCells(); len(faults) > 0 {
		return nil, faults
	}
	p.warnings = append(p.warnings, p.idleLevels()...)
	return p, nil
}

func (d *Design) readChanges(faults *fault.List) (p changeSet) {
	p.common = readChanges(d.Changes, "changes", faults, "change")
	for f, factor := range d.Factors {
		key := fmt.Sprintf("factors[%d]", f)
		levels := make([]*change, len(factor.Levels))
		if c := readTarget(factor.Target, key, faults); c != nil {
			c.stream = demand.KeyOf("factor", factor.Name)
			for l, level := range factor.Levels {
				levels[l] = c.with(level, fmt.Sprintf("%s.levels[%d]", key, l), faults)
			}
		}
		p.levels = append(p.levels, levels)
	}
	for v, variant := range d.Variants {
		p.variants = append(p.variants, readChanges(variant.Changes, fmt.Sprintf("variants[%d].changes", v), faults, "variant"))
	}
	for r, reading := range d.Readings {
		readChanges(reading.Changes, fmt.Sprintf("readings[%d].changes", r), faults, "variant")
	}
	return p
}

// Design returns the plan's design, which has at least one variant. It must not be changed.
func (p *Plan) Design() *Design { return p.design }

// Cells returns the number of combinations of the factors' levels.
func (p *Plan) Cells() int { return p.cells }

// Cases returns the number of cases. They count from 1, cell by cell, and the last factor changes fastest.
func (p *Plan) Cases() int { return p.cells * p.design.Replications }

// Exact reports whether nothing in the design is random, so that all the cases of a cell are alike.
func (p *Plan) Exact() bool { return !p.random }

// Warnings returns what is legal but probably not meant, such as a cell whose demand is above its capacity.
// It leaves out how sales files were read, which the scenario's Sales tells and a manifest does not keep.
func (p *Plan) Warnings() []string { return p.warnings }

// A Case is one replication of one cell.
type Case struct {
	// Number and Replication count from 1, and Cell from 0.
	Number, Cell, Replication int
}

// Case returns the case with a number from 1 to Cases.
func (p *Plan) Case(number int) Case {
	n := p.design.Replications
	return Case{Number: number, Cell: (number - 1) / n, Replication: (number-1)%n + 1}
}

// Levels returns the level of each factor in a cell, counted from 0.
func (p *Plan) Levels(cell int) []int {
	levels := make([]int, len(p.levels))
	for f := len(levels) - 1; f >= 0; f-- {
		cell, levels[f] = cell/len(p.levels[f]), cell%len(p.levels[f])
	}
	return levels
}

// seed returns the seed of a case's scenario. It comes from the cell and the replication, so more
// replications leave the earlier ones as they were, and has 53 bits, which any JSON reader can hold.
func (p *Plan) seed(c Case) uint64 {
	var s demand.Stream
	s.Seed(p.design.Seed, c.Replication, demand.Key(c.Cell))
	return s.Uint64() >> 11
}

// Scenario returns one case under one variant, by default the first. Its first replication is the experiment's run.
func (p *Plan) Scenario(number int, variant string) (*scenario.Scenario, error) {
	if number < 1 || number > p.Cases() {
		return nil, fault.Newf("there is no case %d; this design's cases are 1 to %d", number, p.Cases())
	}
	names := p.design.variantNames()
	v := slices.Index(names, variant)
	if variant == "" {
		v = 0
	} else if v < 0 {
		return nil, fault.Newf("there is no variant `%s`; %s", variant, fault.Suggest(variant, names))
	}
	c := p.Case(number)
	in, faults := p.design.instance(p.changes(c.Cell, v))
	if len(faults) > 0 {
		return nil, faults
	}
	in.become(p.seed(c))
	in.scenario.Name = fmt.Sprintf("Case %d (%s)", number, p.describe(c.Cell, v))
	return in.scenario, nil
}

// changes returns what makes the scenario of a cell under a variant, in order.
func (p *Plan) changes(cell, variant int) []*change {
	all := slices.Clone(p.common)
	for f, level := range p.Levels(cell) {
		all = append(all, p.levels[f][level])
	}
	return append(all, p.variants[variant]...)
}

func (p *Plan) describe(cell, variant int) string {
	var parts []string
	for f, level := range p.Levels(cell) {
		factor := p.design.Factors[f]
		parts = append(parts, factor.Name+" "+factor.LevelName(level))
	}
	return strings.Join(append(parts, p.design.Variants[variant].Name), ", ")
}

func (d *Design) variantNames() []string {
	names := make([]string, len(d.Variants))
	for v, variant := range d.Variants {
		names[v] = variant.Name
	}
	return names
}

// DefaultReading names the design as it is written, beside its readings.
const DefaultReading = "default"

// Readings returns a plan for each of the design's readings. Their cases have the same random numbers as this plan's.
func (p *Plan) Readings() ([]*Plan, error) {
	if len(p.design.Readings) == 0 {
		return nil, fault.Fault{Key: "readings", Problem: "this design has no other readings", Remedy: "list them as the paper's design does, which `scsim experiment --write-design FILE` shows"}
	}
	var plans []*Plan
	var faults fault.List
	for r, reading := range p.design.Readings {
		plan, err := p.design.under(reading).Plan()
		for _, f := range fault.In(err) {
			faults.Add(fmt.Sprintf("readings[%d]", r), fmt.Sprintf("under `%s`, %s", reading.Name, f.Problem), f.Remedy)
		}
		plans = append(plans, plan)
	}
	if len(faults) > 0 && p.design.locate != nil {
		faults = p.design.locate(faults)
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return plans, nil
}

// under makes a reading's changes last, so that they hold whatever a variant sets.
func (d *Design) under(r Reading) *Design {
	other := clone(d)
	other.Readings, other.Description = nil, r.Description
	other.Name = strings.TrimSpace(d.Name + " (" + r.Name + ")")
	for v, variant := range other.Variants {
		if len(r.Variants) == 0 || slices.Contains(r.Variants, variant.Name) {
			other.Variants[v].Changes = append(variant.Changes, r.Changes...)
		}
	}
	return other
}
