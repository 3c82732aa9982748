package validate_test

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// These tests work two of the textbook tables out exactly. That confirms the published
// figures in the built-in cases, and lets other rows be tried as ordinary scenarios.

func costsAPeriod(t *testing.T, what string, s *scenario.Scenario, want float64) {
	t.Helper()
	var costs stats.Sample
	err := engine.Replicate(t.Context(), s, engine.Replications{Count: 20}, func(_ int, r records.Result) error {
		costs.Add(r.Costs.Total / float64(r.Periods))
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	modeltest.Near(t, what, costs.Mean(), want, 4*costs.Estimate().StdErr)
}

// minMaxCost is the renewal formula (K + Σ m(j)·G(S − j)) / Σ m(j), over j < S − s, where m(j) is how many periods
// of a cycle begin j below S, and G(y) the cost of a period that begins with y. Holding is 1, shortage 9 and K 64.
func minMaxCost(mean float64, low, high int) float64 {
	chance := func(d int) float64 { return distuv.Poisson{Lambda: mean}.Prob(float64(d)) }
	visits := make([]float64, high-low)
	cost, periods := 64.0, 0.0
	for j := range visits {
		if j == 0 {
			visits[j] = 1
		}
		for d := 1; d <= j; d++ {
			visits[j] += chance(d) * visits[j-d]
		}
		visits[j] /= 1 - chance(0)
		periods += visits[j]
		for d := range 200 {
			cost += visits[j] * chance(d) * float64(max(high-j-d, 9*(d-high+j)))
		}
	}
	return cost / periods
}

func TestOtherMinMaxRows(t *testing.T) {
	modeltest.Near(t, "the published cost at mean 10", minMaxCost(10, 6, 40), 35.022, 0.0005)
	modeltest.Near(t, "the published cost at mean 21", minMaxCost(21, 15, 65), 50.406, 0.0005)
	for _, row := range []struct {
		mean      float64
		low, high int
	}{{15, 10, 49}, {25, 19, 56}, {40, 33, 87}, {64, 55, 74}} {
		s := brief(t, "min-max-10").Scenario
		store := &s.Nodes[1].Stock[0]
		store.Demand.Mean, store.Policy.Min, store.Policy.Max = &row.mean, new(float64(row.low)), new(float64(row.high))
		costsAPeriod(t, fmt.Sprint(row), s, minMaxCost(row.mean, row.low, row.high))
	}
}

// lostSalesCost iterates a Markov chain to its steady state, for Poisson demand of 5 and a holding cost of 1.
// Each period orders what it sold, so the state is the last sales that are still on their way, newest first.
func lostSalesCost(level, leadTime int, penalty float64) (cost float64) {
	const mean = 5
	demand := distuv.Poisson{Lambda: mean}
	chances := map[[3]int]float64{{}: 1}
	var exactly, atLeast []float64
	for d := range level + 1 {
		exactly, atLeast = append(exactly, demand.Prob(float64(d))), append(atLeast, demand.Survival(float64(d-1)))
	}
	for range 60 {
		next := map[[3]int]float64{}
		cost = 0
		for state, chance := range chances {
			onHand := level - state[0] - state[1] - state[2]
			for sold := 0; sold <= onHand; sold++ {
				p := chance * exactly[sold]
				if sold == onHand {
					p = chance * atLeast[sold]
				}
				cost += p * (float64(onHand-sold) + penalty*float64(mean-sold))
				after := [3]int{sold, state[0], state[1]}
				clear(after[leadTime-1:])
				next[after] += p
			}
		}
		chances = next
	}
	return cost
}

func TestOtherLostSalesRows(t *testing.T) {
	modeltest.Near(t, "the published cost", lostSalesCost(16, 3, 4), 4.64, 0.005)
	for _, row := range []struct {
		level, leadTime int
		penalty         float64
	}{{12, 2, 4}, {13, 2, 9}, {19, 3, 9}, {20, 4, 4}} {
		s := brief(t, "lost-sales").Scenario
		store := &s.Nodes[1].Stock[0]
		store.Policy.Level.Value, store.ShortageCost, s.Lanes[0].LeadTime.Periods = float64(row.level), row.penalty, row.leadTime
		costsAPeriod(t, fmt.Sprint(row), s, lostSalesCost(row.level, row.leadTime, row.penalty))
	}
}
