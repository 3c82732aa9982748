package scenario

import (
	"strings"
	"testing"
)

const soundNetwork = `version: 1
periods: 5
items: [{name: steel}, {name: washer, bom: {steel: 2}}]
vehicles: [{name: van, capacity: 9, fixed_cost: {plant: 1, store: 2}, unit_cost: {steel: 1, washer: 2}}]
nodes:
  - {name: mill, role: supplier, stock: [{item: steel}]}
  - {name: plant, role: facility, lines: [{makes: [{item: washer}]}], stock: [{item: steel}, {item: washer}]}
  - {name: store, role: retailer, stock: [{item: washer, demand: {type: poisson, mean: 3}}]}
lanes:
  - {from: mill, to: plant}
  - {from: plant, to: store}
`

func TestFaultsOfStructure(t *testing.T) {
	const lastLane = "{from: plant, to: store}"
	for _, c := range []struct{ old, new, want string }{
		{"to: store", "to: stroe", ":11: lanes[1].to: no node is named \"stroe\"; did you mean `store`?"},
		{"name: store", "name: plant", ":8: nodes[2].name: there is already a node"},
		{"{name: steel}", "{name: steel, bom: {washer: 1}}", "steel → washer → steel"},
		{lastLane, lastLane + "\n  - {from: store, to: plant}", ":12: lanes[2]: the lanes form a cycle: plant → store → plant"},
		{lastLane, lastLane + "\n  - " + lastLane, "there is already a lane"},
		{lastLane, lastLane + "\n  - {from: store, to: mill}", "is a supplier, which buys nothing"},
		{lastLane, "{from: mill, to: store}", `:8: nodes[2].stock[0].item: nobody supplies "washer" to "store"`},
		{"stock: [{item: steel}]}", "stock: [{item: steel}, {item: steel}]}", "already has a row"},
		{"[{item: steel}, {item: washer}]", "[{item: washer}]", "has no stock row for that material"},
		{"[{item: steel}, {item: washer}]", "[{item: steel}]", `makes "washer" but has no stock row`},
		{"makes: [{item: washer}]", "makes: [{item: washer}, {item: steel}]", "use two nodes"},
		{"makes: [{item: washer}]", "makes: [{item: washer}, {item: washer}]", "lists \"washer\" twice"},
		{"role: facility", "role: warehouse", "a warehouse has no lines"},
		{"role: retailer", "role: rmp", "but no lines"},
		{"plant: 1, store: 2", "plant: 1", `vehicles[0].fixed_cost: there is no price for "store"`},
		{"steel: 1, washer: 2", "steel: 1", `vehicles[0].unit_cost: there is no price for "washer"`},
		{"to: store}", "to: store, vehicles: [{name: vann}]}", "did you mean `van`?"},
		{"to: store}", "to: store, under_way: [{item: steel, goods: [1]}]}", "does not buy \"steel\" over this lane"},
		{"washer, demand", "washer, source: mill, demand", `no lane leads from "mill" to "store"`},
		{"washer, demand", "washer, batch: 5, demand", "the key is for made items"},
		{"washer, demand", "washer, policy: {type: requirements}, demand", "no line here uses this item"},
		{"stock: [{item: steel}]}", "stock: [{item: steel, initial: 1}]}", "a supplier is outside the chain"},
		{"}, {item: washer}]}", "}, {item: washer, policy: {type: min_max, min: 1, max: 2}}]}", "only `order_up_to` applies"},
		{"}, {item: washer}]}", "}, {item: washer, policy: {type: order_up_to, level: tight}}]}", "a made item's level is a number"},
		{"}, {item: washer}]}", "}, {item: washer, unmet: lost, demand: {type: poisson, mean: 1}}]}", "give it a target"},
	} {
		_, err := Parse("a.yaml", []byte(strings.Replace(soundNetwork, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %q", c.new, err, c.want)
		}
	}
}

func TestSourceSettlesWhichOfTwoSenders(t *testing.T) {
	text := strings.Replace(soundNetwork, "stock: [{item: steel}]}", "stock: [{item: steel}, {item: washer}]}", 1) + "  - {from: mill, to: store}\n"
	if _, err := Parse("a.yaml", []byte(text)); err == nil || !strings.Contains(err.Error(), "name one with `source`") {
		t.Errorf("got %v", err)
	}
	s, err := Parse("a.yaml", []byte(strings.Replace(text, "washer, demand", "washer, source: mill, demand", 1)))
	if err != nil {
		t.Fatal(err)
	}
	if layout, _ := s.Resolve(nil); layout.Points[4].Lane != 2 || layout.Points[4].Source != 1 {
		t.Errorf("the store buys by %+v", layout.Points[4])
	}
}

func TestALayoutIsReusedOnlyForTheSameNames(t *testing.T) {
	s, err := Parse("a.yaml", []byte(soundNetwork))
	if err != nil {
		t.Fatal(err)
	}
	first, _ := s.Resolve(nil)
	s.Periods, s.Vehicles[0].FixedCost.ByName[0].Value = 9, 77
	if again, _ := s.Resolve(first); again != first || again.FixedCost(s, 0, 0) != 77 {
		t.Error("new numbers should keep the layout, and be read through it")
	}
	s.Lanes[0], s.Lanes[1] = s.Lanes[1], s.Lanes[0]
	if again, _ := s.Resolve(first); again == first || again.FixedCost(s, 1, 0) != 77 {
		t.Error("reordered lanes need a new layout")
	}
}

func TestRowsThatRunWithAWarning(t *testing.T) {
	const tight = "washer, policy: {type: order_up_to, level: tight}, demand"
	for want, edits := range map[string][]string{
		"`holding_cost` of steel at mill has no effect":    {"stock: [{item: steel}]}", "stock: [{item: steel, holding_cost: 1}]}"},
		"`order_cost` of washer at plant has no effect":    {"}, {item: washer}]}", "}, {item: washer, order_cost: 1}]}"},
		"`safety_factor` of washer at store has no effect": {"washer, demand", "washer, policy: {type: order_up_to, level: 5, safety_factor: 2}, demand"},
		"`tight` level of washer at store may run short": {
			"washer, demand", tight, "role: facility, lines: [{makes: [{item: washer}]}]", "role: warehouse", "stock: [{item: steel}]}", "stock: [{item: steel}, {item: washer}]}",
			"}, {item: washer}]}\n  - {name: store", "}, {item: washer, policy: {type: echelon_order_up_to, level: 9}}]}\n  - {name: store",
		},
	} {
		s, err := Parse("a.yaml", []byte(strings.NewReplacer(edits...).Replace(soundNetwork)))
		if err != nil {
			t.Fatal(err)
		}
		if got := s.Warnings(); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPhaseZeroIsTheLastOfTheCycle(t *testing.T) {
	s, err := Parse("a.yaml", []byte(strings.Replace(soundNetwork, "to: store}", "to: store, review: {cycle: 4, phase: 0}}", 1)))
	if err != nil {
		t.Fatal(err)
	}
	if got := s.Lanes[1].Review.Normalized(); got.Phase != 4 {
		t.Errorf("got %+v", got)
	}
}
