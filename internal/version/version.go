// Package version identifies this program, for --version and for stored results.
package version

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/cpu"
)

// Number is the release.
const Number = "0.1.0"

// Revision returns the commit that the program was built from, with "+modified"
// if the tree had changes, or "" where the build recorded none (go run, go test).
func Revision() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	var commit, modified string
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = setting.Value[:min(12, len(setting.Value))]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			modified = "+modified"
		}
	}
	return commit + modified
}

// Build identifies the executable and what it runs on, such as
// "0.1.0 (commit 3f2a9c1d07be, build 91c04e7a55d2, go1.26.8, linux/amd64)".
// One build gives the same bytes from the same seed; others agree to rounding.
func Build() string {
	details := runtime.Version() + ", " + architecture()
	if id := ownFingerprint(); id != "" {
		details = "build " + id + ", " + details
	}
	if revision := Revision(); revision != "" {
		details = "commit " + revision + ", " + details
	}
	return Number + " (" + details + ")"
}

// architecture sets apart the processors on which math.Exp, in one and the same executable, rounds otherwise.
func architecture() string {
	name := runtime.GOOS + "/" + runtime.GOARCH
	if runtime.GOARCH == "amd64" && !(cpu.X86.HasAVX && cpu.X86.HasFMA) {
		name += " without FMA"
	}
	return name
}
