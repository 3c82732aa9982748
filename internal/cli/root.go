// Package cli is the scsim command line. It reads flags and prints results;
// the public packages compute them. Each command lives in a file of its own.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/version"
)

// The exit codes, which scripts rely on.
const (
	exitDone        = 0
	exitFailed      = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

var commands []func() *cobra.Command

// register adds a command to scsim. A command's file calls it from init.
func register(newCommand func() *cobra.Command) { commands = append(commands, newCommand) }

// Main runs scsim with the process's arguments, and returns its exit code.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first signal asks the work to stop cleanly; a second ends the process at once.
	context.AfterFunc(ctx, stop)
	return execute(ctx, newRoot(), os.Args[1:], os.Stdout, os.Stderr)
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "scsim",
		Short: "Simulate supply chains in discrete time",
		Long: `scsim simulates supply chains in discrete time: who orders when, what is made,
how it travels, and what it all costs.

Exit codes: 0 done; 1 a check failed or the work could not be done;
2 bad input or usage; 130 interrupted.`,
		Example: `  scsim experiment               # the paper's 160 cases, with a report
  scsim init                     # write a scenario to start from
  scsim run appliances.yaml      # its costs and service
  scsim compare appliances.yaml  # balanced against synchronized ordering`,
		Version:       version.Build(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("scsim {{.Version}}\n")
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}

func execute(ctx context.Context, root *cobra.Command, args []string, stdout, stderr io.Writer) int {
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean the process's own
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false
	guardUsage(root, &started)
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil || errors.Is(err, context.Canceled):
		printInterruption(stderr, err)
		return exitInterrupted
	case !started:
		printError(stderr, err)
		fmt.Fprintf(stderr, "Run '%s --help' for usage and examples.\n", cmd.CommandPath())
		return exitBadInput
	case fault.Is(err):
		printError(stderr, err)
		return exitBadInput
	}
	printError(stderr, err)
	return exitFailed
}

// printInterruption keeps what a command adds to the bare error, such as how to resume.
func printInterruption(stderr io.Writer, err error) {
	fmt.Fprintln(stderr, "interrupted")
	if text := err.Error(); text != context.Canceled.Error() && !strings.HasSuffix(text, "signal received") {
		printLines(stderr, "", strings.TrimSuffix(text, ": "+context.Canceled.Error()))
	}
}

func printError(stderr io.Writer, err error) {
	printLines(stderr, colored(stderr, red, "error:")+" ", err.Error())
}

// printLines labels the lines of a message, which may quote anything from a user's file.
// Indented lines continue the one above.
func printLines(w io.Writer, label, message string) {
	for line := range strings.SplitSeq(strings.TrimRight(message, "\n"), "\n") {
		line = textfile.Printable(strings.ReplaceAll(line, "\t", "  "))
		if line != "" && line[0] != ' ' {
			line = label + line
		}
		fmt.Fprintln(w, line)
	}
}
