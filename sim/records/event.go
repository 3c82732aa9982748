package records

import "github.com/scsim/scsim/sim/policies"

// A Module is a step of the period. Abdelmaguid and Marzouk's six have their numbers from the paper.
type Module int

// The steps, in the order in which they run in the paper's network.
const (
	Arrive             Module = iota
	ConsumeDemand             // 1: stock points sell
	RetailerOrders            // 2: nodes without lines order
	ScheduleProduction        // 3: facilities turn needs into jobs
	ConsumeMaterials          // 4: their lines run
	FacilityOrders            // 5: nodes with lines order materials
	RMPProduction             // 6: the RMP schedules and runs its lines
	Ship
)

// An Event is one thing that happened, with the numbers that decided it:
// an Arrival, Sale, Order, Job, Run, Cargo or Wait.
type Event interface {
	Module() Module
}

// During is the step in which an event happened.
type During struct{ Step Module }

// Module returns the step.
func (d During) Module() Module { return d.Step }

// An Arrival is goods added to stock: at the start of the period, or while shipping if the lead time is 0.
type Arrival struct {
	During
	Point    int
	Quantity float64
}

// A Sale is a stock point meeting its customers: once with the period's demand,
// and again while shipping if it can then serve some of their backlog.
type Sale struct {
	During
	Point int
	// OnHand and Backlog are as they were before the sale.
	OnHand, Backlog    float64
	Demand, Sold, Lost float64
	Down               bool
}

// An Order is a review of a bought item, whether or not it led to an order.
type Order struct {
	During
	Point int
	// Stock is what the policy saw.
	Stock policies.Stock
	// Rule is the policy as it stood then, such as a policies.OrderUpTo with the level that `cover` set.
	Rule policies.Rule
	// Wanted is what the rule or the script asked for, and Quantity what was ordered,
	// after the row's minimum, pack size and whole units.
	Wanted, Quantity float64
	Scripted         bool
	// Down is set where the node was down, and so missed its review.
	Down bool
}

// A Job is a need that was given to a line.
type Job struct {
	During
	Point, Line int
	// Need is Owed + Target − OnHand − Queued.
	Need, Owed, Target, OnHand, Queued float64
	Quantity                           float64
	// Rank is its place, from 1, among the node's needs in this period; Work is the need
	// over the largest capacity, by which they were ranked.
	Rank int
	Work float64
	// Bids are the lines that could have taken it, in line order.
	Bids []policies.Bid
}

// A Run is a line's turn at its first job. Made is 0 if the line was starved or down.
type Run struct {
	During
	Point, Line int
	// Left is what was left of the job before the run. Capacity is infinite on an unlimited line.
	Left, Capacity, Made float64
	// ShortOf is the stock point of the material that held it back, or scenario.None.
	ShortOf     int
	Setup, Down bool
}

// A Cargo is all that left on one lane.
type Cargo struct {
	During
	Lane int
	// Arrives is the period in which it arrives.
	Arrives  int
	Parcels  []Parcel
	Load     float64
	Vehicles []policies.Hire
	Cost     float64
}

// A Parcel is the part of a cargo that is for one stock point.
type Parcel struct {
	Point    int
	Quantity float64
}

// A Wait is what a buyer was still owed when its source had shipped all that it could.
type Wait struct {
	During
	// Point is the buyer's stock point.
	Point int
	// Owed is all its due orders, and Oldest the first of them, which fell due in period Since.
	Owed, Oldest float64
	Since        int
	// SourceOnHand is what the source had left; Complete is set where it ships only whole orders.
	SourceOnHand float64
	Complete     bool
	// Down is set where the source or the lane was down.
	Down bool
}
