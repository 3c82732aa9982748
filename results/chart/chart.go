// Package chart draws figures in one style, with colours that suit colour-blind
// readers, as SVG, PDF or PNG.
//
// A chart is a plain struct of numbers and names: [Points], [Lines],
// [Bars], [Gantt] or [Network]. Values that are not finite are left out. Series
// with the same name get the same colour in every panel of a chart.
package chart

import (
	"fmt"
	"io"
)

// A Chart is one of this package's kinds of figure.
type Chart interface {
	// draw lays the chart out on a sheet of a given width, and sets the sheet's height.
	draw(*sheet)
}

// A Format is a kind of figure file, and its file name extension.
type Format string

// The formats. SVG and PDF keep names as text. PDF and PNG use the Liberation Sans
// font, which has Latin, Greek and Cyrillic letters; others appear as boxes.
const (
	SVG Format = "svg"
	PDF Format = "pdf"
	PNG Format = "png"
)

// Widths, in CSS pixels, that suit a page and a phone.
const (
	Wide   = 760
	Narrow = 350
)

// Options say how a chart is written.
type Options struct {
	// Title names the figure for screen readers and in the file's properties. It is not
	// drawn, since a paper or a page sets its own caption.
	Title string
	// Width is in CSS pixels (default Wide). Panels wrap to fit it, and the height follows.
	Width int
}

// Write draws a chart in a format. The same chart always gives the same bytes.
// The SVG has no XML declaration and no ids, so it can also stand inline in HTML.
func Write(w io.Writer, c Chart, format Format, o Options) error {
	s := &sheet{width: Wide, title: printable(o.Title)}
	if o.Width > 0 {
		s.width = float64(max(o.Width, 240))
	}
	c.draw(s)
	switch format {
	case SVG:
		return s.writeSVG(w)
	case PDF:
		return s.writePDF(w)
	case PNG:
		return s.writePNG(w)
	}
	return fmt.Errorf("unknown figure format %q; use svg, pdf or png", format)
}

// An Axis is a scale of numbers.
type Axis struct {
	// Name says what is measured and in what unit: "Stock on hand (units)".
	Name string
	// Suffix follows each number, such as "%".
	Suffix string
	// Zero keeps zero on the axis.
	Zero bool
	// Whole keeps ticks to whole numbers, as for periods.
	Whole bool
}

// An Estimate is a value with its interval. No interval is drawn unless Low < High.
type Estimate struct{ Value, Low, High float64 }

func (e Estimate) hasInterval() bool { return finite(e.Low) && finite(e.High) && e.Low < e.High }

func (e Estimate) describe(a Axis) string {
	if !e.hasInterval() {
		return a.describe(e.Value)
	}
	return fmt.Sprintf("%s (%s to %s)", a.describe(e.Value), a.describe(e.Low), a.describe(e.High))
}
