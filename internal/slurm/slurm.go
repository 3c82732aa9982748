// Package slurm fills a result folder on a Slurm cluster: a job array runs the shards, and a job that
// waits for it merges them. It keeps no record of what it submitted, since that could be out of date.
// The shards' folders say what is finished, and Slurm's queue says what is under way.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/filelock"
	"github.com/scsim/scsim/results/folder"
)

// A Request is an experiment to be run on the cluster.
type Request struct {
	Dir      string
	Plan     *experiments.Plan
	Readings []*experiments.Plan // nil without --robustness
	Figures  bool
	// Tasks is the number of shards. Zero stands for the number given before, or else the default.
	Tasks int
	// Workers is for each task. Zero stands for all the CPUs that Slurm gives it.
	Workers int
	// Options are the user's own for sbatch, which have passed CheckOptions.
	Options []string
	// PrintOnly lets Prepare work on a machine without Slurm.
	PrintOnly bool
}

// A Status says where each task stands, and names the jobs once they are submitted.
type Status struct {
	Tasks    int    `json:"tasks"`
	Finished []int  `json:"finished"`
	Queued   []int  `json:"queued"`
	Missing  []int  `json:"submitted"`
	ArrayJob string `json:"array_job"`
	MergeJob string `json:"merge_job"`
}

// A Submission is what is left to do of a Request. Until Close, no other can be prepared for its folder.
type Submission struct {
	Status
	// Merged says that the folder holds all the runs, and no job is at work on it.
	Merged   bool
	Warnings []string

	request Request
	home    home
	lock    *filelock.Lock
	queue   queue
}

// Prepare puts in the folder all that the jobs need, and finds out which of them are needed.
func Prepare(ctx context.Context, r Request) (_ *Submission, err error) {
	if _, err := exec.LookPath("sbatch"); err != nil && !r.PrintOnly {
		return nil, errors.New("sbatch is not on the PATH; run this on a login node of the cluster, or see the script with --print-script")
	}
	s := &Submission{request: r}
	if err := s.claim(); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			s.Close()
		}
	}()
	// The queue is read before the folders, so a task that ends in between is seen in one or the other.
	if err := s.readQueue(ctx); err != nil {
		return nil, err
	}
	if s.queue.empty() {
		if s.Merged, err = s.merged(); err != nil || s.Merged {
			return s, err
		}
	}
	if s.Tasks, err = s.settle(); err != nil {
		return nil, err
	}
	if err := s.home.furnish(r.Plan); err != nil {
		return nil, err
	}
	return s, s.sortTasks(ctx)
}

// Close lets another submission be prepared.
func (s *Submission) Close() error { return s.lock.Release() }

// claim takes a lock of its own, since the merge job may start at once and needs the folder's.
func (s *Submission) claim() error {
	r := s.request
	state, err := folder.Inspect(r.Dir, r.Plan, folder.Shard{}, nil)
	if err != nil {
		return home(r.Dir).pointToProgram(err)
	}
	if err := home(r.Dir).checkOwn(state); err != nil {
		return err
	}
	if state == folder.NotBegun {
		if err := s.visit(); err != nil {
			return err
		}
	}
	if s.home, err = makeHome(r.Dir); err != nil {
		return err
	}
	if s.lock, err = filelock.Take(s.home.path(lockFile)); errors.Is(err, filelock.ErrHeld) {
		return fmt.Errorf("%s: %w, submitting its jobs", r.Dir, folder.ErrBusy)
	}
	return err
}

// visit begins the result folder if it is new, and fails if a process is at work in it.
func (s *Submission) visit() error {
	f, err := folder.Open(s.request.Dir, s.request.Plan)
	if err != nil {
		return err
	}
	return f.Close()
}

// readQueue can do without an answer where no job can have been submitted yet, or none will be now.
func (s *Submission) readQueue(ctx context.Context) (err error) {
	switch s.queue, err = readQueue(ctx, s.home.tag()); {
	case err == nil || ctx.Err() != nil:
		return ctx.Err()
	case !s.home.has(shardScript):
		return nil
	case s.request.PrintOnly:
		s.Warnings = append(s.Warnings, "squeue failed, so this script may submit tasks that are already in the queue")
		return nil
	}
	return fmt.Errorf("%w\n  There is no telling which jobs are in the queue, so none was submitted", err)
}

func (s *Submission) merged() (bool, error) {
	r := s.request
	if err := s.visit(); err != nil {
		return false, err
	}
	state, err := folder.Inspect(r.Dir, r.Plan, folder.Shard{}, r.Readings)
	return state == folder.Finished, err
}

func (s *Submission) sortTasks(ctx context.Context) error {
	s.Finished, s.Queued, s.Missing = []int{}, []int{}, []int{}
	for task := 1; task <= s.Tasks; task++ {
		if s.queue.tasks[task] {
			s.Queued = append(s.Queued, task)
			continue
		}
		shard := folder.Shard{Index: task, Count: s.Tasks}
		switch state, err := folder.Inspect(s.home.shard(task), s.request.Plan, shard, s.request.Readings); {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			return withRemedy(err, "delete this shard's folder, and it will be run again")
		case state == folder.Finished:
			s.Finished = append(s.Finished, task)
		default:
			s.Missing = append(s.Missing, task)
		}
	}
	return nil
}

func withRemedy(err error, remedy string) error {
	faults := fault.In(err)
	if len(faults) != 1 {
		return err
	}
	faults[0].Remedy = remedy
	return faults
}

// staleMerges are the merge jobs that would not wait for the tasks about to be submitted.
func (s *Submission) staleMerges() []string {
	if len(s.Missing) == 0 {
		return nil
	}
	return s.queue.merges
}

func (s *Submission) needsMerge() bool {
	return !s.Merged && (len(s.Missing) > 0 || len(s.queue.merges) == 0)
}

// Submit submits the missing tasks and a merge job. What Slurm's commands have to say goes to messages.
func (s *Submission) Submit(ctx context.Context, messages io.Writer) (err error) {
	if !s.needsMerge() {
		s.MergeJob = strings.Join(s.queue.merges, ",")
		return nil
	}
	for _, script := range s.scripts() {
		if err := script.write(); err != nil {
			return err
		}
	}
	if stale := s.staleMerges(); stale != nil {
		if _, err := call(ctx, messages, append([]string{"scancel"}, stale...)); err != nil {
			return err
		}
	}
	arrays := slices.Clone(s.queue.arrays)
	if len(s.Missing) > 0 {
		if s.ArrayJob, err = sbatch(ctx, messages, s.arrayCommand()); err != nil {
			return fmt.Errorf("%w\n  Check the --sbatch options and that --tasks is within the cluster's limits, then run the command again", err)
		}
		arrays = append(arrays, s.ArrayJob)
	}
	if s.MergeJob, err = sbatch(ctx, messages, s.mergeCommand(arrays)); err != nil {
		return fmt.Errorf("%w\n  No task is missing, but the merge job is. Run the same command again to submit it", err)
	}
	return nil
}
