package tune

import (
	"math"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/demand"
)

// A goal turns a score into one number to minimize: cost + weight × u³ / 3, where u is the shortfall
// over what is allowed. At u = 1 its slope is a Lagrange multiplier, and the curve around that
// keeps the search near the target while the weight is being found.
type goal struct{ allowed, weight float64 }

func (g goal) merit(s score) float64 {
	u := max(0, s.shortfall) / g.allowed
	return s.cost + g.weight*u*u*u/3
}

// price is what a unit of shortfall is worth, near the given one.
func (g goal) price(shortfall float64) float64 {
	u := max(0.5, shortfall/g.allowed)
	return g.weight * u * u / g.allowed
}

// A trail is a design, with what its search has learned of the price of service.
type trail struct {
	verdict
	// share is the goal's weight as a share of cost.
	share float64
}

const (
	firstShare, leastShare, mostShare = 0.05, 1e-3, 30
	// leastAllowed stands in for no shortfall at all, which a goal cannot divide by.
	leastAllowed = 1e-6
	// epochs is how many samples a climb goes through, so that it cannot fit any one of them.
	epochs = 8
)

// A climb says how to improve one design.
type climb struct {
	allowed       float64
	keepsSchedule bool
	// runs is the work to spend, and replications the size of each sample.
	runs, replications int
}

// A climber improves a design by small and large random changes, and keeps those that pay.
type climber struct {
	*judge
	climb
	chance *demand.Stream
	goal   goal
	sample sample

	best, trial        *design
	scores, trialScore []score // by replication
	mean               score
	bestStrain         float64
	survey             *survey
}

func (j *judge) climb(from trail, how climb, chance *demand.Stream) trail {
	c := &climber{
		judge: j, climb: how, chance: chance, best: from.design.clone(), trial: from.design.clone(),
		scores: make([]score, how.replications), trialScore: make([]score, how.replications),
	}
	moves, share, begun := c.moves(), from.share, j.runs
	// Each new sample costs its replications, so a short climb has few.
	count := min(epochs, 1+how.runs/how.replications/16)
	for epoch := 1; epoch <= count; epoch++ {
		c.resample()
		c.goal = goal{allowed: max(how.allowed, leastAllowed)}
		if how.allowed < 1 {
			if epoch > 1 {
				share = min(max(leastShare, share*min(max(0.6, math.Pow(c.mean.shortfall/c.goal.allowed, 1.5)), 3)), mostShare)
			}
			c.goal.weight = share * max(c.mean.cost, 1e-9)
		}
		// A change that comes to nothing costs no runs, so the tries are bounded too.
		for tries := 0; j.runs-begun < how.runs*epoch/count && tries < how.runs && j.ctx.Err() == nil; tries++ {
			moves.pick(chance)()
		}
	}
	return trail{verdict{c.best, c.mean}, share}
}

func (c *climber) resample() {
	c.sample = sample{firstSearchReplication + c.chance.IntN(1<<28), c.replications}
	c.load(c.best)
	for n := range c.scores {
		c.scores[n] = c.run(c.sample.first + n)
	}
	c.mean = meanOf(c.scores)
	c.bestStrain = c.strainOf(c.best)
}

func (c *climber) strainOf(d *design) float64 {
	const mostReplications = 4 * longRunTimes
	return c.strain(d, sample{c.sample.first, min(c.sample.count*2/3, mostReplications)}, c.mean, c.allowed)
}

func meanOf(scores []score) (mean score) {
	for _, s := range scores {
		mean.cost += s.cost / float64(len(scores))
		mean.shortfall += s.shortfall / float64(len(scores))
	}
	return mean
}

// try changes a copy of the best design, and keeps it if it is better.
func (c *climber) try(change func(*design)) bool {
	c.trial.copy(c.best)
	if change(c.trial); c.trial.equal(c.best) {
		return false
	}
	// The long run is dear, so it is looked at only where it can change the outcome.
	strain := 0.0
	if c.bestStrain > 0 {
		strain = c.strainOf(c.trial)
	}
	lead := c.race(c.bestStrain - strain)
	if lead > 0 && c.bestStrain == 0 {
		strain = c.strainOf(c.trial)
		lead -= strain
	}
	if lead <= 0 {
		return false
	}
	c.bestStrain = strain
	c.best, c.trial = c.trial, c.best
	c.scores, c.trialScore = c.trialScore, c.scores
	c.mean = meanOf(c.scores)
	return true
}

// push tries a change and then its opposite, and goes on in longer steps while one of them pays.
func (c *climber) push(change func(d *design, times float64)) {
	times := 1.0
	if c.chance.IntN(2) == 0 {
		times = -1
	}
	step := func(d *design) { change(d, times) }
	if !c.try(step) {
		if times = -times; !c.try(step) {
			return
		}
	}
	for range 6 {
		if times *= 2; !c.try(step) {
			return
		}
	}
}

// race runs the trial against the best design, replication by replication, and returns by how much
// it leads. Most trials are plainly worse after a few, and are dropped there.
func (c *climber) race(headStart float64) (lead float64) {
	c.load(c.trial)
	var cost, shortfall, priced stats.Sample
	count, price := c.sample.count, c.goal.price(c.mean.shortfall)
	// Each race starts somewhere else, so that no replication decides them all.
	offset, look := c.chance.IntN(count), min(count, max(2, count/16))
	for done := 1; ; done++ {
		n := (offset + done) % count
		got, old := c.run(c.sample.first+n), c.scores[n]
		c.trialScore[n] = got
		cost.Add(got.cost - old.cost)
		shortfall.Add(got.shortfall - old.shortfall)
		priced.Add(got.cost - old.cost + price*(got.shortfall-old.shortfall))
		if done < look {
			continue
		}
		loss := c.goal.merit(score{c.mean.cost + cost.Mean(), c.mean.shortfall + shortfall.Mean()}) - c.goal.merit(c.mean) - headStart
		doubt := priced.SD() / math.Sqrt(float64(done))
		if done == count {
			return -loss - 1e-9*c.mean.cost
		}
		if loss >= doubt*(1-float64(done)/float64(count)) {
			return 0
		}
		look = min(count, 2*look)
	}
}
