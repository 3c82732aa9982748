package history

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// A writtenDate is one of the different dates in a file, where it first appears.
type writtenDate struct {
	sheet.Sighting
	readings readings
	typed    bool // a workbook stores it as a date
}

type writtenDates []writtenDate

var formatMeanings = [...]string{
	dayFirst: "day first", monthFirst: "month first", yearFirst: "year first", asMonths: "months", asWeeks: "weeks",
	asSerial: "spreadsheet serial numbers", asYears: "years", asNumbers: "numbers", noYear: "days with no year",
}

// settle finds the one format that fits all the dates, and returns them in it.
func (dates writtenDates) settle(named string) ([]stamp, format, error) {
	chosen := format(slices.Index(formatNames[:], named))
	if named == "" {
		if stamps, ok := dates.numberOn(); ok {
			return stamps, asNumbers, nil
		}
		var err error
		if chosen, err = dates.findFormat(); err != nil {
			return nil, plain, err
		}
	}
	stamps, misfits := dates.read(chosen, named != "")
	var faults fault.List
	for _, date := range misfits {
		remedy := "correct it, or check `--date-format`"
		if named == "" {
			remedy = "write all dates the same way"
		}
		faults = append(faults, date.Fault(sheet.Quote(date.Text)+" does not fit the format of the dates ("+formatMeanings[chosen]+")", remedy))
	}
	if faults != nil {
		return nil, plain, faults
	}
	if !slices.ContainsFunc(dates, writtenDate.needsFormat) {
		chosen = plain
	}
	return stamps, chosen, dates.checkAlike(stamps)
}

func (d writtenDate) needsFormat() bool { return d.readings[0].format != plain }

func (dates writtenDates) read(f format, requested bool) (stamps []stamp, misfits writtenDates) {
	for _, date := range dates {
		stamp, ok := date.readings.in(f, requested)
		if stamps = append(stamps, stamp); !ok {
			misfits = append(misfits, date)
		}
	}
	return stamps, misfits
}

// findFormat returns the format that fits, or the one that comes closest if none does.
func (dates writtenDates) findFormat() (format, error) {
	fitting := map[format][]stamp{}
	closest, fewest := plain, len(dates)+1
	for f := dayFirst; f <= noYear; f++ {
		stamps, misfits := dates.read(f, false)
		if len(misfits) == 0 {
			fitting[f] = stamps
		}
		if len(misfits) < fewest {
			closest, fewest = f, len(misfits)
		}
	}
	example := dates[max(0, slices.IndexFunc(dates, writtenDate.needsFormat))]
	dropUnlikely(fitting, example.Text)
	formats := slices.Sorted(maps.Keys(fitting))
	switch {
	case slices.Contains(formats, noYear) && example.needsFormat():
		return plain, example.Fault(sheet.Quote(example.Text)+" looks like a day with no year",
			"save the dates with their years, or use `--date-format months` if the number is the year")
	case fewest == len(dates):
		return plain, dates.askForFormat(example)
	case len(formats) == 0:
		return closest, nil
	case slices.Equal(formats, []format{asWeeks}) && dates.allButOne(asMonths):
		return asMonths, nil // one 2024-13 among months is a slip, not a sign of weeks
	case slices.ContainsFunc(formats, func(f format) bool { return !slices.Equal(fitting[f], fitting[formats[0]]) }):
		return plain, ambiguousDates(example, formats, fitting)
	}
	return formats[0], nil
}

// askForFormat offers the formats that fit only on request.
func (dates writtenDates) askForFormat(example writtenDate) error {
	fitting := map[format][]stamp{}
	for f := dayFirst; f < noYear; f++ {
		if stamps, misfits := dates.read(f, true); len(misfits) == 0 {
			fitting[f] = stamps
		}
	}
	if len(fitting) == 0 {
		return example.Fault(sheet.Quote(example.Text)+" is not clearly a date", "write the dates with their years, as 2024-01-31")
	}
	return ambiguousDates(example, slices.Sorted(maps.Keys(fitting)), fitting)
}

func (dates writtenDates) allButOne(f format) bool {
	_, misfits := dates.read(f, false)
	return len(misfits) == 1 && len(dates) > 1
}

