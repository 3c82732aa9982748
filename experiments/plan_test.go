package experiments

import (
	"regexp"
	"strings"
	"testing"
)

func TestExact(t *testing.T) {
	const steady = "changes: [{set: demand, to: {type: constant, mean: 9}}]\n"
	for design, want := range map[string]bool{
		"":     false,
		steady: true,
		steady + "factors: [{name: l, set: lead_time, levels: [1, 1..3]}]":                         false,
		steady + "variants: [{name: a}, {name: b, changes: [{set: lanes.down.failure, to: 0.1}]}]": false,
	} {
		if got := planOf(t, design).Exact(); got != want {
			t.Errorf("%s\nis exact: %v", design, got)
		}
	}
	fixed := regexp.MustCompile(`\.\.[\d.]+`).ReplaceAllString(PaperFile, "")
	for holding, want := range map[Range]bool{{5, 5}: true, {5, 6}: false} {
		d, err := Parse("fixed", []byte(fixed))
		if err != nil {
			t.Fatal(err)
		}
		d.Factors, d.Findings, d.Network.DemandCV, d.Network.Retailers[2].HoldingCost = nil, nil, Range{}, holding
		if got := mustPlan(t, d, nil).Exact(); got != want {
			t.Errorf("a network with a holding cost of %v is exact: %v", holding, got)
		}
	}
}

func TestLevelsThatChangeNothingGetAWarning(t *testing.T) {
	const rounded = "{name: l, scale: lead_time, levels: [0.5, 1, 1.1]}" // the longest is 3, and 3.3 rounds to 3
	for design, want := range map[string]string{
		"factors: [" + rounded + "]": "the levels `1` and `1.1` of `l` give the same scenario",
		"factors: [{name: base, set: lead_time, levels: [3, 10]}, " + rounded + "]":                                                                      "",
		"factors: [{name: m, set: policy.max, levels: [90, 120]}, {name: p, set: policy, levels: [{type: order_up_to}, {type: order_up_to, level: 9}]}]": "of `m` give the same",
		"factors: [{name: l, set: lead_time, levels: [1, 1..2]}]":                                                                                        "",
	} {
		if got := strings.Join(planOf(t, design).Warnings(), "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\nwarns %q, want %q", design, got, want)
		}
	}
}

func TestAReadingsFaultHasItsLine(t *testing.T) {
	_, err := planOf(t, "readings:\n- {name: a, changes: [{set: lead_time, to: 2}]}\n- {name: b, changes: [{set: lead_time, nodes: [west], to: 2}]}").Readings()
	if err == nil || !strings.Contains(err.Error(), "design.yaml:5: readings[1]: under `b`, `west` matches nothing") {
		t.Errorf("got %v", err)
	}
}
