package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/scsim/scsim/internal/fault"
)

// dump writes each row as its line and its cells.
func dump(data []byte, options Options) (string, error) {
	book, err := Parse("f", data, options)
	if err != nil {
		return "", err
	}
	var rows []string
	for _, sheet := range book.Sheets {
		for row, err := range sheet.Rows {
			if err != nil {
				return "", err
			}
			text := fmt.Sprint(row.Line)
			for _, cell := range row.Cells {
				text += "|" + cell.Text
			}
			rows = append(rows, text)
		}
	}
	return strings.Join(rows, " "), nil
}

func TestTextHoweverItWasSaved(t *testing.T) {
	for _, c := range []struct {
		file    string
		options Options
		want    string
	}{
		{file: "\ufeffa,é\r\n\r\n,,\r\n1, 2 ,\r\n", want: "1|a|é 4|1|2"},
		{file: "\xff\xfea\x00\t\x00\xe9\x00", want: "1|a|é"},
		{file: "a,caf\xe9", want: "1|a|café"},
		{file: "é,è,caf\xe9", want: "1|é|è|café"},
		{file: "a,\xf7\xe0\xe9", options: Options{Encoding: "cp1251"}, want: "1|a|чай"},
		{file: "e\u0301,a\u00a0 b\x00", want: "1|é|a b"},
		{file: "Sales, 2024\nx;y\n1,5;2,5\n3,5;4", want: "1|Sales, 2024 2|x|y 3|1,5|2,5 4|3,5|4"},
		{file: "a,tags\n1,x;y\n2,x;z", want: "1|a|tags 2|1|x;y 3|2|x;z"},
		{file: "sep=|\na,b|c", want: "2|a,b|c"},
		{file: "a b", options: Options{Separator: "space"}, want: "1|a|b"},
		{file: "\"a,\"\"b\"\"\nc\", \"d\"\n12\" pipe,\"Big\" box", want: "1|a,\"b\" c|d 3|12\" pipe|\"Big\" box"},
		{file: "=\"007\",'=sum", want: "1|007|=sum"},
	} {
		if got, err := dump([]byte(c.file), c.options); got != c.want {
			t.Errorf("%q: got %q, %v; want %q", c.file, got, err, c.want)
		}
	}
}

func packed(parts ...string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for i := 0; i < len(parts); i += 2 {
		part, _ := archive.Create(parts[i])
		part.Write([]byte(parts[i+1]))
	}
	archive.Close()
	return data.Bytes()
}

func workbookWith(sheetXML string) []byte {
	return packed(
		"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`,
		"xl/sharedStrings.xml", `<sst><si/><si><r><t>A &amp;</t></r><r><t xml:space="preserve"> B_x000D_</t></r><rPh><t>guide</t></rPh></si></sst>`,
		"xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;days&quot;"/><numFmt numFmtId="165" formatCode="[$-409]mmm\-yy"/></numFmts>`+
			`<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="20"/></cellXfs></styleSheet>`,
		"xl/s.xml", sheetXML)
}

const someCells = `<x:worksheet><x:sheetData><x:row r="3"><x:c r="B3" t="s"><x:v>1</x:v></x:c><x:c s='1'><x:v>45292</x:v></x:c><x:c s="2"><x:v>45292</x:v></x:c></x:row>` +
	`<!-- <row> --><x:row/><x:row><x:c t="inlineStr"><x:is><x:t>007</x:t></x:is></x:c><x:c/><x:c s="3"><x:v>0.5</x:v></x:c><x:c><x:v>7.2999999999999998</x:v></x:c>` +
	`<x:c t="e"><x:v>#REF!</x:v></x:c><x:c t="b"><x:v>1</x:v></x:c></x:row></x:sheetData></x:worksheet>`

// Serial 45292 is 1 January 2024.
func TestWorkbookCells(t *testing.T) {
	const want = "3||A & B|45292|2024-01-01 5|007||12:00:00|7.3|#REF!|TRUE"
	if got, err := dump(workbookWith(someCells), Options{}); got != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWhatCannotBeReadIsRefused(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: MostUnpackedBytes + 1})
	archive.Close()
	for want, file := range map[string]string{
		"is empty":                 " \n",
		"f:2: a quote is opened":   "a,b\n\"c,d\ne,f",
		"f:2: the text is neither": "a\n\xf7\xe0\xe9\xed\xe8\xea",
		"not a text file":          "\x89PNG\r\n\x1a\n\x00\x00\x00\r",
		"an xls workbook":          "\xd0\xcf\x11\xe0",
		"a web page":               "<!DOCTYPE html>",
		"not an xlsx workbook":     string(packed("a.csv", "1")),
		"limit of 512 MB":          bomb.String(),
		"damaged or cut short":     string(workbookWith(someCells)[:200]),
		"a sheet has no end":       string(workbookWith(`<worksheet><sheetData><row/>`)),
		"text is missing":          string(workbookWith(`<sheetData><row><c t="s"><v>9</v></c></row></sheetData>`)),
		"past the last column":     string(workbookWith(`<sheetData><row><c r="ZZZZZ1"><v>9</v></c></row></sheetData>`)),
		"limit of 100000 columns":  strings.Repeat(",", mostColumns),
	} {
		if _, err := dump([]byte(file), Options{}); !fault.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	no := math.NaN()
	for text, want := range map[string][2]float64{
		"12": {12, 12}, "1.200": {1.2, 1200}, "1,200": {1200, 1.2}, "0.125": {0.125, no}, "1234.567": {1234.567, no}, ".5": {0.5, no},
		"1,234.5": {1234.5, no}, "1.234,5": {no, 1234.5}, "1\u202f234,5": {no, 1234.5}, "1’234.5": {1234.5, no}, "12,34,567": {1234567, no},
		"(12)": {-12, -12}, "12-": {-12, -12}, "−12": {-12, -12}, "-$1.5": {-1.5, no}, "1,5 €": {no, 1.5}, "1.2E+03": {1200, no}, "１２": {12, 12}, "3 pcs": {3, 3},
	} {
		got, ok := Cell{Text: text}.Number()
		if !ok || fmt.Sprint(got.Point, got.Comma) != fmt.Sprint(want[0], want[1]) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"1,2,3", "1.2.3", "12 34", "2k", "3 dozen", "1-2", "--1", "0x10", "1_000", "inf", "NaN", "1e999", "1e", "<5", "1/2", "A12", "1,23,4"} {
		if got, ok := (Cell{Text: text}).Number(); ok {
			t.Errorf("%s was read as %v", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("a;\"b\"\"\"\n1.200;(3)", false)
	f.Add("sep=,\n\xe9,x", false)
	f.Add(someCells+`<mergeCell ref="B3:B9"/>`, true)
	f.Fuzz(func(t *testing.T, text string, isSheet bool) {
		if reading, ok := (Cell{Text: text}).Number(); ok && (math.IsNaN(reading.Value()) || math.IsInf(reading.Value(), 0)) {
			t.Errorf("%q was read as %v", text, reading)
		}
		styleOf(text)
		data := []byte(text)
		if isSheet {
			data = workbookWith(text)
		}
		if _, err := dump(data, Options{}); err != nil && !fault.Is(err) {
			t.Errorf("not a fault: %v", err)
		}
	})
}
