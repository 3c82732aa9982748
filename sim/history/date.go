package history

import (
	"strings"
	"unicode"

	"github.com/scsim/scsim/internal/sheet"
)

// A format is one way to read dates that can be read in several.
type format uint8

const (
	plain format = iota // the date reads in one way only
	dayFirst
	monthFirst
	yearFirst
	asMonths
	asWeeks
	asSerial
	asYears
	asNumbers
	noYear // 5-Jan: a reading to refuse, which keeps it from passing for January 2005
)

var formatNames = [...]string{"", "dmy", "mdy", "ymd", "months", "weeks", "serial", "years", "numbers", ""}

// A reading is what a date comes to in one format.
type reading struct {
	format format
	stamp  stamp
	// onRequest marks a reading too far-fetched to use unless the user names its format.
	onRequest bool
}

type readings []reading

func (r *readings) add(f format, onRequest bool) func(stamp, bool) {
	return func(s stamp, valid bool) {
		if valid {
			*r = append(*r, reading{f, s, onRequest})
		}
	}
}

// in returns the date in a format, if it has a reading there or needs no format.
func (r readings) in(f format, requested bool) (stamp, bool) {
	for _, reading := range r {
		if reading.format == plain || reading.format == f && (requested || !reading.onRequest) {
			return reading.stamp, true
		}
	}
	return stamp{}, false
}

// readDate returns every way to read a date. The hint is the unit that its column's name speaks of.
func readDate(text string, hint unit) readings {
	text = withoutZeroFraction(text)
	parts, ok := splitDate(text)
	var found readings
	switch n := parts.numerals; {
	case !ok:
	case parts.month > 0:
		found.withMonthName(parts)
	case parts.marked && parts.unit != year && len(n) <= 2, parts.unit == week && parts.unitAt == 1 && len(n) == 3:
		found.withUnit(parts)
	case len(n) == 1 && (parts.marked || n[0].digits == 4 && strings.ContainsFunc(text, unicode.IsLetter)):
		found.add(plain, false)(partOfYear(year, n[0].year(), 1))
	case len(n) == 1 && isDigits(text):
		found.oneNumber(n[0], hint)
	case len(n) == 2 && n[0].digits == 5 && strings.ContainsAny(text, ".,"): // a serial number with its time of day
		found.oneNumber(n[0], hint)
	case len(n) == 2 && !(n[1].digits == 1 && strings.ContainsAny(text, ".,")): // 2024.1 may have been 2024.10
		found.yearAndNumber(n[0], n[1], hint)
	case len(n) == 3, len(n) == 6: // a range counts by its first day
		found.threeNumbers(n[0], n[1], n[2])
	}
	return found
}

