package study

import (
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/records"
)

// A Comparison holds each variant's differences from the first, which is the baseline.
type Comparison struct {
	FormatVersion int `json:"format_version"`
	// Conclusion has a sentence for each difference and, if there are several, one for them all.
	Conclusion []string `json:"conclusion"`
	Warnings   []string `json:"warnings"`

	Replications int `json:"replications"`
	// Exact is set where nothing is random, so that one run of each variant settles the matter.
	Exact bool `json:"exact"`
	// Confidence is the chance that all the intervals of the costs, the fill rate and the
	// bullwhip hold at once. There are Comparisons of them, and each is widened for that.
	Confidence  float64 `json:"confidence"`
	Comparisons int     `json:"comparisons"`
	// Precision is set where a half-width was asked for.
	Precision *Precision `json:"half_width,omitempty"`

	// Differences[i] is Variants[i+1] less Variants[0].
	Differences []Difference     `json:"differences"`
	Variants    []VariantSummary `json:"variants"`
}

// A VariantSummary is one variant's own figures.
type VariantSummary struct {
	Variant string `json:"variant"`
	Label   string `json:"label"`
	*Summary
}

// Precision says how narrow the intervals of total cost became.
type Precision struct {
	// Asked and Achieved are in money or, if Percent is set, in percent of the baseline's total.
	Asked   float64 `json:"asked"`
	Percent bool    `json:"percent"`
	// Achieved is the widest half-width, and nil where it is not defined.
	Achieved         *float64 `json:"achieved"`
	Reached          bool     `json:"reached"`
	MostReplications int      `json:"max_replications"`
}

// A Verdict says what the runs show of a variant's total cost against the baseline's.
type Verdict string

// The verdicts.
const (
	Cheaper  Verdict = "cheaper"
	Costlier Verdict = "costlier"
	Same     Verdict = "same"    // in every replication
	Unclear  Verdict = "unclear" // the interval holds zero, or there is none
)

// A Difference is one variant less the baseline.
type Difference struct {
	Variant  string  `json:"variant"`
	Baseline string  `json:"baseline"`
	Verdict  Verdict `json:"verdict"`
	// CheaperServesWorse is set where the cheaper side's fill rate is clearly the lower.
	CheaperServesWorse bool `json:"cheaper_serves_worse"`

	Costs    ByElement[Change] `json:"costs"`
	FillRate Change            `json:"fill_rate"`
	// Echelons are those whose bullwhip is defined on both sides.
	Echelons []EchelonChange `json:"echelons"`

	// Nodes are matched by name; one that a side lacks costs nothing there.
	Nodes []NodeChange `json:"nodes"`
	// Parts add up to the difference in total cost, the largest first.
	Parts []Part `json:"parts"`
}

// A Change is a paired difference in one figure.
type Change struct {
	Baseline   float64        `json:"baseline"`
	Variant    float64        `json:"variant"`
	Difference stats.Interval `json:"difference"`
	// Percent is the difference as a percentage of the baseline, and nil where that is 0.
	// Its interval is Fieller's, which is unbounded where the baseline is not clearly above 0.
	Percent *stats.Interval `json:"percent"`
	// P is the paired t test's p-value, corrected like the intervals, and nil where there was no test.
	P *float64 `json:"p_value"`
}

// Clear reports whether the interval leaves out zero.
func (c Change) Clear() bool { return !c.Difference.Contains(0) }

// An EchelonChange is the change in one echelon's bullwhip.
type EchelonChange struct {
	Echelon  int    `json:"echelon"`
	Bullwhip Change `json:"bullwhip"`
}

// A NodeChange is the mean difference in one node's costs.
type NodeChange struct {
	Name  string        `json:"name"`
	Costs records.Costs `json:"costs"`
	// Total has an interval. Those of all nodes hold at once, as a family of their own.
	Total stats.Interval `json:"total_interval"`
}

// A Part is the mean difference in one element of cost at one stock point, or on one node's lanes.
type Part struct {
	// Description says it in words: "steel held at plant1".
	Description string `json:"description"`
	Node        string `json:"node"`
	// Item is empty for the costs of lanes.
	Item       string  `json:"item"`
	Element    Element `json:"element"`
	Difference float64 `json:"difference"`
}
