// Package report lays results out as one self-contained HTML page, with the conclusion
// first. The page needs no network and no scripts, prints well and fits a phone.
// Every string is shown as text, never as markup.
package report

import (
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/table"
)

// A Page is a whole report.
type Page struct {
	// Kind stands above the title: "Comparison", "Experiment".
	Kind  string
	Title string
	// Subtitle says what was run.
	Subtitle string
	// Conclusion is the answer, in a sentence or a few. Each one is a paragraph.
	Conclusion []string
	// Warnings stand right under the conclusion.
	Warnings []string
	// Facts are the few numbers that a reader should leave with.
	Facts    []Fact
	Sections []Section
	// Footer says how the page was made.
	Footer string
}

// A Fact is one number, shown large.
type Fact struct{ Label, Value, Note string }

// A Section is a heading and what stands under it. One without blocks is left out.
type Section struct {
	Title  string
	Blocks []Block
}

// A Block is a [Paragraph], [List], [Code], [Figure] or [Table].
type Block interface {
	view(*numbering) (blockView, error)
}

// A Paragraph is running text.
type Paragraph string

// A List is a paragraph for each bullet.
type List []string

// Code is text in a fixed-width font, such as a command.
type Code string

// A Figure is a chart with its caption. Figures are numbered in order.
type Figure struct {
	// Name is the figure's file name, without an extension. One without gets no files.
	Name  string
	Title string
	// Caption says how to read the chart.
	Caption string
	Chart   chart.Chart
}

// A Table is numbered in order, and titled by its own Title.
type Table struct {
	// Name is the table's file name, without an extension. One without gets no file.
	Name  string
	Table *table.Table
}
