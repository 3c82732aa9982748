package lesson_test

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/classroom/lesson"
)

func builtIn(t testing.TB, name string) *lesson.Lesson {
	t.Helper()
	lessons, err := lesson.BuiltIn()
	if err != nil {
		t.Fatal(err)
	}
	return lessons[slices.IndexFunc(lessons, func(l *lesson.Lesson) bool { return l.Name == name })]
}

func within(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want)+1e-6 }

// A claim is a paragraph's opening words, and what must be so of the numbers printed in it (n)
// and of the sliders (s) for a reader to find it true. It is written apart from the lesson's own conditions.
type claim struct {
	words string
	holds func(n []float64, s [3]float64) bool
}

type debrief struct {
	// places are those tried of each of the lesson's three sliders.
	places [3][]float64
	claims []claim
}

var debriefs = map[string]debrief{
	"batching": {[3][]float64{{1, 2, 4, 7, 12}, {1, 3, 4, 8}, {0, 0.2, 0.6}}, []claim{ // cycle, retailers, cv
		{"With a cycle of 1", func(n []float64, s [3]float64) bool { return s[0] == 1 && n[1] == n[2] }},
		{"One shop has nobody", func(n []float64, s [3]float64) bool { return s[1] == 1 && n[1] > n[0] }},
		{"Under SO the roastery", func(n []float64, s [3]float64) bool { return n[0] == s[0] && n[1] > 2*n[2] }},
		{"share the cycle evenly", func(n []float64, s [3]float64) bool { return math.Mod(s[1], s[0]) == 0 && within(n[2], n[1], 0.12) }},
		{"cannot share", func(n []float64, s [3]float64) bool { return math.Mod(s[1], s[0]) != 0 && n[3] > 1.2*n[2] }},
		{"Padmanabhan", func(n []float64, s [3]float64) bool {
			r, shops, noise := s[0], s[1], s[1]*math.Pow(100*s[2], 2)
			k := math.Mod(shops, r)
			return within(n[1], noise+1e4*shops*shops*(r-1), 1e-3) && within(n[2], noise+1e4*k*(r-k), 1e-3)
		}},
		{"At so high a CV", func(_ []float64, s [3]float64) bool { return s[2] > 0.4 }},
	}},
	"capacity": {[3][]float64{{0.25, 0.6, 0.85, 1, 3}, {1, 4, 9}, {0, 0.15, 0.6}}, []claim{ // capacity, cycle, cv
		{"With a cycle of 1", func(_ []float64, s [3]float64) bool { return s[1] == 1 }},
		{"SO is cheaper", func(n []float64, s [3]float64) bool { return n[2] < n[3] && math.Abs(100*(1-n[2]/n[3])-n[1]) < 0.06 }},
		{"BO is cheaper", func(n []float64, s [3]float64) bool { return n[2] > n[3] && math.Abs(100*(n[2]/n[3]-1)-n[1]) < 0.06 }},
		{"no clear difference", func(n []float64, s [3]float64) bool { return n[1] <= 0 && n[2] >= 0 && n[1] < n[2] }},
		{"longer runs", func(n []float64, s [3]float64) bool { return n[0] < n[1] }},
		{"has to queue", func(n []float64, s [3]float64) bool { return n[0] < n[1] }},
		{"Cut to", func(n []float64, s [3]float64) bool { return n[0] < 100*s[0] && n[1] > 0 && n[2] > n[3] }},
		{"hardly matters", func(n []float64, s [3]float64) bool { return n[1] <= 2 && s[1] > 1 }},
	}},
	"forecasting": {[3][]float64{{0, 1, 4, 8}, {1, 4, 12}, {0, 0.01, 0.1, 0.6}}, []claim{ // lead time, window, cv
		{"never varies", func(_ []float64, s [3]float64) bool { return s[2] == 0 }},
		{"With no lead time", func(n []float64, s [3]float64) bool { return s[0] == 0 && n[0] == 1 }},
		{"times the variance", func(n []float64, s [3]float64) bool { return n[0] > 1 }},
		{"Drezner", func(n []float64, s [3]float64) bool { r := s[0] / s[1]; return within(n[3], 1+2*r+2*r*r, 0.005) }},
		// Orders are cut at zero often enough to matter only where their mean is within about two of their standard deviations.
		{"below the formula", func(n []float64, s [3]float64) bool { r := s[0] / s[1]; return s[2]*math.Sqrt(1+2*r+2*r*r) > 0.4 }},
		{"With the same customers", func(n []float64, s [3]float64) bool { return n[0] < n[2] && n[1] < n[3] }},
	}},
	"coordination": {[3][]float64{{10, 400, 1500}, {10, 50, 350, 1000}, {0.5, 5, 10}}, []claim{ // setup, order and holding cost
		{"Coordination cuts", func(n []float64, s [3]float64) bool { return n[1] < n[0] && math.Abs(100*(1-n[1]/n[0])-n[2]) < 0.08 }},
		{"next to nothing", func([]float64, [3]float64) bool { return true }},
		{"The retailer loses", func(n []float64, s [3]float64) bool { return n[0] > 0 }},
		{"The supplier loses", func(n []float64, s [3]float64) bool { return n[0] > 0 }},
		// The retailer's cost before is that of its EOQ, √(2 × demand × order cost × holding cost).
		{"remedy is compensation", func(n []float64, s [3]float64) bool {
			return n[1] > 0 && within(n[2], n[3]*(1-n[0]/100), 0.01) && within(n[3], math.Sqrt(2*10_000*s[1]*s[2]), 0.002)
		}},
	}},
}

