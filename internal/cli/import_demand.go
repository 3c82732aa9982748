package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/history"
)

func newImportDemandCommand() *cobra.Command {
	var options history.Options
	var out string
	cmd := &cobra.Command{
		Use:   "demand FILE",
		Short: "Read a sales history as a demand table",
		Long: `Reads past sales from CSV, TSV or xlsx: a row for each sale, a column for each
period, or a column for each series. It prints what it understood, and each
series' mean, CV and share of zeros. Where the file can be read in two ways, it
stops and names the flag that settles it.

The demand table (period,node,item,quantity,date) goes to --out, or to standard
output with --format csv. A file may have 256 MB, and a workbook 512 MB unpacked.`,
		Example: `  scsim init tutorial
  scsim import demand sales.csv
  scsim import demand sales.csv --period week --out weekly.csv`,
		Args: cobra.ExactArgs(1),
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&out, "out", "", "write the demand table to this CSV `FILE`")
	format := addFormatFlag(cmd)
	headerRow := addHistoryFlags(cmd, &options)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(refuseOverwritingInput(out, args[0]), refuseWorkbookName(out)); err != nil {
			return err
		}
		options.HeaderRow = *headerRow
		h, err := history.Read(args[0], options)
		if err = cmp.Or(cmd.Context().Err(), err); err != nil {
			return err
		}
		if out != "" {
			if err := textfile.Write(out, func(w io.Writer) error { return writeDemandTable(cmd.Context(), w, h) }); err != nil {
				return err
			}
		}
		if err := printHistory(cmd, format, h); err != nil {
			return err
		}
		warn(cmd, h.Warnings...)
		if out != "" {
			inform(cmd, "wrote %s", out)
		} else if *format == formatTable {
			inform(cmd, "`--out FILE` or `--format csv` gives the demand table")
		}
		return nil
	}
	return cmd
}

// refuseWorkbookName keeps CSV out of a file that a spreadsheet would call damaged.
func refuseWorkbookName(out string) error {
	if extension := strings.ToLower(filepath.Ext(out)); strings.HasPrefix(extension, ".xls") || extension == ".ods" {
		return fault.Fault{File: out, Problem: "`--out` writes CSV, not a workbook", Remedy: "end the name with `.csv`"}
	}
	return nil
}

func addHistoryFlags(cmd *cobra.Command, o *history.Options) (headerRow *int) {
	flags := cmd.Flags()
	choice := func(value *string, name, usage string) {
		choices := history.Choices(strings.ReplaceAll(name, "-", "_"))
		flags.StringVar(value, name, "", usage)
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
	}
	flags.StringVar(&o.ItemColumn, "item-column", "", "the `COLUMN` of items: its name, its number, or none")
	flags.StringVar(&o.NodeColumn, "node-column", "", "the `COLUMN` of nodes, such as stores, or none")
	flags.StringVar(&o.DateColumn, "date-column", "", "the `COLUMN` of dates, or none if each row is the next period")
	flags.StringVar(&o.QuantityColumn, "quantity-column", "", "the `COLUMN` of quantities, or none if each row is one unit")
	flags.StringSliceVar(&o.IgnoreColumns, "ignore-columns", nil, "`COLUMNS` that are neither a series nor a period")
	flags.StringArrayVar(&o.Where, "where", nil, "keep only the rows with this `COLUMN=VALUE`; may be given more than once")
	choice(&o.Layout, "layout", "the `SHAPE`: long, periods (a column for each) or series (a column for each)")
	choice(&o.Period, "period", "add up to this `LENGTH`: day, week, month, quarter or year")
	choice(&o.WeekStart, "week-start", "the `DAY` that starts a week (default monday)")
	flags.BoolVar(&o.WholePeriods, "whole-periods", false, "leave out a first or last period that is covered only in part")
	choice(&o.Returns, "returns", "the `RULE` for negative quantities: net (default), ignore or keep")
	choice(&o.DateFormat, "date-format", "the `FORMAT` of dates: dmy, mdy, ymd, months, weeks, serial, years or numbers")
	addTextFileFlags(cmd, &o.Encoding, &o.Separator, &o.Decimal)
	headerRow = addCountFlag(cmd, "header-row", 0, 1, 10_000, "the line that names the columns")
	flags.StringSliceVar(&o.Sheets, "sheets", nil, "read only the sheets of these `NAMES`")
	choice(&o.SheetsAre, "sheets-are", "`WHAT` sheets with the same dates are: parts, nodes or items")
	choice(&o.BlankLabels, "blank-labels", "the `RULE` for a blank item, node or date: above (repeat it) or keep")
	flags.BoolVar(&o.SkipUnreadable, "skip-unreadable", false, "leave out and count the quantities and dates that cannot be read")
	return headerRow
}

