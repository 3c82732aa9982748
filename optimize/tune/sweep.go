package tune

import (
	"math"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

// A survey is where a design's costs arise, by stock point. Each has an equal part of its lane's.
type survey struct {
	// merit is cost, plus late demand at the goal's price.
	merit, onHand []float64
}

func (c *climber) takeSurvey(d *design) *survey {
	s := &survey{make([]float64, len(c.points)), make([]float64, len(c.points))}
	price := c.goal.price(c.mean.shortfall)
	c.load(d)
	for n := range c.sample.count {
		if c.run(c.sample.first+n) == hopeless {
			return nil
		}
		result := c.sim.Result()
		perLate := price / max(result.Demand.Mean*float64(result.Periods), 1e-100)
		for _, i := range c.tuned {
			s.merit[i] += result.Points[i].Costs.Total + perLate*result.Points[i].Late
			s.onHand[i] += result.Points[i].MeanOnHand / float64(c.sample.count)
			if lane := c.layout.Points[i].Lane; lane != scenario.None {
				s.merit[i] += result.Lanes[lane].Costs.Total / float64(len(c.layout.Lanes[lane].Points))
			}
		}
	}
	return s
}

func (s *survey) pickByCost(chance *demand.Stream, points []int) int {
	total := 0.0
	for _, i := range points {
		total += s.merit[i]
	}
	left := chance.Float64() * total
	for _, i := range points {
		if left -= s.merit[i]; left < 0 {
			return i
		}
	}
	return points[0]
}

// trim lowers levels by a share of the stock that they keep on hand, so most where most lies idle.
func (c *climber) trim() {
	if c.survey == nil || c.chance.IntN(3) == 0 {
		if c.survey = c.takeSurvey(c.best); c.survey == nil {
			return
		}
	}
	points, share := c.tuned, math.Exp(c.chance.Uniform(-3.5, -0.5))
	if c.chance.IntN(4) > 0 {
		points = c.pickGroup()
	}
	c.push(func(d *design, times float64) {
		for _, i := range points {
			c.shiftLevel(d, i, times*share*c.survey.onHand[i])
		}
	})
}

// A patch is a stock point or a lane, with the stock points that feel a change to it: itself and all below.
type patch struct {
	index  int
	points []int
}

// patches picks, in random order, as many of the candidates as have no stock point in common.
func (c *climber) patches(candidates []int, roots func(candidate int) []int) (patches []patch) {
	owner := make([]int, len(c.points)) // 1 + the turn in which a point was last reached
	taken := make([]bool, len(c.points))
	offset := c.chance.IntN(len(candidates))
	for turn := range candidates {
		candidate := candidates[(offset+turn)%len(candidates)]
		reached, clash := append([]int(nil), roots(candidate)...), false
		for n := 0; n < len(reached) && !clash; n++ {
			clash = taken[reached[n]]
			for _, drawer := range c.points[reached[n]].drawers {
				if owner[drawer] != turn+1 {
					owner[drawer], reached = turn+1, append(reached, drawer)
				}
			}
		}
		if !clash {
			patches = append(patches, patch{candidate, reached})
			for _, i := range reached {
				taken[i] = true
			}
		}
	}
	return patches
}

// sweep changes every patch at once, one way and then the other, and tries the design in which each
// takes what suited its own stock points. So a few runs tune any number of stock points.
func (c *climber) sweep(patches []patch, change func(d *design, index int, sign float64)) {
	if len(patches) < 3 {
		return
	}
	if c.survey = c.takeSurvey(c.best); c.survey == nil {
		return
	}
	gains, signs := make([]float64, len(patches)), make([]float64, len(patches))
	for _, sign := range []float64{-1, 1} {
		c.trial.copy(c.best)
		for _, p := range patches {
			change(c.trial, p.index, sign)
		}
		changed := c.takeSurvey(c.trial)
		for n := 0; n < len(patches) && changed != nil; n++ {
			gain := 0.0
			for _, i := range patches[n].points {
				gain += c.survey.merit[i] - changed.merit[i]
			}
			if gain > gains[n] {
				gains[n], signs[n] = gain, sign
			}
		}
	}
	// All together may overshoot the target, since each was judged at the same price; half may not.
	for _, every := range []int{1, 2} {
		kept := c.try(func(d *design) {
			for n, p := range patches {
				if signs[n] != 0 && n%every == 0 {
					change(d, p.index, signs[n])
				}
			}
		})
		if kept {
			return
		}
	}
}

func itself(point int) []int { return []int{point} }

func (c *climber) sweepLevels() {
	reach := c.chance.Uniform(0.1, 0.8)
	c.sweep(c.patches(c.tiers[c.points[c.pickPoint()].tier], itself), func(d *design, i int, sign float64) {
		c.shiftLevel(d, i, sign*c.stride(c.best, i, reach))
	})
}

func (c *climber) sweepLots() {
	power := math.Exp(c.chance.Uniform(-2.5, 0))
	c.sweep(c.patches(c.lotted, itself), func(d *design, i int, sign float64) { c.scaleLot(d, i, sign*power, 0) })
}

func (c *climber) sweepCycles() {
	buyers := func(lane int) []int { return c.layout.Lanes[lane].Points }
	c.sweep(c.patches(pick(c.chance, c.laneTiers), buyers), func(d *design, lane int, sign float64) {
		review := d.reviews[lane]
		c.setReview(d, lane, review.Cycle+int(sign)*max(1, review.Cycle/4), int(review.Phase), 0)
	})
}
