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

// headlines answer the experiment's first question in a sentence or two for each subject,
// or for those that cost least if there are many.
func (v view) headlines() (paragraphs [][]string) {
	subjects := slices.Clone(v.subjects)
	if len(subjects) > mostDetailed {
		slices.SortStableFunc(subjects, func(a, b string) int {
			return cmp.Compare(v.response(a, experiments.Total).Overall.Mean, v.response(b, experiments.Total).Overall.Mean)
		})
	}
	for _, subject := range subjects[:min(len(subjects), mostDetailed)] {
		total := v.response(subject, experiments.Total)
		sentences := []string{v.totalSentence(total)}
		if cause := v.causeSentence(total); cause != "" {
			sentences = append(sentences, cause)
		}
		paragraphs = append(paragraphs, sentences)
	}
	return paragraphs
}

func (v view) totalSentence(r *analysis.Response) string {
	unit, i := "", r.Overall
	if r.Unit == analysis.Percent {
		unit = "%"
	}
	number := func(x float64) string { return table.FormatNumber(x, decimals(r)) }
	interval := func(low, high float64) string {
		if !i.Bounded() || low == high {
			return ""
		}
		return fmt.Sprintf(" (95%% interval %s to %s)", number(low), number(high))
	}
	other, base := v.label(r.Variant), v.label(v.baseline)
	switch {
	case !v.compares():
		return fmt.Sprintf("Total cost averages %s%s.", number(i.Mean), interval(i.Low, i.High))
	case r.Spread.Min == 0 && r.Spread.Max == 0:
		return fmt.Sprintf("In every case, %s costs the same as %s.", other, base)
	case !i.Bounded():
		return fmt.Sprintf("Total cost under %s differs from %s by %s%s, but there are too few cases to tell that from chance.",
			other, base, wording.Signed(i.Mean, decimals(r)), unit)
	case *r.P >= analysis.Significance:
		return fmt.Sprintf("There is no clear difference in total cost between %s and %s: %s%s%s.",
			other, base, wording.Signed(i.Mean, decimals(r)), unit, interval(i.Low, i.High))
	case i.Mean < 0:
		return fmt.Sprintf("In total, %s costs %s%s less than %s%s.", other, number(-i.Mean), unit, base, interval(-i.High, -i.Low))
	}
	return fmt.Sprintf("In total, %s costs %s%s more than %s%s.", other, number(i.Mean), unit, base, interval(i.Low, i.High))
}

// causeSentence names the term with the largest share of the variance, if it stands after Holm's correction.
func (v view) causeSentence(r *analysis.Response) string {
	var terms []analysis.Term
	var p []float64
	for _, term := range r.ANOVA {
		if len(term.Factors) > 0 && term.Share > 0 {
			terms, p = append(terms, term), append(p, *cmp.Or(term.P, new(0.0)))
		}
	}
	if len(terms) == 0 || !r.Overall.Bounded() {
		return ""
	}
	var strongest analysis.Term
	for i, adjusted := range stats.Holm(p) {
		if adjusted < analysis.Significance && terms[i].Share > strongest.Share {
			strongest = terms[i]
		}
	}
	if strongest.Share == 0 {
		return "No factor clearly changes that."
	}
	return fmt.Sprintf("That depends most on %s (%s of the variance).", strongest.Name, table.FormatPercent(strongest.Share, table.Decimals(100*strongest.Share, 1)))
}

func (v view) exactness() []string {
	if !v.Exact {
		return nil
	}
	return []string{"Nothing here is random, so one case a cell is exact."}
}

