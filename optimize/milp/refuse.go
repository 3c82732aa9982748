package milp

import (
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

// mostVariables is far past what a solver finishes with, and keeps a model within about a gigabyte.
const mostVariables = 1_000_000

// refusals names all that the model cannot express.
func refusals(s *scenario.Scenario, layout *scenario.Layout) fault.List {
	var faults fault.List
	if s.Warmup > 0 {
		faults.Add("warmup", "the MILP has no warm-up: it counts every period, from the opening stock", "remove the key, or pass --no-warmup")
	}
	if perPeriod := variablesPerPeriod(layout); perPeriod*float64(s.Periods) > mostVariables {
		remedy := "solve a part of the network"
		if most := int(mostVariables / perPeriod); most > 0 {
			remedy = fmt.Sprintf("solve at most %d periods, as with --periods", most)
		}
		faults.Add("periods", fmt.Sprintf("the MILP would have about %.0f variables, and the limit is a million", perPeriod*float64(s.Periods)), remedy)
	}
	for n, node := range s.Nodes {
		refuseFailures(&faults, node.Down, fmt.Sprintf("nodes[%d]", n))
		for l, line := range node.Lines {
			refuseFailures(&faults, line.Down, fmt.Sprintf("nodes[%d].lines[%d]", n, l))
		}
		for r := range node.Stock {
			refuseTerms(&faults, &node.Stock[r], fmt.Sprintf("nodes[%d].stock[%d]", n, r))
		}
	}
	for l, lane := range s.Lanes {
		if lane.LeadTime != nil && len(possibleLeadTimes(lane.LeadTime)) > 1 {
			faults.Add(fmt.Sprintf("lanes[%d].lead_time", l), "the MILP cannot express a random lead time", "give one number of periods")
		}
		refuseFailures(&faults, lane.Down, fmt.Sprintf("lanes[%d]", l))
		refuseWeightless(&faults, s, layout, l)
	}
	return faults
}

// variablesPerPeriod is a little over the truth, and needs no model.
func variablesPerPeriod(layout *scenario.Layout) float64 {
	count := 0
	for _, p := range layout.Points {
		count += 3 + len(p.Materials)
	}
	for _, line := range layout.Lines {
		count += 3 * len(line.Makes)
	}
	for _, lane := range layout.Lanes {
		count += (1 + len(lane.Points)) * (1 + len(lane.Vehicles))
	}
	return float64(count)
}

func possibleLeadTimes(table *scenario.LeadTime) (periods []int) {
	for i, value := range table.Values {
		if table.Weights == nil || table.Weights[i] > 0 {
			periods = append(periods, value)
		}
	}
	slices.Sort(periods)
	return slices.Compact(periods)
}

func refuseFailures(faults *fault.List, down *scenario.Downtime, key string) {
	if down != nil && down.Failure > 0 {
		faults.Add(key+".down.failure", "the MILP cannot express random failures", "list the `periods` in which it is down")
	}
}

func refuseTerms(faults *fault.List, row *scenario.Stock, key string) {
	if row.Batch.Size > 0 {
		faults.Add(key+".batch", "the MILP has no jobs, and so cannot express a batch size", "write `batch: exact`, or remove the key")
	}
	if row.WholeUnits && row.PackSize != math.Trunc(row.PackSize) {
		faults.Add(key+".pack_size", "the MILP cannot express whole units in packs of a fractional size", "remove `whole_units`, or give a whole pack size")
	}
	if row.Policy == nil {
		return
	}
	lots := policies.Lots{Minimum: row.MinOrder, Pack: row.PackSize, WholeUnits: row.WholeUnits}
	if slices.ContainsFunc(row.Policy.Script, func(q float64) bool { return math.Abs(lots.Round(q)-q) > policies.Tolerance*q }) {
		faults.Add(key+".policy.script", "the MILP cannot express a script that breaks the row's min_order, pack_size or whole_units",
			"make the scripted orders keep those terms")
	}
}

// refuseWeightless finds an item without load that the engine charges for only when it has company.
func refuseWeightless(faults *fault.List, s *scenario.Scenario, layout *scenario.Layout, lane int) {
	at := &layout.Lanes[lane]
	hasLoad := func(point int) bool { return loadOf(&s.Items[layout.Points[point].Item]) > 0 }
	if !slices.ContainsFunc(at.Points, hasLoad) {
		return
	}
	for _, p := range at.Points {
		for nth := range at.Vehicles {
			if !hasLoad(p) && layout.UnitCost(s, p, nth) > 0 {
				faults.Add(fmt.Sprintf("items[%d].load", layout.Points[p].Item),
					fmt.Sprintf("the MILP cannot express an item with no load that pays a vehicle's unit cost only beside other goods, as from %q to %q", s.Lanes[lane].From, s.Lanes[lane].To),
					"give it a small load, or no unit cost")
				break
			}
		}
	}
}
