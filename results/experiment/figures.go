package experiment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
)

// Past these a figure stops being readable.
const (
	mostSeries       = 7
	mostInteractions = 4
)

func point(i stats.Interval) chart.Estimate {
	if !i.Bounded() {
		return chart.Estimate{Value: i.Mean}
	}
	return chart.Estimate{Value: i.Mean, Low: i.Low, High: i.High}
}

func points(means []stats.Interval) []chart.Estimate {
	all := make([]chart.Estimate, len(means))
	for i, mean := range means {
		all[i] = point(mean)
	}
	return all
}

// typeset writes a range as print does, 3–4, unless a minus sign would muddle it.
func typeset(levels []string) []string {
	set := slices.Clone(levels)
	for i, level := range levels {
		if r, ok := experiments.Value(level).Range(); ok && r.Low >= 0 {
			set[i] = strings.Replace(level, "..", "–", 1)
		}
	}
	return set
}

// mainEffects has a panel for each factor, with a series for each response.
func (v view) mainEffects(axis string, responses []*analysis.Response) chart.Points {
	c := chart.Points{Y: chart.Axis{Name: axis}, Columns: 3}
	if len(v.Design.Factors) == 4 {
		c.Columns = 2
	}
	for f, effect := range responses[0].MainEffects {
		panel := chart.PointPanel{Factor: v.factorLabel(effect.Factor), Levels: typeset(effect.Levels)}
		for _, r := range responses[:min(len(responses), mostSeries)] {
			panel.Series = append(panel.Series, chart.PointSeries{Name: v.label(r.Variant), Values: points(r.MainEffects[f].Means)})
		}
		if len(responses) == 1 {
			panel.Series[0].Name, panel.Reference = "", &responses[0].Overall.Mean
		}
		c.Panels = append(c.Panels, panel)
	}
	return c
}

func (v view) mainEffectsFigure(cost experiments.Measure) report.Figure {
	var responses []*analysis.Response
	for _, subject := range v.subjects {
		responses = append(responses, v.response(subject, cost))
	}
	axis, caption := v.quantity(v.subjects[0], responses[0].Unit), v.means()+"; the dashed line is the mean of all cases."
	if len(responses) > 1 {
		axis, caption = fmt.Sprintf("Difference from %s (%s)", v.label(v.baseline), responses[0].Unit), v.means()+"."+firstOf(len(responses))
	}
	figure := report.Figure{Name: "main-effects-" + string(cost), Title: fmt.Sprintf("Main effects on %s cost", cost), Caption: caption}
	c := v.mainEffects(axis, responses)
	c.Panels[0].Title = capital(string(cost)) + " cost" // a figure file has no caption to say so
	if c.Y.Zero = v.compares(); v.compares() {
		figure.Title = fmt.Sprintf("Main effects on the difference in %s cost", cost)
		figure.Caption += fmt.Sprintf(" Above zero, %s is cheaper.", v.label(v.baseline))
	}
	figure.Chart = c
	return figure
}

func firstOf(variants int) string {
	if variants <= mostSeries {
		return ""
	}
	return fmt.Sprintf(" Only the first %d of %d variants are drawn.", mostSeries, variants)
}

func (v view) outcomeFigure(m experiments.Measure, name, title, axis string) report.Figure {
	var responses []*analysis.Response
	for _, variant := range v.Design.Variants {
		responses = append(responses, v.Outcome(variant.Name, m))
	}
	caption := v.means() + "." + firstOf(len(responses))
	if v.compares() && v.hasIntervals() {
		caption += " The intervals include what the variants share, so judge a difference by the paired figures above."
	}
	return report.Figure{Name: name, Title: title, Caption: caption, Chart: v.mainEffects(axis, responses)}
}

// interactionFigure shows two factors in every cost, or among more factors the strongest pairs in total cost.
func (v view) interactionFigure(subject string) report.Figure {
	total := v.response(subject, experiments.Total)
	c := chart.Points{Y: chart.Axis{Name: v.quantity(subject, total.Unit)}, Columns: 2}
	figure := report.Figure{Name: v.fileName("interactions", subject), Title: "The factors together" + v.of(subject)}
	if len(total.Interactions) == 1 {
		axis, title := v.sharedAxis(subject)
		c.Y.Name, c.OwnScales = axis, true
		for _, cost := range v.varying(subject) {
			r := v.response(subject, cost)
			panel, legend := v.interactionPanel(r, r.Interactions[0], false)
			panel.Title, c.Legend = title(r), legend
			c.Panels = append(c.Panels, panel)
		}
	} else {
		figure.Title = "The strongest interactions in total cost" + v.of(subject)
		for _, pair := range strongestInteractions(total) {
			panel, _ := v.interactionPanel(total, pair, true)
			panel.Title = pair.Factors[0] + " × " + pair.Factors[1]
			c.Panels = append(c.Panels, panel)
		}
	}
	figure.Chart = c
	figure.Caption = v.means() + ". Where the lines are parallel, the two factors act independently."
	return figure
}

