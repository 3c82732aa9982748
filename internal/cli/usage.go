package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/scsim/scsim/internal/fault"
)

// guardUsage makes every mistake in a command line an error with a remedy, and
// sets started when a command's own work begins: any error before that is one of usage.
func guardUsage(root *cobra.Command, started *bool) {
	root.SetFlagErrorFunc(explainFlag)
	root.SetHelpCommand(newHelp())
	root.InitDefaultCompletionCmd()
	var guard func(cmd *cobra.Command)
	guard = func(cmd *cobra.Command) {
		if !cmd.Runnable() {
			// Left alone, cobra answers an unknown subcommand with help and exit code 0.
			cmd.Args = refuseUnknownCommand
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		} else {
			cmd.Args = explainArgs(cmd.Args)
		}
		if run := cmd.RunE; run != nil {
			cmd.RunE = func(cmd *cobra.Command, args []string) error {
				*started = true
				return run(cmd, args)
			}
		}
		for _, sub := range cmd.Commands() {
			guard(sub)
		}
	}
	guard(root)
}

func newHelp() *cobra.Command {
	return &cobra.Command{
		Use:     "help [COMMAND]",
		Short:   "Explain a command",
		Example: "  scsim help",
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err == nil && topic.HasSubCommands() {
				err = refuseUnknownCommand(topic, rest)
			}
			if err != nil {
				return err
			}
			topic.InitDefaultHelpFlag()
			topic.InitDefaultVersionFlag()
			return topic.Help()
		},
	}
}

func refuseUnknownCommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	return fault.Fault{Problem: fmt.Sprintf("unknown command `%s`", args[0]), Remedy: fault.Suggest(args[0], names)}
}

// explainArgs replaces cobra's "accepts 1 arg(s), received 0" with what the command takes.
func explainArgs(check cobra.PositionalArgs) cobra.PositionalArgs {
	if check == nil {
		return nil
	}
	return func(cmd *cobra.Command, args []string) error {
		err := check(cmd, args)
		if err == nil || fault.Is(err) {
			return err
		}
		problem := err.Error()
		if strings.Contains(problem, "arg(s)") || strings.HasPrefix(problem, "unknown command") {
			problem = fmt.Sprintf("wrong number of arguments (%d)", len(args))
		}
		return fault.Fault{Problem: problem, Remedy: "write `" + cmd.UseLine() + "`"}
	}
}

func explainFlag(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden {
				names = append(names, "--"+flag.Name)
			}
		})
		typed := "--" + unknown.GetSpecifiedName()
		return fault.Fault{Problem: "unknown flag `" + typed + "`", Remedy: fault.Suggest(typed, names)}
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag := invalid.GetFlag()
		return fault.Fault{Key: "--" + flag.Name, Problem: "cannot be `" + invalid.GetValue() + "`", Remedy: remedyFor(flag, invalid.Unwrap())}
	}
	return err
}

func remedyFor(flag *pflag.Flag, cause error) string {
	switch flag.Value.Type() {
	case "int", "int64":
		return "write a whole number"
	case "uint", "uint64":
		return "write a whole number, 0 or more"
	case "float64":
		return "write a number, such as 0.5"
	case "duration":
		return "write a time with its unit, such as 30s or 5m"
	case "bool":
		return "write the flag alone"
	}
	return cause.Error()
}
