package experiments

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

func paperPlan(t testing.TB, replications int) *Plan {
	d := Paper()
	d.Replications = replications
	return mustPlan(t, d, nil)
}

// restless draws, scales and replaces the same fields, so that a worker has much to undo between cases.
const restless = `replications: 5
changes: [{scale: demand, by: 0.5..1.5}, {set: demand.cv, to: 0.1..0.3}, {scale: lead_time, by: 1..2}]
factors:
  - {name: policy, set: policy, nodes: [south], levels: [{type: min_max, min: 30, max: 80}, {type: min_max, min: 50, max: 80}]}
  - {name: "=top, max", scale: policy.max, levels: [1, 1..2]}
variants: [{name: as is}, {name: dear, changes: [{scale: vehicles.fixed_cost, by: 1..3, nodes: [north]}]}]`

func rowsOf(t testing.TB, plan *Plan, o RunOptions) string {
	t.Helper()
	var rows strings.Builder
	if err := plan.Run(t.Context(), &rows, o); err != nil {
		t.Fatal(err)
	}
	return rows.String()
}

func TestRunsDoNotDependOnWorkersOrPieces(t *testing.T) {
	for _, plan := range []*Plan{paperPlan(t, 3), planOf(t, restless)} {
		whole := rowsOf(t, plan, RunOptions{Workers: 1})
		if strings.Count(whole, "\n") != 2*plan.Cases() {
			t.Fatalf("%d cases gave\n%s", plan.Cases(), whole)
		}
		if rowsOf(t, plan, RunOptions{Workers: 7}) != whole {
			t.Error("seven workers differ from one")
		}
		if rowsOf(t, plan, RunOptions{Last: 7})+rowsOf(t, plan, RunOptions{First: 8}) != whole {
			t.Error("two pieces differ from the whole")
		}
	}
}

func TestEveryCaseWrittenOutRepeatsItsRow(t *testing.T) {
	for _, plan := range []*Plan{paperPlan(t, 2), planOf(t, restless)} {
		runs, err := plan.ReadRuns(strings.NewReader(string(plan.Header())+rowsOf(t, plan, RunOptions{Workers: 1})), 1)
		if err != nil {
			t.Fatal(err)
		}
		for range plan.Cases() {
			c, outcomes, err := runs.Next()
			if err != nil {
				t.Fatal(err)
			}
			for v, variant := range plan.Design().Variants {
				sc, err := scenario.Parse("case", []byte(written(t, caseOf(t, plan, c.Number, variant.Name))))
				if err != nil {
					t.Fatal(err)
				}
				sim, err := engine.New(sc)
				if err != nil || sim.Run(t.Context()) != nil {
					t.Fatal(err)
				}
				if o := outcomes[v]; sim.Costs().Total != o.Of(Total) || sim.Costs().Transport != o.Of(Transport) || sim.FillRate() != o.Of(FillRate) {
					t.Fatalf("case %d, %s: alone %+v, in the experiment %v", c.Number, variant.Name, sim.Costs(), o)
				}
			}
		}
	}
}

func TestMoreReplicationsKeepTheEarlierOnes(t *testing.T) {
	few, many := caseOf(t, paperPlan(t, 2), 2*5+2, ""), caseOf(t, paperPlan(t, 9), 9*5+2, "")
	if few.Name = many.Name; written(t, few) != written(t, many) {
		t.Error("replication 2 of cell 5 changed")
	}
}

// The ranges are those of the paper's tables 1 to 3 and its section 4.1.
func TestCasesFollowThePaper(t *testing.T) {
	plan := paperPlan(t, 10)
	header := "case,cv,pcf,replication,variant,production_cost,inventory_cost,transport_cost,ordering_cost,shortage_cost,total_cost,fill_rate\n"
	if plan.Cases() != 160 || string(plan.Header()) != header || len(plan.Warnings()) > 0 {
		t.Fatalf("%d cases, header %s, warnings %v", plan.Cases(), plan.Header(), plan.Warnings())
	}
	within := func(what string, x, low, high float64) {
		t.Helper()
		if x < low-1e-9 || x > high+1e-9 {
			t.Errorf("%s is %v, outside %v..%v", what, x, low, high)
		}
	}
	for number := 1; number <= 160; number += 7 {
		sc := caseOf(t, plan, number, "synchronized")
		cv, pcf := []float64{0.001, 0.01, 0.1, 0.3}[(number-1)/40], []float64{3, 4, 5, 7}[(number-1)/10%4]
		flow := map[string]float64{}
		for i, low := range []float64{1000, 1400, 1200} {
			for _, row := range sc.Nodes[3+i].Stock {
				within("mean demand", *row.Demand.Mean, low, low+100)
				within("cv", *row.Demand.SD / *row.Demand.Mean, cv, cv)
				within("a retailer's holding cost", row.HoldingCost, 5, 10)
				flow[row.Item] += *row.Demand.Mean
			}
		}
		for _, item := range sc.Items {
			within("load", *item.Load, 0.25, 0.85)
			for _, part := range item.BOM {
				within("bom", part.Value, 1, 3)
				flow[part.Name] += part.Value * flow[item.Name]
			}
		}
		for i, want := range []struct {
			lines, makes int
			unit, setup  Range
		}{{1, 2, Range{2, 3}, Range{250, 300}}, {2, 3, Range{5, 10}, Range{800, 900}}, {1, 2, Range{10, 15}, Range{700, 800}}} {
			within("lines", float64(len(sc.Nodes[i].Lines)), float64(want.lines), float64(want.lines))
			for _, line := range sc.Nodes[i].Lines {
				within("items", float64(len(line.Makes)), float64(want.makes), float64(want.makes))
				for _, m := range line.Makes {
					within("pcf", *m.Capacity/flow[m.Item], pcf, pcf+1)
					within("unit cost", m.UnitCost, want.unit.Low, want.unit.High)
					within("setup cost", m.SetupCost, want.setup.Low, want.setup.High)
				}
			}
		}
	}
}

