package agents

import (
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// New builds the agents of a layout and links them. Load then gives them their numbers.
func New(s *scenario.Scenario, layout *scenario.Layout) *Chain {
	c := &Chain{
		layout: layout,
		agents: make([]agent, len(layout.Nodes)),
		points: make([]point, len(layout.Points)),
		lines:  make([]line, len(layout.Lines)),
		lanes:  make([]lane, len(layout.Lanes)),
		fleet:  make([]vehicleTally, len(s.Vehicles)),
		hires:  make([]policies.Hire, 0, len(s.Vehicles)+1),
		needs:  make([]need, len(layout.Points)),
		bids:   make([]policies.Bid, len(layout.Lines)),
	}
	highest := 0
	for i := range layout.Nodes {
		highest = max(highest, layout.Nodes[i].Echelon)
	}
	c.echelons = make([]echelon, highest)
	c.buildPoints()
	c.buildLines()
	c.buildLanes()
	c.buildAgents(s)
	return c
}

func (c *Chain) echelonOf(node int) *echelon { return &c.echelons[c.layout.Nodes[node].Echelon-1] }

func (c *Chain) pointsAt(indexes []int) []*point {
	points := make([]*point, len(indexes))
	for i, index := range indexes {
		points[i] = &c.points[index]
	}
	return points
}

func (c *Chain) buildPoints() {
	all := make([]particulars, len(c.points))
	for i := range all {
		c.points[i].particulars = &all[i]
	}
	for i := range c.points {
		p, at := &c.points[i], &c.layout.Points[i]
		e := c.echelonOf(at.Node)
		e.unsettled.makeRoom()
		p.index, p.buyers = i, c.pointsAt(at.Buyers)
		if len(p.buyers) > 0 {
			e.sources = append(e.sources, p)
		}
		if at.Lane != scenario.None {
			p.lane, p.source = &c.lanes[at.Lane], &c.points[at.Source]
			e.buyers, c.buyers = append(e.buyers, p), append(c.buyers, p)
		}
		for _, m := range c.pointsAt(at.Materials) {
			p.materials = append(p.materials, material{point: m})
		}
	}
}

func (c *Chain) buildLines() {
	for i := range c.lines {
		l := &c.lines[i]
		l.index, l.recipes = i, make([]recipe, len(c.layout.Lines[i].Makes))
		for j, product := range c.pointsAt(c.layout.Lines[i].Makes) {
			l.recipes[j] = recipe{line: l, product: product}
			product.recipes = append(product.recipes, &l.recipes[j])
			for _, m := range product.materials {
				if users := m.point.usedBy; len(users) == 0 || users[len(users)-1] != l {
					m.point.usedBy = append(users, l)
				}
			}
		}
	}
}

func (c *Chain) buildLanes() {
	for i := range c.lanes {
		at := &c.layout.Lanes[i]
		c.lanes[i] = lane{
			index:    i,
			from:     c.echelonOf(at.From),
			points:   c.pointsAt(at.Points),
			vehicles: at.Vehicles,
			cargo:    make([]float64, len(at.Points)),
			loads:    make([]float64, len(at.Points)),
		}
		c.lanes[i].from.loaded.makeRoom()
		for j, b := range c.lanes[i].points {
			b.sent = &c.lanes[i].cargo[j]
		}
		if l := &c.lanes[i]; len(l.points) > 0 {
			l.offers = make([]policies.Offer, len(at.Vehicles))
			l.bySize = make([]policies.Offer, len(at.Vehicles))
			for _, vehicle := range at.Vehicles {
				l.tariffs = append(l.tariffs, tariff{perUnit: make([]float64, len(at.Points)), tally: &c.fleet[vehicle]})
			}
		}
	}
}

func (c *Chain) buildAgents(s *scenario.Scenario) {
	for i := range c.agents {
		a, at, node := &c.agents[i], &c.layout.Nodes[i], &s.Nodes[i]
		a.role = node.Role
		a.points = c.points[at.FirstPoint:][:len(node.Stock)]
		a.lines = c.lines[at.FirstLine:][:len(node.Lines)]
		for j := range a.points {
			if p := &a.points[j]; len(p.recipes) > 0 {
				a.products = append(a.products, p)
			}
		}
		if len(a.lines) > 0 {
			e := c.echelonOf(i)
			e.producers = append(e.producers, a)
		}
	}
}

// lineWait is W of the cover rule: the periods that an order may wait for one of the agent's lines.
func (a *agent) lineWait() int {
	if len(a.lines) == 0 {
		return 0
	}
	return (len(a.products)+len(a.lines)-1)/len(a.lines) - 1
}
