package seliaman_test

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/models/seliaman"
)

func TestMain(m *testing.M) { modeltest.Main(m, 40) }

var near = modeltest.Near

func solve(t rapid.TB, p seliaman.Parameters) seliaman.Solution {
	t.Helper()
	s, err := seliaman.Solve(p)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func evaluate(t rapid.TB, p seliaman.Parameters, cycle float64, k1, k2 int) seliaman.Policy {
	policy, err := p.Evaluate(cycle, k1, k2)
	if err != nil {
		t.Fatal(err)
	}
	return policy
}

// The paper's example, recomputed from its equations. Its printed totals do not follow from them.
func TestExample(t *testing.T) {
	p := seliaman.Example()
	s := solve(t, p)
	near(t, "equal cycle", s.EqualCycles.Retailers.Cycle, 0.0640, 0.00005)
	near(t, "its cost", s.EqualCycles.Cost.Total, 54688.47, 0.005)
	near(t, "K_1", float64(s.Multipliers.SupplierMultiplier), 2, 0)
	near(t, "K_2", float64(s.Multipliers.ManufacturerMultiplier), 1, 0)
	near(t, "basic cycle", s.Multipliers.Retailers.Cycle, 0.0520, 0.00005)
	near(t, "its cost", s.Multipliers.Cost.Total, 51959.91, 0.005)
	near(t, "saving", s.SavingOverEqualCycles.Amount, 54688.47-51959.91, 0.01)
	for i, want := range []float64{70_000, 36_000, 27_000} {
		near(t, "manufacturer's demand", s.Multipliers.Manufacturers.Firms[i].Demand, want, 0)
	}

	for i := range p.Retailers {
		p.Retailers[i].Variance = 0
	}
	s = solve(t, p)
	near(t, "equal cycles with no variance", s.EqualCycles.Cost.Total, 54688.18, 0.005)
	near(t, "multipliers with no variance", s.Multipliers.Cost.Total, 51959.62, 0.005)
}

// The expected values are from SciPy's quad, applied to equation 1 as printed.
func TestEquation1(t *testing.T) {
	for _, c := range []struct{ variance, holding, shortage float64 }{
		{500, 1250.0615210044978, 0.14765041079694607},
		{5e4, 1255.4077409004153, 12.978578160996168},
		{2e6, 1218.6086140152945, 312.296991848511},
		{5e7, 470.0704730757976, 2856.0304317410964},
		{5e9, 79.62322552501627, 36481.32412678734},
	} {
		p := seliaman.Example()
		p.Retailers[0].Variance, p.Retailers[0].ShortageCost = c.variance, 12
		got := evaluate(t, p, 0.05, 1, 1).Retailers.Firms[0].Cost
		near(t, fmt.Sprint("holding at variance ", c.variance), got.Holding, c.holding, 1e-9*c.holding)
		near(t, fmt.Sprint("shortage at variance ", c.variance), got.Shortage, c.shortage, 1e-9*c.shortage)
	}
}

// The variations of the paper's Tables 2 and 3, solved with SciPy's quad and minimize_scalar.
func TestSensitivity(t *testing.T) {
	s, err := seliaman.Vary(seliaman.Example())
	if err != nil {
		t.Fatal(err)
	}
	got := append(s.SetupCosts, s.HoldingCosts...)
	for i, want := range []struct{ factor, equalCycle, equalCost, cycle, cost, k1 float64 }{
		{0.75, 0.05724, 48914.89, 0.04691, 46902.73, 2},
		{0.5, 0.04957, 42361.57, 0.04123, 41229.84, 2},
		{0.25, 0.04048, 34588.13, 0.04048, 34588.13, 1},
		{1.25, 0.06230, 56184.11, 0.04992, 54091.67, 2},
		{1.5, 0.06072, 57640.95, 0.04809, 56142.55, 2},
		{2, 0.05790, 60449.39, 0.04497, 60034.48, 2},
	} {
		what, s := fmt.Sprint("× ", want.factor), got[i].Solution
		near(t, what+" factor", got[i].Factor, want.factor, 0)
		near(t, what+" equal cycle", s.EqualCycles.Retailers.Cycle, want.equalCycle, 0.000005)
		near(t, what+" equal cost", s.EqualCycles.Cost.Total, want.equalCost, 0.005)
		near(t, what+" cycle", s.Multipliers.Retailers.Cycle, want.cycle, 0.000005)
		near(t, what+" cost", s.Multipliers.Cost.Total, want.cost, 0.005)
		near(t, what+" K_1", float64(s.Multipliers.SupplierMultiplier), want.k1, 0)
	}
}

func TestEveryPolicyAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := modeltest.Draw{T: t, Spread: 5}.Seliaman(0.02)
		s := solve(t, p)
		total := func(k1, k2 int) float64 {
			return modeltest.Least(0.05, func(cycle float64) float64 { return evaluate(t, p, cycle, k1, k2).Cost.Total })
		}
		near(t, "equal cycles", s.EqualCycles.Cost.Total, total(1, 1), 1e-9*s.EqualCycles.Cost.Total)
		best, least := s.Multipliers, math.Inf(1)
		for k1 := 1; k1 <= 2*best.SupplierMultiplier+2; k1++ {
			for k2 := 1; k2 <= 2*best.ManufacturerMultiplier+2; k2++ {
				least = min(least, total(k1, k2))
			}
		}
		near(t, "multipliers", best.Cost.Total, least, 1e-9*least)

		own := s.Uncoordinated
		retail := modeltest.Least(0.05, func(cycle float64) float64 { return evaluate(t, p, cycle, 1, 1).Retailers.Cost.Total })
		near(t, "the retailers' own best", own.Retailers.Cost.Total, retail, 1e-9*retail)
		for k := 1; k <= 20; k++ {
			if evaluate(t, p, own.Retailers.Cycle, 1, k).Manufacturers.Cost.Total < own.Manufacturers.Cost.Total*(1-1e-12) ||
				evaluate(t, p, own.Retailers.Cycle, k, own.ManufacturerMultiplier).Suppliers.Cost.Total < own.Suppliers.Cost.Total*(1-1e-12) {
				t.Fatalf("a stage on its own does better with a multiplier of %d", k)
			}
		}
	})
}

