package banerjee_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/models/banerjee"
)

func TestMain(m *testing.M) { modeltest.Main(m, 100) }

var near = modeltest.Near

func solve(t rapid.TB, p banerjee.Parameters) banerjee.Solution {
	t.Helper()
	s, err := banerjee.Solve(p)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func hasMultipliers(t *testing.T, what string, p banerjee.Policy, k, l int) {
	t.Helper()
	if p.Deliveries != k || p.MaterialLots != l {
		t.Errorf("%s: K, L = %d, %d; want %d, %d", what, p.Deliveries, p.MaterialLots, k, l)
	}
}

// The paper's section 3. It stops phase 1 early, at 21,220.72, and misprints CRF as 0.9898.
func TestExample(t *testing.T) {
	p := banerjee.Example()
	near(t, "H_s", p.Supply.HoldingCost(), 10, 0)
	s := solve(t, p)
	for what, policy := range map[string]banerjee.Policy{"exact": s.Coordinated, "heuristic": s.Heuristic.Policy} {
		hasMultipliers(t, what, policy, 3, 2)
		near(t, what+" Q", policy.Quantity, 425.21, 0.005)
		near(t, what+" TRC", policy.Cost.Total, 21260.29, 0.005)
	}
	for i, want := range []float64{177, 106, 142} {
		near(t, "retailer's lot", s.Coordinated.RetailerLots[i].Quantity, want, 0.5)
	}
	// The paper rounds Q to 425 before it works these out.
	near(t, "material A", s.Coordinated.Bundle[0].Quantity, 1275, 1)
	near(t, "material B", s.Coordinated.Bundle[1].Quantity, 3187.5, 2)
	near(t, "run time", s.Coordinated.RunTime, 0.02125, 0.00002)

	hasMultipliers(t, "uncoordinated", s.Uncoordinated, 4, 2)
	near(t, "uncoordinated Q", s.Uncoordinated.Quantity, 346.41, 0.005)
	near(t, "uncoordinated TRC", s.Uncoordinated.Cost.Total, 21564.03, 0.005)

	h := s.Heuristic
	near(t, "relaxed K", h.Relaxed.Deliveries, 2.622, 0.0005)
	near(t, "relaxed L", h.Relaxed.MaterialLots, 1.768, 0.0005)
	near(t, "relaxed Q", h.Relaxed.Quantity, 467.10, 0.005)
	near(t, "lower bound", h.Relaxed.LowerBound, 21220.67, 0.005)
	near(t, "E", h.Effectiveness, 1.0019, 0.00005)
	near(t, "CRF", h.CostReduction, 0.9859, 0.00005)
}

// The paper's Table 1 as printed, but for its two misprinted CRFs (0.9985 and 0.9501), which are marked.
func TestTable1(t *testing.T) {
	printed := []struct {
		k, l   int
		e, crf float64
	}{
		{5, 7, 1.0001, 0.9998}, {3, 4, 1.0003, 0.9898}, {2, 1, 1.0001, 0.9647},
		{6, 5, 1.0003, 0.9995}, {4, 3, 1.0006, 0.9957}, {3, 1, 1.0011, 0.9841},
		{5, 4, 1.0015, 0.9981}, {3, 2, 1.0019, 0.9859}, {2, 1, 1.0067, 0.9629},
		{6, 3, 1.0016, 0.9988}, {4, 1, 1.0024, 0.9950}, {3, 1, 1.0079, 0.9859},
		{4, 3, 1.0016, 0.9993}, {2, 1, 1.0026, 0.9863}, {2, 1, 1.0236, 0.9634},
		{5, 2, 1.0015, 0.9967 /* mended */}, {3, 1, 1.0002, 0.9901}, {2, 1, 1.0214, 0.9836},
		{3, 2, 1.0029, 0.9994}, {2, 1, 1.0069, 0.9879}, {1, 1, 1.0481, 0.9500},
		{3, 1, 1.0013, 0.9996}, {2, 1, 1.0126, 0.9944}, {2, 1, 1.0487, 0.9606},
		{2, 1, 1.0042, 0.9983}, {1, 1, 1.0568, 0.9113}, {1, 1, 1.1797, 0.8713},
		{2, 1, 1.0207, 0.9959}, {2, 1, 1.0717, 0.9926}, {2, 1, 1.1738, 0.9901 /* mended */},
	}
	problems, err := banerjee.Problems()
	if err != nil || len(problems) != len(printed) {
		t.Fatalf("got %d problems and %v, want %d", len(problems), err, len(printed))
	}
	for i, want := range printed {
		h, what := problems[i].Solution.Heuristic, fmt.Sprint("problem ", i+1)
		hasMultipliers(t, what, h.Policy, want.k, want.l)
		near(t, what+" E", h.Effectiveness, want.e, 0.00015)
		near(t, what+" CRF", h.CostReduction, want.crf, 0.00015)
	}
}

// In Q, the batch KQ and the material lot KQ/L, the relaxed cost is three separate EOQ costs.
func TestPhase1ReachesTheClosedFormOrSaysThatItDiverges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := modeltest.Draw{T: t, Spread: 5}.Banerjee()
		if rapid.Bool().Draw(t, "D/P = 0.5, where Q settles at once") {
			p.Production.Rate = 2 * p.Retail.Demand()
		}
		s := solve(t, p)
		d, hm, hs := p.Retail.Demand(), p.Production.HoldingCost, p.Supply.HoldingCost()
		rho := d / p.Production.Rate
		onQ := p.Retail.HoldingCost - hm*(1-2*rho)
		if onQ <= 0 || hs == 0 || p.Production.SetupCost == 0 {
			if s.Heuristic != nil || len(s.Notes) != 1 {
				t.Fatalf("heuristic = %v with notes %q, want none and why", s.Heuristic, s.Notes)
			}
			return
		}
		if s.Heuristic == nil {
			t.Fatal(s.Notes)
		}
		want := math.Sqrt(2*d*p.Retail.DeliveryCost*onQ) + math.Sqrt(2*d*p.Production.SetupCost*hm*(1-rho)) + math.Sqrt(2*d*p.Supply.DeliveryCost*hs*rho)
		near(t, "lower bound", s.Heuristic.Relaxed.LowerBound, want, 1e-9*want)
		if exact := s.Coordinated.Cost.Total; exact < want*(1-1e-12) || exact > s.Heuristic.Policy.Cost.Total*(1+1e-12) {
			t.Errorf("the exact cost %g is not between the bound %g and the heuristic's %g", exact, want, s.Heuristic.Policy.Cost.Total)
		}
	})
}

