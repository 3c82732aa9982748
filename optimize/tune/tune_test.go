package tune_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/optimize/tune"
	"github.com/scsim/scsim/sim/policies"
	"github.com/scsim/scsim/sim/scenario"
)

func quick(fillRate float64) tune.Options {
	return tune.Options{FillRate: fillRate, Effort: 0.01, Replications: 30}
}

func mentions(lines []string, text string) bool {
	return slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, text) })
}

func TestPaperCase(t *testing.T) {
	sc := paperCase(t, 9)
	untouched := sc.Clone()
	o := tune.Options{FillRate: 0.995, Effort: 0.04, Replications: 30, Workers: 1}
	r := run(t, sc, o)

	t.Run("saves at least 45% at the target", func(t *testing.T) {
		if saving := savingOnBetter(r); saving < 45 || !r.TargetMet {
			t.Errorf("saves %.1f%% at a fill rate of %v", saving, r.FillRate)
		}
	})
	t.Run("does not live off its opening stock", func(t *testing.T) {
		if r.LongRun.FillRate.Mean < 0.98 || r.LongRun.Saving.Percent.Mean < 45 {
			t.Errorf("in the long run: fill rate %v, saving %v", r.LongRun.FillRate, r.LongRun.Saving.Percent)
		}
	})
	t.Run("splits the saving into parts that add up", func(t *testing.T) {
		s, v := r.Saving, r.Variants
		if math.Abs(s.Levels.Percent.Mean+s.Schedule.Percent.Mean-s.Total.Percent.Mean) > 1e-6 ||
			math.Abs(v.AsWritten.Costs.Total-v.LevelsOnly.Costs.Total-s.Levels.Amount.Mean) > 1 {
			t.Errorf("levels %v, schedule %v, total %v", s.Levels.Amount, s.Schedule.Amount, s.Total.Amount)
		}
	})
	t.Run("costs more for more service", func(t *testing.T) {
		first, last := r.Curve[0], r.Curve[len(r.Curve)-1]
		if len(r.Curve) < 4 || first.FillRate.Mean > 0.96 || first.Total.Mean >= last.Total.Mean {
			t.Errorf("the curve is %+v", r.Curve)
		}
	})
	t.Run("writes a scenario that runs to the same figures", func(t *testing.T) {
		var text bytes.Buffer
		if err := r.Scenario.Write(&text); err != nil {
			t.Fatal(err)
		}
		again, err := study.Run(t.Context(), parse(t, "%s", text.Bytes()), study.Options{Replications: r.Replications})
		if err != nil || again.Costs != r.Costs || again.FillRate != r.FillRate {
			t.Errorf("reported %+v, and a run gives %+v, %v", r.Costs, again, err)
		}
	})
	t.Run("leaves its input alone", func(t *testing.T) {
		if !reflect.DeepEqual(sc, untouched) {
			t.Error("the scenario has changed")
		}
	})
	t.Run("gives the same answer with more workers", func(t *testing.T) {
		o.Workers = 5
		one, err := json.Marshal(r)
		five, _ := json.Marshal(run(t, sc, o))
		if err != nil || !bytes.Equal(one, five) {
			t.Errorf("one worker: %s\nfive: %s\n%v", one, five, err)
		}
	})
}

// With lead time 1 and a review in every period, the shortfall at level μ + zσ is σ L(z) / μ,
// where L(z) = φ(z) − z (1 − Φ(z)) is the normal loss function.
func TestMeetsTheTargetInTruthWithLittleToSpare(t *testing.T) {
	skipIfShort(t)
	for seed := range uint64(4) {
		sc := store(t, "periods: 50", "holding_cost: 1, demand: {type: normal, mean: 100, sd: 20}, policy: {type: order_up_to, level: 20}", "")
		sc.Seed = seed
		r := run(t, sc, tune.Options{FillRate: 0.99, Effort: 0.03})
		z := (storePolicy(r).Level.Value - 100) / 20
		fill := 1 - 20*(distuv.UnitNormal.Prob(z)-z*distuv.UnitNormal.Survival(z))/100
		if fill < 0.99 || fill > 0.994 || len(r.Lanes) > 0 || !r.TargetMet {
			t.Errorf("seed %d: the true fill rate is %v, with %+v and %+v", seed, fill, r.Policies, r.Lanes)
		}
	}
}

