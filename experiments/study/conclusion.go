package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

// conclude puts the comparison into words.
func (c *contest) conclude(result *Comparison) {
	for i := range result.Differences {
		f := finding{Difference: &result.Differences[i], base: result.Variants[0], other: result.Variants[i+1], exact: c.exact}
		result.Conclusion = append(result.Conclusion, f.sentence())
		if warning := f.serviceWarning(); warning != "" {
			c.warnings = append(c.warnings, warning)
		}
		c.checkDemand(c.pairs[i].demand, f)
	}
	if c.schedulesCoincide() {
		c.warn("every lane is due in the same periods under both schedules, so there is nothing to compare; they differ only where a sender has several lanes that follow the scenario's `ordering`")
	}
	if len(result.Differences) > 1 {
		result.Conclusion = append(result.Conclusion, cheapest(result))
	}
	if p := result.Precision; p != nil && !p.Reached {
		c.warnOfCap(p)
	}
}

// schedulesCoincide reports whether the variants are a pair from Schedules that no lane tells apart.
func (c *contest) schedulesCoincide() bool {
	if len(c.variants) != 2 || c.variants[0].Label != balancedLabel || c.variants[1].Label != synchronizedLabel {
		return false
	}
	reviews := func(t *tally) []scenario.Review {
		reviews := make([]scenario.Review, len(t.layout.Lanes))
		for lane := range reviews {
			reviews[lane] = t.layout.Review(t.scenario, lane)
		}
		return reviews
	}
	return slices.Equal(reviews(c.tallies[0]), reviews(c.tallies[1])) && c.tallies[0].costs == c.tallies[1].costs
}

// A finding is one difference, with what it takes to describe it.
type finding struct {
	*Difference
	base, other VariantSummary
	exact       bool
}

func (f finding) sentence() string {
	total := f.Costs.Total
	switch {
	case f.Verdict == Same && f.exact:
		return fmt.Sprintf("No difference: %s and %s cost the same%s.", f.other.Label, f.base.Label, f.service())
	case f.Verdict == Same:
		return fmt.Sprintf("No difference: %s and %s cost the same in every replication%s.", f.other.Label, f.base.Label, f.service())
	case !total.Difference.Bounded():
		return fmt.Sprintf("There is no clear difference between %s and %s: one replication cannot tell a difference from chance.", f.other.Label, f.base.Label)
	case f.Verdict == Unclear:
		size, unit := sizeOf(total)
		decimals := decimalsFor(size)
		return fmt.Sprintf("There is no clear difference in cost: %s is between %s cheaper and %s more expensive than %s%s.", f.other.Label,
			table.FormatNumber(max(0, -size.Low), decimals)+unit, table.FormatNumber(max(0, size.High), decimals)+unit, f.base.Label, f.service())
	}
	size, unit := sizeOf(total)
	way := "more expensive"
	if f.Verdict == Cheaper {
		way, size = "cheaper", stats.Interval{Mean: -size.Mean, Low: -size.High, High: -size.Low}
	}
	decimals, limits := decimalsFor(size), ""
	if size.Low < size.High {
		limits = fmt.Sprintf(" (%s to %s)", table.FormatNumber(size.Low, decimals), table.FormatNumber(size.High, decimals))
	}
	return fmt.Sprintf("Compared with %s, %s is %s%s %s%s, %s%s.", f.base.Label, f.other.Label, table.FormatNumber(size.Mean, decimals), unit,
		way, limits, cause(f.Difference, f.roles()), f.service())
}

// sizeOf returns a change in percent or, where the baseline costs next to nothing, in money.
func sizeOf(c Change) (size stats.Interval, unit string) {
	if c.Percent != nil && c.Percent.Bounded() {
		return *c.Percent, "%"
	}
	return c.Difference, ""
}

// decimalsFor shows two digits of the size, and enough that the limits differ from it.
func decimalsFor(size stats.Interval) int {
	decimals := max(1, table.Decimals(max(math.Abs(size.Low), math.Abs(size.High)), 2))
	if size.Low < size.High {
		decimals = max(decimals, min(decimals+2, table.Decimals(size.HalfWidth(), 1)))
	}
	return decimals
}

func (f finding) roles() map[string]scenario.Role {
	roles := map[string]scenario.Role{}
	for _, s := range [...]*Summary{f.other.Summary, f.base.Summary} {
		for _, n := range s.Nodes {
			roles[n.Name] = n.Role
		}
	}
	return roles
}

