// Scsim simulates supply chains in discrete time. Run scsim --help for its commands.
package main

import (
	"os"

	"github.com/scsim/scsim/internal/cli"
)

func main() { os.Exit(cli.Main()) }
