package experiments

// A Measure is one figure of a run.
type Measure string

// The measures.
const (
	Production Measure = "production"
	Inventory  Measure = "inventory"
	Transport  Measure = "transport"
	Ordering   Measure = "ordering"
	Shortage   Measure = "shortage"
	Total      Measure = "total"
	FillRate   Measure = "fill_rate"
)

// measures are in the order of their columns in runs.csv.
var measures = [...]Measure{Production, Inventory, Transport, Ordering, Shortage, Total, FillRate}

func (m Measure) column() string {
	if m == FillRate {
		return string(m)
	}
	return string(m) + "_cost"
}

// An Outcome is what one case came to under one variant.
type Outcome struct{ values [len(measures)]float64 }

// Of returns one figure of the run, and 0 for an unknown measure.
func (o *Outcome) Of(m Measure) float64 {
	for i := range measures {
		if measures[i] == m {
			return o.values[i]
		}
	}
	return 0
}
