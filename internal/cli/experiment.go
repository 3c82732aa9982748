package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/results/folder"
)

func init() { register(newExperimentCommand) }

type experimentOptions struct {
	replications, workers, caseNumber *int
	seed                              *uint64
	format                            *outputFormat

	out, variant               string
	writeDesign, writeScenario string
	robustness, figures        bool
	cluster                    clusterOptions
}

func newExperimentCommand() *cobra.Command {
	var o experimentOptions
	cmd := &cobra.Command{
		Use:   "experiment [DESIGN]",
		Short: "Run a factorial design; with no file, the paper's",
		Long: `Run every combination of a design's factors, each case under all its variants on the
same demand, and analyse the differences. With no file, the design is that of Abdelmaguid
and Marzouk: 160 cases under balanced (BO) and synchronized (SO) ordering.

DESIGN is a design file, or the manifest.json of earlier results. The results go to a
folder: runs.csv, manifest.json and report.html. Cases are saved as they are run, so
after an interruption the same command carries on.`,
		Example: `  scsim experiment
  scsim experiment --replications 20 --out results --figures
  scsim experiment --robustness
  scsim experiment --write-design mine.yaml
  scsim experiment mine.yaml --seed 2
  scsim experiment --case 37 --variant synchronized --write-scenario case37.yaml
  scsim experiment --shard 2/8 --out part2
  scsim experiment --replications 100000 --slurm --tasks 50 --sbatch=--time=30`,
		Args: cobra.MaximumNArgs(1),
		RunE: o.run,
	}
	o.replications = addCountFlag(cmd, "replications", 0, 1, experiments.MostCases, "cases in each cell, in place of the design's")
	o.seed = addSeedFlag(cmd, "the seed, in place of the design's")
	o.workers = addWorkersFlag(cmd)
	o.format = addFormatFlag(cmd)
	o.caseNumber = addCountFlag(cmd, "case", 0, 1, experiments.MostCases, "the case for --write-scenario, numbered as in runs.csv")
	flags := cmd.Flags()
	flags.StringVar(&o.out, "out", "", "the `DIR` for the results (default: one under scsim-results)")
	flags.BoolVar(&o.robustness, "robustness", false, "also run the design under each of its other readings")
	flags.BoolVar(&o.figures, "figures", false, "also write the figures as SVG, PDF and PNG, and the tables as LaTeX")
	flags.StringVar(&o.writeDesign, "write-design", "", "write the design to a `FILE` to edit, and run nothing")
	flags.StringVar(&o.writeScenario, "write-scenario", "", "write one case to a scenario `FILE`, and run nothing")
	flags.StringVar(&o.variant, "variant", "", "the `NAME` of the variant for --write-scenario (default: the first)")
	o.cluster.addFlags(cmd)
	return cmd
}

func (o *experimentOptions) run(cmd *cobra.Command, args []string) error {
	if err := o.check(cmd, args); err != nil {
		return err
	}
	plan, err := o.plan(cmd, args)
	if err == nil {
		err = o.checkBase(cmd, plan.Design())
	}
	switch {
	case err != nil:
		return err
	case o.writeDesign != "":
		return o.saveDesign(cmd, plan, len(args) == 0)
	case o.writeScenario != "":
		return o.saveScenario(cmd, plan)
	}
	warn(cmd, plan.Warnings()...)
	return o.runPlan(cmd, plan)
}

func (o *experimentOptions) check(cmd *cobra.Command, args []string) error {
	given := cmd.Flags().Changed
	for _, name := range []string{"out", "write-design", "write-scenario"} {
		if given(name) && cmd.Flags().Lookup(name).Value.String() == "" {
			return fault.Newf("--%s is empty; give it a path", name)
		}
	}
	written := o.writeDesign + o.writeScenario
	switch {
	case given("write-design") && given("write-scenario"):
		return fault.Newf("--write-design and --write-scenario do not go together; run the command once for each")
	case given("write-scenario") != given("case"), given("variant") && !given("case"):
		return fault.Newf("--case, --variant and --write-scenario go together, as in --case 37 --write-scenario case37.yaml")
	case len(args) > 0 && textfile.Same(args[0], written):
		return fault.Newf("%s is the design itself; name another file to write", written)
	}
	for _, name := range []string{"out", "robustness", "figures", "shard", "slurm"} {
		if written != "" && given(name) {
			return fault.Newf("--%s has no use when a file is written and nothing is run; leave it out", name)
		}
	}
	return o.cluster.check(cmd)
}

// checkBase keeps the files that a design starts from safe, and says how its sales files were read.
func (o *experimentOptions) checkBase(cmd *cobra.Command, d *experiments.Design) error {
	if d.Scenario == nil {
		return nil
	}
	written := o.writeDesign + o.writeScenario
	if textfile.Same(d.ScenarioFile, written) {
		return fault.Newf("%s is the scenario that the design starts from; name another file to write", written)
	}
	_, warnings := d.Scenario.Sales()
	warn(cmd, warnings...)
	return spareSalesFiles(d.Scenario, written)
}

func (o *experimentOptions) plan(cmd *cobra.Command, args []string) (*experiments.Plan, error) {
	design := experiments.Paper()
	if len(args) > 0 {
		var build string
		var err error
		if design, build, err = folder.LoadDesign(args[0]); err != nil {
			return nil, err
		}
		if build != "" && build != version.Build() {
			warn(cmd, "these results were made by scsim "+build+", so the last digits of the new ones may differ")
		}
	}
	if cmd.Flags().Changed("replications") {
		design.Replications = *o.replications
	}
	if cmd.Flags().Changed("seed") {
		design.Seed = *o.seed
	}
	return design.Plan()
}

// saveDesign keeps the comments of the paper's design, unless a flag has changed it.
func (o *experimentOptions) saveDesign(cmd *cobra.Command, plan *experiments.Plan, isPaper bool) error {
	write := plan.Design().Write
	if isPaper && !cmd.Flags().Changed("replications") && !cmd.Flags().Changed("seed") {
		write = func(w io.Writer) error {
			_, err := io.WriteString(w, experiments.PaperFile)
			return err
		}
	}
	if err := textfile.Write(o.writeDesign, write); err != nil {
		return err
	}
	inform(cmd, "Wrote %s. Edit it, then give it to scsim experiment.", o.writeDesign)
	return nil
}

func (o *experimentOptions) saveScenario(cmd *cobra.Command, plan *experiments.Plan) error {
	sc, err := plan.Scenario(*o.caseNumber, o.variant)
	if err != nil {
		return err
	}
	if err := textfile.Write(o.writeScenario, sc.Write); err != nil {
		return err
	}
	inform(cmd, "Wrote %s. Given to scsim run, it repeats its row of runs.csv.", o.writeScenario)
	return nil
}
