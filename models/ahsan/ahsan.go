// Package ahsan sizes the joint order of several items that a retailer places on a warehouse,
// when each party decides for itself and when one decides for both.
//
// The source is A. M. M. N. Ahsan, M. A. Quddus and N. Sultana, "A model for optimizing the multi-item
// aggregated order quantity in a two-level supply chain: centralized and decentralized perspective".
// Demand is constant, nothing runs short, and an order fits in one vehicle.
//
// The paper does not say how unit prices add up over items. Items ordered jointly share a cycle,
// so here prices are weighted by demand. Published retraces the paper's own arithmetic.
package ahsan

import (
	"github.com/scsim/scsim/models"
	"github.com/scsim/scsim/models/internal/lots"
)

// A Policy is the retailer's joint order and the warehouse's multiple of it.
type Policy struct {
	// Quantity is the retailer's order, all items together, and Interval the time between orders.
	Quantity float64 `json:"quantity"`
	Interval float64 `json:"interval"`
	// Multiple is n: how many of the retailer's orders one warehouse order covers.
	Multiple          int     `json:"multiple"`
	WarehouseQuantity float64 `json:"warehouse_quantity"`
	WarehouseInterval float64 `json:"warehouse_interval"`
	Lots              []Lot   `json:"lots"`

	Retailer models.Cost `json:"retailer"`
	// Warehouse counts transport among its fixed costs.
	Warehouse models.Cost `json:"warehouse"`
	Cost      models.Cost `json:"cost"`
}

// A Lot is one item's part of each party's order.
type Lot struct {
	Item      string  `json:"item"`
	Retailer  float64 `json:"retailer"`
	Warehouse float64 `json:"warehouse"`
}

// An ItemEOQ is what the retailer would order of an item if it ordered that item alone (equation 2).
type ItemEOQ struct {
	Item     string  `json:"item"`
	Quantity float64 `json:"quantity"`
}

// A Solution compares the two ways of deciding.
type Solution struct {
	EOQs []ItemEOQ `json:"eoqs"`
	// Decentralized gives the retailer its joint EOQ, and the warehouse its best multiple of that.
	Decentralized Policy `json:"decentralized"`
	// Centralized has the least total cost.
	Centralized Policy `json:"centralized"`

	RetailerSaving  models.Saving `json:"retailer_saving"`
	WarehouseSaving models.Saving `json:"warehouse_saving"`
	Saving          models.Saving `json:"saving"`

	Published Published `json:"as_published"`
	// Notes say which of the paper's assumptions the parameters break, and what follows.
	Notes []string `json:"notes,omitempty"`
}

// A bundle is all the items as one, in the paper's letters: demand D, order costs S,
// the cost C_tr of a trip, and holding costs H = h·C of the mean unit.
type bundle struct{ d, sr, sw, ctr, hr, hw float64 }

func (p Parameters) bundle() bundle {
	var b bundle
	for _, item := range p.Items {
		b.d += item.Demand
		b.sr += item.Retailer.OrderCost
		b.sw += item.Warehouse.OrderCost
		b.ctr += item.TransportCost
		b.hr += item.Demand * item.Retailer.HoldingCost()
		b.hw += item.Demand * item.Warehouse.HoldingCost()
	}
	b.hr /= b.d
	b.hw /= b.d
	return b
}

// centralQuantity is equation 9: Q = √(2D(S_w/n + S_r + C_tr) / (H_w(n − 1) + H_r)).
func (b bundle) centralQuantity(n float64) float64 {
	return lots.EOQ(b.d, b.sw/n+b.sr+b.ctr, b.hw*(n-1)+b.hr)
}

const countsOrders = "retailer's orders in one warehouse order"

// Solve returns the decentralized and the centralized policy. Each n is the best whole number
// by the terms of equations 6 and 11: n minimises H_r·S_w/n + H_w·S_r·n for the warehouse alone,
// and (H_r − H_w)·S_w/n + H_w·(S_r + C_tr)·n for both.
func Solve(p Parameters) (Solution, error) {
	if err := p.Validate(); err != nil {
		return Solution{}, err
	}
	b := p.bundle()
	alone, err := lots.Whole(lots.BestMultiple(b.hr*b.sw, b.hw*b.sr), countsOrders)
	if err != nil {
		return Solution{}, err
	}
	// This is never more than the warehouse's own multiple, so it is within the limit too.
	together := lots.BestMultiple((b.hr-b.hw)*b.sw, b.hw*(b.sr+b.ctr))
	before := p.Evaluate(lots.EOQ(b.d, b.sr, b.hr), alone)
	after := p.Evaluate(b.centralQuantity(together), int(together))
	s := Solution{
		Decentralized:   before,
		Centralized:     after,
		RetailerSaving:  models.Saved(before.Retailer.Total, after.Retailer.Total),
		WarehouseSaving: models.Saved(before.Warehouse.Total, after.Warehouse.Total),
		Saving:          models.Saved(before.Cost.Total, after.Cost.Total),
	}
	for _, item := range p.Items {
		s.EOQs = append(s.EOQs, ItemEOQ{item.Name, item.eoq()})
	}
	if b.hr <= b.hw {
		s.Notes = append(s.Notes, "The paper's equation 11 assumes that holding costs more at the retailer than at the warehouse (H_r > H_w). "+
			"Here it does not, so a centralized warehouse should hold no stock: n = 1.")
	}
	s.Published, err = p.published()
	return s, err
}

func (item Item) eoq() float64 {
	return lots.EOQ(item.Demand, item.Retailer.OrderCost, item.Retailer.HoldingCost())
}

// Evaluate prices a joint order Q and a multiple n, by equations 1 and 5:
//
//	retailer   H_r·Q/2         + (D/Q)·S_r
//	warehouse  H_w·(n − 1)·Q/2 + (D/Q)·(S_w/n + C_tr)
func (p Parameters) Evaluate(quantity float64, multiple int) Policy {
	b, n := p.bundle(), float64(multiple)
	interval := quantity / b.d
	policy := Policy{
		Quantity: quantity, Interval: interval,
		Multiple: multiple, WarehouseQuantity: n * quantity, WarehouseInterval: n * interval,
		Retailer:  models.NewCost(b.hr*quantity/2, b.sr/interval, 0),
		Warehouse: models.NewCost(b.hw*(n-1)*quantity/2, (b.sw/n+b.ctr)/interval, 0),
	}
	policy.Cost = models.Sum(policy.Retailer, policy.Warehouse)
	for _, item := range p.Items {
		policy.Lots = append(policy.Lots, Lot{item.Name, item.Demand * interval, n * item.Demand * interval})
	}
	return policy
}
