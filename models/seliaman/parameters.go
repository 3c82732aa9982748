package seliaman

import (
	_ "embed"
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/models/internal/params"
)

// Name is the model's name on the command line and in its files.
const Name = "seliaman"

//go:embed example.yaml
var exampleFile string

// Parameters describe three stages, in which each firm buys from one firm of the stage above.
type Parameters struct {
	Suppliers     []Producer `yaml:"suppliers" json:"suppliers"`
	Manufacturers []Producer `yaml:"manufacturers" json:"manufacturers"`
	Retailers     []Retailer `yaml:"retailers" json:"retailers"`
}

// A Producer is a supplier or a manufacturer. It turns one unit of material into one of product.
type Producer struct {
	Name string `yaml:"name" json:"name"`
	// Source is a manufacturer's supplier. It may be empty where there is only one.
	Source              string  `yaml:"source,omitempty" json:"source,omitempty"`
	SetupCost           float64 `yaml:"setup_cost" json:"setup_cost"`
	ProductionRate      float64 `yaml:"production_rate" json:"production_rate"`
	MaterialHoldingCost float64 `yaml:"material_holding_cost" json:"material_holding_cost"`
	HoldingCost         float64 `yaml:"holding_cost" json:"holding_cost"`
}

// A Retailer faces normal demand: over a cycle T its mean is T × Demand, and its variance T × Variance.
type Retailer struct {
	Name string `yaml:"name" json:"name"`
	// Source is the retailer's manufacturer. It may be empty where there is only one.
	Source       string  `yaml:"source,omitempty" json:"source,omitempty"`
	Demand       float64 `yaml:"demand" json:"demand"`
	Variance     float64 `yaml:"variance" json:"variance"`
	OrderCost    float64 `yaml:"order_cost" json:"order_cost"`
	HoldingCost  float64 `yaml:"holding_cost" json:"holding_cost"`
	ShortageCost float64 `yaml:"shortage_cost" json:"shortage_cost"`
}

// ExampleFile returns the paper's example as a commented parameter file.
func ExampleFile() string { return exampleFile }

// Example returns the paper's example.
func Example() Parameters { return params.MustParse[Parameters](Name, exampleFile) }

// Load reads and checks a parameter file.
func Load(path string) (Parameters, error) { return params.Load[Parameters](Name, path) }

// Validate reports every parameter that is outside the model's assumptions.
func (p Parameters) Validate() error {
	_, err := p.chain()
	return err
}

// A chain is parameters that have been checked, with the demand passed up to each producer.
type chain struct {
	suppliers, manufacturers []producer
	retailers                []Retailer
}

type producer struct {
	Producer
	demand float64
	buyers int
}

// A stage is the producers that the firms below may name as their source.
type stage struct {
	key   string
	firms []producer
	index map[string]int
	// misnamed is set once a buyer's source is unknown, after which the demands mean nothing.
	misnamed bool
}

func (p Parameters) chain() (chain, error) {
	var c params.Checker
	suppliers, manufacturers := newStage(&c, "suppliers", p.Suppliers), newStage(&c, "manufacturers", p.Manufacturers)
	retailers := slices.Clone(p.Retailers)
	params.Names(&c, "retailers", retailers, func(r Retailer) string { return r.Name })
	for i, r := range retailers {
		r.check(&c, i)
		retailers[i].Source = manufacturers.supply(&c, params.Key("retailers", i, "source"), r.Source, r.Demand)
	}
	if len(retailers) > 0 && !slices.ContainsFunc(retailers, func(r Retailer) bool { return r.OrderCost != 0 }) {
		c.Add("retailers[0].order_cost", "is 0 for every retailer, but the model assumes that ordering costs something, or no cycle would be too short",
			"write a number above 0 for at least one")
	}
	for i, m := range manufacturers.firms {
		manufacturers.firms[i].Source = suppliers.supply(&c, params.Key("manufacturers", i, "source"), m.Source, m.demand)
	}
	for i, s := range p.Suppliers {
		if s.Source != "" {
			c.Add(params.Key("suppliers", i, "source"), "a supplier is the first stage, and has no source", "remove the key")
		}
	}
	suppliers.checkDemand(&c)
	manufacturers.checkDemand(&c)
	return chain{suppliers.firms, manufacturers.firms, retailers}, c.Err()
}

const holdingAssumption = "the model assumes that stock costs something to hold, or no cycle would be too long"

func (r Retailer) check(c *params.Checker, i int) {
	key := func(field string) string { return params.Key("retailers", i, field) }
	c.Positive(key("demand"), r.Demand, "the model assumes a positive mean demand")
	c.NotNegative(key("variance"), r.Variance)
	c.NotNegative(key("order_cost"), r.OrderCost)
	c.Positive(key("holding_cost"), r.HoldingCost, holdingAssumption)
	c.NotNegative(key("shortage_cost"), r.ShortageCost)
}

func newStage(c *params.Checker, key string, firms []Producer) *stage {
	s := &stage{key: key, index: params.Names(c, key, firms, func(f Producer) string { return f.Name })}
	for i, f := range firms {
		c.NotNegative(params.Key(key, i, "setup_cost"), f.SetupCost)
		c.NotNegative(params.Key(key, i, "material_holding_cost"), f.MaterialHoldingCost)
		c.Positive(params.Key(key, i, "holding_cost"), f.HoldingCost, holdingAssumption)
		s.firms = append(s.firms, producer{Producer: f})
	}
	return s
}

// supply adds a buyer's demand to its source's, and returns the source's name.
func (s *stage) supply(c *params.Checker, key, source string, demand float64) string {
	i, known := s.index[source]
	if known || source == "" && len(s.firms) == 1 {
		s.firms[i].demand += demand
		s.firms[i].buyers++
		return s.firms[i].Name
	}
	s.misnamed = true
	if len(s.firms) == 0 {
		return source
	}
	if source == "" {
		c.Add(key, "is missing, and there are several "+s.key, "name one of them")
		return source
	}
	names := make([]string, len(s.firms))
	for i, f := range s.firms {
		names[i] = f.Name
	}
	c.Add(key, fmt.Sprintf("`%s` is not one of the %s", source, s.key), fault.Suggest(source, names))
	return source
}

func (s *stage) checkDemand(c *params.Checker) {
	const faster = "the model assumes that production is faster than demand"
	for i, f := range s.firms {
		if f.buyers == 0 && !s.misnamed {
			c.Add(params.Key(s.key, i, "name"), fmt.Sprintf("nobody buys from `%s`", f.Name), "name it as a `source`, or remove it")
		}
		key := params.Key(s.key, i, "production_rate")
		if f.ProductionRate <= f.demand {
			c.Add(key, fmt.Sprintf("is %s, but %s (P > D)", params.Show(f.ProductionRate), faster), "write more than its buyers' "+params.Show(f.demand))
		} else {
			c.Positive(key, f.ProductionRate, faster)
		}
	}
}
