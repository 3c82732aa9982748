package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// awkward would run a command, or name another file, if it were quoted wrongly for the shell or for sbatch.
const awkward = "it's \"a\" $(touch oops) `touch oops` $HOME %j %a 100% *\nEND\n#SBATCH --hold\r\n;é"

func TestOnSlurm(t *testing.T) {
	program(t)
	startSlurm(t)
	t.Run("tasks that are killed and requeued", testKilledTasks)
	t.Run("the printed script", testPrintedScript)
	t.Run("a refused option, a cancelled array and a damaged shard", testMishaps)
}

type submission struct {
	Finished, Queued, Submitted []int
	ArrayJob                    string `json:"array_job"`
	MergeJob                    string `json:"merge_job"`
}

// submit wants the finished, queued and submitted tasks.
func submit(t *testing.T, want, cwd, scsim string, args ...string) (s submission) {
	t.Helper()
	if err := json.Unmarshal([]byte(start(t, cwd, scsim, append(args, "--format", "json")...).want(0)), &s); err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(s.Finished, s.Queued, s.Submitted); got != want {
		t.Fatalf("finished, queued and submitted are %s, want %s", got, want)
	}
	return s
}

// signalMidway signals the process that holds a shard's lock, once it has saved some cases.
func signalMidway(t *testing.T, shard string, signal syscall.Signal) {
	t.Helper()
	waitForCheckpoints(t, shard, 2)
	file, err := os.Open(filepath.Join(shard, ".lock"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	holder := syscall.Flock_t{Type: syscall.F_WRLCK}
	if err := syscall.FcntlFlock(file.Fd(), syscall.F_GETLK, &holder); err != nil || holder.Pid <= 1 {
		t.Fatalf("no task holds %s (%v)", shard, err)
	}
	if err := syscall.Kill(int(holder.Pid), signal); err != nil {
		t.Fatal(err)
	}
}

func testKilledTasks(t *testing.T) {
	scsim, cwd := program(t), t.TempDir()
	dir := filepath.Join(cwd, awkward)
	shard := func(task string) string { return filepath.Join(dir, "slurm", "shards", task) }
	command := longWith("--slurm", "--tasks", "3", "--out", awkward, "--sbatch=--array=%1", "--sbatch=--time=7", "--sbatch=--job-name=my $trial")

	// The program that submits is gone before any task starts, as under go run.
	vanishing := filepath.Join(cwd, "vanishing")
	if err := os.Link(scsim, vanishing); err != nil {
		t.Fatal(err)
	}
	first := submit(t, "[] [] [1 2 3]", cwd, vanishing, append(command, "--sbatch=--hold")...)
	if err := os.Remove(vanishing); err != nil {
		t.Fatal(err)
	}
	if jobs := squeue(t, "--format=%l %j"); strings.Count(jobs, "7:00 my $trial-") != 4 {
		t.Errorf("the user's options did not reach all four jobs:\n%s", jobs)
	}
	t.Setenv("SQUEUE_PARTITION", "another") // a filter of the user's must not hide the jobs
	if again := submit(t, "[] [1 2 3] []", cwd, scsim, command...); again.ArrayJob != "" || again.MergeJob != first.MergeJob {
		t.Errorf("with all jobs queued, it gives %+v after %+v", again, first)
	}
	os.Unsetenv("SQUEUE_PARTITION")
	start(t, cwd, scsim, append(command, "--tasks", "4")...).want(2, "under way in 3 tasks")

	start(t, cwd, "scontrol", "release", first.MergeJob+","+first.ArrayJob).want(0)
	signalMidway(t, shard("1"), syscall.SIGKILL)
	signalMidway(t, shard("2"), syscall.SIGSTOP)
	wantUnfinished(t, shard("1"))
	submit(t, "[] [2 3] [1]", cwd, scsim, command...)
	if state := squeue(t, "--states=all", "--format=%T", "--jobs="+first.MergeJob); state != "CANCELLED" {
		t.Errorf("the merge job that would not wait for task 1 is %s", state)
	}

	second := first.ArrayJob + "_2"
	start(t, cwd, "scontrol", "requeue", second).want(0)
	waitUntil(t, "task 2 is requeued", 200*time.Millisecond, func() bool { return squeue(t, "--format=%T", "--jobs="+second) == "PENDING" })
	wantUnfinished(t, dir)
	time.Sleep(2 * time.Second) // Slurm refuses to start a job within the second in which it was stopped
	start(t, cwd, "scontrol", "update", "JobId="+second, "StartTime=now").want(0)
	waitForEmptyQueue(t)

	wantUnbroken(t, dir)
	for _, name := range []string{"shard-1.log", "shard-2.log"} {
		if log := read(t, dir, "slurm", "logs", name); !regexp.MustCompile(`holds [1-9].* of 6,400 cases\.\n(?s:.*)is finished`).Match(log) {
			t.Errorf("the task did not carry on from its saved cases; %s says:\n%s", name, log)
		}
	}
	if results := start(t, cwd, scsim, command...).want(0, "already holds"); !strings.Contains(results, "19,200 cases") || squeue(t) != "" {
		t.Errorf("in the end the command should submit nothing, and print the results:\n%s", results)
	}
	wantOnly(t, cwd, awkward)
}

func wantOnly(t *testing.T, dir, name string) {
	t.Helper()
	if entries, err := os.ReadDir(dir); err != nil || len(entries) != 1 || entries[0].Name() != name {
		t.Errorf("beside the results there is something else: %q, %v", entries, err)
	}
}

func testPrintedScript(t *testing.T) {
	scsim, cwd, unbroken := program(t), t.TempDir(), t.TempDir()
	name := awkward + `\ \\n`
	command := []string{"experiment", "--robustness", "--replications", "2", "--out"}
	script := start(t, cwd, scsim, append(command, name, "--slurm", "--tasks", "2", "--print-script", "--sbatch=--comment="+awkward)...).want(0)
	if jobs := squeue(t); jobs != "" {
		t.Fatalf("printing the script submitted:\n%s", jobs)
	}
	start(t, cwd, "sh", "-c", script).want(0)
	start(t, cwd, scsim, append(command, unbroken)...).want(0)
	waitForEmptyQueue(t)
	wantSameFiles(t, filepath.Join(cwd, name), unbroken, "runs.csv", "manifest.json", "report.html", "robustness.csv", "readings/last-period/runs.csv")
	if log := string(read(t, cwd, name, "slurm/logs/shard-all.log")); !strings.Contains(log, "is finished") {
		t.Errorf("the tasks' shared log says:\n%s", log)
	}
	wantOnly(t, cwd, name)
}

func testMishaps(t *testing.T) {
	scsim, cwd := program(t), t.TempDir()
	command := []string{"experiment", "--slurm", "--tasks", "2", "--out", "out"}
	start(t, cwd, scsim, append(command, "--sbatch=--partition=none")...).want(1, "(?i)invalid partition", "Check the --sbatch options")

	held := submit(t, "[] [] [1 2]", cwd, scsim, append(command, "--sbatch=--hold")...)
	start(t, cwd, "scancel", held.ArrayJob+"_2").want(0)
	start(t, cwd, "scontrol", "release", held.MergeJob+","+held.ArrayJob+"_1").want(0)
	waitForEmptyQueue(t)
	wantUnfinished(t, filepath.Join(cwd, "out"))
	if log := string(read(t, cwd, "out/slurm/logs/merge.log")); !strings.Contains(log, "shard 2 of 2 is missing") {
		t.Errorf("the merge job says:\n%s", log)
	}

	printed := start(t, cwd, scsim, append(command, "--print-script")...).want(0)
	if !strings.Contains(printed, "--array=2 ") {
		t.Errorf("only task 2 is missing, but the script is:\n%s", printed)
	}
	if err := os.Truncate(filepath.Join(cwd, "out/slurm/shards/1/runs.csv"), 5000); err != nil {
		t.Fatal(err)
	}
	submit(t, "[] [] [1 2]", cwd, scsim, command...)
	start(t, cwd, scsim, "experiment", "--out", "unbroken").want(0)
	waitForEmptyQueue(t)
	wantSameFiles(t, filepath.Join(cwd, "out"), filepath.Join(cwd, "unbroken"), "runs.csv", "report.html")
}
