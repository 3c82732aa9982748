package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/studyreport"
	"github.com/scsim/scsim/results/trace"
	"github.com/scsim/scsim/sim/scenario"
)

const (
	mostStudyPeriods      = 1_000_000_000
	mostStudyReplications = 100_000_000
)

// studyFlags are those that run and compare share.
type studyFlags struct {
	format                         *outputFormat
	ordering                       scheduleFlag
	periods, replications, workers *int
	seed                           *uint64
	trace, out                     string
	figures                        bool

	// warnings are those printed so far, which the report repeats.
	warnings []string
}

func addStudyFlags(cmd *cobra.Command, replications int) *studyFlags {
	f := &studyFlags{
		format:       addFormatFlag(cmd),
		periods:      addCountFlag(cmd, "periods", 0, 1, mostStudyPeriods, "periods to simulate, warm-up included (default: the scenario's)"),
		replications: addCountFlag(cmd, "replications", replications, 1, mostStudyReplications, "how many replications to average over"),
		workers:      addWorkersFlag(cmd),
		seed:         addSeedFlag(cmd, "seed of the random numbers (default: the scenario's)"),
	}
	cmd.Flags().Var(&f.ordering, "ordering", "replace the scenario's ordering.schedule: balanced, synchronized or every_period")
	_ = cmd.RegisterFlagCompletionFunc("ordering", cobra.FixedCompletions(scheduleNames, cobra.ShellCompDirectiveNoFileComp))
	cmd.Flags().StringVar(&f.trace, "trace", "", "write every period of replication 1 to this CSV `FILE`")
	cmd.Flags().StringVar(&f.out, "out", "", "write report.html, and the results as JSON and CSV, to this `DIR`")
	cmd.Flags().BoolVar(&f.figures, "figures", false, "with --out, also write the figures as SVG, PDF and PNG, and the tables as LaTeX")
	return f
}

var scheduleNames = []string{string(scenario.Balanced), string(scenario.Synchronized), string(scenario.EveryPeriod)}

type scheduleFlag scenario.Schedule

func (s *scheduleFlag) String() string { return string(*s) }
func (s *scheduleFlag) Type() string   { return "SCHEDULE" }

func (s *scheduleFlag) Set(name string) error {
	if !slices.Contains(scheduleNames, name) {
		return errors.New(fault.Suggest(name, scheduleNames))
	}
	*s = scheduleFlag(name)
	return nil
}

func (f *studyFlags) check(cmd *cobra.Command, inputs []string) error {
	for _, name := range []string{"trace", "out"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed && flag.Value.String() == "" {
			return fault.Newf("--%s is empty; give it a path, or leave it out", name)
		}
	}
	if f.figures && f.out == "" {
		return fault.Newf("--figures needs a folder to write to; add --out DIR")
	}
	if slices.ContainsFunc(inputs, func(input string) bool { return textfile.Same(input, f.trace) }) {
		return fault.Fault{File: f.trace, Problem: "--trace would replace the scenario itself", Remedy: "name another file"}
	}
	if f.traceIsInFolder() && slices.Contains([]string{studyreport.ReportFile, "manifest.json", "results.json", "results.csv"}, filepath.Base(f.trace)) {
		return fault.Fault{File: f.trace, Problem: "--out writes a file of this name", Remedy: "give --trace another, such as trace.csv"}
	}
	return nil
}

func (f *studyFlags) traceIsInFolder() bool {
	folder, err := filepath.Abs(f.out)
	file, fileErr := filepath.Abs(f.trace)
	return f.out != "" && f.trace != "" && err == nil && fileErr == nil && filepath.Dir(file) == folder
}

// load reads a scenario, changes it as the flags say, and returns its warnings.
func (f *studyFlags) load(cmd *cobra.Command, path string) (*scenario.Scenario, []string, error) {
	return f.loadAdjusted(cmd, path, func(*scenario.Scenario) {})
}

// loadAdjusted is load with a command's own change, which comes first.
func (f *studyFlags) loadAdjusted(cmd *cobra.Command, path string, adjust func(*scenario.Scenario)) (*scenario.Scenario, []string, error) {
	sc, err := scenario.Load(path)
	if err != nil {
		return nil, nil, err
	}
	if err := spareSalesFiles(sc, f.trace); err != nil {
		return nil, nil, err
	}
	adjust(sc)
	if sc.Name == "" {
		sc.Name = textfile.Printable(fileStem(path))
	}
	if cmd.Flags().Changed("seed") {
		sc.Seed = *f.seed
	}
	var warnings []string
	if f.ordering != "" {
		warnings = sc.SetSchedule(scenario.Schedule(f.ordering))
	}
	if *f.periods > 0 {
		sc.Periods = *f.periods
		if faults := fault.In(sc.Validate()); faults != nil {
			for i := range faults {
				faults[i].File, faults[i].Problem = path, "with --periods "+cmd.Flag("periods").Value.String()+", "+faults[i].Problem
			}
			return nil, nil, faults
		}
	}
	return sc, append(warnings, sc.Warnings()...), nil
}

func fileStem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (f *studyFlags) warn(cmd *cobra.Command, warnings ...string) {
	f.warnings = append(f.warnings, warnings...)
	warn(cmd, warnings...)
}

// openFolder returns nil where there is no --out.
func (f *studyFlags) openFolder(variants []study.Variant, o study.CompareOptions) (*studyreport.Folder, error) {
	if f.out == "" {
		return nil, nil
	}
	folder, err := studyreport.OpenFolder(f.out, variants, o)
	if err != nil {
		return nil, err
	}
	folder.Figures, folder.Warnings = f.figures, f.warnings
	return folder, nil
}

func (f *studyFlags) announceReport(cmd *cobra.Command) {
	inform(cmd, "Wrote %s", filepath.Join(f.out, studyreport.ReportFile))
}

// writeTrace traces each variant with the first one's seed, as a comparison runs them.
func (f *studyFlags) writeTrace(cmd *cobra.Command, variants []study.Variant) error {
	if f.trace == "" {
		return nil
	}
	if f.traceIsInFolder() {
		_ = os.MkdirAll(f.out, 0o777) // if this fails, so does the writing
	}
	periods := 0
	for _, v := range variants {
		periods += v.Scenario.Periods
	}
	bar := startProgress(cmd, "periods traced", periods)
	defer bar.stop()
	var runs []trace.Run
	for _, v := range variants {
		sc := *v.Scenario
		sc.Seed = variants[0].Scenario.Seed
		runs = append(runs, trace.Run{Scenario: &sc, Variant: v.Name, Progress: func() { bar.add(1) }})
	}
	return textfile.Write(f.trace, func(w io.Writer) error { return trace.Write(cmd.Context(), w, runs...) })
}
