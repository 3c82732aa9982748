// Package playback shows one period of a scenario, step by step, under balanced (BO) and
// synchronized (SO) ordering on the same demand, with the reason for all that happened in it.
package playback

import (
	"context"
	"fmt"
	"math"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A View is replication 1 of a scenario, stopped at one period. Nodes, stock points,
// lines and lanes are numbered as in the scenario's Layout.
type View struct {
	Periods int `json:"periods"`
	Warmup  int `json:"warmup"`
	Period  int `json:"period"`
	// Random is set where another seed would give another run.
	Random  bool    `json:"random"`
	Network Network `json:"network"`
	// Sides are BO and SO.
	Sides []Side `json:"sides"`
	// Verdict sets their total costs over the whole run against each other.
	Verdict string   `json:"verdict"`
	Notes   []string `json:"notes"`
}

// A Side is the run under one schedule.
type Side struct {
	Schedule scenario.Schedule `json:"schedule"`
	Label    string            `json:"label"`
	// OrdersSeen has, for each node that supplies others, the units that they ordered of it in every period of the run.
	OrdersSeen [][]float64 `json:"orders_seen"`
	// Opening and Closing are the figures so far at either end of the period, and Final those of the whole run.
	Opening Figures `json:"opening"`
	Closing Figures `json:"closing"`
	Final   Figures `json:"final"`
	Frame
}

// Figures are summed over the periods after the warm-up.
type Figures struct {
	Costs    records.Costs `json:"costs"`
	FillRate float64       `json:"fill_rate"`
	Setups   int           `json:"setups"`
}

// Watch runs a scenario under both schedules, and returns its view at a period.
func Watch(ctx context.Context, sc *scenario.Scenario, period int) (*View, error) {
	if period < 1 || period > sc.Periods {
		return nil, fault.Fault{Key: "period", Problem: fmt.Sprintf("cannot be %d", period), Remedy: fmt.Sprintf("choose one from 1 to %d", sc.Periods)}
	}
	variants := study.Schedules(sc)
	sim, err := engine.New(variants[0].Scenario)
	if err != nil {
		return nil, err
	}
	view := &View{Periods: sc.Periods, Warmup: sc.Warmup, Period: period, Random: sc.Random(), Network: networkOf(sc, sim.Layout())}
	for _, variant := range variants {
		if err := sim.Reload(variant.Scenario); err != nil {
			return nil, err
		}
		side, err := view.record(ctx, sim, variant)
		if err != nil {
			return nil, err
		}
		view.Sides = append(view.Sides, side)
	}
	view.Verdict = verdict(view.Sides[0].Final.Costs.Total, view.Sides[1].Final.Costs.Total)
	view.Notes = notes(variants[0].Scenario, variants[1].Scenario, sim.Layout())
	return view, nil
}

// record runs one side, and stretches the network's scales to fit it.
func (v *View) record(ctx context.Context, sim *engine.Simulation, variant study.Variant) (Side, error) {
	layout := sim.Layout()
	side := Side{Schedule: variant.Scenario.Ordering.Schedule, Label: variant.Label, OrdersSeen: make([][]float64, len(layout.Nodes))}
	for i, node := range layout.Nodes {
		if len(node.Outbound) > 0 {
			side.OrdersSeen[i] = make([]float64, v.Periods)
		}
	}
	past := newPast(variant.Scenario, layout, sim.Result())
	sim.Observe(func(p *records.Period) {
		for i, row := range p.Points {
			if row.OrdersSeen > 0 {
				side.OrdersSeen[layout.Points[i].Node][p.Number-1] += row.OrdersSeen
			}
			point := &v.Network.Points[i]
			point.Peak = max(point.Peak, finite(row.OnHand)+row.Sold+row.Used+row.Shipped)
		}
		if p.Number == v.Period {
			side.Frame = past.frame(p)
		} else if p.Number < v.Period {
			past.add(p)
		}
	})
	defer sim.Observe(nil)
	for _, stop := range []struct {
		period  int
		figures *Figures
	}{{v.Period - 1, &side.Opening}, {v.Period, &side.Closing}, {v.Periods, &side.Final}} {
		if err := sim.RunFor(ctx, stop.period-sim.Period()); err != nil {
			return Side{}, err
		}
		*stop.figures = figuresOf(sim.Result())
	}
	return side, nil
}

func figuresOf(r records.Result) Figures {
	f := Figures{Costs: r.Costs, FillRate: r.FillRate}
	for _, line := range r.Lines {
		f.Setups += line.Setups
	}
	return f
}

// finite shows a supplier's endless stock as none, which JSON can hold.
func finite(stock float64) float64 {
	if math.IsInf(stock, 0) {
		return 0
	}
	return stock
}

func verdict(balanced, synchronized float64) string {
	const opening = "Over the whole run, on this demand, "
	word, gap := "more", synchronized-balanced
	if gap < 0 {
		word, gap = "less", -gap
	}
	switch {
	case gap <= 1e-9*balanced:
		return opening + "SO and BO cost the same."
	case balanced == 0:
		return opening + "only SO costs anything."
	}
	percent := table.FormatPercent(gap/balanced, max(1, table.Decimals(100*gap/balanced, 1)))
	return opening + "SO costs " + percent + " " + word + " than BO."
}

func notes(balanced, synchronized *scenario.Scenario, layout *scenario.Layout) []string {
	same := true
	for lane := range layout.Lanes {
		same = same && layout.Review(balanced, lane) == layout.Review(synchronized, lane)
	}
	notes := []string{}
	if same {
		notes = append(notes, "BO and SO are the same here. They differ where two or more buyers share a supplier and a cycle of 2 or more.")
	}
	return append(append(notes, balanced.SetSchedule(scenario.Balanced)...), balanced.Warnings()...)
}