func understoodLines(h *history.History) (lines []string) {
	for _, fact := range h.Understood {
		lines = append(lines, fmt.Sprintf("%-9s %s", fact.Topic+":", fact.Text))
	}
	return lines
}

func printHistory(cmd *cobra.Command, format *outputFormat, h *history.History) error {
	understood := understoodLines(h)
	switch *format {
	case formatCSV:
		inform(cmd, "%s", strings.Join(understood, "\n"))
		return writeDemandTable(cmd.Context(), cmd.OutOrStdout(), h)
	case formatJSON:
		return format.print(cmd, historyDocument(h))
	}
	series := seriesTable(h)
	series.Notes = append(series.Notes, understood...)
	return format.print(cmd, nil, series)
}

func seriesTable(h *history.History) *table.Table {
	const mostShown = 5000
	t := &table.Table{Title: "Demand per " + h.Period}
	hasNodes, hasItems := h.Series[0].Node != "", h.Series[0].Item != ""
	names := func(node, item string) (given []string) {
		if hasNodes {
			given = append(given, node)
		}
		if hasItems {
			given = append(given, item)
		}
		return given
	}
	for _, title := range append(names("Node", "Item"), "Total", "Mean", "CV", "Zeros") {
		t.Columns = append(t.Columns, table.Column{Title: title})
	}
	decimals := 0
	for _, s := range h.Series {
		if s.Total() != math.Trunc(s.Total()) {
			decimals = 2
		}
	}
	for _, s := range h.Series[:min(len(h.Series), mostShown)] {
		var row []table.Cell
		for _, name := range names(s.Node, s.Item) {
			row = append(row, table.Text(name))
		}
		t.Add(append(row, table.Number(s.Total(), decimals), table.Number(s.Mean(), 2), table.Number(s.CV(), 2), table.Percent(s.ZeroShare(), 0))...)
	}
	if more := len(h.Series) - mostShown; more > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("%s more series are not shown; --format json has them all.", table.Int(more)))
	}
	return t
}

type historyJSON struct {
	Understood map[string]string `json:"understood"`
	Period     string            `json:"period"`
	Periods    int               `json:"periods"`
	Dates      []string          `json:"dates,omitempty"`
	NetTotal   float64           `json:"net_total"`
	Total      float64           `json:"total"`
	Warnings   []string          `json:"warnings"`
	Series     []seriesJSON      `json:"series"`
}

type seriesJSON struct {
	Node      string   `json:"node"`
	Item      string   `json:"item"`
	Total     float64  `json:"total"`
	Mean      float64  `json:"mean"`
	CV        *float64 `json:"cv"`
	ZeroShare float64  `json:"zero_share"`
}

func historyDocument(h *history.History) historyJSON {
	document := historyJSON{Understood: map[string]string{}, Period: h.Period, Periods: h.Periods(), Dates: h.Dates,
		NetTotal: h.NetTotal, Total: h.Total(), Warnings: append([]string{}, h.Warnings...)}
	for _, fact := range h.Understood {
		document.Understood[strings.ReplaceAll(fact.Topic, " ", "_")] = fact.Text
	}
	for _, s := range h.Series {
		series := seriesJSON{Node: s.Node, Item: s.Item, Total: s.Total(), Mean: s.Mean(), ZeroShare: s.ZeroShare()}
		if cv := s.CV(); !math.IsNaN(cv) {
			series.CV = &cv
		}
		document.Series = append(document.Series, series)
	}
	return document
}

func writeDemandTable(ctx context.Context, w io.Writer, h *history.History) error {
	out := bufio.NewWriter(w)
	_, err := out.WriteString("period,node,item,quantity,date\n")
	var names, line []byte
	for _, series := range h.Series {
		if err != nil || ctx.Err() != nil {
			break
		}
		names = append(table.AppendCSVText(append(names[:0], ','), series.Node), ',')
		names = append(table.AppendCSVText(names, series.Item), ',')
		for period, quantity := range series.Values {
			line = append(strconv.AppendInt(line[:0], int64(period+1), 10), names...)
			line = append(table.AppendCSVNumber(line, quantity), ',')
			if h.Dates != nil {
				line = append(line, h.Dates[period]...)
			}
			line = append(line, '\n')
			_, err = out.Write(line)
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return out.Flush() // it reports any earlier error too
}
