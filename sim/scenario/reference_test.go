package scenario

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// These tests keep docs/scenario.md true to the code.

func readReference(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", "docs", "scenario.md"))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// tableUnder returns the cells of the rows under a heading, by the name in their first cell.
func tableUnder(reference, heading string) map[string][]string {
	_, section, _ := strings.Cut(reference, "# "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n#")
	rows := map[string][]string{}
	for line := range strings.Lines(section) {
		if strings.HasPrefix(line, "| `") {
			cells := strings.Split(strings.ReplaceAll(line, "`", ""), "|")[1:]
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			rows[cells[0]] = cells
		}
	}
	return rows
}

// keyedTypes returns every struct beneath a type that has keys of its own.
func keyedTypes(t reflect.Type) (found []reflect.Type) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return nil
	}
	for field := range t.Fields() {
		if tag := field.Tag.Get("yaml"); tag != "" && tag != "-" {
			found = append(append(found, t), keyedTypes(field.Type)...)
		}
	}
	return found
}

// headings says under which heading each type's keys are listed.
var headings = map[string]string{
	"Scenario": "The scenario", "Ordering": "Ordering", "Review": "Review", "Item": "Items", "Vehicle": "Vehicles",
	"Node": "Nodes", "Line": "Lines", "Making": "What a line makes", "Stock": "Stock points",
	"Demand": "Demand keys", "Step": "Steps", "HistoryFile": "Sales files", "Options": "How a sales file is read", "Policy": "Policy keys", "Lane": "Lanes",
	"LeadTime": "Random lead times", "LaneVehicle": "A lane's vehicles", "UnderWay": "Under way", "Downtime": "Downtime",
}

func TestReferenceListsEveryKey(t *testing.T) {
	reference, checked := readReference(t), map[reflect.Type]bool{}
	for _, keyed := range keyedTypes(reflect.TypeFor[Scenario]()) {
		if checked[keyed] {
			continue
		}
		checked[keyed] = true
		heading := headings[keyed.Name()]
		rows := tableUnder(reference, heading)
		for field := range keyed.Fields() {
			key, options, _ := strings.Cut(field.Tag.Get("yaml"), ",")
			if row := rows[key]; key != "-" && key != "" && (row == nil || (row[1] == "required") != (options == "")) {
				t.Errorf("the table %q lacks the key %s of %s, or is wrong about whether it is required", heading, key, keyed)
			}
			delete(rows, key)
		}
		for key := range rows {
			t.Errorf("the table %q lists %s, which is no key of %s", heading, key, keyed)
		}
	}
}

func TestReferenceSaysWhatEachTypeReads(t *testing.T) {
	reference := readReference(t)
	check := func(heading, typeName string, rule keyRule, names []string) {
		row := tableUnder(reference, heading)[typeName]
		want := []string{strings.Join(rule.needs.names(names), ", "), strings.Join(rule.takes.names(names), ", ")}
		if row == nil || !slices.Equal(row[1:3], want) {
			t.Errorf("%s: the row is %q, want %q", typeName, row, want)
		}
	}
	for _, known := range knownDemandTypes {
		check("Demand", string(known), known.keyRule(), demandKeyNames)
	}
	for _, known := range knownPolicyTypes {
		check("Policies", string(known), known.keyRule(), policyKeyNames)
	}
}

func TestReferenceExampleIsSound(t *testing.T) {
	_, example, _ := strings.Cut(readReference(t), "```yaml\n")
	example, _, _ = strings.Cut(example, "```")
	if s, err := Parse("scenario.md", []byte(example)); err != nil || s.Warnings() != nil {
		t.Errorf("the example has faults or warnings: %v", err)
	}
}
