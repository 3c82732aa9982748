package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

const mostWarnings = 3

// checkCells tries each cell under each variant, so that a bad level is found before anything runs.
// A mistake shows in many cells, so it keeps the first fault at each key.
func (p *Plan) checkCells() (faults fault.List) {
	seen, warned := map[string]bool{}, 0
	var layout *scenario.Layout
	for cell := range p.cells {
		var baseline *instance
		for v := range p.variants {
			in, found := p.checkCell(cell, v, &layout)
			if v == 0 {
				baseline = in
			} else if in != nil && baseline != nil {
				found = append(found, checkHorizon(baseline.scenario, in.scenario, v)...)
			}
			for _, f := range found {
				if !seen[f.Key] {
					faults, seen[f.Key] = append(faults, f), true
				}
			}
			if len(found) > 0 {
				continue
			}
			p.effort = max(p.effort, in.effort()*float64(len(p.variants)))
			p.random = p.random || in.hasChance()
			for _, warning := range in.warnings() {
				if !seen[warning] {
					if warned++; warned <= mostWarnings {
						p.warnings = append(p.warnings, fmt.Sprintf("with %s: %s", p.describe(cell, v), warning))
					}
					seen[warning] = true
				}
			}
		}
	}
	if warned > mostWarnings {
		p.warnings = append(p.warnings, fmt.Sprintf("and %d more of the kind", warned-mostWarnings))
	}
	return faults
}

func checkHorizon(baseline, other *scenario.Scenario, variant int) (faults fault.List) {
	if want, got := baseline.Periods-baseline.Warmup, other.Periods-other.Warmup; got != want {
		faults.Add(fmt.Sprintf("variants[%d]", variant),
			fmt.Sprintf("this variant counts %d periods after its warm-up and the baseline counts %d, so their costs cannot be compared", got, want),
			"change `periods` and `warmup` in a factor, or in the design's `changes`")
	}
	return faults
}

// warnings are the scenario's own, and those for lanes that a change of the schedule cannot reach.
func (in *instance) warnings() []string {
	_, ofSalesFiles := in.scenario.Sales()
	warnings := slices.DeleteFunc(in.scenario.Warnings(), func(w string) bool { return slices.Contains(ofSalesFiles, w) })
	if slices.ContainsFunc(in.editors, func(e *editor) bool { return e.change.parameter.String() == "ordering.schedule" }) {
		warnings = append(warnings, in.scenario.SetSchedule(in.scenario.Ordering.Schedule)...)
	}
	return warnings
}

// checkCell passes the layout on from cell to cell, as most share it and it is slow to work out.
func (p *Plan) checkCell(cell, variant int, layout **scenario.Layout) (*instance, fault.List) {
	changes := p.changes(cell, variant)
	trials := [][]*change{changes}
	if slices.ContainsFunc(changes, (*change).isRandom) {
		trials = append(extremes(changes), changes)
	}
	var in *instance
	for _, trial := range trials {
		var faults fault.List
		if in, faults = p.design.instance(trial); len(faults) > 0 {
			return nil, faults
		}
		in.become(p.seed(Case{Cell: cell, Replication: 1}))
		var err error
		if *layout, err = in.scenario.Resolve(*layout); err != nil {
			return nil, blame(fault.In(err), trial, false)
		}
	}
	return in, overwritten(changes)
}

// extremes returns the changes with their ranges at the ends: all low, all high, and each high against
// the others low where two are for keys of one map, as a policy's min and max are.
func extremes(changes []*change) [][]*change {
	trials := [][]*change{pinned(changes, func(*change) bool { return true }), pinned(changes, func(*change) bool { return false })}
	for _, high := range changes {
		if high.isRandom() && slices.ContainsFunc(changes, func(c *change) bool { return c.isRandom() && areSiblings(c.parameter, high.parameter) }) {
			trials = append(trials, pinned(changes, func(c *change) bool { return c != high }))
		}
	}
	return trials
}

func areSiblings(a, b *parameter) bool {
	return a != b && slices.Equal(a.keys[:len(a.keys)-1], b.keys[:len(b.keys)-1])
}

// pinned returns the changes with every range at one of its ends.
func pinned(changes []*change, low func(*change) bool) []*change {
	all := make([]*change, len(changes))
	for i, c := range changes {
		all[i] = new(*c)
		if c.isRandom() && low(c) {
			all[i].amount.High = c.amount.Low
		} else if c.isRandom() {
			all[i].amount.Low = c.amount.High
		}
	}
	return all
}

// blame moves faults in a changed scenario or network to the value in the design that caused
// them: the last change to a key on the fault's path, or failing that the last change of all.
func blame(faults fault.List, changes []*change, inNetwork bool) (blamed fault.List) {
	for _, f := range faults {
		keys := strings.FieldsFunc(f.Key, func(r rune) bool { return r == '.' || r == '[' })
		culprit, closest := networkPrefix, -1
		for _, c := range changes {
			closeness := 0
			for _, key := range keys {
				if slices.Contains(c.parameter.keys, key) {
					closeness++
				}
			}
			if c.parameter.inNetwork() == inNetwork && closeness >= closest {
				culprit, closest = c.valueKey, closeness
			}
		}
		blamed.Add(culprit, "this leads to a fault at "+f.Key+": "+f.Problem, f.Remedy)
	}
	return blamed
}

// overwritten finds the factors that would have no effect, because a later change sets all that they reach.
func overwritten(changes []*change) (faults fault.List) {
	for i, c := range changes {
		if !strings.HasPrefix(c.key, "factors") {
			continue
		}
		for _, later := range changes[i+1:] {
			if !later.scales && later.parameter == c.parameter && later.target.covers(c.target) {
				faults.Add(c.key, fmt.Sprintf("this factor is undone by %s, which sets `%s` afterwards", later.key, c.parameter),
					"scale it there, or change it in one place only")
			}
		}
	}
	return faults
}

// covers reports whether a target's lists choose all that another's do.
func (t Target) covers(other Target) bool {
	covers := func(wide, narrow []string) bool {
		return len(wide) == 0 || len(narrow) > 0 && !slices.ContainsFunc(narrow, func(name string) bool { return !slices.Contains(wide, name) })
	}
	return covers(t.Nodes, other.Nodes) && covers(t.Roles, other.Roles) && covers(t.From, other.From) &&
		covers(t.Items, other.Items) && covers(t.Vehicles, other.Vehicles)
}
