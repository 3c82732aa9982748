package classroom_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/internal/classtest"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/scenario"
)

func TestMain(m *testing.M) { modeltest.Main(m, 100) }

func TestNoSettingsChangeNothing(t *testing.T) {
	sc := classtest.Example(t, "appliances")
	same, sliders, err := classroom.Adjust(sc, nil)
	if err != nil || !reflect.DeepEqual(same, sc) {
		t.Fatalf("the scenario changed, or %v", err)
	}
	var shown []string
	for _, s := range sliders {
		shown = append(shown, string(s.Control)+" "+s.Shown)
	}
	if got, want := strings.Join(shown, ", "), "cv varies, capacity 100%, retailers 3, cycle 3, phase 1, lead_time varies, seed 1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEachSliderDoesWhatItSays(t *testing.T) {
	sc, _, err := classroom.Adjust(classtest.Example(t, "appliances"), classroom.Settings{
		{classroom.CV, 0.5}, {classroom.Capacity, 2}, {classroom.Retailers, 5}, {classroom.Cycle, 5}, {classroom.Phase, 2}, {classroom.LeadTime, 4}, {classroom.Seed, 9},
	})
	if err != nil {
		t.Fatal(err)
	}
	layout, _ := sc.Resolve(nil)
	var turns []scenario.Review
	for _, lane := range layout.Nodes[1].Outbound {
		if turns = append(turns, layout.Review(sc, lane)); sc.Lanes[lane].LeadTime.Periods != 4 {
			t.Errorf("lane %d keeps its lead time", lane)
		}
	}
	// Five retailers in a cycle of five, from phase 2, take a period each.
	if want := []scenario.Review{{Cycle: 5, Phase: 2}, {Cycle: 5, Phase: 3}, {Cycle: 5, Phase: 4}, {Cycle: 5, Phase: 5}, {Cycle: 5, Phase: 1}}; !reflect.DeepEqual(turns, want) {
		t.Errorf("the retailers' reviews are %v", turns)
	}
	if review := layout.Review(sc, 0); review.Cycle != 2 || sc.Lanes[0].LeadTime != nil {
		t.Errorf("the mill's lane changed: %v", review)
	}
	south := sc.Nodes[5].Stock[0].Demand // Poisson 35, as written
	if south.Type != scenario.Normal || *south.Mean != 35 || *south.SD != 17.5 {
		t.Errorf("south's demand is %s (%v, %v)", south.Type, *south.Mean, *south.SD)
	}
	if *sc.Nodes[0].Lines[0].Makes[0].Capacity != 4800 || sc.Seed != 9 || sc.Nodes[7].Name != "centre 2" {
		t.Errorf("capacity, seed or names are wrong: %+v", sc)
	}
}

func TestAnyPlacesOfTheSlidersRun(t *testing.T) {
	scenarios := []*scenario.Scenario{classtest.Busy(t), classtest.Example(t, "beer-game"), classtest.Example(t, "warehouse"), classtest.Example(t, "serial")}
	rapid.Check(t, func(t *rapid.T) {
		sc := rapid.SampledFrom(scenarios).Draw(t, "scenario")
		before := sc.Clone()
		_, sliders, _ := classroom.Adjust(sc, nil)
		var settings classroom.Settings
		for _, s := range sliders {
			if notches := int(math.Round((s.Max - s.Min) / s.Step)); rapid.Bool().Draw(t, "moved") {
				value := min(s.Max, s.Min+s.Step*float64(rapid.IntRange(0, notches).Draw(t, string(s.Control))))
				settings = append(settings, classroom.Setting{Control: s.Control, Value: value})
			}
		}
		adjusted, _, err := classroom.Adjust(sc, settings)
		if err == nil {
			_, err = engine.New(adjusted)
		}
		if err != nil || !reflect.DeepEqual(sc, before) {
			t.Fatalf("the original changed, or %v", err)
		}
	})
}

func TestSettingsOutOfReachAreAllRefused(t *testing.T) {
	_, _, err := classroom.Adjust(classtest.Example(t, "warehouse"), classroom.Settings{
		{classroom.CV, math.NaN()}, {classroom.Retailers, 1e9}, {classroom.Cycle, 2.5}, {classroom.Capacity, 1}, {"lead_tim", 1},
	})
	if len(fault.In(err)) != 5 || !strings.Contains(err.Error(), "did you mean `lead_time`") {
		t.Errorf("got %v", err)
	}
}

func TestFit(t *testing.T) {
	sc := classtest.Example(t, "beer-game")
	sc.Periods, sc.Warmup = 1_000_000, 1000
	short, note, err := classroom.Fit(sc)
	if err != nil || short.Periods != 520 || short.Warmup != 0 || !strings.Contains(note, "first 520 of its 1,000,000") || sc.Periods != 1_000_000 {
		t.Errorf("got %d periods, %q, %v", short.Periods, note, err)
	}
	sc.Nodes = make([]scenario.Node, 61)
	if _, _, err := classroom.Fit(sc); !fault.Is(err) || !strings.Contains(err.Error(), "61 nodes") {
		t.Errorf("got %v", err)
	}
}
