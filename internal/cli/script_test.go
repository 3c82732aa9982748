package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/scsim/scsim/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"scsim": func() { os.Exit(Main()) }})
}

// TestScripts runs the command as its users do. Beside testscript's own commands, scripts have
// `exits CODE PROGRAM ARG...` and `require PROGRAM`, and $REPO is the root of the repository.
func TestScripts(t *testing.T) {
	testscript.Run(t, scriptParams(t, filepath.Join("testdata", "script")))
}

func scriptParams(t *testing.T, dir string) testscript.Params {
	repo, err := filepath.Abs(filepath.Join("..", ".."))
	if err != nil {
		t.Fatal(err)
	}
	return testscript.Params{
		Dir:  dir,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": scriptExits, "require": scriptRequire},
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", repo)
			env.Setenv("SCSIM_ALONE", filepath.SplitList(env.Getenv("PATH"))[0]) // a PATH with no other program
			env.Setenv("GORACE", "atexit_sleep_ms=0")                            // or each command waits a second under -race
			env.Values[scriptT{}] = env.T()
			return nil
		},
	}
}

type scriptT struct{}

func scriptExits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARG...")
	}
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func scriptRequire(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: require PROGRAM")
	}
	if _, err := exec.LookPath(args[0]); err == nil {
		return
	}
	if testenv.ToolsRequired() {
		ts.Fatalf("%s is not installed, and SCSIM_REQUIRE_TOOLS=1", args[0])
	}
	ts.Value(scriptT{}).(testscript.T).Skip(args[0] + " is not installed")
}
