package yamldoc

import (
	"fmt"
	"iter"
	"reflect"
)

// A Decoder reads its own file form. It reports faults through the Node.
type Decoder interface{ DecodeYAML(Node) }

// A Node is one value in a document.
type Node struct {
	doc *Doc
	at  *node
}

// Kind returns the shape of the value.
func (n Node) Kind() Kind { return n.at.kind }

// Text returns a scalar as it was written, without its quotes.
func (n Node) Text() string { return n.at.text }

// Line returns the line on which the value starts.
func (n Node) Line() int { return int(n.at.line) }

// IsNumber reports whether the value was meant as a number, though Decode may yet refuse it.
func (n Node) IsNumber() bool { return n.at.kind == Scalar && !n.at.quoted && isDecimal(n.at.text) }

// Decode reads the value into what target points to, and reports whether it had no fault.
// A Decoder may pass itself converted to a type without the method.
func (n Node) Decode(target any) bool {
	before := len(n.doc.problems)
	n.decode(reflect.ValueOf(target).Elem())
	return len(n.doc.problems) == before && !n.doc.swamped()
}

// Fail records that the value could not be read.
func (n Node) Fail(problem, remedy string) {
	n.at.damaged = true
	n.report(n.Line(), "", problem, remedy)
}

// Want records that the value is of the wrong sort, given the right one: "a number or `exact`".
func (n Node) Want(wanted string) {
	switch n.Kind() {
	case Null:
		n.Fail("has no value", "write "+wanted)
	case Scalar:
		text := excerpt(n.Text())
		if n.at.quoted {
			text = `"` + text + `"`
		}
		n.Fail("cannot be `"+text+"`", "write "+wanted)
	case List:
		n.Fail("cannot be a list", "write "+wanted)
	case Map:
		n.Fail("cannot be a map of keys", "write "+wanted)
	}
}

func (n Node) report(line int, absentKey, text, remedy string) {
	if !n.doc.swamped() {
		n.at.reported = true
		n.doc.problems = append(n.doc.problems, problem{n.at, line, absentKey, text, remedy})
	}
}

func (n Node) child(i int) Node { return Node{n.doc, &n.at.children[i]} }

// Get returns the value of a key, if this is a map that has it.
func (n Node) Get(key string) (Node, bool) {
	for i := 0; n.Kind() == Map && i < len(n.at.children); i += 2 {
		if n.at.children[i].text == key {
			return n.child(i + 1), true
		}
	}
	return Node{}, false
}

// Items yields the values of a list, and nothing for another kind.
func (n Node) Items() iter.Seq2[int, Node] {
	return func(yield func(int, Node) bool) {
		for i := 0; n.Kind() == List && i < len(n.at.children) && !n.doc.swamped(); i++ {
			if !yield(i, n.child(i)) {
				return
			}
		}
	}
}

// Entries yields the keys and values of a map in file order, and nothing for
// another kind. A repeated key is a fault.
func (n Node) Entries() iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		lines := map[string]int{}
		for i := 0; n.Kind() == Map && i < len(n.at.children) && !n.doc.swamped(); i += 2 {
			key := n.child(i)
			if first, repeated := lines[key.Text()]; repeated {
				key.failRepeated(first)
				continue
			}
			lines[key.Text()] = key.Line()
			if !yield(key.Text(), n.child(i+1)) {
				return
			}
		}
	}
}

func (n Node) failRepeated(firstLine int) {
	n.Fail(fmt.Sprintf("the key is given twice, first on line %d", firstLine), "remove one, or start a new entry of a list with `- `")
}
