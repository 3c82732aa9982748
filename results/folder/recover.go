package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
)

// A State is how far a folder has come.
type State int

// The states. A folder whose runs are damaged is Unfinished.
const (
	NotBegun State = iota
	Unfinished
	Finished
)

// Inspect returns a folder's state, or why OpenShard would refuse it. It changes nothing and takes no lock.
// Readings, which may be nil, are those of Plan.Readings, and must then be finished too.
func Inspect(dir string, plan *experiments.Plan, shard Shard, readings []*experiments.Plan) (State, error) {
	state, err := (&Folder{dir: dir, manifest: manifestOf(plan, shard)}).state()
	for r, reading := range readings {
		if state != Finished || err != nil {
			break
		}
		state, err = Inspect(readingPath(dir, plan.Design().Readings[r].Name), reading, shard, nil)
		state = max(state, Unfinished)
	}
	return state, err
}

func (f *Folder) state() (State, error) {
	found, err := f.identify()
	if found == nil {
		return NotBegun, err
	}
	if !f.has(ManifestFile) {
		return Unfinished, nil
	}
	f.manifest.RunsSHA256 = found.RunsSHA256
	switch err := readRuns(f.Path(RunsFile), found.RunsSHA256, nil); {
	case err == nil:
		return Finished, nil
	case errors.Is(err, experiments.ErrDamaged), errors.Is(err, fs.ErrNotExist):
		return Unfinished, nil
	default:
		return Unfinished, err
	}
}

// identify returns the folder's manifest if it is of this very work, and nil if the folder is free for it.
func (f *Folder) identify() (*manifest, error) {
	path := manifestPath(f.dir)
	if !exists(path) {
		for _, name := range ownNames {
			if f.has(name) {
				return nil, f.refuse(fmt.Sprintf("this folder has a %s that is not from this experiment", name))
			}
		}
		return nil, nil
	}
	switch m, _, err := readManifest(path); {
	case err != nil && m.FormatVersion > FormatVersion:
		return nil, err
	case err != nil:
		return nil, f.refuse("this folder holds a different experiment, or its manifest is damaged")
	case !sameDesign(m.Design, f.manifest.Design):
		return nil, f.refuse("this folder holds a different experiment")
	case m.Shard != f.manifest.Shard:
		return nil, f.refuse(fmt.Sprintf("this folder is for %s of this experiment, not %s", m.part(), f.manifest.part()))
	case m.Build != f.manifest.Build:
		return nil, fault.Fault{
			File:    f.dir,
			Problem: fmt.Sprintf("this folder holds runs by another build, scsim %s, whose last digits may differ from those of %s", m.Build, f.manifest.Build),
			Remedy:  "carry on with that build, or name another folder with --out",
		}
	default:
		return &m, nil
	}
}

// recover brings the folder from wherever it was stopped to being finished, or ready for more runs.
func (f *Folder) recover() error {
	state, err := f.state()
	switch {
	case err != nil:
		return err
	case state == Finished:
		f.finished, f.saved = true, f.Cases()
		return f.remove(checkpointsFile)
	case state == NotBegun:
		err = f.manifest.write(f.Path(ManifestFile + partial))
	case f.has(ManifestFile) || f.has(RunsFile):
		err = f.reopen()
	}
	if err != nil || !f.has(RunsFile+partial) {
		return err
	}
	return f.openJournal()
}

// reopen takes back a finish that was cut short, or whose runs have since been changed or deleted.
func (f *Folder) reopen() error {
	if err := errors.Join(f.remove(ReportFile), f.remove(RobustnessFile)); err != nil {
		return err
	}
	wasFinished := f.has(ManifestFile)
	if wasFinished {
		if err := os.Rename(f.Path(ManifestFile), f.Path(ManifestFile+partial)); err != nil {
			return err
		}
	}
	if !f.has(RunsFile) {
		return nil
	}
	name := RunsFile + partial
	if wasFinished || !f.has(checkpointsFile) || f.has(name) {
		// The change may be the user's own work, so the file is kept.
		name = RunsFile + ".changed"
		for n := 2; f.has(name); n++ {
			name = fmt.Sprintf("%s.changed-%d", RunsFile, n)
		}
		f.warn("%s has been changed or damaged since it was written; it is kept as %s, and made again", f.Path(RunsFile), name)
	}
	return os.Rename(f.Path(RunsFile), f.Path(name))
}

func (f *Folder) remove(name string) error {
	if !f.has(name) {
		return nil
	}
	return os.Remove(f.Path(name))
}

// readRuns hands a finished runs.csv to use, which may be nil, and then checks it against its SHA-256.
func readRuns(path, digest string, use func(io.Reader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	sum := sha256.New()
	if use != nil {
		if err := use(io.TeeReader(file, sum)); err != nil {
			return err
		}
	}
	if _, err := io.Copy(sum, file); err != nil {
		return err
	}
	if hex.EncodeToString(sum.Sum(nil)) != digest {
		return fmt.Errorf("%w: they do not match the checksum in %s", experiments.ErrDamaged, ManifestFile)
	}
	return nil
}
