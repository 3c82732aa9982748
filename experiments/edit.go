package experiments

import (
	"math"
	"reflect"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

// An edit is one step of a change, which can be undone and done again without allocating.
// So a worker finds the fields once, and then turns one scenario into case after case.
type edit struct{ do, undo func() }

// An editor makes one change to a scenario.
type editor struct {
	*change
	*search
	scenario *scenario.Scenario
	random   *demand.Stream
	edits    []edit
}

func (c *change) applyToScenario(sc *scenario.Scenario, random *demand.Stream) (*editor, fault.List) {
	e := &editor{change: c, search: newSearch(c.parameter, c.target), scenario: sc, random: random}
	e.search.open, e.search.visit = e.openMap, e.changeField
	if e.chooses("roles") {
		e.roles = make(map[string]scenario.Role, len(sc.Nodes))
		for _, node := range sc.Nodes {
			e.roles[node.Name] = node.Role
		}
	}
	e.walk(reflect.ValueOf(sc), 0, place{})
	return e, e.misses(c)
}

func (e *editor) add(do, undo func()) {
	do()
	e.edits = append(e.edits, edit{do, undo})
}

func assign[T any](e *editor, field *T, value T) {
	old := *field
	e.add(func() { *field = value }, func() { *field = old })
}

func (e *editor) assignValue(field, value reflect.Value) {
	old := reflect.New(field.Type()).Elem()
	old.Set(field)
	e.add(func() { field.Set(value) }, func() { field.Set(old) })
}

// openMap never invents demand, nor a target for an item that is made to order.
func (e *editor) openMap(field reflect.Value, at place) bool {
	switch field := field.Addr().Interface().(type) {
	case **scenario.Demand:
		return false
	case **scenario.Policy:
		if at.isMade() || !scenario.OrderUpTo.Reads(e.change.parameter.key()) {
			return false
		}
		assign(e, field, &scenario.Policy{Type: scenario.OrderUpTo})
		return true
	}
	if e.scales || at.stock != nil && !e.suitsStock("review", at) {
		return false
	}
	e.assignValue(field, reflect.New(field.Type().Elem()))
	return true
}

func (e *editor) changeField(owner, field reflect.Value, at place) {
	key := e.change.parameter.key()
	if !e.suits(owner, key, at) {
		return
	}
	switch price, isPrice := field.Addr().Interface().(*scenario.Price); {
	case !e.numeric:
		e.assignValue(field, deepCopy(e.value))
		e.count(at)
	case key == cvKey && !e.scales:
		e.setCV(owner.Addr().Interface().(*scenario.Demand))
		e.count(at)
	case isPrice:
		e.changePrice(price, key, at)
	case e.scales:
		e.scale(e.numbersIn(field, key), at)
	default:
		e.set(e.plainNumbers(field), at)
	}
	// A safety factor belongs to the cover rule, and goes with it.
	if p, ok := owner.Addr().Interface().(*scenario.Policy); ok && key == "level" && !covers(p) {
		assign(e, &p.SafetyFactor, nil)
	}
}

func covers(p *scenario.Policy) bool {
	return p.Level.Rule == "" || p.Level.Rule == scenario.Cover
}

// suits reports whether a key means anything in this row, so that "everywhere" is everywhere that it can be.
func (e *editor) suits(owner reflect.Value, key string, at place) bool {
	switch row := owner.Addr().Interface().(type) {
	case *scenario.Stock:
		return e.suitsStock(key, at)
	case *scenario.Policy:
		if key == "safety_factor" && !covers(row) {
			return false
		}
		if key == "level" && !e.numeric && (row.Type != scenario.OrderUpTo || at.isMade()) {
			return false // a rule such as tight
		}
		return row.Type.Reads(key)
	case *scenario.Demand:
		if key == cvKey {
			return row.Mean != nil && row.Type.Reads("sd")
		}
		return row.Type.Reads(key)
	}
	return true
}

func (e *editor) suitsStock(key string, at place) bool {
	named := e.chooses("nodes") && e.chooses("items")
	switch key {
	case "source", "order_cost", "min_order", "pack_size", "whole_units":
		return !at.isMade()
	case "batch", "review":
		return at.isMade()
	case "demand", "unmet":
		return at.stock.Demand != nil || named
	case "policy":
		return !at.isMade() || named
	}
	return true
}

func (e *editor) setCV(d *scenario.Demand) {
	sd, amount, random := new(float64), e.amount, e.random
	assign(e, &d.SD, sd)
	e.add(func() { *sd = *d.Mean * amount.draw(random) }, func() {})
}

// changePrice changes a vehicle's price for each chosen destination or item.
func (e *editor) changePrice(price *scenario.Price, key string, at place) {
	byItem := key == "unit_cost"
	chosen := byItem && e.chooses("items") || !byItem && (e.chooses("nodes") || e.chooses("roles"))
	if price.ByName == nil && chosen {
		assign(e, &price.ByName, e.priceList(price.Flat, byItem))
	}
	change := e.set
	if e.scales {
		change = e.scale
	}
	if price.ByName == nil {
		change(realAt(&price.Flat), at)
	}
	for i, entry := range price.ByName {
		if byItem {
			at.item = entry.Name
		} else {
			at.node, at.role = entry.Name, string(e.roles[entry.Name])
		}
		if e.admits(at) {
			change(realAt(&price.ByName[i].Value), at)
		}
	}
}

func (e *editor) priceList(flat float64, byItem bool) (list scenario.Amounts) {
	if byItem {
		for _, item := range e.scenario.Items {
			list = append(list, scenario.Amount{Name: item.Name, Value: flat})
		}
		return list
	}
	listed := map[string]bool{}
	for _, lane := range e.scenario.Lanes {
		if !listed[lane.To] {
			list, listed[lane.To] = append(list, scenario.Amount{Name: lane.To, Value: flat}), true
		}
	}
	return list
}

// set gives each number a draw of its own.
func (e *editor) set(n numbers, at place) {
	amount, random := e.amount, e.random
	for _, x := range n.reals {
		old := *x
		e.add(func() { *x = amount.draw(random) }, func() { *x = old })
	}
	for _, x := range n.wholes {
		old := *x
		e.add(func() { *x = amount.drawWhole(random) }, func() { *x = old })
	}
	if len(n.reals)+len(n.wholes) > 0 {
		e.count(at)
	}
}

// scale multiplies all the numbers of one field by the same draw.
func (e *editor) scale(n numbers, at place) {
	reals, wholes := make([]float64, len(n.reals)), make([]int, len(n.wholes))
	amount, random := e.amount, e.random
	e.add(func() {
		by := amount.draw(random)
		for i, x := range n.reals {
			reals[i], *x = *x, *x*by
		}
		for i, x := range n.wholes {
			wholes[i], *x = *x, scaleWhole(*x, by)
		}
	}, func() {
		for i, x := range n.reals {
			*x = reals[i]
		}
		for i, x := range n.wholes {
			*x = wholes[i]
		}
	})
	if slices.ContainsFunc(reals, func(x float64) bool { return x != 0 }) || slices.ContainsFunc(wholes, func(x int) bool { return x != 0 }) {
		e.count(at)
	}
}

// scaleWhole rounds to the nearest whole number, halves up. Its cap is past every limit of a scenario.
func scaleWhole(x int, by float64) int { return int(min(math.Floor(float64(x)*by+0.5), math.MaxInt32)) }
