package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
)

// Page returns the report of an experiment. Readings, if there are any, are as for Robustness.
func Page(a *analysis.Analysis, readings ...analysis.Reading) *report.Page {
	v := viewOf(a)
	return &report.Page{
		Kind: "Experiment", Title: v.title(), Subtitle: v.size(),
		Conclusion: v.conclusion(), Warnings: slices.Concat(planWarnings(a, readings), v.warnings(), reversals(readings)), Facts: v.facts(),
		Sections: []report.Section{
			v.findingsSection(), v.mainEffectsSection(), robustnessSection(readings), v.interactionsSection(),
			v.spreadSection(), v.varianceSection(), v.outcomesSection(), v.designSection(),
		},
		Footer: "Made by scsim " + version.Build() + ".",
	}
}

// planWarnings are those of the design, and those that only a reading brings.
func planWarnings(a *analysis.Analysis, readings []analysis.Reading) []string {
	warnings := slices.Clone(a.Warnings)
	for _, reading := range readings {
		for _, warning := range reading.Warnings {
			if !slices.Contains(a.Warnings, warning) {
				warnings = append(warnings, "under "+reading.Name+", "+warning)
			}
		}
	}
	for i, warning := range warnings {
		warnings[i] = capital(warning) + "."
	}
	return warnings
}

func (v view) facts() (facts []report.Fact) {
	subject := v.subjects[0]
	if len(v.subjects) > 1 {
		for _, subject := range v.detailed() {
			facts = append(facts, v.fact(v.label(subject)+", total cost", v.response(subject, experiments.Total)))
		}
		return facts
	}
	for _, cost := range v.costs {
		facts = append(facts, v.fact(capital(string(cost))+" cost", v.response(subject, cost)))
	}
	return facts
}

func (v view) fact(label string, r *analysis.Response) report.Fact {
	f := report.Fact{Label: label, Value: table.FormatNumber(r.Overall.Mean, decimals(r))}
	if r.Overall.Bounded() && r.Overall.HalfWidth() > 0 {
		f.Note = "± " + table.FormatNumber(r.Overall.HalfWidth(), decimals(r))
	}
	if v.compares() {
		f.Value = wording.Signed(r.Overall.Mean, decimals(r))
		f.Note = strings.TrimPrefix(fmt.Sprintf("%s, %s against %s", f.Note, v.label(r.Variant), v.label(v.baseline)), ", ")
	}
	if r.Unit == analysis.Percent {
		f.Value += "%"
	} else if v.compares() {
		f.Label += " (money)"
	}
	return f
}

func (v view) conclusion() (paragraphs []string) {
	for _, headline := range v.headlines() {
		paragraphs = append(paragraphs, strings.Join(headline, " "))
	}
	paragraphs = append(paragraphs, v.exactness()...)
	for i, finding := range v.Findings {
		paragraphs = append(paragraphs, fmt.Sprintf("Finding %d: “%s” %s", i+1, finding.Claim, sentences(append(verdicts(finding), obstacles(finding)...))))
	}
	return paragraphs
}

func sentences(phrases []string) string {
	var all []string
	for _, phrase := range phrases {
		all = append(all, capital(phrase)+".")
	}
	return strings.Join(all, " ")
}

func (v view) findingsSection() report.Section {
	section := report.Section{Title: "Findings"}
	if len(v.Findings) == 0 {
		section.Title = "The question"
	}
	if v.Design.Description != "" {
		section.Blocks = append(section.Blocks, report.Paragraph(v.Design.Description))
	}
	if len(v.Findings) > 0 {
		section.Blocks = append(section.Blocks, report.Table{Name: "findings", Table: v.findingsTable()})
	}
	return section
}

