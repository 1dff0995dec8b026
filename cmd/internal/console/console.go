// Package console connects a command to the terminal: it has the input and the outputs, and handles Ctrl-C.
//
// A command works in the same way on a terminal and on a pipe. Only a terminal gets colour and a line
// that shows progress.
package console

import (
	"context"
	"io"
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/toy/toy/cmd/internal/view/styled"
)

// A Console has the input and the two outputs of a command.
type Console struct {
	In          io.Reader
	Out, Err    *styled.Stream
	Interactive bool // Both In and Out are terminals.

	screen        *os.File                           // Out, if it is a terminal that understands escape codes
	showsProgress bool                               // Err is such a terminal.
	cancelWork    atomic.Pointer[context.CancelFunc] // It is nil if no work is in progress.
	lastSignal    atomic.Pointer[os.Signal]
	normalMode    atomic.Pointer[term.State] // the settings to restore; nil unless the terminal is in raw mode
	lastProgress  time.Time
}

// New returns a console on the given streams. An output has colour if it is a terminal that can show it,
// and NO_COLOR is not set.
func New(in io.Reader, out, err io.Writer) *Console {
	c := &Console{In: in, Out: newStream(out), Err: newStream(err), lastProgress: time.Now()}
	file, isFile := in.(*os.File)
	c.Interactive = c.Out.Terminal && isFile && term.IsTerminal(int(file.Fd()))
	c.showsProgress = understandsEscapes(err)
	if understandsEscapes(out) {
		c.screen = out.(*os.File)
	}
	return c
}

func newStream(w io.Writer) *styled.Stream {
	s := styled.NewStream(w)
	s.Terminal = isTerminal(w)
	s.Colour = understandsEscapes(w) && os.Getenv("NO_COLOR") == ""
	return s
}

func isTerminal(w io.Writer) bool {
	file, isFile := w.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

func understandsEscapes(w io.Writer) bool {
	return isTerminal(w) && os.Getenv("TERM") != "dumb" && enableEscapes(w.(*os.File))
}

// Progress shows a line of text in place of the previous one. It does so only on a terminal,
// and at most ten times a second.
func (c *Console) Progress(format string, args ...any) {
	if c.showsProgress && time.Since(c.lastProgress) > 100*time.Millisecond {
		c.lastProgress = time.Now()
		c.Err.Printf("\r\x1b[K"+format, args...)
	}
}

// EndProgress removes the line of progress.
func (c *Console) EndProgress() {
	if c.showsProgress {
		c.Err.Printf("\r\x1b[K")
	}
}
