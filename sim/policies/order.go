// Package policies holds the pure decisions: when to review, how much to order,
// which line takes a job, and which vehicles carry a cargo.
package policies

// Stock is what a stock point knows when it orders.
type Stock struct {
	Period int
	OnHand float64
	// OnOrder is ordered and not yet arrived.
	OnOrder float64
	// Owed is the backlog of its own customers and the open orders of other nodes.
	Owed float64
	// Position is OnHand + OnOrder − Owed.
	Position float64
	// Downstream is the echelon positions of the stock points that buy here.
	// It is worked out only for an echelon policy.
	Downstream float64
	// Demand is all that was asked of it in this period: by customers, by other nodes and by its own lines.
	Demand float64
}

// A Rule says how much to order at a review. Zero or less is no order.
type Rule interface {
	Order(Stock) float64
}

// A Learner is a Rule that also sees the stock point in every period, due for
// review or not, just before any order.
type Learner interface {
	Rule
	Learn(Stock)
}
