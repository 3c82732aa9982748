// Package validate lets theory judge the engine. A Case is an ordinary scenario whose figures are
// known: a closed-form model's best policy, or a textbook system. Running it on the engine gives a Check for each figure.
package validate

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/scsim/scsim/experiments/stats"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/models/ahsan"
	"github.com/scsim/scsim/models/banerjee"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/models/seliaman"
	"github.com/scsim/scsim/sim/engine"
	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// standardErrors is how far a mean over replications may stray by chance. With 40 replications,
// a right engine strays further about three times in 10,000.
const standardErrors = 4

// A Verdict says whether the engine agreed with theory.
type Verdict string

// The verdicts.
const (
	Pass Verdict = "pass"
	Fail Verdict = "fail"
	// NoVerdict is for a formula that is only an approximation where it was used.
	NoVerdict Verdict = "none"
)

// A Check is one figure, by theory and by the engine.
type Check struct {
	Case      string  `json:"case"`
	Name      string  `json:"check"`
	Source    string  `json:"source"`
	Theory    float64 `json:"theory"`
	Simulated float64 `json:"simulated"`
	// Error is Simulated − Theory, and Tolerance the most that it may be either way.
	Error     float64 `json:"error"`
	Tolerance float64 `json:"tolerance"`
	Verdict   Verdict `json:"verdict"`
	// Note says why there is no verdict.
	Note string `json:"note,omitempty"`
}

// A Case is a scenario with the figures that theory expects of it.
type Case struct {
	Name   string
	Source string
	// Scenario may be altered before Run, to see which checks then fail.
	Scenario     *scenario.Scenario
	Replications int

	about   string // how the scenario stands for the theory, in lines for the top of its file
	figures []figure
}

type figure struct {
	name   string
	theory float64
	// tolerance is what is allowed before chance is counted.
	tolerance float64
	measure   func(records.Result) float64
	// approximate, if not empty, is why the figure gets no verdict.
	approximate string
}

// Cases returns every built-in case: the four papers' examples, then the textbook systems.
func Cases() ([]*Case, error) {
	var cases []*Case
	for _, build := range []func() (*Case, error){
		func() (*Case, error) { return Ahsan(ahsan.Example(), Options{}) },
		func() (*Case, error) { return LeeMoon(leemoon.Example(), Options{}) },
		func() (*Case, error) { return Seliaman(seliaman.Example(), Options{}) },
		func() (*Case, error) { return Banerjee(banerjee.Example(), Options{}) },
		beerGame,
	} {
		c, err := build()
		if err != nil {
			return nil, err
		}
		cases = append(cases, c)
	}
	return append(cases, textbook()...), nil
}

// Named returns one of the built-in Cases.
func Named(name string) (*Case, error) {
	cases, err := Cases()
	if err != nil {
		return nil, err
	}
	var names []string
	for _, c := range cases {
		if c.Name == name {
			return c, nil
		}
		names = append(names, c.Name)
	}
	return nil, fault.Fault{Problem: "there is no case called `" + name + "`", Remedy: fault.Suggest(name, names)}
}

// Run simulates the case and judges each figure. Workers is how many replications run
// at once, 0 for one on each CPU; it changes no result.
func (c *Case) Run(ctx context.Context, workers int) ([]Check, error) {
	samples := make([]stats.Sample, len(c.figures))
	err := engine.Replicate(ctx, c.Scenario, engine.Replications{Count: c.Replications, Workers: workers}, func(_ int, r records.Result) error {
		for i, f := range c.figures {
			samples[i].Add(f.measure(r))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	checks := make([]Check, len(c.figures))
	for i, f := range c.figures {
		checks[i] = c.judge(f, samples[i])
	}
	return checks, nil
}

func (c *Case) judge(f figure, sample stats.Sample) Check {
	check := Check{
		Case: c.Name, Name: f.name, Source: c.Source, Note: f.approximate,
		Theory: f.theory, Simulated: sample.Mean(), Error: sample.Mean() - f.theory, Tolerance: f.tolerance,
	}
	if sample.N() > 1 {
		check.Tolerance += standardErrors * sample.Estimate().StdErr
	}
	switch {
	case f.approximate != "":
		check.Verdict = NoVerdict
	case math.Abs(check.Error) <= check.Tolerance:
		check.Verdict = Pass
	default:
		check.Verdict = Fail
	}
	return check
}

// Write writes the case's scenario as a file to run and alter, under a comment that explains it.
func (c *Case) Write(w io.Writer) error {
	var text bytes.Buffer
	for line := range strings.SplitSeq(c.Scenario.Name+" ("+c.Source+").\n\n"+c.about, "\n") {
		fmt.Fprintln(&text, strings.TrimSpace("# "+line))
	}
	if err := c.Scenario.Write(&text); err != nil {
		return err
	}
	_, err := text.WriteTo(w)
	return err
}
