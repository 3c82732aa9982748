package history

import (
	"strings"
	"testing"
)

func TestMeasuresUnderEachPeriod(t *testing.T) {
	const pivot = ",Jan-24,,Feb-24,,Total,¶SKU,Value,Qty,Value,Qty,Value,Qty¶a,10,1,20,2,30,3"
	checkReads(t, []readCase{
		{name: "units beat money", file: pivot, want: "month 2024-01; a [1 2]"},
		{name: "named", file: pivot, options: Options{QuantityColumn: "value"}, want: "month 2024-01; a [10 20]"},
		{name: "repeated periods", file: ",W1,W1,W2,W2¶SKU,Sales,Forecast,Sales,Forecast,Stock¶a,1,7,2,8,99", want: "week; a [1 2]"},
		{name: "a unit under each", file: ",2023,2024¶SKU,Units,Units¶a,1,2¶SKU,Units,Units¶b,3,4", want: "year 2023; a [1 2]; b [3 4]"},
		{name: "dates in a title", file: "From,2024-01-01,2024-01-02¶Date,Item,Qty¶2024-01-01,a,1", want: "day 2024-01-01; a [1]"},
	})
	_, err := parse(",W1,,W2,¶SKU,Red,Blue,Red,Blue¶a,1,2,3,4", Options{})
	if err == nil || !strings.Contains(err.Error(), "`--quantity-column Red`") {
		t.Errorf("unknown measures: got %v", err)
	}
}
