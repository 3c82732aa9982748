package mip

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// cbc drives COIN-OR's CBC.
type cbc struct{}

const (
	cbcStart  = "start.txt"
	cbcStatus = "solution.txt"
	cbcValues = "solution.bin"
)

func (cbc) arguments(j *job) ([]string, error) {
	arguments := []string{modelFile, "-timeMode", "elapsed", "-seconds", fmt.Sprintf("%.3f", max(j.Time.Seconds(), 0.01))}
	results := []string{"-solution", cbcStatus, "-saveSolution", cbcValues}
	if j.problem.Integers() == 0 {
		return append([]string{modelFile, "-initialSolve"}, results...), nil
	}
	arguments = append(arguments, "-allowableGap", fmt.Sprint(min(j.Gap*j.Stake, 1e19)), "-integerTolerance", "1e-9")
	// With preprocessing and probing, CBC 2.10.8 proves a wrong optimum for some of these models.
	// Without preprocessing, it crashes on one whose bounds alone make it infeasible.
	if arguments = append(arguments, "-probing", "off"); !j.crashed {
		arguments = append(arguments, "-preprocess", "off")
	}
	if j.Quick {
		arguments = append(arguments, "-cuts", "off", "-heuristics", "off", "-strong", "0", "-trust", "0")
	}
	if j.start != nil && !j.crashed {
		if err := j.write(cbcStart, j.writeStart); err != nil {
			return nil, err
		}
		arguments = append(arguments, "-mipStart", cbcStart)
	}
	return append(append(arguments, "-solve"), results...), nil
}

func (j *job) writeStart(out io.Writer) error {
	w := bufio.NewWriter(out)
	for v, c := range j.problem.Columns {
		if c.Integer {
			fmt.Fprintln(w, v, c.Name, j.start[v])
		}
	}
	return w.Flush()
}

func (cbc) read(j *job, log string) (Solution, error) {
	text, err := j.read(cbcStatus)
	if err != nil {
		return Solution{}, err
	}
	verdict, _, _ := strings.Cut(string(text), "\n")
	solution := Solution{Bound: cbcBound(log)}
	integers := j.problem.Integers() > 0
	solution.Status, err = cbcVerdict(verdict, integers)
	// CBC can take a step that its time limit cut short for an infeasible one, so a late proof is none.
	if late := integers && j.took >= j.Time; late && solution.Status == Infeasible {
		solution.Status = Unsolved
	} else if late && solution.Status == Optimal {
		solution.Status = Feasible
	}
	if err != nil || solution.Status < Feasible {
		return solution, err
	}
	data, err := j.read(cbcValues)
	if err != nil {
		return solution, err
	}
	if err = solution.readCBC(data, len(j.problem.Columns)); solution.Status == Optimal {
		solution.Bound = max(solution.Bound, solution.Cost-j.Gap*j.Stake)
	}
	return solution, err
}

func cbcVerdict(line string, integers bool) (Status, error) {
	switch {
	case strings.HasPrefix(line, "Optimal"):
		return Optimal, nil
	case strings.HasPrefix(line, "Infeasible"), strings.HasPrefix(line, "Integer infeasible"):
		return Infeasible, nil
	case !strings.HasPrefix(line, "Stopped"):
		return Unsolved, fmt.Errorf("its answer was %.80q", line)
	case !integers || strings.Contains(line, "no integer solution"):
		return Unsolved, nil
	}
	return Feasible, nil
}

// cbcBound reads the bound of a search that was cut short, rounded down by its last digit.
func cbcBound(log string) float64 {
	_, rest, _ := strings.Cut(log, "\nLower bound:")
	line, _, _ := strings.Cut(rest, "\n")
	bound, err := strconv.ParseFloat(strings.TrimSpace(line), 64)
	if err != nil || !(math.Abs(bound) < 1e40) {
		return math.Inf(-1)
	}
	return bound - 1e-3
}

// readCBC reads CBC's binary solution, which keeps every digit where the text has eight:
// the numbers of rows and columns, the objective, then values and duals of the rows, and of the columns.
func (s *Solution) readCBC(data []byte, columns int) error {
	order := binary.NativeEndian
	if len(data) < 16 {
		return errors.New("its solution is cut short")
	}
	rows := int64(order.Uint32(data))
	if int64(order.Uint32(data[4:])) != int64(columns) || int64(len(data)) != 16*(1+rows+int64(columns)) {
		return errors.New("its solution does not fit the model")
	}
	numbers := make([]float64, len(data)/8-1)
	for i := range numbers {
		numbers[i] = math.Float64frombits(order.Uint64(data[8+8*i:]))
	}
	s.Cost, s.Duals, s.Values = numbers[0], numbers[1+rows:][:rows], numbers[1+2*rows:][:columns]
	return nil
}
