package milp

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/testenv"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/sim/scenario"
)

func TestWhatCannotBeExpressedIsRefusedByName(t *testing.T) {
	s := parse(t, `version: 1
periods: 100000
warmup: 2
items: [{name: part}, {name: leaflet, load: 0}]
vehicles: [{name: van, capacity: 9, unit_cost: 1}]
nodes:
  - name: works
    role: rmp
    down: {failure: 0.1}
    lines: [{down: {failure: 0.1}, makes: [{item: part}, {item: leaflet}]}]
    stock: [{item: part, batch: 10}, {item: leaflet}]
  - name: shop
    role: retailer
    stock:
      - {item: part, pack_size: 2.5, whole_units: true, demand: {type: poisson, mean: 3}}
      - {item: leaflet, min_order: 5, policy: {type: order_up_to, level: 9, script: [2]}}
lanes: [{from: works, to: shop, lead_time: {values: [1, 2]}, down: {failure: 0.1}}]
`)
	_, err := New(t.Context(), s, 1)
	var keys []string
	for _, f := range fault.In(err) {
		keys = append(keys, f.Key)
	}
	want := []string{
		"warmup", "periods", "nodes[0].down.failure", "nodes[0].lines[0].down.failure", "nodes[0].stock[0].batch", "nodes[1].stock[0].pack_size",
		"nodes[1].stock[1].policy.script", "lanes[0].lead_time", "lanes[0].down.failure", "items[1].load",
	}
	if !slices.Equal(keys, want) {
		t.Errorf("got %v", err)
	}
}

// TestTheManualPlacesEveryKey fails when the format gains a key, so that the model cannot drop it unnoticed.
func TestTheManualPlacesEveryKey(t *testing.T) {
	manual, err := os.ReadFile("../../docs/solve.md")
	if err != nil {
		t.Fatal(err)
	}
	structure := []string{"version", "name", "items", "nodes", "lanes", "role", "stock", "makes", "item", "source", "from", "to"}
	for _, typ := range []reflect.Type{
		reflect.TypeFor[scenario.Scenario](), reflect.TypeFor[scenario.Item](), reflect.TypeFor[scenario.Vehicle](), reflect.TypeFor[scenario.Node](),
		reflect.TypeFor[scenario.Line](), reflect.TypeFor[scenario.Making](), reflect.TypeFor[scenario.Stock](), reflect.TypeFor[scenario.Lane](),
		reflect.TypeFor[scenario.LaneVehicle](),
	} {
		for field := range typ.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("yaml"), ",")
			if field.IsExported() && key != "-" && !slices.Contains(structure, key) && !strings.Contains(string(manual), "`"+key+"`") {
				t.Errorf("docs/solve.md does not say whether the model expresses, replaces or refuses %s's `%s`", typ.Name(), key)
			}
		}
	}
}

func TestLabelsAreReadableAndDistinct(t *testing.T) {
	names := []string{"plant", "Köln Süd", "Koln-Sud", "東京", "大阪", "a very long name indeed, the first", "a very long name indeed, the second"}
	got := new(labels).assign("node", len(names), func(i int) string { return names[i] })
	if want := []string{"plant", "Koln_Sud", "Koln_Sud.3", "node.4", "node.5", "a_very_long_name_", "a_very_long_nam.7"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// TestBothSolversLoadBothFormats hands the files to the programs as a user would.
func TestBothSolversLoadBothFormats(t *testing.T) {
	testenv.Require(t, "cbc")
	testenv.Require(t, "glpsol")
	// Goods that never arrive add a constant 12 × 3, and a free vehicle adds whole numbers above 1.
	awkward := strings.NewReplacer(
		"part", `"1e5: <= \\ `+strings.Repeat("é", 80)+`"`, "works", `"End + 倉庫 of a very long name"`, "shop", `"* Subject To, or (not) to"`,
		"lead_time: 0", "lead_time: 0, holding_cost: 1, under_way: [{item: spare, goods: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3]}]",
		"items: [", "vehicles: [{name: a vehicle with a long name, capacity: 10}]\nitems: [{name: spare}, ",
		"stock: [", "stock: [{item: spare}, ", "    stock:\n", "    stock:\n      - {item: spare, initial: 0}\n",
	).Replace(wagnerWhitin(t))
	model, dir := mustBuild(t, parse(t, awkward)), t.TempDir()
	for name, write := range map[string]func(io.Writer) error{"m.lp": model.WriteLP, "m.mps": model.WriteMPS} {
		if err := textfile.Write(filepath.Join(dir, name), write); err != nil {
			t.Fatal(err)
		}
	}
	optimum := regexp.MustCompile(`(?m)^Optimal - objective value 900\.0+$|cost = 900 \(MINimum\)`)
	for _, command := range []string{
		"cbc m.lp solve solution out.txt", "cbc m.mps solve solution out.txt", "glpsol --lp m.lp -o out.txt", "glpsol --freemps m.mps -o out.txt",
	} {
		os.Remove(filepath.Join(dir, "out.txt"))
		words := strings.Fields(command)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir = dir
		log, err := cmd.CombinedOutput()
		answer, _ := os.ReadFile(filepath.Join(dir, "out.txt"))
		if err != nil || !optimum.Match(answer) || !strings.Contains(string(answer), "stock(Subject_To_or_not,1e5_eeeeeeeeeeeee,1)") {
			t.Errorf("%s: %v\n%s\n%.600s", command, err, log, answer)
		}
	}
}
