package chart

import (
	"image/color"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// An anchor is the share of a label's width that lies before its position.
type anchor float64

const (
	start  anchor = 0
	middle anchor = 0.5
	end    anchor = 1
)

type textStyle struct {
	size  float64
	bold  bool
	color color.NRGBA
}

var (
	plainText = textStyle{size: textSize, color: ink}
	boldText  = textStyle{size: textSize, color: ink, bold: true}
	tickText  = textStyle{size: smallSize, color: mutedInk}
)

// A label is one line of text, centred on y. An upright one is turned to read upwards.
type label struct {
	text    string
	x, y    float64
	anchor  anchor
	style   textStyle
	upright bool
}

// drop is how far the baseline lies below the middle of the text.
func (t textStyle) drop() float64 { return 0.35 * t.size }

// A typeface is Liberation Sans, whose letters are as wide as Arial's and Helvetica's,
// so a layout measured with it holds in a browser too.
type typeface struct {
	ttf   []byte
	font  *sfnt.Font
	ascii [128]float64 // widths, in ems
}

var (
	regular = sync.OnceValue(func() *typeface { return loadTypeface(liberationsansregular.TTF) })
	bold    = sync.OnceValue(func() *typeface { return loadTypeface(liberationsansbold.TTF) })
)

func loadTypeface(ttf []byte) *typeface {
	parsed, err := sfnt.Parse(ttf)
	if err != nil {
		panic("chart: the built-in font is damaged: " + err.Error())
	}
	t := &typeface{ttf: ttf, font: parsed}
	for r := range t.ascii {
		t.ascii[r], _ = t.measure(rune(r))
	}
	return t
}

// measure returns a letter's width in ems, and whether the font has it.
// A missing letter counts as a full em, as those of East Asian scripts are.
func (t *typeface) measure(r rune) (float64, bool) {
	const em = 2048
	var buffer sfnt.Buffer
	glyph, err := t.font.GlyphIndex(&buffer, r)
	if err != nil || glyph == 0 {
		return 1, false
	}
	advance, err := t.font.GlyphAdvance(&buffer, glyph, fixed.Int26_6(em), font.HintingNone)
	return float64(advance) / em, err == nil
}

func (t *typeface) advance(r rune) float64 {
	if int(r) < len(t.ascii) {
		return t.ascii[r]
	}
	width, _ := t.measure(r)
	return width
}

// drawable replaces the letters that the font lacks with boxes.
func (t *typeface) drawable(text string) string {
	return strings.Map(func(r rune) rune {
		if int(r) >= len(t.ascii) {
			if _, ok := t.measure(r); !ok {
				return '□'
			}
		}
		return r
	}, text)
}

func (t textStyle) typeface() *typeface {
	if t.bold {
		return bold()
	}
	return regular()
}

func (t textStyle) width(text string) float64 {
	face, ems := t.typeface(), 0.0
	for _, r := range text {
		ems += face.advance(r)
	}
	return ems * t.size
}

func (t textStyle) widest(texts []string) float64 {
	widest := 0.0
	for _, text := range texts {
		widest = max(widest, t.width(text))
	}
	return widest
}

// fit shortens text that is wider than room. It cuts the middle, since generated
// names tend to differ at the end.
func (t textStyle) fit(text string, room float64) string {
	if t.width(text) <= room+0.5 {
		return text
	}
	face, letters := t.typeface(), []rune(text)
	left := room/t.size - face.advance('…')
	head, tail := 0, len(letters)
	for head < tail {
		next := head
		if head > len(letters)-tail {
			next = tail - 1
		}
		if left -= face.advance(letters[next]); left < 0 {
			break
		}
		if next == head {
			head++
		} else {
			tail--
		}
	}
	return string(letters[:head]) + "…" + string(letters[tail:])
}

// wrap breaks text at spaces into at most two lines.
func (t textStyle) wrap(text string, room float64) []string {
	if text == "" {
		return nil
	}
	cut := -1
	if t.width(text) > room {
		for i, r := range text {
			if r != ' ' {
				continue
			}
			if cut >= 0 && t.width(text[:i]) > room {
				break
			}
			cut = i
		}
	}
	if cut < 0 {
		return []string{text}
	}
	return []string{text[:cut], text[cut+1:]}
}

// printable replaces what XML cannot hold, or would reorder the text around it.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff || r > 0x2000 && unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, text)
}
