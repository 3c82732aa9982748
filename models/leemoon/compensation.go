package leemoon

import (
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/models"
)

// A Baseline is the individual model that the parties start from when they share out the gain.
type Baseline string

// The baselines. The paper's example uses RetailerView.
const (
	RetailerView Baseline = "retailer"
	SupplierView Baseline = "supplier"
	Independent  Baseline = "independent"
)

// A Compensation shares the coordinated cost in the proportions of a baseline,
// so that every party saves the same share.
type Compensation struct {
	Baseline Baseline `json:"baseline"`
	// Saving is the whole chain's. It is a loss against Independent.
	Saving models.Saving `json:"saving"`
	// Parties are the supplier, the warehouse and the retailer, in that order.
	Parties  []Share   `json:"parties"`
	Payments []Payment `json:"payments"`
}

// A Share is one party's yearly cost before and after compensation.
type Share struct {
	Party string `json:"party"`
	// Share is Z: the party's part of the baseline's total.
	Share       float64 `json:"share"`
	Baseline    float64 `json:"baseline_cost"`
	Coordinated float64 `json:"coordinated_cost"`
	Compensated float64 `json:"compensated_cost"`
	// Pays is Compensated − Coordinated: negative for a party that is paid.
	Pays float64 `json:"pays"`
}

// A Payment is made each year.
type Payment struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	Amount float64 `json:"amount"`
}

// Policy returns the individual policy that a baseline names.
func (s Solution) Policy(baseline Baseline) (Policy, error) {
	switch baseline {
	case RetailerView:
		return s.RetailerView, nil
	case SupplierView:
		return s.SupplierView, nil
	case Independent:
		return s.Independent, nil
	}
	known := []string{string(RetailerView), string(SupplierView), string(Independent)}
	return Policy{}, fault.Fault{Problem: "there is no baseline called `" + string(baseline) + "`", Remedy: fault.Suggest(string(baseline), known)}
}

// Compensate applies equations 5.1 to 5.3: each party bears Z × the coordinated total,
// where Z is its cost in the baseline over the baseline's total.
func (s Solution) Compensate(baseline Baseline) (Compensation, error) {
	before, err := s.Policy(baseline)
	if err != nil {
		return Compensation{}, err
	}
	after := s.Coordinated
	share := func(party string, was, is Stage) Share {
		z := was.Cost.Total / before.Cost.Total
		due := z * after.Cost.Total
		return Share{Party: party, Share: z, Baseline: was.Cost.Total, Coordinated: is.Cost.Total, Compensated: due, Pays: due - is.Cost.Total}
	}
	parties := []Share{
		share("supplier", before.Supplier, after.Supplier),
		share("warehouse", before.Warehouse, after.Warehouse),
		share("retailer", before.Retailer, after.Retailer),
	}
	return Compensation{
		Baseline: baseline,
		Saving:   models.Saved(before.Cost.Total, after.Cost.Total),
		Parties:  parties,
		Payments: settle(parties, 1e-12*after.Cost.Total),
	}, nil
}

// settle pairs those who pay with those who are paid. Of three parties one side is a
// single party, so each pair settles all that the smaller of the two owes or is owed.
func settle(parties []Share, rounding float64) []Payment {
	payments := []Payment{}
	for _, from := range parties {
		for _, to := range parties {
			if amount := min(from.Pays, -to.Pays); amount > rounding {
				payments = append(payments, Payment{From: from.Party, To: to.Party, Amount: amount})
			}
		}
	}
	return payments
}
