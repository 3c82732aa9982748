// The run under the race detector is a short one, which leaves these out; this saves compiling chromedp for it.

//go:build !race

package report

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/scsim/scsim/internal/testenv"
)

type layout struct {
	// Overflow is how far the page scrolls sideways, and Fetched counts the other files that it asked for.
	Overflow, Fetched, Figures int
	SmallestText               float64
}

const measureLayout = `(() => {
	const figures = [...document.querySelectorAll("svg")].filter(svg => svg.checkVisibility());
	const sizes = figures.flatMap(svg => [...svg.querySelectorAll("text")].map(t => t.getAttribute("font-size") * svg.getScreenCTM().a));
	const root = document.documentElement;
	return {Overflow: root.scrollWidth - root.clientWidth, Fetched: performance.getEntriesByType("resource").length, Figures: figures.length, SmallestText: Math.min(...sizes)};
})()`

func TestPageFitsPhonesAndDesktops(t *testing.T) {
	if testing.Short() {
		t.Skip("starts a browser")
	}
	testenv.Require(t, "chromium")
	html := htmlOf(t, pageOf(strings.Repeat("unbroken", 25)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte(html)) }))
	defer server.Close()

	program, _ := exec.LookPath("chromium")
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Getuid() == 0))...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()

	for _, width := range []int64{340, 640, 1280} {
		if err := chromedp.Do(ctx, chromedp.EmulateViewport(width, 800), chromedp.Navigate(server.URL)); err != nil {
			t.Fatal(err)
		}
		got, err := chromedp.Run(ctx, chromedp.Evaluate[layout](measureLayout))
		if err != nil {
			t.Fatal(err)
		}
		if got.Overflow > 0 || got.Fetched > 0 || got.Figures != 3 || got.SmallestText < 8.5 {
			t.Errorf("at a width of %d: %+v", width, got)
		}
	}
}
