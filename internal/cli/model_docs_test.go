package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func manualPage(t *testing.T, name string) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func successfulOutput(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if code := execute(t.Context(), newRoot(), args, &stdout, &stderr); code != exitDone {
		t.Fatalf("scsim %s exits %d:\n%s%s", strings.Join(args, " "), code, &stdout, &stderr)
	}
	return stdout.String()
}

func TestEveryCheckPassesAsTheValidationPageSays(t *testing.T) {
	if testing.Short() {
		t.Skip("every case at its full length")
	}
	table := successfulOutput(t, "validate", "--format", "markdown")
	// Elsewhere a draw may round differently, and a rejection sampler then takes another path.
	if runtime.GOARCH == "amd64" && !strings.Contains(manualPage(t, "validation.md"), table) {
		t.Errorf("the table in docs/validation.md is out of date. It should be:\n%s", table)
	}
}

func TestTheModelsPageShowsWhatTheModelsPrint(t *testing.T) {
	excerpts := regexp.MustCompile("(?s)From `scsim model (\\S+)`:\n\n```text\n(.*?)\n```").FindAllStringSubmatch(manualPage(t, "models.md"), -1)
	if len(excerpts) != len(modelNames()) {
		t.Fatalf("docs/models.md has %d excerpts, want one for each model", len(excerpts))
	}
	for _, excerpt := range excerpts {
		output := successfulOutput(t, "model", excerpt[1])
		for part := range strings.SplitSeq(excerpt[2], "\n\n") {
			if !strings.Contains(output, part) {
				t.Errorf("docs/models.md shows\n%s\nbut scsim model %s prints\n%s", part, excerpt[1], output)
			}
		}
	}
}
