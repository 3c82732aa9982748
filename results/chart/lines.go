package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Lines shows quantities over time, or against any other number. Every point is
// drawn, so thin a long series first.
type Lines struct {
	X, Y   Axis
	Panels []LinePanel
	// Legend is the title of the series' names.
	Legend string
	// Columns is the most panels in a row (default: as many as fit).
	Columns int
	// OwnScales gives each panel its own vertical scale in place of a shared one.
	OwnScales bool
	// Shaded is a stretch of the horizontal axis with a grey ground, such as the warm-up.
	Shaded Span
}

// A Span is a stretch of an axis. It is empty unless From < To.
type Span struct{ From, To float64 }

// A LinePanel is one plot of [Lines].
type LinePanel struct {
	Title string
	// Y, where it has a name, replaces the chart's vertical axis.
	Y      Axis
	Series []LineSeries
	// Reference draws a dashed line, as at a target.
	Reference *float64
}

// A Stroke says how the points of a series are drawn.
type Stroke int

// The strokes.
const (
	Straight Stroke = iota // joined by straight lines
	Steps                  // each value holds until half way to its neighbours
	Dots                   // not joined
	Columns                // bars from zero, side by side with those of the panel's other series
)

// A LineSeries is the points (X[i], Y[i]), in order of X unless they are dots.
type LineSeries struct {
	Name   string
	X, Y   []float64
	Stroke Stroke
	// Low and High, if given, bound a band around the line.
	Low, High []float64
}

func (c Lines) draw(s *sheet) {
	var names roster
	strokes := map[int]Stroke{}
	g := grid{columns: c.Columns, leastWidth: 300, sharedY: !c.OwnScales, plotHeight: linePlotHeight}
	for _, p := range c.Panels {
		frame := panel{title: p.Title, x: c.X, y: c.Y}
		if p.Y.Name != "" {
			frame.y = p.Y
		}
		if p.Reference != nil {
			frame.values.include(*p.Reference)
		}
		for _, series := range p.Series {
			strokes[names.number(series.Name)] = series.Stroke
			frame.span.include(series.X...)
			if series.Stroke == Columns && len(series.X) > 0 {
				frame.span.include(series.X[0]-series.spacing()/2, series.X[len(series.X)-1]+series.spacing()/2)
				frame.values.include(0)
			}
			frame.values.include(slices.Concat(series.Y, series.Low, series.High)...)
		}
		frame.paint = func(x, y scale) {
			s.shadeSpan(c.Shaded, x, y.to, y.from)
			s.reference(p.Reference, x, y)
			c.drawSeries(s, p, &names, x, y)
		}
		g.panels = append(g.panels, frame)
	}
	s.legend(c.Legend, names, func(s *sheet, i int, x, y float64) {
		switch strokes[i] {
		case Dots:
			markerKey(s, i, x, y)
		case Columns:
			s.block(c.columnColor(i), x, y)
		default:
			s.line(x-keyWidth/2, y, x+keyWidth/2, y, c.pen(i))
		}
	})
	g.draw(s)
}

// drawSeries draws columns first, so that they hide no line.
func (c Lines) drawSeries(s *sheet, p LinePanel, names *roster, x, y scale) {
	columns := slices.DeleteFunc(slices.Clone(p.Series), func(l LineSeries) bool { return l.Stroke != Columns })
	for i, series := range columns {
		width := 0.9 * series.spacing() / float64(len(columns))
		s.shape(series.columns(dodge(i, len(columns), width), width, x, y), c.columnColor(names.number(series.Name)), pen{}, "")
	}
	for _, series := range p.Series {
		if style := names.number(series.Name); series.Stroke != Columns {
			series.draw(s, style, c.pen(style), x, y)
		}
	}
}

// columnColor is paler where lines run over the columns.
func (c Lines) columnColor(style int) color.NRGBA {
	for _, p := range c.Panels {
		if slices.ContainsFunc(p.Series, func(l LineSeries) bool { return l.Stroke != Columns }) {
			return tint(seriesColor(style), 0.55)
		}
	}
	return seriesColor(style)
}

// spacing is the mean distance between points.
func (l LineSeries) spacing() float64 {
	if n := len(l.X); n > 1 && l.X[n-1] > l.X[0] {
		return (l.X[n-1] - l.X[0]) / float64(n-1)
	}
	return 1
}

func (l LineSeries) columns(shift, width float64, x, y scale) vg.Path {
	var path vg.Path
	for i, v := range l.Y[:min(len(l.Y), len(l.X))] {
		if left := l.X[i] + shift - width/2; v != 0 && finite(v) && finite(left) {
			path = append(path, box{x.position(left), y.position(v), x.position(left + width), y.position(0)}.path()...)
		}
	}
	return path
}

// pen draws dense lines thinner and without dashes, which would blur them.
func (c Lines) pen(style int) pen {
	const dense = 40
	for _, p := range c.Panels {
		if slices.ContainsFunc(p.Series, func(l LineSeries) bool { return len(l.X) > dense }) {
			return pen{color: seriesColor(style), width: 1.3}
		}
	}
	return seriesPen(style)
}

func linePlotHeight(width float64, rows int) float64 {
	if rows > 1 {
		return 120
	}
	return min(240, max(160, 0.45*width))
}

func (s *sheet) shadeSpan(span Span, x scale, top, bottom float64) {
	if from, to := max(span.From, x.low), min(span.To, x.high); from < to {
		s.shape(box{x.position(from), top, x.position(to), bottom}.path(), translucent(ruleColor), pen{}, "")
	}
}

func (l LineSeries) draw(s *sheet, style int, line pen, x, y scale) {
	if l.Low != nil && l.High != nil {
		back := l.trace(l.Low, x, y)
		slices.Reverse(back)
		s.shape(polygon(append(l.trace(l.High, x, y), back...)...), translucent(seriesColor(style)), pen{}, "")
	}
	points := l.trace(l.Y, x, y)
	if l.Stroke != Dots && len(points) > 1 {
		s.stroke(polyline(points...), line)
		return
	}
	for _, p := range points {
		s.shape(marker(style, float64(p.X), float64(p.Y)), seriesColor(style), pen{color: paper, width: 0.8}, "")
	}
}

// trace returns the corners of the line through values.
func (l LineSeries) trace(values []float64, x, y scale) []vg.Point {
	var points []vg.Point
	for i, v := range values[:min(len(values), len(l.X))] {
		if !finite(v) || !finite(l.X[i]) {
			continue
		}
		next := at(x.position(l.X[i]), y.position(v))
		if last := len(points) - 1; l.Stroke == Steps && last >= 0 {
			between := (points[last].X + next.X) / 2
			if last > 0 {
				points[last].X = between
			} else {
				points = append(points, vg.Point{X: between, Y: points[last].Y})
			}
			points = append(points, vg.Point{X: between, Y: next.Y})
		}
		points = append(points, next)
	}
	return points
}
