package lesson

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/scenario"
)

// mostWork bounds one experiment, in stock points × periods over all its runs: about a fifth of a second.
const mostWork = 5_000_000

// A level is the experiment with the varied slider in one place.
type level struct {
	slider classroom.Slider
	// samples and formulas are by schedule.
	samples  [][len(measures)]stats.Sample
	formulas []float64
	// pairs set the second schedule against the first.
	pairs [len(measures)]stats.Paired
}

// adjusted returns the scenario as the experiment runs it.
func (l *Lesson) adjusted(settings classroom.Settings) (*scenario.Scenario, []classroom.Slider, error) {
	sc := *l.Scenario
	if l.experiment.Periods > 0 {
		sc.Periods = l.experiment.Periods
	}
	if l.experiment.Warmup != nil {
		sc.Warmup = *l.experiment.Warmup
	}
	return classroom.Adjust(&sc, l.start.With(settings...))
}

// sweep simulates each level, and the one at which the slider stands, under each schedule on the same demand.
func (l *Lesson) sweep(ctx context.Context, settings classroom.Settings) (*Outcome, error) {
	x := &l.experiment
	sc, sliders, err := l.adjusted(settings)
	if err != nil {
		return nil, err
	}
	varied := sliders[slices.IndexFunc(sliders, isFor(x.Vary))]
	places := slices.Compact(slices.Sorted(slices.Values(append(slices.Clone(x.Levels), varied.Value))))
	levels, sim := make([]level, len(places)), new(engine.Simulation)
	for i, place := range places {
		if levels[i], err = l.level(ctx, sim, settings.With(classroom.Setting{Control: x.Vary, Value: place})); err != nil {
			return nil, err
		}
		levels[i].slider = varied.At(place)
	}

	current := slices.Index(places, varied.Value)
	o := &Outcome{Sliders: sliders, Method: x.method(sc)}
	o.Figures.addSliders("", sliders)
	x.addFigures(&o.Figures, "", &levels[current])
	for _, end := range []struct {
		prefix string
		place  float64
	}{{"first.", x.Levels[0]}, {"last.", x.Levels[len(x.Levels)-1]}} {
		at := &levels[slices.Index(places, end.place)]
		o.Figures.addSliders(end.prefix, []classroom.Slider{at.slider})
		x.addFigures(&o.Figures, end.prefix, at)
	}
	o.Chart, o.Table = x.chart(levels, current)
	return o, nil
}

func (l *Lesson) level(ctx context.Context, sim *engine.Simulation, settings classroom.Settings) (level, error) {
	key := l.experiment.keyOf(settings)
	at, known := l.memo.get(key)
	if known {
		return at, nil
	}
	sc, _, err := l.adjusted(settings)
	if err != nil {
		return level{}, err
	}
	if err := l.experiment.simulate(ctx, sim, sc, &at); err != nil {
		return level{}, err
	}
	l.memo.put(key, at)
	return at, nil
}

func (x *experiment) simulate(ctx context.Context, sim *engine.Simulation, sc *scenario.Scenario, at *level) error {
	at.samples = make([][len(measures)]stats.Sample, len(x.Schedules))
	first := make([][len(measures)]float64, x.Replications)
	for s, schedule := range x.Schedules {
		sc.Ordering.Schedule = schedule
		if err := sim.Reload(sc); err != nil {
			return err
		}
		if err := x.checkWork(sc, sim.Layout()); err != nil {
			return err
		}
		if err := x.addFormula(sc, sim.Layout(), at); err != nil {
			return err
		}
		for r := range x.Replications {
			sim.Reset(r + 1)
			if err := sim.Run(ctx); err != nil {
				return err
			}
			result := sim.Result()
			for m := range measures {
				value := measures[m].of(&result)
				at.samples[s][m].Add(value)
				if s == 0 {
					first[r][m] = value
				} else {
					at.pairs[m].Add(first[r][m], value)
				}
			}
		}
	}
	return nil
}

func (x *experiment) checkWork(sc *scenario.Scenario, layout *scenario.Layout) error {
	work := float64(len(layout.Points)) * float64(sc.Periods) * float64(x.Replications*len(x.Schedules)*len(x.Levels))
	if work <= mostWork {
		return nil
	}
	return fault.Fault{
		Key:     "experiment.replications",
		Problem: fmt.Sprintf("stock points × periods × replications × schedules × levels come to %s, and the limit is %s", showWhole(work), showWhole(mostWork)),
		Remedy:  "use fewer of one of them",
	}
}

