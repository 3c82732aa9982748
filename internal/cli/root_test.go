package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/table"
)

// runProbe runs scsim with one more command, which prints a result and then ends as told.
func runProbe(ctx context.Context, outcome error, args string) (code int, stdout, stderr string) {
	probe := &cobra.Command{Use: "probe FILE", Args: cobra.ExactArgs(1)}
	format, workers := addFormatFlag(probe), addWorkersFlag(probe)
	addSeedFlag(probe, "")
	probe.RunE = func(cmd *cobra.Command, _ []string) error {
		warn(cmd, "mind \x1b[2J")
		result := &table.Table{Columns: []table.Column{{Key: "workers", Title: "Workers"}}, Rows: [][]table.Cell{{table.Int(*workers)}}}
		if err := format.print(cmd, []int{*workers}, result); err != nil {
			return err
		}
		return outcome
	}
	root := newRoot()
	root.AddCommand(probe)
	var out, errOut strings.Builder
	code = execute(ctx, root, strings.Fields(args), &out, &errOut)
	return code, out.String(), errOut.String()
}

func TestExitCodes(t *testing.T) {
	faults := fault.List{{File: "f", Line: 1, Problem: "one"}, {File: "f", Line: 2, Problem: "two"}}
	for _, c := range []struct {
		outcome error
		args    string
		code    int
		stderr  string
	}{
		{nil, "probe f", 0, `warning: mind \x1b[2J`},
		{errors.New("no solver"), "probe f", 1, "error: no solver\n"},
		{fmt.Errorf("%w", faults), "probe f", 2, "error: f:1: one\nerror: f:2: two\n"},
		{context.Canceled, "probe f", 130, "interrupted\n"},
		{fmt.Errorf("run it again to resume: %w", context.Canceled), "probe f", 130, "interrupted\nrun it again to resume\n"},
		{nil, "porbe f", 2, "did you mean `probe`?"},
		{nil, "help porbe", 2, "did you mean `probe`?"},
		{nil, "probe", 2, "write `scsim probe FILE [flags]`\nRun 'scsim probe --help'"},
		{nil, "probe f --worker 2", 2, "did you mean `--workers`?"},
		{nil, "probe f --workers 0", 2, "--workers: cannot be `0`; write a whole number from 1 to 4,096"},
		{nil, "probe f --seed -1", 2, "--seed: cannot be `-1`"},
		{nil, "probe f --format jsno", 2, "did you mean `json`?"},
		{nil, "probe f --format", 2, "needs an argument"},
	} {
		if code, _, stderr := runProbe(t.Context(), c.outcome, c.args); code != c.code || !strings.Contains(stderr, c.stderr) {
			t.Errorf("%s: exit code %d and %q, want %d and %q", c.args, code, stderr, c.code, c.stderr)
		}
	}
}

func TestAnyFailureAfterASignalIsAnInterruption(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if code, _, _ := runProbe(ctx, errors.New("the solver was killed"), "probe f"); code != 130 {
		t.Errorf("exit code %d", code)
	}
}

func TestResultsFollowTheFormatFlag(t *testing.T) {
	for format, want := range map[string]string{
		"table":    " Workers\n─────────\n      10\n",
		"json":     "[\n  10\n]\n",
		"csv":      "workers\n10\n",
		"markdown": "| Workers |\n| ---: |\n| 10 |\n",
	} {
		if _, got, _ := runProbe(t.Context(), nil, "probe f --workers 010 --format "+format); got != want {
			t.Errorf("%s: got %q, want %q", format, got, want)
		}
	}
}

// A watchedScreen signals when a text has appeared on it.
type watchedScreen struct {
	awaited string
	seen    func()
}

func (s watchedScreen) Write(p []byte) (int, error) {
	if strings.Contains(string(p), s.awaited) {
		s.seen()
	}
	return len(p), nil
}

func TestProgressAppearsOnlyAfterItsDelay(t *testing.T) {
	quick := showProgress(watchedScreen{"", func() { t.Error("quick work drew a bar") }}, "cases", 4, time.Hour)
	quick.add(4)
	quick.stop()

	drawn := make(chan struct{})
	slow := showProgress(watchedScreen{"cases 3/8", sync.OnceFunc(func() { close(drawn) })}, "cases", 4, 0)
	defer slow.stop()
	slow.set(2, 8)
	slow.add(1)
	select {
	case <-drawn:
	case <-time.After(time.Minute):
		t.Error("slow work drew no bar")
	}
	if got := timeLeft(30*time.Second, 1, 4); got != "1m30s left" {
		t.Errorf("got %q", got)
	}
}
