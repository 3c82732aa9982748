package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// A field is something that a column may hold.
type field struct {
	// title is the plainest of its names, which are listed as sheet.Key spells them.
	title    string
	names    sheet.Vocabulary
	required bool
}

// A table is the rows of a sheet under the header that names its fields.
type table struct {
	place   string
	header  sheet.Row
	rows    []sheet.Row
	columns map[string]int // by a field's title
	period  string         // that the user counts in
	comma   bool           // the decimal mark
	faults  fault.List
}

// keyOf ignores a unit in brackets, and the path in a name exported from XML.
func keyOf(name string) string {
	name, _, _ = strings.Cut(name[strings.LastIndex(name, "@")+1:], "(")
	return sheet.Key(strings.ReplaceAll(name, "%", " pct "))
}

// openTable finds the sheet and the row that name all the required fields.
func (c *chain) openTable(file File, what, sheetName string, fields []field, mostRows int) (*table, error) {
	book, err := sheet.Parse(file.Name, file.Data, sheet.Options{Encoding: c.options.Encoding, Separator: c.options.Separator})
	if err != nil {
		return nil, err
	}
	for _, warning := range book.Warnings {
		c.warnings = append(c.warnings, file.Name+": "+warning)
	}
	sheets := slices.DeleteFunc(slices.Clone(book.Sheets), func(s sheet.Sheet) bool { return s.Hidden })
	if sheetName != "" {
		named, err := book.Find(sheetName)
		if err != nil {
			return nil, err
		}
		sheets = []sheet.Sheet{named}
	}
	closest, from := &table{place: file.Name}, sheet.Sheet{}
	for _, s := range sheets {
		t, err := findHeader(s, fields)
		switch {
		case err != nil:
			return nil, err
		case len(t.missing(fields)) == 0 && len(closest.missing(fields)) == 0:
			return nil, fault.Fault{File: file.Name, Problem: fmt.Sprintf("the sheets %s and %s both hold %s", sheet.Quote(from.Name), sheet.Quote(s.Name), what),
				Remedy: "name one with `--" + what + "-sheet`"}
		case closest.columns == nil || t.isCloser(closest, fields):
			closest, from = t, s
		}
	}
	if err := closest.checkHeader(what, fields); err != nil {
		return nil, err
	}
	return closest, closest.readRows(from, what, mostRows)
}

func findHeader(s sheet.Sheet, fields []field) (*table, error) {
	const mostAboveHeader = 50
	rows, err := s.Head(mostAboveHeader)
	best := &table{place: s.Place(), columns: map[string]int{}}
	for i, row := range rows {
		t := &table{place: s.Place(), header: row, columns: map[string]int{}}
		for column, cell := range row.Cells {
			key := keyOf(cell.Text)
			at := slices.IndexFunc(fields, func(f field) bool { return f.names.Has(key) })
			if at < 0 {
				continue
			}
			if other, twice := t.columns[fields[at].title]; twice {
				t.failAt(row, column, "this column and "+sheet.Quote(row.Cells[other].Text)+" could both be the "+fields[at].title, "rename the one that is not")
			}
			t.columns[fields[at].title] = column
		}
		if i == 0 || t.isCloser(best, fields) {
			best = t
		}
	}
	return best, err
}

func (t *table) isCloser(other *table, fields []field) bool {
	ours, theirs := len(t.missing(fields)), len(other.missing(fields))
	return ours < theirs || ours == theirs && len(t.columns) > len(other.columns)
}

func (t *table) missing(fields []field) []field {
	return slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return !f.required || t.has(f) })
}

func (t *table) has(f field) bool {
	_, has := t.columns[f.title]
	return has
}

func (t *table) checkHeader(what string, fields []field) error {
	var names, missing []string
	for _, cell := range t.header.Cells {
		names = append(names, cell.Text)
	}
	for _, f := range t.missing(fields) {
		missing = append(missing, f.title)
	}
	if missing != nil {
		t.faults = append(t.faults, fault.Fault{File: t.place, Line: t.header.Line,
			Problem: "the table of " + what + " has no column for " + sheet.QuoteAll(missing) + " among " + sheet.QuoteAll(names),
			Remedy:  "give the columns these names, and check that the stages come first and the arcs second"})
	}
	return t.faults.Err()
}

