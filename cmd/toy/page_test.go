package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp/kb"

	"github.com/toy/toy/cmd/tools/browser"
)

// A tracePage is a tab that shows pages of toy trace.
type tracePage struct {
	browser.Tab
	t *testing.T
}

// open traces a program, shows its page at a step, and returns the page's size.
func (b tracePage) open(step int, program ...string) int64 {
	path := filepath.Join(b.t.TempDir(), "run.html")
	toy("", append([]string{"trace", "--format", "html", "-o", path}, program...)...)
	info, err := os.Stat(path)
	assert.NoError(b.t, err)
	b.Open(path, "#step="+strconv.Itoa(step))
	b.Visible("#picture", true)
	return info.Size()
}

func (b tracePage) audit() { b.Audit("../playground") }

func TestPage(t *testing.T) {
	chromium := browser.Chromium(t)
	for name, test := range map[string]func(tracePage){
		"controls": pageControls, "heap": pageHeap, "state": pageState, "crowded": pageCrowded,
		"Limp and While": pageLimpAndWhile, "long texts": pageLongTexts, "paper": pagePaper,
	} {
		t.Run(name, func(t *testing.T) { test(tracePage{chromium.NewTab(t), t}) })
	}
}

func pageControls(b tracePage) {
	b.open(0, "-e", "v=2\nv=v+3\nPrint(v) // out: 5\n// steps: 5")
	b.Shows("#counter", "Step 0 of 5")
	b.Shows(".code", "v=2|v=v+3|Print(v)")
	b.Click("#next")
	b.Press(kb.ArrowRight + kb.PageDown)
	b.Shows(".statement.changed", "v=v + 3|Print(v)")
	b.Shows("#source .upcoming", "v=v+|3")
	b.Shows("#source .token-number", "2|3")
	b.Press(kb.ArrowRight)
	b.Shows("#sentence", "v + 3 is 5, so v becomes 5.")
	b.Shows(".variable.changed :is(.name, .text, .tag)", "v|5|was 2")
	b.Expect("location.hash", "#step=4")
	b.Click("#options summary")
	b.Click("#skip")
	b.Press(kb.PageUp)
	b.Shows("#counter", "Step 2 of 5")
	b.Shows("#skipped", "(Step 1 only split a sequence.)")
	b.Press(kb.Escape)
	b.Visible("#skip", false)
	b.Click(`[data-line="3"]`)
	b.Shows(".printed", "5")
	b.Click("#back")
	b.Shows(".printed", "")
	b.Click("#play")
	b.Shows("#ending", "The program ended after 5 steps.")

	light := b.Eval("getComputedStyle(document.body).backgroundColor")
	b.Click("#theme")
	assert.NotEqual(b.t, light, b.Eval("getComputedStyle(document.body).backgroundColor"))
	b.Eval("document.getElementById('splitter').focus()")
	b.Press(kb.ArrowLeft + kb.ArrowLeft)
	b.Expect("document.getElementById('side').offsetWidth", "384")
	b.Shows("#counter", "Step 5 of 5")
	b.Press(strings.Repeat(kb.ArrowRight, 30))
	b.OnScreen("#first", "#play", "#options")
	b.Reload()
	b.Expect("document.documentElement.style.colorScheme", "dark")

	const markup = "</script><img src=x onerror=alert(1)>{{data}}/*script*/<!--"
	b.open(1, "-e", `Print("`+markup+`")`)
	b.Shows(".printed", markup)
	b.Expect("document.images.length", "0")

	const recursion = "procedure f(n, p) {new(p, p); Print(n); call f(n + 1, p)}\nfork(call f(0, 0)); call f(5000, 0)"
	size := b.open(9999, "-e", recursion)
	assert.True(b.t, size < 1_500_000, "the page has %d bytes", size)
	b.Shows("#counter", "Step 9,999 of 10,000")
	b.Shows(".thread:first-child .frame.current .variable:nth-child(2) .text", "5999")
}

func pageHeap(b tracePage) {
	b.open(30, "../../examples/untyped/linked-list.toy")
	b.Shows(`.cell[class="cell"] .name`, "1|2|3|4|5|6")
	b.Shows(".variable:has([data-refers]) .name", "list|node|link")
	b.Eval("document.querySelector('[data-refers]').dispatchEvent(new Event('pointerover', {bubbles: true}))")
	b.Shows(".cell.lit .name", "5")

	b.open(13, "../../examples/typed/references.toy")
	places := func() []string {
		return []string{b.Box(`[data-address="2"]`), b.Box(`[data-address="3"]`), b.Box(".variable"), b.Box(".stack")}
	}
	before := places()
	b.Click("#next")
	b.Contains("#sentence", "Nothing leads to cell 1 now, so the garbage collector frees it.")
	b.Shows(".garbage .text", "7")
	assert.Equal(b.t, before, places())
	b.Expect("parseFloat(getComputedStyle(document.querySelector('.cell')).fontSize) >= 24", "true")
	b.audit()
	b.Click("#next")
	b.Shows(".garbage", "")
	assert.Equal(b.t, before, places())
}

