// Package classtest holds the scenarios that the tests of explanations and of the classroom share.
package classtest

import (
	_ "embed"
	"testing"

	"github.com/scsim/scsim/examples"
	"github.com/scsim/scsim/sim/scenario"
)

//go:embed busy.yaml
var busy string

// Busy returns a small network that uses every policy, delay, shortage and outage.
func Busy(t testing.TB) *scenario.Scenario { return Parse(t, busy) }

// Example returns one of the example scenarios.
func Example(t testing.TB, name string) *scenario.Scenario {
	t.Helper()
	example, err := examples.Get(name)
	if err != nil {
		t.Fatal(err)
	}
	return Parse(t, example.Text)
}

// Parse returns the scenario in a text, or fails the test.
func Parse(t testing.TB, text string) *scenario.Scenario {
	t.Helper()
	sc, err := scenario.Parse("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return sc
}
