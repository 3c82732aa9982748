// Package table holds results as typed tables, and writes them for a terminal,
// a spreadsheet, Markdown, LaTeX or a web page. People see rounded numbers, CSV
// keeps every digit, and text stays text in all of them.
package table

import "github.com/scsim/scsim/internal/textfile"

// A Table is rows of cells under columns. CSV leaves out its Title and Notes.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
	Notes   []string
}

// A Column has a Key for programs and a Title for people. One with no Key is
// left out of CSV, and one with no Title appears only there: so an interval can
// be one column on a screen and two in a spreadsheet.
type Column struct {
	Key   string
	Title string
}

// Add appends a row, with a cell for each column. Missing cells are empty.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

// A Cell is text or a number. The zero Cell is empty.
type Cell struct {
	shown   string
	value   float64
	numeric bool
}

// Text returns a cell of text.
func Text(text string) Cell { return Cell{shown: text} }

// Int returns a cell that shows 12,345.
func Int(n int) Cell { return Number(float64(n), 0) }

// Number returns a cell that shows 12,345.68. NaN stands for no value.
func Number(value float64, decimals int) Cell { return Shown(value, FormatNumber(value, decimals)) }

// Percent returns a cell that shows the share 0.125 as 12.5%. CSV holds the share.
func Percent(share float64, decimals int) Cell { return Shown(share, FormatPercent(share, decimals)) }

// Shown returns a number that people see as the given text.
func Shown(value float64, text string) Cell { return Cell{shown: text, value: value, numeric: true} }

// String returns the cell as people see it.
func (c Cell) String() string { return c.shown }

func cellAt(row []Cell, column int) Cell {
	if column < len(row) {
		return row[column]
	}
	return Cell{}
}

// A view is what people see of a table, escaped for one medium.
type view struct {
	title   string
	header  []string
	numeric []bool // such columns are set flush right
	rows    [][]string
	notes   []string
}

func (t *Table) view(escape func(string) string) view {
	safe := func(text string) string { return escape(textfile.Printable(text)) }
	v := view{title: safe(t.Title), rows: make([][]string, len(t.Rows))}
	for c, column := range t.Columns {
		if column.Title == "" {
			continue
		}
		numeric := false
		for r, row := range t.Rows {
			cell := cellAt(row, c)
			numeric = numeric || cell.numeric
			v.rows[r] = append(v.rows[r], safe(cell.shown))
		}
		v.header = append(v.header, safe(column.Title))
		v.numeric = append(v.numeric, numeric)
	}
	for _, note := range t.Notes {
		v.notes = append(v.notes, safe(note))
	}
	return v
}
