package history

import (
	"cmp"
	"slices"
	"time"
)

// startYearAtFirst renumbers months or weeks that have no year, so that July to June is one run where the file has them in that order.
func startYearAtFirst(stamps []stamp) {
	for i, s := range stamps {
		if s.dated || s.unit != month && s.unit != week {
			return
		}
		if i > 0 && s.n != stamps[i-1].n+1 && (s.n != 1 || !endsYear(stamps[i-1])) {
			return
		}
	}
	for i := range stamps {
		stamps[i].n = stamps[0].n + i
	}
}

func endsYear(s stamp) bool {
	return s.unit == month && s.n == 12 || s.unit == week && (s.n == 52 || s.n == 53)
}

// followFiscalYear moves January into the next calendar year where the file gives it the year of the December before it.
func (b *grid) followFiscalYear() {
	l := b.layouts[0]
	if l.dateUnit != month || len(l.date) < 2 && l.shape != layoutPeriods || !b.stamps[0].dated {
		return
	}
	late := lateMonths(b.firstOfEachMonth())
	if late == 0 {
		return
	}
	for i, s := range b.stamps {
		if s.n%12 < late {
			b.stamps[i].n += 12
		}
	}
	b.warn("January follows December in the same year, so each year is taken to start in its %s and run into the next", time.Month(late+1))
}

// firstOfEachMonth returns the first series' first January, first February and so on, in the file's order.
func (b *grid) firstOfEachMonth() (months []int) {
	var seen [12]bool
	for _, e := range b.entries {
		if n := b.stamps[e.date].n; e.series == 0 && !seen[n%12] {
			seen[n%12], months = true, append(months, n)
		}
	}
	return months
}

// lateMonths counts the months, from January on, that follow a December and have its year. It is 0 unless the months are in order.
func lateMonths(months []int) (late int) {
	const fewestInOrder = 4 // fewer may be in order by chance
	for i := 1; i < len(months); i++ {
		if months[i]%12 != (months[i-1]+1)%12 {
			return 0
		}
		if months[i] < months[0] && months[i]/12 == months[0]/12 {
			late++
		}
	}
	if len(months) < fewestInOrder {
		return 0
	}
	return late
}

// A yearPeriod is a date such as 2024-P13, which does not say how long a period is.
type yearPeriod struct{ year, nth int }

func (p dateParts) yearPeriod() (yearPeriod, bool) {
	if !p.marked || p.unit != anyPeriod || p.month > 0 || len(p.numerals) != 2 {
		return yearPeriod{}, false
	}
	y, nth := p.numerals[0], p.numerals[1]
	if p.unitAt == 0 {
		y, nth = nth, y
	}
	return yearPeriod{y.year(), nth.value}, isYear(y.year())
}

// numberOn counts periods on through the years where these are neither months nor weeks:
// a year has 13 of them, or their numbers never start again.
func (dates writtenDates) numberOn() ([]stamp, bool) {
	const fourWeekPeriods = 13
	var periods []yearPeriod
	for _, date := range dates {
		parts, _ := splitDate(date.Text)
		period, ok := parts.yearPeriod()
		if !ok {
			return nil, false
		}
		periods = append(periods, period)
	}
	byNumber := func(a, b yearPeriod) int { return cmp.Compare(a.nth, b.nth) }
	sorted := slices.SortedFunc(slices.Values(periods), func(a, b yearPeriod) int { return cmp.Or(cmp.Compare(a.year, b.year), byNumber(a, b)) })
	sorted = slices.Compact(sorted)
	first, last, highest := sorted[0], sorted[len(sorted)-1], slices.MaxFunc(sorted, byNumber).nth
	runsOn := true
	for i := 1; i < len(sorted); i++ {
		runsOn = runsOn && sorted[i].nth > sorted[i-1].nth
	}
	perYear := fourWeekPeriods
	switch {
	case runsOn && (highest > 12 || last.year > first.year && last.nth-first.nth == len(sorted)-1):
		perYear = 0
	case highest != fourWeekPeriods:
		return nil, false
	}
	stamps := make([]stamp, len(periods))
	for i, period := range periods {
		stamps[i].n = (period.year-first.year)*perYear + period.nth
	}
	return stamps, true
}
