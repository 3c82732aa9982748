package scenario

import "slices"

// Clone returns a copy that shares nothing with s but its Custom functions.
func (s *Scenario) Clone() *Scenario {
	c := *s
	detachEach(&c.Items, (*Item).detach)
	detachEach(&c.Vehicles, (*Vehicle).detach)
	detachEach(&c.Nodes, (*Node).detach)
	detachEach(&c.Lanes, (*Lane).detach)
	return &c
}

// Each detach turns a shallow copy into a deep one.

func detachEach[T any](list *[]T, detach func(*T)) {
	*list = slices.Clone(*list)
	for i := range *list {
		detach(&(*list)[i])
	}
}

func detachLists[List ~[]T, T any](lists ...*List) {
	for _, list := range lists {
		*list = slices.Clone(*list)
	}
}

func detachPointers[T any](pointers ...**T) {
	for _, pointer := range pointers {
		if *pointer != nil {
			*pointer = new(**pointer)
		}
	}
}

func detachDeep[T any](pointer **T, detach func(*T)) {
	if detachPointers(pointer); *pointer != nil {
		detach(*pointer)
	}
}

func (i *Item) detach() {
	detachPointers(&i.Load)
	detachLists(&i.BOM)
}

func (v *Vehicle) detach() { detachLists(&v.FixedCost.ByName, &v.UnitCost.ByName) }

func (n *Node) detach() {
	detachDeep(&n.Down, (*Downtime).detach)
	detachEach(&n.Lines, (*Line).detach)
	detachEach(&n.Stock, (*Stock).detach)
}

func (d *Downtime) detach() {
	detachLists(&d.Periods)
	detachPointers(&d.Recovery)
}

func (l *Line) detach() {
	detachDeep(&l.Down, (*Downtime).detach)
	detachEach(&l.Makes, func(m *Making) { detachPointers(&m.Capacity) })
}

func (s *Stock) detach() {
	detachLists(&s.OrderCost.ByPeriod)
	detachPointers(&s.Initial)
	detachPointers(&s.Review)
	detachDeep(&s.Demand, (*Demand).detach)
	detachDeep(&s.Policy, (*Policy).detach)
}

func (d *Demand) detach() {
	detachPointers(&d.Mean, &d.SD, &d.Min, &d.Max, &d.Chance, &d.Correlation)
	detachLists(&d.Values, &d.Weights, &d.Season)
	detachLists(&d.Steps)
	detachDeep(&d.History, func(h *HistoryFile) { detachLists(&h.IgnoreColumns, &h.Where, &h.Sheets) })
}

func (p *Policy) detach() {
	detachPointers(&p.SafetyFactor, &p.Min, &p.Max, &p.ReorderPoint, &p.Quantity,
		&p.Smoothing, &p.Horizon, &p.Expected, &p.StockWeight, &p.SupplyLineWeight)
	detachLists(&p.Script)
}

func (l *Lane) detach() {
	detachDeep(&l.LeadTime, (*LeadTime).detach)
	detachPointers(&l.Review)
	detachLists(&l.OrderCost.ByPeriod)
	detachEach(&l.Vehicles, (*LaneVehicle).detach)
	detachEach(&l.UnderWay, func(u *UnderWay) { detachLists(&u.Goods, &u.Orders) })
	detachDeep(&l.Down, (*Downtime).detach)
}

func (l *LeadTime) detach() {
	detachLists(&l.Values)
	detachLists(&l.Weights)
}

func (v *LaneVehicle) detach() {
	detachPointers(&v.FixedCost)
	detachDeep(&v.UnitCost, func(p *Price) { detachLists(&p.ByName) })
}
