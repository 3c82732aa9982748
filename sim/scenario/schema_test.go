package scenario

import (
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/google/jsonschema-go/jsonschema"
)

var updateSchema = flag.Bool("update-schema", false, "write scenario.schema.json again")

func TestSchemaFollowsTheTypes(t *testing.T) {
	built, err := json.MarshalIndent(buildSchema(readReference(t)), "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	built = append(built, '\n')
	if *updateSchema {
		if err := os.WriteFile("scenario.schema.json", built, 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	// Rewording the manual need not break the build.
	wording := regexp.MustCompile(`"description": ".+"`)
	if wording.ReplaceAllString(JSONSchema(), "") != wording.ReplaceAllString(string(built), "") {
		t.Error("the schema is out of date: run go test ./sim/scenario -run SchemaFollows -update-schema")
	}
}

func resolvedSchema(t *testing.T) *jsonschema.Resolved {
	t.Helper()
	var published jsonschema.Schema
	if err := json.Unmarshal([]byte(JSONSchema()), &published); err != nil {
		t.Fatal(err)
	}
	resolved, err := published.Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	return resolved
}

// asEditorsSee reads YAML with a general library, and not with the project's own reader.
func asEditorsSee(t *testing.T, text []byte) (document any) {
	t.Helper()
	// In YAML 1.2, as editors read it, 1e-7 is a number; this library wants a point in it.
	text = regexp.MustCompile(`([ \[]\d+)(e[-+]?\d)`).ReplaceAll(text, []byte("$1.0$2"))
	asJSON, err := yaml.YAMLToJSON(text)
	if err == nil {
		err = json.Unmarshal(asJSON, &document)
	}
	if err != nil {
		t.Fatal(err)
	}
	return document
}

func TestEveryScenarioInTheRepositoryFitsTheSchema(t *testing.T) {
	resolved, checked := resolvedSchema(t), 0
	err := filepath.WalkDir(filepath.Join("..", ".."), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".yaml" {
			return err
		}
		if _, faults := Load(path); faults != nil {
			return nil // a design, or a model's parameters
		}
		text, err := os.ReadFile(path)
		if err := resolved.Validate(asEditorsSee(t, text)); err != nil {
			t.Errorf("%s: %v", path, err)
		}
		checked++
		return err
	})
	if err != nil || checked < 15 {
		t.Errorf("checked %d scenarios: %v", checked, err)
	}
}

// eachChange makes one change at a time to a document, calls try, and undoes it.
func eachChange(value any, path string, try func(change string)) {
	switch value := value.(type) {
	case []any:
		for i, item := range value {
			eachChange(item, fmt.Sprintf("%s[%d]", path, i), try)
		}
	case map[string]any:
		value["unheard_of"] = 1.0
		try(path + ": an unknown key")
		delete(value, "unheard_of")
		for _, key := range slices.Sorted(maps.Keys(value)) {
			original := value[key]
			for _, other := range []any{-1.0, 0.0, 1.5, "word"} {
				value[key] = other
				try(fmt.Sprintf("%s.%s: %v", path, key, other))
			}
			delete(value, key)
			try(path + "." + key + ": left out")
			value[key] = original
			eachChange(original, path+"."+key, try)
		}
	}
}

// The schema must refuse nothing that Parse takes, and must catch what a single value shows to be wrong.
func TestSchemaAgreesWithParse(t *testing.T) {
	if testing.Short() {
		t.Skip("validates a thousand documents")
	}
	_, text := loadEveryKey(t)
	resolved, document := resolvedSchema(t), asEditorsSee(t, []byte(text))
	plainFaults := regexp.MustCompile(`unknown key|cannot be negative`)
	refused := 0
	eachChange(document, "", func(change string) {
		changed, _ := json.Marshal(document)
		_, parseErr := Parse("changed.json", changed)
		if parseErr != nil && !plainFaults.MatchString(parseErr.Error()) && !strings.HasSuffix(change, "word") {
			return
		}
		schemaErr := resolved.Validate(document)
		switch {
		case parseErr == nil && schemaErr != nil:
			t.Errorf("%s: only the schema refuses it: %v", change, schemaErr)
		case schemaErr != nil:
			refused++
		case parseErr != nil && plainFaults.MatchString(parseErr.Error()):
			t.Errorf("%s: the schema misses %v", change, parseErr)
		}
	})
	if refused < 100 {
		t.Errorf("the schema refused only %d changes", refused)
	}
}
