package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/validate"
)

func init() { register(newValidateCommand) }

func newValidateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate [CASE [FILE]]",
		Short: "Check the engine against closed forms and textbook results",
		Long: `Runs scenarios whose figures are known from theory, on the same engine as every other
command, and prints each figure by theory and by simulation. Exits 1 if any check fails.

CASE is a name from the table's first column. Where it is a closed-form model (` + strings.Join(modelNames(), ", ") + `),
FILE holds your own parameters, as for "scsim model".`,
		Example: `  scsim validate
  scsim model banerjee --write-example mine.yaml
  scsim validate banerjee mine.yaml --write jit.yaml`,
		Args: cobra.MaximumNArgs(2),
	}
	format, workers := addFormatFlag(cmd), addWorkersFlag(cmd)
	write := cmd.Flags().String("write", "", "also write the case's scenario to `FILE`, to run and alter")
	periods := addCountFlag(cmd, "periods-per-cycle", 0, validate.FewestPeriodsPerCycle, 1_000_000,
		"cut a closed-form model's shortest cycle into so many periods (default: enough for the tolerances)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cases, err := chooseCases(args, validate.Options{PeriodsPerCycle: *periods})
		if err != nil {
			return err
		}
		if cmd.Flags().Changed("write") {
			if err := writeCase(cmd, cases, args, *write); err != nil {
				return err
			}
		}
		report, err := runCases(cmd, cases, *workers)
		if err != nil {
			return err
		}
		if err := format.print(cmd, report, report.table()); err != nil {
			return err
		}
		if report.Failed > 0 {
			return fmt.Errorf("%d of %d checks failed", report.Failed, len(report.Checks))
		}
		return nil
	}
	return cmd
}

func chooseCases(args []string, options validate.Options) ([]*validate.Case, error) {
	if len(args) > 0 {
		if model, err := modelNamed(args[0]); err == nil {
			c, err := model.validation(args[1:], options)
			return []*validate.Case{c}, err
		}
	}
	onlyModels := "name one of " + strings.Join(modelNames(), ", ")
	if options != (validate.Options{}) {
		return nil, fault.Fault{Problem: "--periods-per-cycle is for a closed-form model", Remedy: onlyModels}
	}
	if len(args) == 0 {
		return validate.Cases()
	}
	if filepath.Ext(args[0]) != "" {
		return nil, fault.Fault{File: args[0], Problem: "a parameter file comes after the name of its model", Remedy: onlyModels + " first"}
	}
	c, err := validate.Named(args[0])
	if err == nil && len(args) > 1 {
		err = fault.Fault{Problem: "only a closed-form model takes a parameter file", Remedy: onlyModels}
	}
	return []*validate.Case{c}, err
}

func writeCase(cmd *cobra.Command, cases []*validate.Case, args []string, path string) error {
	switch {
	case len(args) == 0:
		return fault.Fault{Problem: "--write writes the scenario of one case", Remedy: "name it, as in `scsim validate banerjee --write FILE`"}
	case len(args) > 1 && textfile.Same(args[1], path):
		return fault.Fault{File: path, Problem: "--write would replace the parameter file", Remedy: "name another file"}
	}
	if err := textfile.Write(path, cases[0].Write); err != nil {
		return err
	}
	inform(cmd, "Wrote the scenario to %s.", path)
	return nil
}

type validationReport struct {
	Passed   int              `json:"passed"`
	Failed   int              `json:"failed"`
	Unjudged int              `json:"without_verdict"`
	Checks   []validate.Check `json:"checks"`
}

func runCases(cmd *cobra.Command, cases []*validate.Case, workers int) (validationReport, error) {
	var report validationReport
	bar := startProgress(cmd, "cases", len(cases))
	defer bar.stop()
	for _, c := range cases {
		checks, err := c.Run(cmd.Context(), workers)
		if err != nil {
			return report, err
		}
		report.Checks = append(report.Checks, checks...)
		bar.add(1)
	}
	for _, check := range report.Checks {
		switch check.Verdict {
		case validate.Pass:
			report.Passed++
		case validate.Fail:
			report.Failed++
		default:
			report.Unjudged++
		}
	}
	return report, nil
}

func (r validationReport) table() *table.Table {
	t := &table.Table{Columns: []table.Column{
		{Title: "Check"}, {Key: "case"}, {Key: "check"}, {Key: "source", Title: "Source"},
		{Key: "theory", Title: "Theory"}, {Key: "simulated", Title: "Simulated"},
		{Key: "error", Title: "Error"}, {Key: "tolerance", Title: "Tolerance"}, {Key: "verdict", Title: "Verdict"},
	}}
	summary := fmt.Sprintf("%d passed, %d failed", r.Passed, r.Failed)
	if r.Unjudged > 0 {
		summary += fmt.Sprintf(", %d without a verdict", r.Unjudged)
	}
	t.Notes = []string{summary + "."}
	for _, c := range r.Checks {
		decimals := max(2, table.Decimals(c.Tolerance, 2))
		tolerance := table.Number(c.Tolerance, decimals)
		if c.Verdict == validate.NoVerdict {
			tolerance = table.Cell{}
		}
		t.Add(table.Text(c.Case+": "+c.Name), table.Text(c.Case), table.Text(c.Name), table.Text(c.Source),
			table.Number(c.Theory, decimals), table.Number(c.Simulated, decimals), table.Number(c.Error, decimals), tolerance, table.Text(string(c.Verdict)))
		if c.Note != "" && !slices.Contains(t.Notes, c.Note) {
			t.Notes = append(t.Notes, c.Note)
		}
	}
	return t
}
