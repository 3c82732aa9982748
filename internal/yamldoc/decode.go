package yamldoc

import (
	"encoding"
	"reflect"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
)

func (n Node) decode(v reflect.Value) {
	if v.Kind() == reflect.Pointer {
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		n.decode(v.Elem())
		return
	}
	switch custom := v.Addr().Interface().(type) {
	case Decoder:
		custom.DecodeYAML(n)
	case encoding.TextUnmarshaler:
		if n.Kind() != Scalar {
			n.Want("text")
		} else if err := custom.UnmarshalText([]byte(n.Text())); err != nil {
			n.Fail(err.Error(), "")
		}
	default:
		n.decodeByKind(v)
	}
}

func (n Node) decodeByKind(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		n.decodeStruct(v)
	case kind == reflect.Slice, kind == reflect.Array:
		n.decodeList(v)
	case kind == reflect.Map:
		n.decodeMap(v)
	case kind == reflect.String:
		n.decodeText(v)
	case kind == reflect.Bool:
		n.decodeBool(v)
	case v.CanFloat():
		n.decodeFloat(v)
	case v.CanInt(), v.CanUint():
		n.decodeWhole(v)
	default:
		panic("yamldoc: cannot decode into " + v.Type().String())
	}
}

func (n Node) decodeStruct(v reflect.Value) {
	s := shapeOf(v.Type())
	if n.Kind() != Map {
		n.wantKeys(s)
		return
	}
	var room [32]int
	lines := append(room[:0], make([]int, len(s.keys))...) // where each key was given
	for i := 0; i < len(n.at.children) && !n.doc.swamped(); i += 2 {
		key, value := n.child(i), n.child(i+1)
		k := slices.Index(s.keys, key.Text())
		switch {
		case k < 0:
			n.failUnknown(key, value, s.keys)
		case lines[k] > 0:
			key.failRepeated(lines[k])
		default:
			lines[k] = max(1, key.Line())
			value.decodeField(v.FieldByIndex(s.fields[k].index), s.fields[k])
		}
	}
	for k, f := range s.fields {
		if lack := (absence{n.at, s.keys[k]}); f.required && lines[k] == 0 && !n.doc.absent[lack] {
			n.doc.absent[lack] = true
			n.report(n.Line(), lack.key, "is missing", "add the key `"+lack.key+"`")
		}
	}
}

// decodeField lets an optional list stand empty, as it does when its entries are commented out.
func (n Node) decodeField(v reflect.Value, f field) {
	if n.Kind() != Null || f.required || v.Kind() != reflect.Slice && v.Kind() != reflect.Map {
		n.decode(v)
	}
}

func (n Node) wantKeys(s *shape) {
	const mostNamed = 3
	n.Want("keys and values, such as {" + strings.Join(s.keys[:min(len(s.keys), mostNamed)], ": …, ") + ": …}")
}

// failUnknown also notes which key was meant, so that its absence is not a second fault.
func (n Node) failUnknown(key, value Node, known []string) {
	text := key.Text()
	remedy := fault.Suggest(text, known)
	meant, suggested := strings.CutPrefix(strings.TrimSuffix(remedy, "`?"), "did you mean `")
	before, _, hasColon := strings.Cut(text, ":")
	switch {
	case hasColon && slices.Contains(known, before):
		meant, suggested, remedy = before, true, "put a space after the colon"
	case key.IsNumber():
		remedy = "if it is part of a number, write that with a decimal point and no commas"
	case strings.Contains(text, "\u00a0"):
		remedy = noBreakRemedy
	case !suggested && value.Kind() == Null && value.Text() == "":
		remedy = "remove it, or if it is part of a text with a comma, put quotes round that text"
	case !suggested:
		remedy = "the keys here are `" + strings.Join(known, "`, `") + "`"
	}
	if suggested {
		if _, given := n.Get(meant); !given {
			n.doc.absent[absence{n.at, meant}] = true
		}
	}
	key.Fail("unknown key", remedy)
}

func (n Node) decodeList(v reflect.Value) {
	length := len(n.at.children)
	switch {
	case n.Kind() != List:
		n.Want("a list, in [square brackets] or with `- ` before each entry")
		return
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), length, length))
	case length != v.Len():
		n.Fail("has the wrong number of entries", "write a list of "+wholeText(int64(v.Len())))
		return
	}
	for i, item := range n.Items() {
		item.decode(v.Index(i))
	}
}

func (n Node) decodeMap(v reflect.Value) {
	if n.Kind() != Map {
		n.Want("names and their values, such as {name: …}")
		return
	}
	v.Set(reflect.MakeMap(v.Type()))
	for name, value := range n.Entries() {
		element := reflect.New(v.Type().Elem()).Elem()
		value.decode(element)
		v.SetMapIndex(reflect.ValueOf(name).Convert(v.Type().Key()), element)
	}
}

func (n Node) decodeText(v reflect.Value) {
	switch {
	case n.Kind() == Scalar:
		v.SetString(strings.Clone(n.Text())) // or one name would keep the whole file in memory
	case n.Kind() == Null && n.Text() != "":
		n.Fail("has no value", "write some text, or put quotes round `"+n.Text()+"` if that is the text")
	default:
		n.Want("a name or a word")
	}
}

func (n Node) decodeBool(v reflect.Value) {
	switch word := strings.ToLower(n.Text()); {
	case n.at.quoted:
		n.Want("true or false, without quotes")
	case word == "true", word == "yes":
		v.SetBool(true)
	case word == "false", word == "no":
		v.SetBool(false)
	default:
		n.Want("true or false")
	}
}
