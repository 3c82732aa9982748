package experiments

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/sim/demand"
)

// A change is a Change, or one level of a Factor, that has been understood.
type change struct {
	target    Target
	parameter *parameter
	scales    bool

	numeric bool
	amount  Range         // if numeric
	value   reflect.Value // otherwise, and then of the parameter's type

	key, valueKey string     // where the design has it and its value
	stream        demand.Key // names the stream that a range is drawn from
}

func (c *change) verb() string {
	if c.scales {
		return "scale"
	}
	return "set"
}

func (c *change) isRandom() bool {
	return c.numeric && c.amount.Low != c.amount.High && !c.parameter.inNetwork()
}

// readTarget returns a change that still lacks its value, or nil after adding faults.
func readTarget(t Target, key string, faults *fault.List) *change {
	if (t.Set == "") == (t.Scale == "") {
		faults.Add(key, "it needs one of `set` and `scale`", "name the parameter with one of them, as in `set: lanes.lead_time`")
		return nil
	}
	c := &change{target: t, scales: t.Scale != "", key: key}
	p, err := findParameter(t.Set + t.Scale)
	if err != nil {
		addAt(faults, key+"."+c.verb(), err)
		return nil
	}
	c.parameter = p
	for _, chooser := range newSearch(p, t).choosers {
		if !slices.Contains(p.choosers, chooser.key) {
			faults.Add(key+"."+chooser.key, fmt.Sprintf("`%s` cannot be chosen by `%s`", p, chooser.key), chooserRemedy(p))
			c = nil
		} else if len(chooser.names) == 0 {
			faults.Add(key+"."+chooser.key, "an empty list chooses nothing", "fill it, or leave it out to choose all")
			c = nil
		}
	}
	return c
}

func chooserRemedy(p *parameter) string {
	switch {
	case p.keys[0] == "ordering":
		return "for the lanes that leave some nodes, write `nodes." + p.String() + "`"
	case len(p.choosers) == 0:
		return "remove the list"
	}
	return "choose by `" + strings.Join(p.choosers, "` or `") + "`"
}

func addAt(faults *fault.List, key string, err error) {
	for _, f := range fault.In(err) {
		if f.Key != "" {
			f.Problem = f.Key + ": " + f.Problem
		}
		faults.Add(key, f.Problem, f.Remedy)
	}
}

// with returns the change with its value, or nil after adding faults.
func (c change) with(v Value, key string, faults *fault.List) *change {
	c.valueKey = key
	c.amount, c.numeric = v.Range()
	if err := c.readValue(v); err != nil {
		addAt(faults, key, err)
		return nil
	}
	return &c
}

func (c *change) readValue(v Value) error {
	p := c.parameter
	number := numberKindOf(p.kind)
	wrong := func(problem, remedy string) error {
		return fault.Fault{Problem: fmt.Sprintf("`%s` %s", v, problem), Remedy: remedy}
	}
	switch {
	case c.numeric && c.amount.Low > c.amount.High:
		return wrong("runs backwards", "write the lower end first")
	case !c.numeric && (c.scales || p.key() == cvKey):
		return wrong("is not a number", "write a number such as 1.2, or a range such as 0.8..1.2")
	case c.scales && c.amount.Low < 0:
		return wrong("is negative", "scale by 0 or more")
	case c.numeric && p.inNetwork() && c.amount.Low != c.amount.High && (c.scales || number == wholeNumber):
		return wrong("is a range", fmt.Sprintf("%s `%s` by one number", c.verb(), p))
	case c.scales:
		return nil
	case c.numeric && number == wholeNumber && !c.amount.isWhole():
		return wrong(fmt.Sprintf("does not suit `%s`", p), "write a whole number")
	case c.numeric && number != notNumber:
		return nil
	}
	c.numeric = false
	value := reflect.New(p.kind)
	if c.value = value.Elem(); p.kind.Kind() == reflect.String {
		c.value.SetString(string(v)) // a name may hold what YAML would take for punctuation
		return nil
	}
	_, err := yamldoc.Parse("", []byte(v), value.Interface())
	return err
}

// readChanges names a change's stream after its target, so that variants which draw the same parameter share their luck.
func readChanges(changes []Change, key string, faults *fault.List, stream string) (read []*change) {
	for i, given := range changes {
		key := fmt.Sprintf("%s[%d]", key, i)
		c := readTarget(given.Target, key, faults)
		if c == nil {
			continue
		}
		value, valueKey, other := given.To, "to", given.By
		if c.scales {
			value, valueKey, other = given.By, "by", given.To
		}
		if value == "" || other != "" {
			faults.Add(key, fmt.Sprintf("`%s` goes with `%s`", c.verb(), valueKey), "write {set: …, to: …} or {scale: …, by: …}")
			continue
		}
		if c = c.with(value, key+"."+valueKey, faults); c != nil {
			c.stream = demand.KeyOf(slices.Concat([]string{stream, c.verb(), c.parameter.String()}, given.Nodes, given.Roles, given.From, given.Items, given.Vehicles)...)
			read = append(read, c)
		}
	}
	return read
}

// applyToNetwork changes the ranges and counts that cases are drawn from.
func (c *change) applyToNetwork(n *Network) fault.List {
	s := newSearch(c.parameter, c.target)
	s.visit = func(_, field reflect.Value, at place) {
		if count, ok := field.Addr().Interface().(**int); ok && c.numeric {
			*count = new(Group{Count: *count}.size())
			field = field.Elem()
		}
		r, isRange := field.Addr().Interface().(*Range)
		switch {
		case !c.numeric:
			field.Set(deepCopy(c.value))
		case isRange && !c.scales:
			*r = c.amount
		case field.IsZero() && c.scales, !isRange && !field.CanInt():
			return
		case isRange:
			*r = Range{r.Low * c.amount.Low, r.High * c.amount.Low}
		case c.scales:
			field.SetInt(int64(scaleWhole(int(field.Int()), c.amount.Low)))
		default:
			field.SetInt(int64(c.amount.Low))
		}
		s.count(at)
	}
	s.walk(reflect.ValueOf(n), 0, place{})
	return s.misses(c)
}

// deepCopy returns a value that shares no memory with v.
func deepCopy(v reflect.Value) reflect.Value {
	out := reflect.New(v.Type()).Elem()
	out.Set(v)
	unshare(out)
	return out
}

func unshare(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			v.Set(deepCopy(v.Elem()).Addr())
		}
	case reflect.Slice:
		if v.IsNil() {
			return
		}
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := 0; i < v.Len() && v.Type().Elem().Kind() != reflect.Float64; i++ {
			unshare(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			unshare(v.Field(i))
		}
	}
}

func clone[T any](p *T) *T { return deepCopy(reflect.ValueOf(p)).Interface().(*T) }
