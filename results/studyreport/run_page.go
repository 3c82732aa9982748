package studyreport

import (
	"context"
	"fmt"
	"slices"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
)

// RunPage returns the report of a run. It simulates replication 1 again, for the charts over time.
func RunPage(ctx context.Context, s *study.Summary) (*report.Page, error) {
	variant := study.VariantSummary{Summary: s}
	g := groupingFor([]study.VariantSummary{variant})
	t, err := replay(ctx, variant, g, nil)
	if err != nil {
		return nil, err
	}
	timelines := []*timeline{t}
	return &report.Page{
		Kind: "Simulation run", Title: runTitle(s), Subtitle: capital(size(s)) + "; " + runSetting(s),
		Conclusion: slices.Concat([]string{runConclusion(s)}, largestCosts(s), []string{runCertainty(s)}),
		Facts:      runFacts(s),
		Sections: []report.Section{
			{Title: "Costs", Blocks: slices.Concat(costFigure(s), tableBlock("costs", costTable(s)), tableBlock("nodes", nodeTable(s)))},
			{Title: "Network", Blocks: []report.Block{networkFigure("network", "The network", s, t.flows)}},
			{Title: "Stock and orders", Blocks: slices.Concat(
				t.timeFigure("stock", "Stock and backlog at the close of each period", "Units", g.each, t.runPanels(onHand, backlog)),
				t.timeFigure("orders", "Orders in each period", "Units", g.each, t.runPanels(asked, ordered)),
				tableBlock("bullwhip", bullwhipTable(s)), wholeRun(timelines))},
			{Title: "Lines", Blocks: append(t.gantt("lines", "What each line made", taskNames(timelines)), tableBlock("lines", lineTable(s))...)},
			{Title: "Vehicles", Blocks: tableBlock("vehicles", vehicleTable(s))},
			{Title: "Method", Blocks: []report.Block{append(runMethod(s), definitions...)}},
		},
		Footer: footer(),
	}, nil
}

func footer() string { return "Made by scsim " + version.Build() + "." }

// tableBlock returns no block for a table without rows.
func tableBlock(name string, t *table.Table) []report.Block {
	if len(t.Rows) == 0 {
		return nil
	}
	return []report.Block{report.Table{Name: name, Table: t}}
}

func largestCosts(s *study.Summary) []string {
	if s.Costs.Total == 0 {
		return nil
	}
	element := bySize(paid(s.Costs), func(e study.Element) float64 { return e.Of(s.Costs) })[0]
	node := bySize(s.Nodes, func(n study.Node) float64 { return n.Costs.Total })[0]
	return []string{fmt.Sprintf("The largest cost is %s, at %s of the total, and the costliest node is %s, at %s.", element,
		table.FormatPercent(element.Of(s.Costs)/s.Costs.Total, 0), node.Name, table.FormatPercent(node.Costs.Total/s.Costs.Total, table.Decimals(100*node.Costs.Total/s.Costs.Total, 2)))}
}

func runFacts(s *study.Summary) []report.Fact {
	perPeriod := s.Costs.Total / float64(s.Periods-s.Warmup)
	facts := []report.Fact{
		{Label: "Total cost", Value: moneyFor(s.Costs.Total).text(s.Costs.Total), Note: moneyFor(perPeriod).text(perPeriod) + " a period"},
		{Label: "Fill rate", Value: fillRate(s.FillRate, 2), Note: "of demand served in its period"},
	}
	if len(s.Lines) > 0 {
		busiest := bySize(s.Lines, func(l study.Line) float64 { return l.Utilisation })[0]
		facts = append(facts, report.Fact{Label: "Busiest line", Value: table.FormatPercent(busiest.Utilisation, 0), Note: lineName(busiest)})
	}
	if echelons := bySize(s.Echelons, bullwhipOf); len(echelons) > 0 && echelons[0].Bullwhip != nil {
		e := echelons[0]
		facts = append(facts, report.Fact{Label: "Highest bullwhip", Value: table.FormatNumber(*e.Bullwhip, table.Decimals(*e.Bullwhip, 3)), Note: fmt.Sprintf("in the orders of echelon %d", e.Echelon)})
	}
	return facts
}

// stacked returns a series for each element, so that an element has one colour in every chart.
func stacked(costs []records.Costs) []chart.BarSeries {
	var series []chart.BarSeries
	for e := range study.Total {
		values := make([]float64, len(costs))
		for i, c := range costs {
			values[i] = e.Of(c)
		}
		series = append(series, chart.BarSeries{Name: e.String(), Values: values})
	}
	return series
}

func costBars(s *study.Summary, rows []costRow) chart.Bars {
	bars := chart.Bars{X: chart.Axis{Name: fmt.Sprintf("Cost over %s periods (money)", table.Int(s.Periods-s.Warmup))}}
	var costs []records.Costs
	for _, row := range rows {
		bars.Rows, costs = append(bars.Rows, row.name), append(costs, row.costs)
		bars.Notes = append(bars.Notes, moneyFor(s.Costs.Total).text(row.costs.Total))
	}
	bars.Series = stacked(costs)
	return bars
}

func costFigure(s *study.Summary) []report.Block {
	if s.Costs.Total == 0 {
		return nil
	}
	figure := report.Figure{Name: "costs", Title: "Costs by node", Caption: "The sender pays for transport and for stock on a lane; the buyer pays for ordering."}
	rows, complete := nodeRows(s)
	if !complete {
		figure.Title, rows = "Costs by echelon", echelonRows(s.Nodes)
		figure.Caption += " Echelon 1 is next to the customers."
	}
	figure.Chart = costBars(s, rows)
	return []report.Block{figure}
}

func runMethod(s *study.Summary) report.List {
	if s.Exact || s.Replications == 1 {
		return report.List{fmt.Sprintf("Figures cover %s.", horizon(s))}
	}
	return report.List{fmt.Sprintf("Figures cover %s, and are means of %s independent replications from seed %d. "+
		"Each interval is a 95%% t interval on its own. It measures chance in the simulation, not error in the scenario's numbers.",
		horizon(s), table.Int(s.Replications), s.Seed)}
}

var definitions = report.List{
	"Costs are in the scenario's own money. The fill rate is the share of customer demand that was served in its own period.",
	"Utilisation is the share of periods in which a line made anything. How full vehicles ran is the load carried over the capacity hired.",
	"Bullwhip is the squared coefficient of variation of an echelon's orders, added up in each period, over that of customer demand. Echelon 1 supplies no other node.",
}
