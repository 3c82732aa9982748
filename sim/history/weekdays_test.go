package history

import "testing"

func TestAColumnForEachWeekday(t *testing.T) {
	const want = "day 2024-01-15; [1 2 3 0 0 0 0 4 5 6]" // 15 January 2024 was a Monday
	checkReads(t, []readCase{
		{name: "week starting", file: "Week,Mon,Tue,Wed¶15/01/2024,1,2,3¶22/01/2024,4,5,6", want: want},
		{name: "week ending", file: "Week ending,Monday,Tuesday,Wednesday,Total¶2024-01-21,1,2,3,6¶2024-01-28,4,5,6,15¶Total,5,7,9,21", want: want, warning: "of totals"},
		{name: "year and week", file: "Jahr;KW;Mo;Di;Mi¶2024;3;1;2;3¶2024;4;4;5;6", want: want},
		{name: "numbered weeks", file: "Week,Mon,Tue,Wed¶1,1,2,3¶2,4,5,6", want: "day; [1 2 3 0 0 0 0 4 5 6]"},
		{name: "a bare total", file: "Store,Week,Mon,Tue,Wed¶a,2024-W03,1,2,3¶b,2024-W03,1,1,1¶,,2,3,4", want: "day 2024-01-15; a [1 2 3]; b [1 1 1]", warning: "of totals"},
		{name: "flags", file: "Date,Sales,Mon,Tue,Wed¶2024-01-15,7,1,0,0¶2024-01-16,8,0,1,0", want: "day 2024-01-15; [7 8]"},
		{name: "as series", file: "Week,Mon,Tue,Wed¶1,1,2,3", options: Options{Layout: "series", DateColumn: "Week"}, want: "week; Mon [1]; Tue [2]; Wed [3]"},
		{name: "from Sunday", file: "Item,Week,Sun,Mon,Tue¶a,2024-W03,1,2,3¶b,2024-W03,4,5,6", want: "day 2024-01-14; a [1 2 3]; b [4 5 6]"},
	})
}
