package table

import (
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/scsim/scsim/internal/textfile"
)

// WriteMarkdown writes the table in GitHub's dialect.
func (t *Table) WriteMarkdown(w io.Writer) error {
	v := t.view(EscapeMarkdown)
	var b strings.Builder
	if v.title != "" {
		fmt.Fprintf(&b, "**%s**\n\n", strings.TrimSpace(v.title))
	}
	rule := make([]string, len(v.header))
	for c := range rule {
		rule[c] = choose(v.numeric[c], "---:", ":---")
	}
	if len(v.header) > 0 {
		for _, row := range append([][]string{v.header, rule}, v.rows...) {
			fmt.Fprintf(&b, "| %s |\n", strings.Join(row, " | "))
		}
	}
	for _, note := range v.notes {
		fmt.Fprintf(&b, "\n%s\n", note)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// EscapeMarkdown returns text that Markdown shows as it is, on one line.
func EscapeMarkdown(text string) string {
	text = textfile.Printable(text)
	var b strings.Builder
	for i, r := range text {
		switch {
		case r == '<':
			b.WriteString("&lt;")
		case r == '>':
			b.WriteString("&gt;")
		case r == '&':
			b.WriteString("&amp;")
		case strings.ContainsRune("\\`*_[]|~#$", r), startsAutolink(text, i):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// startsAutolink finds the marks by which a bare address would become a link.
func startsAutolink(text string, i int) bool {
	return strings.HasPrefix(text[i:], "://") || text[i] == '.' && strings.HasSuffix(text[:i], "www")
}

// WriteHTML writes a table element, with the class "number" on numeric cells,
// and then each note as a paragraph of the class "note".
func (t *Table) WriteHTML(w io.Writer) error {
	v := t.view(html.EscapeString)
	var b strings.Builder
	writeRow := func(tag, attributes string, row []string) {
		b.WriteString("<tr>")
		for c, cell := range row {
			fmt.Fprintf(&b, "<%s%s%s>%s</%[1]s>", tag, attributes, choose(v.numeric[c], ` class="number"`, ""), cell)
		}
		b.WriteString("</tr>\n")
	}
	b.WriteString("<table>\n")
	if v.title != "" {
		fmt.Fprintf(&b, "<caption>%s</caption>\n", v.title)
	}
	b.WriteString("<thead>\n")
	writeRow("th", ` scope="col"`, v.header)
	b.WriteString("</thead>\n<tbody>\n")
	for _, row := range v.rows {
		writeRow("td", "", row)
	}
	b.WriteString("</tbody>\n</table>\n")
	for _, note := range v.notes {
		fmt.Fprintf(&b, "<p class=\"note\">%s</p>\n", note)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteLaTeX writes a table environment that needs the booktabs package.
func (t *Table) WriteLaTeX(w io.Writer) error {
	v := t.view(escapeLaTeX)
	var b strings.Builder
	b.WriteString("\\begin{table}\n\\centering\n")
	if v.title != "" {
		fmt.Fprintf(&b, "\\caption{%s}\n", v.title)
	}
	b.WriteString(`\begin{tabular}{`)
	for _, numeric := range v.numeric {
		b.WriteString(choose(numeric, "r", "l"))
	}
	fmt.Fprintf(&b, "}\n\\toprule\n%s \\\\\n\\midrule\n", strings.Join(v.header, " & "))
	for _, row := range v.rows {
		fmt.Fprintf(&b, "%s \\\\\n", strings.Join(row, " & "))
	}
	b.WriteString("\\bottomrule\n\\end{tabular}\n")
	for _, note := range v.notes {
		fmt.Fprintf(&b, "\\par{\\footnotesize %s}\n", note)
	}
	b.WriteString("\\end{table}\n")
	_, err := io.WriteString(w, b.String())
	return err
}

// latexCommands holds LaTeX's own signs, and those in results that pdfLaTeX cannot read.
var latexCommands = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'±': `$\pm$`, '−': `$-$`, '×': `$\times$`, '≤': `$\le$`, '≥': `$\ge$`, '≈': `$\approx$`, '→': `$\rightarrow$`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'λ': `$\lambda$`, 'μ': `$\mu$`, 'σ': `$\sigma$`,
}

func escapeLaTeX(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch command := latexCommands[r]; {
		case command != "":
			b.WriteString(command)
		case strings.ContainsRune("&%$#_{}", r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune("[]*", r): // the \\ that ends the row above would take these as its own
			b.WriteString("{" + string(r) + "}")
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