// dropUnlikely removes the formats that fit only by chance.
func dropUnlikely(fitting map[format][]stamp, example string) {
	if len(fitting) > 1 {
		delete(fitting, asNumbers)
	}
	// 31/01/24 can be read year first, but its neighbours then lie years apart.
	for _, other := range []format{dayFirst, monthFirst} {
		if fitting[yearFirst] != nil && fitting[other] != nil && spanOf(fitting[yearFirst]) >= spanOf(fitting[other]) {
			delete(fitting, yearFirst)
		}
	}
	// 1/2/2024 may be 2 January, but not among the firsts of more than twelve months in a row.
	for monthly, other := range map[format]format{dayFirst: monthFirst, monthFirst: dayFirst} {
		if fitting[other] != nil && areFirstsOfOverAYear(fitting[monthly]) {
			delete(fitting, other)
		}
	}
	months := fitting[asMonths]
	if months != nil && fitting[noYear] != nil && density(months) >= density(fitting[noYear]) {
		delete(fitting, noYear)
	}
	// 2024-05 is a month by ISO 8601. 202405 is one if the twelfth is followed by a new year.
	if months != nil && (!isDigits(example) || spanOf(months) >= 12 || len(months) > 1 && density(months) == 1 && density(fitting[asWeeks]) < 1) {
		delete(fitting, asWeeks)
	}
}

func areFirstsOfOverAYear(stamps []stamp) bool {
	days := distinct(stamps)
	return len(days) > 12 && dateOf(days[0]).Day() == 1 && areMonthly(days) && monthOf(days[len(days)-1])-monthOf(days[0]) == len(days)-1
}

func distinct(stamps []stamp) []int {
	numbers := make([]int, len(stamps))
	for i, stamp := range stamps {
		numbers[i] = stamp.n
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func spanOf(stamps []stamp) int {
	numbers := distinct(stamps)
	return numbers[len(numbers)-1] - numbers[0]
}

// density is the share of the periods from the first stamp to the last that have one.
func density(stamps []stamp) float64 {
	numbers := distinct(stamps)
	if len(numbers) < 2 {
		return 1
	}
	step := 1
	if stamps[0].unit <= week && commonStep(numbers)%7 == 0 {
		step = 7
	}
	return float64(len(numbers)) / float64(spanOf(stamps)/step+1)
}

// commonStep is the greatest common divisor of the gaps between sorted numbers, or 0 if there is only one.
func commonStep(sorted []int) int {
	step := 0
	for _, n := range sorted {
		for rest := n - sorted[0]; rest != 0; {
			step, rest = rest, step%rest
		}
	}
	return step
}

func ambiguousDates(example writtenDate, formats []format, fitting map[format][]stamp) error {
	var choices []string
	for _, f := range formats {
		first, last := fitting[f][0], fitting[f][0]
		numbers := distinct(fitting[f])
		first.n, last.n = numbers[0], numbers[len(numbers)-1]
		choices = append(choices, fmt.Sprintf("`--date-format %s` if they run from %s to %s", formatNames[f], first, last))
	}
	return example.Fault("dates such as "+sheet.Quote(example.Text)+" read in more than one way", "use "+strings.Join(choices, ", or "))
}

// checkAlike refuses days among months, and a spreadsheet that has turned some dates round.
func (dates writtenDates) checkAlike(stamps []stamp) error {
	var plainEarly, plainLate, textEarly, textLate int
	typed := false
	for i, date := range dates {
		if stamps[i].unit != stamps[0].unit || stamps[i].dated != stamps[0].dated {
			return date.Fault(fmt.Sprintf("%s is not the same kind of period as %s on line %d", sheet.Quote(date.Text), sheet.Quote(dates[0].Text), dates[0].Line),
				"write all dates the same way")
		}
		switch early := dateOf(stamps[i].n).Day() <= 12; {
		case date.needsFormat() && early:
			textEarly++
		case date.needsFormat():
			textLate++
		case early:
			plainEarly, typed = plainEarly+1, typed || date.typed
		default:
			plainLate++
		}
	}
	const fewestAsText = 4 // a few dates that were typed in another way are no pattern
	if (typed || plainEarly >= fewestAsText) && textLate > 0 && plainLate == 0 && textEarly == 0 && stamps[0].unit == day {
		date := dates[slices.IndexFunc(dates, writtenDate.needsFormat)]
		return date.Fault("days up to the 12th are saved in one way and later ones, such as "+sheet.Quote(date.Text)+
			", in another: a spreadsheet has probably swapped day and month in the first kind", "read the export as it was before a spreadsheet opened it")
	}
	return nil
}
