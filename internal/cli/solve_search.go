package cli

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/optimize/milp"
	"github.com/scsim/scsim/results/solvereport"
)

// quietSearch is how long a search runs before it writes its progress to a log.
const quietSearch = 2 * time.Second

// solve shows progress as a bar on a terminal, and elsewhere as a line for each step forward.
func (f *solveFlags) solve(cmd *cobra.Command, model *milp.Model) (*milp.Result, error) {
	limit, began := time.Duration(f.timeLimit), time.Now()
	bar := startProgress(cmd, "seconds", max(1, int(limit.Seconds())))
	defer bar.stop()
	ticker, done := time.NewTicker(time.Second), make(chan struct{})
	defer ticker.Stop()
	defer close(done)
	go func() {
		for {
			select {
			case <-ticker.C:
				bar.add(1)
			case <-done:
				return
			}
		}
	}()
	logged := ""
	show := func(p milp.Progress) {
		status := solvereport.Status(p)
		bar.status.Store(&status)
		if spent := time.Since(began); !isTerminal(cmd.ErrOrStderr()) && spent > quietSearch && status != logged {
			logged = status
			inform(cmd, "%4.0fs  %s", spent.Seconds(), status)
		}
	}
	return model.Solve(cmd.Context(), milp.Options{Solver: string(f.solver), TimeLimit: limit, Gap: f.gap.share, Progress: show})
}

type timeLimitFlag time.Duration

func (t *timeLimitFlag) String() string { return time.Duration(*t).String() }
func (t *timeLimitFlag) Type() string   { return "TIME" }

// Set takes a bare number for seconds.
func (t *timeLimitFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 || limit > 1000*time.Hour {
		return errors.New("write a time above zero and up to 1000h, such as 30s or 5m")
	}
	*t = timeLimitFlag(limit)
	return nil
}

type gapFlag struct {
	share float64
	text  string
}

func (g *gapFlag) String() string { return g.text }
func (g *gapFlag) Type() string   { return "PERCENT" }

// Set insists on the sign, since 0.5 could be meant either way.
func (g *gapFlag) Set(text string) error {
	number, isPercent := strings.CutSuffix(text, "%")
	percent, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(percent >= 0 && percent <= 1000) || !isPercent && percent != 0 {
		return errors.New("write a percentage from 0% to 1000%, such as 1%")
	}
	*g = gapFlag{percent / 100, text}
	return nil
}
