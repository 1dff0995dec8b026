package main

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/toy/toy/cmd/tools/browser"
)

// A playground is a tab with the built file.
type playground struct {
	browser.Tab
	t    *testing.T
	path string
}

func TestPlayground(t *testing.T) {
	_, err := os.Stat("node_modules")
	browser.Need(t, "the packages that building the playground installs", err)
	_, err = exec.LookPath("npm")
	browser.Need(t, "npm", err)
	path := filepath.Join(t.TempDir(), "playground.html")
	assert.NoError(t, (&cli{Output: path}).Run())
	info, err := os.Stat(path)
	assert.NoError(t, err)
	assert.True(t, info.Size() < 4_000_000, "it has %d bytes", info.Size())
	for name, test := range map[string]func(playground){
		"editing": editing, "errors": errorsAreCurrent, "examples": examples, "drafts": drafts, "old drafts": oldDrafts,
		"running": running, "links": links, "races": races, "logs": logs, "small screens": smallScreens,
		"wrong places": wrongPlaces,
	} {
		t.Run(name, func(t *testing.T) {
			p := playground{browser.Start(t), t, path}
			test(p)
			p.Audit(".")
		})
	}
}

// load loads the page without a link, as a reload does.
func (p playground) load() {
	p.Open(p.path, "")
	p.Expect("document.querySelectorAll('#example-list button').length > 0", "true")
}

func (p playground) openLink(program, rest string) {
	p.Open(p.path, "#program="+strings.ReplaceAll(url.QueryEscape(program), "+", "%20")+rest)
}

// pick opens the dialog "examples" or "drafts", and chooses the last entry that begins with a text.
func (p playground) pick(dialog, text string) {
	p.Click("#open-" + dialog)
	const script = "[...document.querySelectorAll('#%s .entry')]" +
		".filter(n => n.textContent.startsWith(%q)).at(-1).click()"
	p.Eval(fmt.Sprintf(script, dialog, text))
}

// replace types a program over the one in the editor.
func (p playground) replace(program string) {
	p.Click(".cm-content")
	p.Do(chromedp.KeyEvent("a", chromedp.KeyModifiers(2))) // Ctrl+A
	p.Press(program)
}

// drop drops a file on the editor.
func (p playground) drop(name, text string) {
	p.Eval(fmt.Sprintf(`(dataTransfer => {
		dataTransfer.items.add(new File([%q], %q));
		const event = new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true});
		document.querySelector(".cm-content").dispatchEvent(event);
	})(new DataTransfer())`, text, name))
}

func editing(p playground) {
	p.load()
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
	p.Audit(".")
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
	p.Audit(".")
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
	p.load()
	p.Eval("document.getElementById('open-examples').focus()")
	p.Press(kb.ArrowDown + kb.ArrowDown)
	p.Shows(":focus", "branch")
	p.Contains(".cm-content", "Ref Ref int pp")
	p.Audit(".")
	p.Press(kb.Enter)
	p.Shows("#detected", "untyped Toy")

	// The language and the starting values of an example or a link do not outlive its text.
	for _, open := range []func(){
		func() { p.pick("examples", "gcd") },
		func() { p.pick("examples", "power") },
		func() { p.openLink("x := 1", "&lang=limp") },
		func() {
			p.pick("examples", "gcd")
			p.load()
		},
	} {
		open()
		p.replace("int v; v=2; Print(v)")
		p.Click("#do-run")
		p.Shows("#output", "2\n")
		p.Shows("#picture .name", "v")
	}
}

func drafts(p playground) {
	p.load()
	p.replace("first = 1")
	other := playground{p.NewTab(), p.t, p.path}
	other.load()
	other.Shows(".cm-line", "first = 1")
	other.Click(".cm-content")
	other.Press(kb.End + kb.Backspace + "2")
	other.Shows(".cm-line", "first = 2")
	p.Do(chromedp.Reload())
	p.Shows(".cm-line", "first = 1")

	p = other
	p.replace("third = 3")
	p.pick("examples", "gcd")
	p.Click(".cm-content")
	p.Press(" ")
	p.pick("examples", "power")
	for _, program := range []string{"first = 1", "first = 2", "third = 3"} {
		p.pick("drafts", program)
		p.Shows(".cm-line", program)
	}

	p.Click("#open-drafts")
	p.Expect("document.querySelectorAll('.draft').length", "4")
	p.Audit(".")
	p.Click(".draft > :last-child")
	p.Click(".draft > :last-child")
	p.Expect("localStorage.length", "3")
	p.Press(kb.Escape)

	p.Eval("Storage.prototype.setItem = () => { throw new Error('full') }")
	p.replace("lost = 4")
	p.Contains("#unsaved", "cannot save")
}

// oldDrafts writes the storage as the first release did.
func oldDrafts(p playground) {
	p.load()
	p.Eval(`(() => {
		sessionStorage.clear();
		localStorage.setItem("toy.own", "yes");
		localStorage.setItem("toy.draft", "#program=y%20%3A%3D%20x%20-%205&lang=while&set=x%3D2");
		localStorage.setItem("toy.earlier", "#program=Print%287%29");
	})()`)
	p.load()
	p.Click("#do-run")
	p.Shows("#output", "{x=2, y=-3}\n")
	p.replace("nop")
	p.pick("drafts", "Print(7)")
	p.Shows(".cm-line", "Print(7)")
	p.pick("drafts", "y := x - 5")
	p.Shows("#inputs-count", "1")
}

