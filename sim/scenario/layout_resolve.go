package scenario

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/fault"
)

// A resolver builds a Layout, and gathers the faults of structure that it meets.
// Where there are faults the Layout has gaps, marked None, and serves only further checks.
type resolver struct {
	s *Scenario
	*Layout
	faults fault.List

	items, nodes, vehicles names
	pointAt                map[[2]int]int // node and item
	laneAt                 map[[2]int]int // from and to
	inbound                [][]int        // lanes, by node
	holders                [][]int        // stock points, by item
	unknownSender          []bool         // by node: one of its lanes is misspelt
}

func resolve(s *Scenario) (*Layout, fault.List) {
	r := resolver{s: s, Layout: &Layout{shape: s.shape()}}
	r.items = r.declare("item", len(s.Items), func(i int) string { return s.Items[i].Name })
	r.nodes = r.declare("node", len(s.Nodes), func(i int) string { return s.Nodes[i].Name })
	r.vehicles = r.declare("vehicle", len(s.Vehicles), func(i int) string { return s.Vehicles[i].Name })
	r.checkBOMs()
	r.listPoints()
	for node := range s.Nodes {
		r.listLines(node)
	}
	r.listLanes()
	r.rankNodes()
	r.linkBuyers()
	r.indexPrices()
	return r.Layout, r.faults
}

func (r *resolver) checkBOMs() {
	materials := make([][]int, len(r.s.Items))
	for i, item := range r.s.Items {
		for _, part := range item.BOM {
			if m := r.find(r.items, part.Name, "items[%d].bom.%s", i, part.Name); m != None {
				materials[i] = append(materials[i], m)
			}
		}
	}
	if _, cycle := heights(materials); cycle != nil {
		r.faults.Add(keyf("items[%d].bom", cycle[0]), "the bills of materials form a cycle: "+r.items.spell(cycle), "no item can go into itself")
	}
}

func (r *resolver) listPoints() {
	r.Nodes = make([]NodeLayout, len(r.s.Nodes))
	r.pointAt = map[[2]int]int{}
	r.holders = make([][]int, len(r.s.Items))
	for node := range r.s.Nodes {
		r.Nodes[node].FirstPoint = len(r.Points)
		for row := range r.s.Nodes[node].Stock {
			name := r.s.Nodes[node].Stock[row].Item
			item := r.find(r.items, name, "nodes[%d].stock[%d].item", node, row)
			if _, taken := r.pointAt[[2]int{node, item}]; taken {
				r.faults.Add(keyf("nodes[%d].stock[%d].item", node, row), fmt.Sprintf("%q already has a row for %q", r.nodes.list[node], name), "keep one row for each item")
				item = None
			}
			if item != None {
				r.pointAt[[2]int{node, item}] = len(r.Points)
				r.holders[item] = append(r.holders[item], len(r.Points))
			}
			r.Points = append(r.Points, PointLayout{Node: node, Row: row, Item: item, Lane: None, Source: None})
		}
	}
}

func (r *resolver) listLines(node int) {
	n := &r.s.Nodes[node]
	r.Nodes[node].FirstLine = len(r.Lines)
	switch producer := n.Role == RMP || n.Role == Facility; {
	case producer && len(n.Lines) == 0:
		r.faults.Add(keyf("nodes[%d].role", node), fmt.Sprintf("%q has role %s but no lines", n.Name, n.Role), "add `lines`, or make it a warehouse")
	case len(n.Lines) > 0 && (n.Role == Supplier || n.Role == Warehouse || n.Role == Retailer):
		r.faults.Add(keyf("nodes[%d].lines", node), fmt.Sprintf("a %s has no lines", n.Role), "make it a facility or an rmp")
	}
	for row, line := range n.Lines {
		if len(line.Makes) == 0 {
			r.faults.Add(keyf("nodes[%d].lines[%d].makes", node, row), "the line makes nothing", "list at least one item")
		}
		layout, listed := LineLayout{Node: node, Row: row}, map[int]bool{}
		for i, making := range line.Makes {
			key := keyf("nodes[%d].lines[%d].makes[%d].item", node, row, i)
			point := r.product(node, making.Item, key)
			if point != None && listed[point] {
				r.faults.Add(key, fmt.Sprintf("the line lists %q twice", making.Item), "keep one entry")
			}
			listed[point] = true
			layout.Makes = append(layout.Makes, point)
		}
		r.Lines = append(r.Lines, layout)
	}
	for row := range n.Stock {
		if p := &r.Points[r.Nodes[node].FirstPoint+row]; p.Made {
			r.linkMaterials(p)
		}
	}
}

