package folder_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/results/folder"
)

const (
	partialRuns = "runs.csv.partial"
	checkpoints = "checkpoints.partial"
)

type failer interface {
	Helper()
	Fatal(...any)
}

func check(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t failer, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return data
}

func paper(t failer, replications int) *experiments.Plan {
	design := experiments.Paper()
	design.Replications = replications
	plan, err := design.Plan()
	check(t, err)
	return plan
}

// unbroken is the runs.csv that the runner gives with no folder in between.
func unbroken(t failer, plan *experiments.Plan) []byte {
	runs := bytes.NewBuffer(plan.Header())
	check(t, plan.Run(context.Background(), runs, experiments.RunOptions{}))
	return runs.Bytes()
}

// stopAfter leaves a folder as it was when it had so many cases. With a worker for each, each is saved by itself.
func stopAfter(t *testing.T, dir string, plan *experiments.Plan, cases int) {
	f, err := folder.Open(dir, plan)
	check(t, err)
	defer f.Close()
	var saved [2][]byte
	err = f.Run(t.Context(), plan.Cases(), func(done int) {
		if done == cases {
			saved = [2][]byte{read(t, dir, partialRuns), read(t, dir, checkpoints)}
		}
	})
	check(t, err)
	check(t, errors.Join(
		os.Rename(f.Path(folder.ManifestFile), f.Path(folder.ManifestFile+".partial")), os.Remove(f.Path(folder.RunsFile)),
		os.WriteFile(f.Path(partialRuns), saved[0], 0o600), os.WriteFile(f.Path(checkpoints), saved[1], 0o600),
	))
}

// finish returns how many cases were kept, and the warnings.
func finish(t failer, dir string, plan *experiments.Plan, want []byte) (kept int, warnings string) {
	t.Helper()
	f, err := folder.Open(dir, plan)
	check(t, err)
	defer f.Close()
	kept = f.Saved()
	check(t, f.Run(context.Background(), 1, func(done int) {
		if done <= kept {
			t.Fatal("a saved case was run again:", done)
		}
	}))
	if !f.Finished() || !bytes.Equal(read(t, dir, folder.RunsFile), want) {
		t.Fatal("the runs differ from those of an unbroken run")
	}
	if !bytes.Contains(read(t, dir, folder.ManifestFile), fmt.Appendf(nil, `"runs_sha256": "%x"`, sha256.Sum256(want))) {
		t.Fatal("the manifest lacks the runs' SHA-256")
	}
	return kept, strings.Join(f.Warnings(), "\n")
}

func TestDamageCostsOnlyTheCasesFromThereOn(t *testing.T) {
	const saved = 12
	check(t, errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "40"), flag.Set("rapid.nofailfile", "true")))
	plan, begun, scratch := paper(t, 1), t.TempDir(), t.TempDir()
	want := unbroken(t, plan)
	stopAfter(t, begun, plan, saved)

	rapid.Check(t, func(t *rapid.T) {
		dir := filepath.Join(scratch, "copy")
		check(t, errors.Join(os.RemoveAll(dir), os.CopyFS(dir, os.DirFS(begun))))
		name := rapid.SampledFrom([]string{partialRuns, checkpoints}).Draw(t, "file")
		data := read(t, dir, name)
		at := len(data) - rapid.IntRange(1, len(data)).Draw(t, "bytes from the end")
		// A checkpoint is one line a case; the runs are a header, then two lines a case.
		sound := bytes.Count(data[:at], []byte{'\n'})
		if name == partialRuns {
			sound = max(0, sound-1) / 2
		}
		switch rapid.SampledFrom([]string{"tear", "flip", "zeros", "extra"}).Draw(t, "damage") {
		case "tear":
			data = data[:at]
		case "flip":
			data[at] ^= 1 // which turns a digit into another, and leaves the row well formed
		case "zeros":
			clear(data[at:])
		case "extra":
			data, sound = append(data, data[at:]...), saved
		}
		check(t, os.WriteFile(filepath.Join(dir, name), data, 0o600))
		if kept, _ := finish(t, dir, plan, want); kept != sound {
			t.Fatalf("%d cases were kept, and %d were sound", kept, sound)
		}
	})
}

func TestAStopWhileFinishingLosesNothing(t *testing.T) {
	plan := paper(t, 1)
	want := unbroken(t, plan)
	for renamed := range 3 {
		dir := t.TempDir()
		stopAfter(t, dir, plan, plan.Cases())
		for _, name := range []string{folder.RunsFile, folder.ManifestFile}[:renamed] {
			check(t, os.Rename(filepath.Join(dir, name+".partial"), filepath.Join(dir, name)))
		}
		if kept, warnings := finish(t, dir, plan, want); kept != plan.Cases() || warnings != "" {
			t.Errorf("after %d renamings, %d cases were kept, with the warnings %q", renamed, kept, warnings)
		}
		if left, _ := filepath.Glob(filepath.Join(dir, "*.partial")); left != nil {
			t.Errorf("after %d renamings, %v is left", renamed, left)
		}
	}
}

func TestChangedRunsAreKeptAndMadeAgain(t *testing.T) {
	plan, dir := paper(t, 1), t.TempDir()
	want := unbroken(t, plan)
	finish(t, dir, plan, want)
	for i, keptAs := range []string{"runs.csv.changed", "runs.csv.changed-2"} {
		changed := bytes.Clone(want)
		changed[len(changed)-2-i] ^= 1
		check(t, os.WriteFile(filepath.Join(dir, folder.RunsFile), changed, 0o600))
		if state, err := folder.Inspect(dir, plan, folder.Shard{}, nil); state != folder.Unfinished || err != nil {
			t.Errorf("the state is %v, %v", state, err)
		}
		if _, warnings := finish(t, dir, plan, want); !strings.Contains(warnings, keptAs) || !bytes.Equal(read(t, dir, keptAs), changed) {
			t.Errorf("the changed file is not kept as %s: %q", keptAs, warnings)
		}
	}
}

func TestAFolderIsOpenOnceAtATime(t *testing.T) {
	plan, dir := paper(t, 1), t.TempDir()
	f, err := folder.Open(dir, plan)
	check(t, err)
	if _, err := folder.Open(dir+string(filepath.Separator)+".", plan); !errors.Is(err, folder.ErrBusy) {
		t.Errorf("opening it again gives %v", err)
	}
	check(t, f.Close())
	finish(t, dir, plan, unbroken(t, plan))
}

// BenchmarkSaving shows what saving costs, beside the same cases thrown away.
func BenchmarkSaving(b *testing.B) {
	plan := paper(b, 1000)
	b.Run("discarded", func(b *testing.B) {
		for b.Loop() {
			check(b, plan.Run(b.Context(), io.Discard, experiments.RunOptions{Workers: 1}))
		}
	})
	b.Run("saved", func(b *testing.B) {
		for b.Loop() {
			f, err := folder.Open(b.TempDir(), plan)
			check(b, err)
			check(b, errors.Join(f.Run(b.Context(), 1, nil), f.Close()))
		}
	})
}
