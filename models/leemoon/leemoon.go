// Package leemoon finds the order intervals of a supplier, a warehouse and a retailer,
// each for itself and coordinated, and shares out the gain from coordinating.
//
// The source is J. H. Lee and I. K. Moon, "Coordinated inventory models with compensation
// policy in a three level supply chain". Demand is constant, lead times are zero and nothing runs short.
package leemoon

import (
	"math"

	"github.com/scsim/scsim/models"
	"github.com/scsim/scsim/models/internal/lots"
)

// A Policy is how often each party makes or orders, and what that costs.
type Policy struct {
	// Multiple is n: how many of the retailer's orders one warehouse order covers.
	Multiple  int         `json:"multiple"`
	Supplier  Stage       `json:"supplier"`
	Warehouse Stage       `json:"warehouse"`
	Retailer  Stage       `json:"retailer"`
	Cost      models.Cost `json:"cost"`
}

// A Stage is one party's part in a policy: a lot of Quantity every Interval.
type Stage struct {
	Interval float64     `json:"interval"`
	Quantity float64     `json:"quantity"`
	Cost     models.Cost `json:"cost"`
}

// A Solution holds the paper's three individual models and its coordinated one.
type Solution struct {
	// Independent lets the supplier and the retailer each keep its own EOQ. Their intervals
	// do not nest, so its cost is a bound that no chain can run.
	Independent Policy `json:"independent"`
	// RetailerView makes everyone follow the retailer's EOQ.
	RetailerView Policy `json:"retailer_view"`
	// SupplierView makes everyone follow the supplier's EOQ.
	SupplierView Policy `json:"supplier_view"`
	// Coordinated has the least total cost of all policies that nest.
	Coordinated Policy `json:"coordinated"`
	// Notes say which of the paper's assumptions the parameters break, and what follows.
	Notes []string `json:"notes,omitempty"`
}

// Solve returns the individual policies (the paper's Table 1) and the coordinated one.
func Solve(p Parameters) (Solution, error) {
	if err := p.Validate(); err != nil {
		return Solution{}, err
	}
	n, err := lots.Whole(p.bestMultiple(), "retailer's orders in one warehouse order")
	if err != nil {
		return Solution{}, err
	}
	supplier := lots.EOQ(p.Demand, p.Supplier.SetupCost, p.Supplier.HoldingCost) / p.Demand
	retailer := lots.EOQ(p.Demand, p.Retailer.OrderCost, p.Retailer.HoldingCost) / p.Demand
	s := Solution{
		Independent:  p.policy(1, supplier, retailer),
		RetailerView: p.Evaluate(1, retailer),
		SupplierView: p.Evaluate(1, supplier),
		Coordinated:  p.Evaluate(n, p.bestInterval(n)),
	}
	if p.Retailer.HoldingCost <= p.Warehouse.HoldingCost {
		s.Notes = append(s.Notes, "The paper assumes that holding costs more at the retailer than at the warehouse (h_R > h_W). "+
			"Here it does not, so the warehouse should hold no stock: n = 1.")
	}
	return s, nil
}

// Evaluate returns the policy in which the retailer orders every interval,
// and the warehouse and the supplier once in every multiple of those.
func (p Parameters) Evaluate(multiple int, interval float64) Policy {
	return p.policy(multiple, float64(multiple)*interval, interval)
}

// policy prices equation 4.1, with T_R the retailer's interval and T_S = T_W that of the others:
//
//	supplier   S/T_S   + h_S·D·T_S/2
//	warehouse  A_W/T_W + h_W·(n − 1)·D·T_R/2
//	retailer   A_R/T_R + h_R·D·T_R/2
//
// The paper's equation 3.1 has T_W in the warehouse's holding term by mistake.
func (p Parameters) policy(n int, upstream, retailer float64) Policy {
	stage := func(interval, fixed, holding, meanStock float64) Stage {
		return Stage{Interval: interval, Quantity: p.Demand * interval, Cost: models.NewCost(holding*meanStock, fixed/interval, 0)}
	}
	policy := Policy{
		Multiple:  n,
		Supplier:  stage(upstream, p.Supplier.SetupCost, p.Supplier.HoldingCost, p.Demand*upstream/2),
		Warehouse: stage(upstream, p.Warehouse.OrderCost, p.Warehouse.HoldingCost, float64(n-1)*p.Demand*retailer/2),
		Retailer:  stage(retailer, p.Retailer.OrderCost, p.Retailer.HoldingCost, p.Demand*retailer/2),
	}
	policy.Cost = models.Sum(policy.Supplier.Cost, policy.Warehouse.Cost, policy.Retailer.Cost)
	return policy
}

// bestMultiple is Proposition 2: n minimises (h_R − h_W)(S + A_W)/n + n·A_R(h_S + h_W).
func (p Parameters) bestMultiple() float64 {
	s, w, r := p.Supplier, p.Warehouse, p.Retailer
	return lots.BestMultiple((r.HoldingCost-w.HoldingCost)*(s.SetupCost+w.OrderCost), r.OrderCost*(s.HoldingCost+w.HoldingCost))
}

// bestInterval is equation 4.4: T_R = √(2(n·A_R + A_W + S) / (n·D·(h_R + (n − 1)h_W + n·h_S))).
func (p Parameters) bestInterval(multiple int) float64 {
	s, w, r, n := p.Supplier, p.Warehouse, p.Retailer, float64(multiple)
	fixed := n*r.OrderCost + w.OrderCost + s.SetupCost
	holding := r.HoldingCost + (n-1)*w.HoldingCost + n*s.HoldingCost
	return math.Sqrt(2 * fixed / (n * p.Demand * holding))
}