// warnings say where a lower cost was bought with worse service, and where the intervals are weak.
func (v view) warnings() (warnings []string) {
	const noticeable = 0.001
	for _, variant := range v.Design.Variants[1:] {
		subject := variant.Name
		cost, service := v.Difference(subject, experiments.Total), v.Difference(subject, experiments.FillRate)
		clear := *cost.P < analysis.Significance && *service.P < analysis.Significance
		if clear && cost.Overall.Mean*service.Overall.Mean > 0 && math.Abs(service.Overall.Mean) >= noticeable {
			cheaper, dearer := subject, v.baseline
			if cost.Overall.Mean > 0 {
				cheaper, dearer = dearer, cheaper
			}
			warnings = append(warnings, fmt.Sprintf("Though %s is cheaper than %s, it serves customers worse (fill rate %s against %s).",
				v.label(cheaper), v.label(dearer), v.meanFillRate(cheaper), v.meanFillRate(dearer)))
		}
	}
	switch {
	case v.Design.Replications > 1, v.Exact:
	case v.Outcomes[0].Overall.Bounded():
		warnings = append(warnings, "With one case a cell, the highest interactions stand in for the error. Ask for at least 2 replications.")
	default:
		warnings = append(warnings, "With one case a cell there are no intervals. Ask for at least 2 replications.")
	}
	return warnings
}

var allVerdicts = []analysis.Verdict{analysis.Supported, analysis.Contradicted, analysis.CannotTell}

// verdicts sums a finding up, cost by cost where they differ: "supported for inventory and total".
func verdicts(f analysis.Finding) (phrases []string) {
	for _, verdict := range allVerdicts {
		var costs []string
		for _, check := range f.Checks {
			if check.Verdict == verdict {
				costs = append(costs, checkName(f, check))
			}
		}
		if len(costs) > 0 {
			phrases = append(phrases, fmt.Sprintf("%s for %s", verdict, wording.List(costs)))
		}
	}
	return phrases
}

// obstacles explain the checks that no number of cases would settle.
func obstacles(f analysis.Finding) (phrases []string) {
	for _, c := range f.Checks {
		if c.Verdict == analysis.CannotTell && c.Margin > 0 && c.Unit != analysis.Percent {
			phrases = append(phrases, fmt.Sprintf("a margin in percentage points cannot judge %s, as its baseline is 0 in some case", c.Cost))
		}
	}
	return slices.Compact(phrases)
}

// checkName is a check's cost, with its test where the finding has another on that cost.
func checkName(f analysis.Finding, c analysis.Check) string {
	if slices.ContainsFunc(f.Checks, func(other analysis.Check) bool { return other.Cost == c.Cost && testName(other) != testName(c) }) {
		return fmt.Sprintf("%s (%s)", c.Cost, testName(c))
	}
	return string(c.Cost)
}

// casesNeeded returns a phrase, or none where every check has its verdict.
func casesNeeded(f analysis.Finding) []string {
	var needed []string
	for _, check := range f.Checks {
		if check.CasesNeeded > 0 {
			needed = append(needed, fmt.Sprintf("%s for %s", roughly(check.CasesNeeded), checkName(f, check)))
		}
	}
	if len(needed) == 0 {
		return nil
	}
	return []string{"cases that would tell: about " + strings.Join(needed, "; ")}
}

// roughly rounds a count up to two digits.
func roughly(n int) table.Cell {
	step := 1
	for n > 100*step {
		step *= 10
	}
	return table.Int((n + step - 1) / step * step)
}

// testName says what a check tests.
func testName(c analysis.Check) string {
	switch c.Expect {
	case experiments.Lower:
		return "mean below 0"
	case experiments.Higher:
		return "mean above 0"
	case experiments.Same:
		return fmt.Sprintf("mean within ±%g", c.Margin)
	case experiments.Flat:
		return fmt.Sprintf("%s levels within ±%g", c.Factor, c.Margin)
	}
	return fmt.Sprintf("%s with %s", c.Expect, c.Factor)
}

// testsOf says in a line how a finding was tested.
func testsOf(f analysis.Finding) string {
	var tests []string
	for _, c := range f.Checks {
		test := "t test of the mean"
		switch c.Expect {
		case experiments.Same, experiments.Flat:
			test = fmt.Sprintf("equivalence test, %s points", testName(c))
		case experiments.Rises, experiments.Falls:
			test = "t test of the linear trend with " + c.Factor
		}
		if !slices.Contains(tests, test) {
			tests = append(tests, test)
		}
	}
	return strings.Join(tests, "; ")
}
