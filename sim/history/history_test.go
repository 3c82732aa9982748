package history

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/testenv"
)

// Every expected value in these tests is worked out by hand from its fixture.

// sketch writes a history on one line: its calendar, and then each series.
func sketch(h *History) string {
	text := h.Period
	if h.Dates != nil {
		text += " " + h.Dates[0]
	}
	for _, s := range h.Series {
		text += fmt.Sprintf("; %s %v", seriesKey{s.Node, s.Item}, s.Values)
	}
	return strings.ReplaceAll(text, "  ", " ")
}

// A fixture writes a line end as ¶.
func parse(fixture string, options Options) (*History, error) {
	return Parse("sales.csv", []byte(strings.ReplaceAll(fixture, "¶", "\n")), options)
}

type readCase struct {
	name, file string
	options    Options
	want       string
	warning    string
}

func checkReads(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		h, err := parse(c.file, c.options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		if got := sketch(h); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
		if warnings := strings.Join(h.Warnings, "\n"); !strings.Contains(warnings, c.warning) {
			t.Errorf("%s: the warnings lack %q:\n%s", c.name, c.warning, warnings)
		}
	}
}

func TestEveryShapeOfOneTableReadsAlike(t *testing.T) {
	const want = "month 2023-12; 007 [1200 0 3.5]; tea [4 5 6]"
	var cases []readCase
	for name, file := range map[string]string{
		"long":              "date,item,qty¶2023-12,007,1200¶2023-12,tea,4¶2024-01,tea,5¶2024-02,tea,6¶2024-02,007,3.5",
		"invoice lines":     "Invoice,SKU,Order Date,Ship Date,Units,Price¶9,tea,2024-02-01,2024-02-09,2,1¶1,007,2023-12-01,2024-01-03,1200,1¶2,tea,2023-12-01,2023-12-02,4,1¶3,tea,2024-01-01,2024-01-02,5,1¶4,tea,2024-02-01,2024-02-05,4,1¶5,007,2024-02-01,2024-02-02,3.5,1",
		"month ends":        "Datum;Artikel;Menge¶31.12.2023;007;1.200¶31.12.2023;tea;4¶31.01.2024;tea;5¶29.02.2024;tea;6¶29.02.2024;007;3,5",
		"year and month":    "Year,Month,Product,Sales¶2024,1,tea,5¶2023,12,007,\"1,200\"¶2023,12,tea,4¶2024,2,tea,6¶2024,2,007,3.5",
		"year, month name":  "Month,Year,Product,Sales¶January,2024.0,tea,5¶Dec,2023,007,1200¶Dec,2023,tea,4¶Feb,2024,tea,6¶Feb,2024,007,3.5",
		"periods":           "Part,Dec-23,Jan-24,Feb-24¶007,1200,0,3.5¶tea,4,5,6",
		"periods, reversed": "202402,202401,202312,Part¶3.5,0,1200,007¶6,5,4,tea",
		"periods, no name":  ",12/2023,01/2024,02/2024¶tea,4,5,6¶=\"007\",1 200,,3.5",
		"periods, points":   "Teil;12.2023;01.2024;02.2024¶tea;4;5;6¶007;1200;-;3,5",
		"periods, totals":   "Sales report¶Printed,2024-03-01¶¶Part,Dec 2023,Total 2023,Jan 2024,Feb 2024,Q1 2024,Total¶007,1200,1200,0,3.5,3.5,1203.5¶,,,,,,¶tea,4,4,5,6,11,15¶Grand Total,1204,1204,5,9.5,14.5,1218.5¶Source: tills",
		"years above":       ",2023,2024,¶Part,Dec,Jan,Feb¶007,1200,0,3.5¶tea,4,5,6",
		"bare total":        "Part,Dec-23,Jan-24,Feb-24¶007,1200,0,3.5¶tea,4,5,6¶,1204,5,9.5",
		"series":            "Month,tea,007¶Dec 2023,4,1200¶Jan 2024,5,¶Feb 2024,6,3.5",
		"series, totals":    "Month,tea,007,Total sales¶2024M02,6,3.5,9.5¶2023M12,4,1200,1204¶2024M01,5,0,5¶Sum,15,1203.5,1218.5",
		"series, indexed":   ",date,007,tea,Year,Month¶0,2023-12-01,1200,4,2023,12¶1,2024-01-01,0,5,2024,1¶2,2024-02-01,3.5,6,2024,2",
		"units and headers": "When sold,,¶date\titem\tqty¶\t\tpcs¶2023-12\t007\t1200 pcs¶2023-12\ttea\t4¶date\titem\tqty¶2024-01\ttea\t5¶2024-02\ttea\t6¶2024-02\t007\t3.5¶\t\t1218.5",
		"subtotals":         "date,item,qty¶2023-12,007,1200¶2023-12,tea,4¶2023-12,Total,1204¶2024-01,tea,5¶2024-01 Total,,5¶2024-02,tea,6¶2024-02,007,3.5",
		"own output":        "period,node,item,quantity,date¶1,,007,1200,2023-12¶2,,007,0,2024-01¶3,,007,3.5,2024-02¶1,,tea,4,2023-12¶2,,tea,5,2024-01¶3,,tea,6,2024-02",
	} {
		cases = append(cases, readCase{name: name, file: file, want: want})
	}
	checkReads(t, cases)
}

