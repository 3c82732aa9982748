package tune

import (
	"math"

	"github.com/scsim/scsim/sim/scenario"
)

const mostDials = 3

// A dial is a policy's number that is not a quantity of stock.
type dial struct {
	// usual is where a search that ignores the user's numbers starts.
	least, usual, most float64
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
		// A forecast that never learned would be a fixed level that knows the true mean, so it must learn a little.
		if policy.Window == 0 {
			dials = append(dials, optionalDial(smoothing, 0, dial{least: 0.02, usual: 0.1, most: 1}))
		} else {
			dials = append(dials, dial{
				least: 1, usual: 20, most: 100, notches: 1,
				get: func(p *scenario.Policy) float64 { return float64(p.Window) },
				set: func(p *scenario.Policy, window float64) { p.Window = int(window) },
			})
		}
		if policy.Horizon != nil {
			horizon := func(p *scenario.Policy) **float64 { return &p.Horizon }
			given := *policy.Horizon
			dials = append(dials, optionalDial(horizon, 0, dial{least: 1, usual: given, most: 2 * (given + 1), addsFlow: true}))
		}
	case scenario.Sterman:
		stock := func(p *scenario.Policy) **float64 { return &p.StockWeight }
		supplyLine := func(p *scenario.Policy) **float64 { return &p.SupplyLineWeight }
		dials = []dial{
			optionalDial(smoothing, 0, dial{usual: 0.1, most: 1}),
			optionalDial(stock, 1, dial{least: 0.05, usual: 1, most: 1}),
			optionalDial(supplyLine, 1, dial{usual: 1, most: 1}),
		}
	}
	return dials
}

// optionalDial ties a dial to a key that may be left out. The key stays out while it has its default.
func optionalDial(key func(*scenario.Policy) **float64, byDefault float64, d dial) dial {
	d.notches = 100
	d.get = func(p *scenario.Policy) float64 { return valueOr(*key(p), byDefault) }
	d.set = func(p *scenario.Policy, value float64) {
		if field := key(p); *field != nil {
			**field = value
		} else if value != byDefault {
			*field = new(value)
		}
	}
	return d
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
