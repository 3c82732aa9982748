// Package seliaman finds the cycles of suppliers, manufacturers and retailers with random demand:
// one cycle for all, or each stage's a whole multiple of the cycle below it.
//
// The source is M. E. Seliaman and A. R. Ahmad, "Optimizing inventory decisions in a multi-stage supply
// chain under stochastic demands", Applied Mathematics and Computation (2008). Only the retailers feel
// the randomness: the producers are costed at mean demand, and make a whole lot before they ship any.
package seliaman

import (
	"fmt"

	"github.com/scsim/scsim/models"
)

// A Policy is the three stages' cycles, and what they cost.
type Policy struct {
	// SupplierMultiplier is K_1: the suppliers' cycle over the manufacturers'.
	SupplierMultiplier int `json:"supplier_multiplier"`
	// ManufacturerMultiplier is K_2: the manufacturers' cycle over the retailers'.
	ManufacturerMultiplier int         `json:"manufacturer_multiplier"`
	Suppliers              Stage       `json:"suppliers"`
	Manufacturers          Stage       `json:"manufacturers"`
	Retailers              Stage       `json:"retailers"`
	Cost                   models.Cost `json:"cost"`
	// CV is the largest, among the retailers, of the standard deviation of a cycle's demand over its mean.
	CV float64 `json:"cv"`
}

// A Stage is firms that share a cycle.
type Stage struct {
	Cycle float64     `json:"cycle"`
	Firms []Firm      `json:"firms"`
	Cost  models.Cost `json:"cost"`
}

// A Firm makes, or stocks up to, Quantity in each cycle.
type Firm struct {
	Name string `json:"name"`
	// Source is who supplies it; a supplier has none.
	Source   string      `json:"source,omitempty"`
	Demand   float64     `json:"demand"`
	Quantity float64     `json:"quantity"`
	Cost     models.Cost `json:"cost"`
}

// A Solution compares the paper's two ways of coordinating, and none.
type Solution struct {
	// Uncoordinated lets each stage in turn, from the retailers up, do what is best for itself.
	// It is not in the paper.
	Uncoordinated Policy `json:"uncoordinated"`
	EqualCycles   Policy `json:"equal_cycles"`
	// Multipliers has the least cost over all whole K_1 and K_2.
	Multipliers Policy `json:"multipliers"`
	// Saving is that of Multipliers over Uncoordinated.
	Saving models.Saving `json:"saving"`
	// SavingOverEqualCycles is the saving that the paper reports.
	SavingOverEqualCycles models.Saving `json:"saving_over_equal_cycles"`
	// Notes say which of the paper's assumptions the parameters strain.
	Notes []string `json:"notes,omitempty"`
}

// Above this CV, a normal demand is below zero in more than one cycle in a thousand.
const mostNormalCV = 0.32

// Solve returns the best equal cycle, the best multipliers and the uncoordinated policy.
func Solve(p Parameters) (Solution, error) {
	c, err := p.chain()
	if err != nil {
		return Solution{}, err
	}
	alone := c.uncoordinated()
	if !(max(alone.k1, alone.k2) <= mostMultiplier) {
		return Solution{}, tooMany()
	}
	best, err := c.best(alone)
	if err != nil {
		return Solution{}, err
	}
	s := Solution{
		Uncoordinated: c.policy(alone),
		EqualCycles:   c.policy(c.withMultipliers(best.cycle, 1, 1)),
		Multipliers:   c.policy(best),
	}
	s.Saving = models.Saved(s.Uncoordinated.Cost.Total, s.Multipliers.Cost.Total)
	s.SavingOverEqualCycles = models.Saved(s.EqualCycles.Cost.Total, s.Multipliers.Cost.Total)
	if s.Multipliers.CV > mostNormalCV {
		s.Notes = append(s.Notes, fmt.Sprintf("The paper assumes normal demand, but a retailer's CV over a cycle is %.2f here. "+
			"Equation 1 leaves out the draws below zero, so it understates that retailer's stock.", s.Multipliers.CV))
	}
	return s, nil
}

// Evaluate returns the policy of a given retailers' cycle, K_1 and K_2.
func (p Parameters) Evaluate(cycle float64, supplierMultiplier, manufacturerMultiplier int) (Policy, error) {
	c, err := p.chain()
	if err != nil {
		return Policy{}, err
	}
	return c.policy(plan{cycle: cycle, k1: float64(supplierMultiplier), k2: float64(manufacturerMultiplier)}), nil
}

func (c chain) policy(p plan) Policy {
	policy := Policy{
		SupplierMultiplier:     int(p.k1),
		ManufacturerMultiplier: int(p.k2),
		Suppliers:              producerStage(c.suppliers, p.k1, p.k2*p.cycle),
		Manufacturers:          producerStage(c.manufacturers, p.k2, p.cycle),
		Retailers:              Stage{Cycle: p.cycle},
	}
	for _, r := range c.retailers {
		policy.Retailers.add(r.Name, r.Source, r.Demand, r.cost(p.cycle))
		policy.CV = max(policy.CV, r.cv(p.cycle))
	}
	policy.Cost = models.Sum(policy.Suppliers.Cost, policy.Manufacturers.Cost, policy.Retailers.Cost)
	return policy
}

func producerStage(firms []producer, k, buyersCycle float64) Stage {
	s := Stage{Cycle: k * buyersCycle}
	for _, f := range firms {
		s.add(f.Name, f.Source, f.demand, f.cost(k, buyersCycle))
	}
	return s
}

func (s *Stage) add(name, source string, demand float64, cost models.Cost) {
	s.Firms = append(s.Firms, Firm{Name: name, Source: source, Demand: demand, Quantity: demand * s.Cycle, Cost: cost})
	s.Cost = models.Sum(s.Cost, cost)
}