func TestColumnsAreRecognised(t *testing.T) {
	checkReads(t, []readCase{
		{name: "codes beat names", file: "id,item_id,dept_id,store_id,state_id,d_1,d_2¶x,A,F,S2,CA,1,2¶y,A,F,S10,CA,3,4", want: "day; S2 A [1 2]; S10 A [3 4]"},
		{name: "units beat money", file: "Date,Store,Sales,Units Sold,Unit Price¶2024-01-01,1,9.5,2,4.75¶2024-01-02,1,19,4,4.75", want: "day 2024-01-01; 1 [2 4]"},
		{name: "money", file: "Store,Date,Weekly_Sales,CPI¶1,13-02-2010,10.5,211¶1,20-02-2010,11,212", want: "week 2010-02-13; 1 [10.5 11]", warning: "may be money"},
		{name: "products like periods", file: "Week,P1,P2¶1,5,6¶2,7,8", want: "week; P1 [5 7]; P2 [6 8]"},
		{name: "numbered products", file: "Date,1001,1002¶2024-01-01,5,6¶2024-01-02,7,8", want: "day 2024-01-01; 1001 [5 7]; 1002 [6 8]"},
		{name: "numbered periods", file: "Item,1,2,3¶a,9,8,7¶b,1,2,3", want: "period; a [9 8 7]; b [1 2 3]"},
		{name: "years", file: "Item,2022,2023¶a,9,8", want: "year 2022; a [9 8]"},
		{name: "a year column", file: "Item,Year,Nov,Dec¶a,2023,1,2¶b,2023,3,4", want: "month 2023-11; a [1 2]; b [3 4]"},
		{name: "a fiscal year", file: "Item,Nov,Dec,Jan¶a,1,2,3", want: "month; a [1 2 3]"},
		{name: "year, month, day", file: "year,month,day,sales¶2024,1,31,1¶2024,2,1,2", want: "day 2024-01-31; [1 2]"},
		{name: "year and week", file: "Year,Week,Demand¶2023,52,1¶2024,1,2", want: "week 2023-W52; [1 2]"},
		{name: "no header", file: "2024-01-01,5¶2024-01-02,6", want: "day 2024-01-01; [5 6]"},
		{name: "one column", file: "demand¶5¶6¶Total", want: "period; [5 6]"},
		{name: "no dates", file: "a,b¶1,2¶3,4", options: Options{DateColumn: None}, want: "period; a [1 3]; b [2 4]"},
		{name: "one label", file: "Date,Flavour,Cones¶2024-01-01,x,1¶2024-01-01,y,2", want: "day 2024-01-01; x [1]; y [2]"},
		{name: "unknown labels", file: "Date,Flavour,Town,Qty¶2024-01-01,x,p,1¶2024-01-01,y,q,2", want: "day 2024-01-01; [3]", warning: "are added up"},
		{name: "named", file: "a,b,c,d¶2024-01-01,x,1,7", options: Options{DateColumn: "A", NodeColumn: "2", QuantityColumn: "d"}, want: "day 2024-01-01; x [7]"},
		{name: "nodes added up", file: "date,store,qty¶2024-01-01,x,1¶2024-01-01,y,2", options: Options{NodeColumn: None}, want: "day 2024-01-01; [3]"},
		{name: "series at nodes", file: "date,store,tea,rum,price¶2024-01-01,x,1,2,9¶2024-01-01,y,3,4,9", options: Options{Layout: "series", IgnoreColumns: []string{"price"}},
			want: "day 2024-01-01; x rum [2]; x tea [1]; y rum [4]; y tea [3]"},
		{name: "a product called Total", file: "Item,W1,W2¶Total Care,1,2¶Soap,1,2¶Comb,5,5", want: "week; Comb [5 5]; Soap [1 2]; Total Care [1 2]", warning: "kept as series"},
		{name: "all stores", file: "Store,W1,W2¶a,1,2¶b,3,4¶All stores,4,6", want: "week; a [1 2]; b [3 4]", warning: "totals are left out"},
		{name: "an unmarked total", file: "Store,W1,W2¶a,1,2¶b,3,4¶UK,4,6", want: "week; UK [4 6]; a [1 2]; b [3 4]", warning: "`UK` equals the sum"},
		{name: "a wrong total", file: "date,qty¶2024-01-01,1¶2024-01-02,2¶Total,5", want: "day 2024-01-01; [1 2]", warning: "states 5, but its other rows add up to 3"},
		{name: "a pivot table", file: "Store,Item,W1,W2¶N,a,1,2¶,b,3,4¶N Total,,4,6¶S,a,5,6¶S Total,,5,6¶Grand Total,,9,12", options: Options{BlankLabels: "above"},
			want: "week; N a [1 2]; N b [3 4]; S a [5 6]"},
		{name: "run-together names", file: "ORDERDATE,QUANTITYORDERED,SALES,PRODUCTCODE¶2024-01-01,3,28.5,a", want: "day 2024-01-01; a [3]"},
		{name: "a row a year", file: ",Nov,Dec¶2023,1,2", want: "month 2023-11; [1 2]"},
		{name: "a column a year", file: "Quarter,2023,2024,Total¶Q1,1,5,6¶Q2,2,6,8¶Q3,3,,3¶Q4,4,,4", want: "quarter 2023-Q1; [1 2 3 4 5 6]"},
		{name: "nameless periods", file: "V1,V2,V3¶D1,1,2¶D2,3,4", options: Options{Layout: "periods"}, want: "period; D1 [1 2]; D2 [3 4]", warning: "in their order"},
		{name: "a row a unit", file: "Date,Item¶2024-01-01,bun¶2024-01-01,bun¶2024-01-02,bun", options: Options{QuantityColumn: None}, want: "day 2024-01-01; bun [2 1]"},
		{name: "some rows", file: "Day,Item,Measure,Value¶1,a,Sales,5¶1,a,Stock,200¶1,a,Gifts,1", options: Options{Where: []string{"measure=sales", "Measure=Gifts"}}, want: "day; a [6]"},
		{name: "signed returns", file: "Day,Item,Type,Qty¶1,a,Sale,5¶1,a,Return,-2", want: "day; a [3]", warning: "1 return"},
		{name: "a status", file: "Day,Item,Status,Qty¶1,a,Shipped,5¶1,a,Cancelled,2", want: "day; a [7]", warning: "including `Cancelled`; `--where \"Status=Shipped\"`"},
		{name: "ways to pay", file: "Day,Item,Type,Customer type,Qty¶1,a,CASH,Budget,5¶1,a,TRANSFER,Premium,2", want: "day; a [7]"},
		{name: "no years", file: "Month,Item,Qty¶Jan,a,1¶Feb,a,2¶Jan,a,3", want: "month; a [4 2]", warning: "have no year"},
		{name: "no dates, a total", file: "x,qty¶a,1¶Total,1", options: Options{DateColumn: None}, want: "period; [1]", warning: "of totals"},
		{name: "a wrong total of periods", file: "Store,W1,W2¶a,1,2¶Total,2,2", want: "week; a [1 2]", warning: "a total of 4, but its series add up to 3"},
		{name: "rounded codes", file: "day,ean,qty¶1,5.01235E+12,1¶1,5.01235E+12,2", want: "day; 5.01235E+12 [3]", warning: "rounded by a spreadsheet"},
		{name: "a forecast above", file: ",Actual,Forecast¶Item,W1,W2¶a,1,2", want: "week; a [1 2]", warning: "`W2` is marked `Forecast`"},
		{name: "a budget below", file: "Item,W1,W2¶,Actual,Budget¶a,1,2", want: "week; a [1 2]", warning: "`W2` is marked `Budget`"},
		{name: "case", file: "date,sku,qty¶2024-01-01,8a,1¶2024-01-01,8A,2", want: "day 2024-01-01; 8A [2]; 8a [1]", warning: "nearly equal names"},
	})
}

