package report

import (
	"strings"
	"testing"

	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/table"
)

// pageOf returns a page with text in every place that takes any.
func pageOf(text string) *Page {
	costs := &table.Table{Title: text, Columns: []table.Column{{Title: text}, {Title: "Cost"}}, Notes: []string{text}}
	costs.Add(table.Text(text), table.Number(-1500, 0))
	bars := chart.Bars{X: chart.Axis{Name: text}, Rows: []string{text}, Series: []chart.BarSeries{{Name: text, Values: []float64{3}}}}
	section := Section{Title: text, Blocks: []Block{
		Paragraph(text), List{text}, Code(text), Figure{Name: "bars", Title: text, Caption: text, Chart: bars}, Table{Name: "costs", Table: costs},
	}}
	return &Page{
		Kind: text, Title: text, Subtitle: text, Conclusion: []string{"the answer", text}, Warnings: []string{text},
		Facts: []Fact{{text, text, text}}, Sections: []Section{section, {Title: "empty"}, section, section}, Footer: text,
	}
}

func htmlOf(t *testing.T, p *Page) string {
	t.Helper()
	var b strings.Builder
	if err := p.WriteHTML(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestTextNeverBecomesMarkup(t *testing.T) {
	if html := htmlOf(t, pageOf(`"><img src=x>`)); strings.Contains(html, "<img") {
		t.Errorf("text became markup:\n%s", html)
	}
}

func TestOrderAndNumbering(t *testing.T) {
	html := htmlOf(t, pageOf("part-1"))
	rest := html
	for _, want := range []string{"the answer", "<h2>", "Figure 1", "Table 1", ">part-1<", ">−1,500<", "Figure 2", "Table 2", "Figure 3", "Table 3"} {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("%q is missing, or out of order", want)
		}
	}
	if strings.Contains(html, "empty") {
		t.Error("a section without blocks is shown")
	}
}
