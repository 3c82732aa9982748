package experiments

import (
	"strconv"

	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

// A Network is a family of three-echelon chains, from which each case is drawn afresh, after
// Abdelmaguid and Marzouk. One raw material processor supplies every facility, every facility
// supplies every retailer, and every line can make every item of its node. Lead times are 1.
type Network struct {
	Periods int `yaml:"periods"`
	Warmup  int `yaml:"warmup,omitempty"`
	// DemandCV is the standard deviation of the normal demand over its mean, for each retailer and product.
	DemandCV Range `yaml:"demand_cv"`
	// CapacityFactor is a line's capacity over the mean demand for the item, for each line and item.
	CapacityFactor Range `yaml:"capacity_factor"`
	// BOM is drawn for each product and material, and Load for each item.
	BOM  Range `yaml:"bom"`
	Load Range `yaml:"load"`

	RMP        Processor     `yaml:"rmp"`
	Facilities []Facilities  `yaml:"facilities"`
	Retailers  []Retailers   `yaml:"retailers"`
	Vehicles   []VehicleType `yaml:"vehicles,omitempty"`
}

// Works describes the lines and costs of a node that makes things.
type Works struct {
	Lines int `yaml:"lines"`
	// HoldingCost is drawn for each stock point, and the other costs for each line and item.
	HoldingCost Range `yaml:"holding_cost,omitempty"`
	UnitCost    Range `yaml:"unit_cost,omitempty"`
	SetupCost   Range `yaml:"setup_cost,omitempty"`
}

// A Processor makes the materials, which are named m1, m2 and so on.
type Processor struct {
	Name      string `yaml:"name"`
	Materials int    `yaml:"materials"`
	Works     `yaml:",inline"`
}

// A Group is one node, or several that are drawn from the same ranges and named name_1, name_2 and so on.
type Group struct {
	Name string `yaml:"name"`
	// Count defaults to 1.
	Count *int `yaml:"count,omitempty"`
}

// Facilities each make their own products, which are named p1, p2 and so on across the network.
type Facilities struct {
	Group    `yaml:",inline"`
	Products int `yaml:"products"`
	Works    `yaml:",inline"`
}

// Retailers sell every product.
type Retailers struct {
	Group `yaml:",inline"`
	// MeanDemand and HoldingCost are drawn for each product.
	MeanDemand  Range `yaml:"mean_demand"`
	HoldingCost Range `yaml:"holding_cost,omitempty"`
}

// A VehicleType has a FixedCost drawn for each destination and a UnitCost drawn for each item.
type VehicleType struct {
	Name      string `yaml:"name"`
	Capacity  Range  `yaml:"capacity"`
	FixedCost Range  `yaml:"fixed_cost,omitempty"`
	UnitCost  Range  `yaml:"unit_cost,omitempty"`
}

func (g Group) size() int {
	if g.Count == nil {
		return 1
	}
	return *g.Count
}

func (g Group) member(i int) string {
	if g.size() == 1 {
		return g.Name
	}
	return g.Name + "_" + strconv.Itoa(i+1)
}

// skeleton returns the network's scenario with its numbers still to be drawn. Materials come
// before products, and nodes run from the processor to the retailers: draw relies on that order.
func (n *Network) skeleton() *scenario.Scenario {
	sc := &scenario.Scenario{Version: scenario.FormatVersion, Periods: n.Periods, Warmup: n.Warmup}
	materials := addItems(sc, "m", 0, n.RMP.Materials, nil)
	sc.Nodes = append(sc.Nodes, worksNode(n.RMP.Name, scenario.RMP, n.RMP.Lines, nil, materials))

	var products, facilities, retailers []string
	for _, group := range n.Facilities {
		for i := range group.size() {
			own := addItems(sc, "p", len(products), group.Products, materials)
			sc.Nodes = append(sc.Nodes, worksNode(group.member(i), scenario.Facility, group.Lines, materials, own))
			sc.Lanes = append(sc.Lanes, scenario.Lane{From: n.RMP.Name, To: group.member(i)})
			products, facilities = append(products, own...), append(facilities, group.member(i))
		}
	}
	for _, group := range n.Retailers {
		for i := range group.size() {
			sc.Nodes = append(sc.Nodes, retailerNode(group.member(i), products))
			retailers = append(retailers, group.member(i))
		}
	}
	for _, facility := range facilities {
		for _, retailer := range retailers {
			sc.Lanes = append(sc.Lanes, scenario.Lane{From: facility, To: retailer})
		}
	}
	for _, v := range n.Vehicles {
		sc.Vehicles = append(sc.Vehicles, scenario.Vehicle{
			Name:      v.Name,
			FixedCost: scenario.Price{ByName: amounts(facilities, retailers)},
			UnitCost:  scenario.Price{ByName: amounts(materials, products)},
		})
	}
	return sc
}

func addItems(sc *scenario.Scenario, prefix string, before, count int, materials []string) (names []string) {
	for i := range count {
		name := prefix + strconv.Itoa(before+i+1)
		sc.Items = append(sc.Items, scenario.Item{Name: name, Load: new(float64), BOM: amounts(materials)})
		names = append(names, name)
	}
	return names
}

func amounts(lists ...[]string) (all scenario.Amounts) {
	for _, names := range lists {
		for _, name := range names {
			all = append(all, scenario.Amount{Name: name})
		}
	}
	return all
}

func worksNode(name string, role scenario.Role, lines int, buys, makes []string) scenario.Node {
	node := scenario.Node{Name: name, Role: role, Lines: make([]scenario.Line, lines)}
	for _, item := range buys {
		node.Stock = append(node.Stock, scenario.Stock{Item: item})
	}
	for _, item := range makes {
		node.Stock = append(node.Stock, scenario.Stock{Item: item})
		for l := range node.Lines {
			node.Lines[l].Makes = append(node.Lines[l].Makes, scenario.Making{Item: item, Capacity: new(float64)})
		}
	}
	return node
}

func retailerNode(name string, products []string) scenario.Node {
	node := scenario.Node{Name: name, Role: scenario.Retailer}
	for _, item := range products {
		normal := &scenario.Demand{Type: scenario.Normal, Mean: new(float64), SD: new(float64)}
		node.Stock = append(node.Stock, scenario.Stock{Item: item, Demand: normal})
	}
	return node
}

// A drawing fills a network's skeleton with the numbers of one case after another, without allocating.
// The order of its draws is part of what a seed means, and must never change.
type drawing struct {
	network  *Network
	scenario *scenario.Scenario
	stream   demand.Stream
	flow     []float64 // the mean demand for each item, over the whole network
}

func newDrawing(n *Network) *drawing {
	sc := n.skeleton()
	return &drawing{network: n, scenario: sc, flow: make([]float64, len(sc.Items))}
}

var networkKey = demand.KeyOf("network")

func (d *drawing) draw(seed uint64) {
	d.stream.Seed(seed, 0, networkKey)
	clear(d.flow)
	d.drawRetailers()
	d.drawItems()
	d.drawProducers()
	d.drawVehicles()
}

func (d *drawing) drawRetailers() {
	n, node := d.network, 1
	for _, group := range n.Facilities {
		node += group.size()
	}
	for _, group := range n.Retailers {
		for range group.size() {
			for p := range d.scenario.Nodes[node].Stock {
				row := &d.scenario.Nodes[node].Stock[p]
				mean := group.MeanDemand.draw(&d.stream)
				*row.Demand.Mean, *row.Demand.SD = mean, mean*n.DemandCV.draw(&d.stream)
				row.HoldingCost = group.HoldingCost.draw(&d.stream)
				d.flow[n.RMP.Materials+p] += mean
			}
			node++
		}
	}
}

// drawItems also passes the products' demand on to the materials.
func (d *drawing) drawItems() {
	for i := range d.scenario.Items {
		item := &d.scenario.Items[i]
		*item.Load = d.network.Load.draw(&d.stream)
		for m := range item.BOM {
			item.BOM[m].Value = d.network.BOM.draw(&d.stream)
			d.flow[m] += item.BOM[m].Value * d.flow[i]
		}
	}
}

func (d *drawing) drawProducers() {
	n := d.network
	d.drawWorks(&d.scenario.Nodes[0], n.RMP.Works, d.flow)
	node, item := 1, n.RMP.Materials
	for _, group := range n.Facilities {
		for range group.size() {
			d.drawWorks(&d.scenario.Nodes[node], group.Works, d.flow[item:])
			node, item = node+1, item+group.Products
		}
	}
}

// drawWorks takes the flows from that of the node's first made item on.
func (d *drawing) drawWorks(node *scenario.Node, works Works, flow []float64) {
	for i := range node.Stock {
		node.Stock[i].HoldingCost = works.HoldingCost.draw(&d.stream)
	}
	for _, line := range node.Lines {
		for i := range line.Makes {
			making := &line.Makes[i]
			*making.Capacity = flow[i] * d.network.CapacityFactor.draw(&d.stream)
			making.UnitCost = works.UnitCost.draw(&d.stream)
			making.SetupCost = works.SetupCost.draw(&d.stream)
		}
	}
}

func (d *drawing) drawVehicles() {
	for v, kind := range d.network.Vehicles {
		vehicle := &d.scenario.Vehicles[v]
		vehicle.Capacity = kind.Capacity.draw(&d.stream)
		for i := range vehicle.FixedCost.ByName {
			vehicle.FixedCost.ByName[i].Value = kind.FixedCost.draw(&d.stream)
		}
		for i := range vehicle.UnitCost.ByName {
			vehicle.UnitCost.ByName[i].Value = kind.UnitCost.draw(&d.stream)
		}
	}
}
