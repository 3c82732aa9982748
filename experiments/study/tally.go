package study

import (
	"cmp"
	"math"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A tally gathers the replications of one scenario. Stock points and lanes, which
// are many, keep only sums.
type tally struct {
	scenario *scenario.Scenario
	layout   *scenario.Layout

	costs            costSamples
	fillRate, demand stats.Sample
	nodes            []nodeTally
	lines            []lineTally
	vehicles         []vehicleTally
	echelons         []echelonTally
	points           []records.PointResult
	lanes            []records.Costs

	// critical keeps Student's quantile for each size of sample: it is slow, and a large network needs thousands.
	critical map[int]float64
}

type nodeTally struct {
	costs    costSamples
	fillRate stats.Sample
}

type lineTally struct{ utilisation, setups, setupCost stats.Sample }

type vehicleTally struct{ hired, fullness stats.Sample }

type echelonTally struct{ orders, bullwhip stats.Sample }

func newTally(sc *scenario.Scenario, layout *scenario.Layout) *tally {
	return &tally{
		scenario: sc, layout: layout, critical: map[int]float64{},
		nodes:    make([]nodeTally, len(layout.Nodes)),
		lines:    make([]lineTally, len(layout.Lines)),
		vehicles: make([]vehicleTally, len(sc.Vehicles)),
		points:   make([]records.PointResult, len(layout.Points)),
		lanes:    make([]records.Costs, len(layout.Lanes)),
	}
}

func (t *tally) count() int { return t.fillRate.N() }

func (t *tally) add(r *records.Result) {
	t.costs.add(&r.Costs)
	t.fillRate.Add(r.FillRate)
	t.demand.Add(r.Demand.Mean)
	for i := range r.Nodes {
		t.nodes[i].costs.add(&r.Nodes[i])
		t.addPoints(i, r.Points)
	}
	for i, line := range r.Lines {
		t.lines[i].utilisation.Add(line.Utilisation)
		t.lines[i].setups.Add(float64(line.Setups))
		t.lines[i].setupCost.Add(line.SetupCost)
	}
	for i := range r.Lanes {
		t.lanes[i] = t.lanes[i].Plus(r.Lanes[i].Costs)
	}
	for i, vehicle := range r.Vehicles {
		t.vehicles[i].hired.Add(vehicle.Hired)
		if vehicle.Hired > 0 {
			t.vehicles[i].fullness.Add(vehicle.Fullness)
		}
	}
	if t.echelons == nil {
		t.echelons = make([]echelonTally, len(r.Echelons))
	}
	for i, echelon := range r.Echelons {
		t.echelons[i].orders.Add(echelon.Orders.Mean)
		if defined(echelon.Bullwhip) {
			t.echelons[i].bullwhip.Add(echelon.Bullwhip)
		}
	}
}

func defined(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func (t *tally) addPoints(node int, points []records.PointResult) {
	var demand, late float64
	first := t.layout.Nodes[node].FirstPoint
	for i := first; i < first+len(t.scenario.Nodes[node].Stock); i++ {
		sum, p := &t.points[i], &points[i]
		sum.Costs = sum.Costs.Plus(p.Costs)
		sum.Level += p.Level
		sum.Demand += p.Demand
		sum.Late += p.Late
		sum.Lost += p.Lost
		sum.MeanOnHand += p.MeanOnHand
		sum.MeanBacklog += p.MeanBacklog
		sum.Orders += p.Orders
		sum.Produced += p.Produced
		demand, late = demand+p.Demand, late+p.Late
	}
	if demand > 0 {
		t.nodes[node].fillRate.Add(1 - late/demand)
	}
}

func (t *tally) summary() *Summary {
	sc := t.scenario
	s := &Summary{
		FormatVersion: FormatVersion, Name: sc.Name, Ordering: cmp.Or(sc.Ordering.Schedule, scenario.EveryPeriod),
		Periods: sc.Periods, Warmup: sc.Warmup, Seed: sc.Seed,
		Replications: t.count(), Exact: !sc.Random(), Confidence: stats.Confidence,
		Costs: t.costs.means(), CostsInterval: t.costIntervals(&t.costs),
		FillRate: t.fillRate.Mean(), FillRateInterval: t.shareInterval(t.fillRate), Demand: t.demand.Mean(),
		Echelons: []Echelon{}, Nodes: []Node{}, Lines: []Line{}, Vehicles: []Vehicle{},
		StockPoints: t.stockPoints(), Lanes: []Lane{},
		Scenario: sc, Layout: t.layout,
	}
	for i, e := range t.echelons {
		s.Echelons = append(s.Echelons, Echelon{i + 1, e.orders.Mean(), meanIfAny(e.bullwhip), t.interval(e.bullwhip)})
	}
	for i := range t.nodes {
		n := &t.nodes[i]
		s.Nodes = append(s.Nodes, Node{
			Name: sc.Nodes[i].Name, Role: sc.Nodes[i].Role, Echelon: t.layout.Nodes[i].Echelon,
			Costs: n.costs.means(), CostsInterval: t.costIntervals(&n.costs),
			FillRate: meanIfAny(n.fillRate), FillRateInterval: t.shareInterval(n.fillRate),
		})
	}
	for i, l := range t.lines {
		s.Lines = append(s.Lines, Line{
			Node: sc.Nodes[t.layout.Lines[i].Node].Name, Line: t.layout.Lines[i].Row + 1,
			Utilisation: l.utilisation.Mean(), UtilisationInterval: t.shareInterval(l.utilisation),
			Setups: l.setups.Mean(), SetupsInterval: t.interval(l.setups), SetupCost: l.setupCost.Mean(),
		})
	}
	for i, v := range t.vehicles {
		s.Vehicles = append(s.Vehicles, Vehicle{sc.Vehicles[i].Name, v.hired.Mean(), t.interval(v.hired), meanIfAny(v.fullness), t.shareInterval(v.fullness)})
	}
	for i, sum := range t.lanes {
		s.Lanes = append(s.Lanes, Lane{sc.Lanes[i].From, sc.Lanes[i].To, t.mean(sum)})
	}
	return s
}

func (t *tally) stockPoints() []StockPoint {
	points, n := make([]StockPoint, 0, len(t.points)), float64(t.count())
	for i, sum := range t.points {
		node := &t.scenario.Nodes[t.layout.Points[i].Node]
		if node.Role == scenario.Supplier {
			continue
		}
		points = append(points, StockPoint{
			Node: node.Name, Item: t.layout.Stock(t.scenario, i).Item, Costs: t.mean(sum.Costs),
			Level: sum.Level / n, MeanOnHand: sum.MeanOnHand / n, MeanBacklog: sum.MeanBacklog / n,
			Demand: sum.Demand / n, Late: sum.Late / n, Lost: sum.Lost / n,
			Orders: float64(sum.Orders) / n, Produced: sum.Produced / n,
		})
	}
	return points
}

func (t *tally) mean(sum records.Costs) records.Costs {
	return costsBy(func(e Element) float64 { return e.Of(sum) / float64(t.count()) })
}

func meanIfAny(s stats.Sample) *float64 {
	if s.N() == 0 {
		return nil
	}
	return new(s.Mean())
}

func (t *tally) interval(s stats.Sample) *stats.Interval {
	if s.N() < 2 {
		return nil
	}
	e := s.Estimate()
	if t.critical[s.N()] == 0 {
		t.critical[s.N()] = stats.Estimate{StdErr: 1, DF: e.DF}.Interval(stats.Confidence).High
	}
	half := t.critical[s.N()] * e.StdErr
	return &stats.Interval{Mean: e.Value, Low: e.Value - half, High: e.Value + half}
}

// shareInterval cuts an interval to the range of a share, which cannot lose it the truth.
func (t *tally) shareInterval(s stats.Sample) *stats.Interval {
	i := t.interval(s)
	if i != nil {
		i.Low, i.High = max(i.Low, 0), min(i.High, max(i.Mean, 1))
	}
	return i
}

func (t *tally) costIntervals(s *costSamples) *ByElement[stats.Interval] {
	if t.count() < 2 {
		return nil
	}
	return new(byElement(func(e Element) stats.Interval { return *t.interval(s[e]) }))
}
