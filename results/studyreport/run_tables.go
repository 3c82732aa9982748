package studyreport

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// RunTables returns a run as people read it in a terminal, ending in its conclusion.
func RunTables(s *study.Summary) []*table.Table {
	tables := []*table.Table{
		text(runTitle(s), runSetting(s)),
		costTable(s), nodeTable(s), lineTable(s), vehicleTable(s), bullwhipTable(s),
		text("", runConclusion(s), runCertainty(s)),
	}
	return slices.DeleteFunc(tables, func(t *table.Table) bool { return len(t.Columns) > 0 && len(t.Rows) == 0 })
}

func runTitle(s *study.Summary) string {
	return cmp.Or(s.Name, "A network of "+wording.Count(len(s.Nodes), "node"))
}

func runSetting(s *study.Summary) string {
	return fmt.Sprintf("%s; %s; seed %d", horizon(s), orderingOf(s), s.Seed)
}

func intervalOf(intervals *study.ByElement[stats.Interval], e study.Element) *stats.Interval {
	if intervals == nil {
		return nil
	}
	return new(intervals.Get(e))
}

func runConclusion(s *study.Summary) string {
	m := moneyFor(s.Costs.Total)
	total := estimate(s.Costs.Total, intervalOf(s.CostsInterval, study.Total), m.decimals, table.FormatNumber)
	if s.Demand == 0 {
		return fmt.Sprintf("Total cost is %s, with no customer demand.", total)
	}
	return fmt.Sprintf("Total cost is %s, with a fill rate of %s%s.", total, fillRate(s.FillRate, 2), fillRateLimits(s))
}

func fillRateLimits(s *study.Summary) string {
	if i := s.FillRateInterval; i != nil && i.Low < i.High {
		decimals := max(2, table.Decimals(100*i.HalfWidth(), 1))
		return fmt.Sprintf(" (%s to %s)", table.FormatNumber(100*i.Low, decimals), table.FormatNumber(100*i.High, decimals))
	}
	return ""
}

func runCertainty(s *study.Summary) string {
	switch {
	case s.Exact:
		return "Nothing here is random, so one run is exact."
	case s.Replications == 1:
		return "This is one replication of a random network; several (--replications) give intervals."
	}
	return fmt.Sprintf("Figures are means of %s, with 95%% intervals.", wording.Count(s.Replications, "replication"))
}

func costTable(s *study.Summary) *table.Table {
	periods := float64(s.Periods - s.Warmup)
	m, perPeriod := moneyFor(s.Costs.Total), moneyFor(s.Costs.Total/periods)
	uncertain := s.CostsInterval != nil && !s.Exact
	t := &table.Table{Title: "Costs", Columns: titles("Cost", "Amount", "Per period", "Share")}
	if uncertain {
		t.Columns = titles("Cost", "Mean", "95% interval", "Per period", "Share")
	}
	for e := range study.Total + 1 {
		cost := e.Of(s.Costs)
		row := []table.Cell{table.Text(capital(e.String())), m.cell(cost)}
		if uncertain {
			half := s.CostsInterval.Get(e).HalfWidth()
			row = append(row, table.Shown(half, "± "+m.text(half)))
		}
		t.Add(append(row, perPeriod.cell(cost/periods), table.Percent(share(cost, s.Costs.Total), 1))...)
	}
	return t
}

// A costRow is a node, or all those that are not listed.
type costRow struct {
	name     string
	costs    records.Costs
	fillRate *float64
}

func nodeRows(s *study.Summary) (rows []costRow, complete bool) {
	nodes := slices.DeleteFunc(slices.Clone(s.Nodes), func(n study.Node) bool { return n.Role == scenario.Supplier && n.Costs.Total == 0 })
	shown, rest := largest(nodes, func(n study.Node) float64 { return n.Costs.Total })
	for _, n := range shown {
		rows = append(rows, costRow{n.Name, n.Costs, n.FillRate})
	}
	if rest != nil {
		others := costRow{name: wording.Count(len(rest), "other")}
		for _, n := range rest {
			others.costs = others.costs.Plus(n.Costs)
		}
		rows = append(rows, others)
	}
	return rows, rest == nil
}

const seeEverything = " JSON and CSV list them all."

