//go:build unix

// These tests build the real program, and signal and kill it.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"
)

var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "scsim"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

var build = sync.OnceValues(func() (string, error) {
	path := filepath.Join(scratch, "scsim")
	// Without symbols it links sooner. The tag sets it apart from what go run makes.
	if output, err := exec.Command("go", "build", "-ldflags=-s", "-tags=anotherbuild", "-o", path, ".").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return path, nil
})

func program(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("this test builds the program")
	}
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// long is an experiment that lasts long enough to be caught midway several times.
var long = []string{"experiment", "--replications", "1200", "--workers", "1"}

func longWith(args ...string) []string { return append(append([]string{}, long...), args...) }

var unbrokenRun = sync.OnceValues(func() (string, error) {
	path, _ := build()
	dir := filepath.Join(scratch, "unbroken")
	return dir, exec.Command(path, longWith("--out", dir, "--workers", "2")...).Run()
})

// wantUnbroken compares a folder with that of the long experiment run in one go.
func wantUnbroken(t *testing.T, dir string) {
	t.Helper()
	want, err := unbrokenRun()
	if err != nil {
		t.Fatal(err)
	}
	wantSameFiles(t, dir, want, "runs.csv", "manifest.json", "report.html")
}

func wantSameFiles(t *testing.T, dir, other string, names ...string) {
	t.Helper()
	for _, name := range names {
		if !bytes.Equal(read(t, dir, name), read(t, other, name)) {
			t.Errorf("%s differs from an unbroken run's", name)
		}
	}
}

func wantUnfinished(t *testing.T, dir string) {
	t.Helper()
	for _, name := range []string{"runs.csv", "manifest.json", "report.html"} {
		if _, err := os.Stat(filepath.Join(dir, name)); !errors.Is(err, fs.ErrNotExist) {
			t.Fatalf("the unfinished folder has a %s", name)
		}
	}
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr bytes.Buffer
}

func start(t *testing.T, dir, path string, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.CommandContext(t.Context(), path, args...), t: t}
	p.Dir, p.Stdout, p.Stderr = dir, &p.stdout, &p.stderr
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = p.Wait() }) // the test's context has killed it, if it had not ended
	return p
}

// want waits for an exit code, −1 for a kill, and patterns in standard error. It returns standard output.
func (p *process) want(code int, patterns ...string) string {
	p.t.Helper()
	if err := p.Wait(); p.ProcessState.ExitCode() != code {
		p.t.Fatalf("%q: %v, want exit code %d\n%s", p.Args, err, code, &p.stderr)
	}
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).Match(p.stderr.Bytes()) {
			p.t.Fatalf("%q does not say %q:\n%s", p.Args, pattern, &p.stderr)
		}
	}
	return p.stdout.String()
}

func waitUntil(t *testing.T, what string, pause time.Duration, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !done(); time.Sleep(pause) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until " + what)
		}
	}
}

func checkpoints(dir string) int {
	text, _ := os.ReadFile(filepath.Join(dir, "checkpoints.partial")) // there is none at first
	return strings.Count(string(text), "\n")
}

func waitForCheckpoints(t *testing.T, dir string, count int) {
	t.Helper()
	waitUntil(t, "cases are saved in "+dir, 2*time.Millisecond, func() bool { return checkpoints(dir) >= count })
}
