package tune

import (
	"context"
	"math"
	"slices"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/engine"
)

// firstSearchReplication is where the search's replications begin. The report's count from 1, so the two never meet.
const firstSearchReplication = 1 << 30

// A sample is a run of replications: the common random numbers on which designs are compared.
type sample struct{ first, count int }

// A score is a design's cost and its shortfall, 1 − fill rate: in one replication, or their means.
type score struct{ cost, shortfall float64 }

// A judge simulates designs, and counts the work. It is for one goroutine.
type judge struct {
	*canvas
	ctx   context.Context
	sim   *engine.Simulation
	meter *meter
	runs  int
	// valid is unset while the loaded design is one that the engine refuses.
	valid bool
	// long judges the long run, where designs must last. Its runs are not metered.
	long *judge
}

func (s *search) newJudge(ctx context.Context) *judge {
	j := &judge{canvas: s.newCanvas(s.scenario), ctx: ctx, sim: new(engine.Simulation), meter: s.meter}
	if s.endurance != nil {
		j.long = &judge{canvas: s.newCanvas(s.endurance), ctx: ctx, sim: new(engine.Simulation), meter: new(meter)}
	}
	return j
}

func (j *judge) spend(runs int) {
	j.runs += runs
	j.meter.add(runs)
}

func (j *judge) load(d *design) {
	j.draw(d)
	j.valid = j.sim.Reload(j.copy) == nil
}

// hopeless is the score of a design that cannot be run, or whose orders grow without bound.
var hopeless = score{cost: 1e140, shortfall: 1}

// run simulates one replication of the loaded design.
func (j *judge) run(replication int) score {
	j.spend(1)
	if !j.valid {
		return hopeless
	}
	j.sim.Reset(replication)
	if j.sim.Run(j.ctx) != nil {
		return hopeless
	}
	costs, fill := j.sim.Costs(), j.sim.FillRate()
	// Opening stock is free, so a design could save on supply by living off it. That earns no credit here.
	cost := costs.Total + max(0, j.leastSupplyCost*fill-costs.Production-costs.Transport)
	if !(cost < hopeless.cost) || math.IsNaN(fill) {
		return hopeless
	}
	return score{cost, 1 - fill}
}

// A verdict is a design with its mean score on a sample.
type verdict struct {
	design *design
	score
}

// An exam is a sample on which designs are held to a target.
type exam struct {
	sample
	// allowed is the greatest shortfall that passes.
	allowed float64
	// margin is how many standard deviations of one replication's shortfall are added to the mean.
	margin float64
}

func (j *judge) examine(d *design, e exam) verdict {
	j.load(d)
	var cost, shortfall stats.Sample
	for n := range e.count {
		got := j.run(e.first + n)
		cost.Add(got.cost)
		shortfall.Add(got.shortfall)
	}
	return verdict{d, score{cost.Mean(), min(1, shortfall.Mean()+e.margin*shortfall.SD())}}
}

// roundingError is how far past its limit a shortfall may be and still pass.
const roundingError = 1e-12

func (e exam) passes(v verdict) bool { return v.shortfall <= e.allowed+roundingError }

// prefers reports whether a is better than b: the cheaper of two that pass, or else the one that serves better.
func (e exam) prefers(a, b verdict) bool {
	if e.passes(a) && e.passes(b) || math.Abs(a.shortfall-b.shortfall) <= roundingError {
		return a.cost < b.cost
	}
	return a.shortfall < b.shortfall
}

// best returns the first of the best.
func (e exam) best(verdicts ...verdict) verdict { return slices.MinFunc(verdicts, e.compare) }

func (e exam) compare(a, b verdict) int {
	switch {
	case e.prefers(a, b):
		return -1
	case e.prefers(b, a):
		return 1
	}
	return 0
}
