package experiment

import (
	"fmt"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/table"
)

func (v view) findingsTable() *table.Table {
	t := &table.Table{
		Title:   "The tests of the findings",
		Columns: columns("finding", "cost", "verdict", "expected", "effect, points", v.ifIntervals("p"), v.ifIntervals("cases that would tell")),
		Notes: []string{
			"The effect is the mean difference; or the rise of the least-squares line from a factor's lowest level to its highest; " +
				"or the widest gap between two levels. It is in percentage points" + v.ifIntervals(", with a 95% interval") + ".",
		},
	}
	if v.hasIntervals() {
		t.Notes = append(t.Notes,
			"Signs are judged by two-sided t tests, and margins by two one-sided tests of every gap. "+
				"Each p has Holm's correction within its finding, and a verdict needs p below 0.05.",
			"The last column is a rough guide: the cases in all for a verdict four times in five, if the effect is as estimated.")
	}
	for f, finding := range v.Findings {
		for _, c := range finding.Checks {
			cost, places, needed := string(c.Cost), 2, table.Cell{}
			if r := v.Difference(finding.Variant, c.Cost); r != nil {
				cost, places = v.heading(r), decimals(r)
			}
			if c.CasesNeeded > 0 {
				needed = roughly(c.CasesNeeded)
			}
			t.Add(table.Text(fmt.Sprint(f+1)), table.Text(cost), table.Text(string(c.Verdict)), table.Text(testName(c)),
				estimate(c.Effect, places, true), pValue(&c.P), needed)
		}
	}
	return t
}

// once leaves a cell empty where it would repeat the one above.
func once(text string, row int) table.Cell {
	if row > 0 {
		return table.Cell{}
	}
	return table.Text(text)
}

func (v view) anovaTable(subject string) *table.Table {
	t := &table.Table{
		Title:   "Analysis of variance" + v.of(subject),
		Columns: columns("cost", "term", "df", "sum of squares", v.ifIntervals("F"), v.ifIntervals("p"), "share of variance"),
	}
	if v.hasIntervals() {
		t.Notes = []string{"The F tests assume that all cells have the same variance, which the intervals do not. These p-values are not corrected."}
	}
	for _, cost := range v.varying(subject) {
		r := v.response(subject, cost)
		largest := 0.0
		for _, term := range r.ANOVA {
			largest = max(largest, term.SumOfSquares)
		}
		for i, term := range v.terms(r) {
			squares := table.Number(term.SumOfSquares, table.Decimals(largest, 5))
			if largest >= 1e9 {
				squares = table.Shown(term.SumOfSquares, fmt.Sprintf("%.3e", term.SumOfSquares))
			}
			t.Add(once(v.heading(r), i), table.Text(term.Name), table.Int(term.DF), squares, fValue(term), pValue(term.P), table.Percent(term.Share, 1))
		}
	}
	return t
}

func (v view) trendsTable(subject string) *table.Table {
	t := &table.Table{
		Title:   "Linear trends" + v.of(subject),
		Columns: columns("cost", "factor", "from lowest level to highest", "per unit of the factor", v.ifIntervals("p")),
		Notes:   []string{"Least-squares lines through the level means" + v.ifIntervals(", with 95% intervals") + ". A range counts as its middle."},
	}
	for _, cost := range v.varying(subject) {
		r, row := v.response(subject, cost), 0
		for _, effect := range r.MainEffects {
			if trend := effect.Trend; trend != nil {
				places := min(6, max(decimals(r), table.Decimals(trend.Slope.HalfWidth(), 1)))
				t.Add(once(v.heading(r), row), table.Text(effect.Factor), estimate(trend.Rise, decimals(r), true), estimate(trend.Slope, places, true), pValue(&trend.P))
				row++
			}
		}
	}
	return t
}

func (v view) spreadTable(subject string) *table.Table {
	t := &table.Table{Title: "The spread in figures" + v.of(subject), Columns: columns("cost", "mean", "standard deviation", "lowest", "highest", "")}
	if v.compares() {
		t.Columns[5].Title = v.label(subject) + " is cheaper in"
	}
	for _, cost := range v.costs {
		r := v.response(subject, cost)
		number := func(x float64) table.Cell { return table.Number(x, decimals(r)) }
		t.Add(table.Text(v.heading(r)), number(r.Overall.Mean), number(r.Spread.SD), number(r.Spread.Min), number(r.Spread.Max), table.Percent(r.Spread.BelowZero, 0))
	}
	return t
}

func (v view) outcomesTable() *table.Table {
	t := &table.Table{Title: "Mean costs over the run, and fill rates", Columns: columns("variant")}
	for _, cost := range v.costs {
		t.Columns = append(t.Columns, columns(string(cost))...)
	}
	t.Columns = append(t.Columns, columns("fill rate", "lowest fill rate")...)
	for _, variant := range v.Design.Variants {
		row := []table.Cell{table.Text(v.label(variant.Name))}
		for _, cost := range v.costs {
			row = append(row, table.Number(v.Outcome(variant.Name, cost).Overall.Mean, decimals(v.Outcome(v.baseline, cost))))
		}
		service := v.Outcome(variant.Name, experiments.FillRate)
		t.Add(append(row, v.fillRate(service.Overall.Mean), v.fillRate(service.Spread.Min))...)
	}
	return t
}

func (v view) designTable() *table.Table {
	t := &table.Table{Title: "Factors and variants", Columns: columns("kind", "name", "what it does")}
	if len(v.Design.Changes) > 0 {
		t.Add(table.Text("every case"), table.Cell{}, table.Text(describeChanges(v.Design.Changes)))
	}
	for _, factor := range v.Design.Factors {
		levels := make([]string, len(factor.Levels))
		for l, level := range factor.Levels {
			levels[l] = string(level)
		}
		t.Add(table.Text("factor"), table.Text(factor.Name), table.Text(describe(factor.Target, strings.Join(levels, ", "))))
	}
	for i, variant := range v.Design.Variants {
		kind, name := "variant", variant.Name
		if i == 0 {
			kind = "baseline"
		}
		if variant.Label != "" {
			name += " (" + variant.Label + ")"
		}
		t.Add(table.Text(kind), table.Text(name), table.Text(describeChanges(variant.Changes)))
	}
	return t
}

func describeChanges(changes []experiments.Change) string {
	if len(changes) == 0 {
		return "changes nothing"
	}
	var parts []string
	for _, c := range changes {
		parts = append(parts, describe(c.Target, string(c.To+c.By)))
	}
	return strings.Join(parts, "; ")
}

func describe(t experiments.Target, value string) string {
	const longest = 300
	where := ""
	for _, chosen := range []struct {
		word  string
		names []string
	}{{"of", t.Items}, {"of", t.Vehicles}, {"from", t.From}, {"at", t.Nodes}, {"at every", t.Roles}} {
		if len(chosen.names) > 0 {
			where += " " + chosen.word + " " + wording.List(chosen.names)
		}
	}
	text := fmt.Sprintf("sets %s%s to %s", t.Set, where, value)
	if t.Scale != "" {
		text = fmt.Sprintf("scales %s%s by %s", t.Scale, where, value)
	}
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}
