package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

const (
	largestNumber   = 1e12
	mostSuggestions = 200 // each compares a name with all the stages
	longestName     = 200
)

var (
	nameField = field{"stage", "stage stagename stageid name id node nodename nodeid site location", true}
	costField = field{"cost", "cost stagecost addedcost costadded valueadded addedvalue unitcost directcost", true}
	timeField = field{"time", "time stagetime leadtime processingtime processtime days weeks timedays leadtimedays timeweeks leadtimeweeks meantime meanleadtime avgleadtime", true}

	itemField   = field{title: "item", names: "item itemname product output"}
	timeSDField = field{title: "time sd", names: "timesd sdtime stddevstagetime stddevtime timestddev stagetimesd stagetimestddev stddevleadtime leadtimesd sdleadtime leadtimestddev leadtimestd"}
	meanField   = field{title: "mean demand", names: "meandemand demandmean avgdemand demandavg averagedemand demand dailydemand weeklydemand monthlydemand meandailydemand avgdailydemand mean"}
	sdField     = field{title: "demand sd", names: "demandsd sddemand stddevdemand demandstddev stddemand demandstd stdevdemand demandstdev demandstandarddeviation sd std stddev standarddeviation"}
	levelField  = field{title: "service level", names: "servicelevel servicelevelpct service servicetarget targetservicelevel csl"}

	fromField     = field{"from", "from source sourcestage fromstage fromnode origin upstream supplier predecessor src", true}
	toField       = field{"to", "to destination destinationstage tostage tonode target downstream customer successor dest dst", true}
	quantityField = field{title: "quantity", names: "quantity qty units usage quantityper qtyper unitsper multiplier bom"}
)

// A stage's time may be a table of up to so many values, in the columns time_1, time_%_1, time_2 and so on.
const longestTimeTable = 12

type timeEntry struct{ value, chance field }

func timeTable(nth int) timeEntry {
	spell := func(middle string) sheet.Vocabulary {
		return sheet.Vocabulary(fmt.Sprintf("time%[1]s%[2]d stagetime%[1]s%[2]d leadtime%[1]s%[2]d", middle, nth))
	}
	return timeEntry{field{title: fmt.Sprintf("time_%d", nth), names: spell("")}, field{title: fmt.Sprintf("time_%%_%d", nth), names: spell("pct") + " " + spell("chance")}}
}

func isTimeTable(f field) bool { return strings.HasPrefix(f.title, "time_") }

// read takes in both tables, and reports all their faults.
func (c *chain) read(stagesFile, arcsFile File) error {
	mean := meanField
	mean.required = c.options.Demand == nil
	stageFields := []field{nameField, itemField, costField, timeField, timeSDField, mean, sdField, levelField}
	var timeEntries []timeEntry
	for nth := 1; nth <= longestTimeTable; nth++ {
		entry := timeTable(nth)
		timeEntries, stageFields = append(timeEntries, entry), append(stageFields, entry.value, entry.chance)
	}
	arcFields := []field{fromField, toField, quantityField}

	stages, stagesErr := c.openTable(stagesFile, "stages", c.options.StagesSheet, stageFields, mostStages)
	arcs, arcsErr := c.openTable(arcsFile, "arcs", c.options.ArcsSheet, arcFields, mostArcs)
	if stagesErr == nil && arcsErr == nil {
		stagesErr, arcsErr = stages.settleDecimal(c.options.Decimal, stageFields[2:]), arcs.settleDecimal(c.options.Decimal, arcFields[2:])
	}
	if err := slices.Concat(fault.In(stagesErr), fault.In(arcsErr)).Err(); err != nil {
		return err
	}
	c.understood = []string{stages.describe("stages", stageFields), arcs.describe("arcs", arcFields)}
	stages.checkPeriod(c.period.name, timeField, timeSDField, meanField, sdField)
	c.readStages(stages, timeEntries)
	if len(c.stages) == 0 && len(stages.faults) == 0 {
		return fault.Fault{File: stages.place, Problem: "lists no stages", Remedy: "check that the export worked"}
	}
	c.readArcs(arcs)
	if len(arcs.faults) == 0 {
		c.sortStages(arcs)
	}
	if err := slices.Concat(stages.faults, arcs.faults).Err(); err != nil {
		return err
	}
	return cmp.Or(c.takeHistory(), c.checkDemand())
}

func (c *chain) readStages(t *table, timeEntries []timeEntry) {
	var skipped, blanks, steady []string
	for _, row := range t.rows {
		name := t.cell(row, nameField).Text
		if isRemark(t, row) {
			skipped = append(skipped, firstText(row))
			continue
		}
		s := &stage{name: name, output: t.cell(row, itemField).Text, line: row.Line}
		var hasCost, hasTime bool
		s.cost, hasCost = t.number(row, costField, largestNumber)
		s.time, hasTime = c.readTime(t, row, timeEntries)
		if !hasCost || !hasTime {
			blanks = append(blanks, name)
		}
		if hasSD := c.readDemand(t, row, s); !hasSD && s.hasDemand() {
			steady = append(steady, name)
		}
		switch other := c.byName[name]; {
		case name == "":
			t.fail(row, nameField, "the stage has no name", "give it one")
		case utf8.RuneCountInString(name) > longestName:
			t.fail(row, nameField, "the name is longer than the limit of 200 characters", "shorten it")
		case other != nil:
			t.fail(row, nameField, fmt.Sprintf("%s is also on line %d", sheet.Quote(name), other.line), "list each stage once")
		default:
			c.stages, c.byName[name] = append(c.stages, s), s
		}
	}
	c.warnOf(skipped, "rows of totals or remarks are left out of the stages")
	c.warnOf(blanks, "a blank cost or time counts as zero")
	c.warnOf(steady, "demand with no `demand sd` is taken to be constant")
}

