package yamldoc

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/fault"
)

type shop struct {
	Name    string             `yaml:"name"`
	Seed    uint64             `yaml:"seed,optional"`
	Days    int                `yaml:"days,omitempty"`
	Open    bool               `yaml:"open,omitempty"`
	Rent    *float64           `yaml:"rent,omitempty"`
	Sales   []float64          `yaml:"sales,omitempty"`
	Prices  map[string]float64 `yaml:"prices,omitempty"`
	Shelves []shelf            `yaml:"shelves,omitempty"`
}

type shelf struct {
	Item        string  `yaml:"item"`
	HoldingCost float64 `yaml:"holding_cost,omitempty"`
}

func TestFormsReadAlike(t *testing.T) {
	want := shop{Name: "007", Seed: 1, Days: 1000, Open: true, Shelves: []shelf{{"no", 0.5}, {"1.10", 0.5}}}
	for name, text := range map[string]string{
		"block":        "name: 007\ndays: 1000\nopen: true\nshelves:\n  - item: no\n    holding_cost: .5\n  - item: 1.10\n    holding_cost: 0.5\n",
		"flow":         "--- # shop\nname: '007'\ndays: 1e3\nopen: yes\nsales:\nshelves:\n- {item: no, holding_cost: 5e-1}  # one\n- {item: 1.10, holding_cost: +0.5,}",
		"tabbed JSON":  "{\n\t\"name\":\"\\u003007\",\n\t\"days\": 1000.0, \"open\":true,\n\t\"shelves\": [{\"item\":\"no\",\"holding_cost\":0.5},{\"item\":\"1.10\",\"holding_cost\":0.5}]\n}",
		"merge":        "name: 007\ndays: 1_000\nopen: True\nshelves:\n  - &first {item: no, holding_cost: 0.5}\n  - {<<: *first, item: 1.10}\n",
		"rare forms":   "%YAML 1.2\n---\nname: >-\n  007\n? days\n: !!int 1000\nopen: true\nshelves:\n  - &first {item: !!str no, holding_cost: 0.5}\n  - <<: *first\n    item: 1.10\n...\n",
		"BOM and CRLF": "\ufeffname: 007\r\ndays: 1000\r\nopen: true\r\nshelves: [{item: no, holding_cost: &h 0.5},\r\n  {item: 1.10, holding_cost: *h}]\r\n",
	} {
		got := shop{Seed: 1}
		if _, err := Parse("f", []byte(text), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"name: a\nshelves:\n  - {item: b, holding_cots: 1}", "f:3: shelves[0].holding_cots: unknown key; did you mean `holding_cost`?"},
		{"nmae: a", "f:1: nmae: unknown key; did you mean `name`?"},
		{"name: a\nshelves:\n- {item:b}", "f:3: shelves[0].item:b: unknown key; put a space after the colon"},
		{"name: a\nshelves:\n- {item: b, holding_cost: 1,5}", "f:3: shelves[0].5: unknown key; if it is part of a number"},
		{"{name: Smith, Inc}", "f:1: Inc: unknown key; remove it, or if it is part of a text with a comma"},
		{"name: a\n\nname: b", "f:3: name: the key is given twice, first on line 1"},
		{"name: a\nprices: {x: 1, x: 2}", "f:2: prices.x: the key is given twice"},
		{"name: a\nshelves:\n  - item: b\n  - holding_cost: 1", "f:4: shelves[1].item: is missing; add the key `item`"},
		{"name: a\ndays: 1.7", "f:2: days: cannot be `1.7`; write a whole number"},
		{"name: a\ndays: 010", "f:2: days: `010` starts with a zero"},
		{"name: a\ndays: 0x10", "f:2: days: cannot be `0x10`"},
		{"name: a\ndays: 9223372036854775808", "is too large"},
		{"name: a\nseed: -1", "f:2: seed: cannot be `-1`; write a whole number, 0 or more"},
		{"name: a\nrent: .nan", "f:2: rent: cannot be `.nan`; write a number that is finite"},
		{"name: a\nrent: -Inf", "that is finite"},
		{"name: a\nrent: 1e999", "is too large"},
		{"name: a\nrent: 1,200", "no commas"},
		{"name: a\nrent: '5'", "f:2: rent: is text, because of its quotes"},
		{"name: a\nrent:\ndays: 1", "f:2: rent: has no value"},
		{"name: a\nsales: [1,\n  x]", "f:3: sales[1]: cannot be `x`"},
		{"name: a\nsales: 3", "f:2: sales: cannot be `3`; write a list"},
		{"name: a\nopen: 1", "write true or false"},
		{"name: null", "put quotes round `null`"},
		{"name: [a]", "f:1: name: cannot be a list"},
		{"just words", "f:1: cannot be `just words`; write keys and values"},
		{"name: a\nshelves:\n\t- item: b", "f:3: the line is indented with a tab"},
		{"name: a\n---\nname: b", "f:3: a second document starts here"},
		{"name: a\nsales: [1, 2\ndays: 3", "this is not valid YAML"},
		{"name: a: b", "f:1: this is not valid YAML"},
		{"{name: a days: 3}", "put a comma before the key"},
		{"name: a\ndays 3", "f:2: this is not valid YAML (non-map value is specified); write each line as `key: value`"},
		{"name:\u00a0a\ndays: 3", "replace the no-break spaces"},
		{"name: *a", "f:1: the alias `*a` has no anchor"},
		{"name: &a [*a]", "has no anchor"},
		{"name: !env HOME", "f:1: the tag `!env` has no meaning"},
		{"name: a\n<<: 3", "f:2: `<<` can merge only maps"},
		{"# nothing\n", "f: the file is empty"},
		{"name: a\n\"x\\u001b\\ny\": 1", `f:2: x\x1b\ny: unknown key`},
	} {
		_, err := Parse("f", []byte(c.text), &shop{})
		if faults := fault.In(err); len(faults) != 1 || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q:\ngot  %v\nwant %s", c.text, err, c.want)
		}
	}
}

