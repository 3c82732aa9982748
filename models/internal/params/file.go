package params

import (
	"fmt"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/models"
)

// mostBytes holds tens of thousands of firms or items.
const mostBytes = 4 * textfile.MB

// Parameters are those of one model.
type Parameters interface{ Validate() error }

type file[P Parameters] struct {
	Version    int    `yaml:"version"`
	Model      string `yaml:"model,omitempty"`
	Parameters P      `yaml:",inline"`
}

// Load reads and checks a file for the named model.
func Load[P Parameters](model, path string) (P, error) {
	data, err := textfile.Read(path, mostBytes)
	if err != nil {
		var none P
		return none, err
	}
	return Parse[P](model, path, data)
}

// Parse is Load for a file that is already in memory.
func Parse[P Parameters](model, name string, data []byte) (P, error) {
	var none P
	f := file[P]{Version: models.FormatVersion, Model: model}
	doc, err := yamldoc.Parse(name, data, &f)
	if doc == nil {
		return none, err
	}
	// In another format or model every key would be a fault, and none of them the cause.
	var faults fault.List
	switch {
	case f.Version > models.FormatVersion:
		faults.Add("version", fmt.Sprintf("is %d, and this release reads up to %d", f.Version, models.FormatVersion), "use a newer scsim")
		return none, doc.Locate(faults)
	case f.Model != model:
		faults.Add("model", fmt.Sprintf("is `%s`, but the file was given to `%s`", f.Model, model), "name the same model in both places")
		return none, doc.Locate(faults)
	case f.Version < 1:
		faults.Add("version", fmt.Sprintf("is %d", f.Version), fmt.Sprintf("write %d", models.FormatVersion))
	}
	if err := doc.Report(append(faults, fault.In(f.Parameters.Validate())...)); err != nil {
		return none, err
	}
	return f.Parameters, nil
}

// MustParse reads a model's built-in example.
func MustParse[P Parameters](model, text string) P {
	p, err := Parse[P](model, model+".yaml", []byte(text))
	if err != nil {
		panic(err)
	}
	return p
}
