package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// Sizes are in CSS pixels.
const (
	textSize   = 12
	smallSize  = 11
	lineHeight = 16
	margin     = 6
)

var (
	ink       = rgb(0x1f2933)
	mutedInk  = rgb(0x52606d)
	ruleColor = rgb(0x9aa5b1)
	gridColor = rgb(0xe4e7eb)
	paper     = rgb(0xffffff)
)

// palette is that of Okabe and Ito, "Color Universal Design" (2008), with grey for black.
var palette = [...]uint32{0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0xf0e442, 0x555555}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

func seriesColor(i int) color.NRGBA { return rgb(palette[i%len(palette)]) }

// tint mixes a colour with white, leaving the given share of it.
func tint(c color.NRGBA, share float64) color.NRGBA {
	mix := func(v uint8) uint8 { return uint8(math.Round(255 - share*float64(255-v))) }
	return color.NRGBA{R: mix(c.R), G: mix(c.G), B: mix(c.B), A: 255}
}

func translucent(c color.NRGBA) color.NRGBA {
	c.A = 56
	return c
}

// inkOn returns the text colour that reads best on a fill.
func inkOn(fill color.NRGBA) color.NRGBA {
	if 0.299*float64(fill.R)+0.587*float64(fill.G)+0.114*float64(fill.B) > 140 {
		return ink
	}
	return paper
}

// seriesPen gives later series dashes as well as a colour, for pages printed in grey.
func seriesPen(i int) pen {
	dashes := [...][]float64{nil, {6, 2.5}, {2, 2}, {8, 2, 2, 2}, {4, 4}}
	return pen{color: seriesColor(i), width: 1.6, dash: dashes[i%len(dashes)]}
}

// marker returns a series' point: a circle, square, triangle, diamond or inverted triangle.
func marker(series int, x, y float64) vg.Path {
	const r = 3.8
	switch series % 5 {
	case 1:
		return box{x - 0.9*r, y - 0.9*r, x + 0.9*r, y + 0.9*r}.path()
	case 2:
		return polygon(at(x, y-1.3*r), at(x+1.2*r, y+0.9*r), at(x-1.2*r, y+0.9*r))
	case 3:
		return diamond(x, y, 1.3*r)
	case 4:
		return polygon(at(x, y+1.3*r), at(x+1.2*r, y-0.9*r), at(x-1.2*r, y-0.9*r))
	}
	return box{x - r, y - r, x + r, y + r}.rounded(r)
}

func diamond(x, y, r float64) vg.Path {
	return polygon(at(x, y-r), at(x+r, y), at(x, y+r), at(x-r, y))
}
