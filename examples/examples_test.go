package examples_test

import (
	"testing"

	"github.com/scsim/scsim/examples"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/scenario"
)

func TestEveryExampleIsDescribedAndSound(t *testing.T) {
	for _, example := range examples.All() {
		s, err := scenario.Parse(example.Name, []byte(example.Text))
		if err != nil || s.Warnings() != nil || len(example.Description) < 10 {
			t.Errorf("%s (%s): %v", example.Name, example.Description, err)
		}
	}
}

func TestStartingPointsServeTheirCustomers(t *testing.T) {
	for _, name := range []string{examples.Default, "warehouse", "serial"} {
		for _, schedule := range []scenario.Schedule{scenario.Balanced, scenario.Synchronized} {
			example, _ := examples.Get(name)
			s, err := scenario.Parse(name, []byte(example.Text))
			if err != nil {
				t.Fatal(err)
			}
			s.SetSchedule(schedule)
			sim, err := engine.New(s)
			if err != nil {
				t.Fatal(err)
			}
			if err := sim.Run(t.Context()); err != nil || sim.FillRate() < 0.98 {
				t.Errorf("%s, %s: fill rate %v, %v", name, schedule, sim.FillRate(), err)
			}
		}
	}
}