// By hand: a cycle of R costs 80 / R + 10 (R − 1) / 2 a period, which is least at R = 4, with level 40.
func TestFindsTheEconomicCycleExactly(t *testing.T) {
	sc := store(t, "periods: 132\nwarmup: 12", "holding_cost: 1, demand: {type: constant, mean: 10}", "order_cost: 80")
	r := run(t, sc, tune.Options{FillRate: 1, Effort: 0.3})
	if !r.Exact || r.FillRate != 1 || r.Costs.Total != 120*35 || r.Lanes[0].After.Cycle != 4 || storePolicy(r).Level.Value != 40 {
		t.Errorf("cost %v at fill rate %v, with %+v and %+v", r.Costs.Total, r.FillRate, r.Lanes, r.Policies)
	}
	if r.Saving.Levels.Amount.Mean != 0 || r.Saving.Schedule.Amount.Mean != 120*(80-35) {
		t.Errorf("the saving is split as %+v", r.Saving)
	}
}

func TestLeavesAnOptimumAsItIs(t *testing.T) {
	sc := store(t, "periods: 40", "holding_cost: 1, shortage_cost: 5, demand: {type: constant, mean: 10}", "")
	r := run(t, sc, quick(0))
	if !reflect.DeepEqual(r.Scenario, sc) || len(r.Policies)+len(r.Lanes) > 0 || !mentions(r.Conclusion, "nothing was changed") {
		t.Errorf("%q, with %+v", r.Conclusion, r.Policies)
	}
}

// Nothing can arrive before period 6, so 5 of the 50 periods go unserved whatever is done. A level of 50 serves the rest.
func TestSaysWhenTheTargetIsOutOfReach(t *testing.T) {
	sc := store(t, "periods: 50", "holding_cost: 1, initial: 0, demand: {type: constant, mean: 10}, policy: {type: order_up_to, level: 300}", "lead_time: 5")
	r := run(t, sc, tune.Options{FillRate: 0.99, Effort: 0.2})
	if r.TargetMet || math.Abs(r.FillRate-0.9) > 0.003 || !mentions(r.Conclusion, "is not met") || !mentions(r.Warnings, "out of reach") {
		t.Errorf("fill rate %v: %q, %q", r.FillRate, r.Conclusion, r.Warnings)
	}
	if row := r.Scenario.Nodes[1].Stock[0]; *row.Initial != 0 || row.Policy.Level.Value != 50 {
		t.Errorf("initial %v, level %v", *row.Initial, row.Policy.Level.Value)
	}
}

// Any of these policies can act as an order-up-to level. The newsvendor's best costs
// (h + p) σ φ(z) a period, where Φ(z) = p / (h + p): here 17.55.
func TestTunesEveryPolicyFromAPoorStart(t *testing.T) {
	skipIfShort(t)
	newsvendor := 10 * 10 * distuv.UnitNormal.Prob(distuv.UnitNormal.Quantile(0.9))
	for _, policy := range []string{
		"type: order_up_to, level: cover, safety_factor: 9",
		"type: order_up_to, level: tight",
		"type: echelon_order_up_to, level: 0",
		"type: min_max, min: 200, max: 500",
		"type: reorder_point, reorder_point: 5, quantity: 400",
		"type: forecast, window: 1, horizon: 4",
		"type: forecast, smoothing: 0.9, safety_stock: 90",
		"type: sterman, level: 400, smoothing: 0.8, stock_weight: 0.3, supply_line_weight: 0.1",
	} {
		t.Run(policy, func(t *testing.T) {
			sc := store(t, "periods: 220\nwarmup: 20", "holding_cost: 1, shortage_cost: 9, demand: {type: normal, mean: 50, sd: 10}, policy: {"+policy+"}", "")
			r := run(t, sc, tune.Options{Effort: 0.03, Replications: 40})
			if cost := r.Costs.Total / 200; cost > 1.05*newsvendor || len(r.Policies) == 0 {
				t.Errorf("costs %.2f a period against %.2f, with %+v", cost, newsvendor, r.Policies)
			}
			if got := storePolicy(r); got.Type != sc.Nodes[1].Stock[0].Policy.Type || got.Level.Rule == scenario.Tight {
				t.Errorf("the policy has become %+v", got)
			}
		})
	}
}

func workshop(t testing.TB, material, product string) *scenario.Scenario {
	return parse(t, `
version: 1
periods: 60
items: [{name: wood}, {name: chair, bom: {wood: 2}}]
nodes:
  - {name: source, role: supplier, stock: [{item: wood}]}
  - name: workshop
    role: facility
    lines: [{makes: [{item: chair, capacity: 30, unit_cost: 100}]}]
    stock:
      - {item: wood, holding_cost: 0.05, %s}
      - {item: chair, holding_cost: 0.1, batch: exact, %s}
lanes: [{from: source, to: workshop, lead_time: 2}]
`, material, product)
}

