package records

// A Plan dictates every decision of a run, in place of the scenario's policies and rules.
type Plan struct {
	// Periods has one entry for each period, from period 1.
	Periods []PlannedPeriod
}

// A PlannedPeriod is what is made, ordered and shipped in one period.
type PlannedPeriod struct {
	Runs      []PlannedRun
	Orders    []PlannedOrder
	Shipments []PlannedShipment
	Hires     []PlannedHire
}

// A PlannedRun is a line making a stock point's item. A run of nothing keeps the line
// set up, as the limit of ever smaller runs.
type PlannedRun struct {
	Line, Point int
	Quantity    float64
}

// A PlannedOrder is a stock point ordering from its source.
type PlannedOrder struct {
	Point    int
	Quantity float64
}

// A PlannedShipment is goods that leave for a stock point, against its orders that are due.
type PlannedShipment struct {
	Point int
	// Vehicle is the type that they are loaded on. It is scenario.None on a lane without
	// vehicles, and may be for an item that has no load.
	Vehicle  int
	Quantity float64
}

// A PlannedHire is the vehicles of one type that leave on a lane.
type PlannedHire struct {
	Lane, Vehicle int
	// Count is a whole number.
	Count float64
}
