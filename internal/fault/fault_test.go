package fault

import (
	"errors"
	"fmt"
	"testing"
)

func TestFaultNamesFileLineKeyAndRemedy(t *testing.T) {
	err := List{{File: "a.yaml", Line: 7, Key: "periods", Problem: "is negative", Remedy: "use 1 or more"}}.Err()
	if got, want := err.Error(), "a.yaml:7: periods: is negative; use 1 or more"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if !Is(fmt.Errorf("case 3: %w", err)) || Is(errors.New("disk full")) {
		t.Error("only wrapped faults count as bad input")
	}
}

func TestSuggest(t *testing.T) {
	known := []string{"holding_cost", "item"}
	for word, want := range map[string]string{
		"holding_cots": "did you mean `holding_cost`?",
		"holding":      "did you mean `holding_cost`?",
		"ITEM":         "did you mean `item`?",
		"colour":       "use one of `holding_cost`, `item`",
	} {
		if got := Suggest(word, known); got != want {
			t.Errorf("Suggest(%q) = %q, want %q", word, got, want)
		}
	}
}
