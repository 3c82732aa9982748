package scenario

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// overloaded is the share of capacity past which demand is more than rounding error above it.
const overloaded = 1 + 1e-6

// Warnings says how Load read any sales files, and names the Bottlenecks and the keys that will
// not do what they seem to. A scenario that has faults has no warnings.
func (s *Scenario) Warnings() []string {
	l, err := s.Resolve(nil)
	if err != nil {
		return nil
	}
	return slices.Concat(s.salesWarnings(), firstFew(s.Bottlenecks(l), "bottlenecks"), firstFew(s.rowWarnings(l), "rows like these"))
}

// Bottlenecks describes the nodes of a legal but doomed network whose lines cannot make the
// mean demand that reaches them, however they share the work.
func (s *Scenario) Bottlenecks(l *Layout) []string {
	flow := s.passUp(l, func(row *Stock) float64 {
		if row.Demand == nil {
			return 0
		}
		return row.Demand.meanOver(s.Periods)
	})
	var warnings []string
	for node := range s.Nodes {
		if n := &s.Nodes[node]; len(n.Lines) > 0 {
			warnings = append(warnings, bottlenecks(n, s.workloads(l, node, flow))...)
		}
	}
	return warnings
}

func firstFew(warnings []string, kind string) []string {
	const mostShown = 10
	if more := len(warnings) - mostShown; more > 1 {
		return append(warnings[:mostShown], "and "+withCommas(more)+" more "+kind)
	}
	return warnings
}

// A workload is the mean demand for one of a node's products, and the lines that can make it.
type workload struct {
	item   string
	demand float64
	rates  []lineRate
}

type lineRate struct {
	line     int
	capacity float64 // less random downtime
}

// workloads leaves out the products that have no demand or an unlimited line.
func (s *Scenario) workloads(l *Layout, node int, flow []float64) []workload {
	n, at := &s.Nodes[node], &l.Nodes[node]
	loads := make([]workload, len(n.Stock))
	for row := range loads {
		loads[row] = workload{item: n.Stock[row].Item, demand: flow[at.FirstPoint+row]}
	}
	for line := range n.Lines {
		up := n.Down.availability() * n.Lines[line].Down.availability()
		for i, making := range n.Lines[line].Makes {
			load := &loads[l.Lines[at.FirstLine+line].Makes[i]-at.FirstPoint]
			if making.Capacity == nil {
				load.demand = 0
			} else {
				load.rates = append(load.rates, lineRate{line, *making.Capacity * up})
			}
		}
	}
	return slices.DeleteFunc(loads, func(w workload) bool { return w.demand == 0 || w.rates == nil })
}

func bottlenecks(n *Node, loads []workload) (warnings []string) {
	const outcome = "; stock will run out and shortages will grow"
	for _, load := range loads {
		capacity := 0.0
		for _, rate := range load.rates {
			capacity += rate.capacity
		}
		if load.demand > capacity*overloaded {
			warnings = append(warnings, fmt.Sprintf("%s is a bottleneck: mean demand for %s is %s a period, above its lines' capacity of %s"+outcome,
				quote(n.Name), quote(load.item), rounded(load.demand), rounded(capacity)))
		}
	}
	if warnings != nil || len(loads) < 2 {
		return warnings
	}
	if need, prices := leastUtilisation(loads, len(n.Lines)); need > overloaded {
		return []string{fmt.Sprintf("%s is a bottleneck: mean demand for %s needs at least %s%% of the capacity of the lines that they share"+outcome,
			quote(n.Name), rivals(loads, prices), rounded(math.Floor(1000*need*overloaded)/10))}
	}
	return nil
}

func rounded(value float64) string {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 7, 64), 64)
	return numberText(value)
}

// leastUtilisation bounds from below the utilisation of the busiest line under
// the best sharing of work. Put a price p on each line's time, the prices summing
// to 1. Then by the duality of linear programs that utilisation is at least
// Σ over items of demand × the least p / capacity among the item's lines. So any
// prices give a true bound, and they are improved by making busy lines dearer.
func leastUtilisation(loads []workload, lines int) (bound float64, boundPrices []float64) {
	const mostRounds, mostWork = 3000, 2_000_000
	prices := slices.Repeat([]float64{1 / float64(lines)}, lines)
	busy, busySum := make([]float64, lines), make([]float64, lines)
	for round, work := 1.0, 0; round <= mostRounds && work < mostWork; round++ {
		clear(busy)
		cost := 0.0
		for _, load := range loads {
			rate := load.cheapest(prices)
			busy[rate.line] += load.demand / rate.capacity
			cost += load.cost(rate, prices)
			work += len(load.rates)
		}
		if cost > bound {
			bound, boundPrices = cost, slices.Clone(prices)
		}
		busiest, total := slices.Max(busy), 0.0
		for line := range prices {
			busySum[line] += busy[line]
			prices[line] *= math.Exp(busy[line] / busiest / math.Sqrt(round))
			total += prices[line]
		}
		for line := range prices {
			prices[line] /= total
		}
		// The rounds' average is itself a sharing, and so a bound from above.
		if slices.Max(busySum)/round <= max(1, bound)*overloaded {
			break
		}
	}
	return bound, boundPrices
}

func (w workload) cost(rate lineRate, prices []float64) float64 {
	return w.demand * prices[rate.line] / rate.capacity
}

func (w workload) cheapest(prices []float64) lineRate {
	best := w.rates[0]
	for _, rate := range w.rates[1:] {
		if w.cost(rate, prices) < w.cost(best, prices) {
			best = rate
		}
	}
	return best
}

// rivals names the items that account for the overload.
func rivals(loads []workload, prices []float64) string {
	const mostNamed, negligible = 8, 0.001
	var names []string
	for _, load := range loads {
		if load.cost(load.cheapest(prices), prices) > negligible/float64(len(loads)) {
			names = append(names, quote(load.item))
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], "and "+withCommas(len(names)-mostNamed)+" more")
	}
	return strings.Join(names, ", ")
}
