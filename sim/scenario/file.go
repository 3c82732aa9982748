package scenario

import (
	"io"
	"path/filepath"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/yamldoc"
)

// Load reads and checks a scenario file, YAML or JSON, and the sales files that
// it names. An error lists every fault with its file, line, key and remedy.
func Load(path string) (*Scenario, error) {
	s := &Scenario{}
	doc, err := yamldoc.Load(path, s)
	if doc == nil {
		return nil, err
	}
	if s.Version > FormatVersion {
		return s.checked(doc, nil)
	}
	s.noteSalesFiles(filepath.Dir(path))
	return s.checked(doc, s.loadHistories(filepath.Dir(path)))
}

// Parse is Load for a file that is already in memory; the name is for messages.
// It never touches the disk, and so refuses demand of type `history`.
func Parse(name string, data []byte) (*Scenario, error) {
	s := &Scenario{}
	doc, err := yamldoc.Parse(name, data, s)
	if doc == nil {
		return nil, err
	}
	return s.checked(doc, nil)
}

// structuralKeys tie the network together. With one of them unreadable, the
// checks of structure would only list the consequences.
var structuralKeys = []string{"items", "nodes", "lanes", "vehicles", "stock", "lines", "makes", "bom", "name", "role", "item", "source", "from", "to"}

func (s *Scenario) checked(doc *yamldoc.Doc, ofSalesFiles fault.List) (*Scenario, error) {
	var faults fault.List
	switch {
	case s.Version > FormatVersion:
		// What a newer format means by its keys is unknown, so they are not faults.
		return nil, doc.Locate(s.checkValues())
	case doc.Damaged(structuralKeys...):
		faults = s.checkValues()
	default:
		faults = append(ofSalesFiles, fault.In(s.Validate())...)
	}
	if err := doc.Report(faults); err != nil {
		return nil, err
	}
	return s, nil
}

// Write writes the scenario as YAML that Parse reads back to exactly the same
// numbers. It refuses a scenario that has a fault or a Custom policy or demand.
func (s *Scenario) Write(w io.Writer) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if err := s.checkWritable().Err(); err != nil {
		return err
	}
	text, err := yamldoc.Marshal(s)
	if err != nil {
		return err
	}
	_, err = w.Write(text)
	return err
}

func (s *Scenario) checkWritable() fault.List {
	const problem, remedy = "a file cannot hold a program's own code", "use a built-in type"
	var c checker
	for n := range c.each("nodes", len(s.Nodes)) {
		for r := range c.each("stock", len(s.Nodes[n].Stock)) {
			row := &s.Nodes[n].Stock[r]
			if row.Demand != nil && row.Demand.Custom != nil {
				c.fail("demand", problem, remedy)
			}
			if row.Policy != nil && row.Policy.Custom != nil {
				c.fail("policy", problem, remedy)
			}
		}
	}
	return c.faults
}
