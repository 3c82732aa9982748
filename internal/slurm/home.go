package slurm

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/results/folder"
)

// LogFolder is where in a result folder the jobs write their output.
const LogFolder = workFolder + "/" + logsFolder

// All that the jobs need and make lies in workFolder, within the result folder.
const (
	workFolder   = "slurm"
	logsFolder   = "logs"
	shardsFolder = "shards"
	programFile  = "scsim"
	designFile   = "design.yaml"
	settingsFile = "settings.json"
	lockFile     = ".lock"
)

const defaultTasks = 16

// A home is the path of a result folder.
type home string

// makeHome returns the one path that every spelling of the folder's name leads to.
func makeHome(dir string) (home, error) {
	if err := os.MkdirAll(home(dir).path(""), 0o777); err != nil {
		return "", err
	}
	dir, err := filepath.Abs(dir)
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	return home(dir), err
}

func (h home) path(name string) string { return filepath.Join(string(h), workFolder, name) }

func (h home) has(name string) bool {
	_, err := os.Lstat(h.path(name))
	return err == nil
}

func (h home) shard(task int) string { return filepath.Join(h.path(shardsFolder), strconv.Itoa(task)) }

// tag ends the names of the folder's jobs, and is how they are found in the queue.
func (h home) tag() string {
	sum := sha256.Sum256([]byte(h))
	return fmt.Sprintf("%x", sum[:5])
}

// checkOwn refuses a folder named slurm that is the user's.
func (h home) checkOwn(state folder.State) error {
	entries, _ := os.ReadDir(h.path("")) // one that cannot be read fails when it is written to
	if len(entries) > 0 && (state == folder.NotBegun || !h.has(lockFile)) {
		return fault.Fault{File: string(h), Problem: "this folder has a " + workFolder + " that is not from this experiment", Remedy: "name another folder with --out"}
	}
	return nil
}

// pointToProgram tells whoever has rebuilt scsim since submitting where the earlier build is kept.
func (h home) pointToProgram(err error) error {
	if faults := fault.In(err); len(faults) == 1 && h.has(programFile) && strings.Contains(faults[0].Problem, "another build") {
		return withRemedy(err, "carry on with that build, which is kept as "+h.path(programFile)+", or name another folder with --out")
	}
	return err
}

// furnish gives the jobs their own copies of the design and the program. The originals may be
// edited or rebuilt while the jobs wait, and the program of `go run` is deleted when it ends.
func (h home) furnish(plan *experiments.Plan) error {
	for _, name := range []string{logsFolder, shardsFolder} {
		if err := os.MkdirAll(h.path(name), 0o777); err != nil {
			return err
		}
	}
	if !h.has(designFile) {
		if err := textfile.Write(h.path(designFile), plan.Design().Write); err != nil {
			return err
		}
	}
	if !h.has(programFile) {
		textfile.RemoveDrafts(h.path(programFile))
		if err := textfile.Write(h.path(programFile), copyProgram); err != nil {
			return err
		}
	}
	info, err := os.Stat(h.path(programFile))
	if err != nil || info.Mode()&0o100 != 0 {
		return err
	}
	return os.Chmod(h.path(programFile), info.Mode()|info.Mode()&0o444>>2) // whoever may read it may run it
}

func copyProgram(w io.Writer) error {
	program, err := version.OpenExecutable()
	if err != nil {
		return err
	}
	defer program.Close()
	_, err = io.Copy(w, program)
	return err
}

// settings are what all the jobs of a folder must agree on, beside its manifest.
type settings struct {
	FormatVersion int  `yaml:"format_version"`
	Tasks         int  `yaml:"tasks"`
	Robustness    bool `yaml:"robustness"`
}

// settle returns the number of tasks, which may change only until the first is submitted.
func (s *Submission) settle() (tasks int, err error) {
	r, path := s.request, s.home.path(settingsFile)
	var old settings
	if s.home.has(settingsFile) {
		if _, err := yamldoc.Load(path, &old); old.FormatVersion > folder.FormatVersion {
			return 0, fault.Fault{File: path, Problem: fmt.Sprintf("this is of format %d, and this scsim reads up to %d", old.FormatVersion, folder.FormatVersion), Remedy: "use a newer scsim"}
		} else if err != nil || old.Tasks < 1 || old.Tasks > folder.MostShards {
			return 0, fault.Fault{File: path, Problem: "this file is damaged", Remedy: "delete it, and give the same --tasks as before"}
		}
	}
	now := settings{folder.FormatVersion, min(cmp.Or(r.Tasks, old.Tasks, defaultTasks), r.Plan.Cases()), r.Readings != nil}
	shards, _ := os.ReadDir(s.home.path(shardsFolder)) // there is none at first
	switch underWay := old.Tasks > 0 && (!s.queue.empty() || len(shards) > 0); {
	case now == old:
		return now.Tasks, nil
	case underWay && now.Tasks != old.Tasks:
		return 0, fault.Fault{File: r.Dir, Problem: fmt.Sprintf("this experiment is under way in %d tasks, not %d", old.Tasks, now.Tasks), Remedy: "leave out --tasks, or name another folder with --out"}
	case underWay && old.Robustness:
		return 0, fault.Fault{File: r.Dir, Problem: "this experiment is under way with --robustness", Remedy: "add that flag, or name another folder with --out"}
	case underWay && !s.queue.empty():
		return 0, fault.Fault{File: r.Dir, Problem: "this experiment's jobs were submitted without --robustness", Remedy: "add it once they have ended"}
	}
	text, err := yamldoc.MarshalJSON(now)
	if err != nil {
		return 0, err
	}
	return now.Tasks, textfile.WriteBytes(path, text)
}
