package yamldoc

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const pageWidth = 120

// floatText is the shortest text that reads back as exactly this number.
func floatText(value float64) string {
	if size := math.Abs(value); size == 0 || size >= 1e-6 && size < 1e21 {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	text := strconv.FormatFloat(value, 'e', -1, 64)
	if !strings.Contains(text, ".") {
		return strings.Replace(text, "e", ".0e", 1) // YAML 1.1 takes 1e-07 for text
	}
	return text
}

// quoteIfNeeded leaves bare only what every YAML reader takes for that same text.
func quoteIfNeeded(text string) string {
	if isSafeBare(text) {
		return text
	}
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case !unicode.IsPrint(r) && r <= 0xffff:
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String() + `"`
}

func isSafeBare(text string) bool {
	if first, last, isRange := strings.Cut(text, ".."); isRange && isDecimal(first) && isDecimal(last) {
		return true
	}
	switch strings.ToLower(text) {
	case "", "null", "true", "false", "yes", "no", "on", "off", "y", "n":
		return false
	}
	for i, r := range text {
		if !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune("_-./ ()", r)) {
			return false
		}
	}
	return !strings.HasSuffix(text, " ") && !strings.Contains(text, " -")
}

// A page is YAML being laid out.
type page struct {
	text      []byte
	lineStart int
}

func layOut(root *node) []byte {
	var p page
	if len(root.children) == 0 {
		p.flow(root)
	} else {
		p.block(root, 0)
	}
	return append(p.text, '\n')
}

func (p *page) write(text string) { p.text = append(p.text, text...) }

func (p *page) room() int { return pageWidth - (len(p.text) - p.lineStart) }

func (p *page) newLine(indent int) {
	p.write("\n")
	p.lineStart = len(p.text)
	for range indent {
		p.write(" ")
	}
}

// block writes a list or a map with a line for each entry, the first where the page stands.
func (p *page) block(n *node, indent int) {
	for i := 0; i < len(n.children); i++ {
		if i > 0 {
			p.newLine(indent)
		}
		if n.kind == List {
			p.write("-")
		} else {
			p.write(n.children[i].text + ":")
			i++
		}
		p.value(&n.children[i], n.kind, indent+2)
	}
}

func (p *page) value(n *node, parent Kind, indent int) {
	switch {
	case len(n.children) == 0, !hasRows(n) && flowWidth(n, p.room()) < p.room():
		p.write(" ")
		p.flow(n)
	case n.kind == List && !slices.ContainsFunc(n.children, func(item node) bool { return item.kind != Scalar }):
		p.wrapped(n, indent)
	case parent == List:
		p.write(" ")
		p.block(n, indent)
	default:
		p.newLine(indent)
		p.block(n, indent)
	}
}

// hasRows reports whether a value holds a list of maps, which reads best as a line for each.
func hasRows(n *node) bool {
	for i := range n.children {
		if child := &n.children[i]; n.kind == List && child.kind == Map || hasRows(child) {
			return true
		}
	}
	return false
}

// flowWidth stops counting at limit.
func flowWidth(n *node, limit int) int {
	width := len(n.text)
	for i := 0; i < len(n.children) && width < limit; i++ {
		width += flowWidth(&n.children[i], limit-width) + len(", ")
	}
	return width
}

func (p *page) flow(n *node) {
	if n.kind == Scalar {
		p.write(n.text)
		return
	}
	brackets := "[]"
	if n.kind == Map {
		brackets = "{}"
	}
	p.write(brackets[:1])
	for i := range n.children {
		if n.kind == Map && i%2 == 1 {
			p.write(": ")
		} else if i > 0 {
			p.write(", ")
		}
		p.flow(&n.children[i])
	}
	p.write(brackets[1:])
}

// wrapped fills lines with a long list of scalars.
func (p *page) wrapped(n *node, indent int) {
	p.write(" [")
	for i, item := range n.children {
		if i > 0 {
			p.write(",")
			if len(item.text)+len(" ,") > p.room() {
				p.newLine(indent)
			} else {
				p.write(" ")
			}
		}
		p.write(item.text)
	}
	p.write("]")
}
