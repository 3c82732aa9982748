package agents

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// A Replay takes a chain's decisions from a plan. The chain still sells, moves the stock and keeps the books.
type Replay struct {
	*Chain
	tolerance float64
	// handled is the most that each point has held or been asked for, which its rounding error scales with.
	handled    []float64
	mostOfAll  float64
	reserved   []float64 // by point: materials set aside for this period's runs
	lineIsBusy []bool
}

// NewReplay returns the replay of a chain that has just been Reset.
func NewReplay(c *Chain, tolerance float64) *Replay {
	return &Replay{
		Chain: c, tolerance: tolerance,
		handled: make([]float64, len(c.points)), reserved: make([]float64, len(c.points)), lineIsBusy: make([]bool, len(c.lines)),
	}
}

// Follow stands in for Decide and Ship.
func (r *Replay) Follow(plan *records.PlannedPeriod) error {
	if offsetInBlock(r.period) == 0 {
		r.drawDemand()
	}
	for i := range r.points {
		if p := &r.points[i]; !p.isSupplier() {
			r.note(p, p.onHand)
		}
	}
	// Lines have the first call on a material: its customers can still be served from what comes later in the period.
	if err := r.reserveMaterials(plan.Runs); err != nil {
		return err
	}
	r.sellAll()
	r.runLines(plan.Runs)
	if err := r.placePlannedOrders(plan.Orders); err != nil {
		return err
	}
	return r.shipPlanned(plan)
}

func (r *Replay) note(p *point, quantity float64) {
	r.handled[p.index] = max(r.handled[p.index], quantity)
	r.mostOfAll = max(r.mostOfAll, quantity)
}

// slack is the rounding error that a plan is allowed in one of a point's quantities.
func (r *Replay) slack(p *point, quantity float64) float64 {
	r.note(p, quantity)
	return r.tolerance * max(r.handled[p.index], min(1, r.mostOfAll))
}

// topUp reports whether a point has a quantity, and makes up a lack that is only rounding error.
func (r *Replay) topUp(p *point, quantity float64) bool {
	if quantity > p.onHand+r.slack(p, quantity) {
		return false
	}
	p.onHand = max(p.onHand, quantity)
	return true
}

func (r *Replay) nameOf(p *point) string {
	at := &r.layout.Points[p.index]
	return fmt.Sprintf("%q at %q", r.scenario.Items[at.Item].Name, r.scenario.Nodes[at.Node].Name)
}

func isQuantity(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }

// recipeOf returns nil if there is no such line, or it does not make the item.
func (r *Replay) recipeOf(run records.PlannedRun) *recipe {
	if run.Line < 0 || run.Line >= len(r.lines) {
		return nil
	}
	if i := slices.Index(r.layout.Lines[run.Line].Makes, run.Point); i >= 0 {
		return &r.lines[run.Line].recipes[i]
	}
	return nil
}

func (r *Replay) reserveMaterials(runs []records.PlannedRun) error {
	clear(r.lineIsBusy)
	for _, run := range runs {
		recipe := r.recipeOf(run)
		if recipe == nil || !isQuantity(run.Quantity) {
			return fmt.Errorf("the scenario has no place for the run %+v", run)
		}
		if err := r.reserveFor(recipe, run.Quantity); err != nil {
			return fmt.Errorf("line %d cannot make %g of %s: %w", r.layout.Lines[run.Line].Row+1, run.Quantity, r.nameOf(recipe.product), err)
		}
	}
	return nil
}

func (r *Replay) reserveFor(recipe *recipe, quantity float64) error {
	switch {
	case r.lineIsBusy[recipe.line.index]:
		return errors.New("it has another run in this period")
	case recipe.line.down || recipe.product.down:
		return errors.New("it is down")
	case quantity > recipe.capacity*(1+r.tolerance):
		return fmt.Errorf("its capacity is %g", recipe.capacity)
	}
	r.lineIsBusy[recipe.line.index] = true
	for _, m := range recipe.product.materials {
		need := quantity * m.perUnit
		if !r.topUp(m.point, need) {
			return fmt.Errorf("it needs %g of %s, which has %g", need, r.nameOf(m.point), m.point.onHand)
		}
		r.reserved[m.point.index] += m.point.take(need)
	}
	return nil
}

func (r *Replay) sellAll() {
	demand := 0.0
	for i := range r.echelons {
		e := &r.echelons[i]
		for _, p := range e.sellers {
			r.topUp(p, p.demandIn(r.period))
		}
		demand += r.consumeDemand(e)
	}
	r.demand.add(demand)
}

func (r *Replay) runLines(runs []records.PlannedRun) {
	for i, quantity := range r.reserved {
		if quantity > 0 {
			r.points[i].add(quantity)
		}
	}
	clear(r.reserved)
	for i := range r.lines {
		if !r.lineIsBusy[i] {
			r.lines[i].running = nil
		}
	}
	for _, run := range runs {
		recipe := r.recipeOf(run)
		if r.log != nil {
			module := r.agents[r.layout.Lines[run.Line].Node].module(records.ConsumeMaterials)
			r.log.run(records.Run{
				During: during(module), Point: run.Point, Line: run.Line, Left: run.Quantity,
				Capacity: recipe.capacity, Made: run.Quantity, ShortOf: scenario.None, Setup: recipe.line.running != recipe,
			})
		}
		recipe.make(run.Quantity, r.period)
		r.note(recipe.product, recipe.product.onHand)
	}
}

// buyerAt returns nil if there is no such stock point, or it buys nothing.
func (r *Replay) buyerAt(index int) *point {
	if index < 0 || index >= len(r.points) || r.points[index].source == nil {
		return nil
	}
	return &r.points[index]
}

func (r *Replay) placePlannedOrders(orders []records.PlannedOrder) error {
	totals := make([]float64, len(r.echelons))
	for _, order := range orders {
		p := r.buyerAt(order.Point)
		switch {
		case p == nil || !isQuantity(order.Quantity):
			return fmt.Errorf("the scenario has no place for the order %+v", order)
		case p.down:
			return fmt.Errorf("%s cannot order: its node is down", r.nameOf(p))
		}
		slack := r.slack(p, order.Quantity)
		if p.lots.Round(max(0, order.Quantity-slack)) > order.Quantity+slack || p.lots.WholeUnits && math.Abs(math.Remainder(order.Quantity, 1)) > slack {
			return fmt.Errorf("%s cannot order %g: that breaks its min_order, pack_size or whole_units", r.nameOf(p), order.Quantity)
		}
		if r.log != nil {
			r.log.Points[p.index].Ordered += order.Quantity
		}
		r.order(p, order.Quantity)
		totals[r.layout.Nodes[r.layout.Points[p.index].Node].Echelon-1] += order.Quantity
	}
	for i := range r.echelons {
		r.takeOrders(&r.echelons[i])
		r.echelons[i].orders.add(totals[i])
	}
	return nil
}
