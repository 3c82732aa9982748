package yamldoc

import (
	"encoding/json"
	"slices"
	"strings"
)

// MarshalJSON is Marshal for a file that must be JSON.
func MarshalJSON(value any) ([]byte, error) {
	text, err := Marshal(value)
	if err != nil {
		return nil, err
	}
	root, bad := parseTree(string(text))
	if bad != nil {
		return nil, *bad
	}
	return append(appendJSON(nil, &root, "\n"), '\n'), nil
}

// appendJSON keeps a list of scalars on one line.
func appendJSON(out []byte, n *node, newLine string) []byte {
	switch {
	case n.kind == Null:
		return append(out, "null"...)
	case n.kind == Scalar && !n.quoted && (isDecimal(n.text) || n.text == "true" || n.text == "false"):
		return append(out, n.text...)
	case n.kind == Scalar:
		quoted, _ := json.Marshal(n.text) // every string can be marshalled
		return append(out, quoted...)
	}
	brackets, first, between, last := "[]", "", ", ", ""
	if n.kind == Map {
		brackets = "{}"
	}
	if slices.ContainsFunc(n.children, func(child node) bool { return n.kind == Map || child.kind != Scalar }) {
		first, between, last = newLine+"  ", ","+newLine+"  ", newLine
	}
	out = append(append(out, brackets[0]), first...)
	for i := range n.children {
		if n.kind == Map && i%2 == 1 {
			out = append(out, ": "...)
		} else if i > 0 {
			out = append(out, between...)
		}
		out = appendJSON(out, &n.children[i], first)
	}
	return append(append(out, last...), brackets[1])
}

// Flow returns the value as one line of YAML, to be decoded once its type is known.
func (n Node) Flow() string {
	var parts []string
	switch n.Kind() {
	case Null:
		return "null"
	case Scalar:
		if n.IsNumber() || !n.at.quoted && (n.Text() == "true" || n.Text() == "false") {
			return n.Text()
		}
		return quoteIfNeeded(n.Text())
	case List:
		for _, item := range n.Items() {
			parts = append(parts, item.Flow())
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	for key, value := range n.Entries() {
		parts = append(parts, quoteIfNeeded(key)+": "+value.Flow())
	}
	return "{" + strings.Join(parts, ", ") + "}"
}
