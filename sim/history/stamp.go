package history

import (
	"fmt"
	"time"
)

// A unit is the length of a period.
type unit uint8

const (
	anyPeriod unit = iota // numbered, of a length that the file does not say
	day
	week
	month
	quarter
	year
)

var unitNames = [...]string{"period", "day", "week", "month", "quarter", "year"}

// months is 0 for a unit that is no whole number of months.
func (u unit) months() int { return [...]int{month: 1, quarter: 3, year: 12}[u] }

// A stamp is one period. A dated one counts days from 1970 (for a week, to its Monday) or
// months from the year 0 (to its first month); any other has the number that the file gives it.
type stamp struct {
	unit  unit
	dated bool
	n     int
}

const (
	firstYear     = 1800
	lastYear      = 2199
	secondsPerDay = 24 * 60 * 60
	aMonday       = 4 // 5 January 1970
)

func isYear(y int) bool { return y >= firstYear && y <= lastYear }

func dayNumber(y, m, d int) int {
	return int(time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

func dateOf(dayNumber int) time.Time { return time.Unix(int64(dayNumber)*secondsPerDay, 0).UTC() }

func monthOf(dayNumber int) int {
	y, m, _ := dateOf(dayNumber).Date()
	return y*12 + int(m) - 1
}

func firstDayOf(month int) int { return dayNumber(month/12, month%12+1, 1) }

// floorTo returns the last of origin, origin ± step, origin ± 2 × step … that is not after n.
func floorTo(n, origin, step int) int { return n - ((n-origin)%step+step)%step }

func dayStamp(y, m, d int) (stamp, bool) {
	if !isYear(y) || m < 1 || m > 12 || d < 1 || d > 31 {
		return stamp{}, false
	}
	n := dayNumber(y, m, d)
	return stamp{day, true, n}, dateOf(n).Day() == d
}

// partOfYear returns a year's nth week, month or quarter. Weeks follow ISO 8601, whose first holds
// 4 January. Other systems have a week 0, or a week 53 every year: these run into the year next to them.
func partOfYear(u unit, y, nth int) (stamp, bool) {
	switch {
	case !isYear(y):
		return stamp{}, false
	case u == week:
		return stamp{week, true, floorTo(dayNumber(y, 1, 4), aMonday, 7) + 7*(nth-1)}, nth <= 53
	case u.months() > 0:
		return stamp{u, true, y*12 + (nth-1)*u.months()}, nth >= 1 && nth*u.months() <= 12
	}
	return stamp{}, false
}

func (s stamp) String() string {
	switch {
	case !s.dated:
		return fmt.Sprintf("%s %d", unitNames[s.unit], s.n)
	case s.unit == day:
		return dateOf(s.n).Format(time.DateOnly)
	case s.unit == week:
		y, w := dateOf(s.n).ISOWeek()
		return fmt.Sprintf("%d-W%02d", y, w)
	case s.unit == month:
		return fmt.Sprintf("%d-%02d", s.n/12, s.n%12+1)
	case s.unit == quarter:
		return fmt.Sprintf("%d-Q%d", s.n/12, s.n%12/3+1)
	}
	return fmt.Sprint(s.n / 12)
}
