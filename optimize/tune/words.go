package tune

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/sim/scenario"
)

// percentOf shows a fill rate to a hundredth of a percent.
func percentOf(fillRate float64) string { return fmt.Sprintf("%.2f%%", 100*fillRate) }

// percentBelow adds decimals until a fill rate can be told from the target that it misses.
func percentBelow(fillRate, target float64) string {
	decimals := 2
	for decimals < 12 && 100*(target-fillRate) < math.Pow10(-decimals) {
		decimals++
	}
	return fmt.Sprintf("%.*f%%", decimals, 100*fillRate)
}

func targetOf(r *Result) string { return strconv.FormatFloat(100**r.Target, 'g', 10, 64) + "%" }

func plusMinus(percent stats.Interval) string {
	text := fmt.Sprintf("%.1f%%", math.Abs(percent.Mean))
	if half := percent.HalfWidth(); half >= 0.05 {
		text += fmt.Sprintf(" (± %.1f)", half)
	}
	return text
}

// lessOrMore ends "the tuned scenario costs …" and is followed by what it is compared with.
func lessOrMore(s Saving) string {
	switch {
	case s.Amount == stats.Interval{}:
		return "the same as"
	case s.Amount.Contains(0):
		return "about the same as"
	case s.Percent == nil:
		return "more than"
	case s.Amount.Mean < 0:
		return plusMinus(*s.Percent) + " more than"
	}
	return plusMinus(*s.Percent) + " less than"
}

func conclusion(r *Result, found findings) []string {
	sentences := []string{serviceSentence(r, found)}
	v := r.Variants
	if found.best == nil {
		return append(sentences, "The search found nothing better than the scenario as written, so nothing was changed.")
	}
	cost := fmt.Sprintf("It costs %s the scenario as written", lessOrMore(v.AsWritten.Saving))
	if v.AsWritten.Saving.Amount.Mean < 0 {
		cost += ", whose fill rate is " + percentOf(v.AsWritten.FillRate.Mean)
	}
	better, name := v.Balanced, "BO"
	if v.Synchronized.Costs.Total < better.Costs.Total {
		better, name = v.Synchronized, "SO"
	}
	switch {
	case v.Balanced.Costs == v.AsWritten.Costs && v.Synchronized.Costs == v.AsWritten.Costs:
	case better.Costs == v.AsWritten.Costs:
		cost += ", which is the cheaper of BO and SO"
	default:
		cost += fmt.Sprintf(", and %s %s, the cheaper of BO and SO", lessOrMore(better.Saving), name)
		if better.Saving.Amount.Mean < 0 {
			cost += ", whose fill rate is " + percentOf(better.FillRate.Mean)
		}
	}
	sentences = append(sentences, cost+".")
	if total := r.Saving.Total.Amount; total.Low > 0 {
		sentences = append(sentences, splitSentence(r))
	}
	if l := r.LongRun; l != nil {
		sentences = append(sentences, fmt.Sprintf("In the long run (periods %d to %d) its fill rate is %s, and it costs %s the scenario as written.",
			l.Warmup+1, l.Periods, percentOf(l.FillRate.Mean), lessOrMore(l.Saving)))
	}
	return sentences
}

func serviceSentence(r *Result, found findings) string {
	fill := "has a fill rate of " + percentOf(r.FillRate)
	if !r.TargetMet {
		fill = "has a fill rate of " + percentBelow(r.FillRate, *r.Target)
	}
	if !r.Exact {
		fill += " on fresh replications"
	}
	switch {
	case r.Target == nil:
		return "Tuned for the lowest total cost, shortages included, the scenario " + fill + "."
	case r.TargetMet:
		return fmt.Sprintf("The tuned scenario meets the target of %s: it %s.", targetOf(r), fill)
	case found.unreachable:
		return fmt.Sprintf("The target of %s is not met, and no levels or schedule that the search tried could meet it. The nearest %s.", targetOf(r), fill)
	}
	return fmt.Sprintf("The target of %s is not met: the tuned scenario %s, though it passed on the search's own.", targetOf(r), fill)
}

func splitSentence(r *Result) string {
	levels := 100 * r.Saving.Levels.Amount.Mean / r.Saving.Total.Amount.Mean
	switch {
	case len(r.Lanes) == 0:
		return "All of the saving comes from levels: the schedule is unchanged."
	case levels <= 0:
		return "All of the saving comes from the schedule: tuning the levels alone saves nothing."
	case levels >= 100:
		return "All of the saving comes from levels: the new schedule adds nothing to it."
	}
	return fmt.Sprintf("Of that saving, %.0f%% comes from levels and %.0f%% from the schedule.", levels, 100-math.Round(levels))
}

