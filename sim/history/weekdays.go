package history

import (
	"slices"

	"github.com/scsim/scsim/internal/sheet"
)

// From Monday, in English, German, French and Spanish.
var weekdayNames = [7]sheet.Vocabulary{
	"monday mon mo montag lundi lunes",
	"tuesday tue tues tu di dienstag mardi martes",
	"wednesday wed we mi mittwoch mercredi miercoles",
	"thursday thu thur thurs th do donnerstag jeudi jueves",
	"friday fri fr freitag vendredi viernes",
	"saturday sat sa samstag samedi sabado",
	"sunday sun su so sonntag dimanche domingo",
}

// weekdayOf returns 0 for Monday, and −1 for a name that is no weekday.
func weekdayOf(name string) int {
	key := sheet.Key(name)
	return slices.IndexFunc(weekdayNames[:], func(names sheet.Vocabulary) bool { return names.Has(key) })
}

// findWeekdayColumns sets the layout for a row a week and a column for each of its days.
func (l *layout) findWeekdayColumns(date *column) error {
	const fewestDays = 3 // two such names may be products
	columns := l.free(func(c *column) bool { return weekdayOf(c.name) >= 0 })
	hasWeeks := date != nil || len(l.free(func(c *column) bool { return !isAmong(columns, c) && holdsDates(c) })) > 0
	// Beside a quantity, weekdays are the flags of a regression.
	hasQuantity := len(l.free(func(c *column) bool { return quantityRank(c.name) >= likely && !mentionsTotal(l.header.At(c.index)) })) > 0
	if len(columns) < fewestDays || !hasWeeks || hasQuantity {
		return nil
	}
	for _, c := range columns {
		c.taken, l.values = true, append(l.values, valueColumn{c, weekdays[weekdayOf(c.name)]})
	}
	l.shape, l.byWeekday = layoutPeriods, true
	if err := l.findDate(date, false); err != nil {
		return err
	}
	if u, _ := periodOf(l.date[len(l.date)-1]); u > week {
		return l.fault("the columns are weekdays, but the rows are not weeks", "name the column of weeks with `--date-column`")
	}
	return l.checkPeriodColumns()
}

// weekdayID returns the date of a weekday's column in a row's week, which starts with the first such column.
func (r *rowReader) weekdayID(row sheet.Row, value valueColumn) int32 {
	last := r.date[len(r.date)-1]
	at := r.at(row, last, r.dateOf(row))
	key := at.Text + "\n" + value.period
	if id, known := r.dateIDs[key]; known {
		return id
	}
	first := weekdayOf(r.values[0].name)
	offset := (weekdayOf(value.name) - first + 7) % 7
	var days readings
	for _, found := range readDate(at.Text, week) {
		start := floorTo(found.stamp.n, aMonday+first, 7)
		if !found.stamp.dated {
			start = 7*(found.stamp.n-1) + 1
		}
		if found.stamp.unit <= week {
			days = append(days, reading{found.format, stamp{day, found.stamp.dated, start + offset}, found.onRequest})
		}
	}
	id := int32(noDate)
	if days != nil {
		id, r.dates = int32(len(r.dates)), append(r.dates, writtenDate{at, days, false})
	}
	r.dateIDs[key] = id
	return id
}

// weekdaysOf returns the dates of a row's columns.
func (r *rowReader) weekdaysOf(row sheet.Row) (ids []int32) {
	for _, value := range r.values {
		ids = append(ids, r.weekdayID(row, value))
	}
	return ids
}
