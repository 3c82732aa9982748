package history

import (
	"slices"

	"github.com/scsim/scsim/internal/sheet"
)

// takeMeasure reads a header of two rows, with the periods above and under each its measures, such as Qty and Value.
// It names the quantity's columns after their periods, leaves out the others, and reports whether the header is such.
func (l *layout) takeMeasure(named string) (bool, error) {
	periodAbove := l.periodsAbove()
	under := l.free(func(c *column) bool { return periodAbove[c].Text != "" })
	var measures []*column
	for _, c := range under {
		if !slices.ContainsFunc(measures, func(other *column) bool { return other.name == c.name }) {
			measures = append(measures, c)
		}
		if isDate(l.header.At(c.index)) || c.name == "" || isFigure(l.header.At(c.index)) || weekdayOf(c.name) >= 0 || len(measures) > mostKinds {
			return false, nil
		}
	}
	if len(under) == 0 || len(under) < 2*len(measures) {
		return false, nil
	}
	chosen := highest(measures, quantityRank)
	if named != "" {
		chosen = slices.DeleteFunc(slices.Clone(measures), func(c *column) bool { return sheet.Key(c.name) != sheet.Key(named) })
	}
	if len(chosen) != 1 {
		return false, l.fault("each period has the columns "+sheet.QuoteAll(titles(measures)), "name the quantity, as in "+flagFor("quantity", measures[0]))
	}
	l.measure = chosen[0].name
	l.ignored = slices.DeleteFunc(measures, func(c *column) bool { return c.name == l.measure })
	l.written, l.header.Cells = l.header, slices.Clone(l.header.Cells)
	for _, c := range under {
		if c.taken = c.name != l.measure; !c.taken {
			c.name, l.header.Cells[c.index] = periodAbove[c].Text, periodAbove[c]
		}
	}
	return true, nil
}

// periodsAbove returns the period over each column. It may be written over only the first of its columns.
func (l *layout) periodsAbove() map[*column]sheet.Cell {
	if len(l.above) == 0 {
		return nil
	}
	periods, names := map[*column]sheet.Cell{}, map[string]bool{}
	var period sheet.Cell
	count := 0
	for _, c := range l.columns {
		cell := l.above[len(l.above)-1].At(c.index)
		switch {
		case cell.Text != "" && cell.Text != period.Text:
			if period = (sheet.Cell{}); isDate(cell) || isYearText(cell.Text) {
				period, count = cell, count+1
			}
		case count > 1 && !names[c.name]:
			period = sheet.Cell{} // no measure of the first period
		}
		if periods[c] = period; count == 1 && period.Text != "" {
			names[c.name] = true
		}
	}
	if count < 2 {
		return nil
	}
	return periods
}
