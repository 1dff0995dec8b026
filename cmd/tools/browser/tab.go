package browser

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
)

// A Tab is one tab of a browser. Its methods fail the test if they cannot do their work.
type Tab struct {
	t    *testing.T
	page page
}

// For returns the same tab for a subtest. Its methods then fail that subtest.
func (b Tab) For(t *testing.T) Tab { return Tab{t, b.page} }

func (b Tab) check(err error) {
	b.t.Helper()
	assert.NoError(b.t, err)
}

// Resize sets the size of the window, in pixels.
func (b Tab) Resize(width, height int64) { b.check(b.page.resize(width, height)) }

// Open loads a file as a new page, with a fragment such as "#step=2".
func (b Tab) Open(path, fragment string) {
	b.t.Helper()
	b.check(b.page.navigate("about:blank"))
	b.check(b.page.navigate("file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/") + fragment))
}

// Reload loads the page again, as the browser's button does.
func (b Tab) Reload() { b.check(b.page.reload()) }

// Press types keys. The package chromedp/kb has the special ones.
func (b Tab) Press(keys string) { b.check(b.page.press(keys, false)) }

// PressControl types a key while Ctrl is held.
func (b Tab) PressControl(key string) { b.check(b.page.press(key, true)) }

// Click waits until a selector finds a visible element, and clicks its middle.
func (b Tab) Click(selector string) {
	b.t.Helper()
	x, y := b.middle(selector)
	b.check(b.page.click(x, y, false))
}

// Tap is [Tab.Click] with a finger.
func (b Tab) Tap(selector string) {
	b.t.Helper()
	x, y := b.middle(selector)
	b.check(b.page.click(x, y, true))
}

func (b Tab) middle(selector string) (x, y float64) {
	b.t.Helper()
	b.Visible(selector, true)
	const script = `(node => {
		node.scrollIntoView({block: "nearest"});
		const box = node.getBoundingClientRect();
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(document.querySelector(%q))`
	_, err := fmt.Sscanf(b.Eval(fmt.Sprintf(script, selector)), "%g,%g", &x, &y)
	b.check(err)
	return x, y
}

// Print returns the page on paper, as a PDF file.
func (b Tab) Print() []byte {
	b.t.Helper()
	pdf, err := b.page.print()
	b.check(err)
	return pdf
}

// Eval returns the value of a JavaScript expression, as a string.
func (b Tab) Eval(expression string) string {
	b.t.Helper()
	got, err := b.page.evaluate(expression)
	assert.NoError(b.t, err, "%s", expression)
	return got
}

// Expect waits until an expression has a value.
func (b Tab) Expect(expression, want string) {
	b.t.Helper()
	deadline := time.Now().Add(patience)
	got := b.Eval(expression)
	for got != want && time.Now().Before(deadline) {
		time.Sleep(20 * time.Millisecond)
		got = b.Eval(expression)
	}
	assert.Equal(b.t, want, got, "%s", expression)
}

// Shows waits until the elements that a selector finds have the wanted texts, which have "|" between them.
func (b Tab) Shows(selector, want string) {
	b.t.Helper()
	b.Expect(fmt.Sprintf("[...document.querySelectorAll(%q)].map(n => n.textContent).join('|')", selector), want)
}

// Contains waits until the first element that a selector finds contains a text.
func (b Tab) Contains(selector, text string) {
	b.t.Helper()
	const script = "(text => text?.includes(%q) || text)(document.querySelector(%q)?.textContent)"
	b.Expect(fmt.Sprintf(script, text, selector), "true")
}

// Visible waits until the first element that a selector finds is visible, or until it is not.
func (b Tab) Visible(selector string, want bool) {
	b.t.Helper()
	b.Expect(fmt.Sprintf("document.querySelector(%q)?.checkVisibility() ?? false", selector), fmt.Sprint(want))
}

// Box returns the place and the size of the first element that a selector finds, as "x,y,width,height".
func (b Tab) Box(selector string) string {
	b.t.Helper()
	b.Visible(selector, true)
	const script = "(r => [r.x, r.y, r.width, r.height].map(Math.round))" +
		"(document.querySelector(%q).getBoundingClientRect())"
	return b.Eval(fmt.Sprintf(script, selector))
}

// OnScreen waits until the middle of each selector's first element can be seen without scrolling.
func (b Tab) OnScreen(selectors ...string) {
	b.t.Helper()
	const script = `(node => {
		const box = node?.getBoundingClientRect();
		return node?.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
	})(document.querySelector(%q))`
	for _, selector := range selectors {
		b.Expect(fmt.Sprintf(script, selector), "true")
	}
}

// Audit checks with axe-core that the page is accessible, in light and in dark.
// It needs the folder in which npm has installed axe-core.
func (b Tab) Audit(folder string) {
	b.t.Helper()
	axe, err := os.ReadFile(filepath.Join(folder, "node_modules/axe-core/axe.min.js"))
	Need(b.t, "axe-core", err)
	b.Eval("window.axe || (() => {" + string(axe) + "\n})()")
	b.Expect("document.getAnimations().length", "0")
	defer b.Eval("document.documentElement.style.colorScheme = ''")
	const script = `(() => {
		document.documentElement.style.colorScheme = %q;
		window.found = undefined;
		window.axe.run(%s).then(result => window.found = result.violations.map(v => v.id + v.nodes[0].html));
	})()`
	for scheme, options := range map[string]string{"light": "{}", "dark": "{runOnly: 'color-contrast'}"} {
		b.Eval(fmt.Sprintf(script, scheme, options))
		b.Expect("window.found !== undefined", "true")
		assert.Equal(b.t, "", b.Eval("window.found"), "in %s", scheme)
	}
}
