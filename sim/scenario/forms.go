package scenario

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/scsim/scsim/internal/yamldoc"
)

// This file holds the file forms of the types that are not written as plain keys and values.

// DecodeYAML reads a scenario, also where another document holds one.
func (s *Scenario) DecodeYAML(n yamldoc.Node) {
	type keys Scenario
	const defaultSeed = 1
	s.Seed = defaultSeed
	if isDesign(n) {
		n.Fail("this is an experiment's design, not a scenario", "give it to `scsim experiment`, where --case and --write-scenario make a scenario of one case")
		return
	}
	n.Decode((*keys)(s))
}

// isDesign knows a design or its manifest, of which nearly every key would be a fault.
func isDesign(n yamldoc.Node) bool {
	has := func(key string) bool {
		_, ok := n.Get(key)
		return ok
	}
	return !has("nodes") && (has("design") || has("version") && (has("scenario") || has("network")))
}

// refuseZero keeps a zero that was written from passing for a key that was left out.
func refuseZero(n yamldoc.Node, key, wanted string) {
	if value, ok := n.Get(key); ok && value.IsNumber() {
		if number, _ := strconv.ParseFloat(value.Text(), 64); number == 0 {
			value.Want(wanted)
		}
	}
}

// DecodeYAML refuses `cycle: 0`.
func (o *Ordering) DecodeYAML(n yamldoc.Node) {
	type keys Ordering
	if n.Kind() == yamldoc.Scalar {
		n.Want("keys and values, such as {schedule: balanced}")
		return
	}
	n.Decode((*keys)(o))
	refuseZero(n, "cycle", "a whole number, 1 or more")
}

// DecodeYAML refuses `window: 0`.
func (p *Policy) DecodeYAML(n yamldoc.Node) {
	type keys Policy
	if n.Kind() == yamldoc.Scalar {
		n.Want("keys and values, such as {type: order_up_to, level: cover}")
		return
	}
	n.Decode((*keys)(p))
	refuseZero(n, "window", "a whole number, 1 or more")
}

// DecodeYAML reads a map from names to numbers.
func (a *Amounts) DecodeYAML(n yamldoc.Node) {
	if n.Kind() != yamldoc.Map {
		n.Want("names and their numbers, such as {steel: 2}")
		return
	}
	*a = Amounts{}
	for name, value := range n.Entries() {
		amount := Amount{Name: strings.Clone(name)}
		value.Decode(&amount.Value)
		*a = append(*a, amount)
	}
}

// EncodeYAML returns the file form.
func (a Amounts) EncodeYAML() any {
	entries := make(yamldoc.Entries, len(a))
	for i, amount := range a {
		entries[i] = yamldoc.Entry{Key: amount.Name, Value: amount.Value}
	}
	return entries
}

// DecodeYAML reads a number or a map.
func (p *Price) DecodeYAML(n yamldoc.Node) {
	*p = Price{}
	switch n.Kind() {
	case yamldoc.Map:
		n.Decode(&p.ByName)
	case yamldoc.Scalar:
		n.Decode(&p.Flat)
	default:
		n.Want("a number, or names and their numbers")
	}
}

// EncodeYAML returns the file form.
func (p Price) EncodeYAML() any {
	if p.ByName != nil {
		return p.ByName
	}
	return p.Flat
}

// DecodeYAML reads a number or a list.
func (c *PeriodCost) DecodeYAML(n yamldoc.Node) {
	*c = PeriodCost{}
	switch n.Kind() {
	case yamldoc.List:
		n.Decode(&c.ByPeriod)
	case yamldoc.Scalar:
		n.Decode(&c.Flat)
	default:
		n.Want("a number, or a list with one for each period")
	}
}

// EncodeYAML returns the file form.
func (c PeriodCost) EncodeYAML() any {
	if c.ByPeriod != nil {
		return c.ByPeriod
	}
	return c.Flat
}

// DecodeYAML reads 3 or 10..14.
func (s *Span) DecodeYAML(n yamldoc.Node) {
	if n.IsNumber() {
		n.Decode(&s.First)
		s.Last = s.First
		return
	}
	from, to, _ := strings.Cut(n.Text(), "..")
	first, errFirst := strconv.Atoi(strings.TrimSpace(from))
	last, errLast := strconv.Atoi(strings.TrimSpace(to))
	if errFirst != nil || errLast != nil {
		n.Want("a period such as 3, or a run of them such as 10..14")
		return
	}
	*s = Span{first, last}
}

// EncodeYAML returns the file form.
func (s Span) EncodeYAML() any {
	if s.First == s.Last {
		return s.First
	}
	return fmt.Sprintf("%d..%d", s.First, s.Last)
}

const exactBatch = "exact"

// DecodeYAML reads a number or `exact`.
func (b *Batch) DecodeYAML(n yamldoc.Node) {
	*b = Batch{Exact: n.Text() == exactBatch}
	if !b.Exact && (!n.IsNumber() || n.Decode(&b.Size) && b.Size <= 0) {
		n.Want("a number above 0, or `exact`")
	}
}

// EncodeYAML returns the file form.
func (b Batch) EncodeYAML() any {
	if b.Exact {
		return exactBatch
	}
	return b.Size
}

// DecodeYAML reads a number, `cover` or `tight`.
func (l *Level) DecodeYAML(n yamldoc.Node) {
	switch rule := LevelRule(n.Text()); {
	case n.IsNumber():
		*l = Level{Rule: Fixed}
		n.Decode(&l.Value)
	case rule == Cover:
		*l = Level{Rule: Cover}
	case rule == Tight:
		*l = Level{Rule: Tight}
	default:
		n.Want("a number, `cover` or `tight`")
	}
}

// EncodeYAML returns the file form.
func (l Level) EncodeYAML() any {
	if l.Rule == Fixed {
		return l.Value
	}
	return l.Rule
}

const lastPhaseWord = "last"

// DecodeYAML reads a period of the cycle, or `last`.
func (p *Phase) DecodeYAML(n yamldoc.Node) {
	if n.Text() == lastPhaseWord {
		*p = LastPhase
	} else if !n.IsNumber() || n.Decode((*int)(p)) && *p < 0 {
		n.Want("a period of the cycle, counted from 1, or `last`")
	} else if *p == 0 {
		*p = LastPhase // the same periods, since only the remainder by the cycle counts
	}
}

// EncodeYAML returns the file form.
func (p Phase) EncodeYAML() any {
	if p == LastPhase {
		return lastPhaseWord
	}
	return int(p)
}

type leadTimeTable LeadTime

// DecodeYAML reads a number or {values, weights}.
func (l *LeadTime) DecodeYAML(n yamldoc.Node) {
	*l = LeadTime{}
	switch n.Kind() {
	case yamldoc.Map:
		n.Decode((*leadTimeTable)(l))
	case yamldoc.Scalar:
		n.Decode(&l.Periods)
	default:
		n.Want("a whole number, or a table such as {values: [1, 2], weights: [0.9, 0.1]}")
	}
}

// EncodeYAML returns the file form.
func (l LeadTime) EncodeYAML() any {
	if l.Values != nil {
		return leadTimeTable(l)
	}
	return l.Periods
}
