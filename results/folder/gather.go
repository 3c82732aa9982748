package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/wording"
)

// Gather checks that folders are all the shards of one experiment, in any order, and returns every
// fault. A folder that holds shards' folders stands for them. Nothing is written.
func Gather(ctx context.Context, dirs ...string) (*Shards, error) {
	var g gathering
	for _, dir := range dirs {
		for _, dir := range shardsIn(dir) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			g.add(dir)
		}
	}
	s, err := g.shards()
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(s.parts, func(p part) bool { return exists(filepath.Join(p.dir, readingsFolder)) }) {
		if err := s.gatherReadings(ctx); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// shardsIn passes over whole experiments in a folder, so that the merged one can lie beside its shards.
func shardsIn(dir string) (dirs []string) {
	if !exists(manifestPath(dir)) {
		entries, _ := os.ReadDir(dir) // a folder that cannot be read has its fault when it is added
		for _, entry := range entries {
			inner := filepath.Join(dir, entry.Name())
			if path := manifestPath(inner); exists(path) && probe(path).isShard {
				dirs = append(dirs, inner)
			}
		}
	}
	if dirs == nil {
		return []string{dir}
	}
	return dirs
}

func (s *Shards) gatherReadings(ctx context.Context) error {
	plans, err := s.plan.Readings()
	if err != nil {
		return err
	}
	var faults fault.List
	for _, p := range s.parts {
		if slices.ContainsFunc(s.plan.Design().Readings, func(r experiments.Reading) bool { return !exists(readingPath(p.dir, r.Name)) }) {
			faults = append(faults, fault.Fault{File: p.dir, Problem: "this shard lacks readings that others have", Remedy: "run it again with --robustness"})
		}
	}
	if len(faults) > 0 {
		return faults
	}
	for r, plan := range plans {
		g := gathering{first: s.parts[0].dir, model: s.manifest, parts: make([]part, len(s.parts))}
		g.model.Design, g.model.Cases = plan.Design(), plan.Cases()
		for _, p := range s.parts {
			if err := ctx.Err(); err != nil {
				return err
			}
			g.add(readingPath(p.dir, s.plan.Design().Readings[r].Name))
		}
		reading, err := g.shards()
		if err != nil && !fault.Is(err) {
			return err
		}
		faults, s.readings = append(faults, fault.In(err)...), append(s.readings, reading)
	}
	return faults.Err()
}

// A gathering holds each shard against the first, and keeps only that one's design in memory.
type gathering struct {
	first  string
	model  manifest
	parts  []part
	faults fault.List
}

func (g *gathering) fail(dir, problem, remedy string) {
	g.faults = append(g.faults, fault.Fault{File: dir, Problem: problem, Remedy: remedy})
}

func (g *gathering) add(dir string) {
	m, ok := g.read(dir)
	if !ok {
		return
	}
	if g.parts == nil {
		g.first, g.model, g.parts = dir, m, make([]part, m.Shard.Count)
	}
	if problem, remedy := g.difference(m); problem != "" {
		g.fail(dir, problem, remedy)
		if m.Shard.Count == len(g.parts) && g.parts[m.Shard.Index-1].dir == "" {
			g.parts[m.Shard.Index-1].dir = dir // so that it is not called missing as well
		}
		return
	}
	p := &g.parts[m.Shard.Index-1]
	if p.shard == m.Shard {
		g.fail(dir, fmt.Sprintf("shard %v is given twice, here and as %s", m.Shard, p.dir), "name each shard once")
		return
	}
	*p = part{dir: dir, shard: m.Shard, digest: m.RunsSHA256}
	again := fmt.Sprintf("run its command (--shard %v) again", m.Shard)
	if !exists(filepath.Join(dir, ManifestFile)) {
		g.fail(dir, "this shard is unfinished", "wait for it, or "+again+" and it carries on")
	} else if err := readRuns(p.runs(), p.digest, nil); errors.Is(err, fs.ErrNotExist) {
		g.fail(dir, "this shard has no "+RunsFile, "copy it again, or "+again)
	} else if err != nil {
		g.fail(p.runs(), err.Error(), "copy it again, or "+again)
	}
}

func (p part) runs() string { return filepath.Join(p.dir, RunsFile) }

func (g *gathering) read(dir string) (m manifest, ok bool) {
	const remedy = "name the folders that `scsim experiment --shard I/N` wrote"
	path := manifestPath(dir)
	if !exists(dir) {
		g.fail(dir, "there is no such folder", remedy)
		return m, false
	} else if !exists(path) {
		g.fail(dir, "this is not a shard's folder, as it has no "+ManifestFile, remedy)
		return m, false
	}
	m, _, err := readManifest(path)
	switch {
	case fault.Is(err):
		g.faults = append(g.faults, fault.In(err)...)
	case err != nil:
		g.fail(path, err.Error(), remedy)
	case m.Shard.whole():
		g.fail(dir, "this is a whole experiment, not a shard", remedy)
	default:
		return m, true
	}
	return m, false
}

func (g *gathering) difference(m manifest) (problem, remedy string) {
	const sameCommand = "run every shard with the same command, but for I in --shard I/N and the folder"
	against := func(what string, own, other any) string {
		return fmt.Sprintf("this shard's %s is %v, but that of %s is %v", what, own, g.first, other)
	}
	switch model := g.model; {
	case m.Seed != model.Seed:
		return against("seed", m.Seed, model.Seed), sameCommand
	case m.Design.Replications != model.Design.Replications:
		return against("number of replications", m.Design.Replications, model.Design.Replications), sameCommand
	case m.Cases != model.Cases || !sameDesign(m.Design, model.Design):
		return "this shard's design differs from that of " + g.first, sameCommand
	case m.Build != model.Build || m.ProgramVersion != model.ProgramVersion:
		return against("build", m.Build, model.Build), "run every shard with a copy of one executable, on one architecture"
	case m.Shard.Count != len(g.parts):
		return fmt.Sprintf("this shard is one of %d, but %s is one of %d", m.Shard.Count, g.first, len(g.parts)), sameCommand
	}
	return "", ""
}

func (g *gathering) shards() (*Shards, error) {
	if g.parts == nil && g.faults == nil {
		return nil, fault.Newf("there are no shards to merge")
	}
	var missing []int
	for i, p := range g.parts {
		if p.dir == "" {
			missing = append(missing, i+1)
		}
	}
	if list := strings.ReplaceAll(wording.Ranges(missing), ",", ", "); len(missing) == 1 {
		g.fail("", fmt.Sprintf("shard %s of %d is missing", list, len(g.parts)), "run it, and name its folder too")
	} else if missing != nil {
		g.fail("", fmt.Sprintf("shards %s of %d are missing", list, len(g.parts)), "run them, and name their folders too")
	}
	if len(g.faults) > 0 {
		return nil, g.faults
	}
	plan, err := g.model.Design.Plan()
	if err != nil || g.model.Seed != g.model.Design.Seed {
		_, _, located := LoadDesign(g.first) // which finds the same faults, with their file and line
		return nil, cmp.Or(located, err, fault.Newf("%s changed while it was read", g.first))
	}
	if plan.Cases() != g.model.Cases {
		return nil, fault.Fault{File: manifestPath(g.first), Key: "cases", Problem: "this is not the number of the design's cases", Remedy: "undo the edit"}
	}
	for _, p := range g.parts {
		if err := p.checkStart(plan); err != nil {
			g.fail(p.runs(), fmt.Sprintf("these are not the runs of shard %v (%v)", p.shard, err), "run that shard again in a new folder")
		}
	}
	if len(g.faults) > 0 {
		return nil, g.faults
	}
	g.model.Shard, g.model.RunsSHA256 = Shard{}, ""
	return &Shards{plan: plan, manifest: g.model, parts: g.parts}, nil
}

// checkStart catches what a checksum cannot: a manifest that has been edited to claim other cases.
func (p part) checkStart(plan *experiments.Plan) error {
	file, err := os.Open(p.runs())
	if err != nil {
		return err
	}
	defer file.Close()
	first, last := p.shard.Span(plan.Cases())
	runs, err := plan.ReadRuns(file, first)
	if err == nil && first <= last {
		_, _, err = runs.Next()
	}
	return err
}
