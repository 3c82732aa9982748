package modelreport

import (
	"fmt"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/results/table"
)

// LeeMoon reports the individual and coordinated policies, and who pays whom.
func LeeMoon(s leemoon.Solution, c leemoon.Compensation) []*table.Table {
	best := s.Coordinated
	summary := words("A supplier, a warehouse and a retailer, with compensation (Lee and Moon)",
		fmt.Sprintf("Coordinated, the retailer orders %s units %s.", amount(best.Retailer.Quantity), every(best.Retailer.Interval)),
		fmt.Sprintf("The warehouse orders, and the supplier makes, %s units %s, which covers %s from the retailer.",
			amount(best.Warehouse.Quantity), every(best.Warehouse.Interval), wording.Count(best.Multiple, "order")),
		fmt.Sprintf("Against %s, that %s.", baselineWords(c.Baseline), saves(c.Saving, best.Cost.Total)))
	summary.Notes = append(summary.Notes, s.Notes...)

	policies := forPeople("Cost a year", "Policy", "n", "Retailer's interval", "Others' interval", "Supplier", "Warehouse", "Retailer", "Total")
	policies.Notes = []string{"The independent total is the lowest only because its intervals do not nest, so no chain can run it."}
	ledger := newLedger()
	for _, p := range []struct {
		key, title string
		leemoon.Policy
	}{
		{"independent", "independent", s.Independent},
		{"retailer_view", "retailer's view", s.RetailerView},
		{"supplier_view", "supplier's view", s.SupplierView},
		{"coordinated", "coordinated", best},
	} {
		policies.Add(table.Text(p.title), table.Int(p.Multiple), years(p.Retailer.Interval), years(p.Supplier.Interval),
			amount(p.Supplier.Cost.Total), amount(p.Warehouse.Cost.Total), amount(p.Retailer.Cost.Total), amount(p.Cost.Total))
		ledger.add(p.key, "supplier", "", p.Supplier.Quantity, p.Supplier.Interval, p.Supplier.Cost)
		ledger.add(p.key, "warehouse", "", p.Warehouse.Quantity, p.Warehouse.Interval, p.Warehouse.Cost)
		ledger.add(p.key, "retailer", "", p.Retailer.Quantity, p.Retailer.Interval, p.Retailer.Cost)
		ledger.addTotal(p.key, p.Cost)
	}
	if s.Independent.Cost.Total >= best.Cost.Total {
		policies.Notes = []string{"The independent intervals need not nest, so a chain may be unable to run them."}
	}
	for _, party := range c.Parties {
		// A compensated cost has no parts.
		ledger.Add(table.Text("compensated"), table.Text(party.Party), table.Cell{}, table.Cell{}, table.Cell{}, table.Cell{}, table.Cell{}, table.Cell{}, amount(party.Compensated))
	}
	return []*table.Table{summary, policies, compensation(c, best.Cost.Total), ledger.Table}
}

func baselineWords(b leemoon.Baseline) string {
	if b == leemoon.Independent {
		return "the independent policies"
	}
	return "everyone following the " + string(b) + "'s EOQ"
}

func compensation(c leemoon.Compensation, total float64) *table.Table {
	t := forPeople("Compensation, from "+baselineWords(c.Baseline), "Party", "Share", "Before", "Coordinated", "Pays", "After")
	for _, p := range c.Parties {
		t.Add(table.Text(p.Party), table.Number(p.Share, 4), amount(p.Baseline), amount(p.Coordinated), difference(p.Pays, total), amount(p.Compensated))
	}
	for _, p := range c.Payments {
		t.Notes = append(t.Notes, fmt.Sprintf("The %s pays the %s %s a year.", p.From, p.To, amount(p.Amount)))
	}
	switch {
	case len(c.Payments) == 0:
		t.Notes = append(t.Notes, "Nobody pays anybody.")
	case c.Saving.Share < 0:
		t.Notes = append(t.Notes, fmt.Sprintf("Each party then bears %s more than before.", table.FormatPercent(-c.Saving.Share, 2)))
	default:
		t.Notes = append(t.Notes, fmt.Sprintf("Each party then bears %s less than before.", table.FormatPercent(c.Saving.Share, 2)))
	}
	return t
}
