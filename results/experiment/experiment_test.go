package experiment_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/experiment"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
)

// The shop sells 10 a period and closes with its level less 10: over 5 periods, at level 30, it costs 100.
const shop = `version: 1
scenario:
  version: 1
  periods: 5
  items: [{name: tea}]
  nodes:
    - {name: grower, role: supplier, stock: [{item: tea}]}
    - {name: shop, role: retailer, stock: [{item: tea, holding_cost: 1, demand: {type: normal, mean: 10, sd: 0}, policy: {type: order_up_to, level: 30}}]}
  lanes: [{from: grower, to: shop}]
`

func planOf(t *testing.T, rest string) *experiments.Plan {
	t.Helper()
	d, err := experiments.Parse("design", []byte(shop+rest))
	if err != nil {
		t.Fatal(err)
	}
	plan, err := d.Plan()
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func analyse(t *testing.T, plan *experiments.Plan) *analysis.Analysis {
	t.Helper()
	a, err := analysis.Run(t.Context(), plan, 1)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func shown(t *testing.T, tables []*table.Table, page *report.Page) (text, html string) {
	t.Helper()
	var screen, file strings.Builder
	for _, one := range tables {
		if err := one.WriteText(&screen); err != nil {
			t.Fatal(err)
		}
	}
	if err := page.WriteHTML(&file); err != nil {
		t.Fatal(err)
	}
	for _, bad := range []string{"NaN", "Inf", "%!"} {
		if strings.Contains(screen.String()+file.String(), bad) {
			t.Errorf("the output holds %q", bad)
		}
	}
	return screen.String(), file.String()
}

func level(name string, value int) string {
	return fmt.Sprintf("{name: %s, changes: [{set: policy.level, to: %d}]}", name, value)
}

func same(cost string) string {
	return "findings: [{claim: No change., tests: [{costs: [" + cost + "], expect: same, margin: 1}]}]"
}

// The expected sentences are worked out by hand from the shop's costs.
func TestConclusions(t *testing.T) {
	const dearer = "{name: h, scale: stock.holding_cost, levels: [1, 3]}"
	many := "{name: now}"
	for i := range 9 {
		many += ", " + level(fmt.Sprint("v", i), 40-2*i)
	}
	for _, c := range [][2]string{
		{"", "Total cost averages 100.0."},
		{"replications: 1", "Nothing here is random, so one case a cell is exact."},
		{"replications: 1\nchanges: [{set: sd, to: 2}]", "With one case a cell there are no intervals."},
		{"factors: [" + dearer + "]", "That depends most on h (100% of the variance)."},
		{"variants: [{name: now}, {name: twin}]", "In every case, twin costs the same as now."},
		{"variants: [{name: now}, " + level("lean", 25) + "]", "In total, lean costs 25.00% less than now."},
		{"variants: [{name: now}, " + level("fat", 50) + "]\nfactors: [" + dearer + "]", "In total, fat costs 100.00% more than now."},
		{"variants: [{name: now}, " + level("bare", 8) + "]", "Though bare is cheaper than now, it serves customers worse (fill rate 80.00% against 100.00%)."},
		{"variants: [" + level("empty", 10) + ", {name: now}]", "In total, now costs 100.0 more than empty."},
		{"variants: [" + level("empty", 10) + ", {name: now}]\n" + same("total"), "Cannot tell for total."},
		{"variants: [" + level("empty", 10) + ", {name: now}]\n" + same("total"), "cannot judge total, as its baseline is 0 in some case."},
		{"variants: [{name: now}, " + level("lean", 25) + "]\n" + same("shortage"), "Supported for shortage."},
		{"variants: [{name: now}, {name: noisy, changes: [{set: sd, to: 2}]}]", "There is no clear difference in total cost between noisy and now"},
		{"variants: [" + many + "]\nfactors: [" + dearer + "]", "In total, v8 costs 30.00% less than now."},
		{"replications: 1\nfactors: [" + dearer + ", {name: p, set: periods, levels: [5, 10]}, {name: u, set: unmet, levels: [lost, backlog]}]", "Total cost averages 300.0."},
	} {
		a := analyse(t, planOf(t, c[0]))
		if text, html := shown(t, experiment.Summary(a), experiment.Page(a)); !strings.Contains(text, c[1]) || !strings.Contains(html, c[1]) {
			t.Errorf("%s\nlacks %q:\n%s", c[0], c[1], text)
		}
	}
}

// Holding costs of 1 and 3 at levels of 30 and 50 cost 100, 200, 300 and 600: an interaction, but no error.
func TestADesignWithoutChanceIsExactFromOneCaseACell(t *testing.T) {
	a := analyse(t, planOf(t, `replications: 1
factors: [{name: h, scale: stock.holding_cost, levels: [1, 3]}, {name: l, set: policy.level, levels: [30, 50]}]`))
	total := a.Outcome("baseline", experiments.Total)
	if total.Overall.Low != 300 || total.Overall.High != 300 || total.ANOVA[2].Name != "h × l" || total.ANOVA[2].SumOfSquares != 10_000 {
		t.Errorf("got %+v and %+v", total.Overall, total.ANOVA)
	}
	text, html := shown(t, experiment.Summary(a), experiment.Page(a))
	for _, unwanted := range []string{"±", "95% interval", "residual", "at least 2"} {
		if strings.Contains(text+html, unwanted) {
			t.Errorf("exact results speak of %q:\n%s", unwanted, text)
		}
	}
}

func TestChanceIsNotPutDownToTheOnlyFactor(t *testing.T) {
	a := analyse(t, planOf(t, `replications: 1
changes: [{set: sd, to: 2}]
factors: [{name: u, set: unmet, levels: [lost, backlog]}]
variants: [{name: now}, `+level("lean", 25)+"]"))
	if text, _ := shown(t, experiment.Summary(a), experiment.Page(a)); strings.Contains(text, "depends most") || !strings.Contains(text, "too few cases") {
		t.Error(text)
	}
}

func TestRobustnessNamesTheReadingThatReversesAFinding(t *testing.T) {
	plan := planOf(t, "variants: [{name: now}, "+level("lean", 25)+`]
findings: [{claim: Lean is cheaper., tests: [{costs: [total], expect: lower}]}]
readings: [{name: slow, variants: [lean], changes: [{scale: stock.holding_cost, by: 2}]}]`)
	others, err := plan.Readings()
	if err != nil {
		t.Fatal(err)
	}
	readings := []analysis.Reading{{Name: "default", Analysis: analyse(t, plan)}, {Name: "slow", Analysis: analyse(t, others[0])}}
	text, html := shown(t, experiment.Robustness(readings), experiment.Page(readings[0].Analysis, readings...))
	for _, want := range []string{"Supported under default.", "Contradicted under slow.", "Under slow the answer reverses. In total, lean costs 50.00% more than now."} {
		if !strings.Contains(text, want) || !strings.Contains(html, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
}

func TestThePapersFiguresComeFirstAndShowItsMeans(t *testing.T) {
	plan, err := experiments.Paper().Plan()
	if err != nil {
		t.Fatal(err)
	}
	a := analyse(t, plan)
	var figures []report.Figure
	for _, section := range experiment.Page(a).Sections {
		for _, block := range section.Blocks {
			if figure, ok := block.(report.Figure); ok {
				figures = append(figures, figure)
			}
		}
	}
	for i, cost := range []experiments.Measure{experiments.Transport, experiments.Inventory, experiments.Production, experiments.Total} {
		want := a.Difference("synchronized", cost).MainEffects[1].Means[3]
		if got := figures[i].Chart.(chart.Points).Panels[1].Series[0].Values[3]; got != (chart.Estimate{Value: want.Mean, Low: want.Low, High: want.High}) {
			t.Errorf("figure %d (%s) draws %v, want %v", i+1, figures[i].Title, got, want)
		}
	}
}