func TestRulesForWhatIsMissingOrReturned(t *testing.T) {
	const returns = "day,qty¶1,-1¶2,5¶3,3¶3,-1¶4,-4¶5,2"
	const days = "date,qty¶2024-01-27,1¶2024-01-28,2¶2024-01-29,4¶2024-02-04,8¶2024-02-05,16"
	checkReads(t, []readCase{
		{name: "net", file: returns, want: "day; [0 2 0 0 2]", warning: "3 returns (negative quantities, 6 in all) taken off each series' latest sales;"},
		{name: "more returns than sales", file: "day,qty¶1,1¶2,-5¶3,2", want: "day; [0 -2 0]", warning: "2 exceed all their series' sales"},
		{name: "ignore", file: returns, options: Options{Returns: "ignore"}, want: "day; [0 5 3 0 2]", warning: "left out"},
		{name: "keep", file: returns, options: Options{Returns: "keep"}, want: "day; [-1 5 2 -4 2]", warning: "may be negative"},
		{name: "blanks", file: "day,qty¶1,1¶2,¶3,n/a¶4,2¶5,", want: "day; [1 0 0 2]", warning: "2 blank quantities counted as zero"},
		{name: "gaps", file: "day,qty¶1,1¶4,2", want: "day; [1 0 0 2]", warning: "2 days with no rows at all"},
		{name: "unreadable", file: "day,qty¶1,1¶2,#REF!¶x,7¶3,2", options: Options{SkipUnreadable: true}, want: "day; [1 0 2]", warning: "2 unreadable cells"},
		{name: "weeks", file: days, options: Options{Period: "week"}, want: "week 2024-01-22; [3 12 16]", warning: "only part of the week of 2024-01-22 and of 2024-02-05"},
		{name: "whole weeks", file: days, options: Options{Period: "week", WholePeriods: true}, want: "week 2024-01-29; [12]"},
		{name: "weeks from Sunday", file: days, options: Options{Period: "week", WeekStart: "sunday"}, want: "week 2024-01-21; [1 6 24]"},
		{name: "months", file: days, options: Options{Period: "month"}, want: "month 2024-01; [7 24]"},
		{name: "numbered days", file: "day,qty¶1,1¶7,2¶8,4", options: Options{Period: "week"}, want: "week; [3 4]"},
		{name: "weeks to months", file: "week,qty¶2024-W04,1¶2024-W05,2", options: Options{Period: "month"}, want: "month 2024-01; [1 2]", warning: "weeks do not fit"},
		{name: "fortnights", file: "date,qty¶2024-01-01,1¶2024-01-15,2¶2024-01-29,3", want: "2-week period 2024-01-01; [1 2 3]"},
		{name: "quarters", file: "date,qty¶2024-03-31,1¶2024-06-30,2¶2024-09-30,3", want: "quarter 2024-Q1; [1 2 3]"},
		{name: "week 53", file: "week,qty¶2023-W53,1¶2024-W01,2", want: "week 2024-W01; [3]", warning: "not an ISO week"},
		{name: "sums are tidy", file: "day,qty¶1,0.1¶1,0.2", want: "day; [0.3]"},
		{name: "a price shows the mark", file: "day;qty;price¶1;1.200;2,5", want: "day; [1200]"},
		{name: "a named mark", file: "day;qty¶1;1.200", options: Options{Decimal: "point"}, want: "day; [1.2]"},
		{name: "a named order", file: "date,qty¶1/12/2010,1¶2/12/2010,2", options: Options{DateFormat: "mdy"}, want: "month 2010-01; [1 2]"},
	})
}

