package history

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// A grid is the ledger's entries on a calendar.
type grid struct {
	*ledger
	decimal    string
	dateFormat format
	stamps     []stamp // of each of the ledger's dates
	own        calendar
	calendar   calendar
	first      int // the start of the first period
	periods    int
	// periodOfDate is outside 0 … periods − 1 for a date that is left out.
	periodOfDate []int
	values       []Series
	// entered counts, up to 2, the entries of each series and period.
	entered []uint8
	kept    []bool
}

// history settles what the dates and numbers mean, and adds the entries up.
func (g *ledger) history() (*History, error) {
	if !slices.ContainsFunc(g.entries, func(e entry) bool { return !math.IsNaN(e.quantity) }) {
		return nil, g.fault("there are no rows with a date and a quantity", "check the columns, and any `--where`")
	}
	b := &grid{ledger: g}
	var dateErr, decimalErr error
	b.stamps, b.dateFormat, dateErr = g.dates.settle(g.options.DateFormat)
	b.decimal, decimalErr = g.decimals.Settle(g.options.Decimal)
	if faults := slices.Concat(fault.In(dateErr), fault.In(decimalErr), g.checkBlankNames()); len(faults) > 0 {
		return nil, faults
	}
	if b.decimal == sheet.DecimalComma {
		for _, reading := range g.commaReadings {
			g.entries[reading.entry].quantity = reading.quantity
		}
	}
	startYearAtFirst(b.stamps)
	b.followFiscalYear()
	if err := cmp.Or(b.checkSheetsApart(), b.setCalendar()); err != nil {
		return nil, err
	}
	b.addUp()
	var err error
	if b.kept, err = g.dropTotals(b.values); err != nil {
		return nil, err
	}
	return b.finish(), nil
}

// checkBlankNames asks about many blank names, which a pivot table leaves where a name repeats.
func (g *ledger) checkBlankNames() fault.List {
	if g.options.BlankLabels != "" || g.blankNames.count < 2 || g.blankNames.count*5 < g.rows {
		return nil
	}
	return fault.List{g.blankNames.first.Fault(fmt.Sprintf("%s of %s rows have a blank item or node", count(g.blankNames.count), count(g.rows)),
		"use `--blank-labels above` if a blank repeats the name above it, or `--blank-labels keep` to make them a series of their own")}
}

// checkSheetsApart refuses to add up sheets that may be copies, years, or stores.
func (b *grid) checkSheetsApart() error {
	if len(b.layouts) == 1 || b.options.SheetsAre != "" {
		return nil
	}
	type cell struct{ series, n int32 }
	sheetOf, start := map[cell]int{}, 0
	for i, end := range b.sheetEnds {
		for _, e := range b.entries[start:end] {
			at := cell{e.series, int32(b.stamps[e.date].n)}
			if earlier, seen := sheetOf[at]; seen && earlier != i && e.quantity > 0 {
				return b.fault(fmt.Sprintf("the sheets %s and %s both have %s for %s", sheet.Quote(b.layouts[earlier].sheet.Name), sheet.Quote(b.layouts[i].sheet.Name),
					sheet.Quote(cmp.Or(b.series[e.series].String(), "sales")), b.stamps[e.date]),
					"choose with `--sheets`, add them up with `--sheets-are parts`, or keep them apart with `--sheets-are nodes` or `--sheets-are items`")
			}
			if e.quantity > 0 && i < len(b.sheetEnds)-1 {
				sheetOf[at] = i
			}
		}
		start = end
	}
	return nil
}

// setCalendar runs the calendar from the first date that has a quantity to the last.
func (b *grid) setCalendar() (err error) {
	b.own = ownCalendar(b.stamps)
	if b.calendar, err = b.own.addedUp(b.stamps[0], b.options); err != nil {
		return b.fault(fault.In(err)[0].Problem, fault.In(err)[0].Remedy)
	}
	if u, mostly := usualGap(distinct(b.stamps)); mostly && b.own.dated && b.own.length == day && b.options.Period == "" {
		return b.fault("most dates are a "+unitNames[u]+" apart, but not all", "use `--period "+unitNames[u]+"` if each stands for a "+unitNames[u]+", or `--period day`")
	}
	earliest, latest := b.datesWithQuantities()
	first, last := b.calendar.start(earliest), b.calendar.start(latest)
	first, last = b.trimPartPeriods(first, last, b.calendar.cutsShort(b.own, earliest, -1), b.calendar.cutsShort(b.own, latest, +1))
	b.first, b.periods = first, (last-first)/b.calendar.step+1
	switch {
	case last < first:
		return b.fault("the file covers no whole "+b.calendar.periodName(), "leave out `--whole-periods`")
	case b.periods > mostPeriods || b.periods > mostValues/len(b.series):
		return b.fault(fmt.Sprintf("%s over %s (%s to %s) are past the limit of %s periods or %s values", counted(len(b.series), "series"),
			counted(b.periods, b.calendar.periodName()), earliest, latest, count(mostPeriods), count(mostValues)),
			"check the first and last date, or add up with `--period` or `--node-column none`")
	}
	for _, s := range b.stamps {
		b.periodOfDate = append(b.periodOfDate, (b.calendar.start(s)-first)/b.calendar.step)
	}
	return nil
}

