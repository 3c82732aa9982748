package web

import (
	"cmp"
	"slices"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/classroom/game"
	"github.com/scsim/scsim/classroom/lesson"
	"github.com/scsim/scsim/examples"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

// The names in addresses of the scenarios that the page opens with.
const (
	ownScenario  = "own"
	firstToWatch = lessonPrefix + "capacity"
	firstToPlay  = "beer-game"
	lessonPrefix = "lesson-"
)

// A Library is all that a server can show. It is read before serving starts, so no request reaches a file.
type Library struct {
	Scenarios []*entry         `json:"scenarios"`
	Lessons   []*lesson.Lesson `json:"lessons"`
	// Watch and Play name the scenario that each of those pages opens with.
	Watch string `json:"watch"`
	Play  string `json:"play"`
	// Room is the address for students, if there is one. Links copied on the server's own machine use it.
	Room string `json:"room"`
}

type entry struct {
	Name  string      `json:"name"`
	Title string      `json:"title"`
	Seats []game.Seat `json:"seats"`
	// Note says how the scenario was cut to fit, if it was.
	Note     string `json:"note"`
	scenario *scenario.Scenario
}

// NewLibrary returns the user's scenario, if there is one, and lessons, followed by the built-in ones.
// A lesson replaces the built-in one of the same name. The notes say what was cut to fit.
func NewLibrary(own *scenario.Scenario, lessons ...*lesson.Lesson) (library *Library, notes []string, err error) {
	l := &Library{Watch: firstToWatch, Play: firstToPlay}
	if own != nil {
		if err := l.add(ownScenario, cmp.Or(own.Name, "Your scenario"), "", own); err != nil {
			return nil, nil, err
		}
		if l.Watch = ownScenario; len(l.Scenarios[0].Seats) > 0 {
			l.Play = ownScenario
		}
	}
	if err := l.addLessons(lessons); err != nil {
		return nil, nil, err
	}
	for _, e := range l.Scenarios {
		if e.Note != "" {
			notes = append(notes, e.Title+": "+e.Note)
		}
	}
	if _, err := l.scenario(l.Watch); err != nil { // its lesson was replaced by one without a scenario
		l.Watch = examples.Default
	}
	return l, notes, l.addExamples()
}

func (l *Library) addLessons(own []*lesson.Lesson) error {
	builtIn, err := lesson.BuiltIn()
	if err != nil {
		return err
	}
	for i, next := range slices.Concat(own, builtIn) {
		if _, err := l.lesson(next.Name); err == nil && i < len(own) {
			return fault.Fault{Problem: "two lessons are called `" + next.Name + "`", Remedy: "rename one of the files"}
		} else if err == nil {
			continue
		}
		l.Lessons = append(l.Lessons, next)
		if next.Scenario == nil {
			continue
		}
		if err := l.add(lessonPrefix+next.Name, cmp.Or(next.Scenario.Name, next.Title), next.Title, next.Scenario); err != nil {
			return err
		}
	}
	return nil
}

func (l *Library) addExamples() error {
	for _, name := range []string{examples.Default, "warehouse", "serial", firstToPlay} {
		example, err := examples.Get(name)
		if err != nil {
			return err
		}
		sc, err := scenario.Parse(name, []byte(example.Text))
		if err != nil {
			return err
		}
		if err := l.add(name, sc.Name, "built in", sc); err != nil {
			return err
		}
	}
	return nil
}

// add puts the origin after a title that is taken, since a user's scenario often starts as a copy of ours.
func (l *Library) add(name, title, origin string, sc *scenario.Scenario) error {
	if slices.ContainsFunc(l.Scenarios, func(e *entry) bool { return e.Title == title }) {
		title += " (" + origin + ")"
	}
	sc, note, err := classroom.Fit(sc)
	if err != nil {
		return err
	}
	seats, err := game.Seats(sc)
	if err != nil {
		return err
	}
	l.Scenarios = append(l.Scenarios, &entry{Name: name, Title: title, Seats: seats, Note: note, scenario: sc})
	return nil
}

func (l *Library) scenario(name string) (*entry, error) {
	return find("scenario", name, l.Scenarios, func(e *entry) string { return e.Name })
}

func (l *Library) lesson(name string) (*lesson.Lesson, error) {
	return find("lesson", name, l.Lessons, func(l *lesson.Lesson) string { return l.Name })
}

func find[T any](sort, name string, all []*T, nameOf func(*T) string) (*T, error) {
	var known []string
	for _, one := range all {
		if nameOf(one) == name {
			return one, nil
		}
		known = append(known, nameOf(one))
	}
	return nil, fault.Fault{Problem: "this server has no " + sort + " called `" + name + "`", Remedy: fault.Suggest(name, known)}
}
