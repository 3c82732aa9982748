// Package fault describes bad input: where it is, what is wrong and what to do about it.
// The command line turns any error that holds a fault into exit code 2.
package fault

import (
	"errors"
	"fmt"
	"strings"
)

// mostShown keeps a badly broken file from flooding the terminal.
const mostShown = 50

// A Fault is one mistake in the input. Every field but Problem may be empty.
type Fault struct {
	File    string
	Line    int
	Key     string // a path such as nodes[2].stock[0].holding_cost, counted from 0
	Problem string
	Remedy  string
}

func (f Fault) Error() string {
	var b strings.Builder
	switch {
	case f.File != "" && f.Line > 0:
		fmt.Fprintf(&b, "%s:%d: ", f.File, f.Line)
	case f.File != "":
		b.WriteString(f.File + ": ")
	case f.Line > 0:
		fmt.Fprintf(&b, "line %d: ", f.Line)
	}
	if f.Key != "" {
		b.WriteString(f.Key + ": ")
	}
	b.WriteString(f.Problem)
	if f.Remedy != "" {
		b.WriteString("; " + f.Remedy)
	}
	return b.String()
}

// A List is all the faults of one input, so that the user can mend them in one go.
type List []Fault

// Add records a fault at a key.
func (l *List) Add(key, problem, remedy string) {
	*l = append(*l, Fault{Key: key, Problem: problem, Remedy: remedy})
}

// Err returns the list as an error, or nil if it is empty.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	return l
}

func (l List) Error() string {
	lines := make([]string, 0, mostShown+1)
	for _, f := range l[:min(len(l), mostShown)] {
		lines = append(lines, f.Error())
	}
	if len(l) > mostShown {
		lines = append(lines, fmt.Sprintf("and %d more", len(l)-mostShown))
	}
	return strings.Join(lines, "\n")
}

// Newf returns a fault that has no place in a file, such as a bad flag.
func Newf(format string, args ...any) error {
	return Fault{Problem: fmt.Sprintf(format, args...)}
}

// In returns the faults that err holds, or nil if it is some other kind of error.
func In(err error) List {
	if list, ok := errors.AsType[List](err); ok {
		return list
	}
	if one, ok := errors.AsType[Fault](err); ok {
		return List{one}
	}
	return nil
}

// Is reports whether err is about bad input.
func Is(err error) bool { return In(err) != nil }
