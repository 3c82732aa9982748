package scenario

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/demand"
)

func loadEveryKey(t testing.TB) (*Scenario, string) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "every-key.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	s, err := Parse("every-key.yaml", text)
	if err != nil {
		t.Fatal(err)
	}
	return s, string(text)
}

func TestFileFormsAreRead(t *testing.T) {
	s, _ := loadEveryKey(t)
	plant, shop := s.Nodes[1], s.Nodes[2]
	for _, c := range [][2]any{
		{s.Seed, uint64(1)},
		{s.Ordering, Ordering{Balanced, 4, LastPhase}},
		{s.Items[1].Name, "007"},
		{s.Items[2].BOM, Amounts{{"steel", 2}, {"007", 0.5}}},
		{s.Vehicles[0].FixedCost, Price{ByName: Amounts{{"plant", 50}, {"no", 55}}}},
		{s.Vehicles[0].UnitCost, Price{Flat: 8}},
		{plant.Down.Periods, []Span{{1, 1}, {2, 3}}},
		{plant.Stock[0].OrderCost, PeriodCost{ByPeriod: []float64{1, 2, 3}}},
		{plant.Stock[1].Policy.Level, Level{Rule: Tight}},
		{plant.Stock[2].Batch, Batch{Size: 10}},
		{plant.Stock[2].Policy.Level, FixedLevel(0)},
		{plant.Stock[3].Batch, Batch{Exact: true}},
		{shop.Stock[0].Demand.Values, []float64{1, 0.1, 1e-7}},
		{s.Lanes[0].LeadTime, FixedLeadTime(0)},
		{s.Lanes[1].LeadTime, &LeadTime{Values: []int{1, 2}, Weights: []float64{3, 1}}},
	} {
		if !reflect.DeepEqual(c[0], c[1]) {
			t.Errorf("got %+v, want %+v", c[0], c[1])
		}
	}
}

func writeAndParse(t *testing.T, s *Scenario) *Scenario {
	t.Helper()
	var written bytes.Buffer
	if err := s.Write(&written); err != nil {
		t.Fatal(err)
	}
	again, err := Parse("written.yaml", written.Bytes())
	if err != nil {
		t.Fatalf("%v\n%s", err, &written)
	}
	return again
}

func TestWriteReadsBackTheSame(t *testing.T) {
	s, _ := loadEveryKey(t)
	s.Seed = 0 // not the default, though it is the zero value
	s.Nodes[2].Stock[0].HoldingCost = 1.0 / 3
	if again := writeAndParse(t, s); !reflect.DeepEqual(s, again) {
		t.Errorf("got %+v, want %+v", again, s)
	}
}

func TestWriteRefusesCustomCode(t *testing.T) {
	s, _ := loadEveryKey(t)
	s.Nodes[2].Stock[0].Demand = &Demand{Custom: func() demand.Process { return nil }}
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	var written bytes.Buffer
	if err := s.Write(&written); err == nil || !strings.HasPrefix(err.Error(), "nodes[2].stock[0].demand: a file cannot hold") || written.Len() > 0 {
		t.Errorf("got %v after %d bytes", err, written.Len())
	}
}

func TestLoadReadsWindowsFiles(t *testing.T) {
	want, text := loadEveryKey(t)
	text = "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")
	wide, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune(text)))
	for _, data := range [][]byte{[]byte(text), wide} {
		path := filepath.Join(t.TempDir(), "s.yaml")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := Load(path); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v", got, err)
		}
	}
}

