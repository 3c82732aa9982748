package textfile

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable spells out the characters that would steer a terminal or reorder a
// line (\n, \x1b, \u202e), so that a user's text stays one line of text.
func Printable(text string) string {
	if !strings.ContainsFunc(text, steers) && utf8.ValidString(text) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if steers(r) {
			quoted := strconv.QuoteRuneToASCII(r)
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func steers(r rune) bool {
	const (
		lineSeparator, lastOverride = '\u2028', '\u202e'
		firstIsolate, lastIsolate   = '\u2066', '\u2069'
		firstNonCharacter, lastNon  = '\ufffe', '\uffff' // XML forbids these
	)
	return unicode.IsControl(r) || r >= lineSeparator && r <= lastOverride ||
		r >= firstIsolate && r <= lastIsolate || r == firstNonCharacter || r == lastNon
}
