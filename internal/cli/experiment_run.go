package cli

import (
	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/results/folder"
)

// runPlan fills the plan's folder, and with --robustness a folder within it for each reading.
func (o *experimentOptions) runPlan(cmd *cobra.Command, plan *experiments.Plan) (err error) {
	var others []*experiments.Plan
	if o.robustness {
		if others, err = plan.Readings(); err != nil {
			return err
		}
	}
	if o.out == "" {
		if o.out, err = folder.DefaultPath(plan); err != nil {
			return err
		}
	}
	home, err := folder.Open(o.out, plan)
	if err != nil {
		return err
	}
	defer home.Close()
	if home.Finished() {
		inform(cmd, "%s already holds these runs, so they are only analysed again.", o.out)
	}
	a, err := o.fill(cmd, home, plan, "cases")
	if err != nil {
		return err
	}

	var readings []analysis.Reading
	if o.robustness {
		readings = append(readings, analysis.Reading{Name: experiments.DefaultReading, Analysis: a})
	}
	for r, other := range others {
		reading, err := o.runReading(cmd, home, plan.Design().Readings[r], other)
		if err != nil {
			return err
		}
		readings = append(readings, reading)
	}
	return presentExperiment(cmd, *o.format, home, o.figures, a, readings)
}

func (o *experimentOptions) runReading(cmd *cobra.Command, home *folder.Folder, r experiments.Reading, plan *experiments.Plan) (analysis.Reading, error) {
	reading := analysis.Reading{Name: r.Name, Description: r.Description}
	own, err := home.OpenReading(r.Name, plan)
	if err != nil {
		return reading, err
	}
	defer own.Close()
	if reading.Analysis, err = o.fill(cmd, own, plan, r.Name); err != nil {
		return reading, err
	}
	return reading, writeExperimentReport(cmd, own, false, reading.Analysis, nil)
}

func (o *experimentOptions) fill(cmd *cobra.Command, f *folder.Folder, plan *experiments.Plan, label string) (*analysis.Analysis, error) {
	bar := startProgress(cmd, label, plan.Cases())
	defer bar.stop()
	if err := f.Run(cmd.Context(), *o.workers, func(done int) { bar.set(done, plan.Cases()) }); err != nil {
		return nil, err
	}
	return f.Analyse(cmd.Context())
}
