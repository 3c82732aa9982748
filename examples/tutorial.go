package examples

import (
	"embed"
	"io/fs"
)

//go:embed tutorial
var tutorial embed.FS

// Tutorial returns the files that the tutorial starts from: a chain as two tables, its sales, and a scenario that replays them.
func Tutorial() fs.FS {
	folder, _ := fs.Sub(tutorial, "tutorial") // the path is well formed
	return folder
}
