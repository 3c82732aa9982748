package history

import "testing"

func TestYearsKeepPeriodsApartAndInOrder(t *testing.T) {
	const fiscal, warning = "month 2023-11; [1 2 3 4]", "start in its March"
	checkReads(t, []readCase{
		{name: "fiscal rows", file: "Fiscal Year,Month,Qty¶2023,Nov,1¶2023,Dec,2¶2023,Jan,3¶2023,Feb,4", want: fiscal, warning: warning},
		{name: "fiscal columns", file: "Year,Nov,Dec,Jan,Feb¶2023,1,2,3,4", want: fiscal, warning: warning},
		{name: "a fiscal year above", file: ",2023,,,¶Item,Nov,Dec,Jan,Feb¶a,1,2,3,4", want: "month 2023-11; a [1 2 3 4]", warning: warning},
		{name: "into the next fiscal year", file: "Year,Month,Qty¶2023,Dec,1¶2023,Jan,2¶2024,Feb,3¶2024,Mar,4", want: "month 2023-12; [1 2 3 4]", warning: "start in its February"},
		{name: "calendar years", file: "Year,Month,Qty¶2023,Nov,1¶2023,Dec,2¶2024,Jan,3¶2024,Feb,4", want: fiscal},
		{name: "a late launch", file: "Year,Month,Item,Qty¶2023,11,a,1¶2023,12,a,2¶2023,1,b,3¶2023,2,b,4",
			want: "month 2023-01; a [0 0 0 0 0 0 0 0 0 0 1 2]; b [3 4 0 0 0 0 0 0 0 0 0 0]"},
		{name: "twelve periods", file: "Year,Period,Qty¶2023,11,1¶2023,12,2¶2024,1,3¶2024,2,4", want: fiscal},
		{name: "fiscal periods", file: "Date,Qty¶FY23 P11,1¶FY23 P12,2¶FY24 P01,3¶FY24 P02,4", want: fiscal},
		{name: "thirteen periods", file: "Date,Qty¶2024-P01,3¶2023-P12,1¶2023-P13,2", want: "period; [1 2 3]"},
		{name: "periods that run on", file: "Year,Period,Qty¶2023,59,1¶2023,60,2¶2024,61,3", want: "period; [1 2 3]"},
		{name: "periods of a week", file: "Year,Period,Qty¶2023,51,1¶2023,52,2¶2024,1,3", want: "week 2023-W51; [1 2 3]"},
		{name: "a date that is a day", file: "Year,Month,Date,Qty¶2024,1,31,1¶2024,2,1,2", want: "day 2024-01-31; [1 2]"},
		{name: "weeks over New Year", file: "Week,Qty¶51,1¶52,2¶1,3", want: "week; [1 2 3]"},
	})
}