func strongestInteractions(r *analysis.Response) []analysis.Interaction {
	share := func(pair analysis.Interaction) float64 {
		at := slices.IndexFunc(r.ANOVA, func(term analysis.Term) bool { return slices.Equal(term.Factors, pair.Factors[:]) })
		return r.ANOVA[at].Share
	}
	pairs := slices.SortedStableFunc(slices.Values(r.Interactions), func(a, b analysis.Interaction) int { return cmp.Compare(share(b), share(a)) })
	return pairs[:min(len(pairs), mostInteractions)]
}

// interactionPanel draws a line for each level of the factor that has fewer, and returns that factor's label.
func (v view) interactionPanel(r *analysis.Response, pair analysis.Interaction, named bool) (chart.PointPanel, string) {
	effect := func(name string) analysis.MainEffect {
		return r.MainEffects[slices.IndexFunc(r.MainEffects, func(e analysis.MainEffect) bool { return e.Factor == name })]
	}
	lines, across := effect(pair.Factors[0]), effect(pair.Factors[1])
	mean := func(line, at int) stats.Interval { return pair.Means[line][at] }
	if len(lines.Levels) > len(across.Levels) {
		lines, across = across, lines
		mean = func(line, at int) stats.Interval { return pair.Means[at][line] }
	}
	panel := chart.PointPanel{Factor: v.factorLabel(across.Factor), Levels: typeset(across.Levels)}
	shown := min(len(lines.Levels), mostSeries)
	for i := range shown {
		line := i * (len(lines.Levels) - 1) / (shown - 1) // evenly spaced, where they cannot all be drawn
		series := chart.PointSeries{Name: typeset(lines.Levels)[line]}
		if named {
			series.Name = lines.Factor + " " + series.Name
		}
		for at := range across.Levels {
			series.Values = append(series.Values, point(mean(line, at)))
		}
		panel.Series = append(panel.Series, series)
	}
	return panel, v.factorLabel(lines.Factor)
}

func (v view) spreadFigure(subject string) report.Figure {
	axis, title := v.sharedAxis(subject)
	c := chart.Lines{X: chart.Axis{Name: axis}, Y: chart.Axis{Name: "Share of cases", Suffix: "%", Zero: true}, Columns: 2, OwnScales: true}
	for _, cost := range v.varying(subject) {
		r := v.response(subject, cost)
		c.Panels = append(c.Panels, chart.LinePanel{Title: title(r), Series: []chart.LineSeries{histogram(r.Spread, v.Cases)}})
	}
	return report.Figure{
		Name: v.fileName("spread", subject), Title: "The spread over cases" + v.of(subject),
		Caption: "Histograms of all cases, each with its own bins.", Chart: c,
	}
}

// histogram outlines the bins, and fills beneath them.
func histogram(s analysis.Spread, cases int) chart.LineSeries {
	series := chart.LineSeries{X: []float64{s.First}, Y: []float64{0}}
	for i, n := range s.Counts {
		left, share := s.First+float64(i)*s.Width, 100*float64(n)/float64(cases)
		series.X, series.Y = append(series.X, left, left+s.Width), append(series.Y, share, share)
	}
	series.X, series.Y = append(series.X, series.X[len(series.X)-1]), append(series.Y, 0)
	series.Low, series.High = make([]float64, len(series.Y)), series.Y
	return series
}

// of names the subject in a title, where there are several.
func (v view) of(subject string) string {
	if len(v.subjects) == 1 {
		return ""
	}
	return ", " + v.label(subject)
}

// fileName numbers the subjects, since a variant's name may not be fit for a file.
func (v view) fileName(stem, subject string) string {
	if len(v.subjects) == 1 {
		return stem
	}
	return fmt.Sprintf("%s-variant-%d", stem, slices.Index(v.subjects, subject)+2)
}