// worseServed returns the side with the lower fill rate, and the two rates in words.
func (f finding) worseServed() (label, rates string) {
	label, lower, higher := f.other.Label, f.FillRate.Variant, f.FillRate.Baseline
	if lower > higher {
		label, lower, higher = f.base.Label, higher, lower
	}
	decimals := max(1, table.Decimals(100*(higher-lower), 1))
	return label, fmt.Sprintf("fill rate %s against %s", table.FormatPercent(lower, decimals), table.FormatPercent(higher, decimals))
}

// service ends a sentence with a clear difference in the fill rate, if it is notable or speaks against the cheaper side.
func (f finding) service() string {
	if !f.CheaperServesWorse && !(f.FillRate.Clear() && f.notable()) {
		return ""
	}
	label, rates := f.worseServed()
	link := "but"
	if f.Verdict != Same && f.Verdict != Unclear && !f.CheaperServesWorse {
		link = "and"
	}
	return fmt.Sprintf(", %s %s serves customers worse (%s)", link, label, rates)
}

// notable reports whether the fill rates differ by a tenth of a point.
func (f finding) notable() bool { return math.Abs(f.FillRate.Difference.Mean) >= 0.001 }

func (f finding) serviceWarning() string {
	label, rates := f.worseServed()
	switch {
	case f.CheaperServesWorse:
		return fmt.Sprintf("%s is the cheaper, but serves customers worse: %s", label, rates)
	case (f.Verdict == Cheaper || f.Verdict == Costlier) && f.cheaperFillsLess() && f.notable():
		return fmt.Sprintf("%s is the cheaper, but may serve customers worse: %s, which could still be chance", label, rates)
	}
	return ""
}

// checkDemand warns where the pairing failed, since costs then differ for that reason too.
func (c *contest) checkDemand(demand stats.Paired, f finding) {
	if d := demand.Difference(); d.Value != 0 || d.StdErr > 0 {
		decimals := max(table.Decimals(d.Value, 1), table.Decimals(f.base.Demand, 3))
		c.warn("%s and %s do not meet the same demand (%s and %s units a period), which is part of any difference in cost",
			f.other.Label, f.base.Label, table.FormatNumber(f.other.Demand, decimals), table.FormatNumber(f.base.Demand, decimals))
	}
}

// cheapest sums up several differences. Each was tested against the baseline alone.
func cheapest(result *Comparison) string {
	base, best := result.Variants[0], result.Variants[0]
	var cheaper []string
	costlier, servesWorse := 0, false
	for i, d := range result.Differences {
		switch v := result.Variants[i+1]; d.Verdict {
		case Costlier:
			costlier++
			servesWorse = servesWorse || len(cheaper) == 0 && d.CheaperServesWorse
		case Cheaper:
			if cheaper = append(cheaper, v.Label); v.Costs.Total < best.Costs.Total {
				best, servesWorse = v, d.CheaperServesWorse
			}
		}
	}
	end := "."
	if servesWorse {
		end = ", but not the best for customers."
	}
	switch {
	case costlier == len(result.Differences), len(cheaper) > 0 && result.Exact:
		return best.Label + " is the cheapest" + end
	case len(cheaper) == 0 && result.Exact:
		return "Nothing is cheaper than " + base.Label + "."
	case len(cheaper) == 0:
		return "Nothing is clearly cheaper than " + base.Label + "."
	case len(cheaper) == 1:
		return fmt.Sprintf("Only %s is clearly cheaper than %s%s", best.Label, base.Label, end)
	}
	return fmt.Sprintf("%s are clearly cheaper than %s. On average %s is the cheapest%s To test it against the others, name it first.",
		wording.List(cheaper), base.Label, best.Label, end)
}

func (c *contest) warnOfCap(p *Precision) {
	if p.Achieved == nil {
		c.warn("the half-width is not defined after %s: it takes at least two and, in percent, a baseline that costs something", wording.Count(c.count(), "replication"))
		return
	}
	unit := " in money"
	if p.Percent {
		unit = "%"
	}
	show := func(v float64) string {
		text := table.FormatNumber(v, table.Decimals(v, 3))
		if strings.Contains(text, ".") {
			text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
		}
		return "±" + text + unit
	}
	c.warn("stopped at the cap of %s with a half-width of %s; %s would take about %s",
		wording.Count(c.count(), "replication"), show(*p.Achieved), show(p.Asked), table.FormatNumber(c.needed(), 0))
}
