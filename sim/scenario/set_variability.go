package scenario

// SetVariability gives all demand in a valid scenario a coefficient of variation, and keeps its means, steps,
// trends and seasons. Demand of a type whose spread cannot be set freely becomes normal.
// A program's own process is left alone.
func (s *Scenario) SetVariability(cv float64) {
	for n := range s.Nodes {
		for r := range s.Nodes[n].Stock {
			row := &s.Nodes[n].Stock[r]
			if row.Demand == nil || row.Demand.Custom != nil {
				continue
			}
			d := *row.Demand
			if d.Type != Normal && d.Type != AR1 && (d.Type != Gamma || cv == 0) {
				d = Demand{Type: Normal, Mean: new(d.unshapedMean(s.Periods)), Steps: d.Steps, Trend: d.Trend, Season: d.Season}
			}
			d.SD = new(cv * *d.Mean)
			row.Demand = &d
		}
	}
}
