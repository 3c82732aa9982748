// Package history reads a file of past sales, as people save them, into one series
// of demand for each item and node, all on one calendar.
//
// It reads CSV, TSV and xlsx with a row for each sale, a column for each period or
// a column for each series. It says what it understood, and where a file can be read
// in two ways it stops and names the option that settles it, spelled as a flag.
package history

import (
	"math"

	"github.com/scsim/scsim/internal/sheet"
)

// A History is the demand in one file.
type History struct {
	// Series are sorted by node and then item, whatever the order of the file.
	Series []Series
	// Period is the length of a period, such as "day", "week" or "month"; it is "period" where the file does not say.
	Period string
	// Dates names each period. It is nil where the file only numbers them.
	Dates []string
	// NetTotal adds up the file's quantities, net of returns and without its own totals.
	NetTotal float64
	// Understood says how the file was read: its format, columns, calendar and size.
	Understood []Fact
	// Warnings count what was left out, filled in or changed.
	Warnings []string
}

// A Fact is one thing that was understood of a file.
type Fact struct{ Topic, Text string }

// A Series is the demand for one item at one node. A name is empty where the file has no column for it.
type Series struct {
	Node, Item string
	// Values has a number for each period of the history.
	Values []float64
}

// Read reads a file of past sales. Every error is about the file or the options.
func Read(path string, options Options) (*History, error) {
	data, err := sheet.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, options)
}

// Parse is Read for a file that is in memory. The name appears in messages.
func Parse(name string, data []byte, options Options) (*History, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	book, err := sheet.Parse(name, data, sheet.Options{Encoding: options.Encoding, Separator: options.Separator})
	if err != nil {
		return nil, err
	}
	ledger := newLedger(name, options, book)
	if err := ledger.readBook(book); err != nil {
		return nil, err
	}
	return ledger.history()
}

// Periods returns the length of every series.
func (h *History) Periods() int { return len(h.Series[0].Values) }

// Total adds up all the series.
func (h *History) Total() float64 {
	var total float64
	for _, series := range h.Series {
		total += series.Total()
	}
	return tidy(total)
}

// Total adds up the series.
func (s Series) Total() float64 {
	var total float64
	for _, value := range s.Values {
		total += value
	}
	return tidy(total)
}

// Mean returns the demand per period.
func (s Series) Mean() float64 { return s.Total() / float64(len(s.Values)) }

// CV returns the sample standard deviation over the mean. It is NaN for one period, or a mean that is not above zero.
func (s Series) CV() float64 {
	mean, squares := s.Mean(), 0.0
	if mean <= 0 || len(s.Values) < 2 {
		return math.NaN()
	}
	for _, value := range s.Values {
		squares += (value - mean) * (value - mean)
	}
	return math.Sqrt(squares/float64(len(s.Values)-1)) / mean
}

// ZeroShare returns the share of periods with no demand.
func (s Series) ZeroShare() float64 {
	zeros := 0
	for _, value := range s.Values {
		if value == 0 {
			zeros++
		}
	}
	return float64(zeros) / float64(len(s.Values))
}

// tidy rounds a sum to 13 digits and 10 decimals, so that 0.1 + 0.2 is 0.3 in any order of rows.
func tidy(sum float64) float64 {
	if sum == math.Trunc(sum) {
		return sum + 0 // no negative zero
	}
	scale := math.Pow10(min(10, max(0, 12-int(math.Floor(math.Log10(math.Abs(sum)))))))
	return math.Round(sum*scale)/scale + 0
}
