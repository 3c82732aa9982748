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

// see takes in a row's kind, unless the row is a return that its sign already marks.
func (k *kindColumn) see(row sheet.Row, l *layout) {
	text := row.At(k.index).Text
	if len(k.values) > mostKinds || text == "" || slices.Contains(k.values, text) {
		return
	}
	if reading, ok := l.values[0].cell(row).Number(); !ok || reading.Value() > 0 || l.shape != layoutLong || !returnWords.HasAny(sheet.Words(text)) {
		k.values = append(k.values, text)
	}
}

const (
	returnWords sheet.Vocabulary = "return returns returned refund refunded credit gutschrift retoure"
	undoneWords                  = returnWords + " cancelled canceled void"
)

// isOtherKind recognises the name of something that is not a sale.
func isOtherKind(value string) bool {
	const (
		notSales   = undoneWords + " forecast plan budget target stock inventory price revenue purchase purchases receipt receipts transfer adjustment"
		qualifiers = notSales + " on hand closing opening level sales demand qty units unit memo note"
	)
	words := sheet.Words(value)
	return notSales.HasAny(words) && qualifiers.HasAll(words) && sheet.Key(value) != "credit" // alone, a way to pay
}

// check refuses to add up unasked what the column shows to be different things.
// An order that was later cancelled or returned was still demand, so a status gets only a warning.
func (k kindColumn) check(l *layout) error {
	const (
		unitNames sheet.Vocabulary = "uom unit unitofmeasure einheit mengeneinheit"
		kindNames sheet.Vocabulary = "type kind status measure metric variable scenario version figure movement belegart"
		// A type of these says nothing of the row: a payment may be a transfer, and a product may be budget.
		otherThings = itemWords + " " + nodeWords + " payment pay tender customer client"
	)
	if len(k.values) < 2 || len(k.values) > mostKinds {
		return nil
	}
	name := sheet.Words(k.name)
	others := slices.DeleteFunc(slices.Clone(k.values), func(value string) bool { return !isOtherKind(value) })
	isSales := func(value string) bool { return quantityRank(value) >= likely }
	isPayment := func(value string) bool { return sheet.Vocabulary("cash card").HasAny(sheet.Words(value)) }
	namesKinds := kindNames.HasAny(name) && (!otherThings.HasAny(name) || slices.Contains(name, "status")) && !slices.ContainsFunc(k.values, isPayment)
	if tellsKinds := len(others) > 0 && (namesKinds || slices.ContainsFunc(k.values, isSales)); !tellsKinds && !unitNames.Has(sheet.Key(k.name)) {
		return nil
	}
	likeliest := k.values[max(0, slices.IndexFunc(k.values, func(value string) bool { return !isOtherKind(value) }))]
	where := fmt.Sprintf("`--where %q`", k.title()+"="+likeliest)
	if slices.Contains(name, "status") && !slices.ContainsFunc(others, func(value string) bool { return !undoneWords.HasAny(sheet.Words(value)) }) {
		l.warnings = append(l.warnings, fmt.Sprintf("rows of every %s count as demand, including %s; %s keeps only some", sheet.Quote(k.title()), sheet.QuoteAll(others), where))
		return nil
	}
	return l.fault(fmt.Sprintf("the column %s shows that the rows are of different kinds: %s", sheet.Quote(k.title()), sheet.QuoteAll(k.values)),
		"keep some with "+where+", or add them all up with "+ignoreFlag(k.column))
}

func ignoreFlag(c *column) string {
	return strings.Replace(flagFor("ignore", c), "-column", "-columns", 1)
}
