package tune

import (
	"math"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/scenario"
)

// textbook returns a design for a schedule that owes nothing to the user's numbers:
// the engine's `cover` levels, and economic order quantities.
func (s *space) textbook(reviews []scenario.Review) (*design, error) {
	const safetyFactor = 2.0
	d, sc := s.given.clone(), s.scenario.Clone()
	copy(d.reviews, reviews)
	for _, lane := range s.lanes {
		sc.Lanes[lane].Review = &d.reviews[lane]
	}
	for _, i := range s.tuned {
		if !s.points[i].made {
			s.layout.Stock(sc, i).Policy = &scenario.Policy{Type: scenario.OrderUpTo, SafetyFactor: new(safetyFactor)}
		}
	}
	sim, err := engine.New(sc)
	if err != nil {
		return nil, err
	}
	for _, i := range s.lotted {
		s.setLot(d, i, s.economicLot(i))
	}
	cover := sim.Result().Points
	for _, i := range s.tuned {
		level, p := cover[i].Level, &s.points[i]
		switch {
		case p.made && s.row(i).Demand == nil:
			level = 0
		case p.made:
			level = p.mean + safetyFactor*s.spread(d, i)
		case s.followsCycle(i):
			level = safetyFactor * s.spread(d, i)
		case p.policy == scenario.Forecast:
			level -= *s.row(i).Policy.Horizon * p.mean
		case p.policy == scenario.Sterman:
			level -= p.mean // it orders the expected demand on top
		}
		for n, dial := range p.dials {
			d.stock[i].dials[n] = dial.usual
		}
		for _, buyer := range s.layout.Points[i].Buyers {
			level += d.stock[buyer].lot / 2
		}
		s.setLevel(d, i, level)
	}
	return d, nil
}

// economicLot is Harris's Q = √(2 K D / h), with K the cost of an order, D the flow and h the holding cost.
func (s *space) economicLot(i int) float64 {
	row, lane := s.row(i), s.layout.Points[i].Lane
	if row.HoldingCost == 0 {
		return s.given.stock[i].lot
	}
	shared := s.scenario.Lanes[lane].OrderCost.In(1) / float64(len(s.layout.Lanes[lane].Points))
	return math.Sqrt(2 * (row.OrderCost.In(1) + shared) * s.points[i].mean / row.HoldingCost)
}

// everyPeriod returns the schedule in which every lane is always due.
func (s *space) everyPeriod() []scenario.Review {
	d := s.given.clone()
	for _, lane := range s.lanes {
		d.reviews[lane] = scenario.Review{Cycle: 1, Phase: 1}
	}
	return d.reviews
}

// anotherSchedule gives a design a schedule that is drawn echelon by echelon, with short cycles the likeliest.
func (s *space) anotherSchedule(from *design, chance *demand.Stream) *design {
	d := from.clone()
	for _, lanes := range s.laneTiers {
		longest := max(4, 2*from.reviews[pick(chance, lanes)].Cycle)
		cycle := int(math.Pow(float64(longest+1), chance.Float64()))
		s.spreadOver(d, lanes, cycle, 1+chance.IntN(cycle), chance.IntN(2) == 0, 0)
	}
	return d
}

// limitSupplyCredit lowers leastSupplyCost to what no honest design falls below. It allows for the
// orders that the horizon cuts off, and for opening stock that the user has given.
func (s *search) limitSupplyCredit(j *judge, textbook *design) {
	const allowance = 0.9
	least := s.leastSupplyCost
	s.leastSupplyCost = 0
	if j.load(textbook); j.run(firstSearchReplication) != hopeless {
		costs := j.sim.Costs()
		s.leastSupplyCost = allowance * min(least, costs.Production+costs.Transport)
	}
}
