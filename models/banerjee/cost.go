package banerjee

import (
	"math"

	"github.com/scsim/scsim/models"
	"github.com/scsim/scsim/models/internal/lots"
)

// A chain is the parameters in the paper's letters. A is a fixed cost and H a holding cost,
// of the retailers (r), the manufacturer (m) or its supplies (s).
type chain struct {
	d, rho     float64 // D, and D/P
	ar, am, as float64
	hr, hm, hs float64
}

// A choice is Q with whole K and L.
type choice struct {
	q    float64
	k, l int
}

func (p Parameters) chain() chain {
	d := p.Retail.Demand()
	return chain{
		d: d, rho: d / p.Production.Rate,
		ar: p.Retail.DeliveryCost, am: p.Production.SetupCost, as: p.Supply.DeliveryCost,
		hr: p.Retail.HoldingCost, hm: p.Production.HoldingCost, hs: p.Supply.HoldingCost(),
	}
}

// costs is equations 1 to 3. The first delivery leaves as soon as it is made,
// and each lot of materials arrives as the last runs out.
//
//	retail      D·A_r/Q      + H_r·Q/2
//	production  D·A_m/(KQ)   + H_m·(Q/2)·((2 − K)·D/P + K − 1)
//	supply      D·L·A_s/(KQ) + H_s·K·Q·D/(2PL)
func (c chain) costs(q, k, l float64) (retail, production, supply models.Cost) {
	return models.NewCost(c.hr*q/2, c.d*c.ar/q, 0),
		models.NewCost(c.hm*q/2*c.finishedStock(k), c.d*c.am/(k*q), 0),
		models.NewCost(c.hs*k*q*c.rho/(2*l), c.d*l*c.as/(k*q), 0)
}

// finishedStock is the manufacturer's mean stock, in half deliveries.
func (c chain) finishedStock(k float64) float64 { return (2-k)*c.rho + (k - 1) }

// fixed and holding are the two brackets of equation 4: TRC = (D/Q)·fixed + (Q/2)·holding.
func (c chain) fixed(k, l float64) float64 { return c.ar + (c.am+c.as*l)/k }
func (c chain) holding(k, l float64) float64 {
	return c.hr + c.hm*c.finishedStock(k) + k*c.rho*c.hs/l
}

// quantity is equation 5: the best Q for a given K and L.
func (c chain) quantity(k, l float64) float64 { return lots.EOQ(c.d, c.fixed(k, l), c.holding(k, l)) }

// least is TRC at that Q.
func (c chain) least(k, l float64) float64 {
	return math.Sqrt(2 * c.d * c.fixed(k, l) * c.holding(k, l))
}

const (
	countsDeliveries = "deliveries in one batch"
	countsLots       = "lots of materials for one batch"
)

// uncoordinated gives the retailers their EOQ, then takes the K that minimises
// equation 2 and the L that minimises equation 3.
func (c chain) uncoordinated() (choice, error) {
	q := lots.EOQ(c.d, c.ar, c.hr)
	k, err := lots.Whole(lots.BestMultiple(c.d*c.am/q, q*c.hm*(1-c.rho)/2), countsDeliveries)
	if err != nil {
		return choice{}, err
	}
	batch := float64(k) * q
	l, err := lots.Whole(lots.BestMultiple(batch*c.rho*c.hs/2, c.d*c.as/batch), countsLots)
	return choice{q, k, l}, err
}

// exact tries K = 1, 2, … with the best whole L for each, which has a closed form.
// With L any real number from 1, the cost falls in K and then rises (it is convex in the
// logarithms, or rises from the start), so the search ends once that bound passes the best so far.
func (c chain) exact() (choice, error) {
	bestK, bestL, best := 0.0, 0.0, math.Inf(1)
	for k := 1.0; k <= lots.MostMultiple+1; k++ {
		// The terms of fixed × holding that depend on L are falling/L + rising·L.
		falling := (c.ar + c.am/k) * k * c.rho * c.hs
		rising := c.as / k * (c.hr + c.hm*c.finishedStock(k))
		realL := 1.0
		if falling > rising {
			realL = math.Sqrt(falling / rising)
		}
		if c.least(k, realL) >= best {
			l, err := lots.Whole(bestL, countsLots)
			return choice{c.quantity(bestK, bestL), int(bestK), l}, err
		}
		l := lots.BestMultiple(falling, rising)
		if cost := c.least(k, l); cost < best {
			bestK, bestL, best = k, l, cost
		}
	}
	return choice{}, lots.TooMany(lots.MostMultiple, countsDeliveries)
}
