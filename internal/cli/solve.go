package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/optimize/milp"
	"github.com/scsim/scsim/results/solvereport"
	"github.com/scsim/scsim/sim/scenario"
)

func init() { register(newSolveCommand) }

type solveFlags struct {
	studyFlags  // of which it has the format, and those that change the scenario
	replication *int
	noWarmup    bool
	timeLimit   timeLimitFlag
	gap         gapFlag
	solver      solverFlag
	write, plan string
}

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve SCENARIO",
		Short: "Bound a run's cost with the MILP, and find a plan",
		Long: `Find the cheapest way to meet the demand of one run, known in advance, from that
run's opening stock. Print a lower bound, the best plan found, the gap between
them, and balanced (BO) and synchronized (SO) ordering against both. The plan is
replayed through the engine, which must charge what the solver said.

Solving needs CBC or GLPK on the PATH. --write needs neither: it writes the model
and stops, unless --time-limit, --solver, --gap or --plan asks for a solution too.`,
		Example: `  scsim init
  scsim solve appliances.yaml --no-warmup --periods 20 --write model.lp
  scsim solve appliances.yaml --no-warmup --periods 8 --time-limit 10s --gap 2% --plan plan.csv`,
		Args: cobra.ExactArgs(1),
	}
	f := &solveFlags{timeLimit: timeLimitFlag(milp.DefaultTimeLimit)}
	f.format = addFormatFlag(cmd)
	f.periods = addCountFlag(cmd, "periods", 0, 1, mostStudyPeriods, "periods to plan (default: the scenario's)")
	f.seed = addSeedFlag(cmd, "seed of the random numbers (default: the scenario's)")
	f.replication = addCountFlag(cmd, "replication", 1, 1, mostStudyReplications, "the replication whose demand is planned for")
	flags := cmd.Flags()
	flags.Var(&f.ordering, "ordering", "replace the scenario's ordering.schedule, which may change the opening stock")
	flags.BoolVar(&f.noWarmup, "no-warmup", false, "count the scenario's warm-up periods like any other")
	flags.Var(&f.timeLimit, "time-limit", "how long to search, such as 30s or 5m")
	flags.Var(&f.gap, "gap", "stop once the plan is this close to the bound, such as 1%")
	flags.Var(&f.solver, "solver", "one of "+strings.Join(milp.Solvers(), ", ")+" (default: the first on the PATH)")
	flags.StringVar(&f.write, "write", "", "write the model to this `FILE`, which ends in .lp or .mps")
	flags.StringVar(&f.plan, "plan", "", "write the plan to this CSV `FILE`")
	_ = cmd.RegisterFlagCompletionFunc("ordering", cobra.FixedCompletions(scheduleNames, cobra.ShellCompDirectiveNoFileComp))
	_ = cmd.RegisterFlagCompletionFunc("solver", cobra.FixedCompletions(milp.Solvers(), cobra.ShellCompDirectiveNoFileComp))
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) }
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	if err := f.checkFiles(cmd, path); err != nil {
		return err
	}
	sc, warnings, err := f.loadFor(cmd, path)
	if err != nil {
		return err
	}
	if err := spareSalesFiles(sc, f.write, f.plan); err != nil {
		return err
	}
	model, err := milp.New(cmd.Context(), sc, *f.replication)
	if err != nil {
		return locate(path, err)
	}
	warn(cmd, warnings...)
	if f.write != "" {
		if err := textfile.Write(f.write, modelWriter(model, f.write)); err != nil {
			return err
		}
		inform(cmd, "Wrote %s", f.write)
		if !slices.ContainsFunc([]string{"time-limit", "solver", "gap", "plan"}, cmd.Flags().Changed) {
			return f.format.print(cmd, struct {
				Size milp.Size `json:"size"`
			}{model.Size()}, solvereport.SizeTable(model.Size()))
		}
	}
	result, err := f.solve(cmd, model)
	if err != nil {
		return err
	}
	warn(cmd, result.Warnings...)
	if err := f.format.print(cmd, result, solvereport.Tables(result)...); err != nil || f.plan == "" {
		return err
	}
	plan, err := solvereport.PlanTable(sc, result.Plan)
	if err == nil {
		err = textfile.Write(f.plan, plan.WriteCSV)
	}
	if err == nil {
		inform(cmd, "Wrote %s", f.plan)
	}
	return err
}

func (f *solveFlags) checkFiles(cmd *cobra.Command, input string) error {
	faults := checkOutputs(cmd, input, "write", "plan")
	if f.write != "" && modelWriter(nil, f.write) == nil {
		faults = append(faults, fault.Fault{File: f.write, Problem: "--write takes the format from the name", Remedy: "end it in .lp or .mps"})
	}
	return faults.Err()
}

// modelWriter returns nil for a path of neither format.
func modelWriter(model *milp.Model, path string) func(io.Writer) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".lp":
		return model.WriteLP
	case ".mps":
		return model.WriteMPS
	}
	return nil
}

// locate adds the file and lines to faults that were found after the scenario was loaded.
func locate(path string, err error) error {
	faults := fault.In(err)
	if faults == nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() { // a pipe cannot be read twice
		if doc, _ := yamldoc.Load(path, new(scenario.Scenario)); doc != nil {
			return doc.Locate(faults)
		}
	}
	return faults
}

func (f *solveFlags) loadFor(cmd *cobra.Command, path string) (*scenario.Scenario, []string, error) {
	return f.loadAdjusted(cmd, path, func(sc *scenario.Scenario) {
		if f.noWarmup {
			sc.Warmup = 0
		}
	})
}

type solverFlag string

func (s *solverFlag) String() string { return string(*s) }
func (s *solverFlag) Type() string   { return "SOLVER" }

func (s *solverFlag) Set(name string) error {
	if name = strings.ToLower(name); name == "glpsol" {
		name = "glpk"
	}
	if !slices.Contains(milp.Solvers(), name) {
		return errors.New(fault.Suggest(name, milp.Solvers()) + " (for any other solver, --write gives the model)")
	}
	*s = solverFlag(name)
	return nil
}