func TestDivergenceIsExplained(t *testing.T) {
	p := banerjee.Example()
	p.Retail.HoldingCost = 5
	if s := solve(t, p); s.Heuristic != nil || !strings.Contains(strings.Join(s.Notes, ""), "H_r > H_m(1 − 2D/P)") {
		t.Errorf("heuristic = %v with notes %q", s.Heuristic, s.Notes)
	}
}

func TestNoPolicyBeatsTheExactSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := modeltest.Draw{T: t, Spread: 4}.Banerjee()
		best := solve(t, p).Coordinated
		for k := 1; k <= 2*best.Deliveries+8; k++ {
			for l := 1; l <= 2*best.MaterialLots+8; l++ {
				// The cost is a/Q + b·Q, whose least is 2√(ab).
				unit := p.Evaluate(1, k, l).Cost
				if cost := 2 * math.Sqrt(unit.Fixed*unit.Holding); cost < best.Cost.Total*(1-1e-12) {
					t.Fatalf("K, L = %d, %d costs %g, less than %g at %d, %d", k, l, cost, best.Cost.Total, best.Deliveries, best.MaterialLots)
				}
			}
		}
	})
}

func TestEachUncoordinatedStageDoesItsOwnBest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := modeltest.Draw{T: t, Spread: 4}.Banerjee()
		own := solve(t, p).Uncoordinated
		near(t, "retail", own.Retail.Total, modeltest.Least(100, func(q float64) float64 { return p.Evaluate(q, 1, 1).Retail.Total }), 1e-9*own.Retail.Total)
		for n := 1; n <= 2*max(own.Deliveries, own.MaterialLots)+8; n++ {
			if p.Evaluate(own.Quantity, n, 1).Production.Total < own.Production.Total*(1-1e-12) {
				t.Fatalf("K = %d beats %d", n, own.Deliveries)
			}
			if p.Evaluate(own.Quantity, own.Deliveries, n).Supply.Total < own.Supply.Total*(1-1e-12) {
				t.Fatalf("L = %d beats %d", n, own.MaterialLots)
			}
		}
	})
}

func TestWildParameters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, err := banerjee.Solve(modeltest.Draw{T: t, Spread: 1e6}.Banerjee())
		modeltest.FiniteOrRefused(t, s, err)
	})
}

func TestBrokenAssumptionsAreNamed(t *testing.T) {
	p := banerjee.Example()
	p.Production.Rate, p.Production.HoldingCost, p.Supply.DeliveryCost = 12_000, 0, 0
	p.Retail.Retailers[1].Name = p.Retail.Retailers[0].Name
	_, err := banerjee.Solve(p)
	modeltest.Refused(t, err, "production.rate", "faster than demand", "production.holding_cost", "supply.delivery_cost", "listed twice")

	p = banerjee.Example()
	p.Production.Rate = 12_000.000000001
	_, err = banerjee.Solve(p)
	modeltest.Refused(t, err, "more than 1000000 deliveries")
}
