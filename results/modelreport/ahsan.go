package modelreport

import (
	"fmt"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/models/ahsan"
	"github.com/scsim/scsim/results/table"
)

// Ahsan reports the decentralized and centralized policies, and the paper's own arithmetic.
func Ahsan(s ahsan.Solution) []*table.Table {
	before, after := s.Decentralized, s.Centralized
	summary := words("Joint orders of several items (Ahsan, Quddus and Sultana)",
		fmt.Sprintf("Centralized, the retailer orders %s units, all items together, %s.", amount(after.Quantity), every(after.Interval)),
		fmt.Sprintf("The warehouse orders %s units %s, which covers %s from the retailer.",
			amount(after.WarehouseQuantity), every(after.WarehouseInterval), wording.Count(after.Multiple, "order")),
		fmt.Sprintf("Each for itself, the retailer would order %s units and the warehouse %s.", amount(before.Quantity), amount(before.WarehouseQuantity)),
		fmt.Sprintf("Centralizing %s. The retailer %s, and the warehouse %s.",
			saves(s.Saving, before.Cost.Total), saves(s.RetailerSaving, before.Cost.Total), saves(s.WarehouseSaving, before.Cost.Total)))
	summary.Notes = append(summary.Notes, s.Notes...)

	costs := newSavings("Decentralized", "Centralized")
	costs.add("retailer", before.Retailer, after.Retailer)
	costs.add("warehouse", before.Warehouse, after.Warehouse)
	costs.add("total", before.Cost, after.Cost)

	items := forPeople("Units in an order", "Item", "EOQ alone", "Retailer, decentralized", "Retailer, centralized", "Warehouse, centralized")
	for i, eoq := range s.EOQs {
		items.Add(table.Text(eoq.Item), amount(eoq.Quantity), amount(before.Lots[i].Retailer), amount(after.Lots[i].Retailer), amount(after.Lots[i].Warehouse))
	}
	return []*table.Table{summary, costs.Table, items, ahsanMethods(s), ahsanLedger(s)}
}

type ahsanPolicy struct {
	key, title string
	ahsan.Policy
}

func ahsanPolicies(s ahsan.Solution) []ahsanPolicy {
	return []ahsanPolicy{
		{"decentralized", "decentralized", s.Decentralized},
		{"centralized", "centralized", s.Centralized},
		{"published_decentralized", "decentralized, as published", s.Published.Decentralized},
		{"published_centralized", "centralized, as published", s.Published.Centralized},
	}
}

func ahsanMethods(s ahsan.Solution) *table.Table {
	t := forPeople("Beside the paper's own arithmetic", "Policy", "Q", "n", "Retailer", "Warehouse", "Total")
	for _, p := range ahsanPolicies(s) {
		t.Add(table.Text(p.title), amount(p.Quantity), table.Int(p.Multiple), amount(p.Retailer.Total), amount(p.Warehouse.Total), amount(p.Cost.Total))
	}
	t.Notes = []string{
		"Items ordered jointly share a cycle, so all these costs weight prices by demand.",
		fmt.Sprintf("As published, prices are summed, and each EOQ and each n (%.2f and %.2f) is rounded up.", s.Published.DecentralizedRatio, s.Published.CentralizedRatio),
		fmt.Sprintf("With prices weighted by those EOQs, as in the paper, the decentralized retailer pays %s.", amount(s.Published.RetailerCost)),
	}
	return t
}

func ahsanLedger(s ahsan.Solution) *table.Table {
	l := newLedger()
	for _, p := range ahsanPolicies(s) {
		l.add(p.key, "retailer", "", p.Quantity, p.Interval, p.Retailer)
		l.add(p.key, "warehouse", "", p.WarehouseQuantity, p.WarehouseInterval, p.Warehouse)
		l.addTotal(p.key, p.Cost)
	}
	return l.Table
}
