package folder_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/folder"
)

func open(t *testing.T, dir string) *folder.Folder {
	t.Helper()
	plan, err := experiments.Paper().Plan()
	if err != nil {
		t.Fatal(err)
	}
	f, err := folder.Open(dir, plan)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close() })
	return f
}

func TestAnInterruptedFolderIsNotFinished(t *testing.T) {
	f := open(t, t.TempDir())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := f.Run(ctx, 1, nil); err == nil || f.Finished() {
		t.Fatalf("error %v, finished %v", err, f.Finished())
	}
	for _, name := range []string{folder.RunsFile, folder.ManifestFile} {
		if _, err := os.Stat(f.Path(name)); err == nil {
			t.Errorf("%s is there", name)
		}
	}
}

func TestChangedFilesAreRefused(t *testing.T) {
	dir := t.TempDir()
	f := open(t, dir)
	if err := f.Run(t.Context(), 0, nil); err != nil {
		t.Fatal(err)
	}
	replace := func(name, old, new string) {
		text, err := os.ReadFile(f.Path(name))
		if err != nil || os.WriteFile(f.Path(name), []byte(strings.Replace(string(text), old, new, 1)), 0o600) != nil {
			t.Fatal("cannot change", name)
		}
	}
	replace(folder.RunsFile, "\n9,", "\n8,")
	if _, err := f.Analyse(t.Context()); !fault.Is(err) || !strings.Contains(err.Error(), "case 9") {
		t.Errorf("damaged runs give %v", err)
	}
	replace(folder.ManifestFile, `"format_version": 1`, `"format_version": 2, "novel": 1`)
	if _, _, err := folder.LoadDesign(dir); len(fault.In(err)) != 1 || !strings.Contains(err.Error(), "use a newer scsim") {
		t.Errorf("a newer manifest gives %v", err)
	}
}
