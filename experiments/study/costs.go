package study

import (
	"fmt"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/sim/records"
)

// An Element is one of the five kinds of cost, or their total.
type Element int

// The elements, in the order in which they are shown.
const (
	Production Element = iota
	Inventory
	Transport
	Ordering
	Shortage
	Total
)

const elementCount = Total + 1

// String returns the element's key in JSON, such as "inventory".
func (e Element) String() string {
	return [...]string{"production", "inventory", "transport", "ordering", "shortage", "total"}[e]
}

// MarshalText writes the element by name.
func (e Element) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

// UnmarshalText reads what MarshalText wrote.
func (e *Element) UnmarshalText(name []byte) error {
	for *e = range elementCount {
		if e.String() == string(name) {
			return nil
		}
	}
	return fmt.Errorf("%q is no element of cost", name)
}

// Of returns this element of some costs.
func (e Element) Of(c records.Costs) float64 { return ByElement[float64](c).Get(e) }

// ByElement holds something for each element of cost.
type ByElement[T any] struct {
	Production T `json:"production"`
	Inventory  T `json:"inventory"`
	Transport  T `json:"transport"`
	Ordering   T `json:"ordering"`
	Shortage   T `json:"shortage"`
	Total      T `json:"total"`
}

// Get returns what is held for one element.
func (b ByElement[T]) Get(e Element) T {
	return [...]T{b.Production, b.Inventory, b.Transport, b.Ordering, b.Shortage, b.Total}[e]
}

func byElement[T any](get func(Element) T) ByElement[T] {
	return ByElement[T]{get(Production), get(Inventory), get(Transport), get(Ordering), get(Shortage), get(Total)}
}

func costsBy(get func(Element) float64) records.Costs { return records.Costs(byElement(get)) }

func elementsOf(c *records.Costs) [elementCount]float64 {
	return [...]float64{c.Production, c.Inventory, c.Transport, c.Ordering, c.Shortage, c.Total}
}

type costSamples [elementCount]stats.Sample

func (s *costSamples) add(c *records.Costs) {
	for e, value := range elementsOf(c) {
		s[e].Add(value)
	}
}

func (s *costSamples) means() records.Costs {
	return costsBy(func(e Element) float64 { return s[e].Mean() })
}
