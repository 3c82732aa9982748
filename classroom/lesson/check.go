package lesson

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/sim/scenario"
)

const (
	mostChoices         = 6
	mostLevels          = 16
	mostReplications    = 1000
	defaultReplications = 10
)

// experimentKeys decide what the experiment runs.
var experimentKeys = []string{"experiment", "scenario", "vary", "levels", "measure", "formula", "schedules", "periods", "warmup", "replications", "model", "parameters", "sliders"}

func (f *file) check() (faults fault.List) {
	if f.Version < 1 {
		faults.Add("version", fmt.Sprintf("cannot be %d", f.Version), fmt.Sprint("write ", FormatVersion))
	}
	if strings.TrimSpace(f.Title) == "" {
		faults.Add("title", "is empty", "give the lesson a title")
	}
	if n := len(f.Prediction.Choices); n < 2 || n > mostChoices {
		faults.Add("prediction.choices", fmt.Sprintf("lists %d", n), fmt.Sprintf("list from 2 to %d choices", mostChoices))
	}
	if len(f.Debrief) == 0 {
		faults.Add("debrief", "is empty", "write a paragraph or more")
	}
	return faults
}

func (x *experiment) check() (faults fault.List) {
	switch {
	case (x.Scenario == "") == (x.Model == ""):
		faults.Add("experiment", "needs either a `scenario` or a `model`", "give one of them")
	case x.Model != "":
		return x.checkModel()
	default:
		return x.checkSweep()
	}
	return faults
}

func (x *experiment) checkModel() (faults fault.List) {
	if x.Model != leemoon.Name {
		faults.Add("experiment.model", "no lesson can use `"+x.Model+"`", fault.Suggest(x.Model, []string{leemoon.Name}))
	}
	if x.Vary != "" || x.Levels != nil || x.Measure != "" || x.Formula != "" || x.Schedules != nil || x.Periods != 0 || x.Warmup != nil || x.Replications != 0 {
		faults.Add("experiment.model", "is not simulated", "remove `vary`, `levels`, `measure`, `formula`, `schedules`, `periods`, `warmup` and `replications`")
	}
	if x.Parameters != nil {
		for _, f := range fault.In(x.Parameters.Validate()) {
			faults.Add("experiment.parameters."+f.Key, f.Problem, f.Remedy)
		}
	}
	return faults
}

func (x *experiment) checkSweep() (faults fault.List) {
	oneOf := func(key, given string, known ...string) {
		if given == "" {
			faults.Add("experiment."+key, "is missing", "choose one of "+strings.Join(known, ", "))
		} else if !slices.Contains(known, given) {
			faults.Add("experiment."+key, "cannot be `"+given+"`", fault.Suggest(given, known))
		}
	}
	if x.Parameters != nil {
		faults.Add("experiment.parameters", "belong to a `model`", "remove them")
	}
	if x.Vary == "" {
		faults.Add("experiment.vary", "is missing", "name the slider that runs along the chart's axis")
	}
	var measureNames, formulaNames []string
	for _, m := range measures {
		measureNames = append(measureNames, m.name)
	}
	oneOf("measure", x.Measure, measureNames...)
	for _, f := range formulas {
		if formulaNames = append(formulaNames, f.name); f.name == x.Formula && f.measure != x.Measure {
			faults.Add("experiment.formula", "gives `"+f.measure+"`, not the lesson's measure", "write `measure: "+f.measure+"`")
		}
	}
	if x.Formula != "" {
		oneOf("formula", x.Formula, formulaNames...)
	}
	for i, schedule := range x.Schedules {
		oneOf(fmt.Sprintf("schedules[%d]", i), string(schedule), string(scenario.Balanced), string(scenario.Synchronized), string(scenario.EveryPeriod))
	}
	if len(x.Schedules) > 2 || len(x.Schedules) == 2 && x.Schedules[0] == x.Schedules[1] {
		faults.Add("experiment.schedules", "must be one schedule, or two that differ", "remove one")
	}
	if n := len(x.Levels); n < 2 || n > mostLevels || !slices.IsSorted(x.Levels) {
		faults.Add("experiment.levels", "must rise from the first to the last", fmt.Sprintf("list from 2 to %d places of the slider that is varied", mostLevels))
	}
	if x.Replications != 0 && (x.Replications < 2 || x.Replications > mostReplications) {
		faults.Add("experiment.replications", fmt.Sprintf("cannot be %d", x.Replications), fmt.Sprintf("write a whole number from 2 to %s", showWhole(mostReplications)))
	}
	if x.Periods < 0 {
		faults.Add("experiment.periods", fmt.Sprintf("cannot be %d", x.Periods), "write 1 or more")
	}
	return faults
}

