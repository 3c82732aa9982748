package scenario

import "github.com/scsim/scsim/sim/policies"

// Unmet says what happens to demand that finds no stock.
type Unmet string

// What happens to unmet demand.
const (
	Backlog Unmet = "backlog" // it waits (the default)
	Lost    Unmet = "lost"
)

// Stock is a stock point: one item at one node.
type Stock struct {
	Item string `yaml:"item"`
	// Source names the sender where more than one could supply the item.
	Source       string  `yaml:"source,omitempty"`
	HoldingCost  float64 `yaml:"holding_cost,omitempty"`
	ShortageCost float64 `yaml:"shortage_cost,omitempty"`
	// OrderCost is paid for each order of a bought item.
	OrderCost PeriodCost `yaml:"order_cost,omitempty"`
	// Initial is the opening stock; by default the policy sets it.
	Initial *float64 `yaml:"initial,omitempty"`
	Unmet   Unmet    `yaml:"unmet,omitempty"`
	Demand  *Demand  `yaml:"demand,omitempty"`
	Policy  *Policy  `yaml:"policy,omitempty"`

	// MinOrder raises any smaller order of a bought item.
	MinOrder float64 `yaml:"min_order,omitempty"`
	// PackSize rounds each order of a bought item up to whole packs.
	PackSize float64 `yaml:"pack_size,omitempty"`
	// WholeUnits rounds each order of a bought item to the nearest unit, halves up.
	WholeUnits bool `yaml:"whole_units,omitempty"`

	// Batch sizes the jobs of a made item; by default they fill whole periods.
	Batch Batch `yaml:"batch,omitempty"`
	// Review limits the periods in which a made item gets new jobs.
	Review *Review `yaml:"review,omitempty"`
}

// A Batch sizes a job: the fewest whole batches that meet the need, or exactly
// the need. A file writes it as a number or as `exact`.
type Batch struct {
	Size  float64
	Exact bool
}

// A PeriodCost is one cost for all periods, or a list with one for each period.
type PeriodCost struct {
	Flat     float64
	ByPeriod []float64
}

// In returns the cost in a period, counted from 1.
func (c PeriodCost) In(period int) float64 {
	if c.ByPeriod != nil {
		return c.ByPeriod[period-1]
	}
	return c.Flat
}

// A PolicyType names a rule for how much to order.
type PolicyType string

// The policies, with the keys that each one reads.
const (
	OrderUpTo        PolicyType = "order_up_to"         // level, safety_factor
	MinMax           PolicyType = "min_max"             // min, max
	ReorderPoint     PolicyType = "reorder_point"       // reorder_point, quantity
	EchelonOrderUpTo PolicyType = "echelon_order_up_to" // level
	// Forecast orders up to horizon × forecast + safety_stock.
	Forecast PolicyType = "forecast" // window or smoothing, horizon, safety_stock, expected
	// Requirements orders a material as the jobs on the node's lines come to need it.
	Requirements PolicyType = "requirements" // quantity, safety_stock
	// Sterman is the anchoring and adjustment rule of the beer game.
	Sterman PolicyType = "sterman" // level, expected, smoothing, stock_weight, supply_line_weight
)

// A Policy says how much a stock point orders, or for a made item what stock it aims for.
type Policy struct {
	Type  PolicyType `yaml:"type"`
	Level Level      `yaml:"level,omitempty"`
	// SafetyFactor is z in the cover rule (default 3).
	SafetyFactor *float64 `yaml:"safety_factor,omitempty"`
	Min          *float64 `yaml:"min,omitempty"`
	Max          *float64 `yaml:"max,omitempty"`
	ReorderPoint *float64 `yaml:"reorder_point,omitempty"`
	Quantity     *float64 `yaml:"quantity,omitempty"`

	// Window is how many periods a moving average spans.
	Window int `yaml:"window,omitempty"`
	// Smoothing is the weight of the newest period in an exponentially smoothed forecast.
	Smoothing *float64 `yaml:"smoothing,omitempty"`
	// Horizon is how many periods of forecast the level holds (default: as many as cover does).
	Horizon     *float64 `yaml:"horizon,omitempty"`
	SafetyStock float64  `yaml:"safety_stock,omitempty"`
	// Expected is the forecast before period 1 (default: the mean flow through the stock point).
	Expected *float64 `yaml:"expected,omitempty"`
	// StockWeight is Sterman's α (default 1).
	StockWeight *float64 `yaml:"stock_weight,omitempty"`
	// SupplyLineWeight is Sterman's β (default 1).
	SupplyLineWeight *float64 `yaml:"supply_line_weight,omitempty"`

	// Script dictates the first orders, one for each review, before the policy takes over.
	Script []float64 `yaml:"script,omitempty"`

	// Custom plugs in a program's own rule in place of Type. It is called at the
	// start of each replication, so a rule may keep state. No file can hold it.
	Custom func() policies.Rule `yaml:"-"`
}

// A LevelRule says how an order-up-to level is found.
type LevelRule string

// The level rules.
const (
	Fixed LevelRule = "fixed" // the level is Level.Value
	Cover LevelRule = "cover" // the textbook rule, and the default
	Tight LevelRule = "tight" // the lowest level that never runs short, in hindsight
)

// A Level is a number or a rule; the zero Level is one that was left out.
// A file writes it as a number, `cover` or `tight`.
type Level struct {
	Rule  LevelRule
	Value float64
}

// FixedLevel returns a level that is a plain number.
func FixedLevel(value float64) Level { return Level{Rule: Fixed, Value: value} }