func TestDatesInEverySpelling(t *testing.T) {
	for want, spellings := range map[string][]string{
		"day 2024-01-31": {
			"2024-01-31|2024-02-01", "2024/1/31|2024/2/1", "31/01/2024|01/02/2024", "1/31/2024|2/1/2024", "31.1.24|1.2.24", "1/31/24 8:05 PM|2/1/24 0:00",
			"2024-01-31T23:59:59+05:30|2024-02-01T00:00:00Z", "20240131|20240201", "31012024|01022024", "45322|45323.75", "31-Jan-24|01-Feb-24", "31JAN2024:08:00|01FEB2024:09:00",
			"Wednesday, January 31st, 2024|Thu Feb 1 2024", "31. Januar 2024|1 février 2024", "31 de enero de 2024|1 feb. 2024", "2024年1月31日|2024年2月1日", "1706659200|1706745600000",
			"2024-W05-3|2024-W05-4", "31JAN24:08:00:00|01FEB24:00:00:00", "Wed Jan 31 08:00:00 UTC 2024|Thu Feb  1 09:00:00 2024", "20240131083000|20240201000000",
			"31/01/24 9.30|1.2.2024 10.15.00", "X2024.01.31|X2024.02.01",
		},
		"week 2023-W52":   {"2023-W52|2024-W01", "2023W52|2024W1", "W52 2023|W1 2024", "Week 52, 2023|Week 1, 2024", "KW 52/2023|KW 01/2024", "23W52|24W01", "W52-23|W01-24"},
		"week 2023-W51":   {"202351|202352", "2023-51|2023-52"},
		"week 2024-01-29": {"w/c 29 Jan 2024|w/c 5 Feb 2024", "2024-01-29/2024-02-04|2024-02-05/2024-02-11", "Week ending 29/01/2024|Week ending 05/02/2024"},
		"month 1999-12":   {"Dec-99|Jan-00", "December 1999|January 2000", "1999-12|2000-01", "12/1999|1/2000", "199912|200001", "1999M12|2000M01", "Dez '99|Jän '00", "1999 Dec|2000 Jan", "012.1999|001.2000"},
		"quarter 2023-Q4": {"2023-Q4|2024Q1", "Q4 2023|Q1 2024", "4Q23|1Q24", "FY23 Q4|FY24 Q1"},
	} {
		for _, pair := range spellings {
			first, second, _ := strings.Cut(pair, "|")
			checkReads(t, []readCase{{name: pair, file: "date\tqty¶" + second + "\t2¶" + first + "\t1", want: want + "; [1 2]"}})
		}
	}
}

