package experiments

import (
	_ "embed"
	"fmt"
	"io"
	"path/filepath"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/sim/scenario"
)

// PaperFile is the design of Abdelmaguid and Marzouk as a commented file, for a user to edit.
//
//go:embed paper.yaml
var PaperFile string

// Paper returns the design of Abdelmaguid and Marzouk: 160 cases under balanced and synchronized ordering.
func Paper() *Design {
	d := new(Design)
	if _, err := yamldoc.Parse("paper.yaml", []byte(PaperFile), d); err != nil {
		panic(err) // the file is part of the program, and a test reads it
	}
	return d
}

const defaultReplications = 10

// A designFile is a Design as a file has it.
type designFile struct {
	plainDesign `yaml:",inline"`
	Scenario    *scenarioSource `yaml:"scenario,omitempty"`
}

// plainDesign is a Design without its file form.
type plainDesign Design

// A scenarioSource is a scenario written out in place, or the path of its file.
type scenarioSource struct {
	path   string
	inline *scenario.Scenario
}

func (s *scenarioSource) DecodeYAML(n yamldoc.Node) {
	switch {
	case n.Kind() == yamldoc.Map:
		n.Decode(&s.inline)
	case n.Kind() == yamldoc.Scalar && n.Text() != "":
		s.path = n.Text()
	default:
		n.Want("the path of a scenario file, or the scenario itself")
	}
}

// EncodeYAML refuses a program's own policy or demand, since a manifest without it would rerun something else.
func (s *scenarioSource) EncodeYAML() any {
	for _, node := range s.inline.Nodes {
		for _, row := range node.Stock {
			if row.Policy != nil && row.Policy.Custom != nil || row.Demand != nil && row.Demand.Custom != nil {
				return ownCode{}
			}
		}
	}
	return s.inline
}

type ownCode struct{}

func (ownCode) MarshalText() ([]byte, error) {
	return nil, fault.Fault{Key: "scenario", Problem: "a file cannot hold a program's own code", Remedy: "use analysis.Run, which stores nothing"}
}

// DecodeYAML reads a design that stands alone, as in a manifest. It is for scsim's own file reader.
func (d *Design) DecodeYAML(n yamldoc.Node) {
	var file designFile
	file.decode(n)
	if *d = Design(file.plainDesign); file.Scenario != nil && file.Scenario.path != "" {
		at, _ := n.Get("scenario")
		at.Want("the scenario itself")
	}
}

// EncodeYAML returns the design with its scenario in place. It is for scsim's own file writer.
func (d *Design) EncodeYAML() any {
	file := designFile{plainDesign: plainDesign(*d)}
	if d.Scenario != nil {
		file.Scenario = &scenarioSource{inline: d.Scenario}
	}
	return file
}

// decode says only one thing of a file that is newer or of another kind, since its keys would all be faults.
func (f *designFile) decode(n yamldoc.Node) {
	f.Seed, f.Replications = 1, defaultReplications
	if nodes, isScenario := n.Get("nodes"); isScenario {
		nodes.Fail("this is a scenario, not a design", "write a design that names this file after `scenario:`, or use `scsim run` or `scsim compare`")
		return
	}
	if version, ok := n.Get("version"); ok && version.Decode(&f.Version) && f.Version > FormatVersion {
		version.Fail(fmt.Sprintf("this design is of version %d, and this scsim reads up to %d", f.Version, FormatVersion), "use a newer scsim")
		return
	}
	if n.Decode(f); f.Scenario != nil {
		f.plainDesign.Scenario = f.Scenario.inline
	}
}

// topOfFile lets a design's scenario be a path.
type topOfFile struct{ designFile }

func (t *topOfFile) DecodeYAML(n yamldoc.Node) { t.decode(n) }

// Load reads and checks a design file. The path of its scenario is relative to the file's folder.
func Load(path string) (*Design, error) {
	var file topOfFile
	doc, err := yamldoc.Load(path, &file)
	if doc == nil {
		return nil, err
	}
	var faults fault.List
	if file.Scenario != nil && file.Scenario.path != "" {
		source := filepath.FromSlash(file.Scenario.path)
		if !filepath.IsAbs(source) {
			source = filepath.Join(filepath.Dir(path), source)
		}
		file.ScenarioFile = source
		var loadErr error
		if file.plainDesign.Scenario, loadErr = scenario.Load(source); loadErr != nil && !fault.Is(loadErr) {
			return nil, loadErr
		}
		if faults = fault.In(loadErr); len(faults) == 1 && faults[0].Line == 0 {
			faults[0] = fault.Fault{Key: "scenario", Problem: source + ": " + faults[0].Problem, Remedy: faults[0].Remedy}
		}
	}
	return file.checked(doc, err == nil, faults)
}

// Parse reads and checks a design without touching the disk, so its scenario must be written out in it.
func Parse(name string, data []byte) (*Design, error) {
	var file topOfFile
	doc, err := yamldoc.Parse(name, data, &file)
	if doc == nil {
		return nil, err
	}
	var faults fault.List
	if file.Scenario != nil && file.Scenario.path != "" {
		faults.Add("scenario", "no file can be read from here", "write the scenario out in place of its path")
	}
	return file.checked(doc, err == nil, faults)
}

// checked leaves out the checks that would only repeat a fault of reading.
func (t *topOfFile) checked(doc *yamldoc.Doc, decoded bool, faults fault.List) (*Design, error) {
	d := new(Design(t.plainDesign))
	if decoded && len(faults) == 0 {
		_, err := d.Plan()
		faults = fault.In(err)
	} else if t.Version == FormatVersion && !doc.Damaged("nodes", "name", "set", "scale", "to", "by", "levels") {
		if d.checkTerms(&faults); d.Network != nil {
			faults = append(faults, d.Network.check()...)
		}
	}
	if err := doc.Report(faults); err != nil {
		return nil, err
	}
	if len(d.Readings) > 0 {
		d.locate = doc.Locate
	}
	return d, nil
}

// Write writes the design as YAML, with its scenario in place.
func (d *Design) Write(w io.Writer) error {
	text, err := yamldoc.Marshal(d)
	if err == nil {
		_, err = w.Write(text)
	}
	return err
}
