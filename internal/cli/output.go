package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/table"
)

// An outputFormat is a value of --format.
type outputFormat string

const (
	formatTable    outputFormat = "table"
	formatJSON     outputFormat = "json"
	formatCSV      outputFormat = "csv"
	formatMarkdown outputFormat = "markdown"
)

var formatNames = []string{string(formatTable), string(formatJSON), string(formatCSV), string(formatMarkdown)}

// addFormatFlag gives a command --format.
func addFormatFlag(cmd *cobra.Command) *outputFormat {
	format := formatTable
	cmd.Flags().Var(&format, "format", "how to print results: "+strings.Join(formatNames, ", "))
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formatNames, cobra.ShellCompDirectiveNoFileComp))
	return &format
}

func (f *outputFormat) String() string { return string(*f) }
func (f *outputFormat) Type() string   { return "FORMAT" }

func (f *outputFormat) Set(name string) error {
	if !slices.Contains(formatNames, name) {
		return errors.New(fault.Suggest(name, formatNames))
	}
	*f = outputFormat(name)
	return nil
}

// print writes a command's results: the document as JSON, or else the tables.
// A CSV file has one header, so CSV is the first table that has keyed columns.
func (f *outputFormat) print(cmd *cobra.Command, document any, tables ...*table.Table) error {
	out := cmd.OutOrStdout()
	switch *f {
	case formatJSON:
		return printJSON(out, document)
	case formatCSV:
		for _, t := range tables {
			if slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Key != "" }) {
				return t.WriteCSV(out)
			}
		}
		return nil
	case formatMarkdown:
		return printTables(out, tables, (*table.Table).WriteMarkdown)
	}
	return printTables(out, tables, (*table.Table).WriteText)
}

func printJSON(out io.Writer, document any) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}

// printTables leaves out the tables that are for CSV alone.
func printTables(out io.Writer, tables []*table.Table, write func(*table.Table, io.Writer) error) error {
	gap := ""
	for _, t := range tables {
		if len(t.Columns) > 0 && !slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Title != "" }) {
			continue
		}
		fmt.Fprint(out, gap)
		if err := write(t, out); err != nil {
			return err
		}
		gap = "\n"
	}
	return nil
}

// warn prints warnings to standard error.
func warn(cmd *cobra.Command, warnings ...string) {
	stderr := cmd.ErrOrStderr()
	for _, warning := range warnings {
		printLines(stderr, colored(stderr, yellow, "warning:")+" ", warning)
	}
}

// inform prints to standard error what is neither a result nor a warning, such as where files went.
func inform(cmd *cobra.Command, format string, args ...any) {
	printLines(cmd.ErrOrStderr(), "", fmt.Sprintf(format, args...))
}

// The ANSI codes of colours.
const (
	red    = 31
	yellow = 33
)

// colored follows no-color.org. The older Windows consoles would print the codes as text.
func colored(w io.Writer, color int, text string) string {
	if !isTerminal(w) || os.Getenv("NO_COLOR") != "" || runtime.GOOS == "windows" {
		return text
	}
	return "\x1b[" + strconv.Itoa(color) + "m" + text + "\x1b[0m"
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
