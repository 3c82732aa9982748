package chart

import (
	"image/color"
	"slices"
)

// A roster numbers names in the order in which they appear, which sets their colours.
type roster []string

func (r *roster) number(name string) int {
	if i := slices.Index(*r, name); i >= 0 {
		return i
	}
	*r = append(*r, name)
	return len(*r) - 1
}

// A key draws the sample of series i, centred on a point.
type key func(s *sheet, i int, x, y float64)

const keyWidth = 20

func blockKey(s *sheet, i int, x, y float64) { s.block(seriesColor(i), x, y) }

func (s *sheet) block(fill color.NRGBA, x, y float64) {
	s.shape(box{x - 6, y - 6, x + 6, y + 6}.path(), fill, pen{}, "")
}

func markerKey(s *sheet, i int, x, y float64) { s.shape(marker(i, x, y), seriesColor(i), pen{}, "") }

// legend starts a chart with the names of its series, in as many rows as they need.
func (s *sheet) legend(title string, names []string, draw key) {
	s.height = margin
	if !slices.ContainsFunc(names, func(name string) bool { return name != "" }) {
		return
	}
	x, y := float64(margin), s.height+lineHeight/2
	room := s.width - 2*margin - keyWidth - 4
	if title != "" {
		s.write(label{text: title, x: x, y: y, style: boldText}, room)
		x += boldText.width(title) + 10
	}
	for i, name := range names {
		if name == "" {
			continue
		}
		width := keyWidth + 4 + min(room, plainText.width(name))
		if x > margin && x+width > s.width-margin {
			x, y = margin, y+lineHeight+2
		}
		draw(s, i, x+keyWidth/2, y)
		s.write(label{text: name, x: x + keyWidth + 4, y: y, style: plainText}, room)
		x += width + 14
	}
	s.height = y + lineHeight
}
