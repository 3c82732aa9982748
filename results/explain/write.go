package explain

import (
	"fmt"
	"io"
	"strings"

	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/table"
)

// working lists the terms on one line.
func (e Explanation) working() string {
	terms := make([]string, len(e.Terms))
	for i, term := range e.Terms {
		terms[i] = term.Name + ": " + term.Shown
	}
	return strings.Join(terms, "; ")
}

// A layout is the format of each part of a period's explanations.
type layout struct {
	period, step, text, working string
	escape                      func(string) string
}

// WriteText writes the explanations of one period for a terminal, under the name of each step.
func WriteText(w io.Writer, period []Explanation) error {
	return layout{"Period %d\n", "  %s\n", "    %s\n", "      (%s)\n", textfile.Printable}.write(w, period)
}

// WriteMarkdown writes the explanations of one period as a section of Markdown.
func WriteMarkdown(w io.Writer, period []Explanation) error {
	return layout{"## Period %d\n\n", "- **%s**\n", "  - %s\n", "    (%s)\n", table.EscapeMarkdown}.write(w, period)
}

func (l layout) write(w io.Writer, period []Explanation) error {
	var b strings.Builder
	for i, e := range period {
		if i == 0 {
			fmt.Fprintf(&b, l.period, e.Period)
		}
		if i == 0 || e.Step != period[i-1].Step {
			fmt.Fprintf(&b, l.step, e.Step)
		}
		fmt.Fprintf(&b, l.text, l.escape(e.Text))
		if e.Kind == Order && len(e.Terms) > 0 || e.Kind == Job {
			fmt.Fprintf(&b, l.working, l.escape(e.working())) // the others' terms are all in their text
		}
	}
	_, err := io.WriteString(w, b.String()+"\n")
	return err
}

// Table returns explanations as a table for CSV, a row for each.
func Table(explanations []Explanation) *table.Table {
	t := &table.Table{}
	for _, key := range []string{"period", "step", "kind", "node", "partner", "item", "quantity", "text"} {
		t.Columns = append(t.Columns, table.Column{Key: key})
	}
	for _, e := range explanations {
		t.Add(table.Int(e.Period), table.Text(e.Step), table.Text(string(e.Kind)), table.Text(e.Node),
			table.Text(e.Partner), table.Text(e.Item), table.Number(e.Quantity, 0), table.Text(e.Text))
	}
	return t
}
