package mip

import (
	"bufio"
	"io"
	"strconv"
)

// lineWidth is where an LP file's rows wrap. Some readers refuse lines of over 510 characters.
const lineWidth = 100

// A writer builds a file line by line. Its error waits until Flush.
type writer struct {
	*bufio.Writer
	line []byte
}

func (w *writer) words(words ...string) *writer {
	for _, word := range words {
		w.line = append(append(w.line, ' '), word...)
	}
	return w
}

func (w *writer) number(value float64) *writer {
	w.line = strconv.AppendFloat(append(w.line, ' '), value+0, numberFormat(value), -1, 64)
	return w
}

// numberFormat spares readers the exponent where the number is short without it.
func numberFormat(value float64) byte {
	if size := max(value, -value); size >= 1e-4 && size < 1e15 {
		return 'f'
	}
	return 'g'
}

func (w *writer) end() {
	w.Write(append(w.line, '\n'))
	w.line = w.line[:0]
}

func (w *writer) heading(text string) {
	w.line = append(w.line, text...)
	w.end()
}

// WriteLP writes the problem in CPLEX's LP format. It needs a column, and a term in each row.
func (p *Problem) WriteLP(out io.Writer) error {
	w := &writer{Writer: bufio.NewWriter(out)}
	for _, comment := range p.Comments {
		w.heading(`\ ` + comment)
	}
	w.heading("Minimize")
	p.writeSum(w.words("cost:"), p.objective()).end()
	w.heading("Subject To")
	signs := map[Sense]string{AtMost: "<=", AtLeast: ">=", Equal: "="}
	for _, row := range p.Rows {
		p.writeSum(w.words(row.Name+":"), row.Terms).words(signs[row.Sense]).number(row.Limit).end()
	}
	w.heading("Bounds")
	for _, c := range p.Columns {
		switch {
		case c.Lower == c.Upper:
			w.words(c.Name, "=").number(c.Lower).end()
		case c.bounded():
			w.number(c.Lower).words("<=", c.Name, "<=").number(c.Upper).end()
		case c.Lower != 0:
			w.words(c.Name, ">=").number(c.Lower).end()
		}
	}
	if p.Integers() > 0 {
		w.heading("Generals")
	}
	for _, c := range p.Columns {
		if c.Integer {
			w.words(c.Name).end()
		}
	}
	w.heading("End")
	return w.Flush()
}

// objective lists the first column even at no cost, since readers refuse an empty sum,
// and any column that is in no row, since they would not know it.
func (p *Problem) objective() (sum Sum) {
	for v, entries := range p.byColumn() {
		if cost := p.Columns[v].Cost; cost != 0 || v == 0 || len(entries) == 0 {
			sum = append(sum, Term{Var(v), cost})
		}
	}
	return sum
}

func (p *Problem) writeSum(w *writer, sum Sum) *writer {
	for i, t := range sum {
		name := p.Columns[t.Var].Name
		if i > 0 && len(w.line)+len(name) > lineWidth {
			w.end()
			w.words(" ")
		}
		if t.Factor < 0 {
			w.words("-")
		} else if i > 0 {
			w.words("+")
		}
		if size := max(t.Factor, -t.Factor); size != 1 {
			w.number(size)
		}
		w.words(name)
	}
	return w
}

// WriteMPS writes the problem in free MPS format.
func (p *Problem) WriteMPS(out io.Writer) error {
	w := &writer{Writer: bufio.NewWriter(out)}
	for _, comment := range p.Comments {
		w.heading("* " + comment)
	}
	w.heading("NAME scsim FREE") // without FREE, CBC guesses the format line by line
	w.heading("ROWS")
	w.words("N", "cost").end()
	for _, row := range p.Rows {
		w.words(string(rune(row.Sense)), row.Name).end()
	}
	p.writeColumns(w)
	w.heading("RHS")
	for _, row := range p.Rows {
		if row.Limit != 0 {
			w.words("RHS", row.Name).number(row.Limit).end()
		}
	}
	p.writeBounds(w)
	w.heading("ENDATA")
	return w.Flush()
}

func (p *Problem) writeColumns(w *writer) {
	w.heading("COLUMNS")
	integers := false
	mark := func(integer bool) {
		if integer && !integers {
			w.words("MARKER", "'MARKER'", "'INTORG'").end()
		} else if integers && !integer {
			w.words("MARKER", "'MARKER'", "'INTEND'").end()
		}
		integers = integer
	}
	for v, entries := range p.byColumn() {
		c := &p.Columns[v]
		mark(c.Integer)
		if c.Cost != 0 || len(entries) == 0 {
			w.words(c.Name, "cost").number(c.Cost).end()
		}
		for _, e := range entries {
			w.words(c.Name, p.Rows[e.row].Name).number(e.factor).end()
		}
	}
	mark(false)
}

func (p *Problem) writeBounds(w *writer) {
	w.heading("BOUNDS")
	for _, c := range p.Columns {
		if c.Lower == c.Upper {
			w.words("FX", "BOUND", c.Name).number(c.Lower).end()
			continue
		}
		if c.Lower != 0 {
			w.words("LO", "BOUND", c.Name).number(c.Lower).end()
		}
		if c.bounded() {
			w.words("UP", "BOUND", c.Name).number(c.Upper).end()
		} else if c.Integer { // which readers would take for binary
			w.words("PL", "BOUND", c.Name).end()
		}
	}
}
