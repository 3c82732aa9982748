package cli

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/examples"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

func init() { register(newInitCommand) }

const (
	tutorialExample = "tutorial"
	schemaFile      = "scenario.schema.json"
)

// A startingFile is a file that init writes.
type startingFile struct {
	path string
	data []byte
	// replace is set for a path that the user named.
	replace bool
}

func newInitCommand() *cobra.Command {
	var out string
	var list, withSchema bool
	cmd := &cobra.Command{
		Use:   "init [EXAMPLE]",
		Short: "Write a commented scenario to start from",
		Long: `Writes an example as EXAMPLE.yaml (by default ` + examples.Default + `.yaml), for you to run and
change. It replaces no file unless --out names it. The example "tutorial" is a few
spreadsheets to try the import commands on.`,
		Example: `  scsim init
  scsim init --list
  scsim init warehouse --out my-chain.yaml --schema`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: append(examples.Names(), tutorialExample),
	}
	cmd.Flags().StringVar(&out, "out", "", "write the scenario to this `FILE`")
	cmd.Flags().BoolVar(&withSchema, "schema", false, "also write "+schemaFile+", and point the scenario at it, for completion in editors")
	cmd.Flags().BoolVar(&list, "list", false, "list the examples, and write nothing")
	format := addFormatFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		name := append(args, examples.Default)[0]
		switch {
		case list:
			return listExamples(cmd, format)
		case name == tutorialExample && (out != "" || withSchema):
			return fault.Fault{Problem: "the tutorial is several files, written to the current folder", Remedy: "leave out `--out` and `--schema`"}
		case name == tutorialExample:
			return writeTutorial(cmd)
		}
		return writeExample(cmd, name, out, withSchema)
	}
	return cmd
}

func listExamples(cmd *cobra.Command, format *outputFormat) error {
	type entry struct {
		Name        string `json:"name"`
		Description string `json:"description"`
	}
	var entries []entry
	listing := &table.Table{Columns: []table.Column{{Key: "name", Title: "Example"}, {Key: "description", Title: "What it is"}}}
	tutorial := examples.Example{Name: tutorialExample, Description: "A small chain and its sales as spreadsheets, to import."}
	for _, example := range append(examples.All(), tutorial) {
		entries = append(entries, entry{example.Name, example.Description})
		listing.Add(table.Text(example.Name), table.Text(example.Description))
	}
	return format.print(cmd, entries, listing)
}

func writeExample(cmd *cobra.Command, name, out string, withSchema bool) error {
	example, err := examples.Get(name)
	if err != nil {
		unknown := fault.In(err)[0]
		unknown.Remedy = fault.Suggest(name, cmd.ValidArgs)
		return unknown
	}
	files := []startingFile{{path: name + ".yaml", data: []byte(example.Text)}}
	if out != "" {
		files[0].path, files[0].replace = out, true
	}
	if withSchema {
		files[0].data = append([]byte("# yaml-language-server: $schema="+schemaFile+"\n"), files[0].data...)
		files = append(files, startingFile{path: filepath.Join(filepath.Dir(files[0].path), schemaFile), data: []byte(scenario.JSONSchema())})
	}
	if err := writeStartingFiles(cmd, files); err != nil {
		return err
	}
	inform(cmd, "next, `scsim run` or `scsim compare` it")
	return nil
}

func writeTutorial(cmd *cobra.Command) error {
	entries, err := fs.ReadDir(examples.Tutorial(), ".")
	var files []startingFile
	for _, entry := range entries {
		data, readErr := fs.ReadFile(examples.Tutorial(), entry.Name())
		files, err = append(files, startingFile{path: entry.Name(), data: data}), errors.Join(err, readErr)
	}
	if err != nil {
		return err
	}
	return writeStartingFiles(cmd, files)
}

// writeStartingFiles writes nothing if any file is in the way. One that already has the same content is not.
func writeStartingFiles(cmd *cobra.Command, files []startingFile) error {
	var faults fault.List
	var pending []startingFile
	for _, file := range files {
		if _, err := os.Lstat(file.path); err != nil || file.replace {
			pending = append(pending, file)
		} else if old, _ := textfile.ReadRaw(file.path, int64(len(file.data))); bytes.Equal(old, file.data) {
			inform(cmd, "%s is there already", textfile.Printable(file.path))
		} else {
			faults = append(faults, fault.Fault{File: file.path, Problem: "already exists, with other content", Remedy: "move it, or work in another folder; `--out` names a scenario's file"})
		}
	}
	if faults != nil {
		return faults
	}
	for _, file := range pending {
		write := textfile.WriteNew
		if file.replace {
			write = textfile.Write
		}
		if err := write(file.path, func(w io.Writer) error { _, err := w.Write(file.data); return err }); err != nil {
			return err
		}
		inform(cmd, "wrote %s", textfile.Printable(file.path))
	}
	return nil
}
