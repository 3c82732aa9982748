package cli

import (
	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/experiment"
	"github.com/scsim/scsim/results/folder"
	"github.com/scsim/scsim/results/report"
)

const experimentOutputVersion = 1

// experimentDocument is the JSON output. With readings, the first repeats the analysis at the top.
type experimentDocument struct {
	FormatVersion int      `json:"format_version"`
	Conclusion    []string `json:"conclusion"`
	Warnings      []string `json:"warnings"`
	Folder        string   `json:"folder"`
	Name          string   `json:"name"`
	Seed          uint64   `json:"seed"`
	Replications  int      `json:"replications"`
	Baseline      string   `json:"baseline"`
	*analysis.Analysis
	Readings []analysis.Reading `json:"readings,omitempty"`
}

// presentExperiment writes a finished folder's report, and prints its results. Readings may be nil.
func presentExperiment(cmd *cobra.Command, format outputFormat, f *folder.Folder, figures bool, a *analysis.Analysis, readings []analysis.Reading) error {
	page := experiment.Page(a, readings...)
	if err := writeExperimentReport(cmd, f, figures, page, readings); err != nil {
		return err
	}
	tables := experiment.Summary(a)
	if readings != nil {
		tables = experiment.Robustness(readings)
	}
	d := a.Design
	document := experimentDocument{
		FormatVersion: experimentOutputVersion, Conclusion: page.Conclusion, Warnings: append([]string{}, page.Warnings...),
		Folder: f.Path(""), Name: page.Title, Seed: d.Seed, Replications: d.Replications, Baseline: d.Variants[0].Name,
		Analysis: a, Readings: readings,
	}
	if err := format.print(cmd, document, tables...); err != nil {
		return err
	}
	inform(cmd, "Results are in %s: open %s.", f.Path(""), folder.ReportFile)
	return nil
}

func writeExperimentReport(cmd *cobra.Command, f *folder.Folder, figures bool, page *report.Page, readings []analysis.Reading) error {
	files := []report.File{{Path: folder.ReportFile, Write: page.WriteHTML}}
	if readings != nil {
		files = append(files, report.File{Path: folder.RobustnessFile, Write: experiment.Robustness(readings)[0].WriteCSV})
	}
	if figures {
		files = append(files, page.Files(chart.SVG, chart.PDF, chart.PNG)...)
	}
	return f.Write(cmd.Context(), files...)
}
