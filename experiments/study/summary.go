package study

import (
	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A Summary holds the figures of a scenario, over the periods after its warm-up, as
// means over replications. The intervals beside them are t intervals, each at the
// level Confidence, and nil after a single replication. Lists are in file order.
type Summary struct {
	FormatVersion int               `json:"format_version"`
	Name          string            `json:"name"`
	Ordering      scenario.Schedule `json:"ordering"`
	Periods       int               `json:"periods"`
	Warmup        int               `json:"warmup"`
	Seed          uint64            `json:"seed"`
	Replications  int               `json:"replications"`
	// Exact is set where nothing is random, so that all replications are alike.
	Exact      bool    `json:"exact"`
	Confidence float64 `json:"confidence"`

	Costs            records.Costs              `json:"costs"`
	CostsInterval    *ByElement[stats.Interval] `json:"costs_interval,omitempty"`
	FillRate         float64                    `json:"fill_rate"`
	FillRateInterval *stats.Interval            `json:"fill_rate_interval,omitempty"`
	// Demand is that of all customers, per period.
	Demand float64 `json:"demand_per_period"`

	Echelons    []Echelon    `json:"echelons"`
	Nodes       []Node       `json:"nodes"`
	Lines       []Line       `json:"lines"`
	Vehicles    []Vehicle    `json:"vehicles"`
	StockPoints []StockPoint `json:"stock_points"`
	Lanes       []Lane       `json:"lanes"`

	// Scenario and Layout are what was simulated.
	Scenario *scenario.Scenario `json:"-"`
	Layout   *scenario.Layout   `json:"-"`
}

// An Echelon is the nodes at one remove from the customers: echelon 1 supplies no other node.
type Echelon struct {
	Echelon int `json:"echelon"`
	// Orders is what its nodes order per period, all together.
	Orders float64 `json:"orders_per_period"`
	// Bullwhip is as in [records.EchelonResult], and nil where no replication defines it.
	Bullwhip         *float64        `json:"bullwhip"`
	BullwhipInterval *stats.Interval `json:"bullwhip_interval,omitempty"`
}

// A Node holds one node's figures. The sender pays for transport, and the buyer for ordering.
type Node struct {
	Name          string                     `json:"name"`
	Role          scenario.Role              `json:"role"`
	Echelon       int                        `json:"echelon"`
	Costs         records.Costs              `json:"costs"`
	CostsInterval *ByElement[stats.Interval] `json:"costs_interval,omitempty"`
	// FillRate is nil for a node that had no customers.
	FillRate         *float64        `json:"fill_rate"`
	FillRateInterval *stats.Interval `json:"fill_rate_interval,omitempty"`
}

// A Line holds one production line's figures.
type Line struct {
	Node string `json:"node"`
	// Line is its number at the node, from 1.
	Line int `json:"line"`
	// Utilisation is the share of periods in which it made anything.
	Utilisation         float64         `json:"utilisation"`
	UtilisationInterval *stats.Interval `json:"utilisation_interval,omitempty"`
	Setups              float64         `json:"setups"`
	SetupsInterval      *stats.Interval `json:"setups_interval,omitempty"`
	SetupCost           float64         `json:"setup_cost"`
}

// A Vehicle holds the figures of one type of vehicle.
type Vehicle struct {
	Name string `json:"name"`
	// Hired counts trips.
	Hired         float64         `json:"hired"`
	HiredInterval *stats.Interval `json:"hired_interval,omitempty"`
	// Fullness is the share of the hired capacity that was used, and nil if none was hired.
	Fullness         *float64        `json:"fullness"`
	FullnessInterval *stats.Interval `json:"fullness_interval,omitempty"`
}

// A StockPoint holds the figures of one item at one node, as in [records.PointResult].
// A supplier's stock has none.
type StockPoint struct {
	Node        string        `json:"node"`
	Item        string        `json:"item"`
	Costs       records.Costs `json:"costs"`
	Level       float64       `json:"level"`
	MeanOnHand  float64       `json:"mean_on_hand"`
	MeanBacklog float64       `json:"mean_backlog"`
	Demand      float64       `json:"demand"`
	Late        float64       `json:"late"`
	Lost        float64       `json:"lost"`
	Orders      float64       `json:"orders"`
	Produced    float64       `json:"produced"`
}

// A Lane holds the costs of one lane: transport, stock under way, and its own order cost.
type Lane struct {
	From  string        `json:"from"`
	To    string        `json:"to"`
	Costs records.Costs `json:"costs"`
}
