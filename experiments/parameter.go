package experiments

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

// A parameter is a path of keys into a scenario or a network, through every row of each list on
// the way. Parameters are read off the types, so each new key of a scenario can be a factor.
type parameter struct {
	keys   []string
	fields [][]int // the struct field behind each key
	kind   reflect.Type
	// choosers are the lists of a Target that can narrow it.
	choosers []string
}

const (
	networkPrefix = "network"
	// cvKey is no key of a scenario: it stands for a demand's sd over its mean.
	cvKey = "cv"
)

func (p *parameter) String() string  { return strings.Join(p.keys, ".") }
func (p *parameter) key() string     { return p.keys[len(p.keys)-1] }
func (p *parameter) inNetwork() bool { return p.keys[0] == networkPrefix }

// unchangeable keys say what a thing is, or are read before a design sees the scenario.
var unchangeable = []string{"version", "seed", "name", "item", "from", "to", "history", "nodes", "items"}

// choosersOf says which of a Target's lists choose among the rows of a type.
var choosersOf = map[reflect.Type][]string{
	reflect.TypeFor[scenario.Node]():        {"nodes", "roles"},
	reflect.TypeFor[scenario.Lane]():        {"nodes", "roles", "from"},
	reflect.TypeFor[scenario.Item]():        {"items"},
	reflect.TypeFor[scenario.Stock]():       {"items"},
	reflect.TypeFor[scenario.Making]():      {"items"},
	reflect.TypeFor[scenario.UnderWay]():    {"items"},
	reflect.TypeFor[scenario.Vehicle]():     {"vehicles"},
	reflect.TypeFor[scenario.LaneVehicle](): {"vehicles"},
	reflect.TypeFor[Facilities]():           {"nodes"},
	reflect.TypeFor[Retailers]():            {"nodes"},
	reflect.TypeFor[VehicleType]():          {"vehicles"},
}

var parameters = sync.OnceValue(func() []*parameter {
	all := parametersIn(reflect.TypeFor[scenario.Scenario](), parameter{})
	return append(all, parametersIn(reflect.TypeFor[Network](), parameter{keys: []string{networkPrefix}})...)
})

func parametersIn(t reflect.Type, parent parameter) (all []*parameter) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || t == reflect.TypeFor[scenario.LeadTime]() {
		return nil
	}
	for _, field := range reflect.VisibleFields(t) {
		key, _, _ := strings.Cut(field.Tag.Get("yaml"), ",")
		if key == "" || key == "-" || key == "history" {
			continue
		}
		p := parameter{
			keys:     append(slices.Clip(parent.keys), key),
			fields:   append(slices.Clip(parent.fields), field.Index),
			kind:     field.Type,
			choosers: slices.Concat(parent.choosers, choosersOf[t], priceChoosers(field.Type, key)),
		}
		if !slices.Contains(unchangeable, key) {
			all = append(all, &p)
		}
		if t == reflect.TypeFor[scenario.Demand]() && key == "sd" {
			cv := p
			cv.keys = append(slices.Clip(parent.keys), cvKey)
			all = append(all, &cv)
		}
		all = append(all, parametersIn(field.Type, p)...)
	}
	return all
}

func priceChoosers(t reflect.Type, key string) []string {
	switch {
	case t != reflect.TypeFor[scenario.Price]():
		return nil
	case key == "fixed_cost":
		return []string{"nodes", "roles"}
	}
	return []string{"items"}
}

// findParameter takes a full path, or any shortening of it that keeps the last key and fits no other.
// Leaving out only the first keys wins over leaving out middle ones.
func findParameter(name string) (*parameter, error) {
	keys := strings.Split(name, ".")
	var fits []*parameter
	for _, p := range parameters() {
		if slices.Equal(p.keys, keys) {
			return p, nil
		}
		if p.goesBy(keys) {
			fits = append(fits, p)
		}
	}
	if endings := slices.DeleteFunc(slices.Clone(fits), func(p *parameter) bool { return !strings.HasSuffix(p.String(), "."+name) }); len(endings) == 1 {
		fits = endings
	}
	switch len(fits) {
	case 1:
		return fits[0], nil
	case 0:
		return nil, fault.Fault{Problem: fmt.Sprintf("there is no parameter `%s`", name), Remedy: suggestParameter(name)}
	}
	names := make([]string, len(fits))
	for i, p := range fits {
		names[i] = p.String()
	}
	return nil, fault.Fault{
		Problem: fmt.Sprintf("`%s` fits more than one parameter", name),
		Remedy:  "write `" + strings.Join(names, "` or `") + "`",
	}
}

func (p *parameter) goesBy(keys []string) bool {
	if p.key() != keys[len(keys)-1] || p.inNetwork() != (keys[0] == networkPrefix) {
		return false
	}
	for _, key := range p.keys {
		if len(keys) > 0 && key == keys[0] {
			keys = keys[1:]
		}
	}
	return len(keys) == 0
}

func suggestParameter(name string) string {
	var known []string
	for _, p := range parameters() {
		if p.inNetwork() && p.key() == name {
			return "did you mean `" + p.String() + "`?"
		}
		for first := range p.keys {
			if first == 0 || !p.inNetwork() {
				known = append(known, strings.Join(p.keys[first:], "."))
			}
		}
		if len(p.keys) > 3 && !p.inNetwork() {
			known = append(known, p.keys[1]+"."+p.key())
		}
	}
	if remedy := fault.Suggest(name, known); strings.HasPrefix(remedy, "did you mean") {
		return remedy
	}
	return "name it by its keys in a scenario, such as `stock.holding_cost` or `lanes.lead_time`"
}
