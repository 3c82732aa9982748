package mip

import (
	"math"
	"strconv"
)

// A Role is what becomes of a column in a part of a problem.
type Role uint8

// The roles.
const (
	Free    Role = iota // as the problem has it
	Relaxed             // need not be a whole number
	Fixed               // keeps its value
	Dropped             // left out, with every row that it is in
)

// A Scope says which part of a problem to solve. The zero Scope is all of it.
type Scope struct {
	// Role may be nil.
	Role func(Var) Role
	// Values are those of the Fixed columns.
	Values []float64
	// Start offers all of Values to the solver as a first solution.
	Start bool
	// AnySolution ignores costs.
	AnySolution bool
}

// A part is a scope of a problem as a solver sees it: in its units, and under short names.
type part struct {
	Problem
	whole    []Var // the problem's column for each of its own
	fixed    float64
	costUnit float64
	// broken is set where the fixed values alone break a row.
	broken bool
}

func (c *Column) unit() float64 {
	if c.Unit == 0 {
		return 1
	}
	return c.Unit
}

func (p *Problem) part(scope Scope) *part {
	out, roles, own := new(part), make([]Role, len(p.Columns)), make([]Var, len(p.Columns))
	for v, c := range p.Columns {
		if scope.Role != nil {
			roles[v] = scope.Role(Var(v))
		}
		if scope.AnySolution {
			c.Cost = 0
		}
		switch unit := c.unit(); roles[v] {
		case Fixed:
			out.fixed += c.Cost * scope.Values[v]
		case Free, Relaxed:
			out.whole = append(out.whole, Var(v))
			own[v] = out.Add(Column{
				Name: "x" + strconv.Itoa(len(out.Columns)), Cost: c.Cost * unit,
				Lower: c.Lower / unit, Upper: c.Upper / unit, Integer: c.Integer && roles[v] == Free,
			})
		}
	}
	out.scaleCosts()
	for r := range p.Rows {
		out.addRow(p, &p.Rows[r], roles, own, scope.Values)
	}
	return out
}

func (out *part) addRow(p *Problem, row *Row, roles []Role, own []Var, values []float64) {
	var terms Sum
	fixed, size, unit := 0.0, math.Abs(row.Limit), 0.0
	for _, t := range row.Terms {
		c := &p.Columns[t.Var]
		if !c.Integer {
			unit = max(unit, c.Unit)
		}
		switch roles[t.Var] {
		case Dropped:
			return
		case Fixed:
			fixed += t.Factor * values[t.Var]
			size += math.Abs(t.Factor * values[t.Var])
		default:
			terms = append(terms, Term{own[t.Var], t.Factor * c.unit()})
		}
	}
	if unit == 0 {
		unit = 1
	}
	if len(terms) == 0 {
		out.broken = out.broken || !row.holds(fixed, 1e-6*(unit+size))
		return
	}
	for i := range terms {
		terms[i].Factor /= unit
	}
	limit := row.Limit - fixed
	if math.Abs(limit) < 1e-13*size {
		limit = 0
	}
	out.Rows = append(out.Rows, Row{Name: "r" + strconv.Itoa(len(out.Rows)), Terms: terms, Sense: row.Sense, Limit: limit / unit})
}

// scaleCosts brings the geometric mean of the costs into a range where solvers' tolerances suit them.
func (out *part) scaleCosts() {
	logs, count := 0.0, 0.0
	for _, c := range out.Columns {
		if c.Cost != 0 {
			logs, count = logs+math.Log(math.Abs(c.Cost)), count+1
		}
	}
	out.costUnit = UnitFor(math.Exp(logs/max(1, count)), 1, 1e4)
	for v := range out.Columns {
		out.Columns[v].Cost /= out.costUnit
	}
}

// UnitFor returns a unit in which an amount is about from least to most.
// It is a power of two, so that converting loses no digit.
func UnitFor(amount, least, most float64) float64 {
	if amount == 0 {
		return 1
	}
	return math.Exp2(math.Round(math.Log2(amount / min(max(amount, least), most))))
}

// start returns values in the part's own terms.
func (out *part) start(p *Problem, values []float64) []float64 {
	own := make([]float64, len(out.whole))
	for i, v := range out.whole {
		own[i] = values[v] / p.Columns[v].unit()
	}
	return own
}

// expand returns the scope's values with the part's solution in their midst, free of the solver's rounding error in
// whole numbers and bounds.
func (out *part) expand(p *Problem, scope Scope, own []float64) []float64 {
	values := make([]float64, len(p.Columns))
	copy(values, scope.Values)
	for i, v := range out.whole {
		value, c := own[i], &out.Columns[i]
		if c.Integer {
			value = math.Round(value)
		} else if value < 1e-9 {
			value = 0
		}
		values[v] = min(max(value, c.Lower), c.Upper) * p.Columns[v].unit()
	}
	return values
}
