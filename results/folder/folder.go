// Package folder keeps an experiment's results on disk: its manifest, its runs and its report.
// While it runs, a folder has only files that end in .partial, so it never looks finished before it is.
package folder

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/internal/yamldoc"
)

// The files of a finished folder.
const (
	ManifestFile = "manifest.json"
	RunsFile     = "runs.csv"
	ReportFile   = "report.html"
	// RobustnessFile is there only once the other readings have been run.
	RobustnessFile = "robustness.csv"
)

const partial = ".partial"

// ownNames are all that a folder's experiment may write, and so what must not be there before it.
var ownNames = []string{RunsFile, RunsFile + partial, ReportFile, RobustnessFile, "figures", "tables", readingsFolder}

const readingsFolder = "readings"

// A Folder is the home of one plan's results.
type Folder struct {
	dir  string
	plan *experiments.Plan
}

// Open makes a folder for a plan, or comes back to one that holds it. A folder with
// another experiment in it, or with files that the results would replace, is refused.
func Open(dir string, plan *experiments.Plan) (*Folder, error) {
	f := &Folder{dir: dir, plan: plan}
	for _, name := range []string{ManifestFile, ManifestFile + partial} {
		if f.has(name) {
			return f, f.checkManifest(name)
		}
	}
	for _, name := range ownNames {
		if f.has(name) {
			return nil, f.refuse(fmt.Sprintf("this folder has a %s that is not from this experiment", name))
		}
	}
	text, err := yamldoc.MarshalJSON(manifestOf(plan))
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, f.refuse(fmt.Sprintf("this folder cannot be made (%v)", errors.Unwrap(err)))
	}
	return f, textfile.WriteBytes(f.Path(ManifestFile+partial), text)
}

// OpenReading is Open for the plan of one of the design's readings, whose folder lies within this one.
func (f *Folder) OpenReading(name string, plan *experiments.Plan) (*Folder, error) {
	return Open(filepath.Join(f.dir, readingsFolder, name), plan)
}

// Close lets go of the folder.
func (f *Folder) Close() error { return nil }

// Path returns the path of a file in the folder.
func (f *Folder) Path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

func (f *Folder) has(name string) bool {
	_, err := os.Lstat(f.Path(name))
	return err == nil
}

func (f *Folder) refuse(problem string) error {
	return fault.Fault{File: f.dir, Problem: problem, Remedy: "name another folder with --out"}
}

func (f *Folder) checkManifest(name string) error {
	m, _, err := readManifest(f.Path(name))
	switch {
	case err != nil && m.FormatVersion > FormatVersion:
		return err
	case err != nil || !sameDesign(m.Design, f.plan.Design()):
		return f.refuse("this folder holds a different experiment")
	case m.Build != version.Build():
		return f.refuse("this folder holds this experiment as run by another build, scsim " + m.Build)
	}
	return nil
}

// Finished reports whether the folder holds all its runs.
func (f *Folder) Finished() bool { return f.has(RunsFile) && f.has(ManifestFile) }

// Run runs the cases, unless the folder is finished. Progress, which may be nil, is told how many are done.
func (f *Folder) Run(ctx context.Context, workers int, progress func(done int)) error {
	if f.Finished() {
		return nil
	}
	file, err := os.Create(f.Path(RunsFile + partial))
	if err != nil {
		return err
	}
	defer file.Close()
	if _, err := file.Write(f.plan.Header()); err != nil {
		return err
	}
	if err := f.plan.Run(ctx, file, experiments.RunOptions{Workers: workers, Progress: progress}); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := os.Rename(f.Path(RunsFile+partial), f.Path(RunsFile)); err != nil {
		return err
	}
	if err := os.Rename(f.Path(ManifestFile+partial), f.Path(ManifestFile)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Analyse reads a finished folder's runs.
func (f *Folder) Analyse(ctx context.Context) (*analysis.Analysis, error) {
	file, err := os.Open(f.Path(RunsFile))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	a, err := analysis.Read(ctx, f.plan, file)
	if errors.Is(err, experiments.ErrDamaged) {
		return nil, fault.Fault{File: file.Name(), Problem: err.Error(), Remedy: "move this file away, and it will be made again"}
	}
	return a, err
}