func running(p playground) {
	p.openLink("s = 0\nfor (i = 0; i < 1000000; i = i + 1) {s = s + i}\nPrint(s)", "")
	p.Shows("#output", "499999500000\n")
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

	p.openLink(strings.Repeat("x:=1;", 10_000)+"skip", "&step=2")
	p.Contains(".tree", "9,994 more statements")

	p.openLink("while (1) {Print(7)}", "")
	p.Contains("#progress", "Paused")
	p.Expect("document.getElementById('output').textContent.slice(0, 4)", "7\n7\n")
	p.openLink("Print(1); while (1) {nop}", "")
	p.Shows("#output", "1\n")
	p.Click("#do-stop")
	p.Contains("#progress", "Stopped")
	p.Shows(".printed", "1")
	p.Visible("#output", true)

	p.pick("examples", "sum-file")
	p.Contains("#status", "Ended")
	p.Click(`[data-panel="inputs"]`)
	p.Audit(".")
	p.Click(".data-file button")
	p.Click("#do-run")
	p.Contains("#error", "add the file under Inputs")
}

func links(p playground) {
	p.Open(p.path, "#program=a=1+2;if(a&&a){Print(a)}%3B//100%")
	p.Shows("#output", "3\n")

	const markup = "</script><img src=x onerror=alert(1)>"
	const program = `int k; openRFile("d"); readFile("d", k); Print(k + n); Print("` + markup + `")`
	p.openLink(program, "&lang=typed&set=n%3D2&step=3&file=d&data=40%0A&later=1")
	p.Shows("#output", "42\n"+markup+"\n")
	p.Shows("#counter", "Step 3 of 9")
	p.Click("#next")
	p.Shows("#counter", "Step 4 of 9")
	p.Click("#do-link")
	p.Contains("#notice", "address bar")
	p.Open(p.path, p.Eval("location.hash"))
	p.Shows("#output", "42\n"+markup+"\n")
	p.Shows("#counter", "Step 4 of 9")
	p.Expect("document.images.length", "0")
}

func races(p playground) {
	p.load()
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

	p.openLink("fork(Print(1))\nPrint(2)", "&schedule=free:&step=2")
	p.Shows("#choices button", "1|2")
	p.Shows(".pointers .badge", "2|1")
	p.Contains("#legend", "each thread's next line")
	p.Audit(".")
	p.Click("#choices button:last-child")
	p.Shows(".printed", "1")

	p.openLink("for (i = 0; i < 50; i = i + 1) {fork(sleep(300))}", "&schedule=free:&step=9999")
	p.Contains("#counter", "9,999")
	p.Expect("document.querySelectorAll('.thread-buttons button').length", "51")
	p.OnScreen("#choices select", ".thread .statement")
	p.Expect("document.getElementById('out-bar').scrollHeight < 50", "true")
}

func logs(p playground) {
	p.load()
	p.pick("examples", "collector")
	p.Contains("#cause", "Likely cause")
	p.Shows(".logged .marked span:not(.value), .expected .marked span:not(.value)", "1|none|1|20")
	p.OnScreen("#cause", ".logged .marked", ".expected .marked")
	p.Contains("#view-log", "toy java test")
	p.Audit(".")
	p.Click("#blamed button")
	p.Shows("#rule", "NewStmt")
	p.Visible("#rule", true)

	// A log is judged by its own program, whatever the editor holds.
	p.replace("mine = 1; Print(mine)")
	const log = "ExeStack: [v = 2; Print(v)]\nSymTable: {}\nOut: []\n\nExeStack: []\nSymTable: {v=2}\nOut: [2]\n"
	p.drop("log.txt", log)
	p.Shows("#verdict h2", "Your log agrees with the rules")
	p.Contains(".cm-content", "Print(v)")
	p.replace("mine = 2; Print(mine + 1)")
	p.Click("#do-compare-editor")
	p.Contains("#verdict", "The log is of another program")
	p.pick("drafts", "mine = 1")
	p.Shows(".cm-line", "mine = 1; Print(mine)")
	p.drop("log.txt", "hello")
	p.Contains("#verdict h2", "could not be judged")
	p.Shows(".cm-line", "mine = 1; Print(mine)")

	p.Visible("#log-unsaved", false)
	p.drop("long.txt", log+strings.Repeat("\n", 100_000))
	p.Shows("#verdict h2", "Your log agrees with the rules")
	p.Visible("#log-unsaved", true)
}

// wrongPlaces gives a program where a log is expected, and the other way round.
func wrongPlaces(p playground) {
	p.load()
	p.drop("MINUS.WHILE", "x := 3 - 6")
	p.Shows(".cm-line", "x := 3 - 6")
	p.Click("#do-run")
	p.Shows("#output", "{x=-3}\n")

	p.replace("ExeStack: [v = 2]\rSymTable: {}\rOut: []\r\rExeStack: []\rSymTable: {v=2}\rOut: []")
	p.Click("#do-read-log")
	p.Shows("#verdict h2", "Your log agrees with the rules")
}

// smallScreens uses a phone, and a window of 1280 by 720 at 150% zoom.
func smallScreens(p playground) {
	for _, size := range [][2]int64{{853, 480}, {360, 640}} {
		p.Resize(size[0], size[1])
		p.openLink("Ref int p\nnew(p, 7)\nPrint(rH(p))", "&step=4")
		p.OnScreen("#rule", ".cm-line.here", ".cell", ".variable .text", ".statement", "#next", "#back")
		p.Expect("document.documentElement.scrollWidth <= innerWidth", "true")
	}
	p.Click(`button[data-view="program"]`)
	p.Click("#do-run")
	p.OnScreen(".printed")
}