func (b *grid) datesWithQuantities() (earliest, latest stamp) {
	earliest.n, latest.n = math.MaxInt, math.MinInt
	for _, e := range b.entries {
		if s := b.stamps[e.date]; !math.IsNaN(e.quantity) {
			if s.n < earliest.n {
				earliest = s
			}
			if s.n > latest.n {
				latest = s
			}
		}
	}
	return earliest, latest
}

func (b *grid) trimPartPeriods(first, last int, firstIsPart, lastIsPart bool) (int, int) {
	var parts []string
	if firstIsPart {
		parts = append(parts, b.calendar.name(first))
	}
	if lastIsPart {
		parts = append(parts, b.calendar.name(last))
	}
	if len(parts) == 0 {
		return first, last
	}
	covered := fmt.Sprintf("the file covers only part of the %s of %s", b.calendar.periodName(), strings.Join(slices.Compact(parts), " and of "))
	if !b.options.WholePeriods {
		b.warn("%s; `--whole-periods` leaves out such periods", covered)
		return first, last
	}
	b.warn("%s: left out, here and from the total", covered)
	if firstIsPart {
		first += b.calendar.step
	}
	if lastIsPart {
		last -= b.calendar.step
	}
	return first, last
}

// cellOf returns where an entry falls in the grid, if it does.
func (b *grid) cellOf(e entry) (int, bool) {
	period := b.periodOfDate[e.date]
	return int(e.series)*b.periods + period, period >= 0 && period < b.periods
}

func (b *grid) addUp() {
	values := make([]float64, len(b.series)*b.periods)
	b.entered = make([]uint8, len(values))
	for _, e := range b.entries {
		cell, inside := b.cellOf(e)
		if !inside {
			continue
		}
		b.entered[cell] = min(b.entered[cell]+1, 2)
		if e.quantity > 0 || e.quantity < 0 && b.options.Returns != returnsIgnore {
			values[cell] += e.quantity
		}
	}
	for cell, entered := range b.entered {
		if entered > 1 {
			values[cell] = tidy(values[cell])
		}
	}
	for i, key := range b.series {
		b.values = append(b.values, Series{Node: key.node, Item: key.item, Values: values[i*b.periods : (i+1)*b.periods : (i+1)*b.periods]})
	}
}

func (b *grid) finish() *History {
	h := &History{Period: b.calendar.periodName()}
	for i, series := range b.values {
		if b.kept[i] {
			h.Series = append(h.Series, series)
		}
	}
	slices.SortFunc(h.Series, func(a, b Series) int { return cmp.Or(compareNames(a.Node, b.Node), compareNames(a.Item, b.Item)) })
	if b.calendar.dated {
		for period := range b.periods {
			h.Dates = append(h.Dates, b.periodName(period))
		}
	}
	counts := b.count()
	if h.NetTotal = h.Total(); b.options.Returns == returnsIgnore {
		h.NetTotal = tidy(h.NetTotal - counts.returned)
	}
	if b.options.Returns == "" || b.options.Returns == returnsNet {
		for _, series := range h.Series {
			counts.unmatched += netReturns(series.Values)
		}
	}
	b.warnOf(counts, h)
	h.Understood, h.Warnings = b.describe(counts, h), b.warnings
	return h
}

func (b *grid) periodName(period int) string {
	return b.calendar.name(b.first + period*b.calendar.step)
}

// netReturns takes what a period has returned beyond its sales off the latest sales before it,
// or failing those the next ones, so that the total stays and no period is negative. A series with
// more returns than sales keeps the excess in the period of its first return, and it is returned.
func netReturns(values []float64) (excess float64) {
	first := slices.IndexFunc(values, func(v float64) bool { return v < 0 })
	if first < 0 {
		return 0
	}
	settle := func(period int) {
		if excess > 0 || values[period] < 0 {
			net := tidy(values[period] - excess)
			values[period], excess = max(net, 0), max(-net, 0)
		}
	}
	for period := range slices.Backward(values) {
		settle(period)
	}
	for period := range values {
		settle(period)
	}
	values[first] -= excess
	return excess
}

// compareNames sorts `Store 2` before `Store 10`.
func compareNames(a, b string) int {
	for x, y := a, b; x != "" && y != ""; {
		xDigits, yDigits := len(x)-len(strings.TrimLeft(x, "0123456789")), len(y)-len(strings.TrimLeft(y, "0123456789"))
		if xDigits == 0 || yDigits == 0 {
			xDigits, yDigits = 1, 1
		}
		if order := cmp.Or(cmp.Compare(xDigits, yDigits), strings.Compare(x[:xDigits], y[:yDigits])); order != 0 {
			return order
		}
		x, y = x[xDigits:], y[yDigits:]
	}
	return cmp.Compare(len(a), len(b))
}
