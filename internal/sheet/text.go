package sheet

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var colourCodes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\x1b\[[0-9;]*m`) })

// Clean makes texts that look alike equal: accents are composed, invisible
// characters go, and any run of spaces or line breaks becomes one space.
func Clean(text string) string {
	if isClean(text) {
		return text
	}
	if strings.Contains(text, "\x1b") {
		text = colourCodes().ReplaceAllString(text, "")
	}
	text = strings.Map(func(r rune) rune {
		switch {
		case r == '\ufeff', r == '\u200b', r == '\u00ad', unicode.Is(unicode.Bidi_Control, r):
			return -1
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, text)
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

func isClean(text string) bool {
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c > '~' || c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ') {
			return false
		}
	}
	return true
}

// Fold returns text in lower case, without accents, and with full-width characters made plain.
func Fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if r >= '\u0300' && r <= '\u036f' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text)))
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Words splits a column's name into folded words: `InvoiceDate_2` is invoice, date and 2.
func Words(name string) []string {
	var spaced strings.Builder
	var last rune
	for _, r := range name {
		if unicode.IsLower(last) && unicode.IsUpper(r) || unicode.IsDigit(last) != unicode.IsDigit(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		last = r
	}
	return strings.FieldsFunc(Fold(spaced.String()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Key returns a name without its case, accents, spaces and punctuation.
func Key(name string) string { return strings.Join(Words(name), "") }

// A Vocabulary is a list of folded words with a space between each two.
type Vocabulary string

// Has reports whether a word is listed.
func (v Vocabulary) Has(word string) bool {
	for rest := string(v); word != ""; {
		at := strings.Index(rest, word)
		if at < 0 {
			break
		}
		end := at + len(word)
		if (at == 0 || rest[at-1] == ' ') && (end == len(rest) || rest[end] == ' ') {
			return !strings.Contains(word, " ")
		}
		_, rest, _ = strings.Cut(rest[at:], " ")
	}
	return false
}

// HasAny reports whether any of the words is listed.
func (v Vocabulary) HasAny(words []string) bool {
	for _, word := range words {
		if v.Has(word) {
			return true
		}
	}
	return false
}

// HasAll reports whether there are words, and all are listed.
func (v Vocabulary) HasAll(words []string) bool {
	for _, word := range words {
		if !v.Has(word) {
			return false
		}
	}
	return len(words) > 0
}

// TotalWords mark a row or column that adds up others.
const TotalWords Vocabulary = "total totals subtotal subtotals grandtotal sum summe gesamt gesamtsumme gesamtergebnis ergebnis " +
	"zwischensumme insgesamt totale totaal totales totaux totalt suma soma somme razem итого всего 合计 总计 合計 総計 小计 小計 합계"

// IsTotal reports whether a label says no more than that it is a total or an average.
func IsTotal(label string) bool {
	const (
		summaries = TotalWords + " average avg mean"
		around    = summaries + " grand sub overall general sous result of all the sales units quantity qty demand"
	)
	words := Words(label)
	return summaries.HasAny(words) && around.HasAll(words)
}