func (x *experiment) addFormula(sc *scenario.Scenario, layout *scenario.Layout, at *level) error {
	for _, f := range formulas {
		if f.name != x.Formula {
			continue
		}
		value, err := f.of(sc, layout)
		if err != nil {
			return fault.Fault{Key: "experiment.formula", Problem: "`" + f.name + "` does not fit this scenario", Remedy: "it needs " + err.Error()}
		}
		at.formulas = append(at.formulas, value)
	}
	return nil
}

func (x *experiment) charted() int {
	return slices.IndexFunc(measures[:], func(m measure) bool { return m.name == x.Measure })
}

func (x *experiment) addFigures(f *Figures, prefix string, at *level) {
	for s, schedule := range x.Schedules {
		name := prefix + string(schedule) + "."
		for m := range measures {
			f.add(name+measures[m].name, at.samples[s][m].Mean(), measures[m].show)
		}
		if at.formulas != nil {
			f.add(name+"formula", at.formulas[s], showNumber)
			f.add(name+"formula_gap", at.samples[s][x.charted()].Mean()/at.formulas[s]-1, showChange)
		}
	}
	if len(x.Schedules) < 2 {
		return
	}
	for m := range measures {
		change, name := stats.Interval{Mean: math.NaN(), Low: math.NaN(), High: math.NaN()}, measures[m].name
		if percent, ok := at.pairs[m].Percent(); ok {
			change = percent.Interval(stats.Confidence)
		}
		f.add(prefix+"change."+name, change.Mean/100, showChange)
		f.add(prefix+"change."+name+".low", change.Low/100, showChange)
		f.add(prefix+"change."+name+".high", change.High/100, showChange)
		f.add(prefix+"ratio."+name, at.samples[1][m].Mean()/at.samples[0][m].Mean(), showNumber)
	}
}

func labelOf(schedule scenario.Schedule) string {
	switch schedule {
	case scenario.Balanced:
		return "BO"
	case scenario.Synchronized:
		return "SO"
	}
	return "Every period"
}

func (x *experiment) chart(levels []level, current int) (Chart, [][]string) {
	m := x.charted()
	c := Chart{Title: measures[m].title, Axis: levels[0].slider.Label, Current: current, Percent: measures[m].percent}
	rows := [][]string{{c.Axis}}
	for _, at := range levels {
		c.Labels, c.Levels, rows = append(c.Labels, at.slider.Shown), append(c.Levels, at.slider.Value), append(rows, []string{at.slider.Shown})
	}
	add := func(series Series, cell func(*level) (float64, string)) {
		rows[0] = append(rows[0], series.Name)
		for i := range levels {
			value, shown := cell(&levels[i])
			series.Values, rows[i+1] = append(series.Values, Number(value)), append(rows[i+1], shown)
		}
		c.Series = append(c.Series, series)
	}
	for s, schedule := range x.Schedules {
		style, simulated, byFormula := 0, labelOf(schedule), labelOf(schedule)+", formula"
		if schedule == scenario.Synchronized {
			style = 1
		}
		if len(x.Schedules) == 1 {
			simulated, byFormula = "Simulated", "Formula"
		} else if x.Formula != "" {
			simulated += ", simulated"
		}
		add(Series{Name: simulated, Style: style}, func(at *level) (float64, string) {
			return at.samples[s][m].Mean(), measures[m].estimate(at.samples[s][m])
		})
		if x.Formula != "" {
			add(Series{Name: byFormula, Style: style, Formula: true}, func(at *level) (float64, string) { return at.formulas[s], showNumber(at.formulas[s]) })
		}
	}
	return c, rows
}

func (m *measure) estimate(s stats.Sample) string {
	format, decimals := table.FormatNumber, min(2, table.Decimals(s.Mean(), 3))
	if m.percent {
		format, decimals = table.FormatPercent, 1
	}
	return table.FormatEstimate(s.Mean(), s.Estimate().Interval(stats.Confidence).HalfWidth(), decimals, format)
}

func (x *experiment) method(sc *scenario.Scenario) string {
	method := fmt.Sprintf("Means of %s of %s", wording.Count(x.Replications, "replication"), wording.Count(sc.Periods-sc.Warmup, "period"))
	if sc.Warmup > 0 {
		method += " after a warm-up of " + table.Int(sc.Warmup).String()
	}
	return method + ", with 95% intervals."
}
