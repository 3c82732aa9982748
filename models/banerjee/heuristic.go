package banerjee

import (
	"errors"
	"math"

	"github.com/scsim/scsim/models/internal/lots"
)

// A Heuristic is the outcome of the paper's two phases.
type Heuristic struct {
	Relaxed Relaxed `json:"relaxed"`
	// Policy is the best of the whole K and L around the relaxed ones.
	Policy Policy `json:"policy"`
	// Effectiveness is E (equation 8): the policy's cost over the lower bound.
	Effectiveness float64 `json:"effectiveness"`
	// CostReduction is CRF (equation 9): the policy's cost over the uncoordinated one.
	CostReduction float64 `json:"cost_reduction_factor"`
}

// Relaxed is the outcome of phase 1, in which K and L need not be whole.
type Relaxed struct {
	Quantity     float64 `json:"quantity"`
	Deliveries   float64 `json:"deliveries_per_batch"`
	MaterialLots float64 `json:"material_lots_per_batch"`
	// LowerBound is the cost there, which no policy can beat.
	LowerBound float64 `json:"lower_bound"`
	Iterations int     `json:"iterations"`
}

func (p Parameters) heuristic(uncoordinated Policy) (*Heuristic, error) {
	c := p.chain()
	relaxed, err := c.relax()
	if err != nil {
		return nil, err
	}
	best := c.round(relaxed)
	policy := p.Evaluate(best.q, best.k, best.l)
	return &Heuristic{
		Relaxed:       relaxed,
		Policy:        policy,
		Effectiveness: policy.Cost.Total / relaxed.LowerBound,
		CostReduction: policy.Cost.Total / uncoordinated.Cost.Total,
	}, nil
}

// relax is phase 1. From the retailers' EOQ and L = 1 it repeats
//
//	K = √(2D(A_m + A_s·L) / (H_m(1 − D/P) + H_s·D/(PL))) / Q    (6)
//	Q = the best for K and L                                    (5)
//	L = K·Q·√(H_s / (2P·A_s))                                   (7)
//
// until all three have settled. Q alone is not enough: at D/P = 0.5 it settles while K and L still move.
func (c chain) relax() (Relaxed, error) {
	const mostIterations = 200_000
	switch {
	case c.hr <= c.hm*(1-2*c.rho):
		return Relaxed{}, errors.New("its phase 1 diverges unless H_r > H_m(1 − 2D/P), since a larger Q with a smaller K always seems cheaper")
	case c.am == 0 || c.hs == 0:
		return Relaxed{}, errors.New("its phase 1 drives K or L to zero unless setups and holding materials both cost something")
	}
	settled := func(was, is float64) bool { return math.Abs(is-was) <= 1e-11*is }
	q, k, l := lots.EOQ(c.d, c.ar, c.hr), 0.0, 1.0
	for i := 1; i <= mostIterations; i++ {
		nextK := lots.EOQ(c.d, c.am+c.as*l, c.hm*(1-c.rho)+c.hs*c.rho/l) / q
		nextQ := c.quantity(nextK, l)
		nextL := nextK * nextQ * math.Sqrt(c.hs*c.rho/(2*c.d*c.as))
		if settled(q, nextQ) && settled(k, nextK) && settled(l, nextL) && max(k, l) <= lots.MostMultiple {
			return Relaxed{Quantity: q, Deliveries: k, MaterialLots: l, LowerBound: c.least(k, l), Iterations: i}, nil
		}
		q, k, l = nextQ, nextK, nextL
	}
	return Relaxed{}, errors.New("its phase 1 has not settled after 200,000 rounds")
}

// round is phase 2. It compares the whole neighbours of K and L, each with its own best Q.
func (c chain) round(r Relaxed) choice {
	around := func(x float64) [2]float64 { return [2]float64{max(1, math.Floor(x)), math.Ceil(x)} }
	var best choice
	least := math.Inf(1)
	for _, k := range around(r.Deliveries) {
		for _, l := range around(r.MaterialLots) {
			if cost := c.least(k, l); cost < least {
				best, least = choice{c.quantity(k, l), int(k), int(l)}, cost
			}
		}
	}
	return best
}
