package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/experiments/analysis"
	"github.com/scsim/scsim/internal/fault"
)

// Run runs the cases that are not yet saved. Progress, which may be nil, is told how many the folder holds.
func (f *Folder) Run(ctx context.Context, workers int, progress func(done int)) error {
	first, last := f.manifest.span()
	return f.fill(ctx, func(ctx context.Context, stop func(error)) error {
		if first+f.saved > last {
			return nil
		}
		return f.plan.Run(ctx, f.journal, experiments.RunOptions{First: first + f.saved, Last: last, Workers: workers, Progress: func(reached int) {
			if err := f.save(reached - first + 1); err != nil {
				stop(err)
			} else if progress != nil {
				progress(f.saved)
			}
		}})
	})
}

// fill has add write the rows that are missing to the journal, and then finishes the folder.
func (f *Folder) fill(ctx context.Context, add func(ctx context.Context, stop func(error)) error) error {
	if f.finished {
		return nil
	}
	if err := f.openJournal(); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var err, stopped error
	stopSyncing := f.journal.keepSynced(func(error) { cancel() })
	if f.journal.bytes == 0 {
		_, err = f.journal.Write(f.plan.Header())
	}
	if err == nil {
		err = add(ctx, func(cause error) {
			stopped = cause
			cancel()
		})
	}
	digest := f.journal.digest()
	if err := cmp.Or(stopSyncing(), stopped, err, f.closeJournal()); err != nil {
		return err
	}
	return f.finish(digest)
}

func (f *Folder) openJournal() error {
	if f.journal != nil {
		return nil
	}
	j, damaged, err := openJournal(f.Path(RunsFile+partial), f.Path(checkpointsFile))
	if err != nil {
		return err
	}
	f.journal, f.saved = j, j.cases
	if first, _ := f.manifest.span(); damaged {
		f.warn("the runs saved in %s are torn or damaged, and are done again from case %d on", f.dir, first+f.saved)
	}
	return nil
}

func (f *Folder) closeJournal() error {
	j := f.journal
	if f.journal = nil; j == nil {
		return nil
	}
	return j.close()
}

func (f *Folder) save(cases int) error {
	err := f.journal.mark(cases)
	f.saved = f.journal.cases
	return err
}

// finish does all that needs disk space first. Giving the manifest its name is what makes a folder finished.
func (f *Folder) finish(digest string) error {
	f.manifest.RunsSHA256 = digest
	if err := f.manifest.write(f.Path(ManifestFile + partial)); err != nil {
		return err
	}
	for _, name := range []string{RunsFile, ManifestFile} {
		if err := os.Rename(f.Path(name+partial), f.Path(name)); err != nil {
			return err
		}
	}
	f.finished = true
	return f.remove(checkpointsFile)
}

// Analyse reads the runs of a finished folder that is not a shard.
func (f *Folder) Analyse(ctx context.Context) (a *analysis.Analysis, err error) {
	if !f.finished || !f.manifest.Shard.whole() {
		return nil, fmt.Errorf("%s does not hold all the cases, so it cannot be analysed", f.dir)
	}
	err = readRuns(f.Path(RunsFile), f.manifest.RunsSHA256, func(runs io.Reader) (err error) {
		a, err = analysis.Read(ctx, f.plan, runs)
		return err
	})
	if errors.Is(err, experiments.ErrDamaged) {
		return nil, fault.Fault{File: f.Path(RunsFile), Problem: err.Error(), Remedy: "run the same command again, and they will be made afresh"}
	} else if err != nil {
		return nil, err
	}
	return a, nil
}
