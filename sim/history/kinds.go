package history

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/sheet"
)

// A filter keeps the rows that have one of some values in a column.
type filter struct {
	*column
	values []string
}

// takeFilters reads the option Where. A column that it names may still be the item or the node.
func (l *layout) takeFilters(conditions []string) error {
	for _, condition := range conditions {
		name, value, ok := strings.Cut(condition, "=")
		if !ok {
			return fault.Fault{Problem: "`--where` cannot be " + sheet.Quote(condition), Remedy: "write a column and a value, such as `--where Type=Sale`"}
		}
		c, problem := l.columnCalled(name)
		if c == nil {
			return l.fault("`--where`: "+problem, fault.Suggest(name, titles(l.columns)))
		}
		at := slices.IndexFunc(l.filters, func(f filter) bool { return f.column == c })
		if at < 0 {
			at, l.filters = len(l.filters), append(l.filters, filter{column: c})
		}
		l.filters[at].values = append(l.filters[at].values, sheet.Clean(value))
	}
	return nil
}

func (l *layout) passesFilters(row sheet.Row) bool {
	for _, f := range l.filters {
		if !slices.ContainsFunc(f.values, func(value string) bool { return strings.EqualFold(value, row.At(f.index).Text) }) {
			return false
		}
	}
	return true
}

// A kindColumn is an unused column with few values, which may say what each row is: a sale, a forecast, a count of stock.
type kindColumn struct {
	*column
	values []string
}

const mostKinds = 12

func (l *layout) kindColumns() (kinds []kindColumn) {
	const mostWatched = 30
	for _, c := range l.free(isLabel) {
		if !c.dated() && len(kinds) < mostWatched && !slices.ContainsFunc(l.filters, func(f filter) bool { return f.column == c }) {
			kinds = append(kinds, kindColumn{column: c})
		}
	}
	return kinds
}

func (k *kindColumn) see(row sheet.Row) {
	if text := row.At(k.index).Text; len(k.values) <= mostKinds && text != "" && !slices.Contains(k.values, text) {
		k.values = append(k.values, text)
	}
}

// check refuses to add up unasked what the column shows to be different things.
func (k kindColumn) check(l *layout) error {
	const (
		notSales sheet.Vocabulary = "return returns returned refund refunded cancelled canceled void forecast plan budget target stock inventory " +
			"price revenue purchase purchases receipt receipts transfer adjustment"
		qualifiers                  = notSales + " on hand closing opening level sales demand qty units unit"
		unitNames  sheet.Vocabulary = "uom unit unitofmeasure einheit mengeneinheit"
		kindNames  sheet.Vocabulary = "type kind status measure metric variable scenario version figure movement"
	)
	if len(k.values) < 2 || len(k.values) > mostKinds {
		return nil
	}
	isOther := func(value string) bool {
		words := sheet.Words(value)
		return notSales.HasAny(words) && qualifiers.HasAll(words)
	}
	isSales := func(value string) bool { return quantityRank(value) >= likely }
	tellsKinds := slices.ContainsFunc(k.values, isOther) && (kindNames.HasAny(sheet.Words(k.name)) || slices.ContainsFunc(k.values, isSales))
	if !tellsKinds && !unitNames.Has(sheet.Key(k.name)) {
		return nil
	}
	likeliest := k.values[max(0, slices.IndexFunc(k.values, func(value string) bool { return !isOther(value) }))]
	return l.fault(fmt.Sprintf("the column %s shows that the rows are of different kinds: %s", sheet.Quote(k.title()), sheet.QuoteAll(k.values)),
		fmt.Sprintf("keep some with `--where %q`, or add them all up with %s", k.title()+"="+likeliest, ignoreFlag(k.column)))
}

func ignoreFlag(c *column) string {
	return strings.Replace(flagFor("ignore", c), "-column", "-columns", 1)
}
