// Package analysis turns an experiment's runs into means, main effects, interactions, trends,
// analyses of variance and verdicts on its findings. It reads the runs once, as a stream, so its
// memory does not grow with the number of cases. Every interval is at 95%.
package analysis

import (
	"context"
	"fmt"
	"io"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/stats"
)

// An Analysis is all that an experiment's runs say.
type Analysis struct {
	Design *experiments.Design `json:"-"`
	Cases  int                 `json:"cases"`
	// Exact is set where nothing is random. Every interval is then a point, and there are no F tests.
	Exact bool `json:"exact"`
	// Warnings are the plan's.
	Warnings []string `json:"warnings"`
	// Findings are the design's, in order.
	Findings []Finding `json:"findings"`
	// Differences compare each later variant with the first, case by case. Like Outcomes, they
	// go variant by variant, and leave out a cost that is zero in every run.
	Differences []*Response `json:"differences"`
	// Outcomes are each variant's own costs and fill rate.
	Outcomes []*Response `json:"outcomes"`
}

// A Unit is what a response is measured in.
type Unit string

// The units.
const (
	// Percent is 100 × (variant − baseline) / baseline, worked out for each case.
	Percent Unit = "percent"
	// Money is that of the scenario's costs. A difference is in money where some case's baseline is zero.
	Money Unit = "money"
	// Share runs from 0 to 1.
	Share Unit = "share"
)

// A Response is one figure that each case gives, and how it depends on the factors.
type Response struct {
	Variant string              `json:"variant"`
	Measure experiments.Measure `json:"measure"`
	Unit    Unit                `json:"unit"`
	Overall stats.Interval      `json:"overall"`
	// P tests that a difference is zero overall, after Holm's correction for all the Differences.
	P *float64 `json:"p_value,omitempty"`
	// MainEffects has one entry for each factor, and Interactions one for each pair of them.
	MainEffects  []MainEffect  `json:"main_effects"`
	Interactions []Interaction `json:"interactions"`
	ANOVA        []Term        `json:"anova"`
	Spread       Spread        `json:"spread"`
}

// A MainEffect is the mean at each level of a factor, over all levels of the others.
type MainEffect struct {
	Factor string           `json:"factor"`
	Levels []string         `json:"levels"`
	Means  []stats.Interval `json:"means"`
	// Trend is nil where the levels are not numbers.
	Trend *Trend `json:"trend"`
}

// A Trend is the least-squares line through a factor's level means, against the levels' values.
type Trend struct {
	// Slope is per unit of the factor, and Rise is from its lowest level to its highest.
	Slope stats.Interval `json:"slope"`
	Rise  stats.Interval `json:"rise"`
	P     float64        `json:"p_value"`
}

// An Interaction holds the mean at each pair of levels of two factors, by the first factor and then the second.
type Interaction struct {
	Factors [2]string          `json:"factors"`
	Means   [][]stats.Interval `json:"means"`
}

// Difference returns how a variant differs from the baseline in a measure, or nil.
func (a *Analysis) Difference(variant string, m experiments.Measure) *Response {
	return find(a.Differences, variant, m)
}

// Outcome returns a variant's own figure for a measure, or nil.
func (a *Analysis) Outcome(variant string, m experiments.Measure) *Response {
	return find(a.Outcomes, variant, m)
}

func find(responses []*Response, variant string, m experiments.Measure) *Response {
	for _, r := range responses {
		if r.Variant == variant && r.Measure == m {
			return r
		}
	}
	return nil
}

// Read analyses a plan's finished runs.csv.
func Read(ctx context.Context, plan *experiments.Plan, runs io.Reader) (*Analysis, error) {
	reader, err := plan.ReadRuns(runs, 1)
	if err != nil {
		return nil, err
	}
	t := newTally(plan)
	for {
		c, outcomes, err := reader.Next()
		switch {
		case err == io.EOF && c.Number > plan.Cases():
			return t.analyse(), nil
		case err == io.EOF:
			return nil, fmt.Errorf("%w: they end after %d of %d cases", experiments.ErrDamaged, c.Number-1, plan.Cases())
		case err != nil:
			return nil, err
		case c.Number%4096 == 0 && ctx.Err() != nil:
			return nil, ctx.Err()
		}
		t.add(c.Cell, outcomes)
	}
}

// Run runs a plan on so many workers (0 for one a core) and analyses it, without keeping its runs.
func Run(ctx context.Context, plan *experiments.Plan, workers int) (*Analysis, error) {
	runs, rows := io.Pipe()
	defer runs.Close()
	go func() {
		_, err := rows.Write(plan.Header())
		if err == nil {
			err = plan.Run(ctx, rows, experiments.RunOptions{Workers: workers})
		}
		rows.CloseWithError(err)
	}()
	return Read(ctx, plan, runs)
}
