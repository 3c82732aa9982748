// Package examples holds the commented scenarios that `scsim init` starts from.
package examples

import (
	"embed"
	"io/fs"
	"strings"

	"github.com/scsim/scsim/internal/fault"
)

// Default names the example to use when none is asked for.
const Default = "appliances"

const extension = ".yaml"

//go:embed *.yaml
var files embed.FS

// An Example is one scenario file.
type Example struct {
	// Name is the file's name without its extension.
	Name string
	// Description is the file's first line of comment.
	Description string
	// Text is the file, ready for scenario.Parse.
	Text string
}

// Names lists the examples in alphabetical order.
func Names() []string {
	names, _ := fs.Glob(files, "*"+extension) // the pattern is well formed
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, extension)
	}
	return names
}

// All returns every example, in the order of Names.
func All() []Example {
	var all []Example
	for _, name := range Names() {
		example, _ := Get(name) // the name came from the same files
		all = append(all, example)
	}
	return all
}

// Get returns the example of a name.
func Get(name string) (Example, error) {
	data, err := files.ReadFile(name + extension)
	if err != nil {
		return Example{}, fault.Fault{Problem: "there is no example called `" + name + "`", Remedy: fault.Suggest(name, Names())}
	}
	firstLine, _, _ := strings.Cut(string(data), "\n")
	return Example{Name: name, Description: strings.Trim(firstLine, "# \r"), Text: string(data)}, nil
}
