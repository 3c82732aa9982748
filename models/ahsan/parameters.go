package ahsan

import (
	_ "embed"
	"slices"

	"github.com/scsim/scsim/models/internal/params"
)

// Name is the model's name on the command line and in its files.
const Name = "ahsan"

//go:embed example.yaml
var exampleFile string

// Parameters describe the items that one retailer orders jointly from one warehouse.
type Parameters struct {
	Items []Item `yaml:"items" json:"items"`
}

// An Item is in every order.
type Item struct {
	Name   string  `yaml:"name" json:"name"`
	Demand float64 `yaml:"demand" json:"demand"`
	// TransportCost is the item's part of the cost of a trip to the retailer, which the warehouse pays.
	TransportCost float64 `yaml:"transport_cost,omitempty" json:"transport_cost"`
	Retailer      Terms   `yaml:"retailer" json:"retailer"`
	Warehouse     Terms   `yaml:"warehouse" json:"warehouse"`
}

// Terms are what an item costs one party.
type Terms struct {
	Price float64 `yaml:"price" json:"price"`
	// HoldingRate is the yearly cost of holding, as a share of the price.
	HoldingRate float64 `yaml:"holding_rate" json:"holding_rate"`
	// OrderCost is the item's part of the cost of an order.
	OrderCost float64 `yaml:"order_cost" json:"order_cost"`
}

// HoldingCost is that of one unit for a year.
func (t Terms) HoldingCost() float64 { return t.HoldingRate * t.Price }

// ExampleFile returns the paper's case study as a commented parameter file.
func ExampleFile() string { return exampleFile }

// Example returns the paper's case study.
func Example() Parameters { return params.MustParse[Parameters](Name, exampleFile) }

// Load reads and checks a parameter file.
func Load(path string) (Parameters, error) { return params.Load[Parameters](Name, path) }

// Validate reports every parameter that is outside the model's assumptions.
func (p Parameters) Validate() error {
	var c params.Checker
	params.Names(&c, "items", p.Items, func(item Item) string { return item.Name })
	for i, item := range p.Items {
		c.Positive(params.Key("items", i, "demand"), item.Demand, "the model assumes a constant, positive demand")
		c.NotNegative(params.Key("items", i, "transport_cost"), item.TransportCost)
		item.Retailer.check(&c, params.Key("items", i, "retailer"))
		item.Warehouse.check(&c, params.Key("items", i, "warehouse"))
	}
	if len(p.Items) > 0 && !slices.ContainsFunc(p.Items, func(item Item) bool { return item.Retailer.OrderCost != 0 }) {
		c.Add("items[0].retailer.order_cost", "is 0 for every item, but the model assumes that the retailer has an EOQ, which needs an order cost",
			"write a number above 0 for at least one")
	}
	return c.Err()
}

func (t Terms) check(c *params.Checker, key string) {
	const assumption = "the model assumes that stock costs something to hold, or no order would be too large"
	c.Positive(key+".price", t.Price, assumption)
	c.Positive(key+".holding_rate", t.HoldingRate, assumption)
	c.NotNegative(key+".order_cost", t.OrderCost)
}
