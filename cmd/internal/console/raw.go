package console

import (
	"os"

	"golang.org/x/term"
)

// ScreenWidth returns the number of columns. It requires that [Console.EnterRawMode] has worked.
// It asks the output, because Windows gives no size for the input.
func (c *Console) ScreenWidth() int {
	width, _, err := term.GetSize(int(c.screen.Fd()))
	if err != nil || width < 2 {
		return 80
	}
	return width
}

// EnterRawMode makes the terminal send each key at once, even Ctrl-C. It reports whether that worked.
// It fails if the console is not interactive, or if the terminal does not understand escape codes.
func (c *Console) EnterRawMode() bool {
	if !c.Interactive || c.screen == nil {
		return false
	}
	if c.normalMode.Load() != nil {
		return true
	}
	state, err := term.MakeRaw(int(c.In.(*os.File).Fd()))
	c.normalMode.Store(state)
	return err == nil
}

// RestoreTerminal ends raw mode, if it is on.
func (c *Console) RestoreTerminal() {
	if state := c.normalMode.Swap(nil); state != nil {
		_ = term.Restore(int(c.In.(*os.File).Fd()), state) // This fails only if the terminal is gone.
	}
}
