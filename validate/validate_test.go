package validate_test

import (
	"bytes"
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/models/ahsan"
	"github.com/scsim/scsim/models/banerjee"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/models/seliaman"
	"github.com/scsim/scsim/sim/scenario"
	"github.com/scsim/scsim/validate"
)

func TestMain(m *testing.M) { modeltest.Main(m, 20) }

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	rapid.TB
	Context() context.Context
}

func run(t tester, c *validate.Case, err error) []validate.Check {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	checks, err := c.Run(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	return checks
}

func passes(t tester, c *validate.Case, err error) {
	t.Helper()
	for _, check := range run(t, c, err) {
		if check.Verdict != validate.Pass {
			t.Errorf("%+v", check)
		}
	}
}

func fails(t tester, c *validate.Case) bool {
	t.Helper()
	for _, check := range run(t, c, nil) {
		if check.Verdict == validate.Fail {
			return true
		}
	}
	return false
}

// brief returns a built-in case with a fraction of its periods, and so with wider tolerances.
func brief(t *testing.T, name string) *validate.Case {
	t.Helper()
	c, err := validate.Named(name)
	if err != nil {
		t.Fatal(err)
	}
	if c.Replications > 1 {
		c.Replications, c.Scenario.Periods = 10, c.Scenario.Warmup+10_000
	}
	return c
}

func TestEveryCasePassesAndIsTheSameFromItsFile(t *testing.T) {
	cases, err := validate.Cases()
	if err != nil {
		t.Fatal(err)
	}
	for _, each := range cases {
		t.Run(each.Name, func(t *testing.T) {
			c := brief(t, each.Name)
			passes(t, c, nil)
			var file bytes.Buffer
			if err := c.Write(&file); err != nil {
				t.Fatal(err)
			}
			read, err := scenario.Parse("case.yaml", file.Bytes())
			if err != nil || !reflect.DeepEqual(read, c.Scenario) {
				t.Errorf("the file reads back differently (%v):\n%s", err, &file)
			}
			if warnings := c.Scenario.Warnings(); len(warnings) > 0 {
				t.Errorf("warnings: %q", warnings)
			}
		})
	}
}

func TestALeadTimeOffByOneIsCaught(t *testing.T) {
	for _, name := range []string{"min-max-10", "min-max-21", "lost-sales", "three-stages", "forecast-2-10", "forecast-4-5", "beer-game"} {
		for lane := range brief(t, name).Scenario.Lanes {
			for _, off := range []int{-1, 1} {
				c := brief(t, name)
				leadTime := c.Scenario.Lanes[lane].LeadTime
				leadTime.Periods += off
				if !fails(t, c) {
					t.Errorf("%s passes with lane %d's lead time at %d", name, lane, leadTime.Periods)
				}
			}
		}
	}
}

func TestAWrongMechanismIsCaught(t *testing.T) {
	for _, c := range []struct {
		name, mistake string
		make          func(*scenario.Scenario)
	}{
		{"ahsan", "free trips", func(s *scenario.Scenario) { s.Vehicles = nil }},
		{"lee-moon", "shipping in parts", func(s *scenario.Scenario) { s.Nodes[0].Shipping = scenario.Partial }},
		{"banerjee", "making to order", func(s *scenario.Scenario) { s.Nodes[1].Stock[0].Batch = scenario.Batch{Exact: true} }},
		{"seliaman", "shipping before the promised time", func(s *scenario.Scenario) { s.Lanes[1].PromisedTime = 0 }},
		{"balanced-10", "synchronized orders", func(s *scenario.Scenario) { s.Ordering.Schedule = scenario.Synchronized }},
	} {
		wrong := brief(t, c.name)
		if c.make(wrong.Scenario); !fails(t, wrong) {
			t.Errorf("%s passes with %s", c.name, c.mistake)
		}
	}
}

// Stock is counted once a period, so the error should be of the first order in its length.
func TestTheErrorShrinksWithThePeriod(t *testing.T) {
	for name, build := range map[string]func(validate.Options) (*validate.Case, error){
		ahsan.Name:    func(o validate.Options) (*validate.Case, error) { return validate.Ahsan(ahsan.Example(), o) },
		leemoon.Name:  func(o validate.Options) (*validate.Case, error) { return validate.LeeMoon(leemoon.Example(), o) },
		banerjee.Name: func(o validate.Options) (*validate.Case, error) { return validate.Banerjee(banerjee.Example(), o) },
	} {
		previous := math.Inf(1)
		for _, periods := range []int{10, 100, 1000, 10_000} {
			c, err := build(validate.Options{PeriodsPerCycle: periods})
			sum := 0.0
			for _, check := range run(t, c, err) {
				sum += math.Abs(check.Error)
			}
			if sum == 0 || sum > previous/8 {
				t.Errorf("%s: the errors add up to %g with %d periods a cycle, and to %g with a tenth as many", name, sum, periods, previous)
			}
			previous = sum
		}
	}
}

func TestAnyAhsanPasses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, err := validate.Ahsan(modeltest.Draw{T: t, Spread: 10}.Ahsan(), validate.Options{})
		passes(t, c, err)
	})
}

