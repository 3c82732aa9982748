// Package trace writes what every stock point did in every period, as CSV.
// Rows are written as they happen, so a trace of any length takes no memory.
package trace

import (
	"context"
	"io"
	"strconv"

	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

const columns = "period,node,item,demand,lost,ordered,produced,shipped,on_hand,backlog,arrived,sold,used,on_order,in_transit"

// A Run is one simulation to trace.
type Run struct {
	Scenario *scenario.Scenario
	// Replication counts from 1 (the default).
	Replication int
	// Variant tells runs apart, in a last column that a trace of several runs has.
	Variant string
	// Progress, if set, is called after each period.
	Progress func()
}

// Write simulates each run in turn, and writes a row for each period and stock point,
// warm-up included. A supplier's stock has no rows.
func Write(ctx context.Context, w io.Writer, runs ...Run) error {
	header := columns + "\n"
	if len(runs) > 1 {
		header = columns + ",variant\n"
	}
	if _, err := io.WriteString(w, header); err != nil {
		return err
	}
	for _, run := range runs {
		t := tracer{w: w, progress: run.Progress}
		if len(runs) > 1 {
			t.end = table.AppendCSVText([]byte{','}, run.Variant)
		}
		t.end = append(t.end, '\n')
		if err := t.trace(ctx, run.Scenario, max(run.Replication, 1)); err != nil {
			return err
		}
	}
	return nil
}

const rowsAtOnce = 2000

type tracer struct {
	w        io.Writer
	progress func()
	names    [][]byte // ",node,item" for each stock point; nil for a supplier's
	end      []byte
	buffer   []byte
}

func (t *tracer) trace(ctx context.Context, sc *scenario.Scenario, replication int) error {
	sim, err := engine.New(sc)
	if err != nil {
		return err
	}
	t.name(sc, sim.Layout())
	sim.Observe(t.record)
	sim.Reset(replication)
	stride := 1 + rowsAtOnce/max(1, len(t.names))
	for sim.Period() < sc.Periods {
		if err := sim.RunFor(ctx, stride); err != nil {
			return err
		}
		if _, err := t.w.Write(t.buffer); err != nil {
			return err
		}
		t.buffer = t.buffer[:0]
	}
	return nil
}

func (t *tracer) name(sc *scenario.Scenario, layout *scenario.Layout) {
	t.names = make([][]byte, len(layout.Points))
	for i, p := range layout.Points {
		if node := &sc.Nodes[p.Node]; node.Role != scenario.Supplier {
			t.names[i] = table.AppendCSVText(append(table.AppendCSVText([]byte{','}, node.Name), ','), node.Stock[p.Row].Item)
		}
	}
}

func (t *tracer) record(period *records.Period) {
	b := t.buffer
	for i := range period.Points {
		if t.names[i] == nil {
			continue
		}
		p := &period.Points[i]
		b = append(strconv.AppendInt(b, int64(period.Number), 10), t.names[i]...)
		for _, v := range [...]float64{p.Demand, p.Lost, p.Ordered, p.Produced, p.Shipped, p.OnHand, p.Backlog, p.Arrived, p.Sold, p.Used, p.OnOrder, p.InTransit} {
			if v == 0 {
				b = append(b, ',', '0')
			} else {
				b = table.AppendCSVNumber(append(b, ','), v)
			}
		}
		b = append(b, t.end...)
	}
	t.buffer = b
	if t.progress != nil {
		t.progress()
	}
}
