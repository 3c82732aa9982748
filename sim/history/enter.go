package history

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/internal/sheet"
)

func (r *rowReader) label(row sheet.Row, c *column) string {
	switch {
	case c == nil:
		return ""
	case row.At(c.index).Text == "":
		return blankName
	}
	return row.At(c.index).Text
}

func (r *rowReader) rowKey(row sheet.Row) seriesKey {
	key := seriesKey{r.label(row, r.node), r.label(row, r.item)}
	if (key.item == blankName || key.node == blankName) && !slices.ContainsFunc(row.Cells, mentionsTotal) {
		r.blankNames.add(r.at(row, nil, ""))
	}
	// A total's label may stand in a column that is not used.
	if key.item == blankName || key.node == blankName || r.shape == layoutPeriods && r.item == nil && r.node == nil {
		if at := slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return sheet.IsTotal(c.Text) }); at >= 0 && !sheet.IsTotal(key.node) {
			key.item = row.Cells[at].Text
		}
	}
	switch r.options.SheetsAre {
	case sheetsAreNodes:
		key.node = r.sheet.Name
	case sheetsAreItems:
		key.item = r.sheet.Name
	}
	return key
}

func (r *rowReader) enter(row sheet.Row, date int32) {
	key := r.rowKey(row)
	r.sheetRows++
	for i := range r.kinds {
		r.kinds[i].see(row, r.layout)
	}
	switch r.shape {
	case layoutLong:
		r.enterCell(row, r.values[0], r.seriesID(key), date)
	case layoutSeries:
		named := &key.item
		if key.item != "" {
			named = &key.node
		}
		for _, value := range r.values {
			*named = value.title()
			r.enterCell(row, value, r.seriesID(key), date)
		}
	case layoutPeriods:
		r.checkOnlyRow(row, key)
		series := r.seriesID(key)
		for i, period := range r.periodsOf(row) {
			if period != noDate {
				r.enterCell(row, r.values[i], series, period)
			}
		}
	}
}

// checkOnlyRow refuses to add up rows of periods unasked: they may be sales and forecast, or units and money.
func (r *rowReader) checkOnlyRow(row sheet.Row, key seriesKey) {
	isSummary := mentionsTotal(sheet.Cell{Text: key.String()}) || key.item == blankName || key.node == blankName
	if r.options.ItemColumn != "" || r.options.NodeColumn != "" || isSummary {
		return
	}
	yearly := key
	yearly.node += "\n" + r.dateOf(row)
	if line, seen := r.seriesRows[yearly]; seen && len(r.faults) == 0 {
		r.faults = append(r.faults, r.at(row, nil, "").Fault(fmt.Sprintf("this row and line %d are both for %s", line, sheet.Quote(cmp.Or(key.String(), blankName))),
			"name the columns that tell the rows apart with `--item-column` and `--node-column`; rows that still agree are then added up"))
	}
	r.seriesRows[yearly] = row.Line
}

// periodsOf returns the dates of a row's columns, which depend on the row only if it has a year.
func (r *rowReader) periodsOf(row sheet.Row) []int32 {
	if r.byWeekday {
		return r.weekdaysOf(row)
	}
	if r.headerPeriods != nil && len(r.date) == 0 {
		return r.headerPeriods
	}
	r.headerPeriods = r.headerPeriods[:0]
	for _, value := range r.values {
		at := r.at(r.header, nil, value.period)
		if len(r.date) > 0 {
			at = r.at(row, r.date[0], inYear(withoutZeroFraction(r.dateOf(row)), value.period, r.dateUnit))
		}
		id := int32(noDate)
		if len(r.date) == 0 || r.dateOf(row) != "" {
			id = r.dateID(at, anyPeriod, r.header.At(value.index).Kind == sheet.Date)
		}
		if id == noDate && !slices.ContainsFunc(row.Cells, mentionsTotal) {
			r.refuse(at, sheet.Quote(at.Text)+" is not a period of a year", "correct it")
		}
		r.headerPeriods = append(r.headerPeriods, id)
	}
	return r.headerPeriods
}

func (r *rowReader) enterCell(row sheet.Row, value valueColumn, series, date int32) {
	cell := value.cell(row)
	if cell.Blank() || cell.Merged {
		r.entries = append(r.entries, entry{series, date, math.NaN()})
		return
	}
	at := r.at(row, value.column, cell.Text)
	reading, ok := cell.Number()
	switch {
	case cell.Text == sheet.UnsavedFormula:
		r.refuse(at, "the formula has no saved result", "open the workbook in a spreadsheet and save it")
		return
	case !ok || reading.Unit == "%":
		r.refuse(at, sheet.Quote(cell.Text)+" is not a quantity", "correct it")
		return
	case math.Abs(reading.Value()) > largestQuantity:
		r.refuse(at, sheet.Quote(cell.Text)+" is past the limit of 1e15", "correct it")
		return
	case reading.Unit != "" && r.unitName == "":
		r.ledger.unit, r.unitName = at, reading.Unit
	case reading.Unit != "" && !sameUnit(reading.Unit, r.unitName):
		r.refuse(at, fmt.Sprintf("%s is not in the unit of %s on line %d", sheet.Quote(cell.Text), sheet.Quote(r.ledger.unit.Text), r.ledger.unit.Line), "convert it")
		return
	}
	if r.decimals.See(reading, at); reading.Ambiguous() {
		r.commaReadings = append(r.commaReadings, commaReading{len(r.entries), reading.Comma})
	}
	r.entries = append(r.entries, entry{series, date, reading.Value()})
}

func sameUnit(a, b string) bool {
	return a == b || a == b+"s" || b == a+"s" || a == b+"es" || b == a+"es"
}
