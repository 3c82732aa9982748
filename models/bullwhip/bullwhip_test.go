package bullwhip

import "testing"

// Three retailers with a steady demand of 10 order 20 every second period. Together the supplier
// sees 60, 0, 60, 0 (variance 900); in turn, 40, 20, 40, 20 (variance 100). Noise adds 3 × 2² to each.
func TestBatchingByHand(t *testing.T) {
	b := Batching{Retailers: 3, Cycle: 2, Mean: 10, SD: 2}
	if b.Synchronized() != 912 || b.Balanced() != 112 {
		t.Errorf("synchronized %v and balanced %v, want 912 and 112", b.Synchronized(), b.Balanced())
	}
}

// With L = 4 and m = 2 an order is 3 × today's demand − 2 × that of two periods ago: 3² + 2² = 13.
func TestMovingAverageByHand(t *testing.T) {
	if got := MovingAverage(4, 2); got != 13 {
		t.Errorf("got %v, want 13", got)
	}
}
