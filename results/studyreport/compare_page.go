package studyreport

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
)

const (
	mostOverTime = 4 // variants in the charts over time; more lines could not be told apart
	mostDetails  = 4 // stock points that are followed because they differ most
)

// ComparisonPage returns the report of a comparison. It simulates replication 1 again, for the charts over time.
func ComparisonPage(ctx context.Context, c *study.Comparison) (*report.Page, error) {
	rivals, drawn := rivalsOf(c), c.Variants[:min(len(c.Variants), mostOverTime)]
	g := groupingFor(drawn)
	var details []string
	if !g.byPoint {
		details = rivals[0].heldParts()
	}
	var timelines []*timeline
	for _, v := range drawn {
		t, err := replay(ctx, v, g, details)
		if err != nil {
			return nil, err
		}
		timelines = append(timelines, t)
	}
	page := &report.Page{
		Kind: "Comparison", Title: comparisonTitle(c), Subtitle: comparisonSetting(c),
		Conclusion: comparisonConclusion(c), Facts: comparisonFacts(c, rivals), Footer: footer(),
	}
	for _, warning := range c.Warnings {
		page.Warnings = append(page.Warnings, warning+".")
	}
	page.Sections = append(differenceSections(c, rivals),
		report.Section{Title: "Network", Blocks: networkFigures(timelines)},
		report.Section{Title: "Stock and orders", Blocks: stockAndOrders(c, timelines, g)},
		report.Section{Title: "Lines and vehicles", Blocks: append(ganttFigures(timelines), tableBlock("operations", operationsTable(drawn))...)},
		report.Section{Title: "Method", Blocks: []report.Block{append(comparisonMethod(c), definitions...)}},
	)
	return page, nil
}

// comparisonConclusion puts the sentence that sums up several differences first.
func comparisonConclusion(c *study.Comparison) []string {
	n := len(c.Differences)
	sentences := slices.Concat(c.Conclusion[n:], c.Conclusion[:n])
	if c.Exact {
		sentences = append(sentences, comparisonCertainty(c)...)
	}
	return sentences
}

func comparisonFacts(c *study.Comparison, rivals []rival) []report.Fact {
	var facts []report.Fact
	if len(c.Variants) > 8 {
		return nil
	}
	for _, v := range c.Variants {
		facts = append(facts, report.Fact{Label: "Total cost, " + v.Label, Value: rivals[0].money.text(v.Costs.Total), Note: "fill rate " + fillRate(v.FillRate, 2)})
	}
	if r := rivals[0]; len(rivals) == 1 {
		total := r.Costs.Total
		percent, limits := r.percentCells(total.Percent)
		difference := report.Fact{Label: r.minus(), Value: wording.Signed(total.Difference.Mean, r.money.decimals)}
		change := report.Fact{Label: "Change in total cost", Value: cmp.Or(percent.String(), "n/a")}
		if r.uncertain {
			difference.Note, change.Note = "± "+r.money.text(total.Difference.HalfWidth()), limits.String()
		}
		facts = append(facts, difference, change)
	}
	return facts
}

// numbered tells apart the files of several variants.
func numbered(name string, i, count int) string {
	if count == 1 {
		return name
	}
	return fmt.Sprintf("%s-%d", name, i+1)
}

func differenceSections(c *study.Comparison, rivals []rival) []report.Section {
	var totals []costRow
	for _, v := range c.Variants {
		totals = append(totals, costRow{name: v.Label, costs: v.Costs})
	}
	costs := report.Section{Title: "Costs", Blocks: []report.Block{
		report.Figure{Name: "costs", Title: "Total cost, by element", Chart: costBars(c.Variants[0].Summary, totals)},
	}}
	sources := report.Section{Title: "Where the difference comes from"}
	for i, r := range rivals {
		name := func(name string) string { return numbered(name, i, len(rivals)) }
		changes := r.changeTable()
		changes.Notes = append(changes.Notes, comparisonCertainty(c)...)
		costs.Blocks = append(costs.Blocks, tableBlock(name("differences"), changes)...)
		if len(r.Parts) > 0 && len(paid(r.base.Costs, r.other.Costs)) > 1 {
			sources.Blocks = append(sources.Blocks, r.elementFigure(name("difference-by-cost")))
		}
		for _, b := range r.breakdowns() {
			file := name("difference-by-" + b.by)
			sources.Blocks = append(sources.Blocks, r.breakdownFigure(file, b), report.Table{Name: file, Table: r.breakdownTable(b)})
		}
		sources.Blocks = append(sources.Blocks, tableBlock(name("parts"), r.partTable())...)
	}
	return []report.Section{costs, sources}
}

