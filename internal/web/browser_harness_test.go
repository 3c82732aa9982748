// The run under the race detector is a short one, which leaves these out; this saves compiling chromedp for it.

//go:build !race

package web_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/scsim/scsim/internal/cli"
	"github.com/scsim/scsim/internal/testenv"
)

// TestMain puts the real command on the PATH, as both the server and the judge of the page.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"scsim": func() { os.Exit(cli.Main()) }})
}

// serve starts `scsim serve`, and returns the address that it prints.
func serve(t testing.TB, args ...string) string {
	t.Helper()
	server := exec.CommandContext(t.Context(), "scsim", append([]string{"serve", "--no-open", "--listen", "127.0.0.1:0"}, args...)...)
	stdout, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() })
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatalf("scsim serve printed no address: %v", err)
	}
	return strings.TrimSpace(line[strings.Index(line, "http"):])
}

// commandLine runs scsim on a file with the given content, which stands for FILE in the arguments, and decodes its JSON.
func commandLine[T any](t testing.TB, content, args string) (result T) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "FILE"), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("scsim", strings.Fields(args+" --format json")...)
	command.Dir = dir
	out, err := command.Output()
	if err == nil {
		err = json.Unmarshal(out, &result)
	}
	if err != nil {
		t.Fatalf("scsim %s: %v", args, err)
	}
	return result
}

func startBrowser(t testing.TB) context.Context {
	t.Helper()
	if testing.Short() {
		t.Skip("a browser is slow to start")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Require(t, "chromium")),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	browser, closeBrowser := chromedp.NewContext(allocator)
	t.Cleanup(closeBrowser)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

// A tab fails its test on any error or warning in its console.
type tab struct {
	testing.TB
	ctx context.Context
}

func newTab(t testing.TB, browser context.Context) tab {
	ctx, stop := context.WithTimeout(browser, 3*time.Minute)
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.IsException() || message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleWarning {
				t.Errorf("console: %s", message)
			}
		}
	}()
	t.Cleanup(func() {
		stop()
		<-done
	})
	page := tab{t, ctx}
	page.do(chromedp.EmulateViewport(1280, 720))
	return page
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

func evaluate[T any](p tab, format string, args ...any) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(format, args...), chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%s: %v", fmt.Sprintf(format, args...), err)
	}
	return value
}

// until waits for a condition, and for the page to be idle. The page must then show no problem.
func (p tab) until(format string, args ...any) {
	p.Helper()
	condition := fmt.Sprintf(format, args...)
	poll := `!document.getElementById('problem').hidden || !document.querySelector('[aria-busy]') && Boolean(` + condition + `)`
	if _, err := chromedp.Run(p.ctx, chromedp.Poll[bool](poll, chromedp.WithPollingInterval(10*time.Millisecond))); err != nil {
		p.Fatalf("waiting for %s: %v", condition, err)
	}
	if problem := p.text("#problem"); problem != "" {
		p.Fatalf("the page says: %s", problem)
	}
}

func (p tab) settle() {
	p.Helper()
	p.until(`document.querySelector('main h1')`)
}

func (p tab) open(url string) {
	p.Helper()
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(url))
	p.settle()
}

func (p tab) text(selector string) string {
	p.Helper()
	return evaluate[string](p, `document.querySelector(%q).textContent`, selector)
}

func (p tab) texts(selector string) []string {
	p.Helper()
	return evaluate[[]string](p, `[...document.querySelectorAll(%q)].map(e => e.textContent)`, selector)
}

// press focuses an element and types, as someone without a mouse would.
func (p tab) press(selector, keys string) {
	p.Helper()
	if !evaluate[bool](p, `(e => (e.focus(), e === document.activeElement))(document.querySelector(%q))`, selector) {
		p.Fatalf("%s takes no focus", selector)
	}
	p.do(chromedp.KeyEvent(keys))
	p.settle()
}

func (p tab) download() string {
	p.Helper()
	return evaluate[string](p, `fetch(document.querySelector('a[download]').href).then(r => r.text())`)
}

// shows checks that an element's text is a value, rounded to the digits that it has.
func (p tab) shows(selector string, want float64) {
	p.Helper()
	text := p.text(selector)
	digits := strings.NewReplacer(",", "", "−", "-", "%", "").Replace(text)
	if strings.HasSuffix(text, "%") {
		want *= 100
	}
	_, decimals, _ := strings.Cut(digits, ".")
	if got, err := strconv.ParseFloat(digits, 64); err != nil || math.Abs(got-want) > 0.501*math.Pow10(-len(decimals)) {
		p.Errorf("%s shows %s, and the command line %v", selector, text, want)
	}
}
