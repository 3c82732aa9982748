package sheet

import (
	"html"
	"strconv"
	"strings"
)

// A scanner walks the tags of a workbook's two large kinds of part. Their XML is
// plain, and encoding/xml allocates for every tag, of which a million rows have twenty million.
type scanner struct {
	rest       string
	name       string // without its namespace prefix
	attributes string
	closing    bool // </a>
	empty      bool // <a/>
}

// next moves past the next tag.
func (s *scanner) next() bool {
	start := strings.IndexByte(s.rest, '<')
	if start < 0 {
		return false
	}
	tag := s.rest[start+1:]
	if strings.HasPrefix(tag, "!--") {
		_, s.rest, _ = strings.Cut(tag, "-->")
		s.name = ""
		return true
	}
	length := strings.IndexByte(tag, '>')
	if length <= 0 {
		return false
	}
	tag, s.rest = tag[:length], tag[length+1:]
	s.closing, s.empty = tag[0] == '/', tag[length-1] == '/'
	from, to := 0, 0
	for ; to < length && tag[to] > ' ' && (tag[to] != '/' || to == 0); to++ {
		if tag[to] == ':' || tag[to] == '/' {
			from = to + 1
		}
	}
	s.name, s.attributes = tag[from:to], tag[to:]
	return true
}

func (s *scanner) opens(name string) bool  { return s.name == name && !s.closing }
func (s *scanner) closes(name string) bool { return s.name == name && (s.closing || s.empty) }

// attribute returns a value of the current tag, or "".
func (s *scanner) attribute(name string) string {
	for rest := s.attributes; ; {
		key, after, found := strings.Cut(rest, "=")
		if after = strings.TrimSpace(after); !found || after == "" {
			return ""
		}
		value, after, _ := strings.Cut(after[1:], after[:1])
		if strings.TrimSpace(key) == name {
			return value
		}
		rest = after
	}
}

// text returns what stands between the current tag and the next.
func (s *scanner) text() string {
	if s.empty {
		return ""
	}
	if data, ok := strings.CutPrefix(s.rest, "<![CDATA["); ok {
		data, s.rest, _ = strings.Cut(data, "]]>")
		return data
	}
	text, _, _ := strings.Cut(s.rest, "<")
	return unescapeCodes(html.UnescapeString(text))
}

// richText joins the runs of text up to the end of the current element, leaving out phonetic guides.
func (s *scanner) richText() string {
	var first string
	var joined strings.Builder
	for element, phonetic := s.name, false; !s.closes(element) && s.next(); {
		switch {
		case s.name == "rPh":
			phonetic = !s.closes("rPh")
		case !s.opens("t") || phonetic:
		case first == "":
			first = s.text()
		default:
			joined.WriteString(s.text())
		}
	}
	return first + joined.String()
}

// unescapeCodes reads _x000D_, which is how a workbook stores a character that XML cannot hold.
func unescapeCodes(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	const size = len("_x000D_")
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		if i+size <= len(text) && text[i:i+2] == "_x" && text[i+size-1] == '_' {
			if code, err := strconv.ParseUint(text[i+2:i+size-1], 16, 16); err == nil {
				plain.WriteRune(rune(code))
				i += size - 1
				continue
			}
		}
		plain.WriteByte(text[i])
	}
	return plain.String()
}
