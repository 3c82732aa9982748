package report

import (
	"io"

	"github.com/scsim/scsim/results/chart"
)

// A File is one file of a report, not yet written.
type File struct {
	// Path is relative to the result folder, with forward slashes.
	Path  string
	Write func(io.Writer) error
}

// Files lists the page's parts for use in a paper: figures/NAME.EXT for each named
// figure in each of the formats, and tables/NAME.tex for each named table.
// The files can be written at the same time.
func (p *Page) Files(formats ...chart.Format) []File {
	var files []File
	for _, section := range p.Sections {
		for _, block := range section.Blocks {
			switch b := block.(type) {
			case Figure:
				files = append(files, b.files(formats)...)
			case Table:
				if b.Name != "" {
					files = append(files, File{"tables/" + b.Name + ".tex", b.Table.WriteLaTeX})
				}
			}
		}
	}
	return files
}

func (f Figure) files(formats []chart.Format) []File {
	if f.Name == "" {
		return nil
	}
	var files []File
	for _, format := range formats {
		files = append(files, File{"figures/" + f.Name + "." + string(format), func(w io.Writer) error {
			return chart.Write(w, f.Chart, format, chart.Options{Title: f.Title})
		}})
	}
	return files
}
