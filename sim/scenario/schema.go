package scenario

import _ "embed"

//go:embed scenario.schema.json
var jsonSchema string

// JSONSchema returns the JSON Schema (draft 7) of a scenario file, for editors. It accepts
// every file that Load does, and some that Load refuses: it cannot see how a network is joined.
func JSONSchema() string { return jsonSchema }
