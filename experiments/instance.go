package experiments

import (
	"reflect"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/demand"
	"github.com/scsim/scsim/sim/scenario"
)

// An instance is the scenario of one cell under one variant, which it turns into each case in place.
type instance struct {
	scenario *scenario.Scenario
	drawing  *drawing // nil unless the design has a network
	editors  []*editor
	// drawsChanges is set where a change has a range.
	drawsChanges bool
	// drawsNetwork is set where the network has one.
	drawsNetwork bool
}

// instance makes the changes to the network first, since the scenario is drawn from it.
func (d *Design) instance(changes []*change) (*instance, fault.List) {
	in := &instance{}
	var faults fault.List
	if d.Network == nil {
		in.scenario = d.Scenario.Clone()
	} else {
		network, faults := d.changedNetwork(changes)
		if len(faults) > 0 {
			return nil, faults
		}
		in.drawing, in.drawsNetwork = newDrawing(network), holdsRange(reflect.ValueOf(*network))
		in.drawing.draw(0) // so that there are numbers to scale
		in.scenario = in.drawing.scenario
	}
	for _, c := range changes {
		switch {
		case !c.parameter.inNetwork():
			e, misses := c.applyToScenario(in.scenario, new(demand.Stream))
			in.editors, faults = append(in.editors, e), append(faults, misses...)
			in.drawsChanges = in.drawsChanges || c.isRandom()
		case d.Network == nil:
			faults.Add(c.key+"."+c.verb(), "this design starts from a scenario, and has no `network`", "name a parameter of the scenario")
		}
	}
	return in, faults
}

func (d *Design) changedNetwork(changes []*change) (*Network, fault.List) {
	network := clone(d.Network)
	var faults fault.List
	for _, c := range changes {
		if c.parameter.inNetwork() {
			faults = append(faults, c.applyToNetwork(network)...)
		}
	}
	if len(faults) == 0 {
		faults = blame(network.check(), changes, true)
	}
	return network, faults
}

// effort returns the stock points × periods of one run.
func (in *instance) effort() float64 {
	rows := 0
	for _, node := range in.scenario.Nodes {
		rows += len(node.Stock)
	}
	return float64(rows) * float64(in.scenario.Periods)
}

// isRandom reports whether cases differ in more than their seed.
func (in *instance) isRandom() bool { return in.drawing != nil || in.drawsChanges }

// hasChance reports whether two cases can have different results.
func (in *instance) hasChance() bool {
	return in.drawsNetwork || in.drawsChanges || in.scenario.Random()
}

// holdsRange reports whether some Range within v is more than one number.
func holdsRange(v reflect.Value) bool {
	if r, ok := v.Interface().(Range); ok {
		return r.Low != r.High
	}
	var parts []reflect.Value
	for i := 0; v.Kind() == reflect.Struct && i < v.NumField(); i++ {
		parts = append(parts, v.Field(i))
	}
	for i := 0; v.Kind() == reflect.Slice && i < v.Len(); i++ {
		parts = append(parts, v.Index(i))
	}
	return slices.ContainsFunc(parts, holdsRange)
}

// become makes the scenario that of the case with this seed, whichever case it was before.
func (in *instance) become(seed uint64) {
	in.scenario.Seed = seed
	if !in.isRandom() {
		return
	}
	for _, e := range slices.Backward(in.editors) {
		for _, edit := range slices.Backward(e.edits) {
			edit.undo()
		}
	}
	if in.drawing != nil {
		in.drawing.draw(seed)
	}
	for _, e := range in.editors {
		e.random.Seed(seed, 0, e.stream)
		for _, edit := range e.edits {
			edit.do()
		}
	}
}
