package study

import (
	"math"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A pair gathers one variant's differences from the baseline, replication by replication.
type pair struct {
	costs            [elementCount]stats.Paired
	fillRate, demand stats.Paired
	bullwhip         []stats.Paired // by echelon
	nodes            []nodePair
}

// A nodePair is the nodes of one name. An index is scenario.None on a side that has none.
type nodePair struct {
	name        string
	base, other int
	total       stats.Sample
}

func newPair(base, other *scenario.Scenario) *pair {
	p, index := &pair{}, make(map[string]int, len(base.Nodes))
	for i := range base.Nodes {
		index[base.Nodes[i].Name] = i
		p.nodes = append(p.nodes, nodePair{name: base.Nodes[i].Name, base: i, other: scenario.None})
	}
	for i := range other.Nodes {
		if at, ok := index[other.Nodes[i].Name]; ok {
			p.nodes[at].other = i
		} else {
			p.nodes = append(p.nodes, nodePair{name: other.Nodes[i].Name, base: scenario.None, other: i})
		}
	}
	return p
}

// minus returns other − base, with rounding error counted as zero: sums taken in
// another order must not pass for a difference.
func minus(other, base float64) float64 {
	if math.Abs(other-base) <= 1e-11*max(math.Abs(other), math.Abs(base)) {
		return 0
	}
	return other - base
}

func addPair(p *stats.Paired, base, other float64) {
	if minus(other, base) == 0 {
		other = base
	}
	p.Add(base, other)
}

func (p *pair) add(base, other *records.Result) {
	others := elementsOf(&other.Costs)
	for e, value := range elementsOf(&base.Costs) {
		addPair(&p.costs[e], value, others[e])
	}
	addPair(&p.fillRate, base.FillRate, other.FillRate)
	addPair(&p.demand, base.Demand.Mean, other.Demand.Mean)
	if p.bullwhip == nil {
		p.bullwhip = make([]stats.Paired, min(len(base.Echelons), len(other.Echelons)))
	}
	for i := range p.bullwhip {
		if a, b := base.Echelons[i].Bullwhip, other.Echelons[i].Bullwhip; defined(a) && defined(b) {
			addPair(&p.bullwhip[i], a, b)
		}
	}
	for i := range p.nodes {
		n := &p.nodes[i]
		n.total.Add(minus(at(other.Nodes, n.other).Total, at(base.Nodes, n.base).Total))
	}
}

// at returns an element, or the zero value for scenario.None.
func at[T any](list []T, i int) (value T) {
	if i != scenario.None {
		value = list[i]
	}
	return value
}

// measures counts the figures that are compared. A cost that neither side ever pays is not one.
func (p *pair) measures() int {
	count := 2 // total cost and fill rate
	for _, cost := range p.costs[:Total] {
		if cost.Base().Mean() != 0 || cost.Other().Mean() != 0 {
			count++
		}
	}
	for _, bullwhip := range p.bullwhip {
		if bullwhip.Base().N() > 0 {
			count++
		}
	}
	return count
}

func (p *pair) difference(base, other VariantSummary, figures, nodes family) Difference {
	d := Difference{
		Variant: other.Variant, Baseline: base.Variant,
		Costs:    byElement(func(e Element) Change { return figures.change(p.costs[e]) }),
		FillRate: figures.change(p.fillRate),
		Echelons: []EchelonChange{},
		Parts:    parts(base.Summary, other.Summary),
	}
	for i, bullwhip := range p.bullwhip {
		if bullwhip.Base().N() > 0 {
			d.Echelons = append(d.Echelons, EchelonChange{i + 1, figures.change(bullwhip)})
		}
	}
	for _, n := range p.nodes {
		before, after := at(base.Nodes, n.base).Costs, at(other.Nodes, n.other).Costs
		costs := costsBy(func(e Element) float64 { return minus(e.Of(after), e.Of(before)) })
		costs.Total = n.total.Mean()
		d.Nodes = append(d.Nodes, NodeChange{n.name, costs, nodes.interval(n.total.Estimate())})
	}
	d.Verdict = verdict(d.Costs.Total)
	d.CheaperServesWorse = (d.Verdict == Cheaper || d.Verdict == Costlier) && d.FillRate.Clear() && d.cheaperFillsLess()
	return d
}

func (d *Difference) cheaperFillsLess() bool {
	return d.Costs.Total.Difference.Mean*d.FillRate.Difference.Mean > 0
}

func verdict(total Change) Verdict {
	switch {
	case total.Difference == stats.Interval{}:
		return Same
	case !total.Clear():
		return Unclear
	case total.Difference.Mean < 0:
		return Cheaper
	}
	return Costlier
}
