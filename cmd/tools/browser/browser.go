// Package browser drives Chromium, for the tests of the two pages.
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

// Need skips a test for want of something, or fails it if TOY_REQUIRE_BROWSER is set.
func Need(t *testing.T, what string, missing error) {
	t.Helper()
	if missing != nil && os.Getenv("TOY_REQUIRE_BROWSER") == "" {
		t.Skip("this test needs " + what)
	}
	assert.NoError(t, missing)
}

// Start returns a tab that is closed when the test ends.
func Start(t *testing.T) Tab {
	path, err := exec.LookPath("chromium")
	for _, name := range []string{"chromium-browser", "google-chrome"} {
		if err != nil {
			path, err = exec.LookPath(name)
		}
	}
	Need(t, "Chromium", err)
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(2*time.Minute))
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	tab := Tab{t, ctx}
	tab.Do(chromedp.EmulateViewport(1280, 720))
	return tab
}

// Do carries out actions.
func (b Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	assert.NoError(b.t, chromedp.Do(b.ctx, actions...))
}

// Open loads a file anew, with a fragment.
func (b Tab) Open(path, fragment string) {
	b.t.Helper()
	b.Do(chromedp.Navigate("about:blank"), chromedp.Navigate("file://"+filepath.ToSlash(path)+fragment))
}

// Click clicks the first element that a selector finds, once there is one to see.
func (b Tab) Click(selector string) {
	b.t.Helper()
	b.Expect(fmt.Sprintf("document.querySelector(%q)?.checkVisibility()", selector), "true")
	b.Do(chromedp.Click(chromedp.CSS(selector)))
}

// Eval returns the value of a JavaScript expression, as a string.
func (b Tab) Eval(expression string) string {
	b.t.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	assert.NoError(b.t, err, "%s", expression)
	return got
}

// Expect waits for an expression to have a value.
func (b Tab) Expect(expression, want string) {
	b.t.Helper()
	for deadline := time.Now().Add(time.Minute); b.Eval(expression) != want && time.Now().Before(deadline); {
		time.Sleep(20 * time.Millisecond)
	}
	assert.Equal(b.t, want, b.Eval(expression), "%s", expression)
}

// Shows waits for the elements that a selector finds to have some texts, given with "|" between them.
func (b Tab) Shows(selector, want string) {
	b.t.Helper()
	b.Expect(fmt.Sprintf("[...document.querySelectorAll(%q)].map(n => n.textContent).join('|')", selector), want)
}

// Audit expects axe-core, if npm has installed it in that folder, to find nothing in light or dark.
func (b Tab) Audit(folder string) {
	b.t.Helper()
	axe, err := os.ReadFile(filepath.Join(folder, "node_modules/axe-core/axe.min.js"))
	Need(b.t, "axe-core", err)
	b.Eval("(() => {" + string(axe) + "\n})()")
	for _, scheme := range []string{"light", "dark"} {
		b.Eval("(document.documentElement.style.colorScheme = '" + scheme + "', window.found = 'waiting', axe.run().then(r => window.found = r.violations.map(v => v.id + v.nodes[0].html)))")
		b.Expect("window.found", "")
	}
}
