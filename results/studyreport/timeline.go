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

// A panelHistory is the sums over some stock points in each period of the window.
type panelHistory struct {
	name   string
	points []int
	// detail marks a stock point that was asked for by name, apart from the grouping.
	detail                          bool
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
		t.join(g.panel(t.Summary, point), false, point)
		if len(details) == 0 {
			continue
		}
		if name := pointName(t.Nodes[t.Layout.Points[point].Node].Name, t.Layout.Stock(t.Scenario, point).Item); slices.Contains(details, name) {
			t.join(name, true, point)
		}
	}
}

func (t *timeline) join(name string, detail bool, point int) {
	p := t.panel(name, detail)
	if p == nil {
		p = &panelHistory{name: name, detail: detail}
		t.panels = append(t.panels, p)
	}
	p.points = append(p.points, point)
}

func (t *timeline) panel(name string, detail bool) *panelHistory {
	for _, p := range t.panels {
		if p.name == name && p.detail == detail {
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
	inWindow := t.first <= period.Number && period.Number <= t.last
	var stock, backlog float64
	for _, p := range t.panels {
		var sum records.PointRow
		for _, point := range p.points {
			row := &period.Points[point]
			sum.OnHand, sum.Backlog, sum.Ordered = sum.OnHand+row.OnHand, sum.Backlog+row.Backlog, sum.Ordered+row.Ordered
			sum.Demand += row.Demand + row.OrdersSeen
			if lane := t.Layout.Points[point].Lane; lane != scenario.None && !p.detail {
				t.flows[lane] += row.Arrived
			}
		}
		if !p.detail {
			stock, backlog = stock+sum.OnHand, backlog+sum.Backlog
		}
		if inWindow {
			p.onHand, p.backlog = append(p.onHand, sum.OnHand), append(p.backlog, sum.Backlog)
			p.ordered, p.asked = append(p.ordered, sum.Ordered), append(p.asked, sum.Demand)
		}
	}
	t.stock.add(period.Number, stock)
	t.backlog.add(period.Number, backlog)
	if inWindow {
		t.periods = append(t.periods, float64(period.Number))
		for i := range t.lines {
			t.lines[i].record(period.Number, &period.Lines[t.lines[i].line])
		}
	}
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
