package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A browser is one tab of Chromium.
type browser struct {
	t   *testing.T
	ctx context.Context
}

func startBrowser(t *testing.T) browser {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" && os.Getenv("TOY_REQUIRE_BROWSER") == "" {
		t.Skip("Chromium is not installed")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(2*time.Minute))
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return browser{t, ctx}
}

func (b browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	assert.NoError(b.t, chromedp.Do(b.ctx, actions...))
}

// open traces a program, shows its page at a fragment, and returns the page's size.
func (b browser) open(program, fragment string) int64 {
	path := filepath.Join(b.t.TempDir(), "run.html")
	toy("", "trace", "--format", "html", "-o", path, "-e", program)
	info, err := os.Stat(path)
	assert.NoError(b.t, err)
	b.do(chromedp.Navigate("file://" + filepath.ToSlash(path) + fragment))
	return info.Size()
}

func (b browser) expect(expression, want string) {
	b.t.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	assert.NoError(b.t, err)
	assert.Equal(b.t, want, got, "%s", expression)
}

func (b browser) shows(selector, want string) {
	b.t.Helper()
	b.expect("[...document.querySelectorAll('"+selector+"')].map(n => n.textContent).join('|')", want)
}

func TestPage(t *testing.T) {
	b := startBrowser(t)

	b.open("v=2\nv=v+3\nPrint(v)", "")
	b.shows("#counter", "Step 0 of 5")
	b.do(chromedp.Click(chromedp.CSS("#next")), chromedp.KeyEvent(kb.ArrowRight+kb.ArrowRight))
	b.shows(".statement.changed", "v=v + 3|Print(v)")
	b.shows("#source .upcoming", "v=v+3")
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.shows("#sentence", "v + 3 is 5, so v becomes 5.")
	b.shows(".row.changed span", "v|5| (was 2)")
	b.expect("location.hash", "#step=4")
	b.do(chromedp.Click(chromedp.CSS("#last")))
	b.shows(".printed", "5")
	b.do(chromedp.Click(chromedp.CSS("#back")))
	b.shows(".printed", "")
	b.do(chromedp.Click(chromedp.CSS("#play")), chromedp.WaitVisible(chromedp.CSS("#ending")))
	b.shows("#ending", "The program ended after 5 steps.")

	b.open("Ref int p; Ref Ref int q; int m; new(p, 1); new(q, p); newLock(m); lock(m); fork(lock(m))", "#step=99")
	b.shows(".thread h2", "Thread 1finished|Thread 2")
	b.shows("#syncs .value", "thread 1")
	b.expect("document.querySelectorAll('#paths path').length", "5")
	b.expect("document.getElementById('error').innerText.includes('deadlock')", "true")
	b.do(chromedp.EmulateViewport(360, 700))
	b.expect("document.documentElement.scrollWidth <= 360", "true")
	b.expect("getComputedStyle(document.body).backgroundColor", "rgb(244, 245, 247)")
	b.do(chromedp.Click(chromedp.CSS("#theme")))
	b.expect("getComputedStyle(document.body).backgroundColor", "rgb(20, 23, 28)")

	const markup = "</script><img src=x onerror=alert(1)>{{data}}/*script*/<!--"
	b.open(`Print("`+markup+`")`, "#step=1")
	b.shows(".printed", markup)
	b.expect("document.images.length", "0")

	size := b.open("procedure f(n, p) {new(p, p); Print(n); call f(n + 1, p)}\nfork(call f(0, 0)); call f(5000, 0)", "#step=9999")
	assert.True(t, size < 5_000_000, "the page has %d bytes", size)
	b.shows("#counter", "Step 9999 of 10000")
	b.shows(".thread:first-child .row:nth-child(2) .value", "5999")
}
