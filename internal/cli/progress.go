package cli

import (
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

const (
	progressDelay   = 500 * time.Millisecond // quicker work shows no bar
	progressRefresh = 150 * time.Millisecond
)

// A progressBar shows how far some work has come and the time left. Counting
// is one atomic operation, so any number of workers may report to it.
type progressBar struct {
	done, total atomic.Int64
	// status, if set, follows the time left.
	status atomic.Pointer[string]
	// stop clears the bar. Call it before printing anything; calling it again is harmless.
	stop func()
}

// startProgress returns a bar that appears only on a terminal, and only after a moment.
func startProgress(cmd *cobra.Command, label string, total int) *progressBar {
	if stderr := cmd.ErrOrStderr(); isTerminal(stderr) {
		return showProgress(stderr, label, total, progressDelay)
	}
	return &progressBar{stop: func() {}}
}

func showProgress(w io.Writer, label string, total int, delay time.Duration) *progressBar {
	p := &progressBar{}
	p.total.Store(int64(total))
	stopped, cleared := make(chan struct{}), make(chan struct{})
	p.stop = sync.OnceFunc(func() {
		close(stopped)
		<-cleared
	})
	began := time.Now()
	go func() {
		defer close(cleared)
		select {
		case <-stopped:
		case <-time.After(delay):
			p.draw(w, label, began, stopped)
		}
	}()
	return p
}

// add counts steps as done.
func (p *progressBar) add(steps int) { p.done.Add(int64(steps)) }

// set suits work that reports its own count, or whose total changes.
func (p *progressBar) set(done, total int) {
	p.done.Store(int64(done))
	p.total.Store(int64(total))
}

func (p *progressBar) draw(w io.Writer, label string, began time.Time, stopped <-chan struct{}) {
	display := mpb.New(mpb.WithOutput(w), mpb.WithWidth(40), mpb.WithRefreshRate(progressRefresh), mpb.WithAutoRefresh())
	bar := display.AddBar(0,
		mpb.PrependDecorators(decor.Name(label+" "), decor.CountersNoUnit("%d/%d")),
		mpb.AppendDecorators(decor.Any(func(s decor.Statistics) string {
			left := timeLeft(time.Since(began), s.Current, s.Total)
			if status := p.status.Load(); status != nil {
				return left + "  " + *status
			}
			return left
		})),
	)
	ticker := time.NewTicker(progressRefresh)
	defer ticker.Stop()
	for {
		bar.SetTotal(p.total.Load(), false)
		bar.SetCurrent(p.done.Load())
		select {
		case <-ticker.C:
		case <-stopped:
			bar.Abort(true)
			display.Wait()
			return
		}
	}
}

// timeLeft assumes that the steps to come take as long as those so far.
func timeLeft(spent time.Duration, done, total int64) string {
	if done <= 0 || done > total {
		return ""
	}
	left := time.Duration(float64(spent) * float64(total-done) / float64(done))
	return left.Round(time.Second).String() + " left"
}
