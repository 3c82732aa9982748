// Package network turns a table of stages and a table of arcs into a scenario.
//
// The tables are those of the guaranteed-service literature, as in S. P. Willems, "Real-World
// Multiechelon Supply Chains Used for Inventory Optimization", M&SOM 10(1), 2008. A stage adds
// a cost and takes a time; one that serves customers has their demand and a service level.
// An arc makes one stage's output an input of another.
package network

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/sim/history"
	"github.com/scsim/scsim/sim/scenario"
)

// The limits of a network.
const (
	mostStages  = 20_000
	mostArcs    = 100_000
	longestTime = 100_000
)

// Options supply what the tables do not say. A zero field has its default.
type Options struct {
	// Period is what the tables' times and demands are counted in: day (the default), week or month.
	Period string
	// HoldingRate is the yearly cost of holding stock, as a share of its value (default 0.25).
	HoldingRate float64
	// Cycle is the number of periods between a stage's orders (default 7 days, 4 weeks or 3 months).
	Cycle int
	// ServiceLevel is for a stage that has demand and no level of its own (default 0.95).
	ServiceLevel float64
	// Levels is service (from the service levels, the default) or tight (the scenario's hindsight rule).
	Levels string
	// Demand, if given, is resampled at the stages that its series are named after.
	Demand *history.History

	// StagesSheet and ArcsSheet choose among the sheets of a workbook.
	StagesSheet, ArcsSheet string
	// Encoding, Separator and Decimal are as in history.Options.
	Encoding, Separator, Decimal string
}

const (
	levelsService = "service"
	levelsTight   = "tight"
)

// A periodLength is a value of Options.Period.
type periodLength struct {
	name           string
	perYear, cycle int
}

var periodLengths = []periodLength{{"day", 365, 7}, {"week", 52, 4}, {"month", 12, 3}}

func (o Options) length() (periodLength, bool) {
	at := slices.IndexFunc(periodLengths, func(p periodLength) bool { return p.name == cmp.Or(o.Period, "day") })
	return periodLengths[max(at, 0)], at >= 0
}

func (o Options) withDefaults() (Options, error) {
	length, known := o.length()
	o.HoldingRate, o.ServiceLevel = cmp.Or(o.HoldingRate, 0.25), cmp.Or(o.ServiceLevel, 0.95)
	o.Cycle, o.Levels = cmp.Or(o.Cycle, length.cycle), cmp.Or(o.Levels, levelsService)
	var faults fault.List
	require := func(holds bool, flag, remedy string) {
		if !holds {
			faults.Add("", "`--"+flag+"` cannot have this value", remedy)
		}
	}
	require(known, "period", "use `day`, `week` or `month`")
	require(o.HoldingRate > 0 && o.HoldingRate <= 2, "holding-rate", "write a yearly share above 0 and up to 200%, such as 25% or 0.25")
	require(o.ServiceLevel > 0 && o.ServiceLevel < 1, "service-level", "write a share between 0 and 1, such as 95% or 0.95")
	require(o.Cycle >= 1 && o.Cycle <= length.perYear, "cycle", fmt.Sprintf("write from 1 to %d", length.perYear))
	require(o.Levels == levelsService || o.Levels == levelsTight, "levels", "use `service` or `tight`")
	require(o.Decimal == "" || o.Decimal == sheet.DecimalPoint || o.Decimal == sheet.DecimalComma, "decimal", "use `point` or `comma`")
	return o, faults.Err()
}

// A Network is a scenario, and how it follows from the tables.
type Network struct {
	Scenario                   *scenario.Scenario
	Stages, Arcs, DemandStages int
	// MeanDemand is per period, over all stages.
	MeanDemand float64
	// Understood says which columns were read, and Assumptions what was added to them.
	Understood, Assumptions []string
	Warnings                []string
}

// A File is the name and content of a table: CSV, TSV or xlsx.
type File struct {
	Name string
	Data []byte
}

// Read imports a network from two files, which may be one workbook. Every error is about the files or the options.
func Read(stagesPath, arcsPath string, options Options) (*Network, error) {
	stages, stagesErr := sheet.Read(stagesPath)
	arcs, arcsErr := sheet.Read(arcsPath)
	if err := slices.Concat(fault.In(stagesErr), fault.In(arcsErr)).Err(); err != nil {
		return nil, err
	}
	return Parse(File{stagesPath, stages}, File{arcsPath, arcs}, options)
}

// Parse is Read for files that are in memory.
func Parse(stages, arcs File, options Options) (*Network, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	c := &chain{options: options, byName: map[string]*stage{}, stagesFile: stages.Name}
	c.period, _ = options.length()
	if err := c.read(stages, arcs); err != nil {
		return nil, err
	}
	c.passValuesDown()
	c.passDemandUp()
	c.chooseItems()
	n := &Network{Scenario: c.scenario(), Stages: len(c.stages), Arcs: len(c.arcs), Understood: c.understood}
	for _, s := range c.stages {
		if s.hasDemand() {
			n.DemandStages, n.MeanDemand = n.DemandStages+1, n.MeanDemand+s.mean
		}
	}
	n.MeanDemand = significant(n.MeanDemand, 12)
	n.Assumptions, n.Warnings = c.assumptions(n.Scenario), c.warnings
	if err := n.Scenario.Validate(); err != nil {
		return nil, fault.Fault{File: stages.Name, Problem: "the tables give a scenario that cannot be run: " + fault.In(err)[0].Error()}
	}
	return n, nil
}

// Write writes the scenario, with the assumptions as a comment above it.
func (n *Network) Write(w io.Writer) error {
	var head strings.Builder
	fmt.Fprintf(&head, "# Imported from tables of %d stages and %d arcs, on these assumptions:\n", n.Stages, n.Arcs)
	for _, assumption := range n.Assumptions {
		const width = 110
		line := "# -"
		for word := range strings.FieldsSeq(textfile.Printable(assumption)) {
			if len(line)+len(word) >= width {
				head.WriteString(line + "\n")
				line = "#  "
			}
			line += " " + word
		}
		head.WriteString(line + "\n")
	}
	if _, err := io.WriteString(w, head.String()); err != nil {
		return err
	}
	return n.Scenario.Write(w)
}

// significant rounds to so many digits, to keep the scenario readable.
func significant(value float64, digits int) float64 {
	if value == 0 {
		return 0
	}
	shift := digits - 1 - int(math.Floor(math.Log10(value)))
	if shift < 0 {
		return math.Round(value/math.Pow10(-shift)) * math.Pow10(-shift)
	}
	scale := math.Pow10(min(shift, 22)) // the largest exact power of ten
	return math.Round(value*scale) / scale
}
