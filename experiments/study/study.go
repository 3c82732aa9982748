// Package study answers the first two questions about a network, each from many
// replications: [Run] says what it costs, and [Compare] whether another would cost less.
//
// Results do not depend on the number of workers, and memory does not grow with
// the number of periods or replications.
package study

import (
	"context"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// FormatVersion is that of a [Summary] or a [Comparison] written as JSON.
const FormatVersion = 1

// Options say how much to simulate.
type Options struct {
	// Replications defaults to 1 for a run, and to DefaultReplications for a comparison.
	Replications int
	// Workers is how many simulations run at once (default: one for each CPU).
	Workers int
	// Progress, if set, is told how many periods have been simulated, and how many
	// are expected in all. It may be called from any goroutine, but by one at a time.
	Progress func(done, total int)
}

// Run simulates replications 1, 2, … of a scenario, and summarizes them.
func Run(ctx context.Context, sc *scenario.Scenario, o Options) (*Summary, error) {
	r, err := newRunner([]*scenario.Scenario{sc}, o)
	if err != nil {
		return nil, err
	}
	count := max(o.Replications, 1)
	r.expect(count)
	t := newTally(sc, r.layouts[0])
	err = r.run(ctx, count, func(results []records.Result) error {
		t.add(&results[0])
		return nil
	})
	if err != nil {
		return nil, err
	}
	return t.summary(), nil
}
