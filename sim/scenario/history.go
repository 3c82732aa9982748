package scenario

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/history"
)

// A HistoryFile is one series in a file of past sales.
type HistoryFile struct {
	// File is relative to the scenario's folder.
	File string `yaml:"file"`
	// Item and Node name the series in the file. They default to the stock point's own.
	Item string `yaml:"item,omitempty"`
	Node string `yaml:"node,omitempty"`
	// Options say how to read the file.
	history.Options `yaml:",inline"`
}

// A salesFile is a file as read with one set of options.
type salesFile struct {
	name    string
	history *history.History // nil if it has faults
	index   *history.Index
	users   map[int]int // how many stock points take each series
}

// A salesLoader reads each file once for all the stock points that name it.
type salesLoader struct {
	dir    string
	files  []*salesFile
	byKey  map[string]*salesFile
	faults fault.List
}

// loadHistories turns each demand of type History into a Series. One with a
// fault becomes a series too, so that no further fault follows from it.
func (s *Scenario) loadHistories(dir string) fault.List {
	loader := salesLoader{dir: dir, byKey: map[string]*salesFile{}}
	for n, node := range s.Nodes {
		for r, row := range node.Stock {
			d := row.Demand
			if d == nil || d.Type != History || d.History == nil || d.Values != nil {
				continue
			}
			key := fmt.Sprintf("nodes[%d].stock[%d].demand.history", n, r)
			values := loader.series(key, d.History, node.Name, row.Item)
			if values != nil && len(values) < s.Periods && !d.Repeat && !d.Resample {
				loader.faults.Add(key, fmt.Sprintf("the history is short: it has %d periods, and the scenario %d", len(values), s.Periods),
					"run fewer `periods`, or set `repeat: true` or `resample: true` beside `history`")
				values = nil
			}
			if values == nil {
				values, d.Repeat = []float64{0}, !d.Resample
			}
			d.Type, d.Values, d.History = Series, values, nil
		}
	}
	s.salesNotes = strings.Join(loader.notes(), "\n")
	return loader.faults
}

func (l *salesLoader) series(key string, source *HistoryFile, node, item string) []float64 {
	file := l.open(key, source)
	if file.history == nil {
		return nil
	}
	var found int
	var err error
	if source.Node == "" && source.Item == "" {
		found, err = file.index.FindEither(node, item)
	} else {
		found, err = file.findNamed(source, node, item)
	}
	if err != nil {
		missing := fault.In(err)[0]
		l.faults.Add(key, source.File+" has "+missing.Problem+" (`item` and `node` choose the series)", missing.Remedy)
		return nil
	}
	values := file.history.Series[found].Values
	if slices.Min(values) < 0 {
		if source.Returns == "keep" {
			l.faults.Add(key+".returns", "leaves negative demand, which cannot be simulated", "use `net` or `ignore`")
			return nil
		}
		values = make([]float64, len(values)) // its returns cancel all its sales
	}
	file.users[found]++
	return slices.Clone(values)
}

// findNamed refuses a name for which the file has no column, since it would be ignored.
func (f *salesFile) findNamed(source *HistoryFile, node, item string) (int, error) {
	first := f.history.Series[0]
	if source.Node != "" && first.Node == "" {
		return 0, fault.Fault{Problem: "no column of nodes", Remedy: "name it with `node_column`"}
	}
	if source.Item != "" && first.Item == "" {
		return 0, fault.Fault{Problem: "no column of items", Remedy: "name it with `item_column`"}
	}
	return f.index.Find(cmp.Or(source.Node, node), cmp.Or(source.Item, item))
}

func (l *salesLoader) open(key string, source *HistoryFile) *salesFile {
	path := filepath.Clean(filepath.FromSlash(source.File))
	if !filepath.IsAbs(path) {
		path = filepath.Join(l.dir, path)
	}
	cacheKey := fmt.Sprintf("%q %#v", path, source.Options)
	if file, read := l.byKey[cacheKey]; read {
		return file
	}
	file := &salesFile{name: source.File, users: map[int]int{}}
	l.files, l.byKey[cacheKey] = append(l.files, file), file
	if source.File == "" {
		l.faults.Add(key+".file", "is empty", "name a file of sales")
		return file
	}
	var err error
	if file.history, err = history.Read(path, source.Options); err == nil {
		file.index = history.NewIndex(file.history)
	}
	for _, f := range fault.In(err) {
		remedy := flagsAsKeys(f.Remedy)
		f.Problem, f.Remedy = flagsAsKeys(f.Problem), ""
		l.faults.Add(key, f.Error(), remedy)
	}
	return file
}

// flagsAsKeys rewrites `--date-format dmy` as `date_format: dmy`.
func flagsAsKeys(message string) string {
	flag := regexp.MustCompile("`--([a-z-]+) ?([^`]*)`")
	return flag.ReplaceAllStringFunc(message, func(match string) string {
		parts := flag.FindStringSubmatch(match)
		key, value := strings.ReplaceAll(parts[1], "-", "_"), parts[2]
		switch {
		case key == "skip_unreadable" || key == "whole_periods":
			value = "true"
		case value == "":
			return "`" + key + "`"
		case key == "ignore_columns" || key == "where":
			value = "[" + value + "]"
		}
		return "`" + key + ": " + value + "`"
	})
}

func (l *salesLoader) notes() (notes []string) {
	for _, file := range l.files {
		if file.history == nil {
			continue
		}
		notes = append(notes, file.name+" was read as follows; check that it is what you meant")
		for _, fact := range file.history.Understood {
			notes = append(notes, "  "+fact.Topic+": "+fact.Text)
		}
		takers := 0
		for _, users := range file.users {
			takers += users
		}
		notes = append(notes, fmt.Sprintf("  used: %d of the series, each %s as one period", len(file.users), file.history.Period))
		if takers > len(file.users) {
			notes = append(notes, fmt.Sprintf("%s: %d stock points share %d series, and each meets the whole of its demand", file.name, takers, len(file.users)))
		}
		for _, warning := range file.history.Warnings {
			notes = append(notes, file.name+": "+flagsAsKeys(warning))
		}
	}
	return notes
}

func (s *Scenario) salesWarnings() []string {
	if s.salesNotes == "" {
		return nil
	}
	// An indented line continues the note above it.
	var warnings []string
	for line := range strings.SplitSeq(s.salesNotes, "\n") {
		if strings.HasPrefix(line, "  ") && warnings != nil {
			warnings[len(warnings)-1] += "\n" + line
		} else {
			warnings = append(warnings, line)
		}
	}
	return warnings
}
