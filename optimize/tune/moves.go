package tune

import (
	"math"

	"github.com/scsim/scsim/sim/demand"
)

// A move is one way of changing a design, and how often to use it.
type move struct {
	weight float64
	make   func()
}

type moveList []move

func (list moveList) pick(chance *demand.Stream) func() {
	total := 0.0
	for _, m := range list {
		total += m.weight
	}
	left := chance.Float64() * total
	for _, m := range list {
		if left -= m.weight; left < 0 {
			return m.make
		}
	}
	return func() {}
}

func pick[T any](chance *demand.Stream, list []T) T { return list[chance.IntN(len(list))] }

func (c *climber) moves() moveList {
	// With few runs for each number, only changes to many at once are worth their cost.
	single := min(1, float64(c.climb.runs)/float64(c.replications)/float64(c.dimensions()))
	when := func(list []int, weight float64) float64 {
		if len(list) == 0 {
			return 0
		}
		return weight
	}
	lanes := c.lanes
	if c.keepsSchedule {
		lanes = nil
	}
	wide := 0.0
	if len(c.tuned) > len(c.tiers) {
		wide = 1
	}
	return moveList{
		{when(c.tuned, 4*single), func() { c.shift([]int{c.pickPoint()}) }},
		{when(c.tuned, 2*single), func() { c.handDown([]int{c.pickPoint()}) }},
		{wide, func() { c.shift(c.pickGroup()) }},
		{wide, func() { c.handDown(c.pickGroup()) }},
		{0.5 * wide, c.trim},
		{0.3 * wide, c.sweepLevels},
		{when(c.lotted, 4*single), func() { c.resize([]int{pick(c.chance, c.lotted)}) }},
		{when(c.lotted, wide/2), func() { c.resize(c.lotted) }},
		{when(c.lotted, wide/2), c.sweepLots},
		{when(c.dialled, 3*single), func() { c.turn([]int{pick(c.chance, c.dialled)}) }},
		{when(c.dialled, wide), func() { c.turn(c.dialled) }},
		{when(lanes, single), func() { c.reschedule([]int{pick(c.chance, c.lanes)}) }},
		{when(lanes, single), func() { c.rephase([]int{pick(c.chance, c.lanes)}) }},
		{when(lanes, 0.5*wide), func() { c.reschedule(c.pickLanes()) }},
		{when(lanes, 0.3*wide), func() { c.rephase(c.pickLanes()) }},
		{when(lanes, 0.1*wide), c.sweepCycles},
	}
}

// pickPoint favours the stock points that cost most.
func (c *climber) pickPoint() int {
	i := pick(c.chance, c.tuned)
	if c.survey != nil && c.chance.IntN(2) == 0 {
		return c.survey.pickByCost(c.chance, c.tuned)
	}
	return i
}

// pickGroup returns a tier, or the part of it that is at one node or holds one item.
func (c *climber) pickGroup() (group []int) {
	chosen := c.pickPoint()
	tier, at := c.tiers[c.points[chosen].tier], &c.layout.Points[chosen]
	by := c.chance.IntN(3)
	if by == 0 || len(tier) > 50 && c.chance.IntN(4) > 0 {
		return tier
	}
	for _, i := range tier {
		if other := &c.layout.Points[i]; by == 1 && other.Node == at.Node || by == 2 && other.Item == at.Item {
			group = append(group, i)
		}
	}
	return group
}

// pickLanes returns the lanes of one sender, or of all the senders in its echelon.
func (c *climber) pickLanes() (lanes []int) {
	tier := pick(c.chance, c.laneTiers)
	if c.chance.IntN(2) == 0 || len(tier) > 50 && c.chance.IntN(2) == 0 {
		return tier
	}
	sender := c.layout.Lanes[pick(c.chance, tier)].From
	for _, lane := range tier {
		if c.layout.Lanes[lane].From == sender {
			lanes = append(lanes, lane)
		}
	}
	return lanes
}

// shift raises or lowers levels.
func (c *climber) shift(points []int) {
	reach := c.chance.Float64()
	c.push(func(d *design, times float64) {
		for _, i := range points {
			c.shiftLevel(d, i, times*c.stride(c.best, i, reach))
		}
	})
}

