package tune

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/scenario"
)

const (
	// leastOrders is how often a cycle or a lot must come round in the periods that count.
	// Anything rarer would live on its opening stock, which costs nothing to acquire.
	leastOrders = 4
	// longestCycle bounds the cycles that are tried, however long the horizon.
	longestCycle = 400
	// largestLevel is the largest number that a scenario may hold, with room for sums.
	largestLevel = 1e14
)

// A space is all that the search may change in one scenario. It is read-only.
type space struct {
	// scenario is what the search simulates: the user's, over a shorter horizon if that is very long.
	scenario *scenario.Scenario
	layout   *scenario.Layout
	points   []point // as in the layout
	given    *design

	tuned   []int   // the stock points that have something to tune, customers first
	sellers []int   // those of them that have customers
	tiers   [][]int // those of them that stand equally far from the customers
	lotted  []int   // those that order in lots
	dialled []int   // those that have dials
	lanes   []int   // the lanes that carry anything
	// laneTiers are those lanes, by the echelon of their sender.
	laneTiers [][]int

	// leastSupplyCost is the least production and transport cost that the search takes at face value.
	leastSupplyCost float64
	// endurance, if not nil, is the scenario's long run.
	endurance *scenario.Scenario
	isSteady  bool
}

// A point is what the search knows of a stock point.
type point struct {
	flow
	// policy is the type of its policy, or empty if it has nothing to tune.
	policy scenario.PolicyType
	made   bool
	// throttles is set where too low a level would hold production below demand.
	throttles bool
	dials     []dial
	// wait is the periods from an order to its arrival, if the sender is not short.
	wait float64
	// lump is the most that a line makes or draws of it in one period.
	lump float64
	// drawers are the stock points that draw on it: its buyers, and its node's products.
	drawers []int
	tier    int // in space.tiers
	unit    float64
}

func newSpace(ctx context.Context, sc *scenario.Scenario, pilotRuns int) (*space, error) {
	sim, err := engine.New(sc)
	if err != nil {
		return nil, err
	}
	flows, err := measureFlows(ctx, sc, sim, pilotRuns)
	if err != nil {
		return nil, err
	}
	s := &space{scenario: sc, layout: sim.Layout(), points: make([]point, len(flows))}
	for _, i := range customersFirst(s.layout) {
		s.addPoint(i, flows[i])
	}
	s.addLumps()
	s.addLanes()
	s.isSteady = steady(sc)
	s.given = s.read(sim.Result().Points)
	s.leastSupplyCost = leastUnitCosts(sc, s.layout, flows) * float64(s.counted())
	return s, nil
}

func (s *space) counted() int { return s.scenario.Periods - s.scenario.Warmup }

func (s *space) row(point int) *scenario.Stock { return s.layout.Stock(s.scenario, point) }

func (s *space) addPoint(i int, f flow) {
	at, row, p := &s.layout.Points[i], s.row(i), &s.points[i]
	p.flow, p.made, p.unit = f, at.Made, f.grain()
	p.drawers = append(p.drawers, at.Buyers...)
	for _, material := range at.Materials {
		s.points[material].drawers = append(s.points[material].drawers, i)
	}
	if !at.Made && at.Lane == scenario.None || row.Policy != nil && row.Policy.Custom != nil {
		return
	}
	if p.policy = scenario.OrderUpTo; row.Policy != nil {
		p.policy, p.dials = row.Policy.Type, dialsOf(row.Policy)
	}
	if !at.Made {
		p.wait = meanWait(&s.scenario.Lanes[at.Lane])
	}
	p.throttles = s.throttles(i)

	if len(s.tuned) == 0 || tierOf(s.layout, i) != tierOf(s.layout, s.tuned[len(s.tuned)-1]) {
		s.tiers = append(s.tiers, nil)
	}
	p.tier = len(s.tiers) - 1
	s.tuned, s.tiers[p.tier] = append(s.tuned, i), append(s.tiers[p.tier], i)
	if row.Demand != nil {
		s.sellers = append(s.sellers, i)
	}
	if p.policy == scenario.MinMax || row.Policy != nil && row.Policy.Quantity != nil {
		s.lotted = append(s.lotted, i)
	}
	if len(p.dials) > 0 {
		s.dialled = append(s.dialled, i)
	}
}

func meanWait(lane *scenario.Lane) float64 {
	lead := 1.0
	if given := lane.LeadTime; given != nil {
		lead = float64(given.Periods)
		if len(given.Values) > 0 {
			lead = meanLeadTime(given)
		}
	}
	return lead + float64(lane.OrderDelay+lane.PromisedTime)
}

func meanLeadTime(table *scenario.LeadTime) float64 {
	values := make([]float64, len(table.Values))
	for i, periods := range table.Values {
		values[i] = float64(periods)
	}
	return stat.Mean(values, table.Weights)
}

func (s *space) addLumps() {
	for _, line := range s.layout.Lines {
		for nth, product := range line.Makes {
			capacity := valueOr(s.scenario.Nodes[line.Node].Lines[line.Row].Makes[nth].Capacity, 0)
			s.points[product].lump = max(s.points[product].lump, capacity)
			at := &s.layout.Points[product]
			for part, material := range at.Materials {
				s.points[material].lump = max(s.points[material].lump, capacity*s.scenario.Items[at.Item].BOM[part].Value)
			}
		}
	}
}

func (s *space) addLanes() {
	for lane, l := range s.layout.Lanes {
		if len(l.Points) == 0 {
			continue
		}
		echelon := s.layout.Nodes[l.From].Echelon
		for len(s.laneTiers) <= echelon {
			s.laneTiers = append(s.laneTiers, nil)
		}
		s.lanes, s.laneTiers[echelon] = append(s.lanes, lane), append(s.laneTiers[echelon], lane)
	}
	s.laneTiers = slices.DeleteFunc(s.laneTiers, func(lanes []int) bool { return lanes == nil })
}

// dimensions counts the numbers that may change.
func (s *space) dimensions() int {
	return len(s.tuned) + len(s.lotted) + 2*len(s.dialled) + len(s.lanes)
}

func (s *space) mostCycle(lane int) int {
	return max(1, s.given.reviews[lane].Cycle, min(longestCycle, s.counted()/leastOrders))
}

func (s *space) mostLot(i int) float64 {
	p := &s.points[i]
	return max(p.unit, s.given.stock[i].lot, math.Floor(p.mean*float64(s.counted())/leastOrders/p.unit)*p.unit)
}

// exposure is how many periods a stock point's level must last.
func (s *space) exposure(d *design, i int) float64 {
	if s.points[i].made {
		return 1
	}
	return max(1, float64(d.reviews[s.layout.Points[i].Lane].Cycle-1)+s.points[i].wait)
}

// spread is the standard deviation of a stock point's flow over its exposure,
// with a little of the mean so that it is not zero for steady demand.
func (s *space) spread(d *design, i int) float64 {
	p := &s.points[i]
	return math.Sqrt(p.variance*s.exposure(d, i)) + 0.02*p.mean
}

// stride returns a step for a level: with reach 0 the least that is worth trying, with reach 1
// the most, and in between a geometric mean. So one reach suits stock points of every size.
func (s *space) stride(d *design, i int, reach float64) float64 {
	p, spread := &s.points[i], s.spread(d, i)
	least := max(p.unit, 0.04*spread)
	most := max(least, 3*spread, p.mean*s.exposure(d, i), math.Abs(d.stock[i].level), min(p.lump, 10*p.mean))
	return least * math.Pow(most/least, reach)
}
