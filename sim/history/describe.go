package history

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/scsim/scsim/internal/sheet"
)

// counts are of the series that are kept.
type counts struct {
	blanks, blanksOutside, returns int
	returned, unmatched            float64
	// gaps are the periods of a series that have no row, and sums those that have several.
	gaps, sums int
	// silent marks the periods in which no series has a row.
	silent       []bool
	hasFractions bool
}

func (b *grid) count() counts {
	c := counts{silent: slices.Repeat([]bool{true}, b.periods)}
	for _, e := range b.entries {
		switch _, inside := b.cellOf(e); {
		case !b.kept[e.series]:
		case math.IsNaN(e.quantity) && inside:
			c.blanks++
		case math.IsNaN(e.quantity):
			c.blanksOutside++
		case e.quantity < 0 && inside:
			c.returns, c.returned = c.returns+1, c.returned-e.quantity
		case e.quantity != math.Trunc(e.quantity):
			c.hasFractions = true
		}
	}
	for series, kept := range b.kept {
		for period, entered := range b.entered[series*b.periods : (series+1)*b.periods] {
			switch {
			case !kept:
			case entered == 0:
				c.gaps++
			default:
				c.sums, c.silent[period] = c.sums+int(entered)-1, false
			}
		}
	}
	c.returned = tidy(c.returned)
	return c
}

// longestSilence also counts the silent periods.
func (c counts) longestSilence() (silent, first, length int) {
	run := 0
	for period, isSilent := range c.silent {
		if run++; !isSilent {
			run = 0
			continue
		}
		if silent++; run > length {
			first, length = period-run+1, run
		}
	}
	return silent, first, length
}

func (b *grid) warnOf(c counts, h *History) {
	b.warnOfReturns(c)
	if c.blanks > 0 {
		b.warn("%s counted as zero", counted(c.blanks, "blank quantity"))
	}
	if c.blanksOutside > 0 {
		b.warn("%s before the first figure or after the last left out", counted(c.blanksOutside, "blank quantity"))
	}
	b.warnOfGaps(c, h)
	if b.notes.count > 0 {
		b.warn("%s with no figures left out (%s)", counted(b.notes.count, "row"), b.notes.example())
	}
	if b.unreadable.count > 0 {
		b.warn("%s left out (%s)", counted(b.unreadable.count, "unreadable cell"), b.unreadable.example())
	}
	if slices.ContainsFunc(h.Series, func(s Series) bool { return s.Item == blankName || s.Node == blankName }) {
		b.warn("%s with a blank item or node kept under the name `%s` (%s)", counted(b.blankNames.count, "row"), blankName, b.blankNames.example())
	}
	b.checkStatedTotals(h.NetTotal, b.decimal)
	b.warnOfColumns(c)
	b.warnOfCalendar()
	b.warnOfNearTwins(h.Series)
	b.warnOfRoundedCodes(h.Series)
}

func (b *grid) warnOfReturns(c counts) {
	returns := fmt.Sprintf("%s (negative quantities, %s in all)", counted(c.returns, "return"), amount(c.returned))
	switch {
	case c.returns == 0:
	case b.options.Returns == returnsIgnore:
		b.warn("%s left out", returns)
	case b.options.Returns == returnsKeep:
		b.warn("%s kept in their own periods, which may be negative", returns)
	case c.unmatched > 0:
		b.warn("%s taken off each series' latest sales; %s exceed all their series' sales and stay negative, which a scenario reads as no demand; `--returns` has other rules", returns, amount(tidy(c.unmatched)))
	default:
		b.warn("%s taken off each series' latest sales; `--returns` has other rules", returns)
	}
}

func (b *grid) warnOfGaps(c counts, h *History) {
	silent, first, length := c.longestSilence()
	if silent > 0 {
		longest := b.periodName(first)
		if length > 1 {
			longest = "the longest run is " + longest + " to " + b.periodName(first+length-1)
		} else if silent > 1 {
			longest = "the first is " + longest
		}
		b.warn("%s with no rows at all counted as zero (%s)", counted(silent, h.Period), longest)
	}
	if gaps := c.gaps - silent*len(h.Series); gaps > 0 {
		b.warn("%s in which a series has no row, though others do, counted as zero", counted(gaps, h.Period))
	}
}

func (b *grid) warnOfColumns(c counts) {
	l := b.layouts[0]
	if c.sums > 0 && b.calendar == b.own && (l.item == nil && b.options.ItemColumn == "" || l.shape != layoutLong) && (l.shape != layoutSeries || l.datesRepeat()) {
		b.warn("rows of the same series and %s are added up; if they are different series, name the column that tells them apart with `--item-column` or `--node-column`",
			b.calendar.periodName())
	}
	if c.sums > 0 && b.calendar == b.own && !b.own.dated && b.own.unit >= week {
		b.warn("the %ss have no year, so rows of different years may have been added up; a column `Year` keeps them apart", unitNames[b.own.unit])
	}
	if name := l.values[0].name; l.shape == layoutLong && b.options.QuantityColumn == "" && quantityRank(name) < sure &&
		c.hasFractions && ((moneyWords + " sales").HasAny(sheet.Words(name)) || sheet.Key(name) == "total") {
		b.warn("%s may be money and not units; `--quantity-column` names the column to use", sheet.Quote(name))
	}
}