// handDown moves stock between stock points and those that draw on them, which leaves service about as it was.
func (c *climber) handDown(points []int) {
	reach, share := c.chance.Float64(), min(1, c.chance.Uniform(0, 1.5))
	c.push(func(d *design, times float64) {
		for _, i := range points {
			p, before := &c.points[i], d.stock[i].level
			if len(p.drawers) == 0 || p.mean == 0 {
				continue
			}
			c.shiftLevel(d, i, times*c.stride(c.best, i, reach))
			periods := (before - d.stock[i].level) / p.mean
			for _, drawer := range p.drawers {
				c.shiftLevel(d, drawer, share*periods*c.points[drawer].mean/float64(max(1, len(c.layout.Points[drawer].Materials))))
			}
		}
	})
}

// resize changes lots. It keeps the reorder level where it is, or the top, or something between.
func (c *climber) resize(points []int) {
	factor, keepsTop := math.Exp(c.chance.Uniform(-4.5, 0.3)), pick(c.chance, []float64{0, 0, 0, 0.1, 0.3, 1})
	c.push(func(d *design, times float64) {
		for _, i := range points {
			c.scaleLot(d, i, times*factor, keepsTop)
		}
	})
}

// scaleLot multiplies a lot by about e to the given power. A lot under one period's flow moves as if it were that.
func (s *space) scaleLot(d *design, i int, power, keepsTop float64) {
	before := d.stock[i].lot
	step := max(s.points[i].unit, max(before, s.points[i].mean)*math.Abs(math.Expm1(power)))
	s.setLot(d, i, before+math.Copysign(step, power))
	s.shiftLevel(d, i, keepsTop*(before-d.stock[i].lot))
}

// turn turns the same dial of some stock points, and moves their levels to suit.
func (c *climber) turn(points []int) {
	nth, share := c.chance.IntN(mostDials), math.Exp(c.chance.Uniform(-4, 0))
	reach, follow := c.chance.Float64(), float64(c.chance.IntN(3)-1)
	c.push(func(d *design, times float64) {
		for _, i := range points {
			c.turnDial(d, i, nth%len(c.points[i].dials), times*share)
			c.shiftLevel(d, i, follow*times*c.stride(c.best, i, reach))
		}
	})
}

// reschedule gives lanes one new cycle, and has them order together or take turns.
func (c *climber) reschedule(lanes []int) {
	cycle := c.nextCycle(pick(c.chance, lanes))
	phase, inTurn, senderShare := 1+c.chance.IntN(cycle), c.chance.IntN(2) == 0, pick(c.chance, []float64{0, 0, 0.5, 1})
	// Levels that followed a cycle in full would be right only if it were the only reason for them.
	reach, lean := c.chance.Float64(), pick(c.chance, []float64{0, 0, -1, 1})
	c.try(func(d *design) {
		c.spreadOver(d, lanes, cycle, phase, inTurn, senderShare)
		for _, lane := range lanes {
			for _, i := range c.layout.Lanes[lane].Points {
				c.shiftLevel(d, i, lean*c.stride(c.best, i, reach))
			}
		}
	})
}

func (s *space) spreadOver(d *design, lanes []int, cycle, phase int, inTurn bool, senderShare float64) {
	turns := map[int]int{} // by sender
	for _, lane := range lanes {
		offset := 0
		if sender := s.layout.Lanes[lane].From; inTurn {
			offset = turns[sender] * cycle / len(s.layout.Nodes[sender].Outbound)
			turns[sender]++
		}
		s.setReview(d, lane, cycle, phase+offset, senderShare)
	}
}

// nextCycle is near a lane's own cycle, or is that of another lane, since cycles that nest keep less stock.
func (c *climber) nextCycle(lane int) int {
	cycle := c.best.reviews[lane].Cycle
	switch c.chance.IntN(6) {
	case 0:
		return c.best.reviews[pick(c.chance, c.lanes)].Cycle
	case 1:
		return max(1, int(math.Round(float64(cycle)*math.Exp(c.chance.Uniform(-1.5, 1.5)))))
	case 2, 3:
		return max(1, cycle-1)
	}
	return cycle + 1
}

// rephase moves the reviews of some lanes by the same number of periods.
func (c *climber) rephase(lanes []int) {
	by := 1 + c.chance.IntN(max(1, c.best.reviews[lanes[0]].Cycle-1))
	c.try(func(d *design) {
		for _, lane := range lanes {
			c.setReview(d, lane, d.reviews[lane].Cycle, int(d.reviews[lane].Phase)+by, 0)
		}
	})
}
