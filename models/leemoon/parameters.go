package leemoon

import (
	_ "embed"

	"github.com/scsim/scsim/models/internal/params"
)

// Name is the model's name on the command line and in its files.
const Name = "lee-moon"

//go:embed example.yaml
var exampleFile string

// Parameters describe a chain of one supplier, one warehouse and one retailer.
type Parameters struct {
	Demand    float64  `yaml:"demand" json:"demand"`
	Supplier  Supplier `yaml:"supplier" json:"supplier"`
	Warehouse Buyer    `yaml:"warehouse" json:"warehouse"`
	Retailer  Buyer    `yaml:"retailer" json:"retailer"`
}

// A Supplier makes one lot over each of its cycles, and ships it whole.
type Supplier struct {
	SetupCost   float64 `yaml:"setup_cost" json:"setup_cost"`
	HoldingCost float64 `yaml:"holding_cost" json:"holding_cost"`
}

// A Buyer is the warehouse or the retailer.
type Buyer struct {
	OrderCost   float64 `yaml:"order_cost" json:"order_cost"`
	HoldingCost float64 `yaml:"holding_cost" json:"holding_cost"`
}

// ExampleFile returns the paper's example as a commented parameter file.
func ExampleFile() string { return exampleFile }

// Example returns the paper's example, with the holding costs that its Table 2 was computed with.
func Example() Parameters { return params.MustParse[Parameters](Name, exampleFile) }

// Load reads and checks a parameter file.
func Load(path string) (Parameters, error) { return params.Load[Parameters](Name, path) }

// Validate reports every parameter that is outside the model's assumptions.
func (p Parameters) Validate() error {
	const (
		supplierEOQ = "the model assumes that the supplier has an EOQ, which needs a setup cost and a holding cost"
		retailerEOQ = "the model assumes that the retailer has an EOQ, which needs an order cost and a holding cost"
	)
	var c params.Checker
	c.Positive("demand", p.Demand, "the model assumes a constant, positive demand")
	c.Positive("supplier.setup_cost", p.Supplier.SetupCost, supplierEOQ)
	c.Positive("supplier.holding_cost", p.Supplier.HoldingCost, supplierEOQ)
	c.NotNegative("warehouse.order_cost", p.Warehouse.OrderCost)
	c.NotNegative("warehouse.holding_cost", p.Warehouse.HoldingCost)
	c.Positive("retailer.order_cost", p.Retailer.OrderCost, retailerEOQ)
	c.Positive("retailer.holding_cost", p.Retailer.HoldingCost, retailerEOQ)
	return c.Err()
}
