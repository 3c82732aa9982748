package history

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/fault"
)

// A calendar cuts the line on which stamps lie (days, months or plain numbers) into periods of one step.
type calendar struct {
	// unit is that of the line: day, month, or for plain numbers whatever they count.
	unit   unit
	dated  bool
	origin int // the start of some period
	step   int
	// length is the unit of a period, and count how many of them it has.
	length unit
	count  int
	// isoWeeks names periods 2024-W05, as the file did.
	isoWeeks bool
}

// ownCalendar returns the calendar that a file keeps: dates that are all a week apart are weeks.
func ownCalendar(stamps []stamp) calendar {
	first, numbers := stamps[0], distinct(stamps)
	c := calendar{unit: first.unit, dated: first.dated, origin: numbers[0], step: 1, length: first.unit, count: 1}
	switch step := commonStep(numbers); {
	case !first.dated:
	case first.unit >= month:
		c.unit, c.step = month, first.unit.months()
	case first.unit == week:
		c.unit, c.step, c.isoWeeks = day, 7, true
	case areMonthly(numbers):
		return monthlyCalendar(numbers)
	case step > 0 && step%7 == 0:
		c.length, c.step = week, 7
		if len(numbers) > 2 && numbers[len(numbers)-1]-numbers[0] == step*(len(numbers)-1) {
			c.step, c.count = step, step/7
		}
	}
	return c
}

// areMonthly reports whether days all have the same place in their months.
func areMonthly(days []int) bool {
	all := func(test func(int) bool) bool {
		return !slices.ContainsFunc(days, func(n int) bool { return !test(n) })
	}
	return len(days) > 1 && (all(func(n int) bool { return dateOf(n).Day() == dateOf(days[0]).Day() }) ||
		all(func(n int) bool { return dateOf(n+1).Day() == 1 }))
}

func monthlyCalendar(days []int) calendar {
	months := make([]int, len(days))
	for i, n := range days {
		months[i] = monthOf(n)
	}
	length := month
	if step := commonStep(months); len(months) > 2 && step%12 == 0 {
		length = year
	} else if len(months) > 2 && step%3 == 0 {
		length = quarter
	}
	return calendar{unit: month, dated: true, step: length.months(), length: length, count: 1}
}

// addedUp returns the calendar that the user wants, which may not split the file's own periods.
func (c calendar) addedUp(written stamp, options Options) (calendar, error) {
	length := unit(slices.Index(unitNames[:], options.Period))
	weekStart := aMonday + max(0, slices.Index(weekdays, options.WeekStart))
	fromDays := written.unit == day
	wanted := calendar{unit: day, dated: true, step: 1, length: length, count: 1}
	switch {
	case options.Period == "" || length == c.length && c.count == 1 && (options.WeekStart == "" || !fromDays):
		return c, nil
	case !c.dated && (fromDays && length == week || c.unit == month && length > month):
		c.length, c.step = length, length.months()
		if length == week {
			c.step = 7
		}
		return c, nil
	case !c.dated:
		return c, fault.Fault{Problem: fmt.Sprintf("the %ss are numbered and have no dates, so they cannot be added up to %ss", unitNames[c.unit], options.Period),
			Remedy: "leave out `--period`"}
	case length < written.unit:
		return c, fault.Fault{Problem: fmt.Sprintf("%ss cannot be split into %ss", unitNames[written.unit], options.Period), Remedy: "leave out `--period`"}
	case length == week:
		wanted.origin, wanted.step = weekStart, 7
	case length >= month:
		wanted.unit, wanted.step = month, length.months()
	}
	return wanted, nil
}

// start returns where the period that holds a stamp starts. A numbered week falls in the month of its Thursday.
func (c calendar) start(s stamp) int {
	n := s.n
	if c.dated && c.unit == month && s.unit <= week {
		if s.unit == week {
			n += 3
		}
		n = monthOf(n)
	}
	return floorTo(n, c.origin, c.step)
}

func (c calendar) name(start int) string {
	switch {
	case !c.dated:
		return stamp{unit: c.unit, n: start}.String()
	case c.isoWeeks, c.unit == month:
		return stamp{c.length, true, start}.String()
	}
	return stamp{day, true, start}.String()
}

// periodName is "week", or "4-week period".
func (c calendar) periodName() string {
	if c.count > 1 {
		return fmt.Sprintf("%d-%s period", c.count, unitNames[c.length])
	}
	return unitNames[c.length]
}

// cutsShort reports whether a period of the file's own calendar next to a stamp, before (−1)
// or after (+1), would fall in the same period of this one: the file then covers that period only in part.
func (c calendar) cutsShort(own calendar, edge stamp, direction int) bool {
	next := edge
	if next.n += direction * own.step; own.unit == month && edge.unit == day {
		next.n = firstDayOf(monthOf(edge.n) + direction*own.step)
	}
	return c != own && c.start(next) == c.start(edge)
}

// usualGap returns week or month for days that are mostly, but not all, that far apart.
func usualGap(days []int) (unit, bool) {
	const fewestDays = 4
	weekly, monthly := 0, 0
	for i := 1; i < len(days); i++ {
		switch gap := days[i] - days[i-1]; {
		case gap >= 6 && gap <= 8:
			weekly++
		case gap >= 26 && gap <= 35:
			monthly++
		}
	}
	if monthly > weekly {
		return month, len(days) >= fewestDays && monthly*2 >= len(days)
	}
	return week, len(days) >= fewestDays && weekly*2 >= len(days)
}
