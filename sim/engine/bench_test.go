package engine_test

import (
	"context"
	"testing"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

func BenchmarkBareLoop(b *testing.B) {
	stream := demand.NewStream(1, 1, "bare loop")
	for b.Loop() {
		bareLoop(50, 2000, stream)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*51*2000), "ns/point-period")
}

func BenchmarkWarehouse(b *testing.B) {
	s := warehouseScenario(50, 1, 2000)
	sim := newSimulation(b, s)
	for b.Loop() {
		sim.Reset(1)
		sim.Run(context.Background())
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*51*2000), "ns/point-period")
}

func BenchmarkWarehouseFIFO(b *testing.B) {
	s := warehouseScenario(50, 1, 2000)
	s.Nodes[1].Allocation = ""
	sim := newSimulation(b, s)
	for b.Loop() {
		sim.Reset(1)
		sim.Run(context.Background())
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*51*2000), "ns/point-period")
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
	for b.Loop() {
		r++
		for _, s.Ordering.Schedule = range []scenario.Schedule{scenario.Balanced, scenario.Synchronized} {
			sim.Reload(s)
			sim.Reset(r)
			sim.Run(context.Background())
			sim.Costs()
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*2*26*60), "ns/point-period")
}
