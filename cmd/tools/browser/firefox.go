package browser

import (
	"encoding/base64"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
	"github.com/chromedp/chromedp/kb"
)

// firefoxSettings let Firefox choose a free port for the tests, keep it off the network, and save it some work.
const firefoxSettings = `
user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("browser.newtabpage.enabled", false);
user_pref("browser.startup.page", 0);
user_pref("javascript.options.wasm_optimizingjit", false);
user_pref("dom.ipc.processPrelaunch.enabled", false);
`

// Firefox starts that browser with empty storage and no background networking. It is closed when the test ends.
func Firefox(t *testing.T) Browser {
	path, profile := find(t, "firefox-esr", "firefox"), t.TempDir()
	assert.NoError(t, os.WriteFile(filepath.Join(profile, "user.js"), []byte(firefoxSettings), 0o600))
	process := exec.Command(path, "--headless", "--marionette", "--no-remote", "--profile", profile)
	assert.NoError(t, process.Start())
	t.Cleanup(func() {
		_ = process.Process.Kill() // It fails only if Firefox has ended already.
		_ = process.Wait()
	})
	conn, err := connect(profile)
	assert.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	m, err := newMarionette(conn)
	assert.NoError(t, err)
	_, err = m.call("NewSession", object{})
	assert.NoError(t, err)
	first, err := m.call("GetWindowHandle", object{})
	assert.NoError(t, err)
	session := &firefoxSession{m, first.Value}
	return Browser{func() (page, error) {
		opened, err := firefoxPage{session, first.Value}.call("NewWindow", object{"type": "tab"})
		return firefoxPage{session, opened.Handle}, err
	}}
}

// connect waits until Firefox has written its port into the profile, and connects to that port.
func connect(profile string) (net.Conn, error) {
	deadline := time.Now().Add(patience)
	for {
		port, err := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if len(port) > 0 {
			return net.Dial("tcp", "127.0.0.1:"+string(port))
		}
		if err != nil && time.Now().After(deadline) {
			return nil, err
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// A firefoxSession sends its commands to one tab at a time.
type firefoxSession struct {
	*marionette
	currentTab string
}

type firefoxPage struct {
	session *firefoxSession
	handle  string
}

func (p firefoxPage) call(command string, parameters object) (answer, error) {
	if p.session.currentTab != p.handle {
		p.session.currentTab = p.handle
		if _, err := p.session.call("SwitchToWindow", object{"handle": p.handle}); err != nil {
			return answer{}, err
		}
	}
	return p.session.call(command, parameters)
}

func (p firefoxPage) do(command string, parameters object) error {
	_, err := p.call(command, parameters)
	return err
}

func (p firefoxPage) navigate(address string) error { return p.do("Navigate", object{"url": address}) }
func (p firefoxPage) reload() error                 { return p.do("Refresh", object{}) }
func (p firefoxPage) close() error                  { return p.do("CloseWindow", object{}) }

func (p firefoxPage) evaluate(expression string) (string, error) {
	result, err := p.call("ExecuteScript", object{"script": "return String(" + expression + ")", "args": []string{}})
	return result.Value, err
}

func (p firefoxPage) click(x, y float64, isTouch bool) error {
	pointer := "mouse"
	if isTouch {
		pointer = "touch"
	}
	return p.perform(object{"type": "pointer", "id": pointer, "parameters": object{"pointerType": pointer}},
		object{"type": "pointerMove", "x": int(x), "y": int(y)},
		object{"type": "pointerDown", "button": 0},
		object{"type": "pointerUp", "button": 0})
}

func (p firefoxPage) press(keys string, withControl bool) error {
	const control = "\ue009"
	webDriverKeys := map[string]string{
		kb.Backspace: "\ue003", kb.Enter: "\ue006", kb.Escape: "\ue00c", kb.PageUp: "\ue00e", kb.PageDown: "\ue00f",
		kb.End: "\ue010", kb.ArrowLeft: "\ue012", kb.ArrowRight: "\ue014", kb.ArrowDown: "\ue015",
	}
	actions := []object{}
	for _, r := range keys {
		key, isSpecial := webDriverKeys[string(r)]
		if !isSpecial {
			key = string(r)
		}
		actions = append(actions, object{"type": "keyDown", "value": key}, object{"type": "keyUp", "value": key})
	}
	if withControl {
		actions = append([]object{{"type": "keyDown", "value": control}}, actions...)
		actions = append(actions, object{"type": "keyUp", "value": control})
	}
	return p.perform(object{"type": "key", "id": "keyboard"}, actions...)
}

func (p firefoxPage) perform(device object, actions ...object) error {
	device["actions"] = actions
	return p.do("PerformActions", object{"actions": []object{device}})
}

// resize sets the size of the whole window, so the page gets a little less height.
func (p firefoxPage) resize(width, height int64) error {
	return p.do("SetWindowRect", object{"width": width, "height": height})
}

func (p firefoxPage) print() ([]byte, error) {
	result, err := p.call("Print", object{})
	if err != nil {
		return nil, err
	}
	return base64.StdEncoding.DecodeString(result.Value)
}
