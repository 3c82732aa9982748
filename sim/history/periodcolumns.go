package history

import (
	"slices"
	"strconv"

	"github.com/scsim/scsim/internal/sheet"
)

// findPeriodColumns sets the layout to a column for each period if the header names periods.
func (l *layout) findPeriodColumns(required bool) error {
	columns := l.free(func(c *column) bool { return isDate(l.header.At(c.index)) })
	if numbered := numberedPeriods(l.header); len(numbered) > len(columns) {
		columns = l.free(func(c *column) bool { _, found := slices.BinarySearch(numbered, c.index); return found })
	}
	columns = l.finestOf(columns)
	if len(columns) == 0 && required {
		return l.takeInOrder()
	}
	if !required && (len(columns) < 2 || l.areSeriesNames(columns)) {
		return nil
	}
	l.shape = layoutPeriods
	u, dated := likelyUnit(l.header.At(columns[0].index), anyPeriod)
	for _, c := range columns {
		c.taken = true
		l.values = append(l.values, valueColumn{c, withoutClock(c.name)})
	}
	if !dated && u >= week {
		l.findYears(u)
	}
	l.warnOfForecasts()
	return l.checkPeriodColumns()
}

// warnOfForecasts points out periods that the row above or below the header marks as not yet sold.
func (l *layout) warnOfForecasts() {
	const planned sheet.Vocabulary = "forecast fcst fc budget plan planned target prognose"
	for _, row := range slices.Concat(l.above[max(0, len(l.above)-1):], l.sample[:1]) {
		for _, value := range l.values {
			if mark := row.At(value.index).Text; planned.HasAll(sheet.Words(mark)) {
				l.warnings = append(l.warnings, sheet.Quote(value.name)+" is marked "+sheet.Quote(mark)+", but every period counts as sales; `--ignore-columns` leaves some out")
				return
			}
		}
	}
}

// finestOf leaves out the quarters and years that add up the months beside them.
func (l *layout) finestOf(columns []*column) []*column {
	var counts [len(unitNames)]int
	unitOf := func(c *column) unit {
		u, _ := likelyUnit(l.header.At(c.index), anyPeriod)
		if found := readDate(c.name, anyPeriod); len(found) > 0 && found[0].format == asWeeks {
			return month // 2024-13 belongs with 2024-12
		}
		return u
	}
	for _, c := range columns {
		counts[unitOf(c)]++
	}
	commonest := unit(slices.Index(counts[:], slices.Max(counts[:])))
	return slices.DeleteFunc(columns, func(c *column) bool { return unitOf(c) > commonest })
}

// areSeriesNames tells the products P1 and P2, beside a column of dates, from periods.
func (l *layout) areSeriesNames(columns []*column) bool {
	if _, dated := likelyUnit(l.header.At(columns[0].index), anyPeriod); dated && !l.header.At(columns[0].index).IsNumber() {
		return false
	}
	return len(l.free(func(c *column) bool {
		_, dated := periodOf(c)
		isNamed := nameRank(c.name) != unranked && !isYearColumn(c)
		return !isAmong(columns, c) && holdsDates(c) && (isNamed || dated && c.dated() || c.index == 0 && c.name == "")
	})) > 0
}

func isYearText(text string) bool {
	u, dated := likelyUnit(sheet.Cell{Text: text}, anyPeriod)
	return dated && u == year
}

// takeInOrder takes the columns of numbers for periods, from left to right, whatever they are called.
func (l *layout) takeInOrder() error {
	isValues := func(c *column) bool {
		return c.numeric() && itemRank(c.name) == unranked && nodeRank(c.name) == unranked && !sheet.IsTotal(c.name)
	}
	columns := l.free(isValues)
	if len(columns) == 0 {
		return l.askForQuantity(nil, nil)
	}
	for i, c := range l.free(func(c *column) bool { return isValues(c) || c.empty() && c.name != "" && c.index > columns[0].index }) {
		c.taken, l.values = true, append(l.values, valueColumn{c, "period " + strconv.Itoa(i+1)})
	}
	l.shape, l.warnings = layoutPeriods, append(l.warnings, "the header names no periods, so the columns of numbers are taken in their order")
	return nil
}

// findYears looks for the years of months, weeks or quarters: in the row above, in a column, or in the sheet's name.
func (l *layout) findYears(u unit) {
	l.dateUnit = u
	var above sheet.Row
	if len(l.above) > 0 {
		above = l.above[len(l.above)-1]
	}
	current := ""
	years := l.free(func(c *column) bool {
		return isYearText(c.firstValue.Text) && (isYearColumn(c) || c.name == "" && c.index == 0)
	})
	if len(years) > 0 {
		l.date, years[0].taken = years[:1], true
		return
	}
	if isYearText(l.sheet.Name) {
		current = l.sheet.Name
	}
	if !isYearText(above.At(l.values[0].index).Text) {
		above = sheet.Row{}
	}
	for i, value := range l.values {
		if text := above.At(value.index).Text; isYearText(text) {
			current = text
		}
		if current != "" {
			l.values[i].period = inYear(withoutZeroFraction(current), value.period, u)
		}
	}
}

// checkPeriodColumns refuses a header that would lose a column of sales, or count one twice.
func (l *layout) checkPeriodColumns() error {
	seen := map[string]bool{}
	for _, value := range l.values {
		if seen[value.period] {
			return l.fault("two columns are for "+sheet.Quote(value.name), "write the year in each period's name, or leave one out with `--ignore-columns` and its number")
		}
		seen[value.period] = true
	}
	first, last := l.values[0].index, l.values[len(l.values)-1].index
	var outside []*column
	for _, c := range l.free(func(c *column) bool { return c.numbers > 0 && !l.isSummary(c) }) {
		if c.index > first && c.index < last {
			return l.fault("the column "+sheet.Quote(c.title())+" stands among the periods but is not one",
				"correct its name, or leave it out with "+ignoreFlag(c))
		}
		if c.index > last || c.index == first-1 && c.index > 0 && !isOtherMeasure(c.name) {
			outside = append(outside, c)
		}
	}
	outside = slices.DeleteFunc(outside, func(c *column) bool { return itemRank(c.name) != unranked || nodeRank(c.name) != unranked })
	if len(outside) > 0 {
		l.warnings = append(l.warnings, "columns of numbers beside the periods are left out: "+sheet.QuoteAll(titles(outside)))
	}
	return l.checkOrder()
}

// isSummary recognises a column that adds up others: `Total 2023`, `Q1` or `2023`.
func (l *layout) isSummary(c *column) bool {
	u, dated := likelyUnit(l.header.At(c.index), anyPeriod)
	return (sheet.TotalWords + " ytd average avg mean").HasAny(sheet.Words(c.name)) || u >= month && (dated || isDate(l.header.At(c.index)))
}

// checkOrder refuses W51, W52, W1: sorted by number, they would start with the last.
func (l *layout) checkOrder() error {
	var numbers []int
	for _, value := range l.values {
		found := readDate(value.period, anyPeriod)
		if len(found) == 0 || found[0].stamp.dated || found[0].stamp.unit != week && found[0].stamp.unit != quarter {
			return nil
		}
		numbers = append(numbers, found[0].stamp.n)
	}
	for i := 2; i < len(numbers); i++ {
		if rising := numbers[1] > numbers[0]; numbers[i] > numbers[i-1] != rising {
			return l.fault("the periods' numbers start again near "+sheet.Quote(l.values[i].name), "write the year in each period's name")
		}
	}
	return nil
}
