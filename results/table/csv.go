package table

import (
	"bufio"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/scsim/scsim/internal/textfile"
)

// WriteCSV writes the columns that have a Key, with every digit of each number.
func (t *Table) WriteCSV(w io.Writer) error {
	header := make([]Cell, len(t.Columns))
	for c, column := range t.Columns {
		header[c] = Text(column.Key)
	}
	out := bufio.NewWriter(w) // keeps the first error for Flush
	out.Write(t.appendCSVRow(nil, header))
	for _, row := range t.Rows {
		out.Write(t.appendCSVRow(out.AvailableBuffer(), row))
	}
	return out.Flush()
}

func (t *Table) appendCSVRow(line []byte, row []Cell) []byte {
	separator := ""
	for c, column := range t.Columns {
		if column.Key == "" {
			continue
		}
		line, separator = append(line, separator...), ","
		if cell := cellAt(row, c); cell.numeric {
			line = AppendCSVNumber(line, cell.value)
		} else {
			line = AppendCSVText(line, cell.shown)
		}
	}
	return append(line, '\n')
}

// AppendCSVNumber appends the shortest field that reads back as exactly this number.
// NaN is an empty field.
func AppendCSVNumber(line []byte, value float64) []byte {
	switch size := math.Abs(value); {
	case math.IsNaN(value):
		return line
	case size < 1e15 && value == math.Trunc(value):
		return strconv.AppendInt(line, int64(value), 10)
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(line, value, 'g', -1, 64)
	}
	return strconv.AppendFloat(line, value, 'f', -1, 64)
}

// AppendCSVText appends text as one field. Control characters are spelled out,
// and text that a spreadsheet would run as a formula gets a leading apostrophe.
func AppendCSVText(line []byte, text string) []byte {
	text = textfile.Printable(text)
	if start := strings.TrimSpace(text); start != "" && strings.IndexByte("=+-@", start[0]) >= 0 {
		text = "'" + text
	}
	// Spreadsheets in much of Europe split at semicolons.
	if !strings.ContainsAny(text, `",;`) && strings.TrimSpace(text) == text {
		return append(line, text...)
	}
	line = append(line, '"')
	line = append(line, strings.ReplaceAll(text, `"`, `""`)...)
	return append(line, '"')
}
