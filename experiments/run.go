package experiments

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/parallel"
	"github.com/scsim/scsim/sim/engine"
)

// RunOptions say which cases to run, and how. None of them changes a case's result.
type RunOptions struct {
	// First and Last are the numbers of the first and the last case (default: all).
	First, Last int
	// Workers defaults to one for each core.
	Workers int
	// Progress, if given, is told the number of the last case written so far.
	Progress func(last int)
}

// Run runs cases and writes their rows of runs.csv, without the header. Each write holds whole cases, in order.
func (p *Plan) Run(ctx context.Context, w io.Writer, o RunOptions) error {
	first, last := cmp.Or(o.First, 1), cmp.Or(o.Last, p.Cases())
	if first < 1 || last > p.Cases() || first > last+1 {
		return fault.Newf("there are no cases %d to %d; this design's are 1 to %d", first, last, p.Cases())
	}
	size := p.chunkSize(last-first+1, o.Workers)
	span := func(chunk int) (from, to int) { return first + chunk*size, min(last, first+(chunk+1)*size-1) }
	buffers := sync.Pool{New: func() any { return new([]byte) }}

	newWorker := func() parallel.Task[*[]byte] {
		worker := p.newWorker()
		return func(ctx context.Context, chunk int) (rows *[]byte, err error) {
			from, to := span(chunk)
			rows = buffers.Get().(*[]byte)
			*rows, err = worker.appendRuns(ctx, (*rows)[:0], from, to)
			return rows, err
		}
	}
	return parallel.Ordered(ctx, (last-first+size)/size, o.Workers, newWorker, func(chunk int, rows *[]byte) error {
		defer buffers.Put(rows)
		_, err := w.Write(*rows)
		if _, to := span(chunk); err == nil && o.Progress != nil {
			o.Progress(to)
		}
		return err
	})
}

// chunkSize aims at some milliseconds of work, so that handing chunks over costs nothing and
// an interruption loses little, while leaving each worker several chunks of a small design.
func (p *Plan) chunkSize(cases, workers int) int {
	const stockPointPeriods, mostCases, chunksForEachWorker = 400_000, 1024, 4
	if workers < 1 {
		workers = runtime.GOMAXPROCS(0)
	}
	return max(1, min(mostCases, int(stockPointPeriods/p.effort), cases/(workers*chunksForEachWorker)))
}

// A worker keeps a scenario for each variant, which it turns into each case of a cell in place.
// The variants share one simulation, which then draws their demand only once.
type worker struct {
	plan       *Plan
	format     *rowFormat
	cell       int
	instances  []*instance
	simulation *engine.Simulation
}

func (p *Plan) newWorker() *worker {
	return &worker{plan: p, format: p.rowFormat(), cell: -1, instances: make([]*instance, len(p.variants))}
}

func (w *worker) appendRuns(ctx context.Context, rows []byte, first, last int) ([]byte, error) {
	for number := first; number <= last; number++ {
		c := w.plan.Case(number)
		if err := w.enter(c.Cell); err != nil {
			return rows, err
		}
		seed := w.plan.seed(c)
		for v := range w.instances {
			outcome, err := w.run(ctx, v, seed)
			if err != nil {
				return rows, w.plan.explain(err, c, v)
			}
			rows = w.format.appendRow(rows, c, v, &outcome)
		}
	}
	return rows, nil
}

func (w *worker) enter(cell int) error {
	if cell == w.cell {
		return nil
	}
	for v := range w.instances {
		var faults fault.List
		if w.instances[v], faults = w.plan.design.instance(w.plan.changes(cell, v)); len(faults) > 0 {
			return faults
		}
	}
	w.cell = cell
	return nil
}

// largestCost is past any real cost, and keeps the fourth powers in an analysis finite.
const largestCost = 1e60

func (w *worker) run(ctx context.Context, variant int, seed uint64) (Outcome, error) {
	in := w.instances[variant]
	in.become(seed)
	var err error
	if w.simulation == nil {
		w.simulation, err = engine.New(in.scenario)
	} else {
		err = w.simulation.Reload(in.scenario)
	}
	if err != nil {
		return Outcome{}, err
	}
	sim := w.simulation
	if err := sim.Run(ctx); err != nil {
		return Outcome{}, err
	}
	c := sim.Costs()
	o := Outcome{[...]float64{c.Production, c.Inventory, c.Transport, c.Ordering, c.Shortage, c.Total, sim.FillRate()}}
	if slices.ContainsFunc(o.values[:], func(x float64) bool { return !(x < largestCost) }) {
		return o, fault.Fault{Problem: "its costs grow past all bounds", Remedy: "check for a policy that is unstable"}
	}
	return o, nil
}

// explain says which case a fault is in. Ranges that are each fine can still draw an impossible pair.
func (p *Plan) explain(err error, c Case, variant int) error {
	faults := fault.In(err)
	if faults == nil {
		return err
	}
	for i := range faults {
		faults[i].File = fmt.Sprintf("case %d (%s)", c.Number, p.describe(c.Cell, variant))
	}
	return faults
}
