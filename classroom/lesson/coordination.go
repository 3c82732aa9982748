package lesson

import (
	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/models/leemoon"
)

// parameters returns those of Lee and Moon's model with the settings applied, and their sliders.
func (l *Lesson) parameters(settings classroom.Settings) (leemoon.Parameters, []classroom.Slider, error) {
	p := *l.experiment.Parameters
	controls := []struct {
		value  *float64
		slider classroom.Slider
	}{
		{&p.Supplier.SetupCost, classroom.Slider{Control: "supplier_setup_cost", Label: "Supplier's setup cost", Min: 10, Max: 1500, Step: 10}},
		{&p.Supplier.HoldingCost, classroom.Slider{Control: "supplier_holding_cost", Label: "Supplier's holding cost", Min: 0.5, Max: 10, Step: 0.5}},
		{&p.Warehouse.OrderCost, classroom.Slider{Control: "warehouse_order_cost", Label: "Warehouse's order cost", Max: 1000, Step: 10}},
		{&p.Warehouse.HoldingCost, classroom.Slider{Control: "warehouse_holding_cost", Label: "Warehouse's holding cost", Max: 10, Step: 0.5}},
		{&p.Retailer.OrderCost, classroom.Slider{Control: "retailer_order_cost", Label: "Retailer's order cost", Min: 10, Max: 1000, Step: 10}},
		{&p.Retailer.HoldingCost, classroom.Slider{Control: "retailer_holding_cost", Label: "Retailer's holding cost", Min: 0.5, Max: 10, Step: 0.5}},
	}
	sliders := make([]classroom.Slider, len(controls))
	for i, c := range controls {
		sliders[i] = c.slider.At(*c.value)
	}
	if err := settings.Check(sliders).Err(); err != nil {
		return p, nil, err
	}
	for i, c := range controls {
		if value, ok := settings.Get(c.slider.Control); ok {
			*c.value, sliders[i] = value, sliders[i].At(value)
		}
	}
	return p, sliders, nil
}

// coordinate sets each party's cost where the retailer orders to suit itself
// against its cost under coordination, before and after compensation.
func (l *Lesson) coordinate(settings classroom.Settings) (*Outcome, error) {
	p, sliders, err := l.parameters(settings)
	if err != nil {
		return nil, err
	}
	solution, err := leemoon.Solve(p)
	if err != nil {
		return nil, err
	}
	deal, err := solution.Compensate(leemoon.RetailerView)
	if err != nil {
		return nil, err
	}
	o := &Outcome{
		Sliders: sliders, Method: "Yearly costs, from Lee and Moon's closed form.",
		Table: [][]string{{"Party", "Retailer decides", "Coordinated", "With compensation"}},
		Chart: Chart{Title: "Cost a year", Axis: "Party", Current: -1},
	}
	for style, name := range o.Table[0][1:] {
		o.Chart.Series = append(o.Chart.Series, Series{Name: name, Style: style})
	}
	before, after := solution.RetailerView, solution.Coordinated
	o.Figures.addSliders("", sliders)
	o.Figures.add("multiple", float64(after.Multiple), showWhole)
	o.Figures.add("saving", deal.Saving.Share, showPercent)
	o.Figures.add("retailer.lot_before", before.Retailer.Quantity, showWhole)
	o.Figures.add("retailer.lot_after", after.Retailer.Quantity, showWhole)
	o.Figures.add("supplier.lot_before", before.Supplier.Quantity, showWhole)
	o.Figures.add("supplier.lot_after", after.Supplier.Quantity, showWhole)
	for _, share := range append(deal.Parties, leemoon.Share{Party: "chain", Baseline: before.Cost.Total, Coordinated: after.Cost.Total, Compensated: after.Cost.Total}) {
		o.addParty(share)
	}
	return o, nil
}

func (o *Outcome) addParty(s leemoon.Share) {
	o.Figures.add(s.Party+".before", s.Baseline, showWhole)
	o.Figures.add(s.Party+".coordinated", s.Coordinated, showWhole)
	o.Figures.add(s.Party+".compensated", s.Compensated, showWhole)
	o.Figures.add(s.Party+".gain", s.Baseline-s.Coordinated, showWhole)
	o.Figures.add(s.Party+".pays", s.Pays, showWhole)
	o.Chart.Labels = append(o.Chart.Labels, s.Party)
	row := []string{s.Party}
	for i, cost := range []float64{s.Baseline, s.Coordinated, s.Compensated} {
		o.Chart.Series[i].Values, row = append(o.Chart.Series[i].Values, Number(cost)), append(row, showWhole(cost))
	}
	o.Table = append(o.Table, row)
}
