package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/history"
	"github.com/scsim/scsim/sim/network"
)

func newImportNetworkCommand() *cobra.Command {
	var options network.Options
	var out, demand string
	cmd := &cobra.Command{
		Use:   "network STAGES ARCS",
		Short: "Turn tables of stages and arcs into a scenario",
		Long: `Turns two tables (CSV, TSV or xlsx; both may be sheets of one workbook) into a
scenario, and prints what it assumed.

  STAGES  stage, cost, time; where they apply: mean demand, demand sd,
          service level, time sd, item
  ARCS    from, to; where it is not 1: quantity

The scenario goes to --out, or else to standard output. The limits are 20,000
stages and 100,000 arcs.`,
		Example: `  scsim init tutorial
  scsim import network stages.csv arcs.csv --out chain.yaml
  scsim import network stages.csv arcs.csv --demand sales.csv --holding-rate 30% --out chain.yaml`,
		Args: cobra.ExactArgs(2),
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&out, "out", "", "write the scenario to this `FILE`")
	format := addFormatFlag(cmd)
	flags.StringVar(&demand, "demand", "", "resample the sales in this `FILE` at the stages that they are named after")
	flags.StringVar(&options.Period, "period", "", "the `LENGTH` that times and demands are counted in: day (default), week or month")
	flags.Var((*rateFlag)(&options.HoldingRate), "holding-rate", "the yearly cost of holding stock, as a share of its value (default 25%)")
	flags.Var((*rateFlag)(&options.ServiceLevel), "service-level", "the target of a stage that has none (default 95%)")
	cycle := addCountFlag(cmd, "cycle", 0, 1, 365, "periods between a stage's orders (default 7 days, 4 weeks or 3 months)")
	flags.StringVar(&options.Levels, "levels", "", "the `RULE` for stock levels: service (default) or tight (never short, in hindsight)")
	flags.StringVar(&options.StagesSheet, "stages-sheet", "", "the `NAME` of the sheet of stages")
	flags.StringVar(&options.ArcsSheet, "arcs-sheet", "", "the `NAME` of the sheet of arcs")
	addTextFileFlags(cmd, &options.Encoding, &options.Separator, &options.Decimal)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if err := refuseOverwritingInput(out, args[0], args[1], demand); err != nil {
			return err
		}
		options.Cycle = *cycle
		if options.Demand, err = readStageSales(cmd, demand); err != nil {
			return err
		}
		n, err := network.Read(args[0], args[1], options)
		if err = cmp.Or(cmd.Context().Err(), err); err != nil {
			return err
		}
		return presentNetwork(cmd, format, n, out)
	}
	return cmd
}

// readStageSales has no flags of its own: a file that needs some goes through import demand first.
func readStageSales(cmd *cobra.Command, path string) (*history.History, error) {
	if path == "" {
		return nil, nil
	}
	h, err := history.Read(path, history.Options{})
	if err != nil {
		faults := fault.In(err)
		if strings.Contains(err.Error(), "`--") {
			faults = append(faults, fault.Fault{Problem: "those are flags of `scsim import demand`", Remedy: "run that with `--out`, and give `--demand` the file that it writes"})
		}
		return nil, faults
	}
	inform(cmd, "%s was read as follows:\n  %s", textfile.Printable(path), strings.Join(understoodLines(h), "\n  "))
	for _, warning := range h.Warnings {
		warn(cmd, textfile.Printable(path)+": "+strings.ReplaceAll(warning, "`--", "`scsim import demand --"))
	}
	return h, nil
}

type networkJSON struct {
	Stages       int      `json:"stages"`
	Arcs         int      `json:"arcs"`
	DemandStages int      `json:"demand_stages"`
	MeanDemand   float64  `json:"mean_demand"`
	Understood   []string `json:"understood"`
	Assumptions  []string `json:"assumptions"`
	Warnings     []string `json:"warnings"`
}

// presentNetwork prints the scenario itself, unless it has a file to go to or a --format is asked for.
func presentNetwork(cmd *cobra.Command, format *outputFormat, n *network.Network, out string) error {
	notes := append(n.Understood, "Assumptions:")
	for _, assumption := range n.Assumptions {
		notes = append(notes, "- "+assumption)
	}
	defer warn(cmd, n.Warnings...)
	if out == "" && !cmd.Flags().Changed("format") {
		inform(cmd, "%s", strings.Join(notes, "\n"))
		return n.Write(cmd.OutOrStdout())
	}
	if out != "" {
		if err := textfile.Write(out, n.Write); err != nil {
			return err
		}
		defer inform(cmd, "wrote %s", textfile.Printable(out))
	}
	summary := &table.Table{Notes: notes, Columns: []table.Column{
		{Key: "stages", Title: "Stages"}, {Key: "arcs", Title: "Arcs"},
		{Key: "demand_stages", Title: "Demand stages"}, {Key: "mean_demand", Title: "Mean demand"},
	}}
	summary.Add(table.Int(n.Stages), table.Int(n.Arcs), table.Int(n.DemandStages), table.Number(n.MeanDemand, 2))
	if *format == formatCSV {
		inform(cmd, "%s", strings.Join(notes, "\n"))
	}
	return format.print(cmd, networkJSON{n.Stages, n.Arcs, n.DemandStages, n.MeanDemand, n.Understood, n.Assumptions, append([]string{}, n.Warnings...)}, summary)
}

// A rateFlag is a share above zero, written as 25% or 0.25.
type rateFlag float64

func (r *rateFlag) String() string { return fmt.Sprint(float64(*r)) }
func (r *rateFlag) Type() string   { return "SHARE" }

func (r *rateFlag) Set(text string) error {
	digits, isPercent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil || !(value > 0) {
		return errors.New("write a share above 0, such as 25% or 0.25")
	}
	if isPercent {
		value /= 100
	}
	*r = rateFlag(value)
	return nil
}
