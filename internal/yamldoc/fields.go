package yamldoc

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A field is one key of a struct.
type field struct {
	index     []int
	required  bool
	omitEmpty bool
}

// A shape is the keys of a struct, in order, each with its field.
type shape struct {
	keys   []string
	fields []field
}

var shapes sync.Map // reflect.Type to *shape

func shapeOf(t reflect.Type) *shape {
	if known, ok := shapes.Load(t); ok {
		return known.(*shape)
	}
	s := &shape{}
	s.addFields(t, nil)
	shapes.Store(t, s)
	return s
}

func (s *shape) addFields(t reflect.Type, within []int) {
	for f := range t.Fields() {
		tag := strings.Split(f.Tag.Get("yaml"), ",")
		key, options := tag[0], tag[1:]
		index := slices.Concat(within, f.Index)
		switch {
		case slices.Contains(options, "inline"):
			s.addFields(f.Type, index)
		case key != "" && key != "-" && f.IsExported():
			omitEmpty := slices.Contains(options, "omitempty")
			s.keys = append(s.keys, key)
			s.fields = append(s.fields, field{index, !omitEmpty && !slices.Contains(options, "optional"), omitEmpty})
		}
	}
}
