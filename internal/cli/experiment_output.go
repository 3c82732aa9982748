package cli

import (
	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/experiment"
	"github.com/scsim/scsim/results/folder"
	"github.com/scsim/scsim/results/report"
)

// experimentDocument is the JSON output. With readings, the first repeats the analysis at the top.
type experimentDocument struct {
	Folder       string `json:"folder"`
	Name         string `json:"name"`
	Seed         uint64 `json:"seed"`
	Replications int    `json:"replications"`
	Baseline     string `json:"baseline"`
	*analysis.Analysis
	Readings []analysis.Reading `json:"readings,omitempty"`
}

// presentExperiment writes a finished folder's report, and prints its results. Readings may be nil.
func presentExperiment(cmd *cobra.Command, format outputFormat, f *folder.Folder, figures bool, a *analysis.Analysis, readings []analysis.Reading) error {
	if err := writeExperimentReport(cmd, f, figures, a, readings); err != nil {
		return err
	}
	tables := experiment.Summary(a)
	if readings != nil {
		tables = experiment.Robustness(readings)
	}
	d := a.Design
	document := experimentDocument{f.Path(""), d.Name, d.Seed, d.Replications, d.Variants[0].Name, a, readings}
	if err := format.print(cmd, document, tables...); err != nil {
		return err
	}
	inform(cmd, "Results are in %s: open %s.", f.Path(""), folder.ReportFile)
	return nil
}

func writeExperimentReport(cmd *cobra.Command, f *folder.Folder, figures bool, a *analysis.Analysis, readings []analysis.Reading) error {
	page := experiment.Page(a, readings...)
	files := []report.File{{Path: folder.ReportFile, Write: page.WriteHTML}}
	if readings != nil {
		files = append(files, report.File{Path: folder.RobustnessFile, Write: experiment.Robustness(readings)[0].WriteCSV})
	}
	if figures {
		files = append(files, page.Files(chart.SVG, chart.PDF, chart.PNG)...)
	}
	return f.Write(cmd.Context(), files...)
}
