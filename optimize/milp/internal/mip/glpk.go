package mip

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// glpk drives GNU's glpsol. It takes no first solution, and counts time in whole seconds.
type glpk struct{}

const glpkSolution = "solution.txt"

func (glpk) arguments(j *job) ([]string, error) {
	arguments := []string{"--freemps", modelFile, "--write", glpkSolution}
	if j.problem.Integers() == 0 {
		return arguments, nil
	}
	arguments = append(arguments, "--tmlim", strconv.Itoa(max(1, int(min(j.Time.Seconds(), 1e6)))), "--pcost")
	if j.Gap > 0 {
		arguments = append(arguments, "--mipgap", fmt.Sprint(j.Gap))
	}
	if !j.Quick {
		arguments = append(arguments, "--mir")
	}
	return arguments, nil
}

func (glpk) read(j *job, log string) (Solution, error) {
	text, err := j.read(glpkSolution)
	if err != nil {
		return Solution{}, err
	}
	return readGLPK(string(text), log, len(j.problem.Columns))
}

// readGLPK reads the format of glp_write_sol and glp_write_mip: a line `s` with the status
// and the objective, a line `i` for each row and a line `j` for each column.
func readGLPK(text, log string, columns int) (solution Solution, err error) {
	solution.Bound = glpkBound(log)
	// The presolver leaves the status undefined when it finds no solution.
	if strings.Contains(log, "HAS NO PRIMAL FEASIBLE") || strings.Contains(log, "HAS NO INTEGER FEASIBLE") || strings.Contains(log, "HAS NO FEASIBLE") {
		solution.Status = Infeasible
		return solution, nil
	}
	valueAt := 0
	for line := range strings.Lines(text) {
		switch f := strings.Fields(line); {
		case len(f) == 6 && f[0] == "s" && f[1] == "mip":
			valueAt, solution.Status = 2, map[string]Status{"o": Optimal, "f": Feasible, "n": Infeasible}[f[4]]
			solution.Cost, err = strconv.ParseFloat(f[5], 64)
		case len(f) == 7 && f[0] == "s" && f[1] == "bas":
			if valueAt = 3; f[4] == "f" && f[5] == "f" {
				solution.Status = Optimal
			}
			solution.Cost, err = strconv.ParseFloat(f[6], 64)
		case valueAt > 0 && len(f) > valueAt && f[0] == "j":
			var value float64
			value, err = strconv.ParseFloat(f[valueAt], 64)
			solution.Values = append(solution.Values, value)
		case valueAt == 3 && len(f) == 5 && f[0] == "i":
			var dual float64
			dual, err = strconv.ParseFloat(f[4], 64)
			solution.Duals = append(solution.Duals, dual)
		}
		if err != nil {
			return Solution{}, fmt.Errorf("its solution has the line %.80q", line)
		}
	}
	switch {
	case valueAt == 0 || len(solution.Values) != columns:
		return Solution{}, errors.New("its solution does not fit the model")
	case solution.Status == Optimal:
		solution.Bound = solution.Cost
	case solution.Status < Feasible:
		solution.Values = nil
	}
	return solution, nil
}

// glpkBound reads the last progress line, such as `+ 31: mip = 8.7e+02 >= 8.5e+02 2.3% (4; 0)`, rounded down by its last digit.
func glpkBound(log string) float64 {
	bound := math.Inf(-1)
	for line := range strings.Lines(log) {
		_, rest, _ := strings.Cut(line, " >= ")
		if fields := strings.Fields(rest); line[0] == '+' && len(fields) > 0 {
			if value, err := strconv.ParseFloat(fields[0], 64); err == nil && math.Abs(value) < 1e40 {
				bound = value - 1e-9*math.Abs(value)
			}
		}
	}
	return bound
}
