package seliaman

import "slices"

// A Variation is the solution with the producers' setup costs, or their holding costs, times a factor.
type Variation struct {
	Factor   float64  `json:"factor"`
	Solution Solution `json:"solution"`
}

// Sensitivity holds the paper's two sensitivity tables.
type Sensitivity struct {
	// SetupCosts is Table 2: A_1 and A_2 cut by 25%, 50% and 75%.
	SetupCosts []Variation `json:"setup_costs"`
	// HoldingCosts is Table 3: h_0, h_1 and h_2 times 1.25, 1.5 and 2.
	HoldingCosts []Variation `json:"holding_costs"`
}

// Vary solves the variations of the paper's Tables 2 and 3, for any parameters.
func Vary(p Parameters) (Sensitivity, error) {
	setups, err := p.vary(func(f *Producer, factor float64) { f.SetupCost *= factor }, 0.75, 0.5, 0.25)
	if err != nil {
		return Sensitivity{}, err
	}
	holding, err := p.vary(func(f *Producer, factor float64) {
		f.MaterialHoldingCost *= factor
		f.HoldingCost *= factor
	}, 1.25, 1.5, 2)
	return Sensitivity{SetupCosts: setups, HoldingCosts: holding}, err
}

func (p Parameters) vary(scale func(*Producer, float64), factors ...float64) ([]Variation, error) {
	var variations []Variation
	for _, factor := range factors {
		varied := Parameters{slices.Clone(p.Suppliers), slices.Clone(p.Manufacturers), p.Retailers}
		for _, firms := range [][]Producer{varied.Suppliers, varied.Manufacturers} {
			for i := range firms {
				scale(&firms[i], factor)
			}
		}
		solution, err := Solve(varied)
		if err != nil {
			return nil, err
		}
		variations = append(variations, Variation{factor, solution})
	}
	return variations, nil
}