// Each case changes one thing in a sound file, and must give that one fault, on that line.
func TestOneMistakeGivesOneFault(t *testing.T) {
	_, text := loadEveryKey(t)
	for _, c := range []struct{ from, to, want string }{
		{"version: 1", "version: 2\nfuture: 1", "install a newer scsim"},
		{"version: 1", "seed: 1", "version: is missing"},
		{"periods: 3\n", "periods: 2.5\n", "periods: cannot be `2.5`"},
		{"periods: 3\n", "periods: 2000000000\n", "from 1 to 1,000,000,000"},
		{"warmup: 1", "warmup: 3", "less than `periods`"},
		{"schedule: balanced", "schedule: balance", "did you mean `balanced`?"},
		{"cycle: 4", "cycle: 0", "ordering.cycle: cannot be `0`"},
		{"phase: last", "phase: -1", "ordering.phase: cannot be `-1`"},
		{"phase: last", "phase: -1", "ordering.phase: cannot be `-1`"},
		{"cycle: 2, phase: 2", "cycle: 0", "review.cycle: cannot be 0"},
		{"steel: 2", "steel: 0", "items[2].bom.steel: cannot be 0"},
		{"steel: 2", "stele: 2", "did you mean `steel`?"},
		{"capacity: 450", "capacity: 0", "vehicles[0].capacity: cannot be 0"},
		{"plant: 50", "plant: -50", "fixed_cost.plant: cannot be negative"},
		{"role: facility", "role: facilty", "did you mean `facility`?"},
		{"allocation: priority", "allocation: proportional\n    shipping: complete", "splits orders"},
		{"2..3", "3..2", "down.periods[1]: ends before it begins"},
		{"2..3", "2-3", "such as 10..14"},
		{"failure: 0.1", "failure: 10", "from 0 to 1"},
		{"holding_cost: 6", "holding_cost: 1e300", "from 0 to 1e15"},
		{"holding_cost: 6", "holding_cost: .nan", "finite"},
		{"order_cost: [1, 2, 3]", "order_cost: [1, 2]", "lists 2 costs for 3 periods"},
		{"policy: {type: order_up_to, level: tight}", "initial: 0, policy: {type: order_up_to, level: tight}", "initial: cannot go with `level: tight`"},
		{"level: tight", "level: tight, script: [1]", "policy.script: cannot go with"},
		{"level: tight", "level: tihgt", "a number, `cover` or `tight`"},
		{"type: order_up_to, level: tight", "type: echelon_order_up_to, level: cover", "write a number"},
		{"type: order_up_to, level: tight", "type: sterman", "policy.level: is missing"},
		{"batch: 10", "batch: 0", "above 0, or `exact`"},
		{"min: 4, max: 9", "min: 10, max: 9", "10 is above `max`"},
		{"min: 4, max: 9", "min: 4, max: 9, level: 3", "level: means nothing to type `min_max`"},
		{"window: 4", "window: 4, smoothing: 0.2", "cannot go with `window`"},
		{"window: 4", "window: 0", "window: cannot be `0`"},
		{"[1, 0.1, 1e-7]", "[1, 2]", "it has 2 values for 3 periods"},
		{"[1, 0.1, 1e-7]", "[1, -2, 3]", "values[1]: cannot be negative"},
		{"[1, 0.1, 1e-7]", "[], repeat: true", "values: is empty"},
		{"type: series, values: [1, 0.1, 1e-7]", "type: history, history: {file: sales.csv}", "loaded from disk"},
		{"type: ar1", "type: normal", "correlation: means nothing to type `normal`"},
		{"sd: 2, correlation: 0.5", "sd: 2, correlation: 1", "below 1"},
		{"sd: 2, correlation: 0.5", "correlation: 0.5", "demand.sd: is missing"},
		{"sd: 2, correlation: 0.5", "SD: 2, correlation: 0.5", "did you mean `sd`?"},
		{"type: ar1, mean: 9, sd: 2, correlation: 0.5", "type: negative_binomial, mean: 9, sd: 3", "an `sd` above 3"},
		{"lead_time: 0", "lead_time: 1000001", "from 0 to 1,000,000"},
		{"weights: [3, 1]", "weights: [3]", "lists 1 weights for 2 values"},
		{"weights: [3, 1]", "weights: [0, 0]", "no weight above 0"},
		{"lanes:", "lane:", "did you mean `lanes`?"},
	} {
		at := strings.Index(text, c.from)
		if at < 0 {
			t.Fatalf("the file lacks %q", c.from)
		}
		line := 1 + strings.Count(text[:at], "\n")
		if strings.HasPrefix(c.to, "allocation") {
			line++
		}
		_, err := Parse("s.yaml", []byte(strings.Replace(text, c.from, c.to, 1)))
		if faults := fault.In(err); len(faults) != 1 || faults[0].Line != line || faults[0].Remedy == "" || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s:\ngot  %v\nwant %s on line %d", c.to, err, c.want, line)
		}
	}
}

