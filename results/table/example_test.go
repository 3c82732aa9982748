package table_test

import (
	"os"

	"github.com/scsim/scsim/results/table"
)

func Example() {
	costs := table.Table{
		Title:   "Costs by node",
		Columns: []table.Column{{Key: "node", Title: "Node"}, {Key: "cost", Title: "Cost"}, {Key: "fill_rate", Title: "Fill rate"}},
	}
	costs.Add(table.Text("north"), table.Number(12345.678, 2), table.Percent(0.9875, 1))
	costs.Add(table.Text("=south"), table.Number(980, 2), table.Percent(1, 1))
	costs.WriteText(os.Stdout)
	costs.WriteCSV(os.Stdout)
	// Output:
	// Costs by node
	//  Node         Cost  Fill rate
	// ──────────────────────────────
	//  north   12,345.68      98.8%
	//  =south     980.00     100.0%
	// node,cost,fill_rate
	// north,12345.678,0.9875
	// '=south,980,1
}
