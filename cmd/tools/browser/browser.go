// Package browser drives Chromium and Firefox, for the tests of the playground and of the page of a trace.
package browser

import (
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
)

// patience is how long a test waits for the browser. It is long, because the computer may be busy.
const patience = time.Minute

// A Browser is a running browser. Starting one is slow, so the tests of a package should share it.
type Browser struct {
	newPage func() (page, error)
}

// A page is what each browser must be able to do with a tab.
type page interface {
	navigate(address string) error
	reload() error
	evaluate(expression string) (string, error)
	click(x, y float64, isTouch bool) error
	press(keys string, withControl bool) error
	resize(width, height int64) error
	print() (pdf []byte, err error)
	close() error
}

// Need skips the test if missing is not nil. If TOY_REQUIRE_BROWSER is set, it fails the test instead.
func Need(t *testing.T, what string, missing error) {
	t.Helper()
	if missing != nil && os.Getenv("TOY_REQUIRE_BROWSER") == "" {
		t.Skip("this test needs " + what)
	}
	assert.NoError(t, missing)
}

// find returns the path of the first command that is installed. The test needs one of them.
func find(t *testing.T, commands ...string) (path string) {
	var err error
	for _, command := range commands {
		path, err = exec.LookPath(command)
		if err == nil {
			break
		}
	}
	Need(t, commands[0], err)
	return path
}

// NewTab opens a tab with a window of 1280 by 720 pixels. When the test ends, the tab empties the storage and closes.
func (b Browser) NewTab(t *testing.T) Tab {
	page, err := b.newPage()
	assert.NoError(t, err)
	t.Cleanup(func() {
		_, _ = page.evaluate("localStorage.clear()") // A tab that shows no file has no storage.
		assert.NoError(t, page.close())
	})
	tab := Tab{t, page}
	tab.Resize(1280, 720)
	return tab
}
