package ahsan

import (
	"math"

	"github.com/scsim/scsim/models/internal/lots"
)

// Published retraces the arithmetic behind the paper's Table 3, which adds the items' prices
// up and rounds everything up. It is there to compare with the paper, not to plan by.
type Published struct {
	// Decentralized orders the sum of the items' EOQs, with n from equation 6.
	// Its costs, like Centralized's, are what that Q and n come to with prices weighted by demand.
	Decentralized Policy `json:"decentralized"`
	// Centralized takes n from equation 11, and Q from equation 10.
	Centralized Policy `json:"centralized"`
	// DecentralizedRatio and CentralizedRatio are the two n before they are rounded up.
	DecentralizedRatio float64 `json:"decentralized_ratio"`
	CentralizedRatio   float64 `json:"centralized_ratio"`
	// RetailerCost is the retailer's decentralized cost with prices weighted by the EOQs:
	// the only cost in Table 3 that could be reproduced.
	RetailerCost float64 `json:"retailer_cost"`
}

// published uses, with H the sum over the items of h·C:
//
//	n = √(H_r·S_w / (H_w·S_r))                     (6)
//	n = √((H_r − H_w)·S_w / ((S_r + C_tr)·H_w))    (11)
//	Q = √(2D·S_w / H_w) / n                        (10)
//
// Equations 10 and 11 need H_r > H_w and S_w > 0. Otherwise n is 1, and Q comes from equation 9.
func (p Parameters) published() (Published, error) {
	b := p.bundle()
	b.hr, b.hw = 0, 0
	var quantity, holding float64
	for _, item := range p.Items {
		b.hr += item.Retailer.HoldingCost()
		b.hw += item.Warehouse.HoldingCost()
		quantity += roundUp(item.eoq())
		holding += roundUp(item.eoq()) * item.Retailer.HoldingCost() / 2
	}
	out := Published{
		DecentralizedRatio: math.Sqrt(b.hr * b.sw / (b.hw * b.sr)),
		CentralizedRatio:   math.Sqrt(max(0, b.hr-b.hw) * b.sw / ((b.sr + b.ctr) * b.hw)),
		RetailerCost:       holding + b.d/quantity*b.sr,
	}
	alone, err := lots.Whole(max(1, roundUp(out.DecentralizedRatio)), countsOrders)
	if err != nil {
		return Published{}, err
	}
	together, central := 1.0, b.centralQuantity(1)
	if out.CentralizedRatio > 0 {
		together = roundUp(out.CentralizedRatio)
		central = lots.EOQ(b.d, b.sw, b.hw) / together
	}
	out.Decentralized = p.Evaluate(quantity, alone)
	out.Centralized = p.Evaluate(roundUp(central), int(together))
	return out, nil
}

// roundUp leaves alone a whole number that rounding error has nudged up.
func roundUp(x float64) float64 { return math.Ceil(x * (1 - 1e-12)) }