var printedNumber = regexp.MustCompile(`-?\d[\d,]*(\.\d+)?`)

func numbersIn(text string) (numbers []float64) {
	for _, printed := range printedNumber.FindAllString(text, -1) {
		n, _ := strconv.ParseFloat(strings.ReplaceAll(printed, ",", ""), 64)
		numbers = append(numbers, n)
	}
	return numbers
}

func TestEveryDebriefIsTrueWhereverTheSlidersAre(t *testing.T) {
	for name, d := range debriefs {
		t.Run(name, func(t *testing.T) {
			l := builtIn(t, name)
			sliders := run(t, l, nil).Sliders
			for i, places := range corners(d.places) {
				if testing.Short() && i%11 != 0 {
					continue
				}
				var settings classroom.Settings
				for n, value := range places {
					settings = append(settings, classroom.Setting{Control: sliders[n].Control, Value: value})
				}
				d.check(t, run(t, l, settings), places)
			}
		})
	}
}

func corners(places [3][]float64) (all [][3]float64) {
	for _, a := range places[0] {
		for _, b := range places[1] {
			for _, c := range places[2] {
				all = append(all, [3]float64{a, b, c})
			}
		}
	}
	return all
}

func (d debrief) check(t *testing.T, o *lesson.Outcome, places [3]float64) {
	t.Helper()
	if _, err := json.Marshal(o); err != nil || len(o.Debrief) == 0 {
		t.Errorf("at %v there is no debrief, or %v", places, err)
	}
	for _, paragraph := range o.Debrief {
		at := slices.IndexFunc(d.claims, func(c claim) bool { return strings.Contains(paragraph, c.words) })
		if at < 0 || strings.Contains(paragraph, "n/a") || !d.claims[at].holds(numbersIn(paragraph), places) {
			t.Errorf("at %v this is unchecked or untrue: %s", places, paragraph)
		}
	}
}

func run(t testing.TB, l *lesson.Lesson, settings classroom.Settings) *lesson.Outcome {
	t.Helper()
	o, err := l.Run(t.Context(), settings)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestTheSimulationsMeetTheirFormulas(t *testing.T) {
	for _, name := range []string{"batching", "forecasting"} {
		chart := run(t, builtIn(t, name), nil).Chart
		for s := 0; s < len(chart.Series); s += 2 {
			for i, label := range chart.Labels {
				// A variance from 3,000 periods has a standard error of 2.6%.
				if simulated, formula := chart.Series[s].Values[i], chart.Series[s+1].Values[i]; !within(float64(simulated), float64(formula), 0.08) {
					t.Errorf("%s, %s at %s: %v against the formula's %v", name, chart.Series[s].Name, label, simulated, formula)
				}
			}
		}
	}
}

// The figures are those of Lee and Moon's Table 2 and of their compensation example.
func TestCoordinationShowsThePapersExample(t *testing.T) {
	got := fmt.Sprint(run(t, builtIn(t, "coordination"), nil).Table[1:])
	if want := "[[supplier 9,615 4,902 5,588] [warehouse 4,472 2,319 2,599] [retailer 2,236 2,266 1,300] [chain 16,323 9,487 9,487]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheAnswers(t *testing.T) {
	for name, want := range map[string]string{
		"batching":     "It is hundreds of times as large", // 481,600 / 1,600
		"capacity":     "BO at 60% of capacity, and SO at 100%",
		"forecasting":  "It is about five times as large", // 1 + 2 + 2
		"coordination": "The supplier and the warehouse, but not the retailer",
	} {
		if l := builtIn(t, name); l.Choices[l.Answer] != want {
			t.Errorf("%s: the answer is %q, want %q", name, l.Choices[l.Answer], want)
		}
	}
}
