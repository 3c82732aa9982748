package folder

import (
	"context"
	"os"
	"path/filepath"

	"github.com/scsim/scsim/internal/parallel"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/report"
)

// Write adds files, such as the report and its figures, each whole or not at all.
func (f *Folder) Write(ctx context.Context, files ...report.File) error {
	write := func(_ context.Context, i int) (struct{}, error) {
		path := f.Path(files[i].Path)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return struct{}{}, err
		}
		textfile.RemoveDrafts(path)
		return struct{}{}, textfile.Write(path, files[i].Write)
	}
	return parallel.Ordered(ctx, len(files), 0, func() parallel.Task[struct{}] { return write }, func(int, struct{}) error { return nil })
}
