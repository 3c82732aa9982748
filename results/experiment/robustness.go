package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
)

// Robustness returns the table of reading × finding, with the differences, and what it comes to.
// The first reading is the design as written. The first table is for CSV alone.
func Robustness(readings []analysis.Reading) []*table.Table {
	v := viewOf(readings[0].Analysis)
	return []*table.Table{
		robustnessForCSV(readings),
		{Title: v.title() + ": " + v.size() + ", under each reading"},
		robustnessTable(readings),
		{Notes: slices.Concat(robustnessSentences(readings), reversals(readings), v.warnings())},
	}
}

// eachRow goes through every cost of every subject of every reading, with that cost's checks in each finding.
func eachRow(readings []analysis.Reading, visit func(v view, reading string, r *analysis.Response, checks [][]analysis.Check)) {
	for _, reading := range readings {
		v := viewOf(reading.Analysis)
		for _, subject := range v.subjects {
			for _, cost := range v.costs {
				checks := make([][]analysis.Check, len(v.Findings))
				for f, finding := range v.Findings {
					for _, check := range finding.Checks {
						if finding.Variant == subject && check.Cost == cost {
							checks[f] = append(checks[f], check)
						}
					}
				}
				visit(v, reading.Name, v.response(subject, cost), checks)
			}
		}
	}
}

func robustnessTable(readings []analysis.Reading) *table.Table {
	first := viewOf(readings[0].Analysis)
	t := &table.Table{Columns: columns("reading", "", "cost", first.quantity(first.subjects[0], analysis.Percent))}
	if len(first.subjects) > 1 {
		t.Columns[1].Title, t.Columns[3].Title = "variant", "difference, %"
	}
	for f := range first.Findings {
		t.Columns = append(t.Columns, columns(fmt.Sprintf("finding %d", f+1))...)
	}
	previous := ""
	eachRow(readings, func(v view, reading string, r *analysis.Response, checks [][]analysis.Check) {
		places := readingDecimals(r)
		row := []table.Cell{{}, table.Text(v.label(r.Variant)), table.Text(v.heading(r)), estimate(r.Overall, places, v.compares())}
		if reading != previous {
			row[0], previous = table.Text(reading), reading
		}
		for _, own := range checks {
			var verdicts []string
			for _, check := range own {
				verdicts = append(verdicts, verdictWithEffect(check, places))
			}
			row = append(row, table.Text(strings.Join(verdicts, ", ")))
		}
		t.Add(row...)
	})
	if slices.ContainsFunc(first.Findings, func(f analysis.Finding) bool { return f.Checks[0].Factor != "" }) {
		t.Notes = []string{"In brackets: the change from the factor's lowest level to its highest, or the widest gap between its levels."}
	}
	return t
}

// readingDecimals keeps a column straight, though some readings are far more exact than others.
func readingDecimals(r *analysis.Response) int {
	if r.Unit == analysis.Percent {
		return 2
	}
	return decimals(r)
}

func verdictWithEffect(c analysis.Check, decimals int) string {
	if c.Factor == "" {
		return string(c.Verdict)
	}
	return fmt.Sprintf("%s (%s)", c.Verdict, wording.Signed(c.Effect.Mean, decimals))
}

func robustnessForCSV(readings []analysis.Reading) *table.Table {
	t := &table.Table{Columns: keys("reading", "variant", "measure", "unit", "mean", "low", "high",
		"finding", "expect", "factor", "verdict", "effect", "effect_low", "effect_high", "p_value")}
	eachRow(readings, func(_ view, reading string, r *analysis.Response, checks [][]analysis.Check) {
		start := append([]table.Cell{table.Text(reading), table.Text(r.Variant), table.Text(string(r.Measure)), table.Text(string(r.Unit))}, limits(r.Overall)...)
		before := len(t.Rows)
		for f, own := range checks {
			for _, c := range own {
				verdict := []table.Cell{table.Int(f + 1), table.Text(string(c.Expect)), table.Text(c.Factor), table.Text(string(c.Verdict))}
				t.Add(slices.Concat(start, verdict, limits(c.Effect), []table.Cell{pValue(&c.P)})...)
			}
		}
		if len(t.Rows) == before {
			t.Add(start...)
		}
	})
	return t
}