func pageState(b tracePage) {
	b.open(99, "-e", `string s; s = "a"; Print(1 / 0)`)
	b.Shows(".statement.failed", "failed: Print(1 / 0)")
	b.Shows(".tag", `was ""`)
	b.Shows("#error .quote", `string s; s = "a"; Print(1 / 0)`)
	b.Shows("#error mark", "/")
	b.Visible("#failure", true)
	b.Click("#back")
	b.Visible("#error", false)

	b.open(0, "-e", `new(p, 1); openRFile(f, "../../examples/typed/prices.in")`)
	b.Shows(".shared .note", "empty|empty")

	b.open(99, "-e", "x = 4; x = x // 2")
	b.Contains("#warnings", "Warning on line 1")
	b.open(4, "-e", `openRFile(f, "../../examples/typed/prices.in"); readFile(f, k); nop`)
	b.Expect("document.querySelector('.position').previousSibling.className", "datum read changed")
	b.audit()

	b.open(99, "../../examples/threads/deadlock.toy")
	b.Shows("#error .place", "Error on line 9:")
	b.Shows(".line:has(.failed, .done) .number", "9")
	b.Shows(".line:has(.badge) :is(.badge, .number)", "2|5|1|9")
	b.Shows(".syncs .text", "thread 2|thread 1")
	b.Shows(".statement.failed", "stuck: lock(pen)|stuck: lock(paper)")
	b.audit()
	b.Resize(360, 700)
	b.Expect("document.documentElement.scrollWidth <= 360", "true")
}

// textAtLeast waits until the picture's text has a size in pixels, and the stage needs no scrolling.
func (b tracePage) textAtLeast(size int) {
	b.t.Helper()
	b.Expect("parseFloat(getComputedStyle(picture).fontSize) >= "+strconv.Itoa(size), "true")
	b.Expect("stage.scrollWidth <= stage.clientWidth && stage.scrollHeight <= stage.clientHeight", "true")
}

func pageCrowded(b tracePage) {
	const visibleArrows = "[...document.querySelectorAll('.arrow')]" +
		".filter(n => getComputedStyle(n).display != 'none').length"
	b.open(99, "-e", "p = 0; for (i = 0; i < 30; i = i + 1) {new(p, p)}; nop")
	b.Click("#last")
	b.textAtLeast(18)
	b.Expect(visibleArrows, "0")
	b.Tap("[data-refers]")
	b.Expect(visibleArrows, "1")
	b.OnScreen(`[data-address="29"] .text`, `[data-address="30"] .text`)

	b.open(45, "../../examples/threads/peterson.toy")
	b.textAtLeast(18)
	b.OnScreen(".thread:last-child .current .variable:last-child .text", ".cell:last-child")
	b.audit()
	b.Resize(390, 844)
	b.textAtLeast(14)

	// A long sentence does not move the picture.
	b.open(0, "../../examples/threads/lost-update.toy")
	b.textAtLeast(15)
	place := b.Box(".stack")
	for range 35 {
		b.Press(kb.ArrowRight)
		assert.Equal(b.t, place, b.Box(".stack"))
	}

	b.open(12, "-e", "n := 2; while n do a := 1; b := a; c := b; n := n - 1 endwhile; z := a * (b + 3) - 4")
	b.Expect("(pane => pane.scrollWidth <= pane.clientWidth)(document.querySelector('.pane'))", "true")
}

func pageLimpAndWhile(b tracePage) {
	b.open(0, "-e", "x := 1; while x do x := 0 endwhile")
	for _, tree := range []string{";|:=|x|1|while|x|:=|x|0", "while|x|:=|x|0", ";|:=|x|0|while|x|:=|x|0"} {
		b.Shows(".node", tree)
		b.Click("#next")
	}
	b.Shows(".memory :is(.name, .text)", "x|0")
	b.audit()
	b.Click("#next")
	b.Shows(".pane", "The whole tree has been removed.")

	b.open(0, "-e", strings.Repeat("if x then y := (1 + 2) * x else skip endif;\n", 300)+"skip")
	b.Contains(".tree", "295 more statements")
	b.OnScreen(".node.next", ".node.folded")
	b.Expect("parseFloat(getComputedStyle(document.querySelector('.node')).fontSize) >= 16", "true")
	nodes := b.Eval("document.querySelectorAll('.node').length")
	b.Click("button.folded")
	b.Expect("document.querySelectorAll('.node').length != "+nodes, "true")

	b.open(1, "--set", "x=1", "-e", "while (x) {x := 0}")
	b.Shows(".equation.changed", "= sem(x := 0; while (x) {x := 0}, {x=1}) because eval(x) = 1|sem(x := 0, {x=1})")
	b.audit()
	b.Click(`button[data-view="tokens"]`)
	b.Shows(".token:nth-child(-n+3) span", "while|keyword|(|symbol|x|name")
	b.audit()
	b.Click(`button[data-view="syntax"]`)
	b.Shows("#view-syntax .node", "WhileStmt|x|AssignStmt|x|0")
	b.audit()
}

func pageLongTexts(b tracePage) {
	const isWhole = `[...document.querySelectorAll(".variable :is(.name, .text), .memory")]` +
		`.every(n => n.scrollWidth <= n.clientWidth + 1)`
	b.open(9, "-e", "numberOfStudentsInGroup = 1234567890123456789012345")
	b.Expect(isWhole, "true")
	b.open(999, "-e", "n := 20; product := 1; while n do product := product * n; n := n - 1 endwhile")
	b.Shows(".memory .text", "0|2432902008176640000")
	b.Expect(isWhole, "true")
}

func pagePaper(b tracePage) {
	b.open(13, "../../examples/typed/references.toy")
	b.Click("#theme")
	b.Eval(`addEventListener("beforeprint", () => window.onPaper = [
		getComputedStyle(document.body).backgroundColor,
		document.getElementById("next").checkVisibility(),
		[...document.querySelectorAll("body *")].some(n => getComputedStyle(n).overflowY == "auto" && n.checkVisibility()),
	])`)
	assert.Contains(b.t, string(b.Print()), "/Count 1\n", "the PDF file should have one page")
	b.Expect("window.onPaper", "rgb(255, 255, 255),false,false")
	b.Visible("#next", true)
}
