package tune

import (
	"cmp"
	"context"
	"slices"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/sim/scenario"
)

// An assessor measures what a search found, on the user's own horizon and on fresh replications.
type assessor struct {
	*space
	written *scenario.Scenario
	options Options
}

func (a *assessor) assess(ctx context.Context, found findings) (*Result, error) {
	tuned := a.realize(found.best)
	main, err := a.compare(ctx, a.written, tuned, a.options.Replications)
	if err != nil {
		return nil, err
	}
	before, after := main.Variants[0].Summary, main.Variants[1].Summary
	r := &Result{
		FormatVersion: FormatVersion, Name: a.written.Name, Seed: a.written.Seed, Scenario: tuned,
		Replications: main.Replications, Exact: main.Exact, Confidence: stats.Confidence,
		Costs: after.Costs, FillRate: after.FillRate, TargetMet: after.FillRate >= a.options.FillRate-roundingError,
		Lanes: a.laneChanges(tuned), Policies: a.policyChanges(tuned, before, after),
	}
	if a.options.FillRate > 0 {
		r.Target = new(a.options.FillRate)
	}
	r.Variants.AsWritten, r.Variants.Tuned = baseline(main), variantOf(after, noSaving())
	if err := a.addSchedules(ctx, r); err != nil {
		return nil, err
	}
	if err := a.addSplit(ctx, r, found); err != nil {
		return nil, err
	}
	if err := a.addCurve(ctx, r, found.curve); err != nil {
		return nil, err
	}
	if err := a.addLongRun(ctx, r); err != nil {
		return nil, err
	}
	r.Conclusion, r.Warnings = conclusion(r, found), a.warnings(r, found, after)
	return r, nil
}

func (a *assessor) compare(ctx context.Context, base, other *scenario.Scenario, replications int) (*study.Comparison, error) {
	variants := []study.Variant{{Name: "before", Scenario: base}, {Name: "after", Scenario: other}}
	return study.Compare(ctx, variants, study.CompareOptions{Options: study.Options{Replications: replications, Workers: a.options.Workers}})
}

func baseline(c *study.Comparison) Variant { return variantOf(c.Variants[0].Summary, savingIn(c)) }

func variantOf(s *study.Summary, saving Saving) Variant {
	v := Variant{Costs: s.Costs, Total: exactly(s.Costs.Total), FillRate: exactly(s.FillRate), Saving: saving}
	if s.CostsInterval != nil && s.FillRateInterval != nil {
		v.Total, v.FillRate = s.CostsInterval.Total, *s.FillRateInterval
	}
	return v
}

func exactly(value float64) stats.Interval {
	return stats.Interval{Mean: value, Low: value, High: value}
}

func noSaving() Saving { return Saving{Percent: new(stats.Interval)} }

func savingIn(c *study.Comparison) Saving {
	change := c.Differences[0].Costs.Total
	saving := Saving{Amount: scaled(change.Difference, -1)}
	if change.Percent != nil {
		saving.Percent = new(scaled(*change.Percent, -1))
	}
	return saving
}

func scaled(i stats.Interval, by float64) stats.Interval {
	low, high := 0+i.Low*by, 0+i.High*by // adding 0 turns −0 into 0
	return stats.Interval{Mean: 0 + i.Mean*by, Low: min(low, high), High: max(low, high)}
}

func (a *assessor) addSchedules(ctx context.Context, r *Result) error {
	for n, schedule := range study.Schedules(a.written) {
		variant := []*Variant{&r.Variants.Balanced, &r.Variants.Synchronized}[n]
		if len(a.laneChanges(schedule.Scenario)) == 0 {
			*variant = r.Variants.AsWritten
			continue
		}
		c, err := a.compare(ctx, schedule.Scenario, r.Scenario, r.Replications)
		if err != nil {
			return err
		}
		*variant = baseline(c)
	}
	return nil
}

func (a *assessor) addSplit(ctx context.Context, r *Result, found findings) error {
	total := r.Variants.AsWritten.Saving
	switch {
	case found.levels == found.best:
		r.Variants.LevelsOnly, r.Saving = r.Variants.Tuned, Split{total, noSaving(), total}
		return nil
	case found.levels == nil:
		r.Variants.LevelsOnly, r.Saving = r.Variants.AsWritten, Split{noSaving(), total, total}
		return nil
	}
	levelsOnly := a.realize(found.levels)
	first, err := a.compare(ctx, a.written, levelsOnly, r.Replications)
	if err != nil {
		return err
	}
	second, err := a.compare(ctx, levelsOnly, r.Scenario, r.Replications)
	if err != nil {
		return err
	}
	r.Variants.LevelsOnly = baseline(second)
	r.Saving = Split{savingIn(first), Saving{Amount: savingIn(second).Amount}, total}
	if cost := r.Variants.AsWritten.Costs.Total; cost > 0 {
		r.Saving.Schedule.Percent = new(scaled(r.Saving.Schedule.Amount, 100/cost))
	}
	return nil
}

func (a *assessor) addCurve(ctx context.Context, r *Result, designs []*design) error {
	tuned := r.Variants.Tuned
	r.Curve = []CurvePoint{{tuned.FillRate, tuned.Total, tuned.Costs, true}}
	for _, d := range designs {
		summary, err := study.Run(ctx, a.realize(d), study.Options{Replications: r.Replications, Workers: a.options.Workers})
		if err != nil {
			return err
		}
		v := variantOf(summary, Saving{})
		// Whole units can put two aims on one design, or on two that cannot be told apart.
		alike := func(p CurvePoint) bool {
			low, high := 1-max(p.FillRate.Mean, v.FillRate.Mean), 1-min(p.FillRate.Mean, v.FillRate.Mean)
			return high-low <= 0.15*high
		}
		if !slices.ContainsFunc(r.Curve, alike) {
			r.Curve = append(r.Curve, CurvePoint{v.FillRate, v.Total, v.Costs, false})
		}
	}
	slices.SortFunc(r.Curve, func(a, b CurvePoint) int { return cmp.Compare(a.FillRate.Mean, b.FillRate.Mean) })
	r.Curve = withoutOutdone(r.Curve)
	return nil
}

// addLongRun runs on past the horizon, with all of it as the warm-up, to show what the saving owes to it.
func (a *assessor) addLongRun(ctx context.Context, r *Result) error {
	before, after := longRun(a.written), longRun(r.Scenario)
	if before == nil || after == nil {
		return nil
	}
	c, err := a.compare(ctx, before, after, max(2, r.Replications/longRunTimes))
	if err != nil {
		return ctx.Err() // a policy that runs away as written has no long run to compare with
	}
	r.LongRun = &LongRun{
		Periods: after.Periods, Warmup: after.Warmup, Replications: c.Replications,
		FillRate: variantOf(c.Variants[1].Summary, Saving{}).FillRate, Saving: savingIn(c),
	}
	return nil
}
