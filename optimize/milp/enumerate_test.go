package milp

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// A workshop is one line that makes two items for one store, a period away by van or truck.
// Its optimum comes from trying every whole-numbered plan, with no code of the model's or the engine's.
type workshop struct {
	demand                                  [2][workshopPeriods]int
	opening, capacity                       [2]int
	unit, setup, holdAtPlant, holdAtStore   [2]int
	van, truck, perUnitOnVan, order, onLane int
}

const workshopPeriods = 5

func drawWorkshop(seed uint64) (w workshop) {
	r := rand.New(rand.NewPCG(seed, 3))
	for i := range 2 {
		for t := range workshopPeriods {
			w.demand[i][t] = r.IntN(3)
		}
		w.opening[i], w.capacity[i] = 2+r.IntN(2), 2+r.IntN(3)
		w.unit[i], w.setup[i], w.holdAtPlant[i], w.holdAtStore[i] = 1+r.IntN(3), r.IntN(25), 1+r.IntN(4), 1+r.IntN(4)
	}
	w.van, w.truck, w.perUnitOnVan, w.onLane = 1+r.IntN(6), 5+r.IntN(12), r.IntN(3), r.IntN(2)
	w.order = r.IntN(8)
	return w
}

func (w workshop) scenario() string {
	text := fmt.Sprintf(`version: 1
periods: %d
items: [{name: a}, {name: b}]
vehicles: [{name: van, capacity: 2, fixed_cost: %d, unit_cost: %d}, {name: truck, capacity: 5, fixed_cost: %d}]
lanes: [{from: plant, to: store, holding_cost: %d}]
nodes:
  - name: plant
    role: rmp
    lines: [{makes: [{item: a, capacity: %d, unit_cost: %d, setup_cost: %d}, {item: b, capacity: %d, unit_cost: %d, setup_cost: %d}]}]
    stock: [{item: a, holding_cost: %d}, {item: b, holding_cost: %d}]
  - name: store
    role: retailer
    stock:
`, workshopPeriods, w.van, w.perUnitOnVan, w.truck, w.onLane,
		w.capacity[0], w.unit[0], w.setup[0], w.capacity[1], w.unit[1], w.setup[1], w.holdAtPlant[0], w.holdAtPlant[1])
	for i, item := range []string{"a", "b"} {
		d := w.demand[i]
		text += fmt.Sprintf("      - {item: %s, initial: %d, holding_cost: %d, order_cost: %d, demand: {type: series, values: [%d, %d, %d, %d, %d]}}\n",
			item, w.opening[i], w.holdAtStore[i], w.order, d[0], d[1], d[2], d[3], d[4])
	}
	return text
}

type workshopState struct {
	plant, store [2]int
	lastMade     int // -1 after an idle period
}

// optimum is infinite if there is no plan; it then also returns the first period that no plan gets through.
func (w workshop) optimum() (cost float64, stuck int) {
	best := map[workshopState]int{{store: w.opening, lastMade: -1}: 0}
	for t := range workshopPeriods {
		next := map[workshopState]int{}
		for state, cost := range best {
			if state, cost, ok := w.sell(state, cost, t); ok {
				w.make(state, cost, next)
			}
		}
		if best = next; len(best) == 0 {
			return math.Inf(1), t + 1
		}
	}
	cost = math.Inf(1)
	for _, total := range best {
		cost = min(cost, float64(total))
	}
	return cost, 0
}

func (w workshop) sell(s workshopState, cost, t int) (workshopState, int, bool) {
	for i := range 2 {
		s.store[i] -= w.demand[i][t]
		cost += w.holdAtStore[i] * s.store[i]
	}
	return s, cost, min(s.store[0], s.store[1]) >= 0
}

func (w workshop) make(s workshopState, cost int, next map[workshopState]int) {
	w.ship(workshopState{s.plant, s.store, -1}, cost, next)
	for i := range 2 {
		for quantity := 1; quantity <= w.capacity[i]; quantity++ {
			after, spent := s, cost+quantity*w.unit[i]
			if after.plant[i], after.lastMade = s.plant[i]+quantity, i; s.lastMade != i {
				spent += w.setup[i]
			}
			w.ship(after, spent, next)
		}
	}
}

func (w workshop) ship(s workshopState, cost int, next map[workshopState]int) {
	for a := range s.plant[0] + 1 {
		for b := range s.plant[1] + 1 {
			after := workshopState{[2]int{s.plant[0] - a, s.plant[1] - b}, [2]int{s.store[0] + a, s.store[1] + b}, s.lastMade}
			total := cost + w.haul(a+b) + w.onLane*(a+b) + w.order*(min(a, 1)+min(b, 1)) + w.holdAtPlant[0]*after.plant[0] + w.holdAtPlant[1]*after.plant[1]
			if known, ok := next[after]; !ok || total < known {
				next[after] = total
			}
		}
	}
}

func (w workshop) haul(units int) int {
	cheapest := math.MaxInt
	for byVan := range units + 1 {
		cheapest = min(cheapest, (byVan+1)/2*w.van+byVan*w.perUnitOnVan+(units-byVan+4)/5*w.truck)
	}
	return cheapest
}

func TestSmallCasesMatchEnumeration(t *testing.T) {
	forEachSolver(t, func(t *testing.T, solver string) {
		for seed := range uint64(12) {
			w := drawWorkshop(seed)
			if seed%4 == 3 {
				w.demand[seed/4%2][2+seed/4] += 7 // more than the line can make in time
			}
			want, stuck := w.optimum()
			result, err := solveText(t, w.scenario(), solver)
			if infeasible, ok := errors.AsType[*InfeasibleError](err); ok && infeasible.Period == stuck {
				continue
			}
			if err != nil || !result.Optimal || !near(result.PlanCost, want) || stuck > 0 {
				t.Errorf("got %+v, %v; enumeration gives %g, or is stuck in period %d, for\n%s", result, err, want, stuck, w.scenario())
			}
		}
	})
}
