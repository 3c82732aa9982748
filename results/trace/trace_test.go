package trace

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/scsim/scsim/sim/scenario"
)

const cases = "../../sim/engine/testdata/cases/"

func load(t testing.TB, path string) *scenario.Scenario {
	t.Helper()
	sc, err := scenario.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func rowsOf(t *testing.T, runs ...Run) [][]string {
	t.Helper()
	var b bytes.Buffer
	err := Write(t.Context(), &b, runs...)
	rows, readErr := csv.NewReader(&b).ReadAll()
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	return rows
}

func sameField(got, want string) bool {
	a, errA := strconv.ParseFloat(got, 64)
	b, errB := strconv.ParseFloat(want, 64)
	return got == want || errA == nil && errB == nil && math.Abs(a-b) <= 1e-6*max(1, math.Abs(b))
}

// The expected traces come from an independent implementation of the model.
func TestTracesMatchAnIndependentImplementation(t *testing.T) {
	paths, _ := filepath.Glob(cases + "*.yaml")
	if len(paths) == 0 {
		t.Fatal("found no cases")
	}
	for _, path := range paths {
		text, err := os.ReadFile(strings.TrimSuffix(path, "yaml") + "trace.csv")
		want, readErr := csv.NewReader(bytes.NewReader(text)).ReadAll()
		if err := errors.Join(err, readErr); err != nil {
			t.Fatal(err)
		}
		got := rowsOf(t, Run{Scenario: load(t, path)})
		if !slices.EqualFunc(got, want, func(a, b []string) bool { return slices.EqualFunc(a[:len(b)], b, sameField) }) {
			t.Errorf("%s: the trace differs", path)
		}
	}
}

func TestSeveralRunsAreToldApart(t *testing.T) {
	sc := load(t, cases+"small-by-hand.yaml")
	rows := rowsOf(t, Run{Scenario: sc, Variant: "first"}, Run{Scenario: sc, Variant: `=1+"2",3`})
	last := len(rows[0]) - 1
	if got := []string{rows[0][last], rows[1][last], rows[len(rows)-1][last]}; !slices.Equal(got, []string{"variant", "first", `'=1+"2",3`}) {
		t.Errorf("the last column has %q", got)
	}
}

var errFull = errors.New("the disk is full")

type fullDisk struct{ room int }

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.room -= len(p); d.room < 0 {
		return 0, errFull
	}
	return len(p), nil
}

// This would not end if rows were kept until the run was over.
func TestRowsAreWrittenAsTheyHappen(t *testing.T) {
	sc := load(t, "../../examples/appliances.yaml")
	sc.Periods = 1_000_000_000
	if err := Write(t.Context(), &fullDisk{room: 1 << 20}, Run{Scenario: sc}); !errors.Is(err, errFull) {
		t.Errorf("got %v, want the writer's error", err)
	}
}

func BenchmarkWrite(b *testing.B) {
	sc := load(b, "../../examples/appliances.yaml")
	sc.Periods = 10_000
	b.ReportAllocs()
	for b.Loop() {
		if err := Write(b.Context(), io.Discard, Run{Scenario: sc}); err != nil {
			b.Fatal(err)
		}
	}
}
