package cli

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/sim/scenario"
)

// checkOutputs finds, before a long search, the flags whose files could not be saved or would replace the scenario.
func checkOutputs(cmd *cobra.Command, input string, flags ...string) (faults fault.List) {
	var named []string
	for _, name := range flags {
		path := cmd.Flag(name).Value.String()
		refuse := func(problem, remedy string) {
			faults = append(faults, fault.Fault{File: path, Problem: "--" + name + " " + problem, Remedy: remedy})
		}
		file, fileErr := os.Stat(path)
		folder, folderErr := os.Stat(filepath.Dir(path))
		switch {
		case !cmd.Flag(name).Changed:
			continue
		case path == "":
			refuse("is empty", "give it a path, or leave it out")
		case textfile.Same(input, path):
			refuse("would replace the scenario itself", "name another file")
		case slices.ContainsFunc(named, func(other string) bool { return other == filepath.Clean(path) || textfile.Same(other, path) }):
			refuse("names the same file as another flag", "name another file")
		case fileErr == nil && file.IsDir():
			refuse("names a folder", "name a file")
		case folderErr != nil || !folder.IsDir():
			refuse("is in a folder that does not exist", "make the folder or choose another")
		}
		named = append(named, filepath.Clean(path))
	}
	return faults
}

// spareSalesFiles refuses to write over the user's own data.
func spareSalesFiles(sc *scenario.Scenario, written ...string) error {
	files, _ := sc.Sales()
	for _, path := range written {
		if slices.ContainsFunc(files, func(file string) bool { return textfile.Same(file, path) }) {
			return fault.Fault{File: path, Problem: "this is the sales file that the scenario reads", Remedy: "name another file to write"}
		}
	}
	return nil
}
