// Package banerjee links a manufacturer's material lots, production batches and deliveries:
// a delivery of Q goes round the retailers, a batch makes K deliveries, and the batch's
// materials arrive in L equal lots.
//
// The source is A. Banerjee, S.-L. Kim and J. Burton, "Supply chain coordination through effective
// multi-stage inventory linkages in a JIT environment", International Journal of Production
// Economics 108 (2007). Demand is constant, lead times are zero and nothing runs short.
package banerjee

import "github.com/scsim/scsim/models"

// A Policy is a choice of Q, K and L, with what follows from it.
type Policy struct {
	// Quantity is Q: one delivery to all the retailers together.
	Quantity float64 `json:"quantity"`
	// Deliveries is K: how many deliveries one batch makes.
	Deliveries int `json:"deliveries_per_batch"`
	// MaterialLots is L: in how many lots the materials of one batch arrive.
	MaterialLots int `json:"material_lots_per_batch"`

	// Interval is the time between deliveries, and BatchInterval that between batches.
	Interval      float64 `json:"interval"`
	Batch         float64 `json:"batch"`
	BatchInterval float64 `json:"batch_interval"`
	// RunTime is how long the line takes to make a batch.
	RunTime float64 `json:"run_time"`
	// RetailerLots is what each retailer gets in one delivery.
	RetailerLots []Lot `json:"retailer_lots"`
	// Bundle is what one lot of materials holds.
	Bundle []Lot `json:"bundle"`

	Retail     models.Cost `json:"retail"`
	Production models.Cost `json:"production"`
	Supply     models.Cost `json:"supply"`
	// Cost is TRC: the sum of the three.
	Cost models.Cost `json:"cost"`
}

// A Lot is a quantity for a retailer, or of a material.
type Lot struct {
	Name     string  `json:"name"`
	Quantity float64 `json:"quantity"`
}

// A Solution sets the best policy beside the paper's heuristic and the uncoordinated policy.
type Solution struct {
	// Uncoordinated lets each stage in turn, from the retailers up, do what is best for itself.
	Uncoordinated Policy `json:"uncoordinated"`
	// Coordinated has the least cost over all whole K and L.
	Coordinated Policy        `json:"coordinated"`
	Saving      models.Saving `json:"saving"`
	// Heuristic is nil where its first phase has no answer; Notes then says why.
	Heuristic *Heuristic `json:"heuristic"`
	Notes     []string   `json:"notes,omitempty"`
}

// Solve finds the coordinated policy by an exact search, and runs the paper's heuristic beside it.
func Solve(p Parameters) (Solution, error) {
	if err := p.Validate(); err != nil {
		return Solution{}, err
	}
	c := p.chain()
	best, err := c.exact()
	if err != nil {
		return Solution{}, err
	}
	alone, err := c.uncoordinated()
	if err != nil {
		return Solution{}, err
	}
	s := Solution{
		Uncoordinated: p.Evaluate(alone.q, alone.k, alone.l),
		Coordinated:   p.Evaluate(best.q, best.k, best.l),
	}
	s.Saving = models.Saved(s.Uncoordinated.Cost.Total, s.Coordinated.Cost.Total)
	if s.Heuristic, err = p.heuristic(s.Uncoordinated); err != nil {
		s.Notes = append(s.Notes, "The paper's heuristic has no answer here: "+err.Error()+". The exact search is used alone.")
	}
	return s, nil
}

// Evaluate returns the policy of a given Q, K and L.
func (p Parameters) Evaluate(quantity float64, deliveries, materialLots int) Policy {
	c, k, l := p.chain(), float64(deliveries), float64(materialLots)
	policy := Policy{
		Quantity: quantity, Deliveries: deliveries, MaterialLots: materialLots,
		Interval: quantity / c.d, Batch: k * quantity, BatchInterval: k * quantity / c.d, RunTime: k * quantity / p.Production.Rate,
	}
	for _, r := range p.Retail.Retailers {
		policy.RetailerLots = append(policy.RetailerLots, Lot{r.Name, r.Demand * policy.Interval})
	}
	for _, m := range p.Supply.Materials {
		policy.Bundle = append(policy.Bundle, Lot{m.Name, m.PerUnit * policy.Batch / l})
	}
	policy.Retail, policy.Production, policy.Supply = c.costs(quantity, k, l)
	policy.Cost = models.Sum(policy.Retail, policy.Production, policy.Supply)
	return policy
}
