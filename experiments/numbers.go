package experiments

import (
	"reflect"

	"github.com/scsim/scsim/sim/scenario"
)

// A numberKind says which plain number, if any, a field can be set to.
type numberKind int

const (
	notNumber numberKind = iota
	realNumber
	wholeNumber
)

func numberKindOf(t reflect.Type) numberKind {
	switch reflect.Zero(t).Interface().(type) {
	case float64, *float64, Range, scenario.Amounts, scenario.Price, *scenario.Price, scenario.PeriodCost, scenario.Level, scenario.Batch:
		return realNumber
	case int, *int, scenario.Phase, *scenario.LeadTime:
		return wholeNumber
	}
	return notNumber
}

// numbers are the addresses of what one field holds.
type numbers struct {
	reals  []*float64
	wholes []*int
}

func realAt(x *float64) numbers { return numbers{reals: []*float64{x}} }
func wholeAt(x *int) numbers    { return numbers{wholes: []*int{x}} }

func addresses[T any](list []T) []*T {
	all := make([]*T, len(list))
	for i := range list {
		all[i] = &list[i]
	}
	return all
}

// plainNumbers puts a field into the form that a plain number gives it, and returns where the number goes.
func (e *editor) plainNumbers(field reflect.Value) numbers {
	switch f := field.Addr().Interface().(type) {
	case **float64:
		assign(e, f, new(float64))
	case **scenario.Price:
		assign(e, f, new(scenario.Price))
	case **scenario.LeadTime:
		assign(e, f, scenario.FixedLeadTime(0))
	case *scenario.PeriodCost:
		assign(e, f, scenario.PeriodCost{})
	case *scenario.Level:
		assign(e, f, scenario.FixedLevel(0))
	case *scenario.Batch:
		assign(e, f, scenario.Batch{})
	case *scenario.Phase:
		return wholeAt((*int)(f))
	}
	return e.numbersIn(field, "")
}

// defaults are the values of keys that a scenario may leave out and that can still be scaled.
var defaults = map[string]float64{"load": 1, "safety_factor": 3, "stock_weight": 1, "supply_line_weight": 1, "recovery": 1}

// numbersIn returns the numbers that a field holds. A rule, such as a level of cover, holds none.
func (e *editor) numbersIn(field reflect.Value, key string) (n numbers) {
	switch f := field.Addr().Interface().(type) {
	case *float64:
		return realAt(f)
	case *int:
		return wholeAt(f)
	case *[]float64:
		n.reals = addresses(*f)
	case **float64:
		if value, ok := defaults[key]; ok && *f == nil {
			assign(e, f, &value)
		}
		if *f != nil {
			return realAt(*f)
		}
	case *scenario.Amounts:
		for i := range *f {
			n.reals = append(n.reals, &(*f)[i].Value)
		}
	case **scenario.Price:
		if *f != nil {
			n = e.numbersIn(reflect.ValueOf(&(*f).ByName).Elem(), key)
			n.reals = append(n.reals, &(*f).Flat)
		}
	case *scenario.PeriodCost:
		n.reals = append(addresses(f.ByPeriod), &f.Flat)
	case *scenario.Level:
		if f.Rule == scenario.Fixed {
			return realAt(&f.Value)
		}
	case *scenario.Batch:
		return realAt(&f.Size)
	case **scenario.LeadTime:
		if *f == nil {
			assign(e, f, scenario.FixedLeadTime(1))
		}
		n.wholes = append(addresses((*f).Values), &(*f).Periods)
	case **scenario.Demand:
		n.reals = quantitiesOf(*f)
	}
	return n
}

// quantitiesOf returns every number of a demand that is in units of its item.
func quantitiesOf(d *scenario.Demand) []*float64 {
	if d == nil {
		return nil
	}
	all := append(addresses(d.Values), &d.Trend)
	for _, x := range []*float64{d.Mean, d.SD, d.Min, d.Max} {
		if x != nil {
			all = append(all, x)
		}
	}
	for i := range d.Steps {
		all = append(all, &d.Steps[i].Add)
	}
	return all
}
