package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/internal/fault"
)

// passUp returns what flows through each stock point: its own demand, what its
// buyers take, and what goes into the node's products.
func (s *Scenario) passUp(l *Layout, ownDemand func(*Stock) float64) []float64 {
	customersFirst := make([]int, len(l.Nodes))
	for node := range customersFirst {
		customersFirst[node] = node
	}
	slices.SortFunc(customersFirst, func(a, b int) int { return cmp.Compare(l.Nodes[a].Echelon, l.Nodes[b].Echelon) })
	flow := make([]float64, len(l.Points))
	for _, node := range customersFirst {
		for row := range s.Nodes[node].Stock {
			point := l.Nodes[node].FirstPoint + row
			p := &l.Points[point]
			flow[point] += ownDemand(&s.Nodes[node].Stock[row])
			for _, buyer := range p.Buyers {
				flow[point] += flow[buyer]
			}
			for part, material := range p.Materials {
				flow[material] += flow[point] * s.Items[p.Item].BOM[part].Value
			}
		}
	}
	return flow
}

// checkExplosion refuses bills of materials that multiply, level by level, until costs would overflow.
func (s *Scenario) checkExplosion(l *Layout) fault.List {
	const largestMultiple = 1e60
	flow := s.passUp(l, func(*Stock) float64 { return 1 })
	for point, p := range l.Points {
		for _, material := range p.Materials {
			if flow[point] <= largestMultiple && flow[material] > largestMultiple {
				return fault.List{{
					Key:     fmt.Sprintf("items[%d].bom", p.Item),
					Problem: fmt.Sprintf("the bills of materials multiply to more than %g units of a material for one of a product", largestMultiple),
					Remedy:  "count the materials in larger units",
				}}
			}
		}
	}
	return nil
}

// meanOver returns the mean demand a period over a run. Steps, trend and season
// are each averaged on their own, which is exact for one of them and close for several.
func (d *Demand) meanOver(periods int) float64 {
	mean := d.unshapedMean(periods) + d.Trend*float64(periods-1)/2
	for _, step := range d.Steps {
		mean += step.Add * float64(max(0, periods-step.Period+1)) / float64(periods)
	}
	if len(d.Season) > 0 {
		mean *= weightedMean(d.Season[:min(len(d.Season), periods)], nil)
	}
	return max(0, mean)
}

func (d *Demand) unshapedMean(periods int) float64 {
	switch {
	case d.Custom != nil && d.Mean != nil:
		return *d.Mean
	case d.Custom != nil:
		return 0
	case d.Type == Series && !d.Resample:
		return weightedMean(d.Values[:min(len(d.Values), periods)], nil)
	case d.Values != nil:
		return weightedMean(d.Values, d.Weights)
	case d.Type == Uniform:
		return (*d.Min + *d.Max) / 2
	case d.Type == Intermittent:
		return *d.Chance * *d.Mean
	case (d.Type == Normal || d.Type == AR1) && *d.SD > 0:
		// E max(0, X) = μ Φ(μ/σ) + σ φ(μ/σ) for a normal X of mean μ and standard deviation σ.
		z := *d.Mean / *d.SD
		return *d.Mean*math.Erfc(-z/math.Sqrt2)/2 + *d.SD*math.Exp(-z*z/2)/math.Sqrt(2*math.Pi)
	}
	return *d.Mean
}

func weightedMean(values, weights []float64) float64 {
	var sum, total float64
	for i, value := range values {
		weight := 1.0
		if weights != nil {
			weight = weights[i]
		}
		sum, total = sum+weight*value, total+weight
	}
	return sum / total
}

// availability is the long-run share of periods without a random failure:
// recovery / (failure + recovery), the stationary chance of a two-state Markov chain.
func (d *Downtime) availability() float64 {
	if d == nil || d.Failure == 0 {
		return 1
	}
	recovery := 1.0
	if d.Recovery != nil {
		recovery = *d.Recovery
	}
	return recovery / (d.Failure + recovery)
}
