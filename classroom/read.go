package classroom

import (
	"math"
	"slices"

	"github.com/scsim/scsim/sim/scenario"
)

const (
	mostRetailers = 8
	mostCycle     = 12
	mostSeed      = 999_999
)

// slidersOf returns the sliders that can change a scenario, each where the scenario stands.
func slidersOf(sc *scenario.Scenario, layout *scenario.Layout) []Slider {
	together := *sc // whose lanes show the cycle and phase, whatever the schedule is
	together.Ordering.Schedule = scenario.Synchronized
	var cycles, phases, leadTimes []float64
	for _, lane := range retailLanes(sc, layout) {
		review := layout.Review(&together, lane)
		cycles, phases = append(cycles, float64(review.Cycle)), append(phases, float64(review.Phase))
		leadTimes = append(leadTimes, leadTimesOf(sc.Lanes[lane].LeadTime)...)
	}
	var cvs, capacities, windows, counts []float64
	for row := range rows(sc) {
		if row.Demand != nil {
			cvs = append(cvs, cvOf(row.Demand))
		}
		if row.Policy != nil && row.Policy.Window > 0 {
			windows = append(windows, float64(row.Policy.Window))
		}
	}
	for range limitedMakings(sc) {
		capacities = []float64{1}
	}
	if len(cycles) > 0 {
		counts = []float64{float64(len(retailers(sc, layout)))}
	}

	var sliders []Slider
	add := func(s Slider, values []float64) {
		if len(values) > 0 {
			sliders = append(sliders, s.among(values))
		}
	}
	add(Slider{Control: CV, Label: "Demand CV", Max: 0.6, Step: 0.01}, cvs)
	add(Slider{Control: Capacity, Label: "Capacity", Min: 0.25, Max: 3, Step: 0.05}, capacities)
	add(Slider{Control: Retailers, Label: "Retailers", Min: 1, Max: mostRetailers, Step: 1}, counts)
	add(Slider{Control: Cycle, Label: "Cycle", Min: 1, Max: mostCycle, Step: 1}, cycles)
	add(Slider{Control: Phase, Label: "Phase", Min: 1, Max: mostCycle, Step: 1}, phases)
	add(Slider{Control: LeadTime, Label: "Lead time", Max: 8, Step: 1}, leadTimes)
	add(Slider{Control: Window, Label: "Forecast window", Min: 1, Max: 12, Step: 1}, windows)
	if sc.Random() || len(cvs) > 0 {
		sliders = append(sliders, Slider{Control: Seed, Label: "Seed", Max: mostSeed, Step: 1}.At(float64(sc.Seed)))
	}
	return sliders
}

// among puts a slider at the first of the values that the scenario has for it. NaN stands for one that is not known.
func (s Slider) among(values []float64) Slider {
	first := values[0]
	if math.IsNaN(first) {
		first = s.Min
	}
	s = s.At(first)
	if slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v-first) < 1e-9) }) {
		s.Shown = "varies"
	}
	return s
}

func cvOf(d *scenario.Demand) float64 {
	switch {
	case d.Type == scenario.Constant:
		return 0
	case d.Mean == nil || *d.Mean == 0 || d.Type == scenario.Intermittent:
		return math.NaN()
	case d.Type == scenario.Poisson:
		return 1 / math.Sqrt(*d.Mean)
	case d.SD == nil:
		return math.NaN()
	}
	return *d.SD / *d.Mean
}

func leadTimesOf(given *scenario.LeadTime) []float64 {
	if given == nil {
		return []float64{1}
	}
	if given.Values == nil {
		return []float64{float64(given.Periods)}
	}
	values := make([]float64, len(given.Values))
	for i, v := range given.Values {
		values[i] = float64(v)
	}
	return values
}
