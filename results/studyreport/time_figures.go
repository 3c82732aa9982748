package studyreport

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

var periodAxis = chart.Axis{Name: "Period", Whole: true}

func (t *timeline) chart(y string, panels []chart.LinePanel) chart.Lines {
	shaded := t.warmupSpan()
	if t.first > t.Warmup {
		shaded = chart.Span{}
	}
	return chart.Lines{X: periodAxis, Y: chart.Axis{Name: y, Zero: true}, Panels: panels, OwnScales: true, Shaded: shaded}
}

func (t *timeline) series(name string, q quantity, p *panelHistory) chart.LineSeries {
	return chart.LineSeries{Name: name, X: t.periods, Y: q.of(p), Stroke: q.stroke}
}

func anyOf(values []float64) bool {
	return slices.ContainsFunc(values, func(v float64) bool { return v != 0 })
}

// A quantity is one series of a panel's history.
type quantity struct {
	name   string
	stroke chart.Stroke
	of     func(*panelHistory) []float64
}

var (
	onHand  = quantity{"on hand", chart.Straight, func(p *panelHistory) []float64 { return p.onHand }}
	backlog = quantity{"backlog", chart.Columns, func(p *panelHistory) []float64 { return p.backlog }}
	asked   = quantity{"demand and orders received", chart.Straight, func(p *panelHistory) []float64 { return p.asked }}
	ordered = quantity{"orders placed", chart.Columns, func(p *panelHistory) []float64 { return p.ordered }}
)

// runPanels draws two quantities of one run; the second only where it is ever above zero.
func (t *timeline) runPanels(first, second quantity) []chart.LinePanel {
	var panels []chart.LinePanel
	for _, p := range t.panels {
		if p.layer != grouped {
			continue
		}
		panel := chart.LinePanel{Title: p.name, Series: []chart.LineSeries{t.series(first.name, first, p)}}
		if anyOf(second.of(p)) {
			panel.Series = append(panel.Series, t.series(second.name, second, p))
		}
		panels = append(panels, panel)
	}
	return panels
}

// rivalPanels draws one quantity, with a series for each variant. Panels that are all zero are left out.
func rivalPanels(timelines []*timeline, q quantity, l layer) []chart.LinePanel {
	var names []string
	for _, t := range timelines {
		for _, p := range t.panels {
			if p.layer == l && anyOf(q.of(p)) && !slices.Contains(names, p.name) {
				names = append(names, p.name)
			}
		}
	}
	var panels []chart.LinePanel
	for _, name := range names {
		panel := chart.LinePanel{Title: name}
		if l == singled && len(timelines) == 2 {
			panel.Title += meansOnHand(timelines, name)
		}
		for _, t := range timelines {
			series := chart.LineSeries{Name: t.Label, Stroke: q.stroke} // empty, it still holds the variant's colour
			if p := t.panel(name, l); p != nil {
				series = t.series(t.Label, q, p)
			}
			panel.Series = append(panel.Series, series)
		}
		panels = append(panels, panel)
	}
	return panels
}

// meansOnHand gives a stock point's mean over all replications, which a jagged line hides.
func meansOnHand(timelines []*timeline, name string) string {
	var means []string
	for _, t := range timelines {
		if i := slices.IndexFunc(t.StockPoints, func(p study.StockPoint) bool { return pointName(p.Node, p.Item) == name }); i >= 0 {
			mean := t.StockPoints[i].MeanOnHand
			means = append(means, t.Label+" "+table.FormatNumber(mean, table.Decimals(mean, 2)))
		}
	}
	return " (mean: " + strings.Join(means, ", ") + ")"
}

// timeFigure returns no block where there is nothing to draw.
func (t *timeline) timeFigure(name, title, y, caption string, panels []chart.LinePanel) []report.Block {
	if len(panels) == 0 {
		return nil
	}
	return []report.Block{report.Figure{Name: name, Title: title, Caption: t.scope() + caption, Chart: t.chart(y, panels)}}
}

// wholeRun shows whether a run that is too long to draw in detail settles or drifts.
func wholeRun(timelines []*timeline) []report.Block {
	t := timelines[0]
	if !t.windowed() {
		return nil
	}
	stock, owed := chart.LinePanel{Title: "Stock on hand"}, chart.LinePanel{Title: "Backlog"}
	for _, each := range timelines {
		stock.Series, owed.Series = append(stock.Series, each.stock.series(each.Label)), append(owed.Series, each.backlog.series(each.Label))
	}
	c := t.chart("Units", []chart.LinePanel{stock, owed})
	c.Shaded = t.warmupSpan()
	caption := "All nodes and items added up. A line that keeps rising means that the network never settles."
	if t.stock.width > 1 {
		caption += fmt.Sprintf(" Each point is the mean of %s, and the band their range.", wording.Count(t.stock.width, "period"))
	}
	if t.Warmup > 0 {
		caption += " The warm-up is shaded."
	}
	title := "The whole run"
	if !t.Exact {
		title = "The whole of replication 1"
	}
	return []report.Block{report.Figure{Name: "whole-run", Title: title, Caption: caption, Chart: c}}
}

const downTask = "(down)"

// taskNames lists what the lines made in any variant, so that colours agree between their charts.
func taskNames(timelines []*timeline) []string {
	var names []string
	for _, t := range timelines {
		made := map[string]bool{}
		for _, h := range t.lines {
			for _, run := range h.runs {
				made[t.taskName(run)] = true
			}
		}
		for _, item := range slices.Concat([]scenario.Item{{Name: downTask}}, t.Scenario.Items) {
			if made[item.Name] && !slices.Contains(names, item.Name) {
				names = append(names, item.Name)
			}
		}
	}
	return names
}

func (t *timeline) taskName(run lineRun) string {
	if run.point == scenario.None {
		return downTask
	}
	return t.Layout.Stock(t.Scenario, run.point).Item
}

func (t *timeline) gantt(name, title string, tasks []string) []report.Block {
	if len(t.lines) == 0 {
		return nil
	}
	span := func(first, last int) chart.Span {
		return chart.Span{From: float64(first) - 0.5, To: float64(last) + 0.5}
	}
	c := chart.Gantt{X: periodAxis, Span: span(t.first, t.last), Shaded: t.warmupSpan(), Tasks: tasks}
	for _, h := range t.lines {
		row := chart.GanttRow{Name: lineName(t.Lines[h.line])}
		for _, run := range h.runs {
			note := fmt.Sprintf("%s units in periods %s to %s", table.FormatNumber(run.made, table.Decimals(run.made, 2)), table.Int(run.first), table.Int(run.last))
			row.Tasks = append(row.Tasks, chart.Task{Name: t.taskName(run), Span: span(run.first, run.last), Note: note})
		}
		c.Rows = append(c.Rows, row)
	}
	caption := t.scope() + " A bar is an unbroken run of one item, and begins with a setup; a gap is idle time."
	if len(t.lines) < len(t.Lines) {
		caption += fmt.Sprintf(" These are the %d busiest of %s.", len(t.lines), wording.Count(len(t.Lines), "line"))
	}
	return []report.Block{report.Figure{Name: name, Title: title, Caption: caption, Chart: c}}
}
