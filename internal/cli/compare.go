package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/studyreport"
	"github.com/scsim/scsim/sim/scenario"
)

func init() { register(newCompareCommand) }

type compareFlags struct {
	*studyFlags
	halfWidth        halfWidthFlag
	mostReplications *int
}

func newCompareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare SCENARIO [SCENARIO...]",
		Short: "Compare balanced with synchronized ordering, or scenarios with the first",
		Long: `With one scenario, compare synchronized ordering (SO) with balanced ordering (BO).
With several, compare each with the first.

All sides meet the same random demand. Each cost, the fill rate and the bullwhip
get a paired difference, with an interval that is corrected for the number of
comparisons. The difference is broken down by node, and summed up in a sentence.`,
		Example: `  scsim init
  scsim compare appliances.yaml
  scsim compare appliances.yaml --half-width 0.1% --out appliances-comparison`,
		Args: cobra.MinimumNArgs(1),
	}
	flags := &compareFlags{studyFlags: addStudyFlags(cmd, study.DefaultReplications)}
	cmd.Flags().Var(&flags.halfWidth, "half-width", "add replications until the difference in total cost is known this closely: 0.1% of the baseline, or 500 in money")
	flags.mostReplications = addCountFlag(cmd, "max-replications", study.DefaultMostReplications, 2, mostStudyReplications, "where --half-width stops adding")
	cmd.RunE = flags.compare
	return cmd
}

func (f *compareFlags) compare(cmd *cobra.Command, paths []string) error {
	options, err := f.options(cmd)
	if err != nil {
		return err
	}
	variants, err := f.variants(cmd, paths)
	if err != nil {
		return err
	}
	folder, err := f.openFolder(variants, options)
	if err != nil {
		return err
	}
	if err := study.CheckVariants(variants); err != nil {
		return err
	}
	if err := f.writeTrace(cmd, variants); err != nil {
		return err
	}

	bar := startProgress(cmd, "periods", 0)
	options.Progress = bar.set
	comparison, err := study.Compare(cmd.Context(), variants, options)
	bar.stop()
	if err != nil {
		return err
	}
	warn(cmd, comparison.Warnings...)
	if err := f.print(cmd, comparison); err != nil || folder == nil {
		return err
	}
	if err := folder.SaveComparison(cmd.Context(), comparison); err != nil {
		return err
	}
	f.announceReport(cmd)
	return nil
}

func (f *compareFlags) print(cmd *cobra.Command, comparison *study.Comparison) error {
	if *f.format == formatCSV {
		return f.format.print(cmd, nil, studyreport.ComparisonCSV(comparison))
	}
	return f.format.print(cmd, comparison, studyreport.ComparisonTables(comparison)...)
}

func (f *compareFlags) options(cmd *cobra.Command) (study.CompareOptions, error) {
	o := study.CompareOptions{
		Options:   study.Options{Replications: *f.replications, Workers: *f.workers},
		HalfWidth: f.halfWidth.value, Percent: f.halfWidth.percent,
	}
	if !cmd.Flags().Changed("max-replications") {
		return o, nil
	}
	o.MostReplications = *f.mostReplications
	switch {
	case o.HalfWidth == 0:
		return o, fault.Newf("--max-replications is the cap of --half-width; add that, or use --replications")
	case cmd.Flags().Changed("replications") && o.Replications > o.MostReplications:
		return o, fault.Newf("--replications %d is above --max-replications %d; lower the one or raise the other", o.Replications, o.MostReplications)
	}
	return o, nil
}

// variants reads all the files, so that their faults come at once.
func (f *compareFlags) variants(cmd *cobra.Command, paths []string) ([]study.Variant, error) {
	if err := f.check(cmd, paths); err != nil {
		return nil, err
	}
	if len(paths) == 1 {
		return f.schedules(cmd, paths[0])
	}
	var variants []study.Variant
	var faults fault.List
	for i, name := range variantNames(paths) {
		sc, warnings, err := f.load(cmd, paths[i])
		if err != nil && !fault.Is(err) {
			return nil, err
		}
		faults = append(faults, fault.In(err)...)
		for _, warning := range warnings {
			f.warn(cmd, name+": "+warning)
		}
		variants = append(variants, study.Variant{Name: name, Scenario: sc})
	}
	return variants, faults.Err()
}

func (f *compareFlags) schedules(cmd *cobra.Command, path string) ([]study.Variant, error) {
	if f.ordering != "" {
		return nil, fault.Newf("with one scenario, compare runs both schedules; leave out --ordering, or name a second scenario")
	}
	sc, warnings, err := f.load(cmd, path)
	if err != nil {
		return nil, err
	}
	f.warn(cmd, append(sc.SetSchedule(scenario.Balanced), warnings...)...)
	return study.Schedules(sc), nil
}

// variantNames names scenarios by their files, with as little of the paths as tells them apart.
func variantNames(paths []string) []string {
	stems := make([]string, len(paths))
	for i, path := range paths {
		stems[i] = fileStem(path)
	}
	names := slices.Clone(stems)
	for i, stem := range stems {
		if stem == "" || slices.Index(stems, stem) < i || slices.Contains(stems[i+1:], stem) {
			names[i] = filepath.ToSlash(paths[i])
		}
		if slices.Contains(names[:i], names[i]) {
			names[i] = fmt.Sprintf("%s (%d)", names[i], i+1)
		}
	}
	return names
}

type halfWidthFlag struct {
	value   float64
	percent bool
	text    string
}

func (h *halfWidthFlag) String() string { return h.text }
func (h *halfWidthFlag) Type() string   { return "WIDTH" }

func (h *halfWidthFlag) Set(text string) error {
	number, percent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(value >= 1e-12 && value <= 1e18) {
		return errors.New("write a percentage above zero, such as 0.1%, or a sum of money, such as 500")
	}
	*h = halfWidthFlag{value, percent, text}
	return nil
}
