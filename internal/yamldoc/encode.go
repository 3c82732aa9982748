package yamldoc

import (
	"cmp"
	"encoding"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
)

// An Encoder has a file form of its own: it returns the value to write in its place.
type Encoder interface{ EncodeYAML() any }

// Entries is written as a map whose keys keep their order.
type Entries []Entry

// An Entry is a key and its value.
type Entry struct {
	Key   string
	Value any
}

// Marshal returns a value as YAML that Parse reads back exactly. Whatever fits
// on a line is written on one. A number that is not finite is an error.
func Marshal(value any) ([]byte, error) {
	var e encoder
	root := e.encode(reflect.ValueOf(value))
	if e.err != nil {
		return nil, e.err
	}
	return layOut(&root), nil
}

// An encoder builds a tree in which each scalar's text is as it will be written.
type encoder struct{ err error }

func literal(text string) node { return node{kind: Scalar, text: text} }

func (e *encoder) encode(v reflect.Value) node {
	if kind := v.Kind(); kind == reflect.Pointer || kind == reflect.Interface {
		return e.encode(v.Elem())
	}
	if !v.IsValid() {
		return literal("null")
	}
	if v.Type().PkgPath() == "" {
		return e.encodeByKind(v) // a predeclared or unnamed type has no methods
	}
	if !v.CanAddr() {
		addressable := reflect.New(v.Type()).Elem()
		addressable.Set(v)
		v = addressable
	}
	switch custom := v.Addr().Interface().(type) {
	case *Entries:
		n := node{kind: Map}
		for _, entry := range *custom {
			n.children = append(n.children, literal(quoteIfNeeded(entry.Key)), e.encode(reflect.ValueOf(entry.Value)))
		}
		return n
	case Encoder:
		return e.encode(reflect.ValueOf(custom.EncodeYAML()))
	case encoding.TextMarshaler:
		text, err := custom.MarshalText()
		e.err = cmp.Or(e.err, err)
		return literal(quoteIfNeeded(string(text)))
	}
	return e.encodeByKind(v)
}

func (e *encoder) encodeByKind(v reflect.Value) node {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		return e.encodeStruct(v)
	case kind == reflect.Map:
		return e.encodeMap(v)
	case kind == reflect.Slice, kind == reflect.Array:
		n := node{kind: List, children: make([]node, v.Len())}
		for i := range n.children {
			n.children[i] = e.encode(v.Index(i))
		}
		return n
	case kind == reflect.String:
		return literal(quoteIfNeeded(v.String()))
	case kind == reflect.Bool:
		return literal(strconv.FormatBool(v.Bool()))
	case v.CanInt():
		return literal(wholeText(v.Int()))
	case v.CanUint():
		return literal(strconv.FormatUint(v.Uint(), 10))
	case v.CanFloat() && !math.IsNaN(v.Float()) && !math.IsInf(v.Float(), 0):
		return literal(floatText(v.Float()))
	}
	e.err = cmp.Or(e.err, fmt.Errorf("a file cannot hold the %s %v", v.Type(), v))
	return node{}
}

func (e *encoder) encodeStruct(v reflect.Value) node {
	n, s := node{kind: Map}, shapeOf(v.Type())
	for k, f := range s.fields {
		value := v.FieldByIndex(f.index)
		empty := value.IsZero() || (value.Kind() == reflect.Slice || value.Kind() == reflect.Map) && value.Len() == 0
		if !f.omitEmpty || !empty {
			n.children = append(n.children, literal(s.keys[k]), e.encode(value))
		}
	}
	return n
}

func (e *encoder) encodeMap(v reflect.Value) node {
	keys := v.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int { return cmp.Compare(a.String(), b.String()) })
	n := node{kind: Map}
	for _, key := range keys {
		n.children = append(n.children, e.encode(key), e.encode(v.MapIndex(key)))
	}
	return n
}
