package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/chart"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	pageStyle string
)

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{"text": textfile.Printable, "minus": wording.Minus}).Parse(pageSource))
})

type pageView struct {
	*Page
	Style template.CSS
	Body  []sectionView
}

type sectionView struct {
	ID, Title string
	Blocks    []blockView
}

// A blockView has the fields of one kind of block set.
type blockView struct {
	Paragraph, Code       string
	List                  []string
	Label, Title, Caption string
	Wide, Narrow, Table   template.HTML
}

type numbering struct{ figures, tables int }

// WriteHTML writes the page. The same page always gives the same bytes.
func (p *Page) WriteHTML(w io.Writer) error {
	view := pageView{Page: p, Style: template.CSS(pageStyle)}
	var count numbering
	for _, section := range p.Sections {
		if len(section.Blocks) == 0 {
			continue
		}
		shown := sectionView{ID: fmt.Sprintf("section-%d", len(view.Body)+1), Title: section.Title}
		for _, block := range section.Blocks {
			b, err := block.view(&count)
			if err != nil {
				return err
			}
			shown.Blocks = append(shown.Blocks, b)
		}
		view.Body = append(view.Body, shown)
	}
	return pageTemplate().Execute(w, view)
}

func (p Paragraph) view(*numbering) (blockView, error) { return blockView{Paragraph: string(p)}, nil }
func (l List) view(*numbering) (blockView, error)      { return blockView{List: l}, nil }
func (c Code) view(*numbering) (blockView, error)      { return blockView{Code: string(c)}, nil }

// A figure is drawn twice, since one that merely shrank would be unreadable on a phone.
func (f Figure) view(count *numbering) (blockView, error) {
	count.figures++
	var wide, narrow strings.Builder
	if err := chart.Write(&wide, f.Chart, chart.SVG, chart.Options{Title: f.Title, Width: chart.Wide}); err != nil {
		return blockView{}, err
	}
	err := chart.Write(&narrow, f.Chart, chart.SVG, chart.Options{Title: f.Title, Width: chart.Narrow})
	return blockView{
		Label: fmt.Sprintf("Figure %d", count.figures), Title: f.Title, Caption: f.Caption,
		Wide: template.HTML(wide.String()), Narrow: template.HTML(narrow.String()),
	}, err
}

func (t Table) view(count *numbering) (blockView, error) {
	count.tables++
	// The title and notes stay outside the part that scrolls.
	bare := *t.Table
	bare.Title, bare.Notes = "", nil
	var cells strings.Builder
	err := bare.WriteHTML(&cells)
	return blockView{
		Label: fmt.Sprintf("Table %d", count.tables), Title: t.Table.Title,
		Caption: strings.Join(t.Table.Notes, " "), Table: template.HTML(typeset(cells.String())),
	}, err
}

// typeset gives a table's numbers true minus signs, and marks its row of totals.
func typeset(markup string) string {
	const numberCell = `<td class="number">`
	cells := strings.Split(markup, numberCell)
	for i := 1; i < len(cells); i++ {
		number, rest, _ := strings.Cut(cells[i], "<")
		cells[i] = wording.Minus(number) + "<" + rest
	}
	return strings.ReplaceAll(strings.Join(cells, numberCell), "<tr><td>Total</td>", `<tr class="total"><td>Total</td>`)
}
