package seliaman

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scsim/scsim/models"
)

// cost is equation 1. The retailer starts each cycle T with S = T·D, and a demand x with the
// normal density f drains it evenly:
//
//	h·∫₀^S (S − x/2) f dx  +  h·∫_S^∞ S²/(2x) f dx  +  π·∫_S^∞ (x − S)²/(2x) f dx  +  A/T
//
// With x = S(1 + cv·z), the first integral has a closed form, and the others are found by quadrature.
// As in the paper, the chance of a demand below zero is left out.
func (r Retailer) cost(cycle float64) models.Cost {
	level, cv := cycle*r.Demand, r.cv(cycle)
	if cv == 0 {
		return models.NewCost(r.HoldingCost*level/2, r.OrderCost/cycle, 0)
	}
	normal := distuv.UnitNormal
	held := 0.5 - normal.CDF(-1/cv) + cv*(normal.Prob(0)-normal.Prob(1/cv))
	short := 0.0
	for _, node := range upperTail() {
		weight := node.weight / (1 + cv*node.z)
		held += weight
		short += weight * node.z * node.z
	}
	return models.NewCost(r.HoldingCost*level/2*held, r.OrderCost/cycle, r.ShortageCost*level/2*cv*cv*short)
}

// cv is the standard deviation of a cycle's demand over its mean.
func (r Retailer) cv(cycle float64) float64 { return math.Sqrt(r.Variance/cycle) / r.Demand }

type node struct{ z, weight float64 }

// upperTail is a Gauss–Legendre rule for ∫₀^∞ g(z)·φ(z) dz. It substitutes z = 9u³, which crowds
// the nodes near 0, where 1/(1 + cv·z) is steep for a large cv. Past z = 9 lies 1e-19 of the mass.
var upperTail = sync.OnceValue(func() []node {
	const points, end = 48, 9
	us, weights := make([]float64, points), make([]float64, points)
	quad.Legendre{}.FixedLocations(us, weights, 0, 1)
	nodes := make([]node, points)
	for i, u := range us {
		z := end * u * u * u
		nodes[i] = node{z, weights[i] * 3 * end * u * u * distuv.UnitNormal.Prob(z)}
	}
	return nodes
})

// cost is equations 5 and 6, for a firm that makes one lot for every k of its buyers' cycles t:
//
//	h_material·k·t·D²/(2P)  +  h·(t·D/2)·(k(1 + D/P) − 1)  +  A/(k·t)
//
// With k = 1 it is equations 2 and 3. As printed, equation 6 has a stray square on D in its
// second term, and lacks T under A.
func (p producer) cost(k, t float64) models.Cost {
	utilization := p.demand / p.ProductionRate
	materials := k * t * p.demand * utilization / 2
	finished := t * p.demand / 2 * (k*utilization + (k - 1))
	return models.NewCost(p.MaterialHoldingCost*materials+p.HoldingCost*finished, p.SetupCost/(k*t), 0)
}

func stageCost(firms []producer, k, t float64) float64 {
	sum := 0.0
	for _, f := range firms {
		sum += f.cost(k, t).Total
	}
	return sum
}

// stageTerms returns the parts of a stage's cost that depend on k, which are falling/k + rising·k.
func stageTerms(firms []producer, t float64) (falling, rising float64) {
	for _, f := range firms {
		falling += f.SetupCost / t
		rising += f.cost(2, t).Holding - f.cost(1, t).Holding
	}
	return falling, rising
}

func (c chain) retailCost(cycle float64) float64 {
	sum := 0.0
	for _, r := range c.retailers {
		sum += r.cost(cycle).Total
	}
	return sum
}

// total is the chain's cost with the retailers' cycle T, the manufacturers' k2·T and the suppliers' k1·k2·T.
func (c chain) total(cycle, k1, k2 float64) float64 {
	return c.retailCost(cycle) + stageCost(c.manufacturers, k2, cycle) + stageCost(c.suppliers, k1, k2*cycle)
}
