package studyreport

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/parallel"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/results/table"
)

// ReportFile is the page in a result folder.
const ReportFile = "report.html"

const (
	manifestFile        = "manifest.json"
	folderFormatVersion = 1
)

// A manifest says what a folder holds. It has no date or machine name, so that the
// same study always gives the same bytes.
type manifest struct {
	FormatVersion    int                `json:"format_version"`
	Command          string             `json:"command"`
	ProgramVersion   string             `json:"program_version"`
	Build            string             `json:"build"`
	Replications     int                `json:"replications,omitempty"`
	HalfWidth        float64            `json:"half_width,omitempty"`
	Percent          bool               `json:"half_width_in_percent,omitempty"`
	MostReplications int                `json:"max_replications,omitempty"`
	Scenarios        []manifestScenario `json:"scenarios"`
}

// A manifestScenario has no file where the scenario holds a program's own policy or demand.
type manifestScenario struct {
	Variant string `json:"variant,omitempty"`
	File    string `json:"file,omitempty"`
	SHA256  string `json:"sha256,omitempty"`
}

// A Folder is where the results of one run or comparison go: report.html, results.json,
// results.csv, a copy of each scenario as it was run, and manifest.json.
// No file that is already there is ever changed.
type Folder struct {
	// Figures also saves each figure as SVG, PDF and PNG, and each table as LaTeX.
	Figures bool
	// Warnings are shown in the report, under its conclusion.
	Warnings []string

	dir      string
	copies   []content
	manifest content
}

type content struct {
	path string
	data []byte
}

// OpenFolder checks, before the work is done, that dir can take the results of a run (one variant)
// or of a comparison. It refuses a folder that holds other results, and writes nothing.
func OpenFolder(dir string, variants []study.Variant, o study.CompareOptions) (*Folder, error) {
	f := &Folder{dir: dir}
	m := manifest{
		FormatVersion: folderFormatVersion, Command: "compare", ProgramVersion: version.Number, Build: version.Build(),
		Replications: o.Replications, HalfWidth: o.HalfWidth, Percent: o.Percent, MostReplications: o.MostReplications,
	}
	if len(variants) == 1 {
		m.Command = "run"
	}
	for i, v := range variants {
		entry := manifestScenario{Variant: v.Name}
		asRun := *v.Scenario
		asRun.Seed = variants[0].Scenario.Seed
		var text bytes.Buffer
		if asRun.Write(&text) == nil {
			entry.File, entry.SHA256 = fmt.Sprintf("scenarios/%d.yaml", i+1), fmt.Sprintf("%x", sha256.Sum256(text.Bytes()))
			f.copies = append(f.copies, content{entry.File, text.Bytes()})
		}
		m.Scenarios = append(m.Scenarios, entry)
	}
	var err error
	if f.manifest, err = render(jsonFile(manifestFile, m)); err != nil {
		return nil, err
	}
	return f, f.check()
}

