// Package experiment shows the analysis of an experiment: as tables for a terminal, and as a report.
package experiment

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
)

// mostDetailed is how many variants get tables and figures of their own. The JSON has them all.
const mostDetailed = 3

// A view is an analysis as a reader meets it. Its subjects are the differences of the later
// variants from the first or, where there is only one variant, that variant's own costs.
type view struct {
	*analysis.Analysis
	baseline string
	subjects []string
	costs    []experiments.Measure
}

func viewOf(a *analysis.Analysis) view {
	v := view{Analysis: a, baseline: a.Design.Variants[0].Name}
	for _, variant := range a.Design.Variants[min(1, len(a.Design.Variants)-1):] {
		v.subjects = append(v.subjects, variant.Name)
	}
	for _, r := range a.Outcomes {
		if r.Variant == v.baseline && r.Measure != experiments.FillRate {
			v.costs = append(v.costs, r.Measure)
		}
	}
	return v
}

// varying leaves out the costs that are the same in every case, of which there is nothing to draw or explain.
func (v view) varying(subjects ...string) (costs []experiments.Measure) {
	for _, cost := range v.costs {
		if cost == experiments.Total || slices.ContainsFunc(subjects, func(s string) bool { return v.response(s, cost).Spread.SD > 0 }) {
			costs = append(costs, cost)
		}
	}
	return costs
}

func (v view) compares() bool { return len(v.Differences) > 0 }

// hasIntervals is false where nothing is random, and where there are too few cases to measure chance by.
func (v view) hasIntervals() bool { return !v.Exact && v.Outcomes[0].Overall.Bounded() }

// ifIntervals keeps words about intervals out of results that have none.
func (v view) ifIntervals(words string) string {
	if v.hasIntervals() {
		return words
	}
	return ""
}

// means opens a figure's caption.
func (v view) means() string { return "Means" + v.ifIntervals(" with 95% intervals") }

// meansOf is the title of a table of a quantity's means.
func (v view) meansOf(quantity string) string {
	return quantity + ": mean" + v.ifIntervals(" ± 95% interval")
}

func (v view) detailed() []string { return v.subjects[:min(len(v.subjects), mostDetailed)] }

func (v view) response(subject string, m experiments.Measure) *analysis.Response {
	if v.compares() {
		return v.Difference(subject, m)
	}
	return v.Outcome(subject, m)
}

func (v view) label(variant string) string {
	i := slices.IndexFunc(v.Design.Variants, func(given experiments.Variant) bool { return given.Name == variant })
	return cmp.Or(v.Design.Variants[i].Label, variant)
}

func (v view) factorLabel(name string) string {
	i := slices.IndexFunc(v.Design.Factors, func(f experiments.Factor) bool { return f.Name == name })
	return cmp.Or(v.Design.Factors[i].Label, name)
}

func (v view) title() string {
	if sc := v.Design.Scenario; sc != nil {
		return cmp.Or(v.Design.Name, sc.Name, "Experiment")
	}
	return cmp.Or(v.Design.Name, "Experiment")
}

// size says how the cases come about: "160 cases (4 cv × 4 pcf × 10 replications), seed 1".
func (v view) size() string {
	var parts []string
	for _, factor := range v.Design.Factors {
		parts = append(parts, fmt.Sprintf("%d %s", len(factor.Levels), factor.Name))
	}
	text := wording.Count(v.Cases, "case")
	if len(parts) > 0 {
		text += " (" + strings.Join(append(parts, wording.Count(v.Design.Replications, "replication")), " × ") + ")"
	}
	return fmt.Sprintf("%s, seed %d", text, v.Design.Seed)
}

// quantity names what a subject's responses in a unit are: "(SO − BO) / BO, %".
func (v view) quantity(subject string, unit analysis.Unit) string {
	base, other := v.label(v.baseline), v.label(subject)
	switch {
	case !v.compares():
		return "Cost over the run (money)"
	case unit == analysis.Percent:
		return fmt.Sprintf("(%s − %s) / %s, %%", other, base, base)
	}
	return fmt.Sprintf("%s − %s (money)", other, base)
}