func robustnessSentences(readings []analysis.Reading) (lines []string) {
	for f, finding := range readings[0].Findings {
		lines = append(lines, fmt.Sprintf("%d. %s", f+1, finding.Claim))
		for _, phrase := range fates(readings, f) {
			lines = append(lines, "   "+capital(phrase)+".")
		}
	}
	return lines
}

// fates says under which readings a finding stands and falls, and for which costs where not for all.
func fates(readings []analysis.Reading, finding int) (phrases []string) {
	for _, verdict := range allVerdicts {
		var names []string
		for _, reading := range readings {
			own, name := reading.Findings[finding], reading.Name
			if own.Verdict != verdict {
				continue
			}
			var costs []string
			for _, check := range own.Checks {
				if check.Verdict == verdict {
					costs = append(costs, checkName(own, check))
				}
			}
			if verdict == analysis.Contradicted && len(costs) < len(own.Checks) {
				name += " (" + strings.Join(costs, ", ") + ")"
			}
			names = append(names, name)
		}
		if len(names) > 0 {
			phrases = append(phrases, fmt.Sprintf("%s under %s", verdict, wording.List(names)))
		}
	}
	return phrases
}

// reversals name the readings under which a clear difference in total cost clearly changes its sign.
func reversals(readings []analysis.Reading) (warnings []string) {
	if len(readings) == 0 || len(readings[0].Differences) == 0 {
		return nil
	}
	v := viewOf(readings[0].Analysis)
	for _, subject := range v.subjects {
		written := v.Difference(subject, experiments.Total)
		for _, reading := range readings[1:] {
			r := reading.Difference(subject, experiments.Total)
			if max(*written.P, *r.P) < analysis.Significance && written.Overall.Mean*r.Overall.Mean < 0 {
				warnings = append(warnings, fmt.Sprintf("Under %s the answer reverses. %s", reading.Name, v.totalSentence(r)))
			}
		}
	}
	return warnings
}

func robustnessSection(readings []analysis.Reading) report.Section {
	section := report.Section{Title: "Other readings"}
	if len(readings) == 0 {
		return section
	}
	v := viewOf(readings[0].Analysis)
	var described report.List
	for _, reading := range readings[1:] {
		described = append(described, strings.TrimSuffix(reading.Name+": "+reading.Description, ": "))
	}
	verdicts := robustnessTable(readings)
	verdicts.Title = "Each finding under each reading"
	section.Blocks = []report.Block{
		report.Paragraph("The same cases were run again with each of these assumptions changed, one at a time."),
		described,
		report.Figure{
			Name: "readings", Title: capital(v.ofTotal()) + " under each reading",
			Caption: "Diamonds are means over all cases" + v.ifIntervals(", with 95% intervals") + ".", Chart: readingsChart(readings),
		},
		report.Table{Name: "readings", Table: verdicts},
	}
	for f := range v.Findings {
		section.Blocks = append(section.Blocks, report.Paragraph(fmt.Sprintf("Finding %d. %s", f+1, sentences(fates(readings, f)))))
	}
	return section
}

func readingsChart(readings []analysis.Reading) chart.Bars {
	v := viewOf(readings[0].Analysis)
	subject := v.subjects[0]
	unit := v.response(subject, experiments.Total).Unit
	bars := chart.Bars{X: chart.Axis{Name: v.quantity(subject, unit), Zero: true}, Series: []chart.BarSeries{{}}}
	for _, reading := range readings {
		if r := viewOf(reading.Analysis).response(subject, experiments.Total); r.Unit == unit {
			bars.Rows = append(bars.Rows, reading.Name)
			bars.Series[0].Values = append(bars.Series[0].Values, r.Overall.Mean)
			bars.Marks = append(bars.Marks, point(r.Overall))
			bars.Notes = append(bars.Notes, estimate(r.Overall, readingDecimals(r), v.compares()).String())
		}
	}
	return bars
}