// Making a chair costs as much as holding it for 1,000 periods, so the cheapest run would open with
// all the chairs it needs, and starve the line of wood.
func TestDoesNotWinByStarvingProduction(t *testing.T) {
	r := run(t, workshop(t, "", "demand: {type: poisson, mean: 10}"), tune.Options{FillRate: 0.98, Effort: 0.03, Replications: 50})
	if made := r.Costs.Production / 100; made < 0.9*600 || r.LongRun.FillRate.Mean < 0.96 {
		t.Errorf("makes %v of 600 chairs, and has a long-run fill rate of %v, with %+v", made, r.LongRun.FillRate, r.Policies)
	}
}

// With a target of one chair and sales lost at once, most customers go without.
func TestSetsTargetsAndSafetyStock(t *testing.T) {
	sc := workshop(t, "policy: {type: requirements, quantity: 5}", "unmet: lost, policy: {type: order_up_to, level: 1}, demand: {type: poisson, mean: 10}")
	r := run(t, sc, quick(0.98))
	if target := r.Scenario.Nodes[1].Stock[1].Policy.Level.Value; !r.TargetMet || r.Variants.AsWritten.FillRate.Mean > 0.2 || target < 10 {
		t.Errorf("the fill rate went from %v to %v, with %+v", r.Variants.AsWritten.FillRate, r.FillRate, r.Policies)
	}
}

func TestWarnsOfWhatFlattersTheResult(t *testing.T) {
	for _, c := range []struct{ name, row, lane, warning string }{
		{"hindsight", "holding_cost: 1, demand: {type: series, values: [3, 9, 4, 7], repeat: true}", "", "fixed series"},
		{"tight levels", "holding_cost: 1, demand: {type: poisson, mean: 5}, policy: {type: order_up_to, level: tight}", "", "`tight` levels"},
		{"rare orders", "holding_cost: 0.01, demand: {type: poisson, mean: 5}", "order_cost: 500", "longest that the search allows"},
		{"free opening stock", "holding_cost: 0.01, demand: {type: poisson, mean: 5}", "order_cost: 500", "is not paid for"},
	} {
		if r := run(t, store(t, "periods: 40", c.row, c.lane), quick(0.99)); !mentions(r.Warnings, c.warning) {
			t.Errorf("%s: the warnings are %q", c.name, r.Warnings)
		}
	}
	if r := run(t, store(t, "periods: 40", "holding_cost: 1, demand: {type: poisson, mean: 5}", ""), quick(0.95)); len(r.Warnings) > 0 {
		t.Errorf("a plain scenario is warned of %q", r.Warnings)
	}
}

func TestKeepsAProgramsOwnPolicy(t *testing.T) {
	sc := store(t, "periods: 40", "holding_cost: 1, shortage_cost: 1, demand: {type: constant, mean: 1}", "order_cost: 9")
	sc.Nodes[1].Stock[0].Policy = &scenario.Policy{Custom: func() policies.Rule { return policies.OrderUpTo{Level: 4} }}
	r := run(t, sc, quick(0))
	if storePolicy(r).Custom == nil || len(r.Policies) > 0 || len(r.Lanes) != 1 || r.Saving.Total.Amount.Mean <= 0 {
		t.Errorf("changed %+v and %+v", r.Policies, r.Lanes)
	}
}

func TestRefuses(t *testing.T) {
	const row = "holding_cost: 1, demand: {type: poisson, mean: 5}"
	plain := store(t, "periods: 40", row, "")
	for _, c := range []struct {
		sc      *scenario.Scenario
		options tune.Options
		problem string
	}{
		{plain, tune.Options{}, "serve nobody"},
		{plain, tune.Options{FillRate: 99.5}, "0.995"},
		{plain, tune.Options{FillRate: math.NaN()}, "0.995"},
		{plain, tune.Options{FillRate: 0.9, Effort: -1}, "effort"},
		{plain, tune.Options{FillRate: 0.9, Replications: 1}, "at least 2"},
		{store(t, "periods: 900000000", row, ""), quick(0.9), "too much to tune"},
		{store(t, "periods: 40", "holding_cost: 1", ""), quick(0.9), "nothing to tune for"},
		{&scenario.Scenario{}, quick(0.9), "periods"},
	} {
		if _, err := tune.Run(t.Context(), c.sc, c.options); !fault.Is(err) || !strings.Contains(err.Error(), c.problem) {
			t.Errorf("want a fault about %q, got %v", c.problem, err)
		}
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := tune.Run(ctx, paperCase(t, 0), tune.Options{FillRate: 0.995, Progress: func(int, int) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
