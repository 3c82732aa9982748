package chart

import (
	"slices"

	"github.com/scsim/scsim/internal/wording"
)

// Bars shows a horizontal bar for each row, stacked from its series: positive parts
// to the right of zero, and negative ones to the left.
type Bars struct {
	X      Axis
	Rows   []string
	Series []BarSeries
	// Legend is the title of the series' names.
	Legend string
	// Marks, if given, puts a diamond with its interval on each row, as at the net of its parts.
	Marks []Estimate
	// MarkName names the diamonds in the legend.
	MarkName string
	// Notes, if given, are written at the right of each row, as its total.
	Notes []string
}

// A BarSeries has one value for each row. A series of zeros keeps its colour, and
// is left out of the legend.
type BarSeries struct {
	Name   string
	Values []float64
}

func (b BarSeries) in(row int) float64 {
	if row < len(b.Values) && finite(b.Values[row]) {
		return b.Values[row]
	}
	return 0
}

const rowHeight = 24

func (c Bars) draw(s *sheet) {
	s.legend(c.Legend, c.legendNames(), func(s *sheet, i int, x, y float64) {
		if i < len(c.Series) {
			blockKey(s, i, x, y)
		} else if slices.ContainsFunc(c.Marks, Estimate.hasInterval) {
			s.intervalMark(x-9, x, x+9, y, "")
		} else {
			s.intervalMark(x, x, x, y, "")
		}
	})
	notes := 0.0
	if len(c.Notes) > 0 {
		notes = min(plainText.widest(c.Notes)+4, 0.3*s.width) // a minus sign is wider than a hyphen
	}
	frame := s.rowFrame(c.Rows, rowHeight, notes+10)
	c.X.Zero = true
	x := horizontalScale(c.X, c.extent(), frame, false)
	s.columnGrid(frame, x)
	for row := range c.Rows {
		y := frame.top + (float64(row)+0.5)*rowHeight
		c.drawRow(s, row, x, y)
		if row < len(c.Notes) {
			s.write(label{text: wording.Minus(c.Notes[row]), x: s.width - margin, y: y, anchor: end, style: plainText}, notes)
		}
	}
	s.line(x.position(0), frame.top, x.position(0), frame.bottom, hairline(mutedInk))
	s.closeRows(frame, x, c.X.Name)
}

func (c Bars) legendNames() []string {
	names := make([]string, len(c.Series)+1)
	for i, series := range c.Series {
		for row := range c.Rows {
			if series.in(row) != 0 {
				names[i] = series.Name
			}
		}
	}
	if len(c.Marks) > 0 {
		names[len(c.Series)] = c.MarkName
	}
	return names
}

func (c Bars) extent() extent {
	var values extent
	for row := range c.Rows {
		var left, right float64
		for _, series := range c.Series {
			left += min(0, series.in(row))
			right += max(0, series.in(row))
		}
		values.include(left, right)
	}
	for _, mark := range c.Marks {
		values.includeEstimate(mark)
	}
	values.include(1.04*values.low, 1.04*values.high)
	return values
}

func (c Bars) drawRow(s *sheet, row int, x scale, y float64) {
	var left, right float64
	for i, series := range c.Series {
		v, edge := series.in(row), &right
		if v == 0 {
			continue
		}
		if v < 0 {
			edge = &left
		}
		s.shape(box{x.position(*edge), y - 8, x.position(*edge + v), y + 8}.path(), seriesColor(i),
			pen{color: paper, width: 0.5}, tooltip(c.X.describe(v), c.Rows[row], series.Name))
		*edge += v
	}
	if row >= len(c.Marks) || !finite(c.Marks[row].Value) {
		return
	}
	mark := c.Marks[row]
	tip := tooltip(mark.describe(c.X), c.Rows[row], c.MarkName)
	if !mark.hasInterval() {
		mark.Low, mark.High = mark.Value, mark.Value
	}
	s.intervalMark(x.position(mark.Low), x.position(mark.Value), x.position(mark.High), y, tip)
}

func (s *sheet) intervalMark(low, value, high, y float64, tip string) {
	if low < high {
		s.stroke(polyline(at(low, y-4), at(low, y+4), at(low, y), at(high, y), at(high, y-4), at(high, y+4)), pen{color: ink, width: 1.3})
	}
	s.shape(diamond(value, y, 4.5), ink, pen{color: paper, width: 0.8}, tip)
}

// rowFrame writes the names of rows down the left, and returns the plot beside them.
func (s *sheet) rowFrame(rows []string, height, right float64) box {
	room := min(plainText.widest(rows), 0.34*s.width)
	frame := box{margin + room + 8, s.height, s.width - margin - right, s.height + height*float64(len(rows))}
	for i, name := range rows {
		s.write(label{text: name, x: margin + room, y: frame.top + (float64(i)+0.5)*height, anchor: end, style: plainText}, room)
	}
	return frame
}

func (s *sheet) columnGrid(frame box, x scale) {
	for _, tick := range x.ticks {
		s.line(x.position(tick), frame.top, x.position(tick), frame.bottom, hairline(gridColor))
	}
}

// closeRows draws the axis under a chart of rows. Its name may be wider than the plot.
func (s *sheet) closeRows(frame box, x scale, name string) {
	s.line(frame.left, frame.bottom, frame.right, frame.bottom, hairline(ruleColor))
	bottom := s.numberAxis(frame, x)
	if plainText.width(name) > frame.width() {
		frame.left, frame.right = 2*margin, s.width-2*margin
	}
	s.height = s.horizontalName(name, frame, bottom) + margin
}
