package speed

import (
	"io"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

const (
	stores          = 50
	warehousePoints = stores + 1
	// paperPointPeriods is the work in one case of the paper: two runs of 26 stock points for 60 periods.
	paperPointPeriods = 2 * 26 * 60
)

func timed(work func()) float64 {
	start := time.Now()
	work()
	return float64(time.Since(start))
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// inTurns times two jobs alternately, so that a machine whose speed wanders treats them alike.
// It returns the medians of the second's time in nanoseconds, and of that over the first's.
func inTurns(b *testing.B, first, second func()) (nanoseconds, ratio float64) {
	var times, ratios []float64
	for b.Loop() {
		base, own := timed(first), timed(second)
		times, ratios = append(times, own), append(ratios, own/base)
	}
	b.ReportMetric(0, "ns/op")
	return median(times), median(ratios)
}

// againstBareLoop reports a job's time for each stock-point period, beside the bare loop doing as many.
func againstBareLoop(b *testing.B, pointPeriods int, work func()) {
	stream := demand.NewStream(1, 1, "bare loop")
	nanoseconds, ratio := inTurns(b, func() { bareLoop(stores, pointPeriods/warehousePoints, stream) }, work)
	b.ReportMetric(nanoseconds/float64(pointPeriods), "ns/point-period")
	b.ReportMetric(nanoseconds/float64(pointPeriods)/ratio, "bare-ns/point-period")
	b.ReportMetric(ratio, "×bare")
}

func runner(b *testing.B, s *scenario.Scenario) func() {
	sim, replication := newSimulation(b, s), 0
	return func() {
		replication++
		replicate(b, sim, replication)
	}
}

func experimenter(b *testing.B, perCell, workers int) func() {
	design := experiments.Paper()
	design.Replications = perCell
	plan, err := design.Plan()
	if err != nil {
		b.Fatal(err)
	}
	return func() {
		if err := plan.Run(b.Context(), io.Discard, experiments.RunOptions{Workers: workers}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkWarehouse(b *testing.B) {
	const periods = 1000
	b.Run("engine", func(b *testing.B) {
		againstBareLoop(b, warehousePoints*periods, runner(b, warehouseScenario(stores, 1, periods)))
	})
	b.Run("period", func(b *testing.B) {
		sim := newSimulation(b, warehouseScenario(stores, 1, 1e9))
		b.ReportAllocs()
		for b.Loop() {
			sim.Step()
		}
	})
}

func BenchmarkExperiment(b *testing.B) {
	againstBareLoop(b, 1600*paperPointPeriods, experimenter(b, 100, 1))
}

func BenchmarkTwoWorkers(b *testing.B) {
	b.Run("experiment", func(b *testing.B) {
		_, ratio := inTurns(b, experimenter(b, 500, 2), experimenter(b, 500, 1))
		b.ReportMetric(ratio, "×faster")
	})
	// Two bare loops share nothing, so they show what the machine allows.
	b.Run("bare", func(b *testing.B) {
		loop := func() { bareLoop(stores, 500_000, demand.NewStream(1, 1, "bare loop")) }
		_, ratio := inTurns(b, func() {
			var both sync.WaitGroup
			both.Go(loop)
			both.Go(loop)
			both.Wait()
		}, func() { loop(); loop() })
		b.ReportMetric(ratio, "×faster")
	})
}

func BenchmarkTenTimes(b *testing.B) {
	// With no deliveries to the warehouse, its orders pile up for ever.
	starved := func(periods int) *scenario.Scenario {
		s := warehouseScenario(stores, 1, periods)
		s.Nodes[1].Allocation = scenario.FIFO
		s.Lanes[0].Down = &scenario.Downtime{Periods: []scenario.Span{{First: 1, Last: periods}}}
		return s
	}
	for _, c := range []struct {
		name string
		job  func(b *testing.B, scale int) func()
	}{
		{"periods", func(b *testing.B, n int) func() { return runner(b, warehouseScenario(stores, 1, 2000*n)) }},
		{"nodes=50", func(b *testing.B, n int) func() { return runner(b, warehouseScenario(50*n, 1, 2000)) }},
		{"nodes=500", func(b *testing.B, n int) func() { return runner(b, warehouseScenario(500*n, 1, 500)) }},
		{"items=1", func(b *testing.B, n int) func() { return runner(b, warehouseScenario(stores, n, 2000)) }},
		{"items=10", func(b *testing.B, n int) func() { return runner(b, warehouseScenario(stores, 10*n, 500)) }},
		{"cases", func(b *testing.B, n int) func() { return experimenter(b, 20*n, 1) }},
		{"backlog", func(b *testing.B, n int) func() { return runner(b, starved(2000*n)) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			// Ten small jobs against one large, since an interruption is likelier to hit the longer turn.
			small := c.job(b, 1)
			_, ratio := inTurns(b, func() {
				for range 10 {
					small()
				}
			}, c.job(b, 10))
			b.ReportMetric(10*ratio, "×longer")
		})
	}
}

func BenchmarkBillionVans(b *testing.B) {
	withVans := func(capacity float64) func() {
		s := warehouseScenario(stores, 1, 1000)
		s.Vehicles = []scenario.Vehicle{{Name: "van", Capacity: capacity, FixedCost: scenario.Price{Flat: 1}}}
		return runner(b, s)
	}
	_, ratio := inTurns(b, withVans(storeMean/3), withVans(storeMean/1e9))
	b.ReportMetric(ratio, "×three-vans")
}
