package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/scsim/scsim/sim/scenario"
)

type outcome struct{ periods, chance float64 }

// A stageTime is the times that a stage may take, whose chances add up to 1.
type stageTime []outcome

// spreadOver returns three times with a given mean and standard deviation. They are those of
// Gauss–Hermite quadrature, mean ± √3 sd with chances 1/6, 2/3 and 1/6, unless the lowest
// would be negative: it is then 0, and the highest moves up to keep both moments.
func spreadOver(mean, sd float64) stageTime {
	below := min(math.Sqrt(3)*sd, mean)
	if below < 1e-9 {
		return stageTime{{mean, 1}}
	}
	above := 3 * sd * sd / below
	return stageTime{{mean - below, above / (above + below) / 3}, {mean, 2.0 / 3}, {mean + above, below / (above + below) / 3}}
}

func (t stageTime) mean() (mean float64) {
	for _, o := range t {
		mean += o.periods * o.chance
	}
	return mean
}

// rounded returns the times in whole periods, in order, each once.
func (t stageTime) rounded() stageTime {
	var whole stageTime
	for _, o := range slices.SortedStableFunc(slices.Values(t), func(a, b outcome) int { return cmp.Compare(a.periods, b.periods) }) {
		o.periods = math.Round(min(o.periods, longestTime))
		if last := len(whole) - 1; last >= 0 && whole[last].periods == o.periods {
			whole[last].chance += o.chance
		} else {
			whole = append(whole, o)
		}
	}
	return whole
}

func (t stageTime) leadTime() *scenario.LeadTime {
	whole := t.rounded()
	if len(whole) == 1 {
		return scenario.FixedLeadTime(int(whole[0].periods))
	}
	table := &scenario.LeadTime{}
	for _, o := range whole {
		table.Values, table.Weights = append(table.Values, int(o.periods)), append(table.Weights, significant(o.chance, 3))
	}
	return table
}