func TestWildParameters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, err := seliaman.Solve(modeltest.Draw{T: t, Spread: 1e3}.Seliaman(0.01))
		modeltest.FiniteOrRefused(t, s, err)
	})
}

func TestBrokenAssumptionsAreNamed(t *testing.T) {
	p := seliaman.Example()
	p.Manufacturers[0].ProductionRate, p.Suppliers[0].HoldingCost = 70_000, 0
	p.Retailers[5].Source, p.Retailers[6].Source = "manufacturer 2", "manufacturer 2"
	p.Retailers[0].Variance = -1
	_, err := seliaman.Solve(p)
	modeltest.Refused(t, err, "manufacturers[0].production_rate", "faster than demand", "suppliers[0].holding_cost",
		"nobody buys from `manufacturer 3`", "retailers[0].variance")

	p = seliaman.Example()
	p.Retailers[0].Source, p.Retailers[1].Source = "", "manufactuer 1"
	_, err = seliaman.Solve(p)
	modeltest.Refused(t, err, "retailers[0].source: is missing", "did you mean `manufacturer 1`")

	p = seliaman.Example()
	p.Suppliers[0].SetupCost = 1e12
	_, err = seliaman.Solve(p)
	modeltest.Refused(t, err, "more than 1000 cycles")
}

func BenchmarkSolve1000Retailers(b *testing.B) {
	p := seliaman.Example()
	for i := range 993 {
		r := p.Retailers[i%7]
		r.Name, r.Demand = fmt.Sprint("store ", i), 50
		p.Retailers = append(p.Retailers, r)
	}
	for b.Loop() {
		solve(b, p)
	}
}
