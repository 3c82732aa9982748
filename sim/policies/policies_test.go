package policies

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The expected values are worked out by hand, except where a test enumerates.

func TestOrderQuantities(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct {
		rule           Rule
		position, want float64
	}{
		{OrderUpTo{Level: 10}, 4, 6},
		{OrderUpTo{Level: 10}, 12, 0},
		{MinMax{Min: 5, Max: 20}, 5, 15},
		{MinMax{Min: 5, Max: 20}, 5.001, 0},
		{MinMax{Min: 0.3, Max: 1.3}, tenth + 0.2, 1},
		{ReorderPoint{Point: 10, Quantity: 4}, 10, 4},
		{ReorderPoint{Point: 10, Quantity: 4}, 2, 12}, // 8 would only reach the point
		{ReorderPoint{Point: 10, Quantity: 4}, 2.5, 8},
		{ReorderPoint{Point: 10, Quantity: 4}, 11, 0},
		{Requirements{Planned: 9, SafetyStock: 1, Quantity: 4}, 2, 8},
		{Requirements{Planned: 9}, 9, 0},
	} {
		if got := c.rule.Order(Stock{Position: c.position}); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%#v at %v orders %v, want %v", c.rule, c.position, got, c.want)
		}
	}
}

func TestLots(t *testing.T) {
	for _, c := range []struct {
		lots         Lots
		wanted, want float64
	}{
		{Lots{WholeUnits: true}, 2.5, 3},
		{Lots{WholeUnits: true, Minimum: 10}, 0.4, 0},
		{Lots{Minimum: 10, Pack: 6}, 1, 12},
		{Lots{Pack: 6}, 12 + 1e-12, 12},
	} {
		if got := c.lots.Round(c.wanted); got != c.want {
			t.Errorf("%+v rounds %v to %v, want %v", c.lots, c.wanted, got, c.want)
		}
	}
}

func TestSoonestLine(t *testing.T) {
	bids := []Bid{{Queued: 2, Periods: 2}, {Queued: 0, Periods: 3}, {Queued: 2, Periods: 1, NoSetup: true}, {Queued: 1, Periods: 2, NoSetup: true}}
	if got := SoonestLine(bids); got != 2 {
		t.Errorf("chose bid %d, want the first of the soonest that needs no setup", got)
	}
	if got := SoonestLine(bids[:2]); got != 1 {
		t.Errorf("chose bid %d, want the sooner", got)
	}
}

func TestGreedyVehicles(t *testing.T) {
	offers := []Offer{{Vehicle: 0, Capacity: 1400}, {Vehicle: 1, Capacity: 450}, {Vehicle: 2, Capacity: 900}, {Vehicle: 3, Capacity: 1400}, {Vehicle: 4, Capacity: 450}}
	SortOffers(offers)
	for load, want := range map[float64][]Hire{
		450:        {{1, 1, 450}},
		451:        {{2, 1, 451}},
		1400:       {{0, 1, 1400}},
		2800:       {{0, 1, 1400}, {0, 1, 1400}},
		3000:       {{0, 2, 2800}, {1, 1, 200}},
		1.4e12 + 9: {{0, 1e9, 1.4e12}, {1, 1, 9}},
	} {
		if got := GreedyVehicles(nil, offers, load); !slices.Equal(got, want) {
			t.Errorf("load %v takes %v, want %v", load, got, want)
		}
	}
}

func TestCheapestMixMatchesEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var mix CheapestMix
	for range 3000 {
		offers := make([]Offer, 1+random.IntN(4))
		for i := range offers {
			offers[i] = Offer{i, float64(5 + random.IntN(40)), float64(random.IntN(60)), float64(random.IntN(3)) * random.Float64()}
		}
		load := 0.5 + float64(random.IntN(220))/2
		sorted := slices.Clone(offers)
		SortOffers(sorted)
		cost, carried := 0.0, 0.0
		for _, h := range mix.Choose(nil, sorted, load) {
			if h.Load > h.Count*offers[h.Vehicle].Capacity+1e-9 {
				t.Fatalf("%+v is overloaded", h)
			}
			cost += h.Count*offers[h.Vehicle].FixedCost + h.Load*offers[h.Vehicle].LoadCost
			carried += h.Load
		}
		slices.SortFunc(offers, func(a, b Offer) int { return int(math.Copysign(1, a.LoadCost-b.LoadCost)) })
		if want := enumerate(offers, load); math.Abs(cost-want) > 1e-6 || math.Abs(carried-load) > 1e-9 {
			t.Fatalf("%v of load %v on %v costs %v, want %v", carried, load, offers, cost, want)
		}
	}
}

// enumerate tries every number of every vehicle, loading those with the lowest LoadCost first.
func enumerate(offers []Offer, load float64) float64 {
	if load <= 0 {
		return 0
	}
	best := math.Inf(1)
	if len(offers) == 0 {
		return best
	}
	o := offers[0]
	for count := 0.0; count <= math.Ceil(load/o.Capacity); count++ {
		aboard := min(load, count*o.Capacity)
		best = min(best, count*o.FixedCost+aboard*o.LoadCost+enumerate(offers[1:], load-aboard))
	}
	return best
}

func TestCheapestMixOfAHugeCargo(t *testing.T) {
	offers := []Offer{{0, 2, 2, 0}, {1, 3, 3, 0}, {2, 7, 7.5, 0}} // the first two tie at 1 a load
	cost := 0.0
	for _, h := range new(CheapestMix).Choose(nil, offers, 2e9+0.5) {
		cost += h.Count * offers[h.Vehicle].FixedCost
	}
	if cost < 2e9+1 || cost > 2e9+3 {
		t.Errorf("the cargo costs %v, want 2e9 + 1 to within rounding error", cost)
	}
}
