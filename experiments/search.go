package experiments

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

// A place is where in a scenario a field lies. Whatever does not apply is empty.
type place struct {
	node, role, from, item, vehicle string

	site  *scenario.Node
	stock *scenario.Stock
}

// A chooser is one list of a Target, and which of its names have been reached.
type chooser struct {
	key     string
	names   []string
	of      func(place) string
	reached map[string]bool
	met     []string // the names that it could have had, for a suggestion
}

// A search finds the fields that a change applies to.
type search struct {
	parameter *parameter
	choosers  []*chooser
	roles     map[string]scenario.Role
	// open returns whether the search may go on into a map that the scenario left out, having made it.
	open func(field reflect.Value, at place) bool
	// visit changes one field, and calls count unless it finds nothing there to change.
	visit func(owner, field reflect.Value, at place)
	found int
}

func newSearch(p *parameter, t Target) *search {
	s := &search{parameter: p}
	for _, c := range []*chooser{
		{key: "nodes", names: t.Nodes, of: func(p place) string { return p.node }},
		{key: "roles", names: t.Roles, of: func(p place) string { return p.role }},
		{key: "from", names: t.From, of: func(p place) string { return p.from }},
		{key: "items", names: t.Items, of: func(p place) string { return p.item }},
		{key: "vehicles", names: t.Vehicles, of: func(p place) string { return p.vehicle }},
	} {
		if c.names != nil {
			c.reached = make(map[string]bool, len(c.names))
			for _, name := range c.names {
				c.reached[name] = false
			}
			s.choosers = append(s.choosers, c)
		}
	}
	return s
}

func (s *search) chooses(key string) bool {
	return slices.ContainsFunc(s.choosers, func(c *chooser) bool { return c.key == key })
}

// admits reports whether no list of the target rules the place out.
func (s *search) admits(at place) bool {
	for _, c := range s.choosers {
		name := c.of(at)
		if _, listed := c.reached[name]; name != "" && !listed {
			if len(c.met) < 1000 && !slices.Contains(c.met, name) {
				c.met = append(c.met, name)
			}
			return false
		}
	}
	return true
}

func (s *search) count(at place) {
	s.found++
	for _, c := range s.choosers {
		c.reached[c.of(at)] = true
	}
}

func (s *search) walk(v reflect.Value, depth int, at place) {
	switch v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			s.walk(v.Index(i), depth, at)
		}
	case reflect.Pointer:
		if !v.IsNil() || s.open(v, at) {
			s.walk(v.Elem(), depth, at)
		}
	default:
		if at = s.enter(v, at); !s.admits(at) || at.stock != nil && at.site.Role == scenario.Supplier {
			return
		}
		field := v.FieldByIndex(s.parameter.fields[depth])
		if depth+1 < len(s.parameter.fields) {
			s.walk(field, depth+1, at)
		} else {
			s.visit(v, field, at)
		}
	}
}

func (s *search) enter(row reflect.Value, at place) place {
	switch row := row.Addr().Interface().(type) {
	case *scenario.Node:
		at.node, at.role, at.site = row.Name, string(row.Role), row
	case *scenario.Lane:
		at.node, at.role, at.from = row.To, string(s.roles[row.To]), row.From
	case *scenario.Stock:
		at.item, at.stock = row.Item, row
	case *scenario.Item:
		at.item = row.Name
	case *scenario.Making:
		at.item = row.Item
	case *scenario.UnderWay:
		at.item = row.Item
	case *scenario.Vehicle:
		at.vehicle = row.Name
	case *scenario.LaneVehicle:
		at.vehicle = row.Name
	case *Facilities:
		at.node = row.Name
	case *Retailers:
		at.node = row.Name
	case *VehicleType:
		at.vehicle = row.Name
	}
	return at
}

// misses returns a fault for each listed name that the change did not reach, or one if it reached nothing.
func (s *search) misses(c *change) (faults fault.List) {
	for _, chooser := range s.choosers {
		for i, name := range chooser.names {
			if chooser.reached[name] {
				continue
			}
			remedy := "take it off the list, or name another parameter"
			if len(chooser.met) > 0 {
				remedy = fault.Suggest(name, chooser.met)
			}
			faults.Add(fmt.Sprintf("%s.%s[%d]", c.key, chooser.key, i),
				fmt.Sprintf("`%s` matches nothing that has `%s` to %s", name, s.parameter, c.verb()), remedy)
		}
	}
	if s.found == 0 && len(faults) == 0 {
		remedy := "name a parameter that the scenario has"
		if c.scales {
			remedy = "only a number other than 0 can be scaled, so use `set`"
		}
		faults.Add(c.key+"."+c.verb(), fmt.Sprintf("`%s` matches nothing", s.parameter), remedy)
	}
	return faults
}

// isMade reports whether the place is a stock point that its node's lines make.
func (at place) isMade() bool {
	for _, line := range at.site.Lines {
		if slices.ContainsFunc(line.Makes, func(m scenario.Making) bool { return m.Item == at.stock.Item }) {
			return true
		}
	}
	return false
}
