package classroom

import (
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/table"
)

// A Control names something that a student can change. Addresses and lessons use these names.
type Control string

// The controls of a scenario. A retailer is here any node that has customers and supplies no other.
const (
	CV        Control = "cv"        // of all demand
	Capacity  Control = "capacity"  // of all lines, as a multiple of what the scenario gives them
	Retailers Control = "retailers" // the last are dropped, or the first are copied
	Cycle     Control = "cycle"     // of the retailers' orders
	Phase     Control = "phase"     // of the retailers' orders
	LeadTime  Control = "lead_time" // to the retailers
	Window    Control = "window"    // of every moving-average forecast
	Seed      Control = "seed"
)

// A Slider is a control with its range and its place.
type Slider struct {
	Control Control `json:"control"`
	Label   string  `json:"label"`
	Min     float64 `json:"min"`
	Max     float64 `json:"max"`
	Step    float64 `json:"step"`
	Value   float64 `json:"value"`
	// Shown is the value for people. It is "varies" where the scenario has no single one.
	Shown string `json:"shown"`
}

// A Setting is a control's value.
type Setting struct {
	Control Control
	Value   float64
}

// Settings are the controls that were moved. The rest stay as they were written.
type Settings []Setting

// Get returns a control's value, and whether it is set. The last setting of it counts.
func (s Settings) Get(control Control) (float64, bool) {
	for _, setting := range slices.Backward(s) {
		if setting.Control == control {
			return setting.Value, true
		}
	}
	return 0, false
}

// With returns the settings followed by more, which override them.
func (s Settings) With(more ...Setting) Settings { return slices.Concat(s, more) }

// Check returns a fault, keyed by its control, for each setting that is not within one of the sliders.
func (s Settings) Check(sliders []Slider) fault.List {
	var faults fault.List
	for _, setting := range s {
		at := slices.IndexFunc(sliders, func(slider Slider) bool { return slider.Control == setting.Control })
		if at < 0 {
			faults.Add(string(setting.Control), "there is no such slider here", fault.Suggest(string(setting.Control), controlsOf(sliders)))
			continue
		}
		slider, sort := sliders[at], "number"
		whole := slider.Step == 1
		if whole {
			sort = "whole number"
		}
		if slider.Control == Phase { // one beyond the cycle wraps round, as in a scenario
			slider.Max = max(slider.Max, mostCycle)
		}
		if v := setting.Value; !(v >= slider.Min && v <= slider.Max) || whole && v != math.Floor(v) {
			faults.Add(string(setting.Control), fmt.Sprintf("cannot be %g", v), fmt.Sprintf("choose a %s from %s to %s", sort, plain(slider.Min), plain(slider.Max)))
		}
	}
	return faults
}

func controlsOf(sliders []Slider) []string {
	names := make([]string, len(sliders))
	for i, slider := range sliders {
		names[i] = string(slider.Control)
	}
	return names
}

// At returns the slider moved to a value, and stretched to reach it if need be.
func (s Slider) At(value float64) Slider {
	s.Value, s.Min, s.Max, s.Shown = value, min(s.Min, value), max(s.Max, value), plain(value)
	switch s.Control {
	case Capacity:
		s.Shown = table.FormatPercent(value, 0)
	case CV:
		s.Shown = table.FormatNumber(value, max(2, table.Decimals(value, 1)))
	}
	return s
}

// plain shows a number with as few decimals as it needs, up to three.
func plain(value float64) string {
	decimals := 0
	for scaled := value; decimals < 3 && math.Abs(scaled-math.Round(scaled)) > 1e-6; scaled *= 10 {
		decimals++
	}
	return table.FormatNumber(value, decimals)
}