func TestAnyLeeMoonPasses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, err := validate.LeeMoon(modeltest.Draw{T: t, Spread: 10}.LeeMoon(), validate.Options{})
		passes(t, c, err)
	})
}

func TestAnyBanerjeePasses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, err := validate.Banerjee(modeltest.Draw{T: t, Spread: 10}.Banerjee(), validate.Options{})
		passes(t, c, err)
	})
}

// A batch here runs for some 400,000 periods. If rounding error piles up over it, the line ends
// a speck short of materials, and a whole lot more is bought and held until the next batch.
func TestALongBatchBuysNoExtraLot(t *testing.T) {
	c, err := validate.Banerjee(banerjee.Parameters{
		Retail:     banerjee.Retail{DeliveryCost: 10, HoldingCost: 9.5, Retailers: []banerjee.Retailer{{Name: "shop", Demand: 1230}}},
		Production: banerjee.Production{Rate: 1430, SetupCost: 5500, HoldingCost: 1.5},
		Supply:     banerjee.Supply{DeliveryCost: 4, HoldingRate: 0.25, Materials: []banerjee.Material{{Name: "wood", PerUnit: 20, Price: 34}}},
	}, validate.Options{})
	passes(t, c, err)
}

// seliamanWithCV draws parameters, and scales the variances to bring the largest CV of a cycle near the one given.
func seliamanWithCV(t *rapid.T, cv float64) seliaman.Parameters {
	p := modeltest.Draw{T: t, Spread: 3}.Seliaman(0.001)
	s, err := seliaman.Solve(p)
	if err != nil {
		t.Fatal(err)
	}
	for i := range p.Retailers {
		if s.Multipliers.CV > 0 {
			p.Retailers[i].Variance *= math.Pow(cv/s.Multipliers.CV, 2)
		}
	}
	return p
}

func TestAnySeliamanPasses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, err := validate.Seliaman(seliamanWithCV(t, rapid.SampledFrom([]float64{0, 0.005, 0.02}).Draw(t, "CV")), validate.Options{})
		passes(t, c, err)
	})
}

// oneOfEach is the paper's example cut down to one firm a stage, whose cycle comes to about 0.15.
func oneOfEach(variance float64) seliaman.Parameters {
	p := seliaman.Example()
	p.Manufacturers, p.Retailers = p.Manufacturers[:1], p.Retailers[:1]
	p.Suppliers[0].ProductionRate, p.Manufacturers[0].ProductionRate = 20_000, 20_000
	p.Retailers[0].Variance = variance
	return p
}

func TestEquation1IsJudgedOnlyUpToACVOfATenth(t *testing.T) {
	if testing.Short() {
		t.Skip("millions of periods")
	}
	for _, cv := range []float64{0.095, 0.3} {
		calm, err := seliaman.Solve(oneOfEach(0))
		if err != nil {
			t.Fatal(err)
		}
		c, err := validate.Seliaman(oneOfEach(math.Pow(cv*10_000, 2)*calm.Multipliers.Retailers.Cycle), validate.Options{})
		if err == nil && cv > 0.1 {
			c.Scenario.Periods = 10 * c.Scenario.Warmup // nothing random is judged
		}
		for _, check := range run(t, c, err) {
			want := validate.Pass
			if cv > 0.1 && strings.HasPrefix(check.Name, "retailers") {
				want = validate.NoVerdict
			}
			if check.Verdict != want || (check.Note != "") != (want == validate.NoVerdict) {
				t.Errorf("at a CV of %g, want %s: %+v", cv, want, check)
			}
		}
	}
}

func TestAUsersNamesMayBeTheScenariosOwn(t *testing.T) {
	b := banerjee.Example()
	b.Retail.Retailers[0].Name, b.Supply.Materials[0].Name = "manufacturer", "product"
	c, err := validate.Banerjee(b, validate.Options{})
	passes(t, c, err)

	s := oneOfEach(0)
	s.Suppliers[0].Name, s.Manufacturers[0].Name, s.Retailers[0].Name, s.Retailers[0].Source = "1", "1", "1", ""
	c, err = validate.Seliaman(s, validate.Options{})
	passes(t, c, err)
}

func TestTooLongACycleIsRefused(t *testing.T) {
	p := leemoon.Example()
	p.Supplier.SetupCost = 1e10
	_, err := validate.LeeMoon(p, validate.Options{})
	modeltest.Refused(t, err, "the limit is 1,000,000")
}

func BenchmarkAllCases(b *testing.B) {
	for b.Loop() {
		cases, err := validate.Cases()
		for _, c := range cases {
			run(b, c, err)
		}
	}
}
