// Package classroom adapts scenarios for teaching: it keeps them small enough to
// answer at once, and changes them as the sliders of `scsim serve` say.
// Packages playback, lesson and game, below it, are what a class does with them.
package classroom

import (
	"fmt"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

// The limits of what can be drawn, and simulated afresh for each student's every click.
const (
	mostNodes       = 60
	mostLanes       = 200
	mostLines       = 100
	mostStockPoints = 400
	mostPeriods     = 520
	// mostWork is stock points × periods.
	mostWork = 40_000
)

// Fit returns a valid scenario as a class can use it: as it is, or cut to its first
// periods, with a note that says so. A network that is too large to draw is a fault.
func Fit(sc *scenario.Scenario) (fitted *scenario.Scenario, note string, err error) {
	if err := checkSize(sc); err != nil {
		return nil, "", err
	}
	periods := min(mostPeriods, mostWork/max(1, stockPoints(sc)))
	if sc.Periods <= periods {
		return sc, "", nil
	}
	short := *sc
	short.Periods = periods
	note = fmt.Sprintf("Only the first %s of its %s periods are simulated here.", table.Int(periods), table.Int(sc.Periods))
	if short.Warmup >= periods {
		short.Warmup = 0
		note += " They all count, though they are part of its warm-up."
	}
	return &short, note, nil
}

func checkSize(sc *scenario.Scenario) error {
	lines := 0
	for i := range sc.Nodes {
		lines += len(sc.Nodes[i].Lines)
	}
	var faults fault.List
	check := func(things string, count, most int) {
		if count > most {
			faults.Add("", fmt.Sprintf("the network has %s %s, and the classroom draws at most %d", table.Int(count), things, most),
				"show a smaller part of it, or use `scsim run --explain`")
		}
	}
	check("nodes", len(sc.Nodes), mostNodes)
	check("lanes", len(sc.Lanes), mostLanes)
	check("lines", lines, mostLines)
	check("stock points", stockPoints(sc), mostStockPoints)
	return faults.Err()
}

func stockPoints(sc *scenario.Scenario) (count int) {
	for i := range sc.Nodes {
		count += len(sc.Nodes[i].Stock)
	}
	return count
}
