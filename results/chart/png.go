package chart

import (
	"image/png"
	"io"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// pngDensity is the number of dots in a CSS pixel; a wide chart prints 13 cm across at 300 dpi.
const pngDensity = 2

func (s *sheet) writePNG(w io.Writer) error {
	height := vg.Length(math.Ceil(s.height))
	canvas := vgimg.NewWith(vgimg.UseWH(vg.Length(s.width), height), vgimg.UseDPI(72*pngDensity))
	for i := range s.marks {
		if m := &s.marks[i]; m.path != nil {
			paintShape(canvas, m, height)
		} else {
			paintLabel(canvas, m.label, height)
		}
	}
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return encoder.Encode(w, canvas.Image())
}

func paintShape(c vg.Canvas, m *mark, height vg.Length) {
	c.Push()
	defer c.Pop()
	// A canvas has its origin at the bottom.
	c.Translate(vg.Point{Y: height})
	c.Scale(1, -1)
	if m.fill.A > 0 {
		c.SetColor(m.fill)
		c.Fill(m.path)
	}
	if m.pen.width > 0 {
		var dashes []vg.Length
		for _, d := range m.pen.dash {
			dashes = append(dashes, vg.Length(d))
		}
		c.SetColor(m.pen.color)
		c.SetLineWidth(vg.Length(m.pen.width))
		c.SetLineDash(dashes, 0)
		c.Stroke(m.path)
	}
}

func paintLabel(c vg.Canvas, l label, height vg.Length) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{X: vg.Length(l.x), Y: height - vg.Length(l.y)})
	if l.upright {
		c.Rotate(math.Pi / 2)
	}
	face := l.style.typeface()
	text := face.drawable(l.text)
	c.SetColor(l.style.color)
	c.FillString(font.Face{Font: font.Font{Size: vg.Length(l.style.size)}, Face: face.font},
		at(-float64(l.anchor)*l.style.width(text), -l.style.drop()), text)
}
