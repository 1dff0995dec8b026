// Package styled writes text for people: in colour if that is wanted, and without the control characters that a
// user's text may hold. It does not know what a terminal is. The package console decides which stream gets colour.
package styled

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Stream is an output that remembers its first error. So a command need not check every write.
type Stream struct {
	Terminal, Colour bool

	w   io.Writer
	err error
}

// NewStream returns a stream on w that has no colour.
func NewStream(w io.Writer) *Stream { return &Stream{w: w} }

// Text returns what write writes to a stream without colour.
func Text(write func(*Stream)) string {
	var text strings.Builder
	write(NewStream(&text))
	return text.String()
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
