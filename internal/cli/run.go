package cli

import (
	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/results/studyreport"
)

func init() { register(newRunCommand) }

func newRunCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run SCENARIO",
		Short: "Simulate one network",
		Long: `Simulate a scenario, and print its costs in total and by node, its fill rate,
how busy its lines were, the vehicles that it hired, and the bullwhip by echelon.

One replication is made unless you ask for more; then every figure is a mean,
with its 95% interval.`,
		Example: `  scsim init
  scsim run appliances.yaml
  scsim run appliances.yaml --ordering synchronized --replications 30 --format json
  scsim run appliances.yaml --trace trace.csv --out appliances-run`,
		Args: cobra.ExactArgs(1),
	}
	flags, why := addStudyFlags(cmd, 1), addExplainFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return runScenario(cmd, flags, why, args[0]) }
	return cmd
}

func runScenario(cmd *cobra.Command, flags *studyFlags, why *explainFlags, path string) error {
	if err := flags.check(cmd, []string{path}); err != nil {
		return err
	}
	sc, warnings, err := flags.load(cmd, path)
	if err != nil {
		return err
	}
	if err := why.which.Check(sc); err != nil {
		return err
	}
	flags.warn(cmd, warnings...)
	variants := []study.Variant{{Scenario: sc}}
	options := study.Options{Replications: *flags.replications, Workers: *flags.workers}
	folder, err := flags.openFolder(variants, study.CompareOptions{Options: options})
	if err != nil {
		return err
	}
	if err := flags.writeTrace(cmd, variants); err != nil {
		return err
	}

	bar := startProgress(cmd, "periods", 0)
	options.Progress = bar.set
	summary, err := study.Run(cmd.Context(), sc, options)
	bar.stop()
	if err != nil {
		return err
	}
	if err := why.print(cmd, flags.format, summary); err != nil || folder == nil {
		return err
	}
	if err := folder.SaveRun(cmd.Context(), summary); err != nil {
		return err
	}
	flags.announceReport(cmd)
	return nil
}

func printSummary(cmd *cobra.Command, format *outputFormat, summary *study.Summary) error {
	if *format == formatCSV {
		return format.print(cmd, nil, studyreport.RunCSV(summary))
	}
	return format.print(cmd, summary, studyreport.RunTables(summary)...)
}