// product marks an item as made at a node, and returns its stock point.
func (r *resolver) product(node int, name, key string) int {
	item := r.find(r.items, name, "%s", key)
	if item == None {
		return None
	}
	point, ok := r.pointAt[[2]int{node, item}]
	if !ok {
		r.faults.Add(key, fmt.Sprintf("%q makes %q but has no stock row for it", r.nodes.list[node], name), "add one under `stock`")
		return None
	}
	r.Points[point].Made = true
	return point
}

func (r *resolver) linkMaterials(p *PointLayout) {
	node, product := r.nodes.list[p.Node], r.items.list[p.Item]
	for _, part := range r.s.Items[p.Item].BOM {
		item, known := r.items.index[part.Name]
		point, stocked := r.pointAt[[2]int{p.Node, item}]
		switch {
		case !known:
		case !stocked:
			r.faults.Add(rowKey(p, "item"), fmt.Sprintf("%q makes %q from %q but has no stock row for that material", node, product, part.Name), "add one under `stock`")
		case r.Points[point].Made:
			r.faults.Add(rowKey(p, "item"), fmt.Sprintf("%q makes both %q and its material %q", node, product, part.Name), "use two nodes, with a lane between them")
		}
		p.Materials = append(p.Materials, point)
	}
}

func (r *resolver) listLanes() {
	r.Lanes = make([]LaneLayout, len(r.s.Lanes))
	r.laneAt = make(map[[2]int]int, len(r.s.Lanes))
	r.inbound = make([][]int, len(r.s.Nodes))
	r.unknownSender = make([]bool, len(r.s.Nodes))
	for i := range r.s.Lanes {
		lane := &r.s.Lanes[i]
		from, to := r.find(r.nodes, lane.From, "lanes[%d].from", i), r.find(r.nodes, lane.To, "lanes[%d].to", i)
		r.Lanes[i] = LaneLayout{From: from, To: to}
		_, taken := r.laneAt[[2]int{from, to}]
		switch {
		case to == None:
		case from == None:
			r.unknownSender[to] = true
		case taken:
			r.faults.Add(keyf("lanes[%d]", i), fmt.Sprintf("there is already a lane from %q to %q", lane.From, lane.To), "keep one")
		case r.s.Nodes[to].Role == Supplier:
			r.faults.Add(keyf("lanes[%d].to", i), fmt.Sprintf("%q is a supplier, which buys nothing", lane.To), "make it a warehouse, or turn the lane round")
		default:
			r.laneAt[[2]int{from, to}] = i
			r.Lanes[i].turn = len(r.Nodes[from].Outbound)
			r.Nodes[from].Outbound = append(r.Nodes[from].Outbound, i)
			r.inbound[to] = append(r.inbound[to], i)
		}
	}
}

func (r *resolver) rankNodes() {
	buyers := make([][]int, len(r.Nodes))
	for node := range r.Nodes {
		for _, lane := range r.Nodes[node].Outbound {
			buyers[node] = append(buyers[node], r.Lanes[lane].To)
		}
	}
	height, cycle := heights(buyers)
	if cycle != nil {
		closing := r.laneAt[[2]int(cycle[len(cycle)-2:])]
		r.faults.Add(keyf("lanes[%d]", closing), "the lanes form a cycle: "+r.nodes.spell(cycle), "remove one of them")
	}
	for node := range height {
		r.Nodes[node].Echelon = height[node] + 1
	}
}

