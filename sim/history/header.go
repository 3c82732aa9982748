package history

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

const (
	mostAboveHeader = 50
	sampledRows     = 300
)

// A table is the top of a sheet: its header, and enough rows to tell what the columns hold.
type table struct {
	sheet   sheet.Sheet
	above   []sheet.Row
	header  sheet.Row // Line is 0 where there is none
	sample  []sheet.Row
	columns []*column
}

// A column counts what its cells in the sample hold.
type column struct {
	index                 int
	name                  string
	dates, numbers, texts int
	firstValue            sheet.Cell // that is a date or a number
	// taken marks a column that has a role or is to be ignored.
	taken bool
}

func (c *column) empty() bool   { return c.dates+c.numbers+c.texts == 0 }
func (c *column) numeric() bool { return c.numbers > c.dates+c.texts }
func (c *column) dated() bool   { return c.dates > c.numbers+c.texts }

// title names the column in a message, and as a flag takes it.
func (c *column) title() string {
	if c.name == "" {
		return strconv.Itoa(c.index + 1)
	}
	return c.name
}

// isAmong looks for a column among some that are in their order.
func isAmong(columns []*column, c *column) bool {
	_, found := slices.BinarySearchFunc(columns, c.index, func(other *column, index int) int { return other.index - index })
	return found
}

func titles(columns []*column) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.title()
	}
	return names
}

func (t *table) fault(problem, remedy string) fault.Fault {
	return fault.Fault{File: t.sheet.Place(), Line: t.header.Line, Problem: problem, Remedy: remedy}
}

// free returns the columns with no role yet that pass a test.
func (t *table) free(test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return c.taken || !test(c) })
}

func readTable(s sheet.Sheet, headerLine int) (*table, error) {
	rows, err := s.Head(min(headerLine, 10_000) + mostAboveHeader + sampledRows)
	if err != nil {
		return nil, err
	}
	t := &table{sheet: s, sample: rows}
	at := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Line == headerLine })
	if headerLine == 0 {
		at = findHeader(rows)
	} else if at < 0 {
		return nil, fault.Fault{File: s.Place(), Line: headerLine, Problem: "there is no header on this line", Remedy: "check `--header-row`"}
	}
	if at >= 0 {
		t.above, t.header, t.sample = rows[:at], rows[at], rows[at+1:]
	}
	if headerLine == 0 && t.hasFiguresAbove() {
		return nil, t.fault("this looks like the header, but there are rows of figures above it",
			fmt.Sprintf("keep one table to a sheet, or use `--header-row %d` to read only the rows below", t.header.Line))
	}
	t.countColumns()
	return t, nil
}

func (t *table) hasFiguresAbove() bool {
	rows := 0
	for _, row := range t.above {
		if hasFigures(row) && (row.Filled() > 2 || slices.ContainsFunc(row.Cells, isDate)) {
			rows++
		}
	}
	return rows > 1
}

func hasFigures(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isFigure) }

func isFigure(cell sheet.Cell) bool {
	_, ok := cell.Number()
	return ok
}

func (t *table) countColumns() {
	const mostCells = 100_000 // a wide table needs fewer rows to show what it is
	width := max(len(t.header.Cells), usual(t.sample, func(row sheet.Row) int { return len(row.Cells) }))
	t.sample = t.sample[:min(len(t.sample), max(10, mostCells/max(width, 1)))]
	isData := make([]bool, len(t.sample))
	for i, row := range t.sample {
		isData[i] = hasFigures(row) || slices.ContainsFunc(row.Cells, isDate)
	}
	for index := range width {
		c := &column{index: index, name: t.header.At(index).Text}
		for i, row := range t.sample {
			cell := row.At(index)
			switch {
			case cell.Blank():
				continue
			case isFigure(cell):
				c.numbers++
			case isDate(cell):
				c.dates++
			default:
				if isData[i] && !sheet.IsTotal(cell.Text) { // a note, a row of units or a total says nothing of the column
					c.texts++
				}
				continue
			}
			if c.firstValue.Text == "" {
				c.firstValue = cell
			}
		}
		t.columns = append(t.columns, c)
	}
}

// usual returns the commonest value of a measure over rows, and of two as common the greater.
func usual(rows []sheet.Row, measure func(sheet.Row) int) int {
	counts, commonest := map[int]int{}, 0
	for _, row := range rows {
		value := measure(row)
		if counts[value]++; counts[value] > counts[commonest] || counts[value] == counts[commonest] && value > commonest {
			commonest = value
		}
	}
	return commonest
}

// findHeader returns the row that looks most like a header, or −1 if none does.
func findHeader(rows []sheet.Row) int {
	figures := slices.DeleteFunc(slices.Clone(rows), func(row sheet.Row) bool { return !hasFigures(row) })
	width := usual(figures, sheet.Row.Filled)
	best, bestScore := -1, 0
	for i, row := range rows[:min(len(rows), mostAboveHeader)] {
		isWideEnough := row.Filled()*2 > width || row.Filled() == width-1 && row.At(0).Text == ""
		isAboveFigures := len(figures) == 0 || row.Line < figures[len(figures)-1].Line
		if !isWideEnough || !isAboveFigures {
			continue
		}
		if score := headerScore(row); score > bestScore || score > 0 && score == bestScore && row.Filled() > rows[best].Filled() {
			best, bestScore = i, score
		}
	}
	return best
}

// headerScore is 0 for a row of data, and rises with the roles and periods that a row names.
func headerScore(row sheet.Row) int {
	var periods, adjacent, dated, numbers int
	hasDateName := false
	for i, cell := range row.Cells {
		switch {
		case cell.IsNumber():
			numbers++
		case isDate(cell):
			periods++
			if _, hasYear := likelyUnit(cell, anyPeriod); hasYear {
				dated++
			}
			if isDate(row.At(i - 1)) {
				adjacent++
			}
		case !hasDateName:
			r, _ := dateRank(cell.Text)
			hasDateName = r > possible
		}
	}
	switch roles := rolesNamed(row); {
	case adjacent > 0 && numbers*4 < periods:
		return 2 + min(periods, 4) + 2*roles
	case periods > 1 && numbers == 0:
		return 1 + 2*roles
	case dated > 0:
		return 0
	case numbers == 0, hasDateName:
		return 3 + 2*roles
	case len(numberedPeriods(row)) == numbers:
		return 2 + 2*roles
	}
	return 0
}

// numberedPeriods returns the columns of a header that are plain numbers, if these count up as periods do.
func numberedPeriods(header sheet.Row) []int {
	var columns, values []int
	for i, cell := range header.Cells {
		if !cell.IsNumber() {
			continue
		}
		parts, _ := splitDate(withoutZeroFraction(cell.Text))
		if len(readDate(cell.Text, anyPeriod)) == 0 {
			return nil
		}
		columns, values = append(columns, i), append(values, parts.numerals[len(parts.numerals)-1].value)
		if len(parts.numerals) == 2 { // 01.2024
			values[len(values)-1] = values[len(values)-1]*100 + parts.numerals[0].value
		}
	}
	if len(values) < 2 {
		return nil
	}
	if values[0] > values[1] {
		slices.Reverse(values)
	}
	const smallestDate = 20_000 // from here on a number is a date, and dates need only rise
	for i := 1; i < len(values); i++ {
		if values[i] != values[i-1]+1 && (values[i] <= values[i-1] || values[0] < smallestDate) {
			return nil
		}
	}
	return columns
}
