package banerjee

import (
	_ "embed"
	"fmt"

	"github.com/scsim/scsim/models/internal/params"
)

// Name is the model's name on the command line and in its files.
const Name = "banerjee"

//go:embed example.yaml
var exampleFile string

// Parameters describe one manufacturer, its materials and its retailers.
type Parameters struct {
	Retail     Retail     `yaml:"retail" json:"retail"`
	Production Production `yaml:"production" json:"production"`
	Supply     Supply     `yaml:"supply" json:"supply"`
}

// Retail is the retailers, who are all served in one round.
type Retail struct {
	DeliveryCost float64    `yaml:"delivery_cost" json:"delivery_cost"`
	HoldingCost  float64    `yaml:"holding_cost" json:"holding_cost"`
	Retailers    []Retailer `yaml:"retailers" json:"retailers"`
}

// A Retailer sells at a constant rate.
type Retailer struct {
	Name   string  `yaml:"name" json:"name"`
	Demand float64 `yaml:"demand" json:"demand"`
}

// Production is the manufacturer's line and its finished stock.
type Production struct {
	Rate        float64 `yaml:"rate" json:"rate"`
	SetupCost   float64 `yaml:"setup_cost" json:"setup_cost"`
	HoldingCost float64 `yaml:"holding_cost" json:"holding_cost"`
}

// Supply is the manufacturer's materials, which arrive together.
type Supply struct {
	DeliveryCost float64 `yaml:"delivery_cost" json:"delivery_cost"`
	// HoldingRate is the yearly cost of holding materials, as a share of their price.
	HoldingRate float64    `yaml:"holding_rate" json:"holding_rate"`
	Materials   []Material `yaml:"materials" json:"materials"`
}

// A Material goes into the product, PerUnit to each unit.
type Material struct {
	Name    string  `yaml:"name" json:"name"`
	PerUnit float64 `yaml:"per_unit" json:"per_unit"`
	Price   float64 `yaml:"price" json:"price"`
}

// ExampleFile returns the paper's example as a commented parameter file.
func ExampleFile() string { return exampleFile }

// Example returns the paper's example.
func Example() Parameters { return params.MustParse[Parameters](Name, exampleFile) }

// Load reads and checks a parameter file.
func Load(path string) (Parameters, error) { return params.Load[Parameters](Name, path) }

// Demand is D: that of all the retailers.
func (r Retail) Demand() float64 {
	sum := 0.0
	for _, retailer := range r.Retailers {
		sum += retailer.Demand
	}
	return sum
}

// HoldingCost is H_s: that of the composite material, which is all that goes into one unit of product.
func (s Supply) HoldingCost() float64 {
	value := 0.0
	for _, m := range s.Materials {
		value += m.PerUnit * m.Price
	}
	return s.HoldingRate * value
}

// Validate reports every parameter that is outside the model's assumptions.
func (p Parameters) Validate() error {
	var c params.Checker
	p.Retail.check(&c)
	p.Production.check(&c, p.Retail.Demand())
	p.Supply.check(&c)
	return c.Err()
}

func (r Retail) check(c *params.Checker) {
	const eoq = "the model assumes that the retailers have an EOQ, which needs a delivery cost and a holding cost"
	c.Positive("retail.delivery_cost", r.DeliveryCost, eoq)
	c.Positive("retail.holding_cost", r.HoldingCost, eoq)
	params.Names(c, "retail.retailers", r.Retailers, func(r Retailer) string { return r.Name })
	for i, retailer := range r.Retailers {
		c.Positive(params.Key("retail.retailers", i, "demand"), retailer.Demand, "the model assumes a constant, positive demand")
	}
}

func (p Production) check(c *params.Checker, demand float64) {
	const faster = "the model assumes that production is faster than demand"
	if p.Rate <= demand {
		c.Add("production.rate", fmt.Sprintf("is %s, but %s (P > D)", params.Show(p.Rate), faster),
			"write more than the retailers' "+params.Show(demand))
	} else {
		c.Positive("production.rate", p.Rate, faster)
	}
	c.NotNegative("production.setup_cost", p.SetupCost)
	c.Positive("production.holding_cost", p.HoldingCost, "the model assumes that finished stock costs something to hold, or no batch would be too large")
}

func (s Supply) check(c *params.Checker) {
	if s.HoldingCost() > 0 {
		c.Positive("supply.delivery_cost", s.DeliveryCost, "the model assumes that a delivery of materials costs something, or no lot would be too small")
	} else {
		c.NotNegative("supply.delivery_cost", s.DeliveryCost)
	}
	c.NotNegative("supply.holding_rate", s.HoldingRate)
	params.Names(c, "supply.materials", s.Materials, func(m Material) string { return m.Name })
	for i, m := range s.Materials {
		c.Positive(params.Key("supply.materials", i, "per_unit"), m.PerUnit, "the model assumes that every material goes into the product")
		c.NotNegative(params.Key("supply.materials", i, "price"), m.Price)
	}
}
