package tune

import (
	"context"
	"math"
	"slices"

	"github.com/scsim/scsim/sim/demand"
)

// The cost of service is measured at fill rates from 0.9 to 0.999, and at fewer where runs are scarce.
var (
	curveShortfalls  = []float64{0.1, 0.05, 0.02, 0.01, 0.005, 0.001}
	scarceShortfalls = []float64{0.1, 0.01, 0.001}
)

// explore finds a design for each of the other fill rates. It starts from the best design,
// or from a cautious one, which may be the nearer where the fill rate is high.
func (s *search) explore(ctx context.Context, best trail, cautious *design) ([]verdict, error) {
	shortfalls := curveShortfalls
	if !s.isAmple() {
		shortfalls = scarceShortfalls
	}
	shortfalls = slices.DeleteFunc(slices.Clone(shortfalls), func(shortfall float64) bool {
		return math.Abs(shortfall-s.allowed) < 0.1*shortfall
	})
	share := curveShare / float64(len(shortfalls))
	curve, err := each(ctx, s, len(shortfalls), func(j *judge, n int) verdict {
		e := s.exam(len(freeRounds), share/40, shortfalls[n])
		moved := func(d *design) verdict { return j.pull(j.examine(d, e), e, s.settleSteps()) }
		found := moved(best.design)
		if s.isAmple() {
			if !e.passes(found) || found.cost > 1.05*best.cost {
				found = e.best(found, moved(cautious), moved(s.given))
			}
			chance := demand.NewStream(s.scenario.Seed, n, "tune", "curve")
			found = e.best(found, moved(j.climb(trail{found, max(best.share, firstShare)}, s.climb(share*0.7, e.allowed), chance).design))
		}
		if !e.passes(found) {
			found.design = nil
		}
		return found
	})
	return slices.DeleteFunc(curve, func(v verdict) bool { return v.design == nil }), err
}

// withoutOutdone drops the points of a sorted curve that cost more than a higher fill rate does.
// Unless shortages have a cost, they show only that a short search can miss.
func withoutOutdone(curve []CurvePoint) (kept []CurvePoint) {
	for n, p := range curve {
		outdone := slices.ContainsFunc(curve[n+1:], func(higher CurvePoint) bool { return higher.Costs.Total < p.Costs.Total })
		if p.Tuned || !outdone || p.Costs.Shortage > 0 {
			kept = append(kept, p)
		}
	}
	return kept
}
