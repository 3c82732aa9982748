package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// A sheet is a chart laid out as marks, which every format draws alike.
// The origin is the top left corner.
type sheet struct {
	width, height float64
	title         string
	marks         []mark
}

// A mark is a path or, where path is nil, a label.
type mark struct {
	path  vg.Path
	fill  color.NRGBA
	pen   pen
	label label
	tip   string // shown when the pointer rests on the mark
}

type pen struct {
	color color.NRGBA
	width float64
	dash  []float64
}

func hairline(c color.NRGBA) pen { return pen{color: c, width: 1} }

type box struct{ left, top, right, bottom float64 }

func (b box) width() float64   { return b.right - b.left }
func (b box) height() float64  { return b.bottom - b.top }
func (b box) middleX() float64 { return (b.left + b.right) / 2 }
func (b box) middleY() float64 { return (b.top + b.bottom) / 2 }

func (b box) path() vg.Path {
	return polygon(at(b.left, b.top), at(b.right, b.top), at(b.right, b.bottom), at(b.left, b.bottom))
}

func (b box) rounded(r float64) vg.Path {
	k := r * (1 - 0.5523) // where a cubic's control points sit to trace a quarter circle
	var p vg.Path
	p.Move(at(b.left+r, b.top))
	p.Line(at(b.right-r, b.top))
	p.CubeTo(at(b.right-k, b.top), at(b.right, b.top+k), at(b.right, b.top+r))
	p.Line(at(b.right, b.bottom-r))
	p.CubeTo(at(b.right, b.bottom-k), at(b.right-k, b.bottom), at(b.right-r, b.bottom))
	p.Line(at(b.left+r, b.bottom))
	p.CubeTo(at(b.left+k, b.bottom), at(b.left, b.bottom-k), at(b.left, b.bottom-r))
	p.Line(at(b.left, b.top+r))
	p.CubeTo(at(b.left, b.top+k), at(b.left+k, b.top), at(b.left+r, b.top))
	p.Close()
	return p
}

func at(x, y float64) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(y)} }

func polyline(points ...vg.Point) vg.Path {
	p := make(vg.Path, 0, len(points)+1)
	for i, point := range points {
		if i == 0 {
			p.Move(point)
		} else {
			p.Line(point)
		}
	}
	return p
}

func polygon(points ...vg.Point) vg.Path {
	p := polyline(points...)
	p.Close()
	return p
}

func (s *sheet) shape(path vg.Path, fill color.NRGBA, outline pen, tip string) {
	if len(path) > 1 {
		s.marks = append(s.marks, mark{path: path, fill: fill, pen: outline, tip: printable(tip)})
	}
}

func (s *sheet) stroke(path vg.Path, p pen) { s.shape(path, color.NRGBA{}, p, "") }

func (s *sheet) line(x1, y1, x2, y2 float64, p pen) { s.stroke(polyline(at(x1, y1), at(x2, y2)), p) }

// write adds a label, cut to fit the room that it has.
func (s *sheet) write(l label, room float64) {
	whole := printable(l.text)
	l.text = l.style.fit(whole, room)
	if l.text == "" {
		return
	}
	m := mark{label: l}
	if l.text != whole {
		m.tip = whole
	}
	s.marks = append(s.marks, m)
}
