package stats

import (
	"cmp"
	"slices"
)

// Bonferroni returns the confidence level that each of several intervals needs
// for all of them to hold together at the given level, however they are correlated.
func Bonferroni(level float64, comparisons int) float64 {
	return 1 - (1-level)/float64(max(1, comparisons))
}

// Holm adjusts a family of p-values, so that rejecting those below α makes any false
// rejection no likelier than α. The k-th smallest of m is multiplied by m − k + 1 and
// raised to the one before it (Holm 1979). The tests may be correlated.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted, floor := make([]float64, len(p)), 0.0
	for rank, i := range order {
		floor = max(floor, min(1, p[i]*float64(len(p)-rank)))
		adjusted[i] = floor
	}
	return adjusted
}