// warnings name every way in which the result may flatter the tuned scenario.
func (a *assessor) warnings(r *Result, found findings, tuned *study.Summary) []string {
	warnings := append([]string{}, a.written.Warnings()...)
	if slices.ContainsFunc(a.layout.Nodes, func(n scenario.NodeLayout) bool { return len(n.Outbound) > 1 }) {
		balanced := *a.written
		for _, unreached := range balanced.SetSchedule(scenario.Balanced) {
			warnings = append(warnings, "under BO and SO, "+unreached)
		}
	}
	for _, warning := range []string{
		a.whyMissed(r, found), a.fittedToSeries(), a.hindsight(), a.unpriced(r), a.worstServed(r, tuned),
		shortLived(r), a.livesOnOpeningStock(found.best), a.atLimit(found.best),
	} {
		if warning != "" {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// some names the first of the stock points that match, and counts the rest. It is empty if none does.
func (a *assessor) some(points []int, match func(i int) bool) string {
	name, count := "", 0
	for _, i := range points {
		if match(i) {
			if count++; count == 1 {
				name = textfile.Printable(a.row(i).Item + " at " + a.written.Nodes[a.layout.Points[i].Node].Name)
			}
		}
	}
	if count > 1 {
		return fmt.Sprintf("%s and %d more", name, count-1)
	}
	return name
}

func (a *assessor) whyMissed(r *Result, found findings) string {
	switch {
	case r.TargetMet:
		return ""
	case found.unreachable:
		return "the target may be out of reach: look for too little `initial` stock to last until the first delivery, too little capacity, or downtime"
	case *r.Target == 1:
		return "random demand can exceed any stock, so a fill rate of 1 cannot be promised; ask for a little less"
	}
	return "the miss is within the reach of chance: raise --effort for a firmer margin, or ask for a slightly higher fill rate"
}

func (a *assessor) fittedToSeries() string {
	fixed := a.some(a.sellers, func(i int) bool {
		d := a.row(i).Demand
		return d.Type == scenario.Series && !d.Resample && a.points[i].variance > 0
	})
	if fixed == "" {
		return ""
	}
	return "demand for " + fixed + " is a fixed series, so the levels are fitted to it with hindsight and no fresh demand tests them; add `resample: true` to tune for demand like it"
}

func (a *assessor) hindsight() string {
	if !a.hasHindsight() {
		return ""
	}
	return "as written, and under BO and SO, `tight` levels are set with hindsight in each replication; the tuned levels are fixed in advance"
}

func (a *assessor) unpriced(r *Result) string {
	free := a.some(a.sellers, func(i int) bool { return a.row(i).ShortageCost == 0 })
	if free == "" || r.Target != nil {
		return ""
	}
	return "demand for " + free + " has no `shortage_cost`, so the search had no reason to serve it; give it one, or give a fill-rate target"
}

func (a *assessor) worstServed(r *Result, tuned *study.Summary) string {
	if r.Target == nil {
		return ""
	}
	worst, fill, points := scenario.None, 1.0, a.byPoint(tuned)
	for _, i := range a.sellers {
		if p := points[i]; p.Demand > 0 && 1-p.Late/p.Demand < fill {
			worst, fill = i, 1-p.Late/p.Demand
		}
	}
	if shortfall := 1 - r.FillRate; 1-fill < max(3*shortfall, shortfall+0.03) {
		return ""
	}
	return fmt.Sprintf("the target is for all demand together, and %s has a fill rate of only %s; a `shortage_cost` there would protect it",
		a.some([]int{worst}, func(int) bool { return true }), percentOf(max(0, fill)))
}

const longerHorizon = "; for settings that last, tune with more `periods` and a `warmup`"

func shortLived(r *Result) string {
	l := r.LongRun
	if l == nil {
		return ""
	}
	if shortfall := 1 - r.FillRate; 1-l.FillRate.High > 1.5*shortfall+0.001 {
		return "the fill rate owes something to the opening stock or the short horizon: in the long run it is " + percentOf(l.FillRate.Mean) + longerHorizon
	}
	now := r.Saving.Total.Percent
	if now != nil && l.Saving.Percent != nil && now.Mean > 0 && l.Saving.Percent.High < now.Mean-max(1, 0.1*now.Mean) {
		return "the saving owes something to the opening stock or the short horizon: in the long run the tuned scenario costs " +
			lessOrMore(l.Saving) + " the one as written" + longerHorizon
	}
	return ""
}

func (a *assessor) livesOnOpeningStock(d *design) string {
	if d == nil {
		return ""
	}
	stocked := a.some(a.tuned, func(i int) bool {
		top, before := d.stock[i].level+d.stock[i].lot, a.given.stock[i].level+a.given.stock[i].lot
		return a.row(i).Initial == nil && top > 1.1*before && leastOrders*top > a.points[i].mean*float64(a.written.Periods)
	})
	if stocked == "" {
		return ""
	}
	return "opening stock follows the level and is not paid for, and that of " + stocked +
		" has risen to over a quarter of all that the horizon needs; give rows their real `initial` stock, or tune with more `periods`"
}

func (a *assessor) atLimit(d *design) string {
	if d == nil {
		return ""
	}
	// Whole numbers of orders can stop the search a little short of a limit that holds it back.
	const near = 0.8
	limited := a.some(a.tuned, func(i int) bool {
		if lane := a.layout.Points[i].Lane; lane != scenario.None {
			if cycle := d.reviews[lane].Cycle; cycle > a.given.reviews[lane].Cycle && float64(cycle) > near*float64(a.mostCycle(lane)) {
				return true
			}
		}
		return d.stock[i].lot > a.given.stock[i].lot && d.stock[i].lot > near*a.mostLot(i)
	})
	if limited == "" {
		return ""
	}
	return "the cycle or lot of " + limited + " is about the longest that the search allows, since a short horizon rewards never reordering; more `periods` would let it try longer ones"
}
