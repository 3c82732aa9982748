package studyreport

import (
	"math"
	"strconv"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
)

func keys(names ...string) []table.Column {
	columns := make([]table.Column, len(names))
	for i, name := range names {
		columns[i].Key = name
	}
	return columns
}

// number is a cell for CSV alone, so it needs no rounded form. What is not finite is left empty.
func number(v float64) table.Cell {
	if math.IsInf(v, 0) {
		return table.Cell{}
	}
	return table.Shown(v, "")
}

func costKey(e study.Element) string { return e.String() + "_cost" }

// RunCSV returns every figure of a run, one to a row, for [table.Table.WriteCSV].
func RunCSV(s *study.Summary) *table.Table {
	t := &table.Table{Columns: keys("scope", "name", "detail", "measure", "mean", "low", "high")}
	all := rowsOf{t, "network", "", ""}
	all.costs(s.Costs, s.CostsInterval)
	all.add("fill_rate", &s.FillRate, s.FillRateInterval)
	all.add("demand_per_period", &s.Demand, nil)
	for _, e := range s.Echelons {
		rows := rowsOf{t, "echelon", strconv.Itoa(e.Echelon), ""}
		rows.add("orders_per_period", &e.Orders, nil)
		rows.add("bullwhip", e.Bullwhip, e.BullwhipInterval)
	}
	for _, n := range s.Nodes {
		rows := rowsOf{t, "node", n.Name, ""}
		rows.costs(n.Costs, n.CostsInterval)
		rows.add("fill_rate", n.FillRate, n.FillRateInterval)
	}
	for _, l := range s.Lines {
		rows := rowsOf{t, "line", l.Node, strconv.Itoa(l.Line)}
		rows.add("utilisation", &l.Utilisation, l.UtilisationInterval)
		rows.add("setups", &l.Setups, l.SetupsInterval)
		rows.add("setup_cost", &l.SetupCost, nil)
	}
	for _, v := range s.Vehicles {
		rows := rowsOf{t, "vehicle", v.Name, ""}
		rows.add("hired", &v.Hired, v.HiredInterval)
		rows.add("fullness", v.Fullness, v.FullnessInterval)
	}
	for _, p := range s.StockPoints {
		rowsOf{t, "stock_point", p.Node, p.Item}.stockPoint(p)
	}
	for _, l := range s.Lanes {
		rowsOf{t, "lane", l.From, l.To}.costs(l.Costs, nil)
	}
	return t
}

// rowsOf adds the rows of one thing.
type rowsOf struct {
	table               *table.Table
	scope, name, detail string
}

func (r rowsOf) add(measure string, mean *float64, i *stats.Interval) {
	if mean == nil {
		return
	}
	var low, high table.Cell
	if i != nil {
		low, high = number(i.Low), number(i.High)
	}
	r.table.Add(table.Text(r.scope), table.Text(r.name), table.Text(r.detail), table.Text(measure), number(*mean), low, high)
}

func (r rowsOf) costs(c records.Costs, intervals *study.ByElement[stats.Interval]) {
	for e := range study.Total + 1 {
		r.add(costKey(e), new(e.Of(c)), intervalOf(intervals, e))
	}
}

func (r rowsOf) stockPoint(p study.StockPoint) {
	r.costs(p.Costs, nil)
	r.add("level", &p.Level, nil)
	r.add("mean_on_hand", &p.MeanOnHand, nil)
	r.add("mean_backlog", &p.MeanBacklog, nil)
	r.add("demand", &p.Demand, nil)
	r.add("late", &p.Late, nil)
	r.add("lost", &p.Lost, nil)
	r.add("orders", &p.Orders, nil)
	r.add("produced", &p.Produced, nil)
}

// ComparisonCSV returns every difference of a comparison, one to a row, for [table.Table.WriteCSV].
func ComparisonCSV(c *study.Comparison) *table.Table {
	t := &table.Table{Columns: keys("variant", "baseline", "scope", "name", "detail", "measure", "difference", "low", "high",
		"baseline_mean", "variant_mean", "percent", "percent_low", "percent_high", "p_value")}
	for _, d := range c.Differences {
		add := func(scope, name, detail, measure string, values ...table.Cell) {
			t.Add(append([]table.Cell{table.Text(d.Variant), table.Text(d.Baseline), table.Text(scope), table.Text(name), table.Text(detail), table.Text(measure)}, values...)...)
		}
		for e := range study.Total + 1 {
			add("network", "", "", costKey(e), changeCells(d.Costs.Get(e))...)
		}
		add("network", "", "", "fill_rate", changeCells(d.FillRate)...)
		for _, e := range d.Echelons {
			add("echelon", strconv.Itoa(e.Echelon), "", "bullwhip", changeCells(e.Bullwhip)...)
		}
		for _, n := range d.Nodes {
			for e := range study.Total {
				add("node", n.Name, "", costKey(e), number(e.Of(n.Costs)))
			}
			add("node", n.Name, "", costKey(study.Total), intervalCells(&n.Total)...)
		}
		for _, p := range d.Parts {
			add("part", p.Node, p.Item, costKey(p.Element), number(p.Difference))
		}
	}
	return t
}

func intervalCells(i *stats.Interval) []table.Cell {
	if i == nil {
		return make([]table.Cell, 3)
	}
	return []table.Cell{number(i.Mean), number(i.Low), number(i.High)}
}

func changeCells(c study.Change) []table.Cell {
	cells := append(append(intervalCells(&c.Difference), number(c.Baseline), number(c.Variant)), intervalCells(c.Percent)...)
	if c.P != nil {
		cells = append(cells, number(*c.P))
	}
	return cells
}
