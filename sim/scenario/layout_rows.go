package scenario

import (
	"slices"

	"github.com/scsim/scsim/internal/fault"
)

// checkRows finds keys that do not suit where a row's item comes from: such a key would be silently ignored.
func (s *Scenario) checkRows(l *Layout) fault.List {
	var faults fault.List
	for i := range l.Points {
		p := &l.Points[i]
		c := rowCheck{point: p, row: &s.Nodes[p.Node].Stock[p.Row], faults: &faults}
		switch {
		case s.Nodes[p.Node].Role == Supplier:
			c.supplied()
		case p.Made:
			c.made()
		case p.Lane != None:
			c.bought(l)
		}
	}
	return faults
}

type rowCheck struct {
	point  *PointLayout
	row    *Stock
	faults *fault.List
}

func (c rowCheck) refuse(given bool, key, problem, remedy string) {
	if given {
		c.add(key, problem, remedy)
	}
}

func (c rowCheck) add(key, problem, remedy string) {
	c.faults.Add(rowKey(c.point, key), problem, remedy)
}

func (c rowCheck) supplied() {
	const problem, remedy = "a supplier is outside the chain, and its rows only name what it sells", "remove the key, or make the node a warehouse"
	c.refuse(c.row.Initial != nil, "initial", problem, remedy)
	c.refuse(c.row.Demand != nil, "demand", problem, remedy)
	c.refuse(c.row.Policy != nil, "policy", problem, remedy)
	c.refuseBuying(problem, remedy)
	c.refuseMaking(problem, remedy)
}

func (c rowCheck) made() {
	c.refuseBuying("the item is made here, and the key is for bought items", "remove it; a made row has `batch`")
	policy := c.row.Policy
	if policy == nil {
		c.refuse(c.row.Unmet == Lost && c.row.Demand != nil, "unmet", "a made item with lost sales would never be made", "give it a target: `policy: {type: order_up_to, level: N}`")
		return
	}
	if policy.Type != OrderUpTo || policy.Custom != nil {
		c.add("policy.type", "only `order_up_to` applies to a made item", "use it to set a stock target, or remove the policy to make to order")
		return
	}
	c.refuse(policy.Level.Rule != Fixed, "policy.level", "a made item's level is a number", "give the stock to aim for")
	c.refuse(policy.Script != nil, "policy.script", "a made item places no orders", "remove the script")
}

func (c rowCheck) bought(l *Layout) {
	c.refuseMaking("the item is bought here, and the key is for made items", "use `pack_size` here, or `review` on the lane")
	if policy := c.row.Policy; policy != nil && policy.Type == Requirements {
		c.refuse(!l.isMaterial(c.point), "policy.type", "`requirements` is for a material, and no line here uses this item", "choose another policy")
	}
}

func (c rowCheck) refuseBuying(problem, remedy string) {
	c.refuse(c.row.Source != "", "source", problem, remedy)
	c.refuse(c.row.MinOrder != 0, "min_order", problem, remedy)
	c.refuse(c.row.PackSize != 0, "pack_size", problem, remedy)
	c.refuse(c.row.WholeUnits, "whole_units", problem, remedy)
}

func (c rowCheck) refuseMaking(problem, remedy string) {
	c.refuse(c.row.Batch != Batch{}, "batch", problem, remedy)
	c.refuse(c.row.Review != nil, "review", problem, remedy)
}

func (l *Layout) isMaterial(p *PointLayout) bool {
	first := l.Nodes[p.Node].FirstPoint
	for i := first; i < len(l.Points) && l.Points[i].Node == p.Node; i++ {
		if slices.Contains(l.Points[i].Materials, first+p.Row) {
			return true
		}
	}
	return false
}
