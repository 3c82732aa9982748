package analysis

import (
	"math"
	"slices"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/stats"
)

// measures are in the order of the paper's figures.
var measures = [...]experiments.Measure{
	experiments.Transport, experiments.Inventory, experiments.Production,
	experiments.Ordering, experiments.Shortage, experiments.Total, experiments.FillRate,
}

// A series is the running totals of one response.
type series struct {
	cells     []stats.Sample
	histogram histogram
}

func (s *series) add(cell int, x float64) {
	s.cells[cell].Add(x)
	s.histogram.add(x)
}

// totals are those of one measure under one variant.
type totals struct {
	own, difference, percent series
	// noPercent is set once a case's baseline is zero, or too near it to divide by.
	noPercent bool
}

// A tally is all that is kept of the runs.
type tally struct {
	design   *experiments.Design
	cases    int
	exact    bool
	warnings []string
	variants [][len(measures)]totals
}

func newTally(plan *experiments.Plan) *tally {
	t := &tally{
		design: plan.Design(), cases: plan.Cases(), exact: plan.Exact(), warnings: plan.Warnings(),
		variants: make([][len(measures)]totals, len(plan.Design().Variants)),
	}
	for v := range t.variants {
		for m := range measures {
			totals := &t.variants[v][m]
			totals.own.cells = make([]stats.Sample, plan.Cells())
			if v > 0 {
				totals.difference.cells = make([]stats.Sample, plan.Cells())
				totals.percent.cells = make([]stats.Sample, plan.Cells())
			}
		}
	}
	return t
}

func (t *tally) add(cell int, outcomes []experiments.Outcome) {
	const largestPercent = 1e12
	for m, measure := range measures {
		base := outcomes[0].Of(measure)
		t.variants[0][m].own.add(cell, base)
		for v := 1; v < len(outcomes); v++ {
			totals, own := &t.variants[v][m], outcomes[v].Of(measure)
			totals.own.add(cell, own)
			difference := own - base
			if math.Abs(difference) <= roundingError*base {
				difference = 0 // the same sum, added up in another order
			}
			totals.difference.add(cell, difference)
			percent := 100 * difference / base
			if totals.noPercent = totals.noPercent || !(math.Abs(percent) < largestPercent); !totals.noPercent {
				totals.percent.add(cell, percent)
			}
		}
	}
}

func (t *tally) analyse() *Analysis {
	a := &Analysis{Design: t.design, Cases: t.cases, Exact: t.exact, Warnings: append([]string{}, t.warnings...), Findings: []Finding{}, Differences: []*Response{}}
	var p []float64
	for v, variant := range t.design.Variants {
		for m, measure := range measures {
			if !t.occurs(m) {
				continue
			}
			own, _ := t.respond(&t.variants[v][m].own, Response{Variant: variant.Name, Measure: measure, Unit: unitOf(measure)})
			a.Outcomes = append(a.Outcomes, own)
			if v > 0 {
				s, unit := t.difference(v, m)
				difference, overall := t.respond(s, Response{Variant: variant.Name, Measure: measure, Unit: unit})
				a.Differences, p = append(a.Differences, difference), append(p, overall.P())
			}
		}
	}
	for i, adjusted := range stats.Holm(p) {
		a.Differences[i].P = &adjusted
	}
	for _, finding := range t.design.Findings {
		a.Findings = append(a.Findings, t.judge(finding))
	}
	return a
}

func (t *tally) occurs(m int) bool {
	for v := range t.variants {
		if t.variants[v][m].own.histogram.high > 0 {
			return true
		}
	}
	return measures[m] == experiments.Total || measures[m] == experiments.FillRate
}

func unitOf(m experiments.Measure) Unit {
	if m == experiments.FillRate {
		return Share
	}
	return Money
}

func (t *tally) difference(variant, m int) (*series, Unit) {
	totals := &t.variants[variant][m]
	if totals.noPercent || measures[m] == experiments.FillRate {
		return &totals.difference, unitOf(measures[m])
	}
	return &totals.percent, Percent
}

func (t *tally) fit(s *series) model {
	g := grid{cells: s.cells, exact: t.exact}
	var names []string
	for _, factor := range t.design.Factors {
		g.levels, names = append(g.levels, len(factor.Levels)), append(names, factor.Name)
	}
	return fit(g, names)
}

func (t *tally) respond(s *series, r Response) (*Response, stats.Estimate) {
	m := t.fit(s)
	overall := m.mean(m.pools()[0])
	r.Overall, r.ANOVA, r.Spread = overall.Interval(stats.Confidence), m.anova, s.histogram.spread()
	r.MainEffects, r.Interactions = []MainEffect{}, []Interaction{}
	factors := t.design.Factors
	for f, factor := range factors {
		r.MainEffects = append(r.MainEffects, m.mainEffect(f, factor))
		for other := f + 1; other < len(factors); other++ {
			r.Interactions = append(r.Interactions, Interaction{
				Factors: [2]string{factor.Name, factors[other].Name},
				Means:   slices.Collect(slices.Chunk(m.means(f, other), m.levels[other])),
			})
		}
	}
	return &r, overall
}

func (m model) means(factors ...int) (means []stats.Interval) {
	for _, p := range m.pools(factors...) {
		means = append(means, m.mean(p).Interval(stats.Confidence))
	}
	return means
}

func (m model) mainEffect(f int, factor experiments.Factor) MainEffect {
	effect := MainEffect{Factor: factor.Name, Means: m.means(f)}
	for level := range factor.Levels {
		effect.Levels = append(effect.Levels, factor.LevelName(level))
	}
	if values := factor.Values(); values != nil {
		estimate := m.trend(f, values)
		rise, span := estimate.Interval(stats.Confidence), slices.Max(values)-slices.Min(values)
		effect.Trend = &Trend{Rise: rise, Slope: stats.Interval{Mean: rise.Mean / span, Low: rise.Low / span, High: rise.High / span}, P: estimate.P()}
	}
	return effect
}
