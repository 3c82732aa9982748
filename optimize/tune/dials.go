package tune

import (
	"math"

	"github.com/scsim/scsim/sim/scenario"
)

const mostDials = 3

// A dial is a policy's number that is not a quantity of stock.
type dial struct {
	least, most float64
	// notches is how many settings it has between one whole number and the next.
	notches float64
	get     func(*scenario.Policy) float64
	set     func(*scenario.Policy, float64)
	// addsFlow is set where each unit of the dial adds one period's flow to the level.
	addsFlow bool
}

func dialsOf(policy *scenario.Policy) (dials []dial) {
	smoothing := func(p *scenario.Policy) **float64 { return &p.Smoothing }
	switch policy.Type {
	case scenario.Forecast:
		// A forecast that never learns would pass for a fixed level at the true mean, so it keeps a little memory loss.
		if policy.Window == 0 {
			dials = append(dials, optionalDial(smoothing, 0, 0.02, 1))
		} else {
			dials = append(dials, dial{
				least: 1, most: 100, notches: 1,
				get: func(p *scenario.Policy) float64 { return float64(p.Window) },
				set: func(p *scenario.Policy, window float64) { p.Window = int(window) },
			})
		}
		if policy.Horizon != nil {
			horizon := optionalDial(func(p *scenario.Policy) **float64 { return &p.Horizon }, 0, 1, 2**policy.Horizon+2)
			horizon.addsFlow = true
			dials = append(dials, horizon)
		}
	case scenario.Sterman:
		dials = []dial{
			optionalDial(smoothing, 0, 0, 1),
			optionalDial(func(p *scenario.Policy) **float64 { return &p.StockWeight }, 1, 0.05, 1),
			optionalDial(func(p *scenario.Policy) **float64 { return &p.SupplyLineWeight }, 1, 0, 1),
		}
	}
	return dials
}

// optionalDial is a dial for a key that may be left out. It stays out while it has its default.
func optionalDial(key func(*scenario.Policy) **float64, byDefault, least, most float64) dial {
	return dial{
		least: least, most: most, notches: 100,
		get: func(p *scenario.Policy) float64 { return valueOr(*key(p), byDefault) },
		set: func(p *scenario.Policy, value float64) {
			if field := key(p); *field != nil {
				**field = value
			} else if value != byDefault {
				*field = new(value)
			}
		},
	}
}

// turnDial moves a stock point's nth dial by a share of its range, and by at least a notch.
func (s *space) turnDial(d *design, i, nth int, share float64) {
	dial, value := &s.points[i].dials[nth], &d.stock[i].dials[nth]
	step := math.Copysign(max(math.Abs(share)*(dial.most-dial.least), 1/dial.notches), share)
	before := *value
	*value = min(max(dial.least, math.Round((before+step)*dial.notches)/dial.notches), dial.most)
	if dial.addsFlow {
		d.stock[i].level += math.Round((before - *value) * s.points[i].mean)
	}
}
