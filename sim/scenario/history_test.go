package scenario

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// loadWithSales loads a scenario in which north and south sell tea, each with a demand, beside a file data/sales.csv.
func loadWithSales(t *testing.T, sales, north, south string) (*Scenario, error) {
	t.Helper()
	dir := t.TempDir()
	text := `version: 1
periods: 2
items: [{name: tea}]
nodes:
  - {name: north, role: retailer, stock: [{item: tea, demand: {type: history, ` + north + `}}]}
  - {name: south, role: retailer, stock: [{item: tea, demand: {type: history, ` + south + `}}]}
  - {name: mill, role: supplier, stock: [{item: tea}]}
lanes: [{from: mill, to: north}, {from: mill, to: south}]
`
	path := filepath.Join(dir, "s.yaml")
	for _, err := range []error{
		os.Mkdir(filepath.Join(dir, "data"), 0o755),
		os.WriteFile(filepath.Join(dir, "data", "sales.csv"), []byte(sales), 0o644),
		os.WriteFile(path, []byte(text), 0o644),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if _, err := Parse(path, []byte(text)); err == nil {
		t.Error("Parse read a sales file")
	}
	return Load(path)
}

const (
	ownSeries = "history: {file: data/sales.csv}"
	someSales = "day,store,item,qty\n1,north,tea,1\n2,north,tea,2\n2,south,tea,4\n1,south,007,5\n"
)

func TestHistoryBecomesASeries(t *testing.T) {
	for _, c := range []struct {
		sales, south string
		want         []float64
		warning      string
	}{
		{someSales, ownSeries, []float64{0, 4}, "data/sales.csv was read as follows"},
		{someSales, "history: {file: data/sales.csv, item: 007}, resample: true", []float64{5, 0}, "counted as zero"},
		{someSales, "history: {file: data/sales.csv, node_column: none}", []float64{1, 6}, "used: 1 of the series"},
		{"day,south,north\n1,7,1\n2,8,2", ownSeries, []float64{7, 8}, "a column for each series"},
		{"day,qty\n1,1\n2,2", ownSeries, []float64{1, 2}, "2 stock points share 1 series"},
	} {
		s, err := loadWithSales(t, c.sales, ownSeries, c.south)
		if err != nil {
			t.Fatal(err)
		}
		north, south := s.Nodes[0].Stock[0].Demand, s.Nodes[1].Stock[0].Demand
		if south.Type != Series || south.History != nil || !slices.Equal(north.Values, []float64{1, 2}) || !slices.Equal(south.Values, c.want) {
			t.Errorf("%s: got %+v and %+v", c.south, north, south)
		}
		warnings := strings.Join(s.Clone().Warnings(), "\n")
		if !strings.Contains(warnings, c.warning) || c.south == ownSeries && strings.Count(warnings, "was read") != 1 {
			t.Errorf("%s: the warnings are %s", c.south, warnings)
		}
	}
}

func TestHistoryFaultsStandAloneAndNameKeys(t *testing.T) {
	for _, c := range []struct{ sales, south, want string }{
		{"date,qty\n1/2/2024,1\n2/2/2024,1", ownSeries, "use `date_format: dmy` if"},
		{someSales, "history: {file: data/sales.csv, item: tee}", "s.yaml:6: nodes[1].stock[0].demand.history: data/sales.csv has no item `tee` at `south`"},
		{someSales, "history: {file: data/sale.csv}", "no such file"},
		{someSales, "history: {file: data/sales.csv, period: weak}", "`period` cannot be `weak`; did you mean `week`?"},
		{someSales, "history: {file: data/sales.csv, period: week}", "it has 1 periods, and the scenario 2"},
		{someSales + "1,south,tea,-1", "history: {file: data/sales.csv, returns: keep}", "negative demand"},
		{"day,qty\n1,1\n2,2", "history: {file: data/sales.csv, node: east}", "no column of nodes"},
	} {
		if _, err := loadWithSales(t, c.sales, ownSeries, c.south); err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s:\n got %v\nwant %s", c.south, err, c.want)
		}
	}
}
