// The run under the race detector is a short one, which leaves these out; this saves compiling chromedp for it.

//go:build !race

package web_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/scsim/scsim/internal/classtest"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/results/explain"
	"github.com/scsim/scsim/sim/records"
)

// A printedRun is what the tests read of `scsim run --format json`.
type printedRun struct {
	Costs    records.Costs `json:"costs"`
	FillRate float64       `json:"fill_rate"`
	Nodes    []struct {
		Name  string        `json:"name"`
		Costs records.Costs `json:"costs"`
	} `json:"nodes"`
	Explanations []explain.Explanation `json:"explanations"`
}

func TestInChromium(t *testing.T) {
	browser, address := startBrowser(t), serve(t)
	for _, test := range []struct {
		name string
		run  func(tab, string)
	}{
		{"watch", watchAndAskWhy}, {"lesson", playALesson}, {"game", playAWholeGame}, {"screens", fitEveryScreen}, {"names", keepNamesAsText},
		{"link", copyALinkForStudents}, {"verdict", askBeforeTelling}, {"items", orderSeveralItems}, {"warm-up", sayWhenCountingStarts},
	} {
		t.Run(test.name, func(t *testing.T) { test.run(newTab(t, browser), address) })
	}
}

func watchAndAskWhy(p tab, address string) {
	p.open(address)
	p.press("input[name=retailers]", kb.ArrowRight)
	p.press("input[name=capacity]", kb.ArrowLeft+kb.ArrowLeft)
	p.press("input[name=cv]", kb.ArrowRight)
	p.press("input[name=lead_time]", kb.ArrowRight)
	p.press("input[name=phase]", kb.ArrowRight)
	p.press("main", " ")
	p.until(`document.querySelector('.period b').textContent > 1`)
	p.press("main", " ")
	p.press("input[name=period]", kb.Home)
	p.press("main", strings.Repeat(kb.ArrowRight, 11))

	// The link alone must bring it all back.
	p.until(`location.hash.includes('period=12')`)
	p.open(evaluate[string](p, `location.href`))
	file := p.download()
	for _, schedule := range []string{"balanced", "synchronized"} {
		want, side := commandLine[printedRun](p, file, "run FILE --periods 12 --ordering "+schedule), "[data-schedule="+schedule+"] "
		if len(want.Nodes) != 7 || len(p.texts(side+".node")) != 7 {
			p.Errorf("the fifth retailer is missing")
		}
		for name, value := range map[string]float64{
			"total": want.Costs.Total, "production": want.Costs.Production, "inventory": want.Costs.Inventory,
			"transport": want.Costs.Transport, "shortage": want.Costs.Shortage, "fill_rate": want.FillRate,
		} {
			p.shows(side+"[data-fact="+name+"] dd", value)
		}
	}

	var said []string
	for _, e := range commandLine[printedRun](p, file, "run FILE --ordering synchronized --explain-periods 1..12").Explanations {
		said = append(said, e.Text)
	}
	for _, thing := range []string{".token.order", ".token.shipment", ".job.running", ".name"} {
		p.press(".side.style-1 button"+thing, kb.Enter)
		reasons := p.texts(".reason p")
		if len(reasons) == 0 || slices.ContainsFunc(reasons, func(text string) bool { return !slices.Contains(said, text) }) {
			p.Errorf("%s is explained by %q, which --explain does not say", thing, reasons)
		}
	}

	// Shift and an arrow go through the next period's modules. Orders appear in module 2.
	for step, wantOrders := range []bool{false, false, true} {
		p.do(chromedp.KeyEvent(kb.ArrowRight, chromedp.KeyModifiers(chromedp.ModifierShift)))
		p.settle()
		if name, orders := p.text(".step-name"), p.texts("button.token.order"); name != explain.StepName(records.Module(step)) || len(orders) > 0 != wantOrders {
			p.Errorf("step %d is %q, with orders %q", step, name, orders)
		}
	}
}

