package history

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// blankName stands for an item or node that a row leaves empty.
const blankName = "(blank)"

// A rowReader enters the rows of one sheet in the ledger.
type rowReader struct {
	*ledger
	*layout
	place string
	// fields is the most that a line should have.
	fields int
	// sheetRows counts the rows entered, and headerPeriods holds the IDs of the header's dates.
	sheetRows     int
	headerPeriods []int32
	kinds         []kindColumn
	labelsAbove   map[*column]sheet.Cell
	seriesRows    map[seriesKey]int // the line of each, with a column for each period
}

func (g *ledger) readSheet(l *layout) error {
	r := &rowReader{ledger: g, layout: l, place: l.sheet.Place(), kinds: l.kindColumns(), labelsAbove: map[*column]sheet.Cell{}, seriesRows: map[seriesKey]int{},
		fields: max(l.header.Fields, usual(l.sample, func(row sheet.Row) int { return row.Fields }))}
	for _, c := range l.unused() {
		for _, row := range l.sample {
			if cell := row.At(c.index); cell.Kind == sheet.Text && c.numeric() {
				g.decimals.Hint(cell)
			}
		}
	}
	for row, err := range l.sheet.Rows {
		if err != nil {
			return err
		}
		if row.Line > l.header.Line {
			r.read(row)
		}
		if err := g.checkLimits(); err != nil {
			return err
		}
	}
	for _, kind := range r.kinds {
		g.faults = append(g.faults, fault.In(kind.check(l))...)
	}
	g.layouts, g.sheetEnds, g.rows = append(g.layouts, l), append(g.sheetEnds, len(g.entries)), g.rows+r.sheetRows
	for _, warning := range l.warnings {
		if !slices.Contains(g.warnings, warning) {
			g.warnings = append(g.warnings, warning)
		}
	}
	return nil
}

func (r *rowReader) at(row sheet.Row, c *column, text string) sheet.Sighting {
	at := sheet.Sighting{File: r.place, Line: row.Line, Text: text}
	if c != nil {
		at.Key = c.name
	}
	return at
}

// refuse reports what cannot be read, or counts it if the user would rather leave it out.
func (r *rowReader) refuse(at sheet.Sighting, problem, remedy string) {
	if r.options.SkipUnreadable {
		r.unreadable.add(at)
		return
	}
	r.faults = append(r.faults, at.Fault(problem, remedy+", or leave it out with `--skip-unreadable`"))
}

func (r *rowReader) read(row sheet.Row) {
	if r.repeatsHeader(row) {
		return
	}
	hasQuantity := slices.ContainsFunc(r.values, func(v valueColumn) bool { return isFigure(v.cell(row)) })
	if hasQuantity && r.isShifted(row) {
		r.refuse(r.at(row, nil, ""), fmt.Sprintf("the row has %d fields, more than the header's %d", row.Fields, r.header.Fields),
			"put quotes around any text or number that holds the separator")
		return
	}
	if hasQuantity && r.options.BlankLabels == labelsAbove {
		row = r.filledFromAbove(row)
	}
	if !r.passesFilters(row) {
		r.filtered++
		return
	}
	date := r.rowDate(row, hasQuantity)
	switch {
	case r.byWeekday && hasQuantity && r.weekdayID(row, r.values[0]) == noDate:
		r.readUndated(row)
	case r.shape == layoutPeriods && (hasQuantity || r.hasSlips(row)), date != noDate:
		r.enter(row, date)
	case !hasQuantity:
		r.skipNote(row)
	default:
		r.readUndated(row)
	}
}

func (r *rowReader) repeatsHeader(row sheet.Row) bool {
	sameText := func(a, b sheet.Cell) bool { return a.Text == b.Text }
	return slices.EqualFunc(row.Cells, r.header.Cells, sameText) || slices.EqualFunc(row.Cells, r.written.Cells, sameText)
}

// isShifted recognises a row that a stray separator has pushed to the right, as an unquoted 1,200 does.
func (r *rowReader) isShifted(row sheet.Row) bool {
	if r.header.Fields > 0 && len(row.Cells) > r.header.Fields {
		return true
	}
	return row.Fields > r.fields && len(row.Cells) > r.values[len(r.values)-1].index+1
}

// hasSlips tells a row of quantities that cannot be read from a row of units or a note.
func (r *rowReader) hasSlips(row sheet.Row) bool {
	return r.sheetRows > 0 && slices.ContainsFunc(r.values[1:], func(v valueColumn) bool { return !row.At(v.index).Blank() })
}

