package leemoon_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/models/leemoon"
)

func TestMain(m *testing.M) { modeltest.Main(m, 200) }

var near = modeltest.Near

func solve(t rapid.TB, p leemoon.Parameters) leemoon.Solution {
	t.Helper()
	s, err := leemoon.Solve(p)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The paper's Table 2, recomputed from its equations without rounding the intervals.
func TestTable2(t *testing.T) {
	s := solve(t, leemoon.Example())
	near(t, "independent", s.Independent.Cost.Total, 8359.79, 0.005)
	near(t, "retailer's view", s.RetailerView.Cost.Total, 16323.30, 0.005)
	near(t, "supplier's view", s.SupplierView.Cost.Total, 10512.39, 0.005)
	near(t, "supplier's own interval", s.Independent.Supplier.Interval, 0.1633, 0.00005)
	near(t, "retailer's own interval", s.Independent.Retailer.Interval, 0.0447, 0.00005)
	c := s.Coordinated
	near(t, "n", float64(c.Multiple), 3, 0)
	near(t, "T_R", c.Retailer.Interval, 0.0527, 0.00005)
	near(t, "T_W", c.Warehouse.Interval, 0.1581, 0.00005)
	near(t, "supplier", c.Supplier.Cost.Total, 4901.53, 0.005)
	near(t, "warehouse", c.Warehouse.Cost.Total, 2319.00, 0.005)
	near(t, "retailer", c.Retailer.Cost.Total, 2266.30, 0.005)
	near(t, "total", c.Cost.Total, 9486.83, 0.005)
	if len(s.Notes) != 0 {
		t.Errorf("notes on the example: %q", s.Notes)
	}
}

// With the holding costs of the paper's text, equation 4.5 at n = 1 is √(2 × 10,000 × 6 × 650).
func TestHoldingCostsOfTheText(t *testing.T) {
	p := leemoon.Example()
	p.Warehouse.HoldingCost, p.Retailer.HoldingCost = 3, 3
	s := solve(t, p)
	near(t, "n", float64(s.Coordinated.Multiple), 1, 0)
	near(t, "total", s.Coordinated.Cost.Total, 8831.76, 0.005)
	if len(s.Notes) != 1 {
		t.Errorf("notes = %q, want one on h_R > h_W", s.Notes)
	}
}

// The paper's section 6, with the shares unrounded.
func TestCompensationOfTheExample(t *testing.T) {
	c, err := solve(t, leemoon.Example()).Compensate(leemoon.RetailerView)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []struct{ share, cost float64 }{{0.5890, 5588.13}, {0.2740, 2599.13}, {0.1370, 1299.57}} {
		near(t, c.Parties[i].Party+"'s share", c.Parties[i].Share, want.share, 0.00005)
		near(t, c.Parties[i].Party+"'s cost", c.Parties[i].Compensated, want.cost, 0.005)
	}
}

func ExampleSolution_Compensate() {
	solution, _ := leemoon.Solve(leemoon.Example())
	compensation, _ := solution.Compensate(leemoon.RetailerView)
	for _, p := range compensation.Payments {
		fmt.Printf("the %s pays the %s %.2f\n", p.From, p.To, p.Amount)
	}
	// Output:
	// the supplier pays the retailer 686.60
	// the warehouse pays the retailer 280.13
}

func TestPaymentsLeaveEveryoneTheSameShareOfTheirBaseline(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := solve(t, modeltest.Draw{T: t, Spread: 10}.LeeMoon())
		baseline := rapid.SampledFrom([]leemoon.Baseline{leemoon.RetailerView, leemoon.SupplierView, leemoon.Independent}).Draw(t, "baseline")
		c, err := s.Compensate(baseline)
		if err != nil {
			t.Fatal(err)
		}
		paid := map[string]float64{}
		for _, p := range c.Payments {
			paid[p.From] += p.Amount
			paid[p.To] -= p.Amount
		}
		for _, party := range c.Parties {
			near(t, party.Party, party.Coordinated+paid[party.Party], party.Baseline*(1-c.Saving.Share), 1e-9*s.Coordinated.Cost.Total)
		}
		if baseline != leemoon.Independent && c.Saving.Share < -1e-12 {
			t.Errorf("coordination loses %g against a policy that it could have chosen", -c.Saving.Amount)
		}
	})
}

func TestNoPolicyBeatsTheCoordinatedOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := modeltest.Draw{T: t, Spread: 10}.LeeMoon()
		best := solve(t, p).Coordinated
		for n := 1; n <= 2*best.Multiple+20; n++ {
			cost := modeltest.Least(0.1, func(interval float64) float64 { return p.Evaluate(n, interval).Cost.Total })
			if cost < best.Cost.Total*(1-1e-12) {
				t.Fatalf("n = %d costs %g, less than %g at n = %d", n, cost, best.Cost.Total, best.Multiple)
			}
		}
	})
}

func TestWildParameters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, err := leemoon.Solve(modeltest.Draw{T: t, Spread: 1e8}.LeeMoon())
		modeltest.FiniteOrRefused(t, s, err)
	})
}

func TestBrokenAssumptionsAreNamed(t *testing.T) {
	p := leemoon.Example()
	p.Supplier.SetupCost, p.Warehouse.OrderCost, p.Retailer.HoldingCost = 0, -1, 0
	_, err := leemoon.Solve(p)
	modeltest.Refused(t, err, "supplier.setup_cost", "the supplier has an EOQ", "warehouse.order_cost", "not negative", "retailer.holding_cost")

	p = leemoon.Example()
	p.Supplier.SetupCost, p.Retailer.OrderCost = 1e12, 1e-9
	_, err = leemoon.Solve(p)
	modeltest.Refused(t, err, "more than 1000000")

	_, err = solve(t, leemoon.Example()).Compensate("retailers")
	modeltest.Refused(t, err, "`retailer`")
}