func TestReportMergesFaultsInFileOrder(t *testing.T) {
	doc, _ := Parse("f", []byte("name: a\nprices:\n  a: 1\n  a.b: -1\nrent: much\nshelves:\n  - item: b\n    holding_cots: 1\n  - item: c\n"), &shop{})
	var more fault.List
	more.Add("shelves[1].holding_cost", "is needed", "")
	more.Add("shelves[0].holding_cost", "follows from the misspelling", "")
	more.Add("rent", "follows from the unreadable value", "")
	more.Add("prices.a.b", "is negative", "")
	var got []string
	for _, f := range fault.In(doc.Report(more)) {
		got = append(got, fmt.Sprint(f.File, ":", f.Line, " ", f.Key))
	}
	want := []string{"f:4 prices.a.b", "f:5 rent", "f:8 shelves[0].holding_cots", "f:9 shelves[1].holding_cost"}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if !doc.Damaged("rent") || !doc.Damaged("holding_cost") || doc.Damaged("item", "shelves") {
		t.Error("Damaged names the wrong keys")
	}
}

func TestBombsAreRefused(t *testing.T) {
	laughs := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	merges := "a0: &a0 {x: 1}\n"
	for i := 1; i < 40; i++ {
		laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
		merges += fmt.Sprintf("a%d: &a%[1]d {<<: [*a%d, *a%[2]d, *a%[2]d]}\n", i, i-1)
	}
	const n = 50_000
	for name, c := range map[string]struct{ text, want string }{
		"aliases":  {laughs, "aliases stand for more than"},
		"merges":   {merges, "aliases stand for more than"},
		"brackets": {"a: " + strings.Repeat("[", n), "nested more than 64 deep"},
		"braces":   {"a: " + strings.Repeat("{a: ", n), "nested more than 64 deep"},
		"dashes":   {"a:\n" + strings.Repeat("- ", n), "nested more than 64 deep"},
	} {
		// A folded scalar sends the file to the library.
		for _, start := range []string{"", "z: >\n  z\n"} {
			if _, err := Parse("f", []byte(start+c.text), &shop{}); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s after %q: got %.200v", name, start, err)
			}
		}
	}
	for name, text := range map[string]string{
		"many keys":    strings.Repeat("k: 1\n", n),
		"empty values": "a:\n" + strings.Repeat("- k:\n", n),
		"bare keys":    "a: {" + strings.Repeat("k,", n) + "}",
		"long path":    strings.Repeat("k", 2*n) + ": [" + strings.Repeat("1,", n) + "]",
		"large":        strings.Repeat("#\n", mostReadFully),
	} {
		if _, err := Parse("f", []byte("z: >\n  z\n"+text), &shop{}); err == nil || !strings.Contains(err.Error(), "too slow to read") {
			t.Errorf("%s: got %.200v", name, err)
		}
	}
	if doc, err := Parse("f", []byte("name: a\nsales: ["+strings.Repeat("x,", n)+"]"), &shop{}); doc != nil || len(fault.In(err)) != mostFaults {
		t.Errorf("a flood of faults gave %d", len(fault.In(err)))
	}
}

func TestMarshalLayout(t *testing.T) {
	got, err := Marshal(shop{Name: "no", Rent: new(1e-7), Sales: []float64{1, 0.1, 2e6}, Shelves: []shelf{{"a b", 1.5}, {"3..4", 0}, {"007", 0}}})
	want := `name: "no"
seed: 0
rent: 1.0e-07
sales: [1, 0.1, 2000000]
shelves:
  - {item: a b, holding_cost: 1.5}
  - {item: 3..4}
  - {item: "007"}
`
	if err != nil || string(got) != want {
		t.Errorf("got\n%s%v", got, err)
	}
	if _, err := Marshal(shop{Rent: new(math.NaN())}); err == nil {
		t.Error("NaN was written")
	}
}

func TestMarshalReadsBackExactly(t *testing.T) {
	text := rapid.OneOf(rapid.String(), rapid.StringMatching(`[a-c0-1 :#,.'"<~\-\\\[{]{0,6}`))
	rapid.Check(t, func(t *rapid.T) {
		want := shop{
			Name:    text.Draw(t, "name"),
			Seed:    rapid.Uint64().Draw(t, "seed"),
			Days:    rapid.Int().Draw(t, "days"),
			Sales:   rapid.SliceOfN(rapid.Float64(), 1, 40).Draw(t, "sales"),
			Prices:  rapid.MapOfN(text, rapid.Float64(), 1, 9).Draw(t, "prices"),
			Shelves: []shelf{{Item: text.Draw(t, "item")}},
		}
		data, err := Marshal(want)
		var got shop
		if err == nil {
			_, err = Parse("f", data, &got)
		}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%s\nread back as %+v, %v", data, got, err)
		}
		quick, _, _ := readQuickly(string(data))
		if full, bad := readFully(string(data), 1); bad != nil || describe(full) != describe(quick) {
			t.Fatalf("%s\nthe library reads %s, %v", data, describe(full), bad)
		}
	})
}

func describe(n node) string {
	text := fmt.Sprintf("(%d %t %q", n.kind, n.quoted, n.text)
	for _, child := range n.children {
		text += describe(child)
	}
	return text + ")"
}
