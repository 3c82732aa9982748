package params_test

import (
	"strings"
	"testing"

	"github.com/scsim/scsim/internal/modeltest"
	"github.com/scsim/scsim/models/ahsan"
	"github.com/scsim/scsim/models/banerjee"
	"github.com/scsim/scsim/models/internal/params"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/models/seliaman"
)

func TestFaultsNameTheFileLineAndKey(t *testing.T) {
	for _, c := range []struct {
		name  string
		edits []string
		says  []string
		count int
	}{
		{"a misspelt key and a bad value", []string{"setup_cost", "setup_cots", "demand: 10000", "demand: -5"},
			[]string{"mine.yaml:11: demand: is -5", "mine.yaml:15:", "did you mean `setup_cost`"}, 2},
		{"a newer format", []string{"version: 1", "version: 2\nnovelty: 3"}, []string{"mine.yaml:8: version", "newer scsim"}, 1},
		{"no version", []string{"version: 1", ""}, []string{"version"}, 1},
		{"another model's file", []string{"model: lee-moon", "model: ahsan\nitems: []"}, []string{"mine.yaml:9: model: is `ahsan`"}, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := strings.NewReplacer(c.edits...).Replace(leemoon.ExampleFile())
			_, err := params.Parse[leemoon.Parameters](leemoon.Name, "mine.yaml", []byte(text))
			modeltest.Refused(t, err, c.says...)
			if lines := strings.Count(err.Error(), "\n") + 1; lines != c.count {
				t.Errorf("got %d faults, want %d:\n%v", lines, c.count, err)
			}
		})
	}
}

func solves[P params.Parameters, S any](t *testing.T, name string, data []byte, solve func(P) (S, error)) {
	var solution S
	p, err := params.Parse[P](name, "fuzz.yaml", data)
	if err == nil {
		solution, err = solve(p)
	}
	modeltest.FiniteOrRefused(t, solution, err)
}

func FuzzAnyFileIsSolvedOrRefused(f *testing.F) {
	for _, text := range []string{ahsan.ExampleFile(), banerjee.ExampleFile(), leemoon.ExampleFile(), seliaman.ExampleFile()} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		solves(t, ahsan.Name, data, ahsan.Solve)
		solves(t, banerjee.Name, data, banerjee.Solve)
		solves(t, leemoon.Name, data, leemoon.Solve)
		solves(t, seliaman.Name, data, seliaman.Solve)
	})
}
