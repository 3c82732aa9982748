package records

// A Period is all that happened in one period. The simulation reuses it and its
// Points, Lines and Events slices, so an observer copies what it keeps.
type Period struct {
	Number int
	// Points has a row for every stock point. A supplier's OnHand is infinite.
	Points []PointRow
	Lines  []LineRow
	// Events are in the order in which they happened.
	Events []Event
}

// A PointRow is one stock point's flows in a period, and its state at the close.
type PointRow struct {
	Arrived, Demand, Lost, Ordered, Produced float64
	// Sold went to its customers, Used to its node's lines, and Shipped to other nodes.
	Sold, Used, Shipped float64
	// OrdersSeen is what other nodes' orders, reaching it in this period, came to.
	OrdersSeen float64

	OnHand float64
	// Backlog is all that is owed, to customers and to other nodes.
	Backlog float64
	// OnOrder is ordered and not yet arrived; InTransit is the part of it that is on the lane.
	OnOrder, InTransit float64
}

// MostJobsShown is how much of a line's queue a LineRow lists.
const MostJobsShown = 12

// A LineRow is what one line did in a period, and its queue at the close.
type LineRow struct {
	// Point is the stock point that it made for, or scenario.None if it was idle.
	Point int
	Made  float64
	Setup bool
	Down  bool
	// Jobs counts its queue, and Queue lists the first of them.
	Jobs  int
	Queue []QueuedJob
}

// A QueuedJob is what is left of a job.
type QueuedJob struct {
	Point int
	Left  float64
}
