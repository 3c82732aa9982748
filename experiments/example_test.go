package experiments_test

import (
	"fmt"
	"log"

	"github.com/scsim/scsim/experiments"
)

// The first case of each cell, as a scenario for the engine, the solver or the tuner.
func ExamplePlan_Scenario() {
	design := experiments.Paper()
	plan, err := design.Plan()
	if err != nil {
		log.Fatal(err)
	}
	for cell := range 3 { // of plan.Cells()
		sc, err := plan.Scenario(cell*design.Replications+1, "balanced")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(sc.Name)
	}
	// Output:
	// Case 1 (cv 0.001, pcf 3..4, balanced)
	// Case 11 (cv 0.001, pcf 4..5, balanced)
	// Case 21 (cv 0.001, pcf 5..6, balanced)
}
