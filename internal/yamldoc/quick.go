package yamldoc

import (
	"encoding/json"
	"strings"

	"github.com/scsim/scsim/internal/fault"
)

// A quickReader reads the YAML that nearly every file keeps to, which includes
// JSON: block and flow collections, scalars on one line, comments, anchors and
// aliases. It exists for large networks and long series, on which the library
// allocates about 200 bytes for each byte read. It gives up on anything else,
// errors included. TestReadersAgree holds it to the library's reading.
type quickReader struct {
	builder
	text      string
	at        int
	line      int
	lineStart int
	stuckAt   int // the line on which it gave up
}

func readQuickly(text string) (root node, stuckAt int, bad *fault.Fault) {
	r := &quickReader{text: text, line: 1}
	r.skipToContent()
	if r.column() == 0 && strings.HasPrefix(text[r.at:], "---") && isBlank(r.peek(3)) {
		r.at += 3
		r.endLine()
	}
	if r.going() {
		root = r.block()
	}
	if r.going() {
		r.giveUp()
	}
	return root, r.stuckAt, r.bad
}

func (r *quickReader) giveUp() node {
	if r.stuckAt == 0 {
		r.stuckAt = r.line
	}
	r.at = len(r.text)
	return node{}
}

func (r *quickReader) going() bool { return r.at < len(r.text) && r.bad == nil }

func (r *quickReader) column() int { return r.at - r.lineStart }

// peek returns 0 past the end; a text file holds no such byte.
func (r *quickReader) peek(ahead int) byte {
	if r.at+ahead < len(r.text) {
		return r.text[r.at+ahead]
	}
	return 0
}

func isBlank(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == 0 }

func isFlowMark(c byte) bool { return c == ',' || c == '[' || c == ']' || c == '{' || c == '}' }

func (r *quickReader) atDash() bool { return r.peek(0) == '-' && isBlank(r.peek(1)) }

func (r *quickReader) atLineEnd() bool { return r.peek(0) == '\n' || r.peek(0) == 0 }

// skipSpace passes spaces and a comment, but not the end of the line.
func (r *quickReader) skipSpace() {
	for r.peek(0) == ' ' || r.peek(0) == '\t' {
		r.at++
	}
	if r.peek(0) == '#' && (r.at == 0 || isBlank(r.text[r.at-1])) {
		for !r.atLineEnd() {
			r.at++
		}
	}
}

func (r *quickReader) skipLines() {
	for r.skipSpace(); r.peek(0) == '\n'; r.skipSpace() {
		r.at++
		r.line, r.lineStart = r.line+1, r.at
	}
}

// skipToContent is skipLines where indentation has meaning.
func (r *quickReader) skipToContent() {
	r.skipLines()
	if r.going() && strings.Contains(r.text[r.lineStart:r.at], "\t") {
		r.bad = tabFault(r.line)
	}
}

func tabFault(line int) *fault.Fault {
	return &fault.Fault{Line: line, Problem: "the line is indented with a tab", Remedy: "indent with spaces only"}
}

func (r *quickReader) endLine() {
	if r.skipSpace(); !r.atLineEnd() {
		r.giveUp()
	}
	r.skipToContent()
}

// block reads a value that starts here and may go on over lines.
// Like the other block methods, it stops at the next line's content.
func (r *quickReader) block() node {
	if r.atDash() {
		return r.blockList()
	}
	column, first := r.column(), r.flowValue(false)
	if r.atColon() && first.kind <= Scalar {
		return r.blockMap(column, first)
	}
	r.endLine()
	return first
}

func (r *quickReader) atColon() bool {
	r.skipSpace()
	return r.peek(0) == ':' && isBlank(r.peek(1))
}

func (r *quickReader) blockList() node {
	column, line := r.column(), r.line
	mark := r.open(line)
	for r.going() && r.column() == column && r.atDash() {
		r.at++
		r.add(r.blockValue(column, List))
	}
	if r.going() && r.column() > column {
		r.giveUp()
	}
	return r.close(List, mark, line)
}

func (r *quickReader) blockMap(column int, key node) node {
	line := r.line
	mark := r.open(line)
	for r.going() {
		if c := r.text[r.lineStart+column]; c == '&' || c == '*' {
			r.giveUp()
			break
		}
		r.at++ // the colon
		r.add(key)
		r.add(r.blockValue(column, Map))
		if !r.going() || r.column() < column {
			break
		}
		if r.column() > column {
			r.giveUp()
		} else if key = r.scalar(false); !r.atColon() {
			r.giveUp()
		}
	}
	return r.close(Map, mark, line)
}

// blockValue reads what follows the dash or the key that stands in a column.
func (r *quickReader) blockValue(column int, parent Kind) node {
	r.skipSpace()
	if r.peek(0) == '&' {
		return r.anchored(r.anchorName(), func() node { return r.bareBlockValue(column, parent, false) })
	}
	return r.bareBlockValue(column, parent, parent == List)
}

