package chart

import (
	"math"
)

// A panel is one plot of a grid: its frame, and what to draw inside.
type panel struct {
	title  string
	y      Axis
	values extent
	// The horizontal axis has either levels or, where levels is nil, numbers.
	x      Axis
	levels []string
	span   extent
	// paint draws the data. Level i lies at x = i.
	paint func(x, y scale)
}

// A grid lays panels out in rows, wrapping them to the width of the sheet.
type grid struct {
	panels     []panel
	columns    int // at most; 0 leaves it to the width
	leastWidth float64
	sharedY    bool
	plotHeight func(width float64, rows int) float64
}

const panelGap = 14

func (g grid) draw(s *sheet) {
	if len(g.panels) == 0 {
		s.height += margin
		return
	}
	columns := g.columnsIn(s.width)
	rows := (len(g.panels) + columns - 1) / columns
	height := g.plotHeight(s.width/float64(columns), rows)
	scales := g.verticalScales(height)
	gutters := g.gutters(scales, columns, height)
	width := s.width - 2*margin - panelGap*float64(columns-1) - 4
	for _, gutter := range gutters {
		width -= gutter
	}
	width /= float64(columns)

	for first := 0; first < len(g.panels); first += columns {
		row := g.panels[first:min(first+columns, len(g.panels))]
		top := s.height + margin + float64(titleLines(row, width))*lineHeight
		left := float64(margin)
		for c := range row {
			frame := box{left + gutters[c], top, left + gutters[c] + width, top + height}
			y := scales[first+c]
			y.from, y.to = frame.bottom, frame.top
			s.verticalAxis(frame, y, !g.sharedY || c == 0)
			if g.namesAxis(first+c, columns) {
				s.verticalName(row[c].y.Name, left, frame)
			}
			s.height = max(s.height, s.panel(&row[c], frame, y)+margin+2)
			left = frame.right + panelGap
		}
	}
}

// columnsIn spreads the panels evenly over the fewest rows that fit.
func (g grid) columnsIn(width float64) int {
	n := len(g.panels)
	most := max(1, min(n, int(width/g.leastWidth)))
	if g.columns > 0 {
		if g.columns <= most {
			return g.columns
		}
		n = min(n, g.columns)
	}
	rows := (n + most - 1) / most
	return (n + rows - 1) / rows
}

func (g grid) verticalScales(height float64) []scale {
	var all extent
	for _, p := range g.panels {
		if p.values.seen {
			all.include(p.values.low, p.values.high)
		}
	}
	scales := make([]scale, len(g.panels))
	for i, p := range g.panels {
		if g.sharedY {
			p.values = all
		}
		scales[i] = newScale(p.y, p.values, int(height/28), true)
	}
	return scales
}

// namesAxis reports whether a panel names its vertical axis, or leaves that to the one on its left.
func (g grid) namesAxis(i, columns int) bool {
	return i%columns == 0 || g.panels[i].y.Name != g.panels[i-1].y.Name
}

// gutters returns the room that each column needs for its vertical axes.
func (g grid) gutters(scales []scale, columns int, height float64) []float64 {
	gutters := make([]float64, columns)
	for i, p := range g.panels {
		c, need := i%columns, 0.0
		if !g.sharedY || c == 0 {
			need = tickText.widest(scales[i].labels) + 6
		}
		if g.namesAxis(i, columns) {
			need += float64(len(plainText.wrap(p.y.Name, height+nameOverhang)))*14 + 4
		}
		gutters[c] = max(gutters[c], need)
	}
	return gutters
}

func titleLines(row []panel, width float64) int {
	lines := 0
	for _, p := range row {
		lines = max(lines, len(boldText.wrap(p.title, width)))
	}
	return lines
}

// panel draws a title, a horizontal axis and the data, and returns how far down they reach.
func (s *sheet) panel(p *panel, frame box, y scale) float64 {
	title := boldText.wrap(p.title, frame.width())
	for i, line := range title {
		above := float64(len(title)-i) * lineHeight
		s.write(label{text: line, x: frame.left, y: frame.top - above + 3, style: boldText}, frame.width())
	}
	var x scale
	var bottom float64
	if p.levels != nil {
		x = scale{low: -0.5, high: float64(max(len(p.levels), 1)) - 0.5, from: frame.left, to: frame.right}
		bottom = s.levelAxis(frame, x, p.levels)
	} else {
		x = horizontalScale(p.x, p.span, frame, false)
		bottom = s.numberAxis(frame, x)
	}
	p.paint(x, y)
	return s.horizontalName(p.x.Name, frame, bottom)
}

