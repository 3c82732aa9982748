package scenario

import "slices"

// Random reports whether two replications can differ. If not, one run is exact.
// A program's own policy or demand process counts as random.
func (s *Scenario) Random() bool {
	return slices.ContainsFunc(s.Nodes, Node.random) || slices.ContainsFunc(s.Lanes, Lane.random)
}

func (n Node) random() bool {
	return n.Down.random() ||
		slices.ContainsFunc(n.Lines, func(l Line) bool { return l.Down.random() }) ||
		slices.ContainsFunc(n.Stock, func(s Stock) bool {
			return s.Demand.random() || s.Policy != nil && s.Policy.Custom != nil
		})
}

func (l Lane) random() bool {
	return l.Down.random() || l.LeadTime != nil && vary(l.LeadTime.Values)
}

func (d *Downtime) random() bool { return d != nil && d.Failure > 0 }

func (d *Demand) random() bool {
	if d == nil {
		return false
	}
	if d.Custom != nil {
		return true
	}
	switch d.Type {
	case Constant:
		return false
	case Series, History:
		return d.Resample && vary(d.Values)
	case Table:
		return vary(d.Values)
	case Normal, Gamma, AR1:
		return d.SD != nil && *d.SD > 0
	case Poisson:
		return d.Mean != nil && *d.Mean > 0
	case Uniform:
		return d.Min == nil || d.Max == nil || *d.Min != *d.Max
	}
	return true
}

func vary[T comparable](values []T) bool {
	return slices.ContainsFunc(values, func(v T) bool { return v != values[0] })
}
