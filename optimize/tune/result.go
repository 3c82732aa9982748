package tune

import (
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// FormatVersion is that of a [Result] written as JSON.
const FormatVersion = 1

// A Result is a tuned scenario, and how it does on replications 1 to Replications, which the search never saw.
type Result struct {
	FormatVersion int    `json:"format_version"`
	Name          string `json:"name"`
	// Conclusion is the answer in a few sentences, and Warnings are the reasons to doubt it.
	Conclusion []string `json:"conclusion"`
	Warnings   []string `json:"warnings"`

	Seed         uint64 `json:"seed"`
	Replications int    `json:"replications"`
	// Exact is set where nothing is random, so that one run tells all and nothing is fresh.
	Exact      bool    `json:"exact"`
	Confidence float64 `json:"confidence"`
	// Target is the fill rate that was asked for, and nil if none was.
	Target *float64 `json:"target_fill_rate"`
	// TargetMet reports whether FillRate is at least the Target. It is true where there is none.
	TargetMet bool `json:"target_met"`

	// Costs and FillRate are the tuned scenario's.
	Costs    records.Costs `json:"costs"`
	FillRate float64       `json:"fill_rate"`

	Variants Variants `json:"variants"`
	Saving   Split    `json:"saving"`
	// Lanes and Policies list what was changed, in file order.
	Lanes    []LaneChange   `json:"lane_changes"`
	Policies []PolicyChange `json:"policy_changes"`
	// Curve is the cost of service, by rising fill rate. The tuned scenario is one of its points.
	Curve []CurvePoint `json:"cost_of_service"`
	// LongRun is nil where the horizon is long already, or is tied to dates.
	LongRun *LongRun `json:"long_run"`

	// Scenario is the tuned scenario.
	Scenario *scenario.Scenario `json:"-"`
}

// Variants are the scenarios that are set side by side.
type Variants struct {
	AsWritten Variant `json:"as_written"`
	// Balanced and Synchronized are the scenario as written, with that top-level schedule.
	Balanced     Variant `json:"balanced"`
	Synchronized Variant `json:"synchronized"`
	// LevelsOnly has its policies tuned, and the schedule as written.
	LevelsOnly Variant `json:"levels_only"`
	Tuned      Variant `json:"tuned"`
}

// A Variant is one scenario's means over the replications.
type Variant struct {
	Costs    records.Costs  `json:"costs"`
	Total    stats.Interval `json:"total_interval"`
	FillRate stats.Interval `json:"fill_rate_interval"`
	// Saving is how much less the tuned scenario costs than this one.
	Saving Saving `json:"tuned_saving"`
}

// A Saving is a paired difference in total cost. It is negative where cost has risen.
type Saving struct {
	Amount stats.Interval `json:"amount"`
	// Percent is nil where the cost that it is a percentage of is 0.
	Percent *stats.Interval `json:"percent"`
}

// A Split says where the saving on the scenario as written came from. Its percentages are all of that scenario's cost.
type Split struct {
	// Levels is what tuning the policies alone saves, and Schedule what freeing the schedule too adds to that.
	Levels   Saving `json:"levels"`
	Schedule Saving `json:"schedule"`
	Total    Saving `json:"total"`
}

// A LaneChange is a lane's new schedule.
type LaneChange struct {
	From   string `json:"from"`
	To     string `json:"to"`
	Before Review `json:"before"`
	After  Review `json:"after"`
}

// A Review is due in period Phase, and every Cycle periods from then on.
type Review struct {
	Cycle int `json:"cycle"`
	Phase int `json:"phase"`
}

// A PolicyChange is a new value for one key of a stock point's policy.
type PolicyChange struct {
	Node string `json:"node"`
	Item string `json:"item"`
	Key  string `json:"key"`
	// Rule is `cover` or `tight` where that set the level, and Before then the mean of what it came to.
	Rule   scenario.LevelRule `json:"rule,omitempty"`
	Before float64            `json:"before"`
	After  float64            `json:"after"`
	// Saving is the fall in the stock point's own mean cost, from all the changes together.
	Saving float64 `json:"stock_point_saving"`
}

// A CurvePoint is the cheapest design that was found for one fill rate.
type CurvePoint struct {
	FillRate stats.Interval `json:"fill_rate"`
	Total    stats.Interval `json:"total"`
	Costs    records.Costs  `json:"costs"`
	// Tuned marks the tuned scenario itself.
	Tuned bool `json:"tuned"`
}

// LongRun is how the tuned scenario does once the opening stock and the end of the horizon no longer matter.
type LongRun struct {
	Periods      int            `json:"periods"`
	Warmup       int            `json:"warmup"`
	Replications int            `json:"replications"`
	FillRate     stats.Interval `json:"fill_rate"`
	// Saving is on the scenario as written, over the same periods.
	Saving Saving `json:"saving"`
}
