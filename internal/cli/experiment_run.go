package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/experiment"
	"github.com/scsim/scsim/results/folder"
	"github.com/scsim/scsim/results/table"
)

// runPlan fills the plan's folder, and with --robustness a folder within it for each reading.
func (o *experimentOptions) runPlan(cmd *cobra.Command, plan *experiments.Plan) (err error) {
	var others []*experiments.Plan
	if o.robustness {
		if others, err = plan.Readings(); err != nil {
			return err
		}
		warnOfReadings(cmd, plan, others)
	}
	if o.out == "" {
		if o.out, err = folder.DefaultPath(plan, o.cluster.shard); err != nil {
			return err
		}
	}
	if o.cluster.slurm {
		if finished, err := o.submit(cmd, plan, others); err != nil || !finished {
			return err
		}
	}
	home, err := folder.OpenShard(o.out, plan, o.cluster.shard)
	if err != nil {
		return err
	}
	defer home.Close()
	run := func(ctx context.Context, f *folder.Folder, progress func(int)) error {
		return f.Run(ctx, *o.workers, progress)
	}
	work := folderWork{home: home, source: caseSource{plan, run}, shard: cmd.Flags().Changed("shard")}
	for _, other := range others {
		work.readings = append(work.readings, caseSource{other, run})
	}
	if err := work.fill(cmd); err != nil {
		return err
	}
	if work.shard {
		return o.presentShard(cmd, plan)
	}
	return work.present(cmd, *o.format, o.figures)
}

// warnOfReadings leaves out what has been said of the design as written.
func warnOfReadings(cmd *cobra.Command, plan *experiments.Plan, others []*experiments.Plan) {
	for r, other := range others {
		for _, warning := range other.Warnings() {
			if !slices.Contains(plan.Warnings(), warning) {
				warn(cmd, "under "+plan.Design().Readings[r].Name+", "+warning)
			}
		}
	}
}

// A caseSource fills the folder of a plan, by running its cases or by merging its shards.
type caseSource struct {
	plan *experiments.Plan
	fill func(ctx context.Context, f *folder.Folder, progress func(done int)) error
}

// A folderWork is all that one command puts in a result folder.
type folderWork struct {
	home     *folder.Folder
	source   caseSource
	readings []caseSource
	shard    bool // a shard has too few cases to analyse

	analysed []analysis.Reading
}

// fill leaves the folder's own runs to the last, so that it does not look finished while readings are missing.
func (w *folderWork) fill(cmd *cobra.Command) error {
	warn(cmd, w.home.Warnings()...)
	if w.home.Finished() {
		inform(cmd, "%s already holds these runs, so they are not made again.", w.home.Path(""))
	}
	for r, source := range w.readings {
		if err := w.fillReading(cmd, w.source.plan.Design().Readings[r], source); err != nil {
			return err
		}
	}
	return fillFolder(cmd, w.home, w.source, "cases")
}

func (w *folderWork) fillReading(cmd *cobra.Command, r experiments.Reading, source caseSource) error {
	own, err := w.home.OpenReading(r.Name, source.plan)
	if err != nil {
		return err
	}
	defer own.Close()
	warn(cmd, own.Warnings()...)
	if err := fillFolder(cmd, own, source, r.Name); err != nil || w.shard {
		return err
	}
	a, err := own.Analyse(cmd.Context())
	if err == nil {
		w.analysed = append(w.analysed, analysis.Reading{Name: r.Name, Description: r.Description, Analysis: a})
		err = writeExperimentReport(cmd, own, false, experiment.Page(a), nil)
	}
	return explainStop(err, own)
}

func fillFolder(cmd *cobra.Command, f *folder.Folder, source caseSource, label string) error {
	saved := f.Saved()
	if saved > 0 && !f.Finished() {
		inform(cmd, "Carrying on in %s, which holds %s of %s.", f.Path(""), table.Int(saved), wording.Count(f.Cases(), "case"))
	}
	// The bar counts only this run's cases, from which it tells the time left.
	bar := startProgress(cmd, label, f.Cases()-saved)
	defer bar.stop()
	return explainStop(source.fill(cmd.Context(), f, func(done int) { bar.set(done-saved, f.Cases()-saved) }), f)
}

func (w *folderWork) present(cmd *cobra.Command, format outputFormat, figures bool) error {
	a, err := w.home.Analyse(cmd.Context())
	if err != nil {
		return explainStop(err, w.home)
	}
	var readings []analysis.Reading
	if w.readings != nil {
		readings = append([]analysis.Reading{{Name: experiments.DefaultReading, Analysis: a}}, w.analysed...)
	}
	return explainStop(presentExperiment(cmd, format, w.home, figures, a, readings), w.home)
}

// explainStop tells whoever was interrupted, or ran out of disk space, that nothing is lost.
func explainStop(err error, f *folder.Folder) error {
	if err == nil || fault.Is(err) {
		return err
	}
	return stoppedError{err, fmt.Sprintf("%s holds %s of %s. Run the same command again to carry on.",
		f.Path(""), table.Int(f.Saved()), wording.Count(f.Cases(), "case"))}
}

type stoppedError struct {
	cause  error
	advice string
}

func (e stoppedError) Unwrap() error { return e.cause }

func (e stoppedError) Error() string {
	if e.cause == context.Canceled {
		return e.advice
	}
	return e.cause.Error() + "\n  " + e.advice
}
