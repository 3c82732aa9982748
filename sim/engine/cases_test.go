package engine_test

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// The expected costs and traces come from an independent implementation of the model.
// The totals of six also agree with stockpyl, as their scenarios' first lines say.
func TestCasesMatchAnIndependentImplementation(t *testing.T) {
	paths, _ := filepath.Glob("testdata/cases/*.yaml")
	if len(paths) < 12 {
		t.Fatalf("found only %d cases", len(paths))
	}
	for _, path := range paths {
		stem := strings.TrimSuffix(path, ".yaml")
		t.Run(filepath.Base(stem), func(t *testing.T) {
			s, err := scenario.Load(path)
			if err != nil {
				t.Fatal(err)
			}
			checkFigures(t, run(t, s), stem+".expected.json")
			checkTrace(t, s, stem+".trace.csv")
		})
	}
}

func checkFigures(t *testing.T, got records.Result, path string) {
	var want struct {
		Costs    records.Costs `json:"costs"`
		FillRate float64       `json:"fill_rate"`
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(data, &want); err != nil {
		t.Fatal(err)
	}
	if !sameCosts(got.Costs, want.Costs, 1e-6) || !near(got.FillRate, want.FillRate, 1e-6) {
		t.Errorf("got %+v at fill rate %v, want %+v", got.Costs, got.FillRate, want)
	}
}

func checkTrace(t *testing.T, s *scenario.Scenario, path string) {
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	header, rows := rows[0], rows[1:]
	layout, periods := trace(t, s)
	for _, period := range periods {
		for i, got := range period.Points {
			node := s.Nodes[layout.Points[i].Node]
			if node.Role == scenario.Supplier {
				continue
			}
			row := rows[0]
			rows = rows[1:]
			if row[0] != strconv.Itoa(period.Number) || row[1] != node.Name || row[2] != layout.Stock(s, i).Item {
				t.Fatalf("expected row %v, but came to point %d in period %d", row[:3], i, period.Number)
			}
			for column, value := range []float64{got.Demand, got.Lost, got.Ordered, got.Produced, got.Shipped, got.OnHand, got.Backlog} {
				if want, _ := strconv.ParseFloat(row[3+column], 64); !near(value, want, 1e-6) {
					t.Fatalf("%v: %s is %v, want %v", row[:3], header[3+column], value, want)
				}
			}
		}
	}
	if len(rows) > 0 {
		t.Errorf("%d rows of the trace were never reached", len(rows))
	}
}

func near(a, b, tolerance float64) bool {
	return math.Abs(a-b) <= tolerance*max(1, math.Abs(a), math.Abs(b))
}

func sameCosts(a, b records.Costs, tolerance float64) bool {
	return near(a.Production, b.Production, tolerance) && near(a.Inventory, b.Inventory, tolerance) &&
		near(a.Transport, b.Transport, tolerance) && near(a.Ordering, b.Ordering, tolerance) &&
		near(a.Shortage, b.Shortage, tolerance) && near(a.Total, b.Total, tolerance)
}

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
}

func newSimulation(t failer, s *scenario.Scenario) *engine.Simulation {
	t.Helper()
	sim, err := engine.New(s)
	if err != nil {
		t.Fatal(err)
	}
	return sim
}

func finish(sim *engine.Simulation) records.Result {
	for sim.Step() {
	}
	return sim.Result()
}

func run(t failer, s *scenario.Scenario) records.Result {
	t.Helper()
	return finish(newSimulation(t, s))
}

// trace runs a scenario and keeps the records of every period.
func trace(t failer, s *scenario.Scenario) (*scenario.Layout, []records.Period) {
	t.Helper()
	sim := newSimulation(t, s)
	var periods []records.Period
	sim.Observe(func(p *records.Period) {
		periods = append(periods, records.Period{Number: p.Number, Points: slices.Clone(p.Points), Lines: slices.Clone(p.Lines), Events: slices.Clone(p.Events)})
	})
	finish(sim)
	return sim.Layout(), periods
}
