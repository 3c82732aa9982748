package solvereport

import (
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// PlanTable lists a plan's decisions by name, for CSV. An action is make, order, ship or hire; node is who takes it.
func PlanTable(s *scenario.Scenario, plan *records.Plan) (*table.Table, error) {
	layout, err := s.Resolve(nil)
	if err != nil {
		return nil, err
	}
	t := new(table.Table)
	for _, key := range []string{"period", "action", "node", "line", "to", "item", "vehicle", "quantity"} {
		t.Columns = append(t.Columns, table.Column{Key: key})
	}
	var none table.Cell
	node := func(point int) table.Cell { return table.Text(s.Nodes[layout.Points[point].Node].Name) }
	sender := func(point int) table.Cell { return node(layout.Points[point].Source) }
	item := func(point int) table.Cell { return table.Text(s.Items[layout.Points[point].Item].Name) }
	vehicle := func(v int) table.Cell {
		if v == scenario.None {
			return none
		}
		return table.Text(s.Vehicles[v].Name)
	}
	for i, period := range plan.Periods {
		add := func(action string, node, line, to, item, vehicle table.Cell, quantity float64) {
			t.Add(table.Int(i+1), table.Text(action), node, line, to, item, vehicle, table.Number(quantity, 2))
		}
		for _, r := range period.Runs {
			add("make", node(r.Point), table.Int(layout.Lines[r.Line].Row+1), none, item(r.Point), none, r.Quantity)
		}
		for _, o := range period.Orders {
			add("order", node(o.Point), none, sender(o.Point), item(o.Point), none, o.Quantity)
		}
		for _, h := range period.Hires {
			add("hire", table.Text(s.Lanes[h.Lane].From), none, table.Text(s.Lanes[h.Lane].To), none, vehicle(h.Vehicle), h.Count)
		}
		for _, g := range period.Shipments {
			add("ship", sender(g.Point), none, node(g.Point), item(g.Point), vehicle(g.Vehicle), g.Quantity)
		}
	}
	return t, nil
}
