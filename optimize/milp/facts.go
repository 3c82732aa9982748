package milp

import (
	"context"
	"math"
	"slices"

	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A series has a value for each period, at that period's own index. Index 0 stands for the time before period 1.
type series[T any] []T

// A run is what the model needs to know of one simulation under the scenario's own policies.
type run struct {
	// schedule is the top-level schedule that it ran under.
	schedule scenario.Schedule
	result   records.Result
	demand   []series[float64] // by point
	waiting  []series[float64] // by point: its due orders that had not left at the close
	ordered  []series[float64] // by point
	making   []series[int]     // by line: the point that it made for, or scenario.None
	// smallestRun is by line, and infinite if the line never ran.
	smallestRun []float64
}

func newSeries[T any](count, periods int) []series[T] {
	all := make([]series[T], count)
	for i := range all {
		all[i] = make(series[T], periods+1)
	}
	return all
}

func simulate(ctx context.Context, s *scenario.Scenario, schedule scenario.Schedule, replication int) (*run, error) {
	variant := *s
	variant.Ordering.Schedule = schedule
	sim, err := engine.New(&variant)
	if err != nil {
		return nil, err
	}
	points, lines := len(sim.Layout().Points), len(sim.Layout().Lines)
	r := &run{
		schedule: schedule, demand: newSeries[float64](points, s.Periods), waiting: newSeries[float64](points, s.Periods),
		ordered: newSeries[float64](points, s.Periods), making: newSeries[int](lines, s.Periods),
		smallestRun: slices.Repeat([]float64{math.Inf(1)}, lines),
	}
	sim.Reset(replication)
	sim.Observe(r.note)
	if err := sim.Run(ctx); err != nil {
		return nil, err
	}
	r.result = sim.Result()
	return r, nil
}

func (r *run) note(period *records.Period) {
	t := period.Number
	for p, row := range period.Points {
		r.demand[p][t], r.ordered[p][t] = row.Demand, row.Ordered
	}
	for l, row := range period.Lines {
		if r.making[l][t] = row.Point; row.Made > 0 {
			r.smallestRun[l] = min(r.smallestRun[l], row.Made)
		}
	}
	for _, event := range period.Events {
		if wait, ok := event.(records.Wait); ok {
			r.waiting[wait.Point][t] = wait.Owed
		}
	}
}

func (r *run) hadShortage() bool {
	return slices.ContainsFunc(r.result.Points, func(p records.PointResult) bool { return p.Late > 0 })
}

func (r *run) opensLike(other *run) bool {
	return slices.EqualFunc(r.result.Points, other.result.Points, func(a, b records.PointResult) bool {
		return a.Opening == b.Opening || math.Abs(a.Opening-b.Opening) <= policies.Tolerance*a.Opening
	})
}

// facts are all that a model is built from.
type facts struct {
	*scenario.Scenario
	layout      *scenario.Layout
	replication int
	// runs begin with the scenario as written, whose demand and opening stock the model takes.
	runs []*run
	// uses are, for each material's point, the products that draw on it.
	uses [][]use
	// upward lists the points that hold stock, each after all that it supplies.
	upward []int
}

type use struct {
	product int
	perUnit float64
}

func gather(ctx context.Context, s *scenario.Scenario, layout *scenario.Layout, replication int) (*facts, error) {
	f := &facts{Scenario: s, layout: layout, replication: replication, uses: make([][]use, len(layout.Points))}
	schedules := []scenario.Schedule{s.Ordering.Schedule}
	if schedules[0] == "" {
		schedules[0] = scenario.EveryPeriod
	}
	for _, schedule := range []scenario.Schedule{scenario.Balanced, scenario.Synchronized} {
		if schedule != schedules[0] {
			schedules = append(schedules, schedule)
		}
	}
	for _, schedule := range schedules {
		r, err := simulate(ctx, s, schedule, replication)
		if err != nil {
			return nil, err
		}
		f.runs = append(f.runs, r)
	}
	for p, at := range layout.Points {
		for i, material := range at.Materials {
			f.uses[material] = append(f.uses[material], use{p, s.Items[at.Item].BOM[i].Value})
		}
		if !f.isSupplier(p) {
			f.upward = append(f.upward, p)
		}
	}
	slices.SortStableFunc(f.upward, func(a, b int) int { return f.rank(a) - f.rank(b) })
	return f, nil
}

// rank puts a node's products before its materials, and both after the nodes that it supplies.
func (f *facts) rank(point int) int {
	at := &f.layout.Points[point]
	rank := 2 * f.layout.Nodes[at.Node].Echelon
	if at.Made {
		rank--
	}
	return rank
}

// covered returns the runs that the bound must hold for.
func (f *facts) covered() (runs []*run) {
	for _, r := range f.runs {
		if !r.hadShortage() && r.opensLike(f.runs[0]) {
			runs = append(runs, r)
		}
	}
	return runs
}

func (f *facts) row(point int) *scenario.Stock    { return f.layout.Stock(f.Scenario, point) }
func (f *facts) node(point int) *scenario.Node    { return &f.Nodes[f.layout.Points[point].Node] }
func (f *facts) isSupplier(point int) bool        { return f.node(point).Role == scenario.Supplier }
func (f *facts) opening(point int) float64        { return f.runs[0].result.Points[point].Opening }
func (f *facts) demand(point, period int) float64 { return f.runs[0].demand[point][period] }

// lane returns the lane that a bought item comes on.
func (f *facts) lane(point int) *scenario.Lane { return &f.Lanes[f.layout.Points[point].Lane] }

func (f *facts) line(line int) *scenario.Line {
	at := &f.layout.Lines[line]
	return &f.Nodes[at.Node].Lines[at.Row]
}

func loadOf(item *scenario.Item) float64 {
	if item.Load == nil {
		return 1
	}
	return *item.Load
}

func (f *facts) load(point int) float64 { return loadOf(&f.Items[f.layout.Points[point].Item]) }

func (f *facts) leadTime(point int) int {
	switch given := f.lane(point).LeadTime; {
	case given == nil:
		return 1
	case len(given.Values) > 0:
		return possibleLeadTimes(given)[0]
	default:
		return given.Periods
	}
}

// orderLag is how long after a point places an order it falls due.
func (f *facts) orderLag(point int) int { return f.lane(point).OrderDelay + f.lane(point).PromisedTime }

// underWay returns a point's goods by the period of their arrival, and its orders by the period in which they reach the sender.
func (f *facts) underWay(point int) (goods, orders series[float64]) {
	goods, orders = make(series[float64], f.Periods+1), make(series[float64], f.Periods+1)
	if f.layout.Points[point].Lane == scenario.None {
		return goods, orders
	}
	for _, u := range f.lane(point).UnderWay {
		if u.Item != f.row(point).Item {
			continue
		}
		for i, quantity := range u.Goods[:min(len(u.Goods), f.Periods)] {
			goods[i+1] += quantity
		}
		for i, quantity := range u.Orders[:min(len(u.Orders), f.Periods)] {
			orders[i+1] += quantity
		}
	}
	return goods, orders
}

func isDown(d *scenario.Downtime, period int) bool {
	return d != nil && slices.ContainsFunc(d.Periods, func(s scenario.Span) bool { return s.First <= period && period <= s.Last })
}

// blocked reports whether nothing can leave for a point.
func (f *facts) blocked(point, period int) bool {
	return isDown(f.lane(point).Down, period) || isDown(f.node(f.layout.Points[point].Source).Down, period)
}

func total(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}
