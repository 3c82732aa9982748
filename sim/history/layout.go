package history

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// A layout says where a table keeps what.
type layout struct {
	*table
	shape      string
	item, node *column
	// date holds one column, or the year and the parts of it. It is empty where the header or the order of rows gives the date.
	date     []*column
	dateUnit unit
	values   []valueColumn
	// byWeekday marks periods that are the days of each row's week.
	byWeekday bool
	// measure names the columns that were taken from under their periods, and written is the header before that.
	measure  string
	written  sheet.Row
	filters  []filter
	ignored  []*column
	warnings []string
}

// A valueColumn holds quantities. Its header may stand for a period or a series.
type valueColumn struct {
	*column
	period string
}

// onePerRow is the index of the column of quantities where there is none.
const onePerRow = -1

func (v valueColumn) cell(row sheet.Row) sheet.Cell {
	if v.index == onePerRow && row.Filled() > 1 {
		return sheet.Cell{Text: "1"}
	}
	return row.At(v.index)
}

// errNoTable marks a sheet that holds something else, such as notes.
var errNoTable = errors.New("no table of sales")

// findLayout gives the columns their roles: first those that the user named, then the rest.
func findLayout(t *table, options Options) (*layout, error) {
	l := &layout{table: t}
	if len(t.sample) == 0 || options.QuantityColumn != None && !slices.ContainsFunc(t.columns, func(c *column) bool { return c.numbers > 0 }) {
		return nil, errors.Join(t.fault("there are no rows with quantities", "check that it is the right file, and that the export worked"), errNoTable)
	}
	if options.DateColumn == "" && (options.Layout == "" || options.Layout == layoutPeriods) {
		if taken, err := l.takeMeasure(options.QuantityColumn); err != nil {
			return nil, err
		} else if taken {
			options.QuantityColumn = ""
		}
	}
	date, quantity, err := l.takeNamed(options)
	if err = cmp.Or(err, l.takeFilters(options.Where)); err != nil {
		return nil, err
	}
	mayBePeriods := quantity == nil && options.DateColumn != None && (options.Layout == "" || options.Layout == layoutPeriods)
	if mayBePeriods {
		if err := l.findWeekdayColumns(date); err != nil {
			return nil, err
		}
	}
	if mayBePeriods && date == nil && !l.byWeekday {
		if err := l.findPeriodColumns(options.Layout == layoutPeriods); err != nil {
			return nil, err
		}
	}
	if l.shape == layoutPeriods {
		return l, l.findLabels(options)
	}
	if err := l.findDate(date, options.DateColumn == None); err != nil {
		return nil, err
	}
	if err := l.findLabels(options); err != nil {
		return nil, err
	}
	if err := l.findQuantities(quantity, options.Layout); err != nil {
		return nil, err
	}
	l.guessItem(options)
	return l, nil
}

func (l *layout) takeNamed(options Options) (date, quantity *column, err error) {
	var faults fault.List
	take := func(flag, name string, mayBeNone bool) *column {
		if name == "" || name == None && mayBeNone {
			return nil
		}
		c, problem := l.columnCalled(name)
		if c == nil || c.taken {
			remedy := fault.Suggest(name, titles(l.columns))
			if c != nil {
				problem, remedy = "the column "+sheet.Quote(name)+" is named twice", "give each column one role"
			}
			faults = append(faults, l.fault("`--"+flag+"`: "+problem, remedy))
			return nil
		}
		c.taken = true
		return c
	}
	l.item, l.node = take("item-column", options.ItemColumn, true), take("node-column", options.NodeColumn, true)
	date, quantity = take("date-column", options.DateColumn, true), take("quantity-column", options.QuantityColumn, true)
	if options.QuantityColumn == None {
		quantity = &column{index: onePerRow}
	}
	for _, name := range options.IgnoreColumns {
		if c := take("ignore-columns", name, false); c != nil {
			l.ignored = append(l.ignored, c)
		}
	}
	if len(faults) > 0 && l.sheet.Name != "" && len(l.columns) <= 2 {
		return nil, nil, errors.Join(faults, errNoTable)
	}
	return date, quantity, faults.Err()
}

