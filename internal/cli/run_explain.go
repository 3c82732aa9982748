package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

// mostExplanationsHeld bounds JSON and CSV, which are printed whole. Text and Markdown are streamed.
const mostExplanationsHeld = 200_000

// explainFlags are run's --explain and the flags that narrow it.
type explainFlags struct {
	explain bool
	which   explain.Selection
}

func addExplainFlags(cmd *cobra.Command) *explainFlags {
	f := &explainFlags{}
	cmd.Flags().BoolVar(&f.explain, "explain", false, "say why each order, job and shipment of replication 1 was what it was")
	cmd.Flags().Var((*periodsFlag)(&f.which.Periods), "explain-periods", "explain only these periods, such as 3,10..14")
	cmd.Flags().StringSliceVar(&f.which.Nodes, "explain-nodes", nil, "explain only the nodes with these `NAMES`, such as north,plant")
	return f
}

func (f *explainFlags) wanted() bool {
	return f.explain || len(f.which.Periods) > 0 || len(f.which.Nodes) > 0
}

// print puts the explanations before the summary, or in JSON beside it. As CSV they take its place.
func (f *explainFlags) print(cmd *cobra.Command, format *outputFormat, summary *study.Summary) error {
	if !f.wanted() {
		return printSummary(cmd, format, summary)
	}
	held := []explain.Explanation{}
	err := explain.Run(cmd.Context(), summary.Scenario, f.which, func(period []explain.Explanation) error {
		switch *format {
		case formatTable:
			return explain.WriteText(cmd.OutOrStdout(), period)
		case formatMarkdown:
			return explain.WriteMarkdown(cmd.OutOrStdout(), period)
		}
		if held = append(held, period...); len(held) > mostExplanationsHeld {
			return fault.Newf("--format %s holds at most %s explanations; narrow them with --explain-periods or --explain-nodes",
				*format, table.Int(mostExplanationsHeld))
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case *format == formatTable || *format == formatMarkdown:
		return printSummary(cmd, format, summary)
	}
	return format.print(cmd, struct {
		*study.Summary
		Explanations []explain.Explanation `json:"explanations"`
	}{summary, held}, explain.Table(held))
}

type periodsFlag []scenario.Span

func (p *periodsFlag) String() string { return "" }
func (p *periodsFlag) Type() string   { return "PERIODS" }

func (p *periodsFlag) Set(text string) error {
	for part := range strings.SplitSeq(strings.ReplaceAll(text, " ", ""), ",") {
		from, to, isRun := strings.Cut(strings.Replace(part, "-", "..", 1), "..")
		if !isRun {
			to = from
		}
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		if firstErr != nil || lastErr != nil || first < 1 || last < first {
			return errors.New("write periods from 1 up, alone or as runs: 3,10..14")
		}
		*p = append(*p, scenario.Span{First: first, Last: last})
	}
	return nil
}
