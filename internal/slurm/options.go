package slurm

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/scsim/scsim/internal/fault"
)

// An option of sbatch is known by its long name, any start of that, or its letter.
type option struct{ long, letter string }

var (
	arrayOption   = option{"--array", "-a"}
	jobNameOption = option{"--job-name", "-J"}
)

// match returns the value in an argument that is this option.
func (o option) match(argument string) (value string, ok bool) {
	if name, value, _ := strings.Cut(argument, "="); len(name) > len("--a") && strings.HasPrefix(o.long, name) {
		return value, true
	}
	value, ok = strings.CutPrefix(argument, o.letter)
	return value, ok && o.letter != ""
}

// refusedOptions would undo the jobs, or hide them from squeue.
var refusedOptions = []struct {
	option
	remedy string
}{
	{option{long: "--wrap"}, "leave it out, as scsim writes the jobs' scripts"},
	{option{"--wait", "-W"}, "leave it out, as the merge job is submitted after the array"},
	{option{long: "--test-only"}, "use --print-script"},
	{option{"--clusters", "-M"}, "name the cluster in the variable SLURM_CLUSTERS, which squeue reads too"},
}

// CheckOptions returns the faults in the user's own arguments for sbatch, each of which must be one whole option.
func CheckOptions(arguments []string) (faults fault.List) {
	for _, argument := range arguments {
		if remedy := checkOption(argument); remedy != "" {
			faults.Add("--sbatch", fmt.Sprintf("cannot be `%s`", argument), remedy)
		}
	}
	return faults
}

func checkOption(argument string) (remedy string) {
	name, _, _ := strings.Cut(argument, "=")
	if !strings.HasPrefix(name, "-") || strings.Trim(name, "-") == "" || strings.ContainsFunc(name, unicode.IsSpace) {
		return "give one option at a time, joined to its value, as in --sbatch=--partition=short --sbatch=--time=30"
	}
	for _, refused := range refusedOptions {
		if _, ok := refused.match(argument); ok {
			return refused.remedy
		}
	}
	if value, ok := arrayOption.match(argument); ok && !(strings.HasPrefix(value, "%") && isJobID(value[1:])) {
		return "set the number of tasks with --tasks; --sbatch=--array=%4 lets four run at a time"
	}
	if value, ok := jobNameOption.match(argument); ok && (value == "" || len(value) > 100 || strings.ContainsFunc(value, unicode.IsControl)) {
		return "write a name of up to 100 characters on one line, as in --sbatch=--job-name=trial"
	}
	return ""
}

// userOptions are the user's arguments, without the two that scsim works into its own.
type userOptions struct {
	passed            []string
	jobName, throttle string
}

func readOptions(arguments []string) userOptions {
	o := userOptions{jobName: "scsim"}
	for _, argument := range arguments {
		if value, ok := arrayOption.match(argument); ok {
			o.throttle = value
		} else if value, ok := jobNameOption.match(argument); ok {
			o.jobName = value
		} else {
			o.passed = append(o.passed, argument)
		}
	}
	return o
}
