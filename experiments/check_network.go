package experiments

import (
	"fmt"
	"strings"

	"github.com/scsim/scsim/internal/fault"
)

const (
	// mostNumbers bounds the size of a drawn scenario before it is built.
	mostNumbers = 2_000_000
	// largestDraw keeps every product of drawn numbers well within what a scenario allows.
	largestDraw = 1e9
)

// checkWithACase leaves names and the horizon to the checks of a scenario.
func (n *Network) checkWithACase() fault.List {
	faults := n.check()
	if len(faults) > 0 {
		return faults
	}
	d := newDrawing(n)
	d.draw(0)
	for _, f := range fault.In(d.scenario.Validate()) {
		switch {
		case f.Key == "periods" || f.Key == "warmup":
			faults.Add("network."+f.Key, f.Problem, f.Remedy)
		case strings.HasSuffix(f.Key, ".name"):
			faults.Add(n.keyOfName(f.Key), f.Problem, f.Remedy)
		}
	}
	return faults
}

// keyOfName returns the key in the network that the name of a scenario's node or vehicle came from.
func (n *Network) keyOfName(key string) string {
	var node int
	if _, err := fmt.Sscanf(key, "nodes[%d]", &node); err != nil {
		return "network." + key
	}
	for i, group := range n.Facilities {
		if 0 < node && node <= group.size() {
			return fmt.Sprintf("network.facilities[%d].name", i)
		}
		node -= group.size()
	}
	for i, group := range n.Retailers {
		if 0 < node && node <= group.size() {
			return fmt.Sprintf("network.retailers[%d].name", i)
		}
		node -= group.size()
	}
	return "network.rmp.name"
}

func (n *Network) check() fault.List {
	var c checker
	c.checkRange("network.demand_cv", n.DemandCV, false)
	c.checkRange("network.capacity_factor", n.CapacityFactor, true)
	c.checkRange("network.bom", n.BOM, true)
	c.checkRange("network.load", n.Load, false)
	c.atLeast("network.periods", n.Periods, 1)
	c.atLeast("network.rmp.materials", n.RMP.Materials, 1)
	c.checkWorks("network.rmp", n.RMP.Works)
	c.atLeast("network.facilities", len(n.Facilities), 1)
	c.atLeast("network.retailers", len(n.Retailers), 1)

	materials := float64(n.RMP.Materials)
	makings, facilities, products, retailers := materials*float64(n.RMP.Lines), 0.0, 0.0, 0.0
	for i, group := range n.Facilities {
		key := fmt.Sprintf("network.facilities[%d]", i)
		c.atLeast(key+".count", group.size(), 1)
		c.atLeast(key+".products", group.Products, 1)
		c.checkWorks(key, group.Works)
		own := float64(group.size()) * float64(group.Products)
		facilities, products, makings = facilities+float64(group.size()), products+own, makings+own*float64(group.Lines)
	}
	for i, group := range n.Retailers {
		key := fmt.Sprintf("network.retailers[%d]", i)
		c.atLeast(key+".count", group.size(), 1)
		c.checkRange(key+".mean_demand", group.MeanDemand, true)
		c.checkRange(key+".holding_cost", group.HoldingCost, false)
		retailers += float64(group.size())
	}
	for i, vehicle := range n.Vehicles {
		key := fmt.Sprintf("network.vehicles[%d]", i)
		c.checkRange(key+".capacity", vehicle.Capacity, true)
		c.checkRange(key+".fixed_cost", vehicle.FixedCost, false)
		c.checkRange(key+".unit_cost", vehicle.UnitCost, false)
	}
	prices := float64(len(n.Vehicles)) * (facilities + retailers + materials + products)
	c.atMost("network", "stock points, lanes, prices and bom entries",
		(retailers+materials)*(products+facilities)+makings+prices, mostNumbers)
	return c.List
}

func (c *checker) checkWorks(key string, w Works) {
	c.atLeast(key+".lines", w.Lines, 1)
	c.checkRange(key+".holding_cost", w.HoldingCost, false)
	c.checkRange(key+".unit_cost", w.UnitCost, false)
	c.checkRange(key+".setup_cost", w.SetupCost, false)
}

func (c *checker) checkRange(key string, r Range, positive bool) {
	switch {
	case r.Low > r.High:
		c.Add(key, fmt.Sprintf("`%s` runs backwards", r), "write the lower end first")
	case positive && !(r.Low > 0):
		c.Add(key, fmt.Sprintf("`%s` is too low", r), "it must be above 0")
	case !(r.Low >= 0):
		c.Add(key, fmt.Sprintf("`%s` is too low", r), "it must be 0 or more")
	case !(r.High <= largestDraw):
		c.Add(key, fmt.Sprintf("`%s` is too high", r), "the limit is 1,000,000,000, so use larger units")
	}
}
