package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/tunereport"
	"github.com/scsim/scsim/sim/scenario"
)

func init() { register(newTuneCommand) }

type tuneFlags struct {
	format                *outputFormat
	fillRate              fillRateFlag
	effort                effortFlag
	replications, workers *int
	seed                  *uint64
	out, report, figure   string
}

func newTuneCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tune SCENARIO",
		Short: "Search for a cheaper schedule and cheaper levels",
		Long: `Search each lane's cycle and phase, and each stock point's policy parameters, for
the lowest expected cost that meets --fill-rate. Without a target, search for the
lowest total cost; the scenario then needs shortage costs.

The result is measured on fresh replications, beside balanced (BO) and synchronized
(SO) ordering, with what changed and what other fill rates would cost. The same seed
gives the same answer. The exit code is 1 if the target is not met.`,
		Example: `  scsim tune examples/appliances.yaml --fill-rate 0.995 --effort 0.1 --out tuned.yaml
  scsim run tuned.yaml --replications 200`,
		Args: cobra.ExactArgs(1),
	}
	f := &tuneFlags{
		format: addFormatFlag(cmd), effort: 1, workers: addWorkersFlag(cmd),
		replications: addCountFlag(cmd, "replications", 0, 2, mostStudyReplications, "how many fresh replications measure the result (default: 200, and fewer of long runs)"),
		seed:         addSeedFlag(cmd, "seed of the random numbers (default: the scenario's)"),
	}
	cmd.Flags().Var(&f.fillRate, "fill-rate", "the least share of demand to serve in its own period: 0.995 or 99.5%")
	cmd.Flags().Var(&f.effort, "effort", "multiplies the work of the search: 0.1 for a quick look, 10 for a closer one")
	cmd.Flags().StringVar(&f.out, "out", "", "write the tuned scenario to this `FILE`")
	cmd.Flags().StringVar(&f.report, "report", "", "write a report with charts to this HTML `FILE`")
	cmd.Flags().StringVar(&f.figure, "figure", "", "write the chart of cost against fill rate to this .svg, .pdf or .png `FILE`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.tune(cmd, args[0]) }
	return cmd
}

func (f *tuneFlags) tune(cmd *cobra.Command, path string) error {
	sc, err := scenario.Load(path)
	if err != nil && !fault.Is(err) {
		return err
	}
	if faults := append(f.checkFiles(cmd, path), fault.In(err)...); len(faults) > 0 {
		return faults
	}
	if err := spareSalesFiles(sc, f.out, f.report, f.figure); err != nil {
		return err
	}
	if cmd.Flags().Changed("seed") {
		sc.Seed = *f.seed
	}
	bar := startProgress(cmd, "simulations", 0)
	result, err := tune.Run(cmd.Context(), sc, tune.Options{
		FillRate: float64(f.fillRate), Effort: float64(f.effort), Replications: *f.replications, Workers: *f.workers, Progress: bar.set,
	})
	bar.stop()
	if faults := fault.In(err); faults != nil {
		for i := range faults {
			faults[i].File = path
		}
		return faults
	} else if err != nil {
		return err
	}
	if result.Name == "" {
		result.Name = textfile.Printable(fileStem(path))
	}
	if err := f.print(cmd, result); err != nil {
		return err
	}
	warn(cmd, result.Warnings...)
	if err := f.write(cmd, result); err != nil {
		return err
	}
	if !result.TargetMet {
		return fmt.Errorf("the fill rate is %.6g, below the target of %v", result.FillRate, *result.Target)
	}
	return nil
}

func (f *tuneFlags) print(cmd *cobra.Command, result *tune.Result) error {
	if *f.format == formatCSV {
		return f.format.print(cmd, nil, tunereport.CSV(result))
	}
	return f.format.print(cmd, result, tunereport.Tables(result)...)
}

func (f *tuneFlags) figureFormat() chart.Format {
	return chart.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(f.figure), ".")))
}

func (f *tuneFlags) checkFiles(cmd *cobra.Command, input string) fault.List {
	faults := checkOutputs(cmd, input, "out", "report", "figure")
	if f.figure != "" && !slices.Contains([]chart.Format{chart.SVG, chart.PDF, chart.PNG}, f.figureFormat()) {
		faults = append(faults, fault.Fault{File: f.figure, Problem: "--figure takes the format from the name", Remedy: "end it in .svg, .pdf or .png"})
	}
	return faults
}

func (f *tuneFlags) write(cmd *cobra.Command, r *tune.Result) error {
	outputs := []struct {
		path string
		fill func(io.Writer) error
	}{
		{f.out, func(w io.Writer) error { return writeTuned(w, r, f.out) }},
		{f.report, func(w io.Writer) error { return tunereport.Page(r).WriteHTML(w) }},
		{f.figure, func(w io.Writer) error {
			return chart.Write(w, tunereport.CurveChart(r), f.figureFormat(), chart.Options{Title: tunereport.CurveTitle})
		}},
	}
	for _, output := range outputs {
		if output.path == "" {
			continue
		}
		if err := textfile.Write(output.path, output.fill); err != nil {
			return err
		}
		inform(cmd, "Wrote %s", output.path)
	}
	if f.out == "" {
		inform(cmd, "To keep the tuned scenario, add --out FILE.")
	}
	return nil
}

// writeTuned writes JSON where the file's name asks for it, and otherwise YAML under a comment that says what it is.
func writeTuned(w io.Writer, r *tune.Result, path string) error {
	if strings.EqualFold(filepath.Ext(path), ".json") {
		text, err := yamldoc.MarshalJSON(r.Scenario)
		if err != nil {
			return err
		}
		return printJSON(w, json.RawMessage(text))
	}
	fmt.Fprintf(w, "# Written by scsim tune. %s\n", r.Conclusion[0])
	fmt.Fprintf(w, "# `scsim run` with `--replications %d` gives the figures that it reported.\n", r.Replications)
	return r.Scenario.Write(w)
}

type fillRateFlag float64

func (f *fillRateFlag) String() string { return strconv.FormatFloat(float64(*f), 'g', -1, 64) }
func (f *fillRateFlag) Type() string   { return "SHARE" }

func (f *fillRateFlag) Set(text string) error {
	// Moving the point in the text gives 99.9% the very number that 0.999 has.
	if number, percent := strings.CutSuffix(text, "%"); percent {
		text = strings.TrimSpace(number) + "e-2"
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value > 0 && value <= 1) {
		return errors.New("write a share above 0 and up to 1, such as 0.995, or a percentage, such as 99.5%")
	}
	*f = fillRateFlag(value)
	return nil
}

type effortFlag float64

func (e *effortFlag) String() string { return strconv.FormatFloat(float64(*e), 'g', -1, 64) }
func (e *effortFlag) Type() string   { return "TIMES" }

func (e *effortFlag) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= tune.LeastEffort && value <= tune.MostEffort) {
		return fmt.Errorf("write a number from %v to %v", tune.LeastEffort, tune.MostEffort)
	}
	*e = effortFlag(value)
	return nil
}
