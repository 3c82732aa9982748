package engine_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// forEachNetwork checks a property on generated networks. A failure names its seed: -run 'TestName/seed=7$' replays it.
func forEachNetwork(t *testing.T, count int, check func(t *testing.T, seed uint64)) {
	if testing.Short() {
		count /= 10
	}
	for seed := range uint64(count) {
		if !t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { check(t, seed) }) {
			return
		}
	}
}

// same compares every figure exactly, NaN included.
func same(a, b records.Result) bool { return fmt.Sprint(a) == fmt.Sprint(b) }

func TestTheBooksBalanceInEveryPeriod(t *testing.T) {
	forEachNetwork(t, 400, func(t *testing.T, seed uint64) {
		s := generate(seed, seed%2 == 0)
		sim := newSimulation(t, s)
		audit := newAuditor(t, s, sim.Layout(), sim.Result())
		sim.Observe(audit.check)
		audit.close(finish(sim))
	})
}

func TestWatchingChangesNothing(t *testing.T) {
	forEachNetwork(t, 200, func(t *testing.T, seed uint64) {
		s := generate(seed, seed%2 == 0)
		watched := newSimulation(t, s)
		for period := 0; watched.Step(); period++ {
			watched.Observe(nil)
			if period%7 < 4 {
				watched.Observe(func(*records.Period) {})
			}
		}
		if got, want := watched.Result(), run(t, s); !same(got, want) {
			t.Errorf("watched: %+v\nunwatched: %+v", got.Costs, want.Costs)
		}
	})
}

func TestAReusedSimulationRunsLikeANewOne(t *testing.T) {
	forEachNetwork(t, 100, func(t *testing.T, seed uint64) {
		s := generate(seed, false)
		sim := newSimulation(t, s)
		for _, changed := range []*scenario.Scenario{s, withOtherRules(s), s, generate(seed+1, false)} {
			if err := sim.Reload(changed); err != nil {
				t.Fatal(err)
			}
			want := run(t, changed)
			if !same(finish(sim), want) {
				t.Fatal("the results differ after Reload")
			}
			sim.Reset(2)
			for range 11 {
				sim.Step()
			}
			if sim.Reset(1); !same(finish(sim), want) {
				t.Fatal("the results differ after Reset")
			}
		}
	})
}

// withOtherRules changes much of a scenario, but none of its names.
func withOtherRules(s *scenario.Scenario) *scenario.Scenario {
	s = s.Clone()
	s.Periods += 7
	s.Ordering = scenario.Ordering{Schedule: scenario.Synchronized, Cycle: 3}
	for i := range s.Lanes {
		l := &s.Lanes[i]
		l.LeadTime, l.PromisedTime, l.OrderDelay, l.Down, l.HoldingCost = scenario.FixedLeadTime(i%3), 0, i%2, nil, 0
	}
	for i := range s.Nodes {
		s.Nodes[i].Down = nil
		for j := range s.Nodes[i].Stock {
			row := &s.Nodes[i].Stock[j]
			row.Policy, row.Unmet, row.Review = nil, "", nil
			if row.Demand != nil && row.Demand.Mean != nil {
				*row.Demand.Mean++
			} else {
				row.Demand = nil
			}
		}
	}
	return s
}

func TestTightLevelsNeverRunShortAndNoLowerOnesWouldDo(t *testing.T) {
	forEachNetwork(t, 100, func(t *testing.T, seed uint64) {
		s := generate(seed, true)
		layout := newSimulation(t, s).Layout()
		var tight []int
		for i, p := range layout.Points {
			row := layout.Stock(s, i)
			switch {
			case p.Lane == scenario.None:
			case (uint64(i)+seed)%3 > 0:
				row.Policy, row.Initial = &scenario.Policy{Type: scenario.OrderUpTo, Level: scenario.Level{Rule: scenario.Tight}}, nil
				tight = append(tight, i)
			case row.Policy != nil && row.Policy.Type == scenario.EchelonOrderUpTo:
				row.Policy = nil // its opening stock would depend on the levels being sought
			}
		}
		_, atTight := trace(t, s)
		found := run(t, s).Points
		setLevel := func(i int, level float64) { layout.Stock(s, i).Policy.Level = scenario.FixedLevel(level) }
		for _, i := range tight {
			setLevel(i, 2*found[i].Level+1000)
		}
		_, atAmple := trace(t, s)
		for k, i := range tight {
			if runsShort(i, atTight, atAmple) {
				t.Fatalf("point %d ran short at its tight level %v", i, found[i].Level)
			}
			// A material's deficit includes its customers' backlog, which lead time 0 may yet clear.
			if k > 2 || found[i].Level < 1e-6 || layout.Stock(s, i).Demand != nil && s.Nodes[layout.Points[i].Node].Lines != nil {
				continue
			}
			setLevel(i, 0.999*found[i].Level)
			if _, below := trace(t, s); !runsShort(i, below, atAmple) {
				t.Fatalf("point %d is never short just below its tight level %v", i, found[i].Level)
			}
			setLevel(i, 2*found[i].Level+1000)
		}
	})
}

// runsShort reports whether a point ever owed, lost a sale, or gave its lines less than ample stock would have.
func runsShort(point int, periods, atAmple []records.Period) bool {
	for i, p := range periods {
		if row := p.Points[point]; row.Backlog > 0 || row.Lost > 0 || !near(row.Used, atAmple[i].Points[point].Used, 1e-8) {
			return true
		}
	}
	return false
}

func TestReplicationsAreTheSameOnAnyNumberOfWorkers(t *testing.T) {
	s := generate(3, false)
	sim := newSimulation(t, s)
	for _, workers := range []int{1, 2, 7} {
		next, totals := 5, map[float64]bool{}
		err := engine.Replicate(context.Background(), s, engine.Replications{First: 5, Count: 150, Workers: workers}, func(replication int, got records.Result) error {
			if sim.Reset(next); replication != next || !same(got, finish(sim)) {
				return fmt.Errorf("result %d is not that of replication %d alone", replication, next)
			}
			next++
			totals[got.Costs.Total] = true
			return nil
		})
		if err != nil || len(totals) != 150 {
			t.Errorf("%d workers: %d different totals, error %v", workers, len(totals), err)
		}
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	for _, name := range []string{"paper-balanced", "paper-tight"} {
		s := loadCase(t, name)
		ctx, cancel := context.WithCancel(context.Background())
		cancel()
		if sim := newSimulation(t, s); sim.Run(ctx) != context.Canceled || sim.Period() != 0 {
			t.Errorf("%s ran to period %d", name, sim.Period())
		}
	}
}

func TestAPeriodAllocatesNothing(t *testing.T) {
	forEachNetwork(t, 40, func(t *testing.T, seed uint64) {
		sim := newSimulation(t, generate(seed, false))
		// The first run, which AllocsPerRun leaves out, grows the queues.
		allocations := testing.AllocsPerRun(1, func() {
			for sim.Reset(1); sim.Step(); {
			}
		})
		if allocations > 0 {
			t.Errorf("a run allocates %v times", allocations)
		}
	})
}

func loadCase(t failer, name string) *scenario.Scenario {
	s, err := scenario.Load("testdata/cases/" + name + ".yaml")
	if err != nil {
		t.Fatal(err)
	}
	return s
}
