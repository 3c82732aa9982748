package experiments

import (
	"regexp"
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
