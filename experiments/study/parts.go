package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/sim/scenario"
)

// A source is where a cost arises. Its fields are empty where it is wider than one node or item.
type source struct {
	node, item string
	role       scenario.Role
	element    Element
}

// parts splits the difference in total cost by stock point and element, with the lanes
// that a node pays for as one more stock point.
func parts(base, other *Summary) []Part {
	var order []source
	costs := map[source]*[2]float64{}
	for side, s := range [...]*Summary{base, other} {
		add := func(from source, cost float64) {
			if cost == 0 {
				return
			}
			if costs[from] == nil {
				order, costs[from] = append(order, from), new([2]float64)
			}
			costs[from][side] += cost
		}
		for e := range Total {
			for _, p := range s.StockPoints {
				add(source{node: p.Node, item: p.Item, element: e}, e.Of(p.Costs))
			}
			for _, l := range s.Lanes {
				payer := l.From
				if e == Ordering {
					payer = l.To
				}
				add(source{node: payer, element: e}, e.Of(l.Costs))
			}
		}
	}
	list := []Part{}
	for _, from := range order {
		if difference := minus(costs[from][1], costs[from][0]); difference != 0 {
			list = append(list, Part{from.describePart(), from.node, from.item, from.element, difference})
		}
	}
	slices.SortStableFunc(list, func(a, b Part) int { return cmp.Compare(math.Abs(b.Difference), math.Abs(a.Difference)) })
	return list
}

func (s source) describePart() string {
	if s.item == "" && s.element == Inventory {
		return "stock under way from " + s.node
	}
	return s.describe()
}

func (s source) describe() string {
	place := s.node
	if s.role != "" {
		place = "the " + wording.Roles(s.role)
	}
	var what string
	switch {
	case s.element == Transport && place != "":
		return "transport out of " + place
	case s.element == Inventory:
		what = cmp.Or(s.item, "stock") + " held"
	case s.element == Shortage && s.item == "":
		what = "shortages"
	case s.item == "":
		what = s.element.String()
	default:
		what = fmt.Sprintf(map[Element]string{Production: "making %s", Ordering: "ordering %s", Shortage: "shortages of %s"}[s.element], s.item)
	}
	if place == "" {
		return what
	}
	return what + " at " + place
}

// cause names the narrowest source that makes up most of a difference: more than half
// of all the sources, of its own width, that push the same way. Measured against the
// net difference, a small part could pass for most of it while larger ones cancel.
func cause(d *Difference, roles map[string]scenario.Role) string {
	groupings := []func(Part) source{
		func(p Part) source { return source{node: p.Node, item: p.Item, element: p.Element} },
		func(p Part) source { return source{node: p.Node, element: p.Element} },
		func(p Part) source { return source{role: roles[p.Node], item: p.Item, element: p.Element} },
		func(p Part) source { return source{role: roles[p.Node], element: p.Element} },
		func(p Part) source { return source{element: p.Element} },
	}
	direction := math.Copysign(1, d.Costs.Total.Difference.Mean)
	var largest source
	for width, group := range groupings {
		var share float64
		if largest, share = largestSource(d.Parts, group, direction); share <= 0.5 {
			continue
		}
		if width == 0 {
			return "mostly from " + largest.describePart()
		}
		return "mostly from " + largest.describe()
	}
	return "with the largest part from " + largest.describe()
}

func largestSource(parts []Part, group func(Part) source, direction float64) (largest source, share float64) {
	var order []source
	sums := map[source]float64{}
	for _, p := range parts {
		if _, seen := sums[group(p)]; !seen {
			order = append(order, group(p))
		}
		sums[group(p)] += direction * p.Difference
	}
	var most, all float64
	for _, from := range order {
		all += max(0, sums[from])
		if sums[from] > most {
			largest, most = from, sums[from]
		}
	}
	if all == 0 {
		return largest, 0
	}
	return largest, most / all
}
