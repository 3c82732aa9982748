package scenario

import "fmt"

// rowWarnings names the keys that are legal but will not do what they seem to.
func (s *Scenario) rowWarnings(l *Layout) (warnings []string) {
	belowEchelon := s.belowEchelonPolicies(l)
	for i := range l.Points {
		p, row := &l.Points[i], l.Stock(s, i)
		warn := func(applies bool, format string) {
			if applies {
				warnings = append(warnings, fmt.Sprintf(format, row.Item+" at "+s.Nodes[p.Node].Name))
			}
		}
		supplied := s.Nodes[p.Node].Role == Supplier
		warn(supplied && row.HoldingCost != 0, "the `holding_cost` of %s has no effect: a supplier is outside the chain")
		warn(supplied && row.ShortageCost != 0, "the `shortage_cost` of %s has no effect: a supplier is outside the chain")
		warn(p.Lane == None && (row.OrderCost.Flat != 0 || row.OrderCost.ByPeriod != nil),
			"the `order_cost` of %s has no effect: only a bought item is ordered, and a line has `setup_cost`")
		if policy := row.Policy; policy != nil {
			rule := policy.Level.Rule
			warn(policy.SafetyFactor != nil && (rule == Fixed || rule == Tight), "the `safety_factor` of %s has no effect: it applies only to `level: cover`")
			warn(rule == Tight && belowEchelon[i], "the `tight` level of %s may run short: an echelon policy above it will order less once that level is set")
		}
	}
	return warnings
}

// belowEchelonPolicies says of each stock point whether its position counts in an echelon policy's.
func (s *Scenario) belowEchelonPolicies(l *Layout) []bool {
	below := make([]bool, len(l.Points))
	var markBuyers func(point int)
	markBuyers = func(point int) {
		for _, buyer := range l.Points[point].Buyers {
			if !below[buyer] {
				below[buyer] = true
				markBuyers(buyer)
			}
		}
	}
	for i := range l.Points {
		if policy := l.Stock(s, i).Policy; policy != nil && policy.Type == EchelonOrderUpTo {
			markBuyers(i)
		}
	}
	return below
}
