package lesson

import (
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/sim/scenario"
)

const mostBytes = 1 * textfile.MB

//go:embed builtin
var builtIn embed.FS

// Files returns the files of the built-in lessons and of their scenarios, to start a lesson from.
func Files() fs.FS {
	files, _ := fs.Sub(builtIn, "builtin") // the name is valid
	return files
}

// BuiltIn returns the lessons that come with scsim, in the order in which to teach them.
func BuiltIn() ([]*Lesson, error) {
	open := func(name string) (*scenario.Scenario, error) {
		data, err := fs.ReadFile(Files(), name)
		if err != nil {
			return nil, err
		}
		return scenario.Parse(name, data)
	}
	var lessons []*Lesson
	for _, name := range []string{"batching.yaml", "capacity.yaml", "forecasting.yaml", "coordination.yaml"} {
		data, err := fs.ReadFile(Files(), name)
		if err != nil {
			return nil, err
		}
		l, err := parse(name, data, open)
		if err != nil {
			return nil, err
		}
		lessons = append(lessons, l)
	}
	return lessons, nil
}

// Load reads a lesson and its scenario, and checks it by running it once.
// An error lists every fault with its file, line, key and remedy.
func Load(path string) (*Lesson, error) {
	data, err := textfile.Read(path, mostBytes)
	if err != nil {
		return nil, err
	}
	return parse(path, data, func(name string) (*scenario.Scenario, error) {
		if !filepath.IsAbs(name) {
			name = filepath.Join(filepath.Dir(path), name)
		}
		return scenario.Load(name)
	})
}

func parse(path string, data []byte, open func(name string) (*scenario.Scenario, error)) (*Lesson, error) {
	var f file
	doc, err := yamldoc.Parse(path, data, &f)
	if doc == nil {
		return nil, err
	}
	if f.Version > FormatVersion {
		// What a newer format means by its keys is unknown, so they are not faults.
		return nil, doc.Locate(fault.List{{Key: "version", Problem: fmt.Sprintf("is %d, and this release reads up to %d", f.Version, FormatVersion), Remedy: "use a newer scsim"}})
	}
	faults, inExperiment := f.check(), f.Experiment.check()
	l := &Lesson{
		Name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), Title: f.Title, Source: strings.TrimSpace(f.Source),
		experiment: f.Experiment, debrief: f.Debrief,
	}
	// Which figures there are is known only once the experiment can run.
	if inExperiment == nil && !doc.Damaged(experimentKeys...) {
		inExperiment = l.prepare(&f, open)
	}
	if err := doc.Report(append(faults, inExperiment...)); err != nil {
		return nil, err
	}
	return l, nil
}