func playALesson(p tab, address string) {
	p.open(address + "#lessons")
	p.press("a[href*=capacity]", kb.Enter)
	p.until(`document.querySelector('.choice')`)
	p.press("input[name=choice][value='2']", " ")
	p.press("button[name=next]", kb.Enter)
	p.press("input[name=capacity]", strings.Repeat(kb.ArrowLeft, 7))

	file := p.download()
	balanced := commandLine[printedRun](p, file, "run FILE --replications 6 --ordering balanced")
	synchronized := commandLine[printedRun](p, file, "run FILE --replications 6 --ordering synchronized")
	p.shows(`[data-fact="change.total_cost"] dd span`, synchronized.Costs.Total/balanced.Costs.Total-1)
	p.shows(`[data-fact="balanced.fill_rate"] dd span`, balanced.FillRate)
	p.shows(`[data-fact="synchronized.fill_rate"] dd span`, synchronized.FillRate)

	p.press("button[name=next]", kb.Enter)
	debrief := strings.ReplaceAll(p.text(".aside"), ",", "")
	for _, want := range []string{"You were right", "At 65% of capacity BO is cheaper", fmt.Sprintf("(%.0f against %.0f)", synchronized.Costs.Total, balanced.Costs.Total)} {
		if !strings.Contains(debrief, want) {
			p.Errorf("the debrief lacks %q: %s", want, debrief)
		}
	}

	p.open(address + "#lessons?lesson=coordination&stage=experiment&supplier_setup_cost=900")
	model := commandLine[leemoon.Solution](p, p.download(), "model lee-moon FILE")
	p.shows("tbody tr:last-child td", model.RetailerView.Cost.Total)
	p.shows(`[data-fact="retailer.gain"] dd span`, model.RetailerView.Retailer.Cost.Total-model.Coordinated.Retailer.Cost.Total)
}

func playAWholeGame(p tab, address string) {
	p.open(address + "#seat")
	p.press("a[href*=wholesaler]", kb.Enter)
	var orders []float64
	for week := 1; week <= 36; week++ {
		p.until(`document.querySelector('[data-fact=period] dd')?.textContent === '%d of 36'`, week)
		switch week {
		case 10: // the address keeps the game
			evaluate[chromedp.Void](p, `localStorage.clear()`)
			p.do(chromedp.Reload())
			p.settle()
		case 20: // and so does the browser, for a student who comes back by the lecturer's link
			p.open(address + "#seat?scenario=beer-game&seat=wholesaler")
		}
		orders = append(orders, float64(4+week*7%11))
		p.do(chromedp.KeyEvent(fmt.Sprint(orders[week-1], kb.Enter))) // the page keeps the focus in the order box
	}
	p.until(`document.querySelector('.debrief')`)

	// The script is written here, so that the command line does not depend on the page for what was ordered.
	sc := classtest.Example(p, "beer-game")
	sc.Nodes[3].Stock[0].Policy.Script = orders
	var file strings.Builder
	if err := sc.Write(&file); err != nil {
		p.Fatal(err)
	}
	want := commandLine[printedRun](p, file.String(), "run FILE")
	p.shows("[data-fact=student] dd", want.Nodes[3].Costs.Total)
	p.shows("[data-fact=chain-student] dd", want.Costs.Total)
	p.shows("[data-fact=policy] dd", 50)
	p.shows("[data-fact=chain-policy] dd", 204)

	moves, _ := json.Marshal(orders)
	download := evaluate[string](p, `fetch('api/game/file', {method: 'POST', body: '{"name":"beer-game","seat":"wholesaler","orders":%s}'}).then(r => r.text())`, moves)
	if download != file.String() {
		p.Errorf("the downloaded game differs:\n%s", download)
	}
}

