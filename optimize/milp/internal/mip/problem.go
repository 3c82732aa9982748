// Package mip holds a mixed-integer program, writes it as LP or MPS, and hands it to a solver on the PATH.
package mip

import "math"

// A Var is the index of a column.
type Var int32

// None is a variable that does not exist, and so counts as zero.
const None Var = -1

// A Column is a variable. None is below zero.
type Column struct {
	Name         string
	Cost         float64
	Lower, Upper float64
	Integer      bool
	// Unit is the amount of it that a solver sees as 1; 0 means 1. Solvers' tolerances
	// are absolute, so very large and very small quantities need another unit.
	Unit float64
}

// A Sense is how a row's terms compare with its limit.
type Sense byte

// The senses, as MPS spells them.
const (
	AtMost  Sense = 'L'
	AtLeast Sense = 'G'
	Equal   Sense = 'E'
)

// A Term is a multiple of a variable.
type Term struct {
	Var    Var
	Factor float64
}

// A Sum is terms added up. No variable is in it twice.
type Sum []Term

// Plus appends a multiple of each variable that exists.
func (s Sum) Plus(factor float64, vars ...Var) Sum {
	for _, v := range vars {
		if v != None && factor != 0 {
			s = append(s, Term{v, factor})
		}
	}
	return s
}

// At returns the sum's value.
func (s Sum) At(values []float64) (total float64) {
	for _, t := range s {
		total += t.Factor * values[t.Var]
	}
	return total
}

// A Row is a constraint.
type Row struct {
	Name  string
	Terms Sum
	Sense Sense
	Limit float64
}

// holds reports whether the row accepts a value of its terms, give or take some slack.
func (r *Row) holds(value, slack float64) bool {
	return (r.Sense == AtLeast || value <= r.Limit+slack) && (r.Sense == AtMost || value >= r.Limit-slack)
}

// A Problem is a cost to minimise.
type Problem struct {
	// Comments head its file.
	Comments []string
	Columns  []Column
	Rows     []Row
}

// Add appends a column.
func (p *Problem) Add(c Column) Var {
	p.Columns = append(p.Columns, c)
	return Var(len(p.Columns) - 1)
}

// Cost returns the objective.
func (p *Problem) Cost(values []float64) (total float64) {
	for v := range p.Columns {
		total += p.Columns[v].Cost * values[v]
	}
	return total
}

// Integers counts the columns that must be whole numbers.
func (p *Problem) Integers() (count int) {
	for v := range p.Columns {
		if p.Columns[v].Integer {
			count++
		}
	}
	return count
}

func (c *Column) bounded() bool { return !math.IsInf(c.Upper, 1) }

// An entry is a column's factor in one row.
type entry struct {
	row    int32
	factor float64
}

// byColumn returns the matrix column by column.
func (p *Problem) byColumn() [][]entry {
	counts, total := make([]int, len(p.Columns)), 0
	for r := range p.Rows {
		total += len(p.Rows[r].Terms)
		for _, t := range p.Rows[r].Terms {
			counts[t.Var]++
		}
	}
	columns, room := make([][]entry, len(p.Columns)), make([]entry, total)
	for v, count := range counts {
		columns[v], room = room[:0:count], room[count:]
	}
	for r := range p.Rows {
		for _, t := range p.Rows[r].Terms {
			columns[t.Var] = append(columns[t.Var], entry{int32(r), t.Factor})
		}
	}
	return columns
}
