// Package browser drives Chromium, for the tests of the playground and of the page of a trace.
package browser

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp"
)

// A Tab is one tab of Chromium. Its methods fail the test if they cannot do their work.
type Tab struct {
	t   *testing.T
	ctx context.Context
}

// Need skips the test if missing is not nil. If TOY_REQUIRE_BROWSER is set, it fails the test instead.
func Need(t *testing.T, what string, missing error) {
	t.Helper()
	if missing != nil && os.Getenv("TOY_REQUIRE_BROWSER") == "" {
		t.Skip("this test needs " + what)
	}
	assert.NoError(t, missing)
}

func findChromium() (path string, err error) {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		path, err = exec.LookPath(name)
		if err == nil {
			break
		}
	}
	return path, err
}

// Start starts a browser with empty storage, and returns its tab. The browser is closed when the test ends.
func Start(t *testing.T) Tab {
	path, err := findChromium()
	Need(t, "Chromium", err)
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(2*time.Minute))
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	return Tab{t, ctx}.NewTab()
}

// NewTab opens another tab in the same browser, with a window of 1280 by 720 pixels.
func (b Tab) NewTab() Tab {
	ctx, cancel := chromedp.NewContext(b.ctx)
	b.t.Cleanup(cancel)
	tab := Tab{b.t, ctx}
	tab.Resize(1280, 720)
	return tab
}

// Resize sets the size of the window, in pixels.
func (b Tab) Resize(width, height int64) { b.Do(chromedp.EmulateViewport(width, height)) }

// Do runs actions of chromedp.
func (b Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	assert.NoError(b.t, chromedp.Do(b.ctx, actions...))
}

// Open loads a file again, with a fragment such as "#step=2".
func (b Tab) Open(path, fragment string) {
	b.t.Helper()
	b.Do(chromedp.Navigate("about:blank"), chromedp.Navigate("file://"+filepath.ToSlash(path)+fragment))
}

// Press types keys. The package chromedp/kb has the special ones.
func (b Tab) Press(keys string) { b.Do(chromedp.KeyEvent(keys)) }

// Click waits until a selector finds a visible element, and clicks it.
func (b Tab) Click(selector string) {
	b.t.Helper()
	b.Visible(selector, true)
	b.Do(chromedp.Click(chromedp.CSS(selector)))
}

// Eval returns the value of a JavaScript expression, as a string.
func (b Tab) Eval(expression string) string {
	b.t.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	assert.NoError(b.t, err, "%s", expression)
	return got
}

// Expect waits until an expression has a value.
func (b Tab) Expect(expression, want string) {
	b.t.Helper()
	deadline := time.Now().Add(time.Minute)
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
	const script = `(() => {
		document.documentElement.style.colorScheme = %q;
		window.found = undefined;
		axe.run().then(result => window.found = result.violations.map(v => v.id + v.nodes[0].html));
	})()`
	for _, scheme := range []string{"light", "dark"} {
		b.Eval(fmt.Sprintf(script, scheme))
		b.Expect("window.found !== undefined", "true")
		assert.Equal(b.t, "", b.Eval("window.found"), "in %s", scheme)
	}
}
