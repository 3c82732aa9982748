package scenario

const (
	keyLevel keySet = 1 << iota
	keySafetyFactor
	keyMin
	keyMax
	keyReorderPoint
	keyQuantity
	keyWindow
	keySmoothing
	keyHorizon
	keySafetyStock
	keyExpected
	keyStockWeight
	keySupplyLineWeight
)

var (
	policyKeyNames = []string{
		"level", "safety_factor", "min", "max", "reorder_point", "quantity",
		"window", "smoothing", "horizon", "safety_stock", "expected", "stock_weight", "supply_line_weight",
	}
	knownPolicyTypes = []PolicyType{OrderUpTo, MinMax, ReorderPoint, EchelonOrderUpTo, Forecast, Requirements, Sterman}
	knownLevelRules  = []LevelRule{Fixed, Cover, Tight}
)

func (t PolicyType) keyRule() keyRule {
	switch t {
	case MinMax:
		return keyRule{needs: keyMin | keyMax}
	case ReorderPoint:
		return keyRule{needs: keyReorderPoint | keyQuantity}
	case EchelonOrderUpTo:
		return keyRule{needs: keyLevel}
	case Forecast:
		return keyRule{takes: keyWindow | keySmoothing | keyHorizon | keySafetyStock | keyExpected}
	case Requirements:
		return keyRule{takes: keyQuantity | keySafetyStock}
	case Sterman:
		return keyRule{keyLevel, keyExpected | keySmoothing | keyStockWeight | keySupplyLineWeight}
	}
	return keyRule{takes: keyLevel | keySafetyFactor}
}

func (p *Policy) givenKeys() keySet {
	return keyLevel.when(p.Level != Level{}) | keySafetyFactor.when(p.SafetyFactor != nil) |
		keyMin.when(p.Min != nil) | keyMax.when(p.Max != nil) |
		keyReorderPoint.when(p.ReorderPoint != nil) | keyQuantity.when(p.Quantity != nil) |
		keyWindow.when(p.Window != 0) | keySmoothing.when(p.Smoothing != nil) | keyHorizon.when(p.Horizon != nil) |
		keySafetyStock.when(p.SafetyStock != 0) | keyExpected.when(p.Expected != nil) |
		keyStockWeight.when(p.StockWeight != nil) | keySupplyLineWeight.when(p.SupplyLineWeight != nil)
}

func (c *checker) policy(p *Policy) {
	c.level(p.Level)
	// Where backlogs are planned, the position at which to reorder lies below zero.
	c.optional("safety_factor", p.SafetyFactor, &anySign)
	c.optional("min", p.Min, &anySign)
	c.optional("reorder_point", p.ReorderPoint, &anySign)
	c.number("safety_stock", p.SafetyStock, &anySign)
	c.optional("max", p.Max, &nonNegative)
	c.optional("quantity", p.Quantity, &positive)
	if p.Window != 0 {
		c.whole("window", p.Window, 1, longestWait)
		c.windows += int64(min(p.Window, longestWait))
	}
	c.optional("smoothing", p.Smoothing, &share)
	c.optional("horizon", p.Horizon, &nonNegative)
	c.optional("expected", p.Expected, &nonNegative)
	c.optional("stock_weight", p.StockWeight, &nonNegative)
	c.optional("supply_line_weight", p.SupplyLineWeight, &nonNegative)
	c.numbers("script", p.Script, &nonNegative)
	if p.Custom == nil && checkNeededWord(c, "type", p.Type, knownPolicyTypes) {
		c.keys(string(p.Type), p.givenKeys(), p.Type.keyRule(), policyKeyNames)
		c.policyParameters(p)
	}
}

func (c *checker) level(l Level) {
	checkWord(c, "level", l.Rule, knownLevelRules)
	c.number("level", l.Value, &nonNegative)
	if l.Rule == "" && l.Value != 0 {
		c.fail("level", "has a value but no rule", "make it with scenario.FixedLevel")
	}
}

func (c *checker) policyParameters(p *Policy) {
	switch rule := p.Level.Rule; p.Type {
	case EchelonOrderUpTo, Sterman:
		if rule == Cover || rule == Tight {
			c.fail("level", "cannot be "+quote(string(rule))+" for type "+quote(string(p.Type)), "write a number")
		}
	case MinMax:
		if p.Min != nil && p.Max != nil && *p.Max >= 0 {
			c.inOrder(*p.Min, *p.Max)
		}
	case Forecast:
		if p.Window == 0 && p.Smoothing == nil {
			c.fail("window", "is missing", "give a forecast either `window` or `smoothing`")
		} else if p.Window != 0 && p.Smoothing != nil {
			c.fail("smoothing", "cannot go with `window`", "keep one of them")
		}
	}
}

// policyOnRow checks a policy against the other keys of its stock point.
func (c *checker) policyOnRow(row *Stock) {
	p := row.Policy
	if p.Level.Rule == Tight {
		// Hindsight finds the level only if the orders are the same at every level.
		c.notWithTight("initial", row.Initial != nil)
		c.notWithTight("min_order", row.MinOrder != 0)
		c.notWithTight("pack_size", row.PackSize != 0)
		c.notWithTight("whole_units", row.WholeUnits)
		c.enter("policy")
		c.notWithTight("script", len(p.Script) > 0)
		c.leave()
	}
	if p.ReorderPoint != nil && p.Quantity != nil && *p.Quantity > 0 && *p.ReorderPoint+*p.Quantity < 0 && row.Initial == nil {
		c.fail("policy.reorder_point", "with `quantity`, makes the opening stock negative", "raise it, or give the row `initial`")
	}
}

func (c *checker) notWithTight(key string, given bool) {
	if given {
		c.fail(key, "cannot go with `level: tight`", "remove it, or write a number or `cover` for the level")
	}
}