// columnCalled finds a column by its exact name, then by its name in any case and spacing, then by its number.
func (t *table) columnCalled(name string) (*column, string) {
	for _, spell := range []func(string) string{sheet.Clean, sheet.Key} {
		wanted := spell(name)
		matches := slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return wanted == "" || spell(c.name) != wanted })
		if len(matches) == 1 {
			return matches[0], ""
		}
		if len(matches) > 1 {
			return nil, fmt.Sprintf("columns %d and %d are both called %s, so give the number", matches[0].index+1, matches[1].index+1, sheet.Quote(name))
		}
	}
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(t.columns) {
		return t.columns[number-1], ""
	}
	return nil, "there is no column " + sheet.Quote(name)
}

// highest returns the columns that share the highest rank, if it is above unranked.
func highest(columns []*column, rankOf func(name string) rank) []*column {
	var best []*column
	bestRank := possible
	for _, c := range columns {
		if r := rankOf(c.name); r > bestRank {
			best, bestRank = []*column{c}, r
		} else if r == bestRank {
			best = append(best, c)
		}
	}
	return best
}

// takeOnly takes the one candidate for a role, and asks the user where there are several.
func (t *table) takeOnly(role string, candidates []*column) (*column, error) {
	if len(candidates) > 1 {
		return nil, t.fault("the "+role+" could be any of "+sheet.QuoteAll(titles(candidates)), "name one, as in "+flagFor(role, candidates[0]))
	}
	for _, c := range candidates {
		c.taken = true
		return c, nil
	}
	return nil, nil
}

func flagFor(role string, c *column) string {
	name := c.title()
	if len(name) > 40 || strings.ContainsAny(name, "`\"'$\\!") {
		name = strconv.Itoa(c.index + 1)
	} else if strings.ContainsAny(name, " ()&;|<>*?#:,[]{}") {
		name = `"` + name + `"`
	}
	return "`--" + role + "-column " + name + "`"
}

func (l *layout) findLabels(options Options) (err error) {
	filled := func(c *column) bool { return !c.empty() }
	if options.ItemColumn == "" && options.SheetsAre != sheetsAreItems {
		if l.item, err = l.takeOnly("item", highest(l.free(filled), itemRank)); err != nil {
			return err
		}
	}
	if options.NodeColumn == "" && options.SheetsAre != sheetsAreNodes {
		if l.node, err = l.takeOnly("node", highest(l.free(filled), nodeRank)); err != nil {
			return err
		}
	}
	if l.shape == layoutPeriods {
		l.guessItem(options)
	}
	return nil
}

// guessItem takes a column with no telling name for the item, where nothing else tells the rows apart.
func (l *layout) guessItem(options Options) {
	if l.item != nil || l.node != nil || options.ItemColumn != "" || options.NodeColumn != "" || l.shape == layoutSeries {
		return
	}
	candidates := l.free(isLabel)
	if l.shape == layoutPeriods && len(candidates) == 0 {
		candidates = l.free(func(c *column) bool { return !c.empty() && c.index < l.values[0].index })
	}
	if len(candidates) == 1 && (l.shape == layoutPeriods || l.datesRepeat()) || len(candidates) > 1 && l.shape == layoutPeriods {
		l.item, candidates[0].taken = candidates[0], true
	}
}

func isLabel(c *column) bool { return !c.empty() && !c.numeric() && !isCalendarDetail(c.name) }

// findQuantities chooses between one column of quantities and a column for each series.
func (l *layout) findQuantities(named *column, shape string) error {
	numeric := l.free(func(c *column) bool { return c.numeric() && !isCalendarDetail(c.name) })
	if len(numeric) > 1 && l.header.Line > 0 {
		numeric = slices.DeleteFunc(numeric, func(c *column) bool { return isRowNumber(c.name) && c.index == 0 })
	}
	parts := slices.DeleteFunc(slices.Clone(numeric), func(c *column) bool { return sheet.IsTotal(c.name) })
	mayBeSeries := shape == "" && l.item == nil && l.node == nil && len(parts) > 1 && !l.datesRepeat()
	candidates := highest(l.free(func(c *column) bool { return c.numbers > 0 && !(mayBeSeries && sheet.IsTotal(c.name)) }), quantityRank)
	switch {
	case named != nil:
		candidates = []*column{named}
	case shape == layoutSeries, mayBeSeries && len(candidates) == 0 && !slices.ContainsFunc(parts, func(c *column) bool { return isOtherMeasure(c.name) }):
		return l.takeSeriesColumns(numeric)
	case len(candidates) == 0 && len(numeric) == 1 && !isOtherMeasure(numeric[0].name) && !isReference(numeric[0].name) && !l.hasEmptyQuantity():
		if candidates = numeric; len(l.columns) > 2 {
			l.warnings = append(l.warnings, sheet.Quote(numeric[0].title())+" is taken for the quantity only because no other column holds numbers")
		}
	case len(candidates) != 1, mayBeSeries && !isPlainQuantity(candidates[0].name):
		return l.askForQuantity(candidates, numeric)
	}
	l.shape, l.values, candidates[0].taken = layoutLong, []valueColumn{{column: candidates[0]}}, true
	if named == nil && quantityRank(candidates[0].name) < sure && l.hasEmptyQuantity() {
		return l.askForQuantity(nil, l.free(func(c *column) bool { return quantityRank(c.name) == sure }))
	}
	return nil
}

