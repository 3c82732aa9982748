package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
)

// The paper's experiment, and the verdict on its first finding.
func ExampleRun() {
	plan, err := experiments.Paper().Plan()
	if err != nil {
		log.Fatal(err)
	}
	a, err := analysis.Run(context.Background(), plan, 0)
	if err != nil {
		log.Fatal(err)
	}
	total := a.Difference("synchronized", experiments.Total).Overall
	fmt.Printf("%d cases: %.1f%% (%.1f to %.1f)\n", a.Cases, total.Mean, total.Low, total.High)
	fmt.Println(a.Findings[0].Claim, a.Findings[0].Verdict)
	// Output:
	// 160 cases: -1.4% (-1.6 to -1.2)
	// On average SO costs less, in each cost and in total. supported
}

// The paper's network under a factor of one's own: the lead time to the stores.
func ExampleRun_ownFactor() {
	design := experiments.Paper()
	design.Findings = nil
	design.Factors = []experiments.Factor{{
		Name:   "lead_time",
		Target: experiments.Target{Set: "lanes.lead_time", Roles: []string{"retailer"}},
		Levels: []experiments.Value{"1", "4"},
	}}
	plan, err := design.Plan()
	if err != nil {
		log.Fatal(err)
	}
	a, err := analysis.Run(context.Background(), plan, 0)
	if err != nil {
		log.Fatal(err)
	}
	for _, term := range a.Outcome("balanced", experiments.Total).ANOVA {
		fmt.Println(term.Name, term.DF)
	}
	// Output:
	// lead_time 1
	// residual 18
}
