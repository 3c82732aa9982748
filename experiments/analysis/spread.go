package analysis

import (
	"math"

	"github.com/scsim/scsim/experiments/stats"
)

// Spread says how a response varies from case to case.
type Spread struct {
	SD  float64 `json:"sd"`
	Min float64 `json:"min"`
	Max float64 `json:"max"`
	// BelowZero is the share of cases in which the response is negative.
	BelowZero float64 `json:"below_zero"`
	// Counts is a histogram. Its bin i runs from First + i × Width up to the next.
	Counts []int   `json:"counts"`
	First  float64 `json:"first"`
	Width  float64 `json:"width"`
}

const mostBins = 64

// A histogram counts any number of values in a fixed number of bins. Its width is a power of two
// that doubles when the values outgrow it, so old bins merge exactly and zero is always an edge.
type histogram struct {
	sample    stats.Sample
	low, high float64
	negative  int
	width     float64
	first     float64 // the left edge, in widths
	counts    [mostBins]int
}

func (h *histogram) add(x float64) {
	if h.sample.N() == 0 {
		_, exponent := math.Frexp(x)
		h.low, h.high, h.width = x, x, math.Ldexp(1, max(exponent, -100)-40)
		h.first = math.Floor(x / h.width)
	}
	h.sample.Add(x)
	if x < 0 {
		h.negative++
	}
	if x < h.low || x > h.high {
		h.cover(min(h.low, x), max(h.high, x), mostBins)
	}
	h.counts[int(math.Floor(x/h.width)-h.first)]++
}

// cover makes room for the values from low to high in no more than so many bins.
func (h *histogram) cover(low, high, bins float64) {
	width := h.width
	for !(math.Floor(high/width)-math.Floor(low/width) < bins) {
		width *= 2
	}
	first := math.Floor(low / width)
	var counts [mostBins]int
	for i, count := range h.counts {
		if count > 0 {
			counts[int(math.Floor((h.first+float64(i))*h.width/width)-first)] += count
		}
	}
	h.low, h.high, h.width, h.first, h.counts = low, high, width, first, counts
}

// spread widens the bins to suit the number of values: about 2 ∛n bins, which is Rice's rule.
func (h histogram) spread() Spread {
	n := float64(h.sample.N())
	h.cover(h.low, h.high, min(mostBins, math.Ceil(3*math.Cbrt(n))))
	return Spread{
		SD: h.sample.SD(), Min: h.low, Max: h.high, BelowZero: float64(h.negative) / n,
		Counts: h.counts[:int(math.Floor(h.high/h.width)-h.first)+1], First: h.first * h.width, Width: h.width,
	}
}
