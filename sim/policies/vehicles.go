package policies

import (
	"cmp"
	"math"
	"slices"
)

// An Offer is a type of vehicle, priced for one cargo.
type Offer struct {
	Vehicle   int
	Capacity  float64
	FixedCost float64
	// LoadCost is what each unit of load aboard costs. Only CheapestMix reads it.
	LoadCost float64
}

// A Hire is some vehicles of one type, and the load that they carry between them.
type Hire struct {
	// Vehicle is that of the offer.
	Vehicle     int
	Count, Load float64
}

// SortOffers puts the smallest vehicle first, as both rules need. Equal capacities keep their order.
func SortOffers(offers []Offer) {
	for i := 1; i < len(offers); i++ {
		if offers[i].Capacity < offers[i-1].Capacity {
			slices.SortStableFunc(offers, func(a, b Offer) int { return cmp.Compare(a.Capacity, b.Capacity) })
			return
		}
	}
}

// slackIn is the rounding error in a load, capped so that in a huge cargo it never amounts to a vehicle.
func slackIn(load, capacity float64) float64 {
	if slack := Tolerance * load; slack < 1e-3*capacity {
		return slack
	}
	return 1e-3 * capacity
}

// GreedyVehicles appends to hires the paper's choice among sorted offers: the smallest vehicle that
// holds all of the remaining load, or if none does a full one of the largest, and so on. Equal
// capacities go to the earlier offer. It takes the same time for any load.
func GreedyVehicles(hires []Hire, offers []Offer, load float64) []Hire {
	last := len(offers) - 1
	for last > 0 && offers[last-1].Capacity == offers[last].Capacity {
		last--
	}
	largest := &offers[last]
	slack := slackIn(load, largest.Capacity)
	if load-slack > largest.Capacity {
		full := math.Ceil((load-slack)/largest.Capacity) - 1
		hires = append(hires, Hire{largest.Vehicle, full, full * largest.Capacity})
		load -= full * largest.Capacity
	}
	// Counting, unlike searching, has no branch for the processor to guess wrong.
	tooSmall := 0
	for i := range offers[:last] {
		tooSmall += int(math.Float64bits(offers[i].Capacity-(load-slack)) >> 63)
	}
	return append(hires, Hire{offers[tooSmall].Vehicle, 1, load})
}

// mostMixSteps bounds the search for one cargo. It is reached only by large cargoes with
// several types whose full costs per load all but tie, and then little is left to gain.
const mostMixSteps = 2000

// CheapestMix finds the vehicles that carry a cargo at the least cost, by branch and bound.
// The zero value is ready to use, and reusing it saves allocation.
type CheapestMix struct {
	offers       []Offer // by cost per load when full
	trial, best  []Hire
	bestCost     float64
	largest      float64
	slack        float64
	stepsAllowed int
}

// Choose appends the cheapest mix of sorted offers to hires. It is never dearer than the greedy choice, which wins ties.
func (m *CheapestMix) Choose(hires []Hire, offers []Offer, load float64) []Hire {
	m.best, m.bestCost, m.largest = GreedyVehicles(m.best[:0], offers, load), 0, 0
	for _, o := range offers {
		m.largest = max(m.largest, o.Capacity)
		for _, h := range m.best {
			if h.Vehicle == o.Vehicle {
				m.bestCost += h.Count*o.FixedCost + h.Load*o.LoadCost
			}
		}
	}
	m.offers = append(m.offers[:0], offers...)
	slices.SortStableFunc(m.offers, func(a, b Offer) int { return cmp.Compare(a.rate(), b.rate()) })
	m.trial, m.slack, m.stepsAllowed = m.trial[:0], slackIn(load, m.largest), mostMixSteps
	m.search(0, load, 0)
	return append(hires, m.best...)
}

// rate is the cost per load of a full vehicle, and so a bound on any use of it.
func (o Offer) rate() float64 { return o.FixedCost/o.Capacity + o.LoadCost }

// search tries each number of full vehicles of the types from next on. Costs are linear in
// the load aboard, so some best mix has at most one vehicle that is not full.
func (m *CheapestMix) search(next int, load, cost float64) {
	m.finish(load, cost)
	if next == len(m.offers) || load <= m.slack {
		return
	}
	o, depth := m.offers[next], len(m.trial)
	for count := math.Floor((load + m.slack) / o.Capacity); count >= 0 && m.stepsAllowed > 0; count-- {
		m.stepsAllowed--
		rest, spent := max(0, load-count*o.Capacity), cost+count*o.Capacity*o.rate()
		if spent+m.bound(next+1, rest) >= m.bestCost*(1-Tolerance) {
			if rest >= m.largest {
				break // from here on, fewer of this type only raise the bound
			}
			continue
		}
		if count > 0 {
			m.trial = append(m.trial, Hire{o.Vehicle, count, load - rest})
		}
		m.search(next+1, rest, spent)
		m.trial = m.trial[:depth]
	}
}

// bound is the least that a load can cost in full vehicles of the types from next on, and one more of any type.
func (m *CheapestMix) bound(next int, load float64) float64 {
	cost := min(load, m.largest) * m.offers[0].rate()
	switch excess := load - m.largest; {
	case excess <= m.slack:
		return cost
	case next == len(m.offers):
		return math.Inf(1)
	default:
		return cost + excess*m.offers[next].rate()
	}
}

// finish keeps the trial if, with at most one more vehicle, it is the best so far.
func (m *CheapestMix) finish(load, cost float64) {
	if load <= m.slack {
		if cost < m.bestCost*(1-Tolerance) {
			m.best, m.bestCost = append(m.best[:0], m.trial...), cost
		}
		return
	}
	for _, o := range m.offers {
		if total := cost + o.FixedCost + load*o.LoadCost; o.Capacity >= load-m.slack && total < m.bestCost*(1-Tolerance) {
			m.best, m.bestCost = append(append(m.best[:0], m.trial...), Hire{o.Vehicle, 1, load}), total
		}
	}
}
