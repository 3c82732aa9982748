package validate

import (
	"fmt"
	"math"

	"github.com/scsim/scsim/models/seliaman"
	"github.com/scsim/scsim/sim/scenario"
)

const aboutSeliaman = `Each producer buys the materials of a whole lot, makes the lot, and ships at the promised time, when it is done.
Demand is gamma, since a normal cut at zero would inflate it over such short periods.

The model has every retailer start every cycle with the mean demand of a cycle, yet costs the producers as if
demand never varied: nobody pays for the difference. Here a free buffer below each manufacturer takes it up.
It places a standing order for the mean, so if you change a demand, change its ` + "`expected`" + ` too.`

// mostCV is the variability of a cycle's demand up to which equation 1 is judged.
const mostCV = 0.1

// Seliaman returns the case of Seliaman and Ahmad's policy of integer multipliers.
func Seliaman(p seliaman.Parameters, o Options) (*Case, error) {
	solution, err := seliaman.Solve(p)
	if err != nil {
		return nil, err
	}
	plan := seliamanPlan(p, solution.Multipliers)
	c, err := plan.cut(o)
	if err != nil {
		return nil, err
	}
	b := seliamanBuilder{p: p, best: solution.Multipliers, calendar: c, names: namer{}}
	return plan.newCase(seliaman.Name, "Seliaman & Ahmad 2008", aboutSeliaman, c, b.build(plan.span))
}

// seliamanPlan counts on the order of the nodes: the outside source, then the stages from the top, then the buffers.
func seliamanPlan(p seliaman.Parameters, best seliaman.Policy) plan {
	k1, k2 := best.SupplierMultiplier, best.ManufacturerMultiplier
	plan := plan{interval: best.Retailers.Cycle, span: k1 * k2, total: best.Cost.Total}
	nodes := node(0)
	addProducers := func(name string, firms []seliaman.Producer, stage seliaman.Stage, intervals int) {
		nodes = span{nodes.end, nodes.end + len(firms)}
		waiting := 0.0
		for i, f := range firms {
			waiting += stage.Firms[i].Demand * (f.MaterialHoldingCost + f.HoldingCost)
			plan.keepIdle(intervals, stage.Firms[i].Demand/f.ProductionRate)
		}
		plan.costs = append(plan.costs,
			stageCost{name: name + " holding", theory: stage.Cost.Holding, waiting: waiting, booked: nodes.holding},
			stageCost{name: name + " setups", theory: stage.Cost.Fixed, booked: nodes.fixed})
	}
	addProducers("suppliers", p.Suppliers, best.Suppliers, k1*k2)
	addProducers("manufacturers", p.Manufacturers, best.Manufacturers, k2)

	nodes = span{nodes.end, nodes.end + len(p.Retailers)}
	waiting, approximate, cost := 0.0, "", best.Retailers.Cost
	for _, r := range p.Retailers {
		waiting += r.Demand * r.HoldingCost
	}
	if best.CV > mostCV {
		approximate = fmt.Sprintf("Seliaman and Ahmad's equation 1 is an approximation, and is judged only up to a CV of %g over a cycle. Here it is %.3g.", mostCV, best.CV)
	}
	plan.costs = append(plan.costs,
		stageCost{name: "retailers holding", theory: cost.Holding, waiting: waiting, booked: nodes.holding, approximate: approximate},
		stageCost{name: "retailers orders", theory: cost.Fixed, booked: nodes.fixed, approximate: approximate})
	if approximate != "" {
		plan.costs = append(plan.costs, stageCost{name: "retailers shortage", theory: cost.Shortage, booked: nodes.shortage, approximate: approximate})
	}
	return plan
}

// intervalsToAverage is how many of the retailers' cycles bring the standard error of their holding cost
// down to 0.15 of its tolerance. Over one cycle a retailer's mean stock has a third of the variance of its demand.
// A CV that is past judging counts as the largest that is not.
func intervalsToAverage(p seliaman.Parameters, best seliaman.Policy) float64 {
	cycle, variance := best.Retailers.Cycle, 0.0
	for _, r := range p.Retailers {
		sd := r.HoldingCost * min(math.Sqrt(r.Variance*cycle), mostCV*r.Demand*cycle)
		variance += sd * sd / 3
	}
	wanted := 0.15 * allowance(best.Retailers.Cost.Holding, best.Cost.Total)
	return min(variance/(wanted*wanted), 6000)
}

const (
	rawMaterial = "raw material"
	component   = "component"
	product     = "product"
)

type seliamanBuilder struct {
	p    seliaman.Parameters
	best seliaman.Policy
	calendar
	names namer
	s     *scenario.Scenario
}

// A maker is a producer's node, and how long after an order its lot is done.
type maker struct {
	node     string
	promised int
}

