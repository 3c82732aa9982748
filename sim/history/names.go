package history

import (
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/sheet"
)

// A rank says how surely a column's name marks it for a role. Of two columns the higher wins; a tie is put to the user.
type rank int

const (
	unranked rank = iota
	possible
	likely
	sure
	surest
)

const (
	itemWords sheet.Vocabulary = "item items product products prod part parts article material good model drug series " +
		"artikel produkt produit producto articulo articolo prodotto produto artigo товар артикул 商品 产品 品目 상품"
	itemCodes sheet.Vocabulary = "sku skus stockcode ean upc gtin asin isbn barcode matnr uniqueid"
	nodeWords sheet.Vocabulary = "node store stores shop branch outlet warehouse whse location site plant depot dc retailer center centre facility " +
		"filiale standort lager werk magasin tienda sucursal almacen negozio loja filial winkel магазин склад 门店 店舗 매장"
	codeWords  sheet.Vocabulary = "id code cd no nr num nbr number key ref identifier sku nummer codigo cod codice"
	titleWords sheet.Vocabulary = "name title nom nombre nome bezeichnung"
	groupWords sheet.Vocabulary = "line category family group type class department dept kategorie categoria categorie"
	textWords  sheet.Vocabulary = "description desc descr"
)

// qualifierOf returns what a name has beside one of some words: the `code` of `Product_Code`.
func qualifierOf(name string, heads sheet.Vocabulary) (qualifiers []string) {
	key := strings.Join(slices.DeleteFunc(sheet.Words(name), sheet.Vocabulary("de du del di of").Has), "")
	for head := range strings.FieldsSeq(string(heads)) {
		if rest, ok := strings.CutPrefix(key, head); ok {
			qualifiers = append(qualifiers, rest)
		} else if rest, ok := strings.CutSuffix(key, head); ok {
			qualifiers = append(qualifiers, rest)
		}
	}
	return qualifiers
}

func itemRank(name string) rank {
	key, qualifiers, ofCode := sheet.Key(name), qualifierOf(name, itemWords), qualifierOf(name, itemCodes)
	switch {
	case itemCodes.Has(key), codeWords.HasAny(qualifiers), codeWords.HasAny(ofCode):
		return surest
	case itemWords.Has(key), titleWords.HasAny(qualifiers), titleWords.HasAny(ofCode):
		return sure
	case textWords.HasAny(qualifiers), groupWords.HasAny(qualifiers):
		return likely
	case textWords.Has(key), groupWords.Has(key) && key != "line" && key != "type":
		return possible
	}
	return unranked
}

func nodeRank(name string) rank {
	const vague sheet.Vocabulary = "location site center centre"
	key, qualifiers := sheet.Key(name), qualifierOf(name, nodeWords)
	switch {
	case codeWords.HasAny(qualifiers):
		return surest
	case vague.Has(key):
		return likely
	case nodeWords.Has(key), titleWords.HasAny(qualifiers):
		return sure
	}
	return unranked
}

const (
	countWords sheet.Vocabulary = "quantity quantities qty units demand pcs pieces cnt menge anzahl stuck stuckzahl absatz absatzmenge verkaufsmenge " +
		"bestellmenge nachfrage quantite qte demande cantidad unidades demanda quantita quantidade qtd qtde aantal antal количество 数量 销量 수량"
	salesWords sheet.Vocabulary = "sales sale sold volume orders ordered shipments shipped consumption usage cases verkauf ventes ventas vendas vendite продажи"
	plainWords sheet.Vocabulary = "order daily weekly monthly day week month total net item items product unit number num no of in"
	moneyWords sheet.Vocabulary = "amount amt value revenue turnover umsatz usd eur gbp dollars"
	// otherMeasures are numbers that stand beside demand and are not demand.
	otherMeasures sheet.Vocabulary = "price prices cost costs preis prix precio return returns returned stock inventory hand forecast plan budget target " +
		"discount tax vat margin profit percent pct share rate ratio per lost cancelled min max avg average mean last prior previous lag ly rank " +
		"temperature temp holiday promo promotion flag id code channel rep type weight rating"
)

