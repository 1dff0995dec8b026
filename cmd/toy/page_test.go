package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/toy/toy/cmd/tools/browser"
)

// A tracePage is a tab that shows pages of toy trace.
type tracePage struct {
	browser.Tab
	t *testing.T
}

// open traces a program, shows its page at a fragment, and returns the page's size.
func (b tracePage) open(fragment string, program ...string) int64 {
	path := filepath.Join(b.t.TempDir(), "run.html")
	toy("", append([]string{"trace", "--format", "html", "-o", path}, program...)...)
	info, err := os.Stat(path)
	assert.NoError(b.t, err)
	b.Open(path, fragment)
	return info.Size()
}

func TestPageControls(t *testing.T) {
	b := tracePage{browser.Start(t), t}
	b.open("", "-e", "v=2\nv=v+3\nPrint(v) // out: 5\n// steps: 5")
	b.Shows("#counter", "Step 0 of 5")
	b.Shows(".code", "v=2|v=v+3|Print(v)")
	b.Click("#next")
	b.Do(chromedp.KeyEvent(kb.ArrowRight + kb.PageDown))
	b.Shows(".statement.changed", "v=v + 3|Print(v)")
	b.Shows("#source .upcoming", "v=v+3")
	b.Do(chromedp.KeyEvent(kb.ArrowRight))
	b.Shows("#sentence", "v + 3 is 5, so v becomes 5.")
	b.Shows(".row.changed span", "v|5| (was 2)")
	b.Expect("location.hash", "#step=4")
	b.Click("#skip")
	b.Do(chromedp.KeyEvent(kb.PageUp))
	b.Shows("#counter", "Step 2 of 5")
	b.Click(`[data-line="3"]`)
	b.Shows(".printed", "5")
	b.Click("#back")
	b.Shows(".printed", "")
	b.Click("#play")
	b.Shows("#ending", "The program ended after 5 steps.")
	b.Expect("getComputedStyle(document.body).backgroundColor", "rgb(244, 245, 247)")
	b.Click("#theme")
	b.Expect("getComputedStyle(document.body).backgroundColor", "rgb(20, 23, 28)")

	const markup = "</script><img src=x onerror=alert(1)>{{data}}/*script*/<!--"
	b.open("#step=1", "-e", `Print("`+markup+`")`)
	b.Shows(".printed", markup)
	b.Expect("document.images.length", "0")

	size := b.open("#step=9999", "-e", "procedure f(n, p) {new(p, p); Print(n); call f(n + 1, p)}\nfork(call f(0, 0)); call f(5000, 0)")
	assert.True(t, size < 5_000_000, "the page has %d bytes", size)
	b.Shows("#counter", "Step 9999 of 10000")
	b.Shows(".thread:first-child .frame:first-child .row:nth-child(2) .value", "5999")
}

func TestPageState(t *testing.T) {
	b := tracePage{browser.Start(t), t}
	b.open("#step=34", "../../examples/untyped/linked-list.toy")
	b.Shows(".cell .name", "5|6|3|4|1|2")
	b.Shows(".faded .name", "4|1|2")
	b.Shows(".row[data-refers] .name", "list|node|link")
	b.Do(chromedp.EmulateViewport(1920, 1080))
	b.Eval("document.querySelector('.row').dispatchEvent(new Event('pointerover', {bubbles: true}))")
	b.Shows(".lit .name", "list|5")

	b.open("#step=6", "-e", "Ref int p; new(p, 1); new(p, 2); nop; Print(1 / 0)")
	b.Shows(".garbage .value", "1")
	b.Shows(".statement.failed", "")
	b.Click("#next")
	b.Shows(".garbage", "")
	b.Click("#last")
	b.Shows(".statement.failed", "failed: Print(1 / 0)")

	b.open("#step=99", "../../examples/limp/gcd.limp")
	b.Shows(".thread h2", "Still to run|Memory")
	b.open("#step=99", "-e", "x = 4; x = x // 2")
	b.Expect("document.getElementById('warnings').innerText.includes('likely-slip')", "true")
	b.open("#step=4", "-e", `openRFile(f, "../../examples/typed/prices.in"); readFile(f, k); nop`)
	b.Expect("document.querySelector('.place').previousSibling.className", "datum read changed")

	b.open("#step=99", "-e", "Ref int p; Ref Ref int q; int m; new(p, 1); new(q, p); newLock(m); lock(m); fork(lock(m))")
	b.Shows(".thread:not([open]) h2", "Thread 1finished")
	b.Shows("#syncs .value", "thread 1")
	b.Shows(".statement.failed", "stuck: lock(m)")
	b.Expect("new Set([...document.querySelectorAll('.shaft')].map(n => n.getAttribute('d'))).size", "3")
	b.Do(chromedp.EmulateViewport(360, 700))
	b.Expect("document.documentElement.scrollWidth <= 360", "true")
	b.Audit("../playground")
}
