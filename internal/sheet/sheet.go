// Package sheet reads tables as people save them: delimited text in any common
// encoding, and xlsx workbooks. It yields rows of cleaned cells; what they mean is for its callers.
package sheet

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

// The limits on size.
const (
	MostBytes         = 256 * textfile.MB
	MostUnpackedBytes = 512 * textfile.MB
	mostColumns       = 100_000
)

// A Kind is what a workbook says that a cell holds. Delimited text holds only Text.
type Kind uint8

// The kinds of cell.
const (
	Text   Kind = iota
	Number      // the text has a decimal point, whatever the user's locale
	Date        // the text is year-month-day
)

// A Cell is one value, without the spaces around it.
type Cell struct {
	Text string
	Kind Kind
	// Merged marks a copy of the cell above, with which a workbook merges this one.
	Merged bool
}

// A Row is a row that is not empty.
type Row struct {
	Line int
	// Cells ends with the last cell that is not empty.
	Cells []Cell
	// Fields counts the fields of a line of text, empty ones included. It is 0 in a workbook.
	Fields int
}

// At returns a cell, or an empty one where the row has no such column.
func (r Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	filled := 0
	for _, cell := range r.Cells {
		if cell.Text != "" {
			filled++
		}
	}
	return filled
}

func (r *Row) trim() {
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1].Text == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
}

// A Sheet is a text file, or one sheet of a workbook.
type Sheet struct {
	File   string
	Name   string // empty for a text file
	Hidden bool
	// Rows may be ranged over again and again. Each row reuses the cells of the last.
	Rows iter.Seq2[Row, error]
}

// Place names the sheet in a message.
func (s Sheet) Place() string {
	if s.Name == "" {
		return s.File
	}
	return s.File + "[" + s.Name + "]"
}

// Head returns a copy of the first rows.
func (s Sheet) Head(most int) ([]Row, error) {
	var head []Row
	for row, err := range s.Rows {
		if err != nil {
			return nil, err
		}
		row.Cells = slices.Clone(row.Cells)
		if head = append(head, row); len(head) == most {
			break
		}
	}
	return head, nil
}

// A Book is all the sheets of a file.
type Book struct {
	Sheets []Sheet
	// Format says how the file was read, such as "UTF-8, semicolons".
	Format   string
	Warnings []string
}

// Find returns the sheet of a name, in any letter case.
func (b *Book) Find(name string) (Sheet, error) {
	var names []string
	for _, sheet := range b.Sheets {
		if sheet.Name == "" {
			return Sheet{}, fault.Fault{File: sheet.File, Problem: "is not a workbook, so it has no sheet " + Quote(name), Remedy: "name no sheet"}
		}
		if strings.EqualFold(sheet.Name, Clean(name)) {
			return sheet, nil
		}
		names = append(names, sheet.Name)
	}
	return Sheet{}, fault.Fault{File: b.Sheets[0].File, Problem: "has no sheet " + Quote(name), Remedy: fault.Suggest(name, names)}
}

// Options settle what a text file does not say of itself. An empty one is found from the file.
type Options struct {
	Encoding  string
	Separator string
}

// Read returns the bytes of a file that is within the limit on size.
func Read(path string) ([]byte, error) { return textfile.ReadRaw(path, MostBytes) }

// Parse opens a file by its content, whatever its name. The book has at least one sheet.
func Parse(name string, data []byte, options Options) (*Book, error) {
	if len(data) > MostBytes {
		return nil, textfile.TooLarge(name, MostBytes)
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return parseWorkbook(name, data)
	}
	if what := foreignFormat(data); what != "" {
		return nil, fault.Fault{File: name, Problem: "is " + what, Remedy: "save it as CSV, or as xlsx with no password"}
	}
	return parseDelimited(name, data, options)
}

func foreignFormat(data []byte) string {
	start := strings.ToLower(strings.TrimLeft(string(data[:min(len(data), 64)]), "\ufeff \t\r\n"))
	starts := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(start, mark) })
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "an xls workbook, or one with a password"
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return "compressed with gzip"
	case starts("%pdf-"):
		return "a PDF document"
	case starts("<!doctype", "<html", "<?xml", "<table"):
		return "a web page or XML"
	case starts(`{"`, `[{`, "{\n", "[\n", "{\r", "[\r"):
		return "JSON"
	}
	return ""
}

// Quote shows a user's text in a message, cut short if it is long.
func Quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return "`" + text + "`"
}

// QuoteAll shows the first few of some texts in a message.
func QuoteAll(texts []string) string {
	const mostShown = 12
	var shown []string
	for _, text := range texts[:min(len(texts), mostShown)] {
		shown = append(shown, Quote(text))
	}
	if len(texts) > mostShown {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), len(texts)-mostShown)
	}
	return strings.Join(shown, ", ")
}
