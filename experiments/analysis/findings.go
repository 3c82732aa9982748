package analysis

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/stats"
)

const (
	// Significance is the most that the chance can be of any wrong verdict among a finding's checks.
	Significance = 0.05
	// power is the chance of a verdict that CasesNeeded aims for.
	power = 0.8
)

// A Verdict is what the runs say of a claim.
type Verdict string

// The verdicts.
const (
	Supported    Verdict = "supported"
	Contradicted Verdict = "contradicted"
	CannotTell   Verdict = "cannot tell"
)

// A Finding is a claim with its verdict: supported if all its checks are, and contradicted if any is.
type Finding struct {
	Claim   string  `json:"claim"`
	Variant string  `json:"variant"`
	Verdict Verdict `json:"verdict"`
	Checks  []Check `json:"checks"`
}

// A Check is one test of a finding on one cost.
type Check struct {
	Cost    experiments.Measure     `json:"cost"`
	Expect  experiments.Expectation `json:"expect"`
	Factor  string                  `json:"factor,omitempty"`
	Margin  float64                 `json:"margin,omitempty"`
	Verdict Verdict                 `json:"verdict"`
	// Effect is the mean difference, or with a factor the rise of its trend, or for Flat the widest
	// gap between two levels, later less earlier, with an interval that allows for its being the widest.
	Effect stats.Interval `json:"effect"`
	Unit   Unit           `json:"unit"`
	// P is that of the test which comes nearest to a verdict, after Holm's correction within the finding.
	P float64 `json:"p_value"`
	// CasesNeeded is roughly how many cases in all would give a verdict four times in five, if the effect
	// is as estimated. It is 0 where there is a verdict, and where no number within the limits would do.
	CasesNeeded int `json:"cases_needed,omitempty"`
}

// A trial is a check before the correction for its fellows.
type trial struct {
	effect  stats.Interval
	p       float64
	leaning Verdict // the verdict if p is small enough
	// A verdict needs the standard error to shrink to distance / (z at the tail + z for the power).
	stdErr, distance, tail, miss float64
}

func (t *tally) judge(given experiments.Finding) Finding {
	variants := t.design.Variants
	finding := Finding{Claim: given.Claim, Variant: cmp.Or(given.Variant, variants[1].Name), Verdict: Supported}
	variant := slices.IndexFunc(variants, func(v experiments.Variant) bool { return v.Name == finding.Variant })

	var trials []trial
	var p []float64
	for _, test := range given.Tests {
		for _, cost := range test.Costs {
			s, unit := t.difference(variant, slices.Index(measures[:], cost))
			trial := t.try(test, t.fit(s))
			if differs := s.histogram.low != 0 || s.histogram.high != 0; test.Margin > 0 && unit != Percent && differs {
				trial.p, trial.distance = 1, 0 // the margin is in percentage points
			}
			trials, p = append(trials, trial), append(p, trial.p)
			finding.Checks = append(finding.Checks, Check{
				Cost: cost, Expect: test.Expect, Factor: test.Factor, Margin: test.Margin, Effect: trial.effect, Unit: unit,
			})
		}
	}
	for i, adjusted := range stats.Holm(p) {
		check := &finding.Checks[i]
		check.P, check.Verdict = adjusted, trials[i].leaning
		if adjusted >= Significance {
			check.Verdict, check.CasesNeeded = CannotTell, t.casesNeeded(trials[i], len(trials))
		}
		if finding.Verdict != Contradicted && check.Verdict != Supported {
			finding.Verdict = check.Verdict
		}
	}
	slices.SortStableFunc(finding.Checks, func(a, b Check) int { return slices.Index(measures[:], a.Cost) - slices.Index(measures[:], b.Cost) })
	return finding
}

func (t *tally) try(test experiments.Test, m model) trial {
	f := slices.IndexFunc(t.design.Factors, func(f experiments.Factor) bool { return f.Name == test.Factor })
	switch test.Expect {
	case experiments.Lower, experiments.Higher:
		return trySign(m.mean(m.pools()[0]), test.Expect == experiments.Higher)
	case experiments.Rises, experiments.Falls:
		return trySign(m.trend(f, t.design.Factors[f].Values()), test.Expect == experiments.Rises)
	case experiments.Same:
		return tryEquivalence([]stats.Estimate{m.mean(m.pools()[0])}, test.Margin)
	}
	return tryEquivalence(m.gaps(f), test.Margin)
}

// trySign is a two-sided t test, so that it can contradict as well as support.
func trySign(e stats.Estimate, positive bool) trial {
	t := trial{
		effect: e.Interval(stats.Confidence), p: e.P(), leaning: Contradicted,
		stdErr: e.StdErr, distance: math.Abs(e.Value), tail: Significance / 2, miss: 1 - power,
	}
	switch {
	case e.Value == 0 && e.StdErr == 0 && e.DF > 0:
		t.p = 0 // no difference in any case
	case e.Value > 0 == positive:
		t.leaning = Supported
	}
	return t
}

// tryEquivalence supports a claim if every gap passes two one-sided tests against the margin, which needs
// no correction as all must pass. It contradicts it if some gap is beyond the margin, after Bonferroni's.
func tryEquivalence(gaps []stats.Estimate, margin float64) trial {
	count := float64(len(gaps))
	widest, within, beyond := gaps[0], 0.0, 1.0
	t := trial{distance: margin, tail: Significance, miss: (1 - power) / (2 * count)}
	for _, gap := range gaps {
		if math.Abs(gap.Value) > math.Abs(widest.Value) {
			widest = gap
		}
		t.stdErr, within = max(t.stdErr, gap.StdErr), max(within, gap.PWithin(margin))
		if gap.Value = math.Abs(gap.Value) - margin; gap.Value > 0 {
			beyond = min(beyond, count*gap.P())
		}
	}
	t.effect = widest.Interval(stats.Bonferroni(stats.Confidence, len(gaps)))
	if t.p, t.leaning = within, Supported; beyond < within {
		t.p, t.leaning = beyond, Contradicted
	}
	// The widest of several gaps is mostly noise until it is clearly above zero.
	if !t.effect.Contains(0) {
		t.distance = math.Abs(margin - math.Abs(widest.Value))
	}
	return t
}

// casesNeeded uses that the standard error falls with the square root of the number of cases. It
// asks for at least twice as many, since the estimate is too rough for less, in two digits a cell.
func (t *tally) casesNeeded(trial trial, checks int) int {
	z := -distuv.UnitNormal.Quantile(trial.tail/float64(checks)) - distuv.UnitNormal.Quantile(trial.miss)
	replications := float64(t.design.Replications) * max(2, square(z*trial.stdErr/trial.distance))
	step := math.Pow(10, max(0, math.Floor(math.Log10(replications))-1))
	cases := math.Ceil(replications/step) * step * float64(t.cases/t.design.Replications)
	if !(cases <= experiments.MostCases) || trial.stdErr == 0 {
		return 0
	}
	return int(cases)
}
