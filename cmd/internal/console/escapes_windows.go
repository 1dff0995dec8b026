package console

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableEscapes asks a terminal to obey escape codes, and reports whether it will.
func enableEscapes(terminal *os.File) bool {
	var mode uint32
	handle := windows.Handle(terminal.Fd())
	return windows.GetConsoleMode(handle, &mode) == nil && windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
