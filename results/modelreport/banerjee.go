package modelreport

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/models/banerjee"
	"github.com/scsim/scsim/results/table"
)

// Banerjee reports the coordinated policy beside the uncoordinated one and the paper's heuristic.
func Banerjee(s banerjee.Solution) []*table.Table {
	before, after := s.Uncoordinated, s.Coordinated
	summary := words("Materials, production and deliveries linked just in time (Banerjee, Kim and Burton)",
		fmt.Sprintf("Coordinated, one round delivers %s units to the retailers %s.", amount(after.Quantity), every(after.Interval)),
		fmt.Sprintf("The manufacturer makes a batch of %s units %s, which covers %s.",
			amount(after.Batch), every(after.BatchInterval), wording.Count(after.Deliveries, "round")),
		fmt.Sprintf("The materials of a batch arrive in %s, just as the line needs them.", wording.Count(after.MaterialLots, "lot")),
		fmt.Sprintf("Against each stage choosing for itself, that %s.", saves(s.Saving, before.Cost.Total)))

	costs := newSavings("Uncoordinated", "Coordinated")
	costs.add("retailers", before.Retail, after.Retail)
	costs.add("manufacturer: production", before.Production, after.Production)
	costs.add("manufacturer: materials", before.Supply, after.Supply)
	costs.add("total", before.Cost, after.Cost)

	lots := forPeople("Units in a delivery", "Lot", "Uncoordinated", "Coordinated")
	for i, lot := range after.RetailerLots {
		lots.Add(table.Text("product for "+lot.Name), amount(before.RetailerLots[i].Quantity), amount(lot.Quantity))
	}
	for i, lot := range after.Bundle {
		lots.Add(table.Text("material "+lot.Name), amount(before.Bundle[i].Quantity), amount(lot.Quantity))
	}
	return slices.Concat([]*table.Table{summary, costs.Table, lots}, banerjeeMethods(s))
}

func banerjeeMethods(s banerjee.Solution) []*table.Table {
	t, ledger := forPeople("Methods", "Method", "Q", "K", "L", "Cost a year"), newLedger()
	add := func(key, title string, p banerjee.Policy) {
		t.Add(table.Text(title), amount(p.Quantity), table.Int(p.Deliveries), table.Int(p.MaterialLots), amount(p.Cost.Total))
		lots := float64(p.MaterialLots)
		ledger.add(key, "retailers", "", p.Quantity, p.Interval, p.Retail)
		ledger.add(key, "production", "", p.Batch, p.BatchInterval, p.Production)
		ledger.add(key, "materials", "", p.Batch/lots, p.BatchInterval/lots, p.Supply)
		ledger.addTotal(key, p.Cost)
	}
	add("uncoordinated", "uncoordinated", s.Uncoordinated)
	add("coordinated", "exact search", s.Coordinated)
	if h := s.Heuristic; h != nil {
		add("heuristic", "the paper's heuristic", h.Policy)
		r := h.Relaxed
		t.Add(table.Text("its lower bound (phase 1)"), amount(r.Quantity), table.Number(r.Deliveries, 3), table.Number(r.MaterialLots, 3), amount(r.LowerBound))
		t.Notes = []string{fmt.Sprintf("The heuristic's cost is E = %.4f times the bound, and CRF = %.4f times the uncoordinated cost.", h.Effectiveness, h.CostReduction)}
	}
	t.Notes = append(t.Notes, s.Notes...)
	return []*table.Table{t, ledger.Table}
}

// BanerjeeProblems is the paper's Table 1, with the exact search beside the heuristic.
func BanerjeeProblems(problems []banerjee.Problem) []*table.Table {
	t := &table.Table{Title: "The 30 problems of Banerjee, Kim and Burton's Table 1 (D = 12,000, H_s = 10)", Columns: []table.Column{
		{Key: "supply_delivery_cost", Title: "A_s"}, {Key: "setup_cost", Title: "A_m"}, {Key: "retail_delivery_cost", Title: "A_r"},
		{Key: "production_holding_cost", Title: "H_m"}, {Key: "retail_holding_cost", Title: "H_r"}, {Key: "production_rate", Title: "P"},
		{Key: "deliveries_per_batch", Title: "K"}, {Key: "material_lots_per_batch", Title: "L"},
		{Key: "effectiveness", Title: "E"}, {Key: "cost_reduction_factor", Title: "CRF"},
		{Key: "heuristic_cost", Title: "Heuristic's cost"}, {Key: "exact_cost", Title: "Exact cost"},
	}, Notes: []string{
		"The paper labels the rows with A_m = 200 as 100, and misprints two CRFs: 0.9967 as 0.9985, and the last, 0.9901, as 0.9501.",
	}}
	for _, problem := range problems {
		p, h := problem.Parameters, problem.Solution.Heuristic
		t.Add(table.Number(p.Supply.DeliveryCost, 0), table.Number(p.Production.SetupCost, 0), table.Number(p.Retail.DeliveryCost, 0),
			table.Number(p.Production.HoldingCost, 0), table.Number(p.Retail.HoldingCost, 0), table.Number(p.Production.Rate, 0),
			table.Int(h.Policy.Deliveries), table.Int(h.Policy.MaterialLots), table.Number(h.Effectiveness, 4), table.Number(h.CostReduction, 4),
			amount(h.Policy.Cost.Total), amount(problem.Solution.Coordinated.Cost.Total))
	}
	return []*table.Table{t}
}