func TestMonthsThatReadInOneWayOnly(t *testing.T) {
	for _, layout := range []string{"1/2/2006", "02/01/2006", "01/06", "012006"} {
		file := "Month,Qty"
		for i := range 13 {
			file += "¶" + time.Date(2022, time.Month(7+i), 1, 0, 0, 0, 0, time.UTC).Format(layout) + ",1"
		}
		checkReads(t, []readCase{{name: layout, file: file, want: "month 2022-07; [1 1 1 1 1 1 1 1 1 1 1 1 1]"}})
	}
}

func TestWhatIsUnclearIsRefused(t *testing.T) {
	for _, c := range []struct{ file, want string }{
		{"date,qty¶1/12/2010,1¶2/12/2010,2", "sales.csv:2: date: dates such as `1/12/2010` read in more than one way; use `--date-format dmy` if they run from 2010-12-01 to 2010-12-02, or `--date-format mdy`"},
		{"date,qty¶1/1/2023,1¶1/2/2023,2¶1/1/2024,2¶1/2/2024,2", "read in more than one way"},
		{"date,qty¶24/01/30,1¶24/01/31,2", "`--date-format ymd`"},
		{"date,qty¶13/1/2024,1¶14/1/2024,1¶1/15/2024,2", "sales.csv:4: date: `1/15/2024` does not fit"},
		{"date,qty¶2024-09-01,1¶2024-10-01,1¶2024-11-01,1¶2024-12-01,1¶13/01/2024,1", "probably swapped day and month"},
		{"date,qty¶202401,1¶202402,2", "`--date-format weeks`"},
		{"date,qty¶2024-11,1¶2024-12,1¶2024-13,2", "`2024-13` does not fit"},
		{"date,qty¶10-Jan,1¶11-Jan,2", "a day with no year"},
		{"date,qty¶2024-01-01,1¶2024-02-30,2", "`2024-02-30` is not a date"},
		{"date,qty¶2024-01-01,1¶2024-02,2", "not the same kind of period"},
		{"date,qty¶2024-01-01,1¶,2", "a quantity but no date"},
		{"date,qty¶2024-01-01,1¶2024-01-08,1¶2024-01-16,1¶2024-01-22,1", "`--period week`"},
		{"day;qty¶1;1.200¶2;5", "`--decimal point` if it is 1.2, or `--decimal comma` if it is 1200"},
		{"day;qty¶1;1.5¶2;2,5", "write all numbers the same way"},
		{"day,qty¶1,5¶2,1,200", "sales.csv:3: the row has 3 fields"},
		{"day,qty,note¶1,5,¶2,6,¶3,1,200,", "sales.csv:4: the row has 4 fields"},
		{"day,qty¶1,5¶2,2k¶3,about 7", "`2k` is not a quantity; correct it, or leave it out with `--skip-unreadable`\nsales.csv:4: qty: `about 7`"},
		{"day,qty¶1,5 kg¶2,2 t", "not in the unit of `5 kg`"},
		{"day,item,qty¶1,\"a,5¶2,b,6", "never closed"},
		{"date,item,Units Sold,Units Ordered¶2024-01-01,a,1,2", "`--quantity-column \"Units Sold\"`"},
		{"date,Online sales,Shops¶2024-01-01,1,2", "`--layout series`"},
		{"date,tea,rum,price¶2024-01-01,1,2,3", "`--ignore-columns`"},
		{"date,item,price¶2024-01-01,a,2", "no column is clearly the quantity"},
		{"date,item,qty,amount¶2024-01-01,a,,2", "no column is clearly the quantity"},
		{"date,sku,item code,qty¶2024-01-01,a,b,1", "`--item-column sku`"},
		{"Year,Month,Week,qty¶2024,1,1,5", "`--date-column Month`"},
		{"Month,qty¶lip 2024,1", "sales.csv:2: Month: `lip 2024` is not a date in any known spelling"},
		{"item,qty¶a,1", "no column holds dates"},
		{"Item,Measure,W1,W2¶a,sales,1,2¶a,forecast,3,4", "this row and line 2 are both for `a`"},
		{"Item,Jan,Febuary,Mar,Apr¶a,1,2,3,4", "`Febuary` stands among the periods"},
		{"Item,Jan,Feb,Jan,Feb¶a,1,2,3,4", "two columns are for `Jan`"},
		{"Item,W51,W52,W1¶a,1,2,3", "start again"},
		{"Store,Item,W1,W2¶N,a,1,2¶,b,3,4¶,c,5,6", "`--blank-labels above`"},
		{"date,item,qty¶2024-01-01,a,1¶¶date,item,stock¶2024-01-01,a,9", "another table starts here"},
		{"Day,Item,Measure,Value¶1,a,Sales,5¶1,a,Stock,200", "`--where \"Measure=Sales\"`"},
		{"Day,Item,Qty,Document Type¶1,a,5,Invoice¶1,a,2,Credit Memo", "`--where \"Document Type=Invoice\"`"},
		{"Day,Item,Qty,Type¶1,a,5,Sale¶1,a,-1,Return¶1,a,2,Return", "different kinds"},
		{"Day,Item,Qty,UoM¶1,a,5,EA¶1,a,2,CS", "different kinds"},
		{"Date,Transaction,Item¶2024-01-01,1,bun", "look like references; use `--quantity-column none`"},
		{"V1,V2,V3¶D1,1,2¶D2,3,4", "`--layout periods`"},
		{"Month,Sales¶10-01,5¶10-02,6", "`--date-format ymd` if they run from 2010-01 to 2010-02, or `--date-format months` if they run from 2001-10 to 2002-10"},
		{"Row Labels,Jan,Feb¶North,4,6¶tea,1,2¶rum,3,4¶South,2,2¶gin,2,2¶Grand Total,6,8", "2 times the file's total of 14"},
		{"date,qty", "no rows with quantities"},
		{"day,qty¶1,1¶19999,1¶1e300,1", "is not a date"},
		{"day,qty¶day 1,1¶day 900000,1", "past the limit"},
	} {
		h, err := parse(c.file, Options{})
		if err == nil {
			t.Errorf("%s was read as %s", c.file, sketch(h))
		} else if !fault.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s:\n got %v\nwant %s", c.file, err, c.want)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for want, options := range map[string]Options{
		"did you mean `week`?":     {Period: "weak"},
		"did you mean `qty`?":      {QuantityColumn: "qyt"},
		"named twice":              {QuantityColumn: "qty", ItemColumn: "qty"},
		"cannot be split":          {Period: "day"},
		"is not a workbook":        {Sheets: []string{"May"}},
		"no header on this line":   {HeaderRow: 9},
		"there is no encoding":     {Encoding: "runes"},
		"does not fit the format":  {DateFormat: "dmy"},
		"with a decimal comma":     {Decimal: "comma"},
		"the file covers no whole": {Period: "year", WholePeriods: true},
	} {
		if _, err := parse("month,qty¶2024-01,1.5¶2024-02,2", options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %s", options, err, want)
		}
	}
}