// withoutZeroFraction reads 2024.0 as 2024, which is how a data frame writes a column that has gaps.
func withoutZeroFraction(text string) string {
	if whole, ok := strings.CutSuffix(text, ".0"); ok && isDigits(whole) {
		return whole
	}
	return text
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func (r *readings) withMonthName(p dateParts) {
	switch n := p.numerals; {
	case len(n) == 0:
		r.add(plain, false)(stamp{unit: month, n: p.month}, true)
	case len(n) == 1 && n[0].digits == 4:
		r.add(plain, false)(partOfYear(month, n[0].value, p.month))
	case len(n) == 1 && n[0].digits <= 2:
		r.add(asMonths, n[0].digits == 1)(partOfYear(month, numeral{n[0].value, 2}.year(), p.month))
		r.add(noYear, false)(dayStamp(2000, p.month, n[0].value))
	case len(n) != 2:
	case n[0].digits == 4:
		r.add(plain, false)(dayStamp(n[0].value, p.month, n[1].value))
	case n[1].digits == 4 || p.monthAt == 0:
		r.add(plain, false)(dayStamp(n[1].year(), p.month, n[0].value))
	default:
		r.add(dayFirst, false)(dayStamp(n[1].year(), p.month, n[0].value))
		r.add(yearFirst, false)(dayStamp(n[0].year(), p.month, n[1].value))
	}
}

// withUnit reads d_12, Week 5, 2024-W05, 2024-W05-3, Q1 2024, 1Q24 and 2024M01.
func (r *readings) withUnit(p dateParts) {
	add := r.add(plain, false)
	switch n := p.numerals; {
	case len(n) == 0:
	case len(n) == 1 && n[0].digits == 6 && p.unit >= week:
		add(partOfYear(p.unit, n[0].value/100, n[0].value%100))
	case len(n) == 1:
		add(stamp{unit: p.unit, n: n[0].value}, n[0].digits <= 6)
	case len(n) == 3:
		monday, ok := partOfYear(week, n[0].year(), n[1].value)
		add(stamp{day, true, monday.n + n[2].value - 1}, ok && n[2].value >= 1 && n[2].value <= 7)
	case p.unit == anyPeriod:
		if period, ok := p.yearPeriod(); ok {
			r.yearAndNumber(numeral{period.year, 4}, numeral{period.nth, 2}, anyPeriod)
			r.add(asNumbers, true)(stamp{n: period.nth}, true)
		}
	case n[0].digits == 4, n[0].digits == 2 && n[1].digits != 4 && p.unitAt == 1:
		add(partOfYear(p.unit, n[0].year(), n[1].value))
	default:
		add(partOfYear(p.unit, n[1].year(), n[0].value))
	}
}

func (r *readings) oneNumber(n numeral, hint unit) {
	const firstSerial, lastSerial = 20_000, 80_000 // 1954 and 2119
	v := n.value
	switch n.digits {
	case 4:
		r.add(asYears, hint != anyPeriod && hint != year)(partOfYear(year, v, 1))
	case 5:
		if date, ok := sheet.SerialDate(float64(v)); ok {
			r.add(asSerial, v < firstSerial || v > lastSerial)(dayStamp(date.Year(), int(date.Month()), date.Day()))
		}
	case 6:
		r.yearAndNumber(numeral{v / 100, 4}, numeral{v % 100, 2}, hint)
		if !isYear(v/100) && hint >= week {
			r.yearAndNumber(numeral{v % 10000, 4}, numeral{v / 10000, 2}, hint)
		}
		r.add(yearFirst, true)(dayStamp(numeral{v / 10000, 2}.year(), v/100%100, v%100))
	case 8:
		r.add(yearFirst, false)(dayStamp(v/10000, v/100%100, v%100))
		r.threeNumbers(numeral{v / 1000000, 2}, numeral{v / 10000 % 100, 2}, numeral{v % 10000, 4})
	case 10:
		r.add(plain, false)(stamp{day, true, v / secondsPerDay}, isYear(dateOf(v/secondsPerDay).Year()))
	case 13:
		r.oneNumber(numeral{v / 1000, 10}, hint)
	case 14: // 20240131083000
		v /= 1_000_000
		r.add(plain, false)(dayStamp(v/10000, v/100%100, v%100))
	}
	r.add(asNumbers, v >= firstSerial)(stamp{unit: hint, n: v}, n.digits <= 8)
}

// yearAndNumber reads 2024-05 and 05/2024, as a month or as a week.
func (r *readings) yearAndNumber(first, second numeral, hint unit) {
	y, nth := first, second
	if first.digits != 4 {
		y, nth = second, first
	}
	if nth.digits == 3 && y.digits == 4 && nth.value <= 12 && hint != day { // SAP's 007.2024
		r.add(asMonths, hint != month && first.digits == 4)(partOfYear(month, y.value, nth.value))
	}
	if nth.digits > 2 {
		return
	}
	if hint == quarter {
		r.add(plain, false)(partOfYear(quarter, y.year(), nth.value))
		return
	}
	r.add(asMonths, hint == week || y.digits != 4 && hint != month)(partOfYear(month, y.year(), nth.value))
	if y.digits != 4 && second.digits <= 2 {
		r.add(yearFirst, hint != month)(partOfYear(month, numeral{first.value, 2}.year(), second.value))
	}
	r.add(asWeeks, hint == month || y.digits != 4)(partOfYear(week, y.year(), nth.value))
}

func (r *readings) threeNumbers(a, b, c numeral) {
	if a.digits == 4 {
		r.add(plain, false)(dayStamp(a.value, b.value, c.value))
		return
	}
	r.add(dayFirst, false)(dayStamp(c.year(), b.value, a.value))
	r.add(monthFirst, false)(dayStamp(c.year(), a.value, b.value))
	r.add(yearFirst, false)(dayStamp(a.year(), b.value, c.value))
}

// isDate reports whether a cell can only be a date or a period: a plain number may be anything.
func isDate(cell sheet.Cell) bool {
	return cell.Kind == sheet.Date || cell.Text != "" && !cell.IsNumber() && len(readDate(withoutClock(cell.Text), anyPeriod)) > 0
}

// likelyUnit returns the unit of a cell's first reading, and whether that has a year.
func likelyUnit(cell sheet.Cell, hint unit) (u unit, dated bool) {
	found := readDate(withoutClock(cell.Text), hint)
	if len(found) == 0 {
		return hint, false
	}
	return found[0].stamp.unit, found[0].stamp.dated
}
