package cli

import (
	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

func init() { register(newImportCommand) }

func newImportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import",
		Short: "Read your own sales history or network from spreadsheets",
		Example: `  scsim init tutorial
  scsim import demand sales.csv
  scsim import network stages.csv arcs.csv --out chain.yaml`,
	}
	cmd.AddCommand(newImportDemandCommand(), newImportNetworkCommand())
	return cmd
}

// refuseOverwritingInput keeps --out from replacing what was read.
func refuseOverwritingInput(out string, inputs ...string) error {
	for _, input := range inputs {
		if out != "" && textfile.Same(out, input) {
			return fault.Fault{File: out, Problem: "`--out` names a file that is being read", Remedy: "choose another name"}
		}
	}
	return nil
}

// addTextFileFlags gives a command the flags that say how a text file was saved.
func addTextFileFlags(cmd *cobra.Command, encoding, separator, decimal *string) {
	cmd.Flags().StringVar(encoding, "encoding", "", "the `CODEPAGE` of a file that is not Unicode, such as windows-1250")
	cmd.Flags().StringVar(separator, "separator", "", "the `MARK` between fields: comma, semicolon, tab, pipe or space")
	cmd.Flags().StringVar(decimal, "decimal", "", "the decimal `MARK`: point or comma")
}