// filledFromAbove repeats the labels that a pivot table writes only when they change.
func (r *rowReader) filledFromAbove(row sheet.Row) sheet.Row {
	if slices.ContainsFunc(row.Cells, mentionsTotal) && r.hasBlankLabel(row) && r.isTotalOfGroup(row) {
		return row
	}
	for _, c := range append([]*column{r.item, r.node}, r.date...) {
		if c == nil {
			continue
		}
		if cell := row.At(c.index); cell.Text != "" {
			r.labelsAbove[c] = cell
		} else if c.index < len(row.Cells) {
			row.Cells[c.index] = r.labelsAbove[c]
		}
	}
	return row
}

func (r *rowReader) hasBlankLabel(row sheet.Row) bool {
	return slices.ContainsFunc(append([]*column{r.item, r.node}, r.date...), func(c *column) bool { return c != nil && row.At(c.index).Text == "" })
}

// isTotalOfGroup recognises `North Total` in the first column of a pivot table, as against `Total Care` in its last.
func (r *rowReader) isTotalOfGroup(row sheet.Row) bool {
	at := slices.IndexFunc(row.Cells, mentionsTotal)
	return sheet.IsTotal(row.Cells[at].Text) || row.At(at+1).Text == ""
}

func mentionsTotal(cell sheet.Cell) bool { return sheet.TotalWords.HasAny(sheet.Words(cell.Text)) }

// rowDate returns noDate where the header holds the dates, or the row has none.
func (r *rowReader) rowDate(row sheet.Row, hasQuantity bool) int32 {
	switch {
	case r.shape == layoutPeriods:
		return noDate
	case len(r.date) > 0:
		last := r.date[len(r.date)-1]
		text := r.dateOf(row)
		if !hasQuantity && isDigits(text) && row.Filled() == 1 && len(r.columns) > 2 {
			return noDate // a count of rows at the foot of an export
		}
		return r.dateID(r.at(row, last, text), r.dateUnit, row.At(last.index).Kind == sheet.Date)
	case !hasQuantity && r.sheetRows == 0, slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return sheet.IsTotal(c.Text) }):
		return noDate
	}
	// Each row of a series is its next period.
	key := seriesKey{r.label(row, r.node), r.label(row, r.item)}
	r.seriesRows[key]++
	return r.dateID(r.at(row, nil, "period "+strconv.Itoa(r.seriesRows[key])), anyPeriod, false)
}

func (r *rowReader) skipNote(row sheet.Row) {
	first := row.Cells[slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return c.Text != "" })]
	if r.sheetRows > 0 && row.Filled() > 1 && rolesNamed(row) > 1 && !slices.ContainsFunc(row.Cells, mentionsTotal) {
		r.faults = append(r.faults, r.at(row, nil, "").Fault("another table starts here, with other columns", "keep one table to a sheet or file"))
		return
	}
	r.notes.add(r.at(row, nil, first.Text))
}

// readUndated takes a row with quantities and no date for a total, if it says so or holds nothing else.
func (r *rowReader) readUndated(row sheet.Row) {
	labelled := slices.IndexFunc(row.Cells, mentionsTotal)
	if labelled < 0 {
		labelled = slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return sheet.IsTotal(c.Text) })
	}
	isLabelled := labelled >= 0 && (sheet.IsTotal(row.Cells[labelled].Text) || r.hasBlankLabel(row) || r.isDateColumn(labelled))
	if isLabelled || len(r.date) == 0 || r.isSumSoFar(row) {
		r.totalRows.add(r.at(row, nil, row.At(labelled).Text))
		if reading, ok := row.At(r.values[0].index).Number(); ok && r.shape == layoutLong && r.filters == nil {
			r.statedTotals = append(r.statedTotals, reading)
		}
		return
	}
	last := r.date[len(r.date)-1]
	if text := r.dateOf(row); text != "" {
		r.refuse(r.at(row, last, text), sheet.Quote(text)+" is not a date", "write it as 2024-01-31")
		return
	}
	r.refuse(r.at(row, last, ""), "the row has a quantity but no date", "fill it in, use `--blank-labels above` if it has the date above")
}

func (r *rowReader) isDateColumn(index int) bool {
	return slices.ContainsFunc(r.date, func(c *column) bool { return c.index == index })
}

// isSumSoFar recognises a totals row that has no label by its figures.
func (r *rowReader) isSumSoFar(row sheet.Row) bool {
	const mostTried = 20 // each try goes through every entry
	if len(r.faults)+r.unreadable.count > mostTried || r.totalRows.count > mostTried || r.sheetRows < 2 {
		return false
	}
	var stated, sum float64
	for _, value := range r.values {
		reading, _ := row.At(value.index).Number()
		stated += reading.Value()
	}
	start := 0
	if len(r.sheetEnds) > 0 {
		start = r.sheetEnds[len(r.sheetEnds)-1]
	}
	for _, e := range r.entries[start:] {
		if !math.IsNaN(e.quantity) {
			sum += e.quantity
		}
	}
	return sum != 0 && nearlyEqual(stated, sum)
}
