package history

import (
	"slices"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// An Index finds the series of a history by name.
type Index struct {
	series []Series
	places map[seriesKey]int
}

// NewIndex indexes a history.
func NewIndex(h *History) *Index {
	x := &Index{series: h.Series, places: make(map[seriesKey]int, len(h.Series))}
	for i, series := range h.Series {
		x.places[seriesKey{series.Node, series.Item}] = i
	}
	return x
}

// Find returns the place of a series in History.Series. A name for which the file has no column is ignored.
func (x *Index) Find(node, item string) (int, error) {
	key := x.keyOf(node, item)
	if place, found := x.places[key]; found {
		return place, nil
	}
	var nodes, items []string
	for _, series := range x.series {
		if nodes = append(nodes, series.Node); series.Node == key.node {
			items = append(items, series.Item)
		}
	}
	if items == nil {
		return 0, fault.Fault{Problem: "no node " + sheet.Quote(node), Remedy: fault.Suggest(node, slices.Compact(nodes))}
	}
	problem := "no item " + sheet.Quote(item)
	if key.node != "" {
		problem += " at " + sheet.Quote(node)
	}
	return 0, fault.Fault{Problem: problem, Remedy: fault.Suggest(item, items)}
}

// FindEither is Find, but where a file gives its series one name only, that may be
// the node's or the item's: a column for each store does not say that they are stores.
func (x *Index) FindEither(node, item string) (int, error) {
	_, found := x.places[x.keyOf(node, item)]
	if swapped := x.keyOf(item, node); !found && (swapped.node == "" || swapped.item == "") {
		if place, found := x.places[swapped]; found {
			return place, nil
		}
	}
	return x.Find(node, item)
}

func (x *Index) keyOf(node, item string) (key seriesKey) {
	if x.series[0].Node != "" {
		key.node = sheet.Clean(node)
	}
	if x.series[0].Item != "" {
		key.item = sheet.Clean(item)
	}
	return key
}
