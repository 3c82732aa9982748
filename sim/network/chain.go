package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
	"github.com/scsim/scsim/sim/history"
)

// A chain is the two tables, and what follows from them.
type chain struct {
	options    Options
	period     periodLength
	stagesFile string

	stages []*stage // in file order
	byName map[string]*stage
	arcs   []*arc
	// downstream lists each stage after all that supply it.
	downstream []*stage

	understood, warnings, disagreeing []string
}

type stage struct {
	name            string
	output          string // what the item is called, where the stage buys or makes it
	line            int
	cost            float64
	time            stageTime
	mean, sd        float64
	serviceLevel    float64
	sales           []float64 // past demand, which replaces a distribution
	inputs, outputs []*arc

	// value is the cost of one unit of output: the stage's own and that of all its inputs.
	value float64
	// The demand per period for the stage's output, its own and that of all below it.
	flow, flowVariance float64
	// target is the highest service level at or below the stage.
	target float64
	// makes is set where the output is a new item; item is the stage that bought or made the output.
	makes bool
	item  *stage
	place int // in downstream
}

type arc struct {
	from, to *stage
	quantity float64 // of the input in one unit of output
	line     int
}

func (s *stage) hasDemand() bool { return s.mean > 0 }

// sortStages fills in downstream, or reports a cycle.
func (c *chain) sortStages(arcs *table) {
	waiting := map[*stage]int{}
	for _, s := range c.stages {
		if waiting[s] = len(s.inputs); len(s.inputs) == 0 {
			c.downstream = append(c.downstream, s)
		}
	}
	for i := 0; i < len(c.downstream); i++ {
		c.downstream[i].place = i
		for _, a := range c.downstream[i].outputs {
			if waiting[a.to]--; waiting[a.to] == 0 {
				c.downstream = append(c.downstream, a.to)
			}
		}
	}
	stuck := slices.IndexFunc(c.stages, func(s *stage) bool { return waiting[s] > 0 })
	if stuck < 0 {
		return
	}
	// Going up from a stage that was never reached must come round to some stage again.
	var path []string
	var last *arc
	seenAt := map[*stage]int{}
	s := c.stages[stuck]
	for seen := false; !seen; _, seen = seenAt[s] {
		seenAt[s], path = len(path), append(path, s.name)
		last = s.inputs[slices.IndexFunc(s.inputs, func(a *arc) bool { return waiting[a.from] > 0 })]
		s = last.from
	}
	cycle := path[seenAt[s]:]
	slices.Reverse(cycle)
	arcs.failAt(sheet.Row{Line: last.line}, -1, "the arcs form a cycle through "+sheet.QuoteAll(cycle), "remove or turn round one of them")
}

// takeHistory gives each stage the sum of the series that are named after it, as their node or else as their item.
func (c *chain) takeHistory() error {
	h := c.options.Demand
	if h == nil {
		return nil
	}
	if h.Period != c.period.name && h.Period != "period" {
		return fault.Fault{Problem: fmt.Sprintf("the sales are by the %s, and the network by the %s", h.Period, c.period.name),
			Remedy: "set `--period` to what the tables are counted in, and add the sales up to it with `scsim import demand --period`"}
	}
	nameOf := func(s history.Series) string { return s.Item }
	if slices.ContainsFunc(h.Series, func(s history.Series) bool { return c.byName[s.Node] != nil }) {
		nameOf = func(s history.Series) string { return s.Node }
	}
	var strangers []string
	for _, series := range h.Series {
		s := c.byName[nameOf(series)]
		if s == nil {
			strangers = append(strangers, strings.TrimSpace(series.Node+" "+series.Item))
			continue
		}
		if s.sales == nil {
			s.sales = make([]float64, h.Periods())
		}
		if series.Total() < 0 {
			continue // its returns cancel all its sales
		}
		for period, value := range series.Values {
			s.sales[period] += value
		}
	}
	if len(strangers) == len(h.Series) {
		return fault.Fault{File: c.stagesFile, Problem: "no stage has the name of a node or an item of the sales: " + sheet.QuoteAll(strangers), Remedy: "spell them alike"}
	}
	c.warnOf(strangers, "sales that are named after no stage are left out")
	for _, s := range c.stages {
		if s.sales != nil {
			if s.mean, s.sd = stat.MeanStdDev(s.sales, nil); len(s.sales) == 1 {
				s.sd = 0
			}
		}
	}
	return nil
}

func (c *chain) checkDemand() error {
	if !slices.ContainsFunc(c.stages, (*stage).hasDemand) {
		return fault.Fault{File: c.stagesFile, Problem: "no stage has demand", Remedy: "give each stage that serves customers a `mean demand`"}
	}
	var idle []string
	turned := true
	for _, s := range c.stages {
		if len(s.outputs) == 0 && !s.hasDemand() {
			idle = append(idle, s.name)
		}
		turned = turned && (!s.hasDemand() || len(s.inputs) == 0 && len(s.outputs) > 0)
	}
	if turned {
		return fault.Fault{File: c.stagesFile, Problem: "every stage with demand is at the top of the chain", Remedy: "make each arc run from a supplier to its customer"}
	}
	c.warnOf(idle, "stages that have no demand and supply no other stay idle")
	return nil
}

func (c *chain) passValuesDown() {
	for _, s := range c.downstream {
		s.value = s.cost
		for _, a := range s.inputs {
			s.value += a.quantity * a.from.value
		}
	}
}

// passDemandUp takes the demand of different stages to be independent. One stage's demand may reach another by
// several paths, which move together: with u units there for each unit sold, it adds u × mean, and u² × variance.
func (c *chain) passDemandUp() {
	units := make([]float64, len(c.downstream))
	for _, seller := range c.downstream {
		if !seller.hasDemand() {
			continue
		}
		seller.serviceLevel = cmp.Or(seller.serviceLevel, c.options.ServiceLevel)
		units[seller.place] = 1
		for place := seller.place; place >= 0; place-- {
			u := units[place]
			if u == 0 {
				continue
			}
			s := c.downstream[place]
			units[place] = 0
			s.flow, s.flowVariance = s.flow+u*seller.mean, s.flowVariance+u*u*seller.sd*seller.sd
			s.target = max(s.target, seller.serviceLevel)
			for _, a := range s.inputs {
				units[a.from.place] += u * a.quantity
			}
		}
	}
}

// chooseItems lets a stage with one input pass that item on. Any other makes a new item,
// as does one whose output would else be mistaken for another input of the same stage.
func (c *chain) chooseItems() {
	name := func() {
		for _, s := range c.downstream {
			if s.item = s; len(s.inputs) == 1 && !s.makes {
				s.item = s.inputs[0].from.item
			}
		}
	}
	for _, s := range c.stages {
		s.makes = len(s.inputs) > 1 || len(s.inputs) == 1 && s.inputs[0].quantity != 1
	}
	name()
	for _, s := range c.stages {
		senders := map[*stage]int{}
		for _, a := range s.inputs {
			senders[a.from.item]++
		}
		for _, a := range s.inputs {
			a.from.makes = a.from.makes || senders[a.from.item] > 1 && a.from.item != a.from
		}
	}
	name()
	c.nameItems()
}

// nameItems calls an item after its stage, unless the table gives it a name that nothing else has.
func (c *chain) nameItems() {
	uses := map[string]int{}
	for _, s := range c.stages {
		if s.item == s {
			uses[s.output]++
		}
	}
	for _, s := range c.stages {
		if s.output == "" || uses[s.output] > 1 || c.byName[s.output] != nil || len(s.output) > longestName {
			s.output = s.name
		}
	}
}