func (t *table) readRows(s sheet.Sheet, what string, most int) error {
	for row, err := range s.Rows {
		if err != nil {
			return err
		}
		sameText := func(a, b sheet.Cell) bool { return a.Text == b.Text }
		if row.Line <= t.header.Line || slices.EqualFunc(row.Cells, t.header.Cells, sameText) {
			continue
		}
		if len(t.rows) == most {
			return fault.Fault{File: t.place, Line: row.Line, Problem: fmt.Sprintf("there are more than the limit of %d %s", most, what), Remedy: "import part of the network"}
		}
		if t.header.Fields > 0 && len(row.Cells) > t.header.Fields {
			t.failAt(row, -1, "the row has more fields than the header", "put quotes around any text or number that holds the separator")
			continue
		}
		row.Cells = slices.Clone(row.Cells[:min(len(row.Cells), len(t.header.Cells))])
		t.rows = append(t.rows, row)
	}
	return nil
}

func (t *table) failAt(row sheet.Row, column int, problem, remedy string) {
	t.faults = append(t.faults, fault.Fault{File: t.place, Line: row.Line, Key: t.header.At(column).Text, Problem: problem, Remedy: remedy})
}

func (t *table) fail(row sheet.Row, f field, problem, remedy string) {
	t.failAt(row, t.columnOf(f), problem, remedy)
}

func (t *table) columnOf(f field) int {
	if !t.has(f) {
		return -1
	}
	return t.columns[f.title]
}

func (t *table) cell(row sheet.Row, f field) sheet.Cell { return row.At(t.columnOf(f)) }

// settleDecimal finds the decimal mark from all the cells of the fields that hold numbers.
func (t *table) settleDecimal(named string, numeric []field) error {
	var decimals sheet.Decimals
	for _, row := range t.rows {
		for _, f := range numeric {
			cell := t.cell(row, f)
			if reading, ok := cell.Number(); ok {
				decimals.See(reading, sheet.Sighting{File: t.place, Line: row.Line, Key: t.header.At(t.columnOf(f)).Text, Text: cell.Text})
			}
		}
	}
	mark, err := decimals.Settle(named)
	t.comma = mark == sheet.DecimalComma
	return err
}

// mostPercent bounds a share, which may be written as 0.95, 95 or 95%.
const mostPercent = 100

// checkPeriod refuses a column whose name speaks of other periods than the user's, such as `Lead time (weeks)`.
func (t *table) checkPeriod(period string, fields ...field) {
	t.period = period
	for _, f := range fields {
		for _, word := range sheet.Words(t.header.At(t.columnOf(f)).Text) {
			unit := strings.TrimSuffix(strings.TrimSuffix(strings.Replace(word, "daily", "day", 1), "s"), "ly")
			if unit != period && sheet.Vocabulary("hour day week month year annual").Has(unit) {
				t.fail(t.header, f, "the column is not counted in "+period+"s", "count times and demand in days, weeks or months alike, and say which with `--period`")
			}
		}
	}
}

// number returns a cell that is not blank, which must hold from 0 to most. 95% is 0.95.
func (t *table) number(row sheet.Row, f field, most float64) (value float64, given bool) {
	cell := t.cell(row, f)
	if cell.Blank() {
		return 0, false
	}
	reading, ok := cell.Number()
	if value = reading.Value(); t.comma && reading.Ambiguous() {
		value = reading.Comma
	}
	switch isShare := most == mostPercent; {
	case reading.Unit == "%":
		value, ok = value/100, ok && isShare
	case reading.Unit == "d" || strings.HasPrefix(reading.Unit, "day"):
		ok = ok && t.period == "day"
	}
	if !ok || value < 0 || value > most {
		t.fail(row, f, fmt.Sprintf("%s is not a number from 0 to %g", sheet.Quote(cell.Text), most), "correct it")
		return 0, true
	}
	return value + 0, true
}

// describe says which columns were read as what.
func (t *table) describe(what string, fields []field) string {
	var used, unused []string
	for column, cell := range t.header.Cells {
		switch at := slices.IndexFunc(fields, func(f field) bool { return t.columnOf(f) == column }); {
		case at >= 0 && isTimeTable(fields[at]):
			if fields[at] == timeTable(1).value {
				used = append(used, "tables of times from "+sheet.Quote(cell.Text)+" on")
			}
		case at >= 0:
			used = append(used, fields[at].title+" "+sheet.Quote(cell.Text))
		case cell.Text != "":
			unused = append(unused, cell.Text)
		}
	}
	text := "The " + what + "' columns: " + strings.Join(used, ", ") + "."
	if unused != nil {
		text += " Not used: " + sheet.QuoteAll(unused) + "."
	}
	return text
}
