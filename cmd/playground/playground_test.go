package main

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp"

	"github.com/toy/toy/cmd/tools/browser"
)

// A playground is a tab with the built file.
type playground struct {
	browser.Tab
	path string
}

func (p playground) open(program, rest string) {
	p.Open(p.path, "#program="+strings.ReplaceAll(url.QueryEscape(program), "+", "%20")+rest)
}

func (p playground) choose(id, value string) {
	p.Eval("(s => { s.value = " + value + "; for (const e of ['input', 'change']) s.dispatchEvent(new Event(e)) })(document.getElementById('" + id + "'))")
}

func (p playground) example(name string) {
	p.choose("examples", "[...s.options].find(o => o.text == '"+name+"').value")
}

func (p playground) holds(id, text string) {
	p.Expect("document.getElementById('"+id+"').textContent.includes('"+text+"')", "true")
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
	for name, try := range map[string]func(playground){
		"editing": editing, "running": running, "links": links, "threads": threads, "logs": logs,
	} {
		t.Run(name, func(t *testing.T) {
			p := playground{browser.Start(t), path}
			try(p)
			p.Audit(".")
		})
	}
}

func editing(p playground) {
	p.Open(p.path, "")
	p.Shows("#output", "7\n8\n")
	p.example("A new program")
	p.Click(".cm-content")
	p.Do(chromedp.KeyEvent("count = 2; if (count) {Print(cuont)}"))
	p.Shows(".cm-line .token-keyword", "if")
	p.Shows(".cm-matchingBracket", "{|}")
	p.Open(p.path, "")
	p.Shows(".cm-line", "count = 2; if (count) {Print(cuont)}")
	p.open("int count; /* é😀 */ count = 2; Print(cuont)", "")
	p.Click(".fix")
	p.Shows("#problems", "")
	p.Click("#do-format")
	p.Expect("document.querySelectorAll('.cm-line').length > 2", "true")
	p.Click("#do-run")
	p.Shows("#output", "2\n")
	p.example("Your earlier draft")
	p.Shows(".cm-line", "count = 2; if (count) {Print(cuont)}")

	p.open("(IntType v; (v = IntValue(2); PrintStatement(v)))", "")
	p.Click("#do-read-printed")
	p.Click("#do-run")
	p.Shows("#output", "2\n")
}

func running(p playground) {
	p.open("s = 0\nfor (i = 0; i < 1000000; i = i + 1) {s = s + i}\nPrint(s)", "")
	p.Shows("#output", "499999500000\n")
	p.Shows("#rule", "PrintStmt")
	p.Click("#back")
	p.Shows("#rule", "WhileStmt")
	p.Click("#first")
	p.Shows("#rule", "Start")
	p.Click(".cm-lineNumbers .cm-gutterElement:nth-child(2)")
	p.Shows("#sentence", "s becomes 0.")

	p.open("while (1) {Print(7)}", "")
	p.holds("status", "Paused")
	p.Expect("document.getElementById('output').textContent.slice(0, 4)", "7\n7\n")
	p.open("Print(1); while (1) {nop}", "")
	p.Shows("#output", "1\n")
	p.Click("#do-stop")
	p.holds("status", "Stopped")
	p.Shows(".printed", "1")

	p.example("power")
	p.Shows("#output", "{base=3, exponent=0, power=243}\n")
	p.example("sum-file")
	p.holds("status", "Ended")
	p.Click(".data-file button")
	p.Click("#do-run")
	p.holds("failure", "add it under Data files")
}

func links(p playground) {
	p.Open(p.path, "#program=a=1+2;if(a&&a){Print(a)}%3B//100%")
	p.Shows("#output", "3\n")

	const markup = "</script><img src=x onerror=alert(1)>"
	p.open(`int k; openRFile("d"); readFile("d", k); Print(k + n); Print("`+markup+`")`, "&lang=typed&set=n%3D2&step=3&file=d&data=40%0A&later=1")
	p.Shows("#output", "42\n"+markup+"\n")
	p.Shows("#counter", "Step 3 of 9")
	p.Click("#next")
	p.Shows("#counter", "Step 4 of 9")
	p.Click("#do-link")
	p.holds("linked", "address bar")
	p.Open(p.path, p.Eval("location.hash"))
	p.Shows("#output", "42\n"+markup+"\n")
	p.Shows("#counter", "Step 4 of 9")
	p.Expect("document.images.length", "0")
}

func threads(p playground) {
	p.open("fork(Print(1)); Print(2)", "")
	p.Click("#do-explore")
	p.Shows("#outcomes button", "Out = {1, 2}|Out = {2, 1}")
	p.Click("#outcomes button")
	p.Shows("#output", "1\n2\n")
	p.Click("#do-schedule")
	p.Shows("#counter", "Step 0 of 4")
	for _, step := range []string{"1", "2"} {
		p.Click("#choices button")
		p.Shows("#counter", "Step "+step+" of 4")
	}
	p.Shows("#choices button", "Thread 1|Thread 2")
	p.Click("#choices button:last-child")
	p.Shows(".printed", "1")
}

func logs(p playground) {
	p.Open(p.path, "")
	p.example("collector")
	p.holds("verdict", "differs")
	p.holds("verdict", "Likely cause")
	p.Shows("#rule", "NewStmt")
}
