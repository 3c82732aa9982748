package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestTutorial runs every command of docs/tutorial.md in an empty folder. Each line that
// the page shows below a command must be printed with the same figures, though not the same words.
func TestTutorial(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", "tutorial.md"))
	if err != nil {
		t.Fatal(err)
	}
	var script strings.Builder
	for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		for line := range strings.Lines(block[1]) {
			if command, ok := strings.CutPrefix(line, "$ "); ok {
				script.WriteString("exec " + command)
			} else if figures := figuresIn(line); figures != "" {
				script.WriteString("prints " + figures + "\n")
			}
		}
	}
	if !strings.Contains(script.String(), "exec scsim compare") || !strings.Contains(script.String(), "prints") {
		t.Fatalf("the tutorial gave this script:\n%s", &script)
	}
	scripts := t.TempDir()
	if err := os.WriteFile(filepath.Join(scripts, "tutorial.txtar"), []byte(script.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	params := scriptParams(t, scripts)
	params.Cmds["prints"] = func(ts *testscript.TestScript, _ bool, figures []string) {
		if printed := " " + figuresIn(ts.ReadFile("stdout")+ts.ReadFile("stderr")) + " "; !strings.Contains(printed, " "+strings.Join(figures, " ")+" ") {
			ts.Fatalf("docs/tutorial.md shows figures that the command does not print")
		}
	}
	testscript.Run(t, params)
}

func figuresIn(text string) string {
	return strings.Join(regexp.MustCompile(`\d+([.,]\d+)*`).FindAllString(text, -1), " ")
}
