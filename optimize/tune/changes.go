package tune

import (
	"strconv"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/sim/scenario"
)

// realize returns the user's scenario with a design written into it, and all else as it was. Nil changes nothing.
func (a *assessor) realize(d *design) *scenario.Scenario {
	if d == nil {
		return a.written.Clone()
	}
	c := a.newCanvas(a.written)
	c.draw(d)
	for _, lane := range a.lanes {
		if d.reviews[lane] == a.given.reviews[lane] {
			if c.copy.Lanes[lane].Review = nil; a.written.Lanes[lane].Review != nil {
				c.copy.Lanes[lane].Review = new(*a.written.Lanes[lane].Review)
			}
		}
	}
	for _, i := range a.tuned {
		row := a.layout.Stock(c.copy, i)
		if a.points[i].made && d.stock[i].level == 0 && a.row(i).Policy == nil {
			row.Policy = nil
			continue
		}
		for _, key := range numbersOf(row.Policy) {
			// Sums of decimals leave tails such as 12.020000000000001.
			*key.value, _ = strconv.ParseFloat(strconv.FormatFloat(*key.value, 'g', 14, 64), 64)
		}
	}
	return c.copy
}

// A number is a key of a policy that the search may change.
type number struct {
	key   string
	value *float64
}

// numbersOf lists the same keys for all policies of one type. A key that is left out has its default.
func numbersOf(p *scenario.Policy) []number {
	or := func(given *float64, byDefault float64) *float64 {
		if given == nil {
			return &byDefault
		}
		return given
	}
	switch p.Type {
	case scenario.MinMax:
		return []number{{"min", p.Min}, {"max", p.Max}}
	case scenario.ReorderPoint:
		return []number{{"reorder_point", p.ReorderPoint}, {"quantity", p.Quantity}}
	case scenario.Requirements:
		return []number{{"safety_stock", &p.SafetyStock}, {"quantity", or(p.Quantity, 0)}}
	case scenario.Forecast:
		return []number{
			{"safety_stock", &p.SafetyStock}, {"horizon", or(p.Horizon, 0)},
			{"window", new(float64(p.Window))}, {"smoothing", or(p.Smoothing, 0)},
		}
	case scenario.Sterman:
		return []number{
			{"level", &p.Level.Value}, {"smoothing", or(p.Smoothing, 0)},
			{"stock_weight", or(p.StockWeight, 1)}, {"supply_line_weight", or(p.SupplyLineWeight, 1)},
		}
	}
	return []number{{"level", &p.Level.Value}}
}

// levelRule returns the rule that sets a stock point's level as written, if any does.
func (s *space) levelRule(i int) scenario.LevelRule {
	switch given := s.row(i).Policy; {
	case s.points[i].made || s.points[i].policy != scenario.OrderUpTo:
		return ""
	case given == nil || given.Level.Rule == "":
		return scenario.Cover
	case given.Level.Rule != scenario.Fixed:
		return given.Level.Rule
	}
	return ""
}

// hasHindsight reports whether the scenario as written has levels that nobody could set in advance.
func (s *space) hasHindsight() bool {
	for _, i := range s.tuned {
		if s.levelRule(i) == scenario.Tight {
			return true
		}
	}
	return false
}

func (a *assessor) laneChanges(changed *scenario.Scenario) []LaneChange {
	changes := []LaneChange{}
	for _, lane := range a.lanes {
		if before, after := a.given.reviews[lane], a.layout.Review(changed, lane); before != after {
			given := &a.written.Lanes[lane]
			changes = append(changes, LaneChange{given.From, given.To, Review{before.Cycle, int(before.Phase)}, Review{after.Cycle, int(after.Phase)}})
		}
	}
	return changes
}

func (a *assessor) policyChanges(tuned *scenario.Scenario, before, after *study.Summary) []PolicyChange {
	orDefault := func(p *scenario.Policy) *scenario.Policy {
		if p == nil {
			return &scenario.Policy{Type: scenario.OrderUpTo}
		}
		return p
	}
	changes, ranBefore, ranAfter := []PolicyChange{}, a.byPoint(before), a.byPoint(after)
	for i := range a.points {
		old, now := orDefault(a.row(i).Policy), orDefault(a.layout.Stock(tuned, i).Policy)
		rule := a.levelRule(i)
		if a.points[i].policy == "" || rule != "" && now.Level.Rule != scenario.Fixed {
			continue
		}
		was, is := numbersOf(old), numbersOf(now)
		if rule != "" {
			was[0].value = &ranBefore[i].Level
		}
		for n, key := range is {
			if *key.value != *was[n].value || rule != "" {
				changes = append(changes, PolicyChange{
					Node: ranAfter[i].Node, Item: ranAfter[i].Item, Key: key.key, Rule: rule,
					Before: *was[n].value, After: *key.value, Saving: ranBefore[i].Costs.Total - ranAfter[i].Costs.Total,
				})
			}
		}
	}
	return changes
}

// byPoint indexes a summary's stock points as the layout does. The summary has none for suppliers.
func (s *space) byPoint(summary *study.Summary) []*study.StockPoint {
	points, next := make([]*study.StockPoint, len(s.points)), 0
	for i, at := range s.layout.Points {
		if s.scenario.Nodes[at.Node].Role != scenario.Supplier {
			points[i] = &summary.StockPoints[next]
			next++
		}
	}
	return points
}