func TestFiguresOfASeries(t *testing.T) {
	s := Series{Values: []float64{0, 2, 4, 0, 4}} // squares about the mean: 4 + 0 + 4 + 4 + 4, so the variance is 4
	if s.Total() != 10 || s.Mean() != 2 || s.CV() != 1 || s.ZeroShare() != 0.4 {
		t.Errorf("total %v, mean %v, CV %v, zeros %v", s.Total(), s.Mean(), s.CV(), s.ZeroShare())
	}
}

// However a table is spelled and ordered, it is read as it was meant, or refused; never as something else.
func TestNoSpellingIsMisread(t *testing.T) {
	layouts := []string{time.DateOnly, "2/1/2006", "1/2/2006", "02.01.06", "06/01/02", "Jan 2, 2006", "02-Jan-06", "20060102"}
	random, read := rand.New(rand.NewPCG(1, 2)), 0
	const tables = 300
	for range tables {
		start := time.Date(2005+random.IntN(25), 1, 1+random.IntN(365), 0, 0, 0, 0, time.UTC)
		layout, separator, marks := layouts[random.IntN(len(layouts))], string(",;\t"[random.IntN(3)]), []string{",.", ".,", " ,"}[random.IntN(3)]
		want := Series{Item: "a", Values: make([]float64, 3+random.IntN(40))}
		rows := make([]string, len(want.Values))
		for i, place := range random.Perm(len(rows)) {
			want.Values[i] = float64(random.IntN(3000)) + []float64{0, 0, 0, 0, 0, 0, 0, 0.125, 0.5}[random.IntN(9)]
			quantity := strings.NewReplacer(",", marks[:1], ".", marks[1:]).Replace(amount(want.Values[i]))
			rows[place] = fmt.Sprintf("%q%sa%[2]s%[3]q", start.AddDate(0, 0, i).Format(layout), separator, quantity)
		}
		file := strings.ReplaceAll("date,item,qty¶", ",", separator) + strings.Join(rows, "¶")
		h, err := parse(file, Options{})
		if err != nil && strings.Contains(err.Error(), "if ") {
			continue
		}
		if read++; err != nil || sketch(h) != sketch(&History{Period: "day", Dates: []string{start.Format(time.DateOnly)}, Series: []Series{want}}) {
			t.Fatalf("%s\nwas misread: %v, %v", file, h, err)
		}
	}
	if read < tables*3/4 {
		t.Errorf("only %d of %d tables were read", read, tables)
	}
}

