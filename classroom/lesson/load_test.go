package lesson_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/classroom/lesson"
	"github.com/scsim/scsim/internal/fault"
)

// folder holds a copy of the built-in files.
func folder(t testing.TB) string {
	dir := t.TempDir()
	if err := os.CopyFS(dir, lesson.Files()); err != nil {
		t.Fatal(err)
	}
	return dir
}

func load(t testing.TB, dir, text string) (*lesson.Lesson, error) {
	path := filepath.Join(dir, "mine.yaml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return lesson.Load(path)
}

func source(name string) string {
	text, _ := fs.ReadFile(lesson.Files(), name+".yaml")
	return string(text)
}

func TestFaultsNameTheirPlaceAndRemedy(t *testing.T) {
	dir := folder(t)
	for _, c := range []struct{ lesson, old, new, want string }{
		{"batching", "version: 1", "version: 2", `mine.yaml:2: version: is 2.*newer scsim$`},
		{"batching", "title:", "titel:", `mine.yaml:3: titel: .*did you mean .title`},
		{"batching", "{retailers} shops whose", "{retailer} shops whose", `:6: question: .*no figure called .retailer.; did you mean .retailers`},
		{"batching", "[cycle = 1]", "[cycle is 1]", `debrief\[0\].if\[0\]: .*compare two figures`},
		{"batching", "[cycle = 1]", "[cycel = 1]", `debrief\[0\].if\[0\]: .*did you mean .cycle`},
		{"batching", "variance >= 100]", "variance >= 1000]", `prediction.choices: .*0 of them are right`},
		{"batching", "vary: cycle", "vary: capacity", `experiment.vary: .*no slider called .capacity`},
		{"batching", "  vary: cycle\n", "", `experiment.vary: `},
		{"batching", "[1, 2, 3, 4, 5, 6]", "[1, 99]", `experiment.levels\[1\]: cannot be 99`},
		{"batching", "[1, 2, 3, 4, 5, 6]", "[]", `experiment.levels: `},
		{"batching", "measure: order_variance", "measure: bullwhip", `experiment.formula: .*write .measure: order_variance`},
		{"batching", "periods: 612", "periods: 999999999", `the limit is 5,000,000`},
		{"batching", "warmup: 12", "warmup: 612", `warmup`},
		{"batching", "scenario: batching.", "scenario: plant.", `experiment.formula: .*does not fit.*retailers that are alike`},
		{"batching", "scenario: batching.", "scenario: missing.", `experiment.scenario: .*missing.scenario.yaml`},
		{"forecasting", "[every_period]", "[weekly]", `experiment.schedules\[0\]: cannot be .weekly`},
		{"coordination", "model: lee-moon", "model: ahsan", `experiment.model: no lesson can use`},
		{"coordination", "model: lee-moon", "model: lee-moon\n  vary: cv", `experiment.model: is not simulated`},
		{"coordination", "model: lee-moon", "", `either a .scenario. or a .model`},
	} {
		_, err := load(t, dir, strings.Replace(source(c.lesson), c.old, c.new, 1))
		if !fault.Is(err) || !regexp.MustCompile(c.want).MatchString(err.Error()) {
			t.Errorf("%q → %q: got %v, want %s", c.old, c.new, err, c.want)
		}
	}
}

func TestTheLessonInTheManualRuns(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", "lessons.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(page), "```yaml\n")
	text, _, _ := strings.Cut(rest, "```")
	l, err := load(t, folder(t), text)
	if err != nil {
		t.Fatal(err)
	}
	if o := run(t, l, nil); l.Name != "mine" || len(o.Debrief) == 0 || strings.Contains(o.Debrief[0], "{") {
		t.Errorf("got %+v", o.Debrief)
	}
}

func TestOnlyItsOwnSlidersMove(t *testing.T) {
	if _, err := builtIn(t, "batching").Run(t.Context(), classroom.Settings{{Control: classroom.LeadTime, Value: 2}}); !fault.Is(err) {
		t.Errorf("got %v", err)
	}
}

func TestWhatOthersAskedChangesNoAnswer(t *testing.T) {
	asked := []classroom.Settings{{{Control: classroom.CV, Value: 0.1}}, {{Control: classroom.Retailers, Value: 3}}, {{Control: classroom.Cycle, Value: 3}}}
	shared := builtIn(t, "batching")
	var students sync.WaitGroup
	for _, settings := range asked {
		students.Go(func() { _, _ = shared.Run(t.Context(), settings) })
	}
	students.Wait()
	for _, settings := range asked {
		if got, want := run(t, shared, settings), run(t, builtIn(t, "batching"), settings); !reflect.DeepEqual(got.Chart, want.Chart) {
			t.Errorf("with %v: got %v, want %v", settings, got.Chart, want.Chart)
		}
	}
}

func FuzzLoad(f *testing.F) {
	dir := folder(f)
	for _, name := range []string{"batching", "capacity", "forecasting", "coordination"} {
		f.Add(source(name))
	}
	f.Fuzz(func(t *testing.T, text string) {
		// Without separators, the scenario that it names can only be in the test's folder.
		l, err := load(t, dir, strings.NewReplacer("/", "", `\`, "").Replace(text))
		if err == nil {
			run(t, l, nil)
		} else if !fault.Is(err) {
			t.Errorf("not a fault: %v", err)
		}
	})
}
