package speed

import (
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"

	"github.com/scsim/scsim/internal/textfile"
)

// A command is the built program, with a folder to work in.
type command struct {
	b            *testing.B
	path, folder string
	runs         int
}

func build(b *testing.B) *command {
	c := &command{b: b, folder: b.TempDir()}
	c.path = filepath.Join(c.folder, "scsim")
	if output, err := exec.Command("go", "build", "-o", c.path, "../../cmd/scsim").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	if err := textfile.Write(filepath.Join(c.folder, "warehouse.yaml"), warehouseScenario(stores, 1, 1).Write); err != nil {
		b.Fatal(err)
	}
	return c
}

// run returns the most memory that the program held, in MB.
func (c *command) run(args ...string) float64 {
	cmd := exec.Command(c.path, args...)
	cmd.Dir = c.folder
	if output, err := cmd.CombinedOutput(); err != nil {
		c.b.Fatalf("%v: %s", err, output)
	}
	return float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
}

func (c *command) warehouse(periods int) float64 {
	return c.run("run", "warehouse.yaml", "--workers", "1", "--periods", strconv.Itoa(periods))
}

func (c *command) experiment(perCell int, flags ...string) float64 {
	c.runs++
	return c.run(append([]string{"experiment", "--replications", strconv.Itoa(perCell), "--out", strconv.Itoa(c.runs)}, flags...)...)
}

// These times include starting the program, reading its input and writing its results.
func BenchmarkCommand(b *testing.B) {
	b.Run("run", func(b *testing.B) {
		const periods = 3_000_000
		c := build(b)
		againstBareLoop(b, warehousePoints*periods, func() { c.warehouse(periods) })
	})
	b.Run("experiment", func(b *testing.B) {
		c := build(b)
		againstBareLoop(b, 48_000*paperPointPeriods, func() { c.experiment(3000, "--workers", "1") })
	})
	b.Run("workers", func(b *testing.B) {
		c := build(b)
		_, ratio := inTurns(b, func() { c.experiment(3000, "--workers", "2") }, func() { c.experiment(3000, "--workers", "1") })
		b.ReportMetric(ratio, "×faster")
	})
	for _, cases := range []int{160, 16_000} {
		b.Run("cases="+strconv.Itoa(cases), func(b *testing.B) {
			c := build(b)
			for b.Loop() {
				c.experiment(cases / 16)
			}
		})
	}
}

func BenchmarkMemory(b *testing.B) {
	for _, job := range []struct {
		name string
		run  func(*command) float64
	}{
		{"periods=1e4", func(c *command) float64 { return c.warehouse(1e4) }},
		{"periods=1e7", func(c *command) float64 { return c.warehouse(1e7) }},
		{"cases=1.6e6", func(c *command) float64 { return c.experiment(1e5) }},
	} {
		b.Run(job.name, func(b *testing.B) {
			c, megabytes := build(b), 0.0
			for b.Loop() {
				megabytes = max(megabytes, job.run(c))
			}
			b.ReportMetric(megabytes, "MB")
		})
	}
}
