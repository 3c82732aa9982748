package history

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// The limits on what a file may come to.
const (
	mostValues  = 30_000_000 // quantities read, and series × periods
	mostSeries  = 1_000_000
	mostPeriods = 200_000
	mostFaults  = 200
	// largestQuantity keeps sums exact, and catches a barcode in the wrong column.
	largestQuantity = 1e15
)

type seriesKey struct{ node, item string }

func (k seriesKey) String() string { return strings.TrimSpace(k.node + " " + k.item) }

// An entry is one quantity. That of a blank cell is NaN.
type entry struct {
	series, date int32
	quantity     float64
}

// A commaReading is what an entry comes to if 1.200 turns out to be twelve hundred.
type commaReading struct {
	entry    int
	quantity float64
}

// A ledger gathers the quantities of all sheets. What its dates and numbers
// mean is settled only at the end, since any row may hold the evidence.
type ledger struct {
	file    string
	options Options
	format  string

	layouts []*layout
	// sheetEnds holds, for each layout, how many entries there were after it.
	sheetEnds []int
	entries   []entry
	series    []seriesKey
	seriesIDs map[seriesKey]int32
	dates     writtenDates
	dateIDs   map[string]int32

	decimals      sheet.Decimals
	commaReadings []commaReading
	unit          sheet.Sighting // the first quantity that has a unit
	unitName      string

	rows, filtered                int
	notes, unreadable, blankNames tally
	totalRows                     tally
	statedTotals                  []sheet.Reading
	warnings                      []string
	faults                        fault.List
}

// A tally counts cells or rows of one kind, and keeps the first to show.
type tally struct {
	count int
	first sheet.Sighting
}

func (t *tally) add(at sheet.Sighting) {
	if t.count++; t.count == 1 {
		t.first = at
	}
}

func (t tally) example() string {
	if t.first.Text == "" {
		return fmt.Sprintf("first on line %d", t.first.Line)
	}
	return fmt.Sprintf("%s on line %d", sheet.Quote(t.first.Text), t.first.Line)
}

func newLedger(file string, options Options, book *sheet.Book) *ledger {
	return &ledger{file: file, options: options, format: book.Format, warnings: book.Warnings,
		seriesIDs: map[seriesKey]int32{}, dateIDs: map[string]int32{}}
}

func (g *ledger) warn(format string, args ...any) {
	g.warnings = append(g.warnings, fmt.Sprintf(format, args...))
}

func (g *ledger) fault(problem, remedy string) fault.Fault {
	return fault.Fault{File: g.file, Problem: problem, Remedy: remedy}
}

// readBook reads the sheets that the user named, or else every visible one that holds sales.
func (g *ledger) readBook(book *sheet.Book) error {
	sheets, err := g.chooseSheets(book)
	if err != nil {
		return err
	}
	var skipped []string
	var whySkipped fault.List
	for _, s := range sheets {
		l, err := g.layOut(s)
		if errors.Is(err, errNoTable) && len(g.options.Sheets) == 0 {
			skipped, whySkipped = append(skipped, s.Name), append(whySkipped, fault.In(err)...)
			continue
		}
		if err == nil {
			err = g.readSheet(l)
		}
		if err != nil {
			return fault.In(err)
		}
	}
	if len(g.layouts) == 0 {
		return whySkipped
	}
	if len(skipped) > 0 {
		g.warn("sheets with no table of dated sales are left out: %s", sheet.QuoteAll(skipped))
	}
	return g.faults.Err()
}

func (g *ledger) chooseSheets(book *sheet.Book) ([]sheet.Sheet, error) {
	var sheets []sheet.Sheet
	var hidden []string
	for _, name := range g.options.Sheets {
		s, err := book.Find(name)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(sheets, func(other sheet.Sheet) bool { return other.Name == s.Name }) {
			sheets = append(sheets, s)
		}
	}
	if g.options.SheetsAre != "" && book.Sheets[0].Name == "" {
		return nil, g.fault("is not a workbook, so it has no sheets", "leave out `--sheets-are`")
	}
	if sheets != nil {
		return sheets, nil
	}
	for _, s := range book.Sheets {
		if s.Hidden {
			hidden = append(hidden, s.Name)
		} else {
			sheets = append(sheets, s)
		}
	}
	if sheets == nil {
		return nil, g.fault("every sheet is hidden", "name those to read with `--sheets`: "+sheet.QuoteAll(hidden))
	}
	if hidden != nil {
		g.warn("hidden sheets are left out unless `--sheets` names them: %s", sheet.QuoteAll(hidden))
	}
	return sheets, nil
}

func (g *ledger) layOut(s sheet.Sheet) (*layout, error) {
	t, err := readTable(s, g.options.HeaderRow)
	if err != nil {
		return nil, err
	}
	l, err := findLayout(t, g.options)
	if err != nil {
		return nil, err
	}
	if len(g.layouts) > 0 && l.signature() != g.layouts[0].signature() {
		first := g.layouts[0]
		return nil, l.fault(fmt.Sprintf("this sheet has %s, but %s has %s", l.describeColumns(), sheet.Quote(first.sheet.Name), first.describeColumns()),
			"name the sheets to read with `--sheets`")
	}
	if g.options.SheetsAre == sheetsAreNodes && l.node != nil || g.options.SheetsAre == sheetsAreItems && l.item != nil {
		return nil, l.fault("both a column and the sheets' names are given for the "+g.options.SheetsAre, "leave out one of the two")
	}
	return l, nil
}

// signature is the same for sheets that are parts of one table.
func (l *layout) signature() string {
	signature := l.shape
	columns := []*column{l.item, l.node}
	if l.shape == layoutLong {
		columns = append(columns, l.values[0].column)
	}
	for _, c := range columns {
		if signature += "/"; c != nil {
			signature += "=" + sheet.Key(c.name)
		}
	}
	return signature
}

func (g *ledger) seriesID(key seriesKey) int32 {
	id, known := g.seriesIDs[key]
	if !known {
		id, key = int32(len(g.series)), seriesKey{strings.Clone(key.node), strings.Clone(key.item)}
		g.series, g.seriesIDs[key] = append(g.series, key), id
	}
	return id
}

// noDate is the ID of a text that is not a date.
const noDate = -1

func (g *ledger) dateID(at sheet.Sighting, hint unit, typed bool) int32 {
	id, known := g.dateIDs[at.Text]
	if known {
		return id
	}
	id = noDate
	if found := readDate(at.Text, hint); len(found) > 0 {
		id, g.dates = int32(len(g.dates)), append(g.dates, writtenDate{at, found, typed})
	}
	g.dateIDs[at.Text] = id
	return id
}

// checkLimits is called after each row.
func (g *ledger) checkLimits() error {
	switch {
	case len(g.faults) >= mostFaults:
		return g.faults
	case len(g.entries) > mostValues:
		return g.fault(fmt.Sprintf("has more than the limit of %s quantities", count(mostValues)), "split the file")
	case len(g.series) > mostSeries:
		return g.fault(fmt.Sprintf("has more than the limit of %s series", count(mostSeries)), "check `--item-column` and `--node-column`")
	case len(g.dateIDs) > mostPeriods:
		return g.fault(fmt.Sprintf("has more than the limit of %s different dates", count(mostPeriods)), "check `--date-column`")
	}
	return nil
}