func nodeTable(s *study.Summary) *table.Table {
	m, elements := moneyFor(s.Costs.Total), append(paid(s.Costs), study.Total)
	t := &table.Table{Title: "Costs by node", Columns: slices.Concat(titles("Node"), elementTitles(elements), titles("Fill rate"))}
	rows, complete := nodeRows(s)
	for _, row := range rows {
		cells := []table.Cell{table.Text(row.name)}
		for _, e := range elements {
			cells = append(cells, m.cell(e.Of(row.costs)))
		}
		t.Add(append(cells, estimateIfAny(row.fillRate, nil, 2, fillRate))...)
	}
	if !complete {
		t.Notes = append(t.Notes, fmt.Sprintf("The %d costliest of %s.", topRows, wording.Count(len(s.Nodes), "node"))+seeEverything)
		t.Notes = append(t.Notes, worstServed(s)...)
	}
	return t
}

func worstServed(s *study.Summary) []string {
	worst := study.Node{FillRate: new(1.0)}
	for _, n := range s.Nodes {
		if n.FillRate != nil && *n.FillRate < *worst.FillRate {
			worst = n
		}
	}
	if worst.Name == "" {
		return nil
	}
	return []string{fmt.Sprintf("The lowest fill rate is %s, at %s.", fillRate(*worst.FillRate, 2), worst.Name)}
}

// countDecimals is 0 where a count is that of one run, and so whole.
func countDecimals(s *study.Summary) int {
	if s.Replications == 1 || s.Exact {
		return 0
	}
	return 1
}

func lineTable(s *study.Summary) *table.Table {
	t := &table.Table{Title: "Lines", Columns: titles("Line", "Utilisation", "Setups", "Setup cost")}
	shown, rest := largest(s.Lines, func(l study.Line) float64 { return l.Utilisation })
	for _, l := range shown {
		t.Add(table.Text(lineName(l)), estimate(l.Utilisation, l.UtilisationInterval, 1, table.FormatPercent),
			estimate(l.Setups, l.SetupsInterval, countDecimals(s), table.FormatNumber), moneyFor(s.Costs.Total).cell(l.SetupCost))
	}
	if rest != nil {
		t.Notes = []string{fmt.Sprintf("The %d busiest of %s.", topRows, wording.Count(len(s.Lines), "line")) + seeEverything}
	}
	return t
}

func vehicleTable(s *study.Summary) *table.Table {
	t := &table.Table{Title: "Vehicles", Columns: titles("Vehicle", "Hired", "How full")}
	shown, rest := largest(s.Vehicles, func(v study.Vehicle) float64 { return v.Hired })
	for _, v := range shown {
		t.Add(table.Text(v.Name), estimate(v.Hired, v.HiredInterval, countDecimals(s), table.FormatNumber),
			estimateIfAny(v.Fullness, v.FullnessInterval, 1, table.FormatPercent))
	}
	if rest != nil {
		t.Notes = []string{fmt.Sprintf("The %d most hired of %s.", topRows, wording.Count(len(s.Vehicles), "type")) + seeEverything}
	}
	return t
}

func bullwhipOf(e study.Echelon) float64 { return *cmp.Or(e.Bullwhip, new(0.0)) }

func bullwhipTable(s *study.Summary) *table.Table {
	t := &table.Table{Title: "Bullwhip by echelon", Columns: titles("Echelon", "Orders per period", "Bullwhip")}
	shown, rest := largest(s.Echelons, bullwhipOf)
	for _, e := range shown {
		bullwhip := table.Text("n/a")
		if e.Bullwhip != nil {
			bullwhip = estimate(*e.Bullwhip, e.BullwhipInterval, max(1, table.Decimals(*e.Bullwhip, 3)), table.FormatNumber)
		}
		t.Add(table.Text(fmt.Sprintf("%d (%s)", e.Echelon, echelonRoles(s, e.Echelon))), table.Number(e.Orders, table.Decimals(e.Orders, 3)), bullwhip)
	}
	t.Notes = []string{"Bullwhip above 1: the echelon's orders vary more than customer demand."}
	if rest != nil {
		t.Notes = append(t.Notes, fmt.Sprintf("The %d highest of %s.", topRows, wording.Count(len(s.Echelons), "echelon"))+seeEverything)
	}
	return t
}
