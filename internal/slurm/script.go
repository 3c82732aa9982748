package slurm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/wording"
)

// A jobScript takes the result folder as its argument. So it holds none of the user's
// text, which a shell, or sbatch in its search for directives, could take for something else.
type jobScript struct{ path, text string }

const (
	shardScript = "shard.sh"
	mergeScript = "merge.sh"
)

func (j jobScript) write() error { return textfile.WriteBytes(j.path, []byte(j.text)) }

func (s *Submission) scripts() []jobScript {
	const start = "#!/bin/sh\n# %s\nset -eu\nwork=$1/" + workFolder + "\nexec \"$work/" + programFile + "\" "
	workers, robustness, figures := `"${SLURM_CPUS_ON_NODE:-1}"`, "", ""
	if s.request.Workers > 0 {
		workers = strconv.Itoa(s.request.Workers)
	}
	if s.request.Readings != nil {
		robustness = " --robustness"
	}
	if s.request.Figures {
		figures = " --figures"
	}
	shard := fmt.Sprintf(start+`experiment "$work/%s"%s --workers %s \
	--shard "$SLURM_ARRAY_TASK_ID/%d" --out "$work/%s/$SLURM_ARRAY_TASK_ID"`+"\n",
		"Runs one shard of the experiment in folder $1, or carries it on.", designFile, robustness, workers, s.Tasks, shardsFolder)
	merge := fmt.Sprintf(start+`merge "$work/%s" --out "$1"%s`+"\n",
		"Merges the shards of the experiment in folder $1, or says which are unfinished.", shardsFolder, figures)
	return []jobScript{{s.home.path(shardScript), shard}, {s.home.path(mergeScript), merge}}
}

func (s *Submission) arrayCommand() []string {
	o := readOptions(s.request.Options)
	return s.command(o, "shard-%a.log", shardScript, "--job-name="+o.jobName+arraySuffix(s.home.tag()), "--array="+wording.Ranges(s.Missing)+o.throttle)
}

// mergeCommand waits with afterany. Under afterok, an array that has had one failure would hold the
// merge up for ever, even once another has made it good. The merge checks the shards for itself.
func (s *Submission) mergeCommand(arrays []string) []string {
	o := readOptions(s.request.Options)
	fixed := []string{"--job-name=" + o.jobName + mergeSuffix(s.home.tag())}
	if len(arrays) > 0 {
		fixed = append(fixed, "--dependency=afterany:"+strings.Join(arrays, ":"))
	}
	return s.command(o, "merge.log", mergeScript, fixed...)
}

// command relies on the last of two options winning: the user's come after the defaults, and before what is fixed.
func (s *Submission) command(o userOptions, log, script string, fixed ...string) []string {
	defaults := []string{"sbatch", "--requeue", "--open-mode=append", "--output=" + logPattern(s.home.path(logsFolder), log)}
	return slices.Concat(defaults, o.passed, []string{"--parsable"}, fixed, []string{s.home.path(script), string(s.home)})
}

// logPattern escapes a folder for sbatch's file name patterns, where % starts a
// replacement and a backslash turns all replacements off. All tasks then share one log.
func logPattern(dir, name string) string {
	if strings.Contains(dir, `\`) {
		return strings.ReplaceAll(dir, `\`, `\\`) + "/" + strings.ReplaceAll(name, "%a", "all")
	}
	return strings.ReplaceAll(dir, "%", "%%") + "/" + name
}

// Script returns a shell script that does what Submit would.
func (s *Submission) Script() string {
	var script strings.Builder
	script.WriteString("#!/bin/sh\nset -eu\n")
	if !s.needsMerge() {
		return script.String() + "# Every job has finished or is in the queue, so there is nothing to submit.\n"
	}
	fmt.Fprintf(&script, "unset %s\n\n", strings.Join(unwantedVariables, " "))
	for _, job := range s.scripts() {
		fmt.Fprintf(&script, "cat >%s <<'END'\n%sEND\n\n", quote(job.path), job.text)
	}
	if stale := s.staleMerges(); stale != nil {
		fmt.Fprintf(&script, "scancel %s\n", strings.Join(stale, " "))
	}
	if len(s.Missing) == 0 {
		return script.String() + shellCommand(s.mergeCommand(s.queue.arrays)) + "\n"
	}
	const newArray = "\x00" // which no path or argument can hold
	merge := shellCommand(s.mergeCommand(append(slices.Clone(s.queue.arrays), newArray)))
	fmt.Fprintf(&script, "array=$(%s)\n\n%s\n", shellCommand(s.arrayCommand()), strings.Replace(merge, newArray+"'", `'"${array%%;*}"`, 1))
	return script.String()
}

func shellCommand(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = quote(word)
	}
	return strings.Join(quoted, " \\\n\t")
}

// quote makes any text one word of a POSIX shell.
func quote(word string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=./:,%"
	if word != "" && strings.Trim(word, plain) == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
