package main

import (
	"fmt"
	"strings"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp/kb"
)

func undoing(p playground) {
	p.replace("Print(n)")
	p.showPanel("inputs")
	p.typeOver("#set", "n=5")
	for _, numbers := range []string{"1", "2"} {
		p.Click("#do-add-file")
		p.OnScreen(":focus")
		p.Press(numbers)
	}
	p.Expect("[...document.querySelectorAll('.data-file :is(input, textarea)')].map(n => n.value)", "data.in,1,data2.in,2")
	p.audit()

	p.pick("examples", "gcd")
	p.Visible("#inputs-count", false)
	p.reload()
	p.undo()
	p.Shows(".cm-line", "Print(n)")
	p.Shows("#inputs-count", "3")
	p.Click("#do-redo")
	p.Contains(".cm-content", "endwhile")

	p.pick("examples", "power")
	p.replace("a=1")
	p.Visible("#inputs-count", false)
	p.Expect("(document.getElementById('do-undo').click(), document.getElementById('inputs-count').textContent)", "2")
}

func drafts(p playground) {
	p.replace("first = 1")
	p.reload()
	p.Click(".cm-content")
	p.Press(kb.End + "00")
	p.hasDrafts(1)

	other := p.newTab()
	other.load()
	other.Shows(".cm-line", "first = 100")
	other.Click(".cm-content")
	other.Press(kb.End + kb.Backspace + "2")
	other.hasDrafts(2)

	p = other
	p.replace("third = 3")
	p.pick("examples", "gcd")
	p.Click(".cm-content")
	p.Press(" ")
	p.pick("examples", "power")
	for _, program := range []string{"first = 100", "first = 102", "third = 3"} {
		p.pick("drafts", program)
		p.Shows(".cm-line", program)
	}

	p.Click("#open-drafts")
	p.Click(".draft > :last-child")
	p.Eval("document.querySelector('.draft > :last-child').dispatchEvent(new MouseEvent('click', {detail: 2}))")
	p.hasDrafts(3)
	p.audit()
	p.Click(".deleted > :last-child")
	p.hasDrafts(4)
	p.Click(".draft > :last-child")
	p.Press(kb.Escape)
	p.hasDrafts(3)
	p.undo()
	p.hasDrafts(4)
}

// oldDrafts writes the storage in the format versions 1 and 2.
func oldDrafts(p playground) {
	const second = "#program=fork%28Print%281%29%29%3BPrint%282%29&schedule=free%3A3%3D2&log=mine&file=d&data=4"
	p.Eval(fmt.Sprintf(`(() => {
		sessionStorage.clear();
		localStorage.setItem("toy.own", "yes");
		localStorage.setItem("toy.draft", "#program=y%%20%%3A%%3D%%20x%%20-%%205&lang=while&set=x%%3D2");
		localStorage.setItem("toy.earlier", "#program=Print%%287%%29");
		localStorage.setItem("toy.program.1-2", "1700000000000" + %[1]q);
		localStorage.setItem("toy.program.3-4", "1700000000001#program=newer%%3D1");
		sessionStorage.setItem("toy.tab", %[1]q);
	})()`, second))
	p.reload()
	p.Click("#do-run")
	p.Shows("#output", "1\n2\n")
	p.Shows("#order :checked", "In any order")
	p.hasValue("#log", "mine")
	p.hasValue(".data-file textarea", "4")

	p.pick("drafts", "y := x - 5")
	p.Click("#do-run")
	p.Shows("#output", "{x=2, y=-3}\n")
	p.replace("skip")
	for _, program := range []string{"Print(7)", "newer=1", "y := x - 5"} {
		p.pick("drafts", program)
		p.Shows(".cm-line", program)
	}
}

func fullStorage(p playground) {
	p.Eval("(window.setItem = Storage.prototype.setItem, Storage.prototype.setItem = () => { throw new Error('full') })")
	defer p.Eval("Storage.prototype.setItem = window.setItem")
	p.replace("lost = 4")
	p.Contains("#unsaved", "cannot save")
	p.Eval("window.confirm = () => (window.asked = true, false)")
	p.pick("examples", "gcd")
	p.Expect("window.asked", "true")
	p.Shows(".cm-line", "lost = 4")
	p.Eval("window.confirm = () => true")
	p.pick("examples", "gcd")
	p.Visible("#unsaved", false)
	p.undo()
	p.Shows(".cm-line", "lost = 4")
}

func links(p playground) {
	p.follow("#program=a=1+2;if(a&&a){Print(a)}%3B//100%")
	p.Shows("#output", "3\n")

	const markup = "</script><img src=x onerror=alert(1)>"
	const program = `int k; openRFile("d"); readFile("d", k); Print(k + n); Print("` + markup + `")`
	p.openLink(program, "&lang=typed&set=n%3D2&step=3&file=d&data=40%0A&later=1")
	p.Shows("#output", "42\n"+markup+"\n")
	p.Shows("#counter", "Step 3 of 9")
	p.Click("#next")
	p.Shows("#counter", "Step 4 of 9")
	link := p.copyLink()
	p.Contains("#notice", "address bar")
	p.Open(p.path, link)
	p.Shows("#output", "42\n"+markup+"\n")
	p.Shows("#counter", "Step 4 of 9")
	p.Expect("document.images.length", "0")

	// An older link may have a log, and lack the keys view and origin.
	log := "&log=" + escape(rightLog)
	p.openLink("v = 3; Print(v)", "&schedule=free%3A&step=1"+log)
	p.Contains("#cause", "another program")
	p.openLink("", log)
	p.Shows("#verdict h2", agrees)

	p.replace("mine = 1")
	p.openLink("Print(1)", "&schedule=free:1=x")
	p.Contains("#placeholder", "damaged")
	p.Click("#do-default-order")
	p.Shows("#output", "1\n")
	p.Eval("history.back()")
	p.Shows(".cm-line", "mine = 1")
	p.Eval("history.forward()")
	p.Shows(".cm-line", "Print(1)")

	p.drop(file{"long.log", rightLog + strings.Repeat("\n", 400_000)})
	p.Contains("#verdict", "another program")
	assert.Equal(p.t, "", p.copyLink())
	p.Contains("#notice", "too long to open")
	p.show("steps")
	assert.Equal(p.t, "#program=Print%281%29&schedule=free%3A", p.copyLink())
}
