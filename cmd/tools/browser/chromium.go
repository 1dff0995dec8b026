package browser

import (
	"context"
	"os"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp"
)

// Chromium starts that browser with empty storage and no background networking. It is closed when the test ends.
func Chromium(t *testing.T) Browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(find(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
		chromedp.Flag("js-flags", "--no-wasm-tier-up --no-wasm-dynamic-tiering"), // Tests are too short for that.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(patience))
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(cancel)
	first, cancel := chromedp.NewContext(allocator)
	t.Cleanup(cancel)
	assert.NoError(t, chromedp.Do(first))
	return Browser{func() (page, error) {
		ctx, cancel := chromedp.NewContext(first)
		return chromiumPage{ctx, cancel}, chromedp.Do(ctx)
	}}
}

type chromiumPage struct {
	ctx    context.Context
	cancel context.CancelFunc
}

func run[T any](p chromiumPage, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func (p chromiumPage) do(action chromedp.Action[chromedp.Void]) error {
	_, err := run(p, action)
	return err
}

func (p chromiumPage) navigate(address string) error { return p.do(chromedp.Navigate(address)) }
func (p chromiumPage) reload() error                 { return p.do(chromedp.Reload()) }
func (p chromiumPage) print() ([]byte, error)        { return run(p, chromedp.PrintToPDF()) }

func (p chromiumPage) evaluate(expression string) (string, error) {
	return run(p, chromedp.Evaluate[string]("String("+expression+")"))
}

func (p chromiumPage) click(x, y float64, isTouch bool) error {
	if isTouch {
		return p.do(chromedp.TapXY(x, y))
	}
	return p.do(chromedp.MouseClickXY(x, y))
}

func (p chromiumPage) press(keys string, withControl bool) error {
	if withControl {
		return p.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	}
	return p.do(chromedp.KeyEvent(keys))
}

func (p chromiumPage) resize(width, height int64) error {
	return p.do(chromedp.EmulateViewport(width, height))
}

func (p chromiumPage) close() error {
	p.cancel()
	return nil
}
