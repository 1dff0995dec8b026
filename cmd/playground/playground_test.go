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
	"github.com/chromedp/chromedp/kb"

	"github.com/toy/toy/cmd/tools/browser"
)

// A playground is a tab with the built file.
type playground struct {
	browser.Tab
	t       *testing.T
	browser browser.Browser
	path    string
}

type scenario struct {
	name string
	run  func(playground)
}

// TestPlayground builds the page once, and starts each browser once. Firefox gets the main scenarios.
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

	main := []scenario{{"editing", editing}, {"undo", undoing}, {"links", links}, {"logs", logs}, {"races", races}}
	others := []scenario{
		{"errors", errorsAreCurrent}, {"examples", examples}, {"running", running}, {"scheduler", scheduler},
		{"tables", tables}, {"files", droppedFiles}, {"small screens", smallScreens}, {"drafts", drafts},
		{"old drafts", oldDrafts}, {"full storage", fullStorage}, {"random", randomActions}, {"slow start", slowStart},
	}
	t.Run("Chromium", func(t *testing.T) { play(t, browser.Chromium(t), path, append(main, others...)) })
	t.Run("Firefox", func(t *testing.T) { play(t, browser.Firefox(t), path, main) })
}

// play runs the scenarios in one tab, because loading the page is slow. Each begins with an example and no drafts.
func play(t *testing.T, b browser.Browser, path string, scenarios []scenario) {
	tab := b.NewTab(t)
	playground{tab, t, b, path}.load()
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) {
			p := playground{tab.For(t), t, b, path}
			p.Resize(1280, 720)
			p.Press(kb.Escape)
			p.pick("examples", "references")
			p.Eval("localStorage.clear()")
			s.run(p)
		})
	}
}

// newTab opens another tab, which shares the saved drafts with this one.
func (p playground) newTab() playground {
	p.Tab = p.browser.NewTab(p.t)
	return p
}

// audit checks that the page is accessible. That is slow, and it does not depend on the browser.
func (p playground) audit() {
	if p.Eval("navigator.userAgent.includes('Firefox')") == "false" {
		p.Audit(".")
	}
}

func (p playground) waitForPage() {
	p.Expect("document.querySelectorAll('#example-list button').length > 0", "true")
}

// load opens the page without a link.
func (p playground) load() {
	p.Open(p.path, "")
	p.waitForPage()
}

func (p playground) reload() {
	p.Reload()
	p.waitForPage()
}

// follow opens a link in the page that is loaded, even if the address bar has that link already.
func (p playground) follow(fragment string) {
	p.Eval(fmt.Sprintf("(history.replaceState(history.state, '', '#'), location.hash = %q)", fragment))
	p.Expect("history.state !== null", "true")
}

func escape(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }

func (p playground) openLink(program, rest string) { p.follow("#program=" + escape(program) + rest) }

// copyLink returns the fragment of the link.
func (p playground) copyLink() string {
	p.Click("#do-link")
	return p.Eval("location.hash")
}

// pick opens the dialog "examples" or "drafts", and chooses the last entry that begins with a text.
func (p playground) pick(dialog, text string) {
	p.Click("#open-" + dialog)
	const script = "[...document.querySelectorAll('#%s .entry')]" +
		".filter(n => n.textContent.startsWith(%q)).at(-1).click()"
	p.Eval(fmt.Sprintf(script, dialog, text))
}

// typeOver types a text over the one in a field.
func (p playground) typeOver(selector, text string) {
	p.Click(selector)
	p.Eval("document.execCommand('selectAll')")
	p.Press(text)
}

// replace types a program over the one in the editor.
func (p playground) replace(program string) {
	p.Click(".cm-content")
	p.PressControl("a")
	p.Press(program)
}

func (p playground) undo() { p.PressControl("z") }

// show opens a view. The view of a log starts a check, and its verdict moves the buttons. So we wait for that verdict.
func (p playground) show(view string) {
	p.Click(`button[data-view="` + view + `"]`)
	if view == "log" {
		p.settle()
	}
}

func (p playground) showPanel(name string) { p.Click(`button[data-panel="` + name + `"]`) }

// hasValue waits until a field has a value.
func (p playground) hasValue(selector, want string) {
	p.t.Helper()
	p.Expect(fmt.Sprintf("document.querySelector(%q)?.value", selector), want)
}

// hasDrafts waits until the storage has the given number of drafts.
func (p playground) hasDrafts(count int) {
	p.t.Helper()
	p.Expect("Object.keys(localStorage).filter(key => key.startsWith('toy.program.')).length", fmt.Sprint(count))
}

type file struct{ name, text string }

// drop drops files on the editor.
func (p playground) drop(files ...file) {
	var added strings.Builder
	for _, f := range files {
		fmt.Fprintf(&added, "dataTransfer.items.add(new File([%q], %q));", f.text, f.name)
	}
	p.Eval(fmt.Sprintf(`(dataTransfer => {%s
		const event = new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true});
		document.querySelector(".cm-content").dispatchEvent(event);
	})(new DataTransfer())`, &added))
}

// pasteLog pastes a text over all that the box of the log has.
func (p playground) pasteLog(text string) {
	p.show("log")
	p.Eval(fmt.Sprintf(`(box => {
		const event = new ClipboardEvent("paste", {clipboardData: new DataTransfer(), cancelable: true});
		event.clipboardData.setData("text/plain", %q);
		box.select();
		box.dispatchEvent(event);
	})(document.getElementById("log"))`, text))
}
