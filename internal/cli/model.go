package cli

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/models/ahsan"
	"github.com/scsim/scsim/models/banerjee"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/models/seliaman"
	"github.com/scsim/scsim/results/modelreport"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/validate"
)

func init() { register(newModelCommand) }

func newModelCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "model NAME [FILE]",
		Short: "Solve a closed-form model of coordinated ordering",
		Long: `Finds who should order how much and how often, what each party pays with and without
coordination, and the saving. With no FILE, it solves the example of the model's paper.

  ahsan      a retailer orders several items jointly from a warehouse
  lee-moon   a supplier, a warehouse and a retailer, and who compensates whom
  seliaman   suppliers, manufacturers and retailers, with random demand
  banerjee   one manufacturer's material lots, batches and deliveries`,
		Example: `  scsim model lee-moon --baseline supplier
  scsim model banerjee --tables
  scsim model ahsan --write-example mine.yaml
  scsim model ahsan mine.yaml`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 || len(args) > 2 {
				return errors.New("name one of " + strings.Join(modelNames(), ", ") + ", and at most one parameter file")
			}
			return nil
		},
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return modelNames(), cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
	}
	format := addFormatFlag(cmd)
	var options modelOptions
	cmd.Flags().BoolVar(&options.tables, "tables", false, "print the paper's tables: banerjee's 30 problems, or seliaman's two of sensitivity (the others' are always printed)")
	cmd.Flags().StringVar(&options.baseline, "baseline", "", "whose policy lee-moon's compensation starts from, by `NAME`: retailer (the default), supplier or independent")
	example := cmd.Flags().String("write-example", "", "write the paper's example to `FILE`, with comments, to edit (- for standard output)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		model, err := modelNamed(args[0])
		if err != nil {
			return err
		}
		if err := options.check(args); err != nil {
			return err
		}
		if cmd.Flags().Changed("write-example") {
			return model.writeExample(cmd, args[1:], *example)
		}
		document, tables, err := model.solve(args[1:], options)
		if err != nil {
			return err
		}
		return format.print(cmd, document, tables...)
	}
	return cmd
}

type modelOptions struct {
	tables   bool
	baseline string
}

func (o modelOptions) check(args []string) error {
	switch name := args[0]; {
	case o.baseline != "" && name != leemoon.Name:
		return fault.Newf("--baseline is only for %s", leemoon.Name)
	case o.tables && name == banerjee.Name && len(args) > 1:
		return fault.Fault{Problem: "the 30 problems have their own parameters", Remedy: "leave out either --tables or the file"}
	}
	return nil
}

// A closedForm is one model. Its functions take the command's files: none for the paper's example, or one.
type closedForm struct {
	name, exampleFile string
	// solve returns the JSON document and the tables.
	solve      func(files []string, o modelOptions) (any, []*table.Table, error)
	validation func(files []string, o validate.Options) (*validate.Case, error)
}

func closedForms() []closedForm {
	return []closedForm{
		newClosedForm(ahsan.Name, ahsan.ExampleFile(), ahsan.Example, ahsan.Load, solveAhsan, validate.Ahsan),
		newClosedForm(leemoon.Name, leemoon.ExampleFile(), leemoon.Example, leemoon.Load, solveLeeMoon, validate.LeeMoon),
		newClosedForm(seliaman.Name, seliaman.ExampleFile(), seliaman.Example, seliaman.Load, solveSeliaman, validate.Seliaman),
		newClosedForm(banerjee.Name, banerjee.ExampleFile(), banerjee.Example, banerjee.Load, solveBanerjee, validate.Banerjee),
	}
}

func newClosedForm[P any](name, exampleFile string, example func() P, load func(string) (P, error),
	solve func(P, modelOptions) (any, []*table.Table, error), validation func(P, validate.Options) (*validate.Case, error),
) closedForm {
	parameters := func(files []string) (P, error) {
		if len(files) == 0 {
			return example(), nil
		}
		return load(files[0])
	}
	return closedForm{
		name: name, exampleFile: exampleFile,
		solve: func(files []string, o modelOptions) (any, []*table.Table, error) {
			p, err := parameters(files)
			if err != nil {
				return nil, nil, err
			}
			return solve(p, o)
		},
		validation: func(files []string, o validate.Options) (*validate.Case, error) {
			p, err := parameters(files)
			if err != nil {
				return nil, err
			}
			return validation(p, o)
		},
	}
}

func modelNames() (names []string) {
	for _, model := range closedForms() {
		names = append(names, model.name)
	}
	return names
}

func modelNamed(name string) (closedForm, error) {
	for _, model := range closedForms() {
		if model.name == name {
			return model, nil
		}
	}
	return closedForm{}, fault.Fault{Problem: "there is no model called `" + name + "`", Remedy: fault.Suggest(name, modelNames())}
}

// writeExample never replaces a file, which may by now hold the user's own numbers.
func (m closedForm) writeExample(cmd *cobra.Command, files []string, path string) error {
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, m.exampleFile)
		return err
	}
	switch {
	case len(files) > 0:
		return fault.Fault{Problem: "--write-example reads no parameter file", Remedy: "leave out `" + files[0] + "`"}
	case path == "-":
		return write(cmd.OutOrStdout())
	}
	if err := textfile.WriteNew(path, write); err != nil {
		return err
	}
	inform(cmd, "Wrote %s. Edit it, then give it to `scsim model %s`.", path, m.name)
	return nil
}

// The papers of ahsan and lee-moon have no tables beyond their example's, so --tables adds nothing to them.
func solveAhsan(p ahsan.Parameters, _ modelOptions) (any, []*table.Table, error) {
	solution, err := ahsan.Solve(p)
	if err != nil {
		return nil, nil, err
	}
	return solution, modelreport.Ahsan(solution), nil
}

func solveLeeMoon(p leemoon.Parameters, o modelOptions) (any, []*table.Table, error) {
	solution, err := leemoon.Solve(p)
	if err != nil {
		return nil, nil, err
	}
	compensation, err := solution.Compensate(cmp.Or(leemoon.Baseline(o.baseline), leemoon.RetailerView))
	if err != nil {
		return nil, nil, err
	}
	document := struct {
		leemoon.Solution
		Compensation leemoon.Compensation `json:"compensation"`
	}{solution, compensation}
	return document, modelreport.LeeMoon(solution, compensation), nil
}

func solveSeliaman(p seliaman.Parameters, o modelOptions) (any, []*table.Table, error) {
	if o.tables {
		sensitivity, err := seliaman.Vary(p)
		return sensitivity, modelreport.SeliamanSensitivity(sensitivity), err
	}
	solution, err := seliaman.Solve(p)
	if err != nil {
		return nil, nil, err
	}
	return solution, modelreport.Seliaman(solution), nil
}

func solveBanerjee(p banerjee.Parameters, o modelOptions) (any, []*table.Table, error) {
	if o.tables {
		problems, err := banerjee.Problems()
		document := struct {
			Problems []banerjee.Problem `json:"problems"`
		}{problems}
		return document, modelreport.BanerjeeProblems(problems), err
	}
	solution, err := banerjee.Solve(p)
	if err != nil {
		return nil, nil, err
	}
	return solution, modelreport.Banerjee(solution), nil
}
