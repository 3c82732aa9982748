package experiment

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
)

// Summary returns an analysis on about one screen. Its first table is for CSV alone, with every mean and interval.
func Summary(a *analysis.Analysis) []*table.Table {
	v := viewOf(a)
	tables := []*table.Table{v.meansForCSV(), {Title: v.title() + ": " + v.size()}}
	if len(v.subjects) > mostDetailed {
		tables = append(tables, v.variantsTable())
	} else {
		for _, subject := range v.subjects {
			tables = append(tables, v.effectsTable(subject))
		}
		if len(v.Findings) == 0 && len(v.Design.Factors) > 0 {
			tables = append(tables, v.causesTable())
		}
	}
	tables = append(tables, &table.Table{Notes: slices.Concat(append(v.headlines(), v.exactness(), v.warnings())...)})
	if len(v.Findings) > 0 {
		tables = append(tables, v.verdictLines())
	}
	return tables
}

// effectsTable holds a subject's means, overall and by each factor, with the fill rates beside them.
func (v view) effectsTable(subject string) *table.Table {
	t := &table.Table{Title: v.meansOf(v.quantity(subject, v.response(subject, experiments.Total).Unit)), Columns: columns("cases"), Notes: v.glossary()}
	var costs, fills []*analysis.Response
	for _, cost := range v.costs {
		costs = append(costs, v.response(subject, cost))
		t.Columns = append(t.Columns, columns(v.heading(v.response(subject, cost)))...)
	}
	for _, variant := range slices.Compact([]string{v.baseline, subject}) {
		fills = append(fills, v.Outcome(variant, experiments.FillRate))
		title := "fill rate"
		if v.compares() {
			title = "fill " + v.label(variant)
		}
		t.Columns = append(t.Columns, columns(title)...)
	}
	addRow := func(name string, mean func(*analysis.Response) stats.Interval) {
		row := []table.Cell{table.Text(name)}
		for _, r := range costs {
			row = append(row, estimate(mean(r), decimals(r), v.compares()))
		}
		for _, r := range fills {
			row = append(row, v.fillRate(mean(r).Mean))
		}
		t.Add(row...)
	}
	addRow("all", func(r *analysis.Response) stats.Interval { return r.Overall })
	for f, effect := range costs[0].MainEffects {
		for l, level := range effect.Levels {
			addRow(effect.Factor+" "+level, func(r *analysis.Response) stats.Interval { return r.MainEffects[f].Means[l] })
		}
	}
	return t
}

// variantsTable has a row for each variant, where there are too many for a table each.
func (v view) variantsTable() *table.Table {
	base := v.label(v.baseline)
	t := &table.Table{Title: v.meansOf(fmt.Sprintf("(variant − %s) / %s, %%", base, base)), Columns: columns("variant")}
	for _, cost := range v.costs {
		t.Columns = append(t.Columns, columns(v.heading(v.response(v.subjects[0], cost)))...)
	}
	t.Columns = append(t.Columns, columns("fill rate")...)
	for _, subject := range v.subjects {
		row := []table.Cell{table.Text(v.label(subject))}
		for _, cost := range v.costs {
			r := v.response(subject, cost)
			row = append(row, estimate(r.Overall, decimals(r), true))
		}
		t.Add(append(row, v.meanFillRate(subject))...)
	}
	t.Notes = []string{fmt.Sprintf("The fill rate of %s is %s.", base, v.meanFillRate(v.baseline))}
	return t
}

// causesTable is the analysis of variance of total cost.
func (v view) causesTable() *table.Table {
	t := &table.Table{Title: "Analysis of variance of " + v.ofTotal(), Columns: columns("variant", "term", "df", v.ifIntervals("F"), v.ifIntervals("p"), "share of variance")}
	if len(v.subjects) == 1 {
		t.Columns[0].Title = ""
	}
	for _, subject := range v.subjects {
		for _, term := range v.terms(v.response(subject, experiments.Total)) {
			t.Add(table.Text(v.label(subject)), table.Text(term.Name), table.Int(term.DF), fValue(term), pValue(term.P), table.Percent(term.Share, 1))
		}
	}
	return t
}

// terms leaves out the residual, which comes last, where there can be none.
func (v view) terms(r *analysis.Response) []analysis.Term {
	if v.hasIntervals() {
		return r.ANOVA
	}
	return r.ANOVA[:len(r.ANOVA)-1]
}

func (v view) ofTotal() string {
	if v.compares() {
		return "the difference in total cost"
	}
	return "total cost"
}

func fValue(term analysis.Term) table.Cell {
	if term.F == nil {
		return table.Cell{}
	}
	return table.Number(*term.F, 2)
}

func (v view) verdictLines() *table.Table {
	t := &table.Table{Title: "Findings, each tested at 5% with Holm's correction over its costs"}
	if v.Exact {
		t.Title = "Findings, judged on the exact means"
	}
	for i, finding := range v.Findings {
		t.Notes = append(t.Notes, fmt.Sprintf("%d. %s", i+1, finding.Claim))
		if !v.Exact {
			t.Notes = append(t.Notes, "   Test: "+testsOf(finding)+".")
		}
		for _, phrase := range slices.Concat(verdicts(finding), obstacles(finding), casesNeeded(finding)) {
			t.Notes = append(t.Notes, "   "+capital(phrase)+".")
		}
	}
	if len(v.Design.Readings) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("The verdicts rest on assumptions: --robustness tries %s.", wording.Count(len(v.Design.Readings), "other reading")))
	}
	return t
}

// meansForCSV is in long form. The factor is empty for the mean over all cases, and the baseline for a variant's own figure.
func (v view) meansForCSV() *table.Table {
	t := &table.Table{Columns: keys("variant", "baseline", "measure", "unit", "factor", "level", "mean", "low", "high")}
	add := func(r *analysis.Response, baseline string) {
		addRow := func(factor, level string, mean stats.Interval) {
			t.Add(append([]table.Cell{
				table.Text(r.Variant), table.Text(baseline), table.Text(string(r.Measure)), table.Text(string(r.Unit)), table.Text(factor), table.Text(level),
			}, limits(mean)...)...)
		}
		addRow("", "", r.Overall)
		for _, effect := range r.MainEffects {
			for l, level := range effect.Levels {
				addRow(effect.Factor, level, effect.Means[l])
			}
		}
	}
	for _, r := range v.Differences {
		add(r, v.baseline)
	}
	for _, r := range v.Outcomes {
		add(r, "")
	}
	return t
}
