package chart

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
)

// writeSVG does not use gonum's SVG canvas, which has no tooltips or title, anchors
// all text at its start, and names a font that most readers lack.
func (s *sheet) writeSVG(w io.Writer) error {
	var b svgBuffer
	height := math.Ceil(s.height)
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]g %[2]g" width="%[1]g" height="%[2]g" role="img" aria-label="%[3]s"`+
		` font-family="'Liberation Sans',Arial,Helvetica,sans-serif" fill="none" stroke-linejoin="round">`+"\n"+
		`<desc>%[3]s</desc><rect width="100%%" height="100%%" fill="#fff"/>`+"\n", s.width, height, html.EscapeString(s.title))
	for i := range s.marks {
		if m := &s.marks[i]; m.path != nil {
			b.shape(m)
		} else {
			b.label(m.label, m.tip)
		}
	}
	b.WriteString("</svg>\n")
	_, err := b.WriteTo(w)
	return err
}

type svgBuffer struct{ bytes.Buffer }

func (b *svgBuffer) shape(m *mark) {
	b.WriteString(`<path d="`)
	b.path(m.path)
	b.WriteByte('"')
	b.paint("fill", m.fill)
	if m.pen.width > 0 {
		b.paint("stroke", m.pen.color)
		if m.pen.width != 1 {
			b.attribute("stroke-width", m.pen.width)
		}
		if m.pen.dash != nil {
			b.attribute("stroke-dasharray", m.pen.dash...)
		}
	}
	if m.tip == "" {
		b.WriteString("/>\n")
		return
	}
	b.WriteString("><title>" + html.EscapeString(m.tip) + "</title></path>\n")
}

func (b *svgBuffer) path(path vg.Path) {
	var last vg.Point
	for _, part := range path {
		x, y := float64(part.Pos.X), float64(part.Pos.Y)
		switch {
		case part.Type == vg.CloseComp:
			b.WriteByte('Z')
		case part.Type == vg.MoveComp:
			b.command('M', x, y)
		case part.Type == vg.CurveComp:
			c := part.Control
			b.command('C', float64(c[0].X), float64(c[0].Y), float64(c[1].X), float64(c[1].Y), x, y)
		case part.Pos == last:
		case part.Pos.Y == last.Y:
			b.command('H', x)
		case part.Pos.X == last.X:
			b.command('V', y)
		default:
			b.command('L', x, y)
		}
		last = part.Pos
	}
}

func (b *svgBuffer) label(l label, tip string) {
	b.WriteString("<text")
	b.attribute("x", l.x)
	b.attribute("y", l.y+l.style.drop())
	b.attribute("font-size", l.style.size)
	b.paint("fill", l.style.color)
	if l.style.bold {
		b.WriteString(` font-weight="bold"`)
	}
	switch l.anchor {
	case middle:
		b.WriteString(` text-anchor="middle"`)
	case end:
		b.WriteString(` text-anchor="end"`)
	}
	if l.upright {
		fmt.Fprintf(b, ` transform="rotate(-90 %.1f %.1f)"`, l.x, l.y)
	}
	b.WriteString(">" + html.EscapeString(l.text))
	if tip != "" {
		b.WriteString("<title>" + html.EscapeString(tip) + "</title>")
	}
	b.WriteString("</text>\n")
}

func (b *svgBuffer) paint(name string, c color.NRGBA) {
	if c.A == 0 {
		return
	}
	fmt.Fprintf(b, ` %s="#%02x%02x%02x"`, name, c.R, c.G, c.B)
	if c.A < 255 {
		fmt.Fprintf(b, ` %s-opacity="%.2f"`, name, float64(c.A)/255)
	}
}

func (b *svgBuffer) attribute(name string, values ...float64) {
	b.WriteString(" " + name + "=")
	b.command('"', values...)
	b.WriteByte('"')
}

// command writes a letter and then numbers, to a tenth of a pixel.
func (b *svgBuffer) command(letter byte, values ...float64) {
	b.WriteByte(letter)
	for i, v := range values {
		if i > 0 {
			b.WriteByte(' ')
		}
		b.Write(strconv.AppendFloat(b.AvailableBuffer(), math.Round(v*10)/10, 'f', -1, 64))
	}
}
