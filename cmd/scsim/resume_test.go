//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"
	"time"
)

const carriesOn = `Carrying on in .* holds [1-9]`

func TestOneFolderSurvivesEveryKindOfStop(t *testing.T) {
	scsim, cwd := program(t), t.TempDir()
	var dir string
	// There is no --out, so the command has to find its own folder again.
	midway := func() *process {
		before := checkpoints(dir)
		p := start(t, cwd, scsim, long...)
		waitUntil(t, "there is a folder", time.Millisecond, func() bool {
			if found, _ := filepath.Glob(filepath.Join(cwd, "scsim-results", "*")); len(found) > 0 {
				dir = found[0]
			}
			return dir != ""
		})
		waitForCheckpoints(t, dir, before+3)
		return p
	}
	signal := func(p *process, s syscall.Signal) *process {
		if err := p.Process.Signal(s); err != nil {
			t.Fatal(err)
		}
		return p
	}

	signal(midway(), syscall.SIGINT).want(130, `holds [1-9].* of 19,200 cases. Run the same command again`)
	wantUnfinished(t, dir)
	signal(midway(), syscall.SIGTERM).want(130, carriesOn)
	wantUnfinished(t, dir)

	first := signal(midway(), syscall.SIGSTOP)
	start(t, cwd, scsim, long...).want(1, "another scsim is at work")
	signal(first, syscall.SIGKILL).want(-1, carriesOn)
	wantUnfinished(t, dir)

	// The kill may have left rows past the last checkpoint, so a clean stop comes before the tear.
	signal(midway(), syscall.SIGINT).want(130, carriesOn)
	rows := read(t, dir, "runs.csv.partial")
	if err := os.WriteFile(filepath.Join(dir, "runs.csv.partial"), rows[:len(rows)-7], 0o600); err != nil {
		t.Fatal(err)
	}
	start(t, cwd, scsim, long...).want(0, "torn or damaged", carriesOn)
	wantUnbroken(t, dir)
}

// withFileLimit stands in for a full disk: a write past so many blocks, of 512 or 1,024 bytes, is cut short and fails.
func withFileLimit(t *testing.T, blocks, cwd, scsim string, args ...string) *process {
	return start(t, cwd, "sh", append([]string{"-c", `ulimit -f "$0" && exec "$@"`, blocks, scsim}, args...)...)
}

func TestAFullDisk(t *testing.T) {
	scsim, cwd := program(t), t.TempDir()
	command := []string{"experiment", "--robustness", "--workers", "2", "--out"}
	start(t, cwd, scsim, append(command, "unbroken")...).want(0)

	// The disk fills up in the manifest, and then in the first reading's runs.
	withFileLimit(t, "1", cwd, scsim, append(command, "full")...).want(1, "file too large")
	withFileLimit(t, "30", cwd, scsim, append(command, "full")...).want(1, "runs.csv.partial: file too large", "same command again")
	wantUnfinished(t, filepath.Join(cwd, "full"))
	start(t, cwd, scsim, append(command, "full")...).want(0, carriesOn)
	wantSameFiles(t, filepath.Join(cwd, "full"), filepath.Join(cwd, "unbroken"),
		"runs.csv", "manifest.json", "report.html", "robustness.csv", "readings/tight-levels/runs.csv", "readings/steady-state/runs.csv")
}

func TestBuildsAreNotMixed(t *testing.T) {
	scsim, dir := program(t), t.TempDir()
	goRun := func(args ...string) *process { return start(t, "", "go", append([]string{"run", "."}, args...)...) }
	one, two := filepath.Join(dir, "1"), filepath.Join(dir, "2")
	goRun("experiment", "--shard", "1/2", "--out", one).want(0)
	goRun("experiment", "--shard", "1/2", "--out", one).want(0, "already holds these runs")

	build := regexp.MustCompile(`build \w{12}`).FindString(start(t, dir, scsim, "--version").want(0))
	start(t, dir, scsim, "experiment", "--shard", "1/2", "--out", one).want(2, "runs by another build", build)
	start(t, dir, scsim, "experiment", "--shard", "2/2", "--out", two).want(0)
	start(t, dir, scsim, "merge", one, two).want(2, "this shard's build is .*"+build)
}
