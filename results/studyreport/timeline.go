package studyreport

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

const (
	longestWhole = 80  // a run of up to so many periods is drawn whole
	windowLength = 60  // of a longer one, so many after the warm-up
	mostBuckets  = 200 // and all of it, thinned to so many points
	mostGantt    = 20  // lines
)

// A timeline is what the charts over time need of replication 1. Its size does not depend on the run's length.
type timeline struct {
	study.VariantSummary
	first, last int // the window
	periods     []float64
	panels      []*panelHistory
	lines       []lineHistory
	flows       []float64 // units that arrived, by lane

	stock, backlog buckets
}

// A layer is one way of putting stock points in panels.
type layer int

const (
	grouped   layer = iota // every stock point, by the grouping
	byEchelon              // every stock point again
	singled                // the few that were asked for by name
)

// A panelHistory is the sums over some stock points in each period of the window.
type panelHistory struct {
	name                            string
	layer                           layer
	points                          []int
	onHand, backlog, ordered, asked []float64
}

type lineHistory struct {
	line int
	runs []lineRun
}

// A lineRun is the periods from one setup to the next, or those in which a line was down.
type lineRun struct {
	point       int // scenario.None where it was down
	first, last int
	made        float64
}

// replay simulates replication 1 again, this time watching. Details name single stock points to follow.
func replay(ctx context.Context, v study.VariantSummary, g grouping, details []string) (*timeline, error) {
	sim, err := engine.New(v.Scenario)
	if err != nil {
		return nil, err
	}
	t := &timeline{VariantSummary: v, first: 1, last: v.Periods, flows: make([]float64, len(v.Lanes))}
	if v.Periods > longestWhole {
		t.first = v.Warmup + 1
		t.last = min(v.Periods, v.Warmup+windowLength)
	}
	t.stock.width = (v.Periods + mostBuckets - 1) / mostBuckets
	t.backlog.width = t.stock.width
	t.choosePanels(g, details)
	t.chooseLines()
	sim.Observe(t.record)
	sim.Reset(1)
	return t, sim.Run(ctx)
}

func (t *timeline) choosePanels(g grouping, details []string) {
	for _, point := range pointsDownstream(t.Summary) {
		node := t.Nodes[t.Layout.Points[point].Node]
		t.join(g.panel(t.Summary, point), grouped, point)
		t.join(echelonPanel(node, g.depth), byEchelon, point)
		if name := pointName(node.Name, t.Layout.Stock(t.Scenario, point).Item); slices.Contains(details, name) {
			t.join(name, singled, point)
		}
	}
}

func (t *timeline) join(name string, l layer, point int) {
	p := t.panel(name, l)
	if p == nil {
		p = &panelHistory{name: name, layer: l}
		t.panels = append(t.panels, p)
	}
	p.points = append(p.points, point)
}

func (t *timeline) panel(name string, l layer) *panelHistory {
	for _, p := range t.panels {
		if p.name == name && p.layer == l {
			return p
		}
	}
	return nil
}

func (t *timeline) chooseLines() {
	lines := make([]int, len(t.Lines))
	for i := range lines {
		lines[i] = i
	}
	lines = bySize(lines, func(i int) float64 { return t.Lines[i].Utilisation })[:min(len(lines), mostGantt)]
	slices.Sort(lines)
	for _, line := range lines {
		t.lines = append(t.lines, lineHistory{line: line})
	}
}

func (t *timeline) record(period *records.Period) {
	var stock, backlog float64
	for i := range period.Points {
		row, point := &period.Points[i], &t.Layout.Points[i]
		if point.Lane != scenario.None {
			t.flows[point.Lane] += row.Arrived
		}
		if !math.IsInf(row.OnHand, 1) { // as a supplier's is
			stock, backlog = stock+row.OnHand, backlog+row.Backlog
		}
	}
	t.stock.add(period.Number, stock)
	t.backlog.add(period.Number, backlog)
	if period.Number < t.first || period.Number > t.last {
		return
	}
	t.periods = append(t.periods, float64(period.Number))
	for _, p := range t.panels {
		p.record(period.Points)
	}
	for i := range t.lines {
		t.lines[i].record(period.Number, &period.Lines[t.lines[i].line])
	}
}

func (p *panelHistory) record(rows []records.PointRow) {
	var onHand, backlog, ordered, asked float64
	for _, point := range p.points {
		row := &rows[point]
		onHand, backlog, ordered, asked = onHand+row.OnHand, backlog+row.Backlog, ordered+row.Ordered, asked+row.Demand+row.OrdersSeen
	}
	p.onHand, p.backlog = append(p.onHand, onHand), append(p.backlog, backlog)
	p.ordered, p.asked = append(p.ordered, ordered), append(p.asked, asked)
}

func (h *lineHistory) record(period int, row *records.LineRow) {
	point := row.Point
	if row.Down {
		point = scenario.None
	} else if row.Made <= 0 {
		return
	}
	if n := len(h.runs); n == 0 || h.runs[n-1].point != point || h.runs[n-1].last != period-1 {
		h.runs = append(h.runs, lineRun{point: point, first: period})
	}
	run := &h.runs[len(h.runs)-1]
	run.last, run.made = period, run.made+row.Made
}

// buckets thin a long series to the mean, least and most of each stretch of periods.
type buckets struct {
	width, filled           int
	middle, mean, low, high []float64
}

func (b *buckets) add(period int, v float64) {
	if (period-1)%b.width == 0 {
		b.middle, b.mean = append(b.middle, 0), append(b.mean, 0)
		b.low, b.high, b.filled = append(b.low, math.Inf(1)), append(b.high, math.Inf(-1)), 0
	}
	i := len(b.mean) - 1
	b.filled++
	b.middle[i] += (float64(period) - b.middle[i]) / float64(b.filled)
	b.mean[i] += (v - b.mean[i]) / float64(b.filled)
	b.low[i], b.high[i] = min(b.low[i], v), max(b.high[i], v)
}

func (b *buckets) series(name string) chart.LineSeries {
	series := chart.LineSeries{Name: name, X: b.middle, Y: b.mean}
	if b.width > 1 {
		series.Low, series.High = b.low, b.high
	}
	return series
}

func (t *timeline) windowed() bool { return t.first > 1 || t.last < t.Periods }

// scope says which periods of which replication the window shows.
func (t *timeline) scope() string {
	text := "The whole run"
	if t.windowed() {
		text = fmt.Sprintf("Periods %s to %s", table.Int(t.first), table.Int(t.last))
	}
	if !t.Exact {
		text += " of replication 1"
	}
	if t.Warmup >= t.first {
		text += ", with the warm-up shaded"
	}
	return text + "."
}

func (t *timeline) warmupSpan() chart.Span {
	if t.Warmup == 0 {
		return chart.Span{}
	}
	return chart.Span{To: float64(t.Warmup) + 0.5}
}
