package mip

import (
	"cmp"
	"math"
	"slices"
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
	// Prices, if given, are a dual value for each row. A row that is left out then adds its price to the costs
	// of its columns, as in a Lagrangian relaxation, and the solution's Cost and Bound mean nothing.
	Prices []float64
	// Start offers all of Values to the solver as a first solution.
	Start bool
	// AnySolution ignores costs.
	AnySolution bool
}

// A part is a scope of a problem as a solver sees it: in its units, and under short names.
type part struct {
	Problem
	whole    []Var    // the problem's column for each of its own
	origins  []origin // of its rows
	fixed    float64
	costUnit float64
	// broken is set where the fixed values alone break a row.
	broken bool
}

type origin struct {
	row  int
	unit float64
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
	for r := range p.Rows {
		row := &p.Rows[r]
		if !slices.ContainsFunc(row.Terms, func(t Term) bool { return roles[t.Var] == Dropped }) {
			out.addRow(p, r, roles, own, scope.Values)
			continue
		}
		for _, t := range row.Terms {
			if scope.Prices != nil && roles[t.Var] < Fixed {
				out.Columns[own[t.Var]].Cost -= scope.Prices[r] * t.Factor * p.Columns[t.Var].unit()
			}
		}
	}
	out.scaleCosts(p)
	return out
}

func (out *part) addRow(p *Problem, r int, roles []Role, own []Var, values []float64) {
	row := &p.Rows[r]
	var terms Sum
	fixed, size, unit := 0.0, math.Abs(row.Limit), p.unitOf(row)
	for _, t := range row.Terms {
		c := &p.Columns[t.Var]
		if roles[t.Var] == Fixed {
			fixed += t.Factor * values[t.Var]
			size += math.Abs(t.Factor * values[t.Var])
		} else {
			terms = append(terms, Term{own[t.Var], t.Factor * c.unit()})
		}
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
	out.origins = append(out.origins, origin{r, unit})
	out.Rows = append(out.Rows, Row{Name: "r" + strconv.Itoa(len(out.Rows)), Terms: terms, Sense: row.Sense, Limit: limit / unit})
}

// unitOf follows a row's largest quantity, or its largest factor if it has only whole numbers.
func (p *Problem) unitOf(row *Row) float64 {
	quantity, factor := 0.0, 0.0
	for _, t := range row.Terms {
		quantity, factor = max(quantity, math.Abs(t.Factor)*p.Columns[t.Var].Unit), max(factor, math.Abs(t.Factor))
	}
	return UnitFor(cmp.Or(quantity, factor), 1, 1)
}

// scaleCosts brings the geometric mean of the costs into a range where solvers' tolerances suit them.
func (out *part) scaleCosts(p *Problem) {
	logs, count := 0.0, 0.0
	for own, v := range out.whole {
		if c := &p.Columns[v]; c.Cost != 0 && out.Columns[own].Cost != 0 {
			logs, count = logs+math.Log(c.Cost*c.unit()), count+1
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

// expandDuals returns a dual value for each row of the problem, or nil if the solver gave none.
func (out *part) expandDuals(p *Problem, own []float64) []float64 {
	if len(own) != len(out.Rows) || out.Integers() > 0 {
		return nil
	}
	duals := make([]float64, len(p.Rows))
	for i, from := range out.origins {
		duals[from.row] = own[i] * out.costUnit / from.unit
	}
	return duals
}
