package history

import (
	"errors"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/sheet"
)

func nameRank(name string) rank {
	r, _ := dateRank(name)
	return r
}

// periodOf returns the unit of a column's first value, and whether that has a year.
func periodOf(c *column) (unit, bool) {
	_, hint := dateRank(c.name)
	return likelyUnit(c.firstValue, hint)
}

// holdsDates trusts plain numbers to be dates only under a name that says so.
func holdsDates(c *column) bool {
	if nameRank(c.name) == unranked {
		_, dated := periodOf(c)
		return c.dated() && (dated || c.name == "" || !strings.ContainsAny(c.firstValue.Text, "0123456789")) // D1 and W2 may be names
	}
	return 2*(c.dates+c.numbers) > c.texts && len(readDate(withoutClock(c.firstValue.Text), anyPeriod)) > 0
}

// findDate takes the column with the finest dates, or else a year with its months, weeks or days.
func (l *layout) findDate(date *column, none bool) (err error) {
	if none || len(l.columns) == 1 {
		return nil
	}
	if date == nil {
		if date, err = l.takeOnly("date", l.dateCandidates()); err != nil {
			return err
		}
	}
	if date == nil {
		if err := l.checkNamedDates(); err != nil {
			return errors.Join(err, errNoTable)
		}
		return errors.Join(l.fault("no column holds dates, and the header names no periods; the columns are "+sheet.QuoteAll(titles(l.columns)),
			"name the dates with `--date-column`, or use `--date-column none` if each row is the next period, or `--layout periods` if each column is"), errNoTable)
	}
	l.date = []*column{date}
	_, l.dateUnit = dateRank(date.name)
	if u, dated := periodOf(date); isDayOfMonth(date) {
		l.takeYear(day)
	} else if !dated && u != year {
		l.takeYear(u)
	}
	return nil
}

// checkNamedDates points at a column that is called a date, where none could be read as one.
func (l *layout) checkNamedDates() error {
	for _, c := range l.free(func(c *column) bool { return nameRank(c.name) > possible }) {
		for _, row := range l.sample {
			if cell := row.At(c.index); !cell.Blank() && hasFigures(row) {
				return sheet.Sighting{File: l.sheet.Place(), Line: row.Line, Key: c.name}.Fault(sheet.Quote(cell.Text)+" is not a date in any known spelling",
					"write the dates as 2024-01-31, 2024-W05 or 2024-01, or use `--date-column none` if each row is the next period")
			}
		}
	}
	return nil
}

func (l *layout) dateCandidates() []*column {
	all := l.free(holdsDates)
	keep := func(test func(u unit, dated bool, c *column) bool) []*column {
		return slices.DeleteFunc(slices.Clone(all), func(c *column) bool {
			u, dated := periodOf(c)
			return !test(u, dated, c)
		})
	}
	for finest := day; finest < year; finest++ {
		if whole := keep(func(u unit, dated bool, _ *column) bool { return dated && u == finest }); len(whole) > 0 {
			if named := highest(whole, nameRank); len(named) > 0 {
				return named
			}
			return whole
		}
	}
	parts := keep(func(_ unit, _ bool, c *column) bool { return nameRank(c.name) != unranked && !isYearColumn(c) })
	days, months := l.partColumn(day), l.partColumn(month)
	if at := slices.IndexFunc(all, isDayOfMonth); days == nil && at >= 0 {
		days = all[at]
	}
	switch {
	case days != nil && months != nil && l.partColumn(year) != nil:
		return []*column{days}
	case len(parts) == 2 && months != nil && l.partColumn(quarter) != nil:
		return []*column{months}
	case len(parts) > 0:
		return parts
	}
	return all
}

// isDayOfMonth recognises a column `Date` that holds only the day's number.
func isDayOfMonth(c *column) bool {
	return nameRank(c.name) == surest && isDigits(c.firstValue.Text) && len(c.firstValue.Text) <= 2
}

func isYearColumn(c *column) bool {
	_, u := dateRank(c.name)
	return u == year
}

// partColumn returns the free column whose name is that of a unit.
func (l *layout) partColumn(wanted unit) *column {
	for _, c := range l.free(holdsDates) {
		if _, u := dateRank(c.name); u == wanted {
			return c
		}
	}
	return nil
}

// takeYear puts the columns of the year, and for a day of the month, before a date that lacks them.
func (l *layout) takeYear(u unit) {
	before := []*column{l.partColumn(year)}
	if u == day {
		before = append(before, l.partColumn(month))
	}
	if slices.Contains(before, nil) || !isYearText(before[0].firstValue.Text) && u == anyPeriod {
		return
	}
	for _, c := range before {
		c.taken = true
	}
	l.date, l.dateUnit = append(before, l.date...), u
}

// dateOf returns a row's date as one text.
func (l *layout) dateOf(row sheet.Row) string {
	if len(l.date) == 1 {
		return withoutClock(row.At(l.date[0].index).Text)
	}
	var parts []string
	for _, c := range l.date {
		if row.At(c.index).Text == "" {
			return ""
		}
		parts = append(parts, withoutZeroFraction(row.At(c.index).Text))
	}
	if len(parts) == 2 {
		return inYear(parts[0], parts[1], l.dateUnit)
	}
	return strings.Join(parts, "-")
}

// inYear joins a year and a part of it that may be a bare number.
func inYear(year, part string, u unit) string {
	if isDigits(part) {
		part = unitNames[u] + " " + part
	}
	return year + " " + part
}

// datesRepeat reports whether two rows of the sample have the same date and time.
func (l *layout) datesRepeat() bool {
	seen := map[string]bool{}
	for _, row := range l.sample {
		date := l.dateOf(row)
		if len(l.date) == 1 {
			date = row.At(l.date[0].index).Text
		}
		if date != "" && hasFigures(row) && seen[date] {
			return true
		}
		seen[date] = true
	}
	return false
}
