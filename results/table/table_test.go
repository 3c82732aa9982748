package table

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
	"testing"
)

func render(t *testing.T, table *Table, write func(*Table, io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(table, &b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestNamesStayText(t *testing.T) {
	const name = "=<b>&*_|[x](http://a)\x1b\n%\\,\""
	table := &Table{Title: name, Columns: []Column{{name, name}}, Rows: [][]Cell{{Text(name)}}, Notes: []string{name}}
	for _, c := range []struct {
		write func(*Table, io.Writer) error
		want  string
		times int
	}{
		{(*Table).WriteText, `=<b>&*_|[x](http://a)\x1b\n%\,"`, 4},
		{(*Table).WriteMarkdown, `=&lt;b&gt;&amp;\*\_\|\[x\](http\://a)\\x1b\\n%\\,"`, 4},
		{(*Table).WriteHTML, `=&lt;b&gt;&amp;*_|[x](http://a)\x1b\n%\,&#34;`, 4},
		{(*Table).WriteLaTeX, `=\textless{}b\textgreater{}\&{*}\_\textbar{}{[}x{]}(http://a)\textbackslash{}x1b\textbackslash{}n\%\textbackslash{},"`, 4},
		{(*Table).WriteCSV, `"'=<b>&*_|[x](http://a)\x1b\n%\,"""`, 2},
	} {
		if got := render(t, table, c.write); strings.Count(got, c.want) != c.times {
			t.Errorf("got\n%s\nwant %d times %s", got, c.times, c.want)
		}
	}
}

func TestCSVDefusesFormulasButNotNumbers(t *testing.T) {
	table := &Table{Columns: []Column{{Key: "a"}, {Key: "b"}, {Key: "c"}, {Key: "d"}, {Key: "e"}, {Key: "f"}}}
	table.Add(Text("+1"), Text("-x"), Text(" @a"), Text("a;=1"), Text("3..4"), Number(-1.5, 0))
	if got, want := render(t, table, (*Table).WriteCSV), "a,b,c,d,e,f\n'+1,'-x,' @a,\"a;=1\",3..4,-1.5\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCSVKeepsEveryDigit(t *testing.T) {
	values := []float64{1.0 / 3, 0.1, 1e15 + 1, 1e21, 5e-324, -123456789.12345679, math.MaxFloat64}
	table := &Table{Columns: []Column{{Key: "value"}}}
	for _, value := range values {
		table.Add(Number(value, 1))
	}
	rows, err := csv.NewReader(strings.NewReader(render(t, table, (*Table).WriteCSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range values {
		if got, _ := strconv.ParseFloat(rows[i+1][0], 64); got != want {
			t.Errorf("%v was written %s", want, rows[i+1][0])
		}
	}
}

func TestColumnsForPeopleAndForPrograms(t *testing.T) {
	table := &Table{Columns: []Column{{"node", "Node"}, {Title: "Cost"}, {Key: "cost"}, {Key: "half_width"}}}
	table.Add(Text("a"), Shown(1200, FormatEstimate(1200, 3, 0, FormatNumber)), Number(1200, 0), Number(3, 0))
	table.Add(Text("b"), Cell{}, Number(math.NaN(), 0))
	if got, want := render(t, table, (*Table).WriteMarkdown), "| Node | Cost |\n| :--- | ---: |\n| a | 1,200 ± 3 |\n| b |  |\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := render(t, table, (*Table).WriteCSV), "node,cost,half_width\na,1200,3\nb,,\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{FormatNumber(-1234567.891, 2), "-1,234,567.89"},
		{FormatNumber(999.96, 1), "1,000.0"},
		{FormatNumber(-0.004, 2), "0.00"},
		{FormatNumber(2e30, 2), "2.000e+30"},
		{FormatNumber(math.NaN(), 2), "n/a"},
		{FormatPercent(0.98765, 2), "98.77%"},
		{FormatChange(0.00001, 1), "0.0%"},
		{FormatInterval(-0.012, 0.034, 1, FormatChange), "[-1.2%, +3.4%]"},
		{FormatEstimate(0.05, 0.01, 0, FormatChange), "+5% ± 1%"},
		{FormatEstimate(5, math.NaN(), 1, FormatNumber), "5.0"},
		{FormatNumber(0.012345, Decimals(0.012345, 3)), "0.0123"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