func quantityRank(name string) rank {
	const vague sheet.Vocabulary = "y count total values"
	words := splitCompounds(sheet.Words(name))
	known := (countWords + " " + salesWords + " " + plainWords).HasAll(words)
	switch {
	case otherMeasures.HasAny(words), slices.Contains(words, "date"), strings.Contains(name, "%"):
		return unranked
	case moneyWords.HasAny(words), vague.Has(sheet.Key(name)):
		return possible
	case known && (countWords.HasAny(words) || slices.Contains(words, "unit") && salesWords.HasAny(words)):
		return sure
	case countWords.HasAny(words), salesWords.HasAny(words):
		return likely
	}
	return unranked
}

// splitCompounds parts words that were run together, as in QUANTITYORDERED.
func splitCompounds(words []string) (split []string) {
	const known = countWords + " " + salesWords + " " + plainWords + " " + moneyWords + " " + otherMeasures
	const shortest, longest = 3, 24
	for _, word := range words {
		for at := shortest; at <= len(word)-shortest && len(word) <= longest && !known.Has(word); at++ {
			if known.Has(word[:at]) && known.Has(word[at:]) {
				split, word = append(split, word[:at]), word[at:]
			}
		}
		split = append(split, word)
	}
	return split
}

// isReference reports whether a name says that its numbers only identify something.
func isReference(name string) bool {
	const references = codeWords + " transaction invoice order customer member receipt ticket zip postcode"
	return references.HasAny(sheet.Words(name))
}

// isOtherMeasure reports whether a name says that its numbers are not a series of demand.
func isOtherMeasure(name string) bool {
	words := sheet.Words(name)
	return otherMeasures.HasAny(words) || moneyWords.HasAny(words)
}

// isRowNumber recognises the index that a data frame writes before its columns.
func isRowNumber(name string) bool {
	const names sheet.Vocabulary = "index idx row rowid rownames no nr sno srno unnamed0"
	return sheet.Key(name) == "" || names.Has(sheet.Key(name))
}

// dateRank also returns the unit that the name speaks of.
func dateRank(name string) (rank, unit) {
	const (
		dateWords sheet.Vocabulary = "date dates datum fecha data datetime timestamp time ds dt дата 日期 日付 날짜"
		demanded  sheet.Vocabulary = "order orders invoice sale sales transaction trans txn purchase demand bestell auftrags rechnungs"
		modifiers sheet.Vocabulary = "calendar fiscal iso no nr num number id index of start starting end ending beginning commencing name"
	)
	words := slices.DeleteFunc(sheet.Words(name), modifiers.Has)
	key := strings.Join(words, "")
	u, isUnit := unitOfName(words)
	switch {
	case key == "time" || key == "data":
		return possible, anyPeriod
	case dateWords.Has(key):
		return surest, anyPeriod
	case demanded.HasAny(qualifierOf(name, "date datum datetime timestamp")):
		return sure, anyPeriod
	case isUnit:
		return likely, u
	case slices.Contains(words, "date"), strings.HasSuffix(key, "datum"), slices.Contains(words, "fecha"):
		return likely, anyPeriod
	}
	return unranked, anyPeriod
}

// unitOfName reads `Week`, `Year-Month` and `YearWeek`, but not `Day of week`.
func unitOfName(words []string) (unit, bool) {
	key := strings.Join(words, "")
	if rest := strings.TrimSuffix(strings.TrimPrefix(key, "year"), "year"); rest != "" {
		key = rest
	}
	if len(key) == 1 && key != "t" {
		return anyPeriod, false // a product may be called D
	}
	return unitOf(key)
}

// isCalendarDetail reports whether a column only repeats something of the date.
func isCalendarDetail(name string) bool {
	const details sheet.Vocabulary = "hour weekday weekdayname dayofweek dow wday weekend"
	r, _ := dateRank(name)
	return r != unranked && weekdayOf(name) < 0 || details.Has(sheet.Key(name))
}

// rolesNamed counts which of date, quantity, item and node some cell of a row names.
func rolesNamed(row sheet.Row) int {
	const mostLookedAt = 200
	var named [4]bool
	for _, cell := range row.Cells[:min(len(row.Cells), mostLookedAt)] {
		if cell.Text == "" || cell.Kind != sheet.Text {
			continue
		}
		date, _ := dateRank(cell.Text)
		for role, r := range [...]rank{date, quantityRank(cell.Text), itemRank(cell.Text), nodeRank(cell.Text)} {
			named[role] = named[role] || r != unranked
		}
	}
	return len(slices.DeleteFunc(named[:], func(is bool) bool { return !is }))
}
