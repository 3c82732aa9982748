package experiments

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/scsim/scsim/results/table"
)

const (
	caseColumn        = "case"
	replicationColumn = "replication"
	variantColumn     = "variant"
)

// Header returns the first line of runs.csv. A row for each case and variant follows it, in case order.
func (p *Plan) Header() []byte {
	line := []byte(caseColumn)
	for _, factor := range p.design.Factors {
		line = table.AppendCSVText(append(line, ','), factor.Name)
	}
	line = append(line, ","+replicationColumn+","+variantColumn...)
	for _, m := range measures {
		line = append(line, ","+m.column()...)
	}
	return append(line, '\n')
}

// A rowFormat writes the rows of runs.csv, keeping the text that a cell's rows share.
type rowFormat struct {
	plan     *Plan
	variants [][]byte
	cell     int
	levels   []byte
}

func (p *Plan) rowFormat() *rowFormat {
	f := &rowFormat{plan: p, cell: -1}
	for _, variant := range p.design.Variants {
		f.variants = append(f.variants, table.AppendCSVText([]byte{','}, variant.Name))
	}
	return f
}

// appendStart appends the fields that say which run a row is.
func (f *rowFormat) appendStart(row []byte, c Case, variant int) []byte {
	if c.Cell != f.cell {
		f.cell, f.levels = c.Cell, f.levels[:0]
		for i, level := range f.plan.Levels(c.Cell) {
			f.levels = appendLevel(append(f.levels, ','), f.plan.design.Factors[i].LevelName(level))
		}
	}
	row = append(strconv.AppendInt(row, int64(c.Number), 10), f.levels...)
	row = strconv.AppendInt(append(row, ','), int64(c.Replication), 10)
	return append(row, f.variants[variant]...)
}

// appendLevel leaves a negative number a number, which as text would be guarded like a formula.
func appendLevel(row []byte, name string) []byte {
	if _, isNumber := parseNumber(name); isNumber {
		return append(row, name...)
	}
	return table.AppendCSVText(row, name)
}

func (f *rowFormat) appendRow(row []byte, c Case, variant int, o *Outcome) []byte {
	row = f.appendStart(row, c, variant)
	for _, value := range o.values {
		row = table.AppendCSVNumber(append(row, ','), value)
	}
	return append(row, '\n')
}

// ErrDamaged is in the error of a RunReader that meets a row which is torn, out of place or not the plan's.
var ErrDamaged = errors.New("the runs are damaged")

// A RunReader reads back the rows that Run wrote, case by case, and checks that each is the one due.
type RunReader struct {
	source   *bufio.Reader
	format   *rowFormat
	next     int
	offset   int64
	start    []byte
	outcomes []Outcome
}

// longestRow is more than the limits on factors and names allow a row to be.
const longestRow = 1 << 16

// ReadRuns starts on a header that is followed by the rows of the cases from first on.
func (p *Plan) ReadRuns(r io.Reader, first int) (*RunReader, error) {
	runs := &RunReader{source: bufio.NewReaderSize(r, longestRow), format: p.rowFormat(), next: first, outcomes: make([]Outcome, len(p.variants))}
	header, err := runs.source.ReadSlice('\n')
	if err != nil && err != io.EOF && err != bufio.ErrBufferFull {
		return nil, err
	}
	if !bytes.Equal(header, p.Header()) {
		return nil, fmt.Errorf("%w: the header is not this design's", ErrDamaged)
	}
	runs.offset = int64(len(header))
	return runs, nil
}

// Offset returns how many bytes the header and the whole cases read so far take up.
func (r *RunReader) Offset() int64 { return r.offset }

// Next returns the next case with its outcome under each variant, which the next call overwrites.
// The error is io.EOF where the rows end after a whole case.
func (r *RunReader) Next() (Case, []Outcome, error) {
	c, size := r.format.plan.Case(r.next), 0
	for v := range r.outcomes {
		row, err := r.source.ReadSlice('\n')
		switch {
		case err == io.EOF && v == 0 && len(row) == 0:
			return c, nil, io.EOF
		case err != nil && err != io.EOF && err != bufio.ErrBufferFull:
			return c, nil, err
		case err != nil || c.Number > r.format.plan.Cases() || !r.parse(row[:len(row)-1], c, v):
			return c, nil, fmt.Errorf("%w at case %d", ErrDamaged, c.Number)
		}
		size += len(row)
	}
	r.next++
	r.offset += int64(size)
	return c, r.outcomes, nil
}

func (r *RunReader) parse(row []byte, c Case, variant int) bool {
	r.start = append(r.format.appendStart(r.start[:0], c, variant), ',')
	rest, more := bytes.CutPrefix(row, r.start)
	for i := range measures {
		if !more {
			return false
		}
		var field []byte
		field, rest, more = bytes.Cut(rest, []byte{','})
		value, err := strconv.ParseFloat(string(field), 64)
		if err != nil || !isFinite(value) {
			return false
		}
		r.outcomes[variant].values[i] = value
	}
	return !more
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
