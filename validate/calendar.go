package validate

import (
	"fmt"
	"math"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// Options say how a closed-form model's continuous time is cut into periods.
type Options struct {
	// PeriodsPerCycle is how many periods lie between two of the retailers' orders.
	// 0 takes enough for the cutting to use about a quarter of each tolerance.
	PeriodsPerCycle int
}

const (
	// FewestPeriodsPerCycle leaves room for an order, a run and an idle period.
	FewestPeriodsPerCycle = 4
	// longestCycle, in periods, is the longest that a scenario may hold.
	longestCycle = 1_000_000
	// mostWork, in periods times stock points, is about a minute's.
	mostWork = 4e9
)

// A stageCost is one of a model's yearly costs, and where the engine books it.
type stageCost struct {
	name   string
	theory float64
	// waiting is what a holding cost would rise by if every unit stayed a year longer: Σ h·D.
	waiting     float64
	booked      func(records.Result) float64
	approximate string
}

// allowance is 1% of a cost, or 0.01% of the chain's total if that is more.
func allowance(cost, total float64) float64 { return max(cost/100, total/10_000) }

// A plan is a model's policy before it is cut into periods.
type plan struct {
	// interval is the retailers' cycle in years, and span how many of those the longest cycle takes.
	interval float64
	span     int
	total    float64
	costs    []stageCost
	// fewest is how many periods an interval needs for every setup and delivery to stay apart from the next.
	fewest float64
}

// keepIdle makes sure of an idle period between a line's batches, without which it would pay no setup.
func (p *plan) keepIdle(intervalsPerBatch int, utilisation float64) {
	p.fewest = max(p.fewest, 2/(float64(intervalsPerBatch)*(1-utilisation)))
}

// A calendar is the length of a period.
type calendar struct {
	periods int     // in the retailers' cycle
	years   float64 // in a period
}

// cut chooses the period before anything is simulated. The engine counts stock at the close of
// each period, so it mistimes the mean unit's stay by up to half a period: a holding cost is out by
// up to waiting × period / 2. Fixed costs are exact, since every cycle is a whole number of periods.
func (p plan) cut(o Options) (calendar, error) {
	periods := float64(o.PeriodsPerCycle)
	if periods == 0 {
		periods = p.fewest
		for _, c := range p.costs {
			if c.theory > 0 {
				periods = max(periods, c.waiting*p.interval/2/(allowance(c.theory, p.total)/4))
			}
		}
		periods = 100 * max(1, math.Ceil(periods/100-1e-6))
	}
	if periods < FewestPeriodsPerCycle {
		return calendar{}, fault.Newf("a cycle needs at least %d periods", FewestPeriodsPerCycle)
	}
	if longest := periods * float64(p.span); longest > longestCycle {
		return calendar{}, fault.Fault{
			Problem: fmt.Sprintf("this policy's longest cycle would take %s periods, and the limit is %s", table.FormatNumber(longest, 0), table.Int(longestCycle)),
			Remedy:  "ask for fewer periods per cycle, at the price of a larger error",
		}
	}
	return calendar{periods: int(periods), years: p.interval / periods}, nil
}

// newCase sets a scenario against the plan's costs.
func (p plan) newCase(name, source, about string, c calendar, s *scenario.Scenario) (*Case, error) {
	points := 0
	for _, node := range s.Nodes {
		points += len(node.Stock)
	}
	if float64(points)*float64(s.Periods) > mostWork {
		return nil, fault.Fault{
			Problem: fmt.Sprintf("this policy would take %s periods at %s stock points, and the limit is %s of the two multiplied",
				table.Int(s.Periods), table.Int(points), table.FormatNumber(mostWork, 0)),
			Remedy: "ask for fewer periods per cycle, at the price of a larger error",
		}
	}
	if err := s.Validate(); err != nil {
		return nil, fmt.Errorf("these parameters give a scenario that is past the engine's limits:\n%w", err)
	}
	result := &Case{Name: name, Source: source, Scenario: s, Replications: 1}
	result.about = fmt.Sprintf("%s\n\nA period is %.6g of a year, so that the retailers order every %d periods.\n"+
		"Demands, capacities and holding costs are per period. The periods after the warm-up\nmake %.8g years: divide a run's costs by that, to compare with the model's %.8g a year.",
		about, c.years, c.periods, c.years*float64(s.Periods-s.Warmup), p.total)
	for _, cost := range p.costs {
		result.figures = append(result.figures, figure{
			name: cost.name, theory: cost.theory, tolerance: allowance(cost.theory, p.total), approximate: cost.approximate,
			measure: func(r records.Result) float64 { return cost.booked(r) / (c.years * float64(r.Periods)) },
		})
	}
	return result, nil
}
