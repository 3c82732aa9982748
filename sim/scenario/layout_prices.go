package scenario

import (
	"fmt"
	"slices"
)

// indexPrices settles which vehicles each lane may use, and checks that every price that it needs is given.
func (r *resolver) indexPrices() {
	all := make([]int, len(r.s.Vehicles))
	r.prices = make([]priceIndex, len(all))
	for v, vehicle := range r.s.Vehicles {
		all[v] = v
		r.prices[v].byNode = r.indexPrice(vehicle.FixedCost, r.nodes, keyf("vehicles[%d].fixed_cost", v))
		r.prices[v].byItem = r.indexPrice(vehicle.UnitCost, r.items, keyf("vehicles[%d].unit_cost", v))
	}
	for lane := range r.Lanes {
		own := r.s.Lanes[lane].Vehicles
		if len(own) == 0 {
			r.Lanes[lane].Vehicles = all
			for v := range all {
				r.requirePrices(lane, v, LaneVehicle{})
			}
		}
		for i, terms := range own {
			r.allow(lane, terms, keyf("lanes[%d].vehicles[%d]", lane, i))
		}
	}
}

func (r *resolver) indexPrice(price Price, known names, key string) []int {
	if price.ByName == nil {
		return nil
	}
	index := slices.Repeat([]int{None}, len(known.list))
	for at, amount := range price.ByName {
		if i := r.find(known, amount.Name, "%s.%s", key, amount.Name); i != None {
			index[i] = at
		}
	}
	return index
}

func (r *resolver) allow(lane int, terms LaneVehicle, key string) {
	v := r.find(r.vehicles, terms.Name, "%s.name", key)
	if v == None {
		return
	}
	if slices.Contains(r.Lanes[lane].Vehicles, v) {
		r.faults.Add(key+".name", fmt.Sprintf("the lane lists %q twice", terms.Name), "keep one entry")
	}
	r.Lanes[lane].Vehicles = append(r.Lanes[lane].Vehicles, v)
	r.requirePrices(lane, v, terms)
	if terms.UnitCost != nil {
		index := r.indexPrice(*terms.UnitCost, r.items, key+".unit_cost")
		for _, point := range r.Lanes[lane].Points {
			r.requirePrice(index, r.items, r.Points[point].Item, "%s.unit_cost", key)
		}
	}
}

// requirePrices checks those of a vehicle's prices that the lane's own terms do not replace.
func (r *resolver) requirePrices(lane, v int, terms LaneVehicle) {
	l := &r.Lanes[lane]
	if terms.FixedCost == nil && len(l.Points) > 0 {
		r.requirePrice(r.prices[v].byNode, r.nodes, l.To, "vehicles[%d].fixed_cost", v)
	}
	if terms.UnitCost == nil {
		for _, point := range l.Points {
			r.requirePrice(r.prices[v].byItem, r.items, r.Points[point].Item, "vehicles[%d].unit_cost", v)
		}
	}
}

func (r *resolver) requirePrice(index []int, known names, i int, format string, args ...any) {
	if index != nil && index[i] == None {
		r.faults.Add(keyf(format, args...), fmt.Sprintf("there is no price for %q", known.list[i]), "add it to the map, or give one number for all")
		index[i] = 0 // say it once
	}
}
