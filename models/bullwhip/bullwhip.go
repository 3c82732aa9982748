// Package bullwhip holds two closed forms for how much more orders vary than demand does.
// Times are in periods.
package bullwhip

// Batching is the chain of Lee, Padmanabhan and Whang (1997): N Retailers, each of which orders up to
// a level every R periods (Cycle), with independent demands of Mean μ and standard deviation σ (SD).
type Batching struct {
	Retailers, Cycle int
	Mean, SD         float64
}

// Synchronized returns the variance of the orders that the supplier sees in a period,
// where all order together: Nσ² + μ²N²(R − 1).
func (b Batching) Synchronized() float64 {
	n, r := float64(b.Retailers), float64(b.Cycle)
	return n*b.SD*b.SD + b.Mean*b.Mean*n*n*(r-1)
}

// Balanced returns the same where they are spread evenly over the cycle: Nσ² + μ²k(R − k), with k = N mod R.
func (b Batching) Balanced() float64 {
	n, r, k := float64(b.Retailers), float64(b.Cycle), float64(b.Retailers%b.Cycle)
	return n*b.SD*b.SD + b.Mean*b.Mean*k*(r-k)
}

// MovingAverage returns Var(orders) / Var(demand) = 1 + 2L/m + 2L²/m², for a level of L (horizon) times
// the mean of the last m (window) demands (Chen, Drezner, Ryan and Simchi-Levi 2000).
// It assumes that demands are independent, and that no order is cut at zero.
func MovingAverage(horizon float64, window int) float64 {
	ratio := horizon / float64(window)
	return 1 + 2*ratio + 2*ratio*ratio
}
