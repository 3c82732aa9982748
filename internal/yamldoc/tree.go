package yamldoc

import (
	"fmt"
	"slices"

	"github.com/scsim/scsim/internal/fault"
)

// A Kind is the shape of a value.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Scalar
	List
	Map
)

type node struct {
	kind     Kind
	quoted   bool
	reported bool // a problem points here
	damaged  bool // it could not be decoded
	line     int32
	text     string
	children []node // of a map: key, value, key, value...
}

func plainScalar(text string, line int) node {
	switch text {
	case "", "~", "null", "Null", "NULL":
		return node{kind: Null, text: text, line: int32(line)}
	}
	return node{kind: Scalar, text: text, line: int32(line)}
}

func quotedScalar(text string, line int) node {
	return node{kind: Scalar, quoted: true, text: text, line: int32(line)}
}

// parseTree tries the quick reader, and leaves to the YAML library whatever that does not know.
func parseTree(text string) (node, *fault.Fault) {
	root, stuckAt, bad := readQuickly(text)
	if stuckAt > 0 && bad == nil {
		root, bad = readFully(text, stuckAt)
	}
	if bad == nil && root.kind == Null {
		bad = &fault.Fault{Problem: "the file is empty", Remedy: "check that it is the right file, and that it was saved"}
	}
	return root, bad
}

// A builder assembles the tree for either reader, and holds it to the limits.
// An alias shares its anchor's nodes, but counts as a copy of them.
type builder struct {
	pending []node // the children so far of every open list and map
	depth   int
	values  int // written in the file
	weight  int // the work of decoding so far, aliases expanded
	aliased int
	anchors map[string]anchor
	bad     *fault.Fault
}

type anchor struct {
	value  node
	weight int
}

func (b *builder) fail(line int, problem, remedy string) {
	if b.bad == nil {
		b.bad = &fault.Fault{Line: line, Problem: problem, Remedy: remedy}
	}
}

// open begins a list or a map, and returns the mark that close needs.
func (b *builder) open(line int) int {
	if b.depth++; b.depth > deepest {
		b.bad = tooDeep(line)
	}
	return len(b.pending)
}

func tooDeep(line int) *fault.Fault {
	return &fault.Fault{Line: line, Problem: fmt.Sprintf("lists and maps are nested more than %d deep", deepest), Remedy: "check the brackets and the indentation"}
}

func (b *builder) add(child node) {
	const bytesPerValue = 32
	b.weight += 1 + len(child.text)/bytesPerValue
	if b.values++; b.values > mostValues {
		b.fail(int(child.line), fmt.Sprintf("the file holds more than %d million keys and values", mostValues/1_000_000), "make it smaller")
	}
	if len(b.pending) == cap(b.pending) {
		b.reserve(len(b.pending)) // append would grow a long slice by only a quarter
	}
	b.pending = append(b.pending, child)
}

// reserve makes room for more children, so that a long series is not copied as it grows.
func (b *builder) reserve(more int) {
	if need := len(b.pending) + 1 + max(0, min(more, mostValues-b.values)); need > cap(b.pending) {
		b.pending = append(make([]node, 0, need+need/8), b.pending...)
	}
}

func (b *builder) close(kind Kind, mark, line int) node {
	b.depth--
	if b.bad != nil {
		return node{}
	}
	const longList = 1 << 16
	children, rest := b.pending[mark:], b.pending[:mark]
	if len(children) > max(longList, cap(b.pending)/2) {
		rest = slices.Clone(rest) // the shorter part moves
	} else {
		children = append([]node(nil), children...)
	}
	b.pending = rest
	if kind == Map {
		children = b.merge(children)
	}
	return node{kind: kind, line: int32(line), children: children}
}

// anchored reads a value and remembers it by name.
func (b *builder) anchored(name string, read func() node) node {
	before := b.weight
	value := read()
	if b.anchors == nil {
		b.anchors = map[string]anchor{}
	}
	b.anchors[name] = anchor{value, b.weight - before}
	return value
}

func (b *builder) alias(name string, line int) node {
	target, known := b.anchors[name]
	if !known {
		b.fail(line, "the alias `*"+excerpt(name)+"` has no anchor above it", "mark a value with `&"+excerpt(name)+"` first, or put quotes round text that starts with *")
	}
	b.weight += target.weight
	if b.aliased += target.weight; b.aliased > mostAliased {
		b.fail(line, fmt.Sprintf("aliases stand for more than %d million values", mostAliased/1_000_000), "use fewer aliases of aliases")
	}
	target.value.line = int32(line)
	return target.value
}

// merge replaces each `<<: *base` with the keys of base that the map does not set itself.
func (b *builder) merge(entries []node) []node {
	isMerge := func(key node) bool { return key.text == "<<" && !key.quoted }
	var bases []node
	own := entries[:0]
	for i := 0; i < len(entries); i += 2 {
		switch key, value := entries[i], entries[i+1]; {
		case !isMerge(key):
			own = append(own, key, value)
		case value.kind == List:
			bases = append(bases, value.children...)
		default:
			bases = append(bases, value)
		}
	}
	if bases == nil {
		return own
	}
	setBy := map[string]int{}
	for i := 0; i < len(own); i += 2 {
		setBy[own[i].text] = -1
	}
	for number, base := range bases {
		if base.kind != Map {
			b.fail(int(base.line), "`<<` can merge only maps", "follow it with the alias of a map")
			return nil
		}
		for i := 0; i < len(base.children); i += 2 {
			// A key that one base repeats is kept twice, for decoding to refuse.
			if by, set := setBy[base.children[i].text]; !set || by == number {
				setBy[base.children[i].text] = number
				own = append(own, base.children[i], base.children[i+1])
			}
		}
	}
	return own
}
