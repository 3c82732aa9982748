package analysis

import (
	"math"
	"testing"

	"github.com/scsim/scsim/experiments"
)

// The expected figures are from a separate implementation of the model, with other random numbers, at 200 cases a cell.
func TestThePaperAgreesWithAnIndependentImplementation(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs 3,200 cases")
	}
	a, err := Run(t.Context(), planOf(t, experiments.Paper(), 200), 0)
	if err != nil {
		t.Fatal(err)
	}
	for cost, want := range map[experiments.Measure]struct {
		mean, sd float64
		byLevel  [2][4]float64 // of CV and of PCF
	}{
		experiments.Transport:  {-0.31, 1.07, [2][4]float64{{-0.27, -0.32, -0.34, -0.30}, {-0.04, -0.26, -0.41, -0.53}}},
		experiments.Inventory:  {-1.49, 1.60, [2][4]float64{{-1.61, -1.49, -1.49, -1.38}, {-2.52, -1.58, -1.05, -0.83}}},
		experiments.Production: {-1.01, 1.74, [2][4]float64{{-1.05, -1.04, -0.98, -0.99}, {-0.99, -0.98, -1.04, -1.04}}},
		experiments.Total:      {-1.39, 1.43, [2][4]float64{{-1.50, -1.39, -1.39, -1.29}, {-2.24, -1.47, -1.02, -0.83}}},
	} {
		r := a.Difference("synchronized", cost)
		// Both sides have sampling error, and 3.3 standard errors allow for 36 comparisons.
		agree := func(what string, got, halfWidth, want float64) {
			if math.Abs(got-want) > 3.3*math.Sqrt2*halfWidth/1.96+0.005 {
				t.Errorf("%s, %s: %.3f ± %.3f, want %.2f", cost, what, got, halfWidth, want)
			}
		}
		agree("overall", r.Overall.Mean, r.Overall.HalfWidth(), want.mean)
		for f, effect := range r.MainEffects {
			for l, mean := range effect.Means {
				agree(effect.Factor+" "+effect.Levels[l], mean.Mean, mean.HalfWidth(), want.byLevel[f][l])
			}
		}
		if math.Abs(r.Spread.SD/want.sd-1) > 0.07 {
			t.Errorf("%s: sd %.3f, want %.2f", cost, r.Spread.SD, want.sd)
		}
	}
	if total := a.Outcome("balanced", experiments.Total).Overall.Mean; math.Abs(total/414e6-1) > 0.015 {
		t.Errorf("BO's total is %.0f, want 414 million", total)
	}
}
