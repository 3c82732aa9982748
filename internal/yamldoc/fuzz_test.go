package yamldoc

import (
	"flag"
	"testing"

	"github.com/goccy/go-yaml"
	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/fault"
)

func FuzzParse(f *testing.F) {
	f.Add("name: a b # c\nshelves:\n- item: 'it''s'\n  holding_cost: 1\n-\n  item: \"x\\n\"\nsales:\n  - 1\n  - - 2\n")
	f.Add("---\nprices: &p {a: 1, b c: -2, d: , e}\nx: [*p, &q [], {<<: *p}]\ny: &r\n  z: ~\nw: *r\n")
	f.Add(`{"name":"a","sales":[1,2.5e3],"open":true,"rent":null}`)
	f.Add("name: |\n  a\n? days\n: !!int 3\n")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Parse("f", []byte(text), &shop{}); err != nil && !fault.Is(err) {
			t.Fatalf("not a fault: %v", err)
		}
	})
}

// TestMain fixes the seed of the property tests; -rapid.seed chooses another.
func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1")
	m.Run()
}

func drawValue(t *rapid.T, depth int) any {
	word := rapid.StringMatching(`[a-cé][a-c0-1 :#,.'"\-]{0,5}`)
	switch kind := rapid.IntRange(0, 4).Draw(t, "kind"); {
	case kind == 0 && depth > 0:
		list := []any{}
		for range rapid.IntRange(0, 3).Draw(t, "length") {
			list = append(list, drawValue(t, depth-1))
		}
		return list
	case kind <= 2 && depth > 0:
		var entries yaml.MapSlice
		for _, key := range rapid.SliceOfN(rapid.StringMatching(`[a-c]( ?[a-c_])?`), 1, 3).Draw(t, "keys") {
			entries = append(entries, yaml.MapItem{Key: key, Value: drawValue(t, depth-1)})
		}
		return entries
	case kind == 3:
		return rapid.Float64().Draw(t, "number")
	}
	return word.Draw(t, "word")
}

// The library is the independent reader, and also writes the documents, in each of its styles.
func TestReadersAgree(t *testing.T) {
	styles := [][]yaml.EncodeOption{nil, {yaml.IndentSequence(true), yaml.Indent(4)}, {yaml.Flow(true)}, {yaml.JSON()}}
	rapid.Check(t, func(t *rapid.T) {
		value := map[string]any{"a": drawValue(t, 4), "b": drawValue(t, 2)}
		for _, style := range styles {
			data, err := yaml.MarshalWithOptions(value, style...)
			if err != nil {
				t.Fatal(err)
			}
			full, bad := readFully(string(data), 1)
			if bad != nil {
				continue
			}
			if quick, stuckAt, _ := readQuickly(string(data)); stuckAt > 0 || describe(full) != describe(quick) {
				t.Fatalf("%s\nquick   %s (stuck at %d)\nlibrary %s", data, describe(quick), stuckAt, describe(full))
			}
		}
	})
}
