// Package modelreport puts the solutions of the closed-form models into words and tables.
// In each list of tables, the first that has keyed columns is the one for CSV.
package modelreport

import (
	"fmt"
	"math"

	"github.com/scsim/scsim/models"
	"github.com/scsim/scsim/results/table"
)

const daysInYear = 365

// amount shows money or units to two decimals, or to three digits if that takes more.
func amount(value float64) table.Cell { return table.Number(value, max(2, table.Decimals(value, 3))) }

// difference shows a saving or payment to the digits of the cost that it is part of, which hides rounding error.
func difference(value, cost float64) table.Cell {
	return table.Number(value, max(2, table.Decimals(cost, 3)))
}

func years(value float64) table.Cell { return table.Number(value, max(4, table.Decimals(value, 3))) }

// every words an interval, as in "every 0.0527 years (19.2 days)".
func every(interval float64) string {
	days := interval * daysInYear
	return fmt.Sprintf("every %s years (%s days)", years(interval), table.FormatNumber(days, table.Decimals(days, 3)))
}

// saves words a saving, as in "saves 303.74 a year (1.4%)".
func saves(s models.Saving, cost float64) string {
	switch {
	case math.Abs(s.Share) < 1e-9:
		return "saves nothing"
	case s.Amount < 0:
		return fmt.Sprintf("loses %s a year (%s)", difference(-s.Amount, cost), table.FormatPercent(-s.Share, 2))
	}
	return fmt.Sprintf("saves %s a year (%s)", difference(s.Amount, cost), table.FormatPercent(s.Share, 2))
}

// words is a table of sentences alone.
func words(title string, sentences ...string) *table.Table {
	return &table.Table{Title: title, Notes: sentences}
}

// forPeople is a table that is left out of CSV.
func forPeople(title string, headings ...string) *table.Table {
	t := &table.Table{Title: title}
	for _, heading := range headings {
		t.Columns = append(t.Columns, table.Column{Title: heading})
	}
	return t
}

// savings sets each party's yearly cost without coordination beside its cost with it.
type savings struct{ *table.Table }

func newSavings(without, with string) savings {
	return savings{forPeople("Cost a year", "Party", without, with, "Saving", "Saving %")}
}

func (s savings) add(party string, before, after models.Cost) {
	saving := models.Saved(before.Total, after.Total)
	s.Add(table.Text(party), amount(before.Total), amount(after.Total), difference(saving.Amount, before.Total), table.Percent(saving.Share, 2))
}

// A ledger is every model's CSV: a row for each policy and party.
type ledger struct{ *table.Table }

func newLedger() ledger {
	t := &table.Table{}
	for _, key := range []string{"policy", "party", "name", "quantity", "interval", "holding_cost", "fixed_cost", "shortage_cost", "total_cost"} {
		t.Columns = append(t.Columns, table.Column{Key: key})
	}
	return ledger{t}
}

func (l ledger) add(policy, party, name string, quantity, interval float64, c models.Cost) {
	l.Add(table.Text(policy), table.Text(party), table.Text(name), amount(quantity), years(interval),
		amount(c.Holding), amount(c.Fixed), amount(c.Shortage), amount(c.Total))
}

func (l ledger) addTotal(policy string, c models.Cost) {
	l.add(policy, "total", "", math.NaN(), math.NaN(), c)
}
