package tune_test

import (
	"fmt"
	"os"
	"strings"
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

// distribution is a supplier, 20 warehouses and 800 stores, each with 5 items: 4,105 stock points.
func distribution(t testing.TB) *scenario.Scenario {
	rows := func(row func(item int) string) string {
		list := make([]string, 5)
		for item := range list {
			list[item] = fmt.Sprintf("{item: i%d, %s}", item, row(item))
		}
		return strings.Join(list, ", ")
	}
	var nodes, lanes strings.Builder
	fmt.Fprintf(&nodes, "- {name: source, role: supplier, stock: [%s]}\n", rows(func(int) string { return "" }))
	for w := range 20 {
		fmt.Fprintf(&nodes, "- {name: w%d, role: warehouse, stock: [%s]}\n", w, rows(func(int) string { return "holding_cost: 0.3" }))
		fmt.Fprintf(&lanes, "- {from: source, to: w%d, lead_time: 3, order_cost: 500}\n", w)
		for s := 40 * w; s < 40*(w+1); s++ {
			fmt.Fprintf(&nodes, "- {name: s%d, role: retailer, stock: [%s]}\n", s, rows(func(item int) string {
				mean := 5 + (s*7+item*31)%96
				return fmt.Sprintf("holding_cost: %d, demand: {type: normal, mean: %d, sd: %d}", 1+item%2, mean, 1+mean/4)
			}))
			fmt.Fprintf(&lanes, "- {from: w%d, to: s%d, lead_time: %d, order_cost: %d}\n", w, s, 1+s%3, []int{10, 100, 400, 1500}[s%4])
		}
	}
	return parse(t, "version: 1\nperiods: 200\nwarmup: 20\nordering: {schedule: balanced, cycle: 4}\n"+
		"items: [{name: i0}, {name: i1}, {name: i2}, {name: i3}, {name: i4}]\nnodes:\n%slanes:\n%s", &nodes, &lanes)
}

func BenchmarkLargeNetwork(b *testing.B) {
	sc := distribution(b)
	for b.Loop() {
		r := run(b, sc, tune.Options{FillRate: 0.98})
		b.ReportMetric(savingOnBetter(r), "saving-%")
		b.ReportMetric(100*r.FillRate, "fill-rate-%")
	}
}
