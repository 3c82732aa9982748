package explain_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/scsim/scsim/internal/classtest"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/sim/scenario"
)

func explained(t *testing.T, sc *scenario.Scenario, which explain.Selection) (all []explain.Explanation) {
	t.Helper()
	err := explain.Run(t.Context(), sc, which, func(period []explain.Explanation) error {
		all = append(all, period...)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

const byHand = `
version: 1
periods: 6
items: [{name: washer}]
vehicles: [{name: van, capacity: 450, fixed_cost: 50}, {name: truck, capacity: 1400, fixed_cost: 200}]
nodes:
  - name: plant
    role: facility
    lines:
      - makes: [{item: washer, capacity: 1200}]
      - makes: [{item: washer, capacity: 1600, setup_cost: 850}]
    stock: [{item: washer}]
  - name: north
    role: retailer
    stock: [{item: washer, demand: {type: constant, mean: 1050}, policy: {type: order_up_to, level: 4200}}]
lanes: [{from: plant, to: north, review: {cycle: 3, phase: 3}}]
`

// By hand: three periods sell 3,150. Line 1 would take ⌈3150/1200⌉ = 3 periods and line 2 takes 2, making 3,200.
// The order leaves whole in period 4, in two trucks and a van for the last 350: 2 × 200 + 50.
func TestACaseByHand(t *testing.T) {
	var got []string
	for _, e := range explained(t, classtest.Parse(t, byHand), explain.Selection{Periods: []scenario.Span{{First: 3, Last: 4}}}) {
		got = append(got, e.Text)
	}
	want := []string{
		"north's customers asked for 1,050 washer; it had 2,100 on hand and sold 1,050.",
		"north was due; its position was 1,050 and its level 4,200, so it ordered 3,150 washer.",
		"plant needed 3,150 more washer, and gave the job to line 2: line 2 finishes a period sooner than line 1. " +
			"A line runs whole periods at full capacity, so the job is 3,200.",
		"plant's line 2 made 1,600 washer, its full capacity; 1,600 of the job is left. " +
			"It had not made washer in the period before, so it was set up, at a cost of 850.",
		"plant still owes north 3,150 washer, since period 3: it ships whole orders only, and has 1,600 against an order of 3,150.",
		"north's customers asked for 1,050 washer; it had 1,050 on hand and sold 1,050.",
		"north was not due: it orders from plant every 3 periods, next in period 6.",
		"plant's line 2 made 1,600 washer, which finished the job. It made the same in the period before, and so needed no setup.",
		"plant sent 3,150 washer to north, to arrive in period 5. A load of 3,150 is more than any vehicle holds, so it filled " +
			"2 × truck (capacity 1,400 each); the other 350 went in one van (capacity 450), the smallest that holds it. The trip cost 450.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestEverySortOfDecisionIsExplained(t *testing.T) {
	all := explained(t, classtest.Busy(t), explain.Selection{})
	written, err := json.Marshal(all)
	if err != nil {
		t.Fatal(err)
	}
	for _, phrase := range []string{
		"above its min of", "at or below its min of", "its reorder point of", "downstream, and its echelon level", "of a forecast of", "its queued jobs will draw",
		"Sterman's rule gave", "its script dictated", "With packs of 6", "With rounding to whole units", "it was down, and so ordered nothing",
		"The order reaches depot", "In batches of 10", "no other line makes it", "was down, so its job", "were lost", "That leaves a backlog",
		"to waiting customers", "to arrive at once", "the mix that costs least", "it has none left", "it or the lane was down", "was not due",
	} {
		if !strings.Contains(string(written), phrase) {
			t.Errorf("nothing says %q", phrase)
		}
	}
	for _, e := range all {
		if e.Node == "" || !strings.HasSuffix(e.Text, ".") || strings.Contains(e.Text, "%!") || strings.Contains(e.Text, "inf") {
			t.Errorf("malformed: %+v", e)
		}
	}
}

// A reader who checks the arithmetic on the rounded numbers must find it right.
func TestShownNumbersAddUp(t *testing.T) {
	checked := 0
	for _, e := range explained(t, classtest.Example(t, "appliances"), explain.Selection{}) {
		n := map[string]float64{}
		for _, term := range e.Terms {
			n[term.Name], _ = strconv.ParseFloat(strings.ReplaceAll(term.Shown, ",", ""), 64)
		}
		var errors []float64
		switch e.Kind {
		case explain.Order:
			errors = []float64{n["on hand"] + n["on order"] - n["owed"] - n["position"], max(0, n["level"]-n["position"]) - n["ordered"]}
		case explain.Job:
			errors = []float64{n["owed"] - n["on hand"] - n["already queued"] - n["need"]}
		}
		for _, err := range errors {
			if checked++; math.Abs(err) > 1e-9 {
				t.Errorf("period %d: %s %v", e.Period, e.Text, e.Terms)
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d sums were checked", checked)
	}
}

// Skipped periods run unobserved, on the engine's quick paths, and must lead to the same decisions.
func TestASelectionIsPartOfTheWhole(t *testing.T) {
	sc := classtest.Busy(t)
	want := slices.DeleteFunc(explained(t, sc, explain.Selection{}), func(e explain.Explanation) bool {
		toC := e.Partner == "c" && (e.Kind == explain.Shipment || e.Kind == explain.Wait)
		return e.Node != "c" && !toC || e.Period != 9 && e.Period < 30
	})
	got := explained(t, sc, explain.Selection{Periods: []scenario.Span{{First: 30, Last: 99}, {First: 9, Last: 9}, {First: 31, Last: 32}}, Nodes: []string{"c"}})
	if len(got) == 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %d explanations, which differ from the %d of the whole run", len(got), len(want))
	}
}

func TestABadSelectionListsEveryFault(t *testing.T) {
	err := explain.Selection{Periods: []scenario.Span{{First: 7, Last: 7}}, Nodes: []string{"nort"}}.Check(classtest.Parse(t, byHand))
	if len(fault.In(err)) != 2 || !strings.Contains(err.Error(), "did you mean `north`") {
		t.Errorf("got %v", err)
	}
}

func TestNamesStayText(t *testing.T) {
	period := []explain.Explanation{{Period: 1, Step: "Goods leave", Text: "<b>*x*\x1b[2J"}}
	var text, markdown strings.Builder
	if explain.WriteText(&text, period) != nil || explain.WriteMarkdown(&markdown, period) != nil {
		t.Fatal("cannot write")
	}
	if strings.Contains(text.String(), "\x1b") || strings.Contains(markdown.String(), "<b>*x*") {
		t.Errorf("got %q and %q", &text, &markdown)
	}
}

// The rule is level − echelon position, so a reader must be able to check the order from the sentence alone.
func TestAnEchelonOrderShowsThePositionThatItFollowsFrom(t *testing.T) {
	sentence := regexp.MustCompile(`or ([\d.]+) with the [\d.]+ downstream, and its echelon level ([\d.]+), so it ordered ([\d.]+) `)
	sc, err := scenario.Parse("chain", []byte(`
version: 1
periods: 10
items: [{name: tea}]
nodes:
  - {name: source, role: supplier, stock: [{item: tea}]}
  - {name: depot, role: warehouse, stock: [{item: tea, initial: 10, policy: {type: echelon_order_up_to, level: 30}}]}
  - {name: shop, role: retailer, stock: [{item: tea, demand: {type: constant, mean: 5}, policy: {type: order_up_to, level: 12}}]}
lanes: [{from: source, to: depot}, {from: depot, to: shop}]`))
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for _, e := range explained(t, sc, explain.Selection{}) {
		if found := sentence.FindStringSubmatch(e.Text); found != nil {
			var position, level, ordered float64
			if _, err := fmt.Sscan(strings.Join(found[1:], " "), &position, &level, &ordered); err != nil || math.Abs(level-position-ordered) > 0.011 {
				t.Errorf("this does not add up: %s", e.Text)
			}
			checked++
		}
	}
	if checked == 0 {
		t.Error("no order gave its echelon position")
	}
}