// isPlainQuantity tells `Sales` from `Online sales`, which may be one series among several.
func isPlainQuantity(name string) bool {
	return (countWords + " " + salesWords + " " + plainWords + " y").HasAll(sheet.Words(name))
}

// hasEmptyQuantity keeps a price from standing in for a quantity whose first rows hold no number.
func (l *layout) hasEmptyQuantity() bool {
	return len(l.free(func(c *column) bool { return c.numbers == 0 && quantityRank(c.name) == sure })) > 0
}

func (l *layout) askForQuantity(candidates, numeric []*column) error {
	if len(candidates) < 2 {
		candidates = numeric
	}
	if len(candidates) == 0 {
		return errors.Join(l.fault("no column holds quantities", "name it with `--quantity-column`, which is `none` if each row is one unit; the columns are "+sheet.QuoteAll(titles(l.columns))), errNoTable)
	}
	if !slices.ContainsFunc(candidates, func(c *column) bool { return !isReference(c.name) || quantityRank(c.name) != unranked }) {
		return l.fault("no column is clearly the quantity: the numbers in "+sheet.QuoteAll(titles(candidates))+" look like references",
			"use `--quantity-column none` if each row is one unit, or else name the column")
	}
	other := "`--layout series` if each column is a series, with `--ignore-columns` for those that are not"
	if len(candidates) == 1 {
		other = "`--quantity-column none` if each row is one unit"
	}
	return l.fault("no column is clearly the quantity among "+sheet.QuoteAll(titles(candidates)),
		"name it, as in "+flagFor("quantity", candidates[0])+", or use "+other)
}

func (l *layout) takeSeriesColumns(numeric []*column) error {
	if l.item != nil && l.node != nil {
		return l.fault("the rows already have an item and a node, so the columns cannot be series", "name the quantity with `--quantity-column`")
	}
	if len(numeric) == 0 {
		return l.askForQuantity(nil, nil)
	}
	// A series may start late or hold a slip, and then shows few numbers or none in the first rows.
	columns := l.free(func(c *column) bool {
		return isAmong(numeric, c) || (c.empty() || c.numbers > 0) && !isRowNumber(c.name) && !isCalendarDetail(c.name)
	})
	seen := map[string]bool{}
	for _, c := range columns {
		if seen[c.title()] {
			return l.fault("two columns are called "+sheet.Quote(c.name), "give each series a name of its own, in one row")
		}
		seen[c.title()], c.taken = true, true
		l.values = append(l.values, valueColumn{column: c})
	}
	l.shape = layoutSeries
	l.takeYearsAsPeriods()
	return nil
}

// takeYearsAsPeriods reads a row for each month and a column for each year as one series.
func (l *layout) takeYearsAsPeriods() {
	isOther := func(v valueColumn) bool { return !isYearText(v.name) && !sheet.IsTotal(v.name) }
	if len(l.date) != 1 || slices.ContainsFunc(l.values, isOther) || !isYearText(l.values[0].name) {
		return
	}
	if u, dated := periodOf(l.date[0]); !dated && u >= week {
		l.shape, l.dateUnit = layoutPeriods, u
		l.values = slices.DeleteFunc(l.values, func(v valueColumn) bool { return sheet.IsTotal(v.name) })
		for i, value := range l.values {
			l.values[i].period = value.name
		}
	}
}

// unused returns the columns that have no role.
func (l *layout) unused() []*column {
	return l.free(func(c *column) bool { return c.name != "" || !c.empty() })
}
