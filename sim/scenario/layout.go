package scenario

// None stands in a Layout for an index that does not apply.
const None = -1

// A Layout is a scenario's structure, with every name turned into an index.
// Nodes, items, lanes and vehicles are numbered from 0 in file order. It is read-only.
type Layout struct {
	Nodes []NodeLayout
	// Points are the stock points, node by node and row by row, suppliers' included.
	Points []PointLayout
	// Lines are all the lines, node by node.
	Lines []LineLayout
	Lanes []LaneLayout

	shape  []string
	prices []priceIndex // by vehicle
}

// A NodeLayout is a node's place in the network.
type NodeLayout struct {
	// Echelon is 1 for a node that supplies no other, and otherwise one above its highest buyer's.
	Echelon int
	// FirstPoint and FirstLine are where its stock rows and lines begin in the Layout.
	FirstPoint, FirstLine int
	// Outbound are the lanes that leave it, in file order.
	Outbound []int
}

// A PointLayout says where a stock point's item comes from and goes to.
type PointLayout struct {
	Node, Row, Item int
	// Made reports whether one of the node's lines makes the item.
	Made bool
	// Lane and Source are the lane that a bought item comes on, and the sender's stock point; otherwise None.
	Lane, Source int
	// Buyers are the stock points that buy the item here, in lane order.
	Buyers []int
	// Materials are a made item's stock points at this node, in the order of its BOM.
	Materials []int
}

// A LineLayout says what a line makes.
type LineLayout struct {
	Node, Row int
	// Makes are the stock points of its products, in the order of Line.Makes.
	Makes []int
}

// A LaneLayout says what a lane joins and carries.
type LaneLayout struct {
	From, To int
	// Points are the stock points that buy over it.
	Points []int
	// Vehicles are those that it may use: its own list if it has one, otherwise all.
	Vehicles []int

	turn int // its place among the sender's lanes
}

// priceIndex finds a vehicle's prices in its maps without a search; a flat price has no index.
type priceIndex struct{ byNode, byItem []int }

// Stock returns the row of a stock point.
func (l *Layout) Stock(s *Scenario, point int) *Stock {
	p := &l.Points[point]
	return &s.Nodes[p.Node].Stock[p.Row]
}

// Review returns a lane's schedule, with its phase between 1 and its cycle.
func (l *Layout) Review(s *Scenario, lane int) Review {
	if own := s.Lanes[lane].Review; own != nil {
		return own.Normalized()
	}
	from := l.Lanes[lane].From
	ordering, lanes := s.Nodes[from].Ordering, len(l.Nodes[from].Outbound)
	if ordering.Schedule == "" {
		ordering.Schedule = s.Ordering.Schedule
	}
	if ordering.Schedule == "" || ordering.Schedule == EveryPeriod {
		return Review{Cycle: 1, Phase: 1}
	}
	review := Review{Cycle: ordering.Cycle, Phase: ordering.Phase}
	if review.Cycle == 0 {
		review.Cycle = s.Ordering.Cycle
	}
	if review.Cycle == 0 {
		review.Cycle = lanes
	}
	if review.Phase == 0 {
		review.Phase = s.Ordering.Phase
	}
	review = review.Normalized()
	if ordering.Schedule == Balanced {
		review.Phase += Phase(l.Lanes[lane].turn * review.Cycle / lanes)
	}
	return review.Normalized()
}

// Normalized returns the same schedule with its phase between 1 and its cycle:
// the first period in which it is due.
func (r Review) Normalized() Review {
	switch {
	case r.Phase == 0:
		r.Phase = 1
	case r.Phase == LastPhase:
		r.Phase = Phase(r.Cycle)
	case int(r.Phase) > r.Cycle:
		r.Phase = (r.Phase-1)%Phase(r.Cycle) + 1
	}
	return r
}

// FixedCost returns the price of a trip on a lane by the nth of its Vehicles.
func (l *Layout) FixedCost(s *Scenario, lane, nth int) float64 {
	if own := s.Lanes[lane].Vehicles; len(own) > 0 && own[nth].FixedCost != nil {
		return *own[nth].FixedCost
	}
	vehicle := l.Lanes[lane].Vehicles[nth]
	return s.Vehicles[vehicle].FixedCost.at(l.prices[vehicle].byNode, l.Lanes[lane].To)
}

// UnitCost returns the price of carrying one unit to a stock point by the nth of its lane's Vehicles.
func (l *Layout) UnitCost(s *Scenario, point, nth int) float64 {
	p := &l.Points[point]
	if own := s.Lanes[p.Lane].Vehicles; len(own) > 0 && own[nth].UnitCost != nil {
		price, _ := own[nth].UnitCost.For(s.Items[p.Item].Name)
		return price
	}
	vehicle := l.Lanes[p.Lane].Vehicles[nth]
	return s.Vehicles[vehicle].UnitCost.at(l.prices[vehicle].byItem, p.Item)
}

func (p *Price) at(index []int, key int) float64 {
	if index == nil {
		return p.Flat
	}
	return p.ByName[index[key]].Value
}
