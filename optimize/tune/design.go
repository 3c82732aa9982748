package tune

import (
	"math"
	"slices"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A design is one candidate: a schedule for each lane and a setting for each stock point.
type design struct {
	reviews []scenario.Review
	stock   []setting
}

// A setting is a policy's numbers, in a form in which each can move on its own.
type setting struct {
	// level guards against shortage. It is the policy's level, min, reorder point or safety
	// stock; of an echelon level, it is the part that the stock points below do not account for.
	level float64
	// lot is max − min, or the quantity; 0 where the policy has none.
	lot   float64
	dials [mostDials]float64
}

func (d *design) clone() *design {
	return &design{slices.Clone(d.reviews), slices.Clone(d.stock)}
}

func (d *design) copy(from *design) {
	copy(d.reviews, from.reviews)
	copy(d.stock, from.stock)
}

func (d *design) equal(other *design) bool {
	return slices.Equal(d.reviews, other.reviews) && slices.Equal(d.stock, other.stock)
}

// read returns the scenario's own design. The levels that rules came to are taken from a run.
func (s *space) read(run []records.PointResult) *design {
	d := &design{make([]scenario.Review, len(s.layout.Lanes)), make([]setting, len(s.points))}
	for lane := range d.reviews {
		d.reviews[lane] = s.layout.Review(s.scenario, lane)
	}
	tops := make([]float64, len(s.points))
	for _, i := range s.tuned {
		set, given, below := &d.stock[i], s.row(i).Policy, s.topsBelow(tops, i)
		switch s.points[i].policy {
		case scenario.OrderUpTo:
			if set.level = run[i].Level; given == nil || given.Level.Rule != scenario.Fixed {
				set.level = math.Ceil(set.level/s.points[i].unit) * s.points[i].unit
			}
		case scenario.EchelonOrderUpTo:
			set.level = given.Level.Value - below
		case scenario.Sterman:
			set.level = given.Level.Value
		case scenario.MinMax:
			set.level, set.lot = *given.Min, *given.Max-*given.Min
		case scenario.ReorderPoint:
			set.level, set.lot = *given.ReorderPoint, *given.Quantity
		case scenario.Forecast, scenario.Requirements:
			set.level, set.lot = given.SafetyStock, valueOr(given.Quantity, 0)
		}
		for n, dial := range s.points[i].dials {
			set.dials[n] = dial.get(given)
		}
		tops[i] = below + set.level + set.lot
	}
	return d
}

// topsBelow adds up the echelon positions that a stock point's buyers aim for.
func (s *space) topsBelow(tops []float64, i int) (sum float64) {
	for _, buyer := range s.layout.Points[i].Buyers {
		sum += tops[buyer]
	}
	return sum
}

// A canvas is a copy of a scenario that takes one design after another, without allocating.
type canvas struct {
	*space
	copy *scenario.Scenario
	tops []float64
}

func (s *space) newCanvas(sc *scenario.Scenario) *canvas {
	c := &canvas{space: s, copy: sc.Clone(), tops: make([]float64, len(s.points))}
	for _, lane := range s.lanes {
		c.copy.Lanes[lane].Review = new(scenario.Review)
	}
	for _, i := range s.tuned {
		row := s.layout.Stock(c.copy, i)
		if row.Policy == nil {
			row.Policy = &scenario.Policy{Type: scenario.OrderUpTo}
		}
		row.Policy.SafetyFactor = nil
	}
	return c
}

func (c *canvas) draw(d *design) {
	for _, lane := range c.lanes {
		*c.copy.Lanes[lane].Review = d.reviews[lane]
	}
	for _, i := range c.tuned {
		set, policy, below := &d.stock[i], c.layout.Stock(c.copy, i).Policy, c.topsBelow(c.tops, i)
		c.tops[i] = below + set.level + set.lot
		switch policy.Type {
		case scenario.OrderUpTo, scenario.Sterman:
			policy.Level = scenario.FixedLevel(set.level)
		case scenario.EchelonOrderUpTo:
			policy.Level = scenario.FixedLevel(max(0, c.tops[i]))
		case scenario.MinMax:
			*policy.Min, *policy.Max = set.level, set.level+set.lot
		case scenario.ReorderPoint:
			*policy.ReorderPoint = set.level
		case scenario.Forecast, scenario.Requirements:
			policy.SafetyStock = set.level
		}
		if policy.Quantity != nil {
			*policy.Quantity = set.lot
		}
		for n, dial := range c.points[i].dials {
			dial.set(policy, set.dials[n])
		}
	}
}

// setLevel gives a stock point the nearest level that it may have.
func (s *space) setLevel(d *design, i int, level float64) {
	p, set := &s.points[i], &d.stock[i]
	least := s.leastTop(d, i) - set.lot
	switch p.policy {
	case scenario.Forecast, scenario.Requirements:
		least = -math.Floor(p.mean * s.exposure(d, i))
	case scenario.EchelonOrderUpTo:
		// With one buyer, an echelon level below the buyer's acts like the two being equal.
		if len(s.layout.Points[i].Buyers) > 1 {
			least = -math.Floor(p.mean * s.exposure(d, i))
		}
	}
	set.level = min(max(least, math.Round(level/p.unit)*p.unit), largestLevel)
}

func (s *space) shiftLevel(d *design, i int, by float64) {
	if s.points[i].policy != "" {
		s.setLevel(d, i, d.stock[i].level+by)
	}
}

// setLot gives a stock point that orders in lots the nearest lot that it may have.
func (s *space) setLot(d *design, i int, lot float64) {
	p, set := &s.points[i], &d.stock[i]
	set.lot = min(max(p.unit, math.Round(lot/p.unit)*p.unit), s.mostLot(i))
	if set.level+set.lot < s.leastTop(d, i) {
		s.setLevel(d, i, set.level)
	}
}

// setReview changes a lane's schedule, and moves the levels of those who buy over it by the flow
// of the periods gained or lost. The sender's levels follow by the given share of that.
func (s *space) setReview(d *design, lane, cycle, phase int, senderShare float64) {
	cycle = min(max(1, cycle), s.mostCycle(lane))
	longer := float64(cycle - d.reviews[lane].Cycle)
	d.reviews[lane] = scenario.Review{Cycle: cycle, Phase: scenario.Phase(((phase-1)%cycle+cycle)%cycle + 1)}
	if longer == 0 {
		return
	}
	for _, i := range s.layout.Lanes[lane].Points {
		p := &s.points[i]
		if !s.followsCycle(i) {
			s.shiftLevel(d, i, longer*p.mean)
		}
		if senderShare > 0 {
			s.shiftLevel(d, s.layout.Points[i].Source, senderShare*longer*p.mean)
		}
	}
}

// followsCycle reports whether a policy works out for itself how far ahead to look.
func (s *space) followsCycle(i int) bool {
	policy := s.points[i].policy
	return policy == scenario.Requirements || policy == scenario.Forecast && s.row(i).Policy.Horizon == nil
}
