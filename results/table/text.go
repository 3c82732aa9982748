package table

import (
	"io"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// WriteText writes the table for a terminal.
func (t *Table) WriteText(w io.Writer) error {
	v := t.view(func(text string) string { return text })
	grid, err := v.grid()
	if err != nil {
		return err
	}
	var b strings.Builder
	if v.title != "" {
		b.WriteString(v.title + "\n")
	}
	for line := range strings.Lines(grid) {
		b.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	for _, note := range v.notes {
		b.WriteString(note + "\n")
	}
	_, err = io.WriteString(w, b.String())
	return err
}

// grid draws only a rule under the header, which keeps tables short and easy to paste.
func (v view) grid() (string, error) {
	if len(v.header) == 0 {
		return "", nil
	}
	alignment := tw.CellAlignment{PerColumn: make([]tw.Align, len(v.header))}
	for c := range alignment.PerColumn {
		alignment.PerColumn[c] = choose(v.numeric[c], tw.AlignRight, tw.AlignLeft)
	}
	var b strings.Builder
	grid := tablewriter.NewTable(&b,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders:  tw.BorderNone,
			Symbols:  tw.NewSymbols(tw.StyleLight),
			Settings: tw.Settings{Separators: tw.Separators{BetweenColumns: tw.Off}},
		})),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithHeaderAlignmentConfig(alignment),
		tablewriter.WithRowAlignmentConfig(alignment),
	)
	grid.Header(v.header)
	for _, row := range v.rows {
		if err := grid.Append(row); err != nil {
			return "", err
		}
	}
	err := grid.Render()
	return b.String(), err
}

func choose[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
