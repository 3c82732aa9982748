package tune

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scsim/scsim/sim/scenario"
)

// Work is counted in stock points times periods, each some tens of nanoseconds.
// The search never looks at a clock, so that its answer is the same on every machine.
const (
	// usualWork is spent on all but large networks, which get up to mostWork for the sake of wantedRuns.
	usualWork, mostWork = 160e6, 800e6
	wantedRuns          = 6000
	// mostRunWork is the largest scenario that is tuned at all.
	mostRunWork = 100e6
	// reportWork is spent on each scenario of the report, within the limits on its replications.
	reportWork                          = 4e6
	leastReplications, mostReplications = 5, 200
)

// runWork is the work of one replication. A period, and a reload, cost something beyond their stock points.
func runWork(sc *scenario.Scenario, layout *scenario.Layout) float64 {
	return float64(len(layout.Points)+3) * float64(sc.Periods+8)
}

// A budget says how many runs of the search's scenario each stage may take.
type budget struct {
	runs int
	// random is unset where one replication tells all.
	random     bool
	dimensions int
	// fresh is how many of the search's replications the report's are worth.
	fresh float64
}

func newBudget(s *space, effort float64) budget {
	work, b := runWork(s.scenario, s.layout), budget{random: s.scenario.Random(), dimensions: max(1, s.dimensions())}
	runs := min(max(usualWork, wantedRuns*work), mostWork) / work
	if !b.random {
		runs = min(runs, 4000*float64(b.dimensions))
	}
	b.runs = max(60, int(effort*runs))
	return b
}

// isAmple reports whether there are runs to spare for refinements.
func (b budget) isAmple() bool { return b.runs >= 1000 }

func (b budget) part(share float64) int { return max(1, int(share*float64(b.runs))) }

// replications sizes the samples of a climb, so that its runs leave some tries for each dimension.
func (b budget) replications(runs int) int {
	if !b.random {
		return 1
	}
	return max(1, runs/(60+12*min(b.dimensions, 60)))
}

func (b budget) climb(share, allowed float64) climb {
	runs := b.part(share)
	return climb{allowed: allowed, runs: runs, replications: b.replications(runs)}
}

// exam returns the nth exam's sample, which no climb has used.
func (b budget) exam(nth int, share, allowed float64) exam {
	e := exam{sample: sample{firstSearchReplication + 1<<29 + nth<<25, 1}, allowed: allowed}
	if b.random {
		e.count = min(b.part(share), 1<<25)
	}
	return e
}

// safety is the chance that a design which just passes the final exam meets its target in the report.
const safety = 0.998

// finalExam has a margin for its own sampling error and the report's: with n and m replications,
// the means differ by less than t × sd × √(1/n + 1/m). That assumes that they are near normal.
func (b budget) finalExam(nth int, allowed float64) exam {
	e := b.exam(nth, 0.005, allowed)
	if b.random {
		// However small the effort, it is as large as the report: a handful of runs can miss rare outages altogether.
		e.count = max(e.count, 6, int(min(b.fresh, mostReplications)))
		t := distuv.StudentsT{Sigma: 1, Nu: float64(e.count - 1)}.Quantile(safety)
		e.margin = t * math.Sqrt(1/float64(e.count)+1/b.fresh)
	}
	return e
}

// settleSteps is how many looks are spent on closing in on a target.
func (b budget) settleSteps() int {
	if !b.random {
		return min(30, 3+b.runs/200)
	}
	return min(6, 2+b.runs/1000)
}

// The horizon that stands in for a much longer one, in the search alone.
const shortWarmup, shortPeriods = 200, 3200

// searchScenario returns the scenario itself or, if it is very long and one stretch of it is like
// another, a shorter one: many short runs tell as much as a long one, and a race can stop between them.
func searchScenario(sc *scenario.Scenario) *scenario.Scenario {
	if sc.Periods < 2*shortPeriods || !steady(sc) || longestMemory(sc) > shortWarmup/2 {
		return sc
	}
	short := *sc
	short.Warmup, short.Periods = shortWarmup, shortPeriods
	return &short
}

// steady reports whether nothing in a scenario is tied to a date, so that its horizon could be any.
func steady(sc *scenario.Scenario) bool {
	dated := func(d *scenario.Downtime) bool { return d != nil && len(d.Periods) > 0 }
	for _, node := range sc.Nodes {
		if dated(node.Down) || slices.ContainsFunc(node.Lines, func(l scenario.Line) bool { return dated(l.Down) }) {
			return false
		}
		for _, row := range node.Stock {
			if row.OrderCost.ByPeriod != nil || row.Demand != nil && (drifts(row.Demand) || endsWithHorizon(row.Demand)) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(sc.Lanes, func(l scenario.Lane) bool { return dated(l.Down) || l.OrderCost.ByPeriod != nil })
}

func drifts(d *scenario.Demand) bool { return d.Trend != 0 || len(d.Steps) > 0 || d.Custom != nil }

func endsWithHorizon(d *scenario.Demand) bool {
	return d.Type == scenario.Series && !d.Resample && !d.Repeat
}

// longestMemory is the longest wait, season or repeated series, in periods.
func longestMemory(sc *scenario.Scenario) (periods int) {
	for i := range sc.Lanes {
		periods = max(periods, int(meanWait(&sc.Lanes[i])))
	}
	for _, node := range sc.Nodes {
		for _, row := range node.Stock {
			if d := row.Demand; d != nil {
				if periods = max(periods, len(d.Season)); d.Repeat {
					periods = max(periods, len(d.Values))
				}
			}
		}
	}
	return periods
}

// A meter tells of progress in steps of about a thousandth.
type meter struct {
	report func(done, total int)
	total  int64
	done   atomic.Int64
	mutex  sync.Mutex
}

func (m *meter) add(runs int) {
	if m.report != nil && m.done.Add(int64(runs))%(1+m.total/1000) < int64(runs) {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.report(int(min(m.done.Load(), m.total-1)), int(m.total))
	}
}
