package tune

import (
	"testing"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/sim/scenario"
)

func TestOnlyABottleneckExcusesADesignFromLasting(t *testing.T) {
	plan, err := experiments.Paper().Plan()
	if err != nil {
		t.Fatal(err)
	}
	sc, err := plan.Scenario(1, "balanced")
	if err != nil {
		t.Fatal(err)
	}
	mustLast := func() bool {
		s, err := newSpace(t.Context(), sc, 1)
		if err != nil {
			t.Fatal(err)
		}
		return s.enduranceScenario() != nil
	}
	mill := &sc.Nodes[0]
	if mill.Stock[0].OrderCost = (scenario.PeriodCost{Flat: 1}); len(sc.Warnings()) == 0 || !mustLast() {
		t.Error("a warning of a harmless key should not lift the check")
	}
	if *mill.Lines[0].Makes[0].Capacity = 1; mustLast() {
		t.Error("no design can last where the mill cannot keep up")
	}
}