func (b *grid) warnOfCalendar() {
	if b.own.length == week && b.calendar.length > week {
		b.warn("weeks do not fit into %ss: each counts whole, in the %[1]s of its date (of its Thursday, if it has a number)", b.calendar.periodName())
	}
	for i, date := range b.dates {
		parts, _ := splitDate(date.Text)
		_, isoWeek := dateOf(b.stamps[i].n).ISOWeek()
		if b.own.isoWeeks && !slices.ContainsFunc(parts.numerals, func(n numeral) bool { return n.value == isoWeek || n.digits == 6 && n.value%100 == isoWeek }) {
			b.warn("%s is not an ISO week, and counts as part of %s", sheet.Quote(date.Text), b.stamps[i])
			return
		}
	}
}

// warnOfNearTwins points out names that differ only in case or leading zeros.
func (b *grid) warnOfNearTwins(all []Series) {
	var twins []string
	for _, nameOf := range []func(Series) string{func(s Series) string { return s.Node }, func(s Series) string { return s.Item }} {
		seen := map[string]string{}
		for _, series := range all {
			name := nameOf(series)
			key := strings.TrimRight(strings.TrimLeft(sheet.Fold(name), "0"), ".")
			if other, ok := seen[key]; !ok {
				seen[key] = name
			} else if other != name && seen["\n"+name] == "" {
				seen["\n"+name], twins = other, append(twins, sheet.Quote(other)+" and "+sheet.Quote(name))
			}
		}
	}
	if len(twins) > 0 {
		b.warn("%s of nearly equal names kept apart, such as %s", counted(len(twins), "pair"), twins[0])
	}
}

// warnOfRoundedCodes points out a barcode that a spreadsheet has saved as 5.01235E+12.
func (b *grid) warnOfRoundedCodes(all []Series) {
	for _, series := range all {
		digits, exponent, _ := strings.Cut(series.Item, "E+")
		if len(exponent) == 2 && isDigits(exponent) && (sheet.Cell{Text: digits}).IsNumber() {
			b.warn("codes such as %s were rounded by a spreadsheet, so different items may have been added up; save the column as text, or name another with `--item-column`", sheet.Quote(series.Item))
			return
		}
	}
}

func (b *grid) describe(c counts, h *History) []Fact {
	l := b.layouts[0]
	facts := []Fact{{"format", b.describeFormat()}, {"columns", l.describeColumns()}}
	if unused := slices.Concat(l.unused(), l.ignored); len(unused) > 0 {
		facts = append(facts, Fact{"not used", sheet.QuoteAll(titles(unused))})
	}
	rows := count(b.rows)
	if b.filtered > 0 {
		rows += " of " + count(b.rows+b.filtered)
	}
	if c.sums > 0 {
		rows += "; those of one series and " + h.Period + " are added up"
	}
	calendar := fmt.Sprintf("%s, %s to %s", counted(b.periods, h.Period), b.periodName(0), b.periodName(b.periods-1))
	if silent, _, _ := c.longestSilence(); silent > 0 {
		calendar += ", " + count(b.periods-silent) + " with sales"
	}
	if b.calendar != b.own && b.calendar.length > b.own.length {
		calendar += "; added up from " + b.own.periodName() + "s"
	}
	if b.dateFormat != plain {
		calendar += "; dates read as " + formatMeanings[b.dateFormat]
	}
	total := amount(h.NetTotal)
	if c.returns > 0 {
		total += " net of returns, " + amount(tidy(h.NetTotal+c.returned)) + " without them"
	}
	if h.Total() != h.NetTotal {
		total += "; as demand, " + amount(h.Total())
	}
	return append(facts, Fact{"rows", rows}, Fact{"calendar", calendar}, Fact{"series", count(len(h.Series))}, Fact{"total", total})
}

func (b *grid) describeFormat() string {
	text := b.format
	if b.decimal != "" {
		text += ", decimal " + b.decimal
	}
	var sheets []string
	for _, l := range b.layouts {
		sheets = append(sheets, l.sheet.Name)
	}
	if sheets[0] != "" {
		text += ", from " + sheet.QuoteAll(sheets)
	}
	if l := b.layouts[0]; l.header.Line == 0 {
		text += "; no header"
	} else if len(l.above) > 0 {
		text += fmt.Sprintf("; header on line %d", l.header.Line)
	}
	return text
}

func (l *layout) describeColumns() string {
	var roles []string
	if l.node != nil {
		roles = append(roles, "node "+sheet.Quote(l.node.title()))
	}
	if l.item != nil {
		roles = append(roles, "item "+sheet.Quote(l.item.title()))
	}
	if len(l.date) > 0 {
		roles = append(roles, "date "+strings.ReplaceAll(sheet.QuoteAll(titles(l.date)), "`, `", "` + `"))
	} else if l.shape != layoutPeriods {
		roles = append(roles, "a row for each period")
	}
	first, last := sheet.Quote(l.values[0].title()), sheet.Quote(l.values[len(l.values)-1].title())
	switch l.shape {
	case layoutLong:
		if l.values[0].index == onePerRow {
			first = "1 for each row"
		}
		roles = append(roles, "quantity "+first)
	case layoutPeriods:
		if l.measure != "" {
			roles = append(roles, "quantity "+sheet.Quote(l.measure))
		}
		roles = append(roles, "a column for each period ("+first+" to "+last+")")
	case layoutSeries:
		roles = append(roles, "a column for each series ("+first+" to "+last+")")
	}
	return strings.Join(roles, ", ")
}

func count(n int) string { return amount(float64(n)) }

func counted(n int, noun string) string {
	switch {
	case n == 1 || noun == "series":
	case strings.HasSuffix(noun, "ty"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return count(n) + " " + noun
}

// amount shows up to three decimals, and separates thousands.
func amount(value float64) string {
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(value, 'f', 3, 64), "0"), ".")
	whole, _, _ := strings.Cut(text, ".")
	for at := len(whole) - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}