// The facts are those that come with the files, which others made.
func TestRealFiles(t *testing.T) {
	for file, want := range map[string]struct {
		series, periods int
		total           float64
	}{
		"walmart_store_weekly_dmy.csv":              {45, 143, 6_737_218_987.11},
		"carparts_monthly_wide.csv":                 {2674, 51, 66_194},
		"m5_10_series_wide.csv":                     {10, 1913, 11_709},
		"pharmacy_weekly_columns.csv":               {8, 301, 127_441.997},
		"online_retail_year_9_codes.csv":            {9, 374, 119_633},
		"online_retail_semicolon_decimal_comma.csv": {2015, 5, 78_286},
		"supermarket_sales_3_sheets.xlsx":           {18, 89, 5510},
	} {
		path := testenv.Data(t, "demand", file)
		h, err := Read(path, Options{})
		if isAmbiguous := strings.Contains(file, "semicolon"); isAmbiguous != (err != nil) {
			t.Fatalf("%s: %v", file, err)
		} else if isAmbiguous {
			h, _ = Read(path, Options{DateFormat: "dmy"})
		}
		if len(h.Series) != want.series || h.Periods() != want.periods || math.Abs(h.NetTotal-want.total) > 0.001 || math.Abs(h.Total()-want.total) > 0.001 {
			t.Errorf("%s: %d series, %d periods, total %v; want %v", file, len(h.Series), h.Periods(), h.NetTotal, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"date,store,item,qty\n1/2/2024,a,b,1.200\n13/2/2024,a,b,-3\nTotal,,,5", ",2023,2024\nPart,Dec,Jan,Total\nx,1,,1\n,1,2,3",
		"Year;Week;a;b\n2024;53;1,5;(2)\n2025;1;;3", "Item,Year,Q1,Q2\na,2020,1,2", "1\n2\n3", "Item,1,2,3\na,1,2,3",
		"-1", "Week,Mon,Tue,Wed\n2024-W03,1,2,3", ",W1,,W2,\nSKU,Qty,Value,Qty,Value\na,1,2,3,4", "Year,Period,Qty\n2023,13,1\n2024,1,2",
		"Year,Nov,Dec,Jan,Feb\n2023,1,2,3,4", "Date,Qty\nWed Jan 31 08:00:00 UTC 2024,1\n01FEB24:00:00,2\n13/2/24 9.30,3",
	} {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, file string, choice uint8) {
		options := []Options{{}, {Period: "week"}, {Period: "quarter", WholePeriods: true}, {BlankLabels: "above", SkipUnreadable: true},
			{Layout: "series"}, {Layout: "periods"}, {DateColumn: None}, {HeaderRow: 2}, {DateFormat: "months"}, {DateColumn: "1", QuantityColumn: "2"}}[choice%10]
		h, err := Parse("f.csv", []byte(file), options)
		if err != nil {
			if !fault.Is(err) || err.Error() == "" {
				t.Fatalf("not a fault: %v", err)
			}
			return
		}
		for _, s := range h.Series {
			if len(s.Values) != h.Periods() || !(slices.Min(s.Values) >= 0 || s.Total() < 0) || math.IsInf(s.Total(), 0) {
				t.Fatalf("%+v", s)
			}
		}
	})
}

func BenchmarkMillionRows(b *testing.B) {
	file := []byte("Invoice,SKU,Description,Quantity,Date,Price,Store\n")
	for i := range 1_000_000 {
		file = fmt.Appendf(file, "%d,S%04d,\"Mug, blue\",%d,%s,2.55,%d\n", i, i*7%2000, i%9, dateOf(19000+i/1400).Format("02/01/2006 15:04"), i%7)
	}
	b.SetBytes(int64(len(file)))
	for b.Loop() {
		if _, err := Parse("f.csv", file, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