func (b *seliamanBuilder) build(span int) *scenario.Scenario {
	// Within two of the longest cycles the first lot has come down through both stages.
	cycle := span * b.periods
	cycles := max(measuredCycles, int(math.Ceil(max(100, intervalsToAverage(b.p, b.best))/float64(span))))
	b.s = newScenario("Suppliers, manufacturers and retailers with integer multipliers", 2*cycle, cycles*cycle)
	b.s.Items = []scenario.Item{
		{Name: rawMaterial},
		{Name: component, BOM: scenario.Amounts{{Name: rawMaterial, Value: 1}}},
		{Name: product, BOM: scenario.Amounts{{Name: component, Value: 1}}},
	}
	outside := outsideSupplier(b.names.unique("outside source"), rawMaterial)
	b.s.Nodes = []scenario.Node{outside}
	suppliers := b.addProducers(b.p.Suppliers, b.best.Suppliers, map[string]maker{"": {node: outside.Name}}, scenario.RMP, rawMaterial, component)
	manufacturers := b.addProducers(b.p.Manufacturers, b.best.Manufacturers, suppliers, scenario.Facility, component, product)
	buffers := map[string]string{}
	for _, m := range b.p.Manufacturers {
		buffers[m.Name] = b.names.unique(m.Name + " buffer")
	}
	variances := b.addRetailers(buffers)
	for _, m := range b.best.Manufacturers.Firms {
		b.addBuffer(buffers[m.Name], manufacturers[m.Name], m.Demand, variances[m.Name])
	}
	return b.s
}

// addProducers adds a stage whose firms turn a material from their sources into an item.
func (b *seliamanBuilder) addProducers(firms []seliaman.Producer, stage seliaman.Stage, sources map[string]maker, role scenario.Role, material, item string) map[string]maker {
	makers := map[string]maker{}
	for i, f := range firms {
		name, source := b.names.unique(f.Name), sources[stage.Firms[i].Source]
		lot, capacity := stage.Firms[i].Quantity, f.ProductionRate*b.years
		b.s.Nodes = append(b.s.Nodes, scenario.Node{Name: name, Role: role, Lines: oneLine(item, capacity, f.SetupCost), Stock: []scenario.Stock{
			{Item: material, HoldingCost: f.MaterialHoldingCost * b.years, Policy: asNeeded(lot)},
			{Item: item, HoldingCost: f.HoldingCost * b.years, Batch: scenario.Batch{Size: lot}},
		}})
		b.s.Lanes = append(b.s.Lanes, scenario.Lane{From: source.node, To: name, PromisedTime: source.promised})
		makers[f.Name] = maker{node: name, promised: source.promised + runPeriods(lot, capacity)}
	}
	return makers
}

// addRetailers returns the yearly variance of the demand below each manufacturer.
func (b *seliamanBuilder) addRetailers(buffers map[string]string) map[string]float64 {
	variances := map[string]float64{}
	for i, r := range b.p.Retailers {
		name, firm := b.names.unique(r.Name), b.best.Retailers.Firms[i]
		demand := constant(r.Demand * b.years)
		if r.Variance > 0 {
			demand.Type, demand.SD = scenario.Gamma, new(math.Sqrt(r.Variance*b.years))
		}
		b.s.Nodes = append(b.s.Nodes, scenario.Node{Name: name, Role: scenario.Retailer, Stock: []scenario.Stock{{
			Item: product, HoldingCost: r.HoldingCost * b.years, ShortageCost: r.ShortageCost * b.years, Demand: demand, Policy: upTo(firm.Quantity),
		}}})
		b.s.Lanes = append(b.s.Lanes, scenario.Lane{From: buffers[firm.Source], To: name, Review: every(b.periods, b.periods), OrderCost: flat(r.OrderCost)})
		variances[firm.Source] += r.Variance
	}
	return variances
}

// addBuffer opens it with the demand up to its second delivery, and ten standard deviations of the whole run's.
// Sterman's rule, with no weight on stock and no smoothing, is a standing order.
func (b *seliamanBuilder) addBuffer(name string, source maker, demand, variance float64) {
	opening := demand*b.years*float64(source.promised+b.periods+1) + 10*math.Sqrt(variance*b.years*float64(b.s.Periods))
	standing := &scenario.Policy{
		Type: scenario.Sterman, Level: scenario.FixedLevel(0), Expected: new(demand * b.best.Retailers.Cycle), Smoothing: new(0.0), StockWeight: new(0.0),
	}
	b.s.Nodes = append(b.s.Nodes, scenario.Node{Name: name, Role: scenario.Warehouse, Stock: []scenario.Stock{{Item: product, Initial: &opening, Policy: standing}}})
	b.s.Lanes = append(b.s.Lanes, scenario.Lane{From: source.node, To: name, Review: every(b.periods, 1), PromisedTime: source.promised})
}
