package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/scsim/scsim/internal/testenv"
)

func render(t testing.TB, c Chart, format Format, width int) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := Write(&b, c, format, Options{Title: `a "<title>"`, Width: width}); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// readSVG returns the names of a drawing's elements, and its text.
func readSVG(t *testing.T, svg []byte) (elements []string, text string) {
	t.Helper()
	decoder := xml.NewDecoder(bytes.NewReader(svg))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, text
		}
		if err != nil {
			t.Fatalf("not well-formed: %v", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token.Name.Local)
		case xml.CharData:
			text += string(token)
		}
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	const name = `</text><script>x("&")</script>`
	for kind, c := range gallery(name+"\x00\xff", same) {
		elements, text := readSVG(t, render(t, c, SVG, Wide))
		if slices.Contains(elements, "script") || !strings.Contains(text, name) {
			t.Errorf("%s: the name became markup, or was lost", kind)
		}
	}
}

func TestAwkwardNumbersAndNamesStayOnTheSheet(t *testing.T) {
	numbers := map[string]func(float64) float64{
		"plain":    same,
		"zero":     func(float64) float64 { return 0 },
		"constant": func(float64) float64 { return 1e9 },
		"NaN":      func(float64) float64 { return math.NaN() },
		"infinite": func(v float64) float64 { return math.Copysign(math.Inf(1), v) },
		"huge":     func(v float64) float64 { return v * 1e200 },
		"tiny":     func(v float64) float64 { return v * 1e-11 },
	}
	for label, number := range numbers {
		for kind, c := range gallery(strings.Repeat("a long 名前 ", 20), number) {
			for _, width := range []float64{Wide, Narrow} {
				s := &sheet{width: width}
				c.draw(s)
				for _, m := range s.marks {
					if b := bounds(m); !(b.left >= -1 && b.right <= width+1 && b.top >= -1 && b.bottom <= s.height+1) {
						t.Errorf("%s %s at %g: mark %q covers %v of a sheet %g high", label, kind, width, m.label.text, b, s.height)
						break
					}
				}
			}
		}
	}
}

func bounds(m mark) box {
	if l := m.label; m.path == nil {
		length := l.style.width(l.text)
		if before := float64(l.anchor) * length; !l.upright {
			return box{l.x - before, l.y, l.x - before + length, l.y}
		}
		return box{l.x, l.y - (1-float64(l.anchor))*length, l.x, l.y + float64(l.anchor)*length}
	}
	b := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, part := range m.path {
		x, y := float64(part.Pos.X), float64(part.Pos.Y)
		b = box{min(b.left, x), min(b.top, y), max(b.right, x), max(b.bottom, y)}
	}
	return b
}

func TestEmptyChartsAreWritten(t *testing.T) {
	for _, c := range []Chart{Points{}, Points{Panels: make([]PointPanel, 1)}, Lines{}, Lines{Panels: make([]LinePanel, 1)}, Bars{}, Gantt{}, Network{}} {
		for _, format := range []Format{SVG, PDF, PNG} {
			if len(render(t, c, format, Narrow)) == 0 {
				t.Errorf("%T as %s is empty", c, format)
			}
		}
	}
}

func TestTicks(t *testing.T) {
	for _, test := range []struct {
		axis      Axis
		low, high float64
		want      string
	}{
		{Axis{}, 0, 38000, "0 10,000 20,000 30,000 40,000"},
		{Axis{Zero: true}, 2.1e6, 2.2e6, "0 0.5M 1.0M 1.5M 2.0M 2.5M"},
		{Axis{Suffix: "%"}, -0.3, 0.5, "−0.4% −0.2% 0% 0.2% 0.4% 0.6%"},
		{Axis{Whole: true}, 1, 3, "1 2 3"},
		{Axis{}, 1000000, 1000004, "1,000,000 1,000,001 1,000,002 1,000,003 1,000,004"},
	} {
		got := strings.Join(newScale(test.axis, extent{test.low, test.high, true}, 5, true).labels, " ")
		if got != test.want {
			t.Errorf("%g to %g: ticks %q, want %q", test.low, test.high, got, test.want)
		}
	}
}

func TestBarsAreAsLongAsTheirValues(t *testing.T) {
	s := &sheet{width: Wide}
	Bars{Rows: []string{"row"}, Series: []BarSeries{{"a", []float64{30}}, {"b", []float64{-20}}, {"c", []float64{10}}}}.draw(s)
	bars := map[string]box{}
	for _, m := range s.marks {
		bars[m.tip] = bounds(mark{path: m.path[:min(len(m.path), 4)], label: m.label})
	}
	a, b, c := bars["row, a: 30"], bars["row, b: −20"], bars["row, c: 10"]
	if math.Abs(a.width()/c.width()-3) > 1e-9 || math.Abs(b.width()/c.width()-2) > 1e-9 || b.right != a.left || a.right != c.left {
		t.Errorf("bars %v, %v and %v are not stacked from zero in proportion", a, b, c)
	}
}

func TestFilesAreTheSameEachTime(t *testing.T) {
	c := gallery("north", same)["interactions"]
	for _, format := range []Format{SVG, PDF, PNG} {
		if first := render(t, c, format, Narrow); !bytes.Equal(first, render(t, c, format, Narrow)) {
			t.Errorf("%s differs between two writes", format)
		}
	}
}

func TestPNGIsTwiceTheWidth(t *testing.T) {
	image, err := png.Decode(bytes.NewReader(render(t, gallery("north", same)["bars"], PNG, Narrow)))
	if err != nil {
		t.Fatal(err)
	}
	if got := image.Bounds().Dx(); got != 2*Narrow {
		t.Errorf("the image is %d dots wide, want %d", got, 2*Narrow)
	}
}

// Poppler is the independent reader.
func TestPDFKeepsNamesAsText(t *testing.T) {
	testenv.Require(t, "pdftotext")
	path := filepath.Join(t.TempDir(), "figure.pdf")
	if err := os.WriteFile(path, render(t, gallery(`Łódź (Ω) \ Київ 😀`, same)["bars"], PDF, Wide), 0o644); err != nil {
		t.Fatal(err)
	}
	text, err := exec.Command("pdftotext", "-enc", "UTF-8", path, "-").Output()
	if err != nil || !strings.Contains(string(text), `Łódź (Ω) \ Київ □`) {
		t.Errorf("pdftotext read %q, %v", text, err)
	}
}

func BenchmarkWrite(b *testing.B) {
	c := gallery("north", same)["effects"]
	for _, format := range []Format{SVG, PDF, PNG} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				render(b, c, format, Wide)
			}
		})
	}
}
