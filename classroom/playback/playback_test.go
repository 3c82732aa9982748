package playback_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/classroom/playback"
	"github.com/scsim/scsim/internal/classtest"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

// A frame is built up from events, step by step. The engine's own closing rows judge where it ends.
func TestFramesEndWhereTheEngineDoes(t *testing.T) {
	starved, _, err := classroom.Adjust(classtest.Busy(t), classroom.Settings{{Control: classroom.Capacity, Value: 0.25}})
	if err != nil {
		t.Fatal(err)
	}
	for _, sc := range []*scenario.Scenario{classtest.Busy(t), starved, classtest.Example(t, "beer-game")} {
		for side, schedule := range []scenario.Schedule{scenario.Balanced, scenario.Synchronized} {
			alone := sc.Clone()
			alone.SetSchedule(schedule)
			sim, err := engine.New(alone)
			if err != nil {
				t.Fatal(err)
			}
			var closed *records.Period
			sim.Observe(func(p *records.Period) { closed = p })
			for before := sim.Costs(); sim.Step(); before = sim.Costs() {
				view, err := playback.Watch(t.Context(), sc, sim.Period())
				if err != nil {
					t.Fatal(err)
				}
				got := &view.Sides[side]
				if got.Opening.Costs != before || got.Closing.Costs != sim.Costs() {
					t.Errorf("%s, period %d: the running costs differ", sc.Name, closed.Number)
				}
				checkStock(t, got, sim.Layout(), closed)
				checkLines(t, got, closed)
				if _, err := json.Marshal(got); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}

func checkStock(t *testing.T, side *playback.Side, layout *scenario.Layout, p *records.Period) {
	t.Helper()
	onLane, seen := make([]float64, len(layout.Lanes)), make([]float64, len(layout.Nodes))
	for i, row := range p.Points {
		onHand, owed := side.Stock[i].OnHand[records.Ship], side.Stock[i].Owed[records.Ship]
		if !near(onHand, row.OnHand) && !math.IsInf(row.OnHand, 1) || !near(owed, row.Backlog) {
			t.Errorf("period %d, point %d: on hand %v and owed %v, want %v and %v", p.Number, i, onHand, owed, row.OnHand, row.Backlog)
		}
		if lane := layout.Points[i].Lane; lane != scenario.None {
			onLane[lane] += row.InTransit
		}
		seen[layout.Points[i].Node] += row.OrdersSeen
	}
	for _, token := range side.Tokens {
		if token.Kind == explain.Shipment && token.Arrives > p.Number {
			onLane[token.Lane] -= token.Quantity
		}
		explained := 0.0
		for _, why := range token.Why {
			explained += side.Reasons[why].Quantity
		}
		if !near(explained, token.Quantity) || side.Reasons[token.Why[0]].Kind != token.Kind {
			t.Errorf("period %d: %+v is explained as %v", p.Number, token, explained)
		}
	}
	if slices.ContainsFunc(onLane, func(gap float64) bool { return !near(gap, 0) }) {
		t.Errorf("period %d: the shipments shown miss what is in transit by %v", p.Number, onLane)
	}
	for node, series := range side.OrdersSeen {
		if series != nil && !near(series[p.Number-1], seen[node]) {
			t.Errorf("period %d: node %d saw %v, want %v", p.Number, node, series[p.Number-1], seen[node])
		}
	}
}

func checkLines(t *testing.T, side *playback.Side, p *records.Period) {
	t.Helper()
	for i, row := range p.Lines {
		line := side.Lines[i]
		if len(line.After.Jobs)+line.After.More != row.Jobs || row.Made > 0 && (line.Run.Made != row.Made || line.Run.Setup != row.Setup) {
			t.Errorf("period %d, line %d: got %+v, want %+v", p.Number, i, line, row)
		}
		for n, job := range line.After.Jobs {
			if why := side.Reasons[job.Why[0]]; job.Point != row.Queue[n].Point || why.Kind != explain.Job || why.Quantity < job.Left {
				t.Errorf("period %d, line %d: job %+v is explained by %q", p.Number, i, job, why.Text)
			}
		}
	}
}

func TestTheVerdictAndNotes(t *testing.T) {
	// Two shops sell 10 a period. In 4 periods they order twice each: together the line runs in
	// 2 separate periods (2 setups), and in turn in all 4 (1 setup).
	sc := classtest.Parse(t, `
version: 1
periods: 4
items: [{name: x}]
nodes:
  - {name: plant, role: facility, lines: [{makes: [{item: x, setup_cost: 100}]}], stock: [{item: x}]}
  - {name: a, role: retailer, stock: &shop [{item: x, demand: {type: constant, mean: 10}}]}
  - {name: b, role: retailer, stock: *shop}
lanes: [{from: plant, to: a}, {from: plant, to: b}]`)
	view, err := playback.Watch(t.Context(), sc, 1)
	if err != nil || !strings.HasSuffix(view.Verdict, "SO costs 100.0% more than BO.") || len(view.Notes) > 0 {
		t.Fatalf("got %+v, %v", view, err)
	}
	sc.Ordering.Cycle = 1
	if view, _ = playback.Watch(t.Context(), sc, 1); !strings.HasSuffix(view.Verdict, "cost the same.") || len(view.Notes) != 1 {
		t.Errorf("with a cycle of 1: %q, %q", view.Verdict, view.Notes)
	}
	if _, err := playback.Watch(t.Context(), sc, 5); !fault.Is(err) {
		t.Errorf("period 5 of 4: %v", err)
	}
}