func (r *resolver) linkBuyers() {
	for i := range r.Points {
		p := &r.Points[i]
		if p.Item == None || p.Made || r.s.Nodes[p.Node].Role == Supplier {
			continue
		}
		if p.Lane = r.laneOf(p); p.Lane != None {
			p.Source = r.pointAt[[2]int{r.Lanes[p.Lane].From, p.Item}]
			r.Lanes[p.Lane].Points = append(r.Lanes[p.Lane].Points, i)
		}
	}
	for lane := range r.Lanes {
		for _, buyer := range r.Lanes[lane].Points {
			source := &r.Points[r.Points[buyer].Source]
			source.Buyers = append(source.Buyers, buyer)
		}
		r.checkUnderWay(lane)
	}
}

// laneOf finds the one lane over which a stock point buys.
func (r *resolver) laneOf(p *PointLayout) int {
	node, item := r.nodes.list[p.Node], r.items.list[p.Item]
	if source := r.s.Nodes[p.Node].Stock[p.Row].Source; source != "" {
		from := r.find(r.nodes, source, "nodes[%d].stock[%d].source", p.Node, p.Row)
		lane, linked := r.laneAt[[2]int{from, p.Node}]
		_, stocked := r.pointAt[[2]int{from, p.Item}]
		switch {
		case from == None:
		case !linked:
			r.faults.Add(rowKey(p, "source"), fmt.Sprintf("no lane leads from %q to %q", source, node), "add one under `lanes`")
		case !stocked:
			r.faults.Add(rowKey(p, "source"), fmt.Sprintf("%q has no stock row for %q", source, item), "add one, or name another source")
		default:
			return lane
		}
		return None
	}
	switch lanes := r.lanesWith(p); {
	case len(lanes) == 1:
		return lanes[0]
	case len(lanes) > 1:
		r.faults.Add(rowKey(p, "item"), fmt.Sprintf("%q could buy %q from %q or %q", node, item, r.s.Lanes[lanes[0]].From, r.s.Lanes[lanes[1]].From), "name one with `source`")
	case !r.unknownSender[p.Node]:
		r.faults.Add(rowKey(p, "item"), fmt.Sprintf("nobody supplies %q to %q", item, node), "add a lane from a node that stocks it, or a line that makes it")
	}
	return None
}

// lanesWith returns the inbound lanes whose senders stock a point's item.
// It walks the shorter list, since either can be as long as the network is large.
func (r *resolver) lanesWith(p *PointLayout) (lanes []int) {
	if len(r.inbound[p.Node]) <= len(r.holders[p.Item]) {
		for _, lane := range r.inbound[p.Node] {
			if _, ok := r.pointAt[[2]int{r.Lanes[lane].From, p.Item}]; ok {
				lanes = append(lanes, lane)
			}
		}
		return lanes
	}
	for _, holder := range r.holders[p.Item] {
		if lane, ok := r.laneAt[[2]int{r.Points[holder].Node, p.Node}]; ok {
			lanes = append(lanes, lane)
		}
	}
	slices.Sort(lanes)
	return lanes
}

func (r *resolver) checkUnderWay(lane int) {
	listed := map[int]bool{}
	for i, goods := range r.s.Lanes[lane].UnderWay {
		key := keyf("lanes[%d].under_way[%d].item", lane, i)
		item := r.find(r.items, goods.Item, "%s", key)
		point, stocked := r.pointAt[[2]int{r.Lanes[lane].To, item}]
		switch {
		case item == None:
		case !stocked || r.Points[point].Lane != lane:
			r.faults.Add(key, fmt.Sprintf("%q does not buy %q over this lane", r.s.Lanes[lane].To, goods.Item), "list it on the lane that carries it")
		case listed[item]:
			r.faults.Add(key, fmt.Sprintf("%q is listed twice", goods.Item), "keep one entry")
		}
		listed[item] = true
	}
}

func rowKey(p *PointLayout, key string) string {
	return keyf("nodes[%d].stock[%d].%s", p.Node, p.Row, key)
}
