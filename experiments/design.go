// Package experiments runs factorial designs: every combination of the factors' levels is a
// cell, every replication of a cell is a case, and every case is run under each variant on
// the same random numbers. Package analysis turns the runs into effects and verdicts.
//
// A case depends only on the design, its seed and the case's number, so any number of
// workers or machines gives the same runs.
package experiments

import (
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

// FormatVersion is the newest design format that this release reads, and the one that it writes.
const FormatVersion = 1

// A Design describes an experiment. It starts from either a Network or a Scenario.
type Design struct {
	Version int    `yaml:"version"`
	Name    string `yaml:"name,omitempty"`
	// Description opens the report.
	Description string `yaml:"description,omitempty"`
	// Seed starts every random stream. A file that leaves it out has seed 1.
	Seed uint64 `yaml:"seed,optional"`
	// Replications is the number of cases in each cell. A file that leaves it out has 10.
	Replications int `yaml:"replications,optional"`

	Network *Network `yaml:"network,omitempty"`
	// Scenario has its seed replaced in each case. A file has it under `scenario`, in place or as a path.
	Scenario *scenario.Scenario `yaml:"-"`

	// Changes are made to every case, then the factors' levels are set, then a variant's changes are made.
	Changes []Change `yaml:"changes,omitempty"`
	Factors []Factor `yaml:"factors,omitempty"`
	// Variants are each compared with the first. With none, the costs themselves are analysed.
	Variants []Variant `yaml:"variants,omitempty"`

	Findings []Finding `yaml:"findings,omitempty"`
	Readings []Reading `yaml:"readings,omitempty"`

	// ScenarioFile is the path from which Load read the Scenario, if it did.
	ScenarioFile string `yaml:"-"`
	// locate gives file and line to the faults of readings, which are checked only when they are run.
	locate func(fault.List) fault.List
}

// A Target is a parameter to set or to scale, and where. A nil list means everywhere.
type Target struct {
	// Set and Scale name a parameter by its keys in a scenario, such as stock.holding_cost.
	Set   string `yaml:"set,omitempty"`
	Scale string `yaml:"scale,omitempty"`

	// Nodes and Roles choose nodes, and the lanes that lead to them.
	Nodes []string `yaml:"nodes,omitempty"`
	Roles []string `yaml:"roles,omitempty"`
	// From chooses lanes by their sender.
	From     []string `yaml:"from,omitempty"`
	Items    []string `yaml:"items,omitempty"`
	Vehicles []string `yaml:"vehicles,omitempty"`
}

// A Change sets a parameter To a value, or scales it By one.
type Change struct {
	Target `yaml:",inline"`
	To     Value `yaml:"to,omitempty"`
	By     Value `yaml:"by,omitempty"`
}

// A Factor sets or scales a parameter by each of its levels in turn.
type Factor struct {
	// Name heads the factor's column in runs.csv.
	Name string `yaml:"name"`
	// Label names the factor on the axes of figures.
	Label  string `yaml:"label,omitempty"`
	Target `yaml:",inline"`
	Levels []Value `yaml:"levels"`
	// LevelNames stand for the levels in all output, where these are too long to show.
	LevelNames []string `yaml:"level_names,omitempty"`
}

// LevelName returns a level, counted from 0, as output shows it.
func (f Factor) LevelName(level int) string {
	if len(f.LevelNames) > 0 {
		return f.LevelNames[level]
	}
	if r, ok := f.Levels[level].Range(); ok {
		return r.String()
	}
	return string(f.Levels[level])
}

// Values returns the levels as numbers, a range by its middle, or nil if they lie on no scale.
func (f Factor) Values() []float64 {
	values := make([]float64, len(f.Levels))
	for l, level := range f.Levels {
		r, ok := level.Range()
		if !ok {
			return nil
		}
		values[l] = r.Low + (r.High-r.Low)/2
	}
	if len(values) == 0 || slices.Min(values) == slices.Max(values) {
		return nil
	}
	return values
}

// A Variant is a named set of changes. All variants of a case meet the same demand.
type Variant struct {
	Name string `yaml:"name"`
	// Label is a short name for tables and figures.
	Label   string   `yaml:"label,omitempty"`
	Changes []Change `yaml:"changes,omitempty"`
}

// A Finding is a claim about how a variant differs from the baseline, and the tests that judge it.
type Finding struct {
	Claim string `yaml:"claim"`
	// Variant defaults to the second.
	Variant string `yaml:"variant,omitempty"`
	Tests   []Test `yaml:"tests"`
}

// A Test expects something of the difference from the baseline, in each of some costs.
type Test struct {
	Costs  []Measure   `yaml:"costs"`
	Expect Expectation `yaml:"expect"`
	// Factor is what the difference rises, falls or stays flat with.
	Factor string `yaml:"factor,omitempty"`
	// Margin is the largest gap, in percentage points, that still counts as none.
	Margin float64 `yaml:"margin,omitempty"`
}

// An Expectation is what a test expects of the percentage difference from the baseline.
type Expectation string

// The expectations.
const (
	Lower  Expectation = "lower"  // its mean is below zero
	Higher Expectation = "higher" // its mean is above zero
	Same   Expectation = "same"   // its mean is within the margin of zero
	Rises  Expectation = "rises"  // its trend with the factor is upward
	Falls  Expectation = "falls"  // its trend with the factor is downward
	Flat   Expectation = "flat"   // no two levels of the factor differ by more than the margin
)

// A Reading is another way to settle something that the design had to assume.
type Reading struct {
	Name        string `yaml:"name"`
	Description string `yaml:"description,omitempty"`
	// Variants limits the changes to these variants.
	Variants []string `yaml:"variants,omitempty"`
	Changes  []Change `yaml:"changes"`
}
