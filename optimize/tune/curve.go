package tune

import (
	"context"
	"math"
	"slices"

	"github.com/scsim/scsim/sim/demand"
)

// curveShortfalls are where the cost of service is measured: fill rates from 0.9 to 0.999.
var curveShortfalls = []float64{0.1, 0.05, 0.02, 0.01, 0.005, 0.001}

// explore moves the best design to other fill rates, and improves it at each.
func (s *search) explore(ctx context.Context, best trail) ([]verdict, error) {
	if len(s.sellers) == 0 {
		return nil, nil
	}
	shortfalls := slices.DeleteFunc(slices.Clone(curveShortfalls), func(shortfall float64) bool {
		return math.Abs(shortfall-s.allowed) < 0.1*shortfall
	})
	share := curveShare / float64(len(shortfalls))
	curve, err := each(ctx, s, len(shortfalls), func(j *judge, n int) verdict {
		e := s.exam(len(freeRounds), share/30, shortfalls[n])
		moved := j.pull(j.examine(best.design, e), e, s.settleSteps())
		t := j.climb(trail{moved, max(best.share, firstShare)}, s.climb(share*0.6, e.allowed), demand.NewStream(s.scenario.Seed, n, "tune", "curve"))
		found := slices.MinFunc([]verdict{moved, j.pull(j.examine(t.design, e), e, s.settleSteps())}, e.compare)
		if !e.passes(found) {
			found.design = nil
		}
		return found
	})
	return slices.DeleteFunc(curve, func(v verdict) bool { return v.design == nil }), err
}
