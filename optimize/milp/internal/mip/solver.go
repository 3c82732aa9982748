package mip

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A Status is how far a solver got.
type Status uint8

// The statuses.
const (
	Unsolved   Status = iota // time ran out before any solution
	Infeasible               // proven to have no solution
	Feasible                 // a solution, not proven best
	Optimal                  // within the gap that was asked for
)

// A Solution is a solver's answer.
type Solution struct {
	Status Status
	// Values has one for each column of the whole problem; nil without a solution.
	Values []float64
	// Duals has one for each row, where no column was whole-numbered.
	Duals []float64
	// Cost is the objective that the solver gave, with that of the fixed columns.
	Cost float64
	// Bound is what no solution within the scope can beat; -Inf if the solver has not said.
	Bound float64
}

// Limits say when a solver may stop.
type Limits struct {
	// Time is what the solver is asked to keep to.
	Time time.Duration
	// Deadline is when it is ended, if it has not.
	Deadline time.Time
	// Gap is the share of Stake by which a solution may miss the optimum. Stake is about what the scope costs;
	// a solver that knows no absolute gap takes the share of its own objective.
	Gap, Stake float64
	// Quick is for small parts, which are solved sooner without most of a solver's own cuts and heuristics.
	Quick bool
}

// A job is one run of a solver, in the units of its part.
type job struct {
	dir     string
	problem *Problem
	start   []float64
	// crashed is set for the second try, after the solver has failed once.
	crashed bool
	took    time.Duration
	Limits
}

const modelFile = "model.mps"

// A driver speaks one solver's language.
type driver interface {
	// arguments may write more files to the job's folder.
	arguments(*job) ([]string, error)
	read(j *job, log string) (Solution, error)
}

// A Solver is a program on the PATH.
type Solver struct {
	Name    string
	Program string
	driver  driver
}

// Solvers lists those that can be driven, the best first.
func Solvers() []Solver {
	return []Solver{{"cbc", "cbc", cbc{}}, {"glpk", "glpsol", glpk{}}}
}

// Installed reports whether the solver's program is on the PATH.
func (s Solver) Installed() bool {
	_, err := exec.LookPath(s.Program)
	return err == nil
}

// Solve minimises a scope of a problem. When it returns, the solver's process and files are gone.
func (s Solver) Solve(ctx context.Context, p *Problem, scope Scope, limits Limits) (Solution, error) {
	if time.Now().After(limits.Deadline) {
		return Solution{Bound: math.Inf(-1)}, ctx.Err()
	}
	part := p.part(scope)
	if part.broken {
		return Solution{Status: Infeasible, Bound: math.Inf(-1)}, nil
	}
	j := &job{problem: &part.Problem, Limits: limits}
	j.Stake /= part.costUnit
	if scope.Start {
		j.start = part.start(p, scope.Values)
	}
	solution, err := s.solve(ctx, j)
	if _, j.crashed = errors.AsType[*Failure](err); j.crashed {
		j.Time -= j.took
		solution, err = s.solve(ctx, j)
	}
	if err != nil {
		return Solution{}, err
	}
	solution.Cost = solution.Cost*part.costUnit + part.fixed
	solution.Bound = solution.Bound*part.costUnit + part.fixed
	if solution.Status >= Feasible {
		solution.Values, solution.Duals = part.expand(p, scope, solution.Values), part.expandDuals(p, solution.Duals)
	}
	return solution, nil
}

func (s Solver) solve(ctx context.Context, j *job) (solution Solution, err error) {
	if len(j.problem.Rows) == 0 { // which solvers refuse
		values := make([]float64, len(j.problem.Columns))
		for v, c := range j.problem.Columns {
			values[v] = c.Lower
		}
		cost := j.problem.Cost(values)
		return Solution{Status: Optimal, Values: values, Cost: cost, Bound: cost}, nil
	}
	if j.dir, err = os.MkdirTemp("", "scsim-solve-"); err != nil {
		return solution, fmt.Errorf("cannot make a folder for the solver's files: %w", err)
	}
	defer os.RemoveAll(j.dir)
	if err := j.write(modelFile, j.problem.WriteMPS); err != nil {
		return solution, err
	}
	arguments, err := s.driver.arguments(j)
	if err != nil {
		return solution, err
	}
	timed, cancel := context.WithDeadline(ctx, j.Deadline)
	defer cancel()
	began := time.Now()
	log, err := s.run(timed, j.dir, arguments)
	j.took = time.Since(began)
	switch {
	case ctx.Err() != nil:
		return solution, ctx.Err()
	case err != nil && timed.Err() != nil:
		return Solution{Bound: math.Inf(-1)}, nil
	case err == nil:
		solution, err = s.driver.read(j, log)
	}
	if err != nil {
		return solution, &Failure{s.Program, err, lastLines(log, 5)}
	}
	return solution, nil
}

// A Failure is a solver that crashed or gave an answer that cannot be read.
type Failure struct {
	program string
	cause   error
	log     string
}

func (f *Failure) Error() string { return fmt.Sprintf("%s failed: %v%s", f.program, f.cause, f.log) }

func lastLines(log string, count int) (text string) {
	lines := strings.FieldsFunc(log, func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range lines[max(0, len(lines)-count):] {
		text += "\n  " + line
	}
	return text
}

func (s Solver) run(ctx context.Context, dir string, arguments []string) (string, error) {
	cmd := exec.CommandContext(ctx, s.Program, arguments...)
	var log strings.Builder
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &log, &log, time.Second
	err := runConfined(cmd)
	return log.String(), err
}

func (j *job) write(name string, write func(io.Writer) error) error {
	file, err := os.Create(filepath.Join(j.dir, name))
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

func (j *job) read(name string) ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(j.dir, name))
	if errors.Is(err, os.ErrNotExist) {
		return nil, errors.New("it wrote no solution")
	}
	return data, err
}
