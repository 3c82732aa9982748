package analysis

import (
	"math"

	"github.com/scsim/scsim/experiments/stats"
)

// A grid is one response in every cell of a full factorial with equal replications.
// The last factor changes fastest from cell to cell.
type grid struct {
	levels []int // how many each factor has
	cells  []stats.Sample
	exact  bool // nothing is random
}

// borrowsError reports whether there is chance, but no scatter within cells to measure it by.
func (g grid) borrowsError() bool { return g.replications() == 1 && !g.exact }

func (g grid) replications() int { return g.cells[0].N() }

// level returns a factor's level in a cell.
func (g grid) level(cell, factor int) int {
	for _, n := range g.levels[factor+1:] {
		cell /= n
	}
	return cell % g.levels[factor]
}

// A pool is a set of cells whose means are averaged.
type pool struct {
	cells      float64
	means      float64 // Σ cell mean
	variances  float64 // Σ v, where v is the variance of a cell's mean
	variances2 float64 // Σ v²
}

func (p pool) mean() float64 { return p.means / p.cells }

// pools splits the cells by their levels of some factors, the last of them changing fastest.
// With no factors there is one pool of all.
func (g grid) pools(factors ...int) []pool {
	count := 1
	for _, f := range factors {
		count *= g.levels[f]
	}
	pools := make([]pool, count)
	for c, cell := range g.cells {
		at := 0
		for _, f := range factors {
			at = at*g.levels[f] + g.level(c, f)
		}
		v := cell.Variance() / float64(cell.N())
		p := &pools[at]
		p.cells++
		p.means += cell.Mean()
		p.variances += v
		p.variances2 += v * v
	}
	return pools
}

// A model estimates means and contrasts on a grid.
type model struct {
	grid
	anova []Term
}

func fit(g grid, factors []string) model { return model{g, g.analyseVariance(factors)} }

// contrast estimates Σ weight × the pool's mean.
//
// The cells are fixed by the design, so only the scatter within them is error: with c the weight
// that falls on a cell and v = s² / n the variance of its mean, the variance is Σ c²v, on
// (Σ c²v)² / Σ((c²v)² / (n − 1)) degrees of freedom (Satterthwaite 1946). Cells may differ in
// variance. With one case a cell, the residual of the analysis of variance stands in for s².
func (m model) contrast(pools []pool, weights ...float64) stats.Estimate {
	var value, variance, variance2, squares float64
	for i, p := range pools {
		c := weights[i] / p.cells
		value += c * p.means
		variance += c * c * p.variances
		variance2 += c * c * c * c * p.variances2
		squares += c * c * p.cells
	}
	if m.borrowsError() {
		residual := m.anova[len(m.anova)-1]
		if residual.DF == 0 {
			return stats.Estimate{Value: value}
		}
		return stats.Estimate{Value: value, StdErr: math.Sqrt(squares * residual.meanSquare()), DF: float64(residual.DF)}
	}
	if variance2 == 0 {
		return stats.Exact(m.roundedOff(value))
	}
	return stats.Estimate{Value: value, StdErr: math.Sqrt(variance), DF: float64(m.replications()-1) * variance * variance / variance2}
}

// roundedOff returns 0 for what is only rounding error, which a design without chance would call a real effect.
func (g grid) roundedOff(x float64) float64 {
	if math.Abs(x) <= roundingError*math.Abs(g.cells[0].Mean()) {
		return 0
	}
	return x
}

const roundingError = 1e-12

func (m model) mean(p pool) stats.Estimate { return m.contrast([]pool{p}, 1) }

// trend estimates how much the least-squares line through a factor's level means rises from the
// lowest value to the highest: (max x − min x) × Σ(x − x̄) × mean / Σ(x − x̄)².
func (m model) trend(factor int, values []float64) stats.Estimate {
	var x stats.Sample
	low, high := values[0], values[0]
	for _, v := range values {
		x.Add(v)
		low, high = min(low, v), max(high, v)
	}
	weights := make([]float64, len(values))
	for i, v := range values {
		weights[i] = (high - low) * (v - x.Mean()) / (x.Variance() * float64(x.N()-1))
	}
	return m.contrast(m.pools(factor), weights...)
}

// gaps estimates, for every two levels of a factor, the later one's mean less the earlier one's.
func (m model) gaps(factor int) (gaps []stats.Estimate) {
	pools := m.pools(factor)
	for i := range pools {
		for j := range i {
			gaps = append(gaps, m.contrast([]pool{pools[i], pools[j]}, 1, -1))
		}
	}
	return gaps
}
