// Package yamldoc reads YAML and JSON strictly into Go values, and writes readable YAML.
//
// Struct fields are matched by their `yaml` tags. A key is required unless its
// tag says omitempty (not written when zero) or optional (always written); a
// key that is left out keeps the field's prior value. The tag ",inline" lifts a
// struct's keys into its parent. A type with a file form of its own implements
// Decoder and Encoder, or encoding.TextUnmarshaler and encoding.TextMarshaler.
//
// A scalar is read by the type that is wanted, not by its looks, so the names
// 007 and no stay text, and 1.7 is refused for a whole number.
package yamldoc

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

// The limits of a document.
const (
	MaxSize     = 128 * textfile.MB
	mostValues  = 12_000_000
	mostAliased = 5_000_000 // values that aliases stand for
	deepest     = 64
	mostFaults  = 1000 // past this, the rest of the document is not read
)

// A Doc is a parsed file, which knows the line of each key. It is for one goroutine at a time.
type Doc struct {
	name     string
	root     node
	problems []problem
	absent   map[absence]bool
	keys     map[*node]map[string]int // where each key stands in the maps searched so far
}

// A problem is a fault of decoding. Its key path is worked out only when it is reported.
type problem struct {
	at           *node
	line         int
	key          string // beneath at, if the key is absent
	text, remedy string
}

// An absence is a key that a map lacks, and that has been reported as missing or misspelt.
type absence struct {
	from *node
	key  string
}

// Load is Parse for a file on disk.
func Load(path string, target any) (*Doc, error) {
	data, err := textfile.ReadRaw(path, MaxSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, target)
}

// Parse decodes a document into what target points to, and returns every fault.
// If the Doc is not nil, all that had no fault was decoded, and Report can add
// the caller's own faults to the same list.
func Parse(name string, data []byte, target any) (*Doc, error) {
	if len(data) > MaxSize {
		return nil, textfile.TooLarge(name, MaxSize)
	}
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	root, bad := parseTree(string(text))
	if bad != nil {
		bad.File = name
		return nil, *bad
	}
	d := &Doc{name: name, root: root, absent: map[absence]bool{}, keys: map[*node]map[string]int{}}
	d.Root().Decode(target)
	if d.swamped() {
		return nil, d.Report(nil)
	}
	return d, d.Report(nil)
}

func (d *Doc) swamped() bool { return len(d.problems) >= mostFaults }

// Root returns the top of the document.
func (d *Doc) Root() Node { return Node{d, &d.root} }

// Locate gives the file and line to faults that have only a Key. A key that
// is not in the file gets the line of the nearest enclosing one that is.
func (d *Doc) Locate(faults fault.List) fault.List {
	located := slices.Clone(faults)
	for i := range located {
		if f := &located[i]; f.File == "" {
			f.File = d.name
			if f.Line == 0 && f.Key != "" && i < mostFaults {
				f.Line, _ = d.find(f.Key)
			}
		}
	}
	return located
}

// Report returns the faults of decoding together with the caller's own, located
// and in file order, or nil if there are none. It drops those that merely follow
// from a value that could not be decoded.
func (d *Doc) Report(more fault.List) error {
	all := d.decodingFaults()
	var fresh fault.List
	for i, f := range more {
		if i < mostFaults && f.File == "" {
			if _, damaged := d.find(f.Key); damaged {
				continue
			}
		}
		fresh = append(fresh, f)
	}
	all = append(all, d.Locate(fresh)...)
	// Lines go from 1; a fault with none, or in another file, comes last.
	rank := func(f fault.Fault) uint {
		if f.File != d.name {
			return ^uint(0)
		}
		return uint(f.Line - 1)
	}
	slices.SortStableFunc(all, func(a, b fault.Fault) int { return cmp.Compare(rank(a), rank(b)) })
	return all.Err()
}

// Damaged reports whether any key with one of these names, at any depth, was
// missing, misspelt or unreadable, or is a list with an unreadable entry.
func (d *Doc) Damaged(names ...string) bool {
	for lack := range d.absent {
		if slices.Contains(names, lack.key) {
			return true
		}
	}
	for _, f := range d.decodingFaults() {
		last, _, _ := strings.Cut(f.Key[strings.LastIndexByte(f.Key, '.')+1:], "[")
		if f.Key == "" || slices.Contains(names, last) {
			return true
		}
	}
	return false
}

// find follows a key path as far as the file goes.
func (d *Doc) find(path string) (line int, damaged bool) {
	at := &d.root
	line = int(at.line)
	for path != "" && !at.damaged {
		path = strings.TrimPrefix(path, ".")
		label, child, rest := d.step(at, path)
		if child == nil {
			end := strings.IndexAny(path+".", ".[")
			return line, d.absent[absence{at, path[:end]}]
		}
		at, line, path = child, int(label.line), rest
	}
	return line, at.damaged
}

// step takes the first element of a path. The label is the child's key, or in a list the child itself.
func (d *Doc) step(n *node, path string) (label, child *node, rest string) {
	if n.kind == List {
		digits, rest, _ := strings.Cut(strings.TrimPrefix(path, "["), "]")
		if i, err := strconv.Atoi(digits); err == nil && i >= 0 && i < len(n.children) {
			return &n.children[i], &n.children[i], rest
		}
		return nil, nil, path
	}
	// A user's name may hold dots and brackets, so the longest key that fits is the one.
	keys := d.keysOf(n)
	for end := len(path); end > 0; end = strings.LastIndexAny(path[:end], ".[") {
		if i, ok := keys[path[:end]]; ok {
			return &n.children[i], &n.children[i+1], path[end:]
		}
	}
	return nil, nil, path
}

func (d *Doc) keysOf(n *node) map[string]int {
	if d.keys[n] == nil {
		keys := make(map[string]int, len(n.children)/2)
		for i := len(n.children) - 2; i >= 0; i -= 2 { // of a repeated key, the first was decoded
			keys[n.children[i].text] = i
		}
		d.keys[n] = keys
	}
	return d.keys[n]
}

func (d *Doc) decodingFaults() fault.List {
	if len(d.problems) == 0 {
		return nil
	}
	paths := make(map[*node]string, len(d.problems))
	d.root.collectPaths(nil, paths)
	var faults fault.List
	told := map[problem]bool{} // an alias repeats the faults of its anchor
	for _, p := range d.problems {
		if told[p] {
			continue
		}
		told[p] = true
		key := paths[p.at]
		if p.key != "" {
			key = string(appendKey([]byte(key), p.key))
		}
		faults = append(faults, fault.Fault{File: d.name, Line: p.line, Key: key, Problem: p.text, Remedy: p.remedy})
	}
	return faults
}

func (n *node) collectPaths(path []byte, paths map[*node]string) {
	if _, known := paths[n]; n.reported && !known {
		paths[n] = string(path)
	}
	for i := range n.children {
		switch child := &n.children[i]; {
		case !child.reported && child.children == nil:
		case n.kind == List:
			child.collectPaths(append(strconv.AppendInt(append(path, '['), int64(i), 10), ']'), paths)
		default:
			child.collectPaths(appendKey(path, n.children[i&^1].text), paths)
		}
	}
}

func appendKey(path []byte, key string) []byte {
	if len(path) > 0 {
		path = append(path, '.')
	}
	return append(path, excerpt(key)...)
}

// excerpt makes a user's text fit on one line of a message.
func excerpt(text string) string {
	const longest = 80
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return textfile.Printable(text)
}
