package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp/kb"
)

func editing(p playground) {
	p.pick("drafts", "New program")
	p.replace("count = 2; if (count) {Print(cuont)}")
	p.Shows(".cm-line .token-keyword", "if")
	p.Shows(".cm-matchingBracket", "{|}")
	p.Click(`button[data-view="syntax"]`)
	p.Shows("#view-syntax .node", "AssignStmt|count|2|IfStmt|count|PrintStmt|cuont|NopStmt")
	p.replace("x := 1 &")
	p.Contains("#view-syntax", "There is no tree")
	p.Click(`button[data-view="tokens"]`)
	p.Shows(".token .kind", "name|symbol|number|invalid")

	p.openLink("int count; /* é😀 */ count = 2; Print(cuont)", "")
	p.Visible(".fix", true)
	p.audit()
	p.Click(".fix")
	p.Shows("#problems", "")
	p.Click("#do-format")
	p.Expect("document.querySelectorAll('.cm-line').length > 2", "true")
	p.Click("#do-run")
	p.Shows("#output", "2\n")

	p.openLink("(IntType v; (v = IntValue(2); PrintStatement(v)))", "")
	p.Click("#do-read-printed")
	p.Click("#do-run")
	p.Shows("#output", "2\n")
	p.Click("#open-help")
	p.Contains("#help", "toString()")
}

func errorsAreCurrent(p playground) {
	p.openLink("Print(1 / 0)", "")
	p.Contains("#error", "division by zero")
	p.replace("int v; v = true")
	p.Visible("#stale", true)
	p.Click("#do-run")
	p.Shows("#view-steps .problem .quote", "int v; v = true")
	p.Shows(".problem .place", "Error on line 1:")
	p.Expect("document.body.innerText.includes('division')", "false")
	p.audit()
	p.replace("int v; v = 1")
	p.Visible("#findings", false)
	p.Visible("#placeholder", true)

	p.Click("#do-begin")
	p.Visible("#rule", true)
	p.Press(" ")
	p.Contains("#ending", "ended")
	p.replace("int v; v = true")
	p.Visible("#side .problem.error", true)
}

func examples(p playground) {
	p.Eval("document.getElementById('open-examples').focus()")
	p.Press(kb.ArrowDown + kb.ArrowDown)
	p.Shows(":focus", "branch")
	p.Contains(".cm-content", "Ref Ref int pp")
	p.audit()
	p.Press(kb.Enter)
	p.Shows("#detected", "untyped Toy")

	// The language and the starting values of an example or a link do not outlive its text.
	for _, open := range []func(){
		func() { p.pick("examples", "gcd") },
		func() { p.pick("examples", "power") },
		func() { p.openLink("x := 1", "&lang=limp") },
		func() {
			p.pick("examples", "gcd")
			p.reload()
		},
	} {
		open()
		p.replace("int v; v=2; Print(v)")
		p.Click("#do-run")
		p.Shows("#output", "2\n")
		p.Shows("#picture .name", "v")
	}
}

func running(p playground) {
	p.openLink("s = 0\nfor (i = 0; i < 300000; i = i + 1) {s = s + i}\nPrint(s)", "")
	p.Shows("#output", "44999850000\n")
	p.Shows("#rule", "PrintStmt")
	controls := p.Box("#controls")
	p.Click("#back")
	p.Shows("#rule", "WhileStmt")
	p.Expect("document.body.innerText.includes('Ended')", "false")
	p.Visible("#output", false)
	p.Click("#first")
	p.Shows("#rule", "Start")
	assert.Equal(p.t, controls, p.Box("#controls"))
	p.Click(".cm-lineNumbers .cm-gutterElement:nth-child(2)")
	p.Shows("#sentence", "s becomes 0.")

	p.openLink(strings.Repeat("x:=1;", 1010)+"skip", "&step=2")
	p.Contains(".tree", "1,004 more statements")

	p.openLink("while (1) {Print(7); Print("+strings.Repeat("9", 500)+")}", "")
	p.Contains("#progress", "Paused")
	p.Expect("document.getElementById('output').textContent.slice(0, 4)", "7\n99")
	p.openLink("Print(1); while (1) {nop}", "")
	p.Shows("#output", "1\n")
	p.Click("#do-stop")
	p.Contains("#progress", "Stopped")
	p.Shows(".printed", "1")
	p.Visible("#output", true)

	p.pick("examples", "sum-file")
	p.Contains("#status", "Ended")
	p.Click(`[data-panel="inputs"]`)
	p.audit()
	p.Click(".data-file button")
	p.Click("#do-run")
	p.Contains("#error", "add the file under Inputs")
}

