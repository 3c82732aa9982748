package slurm

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A queue is what Slurm has yet to finish for one folder.
type queue struct {
	tasks          map[int]bool
	arrays, merges []string // job ids
}

func (q queue) empty() bool { return q.arrays == nil && q.merges == nil }

// endedStates are those from which a job does not come back by itself. Any other counts as under way.
var endedStates = []string{"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT"}

// readQueue asks squeue, since sacct needs accounting, which not every cluster has.
func readQueue(ctx context.Context, tag string) (queue, error) {
	var messages bytes.Buffer
	listing, err := call(ctx, &messages, []string{
		"squeue", "--noheader", "--all", "--array", "--states=all", "--user=" + strconv.Itoa(os.Getuid()), "--format=%F %K %T %j",
	})
	if err != nil {
		return queue{}, fmt.Errorf("%w\n  %s", err, strings.ReplaceAll(strings.TrimSpace(messages.String()), "\n", "\n  "))
	}
	return parseQueue(listing, tag), nil
}

// parseQueue reads lines of job id, array index, state and job name.
func parseQueue(listing, tag string) queue {
	q := queue{tasks: map[int]bool{}}
	for line := range strings.Lines(listing) {
		fields := strings.Fields(line)
		if len(fields) < 4 || !isJobID(fields[0]) || slices.Contains(endedStates, fields[2]) {
			continue
		}
		id, name := fields[0], fields[len(fields)-1]
		task, err := strconv.Atoi(fields[1])
		switch {
		case strings.HasSuffix(name, mergeSuffix(tag)):
			q.merges = append(q.merges, id)
		case strings.HasSuffix(name, arraySuffix(tag)) && err == nil:
			q.tasks[task] = true
			if !slices.Contains(q.arrays, id) {
				q.arrays = append(q.arrays, id)
			}
		}
	}
	return q
}

func arraySuffix(tag string) string { return "-shard-" + tag }
func mergeSuffix(tag string) string { return "-merge-" + tag }

func isJobID(text string) bool {
	_, err := strconv.ParseUint(text, 10, 64)
	return err == nil
}

// sbatch returns the new job's id. With --parsable that is printed as "ID" or "ID;CLUSTER", after whatever a site adds.
func sbatch(ctx context.Context, messages io.Writer, command []string) (id string, err error) {
	output, err := call(ctx, messages, command)
	if err != nil {
		return "", err
	}
	for _, line := range slices.Backward(strings.Split(output, "\n")) {
		if id, _, _ = strings.Cut(strings.TrimPrefix(strings.TrimSpace(line), "Submitted batch job "), ";"); isJobID(id) {
			return id, nil
		}
	}
	return "", fmt.Errorf("sbatch printed %q, and no job id", output)
}

// unwantedVariables would make the merge job an array, or have sbatch wait for the job to end.
var unwantedVariables = []string{"SBATCH_ARRAY_INX", "SBATCH_WAIT"}

// call runs one of Slurm's commands with no shell in between, and without the user's filters for squeue.
func call(ctx context.Context, messages io.Writer, command []string) (output string, err error) {
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return strings.HasPrefix(name, "SQUEUE_") || strings.HasPrefix(name, "SCANCEL_") || slices.Contains(unwantedVariables, name)
	})
	cmd.Stderr, cmd.WaitDelay = messages, time.Second
	text, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed (%w)", command[0], cmp.Or(ctx.Err(), err))
	}
	return string(text), nil
}
