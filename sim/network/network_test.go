package network

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/testenv"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/history"
	"github.com/scsim/scsim/sim/scenario"
)

const header = "stage,cost,time,mean demand,demand sd,service level¶"

// A fixture writes a line end as ¶.
func parse(stages, arcs string, options Options) (*Network, error) {
	file := func(name, text string) File { return File{name, []byte(strings.ReplaceAll(text, "¶", "\n"))} }
	return Parse(file("stages.csv", stages), file("arcs.csv", arcs), options)
}

func mustParse(t *testing.T, stages, arcs string, options Options) *Network {
	t.Helper()
	n, err := parse(stages, arcs, options)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func rowOf(n *Network, node, item string) scenario.Stock {
	stock := n.Scenario.Nodes[slices.IndexFunc(n.Scenario.Nodes, func(at scenario.Node) bool { return at.Name == node })].Stock
	return stock[slices.IndexFunc(stock, func(row scenario.Stock) bool { return row.Item == item })]
}

func run(t testing.TB, s *scenario.Scenario) *engine.Simulation {
	t.Helper()
	sim, err := engine.New(s)
	if err == nil {
		err = sim.Run(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return sim
}

// The levels come from SciPy: gamma.isf for the chance, and a root of the integral of gamma.sf for the fill rate.
func TestLevelsMeetBothSensesOfService(t *testing.T) {
	for _, c := range []struct {
		name, stages, arcs, node, item string
		want                           float64
	}{
		{"the chance binds", header + "shop,1,2,10,3,0.95", "", "shop", "shop", 94.44},
		{"the fill rate binds", header + "shop,1,2,10,30,95", "", "shop", "shop", 269.79},
		{"two inputs share the risk", header + "a,1,1¶b,1,1¶plant,1,3¶shop,1,1,10,3,95%", "a,plant¶b,plant¶plant,shop", "plant", "a", 162.84},
		{"a random time", "stage,cost,time,demand,sd,time_1,time_%_1,time_2,time_%_2¶dc,1,,,,8,0.5,15,0.5¶shop,1,1,10,3", "dc,shop", "dc", "dc", 240.31},
	} {
		if got := rowOf(mustParse(t, c.stages, "from,to¶"+c.arcs, Options{}), c.node, c.item).Policy.Level.Value; got < c.want || got > c.want*1.01 {
			t.Errorf("%s: the level is %v, want %v rounded up", c.name, got, c.want)
		}
	}
}

// A part reaches the shop by two ways, three units in all: its demand is 3 × 10 with sd 3 × 4, and the shop's value 3 × 1 + 2 + 2 × 4 + 8.
func TestDemandAndValueAddUpOverPaths(t *testing.T) {
	const stages, arcs = header + "part,1,1¶left,2,1¶right,4,1¶shop,8,1,10,4", "from,to,quantity¶part,left¶part,right¶left,shop¶right,shop,2"
	n := mustParse(t, stages, arcs, Options{HoldingRate: 0.365})
	if got := rowOf(n, "shop", "shop").HoldingCost; got != 0.021 {
		t.Errorf("the holding cost is %v", got)
	}
	alone := mustParse(t, header+"part,1,1¶shop,1,1,30,12", "from,to¶part,shop", Options{})
	if got, want := rowOf(n, "part", "part").Policy.Level, rowOf(alone, "part", "part").Policy.Level; got != want {
		t.Errorf("the part's level is %v, want %v", got, want)
	}
}

// With steady demand the levels hold no safety stock, so any slip in the periods that they cover shows as a shortage.
func TestSteadyDemandIsAlwaysServed(t *testing.T) {
	const stages = header + "outside,1,9¶b,1,0¶sub,1,2¶dc,1,8,3,0¶plant,1,0¶kit,1,4,7,0¶s1,1,0,10,0¶s2,1,3,20,0¶s3,1,15,5,0"
	const arcs = "from,to,qty¶outside,sub,2¶b,sub¶outside,plant¶sub,plant¶plant,dc¶plant,kit¶dc,kit¶dc,s1¶dc,s2¶dc,s3"
	for _, cycle := range []int{1, 3, 7} {
		for _, schedule := range []scenario.Schedule{scenario.Balanced, scenario.Synchronized} {
			var text bytes.Buffer
			if err := mustParse(t, stages, arcs, Options{Cycle: cycle}).Write(&text); err != nil {
				t.Fatal(err)
			}
			s, err := scenario.Parse("written.yaml", text.Bytes())
			if err != nil {
				t.Fatal(err)
			}
			s.SetSchedule(schedule)
			if got := run(t, s).FillRate(); got != 1 {
				t.Errorf("cycle %d, %s: the fill rate is %v", cycle, schedule, got)
			}
		}
	}
}

func TestRandomTimesKeepTheirMoments(t *testing.T) {
	for _, want := range [][2]float64{{20, 3}, {2, 5}, {4, 0}} {
		times, variance, chances := spreadOver(want[0], want[1]), 0.0, 0.0
		for _, o := range times {
			variance, chances = variance+o.chance*math.Pow(o.periods-want[0], 2), chances+o.chance
		}
		if math.Abs(times.mean()-want[0])+math.Abs(math.Sqrt(variance)-want[1])+math.Abs(chances-1) > 1e-12 || times[0].periods < 0 {
			t.Errorf("%v became %v", want, times)
		}
	}
}

func TestSalesReplaceTheTablesDemand(t *testing.T) {
	sales, _ := history.Parse("s", []byte("day,store,item,qty\n1,shop,a,1\n1,shop,b,2\n2,shop,a,5\n2,elsewhere,a,9"), history.Options{})
	n := mustParse(t, "stage,cost,time¶dc,1,1¶shop,1,1", "from,to¶dc,shop", Options{Demand: sales})
	if d := rowOf(n, "shop", "dc").Demand; !slices.Equal(d.Values, []float64{3, 5}) || !d.Resample || n.MeanDemand != 4 || !strings.Contains(n.Warnings[0], "`elsewhere a`") {
		t.Errorf("demand %+v, warnings %q", d, n.Warnings)
	}
	if _, err := parse("stage,cost,time¶shop,1,1", "from,to", Options{Demand: sales, Period: "week"}); err == nil {
		t.Error("daily sales passed for weekly")
	}
}

func TestTablesHoweverTheyWereSaved(t *testing.T) {
	written := func(n *Network, err error) string {
		var text strings.Builder
		if err != nil || n.Write(&text) != nil {
			t.Fatal(err)
		}
		return text.String()
	}
	want := written(parse(header+"007,1200.5,2.4¶shop,1,1,10,3,0.9", "from,to¶007,shop", Options{}))
	if got := written(parse("Our chain¶¶Service Level (%);avgDemand;stdDevDemand;Lead time (days);Stage Name;stageCost¶;;;days;;EUR¶;;;2,4;007;1.200,5 €¶90;10;3;1;shop;1¶;10;;;Total;",
		"\ufeffdestinationStage\tsourceStage\r\nshop\t007\r\n", Options{})); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	book := excelize.NewFile()
	book.NewSheet("Stages")
	book.SetSheetRow("Sheet1", "A1", &[]any{"From", "To"})
	book.SetSheetRow("Sheet1", "A2", &[]any{"007", "shop"})
	for i, row := range [][]any{{"Stage", "Cost", "Time", "Demand", "SD", "Service"}, {"007", 1200.5, 2.4}, {"shop", 1, 1, 10, 3, 0.9}} {
		book.SetSheetRow("Stages", fmt.Sprint("A", i+1), &row)
	}
	data, _ := book.WriteToBuffer()
	if file := (File{"stages.csv", data.Bytes()}); written(Parse(file, file, Options{})) != want {
		t.Error("the workbook reads differently")
	}
}

func TestATimeOnTheArcsIsNotDroppedInSilence(t *testing.T) {
	n := mustParse(t, "stage,cost,time,demand,sd\nW,5,10,,\nS,1,2,20,5", "from,to,Transit time,Carrier\nW,S,30,x", Options{})
	if len(n.Warnings) != 1 || !strings.HasSuffix(n.Warnings[0], "lead to: `Transit time`") {
		t.Errorf("warnings: %q", n.Warnings)
	}
}

func TestBadTablesAreRefused(t *testing.T) {
	const sound = header + "dc,1,1¶shop,1,1,10,3"
	for _, c := range []struct{ stages, arcs, want string }{
		{sound, "dc,shpo", "arcs.csv:2: to: there is no stage `shpo`; did you mean `shop`?"},
		{sound, "dc,shop¶dc,shop", "arcs.csv:3: to: this arc is also on line 2"},
		{sound, "dc,shop¶shop,dc", "a cycle through `shop`, `dc`"},
		{sound, "shop,shop", "a cycle through `shop`"},
		{sound, "shop,dc", "at the top of the chain"},
		{sound, "", "no arcs"},
		{sound + "¶dc,2,2", "dc,shop", "stages.csv:4: stage: `dc` is also on line 2"},
		{header + "dc,-1,soon¶shop,1,1,10,3,1", "dc,shop", "`-1` is not a number from 0 to 1e+12; correct it\nstages.csv:2: time: `soon` is not a number from 0 to 100000; correct it\nstages.csv:3: service level"},
		{header + "dc,1.200,1¶shop,1,1,10,3", "dc,shop", "`--decimal point`"},
		{header + "dc,1,1¶shop,1,1", "dc,shop", "no stage has demand"},
		{header + "dc,1,1¶shop,1,1,,3", "dc,shop", "but no mean"},
		{header + "dc,1,200,1,,,x¶shop,1,1,10,3", "dc,shop", "more fields"},
		{"stage,cost,demand¶dc,1,1", "", "no column for `time`"},
		{"stage,cost,Lead time (weeks),demand¶dc,1,1,1", "", "not counted in days"},
		{"stage,name,cost,time,demand¶1,dc,1,1,1", "", "could both be the stage"},
		{"stage,cost,time,demand,time_1,time_%_1¶dc,1,1,1,4,0.5", "", "add up to 0.5"},
	} {
		if _, err := parse(c.stages, "from,to¶"+c.arcs, Options{}); !fault.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s and %s:\n got %v\nwant %s", c.stages, c.arcs, err, c.want)
		}
	}
}

func readCompanyChain(t testing.TB, chain string) *Network {
	t.Helper()
	n, err := Read(testenv.Data(t, "networks", chain+"_stages.csv"), testenv.Data(t, "networks", chain+"_arcs.csv"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// The chains are Willems's, and their figures those that come with the files.
func TestCompanyChains(t *testing.T) {
	for chain, want := range map[string]string{
		"01": "8 10 3 373", "05": "27 31 8 16371", "14": "116 119 66 6517.98", "22": "253 253 123 100000.03", "26": "468 605 2 93.52", "38": "2025 16225 559 970.57",
	} {
		if testing.Short() && chain == "38" {
			continue
		}
		n := readCompanyChain(t, chain)
		if got := fmt.Sprint(n.Stages, n.Arcs, n.DemandStages, n.MeanDemand); got != want || n.Warnings != nil {
			t.Errorf("chain %s: got %s, want %s; warnings: %q", chain, got, want, n.Warnings)
		}
		for _, schedule := range []scenario.Schedule{scenario.Balanced, scenario.Synchronized} {
			n.Scenario.SetSchedule(schedule)
			sim := run(t, n.Scenario)
			simulated := sim.Result().Demand.Mean
			if sim.FillRate() < 0.9 || math.Abs(simulated/n.MeanDemand-1) > 0.1 {
				t.Errorf("chain %s, %s: fill rate %v, mean demand %v", chain, schedule, sim.FillRate(), simulated)
			}
		}
	}
}

func BenchmarkLargestCompanyChain(b *testing.B) {
	var text bytes.Buffer
	n := readCompanyChain(b, "38")
	n.Scenario.Periods = 365
	if err := n.Write(&text); err != nil {
		b.Fatal(err)
	}
	b.Run("import", func(b *testing.B) {
		for b.Loop() {
			readCompanyChain(b, "38")
		}
	})
	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			if _, err := scenario.Parse("38.yaml", text.Bytes()); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("year", func(b *testing.B) {
		for b.Loop() {
			run(b, n.Scenario)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add("a,1,2.5,3¶b,0,0¶c,2,4,,10,30,0.99", "a,c,2¶b,c¶a,b")
	f.Add("a,1e12,1e5,1e5,1e12,1e-300,0.9999999¶b,1e-300,0,0,1e-300,1e12", "a,b,1e12")
	f.Fuzz(func(t *testing.T, stages, arcs string) {
		n, err := parse("stage,cost,time,time sd,demand,sd,service¶"+stages, "from,to,qty¶"+arcs, Options{})
		var text bytes.Buffer
		if err == nil && n.Write(&text) == nil {
			if _, err := scenario.Parse("written.yaml", text.Bytes()); err != nil {
				t.Fatalf("%v in\n%s", err, &text)
			}
		} else if !fault.Is(err) {
			t.Fatalf("not a fault: %v", err)
		}
	})
}
