package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/sim/scenario"
)

func init() { register(newSchemaCommand) }

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of scenario files",
		Long: `Prints the JSON Schema with which editors complete and check a scenario. Save it as
` + schemaFile + `, and start the scenario with this line:

  # yaml-language-server: $schema=` + schemaFile + `

"scsim init --schema" does both.`,
		Example: "  scsim schema",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), scenario.JSONSchema())
			return err
		},
	}
}