// heldParts names the stock points whose holding costs differ most.
func (r rival) heldParts() []string {
	var names []string
	for _, p := range r.Parts {
		if p.Element == study.Inventory && p.Item != "" && len(names) < mostDetails {
			names = append(names, pointName(p.Node, p.Item))
		}
	}
	return names
}

func stockAndOrders(c *study.Comparison, timelines []*timeline, g grouping) []report.Block {
	var blocks []report.Block
	if len(timelines) < len(c.Variants) {
		blocks = append(blocks, report.Paragraph(fmt.Sprintf("From here on, the report shows the first %d scenarios.", len(timelines))))
	}
	t := timelines[0]
	return slices.Concat(blocks,
		t.timeFigure("stock-that-differs", "The stock whose cost differs most", "On hand (units)", "", rivalPanels(timelines, onHand, singled)),
		t.timeFigure("stock", "Stock at the close of each period", "On hand (units)", g.each, rivalPanels(timelines, onHand, grouped)),
		t.timeFigure("orders", "Orders placed in each period", "Ordered (units)", eachEchelon, rivalPanels(timelines, ordered, byEchelon)),
		wholeRun(timelines))
}

// networkFigures draws the baseline's network, and any other that has different nodes or lanes.
func networkFigures(timelines []*timeline) []report.Block {
	base := timelines[0]
	blocks := []report.Block{networkFigure("network", "The network", base.Summary, base.flows)}
	for i, t := range timelines[1:] {
		sameNodes := slices.EqualFunc(base.Nodes, t.Nodes, func(a, b study.Node) bool { return a.Name == b.Name })
		if !sameNodes || !slices.EqualFunc(base.Lanes, t.Lanes, func(a, b study.Lane) bool { return a.From == b.From && a.To == b.To }) {
			blocks[0] = networkFigure("network", "The network of "+base.Label, base.Summary, base.flows)
			blocks = append(blocks, networkFigure(numbered("network", i+1, len(timelines)), "The network of "+t.Label, t.Summary, t.flows))
		}
	}
	return blocks
}

func ganttFigures(timelines []*timeline) []report.Block {
	var blocks []report.Block
	tasks := taskNames(timelines)
	for i, t := range timelines {
		blocks = append(blocks, t.gantt(numbered("lines", i, len(timelines)), "What each line made, "+t.Label, tasks)...)
	}
	return blocks
}

func comparisonMethod(c *study.Comparison) report.List {
	base := c.Variants[0]
	if c.Exact || c.Replications == 1 {
		return report.List{fmt.Sprintf("Figures cover %s, in one run of each side.", horizon(base.Summary))}
	}
	return report.List{
		fmt.Sprintf("Figures cover %s. Each side ran the same %s replications from seed %d, so each difference is taken between runs that met the same random numbers.",
			horizon(base.Summary), table.Int(c.Replications), base.Seed),
		fmt.Sprintf("Intervals and p-values come from paired t tests, with the Bonferroni correction for %d comparisons: each interval is at the level %s. "+
			"A change in percent is the mean difference over %s's mean, with Fieller's interval. The intervals of the nodes are corrected as a family of their own.",
			c.Comparisons, table.FormatPercent(stats.Bonferroni(c.Confidence, c.Comparisons), 2), base.Label),
		"Intervals measure chance in the simulation, not error in the scenario's numbers.",
	}
}