func races(p playground) {
	p.pick("examples", "lost-update")
	p.Click("#do-explore")
	p.Shows("#outcomes button", "Out = {110}|Out = {120}")
	p.Click("#outcomes button")
	p.Shows(".printed", "110")
	p.Shows(`#outcomes [aria-pressed="true"]`, "Out = {110}")
	p.Click("#do-schedule")
	p.Shows("#order :checked", "In any order")
	p.Shows("#outcomes button", "Out = {110}|Out = {120}|Out = {130}")
	p.Shows(`#outcomes [aria-pressed="true"]`, "")
	p.Click("#last")
	p.Shows(`#outcomes [aria-pressed="true"]`, "Out = {130}")
	p.Shows(".printed", "130")

	p.openLink("new(p, 0); fork(wH(p, 1)); wH(p, 2)", "")
	p.showPanel("races")
	p.Click("#do-explore")
	p.Contains("#outcomes-hint", "prints nothing")

	p.openLink("for (i = 0; i < 5; i = i + 1) {fork(Print(i))}; Print(9)", "&schedule=free:")
	p.showPanel("races")
	p.Click("#do-explore")
	p.Contains("#searched", "Only the first 200")
	p.Click("#outcomes button:last-child")
	p.OnScreen("#order", "#searched")
}

// smallScreens uses a phone, and a window of 1280 by 720 at 150% zoom.
func smallScreens(p playground) {
	for _, size := range [][2]int64{{853, 480}, {320, 568}} {
		p.Resize(size[0], size[1])
		p.openLink("Ref int p\nnew(p, 7)\nPrint(rH(p))", "&step=4")
		p.OnScreen("#rule", ".cm-line.here", ".cell", ".variable .text", ".statement", "#next", "#back")
		p.Expect("document.documentElement.scrollWidth <= innerWidth", "true")
	}
	p.Tap(`button[data-view="program"]`)
	p.OnScreen("#open-examples", "#open-drafts", "#do-undo", "#theme", "#language")
	p.Tap("#do-run")
	p.OnScreen(".printed")
}

func scheduler(p playground) {
	p.openLink("fork {Print(1); Print(2); Print(3)}\nPrint(4)", "&schedule=free:&step=2")
	p.Shows(".pointers .badge", "2|1")
	p.Contains("#legend", "each thread's next line")
	p.audit()
	const second = `#choices [data-thread="2"]`
	place := p.Box(second)
	p.Eval("[1, 2, 3, 4].forEach(() => document.querySelector('" + second + "').click())")
	p.Shows(".printed", "1|2")
	p.Click(second)
	p.Shows(".printed", "1|2|3")
	p.Shows(":focus[aria-disabled=true]", "2")
	assert.Equal(p.t, place, p.Box(second))
	p.undo()
	p.reload()
	p.Shows(".printed", "1|2")

	p.openLink("for (i = 0; i < 50; i = i + 1) {fork(sleep(300))}", "&schedule=free:&step=9999")
	p.Contains("#counter", "9,999")
	p.Expect("document.querySelectorAll('.thread-buttons button').length", "51")
	p.OnScreen("#choices select", ".thread .statement")
	p.Expect("document.getElementById('out-bar').scrollHeight < 50", "true")
}

func tables(p playground) {
	p.openLink(`string s; s = "<b>é"; Print(s)`, "")
	p.Click("#open-table")
	p.Click("#table-skip")
	p.Click(`#table-blank [value="SymTable"]`)
	p.Shows("#table-preview td:nth-child(4)", "{}|||")
	p.audit()
	p.Eval("addEventListener('copy', e => window.copied = e.clipboardData.types.map(t => e.clipboardData.getData(t)))")
	p.Click("#do-copy-table")
	p.Shows("#table-status", "The table is copied.")
	assert.Contains(p.t, p.Eval("copied[0]"), "\n5\tPrintStmt\t{}\t\t{<b>é}")
	assert.Contains(p.t, p.Eval("copied[1]"), ">{&lt;b&gt;é}</td></tr></tbody></table>")

	p.Eval("document.getElementById('table-format').focus()")
	p.Press(kb.ArrowDown)
	p.Contains("#table-preview pre", `| 5 | PrintStmt | {} |  | {\<b>é} |`)
}

// slowStart shows the page while it is half loaded. Then it lets a minute pass while the interpreter is compiled.
func slowStart(p playground) {
	page, err := os.ReadFile(p.path)
	assert.NoError(p.t, err)
	p.path = filepath.Join(p.t.TempDir(), "slow.html")
	assert.NoError(p.t, os.WriteFile(p.path, page[:len(page)/2], 0o600))
	p.Open(p.path, "")
	p.Shows("#placeholder", "Loading…")

	const holdBack = `<script>
		const [compile, now] = [WebAssembly.compile, Date.now];
		const released = new Promise(resolve => window.release = resolve).then(() => Date.now = () => now() + 60000);
		WebAssembly.compile = bytes => released.then(() => compile(bytes));
	</script><header>`
	assert.NoError(p.t, os.WriteFile(p.path, bytes.Replace(page, []byte("<header>"), []byte(holdBack), 1), 0o600))
	p.load()
	p.replace("for (i = 0; i < 300000; i = i + 1) {nop}; Print(7)")
	p.Click("#do-run")
	p.Shows("#placeholder", "Starting…")
	p.Eval("release()")
	p.Shows(".printed", "7")
	p.Contains("#status", "Ended")
}