func (r *quickReader) bareBlockValue(column int, parent Kind, mayNest bool) node {
	line := r.line
	switch r.skipSpace(); {
	case r.atLineEnd():
		r.skipToContent()
		if r.going() && (r.column() > column || r.column() == column && parent == Map && r.atDash()) {
			return r.block()
		}
		return plainScalar("", line)
	case mayNest:
		return r.block()
	}
	value := r.flowValue(false)
	r.endLine()
	return value
}

func (r *quickReader) anchorName() string {
	r.at++
	start := r.at
	for !isBlank(r.peek(0)) && !isFlowMark(r.peek(0)) {
		r.at++
	}
	name := r.text[start:r.at]
	if name == "" || strings.TrimFunc(name, isWordRune) != "" {
		r.giveUp()
	}
	return name
}

func (r *quickReader) flowValue(inFlow bool) node {
	switch r.peek(0) {
	case '[':
		return r.flowCollection(List, ']')
	case '{':
		return r.flowCollection(Map, '}')
	case '*':
		if name := r.anchorName(); r.stuckAt == 0 {
			return r.alias(name, r.line)
		}
		return node{}
	case '&':
		name := r.anchorName()
		if r.skipSpace(); !inFlow || r.peek(0) == '&' || r.peek(0) == '*' {
			return r.giveUp()
		}
		return r.anchored(name, func() node { return r.flowValue(true) })
	}
	return r.scalar(inFlow)
}

func (r *quickReader) flowCollection(kind Kind, closer byte) node {
	line := r.line
	mark := r.open(line)
	if kind == List {
		entries, _, _ := strings.Cut(r.text[r.at:], "]")
		r.reserve(strings.Count(entries, ","))
	}
	r.at++
	for r.skipLines(); r.going() && r.peek(0) != closer; r.skipLines() {
		if kind == Map {
			r.flowEntry()
		} else {
			r.add(r.flowValue(true))
		}
		if r.skipLines(); r.peek(0) == ',' {
			r.at++
		} else if r.peek(0) != closer {
			r.giveUp()
		}
	}
	if r.going() {
		r.at++
	} else {
		r.giveUp()
	}
	return r.close(kind, mark, line)
}

func (r *quickReader) flowEntry() {
	r.add(r.scalar(true))
	if r.skipSpace(); r.peek(0) != ':' {
		r.add(plainScalar("", r.line))
		return
	}
	r.at++
	if r.skipLines(); r.peek(0) == ',' || r.peek(0) == '}' {
		r.add(plainScalar("", r.line))
	} else {
		r.add(r.flowValue(true))
	}
}

func (r *quickReader) scalar(inFlow bool) node {
	switch c := r.peek(0); {
	case c == '"' || c == '\'':
		return r.quoted(c)
	case isBlank(c), strings.IndexByte(",[]{}#&*!|>%@`?:", c) >= 0, c == '-' && (isBlank(r.peek(1)) || isFlowMark(r.peek(1))):
		return r.giveUp()
	case r.column() == 0 && (strings.HasPrefix(r.text[r.at:], "---") || strings.HasPrefix(r.text[r.at:], "...")):
		return r.giveUp()
	}
	start, end := r.at, r.at
	for ; !r.atLineEnd(); r.at++ {
		c := r.text[r.at]
		endsKey := c == ':' && (isBlank(r.peek(1)) || inFlow && isFlowMark(r.peek(1)))
		if endsKey || inFlow && isFlowMark(c) || c == '#' && r.at > end {
			break
		}
		if !isBlank(c) {
			end = r.at + 1
		}
	}
	return plainScalar(r.text[start:end], r.line)
}

func (r *quickReader) quoted(quote byte) node {
	start, escaped := r.at, false
	for r.at++; !r.atLineEnd(); r.at++ {
		switch c := r.text[r.at]; {
		case quote == '"' && c == '\\' && r.peek(1) != '\n', quote == '\'' && c == quote && r.peek(1) == quote:
			escaped = true
			r.at++
		case c == quote:
			r.at++
			return r.unquote(r.text[start:r.at], escaped)
		}
	}
	return r.giveUp()
}

func (r *quickReader) unquote(literal string, escaped bool) node {
	inside := literal[1 : len(literal)-1]
	switch {
	case !escaped:
		return quotedScalar(inside, r.line)
	case literal[0] == '\'':
		return quotedScalar(strings.ReplaceAll(inside, "''", "'"), r.line)
	}
	var text string
	if json.Unmarshal([]byte(literal), &text) != nil {
		return r.giveUp()
	}
	return quotedScalar(text, r.line)
}

func isWordRune(c rune) bool {
	return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || c == '_' || c == '-'
}
