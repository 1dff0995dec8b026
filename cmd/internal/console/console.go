// Package console connects a command to the user: it reads lines, writes text, and handles Ctrl-C.
//
// A command works in the same way on a terminal and on a pipe. Only a terminal gets colour, prompts, a line
// that shows progress, and a line editor. Start reading in this file. Then prompt.go reads lines, with the
// help of input.go, keys.go and editor.go. signals.go stops a command.
package console

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// A Console has the input and the two outputs of a command.
type Console struct {
	In       io.Reader
	Out, Err *Stream

	interactive  bool                               // Both In and Out are terminals.
	cancelWork   atomic.Pointer[context.CancelFunc] // It is nil if no work is in progress.
	lastSignal   atomic.Pointer[os.Signal]
	normalMode   atomic.Pointer[term.State] // the settings to restore; nil unless the terminal is in raw mode
	lastProgress time.Time
}

// A Stream is an output that remembers its first error. So a command need not check every write.
type Stream struct {
	Terminal, Colour bool

	w          io.Writer
	err        error
	hasEscapes bool // It is a terminal that understands escape codes.
}

// New returns a console on the given streams.
func New(in io.Reader, out, err io.Writer) *Console {
	c := &Console{In: in, Out: NewStream(out), Err: NewStream(err), lastProgress: time.Now()}
	file, isFile := in.(*os.File)
	c.interactive = c.Out.Terminal && isFile && term.IsTerminal(int(file.Fd()))
	return c
}

// NewStream returns a stream on w. It has colour if w is a terminal that can show it, and NO_COLOR is not set.
func NewStream(w io.Writer) *Stream {
	file, isFile := w.(*os.File)
	s := &Stream{w: w, Terminal: isFile && term.IsTerminal(int(file.Fd()))}
	s.hasEscapes = s.Terminal && os.Getenv("TERM") != "dumb" && enableEscapes(file)
	s.Colour = s.hasEscapes && os.Getenv("NO_COLOR") == ""
	return s
}

// Write writes p, unless an earlier write has failed.
func (s *Stream) Write(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.w.Write(p)
	}
	return n, s.err
}

// Printf writes formatted text. If that fails, [Stream.Failure] returns the error.
func (s *Stream) Printf(format string, args ...any) { _, _ = fmt.Fprintf(s, format, args...) }

// Failure returns the error of the first write that failed, or nil.
func (s *Stream) Failure() error { return s.err }

// A Style is a way to make text stand out.
type Style string

// The styles, as ANSI parameters.
const (
	Bold   Style = "1"
	Dim    Style = "2"
	Red    Style = "1;31"
	Green  Style = "32"
	Yellow Style = "1;33"
	Cyan   Style = "36"
)

// Paint returns text in a style, if the stream has colour.
func (s *Stream) Paint(style Style, text string) string {
	if !s.Colour {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// Safe makes one line of a user's text safe to print. It replaces each control character by U+FFFD,
// so that the text cannot move the cursor or clear the screen.
func Safe(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return utf8.RuneError
		}
		return r
	}, text)
}

// Progress shows a line of text in place of the previous one. It does so only on a terminal,
// and at most ten times a second.
func (c *Console) Progress(format string, args ...any) {
	if c.Err.hasEscapes && time.Since(c.lastProgress) > 100*time.Millisecond {
		c.lastProgress = time.Now()
		c.Err.Printf("\r\x1b[K"+format, args...)
	}
}

// EndProgress removes the line of progress.
func (c *Console) EndProgress() {
	if c.Err.hasEscapes {
		c.Err.Printf("\r\x1b[K")
	}
}

// SafeLines is [Safe] for a text of several lines.
func SafeLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Safe(line)
	}
	return strings.Join(lines, "\n")
}

// A SafeWriter applies [SafeLines] to all that it writes. Each write must hold whole characters.
type SafeWriter struct{ io.Writer }

func (w SafeWriter) Write(p []byte) (int, error) {
	_, err := io.WriteString(w.Writer, SafeLines(string(p)))
	return len(p), err
}