func fitEveryScreen(p tab, address string) {
	finished := "#seat?scenario=beer-game&seat=retailer&orders=" + strings.Repeat("6,", 35) + "6"
	for _, page := range []string{
		"#watch?period=9&retailers=8&why=so.run-1", "#lessons?lesson=batching", "#lessons?lesson=forecasting&stage=debrief&cv=0",
		"#seat?scenario=appliances&seat=north", finished,
	} {
		p.open(address + page)
		for _, screen := range [][2]int64{{390, 844}, {1920, 1080}, {1280, 720}} {
			p.do(chromedp.EmulateViewport(screen[0], screen[1]))
			size := evaluate[[2]int64](p, `new Promise(requestAnimationFrame).then(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight])`)
			if mustFit := screen[0] > 1000 && !strings.HasPrefix(page, "#seat"); size[0] > screen[0] || mustFit && size[1] > screen[1] {
				p.Errorf("%s is %v on a screen of %v", page, size, screen)
			}
		}
		if unnamed := evaluate[[]string](p, `[...document.querySelectorAll('button, a, input, select, [role=img]')]
			.filter(e => !(e.ariaLabel || e.labels?.[0]?.textContent || e.textContent)).map(e => e.outerHTML)`); len(unnamed) > 0 {
			p.Errorf("%s has controls that a screen reader cannot name: %q", page, unnamed)
		}
	}
}

func keepNamesAsText(p tab, _ string) {
	const name = `<u id=markup>a&b?c=#,"%s`
	path := filepath.Join(p.TempDir(), "own.yaml")
	text := strings.ReplaceAll(`
version: 1
name: NAME
periods: 1
items: [{name: NAME}]
vehicles: [{name: NAME, capacity: 5}]
nodes:
  - {name: source, role: supplier, stock: [{item: NAME}]}
  - {name: NAME, role: retailer, stock: [{item: NAME, demand: {type: constant, mean: 3}}]}
lanes: [{from: source, to: NAME}]`, "NAME", "'"+name+"'")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		p.Fatal(err)
	}
	address := serve(p, path)
	check := func(selector string) {
		p.Helper()
		p.until(`document.querySelector(%q)`, selector)
		if !strings.Contains(p.text(selector), name) || evaluate[bool](p, `!!document.getElementById('markup')`) {
			p.Errorf("%s shows %q", selector, p.text(selector))
		}
	}
	p.open(address)
	p.press("button.token.shipment", kb.Enter)
	check(".reason")
	p.open(address + "#seat")
	p.press(".seats a", kb.Enter)
	check(".review")
	p.do(chromedp.KeyEvent("3" + kb.Enter))
	check(".payers")
}

// BenchmarkSliderRedraw times a slider from its input event to the frame that shows the answer. The target is 100 ms.
func BenchmarkSliderRedraw(b *testing.B) {
	browser, address := startBrowser(b), serve(b)
	for _, c := range []struct{ name, page, slider string }{
		{"watch", "#watch?period=25", "capacity"},
		{"watch-retailers", "#watch?period=25", "retailers"},
		{"lesson", "#lessons?lesson=capacity&stage=experiment", "capacity"},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := newTab(b, browser)
			p.open(address + c.page)
			var took []time.Duration
			for b.Loop() {
				milliseconds := evaluate[float64](p, `(async () => {
					const slider = document.querySelector('input[name=%s]'), began = performance.now();
					slider.stepUp(%d);
					slider.dispatchEvent(new Event('input'));
					do await new Promise(requestAnimationFrame); while (document.querySelector('[aria-busy]'));
					await new Promise(painted => setTimeout(painted));
					return performance.now() - began;
				})()`, c.slider, 1-2*(len(took)%2))
				took = append(took, time.Duration(milliseconds*float64(time.Millisecond)))
			}
			slices.Sort(took)
			b.ReportMetric(float64(took[len(took)/2].Milliseconds()), "median-ms")
			b.ReportMetric(float64(took[len(took)-1].Milliseconds()), "slowest-ms")
		})
	}
}