func (v view) mainEffectsSection() report.Section {
	section := report.Section{Title: "Main effects"}
	if len(v.Design.Factors) == 0 {
		section.Title = "Means"
	} else {
		for _, cost := range v.varying(v.subjects...) {
			section.Blocks = append(section.Blocks, v.mainEffectsFigure(cost))
		}
	}
	if len(v.subjects) > 1 {
		section.Blocks = append(section.Blocks, report.Table{Name: "variants", Table: v.variantsTable()})
	}
	if len(v.subjects) > mostDetailed {
		section.Blocks = append(section.Blocks, report.Paragraph(fmt.Sprintf(
			"The detail below is for the first %d variants after the baseline. The command's JSON output has them all.", mostDetailed)))
	}
	for _, subject := range v.detailed() {
		section.Blocks = append(section.Blocks, report.Table{Name: v.fileName("main-effects", subject), Table: v.effectsTable(subject)})
	}
	return section
}

func (v view) interactionsSection() report.Section {
	section := report.Section{Title: "Interactions"}
	if len(v.Design.Factors) > 1 {
		for _, subject := range v.detailed() {
			section.Blocks = append(section.Blocks, v.interactionFigure(subject))
		}
	}
	return section
}

func (v view) spreadSection() report.Section {
	section := report.Section{Title: "From case to case"}
	for _, subject := range v.detailed() {
		if v.response(subject, experiments.Total).Spread.SD > 0 {
			section.Blocks = append(section.Blocks, v.spreadFigure(subject), report.Table{Name: v.fileName("spread", subject), Table: v.spreadTable(subject)})
		}
	}
	return section
}

func (v view) varianceSection() report.Section {
	section := report.Section{Title: "Analysis of variance and trends"}
	if len(v.Design.Factors) == 0 {
		return section
	}
	for _, subject := range v.detailed() {
		section.Blocks = append(section.Blocks, report.Table{Name: v.fileName("anova", subject), Table: v.anovaTable(subject)})
		if trends := v.trendsTable(subject); len(trends.Rows) > 0 {
			section.Blocks = append(section.Blocks, report.Table{Name: v.fileName("trends", subject), Table: trends})
		}
	}
	return section
}

func (v view) outcomesSection() report.Section {
	section := report.Section{Title: "Costs and service"}
	if len(v.Design.Factors) > 0 && v.compares() {
		section.Blocks = append(section.Blocks, v.outcomeFigure(experiments.Total, "total-cost", "Total cost of each variant", "Total cost (money)"))
	}
	const noticeable = 0.99
	shortfall := false
	for _, variant := range v.Design.Variants {
		shortfall = shortfall || v.Outcome(variant.Name, experiments.FillRate).Spread.Min < noticeable
	}
	if len(v.Design.Factors) > 0 && shortfall {
		section.Blocks = append(section.Blocks, v.outcomeFigure(experiments.FillRate, "fill-rate", "Fill rate", "Fill rate (share of demand)"))
	}
	section.Blocks = append(section.Blocks, report.Table{Name: "costs", Table: v.outcomesTable()})
	return section
}

func (v view) method() string {
	text := "Every case has random numbers of its own."
	switch {
	case v.Exact:
		text = "All the cases of a cell are alike."
	case v.compares():
		text = "Every case has random numbers of its own, which all its variants share."
	}
	if v.compares() {
		text += " A difference is worked out for each case and then averaged."
	}
	scatter := "the scatter within cells"
	if v.Design.Replications == 1 {
		scatter = "the highest interactions"
	}
	return text + v.ifIntervals(" Intervals are Student's t intervals from "+scatter+", each at 95% on its own.")
}

func (v view) designSection() report.Section {
	return report.Section{Title: "Design", Blocks: []report.Block{
		report.Table{Name: "design", Table: v.designTable()},
		report.Paragraph(v.method()),
		report.Paragraph("Beside this page, runs.csv holds every run and manifest.json the whole design. To run it all again, or to look into one case:"),
		report.Code("scsim experiment manifest.json --out again\nscsim experiment manifest.json --case 1 --write-scenario case.yaml\nscsim run case.yaml"),
	}}
}
