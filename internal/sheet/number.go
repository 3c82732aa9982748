package sheet

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/scsim/scsim/internal/fault"
)

// A Reading is what a cell comes to with a decimal point, and with a decimal comma.
// One that is not possible is NaN: 1.5 has only the first, and 1.200 has both.
type Reading struct {
	Point, Comma float64
	// Unit is what stands beside the digits, such as pcs, $ or %.
	Unit string
}

// Ambiguous reports whether the two readings are both possible, and differ.
func (r Reading) Ambiguous() bool {
	return r.Point != r.Comma && !math.IsNaN(r.Point) && !math.IsNaN(r.Comma)
}

// Value returns the reading with a decimal point, or else the other.
func (r Reading) Value() float64 {
	if math.IsNaN(r.Point) {
		return r.Comma
	}
	return r.Point
}

// Blank reports whether a cell is empty, or says that it has no value.
func (c Cell) Blank() bool {
	const noValue Vocabulary = "- -- – — . ? na n/a n.a. #n/a #nv nan null none nil <na> (blank)"
	return c.Text == "" || len(c.Text) <= len("(blank)") && !isDigit(c.Text[0]) && noValue.Has(Fold(c.Text))
}

// IsNumber reports whether a cell is a number and no more, currency aside.
func (c Cell) IsNumber() bool {
	reading, ok := c.Number()
	return ok && !strings.ContainsFunc(reading.Unit, unicode.IsLetter)
}

// Number reads a cell as people write numbers: 1,234.5 or 1.234,5 or 1 234, (12) or 12- for −12, 1.2E+03, $5, 5 pcs.
func (c Cell) Number() (Reading, bool) {
	if c.Kind == Date || c.Text == "" {
		return Reading{}, false
	}
	if c.Kind == Number || allDigits(c.Text) {
		value, err := strconv.ParseFloat(c.Text, 64)
		return Reading{Point: value, Comma: value}, err == nil && !math.IsInf(value, 0) && !math.IsNaN(value)
	}
	digits, unit, sign, ok := splitNumber(c.Text)
	if !ok {
		return Reading{}, false
	}
	reading := Reading{Point: sign * readDigits(digits, '.', ','), Comma: sign * readDigits(digits, ',', '.'), Unit: unit}
	return reading, !math.IsNaN(reading.Value())
}

// splitNumber takes the sign and the unit from around the digits.
func splitNumber(text string) (digits, unit string, sign float64, ok bool) {
	if !isASCII(text) {
		text = strings.NewReplacer("−", "-", "–", "-", "’", "'").Replace(norm.NFKC.String(text))
	}
	first, last := strings.IndexAny(text, "0123456789"), strings.LastIndexAny(text, "0123456789")
	if first < 0 {
		return "", "", 0, false
	}
	if first > 0 && (text[first-1] == '.' || text[first-1] == ',') {
		first--
	}
	before, digits, after := text[:first], text[first:last+1], strings.TrimPrefix(text[last+1:], ".")
	if before == "" && after == "" {
		return digits, "", 1, true
	}
	around := before + after
	minuses := strings.Count(around, "-")
	if strings.Contains(before, "(") && strings.Contains(after, ")") {
		minuses++
	}
	currency, suffix := strings.Trim(before, "+-( "), strings.Trim(after, "-) ")
	return digits, strings.ToLower(currency + suffix), float64(1 - 2*minuses), minuses <= 1 && isCurrency(currency) && isUnit(suffix)
}

func isCurrency(text string) bool {
	const codes Vocabulary = "usd eur gbp chf us$ r$"
	return codes.Has(strings.ToLower(text)) || !strings.ContainsFunc(text, func(r rune) bool { return !unicode.Is(unicode.Sc, r) })
}

// isUnit knows only units that leave a number as it is: 2k and 3 dozen are not 2 and 3.
func isUnit(text string) bool {
	const units Vocabulary = "% x pc pcs pcs. piece pieces unit units ea each stk stk. st stück case cases box boxes pack packs " +
		"pallet pallets kg g t l ml lb lbs d day days"
	return isCurrency(text) || units.Has(strings.ToLower(text))
}

