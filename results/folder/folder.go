// Package folder keeps an experiment's results on disk: its manifest, its runs and its report.
// A folder saves its runs as they come, and carries on from them however it was stopped. Until it
// has them all its files end in .partial, so it never looks finished before it is.
package folder

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/filelock"
)

// The files of a finished folder.
const (
	ManifestFile = "manifest.json"
	RunsFile     = "runs.csv"
	ReportFile   = "report.html"
	// RobustnessFile is there only once the other readings have been run.
	RobustnessFile = "robustness.csv"
)

const (
	partial         = ".partial"
	checkpointsFile = "checkpoints" + partial
	lockFile        = ".lock"
	readingsFolder  = "readings"
)

// ownNames are all that a folder's experiment may write, and so what must not be there before it.
var ownNames = []string{RunsFile, RunsFile + partial, checkpointsFile, ReportFile, RobustnessFile, "figures", "tables", readingsFolder}

// ErrBusy is in the error of opening a folder that is open already, in this process or another.
var ErrBusy = errors.New("another scsim is at work in this folder")

// A Folder is the home of one plan's results, or of one shard of them. It is for one goroutine at a time.
type Folder struct {
	dir      string
	plan     *experiments.Plan
	manifest manifest
	lock     *filelock.Lock
	finished bool
	saved    int
	journal  *journal // nil unless there are runs to add
	warnings []string
}

// Open makes a folder for a plan, or comes back to one that holds it, and keeps others out until Close.
// A folder with another experiment in it, or another build's runs, or files that the results would
// replace, is refused. Saved runs are checked, and those that are torn or damaged are left to Run again.
func Open(dir string, plan *experiments.Plan) (*Folder, error) { return OpenShard(dir, plan, Shard{}) }

// OpenShard is Open for a part of the plan's cases.
func OpenShard(dir string, plan *experiments.Plan, shard Shard) (*Folder, error) {
	if err := shard.check(); err != nil && !shard.whole() {
		return nil, fault.Newf("there is no shard %v; %v", shard, err)
	}
	return open(dir, plan, manifestOf(plan, shard))
}

// OpenReading is Open for the plan of one of the design's readings, whose folder lies within this one.
func (f *Folder) OpenReading(name string, plan *experiments.Plan) (*Folder, error) {
	m := f.manifest
	m.Design, m.Cases, m.RunsSHA256 = plan.Design(), plan.Cases(), ""
	return open(readingPath(f.dir, name), plan, m)
}

func readingPath(dir, name string) string { return filepath.Join(dir, readingsFolder, name) }

func open(dir string, plan *experiments.Plan, m manifest) (*Folder, error) {
	f := &Folder{dir: dir, plan: plan, manifest: m}
	// A first look leaves no lock file in a folder that is refused. Only the one under the lock counts.
	if _, err := f.identify(); err != nil && !f.has(lockFile) {
		return nil, err
	}
	if err := f.takeLock(); err != nil {
		return nil, err
	}
	if err := f.recover(); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *Folder) takeLock() (err error) {
	if err := os.MkdirAll(f.dir, 0o777); err != nil {
		return f.refuse(fmt.Sprintf("this folder cannot be made (%v)", errors.Unwrap(err)))
	}
	switch f.lock, err = filelock.Take(f.Path(lockFile)); {
	case errors.Is(err, filelock.ErrHeld):
		return fmt.Errorf("%s: %w; wait for it or stop it, or name another folder with --out", f.dir, ErrBusy)
	case errors.Is(err, os.ErrPermission):
		return f.refuse("this folder cannot be written to")
	case err == nil && !f.lock.Enforced:
		f.warn("%s is on a file system without locks, so take care that no other scsim works in it", f.dir)
	}
	return err
}

// Close lets go of the folder.
func (f *Folder) Close() error { return errors.Join(f.closeJournal(), f.lock.Release()) }

// Path returns the path of a file in the folder.
func (f *Folder) Path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

// Cases returns how many cases the folder holds once it is finished.
func (f *Folder) Cases() int {
	first, last := f.manifest.span()
	return last - first + 1
}

// Saved returns how many cases it holds now.
func (f *Folder) Saved() int { return f.saved }

// Finished reports whether the folder holds all its runs.
func (f *Folder) Finished() bool { return f.finished }

// Warnings returns what Open found amiss and could work round, such as damaged runs.
func (f *Folder) Warnings() []string { return f.warnings }

func (f *Folder) warn(format string, args ...any) {
	f.warnings = append(f.warnings, fmt.Sprintf(format, args...))
}

func (f *Folder) has(name string) bool { return exists(f.Path(name)) }

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func (f *Folder) refuse(problem string) error {
	return fault.Fault{File: f.dir, Problem: problem, Remedy: "name another folder with --out"}
}
