package experiments

import (
	"fmt"
	"reflect"

	"github.com/scsim/scsim/sim/scenario"
)

// idleLevels warns of neighbouring levels that give the same scenario in every cell and variant,
// as when scaling rounds a lead time back to what it was, or a later change replaces a whole policy.
func (p *Plan) idleLevels() (warnings []string) {
	stride := p.cells
	for f, factor := range p.design.Factors {
		stride /= len(factor.Levels)
		for l := 1; l < len(factor.Levels); l++ {
			if !p.stepMatters(f, l, stride) {
				warnings = append(warnings, fmt.Sprintf("the levels `%s` and `%s` of `%s` give the same scenario, so any difference between them is chance",
					factor.LevelName(l-1), factor.LevelName(l), factor.Name))
				break
			}
		}
	}
	return warnings
}

// stepMatters reports whether going up to a level changes some scenario. The level below is stride cells back.
func (p *Plan) stepMatters(factor, level, stride int) bool {
	if p.levels[factor][level].isRandom() || p.levels[factor][level-1].isRandom() {
		return true // two ranges can draw the same whole number
	}
	for cell := range p.cells {
		if cell/stride%len(p.levels[factor]) != level {
			continue
		}
		for v := range p.variants {
			if !reflect.DeepEqual(p.sample(cell-stride, v), p.sample(cell, v)) {
				return true
			}
		}
	}
	return false
}

// sample returns the scenario of a checked cell, drawn from a seed that is the same for all.
func (p *Plan) sample(cell, variant int) *scenario.Scenario {
	in, _ := p.design.instance(p.changes(cell, variant))
	in.become(p.design.Seed)
	return in.scenario
}