func (f *Folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

func (f *Folder) refuse(format string, args ...any) error {
	return fault.Fault{File: f.dir, Problem: fmt.Sprintf(format, args...), Remedy: "name another folder with --out, or remove this one"}
}

func (f *Folder) check() error {
	if info, err := os.Stat(f.dir); err == nil && !info.IsDir() {
		return fault.Fault{File: f.dir, Problem: "is a file", Remedy: "name a folder with --out"}
	}
	text, err := textfile.Read(f.path(manifestFile), 64*textfile.MB)
	if err != nil {
		for _, name := range []string{manifestFile, ReportFile, "results.json", "results.csv"} {
			if _, err := os.Lstat(f.path(name)); err == nil {
				return f.refuseFile(name)
			}
		}
		return nil
	}
	var old manifest
	err = json.Unmarshal(text, &old)
	switch {
	case old.FormatVersion > folderFormatVersion:
		return f.refuse("this folder holds results of format %d, and this scsim knows up to %d", old.FormatVersion, folderFormatVersion)
	case err != nil || old.FormatVersion == 0:
		return f.refuseFile(manifestFile)
	case old.Build != version.Build():
		return f.refuse("this folder holds results from another build, scsim %s", old.Build)
	}
	if again, _ := render(jsonFile(manifestFile, old)); !bytes.Equal(again.data, f.manifest.data) {
		return f.refuse("this folder holds the results of another scenario, or of other settings")
	}
	f.manifest.data = text // the same, however it has been saved since
	return nil
}

func (f *Folder) refuseFile(name string) error {
	return fault.Fault{File: f.path(name), Problem: "is already there, and would be replaced", Remedy: "move it away, or name another folder with --out"}
}

// SaveRun writes the results of a run.
func (f *Folder) SaveRun(ctx context.Context, s *study.Summary) error {
	page, err := RunPage(ctx, s)
	if err != nil {
		return err
	}
	return f.save(ctx, page, jsonFile("results.json", s), RunCSV(s))
}

// SaveComparison writes the results of a comparison.
func (f *Folder) SaveComparison(ctx context.Context, c *study.Comparison) error {
	page, err := ComparisonPage(ctx, c)
	if err != nil {
		return err
	}
	return f.save(ctx, page, jsonFile("results.json", c), ComparisonCSV(c))
}

// save draws everything before it writes anything, so that a refusal leaves the folder as it was.
func (f *Folder) save(ctx context.Context, page *report.Page, document report.File, rows *table.Table) error {
	for _, warning := range f.Warnings {
		page.Warnings = append(page.Warnings, warning+".")
	}
	files := []report.File{document, {Path: "results.csv", Write: rows.WriteCSV}, {Path: ReportFile, Write: page.WriteHTML}}
	if f.Figures {
		files = append(files, page.Files(chart.SVG, chart.PDF, chart.PNG)...)
	}
	// The manifest goes first, so that a folder left unfinished is known and can be filled in.
	contents := append([]content{f.manifest}, f.copies...)
	draw := func(_ context.Context, i int) (content, error) { return render(files[i]) }
	err := parallel.Ordered(ctx, len(files), 0, func() parallel.Task[content] { return draw }, func(_ int, c content) error {
		contents = append(contents, c)
		return nil
	})
	if err != nil {
		return err
	}
	missing, err := f.missing(contents)
	if err != nil {
		return err
	}
	for _, c := range missing {
		if err := f.write(c); err != nil {
			return err
		}
	}
	return nil
}

// missing leaves out the files that are there already, and refuses any that differ.
func (f *Folder) missing(contents []content) ([]content, error) {
	var faults fault.List
	missing := slices.DeleteFunc(contents, func(c content) bool {
		if _, err := os.Lstat(f.path(c.path)); err != nil {
			return false
		}
		if !f.holds(c) {
			faults = append(faults, fault.In(f.refuseFile(c.path))...)
		}
		return true
	})
	return missing, faults.Err()
}

// holds overlooks line ends and encodings, which version control may have changed.
func (f *Folder) holds(c content) bool {
	old, err := textfile.ReadRaw(f.path(c.path), 4*int64(len(c.data))+textfile.MB)
	if err == nil && !bytes.Equal(old, c.data) {
		old, err = textfile.Decode(c.path, old)
	}
	return err == nil && bytes.Equal(old, c.data)
}

func (f *Folder) write(c content) error {
	path := f.path(c.path)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		if failed, ok := errors.AsType[*fs.PathError](err); ok {
			err = failed.Err
		}
		return fault.Fault{File: filepath.Dir(path), Problem: "this folder cannot be made: " + err.Error(), Remedy: "name another folder with --out"}
	}
	return textfile.WriteNew(path, func(w io.Writer) error {
		_, err := w.Write(c.data)
		return err
	})
}

func render(file report.File) (content, error) {
	var b bytes.Buffer
	err := file.Write(&b)
	return content{file.Path, b.Bytes()}, err
}

func jsonFile[T any](path string, document T) report.File {
	return report.File{Path: path, Write: func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(document)
	}}
}
