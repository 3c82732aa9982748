package history

import (
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/internal/sheet"
)

// nearlyEqual allows for a total that was rounded after it was added up.
func nearlyEqual(a, b float64) bool { return math.Abs(a-b) <= 1e-4*max(math.Abs(a), math.Abs(b))+1e-9 }

// A suspicion is how much a series' name suggests that it adds up others.
type suspicion uint8

const (
	notSuspected suspicion = iota
	unnamed                // blank, or `All stores`
	mentioned              // `North Total`, but also `Total Care`
	declared               // `Total` and no more
)

func suspicionOf(name string) suspicion {
	words := sheet.Words(name)
	switch {
	case sheet.IsTotal(name):
		return declared
	case sheet.TotalWords.HasAny(words):
		return mentioned
	case name == blankName, sheet.Vocabulary("all alle overall combined").HasAny(words):
		return unnamed
	}
	return notSuspected
}

// dropTotals removes the series that add up others: those called no more than a total,
// and those whose name hints at one and whose figures bear it out. The series are in the file's order.
func (g *ledger) dropTotals(all []Series) (kept []bool, err error) {
	const mostCompared = 100_000_000 // each check goes through every series
	suspicions, ofName := make([]suspicion, len(all)), map[string]suspicion{}
	for i, series := range all {
		for _, name := range []string{series.Node, series.Item} {
			if _, known := ofName[name]; !known {
				ofName[name] = suspicionOf(name)
			}
			suspicions[i] = max(suspicions[i], ofName[name])
		}
	}
	kept = slices.Repeat([]bool{true}, len(all))
	if slices.Min(suspicions) == declared {
		return kept, nil
	}
	finder := totalFinder{all: all, suspicions: suspicions}
	for _, series := range all {
		finder.totals = append(finder.totals, series.Total())
	}
	var dropped, doubted []string
	checksLeft := mostCompared / len(all)
	for i, series := range all {
		if suspicions[i] == notSuspected {
			continue
		}
		name := seriesKey{series.Node, series.Item}.String()
		switch checksLeft--; {
		case suspicions[i] == declared, checksLeft >= 0 && finder.addsUpOthers(i):
			kept[i], dropped = false, append(dropped, name)
		case suspicions[i] == mentioned:
			doubted = append(doubted, name)
		}
	}
	if len(dropped) > 0 {
		g.warn("totals are left out: %s", sheet.QuoteAll(dropped))
	}
	if len(doubted) > 0 {
		g.warn("kept as series, since their figures are not the sum of others: %s", sheet.QuoteAll(doubted))
	}
	var sum float64
	for i, total := range finder.totals {
		if kept[i] {
			sum += total
		}
	}
	g.warnOfUnmarkedTotal(finder, kept, sum)
	return kept, g.checkGrandTotal(finder, sum)
}

// checkGrandTotal holds the sum of the series against the file's largest total. A whole multiple of it
// betrays subtotals with no mark, as in a pivot table that lists stores and their items in one column.
func (g *ledger) checkGrandTotal(finder totalFinder, sum float64) error {
	var largest, together float64
	for i, total := range finder.totals {
		if s := finder.all[i]; finder.suspicions[i] == declared && sheet.TotalWords.HasAny(sheet.Words(s.Node+" "+s.Item)) {
			largest, together = max(largest, total), together+total
		}
	}
	switch times := math.Round(sum / largest); {
	case largest == 0, nearlyEqual(largest, sum), nearlyEqual(together, sum), g.filtered > 0:
	case times >= 2 && nearlyEqual(times*largest, sum):
		return g.fault(fmt.Sprintf("the series add up to %s, which is %g times the file's total of %s, so some are subtotals of others", amount(sum), times, amount(largest)),
			"remove the subtotals, or save a pivot table in tabular form")
	default:
		g.warn("the file states a total of %s, but its series add up to %s", amount(largest), amount(sum))
	}
	return nil
}

func (g *ledger) warnOfUnmarkedTotal(finder totalFinder, kept []bool, sum float64) {
	for i, total := range finder.totals {
		if kept[i] && nearlyEqual(2*total, sum) && finder.isSum(i, 2, func(j int) bool { return kept[j] }) {
			name := seriesKey{finder.all[i].Node, finder.all[i].Item}.String()
			g.warn("%s equals the sum of all other series in every period; if it is a total, call it `Total`", sheet.Quote(name))
			return
		}
	}
}

type totalFinder struct {
	all        []Series
	suspicions []suspicion
	totals     []float64
}

// addsUpOthers tries all other series, those of the same node, those of the same item, and the runs just above and below.
func (f totalFinder) addsUpOthers(i int) bool {
	isPart := func(j int) bool { return f.suspicions[j] == notSuspected }
	above, below := i, i
	for above > 0 && isPart(above-1) {
		above--
	}
	for below+1 < len(f.all) && isPart(below+1) {
		below++
	}
	// One part is enough for `North Total` with no item, but `Total Care` may sell just what its neighbour does.
	fewest := 2
	if f.suspicions[i] == mentioned && (f.all[i].Item == blankName || f.all[i].Node == blankName) {
		fewest = 1
	}
	return f.isSum(i, fewest, isPart) ||
		f.isSum(i, fewest, func(j int) bool { return isPart(j) && f.all[j].Node == f.all[i].Node }) ||
		f.isSum(i, fewest, func(j int) bool { return isPart(j) && f.all[j].Item == f.all[i].Item }) ||
		f.isSum(i, fewest, func(j int) bool { return j >= above && j < i }) ||
		f.isSum(i, fewest, func(j int) bool { return j > i && j <= below })
}

func (f totalFinder) isSum(i, fewestParts int, isPart func(int) bool) bool {
	var parts []int
	var sum float64
	for j, total := range f.totals {
		if j != i && isPart(j) {
			parts, sum = append(parts, j), sum+total
		}
	}
	if len(parts) < fewestParts || sum == 0 || !nearlyEqual(sum, f.totals[i]) {
		return false
	}
	for period, stated := range f.all[i].Values {
		sum = 0
		for _, j := range parts {
			sum += f.all[j].Values[period]
		}
		if !nearlyEqual(sum, stated) {
			return false
		}
	}
	return true
}

// checkStatedTotals compares the file's own totals rows with what was read.
func (g *ledger) checkStatedTotals(read float64, decimal string) {
	if g.totalRows.count == 0 {
		return
	}
	var sum float64
	agrees := len(g.statedTotals) == 0
	for _, reading := range g.statedTotals {
		stated := reading.Value()
		if decimal == sheet.DecimalComma && reading.Ambiguous() {
			stated = reading.Comma
		}
		sum += stated
		agrees = agrees || nearlyEqual(stated, read)
	}
	if agrees || nearlyEqual(sum, read) {
		g.warn("%s of totals left out (%s)", counted(g.totalRows.count, "row"), g.totalRows.example())
		return
	}
	g.warn("%s of totals left out (%s): the file states %s, but its other rows add up to %s",
		counted(g.totalRows.count, "row"), g.totalRows.example(), amount(tidy(sum)), amount(read))
}
