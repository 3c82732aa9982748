package history

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/scsim/scsim/internal/sheet"
)

// In English, German, French, Spanish, Italian, Portuguese and Dutch.
var monthNames = [12]sheet.Vocabulary{
	"jan january januar janner janv janvier ene enero gen gennaio janeiro januari",
	"feb february februar fev fevr fevrier febrero febbraio fevereiro februari",
	"mar march marz maerz mrz mars marzo marco mrt maart",
	"apr april avr avril abr abril aprile",
	"may mai mayo mag maggio maio mei",
	"jun june juni juin junio giu giugno junho",
	"jul july juli juil juillet julio lug luglio julho",
	"aug august aout ago agosto augustus",
	"sep sept september septembre septiembre set settembre setembro",
	"oct october okt oktober octobre octubre ott ottobre out outubro",
	"nov november novembre noviembre novembro",
	"dec december dez dezember decembre dic diciembre dicembre dezembro",
}

// unitWords name a unit in a date or in a column's name.
var unitWords = [...]sheet.Vocabulary{
	anyPeriod: "period periode periodo p t",
	day:       "day d tag jour dia giorno dag",
	week:      "week w wk ww kw cw woche kalenderwoche semaine semana settimana sem",
	month:     "month m mon mth monat mois mes mese maand 月",
	quarter:   "quarter q qtr quartal trimestre kwartaal",
	year:      "year yr fy cy jahr annee ano anno jaar",
}

// dateFillers may stand in a date and add nothing to it.
const dateFillers sheet.Vocabulary = "st nd rd th er of de del the z utc am pm 年 日 년 월 일 " +
	"monday tuesday wednesday thursday friday saturday sunday tue tues wed thu thur thurs fri sat sun " +
	"montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so " +
	"lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes sabado domingo " +
	"wc we ending ended starting beginning commencing to sales qty quantity units demand actual actuals"

// A numeral is a run of digits.
type numeral struct{ value, digits int }

// year reads two digits as strptime does: 69 to 99 are in the 1900s.
func (n numeral) year() int {
	switch {
	case n.digits == 4:
		return n.value
	case n.digits != 2:
		return 0
	case n.value >= 69:
		return 1900 + n.value
	}
	return 2000 + n.value
}

// dateParts are the words and numbers of a date.
type dateParts struct {
	numerals []numeral
	month    int  // from a month's name
	monthAt  int  // how many numerals precede the name
	marked   bool // a word names a unit
	unit     unit
	unitAt   int // how many numerals precede that word
}

// withoutClock cuts off a time of day. The date counts as it is written, in any time zone.
func withoutClock(text string) string {
	colon := strings.IndexByte(text, ':')
	if colon < 0 {
		return withoutDottedClock(text)
	}
	date := strings.TrimRight(text[:colon], "0123456789")
	switch hourDigits := colon - len(date); {
	case hourDigits == 0:
		return text
	case hourDigits > 2, endsInMonth(date): // 01JAN2024:08:30 and 01JAN24:08:30
		return text[:colon]
	case date == "":
		return text
	}
	date = strings.TrimRight(date, "T ,+-")
	if last := text[strings.LastIndexByte(text, ' ')+1:]; len(last) == 4 && isDigits(last) && len(date) <= len("Wed Jan 31") && endsInMonth(strings.TrimRight(date, " 0123456789")) {
		return date + " " + last // Wed Jan 31 08:30:00 UTC 2024
	}
	return date
}

func endsInMonth(text string) bool {
	const letters = 3
	if len(text) < letters || isDigits(text[len(text)-2:len(text)-1]) {
		return false
	}
	name := strings.ToLower(text[len(text)-letters:])
	return slices.ContainsFunc(monthNames[:], func(names sheet.Vocabulary) bool { return names.Has(name) })
}

// withoutDottedClock reads 31/01/2024 9.30, as Italy and Finland write it.
func withoutDottedClock(text string) string {
	date, clock, _ := strings.Cut(text, " ")
	hour, rest, _ := strings.Cut(clock, ".")
	minute, second, _ := strings.Cut(rest, ".")
	if len(date) >= len("1.1.24") && len(hour) <= 2 && isDigits(hour) && len(minute) == 2 && len(second) <= 2 && isDigits(minute+second) {
		if parts, ok := splitDate(date); ok && len(parts.numerals) == 3 {
			return date
		}
	}
	return text
}

// splitDate reports false if the text has anything that no date has.
func splitDate(text string) (dateParts, bool) {
	const longestDate, longestNumeral = 60, 14
	var parts dateParts
	if len(text) > longestDate || strings.HasPrefix(text, "-") {
		return parts, false
	}
	text = sheet.Fold(text)
	for _, prefix := range []string{"w/c", "w/e"} {
		text = strings.TrimPrefix(text, prefix)
	}
	if len(text) == len("x2024.01.31") && text[0] == 'x' && text[5] == '.' && text[8] == '.' {
		text = text[1:] // R puts an X before a column's name that starts with a digit
	}
	for {
		text = strings.TrimLeft(text, " -–/.,_'’()")
		if text == "" {
			return parts, true
		}
		if digits := len(text) - len(strings.TrimLeft(text, "0123456789")); digits > 0 {
			value, err := strconv.Atoi(text[:digits])
			if err != nil || digits > longestNumeral {
				return parts, false
			}
			parts.numerals, text = append(parts.numerals, numeral{value, digits}), text[digits:]
			continue
		}
		letters := len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
		if !parts.addWord(text[:letters]) {
			return parts, false
		}
		text = text[letters:]
	}
}

func (p *dateParts) addWord(word string) bool {
	for i, names := range monthNames {
		if names.Has(word) {
			isFirst := p.month == 0
			p.month, p.monthAt = i+1, len(p.numerals)
			return isFirst
		}
	}
	if u, ok := unitOf(word); ok {
		if !p.marked || p.unit == year {
			p.marked, p.unit, p.unitAt = true, u, len(p.numerals)
		}
		return true
	}
	return dateFillers.Has(word)
}

func unitOf(word string) (unit, bool) {
	for u, words := range unitWords {
		if words.Has(word) {
			return unit(u), true
		}
	}
	return anyPeriod, false
}
