//go:build unix

package textfile_test

import (
	"io"
	"path/filepath"
	"testing"

	"github.com/scsim/scsim/internal/textfile"
)

func TestRemoveDraftsSparesThoseOfOtherFiles(t *testing.T) {
	dir := t.TempDir()
	count := func() int {
		drafts, _ := filepath.Glob(filepath.Join(dir, ".scsim-*"))
		return len(drafts)
	}
	path := filepath.Join(dir, "report.html")
	var spared, left int
	_ = textfile.Write(path, func(io.Writer) error { // which fails, as it loses its draft
		textfile.RemoveDrafts(filepath.Join(dir, "trace.csv"))
		spared = count()
		textfile.RemoveDrafts(path)
		left = count()
		return nil
	})
	if spared != 1 || left != 0 {
		t.Errorf("%d drafts were spared and %d left, want 1 and 0", spared, left)
	}
}
