package studyreport_test

import (
	"context"
	"fmt"
	"io"
	"log"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/studyreport"
	"github.com/scsim/scsim/sim/scenario"
)

func ExampleComparisonPage() {
	ctx := context.Background()
	sc, err := scenario.Load("../../examples/warehouse.yaml")
	if err != nil {
		log.Fatal(err)
	}
	comparison, err := study.Compare(ctx, study.Schedules(sc), study.CompareOptions{})
	if err != nil {
		log.Fatal(err)
	}
	page, err := studyreport.ComparisonPage(ctx, comparison)
	if err != nil {
		log.Fatal(err)
	}
	if err := page.WriteHTML(io.Discard); err != nil { // or to a file
		log.Fatal(err)
	}
	for _, file := range page.Files(chart.PDF)[:4] {
		fmt.Println(file.Path)
	}
	// Output:
	// figures/costs.pdf
	// tables/differences.tex
	// figures/difference-by-cost.pdf
	// figures/difference-by-node.pdf
}
