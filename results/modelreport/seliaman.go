package modelreport

import (
	"fmt"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/models/seliaman"
	"github.com/scsim/scsim/results/table"
)

// Seliaman reports the best multipliers beside equal cycles and no coordination.
func Seliaman(s seliaman.Solution) []*table.Table {
	best := s.Multipliers
	summary := words("Suppliers, manufacturers and retailers with random demand (Seliaman and Ahmad)",
		fmt.Sprintf("Coordinated, each retailer orders up to the mean demand of a cycle %s.", every(best.Retailers.Cycle)),
		fmt.Sprintf("Each manufacturer makes a lot %s, which covers %s of the retailers.",
			every(best.Manufacturers.Cycle), wording.Count(best.ManufacturerMultiplier, "cycle")),
		fmt.Sprintf("Each supplier makes a lot %s, which covers %s of the manufacturers.",
			every(best.Suppliers.Cycle), wording.Count(best.SupplierMultiplier, "cycle")),
		fmt.Sprintf("Against each stage choosing for itself, that %s.", saves(s.Saving, best.Cost.Total)),
		fmt.Sprintf("Against one cycle for all, it %s.", saves(s.SavingOverEqualCycles, best.Cost.Total)))
	summary.Notes = append(summary.Notes, s.Notes...)

	policies := forPeople("Cost a year", "Policy", "Retailers' cycle", "K_1", "K_2", "Suppliers", "Manufacturers", "Retailers", "Total")
	ledger := newLedger()
	for _, p := range []struct {
		key, title string
		seliaman.Policy
	}{{"uncoordinated", "uncoordinated", s.Uncoordinated}, {"equal_cycles", "equal cycles", s.EqualCycles}, {"multipliers", "multipliers", best}} {
		policies.Add(table.Text(p.title), years(p.Retailers.Cycle), table.Int(p.SupplierMultiplier), table.Int(p.ManufacturerMultiplier),
			amount(p.Suppliers.Cost.Total), amount(p.Manufacturers.Cost.Total), amount(p.Retailers.Cost.Total), amount(p.Cost.Total))
		for i, stage := range stages(p.Policy) {
			for _, f := range stage.Firms {
				ledger.add(p.key, stageNames[i], f.Name, f.Quantity, stage.Cycle, f.Cost)
			}
		}
		ledger.addTotal(p.key, p.Cost)
	}
	return []*table.Table{summary, policies, seliamanFirms(s), ledger.Table}
}

var stageNames = [...]string{"supplier", "manufacturer", "retailer"}

func stages(p seliaman.Policy) [3]seliaman.Stage {
	return [...]seliaman.Stage{p.Suppliers, p.Manufacturers, p.Retailers}
}

func seliamanFirms(s seliaman.Solution) *table.Table {
	t := forPeople("Each firm's coordinated lot, and its cost a year", "Firm", "Buys from", "Lot", "Uncoordinated", "Equal cycles", "Multipliers")
	alone, equal := stages(s.Uncoordinated), stages(s.EqualCycles)
	for i, stage := range stages(s.Multipliers) {
		for j, f := range stage.Firms {
			t.Add(table.Text(f.Name), table.Text(f.Source), amount(f.Quantity), amount(alone[i].Firms[j].Cost.Total), amount(equal[i].Firms[j].Cost.Total), amount(f.Cost.Total))
		}
	}
	return t
}

// SeliamanSensitivity is the paper's Tables 2 and 3.
func SeliamanSensitivity(s seliaman.Sensitivity) []*table.Table {
	both := &table.Table{}
	for _, key := range []string{"varied", "factor", "equal_cycle", "equal_cycles_cost", "cycle", "supplier_multiplier", "manufacturer_multiplier", "multipliers_cost", "saving"} {
		both.Columns = append(both.Columns, table.Column{Key: key})
	}
	tabulate := func(key, title string, variations []seliaman.Variation) *table.Table {
		t := forPeople(title, "Factor", "Equal cycle", "Its cost", "Retailers' cycle", "K_1", "K_2", "Their cost", "Saving")
		for _, v := range variations {
			equal, best := v.Solution.EqualCycles, v.Solution.Multipliers
			row := []table.Cell{
				table.Text(key), table.Number(v.Factor, 2), years(equal.Retailers.Cycle), amount(equal.Cost.Total),
				years(best.Retailers.Cycle), table.Int(best.SupplierMultiplier), table.Int(best.ManufacturerMultiplier), amount(best.Cost.Total),
				difference(v.Solution.SavingOverEqualCycles.Amount, best.Cost.Total),
			}
			both.Add(row...)
			t.Add(row[1:]...)
		}
		return t
	}
	return []*table.Table{
		tabulate("setup_costs", "With the producers' setup costs cut (the paper's Table 2)", s.SetupCosts),
		tabulate("holding_costs", "With the producers' holding costs raised (the paper's Table 3)", s.HoldingCosts),
		both,
	}
}
