package scenario

import "github.com/scsim/scsim/sim/demand"

// A DemandType names a demand process.
type DemandType string

// The demand types, with the keys that each one reads.
const (
	Series           DemandType = "series"            // values, repeat or resample
	History          DemandType = "history"           // history, repeat or resample
	Constant         DemandType = "constant"          // mean
	Normal           DemandType = "normal"            // mean, sd; draws below zero count as zero
	Poisson          DemandType = "poisson"           // mean
	Gamma            DemandType = "gamma"             // mean, sd
	Uniform          DemandType = "uniform"           // min, max, whole_units
	NegativeBinomial DemandType = "negative_binomial" // mean, sd, with sd² above the mean
	Table            DemandType = "table"             // values, weights
	Intermittent     DemandType = "intermittent"      // chance, and the mean and sd of a gamma size
	AR1              DemandType = "ar1"               // mean, sd, correlation
)

// Demand is what customers ask of a stock point in each period.
type Demand struct {
	Type DemandType `yaml:"type"`
	Mean *float64   `yaml:"mean,omitempty"`
	SD   *float64   `yaml:"sd,omitempty"`
	Min  *float64   `yaml:"min,omitempty"`
	Max  *float64   `yaml:"max,omitempty"`
	// WholeUnits makes a uniform draw one of the whole numbers from Min to Max.
	WholeUnits bool `yaml:"whole_units,omitempty"`
	// Chance is the share of periods with any demand.
	Chance *float64 `yaml:"chance,omitempty"`
	// Correlation is that between one period's demand and the next.
	Correlation *float64 `yaml:"correlation,omitempty"`

	Values []float64 `yaml:"values,omitempty"`
	// Weights are how likely each of a table's values is (default: all alike).
	Weights []float64 `yaml:"weights,omitempty"`
	// Repeat starts a series again when it runs out.
	Repeat bool `yaml:"repeat,omitempty"`
	// Resample draws a series' values at random, with replacement.
	Resample bool `yaml:"resample,omitempty"`
	// History points at a sales file. Load reads it, and turns the demand into a Series.
	History *HistoryFile `yaml:"history,omitempty"`

	// Steps, Trend and Season shape any type: demand in period t is
	// (draw + steps so far + trend × (t − 1)) × season, and at least zero.
	Steps  []Step    `yaml:"steps,omitempty"`
	Trend  float64   `yaml:"trend,omitempty"`
	Season []float64 `yaml:"season,omitempty"`

	// Custom plugs in a program's own process in place of Type. It is called once
	// for each simulation, so a process may keep state. No file can hold it.
	Custom func() demand.Process `yaml:"-"`
}

// A Step adds to demand from a period on.
type Step struct {
	Period int     `yaml:"period"`
	Add    float64 `yaml:"add"`
}
