package history

import (
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// None, in place of a column's name, says that the file has no such column.
const None = "none"

// Options settle what a file leaves open. Each may be left empty: it is then found from the file, or has
// the default that is listed first. The tags are the keys in a scenario; with hyphens, they are the flags.
type Options struct {
	// The columns, each by its name or its number from 1. Each may be None: with no quantity, each row is one unit.
	ItemColumn     string `yaml:"item_column,omitempty"`
	NodeColumn     string `yaml:"node_column,omitempty"`
	DateColumn     string `yaml:"date_column,omitempty"`
	QuantityColumn string `yaml:"quantity_column,omitempty"`
	// IgnoreColumns are never taken for a series or a period.
	IgnoreColumns []string `yaml:"ignore_columns,omitempty"`
	// Where keeps only some rows. Each entry is COLUMN=VALUE; several for one column are alternatives.
	Where []string `yaml:"where,omitempty"`
	// Layout is long (a row for each sale), periods (a column for each period) or series (a column for each series).
	Layout string `yaml:"layout,omitempty"`
	// HeaderRow is the line that names the columns.
	HeaderRow int `yaml:"header_row,omitempty"`

	// Sheets are the only ones to read.
	Sheets []string `yaml:"sheets,omitempty"`
	// SheetsAre says what sheets with the same dates are: parts to add up, nodes or items.
	SheetsAre string `yaml:"sheets_are,omitempty"`
	// Encoding is a code page such as windows-1250.
	Encoding string `yaml:"encoding,omitempty"`
	// Separator is comma, semicolon, tab, pipe or space.
	Separator string `yaml:"separator,omitempty"`
	// Decimal is point or comma.
	Decimal string `yaml:"decimal,omitempty"`
	// DateFormat is dmy, mdy or ymd for days; months or weeks for 2024-01; or serial, years or numbers for a plain number.
	DateFormat string `yaml:"date_format,omitempty"`

	// Period is day, week, month, quarter or year: the file's own periods are added up to it.
	Period string `yaml:"period,omitempty"`
	// WeekStart is the day on which days that are added up to weeks start a week: monday, tuesday and so on.
	WeekStart string `yaml:"week_start,omitempty"`
	// WholePeriods leaves out a first or last period that the file covers only in part.
	WholePeriods bool `yaml:"whole_periods,omitempty"`
	// Returns is net (a return cancels the series' latest sales), ignore, or keep (a period may be negative).
	Returns string `yaml:"returns,omitempty"`
	// BlankLabels is above (a blank item, node or date repeats the one above) or keep (it is a name of its own).
	BlankLabels string `yaml:"blank_labels,omitempty"`
	// SkipUnreadable leaves out and counts the quantities and dates that cannot be read.
	SkipUnreadable bool `yaml:"skip_unreadable,omitempty"`
}

const (
	layoutLong    = "long"
	layoutPeriods = "periods"
	layoutSeries  = "series"

	sheetsAreParts = "parts"
	sheetsAreNodes = "nodes"
	sheetsAreItems = "items"

	returnsNet    = "net"
	returnsIgnore = "ignore"
	returnsKeep   = "keep"

	labelsAbove = "above"
	labelsKeep  = "keep"
)

var weekdays = []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}

// Choices returns the values that an option takes, by its key, or nil if it takes any.
func Choices(key string) []string {
	switch key {
	case "layout":
		return []string{layoutLong, layoutPeriods, layoutSeries}
	case "sheets_are":
		return []string{sheetsAreParts, sheetsAreNodes, sheetsAreItems}
	case "decimal":
		return []string{sheet.DecimalPoint, sheet.DecimalComma}
	case "date_format":
		return slices.Clone(formatNames[dayFirst:noYear])
	case "period":
		return slices.Clone(unitNames[day:])
	case "week_start":
		return slices.Clone(weekdays)
	case "returns":
		return []string{returnsNet, returnsIgnore, returnsKeep}
	case "blank_labels":
		return []string{labelsAbove, labelsKeep}
	}
	return nil
}

func (o Options) check() error {
	var faults fault.List
	for _, option := range []struct{ key, flag, value string }{
		{"layout", "layout", o.Layout}, {"sheets_are", "sheets-are", o.SheetsAre}, {"decimal", "decimal", o.Decimal},
		{"date_format", "date-format", o.DateFormat}, {"period", "period", o.Period}, {"week_start", "week-start", o.WeekStart},
		{"returns", "returns", o.Returns}, {"blank_labels", "blank-labels", o.BlankLabels},
	} {
		if choices := Choices(option.key); option.value != "" && !slices.Contains(choices, option.value) {
			faults.Add("", "`--"+option.flag+"` cannot be "+sheet.Quote(option.value), fault.Suggest(option.value, choices))
		}
	}
	if o.HeaderRow < 0 {
		faults.Add("", "`--header-row` is negative", "count lines from 1")
	}
	if o.WeekStart != "" && o.Period != unitNames[week] {
		faults.Add("", "`--week-start` is for adding days up to weeks", "add `--period week`")
	}
	if o.QuantityColumn != "" && (o.Layout == layoutPeriods || o.Layout == layoutSeries) {
		faults.Add("", "`--layout "+o.Layout+"` has no single column of quantities", "leave out `--quantity-column`")
	}
	if o.DateColumn != "" && o.Layout == layoutPeriods {
		faults.Add("", "`--layout periods` has its dates in the header", "leave out `--date-column`")
	}
	return faults.Err()
}