// isRemark recognises a total, a row of units and a footnote. A stage with a name and nothing else is no stage.
func isRemark(t *table, row sheet.Row) bool {
	name := t.cell(row, nameField).Text
	if sheet.IsTotal(cmp.Or(name, firstText(row))) {
		return true
	}
	return !slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool {
		return strings.ContainsAny(cell.Text, "0123456789") && cell.Text != name && cell != t.cell(row, itemField)
	})
}

func firstText(row sheet.Row) string {
	for _, cell := range row.Cells {
		if cell.Text != "" {
			return cell.Text
		}
	}
	return ""
}

func (c *chain) readDemand(t *table, row sheet.Row, s *stage) (hasSD bool) {
	s.mean, _ = t.number(row, meanField, largestNumber)
	s.sd, hasSD = t.number(row, sdField, largestNumber)
	if s.sd > 0 && s.mean == 0 && len(t.faults) == 0 {
		t.fail(row, meanField, "the stage has a standard deviation of demand but no mean", "give it a mean above 0")
	}
	level, _ := t.number(row, levelField, mostPercent)
	if level > 1 {
		level /= 100
	}
	if s.serviceLevel = level; level == 1 || level > 0 && level < 0.5 {
		t.fail(row, levelField, sheet.Quote(t.cell(row, levelField).Text)+" is not a service level from 50% to below 100%", "write it as 0.95 or 95%")
	}
	return hasSD
}

func (c *chain) readTime(t *table, row sheet.Row, entries []timeEntry) (stageTime, bool) {
	mean, given := t.number(row, timeField, longestTime)
	sd, _ := t.number(row, timeSDField, longestTime)
	var listed stageTime
	var chances float64
	for _, entry := range entries {
		value, hasValue := t.number(row, entry.value, longestTime)
		chance, hasChance := t.number(row, entry.chance, mostPercent)
		if hasValue != hasChance {
			t.fail(row, entry.value, "a time and its chance go together", "fill in both or neither")
		}
		if chance > 0 {
			listed, chances = append(listed, outcome{value, chance}), chances+chance
		}
	}
	if listed == nil {
		return spreadOver(mean, sd), given
	}
	if math.Abs(chances-1) > 0.02 && math.Abs(chances-100) > 2 {
		t.fail(row, entries[0].chance, fmt.Sprintf("the chances of the times add up to %.4g", chances), "make them add up to 1")
	}
	for i := range listed {
		listed[i].chance /= chances
	}
	if given && math.Abs(listed.mean()-mean) > max(0.5, 0.02*mean) {
		c.disagreeing = append(c.disagreeing, t.cell(row, nameField).Text)
	}
	return listed, true
}

func (c *chain) readArcs(t *table) {
	var skipped, names []string
	for _, s := range c.stages {
		names = append(names, s.name)
	}
	lines := map[[2]*stage]int{}
	for _, row := range t.rows {
		from, to := c.byName[t.cell(row, fromField).Text], c.byName[t.cell(row, toField).Text]
		if from == nil && to == nil && (row.Filled() == 1 || sheet.IsTotal(firstText(row))) {
			skipped = append(skipped, firstText(row))
			continue
		}
		for _, end := range []field{fromField, toField} {
			if name := t.cell(row, end).Text; name == "" {
				t.fail(row, end, "is empty", "name a stage")
			} else if c.byName[name] == nil && len(t.faults) < mostSuggestions {
				t.fail(row, end, "there is no stage "+sheet.Quote(name), fault.Suggest(name, names))
			}
		}
		quantity, given := t.number(row, quantityField, largestNumber)
		switch line := lines[[2]*stage{from, to}]; {
		case from == nil || to == nil:
		case line != 0:
			t.fail(row, toField, fmt.Sprintf("this arc is also on line %d", line), "list it once; a column `quantity` says how many units go into one")
		case given && quantity == 0 && len(t.faults) == 0:
			t.fail(row, quantityField, "the quantity is zero", "remove the arc")
		default:
			a := &arc{from: from, to: to, quantity: cmp.Or(quantity, 1), line: row.Line}
			c.arcs, from.outputs, to.inputs = append(c.arcs, a), append(from.outputs, a), append(to.inputs, a)
			lines[[2]*stage{from, to}] = row.Line
		}
	}
	if len(c.arcs) == 0 && len(c.stages) > 1 && len(t.faults) == 0 {
		t.failAt(t.header, -1, "no arcs are listed", "check that the export worked")
	}
	c.warnOf(skipped, "rows of totals or remarks are left out of the arcs")
	c.warnOf(timesAndCosts(t.header), "arcs have no time or cost of their own, so add these columns to the stages that the arcs lead to")
	c.warnOf(c.disagreeing, "a table of times is used, though its mean is not the stage's time")
}

// timesAndCosts returns the names in a header that speak of a time or a cost.
func timesAndCosts(header sheet.Row) (names []string) {
	for _, cell := range header.Cells {
		if sheet.Vocabulary("time leadtime days weeks transit cost").HasAny(sheet.Words(cell.Text)) {
			names = append(names, cell.Text)
		}
	}
	return names
}

// warnOf warns of some stages or rows, if there are any.
func (c *chain) warnOf(names []string, what string) {
	if len(names) > 0 {
		c.warnings = append(c.warnings, what+": "+sheet.QuoteAll(names))
	}
}