// nameOverhang is how much longer than its axis a name may be.
const nameOverhang = 24

func (s *sheet) verticalName(name string, left float64, frame box) {
	room := frame.height() + nameOverhang
	for i, line := range plainText.wrap(name, room) {
		s.write(label{text: line, x: left + 6 + 14*float64(i), y: frame.middleY(), anchor: middle, style: plainText, upright: true}, room)
	}
}

func (s *sheet) verticalAxis(frame box, y scale, labelled bool) {
	for i, tick := range y.ticks {
		level, color := math.Round(y.position(tick))+0.5, gridColor
		if tick == 0 {
			color = ruleColor
		}
		s.line(frame.left, level, frame.right, level, hairline(color))
		if labelled {
			s.write(label{text: y.labels[i], x: frame.left - 6, y: level, anchor: end, style: tickText}, s.width)
		}
	}
}

// horizontalScale takes fewer ticks until their labels stand clear of each other.
func horizontalScale(a Axis, values extent, frame box, rounded bool) scale {
	for steps := max(4, int(frame.width()/55)); ; steps-- {
		x := newScale(a, values, steps, rounded)
		x.from, x.to = frame.left, frame.right
		if steps == 2 || len(x.ticks) < 2 || x.position(x.ticks[1])-x.position(x.ticks[0]) > tickText.widest(x.labels)+9 {
			return x
		}
	}
}

func (s *sheet) numberAxis(frame box, x scale) float64 {
	taken := math.Inf(-1)
	for i, tick := range x.ticks {
		at, half := x.position(tick), tickText.width(x.labels[i])/2
		s.line(at, frame.bottom, at, frame.bottom+4, hairline(ruleColor))
		if at = min(at, s.width-half-1); at-half > taken {
			s.write(label{text: x.labels[i], x: at, y: frame.bottom + 13, anchor: middle, style: tickText}, s.width)
			taken = at + half + 3
		}
	}
	return frame.bottom + 20
}

// levelAxis names the levels: side by side if they fit, and otherwise upright.
func (s *sheet) levelAxis(frame box, x scale, levels []string) float64 {
	room := x.position(1) - x.position(0) - 3
	var lines []string
	for _, level := range levels {
		lines = append(lines, tickText.wrap(level, room)...)
	}
	if tickText.widest(lines) > room && room < 70 {
		length := min(tickText.widest(levels), 110)
		for i := 0; i < len(levels); i += int(math.Ceil(13 / (room + 3))) {
			s.write(label{text: levels[i], x: x.position(float64(i)), y: frame.bottom + 6, anchor: end, style: tickText, upright: true}, length)
		}
		return frame.bottom + length + 10
	}
	for i, level := range levels {
		for j, line := range tickText.wrap(level, room) {
			s.write(label{text: line, x: x.position(float64(i)), y: frame.bottom + 12 + 13*float64(j), anchor: middle, style: tickText}, room)
		}
	}
	if len(lines) > len(levels) {
		return frame.bottom + 33
	}
	return frame.bottom + 20
}

func (s *sheet) horizontalName(name string, frame box, top float64) float64 {
	for _, line := range plainText.wrap(name, frame.width()+12) {
		s.write(label{text: line, x: frame.middleX(), y: top + 9, anchor: middle, style: plainText}, frame.width()+12)
		top += lineHeight
	}
	return top + 2
}

// reference draws a dashed line across a panel.
func (s *sheet) reference(value *float64, x, y scale) {
	if value != nil && finite(*value) {
		s.line(x.from, y.position(*value), x.to, y.position(*value), pen{color: mutedInk, width: 1, dash: []float64{4, 3}})
	}
}

// dodge spreads the n series of one level a little, so that none hides another.
func dodge(i, n int, step float64) float64 { return (float64(i) - float64(n-1)/2) * step }

// tooltip joins the parts of a name that are not empty, and adds a value.
func tooltip(value string, names ...string) string {
	name := ""
	for _, part := range names {
		if name != "" && part != "" {
			name += ", "
		}
		name += part
	}
	if name == "" {
		return value
	}
	return name + ": " + value
}
