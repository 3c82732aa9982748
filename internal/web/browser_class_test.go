// The run under the race detector is a short one, which leaves these out; this saves compiling chromedp for it.

//go:build !race

package web_test

import (
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/scsim/scsim/internal/classtest"
	"github.com/scsim/scsim/internal/web"
)

func serveWithRoom(t testing.TB, room string) (address string) {
	library, _, err := web.NewLibrary(nil)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	library.Room = room
	go func() { _ = web.Serve(t.Context(), listener, library) }()
	return "http://" + listener.Addr().String() + "/"
}

func copyALinkForStudents(p tab, address string) {
	const page, room = "#lessons", "http://lecture-hall.example:8204/"
	for _, c := range []struct{ at, link, says string }{
		{address, address, "Copied, for this machine only"},
		{serveWithRoom(p, room), room, "Copied"},
	} {
		p.open(c.at + page)
		evaluate[chromedp.Void](p, `void (navigator.clipboard.writeText = async text => window.copied = [text],
			new MutationObserver(([change]) => copied.push(change.addedNodes[0].data)).observe(document.getElementById('copy-link'), {childList: true}))`)
		p.press("#copy-link", kb.Enter)
		p.until(`window.copied?.length > 1`)
		if got := evaluate[[]string](p, `copied`); got[0] != c.link+page || got[1] != c.says {
			p.Errorf("got %q, want %s and %q", got, c.link+page, c.says)
		}
	}
}

func askBeforeTelling(p tab, address string) {
	for _, way := range [][2]string{{"button[name=reveal]", kb.Enter}, {"input[name=period]", kb.End}, {"input[name=capacity]", kb.ArrowLeft}} {
		p.open(address)
		if evaluate[bool](p, `document.body.innerText.includes('Over the whole run')`) {
			p.Errorf("the page opens with the answer")
		}
		p.press(way[0], way[1])
		p.until(`document.body.innerText.includes('Over the whole run') && !document.body.innerText.includes('Which costs less')`)
	}
}

func orderSeveralItems(p tab, address string) {
	p.open(address + "#seat?scenario=appliances&seat=south")
	typed := ""
	for _, turn := range []string{"1,2,3", "4,5,6"} {
		p.do(chromedp.KeyEvent(strings.ReplaceAll(turn, ",", kb.Enter) + kb.Enter))
		typed += "," + turn
		p.until(`location.hash.endsWith('orders=%s')`, typed[1:])
		p.settle()
	}
}

func sayWhenCountingStarts(p tab, address string) {
	warmup := classtest.Example(p, "appliances").Warmup
	for period, want := range map[int]string{warmup: fmt.Sprint("Counted from period ", warmup+1), warmup + 1: "Cost so far"} {
		p.open(fmt.Sprint(address, "#watch?scenario=appliances&period=", period))
		if got := p.text("[data-fact=total] dt"); got != want {
			p.Errorf("period %d: got %q, want %q", period, got, want)
		}
	}
}
