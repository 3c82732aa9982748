package scenario

// A Schedule says when the buyers of one sender order.
type Schedule string

// The schedules.
const (
	Balanced     Schedule = "balanced"     // spread over the cycle
	Synchronized Schedule = "synchronized" // all in the same period of the cycle
	EveryPeriod  Schedule = "every_period" // the default
)

// Ordering sets the review schedule of many lanes at once. A zero field was left out.
type Ordering struct {
	Schedule Schedule `yaml:"schedule,omitempty"`
	// Cycle defaults to the number of the sender's lanes.
	Cycle int   `yaml:"cycle,omitempty"`
	Phase Phase `yaml:"phase,omitempty"`
}

// A Phase is a period of the cycle, counted from 1. The zero Phase was left out, and means 1.
type Phase int

// LastPhase is the last period of a cycle of any length. A file writes it as `last`.
const LastPhase Phase = -1

// A Review is due when (period − phase) mod cycle = 0.
type Review struct {
	Cycle int   `yaml:"cycle"`
	Phase Phase `yaml:"phase,omitempty"`
}

// A Lane carries orders up from one node to another, and goods down.
type Lane struct {
	From string `yaml:"from"`
	To   string `yaml:"to"`
	// LeadTime defaults to 1: sent at the end of a period, on hand at the start of the next.
	LeadTime *LeadTime `yaml:"lead_time,omitempty"`
	Review   *Review   `yaml:"review,omitempty"`
	// OrderDelay is how many periods pass before the sender sees an order.
	OrderDelay int `yaml:"order_delay,omitempty"`
	// PromisedTime is how many periods after the sender sees an order it falls due.
	// The sender makes and buys for it at once, but neither ships it nor owes it until then.
	PromisedTime int `yaml:"promised_time,omitempty"`
	// OrderCost is paid once in each period in which the lane takes an order.
	OrderCost PeriodCost `yaml:"order_cost,omitempty"`
	// HoldingCost is paid on the units under way at the close of a period.
	HoldingCost float64 `yaml:"holding_cost,omitempty"`
	// Vehicles, if any are listed, are the only ones that the lane may use.
	Vehicles    []LaneVehicle `yaml:"vehicles,omitempty"`
	VehicleRule VehicleRule   `yaml:"vehicle_rule,omitempty"`
	UnderWay    []UnderWay    `yaml:"under_way,omitempty"`
	// Down says when nothing leaves on the lane. Orders still get through, and goods under way arrive.
	Down *Downtime `yaml:"down,omitempty"`
}

// A LeadTime is a number of periods, or a table that each cargo draws one from.
// A file writes it as a number or as {values, weights}.
type LeadTime struct {
	Periods int       `yaml:"-"`
	Values  []int     `yaml:"values"`
	Weights []float64 `yaml:"weights,omitempty"`
}

// FixedLeadTime returns a lead time that is a plain number.
func FixedLeadTime(periods int) *LeadTime { return &LeadTime{Periods: periods} }

// UnderWay is what is on a lane when the run begins.
type UnderWay struct {
	Item string `yaml:"item"`
	// Goods arrive at the buyer in periods 1, 2, and so on.
	Goods []float64 `yaml:"goods,omitempty"`
	// Orders reach the sender in periods 1, 2, and so on.
	Orders []float64 `yaml:"orders,omitempty"`
}

// A VehicleRule says how vehicles are chosen for a cargo.
type VehicleRule string

// The vehicle rules.
const (
	Greedy   VehicleRule = "greedy"   // the paper's rule, and the default
	Cheapest VehicleRule = "cheapest" // the mix that costs least
)

// A Vehicle is a type of vehicle, of which any number can be hired.
type Vehicle struct {
	Name     string  `yaml:"name"`
	Capacity float64 `yaml:"capacity"`
	// FixedCost is paid for each trip, and may differ by destination.
	FixedCost Price `yaml:"fixed_cost,omitempty"`
	// UnitCost is paid for each unit aboard, and may differ by item.
	UnitCost Price `yaml:"unit_cost,omitempty"`
}

// A LaneVehicle is a vehicle that a lane may use, at the lane's own prices where given.
type LaneVehicle struct {
	Name      string   `yaml:"name"`
	FixedCost *float64 `yaml:"fixed_cost,omitempty"`
	UnitCost  *Price   `yaml:"unit_cost,omitempty"`
}

// A Price is one number, or one for each name. A file writes it as a number or a map.
type Price struct {
	Flat   float64
	ByName Amounts
}

// For returns the price for a name, and whether there is one.
func (p Price) For(name string) (float64, bool) {
	if p.ByName == nil {
		return p.Flat, true
	}
	return p.ByName.Of(name)
}
