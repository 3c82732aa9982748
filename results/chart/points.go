package chart

import "gonum.org/v1/plot/vg"

// Points shows estimates with their intervals at the levels of a factor. With one
// series a panel it is a main-effects plot; with several, an interaction plot.
type Points struct {
	Y      Axis
	Panels []PointPanel
	// Legend is the title of the series' names, such as the second factor.
	Legend string
	// Columns is the most panels in a row (default: as many as fit).
	Columns int
	// OwnScales gives each panel its own vertical scale in place of a shared one.
	OwnScales bool
	// Unjoined leaves out the lines between points, for levels that have no order.
	Unjoined bool
}

// A PointPanel is one plot of [Points].
type PointPanel struct {
	Title string
	// Factor names the horizontal axis.
	Factor string
	Levels []string
	Series []PointSeries
	// Reference draws a dashed line, as at the grand mean.
	Reference *float64
}

// A PointSeries has one estimate for each level.
type PointSeries struct {
	Name   string
	Values []Estimate
}

func (c Points) draw(s *sheet) {
	var names roster
	g := grid{columns: c.Columns, leastWidth: 160, sharedY: !c.OwnScales, plotHeight: levelPlotHeight}
	for _, p := range c.Panels {
		var values extent
		if p.Reference != nil {
			values.include(*p.Reference)
		}
		for _, series := range p.Series {
			names.number(series.Name)
			for _, v := range series.Values {
				values.includeEstimate(v)
			}
		}
		g.leastWidth = max(g.leastWidth, 30*float64(len(p.Levels)))
		g.panels = append(g.panels, panel{
			title: p.Title, y: c.Y, values: values, x: Axis{Name: p.Factor}, levels: append([]string{}, p.Levels...),
			paint: func(x, y scale) {
				s.reference(p.Reference, x, y)
				for i, series := range p.Series {
					c.drawSeries(s, p, i, names.number(series.Name), x, y)
				}
			},
		})
	}
	s.legend(c.Legend, names, markerKey)
	g.draw(s)
}

func levelPlotHeight(width float64, rows int) float64 {
	if rows > 1 {
		return 160
	}
	return min(230, max(170, 0.6*width))
}

func (c Points) drawSeries(s *sheet, p PointPanel, index, style int, x, y scale) {
	series, color := p.Series[index], seriesColor(style)
	values := series.Values[:min(len(series.Values), len(p.Levels))]
	shift := dodge(index, len(p.Series), min(7, 0.6*(x.position(1)-x.position(0))/float64(len(p.Series))))
	if !c.Unjoined {
		var points []vg.Point
		for i, v := range values {
			if finite(v.Value) {
				points = append(points, at(x.position(float64(i))+shift, y.position(v.Value)))
			}
		}
		s.stroke(polyline(points...), seriesPen(style))
	}
	for i, v := range values {
		if !finite(v.Value) {
			continue
		}
		across := x.position(float64(i)) + shift
		if v.hasInterval() {
			low, high := y.position(v.Low), y.position(v.High)
			s.stroke(polyline(at(across-3, low), at(across+3, low), at(across, low), at(across, high), at(across-3, high), at(across+3, high)), pen{color: color, width: 1.3})
		}
		s.shape(marker(style, across, y.position(v.Value)), color, pen{color: paper, width: 0.8}, tooltip(v.describe(c.Y), series.Name, p.Levels[i]))
	}
}
