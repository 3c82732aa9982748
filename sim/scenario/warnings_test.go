package scenario

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

// plantAndShop has a shop that sells a, b and c at the given means, and a mill
// that makes 1,000 steel a period, of which each a takes 2.
func plantAndShop(t *testing.T, lines string, a, b, c float64) *Scenario {
	t.Helper()
	s, err := Parse("s.yaml", fmt.Appendf(nil, `
version: 1
periods: 10
items: [{name: steel}, {name: a, bom: {steel: 2}}, {name: b}, {name: c}]
nodes:
  - name: shop
    role: retailer
    stock:
      - {item: a, demand: {type: constant, mean: %v}}
      - {item: b, demand: {type: poisson, mean: %v}}
      - {item: c, demand: {type: constant, mean: %v}}
  - {name: mill, role: rmp, lines: [{makes: [{item: steel, capacity: 1000}]}], stock: [{item: steel}]}
  - {name: plant, role: facility, lines: [%s], stock: [{item: steel}, {item: a}, {item: b}, {item: c}]}
lanes: [{from: mill, to: plant}, {from: plant, to: shop}]
`, a, b, c, lines))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The expected figures are hand calculations.
func TestWarningsNameTheBottleneck(t *testing.T) {
	const (
		unlimited = "{makes: [{item: a}, {item: b}, {item: c}]}"
		twoOfThem = "{makes: [{item: a, capacity: 100}, {item: b, capacity: 200}]}, {makes: [{item: c, capacity: 100}]}"
		chain     = "{makes: [{item: a, capacity: 100}, {item: b, capacity: 100}]}, {makes: [{item: b, capacity: 300}, {item: c, capacity: 100}]}"
		failing   = "{down: {failure: 0.1, recovery: 0.3}, makes: [{item: a, capacity: 100}]}, {makes: [{item: b}, {item: c}]}"
	)
	for _, c := range []struct {
		lines   string
		a, b, c float64
		want    string
	}{
		{unlimited, 500, 1e9, 0, ""},
		{unlimited, 600, 0, 0, "`mill` is a bottleneck: mean demand for `steel` is 1200 a period, above its lines' capacity of 1000"},
		{twoOfThem, 50, 100, 100, ""},
		{twoOfThem, 60, 120, 10, "`plant` is a bottleneck: mean demand for `a`, `b` needs at least 120%"},
		// Half of each line is left for b: 50 + 150.
		{chain, 50, 200, 50, ""},
		{chain, 50, 204, 50, "mean demand for `a`, `b`, `c` needs at least 10"},
		{failing, 80, 0, 0, "is 80 a period, above its lines' capacity of 75"},
	} {
		got := plantAndShop(t, c.lines, c.a, c.b, c.c).Warnings()
		if c.want == "" && got != nil || c.want != "" && (len(got) != 1 || !strings.Contains(got[0], c.want)) {
			t.Errorf("%v: got %q", c, got)
		}
	}
}

func TestMeanDemand(t *testing.T) {
	for _, c := range []struct {
		demand Demand
		want   float64 // by hand, over 4 periods
	}{
		{Demand{Type: Series, Values: []float64{1, 2, 3, 6, 1000}}, 3},
		{Demand{Type: Table, Values: []float64{0, 8}, Weights: []float64{3, 1}}, 2},
		{Demand{Type: Uniform, Min: new(2.0), Max: new(5.0)}, 3.5},
		{Demand{Type: Intermittent, Chance: new(0.25), Mean: new(8.0), SD: new(1.0)}, 2},
		{Demand{Type: Normal, Mean: new(0.0), SD: new(1.0)}, 1 / math.Sqrt(2*math.Pi)},
		{Demand{Type: Constant, Mean: new(4.0), Steps: []Step{{4, 4}, {9, 100}}, Trend: 2}, (4 + 6 + 8 + 14) / 4},
		{Demand{Type: Constant, Mean: new(4.0), Season: []float64{1, 2}}, 6},
	} {
		if got := c.demand.meanOver(4); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%+v: got %v, want %v", c.demand, got, c.want)
		}
	}
}

func TestBillsOfMaterialsMayNotOverflow(t *testing.T) {
	s := &Scenario{Version: 1, Periods: 1, Items: []Item{{Name: "0"}}, Nodes: []Node{{Name: "0", Role: Supplier, Stock: []Stock{{Item: "0"}}}}}
	for level := 1; level <= 6; level++ {
		name, material := fmt.Sprint(level), fmt.Sprint(level-1)
		s.Items = append(s.Items, Item{Name: name, BOM: Amounts{{material, 1e13}}})
		s.Nodes = append(s.Nodes, Node{Name: name, Role: Facility, Lines: []Line{{Makes: []Making{{Item: name}}}}, Stock: []Stock{{Item: material}, {Item: name}}})
		s.Lanes = append(s.Lanes, Lane{From: material, To: name})
		if err := s.Validate(); (err != nil) != (13*level > 60) {
			t.Errorf("%d levels: %v", level, err)
		}
	}
}

func TestSetScheduleNamesWhatItCannotReach(t *testing.T) {
	s, _ := loadEveryKey(t)
	s.Nodes[0].Ordering = Ordering{Cycle: 3, Phase: 2}
	if unreached := s.SetSchedule(Synchronized); unreached != nil || s.Ordering != (Ordering{Synchronized, 4, LastPhase}) {
		t.Errorf("got %q and %+v", unreached, s.Ordering)
	}
	s.Nodes[0].Ordering.Schedule = Balanced
	s.Lanes[1].Review = &Review{Cycle: 2}
	want := []string{
		"the schedule does not reach lanes that set their own `review`: plant → no",
		"the schedule does not reach lanes whose sender sets its own `ordering.schedule`: mill → plant",
	}
	if got := s.SetSchedule(Synchronized); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}
