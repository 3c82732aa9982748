package engine_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

func against(b *testing.B, pointPeriods int, work func()) {
	stream := demand.NewStream(1, 1, "bare loop")
	var ratios, times, bares []float64
	for b.Loop() {
		start := time.Now()
		bareLoop(50, 500, stream)
		bare := float64(time.Since(start)) / (51 * 500)
		start = time.Now()
		work()
		own := float64(time.Since(start)) / float64(pointPeriods)
		ratios, times, bares = append(ratios, own/bare), append(times, own), append(bares, bare)
	}
	slices.Sort(ratios)
	slices.Sort(times)
	slices.Sort(bares)
	b.ReportMetric(ratios[len(ratios)/2], "x")
	b.ReportMetric(times[len(ratios)/50], "best-ns")
	b.ReportMetric(bares[len(ratios)/50], "best-bare")
}

func BenchmarkWarehouse(b *testing.B) {
	s := warehouseScenario(50, 1, 500)
	sim := newSimulation(b, s)
	r := 0
	against(b, 51*500, func() {
		r++
		sim.Reset(r)
		sim.Run(context.Background())
	})
}

func BenchmarkPaper(b *testing.B) {
	s := loadCase(b, "paper-balanced")
	for i := range s.Nodes {
		for j := range s.Nodes[i].Stock {
			if d := s.Nodes[i].Stock[j].Demand; d != nil {
				*d = scenario.Demand{Type: scenario.Normal, Mean: new(d.Values[0]), SD: new(100.0)}
			}
		}
	}
	sim := newSimulation(b, s)
	r := 0
	against(b, 8*26*60, func() {
		for range 4 {
			r++
			for _, s.Ordering.Schedule = range []scenario.Schedule{scenario.Balanced, scenario.Synchronized} {
				sim.Reload(s)
				sim.Reset(r)
				sim.Run(context.Background())
				sim.Costs()
			}
		}
	})
}
