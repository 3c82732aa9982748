package experiment_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/results/experiment"
)

// BenchmarkAroundTheRuns times the steps of 16,000 cases that more workers do not speed up.
func BenchmarkAroundTheRuns(b *testing.B) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	design := experiments.Paper()
	design.Replications = 1000
	plan, err := design.Plan()
	must(err)
	runs := bytes.NewBuffer(plan.Header())
	must(plan.Run(b.Context(), runs, experiments.RunOptions{}))
	a, err := analysis.Read(b.Context(), plan, bytes.NewReader(runs.Bytes()))
	must(err)

	b.Run("check", func(b *testing.B) {
		for b.Loop() {
			_, err := design.Plan()
			must(err)
		}
	})
	b.Run("analyse", func(b *testing.B) {
		for b.Loop() {
			_, err := analysis.Read(b.Context(), plan, bytes.NewReader(runs.Bytes()))
			must(err)
		}
	})
	b.Run("report", func(b *testing.B) {
		for b.Loop() {
			must(experiment.Page(a).WriteHTML(io.Discard))
		}
	})
}
