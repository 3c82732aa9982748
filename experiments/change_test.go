package experiments

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

// load reads a design on testdata/chain.yaml. The rest of it starts on line 3.
func load(t *testing.T, rest string) (*Design, error) {
	t.Helper()
	chain, err := filepath.Abs("testdata/chain.yaml")
	path := filepath.Join(t.TempDir(), "design.yaml")
	if err != nil || os.WriteFile(path, []byte("version: 1\nscenario: '"+chain+"'\n"+rest), 0o600) != nil {
		t.Fatal("cannot write the design")
	}
	return Load(path)
}

func mustPlan(t testing.TB, d *Design, err error) *Plan {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	plan, err := d.Plan()
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func planOf(t *testing.T, rest string) *Plan {
	t.Helper()
	d, err := load(t, rest)
	return mustPlan(t, d, err)
}

func caseOf(t *testing.T, plan *Plan, number int, variant string) *scenario.Scenario {
	t.Helper()
	sc, err := plan.Scenario(number, variant)
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func written(t *testing.T, sc *scenario.Scenario) string {
	t.Helper()
	var text bytes.Buffer
	if err := sc.Write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// Each change is checked against the same edit made by hand to the file's text, so nothing else may move.
func TestChanges(t *testing.T) {
	const steelRow, covered = "{item: steel, holding_cost: 1}", "{item: steel, holding_cost: 1, policy: {type: order_up_to, "
	for change, byHand := range map[string][]string{
		"set: periods, to: 20":                                       {"periods: 12", "periods: 20"},
		"set: ordering.phase, to: last":                              {"periods: 12", "periods: 12\nordering: {phase: last}"},
		"scale: stock.holding_cost, by: 10, roles: [retailer]":       {"holding_cost: 3", "holding_cost: 30", "holding_cost: 4", "holding_cost: 40"},
		"set: stock.holding_cost, to: 9, items: [steel]":             {"holding_cost: 1", "holding_cost: 9"},
		"scale: lead_time, by: 1.5":                                  {"lead_time: 3", "lead_time: 5", "to: north", "to: north, lead_time: 2", "to: south", "to: south, lead_time: 2"},
		"set: lead_time, to: 0, from: [plant], nodes: [south]":       {"to: south", "to: south, lead_time: 0"},
		"set: lead_time, to: {values: [1, 2]}, from: [mine]":         {"lead_time: 3", "lead_time: {values: [1, 2]}"},
		"set: lanes.review.cycle, to: 4, nodes: [north]":             {"to: north", "to: north, review: {cycle: 4}"},
		"set: demand.sd, to: 5":                                      {"sd: 10", "sd: 5"},
		"set: demand.cv, to: 0.5":                                    {"sd: 10", "sd: 25"},
		"scale: demand, by: 2":                                       {"mean: 50, sd: 10", "mean: 100, sd: 20", "mean: 20", "mean: 40"},
		"set: unmet, to: lost":                                       {"demand:", "unmet: lost, demand:"},
		"scale: lines.capacity, by: 0.5":                             {"capacity: 400", "capacity: 200"},
		"scale: load, by: 2":                                         {"{name: steel}", "{name: steel, load: 2}", "load: 0.5", "load: 1"},
		"scale: bom, by: 2":                                          {"steel: 2", "steel: 4"},
		"scale: vehicles.unit_cost, by: 2, items: [washer]":          {"washer: 4}}", "washer: 8}}"},
		"set: vehicles.fixed_cost, to: 70, nodes: [south]":           {"fixed_cost: 50", "fixed_cost: {plant: 50, north: 50, south: 70}"},
		"set: policy.max, to: 120":                                   {"max: 90", "max: 120"},
		"set: policy.level, to: tight":                               {"safety_factor: 2", "level: tight", steelRow, covered + "level: tight}}"},
		"scale: safety_factor, by: 2":                                {"safety_factor: 2", "safety_factor: 4", steelRow, covered + "safety_factor: 6}}"},
		"set: pack_size, to: 6, nodes: [plant]":                      {"holding_cost: 1", "holding_cost: 1, pack_size: 6"},
		"set: batch, to: exact":                                      {"holding_cost: 2", "holding_cost: 2, batch: exact"},
		"set: lines.down.failure, to: 0.1":                           {"[{makes:", "[{down: {failure: 0.1}, makes:"},
		"set: policy, to: {type: order_up_to}, nodes: [south]":       {"min_max, min: 40, max: 90", "order_up_to"},
		"set: nodes.ordering.cycle, to: 5, roles: [facility]":        {"role: facility", "role: facility\n    ordering: {cycle: 5}"},
		"set: stock.whole_units, to: true, nodes: [north]":           {"holding_cost: 3", "holding_cost: 3, whole_units: true"},
		"set: demand.season, to: [1, 2], nodes: [south]":             {"mean: 20", "mean: 20, season: [1, 2]"},
		"set: vehicles.capacity, to: 250, vehicles: [van]":           {"capacity: 100", "capacity: 250"},
		"set: stock.order_cost, to: 5, nodes: [plant, south]":        {"holding_cost: 1", "holding_cost: 1, order_cost: 5", "holding_cost: 4", "holding_cost: 4, order_cost: 5"},
		"set: stock.initial, to: 7, nodes: [plant], items: [washer]": {"holding_cost: 2", "holding_cost: 2, initial: 7"},
	} {
		t.Run(change, func(t *testing.T) {
			got := caseOf(t, planOf(t, "changes: [{"+change+"}]"), 1, "")
			text, _ := os.ReadFile("testdata/chain.yaml")
			want, err := scenario.Parse("by hand", []byte(strings.NewReplacer(byHand...).Replace(string(text))))
			if err != nil {
				t.Fatal(err)
			}
			want.Name, want.Seed = got.Name, got.Seed
			if written(t, got) != written(t, want) {
				t.Errorf("got\n%s\nwant\n%s", written(t, got), written(t, want))
			}
		})
	}
}

func TestRangesAreDrawnForEachPlaceAndSharedByVariants(t *testing.T) {
	plan := planOf(t, `replications: 60
changes: [{set: stock.holding_cost, to: 5..6}, {set: lead_time, to: 1..3}]
variants: [{name: a}, {name: b, changes: [{scale: stock.holding_cost, by: 2}]}]`)
	costs, leadTimes := map[float64]bool{}, map[int]bool{}
	for number := 1; number <= plan.Cases(); number++ {
		a, b := caseOf(t, plan, number, "a"), caseOf(t, plan, number, "b")
		for _, node := range []int{2, 3} {
			cost := a.Nodes[node].Stock[0].HoldingCost
			if cost < 5 || cost >= 6 || costs[cost] || b.Nodes[node].Stock[0].HoldingCost != 2*cost || a.Seed != b.Seed {
				t.Fatalf("case %d has the costs %v and %v", number, cost, b.Nodes[node].Stock[0].HoldingCost)
			}
			costs[cost] = true
		}
		leadTimes[a.Lanes[0].LeadTime.Periods] = true
	}
	if len(leadTimes) != 3 || !leadTimes[1] || !leadTimes[3] {
		t.Errorf("lead times of 1..3 came out as %v", leadTimes)
	}
}

func TestFaults(t *testing.T) {
	const two = "variants: [{name: a}, {name: b}]\n"
	for design, want := range map[string]string{
		"factors: [{name: h, set: stock.holding_cots, levels: [1, 2]}]":             ":3: factors[0].set: there is no parameter `stock.holding_cots`; did you mean `stock.holding_cost`?",
		"factors: [{name: h, set: holding_cost, levels: [1, 2]}]":                   "`nodes.stock.holding_cost` or `lanes.holding_cost`",
		"factors: [{name: h, set: policy.window, levels: [1, 2]}]":                  "factors[0].set: `nodes.stock.policy.window` matches nothing",
		"factors: [{name: h, scale: shortage_cost, levels: [1, 2]}]":                "only a number other than 0 can be scaled",
		"factors: [{name: h, set: mean, nodes: [north, soutth], levels: [1,2]}]":    "factors[0].nodes[1]: `soutth` matches nothing that has `nodes.stock.demand.mean` to set; did you mean `south`?",
		"factors: [{name: h, set: periods, nodes: [north], levels: [1, 2]}]":        "cannot be chosen by `nodes`",
		"factors: [{name: h, set: lead_time, levels: [1, 1.5]}]":                    "factors[0].levels[1]: `1.5` does not suit",
		"factors:\n- name: h\n  set: mean\n  levels:\n  - 1\n  - -2":                ":8: factors[0].levels[1]: this leads to a fault at nodes[2].stock[0].demand.mean",
		"factors: [{name: h, set: mean, levels: [1, -0.001..200]}]":                 "factors[0].levels[1]: this leads to a fault",
		"factors: [{name: h, set: mean, levels: [1, 1.0]}]":                         "`1` is there twice",
		"factors: [{name: h, set: mean, levels: [1, 4..3]}]":                        "runs backwards",
		"factors: [{name: h, set: mean, levels: [1]}]":                              "at least 2",
		"factors: [{name: case, set: mean, levels: [1, 2]}]":                        "already has a column",
		"factors: [{name: h, levels: [1, 2]}]":                                      "one of `set` and `scale`",
		"factors: [{name: h, set: network.bom, levels: [1, 2]}]":                    "has no `network`",
		"factors: [{name: h, set: demand_cv, levels: [1, 2]}]":                      "did you mean `network.demand_cv`?",
		"changes: [{set: unmet, to: lots}]":                                         "did you mean `lost`?",
		"changes: [{set: policy, to: {type: min_max, mim: 1}}]":                     "did you mean `min`?",
		"changes: [{scale: mean, to: 2}]":                                           "`scale` goes with `by`",
		"changes: [{set: lead_time, nodes: [], to: 2}]":                             ":3: changes[0].nodes: an empty list chooses nothing",
		"variants: [{name: a, label: X}, {name: b, label: X}]":                      "variants[1].label: `X` also stands for the variant `a`",
		"variants: [{name: a, label: b}, {name: b}]":                                "variants[0].label: `b` also stands for the variant `b`",
		"variants: [{name: a}, {name: b, changes: [{set: warmup, to: 2}]}]":         ":3: variants[1]: this variant counts 10 periods after its warm-up and the baseline counts 12",
		"changes: [{set: policy.min, to: 40..100}, {set: policy.max, to: 99..900}]": "policy.min: 100 is above `max`, which is 99",
		"replications: 0":                                  ":3: replications",
		"replications: 2000000000":                         "the limit is 1,000,000,000",
		"replicatons: 3\nvariants: [{name: a}, {name: a}]": "`a` is there twice",
		"variants: [{name: a, changes: [{set: mean, to: 3}]}]\nfactors: [{name: h, set: mean, levels: [1, 2]}]": "is undone by variants[0].changes[0]",
		two + "findings: [{claim: x, tests: [{costs: [total], expect: same}]}]":                                 "give a `margin`",
		two + "findings: [{claim: x, tests: [{costs: [total], expect: rises, factor: h}]}]":                     "there is no factor `h`",
		two + "readings: [{name: ../up, changes: [{set: mean, to: 1}]}]":                                        "use only letters",
	} {
		if _, err := load(t, design); !fault.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v\nwant  %s", design, err, want)
		}
	}
}

func TestFaultsInTheNetwork(t *testing.T) {
	for _, c := range [][3]string{
		{"name: store2", "name: plant2", "network.retailers[1].name"},
		{"name: large", "name: small", "network.vehicles[2].name"},
		{"periods: 60", "periods: 60\n  warmup: 60", "network.warmup"},
		{"bom: 1..3", "bom: 3..1\n  typo: 1", "network.bom: `3..1` runs backwards"},
		{"name: store1,", "name: store1, count: 2000000000,", "the limit is 2,000,000"},
		{"levels: [3..4", "levels: [0..1", "factors[1].levels[0]: this leads to a fault at network.capacity_factor"},
	} {
		if _, err := Parse("x", []byte(strings.Replace(PaperFile, c[0], c[1], 1))); !fault.Is(err) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s gives %v, want %s", c[1], err, c[2])
		}
	}
}

func TestOtherFilesGetOneClearFault(t *testing.T) {
	for text, want := range map[string]string{
		"version: 2\nblocks: []":         "use a newer scsim",
		"version: 1\nperiods: 3\nnodes:": "this is a scenario, not a design",
	} {
		if _, err := Parse("x.yaml", []byte(text)); len(fault.In(err)) != 1 || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

// Whatever parameter meets whatever value, the answer is a fault or a design that runs.
func TestEveryParameterTakesEveryValue(t *testing.T) {
	chain, err := scenario.Load("testdata/chain.yaml")
	if err != nil {
		t.Fatal(err)
	}
	network := Paper().Network
	network.Periods = 3
	ran := 0
	for _, p := range parameters() {
		for _, value := range []Value{"2", "1..2", "last", "[]", "{}"} {
			for _, c := range []Change{{Target: Target{Set: p.String()}, To: value}, {Target: Target{Scale: p.String()}, By: value}} {
				d := &Design{Version: 1, Replications: 2, Scenario: chain, Changes: []Change{c}}
				if p.inNetwork() {
					d.Scenario, d.Network = nil, network
				}
				plan, err := d.Plan()
				if err == nil {
					err, ran = plan.Run(t.Context(), io.Discard, RunOptions{Workers: 1}), ran+1
				}
				if err != nil && !fault.Is(err) {
					t.Errorf("%+v: %v", c, err)
				}
			}
		}
	}
	if ran < 100 {
		t.Errorf("only %d designs ran", ran)
	}
}

func FuzzParse(f *testing.F) {
	chain, _ := os.ReadFile("testdata/chain.yaml")
	f.Add(PaperFile)
	f.Add("version: 1\nfactors: [{name: a, scale: demand, levels: [1, 2..3]}]\nscenario:\n  " + strings.ReplaceAll(string(chain), "\n", "\n  "))
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Parse("fuzz", []byte(text))
		if err != nil {
			if !fault.Is(err) {
				t.Fatalf("not a fault: %v", err)
			}
			return
		}
		var first, second bytes.Buffer
		if err := d.Write(&first); err != nil {
			t.Fatal(err)
		}
		again, err := Parse("again", first.Bytes())
		if err != nil || again.Write(&second) != nil || first.String() != second.String() {
			t.Fatalf("%v: wrote\n%s\nthen\n%s", err, &first, &second)
		}
	})
}
