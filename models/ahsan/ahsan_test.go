package ahsan_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/models/ahsan"
)

func TestMain(m *testing.M) { modeltest.Main(m, 200) }

var near = modeltest.Near

func solve(t rapid.TB, p ahsan.Parameters) ahsan.Solution {
	t.Helper()
	s, err := ahsan.Solve(p)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The paper's case study, recomputed from equations 1, 5 and 9 with prices weighted by demand.
func TestCaseStudy(t *testing.T) {
	s := solve(t, ahsan.Example())
	for _, c := range []struct {
		name                             string
		got                              ahsan.Policy
		n, q, retailer, warehouse, total float64
	}{
		{"decentralized", s.Decentralized, 3, 229.55, 8704.14, 15041.50, 23745.64},
		{"centralized", s.Centralized, 1, 524.56, 11849.87, 8040.98, 19890.85},
	} {
		near(t, c.name+" n", float64(c.got.Multiple), c.n, 0)
		near(t, c.name+" Q", c.got.Quantity, c.q, 0.005)
		near(t, c.name+" retailer", c.got.Retailer.Total, c.retailer, 0.005)
		near(t, c.name+" warehouse", c.got.Warehouse.Total, c.warehouse, 0.005)
		near(t, c.name+" total", c.got.Cost.Total, c.total, 0.005)
	}
	near(t, "retailer's saving", s.RetailerSaving.Amount, 8704.14-11849.87, 0.01)
	near(t, "warehouse's saving", s.WarehouseSaving.Amount, 15041.50-8040.98, 0.01)
	near(t, "share saved", s.Saving.Share, 1-19890.85/23745.64, 1e-6)
	near(t, "soap's EOQ, √(2 × 15 × 3,000 / 25)", s.EOQs[0].Quantity, 60, 1e-9)
	near(t, "soap's part of the order", s.Centralized.Lots[0].Retailer, 524.56*3000/11100, 0.005)
}

// The paper's Table 3.
func TestAsPublished(t *testing.T) {
	p := solve(t, ahsan.Example()).Published
	near(t, "equation 6", p.DecentralizedRatio, 2.64, 0.005)
	near(t, "decentralized n", float64(p.Decentralized.Multiple), 3, 0)
	near(t, "decentralized Q", p.Decentralized.Quantity, 226, 0)
	near(t, "retailer's cost", p.RetailerCost, 8767, 1)
	near(t, "equation 11", p.CentralizedRatio, 1.24, 0.005)
	near(t, "centralized n", float64(p.Centralized.Multiple), 2, 0)
	near(t, "centralized Q", p.Centralized.Quantity, 116, 0)
}

func TestBothPoliciesAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := modeltest.Draw{T: t, Spread: 8}.Ahsan()
		s := solve(t, p)
		own := s.Decentralized
		retailer := modeltest.Least(100, func(q float64) float64 { return p.Evaluate(q, 1).Retailer.Total })
		near(t, "the retailer's own best", own.Retailer.Total, retailer, 1e-9*retailer)
		total := math.Inf(1)
		for n := 1; n <= 2*own.Multiple+8; n++ {
			if p.Evaluate(own.Quantity, n).Warehouse.Total < own.Warehouse.Total*(1-1e-12) {
				t.Fatalf("the warehouse does better with n = %d than %d", n, own.Multiple)
			}
			total = min(total, modeltest.Least(100, func(q float64) float64 { return p.Evaluate(q, n).Cost.Total }))
		}
		near(t, "the least total", s.Centralized.Cost.Total, total, 1e-9*total)
	})
}

func TestAWarehouseThatHoldsDearlyHoldsNothing(t *testing.T) {
	p := ahsan.Example()
	for i := range p.Items {
		p.Items[i].Warehouse.HoldingRate = 0.9
	}
	s := solve(t, p)
	if s.Centralized.Multiple != 1 || s.Published.Centralized.Multiple != 1 || len(s.Notes) != 1 {
		t.Errorf("n = %d, as published %d, notes %q; want 1, 1 and a note", s.Centralized.Multiple, s.Published.Centralized.Multiple, s.Notes)
	}
}

func TestWildParameters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, err := ahsan.Solve(modeltest.Draw{T: t, Spread: 1e8}.Ahsan())
		modeltest.FiniteOrRefused(t, s, err)
	})
}

func TestBrokenAssumptionsAreNamed(t *testing.T) {
	p := ahsan.Example()
	for i := range p.Items {
		p.Items[i].Retailer.OrderCost = 0
	}
	p.Items[1].Warehouse.Price, p.Items[2].Demand = 0, math.NaN()
	_, err := ahsan.Solve(p)
	modeltest.Refused(t, err, "the retailer has an EOQ", "items[1].warehouse.price", "costs something to hold", "items[2].demand")

	_, err = ahsan.Solve(ahsan.Parameters{})
	modeltest.Refused(t, err, "items: is empty")
}
