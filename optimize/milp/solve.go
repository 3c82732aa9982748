package milp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/optimize/milp/internal/mip"
)

// DefaultTimeLimit holds where Options give none.
const DefaultTimeLimit = 30 * time.Second

// Options say how to solve. The zero Options use the best solver on the PATH for DefaultTimeLimit.
type Options struct {
	// Solver is one of Solvers.
	Solver string
	// TimeLimit is elapsed time. A solver that is still running a second past it is ended.
	TimeLimit time.Duration
	// Gap stops the search once the plan is within this share of the bound.
	Gap float64
	// Progress, if not nil, is called at each new stage, bound and plan.
	Progress func(Progress)
}

// Progress is how far a search has come.
type Progress struct {
	// Stage is for people to read.
	Stage string
	// PlanCost is infinite until there is a plan.
	LowerBound, PlanCost float64
}

// Solvers returns the names of the solvers that can be used, the preferred one first.
func Solvers() (names []string) {
	for _, solver := range mip.Solvers() {
		names = append(names, solver.Name)
	}
	return names
}

// ErrNoSolver is in the error of a Solve whose solver is not on the PATH.
var ErrNoSolver = errors.New("no MILP solver")

const howToInstall = `
  Debian, Ubuntu:  sudo apt-get install coinor-cbc  (GLPK: glpk-utils)
  Fedora:          sudo dnf install coin-or-Cbc     (GLPK: glpk-utils)
  macOS:           brew install cbc                 (GLPK: glpk)
  Windows:         unpack a release from github.com/coin-or/Cbc, and add its bin folder to the PATH
  With conda:      conda install -c conda-forge coin-or-cbc  (GLPK: glpk)
  Writing the model for a solver elsewhere, as with --write model.lp, needs none here.`

func findSolver(name string) (mip.Solver, error) {
	var programs []string
	for _, solver := range mip.Solvers() {
		if name != "" && !strings.EqualFold(name, solver.Name) && name != solver.Program {
			continue
		}
		if solver.Installed() {
			return solver, nil
		}
		programs = append(programs, "`"+solver.Program+"`")
	}
	if programs == nil {
		return mip.Solver{}, fault.Newf("there is no solver %q; %s", name, fault.Suggest(name, Solvers()))
	}
	return mip.Solver{}, fmt.Errorf("%w: found no %s on the PATH. To install one:%s", ErrNoSolver, strings.Join(programs, " or "), howToInstall)
}

// Solve finds a lower bound and the best plan that it can in the time, and replays the plan through the engine.
// If the scenario has no plan, the error is usually an *InfeasibleError. It leaves no process or file behind.
func (m *Model) Solve(ctx context.Context, options Options) (*Result, error) {
	if options.TimeLimit < 0 || !(options.Gap >= 0) {
		return nil, fault.Newf("the time limit and the gap cannot be negative")
	}
	if options.TimeLimit == 0 {
		options.TimeLimit = DefaultTimeLimit
	}
	solver, err := findSolver(options.Solver)
	if err != nil {
		return nil, err
	}
	began := time.Now()
	s := &search{formulation: m.f, ctx: ctx, solver: solver, options: options, deadline: began.Add(options.TimeLimit), cost: math.Inf(1)}
	switch err := s.run(); {
	case errors.Is(err, errInfeasible):
		return nil, s.diagnose()
	case err != nil:
		return nil, err
	case s.best == nil:
		return nil, s.noPlan()
	}
	plan := m.f.plan(s.best)
	costs, err := m.f.replay(ctx, plan, s.cost, 1e-9*s.costScale())
	if err != nil {
		return nil, err
	}
	result := &Result{
		Solver: solver.Name, Seed: m.f.Seed, Replication: m.f.replication, Periods: m.f.Periods, Size: m.Size(),
		Optimal: s.within(provenGap), LowerBound: min(s.bound, costs.Total), PlanCost: costs.Total, PlanCosts: costs, Objective: s.cost, Plan: plan,
	}
	if result.Optimal {
		result.LowerBound = result.PlanCost
	}
	if s.failure != nil {
		result.Warnings = append(result.Warnings, "a step of the search was lost: "+s.failure.Error())
	}
	result.Gap, result.Seconds = excess(result.PlanCost, result.LowerBound), time.Since(began).Seconds()
	if err := result.compare(m.f.facts); err != nil {
		return nil, err
	}
	return result, nil
}

func (s *search) noPlan() error {
	known := ""
	if s.bound > 0 {
		known = fmt.Sprintf(" (none can cost less than %.10g)", s.bound)
	}
	return fmt.Errorf("%s found no plan in %s%s; give it a longer time limit, or fewer periods", s.solver.Name, s.options.TimeLimit, known)
}
