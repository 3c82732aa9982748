package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
)

func commandsUnder(cmd *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{cmd}
	for _, sub := range cmd.Commands() {
		if !sub.Hidden {
			all = append(all, commandsUnder(sub)...)
		}
	}
	return all
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, cmd := range commandsUnder(newRoot()) {
		if !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has no example of itself in its help", cmd.CommandPath())
		}
	}
}

// TestExamplesRun types each command's examples, in order, into a folder that holds only examples/.
func TestExamplesRun(t *testing.T) {
	if testing.Short() {
		t.Skip("the examples are full-sized jobs")
	}
	scripts := t.TempDir()
	for _, cmd := range commandsUnder(newRoot()) {
		name := strings.ReplaceAll(cmd.CommandPath(), " ", "-") + ".txtar"
		if err := os.WriteFile(filepath.Join(scripts, name), []byte(exampleScript(cmd.Example)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	params := scriptParams(t, scripts)
	setup := params.Setup
	params.Setup = func(env *testscript.Env) error {
		if err := os.CopyFS(filepath.Join(env.WorkDir, "examples"), os.DirFS(filepath.Join("..", "..", "examples"))); err != nil {
			return err
		}
		return setup(env)
	}
	testscript.Run(t, params)
}

// exampleScript turns an example's scsim commands into a script. A server would
// never end and a cluster job needs a cluster, so those have only their flags checked.
func exampleScript(example string) string {
	var script strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(example, "\\\n", "")) {
		line, _, _ = strings.Cut(line, " #")
		line, output, redirected := strings.Cut(strings.ReplaceAll(strings.TrimSpace(line), `"`, "'"), " > ")
		switch {
		case !strings.HasPrefix(line, "scsim "):
			continue
		case strings.HasPrefix(line, "scsim serve"), strings.Contains(line, "--slurm"):
			line += " --help"
		case strings.HasPrefix(line, "scsim solve"):
			script.WriteString("require cbc\nrequire glpsol\n")
		}
		script.WriteString("exec " + line + "\n")
		if redirected {
			script.WriteString("cp stdout " + output + "\n")
		}
	}
	return script.String()
}
