// Package scenario holds what the user describes: a network, its demand and its
// rules. It reads, checks and writes scenario files; package engine runs them.
//
// Lists are ordered, and that order breaks every tie. A pointer field is a key
// whose default is not zero: nil means that it was left out.
package scenario

// FormatVersion is the newest scenario format that this release reads, and the one that it writes.
const FormatVersion = 1

// A Scenario is one network with its demand and rules.
type Scenario struct {
	Version int    `yaml:"version"`
	Name    string `yaml:"name,omitempty"`
	Periods int    `yaml:"periods"`
	// Warmup is how many of the first Periods are left out of every figure.
	Warmup int `yaml:"warmup,omitempty"`
	// Seed starts every random stream. A file that leaves it out has seed 1.
	Seed     uint64   `yaml:"seed,optional"`
	Ordering Ordering `yaml:"ordering,omitempty"`

	Items    []Item    `yaml:"items"`
	Vehicles []Vehicle `yaml:"vehicles,omitempty"`
	// VehicleRule holds on every lane that sets none.
	VehicleRule VehicleRule `yaml:"vehicle_rule,omitempty"`
	Nodes       []Node      `yaml:"nodes"`
	Lanes       []Lane      `yaml:"lanes,omitempty"`

	// salesNotes says how Load read the sales files, a note to a line. Warnings passes it on.
	salesNotes string
	// salesPaths holds their paths, parted by zero bytes.
	salesPaths string
}

// An Item is a material or a product.
type Item struct {
	Name string `yaml:"name"`
	// Load is the vehicle capacity that one unit takes (default 1).
	Load *float64 `yaml:"load,omitempty"`
	// BOM is how much of each material goes into one unit.
	BOM Amounts `yaml:"bom,omitempty"`
}

// An Amount is a number that belongs to a name.
type Amount struct {
	Name  string
	Value float64
}

// Amounts is written in a file as a map from names to numbers.
type Amounts []Amount

// Of returns the number that belongs to a name.
func (a Amounts) Of(name string) (float64, bool) {
	for i := range a {
		if a[i].Name == name {
			return a[i].Value, true
		}
	}
	return 0, false
}

// A Role is the part that a node plays in the chain.
type Role string

// The roles. A supplier is outside the chain and sells without limit; an RMP
// (raw material processor) and a facility have lines; the others only hold stock.
const (
	Supplier  Role = "supplier"
	RMP       Role = "rmp"
	Facility  Role = "facility"
	Warehouse Role = "warehouse"
	Retailer  Role = "retailer"
)

// An Allocation says who is served first when a node is short.
type Allocation string

// The allocations.
const (
	FIFO         Allocation = "fifo"         // oldest first, then lane order (the default)
	Priority     Allocation = "priority"     // lane order, then oldest first
	Proportional Allocation = "proportional" // everyone gets the same share of what they are owed
)

// Shipping says whether an order may leave in parts.
type Shipping string

// The ways of shipping. The default is Complete at a node with lines and Partial elsewhere.
const (
	Complete Shipping = "complete"
	Partial  Shipping = "partial"
)

// A Node is a site in the network.
type Node struct {
	Name string `yaml:"name"`
	Role Role   `yaml:"role"`
	// Ordering overrides the scenario's, key by key, for the lanes that leave this node.
	Ordering   Ordering   `yaml:"ordering,omitempty"`
	Allocation Allocation `yaml:"allocation,omitempty"`
	Shipping   Shipping   `yaml:"shipping,omitempty"`
	// Down says when the node neither sells, makes, orders nor ships. It still receives.
	Down  *Downtime `yaml:"down,omitempty"`
	Lines []Line    `yaml:"lines,omitempty"`
	Stock []Stock   `yaml:"stock"`
}

// A Line makes one item at a time.
type Line struct {
	// Down says when the line makes nothing. Its jobs wait.
	Down  *Downtime `yaml:"down,omitempty"`
	Makes []Making  `yaml:"makes"`
}

// Making is one item that a line can make.
type Making struct {
	Item string `yaml:"item"`
	// Capacity is units per period; nil is unlimited.
	Capacity  *float64 `yaml:"capacity,omitempty"`
	UnitCost  float64  `yaml:"unit_cost,omitempty"`
	SetupCost float64  `yaml:"setup_cost,omitempty"`
}

// Downtime is when a node, line or lane is out of action: in given periods, at random, or both.
type Downtime struct {
	Periods []Span `yaml:"periods,omitempty"`
	// Failure is the chance of going down at the start of a period.
	Failure float64 `yaml:"failure,omitempty"`
	// Recovery is the chance of coming back up at the start of a period (default 1).
	Recovery *float64 `yaml:"recovery,omitempty"`
}

// A Span is a run of periods, both ends included. A file writes it as 3 or 10..14.
type Span struct{ First, Last int }
