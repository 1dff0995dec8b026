// Package console is the user's side of a command: the three streams, whether
// they are terminals, prompts, progress and signals.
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

// A Console has the streams of a command.
type Console struct {
	In       io.Reader
	Out, Err *Stream

	interactive bool                               // both In and Out are terminals
	cancel      atomic.Pointer[context.CancelFunc] // of the work in progress
	signal      atomic.Pointer[os.Signal]          // the latest
	cooked      atomic.Pointer[term.State]         // while the terminal is raw, how it was
	progressAt  time.Time
}

// A Stream is an output that remembers its first failure, so that a command
// can print freely and be checked once.
type Stream struct {
	w                io.Writer
	err              error
	escapes          bool // it obeys escape codes
	Terminal, Colour bool
}

// New returns a console on the given streams.
func New(in io.Reader, out, err io.Writer) *Console {
	c := &Console{In: in, Out: NewStream(out), Err: NewStream(err), progressAt: time.Now()}
	file, isFile := in.(*os.File)
	c.interactive = c.Out.Terminal && isFile && term.IsTerminal(int(file.Fd()))
	return c
}

// NewStream returns a stream on w. It has colour if w is a terminal that wants it.
func NewStream(w io.Writer) *Stream {
	file, isFile := w.(*os.File)
	terminal := isFile && term.IsTerminal(int(file.Fd()))
	escapes := terminal && os.Getenv("TERM") != "dumb" && enableEscapes(file)
	return &Stream{w: w, escapes: escapes, Terminal: terminal, Colour: escapes && os.Getenv("NO_COLOR") == ""}
}

// Write writes p, unless an earlier write has failed.
func (s *Stream) Write(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.w.Write(p)
	}
	return n, s.err
}

// Printf writes formatted text. A failure shows in [Stream.Failure].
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

// Safe returns one line of users' text with U+FFFD for each character that a
// terminal would obey.
func Safe(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return utf8.RuneError
		}
		return r
	}, text)
}

// Progress shows a line that the next one replaces, at most ten times a second
// and only on a terminal.
func (c *Console) Progress(format string, args ...any) {
	if c.Err.escapes && time.Since(c.progressAt) > 100*time.Millisecond {
		c.progressAt = time.Now()
		c.Err.Printf("\r\x1b[K"+format, args...)
	}
}

// EndProgress removes the line of progress.
func (c *Console) EndProgress() {
	if c.Err.escapes {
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

// A SafeWriter passes whole characters on as [SafeLines] returns them.
type SafeWriter struct{ io.Writer }

func (w SafeWriter) Write(p []byte) (int, error) {
	_, err := io.WriteString(w.Writer, SafeLines(string(p)))
	return len(p), err
}
