package folder_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/folder"
)

func runShards(t *testing.T, plan *experiments.Plan, count int) (dirs []string) {
	parent := t.TempDir()
	for index := 1; index <= count; index++ {
		dir := filepath.Join(parent, fmt.Sprint(index))
		f, err := folder.OpenShard(dir, plan, folder.Shard{Index: index, Count: count})
		check(t, err)
		check(t, f.Run(t.Context(), 1, nil))
		check(t, f.Close())
		dirs = append(dirs, dir)
	}
	return dirs
}

func merge(t *testing.T, into string, dirs ...string) {
	shards, err := folder.Gather(t.Context(), dirs...)
	check(t, err)
	f, err := shards.Open(into)
	check(t, err)
	defer f.Close()
	check(t, f.Merge(t.Context(), shards, nil))
}

func TestMergingGivesTheBytesOfOneMachine(t *testing.T) {
	plan, whole := paper(t, 1), t.TempDir()
	finish(t, whole, plan, unbroken(t, plan))
	for _, count := range []int{1, 3, 19} { // the last has more shards than cases
		dirs := runShards(t, plan, count)
		slices.Reverse(dirs)
		for _, begunWith := range []int{0, 5, 7} { // of three shards, 5 is the end of one and 7 is within one
			into := t.TempDir()
			if begunWith > 0 {
				stopAfter(t, into, plan, begunWith)
			}
			merge(t, into, dirs...)
			for _, name := range []string{folder.RunsFile, folder.ManifestFile} {
				if !bytes.Equal(read(t, into, name), read(t, whole, name)) {
					t.Errorf("%d shards into a folder with %d cases give another %s", count, begunWith, name)
				}
			}
		}
	}
}

func TestShardsThatDoNotBelongAreRefused(t *testing.T) {
	sound := filepath.Dir(runShards(t, paper(t, 1), 3)[0])
	for _, c := range []struct{ file, old, new, want string }{
		{"manifest.json", `"seed": 1,`, `"seed": 2,`, "seed is 2, but that of .* is 1"},
		{"manifest.json", `"replications": 1,`, `"replications": 2,`, "replications is 2"},
		{"manifest.json", `"periods": 60`, `"periods": 61`, "design differs"},
		{"manifest.json", `build \w{12}`, "build 000000000000", "build is .*000000000000"},
		{"manifest.json", `(go1[^,]*), \w+/\w+`, "$1, plan9/arm", "build is .*plan9/arm"},
		{"manifest.json", `"2/3"`, `"2/4"`, "(?s)one of 4, but .* is one of 3.*shard 2 of 3 is missing"},
		{"manifest.json", `"2/3"`, `"1/3"`, "(?s)1/3 is given twice.*shard 2 of 3 is missing"},
		{"manifest.json", `"2/3"`, `"0/3"`, "manifest.json:7: shard: .*write I/N"},
		{"manifest.json", `"shard": "2/3",`, ``, "whole experiment, not a shard"},
		{"manifest.json", `"format_version": 1`, `"format_version": 2`, "use a newer scsim"},
		{"runs.csv", `.\n$`, "", "damaged"},
		{"runs.csv", `(?m)^10,.*\n`, "", "damaged"},
		{"runs.csv", `,0,`, ",1,", "damaged"},
	} {
		dir := t.TempDir()
		check(t, os.CopyFS(dir, os.DirFS(sound)))
		path := filepath.Join(dir, "2", c.file)
		check(t, os.WriteFile(path, regexp.MustCompile(c.old).ReplaceAll(read(t, path), []byte(c.new)), 0o600))
		_, err := folder.Gather(t.Context(), filepath.Join(dir, "1"), filepath.Join(dir, "2"), filepath.Join(dir, "3"))
		if !fault.Is(err) || !regexp.MustCompile(c.want).MatchString(err.Error()) {
			t.Errorf("%s for %s in %s gives %v", c.new, c.old, c.file, err)
		}
	}
}

func TestShardsCannotClaimEachOthersCases(t *testing.T) {
	dirs := runShards(t, paper(t, 1), 2)
	for i, dir := range dirs {
		swapped := bytes.Replace(read(t, dir, folder.ManifestFile), fmt.Appendf(nil, `"%d/2"`, i+1), fmt.Appendf(nil, `"%d/2"`, 2-i), 1)
		check(t, os.WriteFile(filepath.Join(dir, folder.ManifestFile), swapped, 0o600))
	}
	if _, err := folder.Gather(t.Context(), dirs...); len(fault.In(err)) != 2 {
		t.Errorf("swapped shards give %v", err)
	}
}

func FuzzShard(f *testing.F) {
	for _, text := range []string{"1/1", "2/8", "10000/10000", "0/0", "3/2", "-1/4", "1/2/3", "1/99999999999999999999", ""} {
		f.Add(text, uint32(160))
		f.Add(text, uint32(experiments.MostCases))
	}
	f.Fuzz(func(t *testing.T, text string, drawn uint32) {
		var s folder.Shard
		if s.UnmarshalText([]byte(text)) != nil {
			return
		}
		cases, next := int(drawn%(experiments.MostCases+1)), 1
		for index := 1; index <= s.Count; index++ {
			first, last := folder.Shard{Index: index, Count: s.Count}.Span(cases)
			if extra := last - first + 1 - cases/s.Count; first != next || extra < 0 || extra > 1 {
				t.Fatalf("shard %d/%d of %d cases is %d to %d", index, s.Count, cases, first, last)
			}
			next = last + 1
		}
		if next != cases+1 || s.Index < 1 || s.Index > s.Count {
			t.Fatalf("%q is read as %v, whose shards end at case %d of %d", text, s, next-1, cases)
		}
	})
}
