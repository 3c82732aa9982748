package banerjee

// A Problem is one cell of the paper's Table 1.
type Problem struct {
	Parameters Parameters `json:"parameters"`
	Solution   Solution   `json:"solution"`
}

// Problems solves the 30 problems of the paper's Table 1, row by row.
// The two rows that it labels A_m = 100 beside A_s = 50 were computed with A_m = 200, as here.
func Problems() ([]Problem, error) {
	fixedCosts := []struct{ supply, setup, retail float64 }{{10, 750, 75}, {40, 750, 100}, {25, 250, 50}, {50, 200, 75}, {100, 100, 100}}
	holdingCosts := []struct{ production, retail float64 }{{15, 20}, {30, 60}}
	var problems []Problem
	for _, fixed := range fixedCosts {
		for _, holding := range holdingCosts {
			for _, rate := range []float64{24_000, 60_000, 600_000} {
				p := Example()
				p.Supply.DeliveryCost = fixed.supply
				p.Production = Production{Rate: rate, SetupCost: fixed.setup, HoldingCost: holding.production}
				p.Retail.DeliveryCost, p.Retail.HoldingCost = fixed.retail, holding.retail
				solution, err := Solve(p)
				if err != nil {
					return nil, err
				}
				problems = append(problems, Problem{p, solution})
			}
		}
	}
	return problems, nil
}