// readDigits returns NaN unless any thousands separators stand where they should.
func readDigits(text string, decimal, thousands byte) float64 {
	exponent := ""
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		text, exponent = text[:at], text[at:]
	}
	whole, fraction, hasDecimal := strings.Cut(text, string(decimal))
	if hasDecimal && !allDigits(fraction) {
		return math.NaN()
	}
	if at := strings.IndexAny(whole, " '"+string(thousands)); at >= 0 {
		groups := strings.Split(whole, whole[at:at+1])
		if exponent != "" || !areThousands(groups) {
			return math.NaN()
		}
		whole = strings.Join(groups, "")
	}
	value, err := strconv.ParseFloat("0"+whole+"."+fraction+exponent, 64)
	if err != nil || whole != "" && !allDigits(whole) || strings.Contains(exponent, "_") {
		return math.NaN()
	}
	return value
}

// areThousands accepts 1,234,567 and the Indian 12,34,567.
func areThousands(groups []string) bool {
	first, middle, last := groups[0], groups[1:len(groups)-1], groups[len(groups)-1]
	for _, group := range middle {
		if len(group) != len(middle[0]) || len(group) < max(2, len(first)) || len(group) > 3 {
			return false
		}
	}
	return len(last) == 3 && len(first) >= 1 && len(first) <= 3 && first[0] != '0'
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}

// The values of the option that names the decimal mark.
const (
	DecimalPoint = "point"
	DecimalComma = "comma"
)

// A Sighting is a cell and its place.
type Sighting struct {
	File string
	Line int
	Key  string
	Text string
}

// Fault returns a fault at the cell.
func (s Sighting) Fault(problem, remedy string) fault.Fault {
	return fault.Fault{File: s.File, Line: s.Line, Key: s.Key, Problem: problem, Remedy: remedy}
}

// Decimals gathers what a file's numbers show of its decimal mark.
type Decimals struct {
	point, comma, either Sighting // the first number of each kind
	pointHint, commaHint bool
}

// See takes in a number that will be used.
func (d *Decimals) See(reading Reading, at Sighting) {
	first := &d.either
	switch {
	case reading.Point == reading.Comma:
		return
	case math.IsNaN(reading.Comma):
		first = &d.point
	case math.IsNaN(reading.Point):
		first = &d.comma
	}
	if first.Text == "" {
		*first = at
	}
}

// Hint takes in a cell of a column that is not used, such as a price.
func (d *Decimals) Hint(cell Cell) {
	if reading, ok := cell.Number(); ok {
		d.pointHint = d.pointHint || math.IsNaN(reading.Comma)
		d.commaHint = d.commaHint || math.IsNaN(reading.Point)
	}
}

// Settle returns the decimal mark, which is empty if no number needs one.
// The mark that the user has named, if any, must fit every number.
func (d *Decimals) Settle(named string) (string, error) {
	hasPoint, hasComma := d.point.Text != "", d.comma.Text != ""
	switch {
	case hasPoint && hasComma:
		return "", d.comma.Fault(Quote(d.comma.Text)+" needs a decimal comma, but "+Quote(d.point.Text)+" on line "+
			strconv.Itoa(d.point.Line)+" needs a decimal point", "write all numbers the same way")
	case hasPoint && named == DecimalComma:
		return "", d.point.Fault(Quote(d.point.Text)+" is not a number with a decimal comma", "use `--decimal point`")
	case hasComma && named == DecimalPoint:
		return "", d.comma.Fault(Quote(d.comma.Text)+" is not a number with a decimal point", "use `--decimal comma`")
	case hasPoint:
		return DecimalPoint, nil
	case hasComma:
		return DecimalComma, nil
	case named != "" || d.either.Text == "":
		return named, nil
	case d.pointHint && !d.commaHint:
		return DecimalPoint, nil
	case d.commaHint && !d.pointHint:
		return DecimalComma, nil
	}
	reading, _ := Cell{Text: d.either.Text}.Number()
	show := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	return "", d.either.Fault(Quote(d.either.Text)+" reads either way, and no other number shows which",
		"use `--decimal point` if it is "+show(reading.Point)+", or `--decimal comma` if it is "+show(reading.Comma))
}
