package tune

import "math"

const (
	// mostWidenings of a shift, each by a factor of 4, reach 16,000 spreads.
	mostWidenings = 9
	// closeEnough is the share of the allowed shortfall that may go unused.
	closeEnough = 0.03
)

// A lever raises or lowers many levels at once, each by the same number of its spreads.
type lever struct {
	*judge
	from   *design
	points []int
	exam   exam
}

type leverStop struct {
	shift float64
	verdict
}

// settle moves a design to where it just passes an exam, unless it passes already and lower levels cost more.
// The cost that it returns includes any strain.
func (j *judge) settle(d *design, e exam, steps int) verdict {
	settled := j.examine(d, e)
	if e.allowed < 1 {
		settled = e.best(settled, j.pull(settled, e, steps))
	}
	settled.cost += j.strain(settled.design, e.sample, settled.score, e.allowed)
	return settled
}

// pull moves a design to where it just passes, whatever that costs; where nothing passes, to the nearest.
// It moves the levels at the customers. For a large rise it also tries all levels, since the lack may lie upstream.
func (j *judge) pull(start verdict, e exam, steps int) verdict {
	best := lever{j, start.design, j.sellers, e}.solve(start, steps)
	if dear := !e.passes(best) || best.cost > 1.01*start.cost; dear && !e.passes(start) && len(j.tuned) > len(j.sellers) {
		return e.best(best, lever{j, start.design, j.tuned, e}.solve(start, steps))
	}
	return best
}

func (l lever) solve(start verdict, steps int) verdict {
	failing, passing, found := l.bracket(start)
	if !found {
		return passing.verdict
	}
	for step := 0; step < steps && passing.shortfall < l.exam.allowed*(1-closeEnough)+roundingError; step++ {
		next := l.at(failing.shift+l.between(failing, passing)*(passing.shift-failing.shift), failing, passing)
		if l.exam.passes(next.verdict) {
			passing = next
		} else {
			failing = next
		}
	}
	return passing.verdict
}

// bracket widens the shift until it crosses the target. If it never does, passing is the best that it saw.
func (l lever) bracket(start verdict) (failing, passing leverStop, found bool) {
	last := leverStop{0, start}
	best, passes := last, l.exam.passes(start)
	// In the tail of a normal distribution, a shortfall falls by about e² with each standard deviation.
	shift := 0.05 + min(1, 0.5*math.Abs(logOf(start.shortfall)-logOf(l.exam.allowed)))
	if passes {
		shift = -shift
	}
	for range mostWidenings {
		next := l.at(shift, last)
		switch {
		case passes && !l.exam.passes(next.verdict):
			return next, last, true
		case !passes && l.exam.passes(next.verdict):
			return last, next, true
		case l.exam.prefers(next.verdict, best.verdict):
			best = next
		case shift > 30:
			return best, best, false // more stock has stopped helping
		}
		last, shift = next, 4*shift
	}
	return best, best, false
}

// between guesses how far from failing to passing the target lies, if shortfall falls exponentially.
func (l lever) between(failing, passing leverStop) float64 {
	if passing.shortfall <= roundingError {
		return 0.5
	}
	aim := l.exam.allowed * (1 - closeEnough/2)
	share := (logOf(failing.shortfall) - logOf(aim)) / (logOf(failing.shortfall) - logOf(passing.shortfall))
	return min(max(0.1, share), 0.9)
}

func logOf(shortfall float64) float64 { return math.Log(shortfall + roundingError) }

// at examines the design at a shift, unless rounding makes it one that is known.
func (l lever) at(shift float64, known ...leverStop) leverStop {
	d := l.from.clone()
	for n, i := range l.points {
		// Each level rounds at its own threshold, so that many like stock points do not all jump at once.
		_, threshold := math.Modf(0.5 + float64(n)*math.Phi)
		l.shiftLevel(d, i, shift*l.spread(d, i)+0.999*(threshold-0.5)*l.judge.points[i].unit)
	}
	for _, stop := range known {
		if d.equal(stop.design) {
			return leverStop{shift, stop.verdict}
		}
	}
	return leverStop{shift, l.examine(d, l.exam)}
}