// This only detects change: a seed must mean the same cases in every release.
func TestASeedKeepsItsCases(t *testing.T) {
	sc := caseOf(t, paperPlan(t, 10), 37, "")
	last := sc.Vehicles[2].UnitCost.ByName[6].Value
	if sc.Seed != 2083756354989204 || math.Abs(last-3.8157074482430553) > 1e-12 {
		t.Errorf("case 37 has seed %d, and its last draw is %v", sc.Seed, last)
	}
}

func TestTheNetworkCanBeResized(t *testing.T) {
	d := Paper()
	d.Factors = []Factor{{Name: "stores", Target: Target{Set: "network.retailers.count", Nodes: []string{"store2"}}, Levels: []Value{"1", "4"}}}
	d.Changes = []Change{{Target: Target{Scale: "network.products"}, By: "2"}, {Target: Target{Set: "network.facilities.lines"}, To: "3"}}
	d.Findings, d.Replications = nil, 1
	plan := mustPlan(t, d, nil)
	sc := caseOf(t, plan, 2, "")
	if len(sc.Nodes) != 9 || sc.Nodes[7].Name != "store2_4" || len(sc.Items) != 12 || len(sc.Nodes[2].Lines) != 3 || len(sc.Lanes) != 14 {
		t.Errorf("got\n%s", written(t, sc))
	}
	if rows := rowsOf(t, plan, RunOptions{Workers: 1}); !strings.Contains(rows, "\n2,4,1,synchronized,") {
		t.Errorf("got\n%s", rows)
	}
}

func TestAReadingChangesOnlyWhatItNames(t *testing.T) {
	plan := paperPlan(t, 1)
	readings, err := plan.Readings()
	if err != nil || len(readings) != 5 {
		t.Fatal(len(readings), err)
	}
	for variant, phase := range map[string]scenario.Phase{"balanced": 0, "synchronized": scenario.LastPhase} {
		want := caseOf(t, plan, 3, variant)
		want.Ordering.Phase = phase
		if written(t, caseOf(t, readings[1], 3, variant)) != written(t, want) {
			t.Errorf("last-period is wrong under %s", variant)
		}
	}
}

func TestTheReaderStopsAtTheFirstBadCase(t *testing.T) {
	plan := paperPlan(t, 1)
	lines := strings.SplitAfter(string(plan.Header())+rowsOf(t, plan, RunOptions{Last: 3}), "\n")
	sound := strings.Join(lines[:5], "")
	for name, tail := range map[string]string{
		"torn number":     lines[5] + lines[6][:len(lines[6])-1],
		"missing variant": lines[5],
		"repeated case":   lines[3] + lines[4],
		"extra column":    lines[5] + strings.Replace(lines[6], "\n", ",1\n", 1),
		"zeros":           strings.Repeat("\x00", 100_000),
	} {
		runs, err := plan.ReadRuns(strings.NewReader(sound+tail), 1)
		for err == nil {
			_, _, err = runs.Next()
		}
		if !errors.Is(err, ErrDamaged) || runs.Offset() != int64(len(sound)) {
			t.Errorf("%s: %v at %d, want damage at %d", name, err, runs.Offset(), len(sound))
		}
	}
}

type standingOrder struct{}

func (standingOrder) Order(policies.Stock) float64 { return 20 }

func TestAProgramsOwnPolicyRunsButIsNotWritten(t *testing.T) {
	d, err := load(t, "")
	plain := rowsOf(t, mustPlan(t, d, err), RunOptions{})
	d.Scenario.Nodes[3].Stock[0].Policy = &scenario.Policy{Custom: func() policies.Rule { return standingOrder{} }}
	if rowsOf(t, mustPlan(t, d, nil), RunOptions{}) == plain {
		t.Error("the policy was ignored")
	}
	if err := d.Write(io.Discard); err == nil {
		t.Error("the design was written without its policy")
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := paperPlan(t, 1_000_000).Run(ctx, io.Discard, RunOptions{Progress: func(int) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDrawingACaseAllocatesNothing(t *testing.T) {
	for _, plan := range []*Plan{paperPlan(t, 1), planOf(t, restless)} {
		in, _ := plan.design.instance(plan.changes(plan.Cells()-1, 1))
		if allocations := testing.AllocsPerRun(10, func() { in.become(7) }); allocations > 0 {
			t.Errorf("a case allocates %v times", allocations)
		}
	}
}

// BenchmarkPaper covers drawing a case, both its runs and their rows, on one worker.
func BenchmarkPaper(b *testing.B) {
	plan := paperPlan(b, 100)
	var rows bytes.Buffer
	for b.Loop() {
		rows.Reset()
		if err := plan.Run(b.Context(), &rows, RunOptions{Workers: 1}); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*plan.Cases())/plan.effort, "ns/stock-point-period")
}
