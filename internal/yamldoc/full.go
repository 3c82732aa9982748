package yamldoc

import (
	"errors"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

// These bound the library's time and memory to a few seconds and under 1 GB.
const (
	mostReadFully = 2 * textfile.MB
	mostCopying   = 2 << 30 // bytes
)

// readFully reads any YAML with the library, and explains what is not YAML.
// The quick reader gave up on the line stuckAt.
func readFully(text string, stuckAt int) (root node, bad *fault.Fault) {
	defer func() {
		if recover() != nil { // the library has been seen to panic on broken input
			bad = syntaxFault(text, stuckAt, "")
		}
	}()
	tooCostly := &fault.Fault{
		Line:    stuckAt,
		Problem: "this is not valid YAML, or is a rare form of it that is too slow to read in a file of this size",
		Remedy:  "check the indentation, brackets and quotes here and just above; keep each text on one line, and use no tags",
	}
	if len(text) > mostReadFully {
		return node{}, tooCostly
	}
	tokens := lexer.Tokenize(text)
	copying, tooDeepAt := parsingCost(tokens)
	if tooDeepAt > 0 {
		return node{}, tooDeep(tooDeepAt)
	}
	if copying > mostCopying {
		return node{}, tooCostly
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if syntax, ok := errors.AsType[yaml.Error](err); ok && syntax.GetToken() != nil {
		return node{}, syntaxFault(text, syntax.GetToken().Position.Line, syntax.GetMessage())
	} else if err != nil {
		return node{}, syntaxFault(text, stuckAt, "")
	}
	if line := secondDocument(tokens); line > 0 {
		return node{}, &fault.Fault{Line: line, Problem: "a second document starts here", Remedy: "keep one in each file"}
	}
	var b builder
	for _, document := range file.Docs {
		if document.Body != nil && document.Body.Type() != ast.DirectiveType {
			root = b.convert(document.Body, 1)
		}
	}
	return root, b.bad
}

// secondDocument returns the first line of content that follows a marker that follows content.
func secondDocument(tokens token.Tokens) int {
	begun, ended, directiveLine := false, false, 0
	for _, t := range tokens {
		switch {
		case t.Type == token.DirectiveType:
			directiveLine = t.Position.Line
		case t.Type == token.CommentType, t.Position.Line == directiveLine:
		case t.Type == token.DocumentHeaderType, t.Type == token.DocumentEndType:
			ended = begun
		case ended:
			return t.Position.Line
		default:
			begun = true
		}
	}
	return 0
}

// parsingCost estimates the bytes that the library's parser would copy, which is
// quadratic in three things: it gives each node its whole key path, copies a
// block map's entries for each key, and shifts all later tokens for each empty value.
func parsingCost(tokens token.Tokens) (copying int64, tooDeepAt int) {
	const pointer, shiftsPerCopy = 8, 8 // a shift allocates nothing, and is that much cheaper
	type level struct{ column, keys, path int }
	type flow struct {
		path  int
		isMap bool
	}
	blocks, flows, path := []level{{}}, []flow{}, 0
	for i, t := range tokens {
		isKey := t.NextType() == token.MappingValueType
		switch {
		case t.Type == token.SequenceStartType, t.Type == token.MappingStartType:
			flows = append(flows, flow{path, t.Type == token.MappingStartType})
		case len(flows) > 0 && (t.Type == token.SequenceEndType || t.Type == token.MappingEndType):
			flows, path = flows[:len(flows)-1], flows[len(flows)-1].path
		case len(flows) > 0 && isKey:
			path = flows[len(flows)-1].path + len(t.Value)
		case isKey, t.Type == token.SequenceEntryType, t.Type == token.MappingKeyType:
			for blocks[len(blocks)-1].column > max(t.Position.Column, 1) {
				blocks = blocks[:len(blocks)-1]
			}
			if top := blocks[len(blocks)-1]; top.column < t.Position.Column {
				blocks = append(blocks, level{column: t.Position.Column, path: path})
			}
			if top := &blocks[len(blocks)-1]; t.Type != token.SequenceEntryType {
				top.keys++
				copying += int64(top.keys) * pointer
				path = top.path + len(t.Value)
			}
		}
		if len(blocks)+len(flows) > deepest+1 {
			return 0, t.Position.Line
		}
		copying += int64(path)
		if mayBeEmpty(tokens[i:], len(flows) > 0 && flows[len(flows)-1].isMap) {
			copying += int64(len(tokens)-i) * pointer / shiftsPerCopy
		}
	}
	return copying, 0
}

// mayBeEmpty reports whether no value follows the first token.
func mayBeEmpty(tokens token.Tokens, inFlowMap bool) bool {
	if len(tokens) < 3 {
		return false
	}
	t, next := tokens[0], tokens[1]
	switch t.Type {
	case token.MappingValueType:
		keyColumn := t.Prev.Position.Column
		return next.Type == token.CollectEntryType || next.Type == token.MappingEndType ||
			next.Position.Line > t.Position.Line && next.Position.Column <= keyColumn && next.Type != token.SequenceEntryType
	case token.MappingStartType, token.CollectEntryType:
		return inFlowMap && tokens[2].Type != token.MappingValueType
	case token.SequenceEntryType:
		return next.Position.Line > t.Position.Line && next.Position.Column <= t.Position.Column
	}
	return false
}

func syntaxFault(text string, line int, message string) *fault.Fault {
	f := &fault.Fault{Line: line, Problem: "this is not valid YAML", Remedy: syntaxRemedy(message)}
	if message != "" {
		f.Problem += " (" + excerpt(message) + ")"
	}
	number := 0
	for content := range strings.Lines(text) {
		number++
		if number == line && strings.HasPrefix(strings.TrimLeft(content, " "), "\t") {
			return tabFault(line)
		}
		if (number == line || number == line-1) && strings.Contains(content, "\u00a0") {
			f.Line, f.Remedy = number, noBreakRemedy
		}
	}
	return f
}

const noBreakRemedy = "replace the no-break spaces in this line with plain ones"

// syntaxRemedy names the usual cause of each of the library's messages.
func syntaxRemedy(message string) string {
	switch says := func(words string) bool { return strings.Contains(message, words) }; {
	case says("must be specified"), says("flow"), says("corresponding"), says("end token"), says("scalar value type"):
		return "look for a missing or extra comma or bracket, here or just above"
	case says("quoted text"):
		return "close the quotes"
	case says("non-map value"), says("key name"):
		return "write each line as `key: value`, with a space after the colon"
	case says("mapping value is not allowed"):
		return "put quotes round text that holds `: `, and check that the next line is not indented too far"
	case says("reserved character"):
		return "remove it, or put quotes round the text"
	}
	return "line up the keys of one entry, start each entry of a list with `- `, and pair the brackets"
}

// convert turns the library's tree into ours. The line is that of the enclosing key.
func (b *builder) convert(source ast.Node, line int) node {
	if source == nil || b.bad != nil {
		return plainScalar("", line)
	}
	t := source.GetToken()
	if t.Type == token.ImplicitNullType {
		return plainScalar("", line)
	}
	line = t.Position.Line
	switch source := source.(type) {
	case *ast.MappingNode:
		return b.convertMap(source.Values, line)
	case *ast.MappingValueNode:
		return b.convertMap([]*ast.MappingValueNode{source}, line)
	case *ast.SequenceNode:
		mark := b.open(line)
		for _, item := range source.Values {
			b.add(b.convert(item, line))
		}
		return b.close(List, mark, line)
	case *ast.MappingKeyNode:
		return b.convert(source.Value, line)
	case *ast.AnchorNode:
		return b.anchored(source.Name.GetToken().Value, func() node { return b.convert(source.Value, line) })
	case *ast.AliasNode:
		return b.alias(source.Value.GetToken().Value, line)
	case *ast.TagNode:
		return b.convertTagged(t.Value, b.convert(source.Value, line), line)
	case *ast.LiteralNode:
		return quotedScalar(source.Value.Value, line)
	}
	if t.Type == token.SingleQuoteType || t.Type == token.DoubleQuoteType {
		return quotedScalar(t.Value, line)
	}
	if strings.Contains(t.Value, ": ") { // the library lets {a: x b: y} pass
		b.fail(line, "this is not valid YAML (`"+excerpt(t.Value)+"` holds a key)", "put a comma before the key, or quotes round the text")
	}
	return plainScalar(t.Value, line)
}

func (b *builder) convertMap(entries []*ast.MappingValueNode, line int) node {
	mark := b.open(line)
	for _, entry := range entries {
		key := b.convert(entry.Key, line)
		if key.kind > Scalar {
			b.fail(int(key.line), "a key cannot be a list or a map", "write a name")
		}
		b.add(key)
		b.add(b.convert(entry.Value, int(key.line)))
	}
	return b.close(Map, mark, line)
}

func (b *builder) convertTagged(tag string, value node, line int) node {
	switch {
	case tag == "!!str" && value.kind <= Scalar:
		return quotedScalar(value.text, line)
	case (tag == "!!int" || tag == "!!float" || tag == "!!bool") && value.kind == Scalar:
		return plainScalar(value.text, line)
	case tag == "!!seq" && value.kind == List, tag == "!!map" && value.kind == Map:
		return value
	}
	b.fail(line, "the tag `"+excerpt(tag)+"` has no meaning here", "remove it, or put quotes round text that starts with !")
	return node{}
}
