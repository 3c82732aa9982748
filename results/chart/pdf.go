package chart

import (
	"image/color"
	"io"
	"slices"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
)

// writePDF drives the PDF library under gonum's PDF canvas directly, since that
// canvas garbles all but ASCII text and embeds whole fonts.
func (s *sheet) writePDF(w io.Writer) error {
	doc := pdfWriter{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: s.width * pointsPerPixel, Ht: s.height * pointsPerPixel}})}
	doc.SetTitle(regular().drawable(s.title), true)
	// A fixed date and order keep the bytes the same from run to run.
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.SetCatalogSort(true)
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	doc.TransformBegin()
	doc.TransformScale(100*pointsPerPixel, 100*pointsPerPixel, 0, 0)
	for i := range s.marks {
		if m := &s.marks[i]; m.path != nil {
			doc.shape(m)
		} else {
			doc.label(m.label)
		}
	}
	doc.TransformEnd()
	return doc.Output(w)
}

const pointsPerPixel = 0.75

type pdfWriter struct {
	*fpdf.Fpdf
	embedded []string
}

func (d *pdfWriter) shape(m *mark) {
	if m.fill.A > 0 {
		d.SetFillColor(channels(m.fill))
		d.paint(m.path, "F", m.fill)
	}
	if m.pen.width > 0 {
		d.SetDrawColor(channels(m.pen.color))
		d.SetLineWidth(m.pen.width)
		d.SetDashPattern(m.pen.dash, 0)
		d.paint(m.path, "D", m.pen.color)
	}
}

func (d *pdfWriter) paint(path vg.Path, how string, c color.NRGBA) {
	if c.A < 255 {
		d.SetAlpha(float64(c.A)/255, "Normal")
		defer d.SetAlpha(1, "Normal")
	}
	for _, part := range path {
		x, y := float64(part.Pos.X), float64(part.Pos.Y)
		switch part.Type {
		case vg.MoveComp:
			d.MoveTo(x, y)
		case vg.LineComp:
			d.LineTo(x, y)
		case vg.CurveComp:
			c := part.Control
			d.CurveBezierCubicTo(float64(c[0].X), float64(c[0].Y), float64(c[1].X), float64(c[1].Y), x, y)
		case vg.CloseComp:
			d.ClosePath()
		}
	}
	d.DrawPath(how)
}

func (d *pdfWriter) label(l label) {
	face, weight := l.style.typeface(), ""
	if l.style.bold {
		weight = "B"
	}
	if !slices.Contains(d.embedded, weight) {
		// The library writes into the font that it is given.
		d.AddUTF8FontFromBytes("LiberationSans", weight, slices.Clone(face.ttf))
		d.embedded = append(d.embedded, weight)
	}
	d.SetFont("LiberationSans", weight, l.style.size)
	d.SetTextColor(channels(l.style.color))
	if l.upright {
		d.TransformBegin()
		d.TransformRotate(90, l.x, l.y)
		defer d.TransformEnd()
	}
	text := face.drawable(l.text)
	d.Text(l.x-float64(l.anchor)*l.style.width(text), l.y+l.style.drop(), text)
}

func channels(c color.NRGBA) (r, g, b int) { return int(c.R), int(c.G), int(c.B) }
