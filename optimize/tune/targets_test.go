package tune_test

import (
	"fmt"
	"os"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/sim/scenario"
)

func paperCase(t testing.TB, cell int) *scenario.Scenario {
	t.Helper()
	plan, err := experiments.Paper().Plan()
	if err != nil {
		t.Fatal(err)
	}
	sc, err := plan.Scenario(cell*10+1, "balanced")
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

// savingOnBetter is the percentage saved on the cheaper of BO and SO.
func savingOnBetter(r *tune.Result) float64 {
	return min(r.Variants.Balanced.Saving.Percent.Mean, r.Variants.Synchronized.Saving.Percent.Mean)
}

// BenchmarkPaperCells tunes the first case of each of the paper's 16 cells, and prints the table of docs/tune.md.
func BenchmarkPaperCells(b *testing.B) {
	const cells = 16
	for b.Loop() {
		out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
		fmt.Fprintln(out, "case\tsaving %\tfrom levels\tfrom schedule\tfill rate\tlong-run saving\tlong-run fill\tseconds\t")
		mean, slowest, met := 0.0, 0.0, 0.0
		for cell := range cells {
			began := time.Now()
			r, err := tune.Run(b.Context(), paperCase(b, cell), tune.Options{FillRate: 0.995})
			if err != nil {
				b.Fatal(err)
			}
			seconds := time.Since(began).Seconds()
			fmt.Fprintf(out, "%d\t%.1f\t%.1f\t%.1f\t%.4f\t%.1f\t%.4f\t%.1f\t\n", cell*10+1, savingOnBetter(r),
				r.Saving.Levels.Percent.Mean, r.Saving.Schedule.Percent.Mean, r.FillRate, r.LongRun.Saving.Percent.Mean, r.LongRun.FillRate.Mean, seconds)
			mean, slowest = mean+savingOnBetter(r)/cells, max(slowest, seconds)
			if r.TargetMet {
				met++
			}
		}
		out.Flush()
		b.ReportMetric(mean, "mean-saving-%")
		b.ReportMetric(met, "targets-met")
		b.ReportMetric(slowest, "slowest-s")
	}
}