func TestFaultsOfEverySortComeTogether(t *testing.T) {
	_, err := Parse("s.yaml", []byte(`version: 1
periods: 5
items: [{name: tea}]
nodes:
  - {name: farm, role: supplier, stock: [{item: tea}]}
  - name: shop
    role: retailer
    stock:
      - item: tea
        holding_cots: 1
        shortage_cost: -1
lanes:
  - {from: fram, to: shop}
`))
	want := "s.yaml:10: nodes[1].stock[0].holding_cots: unknown key; did you mean `holding_cost`?\n" +
		"s.yaml:11: nodes[1].stock[0].shortage_cost: cannot be negative (-1); write a number from 0 to 1e15\n" +
		"s.yaml:13: lanes[0].from: no node is named \"fram\"; did you mean `farm`?"
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestCheckingSoundValuesAllocatesNothing(t *testing.T) {
	s, _ := loadEveryKey(t)
	layout, _ := s.Resolve(nil)
	if allocations := testing.AllocsPerRun(10, func() { s.Resolve(layout) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

// fillEveryField gives every pointer and list beneath v something to hold.
func fillEveryField(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fillEveryField(v.Elem())
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fillEveryField(v.Index(0))
	case reflect.Float64:
		v.SetFloat(1)
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				fillEveryField(value)
			}
		}
	}
}

func sharedMemory(a, b reflect.Value, path string) (shared []string) {
	switch a.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map:
		if a.Pointer() == b.Pointer() {
			return []string{path}
		}
		if a.Kind() == reflect.Slice {
			return sharedMemory(a.Index(0), b.Index(0), path)
		}
		return sharedMemory(a.Elem(), b.Elem(), path)
	case reflect.Struct:
		for field, value := range a.Fields() {
			if field.IsExported() {
				shared = append(shared, sharedMemory(value, b.FieldByIndex(field.Index), path+"."+field.Name)...)
			}
		}
	}
	return shared
}

func TestCloneSharesNothing(t *testing.T) {
	s := &Scenario{}
	fillEveryField(reflect.ValueOf(s).Elem())
	clone := s.Clone()
	if !reflect.DeepEqual(s, clone) {
		t.Error("the clone differs")
	}
	if shared := sharedMemory(reflect.ValueOf(s), reflect.ValueOf(clone), "Scenario"); shared != nil {
		t.Errorf("Clone does not copy %v", shared)
	}
}

func FuzzParse(f *testing.F) {
	_, text := loadEveryKey(f)
	f.Add(text)
	f.Add(storesFile(1, 2, 3))
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse("s.yaml", []byte(text))
		if err != nil {
			if !fault.Is(err) {
				t.Fatalf("not a fault: %v", err)
			}
			return
		}
		s.Warnings()
		s = writeAndParse(t, s) // an empty list becomes one that was left out
		if again := writeAndParse(t, s); !reflect.DeepEqual(s, again) {
			t.Fatalf("got %+v, want %+v", again, s)
		}
	})
}

// storesFile is a supplier and its stores. The first stock point replays a series.
func storesFile(stores, items, periods int) string {
	var b strings.Builder
	repeat := func(count int, format string) {
		for i := range count {
			fmt.Fprintf(&b, format, i)
		}
	}
	fmt.Fprintf(&b, "version: 1\nperiods: %d\nitems:\n  - {name: tea}\n", periods)
	repeat(items, "  - {name: item%d}\n")
	b.WriteString("nodes:\n  - name: depot\n    role: supplier\n    stock:\n      - {item: tea}\n")
	repeat(items, "      - {item: item%d}\n")
	for store := range stores {
		fmt.Fprintf(&b, "  - name: store%d\n    role: retailer\n    stock:\n", store)
		if store == 0 {
			b.WriteString("      - {item: tea, demand: {type: series, values: [")
			repeat(periods, "%d.5, ")
			b.WriteString("]}}\n")
		}
		repeat(items, "      - {item: item%d, holding_cost: 1.5, demand: {type: normal, mean: 100, sd: 10}}\n")
	}
	b.WriteString("lanes:\n")
	repeat(stores, "  - {from: depot, to: store%d, lead_time: 2}\n")
	return b.String()
}

func BenchmarkParse(b *testing.B) {
	for name, size := range map[string][3]int{
		"16000 lanes":         {16_000, 1, 1},
		"100000 stock points": {1000, 100, 1},
		"series of a million": {1, 1, 1_000_000},
	} {
		b.Run(name, func(b *testing.B) {
			text := []byte(storesFile(size[0], size[1], size[2]))
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse("s.yaml", text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkCheckValues(b *testing.B) {
	s, _ := loadEveryKey(b)
	for b.Loop() {
		s.checkValues()
	}
}
