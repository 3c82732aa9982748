// Package records holds what a simulation tells: the figures of a run, and the
// rows and decisions of each period. Indexes are those of the scenario's Layout.
package records

// Costs are summed over the periods after the warm-up.
type Costs struct {
	Production float64 `json:"production"`
	Inventory  float64 `json:"inventory"`
	Transport  float64 `json:"transport"`
	Ordering   float64 `json:"ordering"`
	Shortage   float64 `json:"shortage"`
	Total      float64 `json:"total"`
}

// Plus returns the sum of two costs, element by element.
func (c Costs) Plus(d Costs) Costs {
	return Costs{
		Production: c.Production + d.Production,
		Inventory:  c.Inventory + d.Inventory,
		Transport:  c.Transport + d.Transport,
		Ordering:   c.Ordering + d.Ordering,
		Shortage:   c.Shortage + d.Shortage,
		Total:      c.Total + d.Total,
	}
}

// A Result holds the figures of one replication, over the periods after the warm-up.
type Result struct {
	// Periods is how many periods the figures cover.
	Periods int
	Costs   Costs
	// FillRate is the share of customer demand that was served in its own period.
	FillRate float64
	// Demand is that of all customers together, per period.
	Demand Spread

	// Nodes are each node's costs. The sender pays for transport and for stock on a lane, the buyer for ordering.
	Nodes    []Costs
	Points   []PointResult
	Lines    []LineResult
	Lanes    []LaneResult
	Vehicles []VehicleResult
	// Echelons begin at the customers' end. The highest, which orders from nobody, is left out.
	Echelons []EchelonResult
}

// A Spread is the mean and sample variance of a quantity over periods.
type Spread struct{ Mean, Variance float64 }

// A PointResult holds the figures of one stock point.
type PointResult struct {
	// Costs are its own holding, shortage and order costs, and the cost of making its item.
	// What a lane costs is in the lane's result.
	Costs Costs
	// Opening is its stock before period 1; infinite at a supplier.
	Opening float64
	// Level is the top of its policy (the level, the max, or point + quantity), as `cover` or
	// `tight` set it if they did; for a made item, its target.
	Level float64
	// Demand is what its customers asked for; Late is the part not served in its own period, Lost included.
	Demand, Late, Lost float64
	// MeanOnHand and MeanBacklog are at the close of a period.
	MeanOnHand, MeanBacklog float64
	Orders                  int
	Produced                float64
}

// A LineResult holds the figures of one line.
type LineResult struct {
	// Utilisation is the share of periods in which it made anything.
	Utilisation float64
	Setups      int
	// SetupCost is the part of production cost that its setups make up.
	SetupCost float64
}

// A LaneResult holds the costs of one lane: transport, stock under way, and its own order cost.
type LaneResult struct {
	Costs Costs
}

// A VehicleResult holds the figures of one type of vehicle.
type VehicleResult struct {
	// Hired counts trips. It is a whole number, but may be too large for an int.
	Hired float64
	// Fullness is the share of the hired capacity that was used; 0 if none was hired.
	Fullness float64
}

// An EchelonResult describes the orders that the nodes of one echelon place, all together, per period.
type EchelonResult struct {
	Orders Spread
	// Bullwhip is the squared coefficient of variation of those orders over that of customer demand,
	// which is the ratio of their variances wherever the two have the same mean.
	// It is NaN where demand does not vary or nothing was ordered.
	Bullwhip float64
}
