package sheet

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const (
	mostWorkbookColumns = 16_384
	// mostCells bounds the work on a small file whose rows each hold one far-off cell.
	mostCells = 300_000_000
)

// UnsavedFormula is the text of a formula whose result the workbook does not hold.
const UnsavedFormula = "=(a formula with no saved result)"

// readRows yields the rows of a sheet until yield has had enough.
func (w *workbook) readRows(part string, yield func(Row, error) bool) error {
	if part != w.lastPart {
		text, err := w.unpack(part, MostUnpackedBytes)
		if err != nil {
			return err
		}
		w.lastPart, w.lastXML = part, text
	}
	merges := findMerges(w.lastXML)
	var row Row
	cells := 0
	for tags := (scanner{rest: w.lastXML}); tags.next(); {
		if tags.closes("sheetData") {
			return nil
		}
		if !tags.opens("row") {
			continue
		}
		if err := w.readRow(&tags, &row); err != nil {
			return fmt.Errorf("row %d: %w", row.Line, err)
		}
		merges.fill(&row)
		if cells += len(row.Cells); cells > mostCells {
			return fmt.Errorf("a sheet spans more than %d cells", mostCells)
		}
		if len(row.Cells) > 0 && !yield(row, nil) {
			return nil
		}
	}
	if !strings.Contains(w.lastXML, "sheetData") && strings.Contains(w.lastXML, "worksheet") {
		return nil
	}
	return errors.New("a sheet has no end")
}

func (w *workbook) readRow(tags *scanner, row *Row) error {
	row.Line, row.Cells = row.Line+1, row.Cells[:0]
	if line, err := strconv.Atoi(tags.attribute("r")); err == nil {
		row.Line = line
	}
	for column := -1; !tags.closes("row"); {
		if !tags.next() {
			return errors.New("it has no end")
		}
		if !tags.opens("c") {
			continue
		}
		column++
		if named, _ := parseReference(tags.attribute("r")); named >= 0 {
			column = named
		}
		cell, err := w.readCell(tags)
		if err != nil {
			return err
		}
		if column >= mostWorkbookColumns {
			return errors.New("a cell lies past the last column")
		}
		if cell.Text != "" {
			row.set(column, cell)
		}
	}
	return nil
}

func (r *Row) set(column int, cell Cell) {
	if missing := column + 1 - len(r.Cells); missing > 0 {
		r.Cells = append(r.Cells, make([]Cell, missing)...)
	}
	r.Cells[column] = cell
}

func (w *workbook) readCell(tags *scanner) (Cell, error) {
	kind, styleIndex := tags.attribute("t"), tags.attribute("s")
	stored, formula, saved := "", false, false
	for !tags.closes("c") && tags.next() {
		switch {
		case tags.opens("v"):
			stored, saved = tags.text(), true
		case tags.opens("is"):
			stored = tags.richText()
		case tags.opens("f"):
			formula = true
		}
	}
	switch {
	case stored == "" && formula && !(saved && kind == "str"):
		return Cell{Text: UnsavedFormula}, nil
	case stored == "":
		return Cell{}, nil
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(stored))
		if err != nil || index < 0 || index >= len(w.strings) {
			return Cell{}, errors.New("a cell's text is missing")
		}
		return Cell{Text: w.strings[index]}, nil
	case kind == "b":
		return Cell{Text: strings.ToUpper(strconv.FormatBool(stored == "1" || stored == "true"))}, nil
	case kind == "d":
		day, _, _ := strings.Cut(stored, "T")
		return Cell{Text: Clean(day), Kind: Date}, nil
	case kind != "" && kind != "n":
		return Cell{Text: Clean(stored)}, nil
	}
	var style style
	if styleIndex == "" {
		styleIndex = "0"
	}
	if index, err := strconv.Atoi(styleIndex); err == nil && index >= 0 && index < len(w.styles) {
		style = w.styles[index]
	}
	return w.numberCell(strings.TrimSpace(stored), style), nil
}

// parseReference reads B7 as column 1 and line 7. With no letters, the column is −1.
func parseReference(reference string) (column, line int) {
	for reference != "" && reference[0] >= 'A' && reference[0] <= 'Z' {
		column = min(column*26+int(reference[0]-'A')+1, mostWorkbookColumns+1)
		reference = reference[1:]
	}
	if reference != "" {
		line, _ = strconv.Atoi(reference)
	}
	return column - 1, line
}

// A merge is a cell that stands for the cells below it too, as a store's name does beside its rows.
type merge struct {
	column, lastLine int
	cell             Cell
}

type merges struct {
	byFirstLine map[int][]merge
	open        []merge
}

func findMerges(sheetXML string) *merges {
	found := &merges{byFirstLine: map[int][]merge{}}
	for tags := (scanner{rest: sheetXML[max(0, strings.LastIndex(sheetXML, "sheetData")):]}); tags.next(); {
		if !tags.opens("mergeCell") {
			continue
		}
		from, to, _ := strings.Cut(tags.attribute("ref"), ":")
		column, firstLine := parseReference(from)
		if _, lastLine := parseReference(to); lastLine > firstLine {
			found.byFirstLine[firstLine] = append(found.byFirstLine[firstLine], merge{column: column, lastLine: lastLine})
		}
	}
	return found
}

func (m *merges) fill(row *Row) {
	stillOpen := m.open[:0]
	for _, merge := range m.open {
		if row.Line <= merge.lastLine {
			stillOpen = append(stillOpen, merge)
			if len(row.Cells) > 0 && row.At(merge.column).Text == "" {
				row.set(merge.column, merge.cell)
			}
		}
	}
	m.open = stillOpen
	for _, merge := range m.byFirstLine[row.Line] {
		if merge.cell = row.At(merge.column); merge.cell.Text != "" && len(m.open) < mostWorkbookColumns {
			merge.cell.Merged = true
			m.open = append(m.open, merge)
		}
	}
	delete(m.byFirstLine, row.Line)
}
