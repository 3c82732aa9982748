package tunereport

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
)

// CurveTitle is the title of [CurveChart].
const CurveTitle = "Total cost against fill rate"

// CurveChart returns the cost of service as a figure.
func CurveChart(r *tune.Result) chart.Chart {
	curve := chart.LineSeries{Name: "Cheapest found for each fill rate"}
	for _, p := range r.Curve {
		curve.X, curve.Y = append(curve.X, 100*p.FillRate.Mean), append(curve.Y, p.Total.Mean)
		curve.Low, curve.High = append(curve.Low, p.Total.Low), append(curve.High, p.Total.High)
	}
	dots := chart.LineSeries{Name: curve.Name, X: curve.X, Y: curve.Y, Stroke: chart.Dots}
	tuned := chart.LineSeries{Name: "Tuned", X: []float64{100 * r.FillRate}, Y: []float64{r.Costs.Total}, Stroke: chart.Dots}
	return chart.Lines{
		X: chart.Axis{Name: "Fill rate", Suffix: "%"}, Y: chart.Axis{Name: "Total cost"},
		Panels: []chart.LinePanel{{Series: []chart.LineSeries{curve, dots, tuned}}},
	}
}

func costChart(r *tune.Result) chart.Chart {
	bars, variants := chart.Bars{X: chart.Axis{Name: "Cost", Zero: true}}, shownVariants(r)
	for _, v := range variants {
		bars.Rows, bars.Notes = append(bars.Rows, v.label), append(bars.Notes, table.FormatNumber(v.Costs.Total, costDecimals(r)))
	}
	for e := range study.Total {
		series := chart.BarSeries{Name: capitalized(e.String())}
		for _, v := range variants {
			series.Values = append(series.Values, e.Of(v.Costs))
		}
		bars.Series = append(bars.Series, series)
	}
	return bars
}

func capitalized(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// Page returns the report of a tuning.
func Page(r *tune.Result) *report.Page {
	aim := "for the lowest total cost"
	if r.Target != nil {
		aim = fmt.Sprintf("for the lowest cost at a fill rate of at least %.10g%%", 100**r.Target)
	}
	page := &report.Page{
		Kind: "Tuning", Title: cmp.Or(r.Name, "A scenario"), Subtitle: fmt.Sprintf("Tuned %s; %s.", aim, basis(r)),
		Conclusion: r.Conclusion, Facts: facts(r),
		Footer: fmt.Sprintf("Made by scsim %s with seed %d. The search is a heuristic: a cheaper design may exist.", version.Number, r.Seed),
	}
	for _, warning := range r.Warnings {
		page.Warnings = append(page.Warnings, capitalized(warning)+".")
	}
	page.Sections = []report.Section{
		{Title: "Before and after", Blocks: withTables([]report.Block{report.Figure{
			Name: "costs", Title: "Cost by element", Chart: costChart(r),
			Caption: "BO and SO are the scenario as written, under balanced and under synchronized ordering.",
		}}, report.Table{Name: "variants", Table: variantTable(r)}, report.Table{Name: "saving", Table: splitTable(r)})},
		{Title: "The cost of service", Blocks: withTables([]report.Block{report.Figure{
			Name: "cost-of-service", Title: CurveTitle, Chart: CurveChart(r),
			Caption: "Each point is a design of its own, found by a shorter search. The band is the interval of its cost, and the cost axis does not start at zero.",
		}}, report.Table{Name: "cost-of-service", Table: curveTable(r)})},
		{Title: "What changed", Blocks: withTables(nil,
			report.Table{Name: "schedule", Table: laneTable(r, changesInPage)}, report.Table{Name: "policies", Table: policyTable(r, changesInPage)})},
	}
	return page
}

// withTables adds the tables that have something to show.
func withTables(blocks []report.Block, tables ...report.Table) []report.Block {
	for _, t := range tables {
		if t.Table != nil {
			blocks = append(blocks, t)
		}
	}
	return blocks
}

func facts(r *tune.Result) []report.Fact {
	written, decimals := r.Variants.AsWritten, costDecimals(r)
	list := []report.Fact{
		{Label: "Total cost", Value: table.FormatNumber(r.Costs.Total, decimals), Note: "as written: " + table.FormatNumber(written.Costs.Total, decimals)},
		{Label: "Fill rate", Value: table.FormatPercent(r.FillRate, 2), Note: "as written: " + table.FormatPercent(written.FillRate.Mean, 2)},
	}
	if s := r.Saving; s.Total.Percent != nil && s.Levels.Percent != nil && s.Schedule.Percent != nil {
		list = append(list, report.Fact{
			Label: "Saving", Value: table.FormatPercent(s.Total.Percent.Mean/100, 1),
			Note: fmt.Sprintf("levels %s, schedule %s", table.FormatPercent(s.Levels.Percent.Mean/100, 1), table.FormatPercent(s.Schedule.Percent.Mean/100, 1)),
		})
	}
	return list
}
