package slurm

import (
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/scsim/scsim/internal/testenv"
)

// The tests on a real Slurm are in cmd/scsim.

func FuzzAShellReadsBackAQuotedWord(f *testing.F) {
	for _, word := range []string{"", "plain", "a b", "it's", `"$HOME"`, "$(echo x)`echo y`", "~", "*", "a\nb\n", `\`, "#", "{a,b}", "a;b", "é\xff"} {
		f.Add(word)
	}
	f.Fuzz(func(t *testing.T, word string) {
		word = strings.ReplaceAll(word, "\x00", "")
		got, err := exec.Command(testenv.Require(t, "sh"), "-c", shellCommand([]string{"printf", "[%s]", word})).Output()
		if err != nil || string(got) != "["+word+"]" {
			t.Errorf("%q comes back as %q, %v", word, got, err)
		}
	})
}

func TestParseQueue(t *testing.T) {
	const listing = `CLUSTER: far
7 1 COMPLETED scsim-shard-abc
7 2 FAILED scsim-shard-abc
7 3 RUNNING scsim-shard-abc
7 4 SUSPENDED scsim-shard-abc
9 2 PENDING my own name-shard-abc
8 N/A CANCELLED scsim-merge-abc
10 N/A PENDING scsim-merge-abc
11 5 RUNNING scsim-shard-another
12 N/A RUNNING a name on
two lines that ends -merge-abc
`
	want := queue{tasks: map[int]bool{2: true, 3: true, 4: true}, arrays: []string{"7", "9"}, merges: []string{"10"}}
	if got := parseQueue(listing, "abc"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCheckOptions(t *testing.T) {
	fine := []string{"--time=30", "-pshort", "--exclusive", "--comment=a b", "--wait-all-nodes=1", "--array=%4", "-Jtrial", "--account=x", "--cluster-constraint=a"}
	if faults := CheckOptions(fine); faults != nil {
		t.Error(faults)
	}
	for _, bad := range []string{"", "short", "-", "--", "-p short", "--time 30", "--wrap=ls", "--wait", "-W", "--arr=1-5", "-a1", "--array=%", "--clusters=far", "--job-name=a\nb", "--job-name"} {
		if CheckOptions([]string{bad}) == nil {
			t.Errorf("%q is let through", bad)
		}
	}
}

func TestTheMergeJobWaitsForEveryArray(t *testing.T) {
	s := Submission{
		Status:  Status{Tasks: 9, Missing: []int{1, 2, 3, 7}},
		request: Request{Options: []string{"--dependency=afterok:3", "--array=%2"}},
		home:    "results",
		queue:   queue{arrays: []string{"20", "25"}, merges: []string{"26"}},
	}
	if array := s.arrayCommand(); !slices.Contains(array, "--array=1-3,7%2") || !slices.Contains(array, "--dependency=afterok:3") {
		t.Errorf("the array is submitted with %q", array)
	}
	_, merge, _ := strings.Cut(s.Script(), "\nsbatch ")
	own, users := strings.Index(merge, `'--dependency=afterany:20:25:'"${array%%;*}"`), strings.Index(merge, "afterok:3")
	if own < users || strings.Contains(merge, "--array") || !strings.Contains(s.Script(), "\nscancel 26\n") {
		t.Errorf("the script is:\n%s", s.Script())
	}
}