// prepare fills in the defaults and runs the experiment, to check the texts against its figures and to find the answer.
func (l *Lesson) prepare(f *file, open func(string) (*scenario.Scenario, error)) fault.List {
	x := &l.experiment
	var sliders []classroom.Slider
	var err error
	if x.Model != "" {
		x.Parameters = cmp.Or(x.Parameters, new(leemoon.Example()))
		_, sliders, err = l.parameters(nil)
	} else if l.Scenario, err = open(x.Scenario); err == nil {
		x.Replications = cmp.Or(x.Replications, defaultReplications)
		if len(x.Schedules) == 0 {
			x.Schedules = []scenario.Schedule{scenario.Balanced, scenario.Synchronized}
		}
		_, sliders, err = l.adjusted(nil)
	}
	if err != nil {
		return under("experiment.scenario", err)
	}
	if faults := x.checkSliders(sliders); faults != nil {
		return faults
	}
	for _, slider := range sliders {
		if slices.Contains(x.Sliders, slider.Control) {
			l.sliders = append(l.sliders, slider)
		}
		if slider.Control == x.Vary {
			l.start = classroom.Settings{{Control: x.Vary, Value: slider.Value}}
		}
	}
	outcome, err := l.measure(context.Background(), nil)
	if err != nil {
		return under("experiment", err)
	}
	if faults := f.checkNames(outcome.Figures); faults != nil {
		return faults
	}
	return l.pose(f, outcome.Figures)
}

// under places at a key of the lesson the faults that have no place in it.
func under(key string, err error) fault.List {
	faults := fault.In(err)
	if faults == nil {
		return fault.List{{Key: key, Problem: err.Error()}}
	}
	for i, f := range faults {
		if !strings.HasPrefix(f.Key, "experiment.") {
			faults[i] = fault.Fault{Key: key, Problem: f.Error()}
		}
	}
	return faults
}

func (x *experiment) checkSliders(sliders []classroom.Slider) (faults fault.List) {
	check := func(key string, control classroom.Control, values ...float64) {
		at := slices.IndexFunc(sliders, isFor(control))
		if at < 0 {
			var known []string
			for _, s := range sliders {
				known = append(known, string(s.Control))
			}
			faults.Add("experiment."+key, "this experiment has no slider called `"+string(control)+"`", fault.Suggest(string(control), known))
			return
		}
		for i, value := range values {
			for _, f := range (classroom.Settings{{Control: control, Value: value}}).Check(sliders) {
				faults.Add(fmt.Sprintf("experiment.levels[%d]", i), f.Problem, f.Remedy)
			}
		}
	}
	for i, control := range x.Sliders {
		key := fmt.Sprintf("sliders[%d]", i)
		if check(key, control); slices.Index(x.Sliders, control) < i {
			faults.Add("experiment."+key, "is listed twice", "remove one")
		}
	}
	if x.Model == "" {
		check("vary", x.Vary, x.Levels...)
	}
	return faults
}

func (f *file) checkNames(figures Figures) (faults fault.List) {
	var known []string
	for _, figure := range figures {
		known = append(known, figure.Name)
	}
	check := func(key string, names ...string) {
		for _, name := range names {
			if !slices.Contains(known, name) {
				faults.Add(key, "the experiment has no figure called `"+name+"`", cmp.Or(fault.Suggest(name, known), "see the figures in docs/lessons.md"))
			}
		}
	}
	checkConditions := func(key string, conditions []condition) {
		for i, c := range conditions {
			if c.left != "" { // or else it could not be read, which is a fault already
				check(fmt.Sprintf("%s[%d]", key, i), c.names()...)
			}
		}
	}
	check("question", f.Question.names()...)
	check("prediction.ask", f.Prediction.Ask.names()...)
	for i, c := range f.Prediction.Choices {
		check(fmt.Sprintf("prediction.choices[%d].text", i), c.Text.names()...)
		checkConditions(fmt.Sprintf("prediction.choices[%d].right_if", i), c.RightIf)
	}
	check("experiment.instructions", f.Experiment.Instructions.names()...)
	for i, shown := range f.Experiment.Show {
		check(fmt.Sprintf("experiment.show[%d].figure", i), shown.Figure)
		check(fmt.Sprintf("experiment.show[%d].note", i), shown.Note.names()...)
	}
	for i, p := range f.Debrief {
		check(fmt.Sprintf("debrief[%d].text", i), p.Text.names()...)
		checkConditions(fmt.Sprintf("debrief[%d].if", i), p.If)
	}
	return faults
}

// pose fills in the question, and lets the figures say which choice is right.
func (l *Lesson) pose(f *file, figures Figures) (faults fault.List) {
	l.Question, l.Prediction, l.Instructions = f.Question.fill(figures), f.Prediction.Ask.fill(figures), f.Experiment.Instructions.fill(figures)
	right := 0
	for i, c := range f.Prediction.Choices {
		l.Choices = append(l.Choices, c.Text.fill(figures))
		if len(c.RightIf) > 0 && allHold(c.RightIf, figures) {
			l.Answer, right = i, right+1
		}
	}
	if right != 1 && len(l.Choices) >= 2 {
		faults.Add("prediction.choices", fmt.Sprintf("by the experiment's figures, %d of them are right", right), "write `right_if` so that exactly one holds before any slider is moved")
	}
	return faults
}
