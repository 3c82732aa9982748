// Package studyreport shows a run or a comparison: as tables for a terminal, as one
// long table for a spreadsheet, as an HTML page, and as a folder with all of these.
// A large network is summarized for people, and complete in CSV and JSON.
package studyreport

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A table for people lists up to mostRows things, and past that the topRows largest.
const (
	mostRows = 25
	topRows  = 10
)

// largest returns a short list whole, and of a long one the largest few and the rest.
func largest[T any](list []T, size func(T) float64) (shown, rest []T) {
	if len(list) <= mostRows {
		return list, nil
	}
	sorted := bySize(list, size)
	return sorted[:topRows], sorted[topRows:]
}

func bySize[T any](list []T, size func(T) float64) []T {
	sorted := slices.Clone(list)
	slices.SortStableFunc(sorted, func(a, b T) int { return cmp.Compare(size(b), size(a)) })
	return sorted
}

// money writes all the sums of one study with the same number of decimals.
type money struct{ decimals int }

func moneyFor(total float64) money {
	if total >= 1e4 {
		return money{0}
	}
	return money{max(2, table.Decimals(total, 3))}
}

func (m money) text(v float64) string { return table.FormatNumber(v, m.decimals) }

func (m money) cell(v float64) table.Cell { return table.Number(v, m.decimals) }

func (m money) change(v float64) table.Cell { return table.Shown(v, wording.Signed(v, m.decimals)) }

// estimate shows a mean, with its half-width if it has one.
func estimate(mean float64, i *stats.Interval, decimals int, format func(float64, int) string) table.Cell {
	if i == nil || i.Low == i.High {
		return table.Shown(mean, format(mean, decimals))
	}
	return table.Shown(mean, table.FormatEstimate(mean, max(i.High-mean, mean-i.Low), decimals, format))
}

func estimateIfAny(mean *float64, i *stats.Interval, decimals int, format func(float64, int) string) table.Cell {
	if mean == nil {
		return table.Cell{}
	}
	return estimate(*mean, i, decimals, format)
}

// fillRate never rounds a shortfall up to 100%.
func fillRate(share float64, decimals int) string {
	if share < 1-1e-9 {
		decimals = max(decimals, table.Decimals(100*(1-share), 1))
	}
	return table.FormatPercent(share, decimals)
}

func capital(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// paid returns the elements that are not zero in all of some costs.
func paid(costs ...records.Costs) []study.Element {
	var elements []study.Element
	for e := range study.Total {
		if slices.ContainsFunc(costs, func(c records.Costs) bool { return e.Of(c) != 0 }) {
			elements = append(elements, e)
		}
	}
	return elements
}

func titles(names ...string) []table.Column {
	columns := make([]table.Column, len(names))
	for i, name := range names {
		columns[i].Title = name
	}
	return columns
}

func elementTitles(elements []study.Element) []table.Column {
	var columns []table.Column
	for _, e := range elements {
		columns = append(columns, table.Column{Title: capital(e.String())})
	}
	return columns
}

func horizon(s *study.Summary) string {
	text := wording.Count(s.Periods-s.Warmup, "period")
	if s.Warmup > 0 {
		text += " after a warm-up of " + table.Int(s.Warmup).String()
	}
	return text
}

func orderingOf(s *study.Summary) string {
	if s.Ordering == scenario.EveryPeriod {
		return "ordering every period"
	}
	return string(s.Ordering) + " ordering"
}

func size(s *study.Summary) string {
	return wording.List([]string{wording.Count(len(s.Nodes), "node"), wording.Count(len(s.Lanes), "lane"), wording.Count(len(s.Scenario.Items), "item")})
}

func share(part, whole float64) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return part / whole
}

func lineName(l study.Line) string { return fmt.Sprintf("%s, line %d", l.Node, l.Line) }

// echelonRoles names what the nodes of an echelon are, such as "retailers".
func echelonRoles(s *study.Summary, echelon int) string {
	var roles []string
	for _, n := range s.Nodes {
		if name := wording.Roles(n.Role); n.Echelon == echelon && n.Role != scenario.Supplier && !slices.Contains(roles, name) {
			roles = append(roles, name)
		}
	}
	return strings.Join(roles, ", ")
}

// text is a table with no cells, which prints as lines.
func text(title string, lines ...string) *table.Table {
	return &table.Table{Title: title, Notes: lines}
}
