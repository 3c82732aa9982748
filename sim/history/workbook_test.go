package history

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// The workbooks here are written by excelize, which shares no code with the reader.

type worksheet struct {
	name string
	rows [][]any
}

func workbookOf(t testing.TB, change func(*excelize.File) error, sheets ...worksheet) []byte {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	must(book.SetSheetName("Sheet1", sheets[0].name))
	for _, sheet := range sheets {
		_, err := book.NewSheet(sheet.name)
		must(err)
		for i, row := range sheet.rows {
			must(book.SetSheetRow(sheet.name, fmt.Sprint("B", i+2), &row))
		}
	}
	if change != nil {
		must(change(book))
	}
	data, err := book.WriteToBuffer()
	must(err)
	return data.Bytes()
}

func january(day int) time.Time { return time.Date(2024, 1, day, 9, 30, 0, 0, time.UTC) }

func TestWorkbooks(t *testing.T) {
	header := []any{"Date", "Item", "Qty"}
	first, second := [][]any{header, {january(1), "a", 1.234}}, [][]any{header, {january(2), "a", 2}}
	twins := []worksheet{{"North", first}, {"South", first}}
	for _, c := range []struct {
		name    string
		sheets  []worksheet
		change  func(*excelize.File) error
		options Options
		want    string
	}{
		{name: "parts and notes", sheets: []worksheet{{"Notes", [][]any{{"Read me"}, {"Version", 2}}}, {"1", first}, {"2", second}}, want: "day 2024-01-01; a [1.234 2]"},
		{name: "overlap", sheets: twins, want: "the sheets `North` and `South` both have `a` for 2024-01-01"},
		{name: "nodes", sheets: twins, options: Options{SheetsAre: "nodes"}, want: "day 2024-01-01; North a [1.234]; South a [1.234]"},
		{name: "parts", sheets: twins, options: Options{SheetsAre: "parts"}, want: "day 2024-01-01; a [2.468]"},
		{name: "one sheet", sheets: twins, options: Options{Sheets: []string{"south"}}, want: "day 2024-01-01; a [1.234]"},
		{name: "hidden", sheets: twins, change: func(f *excelize.File) error { return f.SetSheetVisible("South", false) }, want: "day 2024-01-01; a [1.234]"},
		{name: "unlike", sheets: []worksheet{{"A", first}, {"B", [][]any{{"Date", "Demand"}, {january(5), 1}}}}, want: "name the sheets to read with `--sheets`"},
		{name: "a sheet a year", sheets: []worksheet{{"2024", [][]any{{"Item", "Jan", "Feb"}, {"a", 3, 4}}}, {"2023", [][]any{{"Item", "Nov", "Dec"}, {"a", 1, 2}}}},
			want: "month 2023-11; a [1 2 3 4]"},
		{name: "dates in the header", sheets: []worksheet{{"S", [][]any{{"Item", january(1), january(8)}, {"a", 1, 2}}}}, want: "week 2024-01-01; a [1 2]"},
		{name: "merged names", sheets: []worksheet{{"S", [][]any{{"Store", "Item", "W1", "W2"}, {"N", "a", 1, 2}, {nil, "b", 3, 4}}}},
			change: func(f *excelize.File) error { return f.MergeCell("S", "B3", "B4") }, want: "week; N a [1 2]; N b [3 4]"},
		{name: "padded codes", sheets: []worksheet{{"S", [][]any{header, {january(1), 7, 1}}}}, change: func(f *excelize.File) error {
			padded, _ := f.NewStyle(&excelize.Style{CustomNumFmt: new("0000")})
			return f.SetCellStyle("S", "C3", "C3", padded)
		}, want: "day 2024-01-01; 0007 [1]"},
		{name: "1904", sheets: []worksheet{{"S", first}}, change: func(f *excelize.File) error {
			return f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}) // the same serial number, 1,462 days later
		}, want: "day 2028-01-02; a [1.234]"},
		{name: "swapped dates", sheets: []worksheet{{"S", [][]any{header, {january(2), "a", 1}, {"13/02/2024", "a", 1}}}}, want: "probably swapped day and month"},
		{name: "a formula", sheets: []worksheet{{"S", [][]any{header, first[1], {january(2), "a"}}}},
			change: func(f *excelize.File) error { return f.SetCellFormula("S", "D4", "D3*2") }, want: "sales.xlsx[S]:4: Qty: the formula has no saved result"},
	} {
		h, err := Parse("sales.xlsx", workbookOf(t, c.change, c.sheets...), c.options)
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && sketch(h) != c.want {
			t.Errorf("%s: got %v, %v; want %s", c.name, h, err, c.want)
		}
	}
}

func BenchmarkMillionRowWorkbook(b *testing.B) {
	data := workbookOf(b, func(f *excelize.File) error {
		stream, err := f.NewStreamWriter("S")
		row := []any{"Date", "Store", "Item", "Qty"}
		for i := 1; i <= 1_000_000 && err == nil; i++ {
			err = stream.SetRow(fmt.Sprint("A", i), row)
			row = []any{january(i / 1400), i % 7, fmt.Sprint("S", i%200), i % 9}
		}
		return stream.Flush()
	}, worksheet{name: "S"})
	for b.Loop() {
		if _, err := Parse("f.xlsx", data, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
