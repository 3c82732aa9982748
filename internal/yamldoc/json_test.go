package yamldoc

import (
	"encoding/json"
	"reflect"
	"testing"
)

// The standard library is the independent reader.
func TestMarshalJSONIsJSON(t *testing.T) {
	type row struct {
		Names   []string  `yaml:"names"`
		Numbers []float64 `yaml:"numbers"`
		Seed    uint64    `yaml:"seed"`
		On      bool      `yaml:"on"`
	}
	want := []row{{[]string{"007", "true", "3..4", "a \"b\"\n<ü>", "", "null"}, []float64{1e-7, -0.1, 1e22}, 1<<64 - 1, true}, {[]string{}, []float64{}, 0, false}}
	text, err := MarshalJSON(want)
	if err != nil {
		t.Fatal(err)
	}
	var got []row
	if err := json.Unmarshal(text, &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%v: read back %v from\n%s", err, got, text)
	}
}