// sharedAxis names an axis that several costs share, and returns the title of each one's panel.
func (v view) sharedAxis(subject string) (axis string, title func(*analysis.Response) string) {
	unit := v.response(subject, experiments.Total).Unit
	if !slices.ContainsFunc(v.varying(subject), func(m experiments.Measure) bool { return v.response(subject, m).Unit != unit }) {
		return v.quantity(subject, unit), func(r *analysis.Response) string { return capital(string(r.Measure)) }
	}
	return v.label(subject) + " − " + v.label(v.baseline), func(r *analysis.Response) string {
		return fmt.Sprintf("%s (%s)", capital(string(r.Measure)), r.Unit)
	}
}

// glossary spells out the short names in tables.
func (v view) glossary() (notes []string) {
	var entries []string
	for _, variant := range v.Design.Variants {
		if variant.Label != "" {
			entries = append(entries, variant.Label+": "+variant.Name)
		}
	}
	for _, factor := range v.Design.Factors {
		if factor.Label != "" {
			entries = append(entries, factor.Name+": "+factor.Label)
		}
	}
	if len(entries) == 0 {
		return nil
	}
	return []string{strings.Join(entries, "; ") + "."}
}

// heading names a cost, and its unit where that is not the percentage which a comparison leads one to expect.
func (v view) heading(r *analysis.Response) string {
	if v.compares() && r.Unit == analysis.Money {
		return string(r.Measure) + " (money)"
	}
	return string(r.Measure)
}

func capital(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// decimals suits all of a response's means: enough for the first digit of the error, within reason.
func decimals(r *analysis.Response) int {
	size := max(math.Abs(r.Spread.Min), math.Abs(r.Spread.Max))
	if r.Unit == analysis.Percent {
		return min(4, max(2, table.Decimals(r.Overall.HalfWidth(), 1)))
	}
	return table.Decimals(size, 4)
}

func estimate(i stats.Interval, decimals int, withSign bool) table.Cell {
	format := table.FormatNumber
	if withSign {
		format = wording.Signed
	}
	if i.Low == i.High {
		return table.Shown(i.Mean, format(i.Mean, decimals))
	}
	return table.Shown(i.Mean, table.FormatEstimate(i.Mean, i.HalfWidth(), decimals, format))
}

// fillRate shows a third decimal where service is so good that two would hide what is missed.
func (v view) fillRate(share float64) table.Cell {
	if mean := v.Outcome(v.baseline, experiments.FillRate).Overall.Mean; 0.9995 < mean && mean < 1 {
		return table.Percent(share, 3)
	}
	return table.Percent(share, 2)
}

func (v view) meanFillRate(variant string) table.Cell {
	return v.fillRate(v.Outcome(variant, experiments.FillRate).Overall.Mean)
}

func pValue(p *float64) table.Cell {
	switch {
	case p == nil:
		return table.Cell{}
	case *p < 0.001:
		return table.Shown(*p, "< 0.001")
	}
	return table.Number(*p, 3)
}

func columns(titles ...string) []table.Column {
	all := make([]table.Column, len(titles))
	for i, title := range titles {
		all[i].Title = title
	}
	return all
}

func keys(names ...string) []table.Column {
	all := make([]table.Column, len(names))
	for i, name := range names {
		all[i].Key = name
	}
	return all
}

// limits returns an interval as three cells of a CSV file, with what is unknown left empty.
func limits(i stats.Interval) []table.Cell {
	if !i.Bounded() {
		return []table.Cell{table.Number(i.Mean, 0), {}, {}}
	}
	return []table.Cell{table.Number(i.Mean, 0), table.Number(i.Low, 0), table.Number(i.High, 0)}
}
