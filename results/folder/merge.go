package folder

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/scsim/scsim/experiments"
)

// Shards are all the parts of one experiment, found to be finished, undamaged and of one build.
type Shards struct {
	plan     *experiments.Plan
	manifest manifest // that of the whole
	parts    []part   // in order
	readings []*Shards
}

type part struct {
	dir    string
	shard  Shard
	digest string
}

// Plan returns the plan that the shards ran.
func (s *Shards) Plan() *experiments.Plan { return s.plan }

// Build names the build that ran them.
func (s *Shards) Build() string { return s.manifest.Build }

// Readings returns the shards of each of the design's readings, or nil if those were not run.
func (s *Shards) Readings() []*Shards { return s.readings }

// DefaultPath returns the folder that one machine would have picked for the whole experiment.
func (s *Shards) DefaultPath() (string, error) { return s.manifest.defaultPath() }

// Open is the package's Open for a folder to merge the shards into. It counts as made by their build.
func (s *Shards) Open(dir string) (*Folder, error) { return open(dir, s.plan, s.manifest) }

// Merge is Run with the cases taken from shards, which it leaves as they are.
func (f *Folder) Merge(ctx context.Context, s *Shards, progress func(done int)) error {
	if f.manifest.Shard != s.manifest.Shard || f.manifest.Build != s.manifest.Build || !sameDesign(f.manifest.Design, s.manifest.Design) {
		return f.refuse("this folder is not for the experiment of these shards")
	}
	return f.fill(ctx, func(ctx context.Context, _ func(error)) error {
		for _, p := range s.parts {
			first, last := p.shard.Span(f.Cases())
			if last <= f.saved {
				continue
			}
			skipped := (f.saved - first + 1) * len(f.plan.Design().Variants)
			rows := &rowCopier{ctx: ctx, to: f.journal, skip: 1 + skipped}
			if err := readRuns(p.runs(), p.digest, rows.copy); err != nil {
				return fmt.Errorf("merging %s: %w", p.dir, err)
			}
			if err := f.save(last); err != nil {
				return err
			}
			if progress != nil {
				progress(last)
			}
		}
		return nil
	})
}

// A rowCopier leaves out a shard's first lines: its header, and any rows that a run on one machine had saved.
type rowCopier struct {
	ctx  context.Context
	to   io.Writer
	skip int
}

func (c *rowCopier) copy(from io.Reader) error {
	_, err := io.CopyBuffer(c, from, make([]byte, 1<<18))
	return err
}

func (c *rowCopier) Write(text []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	rest := text
	for c.skip > 0 && len(rest) > 0 {
		var ended bool
		if _, rest, ended = bytes.Cut(rest, []byte{'\n'}); ended {
			c.skip--
		}
	}
	n, err := c.to.Write(rest)
	return len(text) - len(rest) + n, err
}
