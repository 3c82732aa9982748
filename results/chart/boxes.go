package chart

import "fmt"

// Boxes shows how values spread at the levels of a factor, from given quantiles.
type Boxes struct {
	Y      Axis
	Panels []BoxPanel
	// Legend is the title of the series' names.
	Legend string
	// Columns is the most panels in a row (default: as many as fit).
	Columns int
	// OwnScales gives each panel its own vertical scale in place of a shared one.
	OwnScales bool
}

// A BoxPanel is one plot of [Boxes].
type BoxPanel struct {
	Title string
	// Factor names the horizontal axis.
	Factor string
	Levels []string
	Series []BoxSeries
}

// A BoxSeries has one box for each level.
type BoxSeries struct {
	Name  string
	Boxes []Box
}

// A Box spans the quartiles, with whiskers to Low and High. The caption should say what those are.
type Box struct{ Low, Lower, Median, Upper, High float64 }

func (c Boxes) draw(s *sheet) {
	var names roster
	g := grid{columns: c.Columns, leastWidth: 160, sharedY: !c.OwnScales, plotHeight: levelPlotHeight}
	for _, p := range c.Panels {
		var values extent
		for _, series := range p.Series {
			names.number(series.Name)
			for _, b := range series.Boxes {
				values.include(b.Low, b.Lower, b.Median, b.Upper, b.High)
			}
		}
		g.leastWidth = max(g.leastWidth, float64(len(p.Levels)*(14+16*len(p.Series))))
		g.panels = append(g.panels, panel{
			title: p.Title, y: c.Y, values: values, x: Axis{Name: p.Factor}, levels: append([]string{}, p.Levels...),
			paint: func(x, y scale) {
				for i, series := range p.Series {
					c.drawSeries(s, p, i, names.number(series.Name), x, y)
				}
			},
		})
	}
	s.legend(c.Legend, names, blockKey)
	g.draw(s)
}

func (c Boxes) drawSeries(s *sheet, p BoxPanel, index, style int, x, y scale) {
	series := p.Series[index]
	step := min(44, 0.8*(x.position(1)-x.position(0))/float64(len(p.Series)))
	outline := pen{color: seriesColor(style), width: 1.2}
	for i, b := range series.Boxes[:min(len(series.Boxes), len(p.Levels))] {
		if !finite(b.Low + b.Lower + b.Median + b.Upper + b.High) {
			continue
		}
		across, half := x.position(float64(i))+dodge(index, len(p.Series), step), 0.4*step
		s.line(across, y.position(b.Low), across, y.position(b.High), outline)
		for _, whisker := range [...]float64{b.Low, b.High} {
			s.line(across-half/2, y.position(whisker), across+half/2, y.position(whisker), outline)
		}
		spread := fmt.Sprintf("median %s, quartiles %s to %s", c.Y.describe(b.Median), c.Y.describe(b.Lower), c.Y.describe(b.Upper))
		s.shape(box{across - half, y.position(b.Upper), across + half, y.position(b.Lower)}.path(),
			tint(outline.color, 0.25), outline, tooltip(spread, series.Name, p.Levels[i]))
		s.line(across-half, y.position(b.Median), across+half, y.position(b.Median), pen{color: outline.color, width: 2.2})
	}
}
