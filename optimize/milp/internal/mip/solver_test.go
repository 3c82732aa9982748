package mip

import (
	"encoding/binary"
	"math"
	"testing"
	"time"

	"github.com/scsim/scsim/internal/testenv"
)

// knapsack is: minimise 3x + 5y with 2x + 4y ≥ 9 and x ≤ 7, in units far from 1. With y whole, y = 2 and x = 0.5 cost 11.5;
// relaxed, y = 2.25 costs 11.25, and the row's dual is 1.25.
func knapsack() *Problem {
	p := new(Problem)
	x := p.Add(Column{Name: "x", Cost: 3, Upper: 7, Unit: 1.0 / 1024})
	y := p.Add(Column{Name: "y", Cost: 5, Upper: math.Inf(1), Integer: true})
	p.Rows = []Row{{Name: "cover", Terms: Sum{{x, 2}, {y, 4}}, Sense: AtLeast, Limit: 9}}
	return p
}

func soon() Limits { return Limits{Time: time.Minute, Deadline: time.Now().Add(time.Hour)} }

func TestScopes(t *testing.T) {
	roles := func(x, y Role) func(Var) Role { return func(v Var) Role { return []Role{x, y}[v] } }
	for _, solver := range Solvers() {
		t.Run(solver.Name, func(t *testing.T) {
			testenv.Require(t, solver.Program)
			for name, c := range map[string]struct {
				scope      Scope
				status     Status
				cost, x, y float64
			}{
				"whole":       {Scope{}, Optimal, 11.5, 0.5, 2},
				"started":     {Scope{Values: []float64{0, 3}, Start: true}, Optimal, 11.5, 0.5, 2},
				"relaxed":     {Scope{Role: roles(Free, Relaxed)}, Optimal, 11.25, 0, 2.25},
				"y fixed":     {Scope{Role: roles(Free, Fixed), Values: []float64{0, 1}}, Optimal, 12.5, 2.5, 1},
				"all fixed":   {Scope{Role: roles(Fixed, Fixed), Values: []float64{1, 2}}, Optimal, 13, 1, 2},
				"fixed short": {Scope{Role: roles(Fixed, Fixed), Values: []float64{1, 1}}, Infeasible, 0, 0, 0},
				"y dropped":   {Scope{Role: roles(Free, Dropped)}, Optimal, 0, 0, 0},
			} {
				got, err := solver.Solve(t.Context(), knapsack(), c.scope, soon())
				if err != nil || got.Status != c.status || got.Status == Optimal &&
					math.Abs(got.Cost-c.cost)+math.Abs(got.Bound-c.cost)+math.Abs(got.Values[0]-c.x)+math.Abs(got.Values[1]-c.y) > 1e-8 {
					t.Errorf("%s: got %+v, %v", name, got, err)
				}
				if name == "relaxed" && (len(got.Duals) != 1 || math.Abs(got.Duals[0]-1.25) > 1e-9) {
					t.Errorf("the duals are %v", got.Duals)
				}
			}
		})
	}
}

func TestARowThatIsLeftOutIsPriced(t *testing.T) {
	part := knapsack().part(Scope{Prices: []float64{1.25}, Role: func(v Var) Role { return []Role{Free, Dropped}[v] }})
	if got := part.Columns[0].Cost * part.costUnit * 1024; got != 3-1.25*2 {
		t.Errorf("x costs %g", got)
	}
}

// The lines are as CBC 2.10 and GLPK 5.0 print them when they are cut short.
func TestAnUnfinishedSearchIsNotOptimal(t *testing.T) {
	for line, want := range map[string]Status{
		"Stopped on time - objective value 75310385.1":                                    Feasible,
		"Stopped on time (no integer solution - continuous used) - objective value 4.0e7": Unsolved,
	} {
		if got, err := cbcVerdict(line, true); got != want || err != nil {
			t.Errorf("%s: got %d, %v", line, got, err)
		}
	}
	if bound := cbcBound("Result - Stopped on time limit\n\nLower bound:                    46752428.502\nGap: 0.6\n"); bound > 46752428.5015 || bound < 46752428.5 {
		t.Errorf("CBC's bound is read as %f", bound)
	}
	log := "+     2: mip =     not found yet >=              -inf        (1; 0)\n+    31: mip =   8.700000000e+02 >=   8.500000000e+02   2.3% (4; 0)\n"
	if got, err := readGLPK("s mip 0 1 f 870\nj 1 3\ne o f\n", log, 1); err != nil || got.Status != Feasible || got.Bound > 850 || got.Bound < 849.99 {
		t.Errorf("GLPK's answer is read as %+v, %v", got, err)
	}
}

func FuzzSolutions(f *testing.F) {
	f.Add([]byte("s bas 1 2 f f 11.25\ni 1 l 9 1.25\nj 1 l 0 0.5\nj 2 b 2.25 0\n"))
	f.Add(append(binary.NativeEndian.AppendUint32(binary.NativeEndian.AppendUint32(nil, 1), 2), make([]byte, 56)...))
	f.Fuzz(func(t *testing.T, data []byte) {
		var fromCBC Solution
		if err := fromCBC.readCBC(data, 2); err == nil && len(fromCBC.Values) != 2 {
			t.Errorf("CBC: %+v", fromCBC)
		}
		if got, err := readGLPK(string(data), string(data), 2); err == nil && got.Status >= Feasible && len(got.Values) != 2 {
			t.Errorf("GLPK: %+v", got)
		}
	})
}
