// Package prompt reads the lines that a user types. On a terminal it has a line editor with a history.
//
// Start reading in this file. input.go gets the bytes, keys.go turns them into keys, and editor.go obeys the keys.
package prompt

import (
	"errors"
	"io"

	"github.com/toy/toy/cmd/internal/console"
)

// ErrAborted means that the user pressed Ctrl-C at a prompt.
var ErrAborted = errors.New("aborted")

// A Prompter reads lines. On a terminal it shows a prompt, and lets the user edit the line and bring back
// earlier ones. From a pipe or a file it only reads.
type Prompter struct {
	console *console.Console
	in      *input
	closed  chan struct{}
	history *history // It is nil if lines cannot be edited.
}

// New starts reading lines. The caller must close it.
// If historyName is not "", the lines that are typed are saved under that name for the next run.
func New(c *console.Console, historyName string) *Prompter {
	p := &Prompter{console: c, closed: make(chan struct{})}
	// Raw mode must begin before the first read, or Windows would wait for a whole line.
	if c.EnterRawMode() {
		p.history = loadHistory(historyName)
	}
	p.in = listen(c.In, p.closed)
	c.RestoreTerminal()
	return p
}

// Interactive reports whether a person is typing the lines.
func (p *Prompter) Interactive() bool { return p.console.Interactive }

// Line returns the next line without its line end. The error is [ErrAborted] after Ctrl-C.
// It is [io.EOF] if the input has ended, the output has failed, or the process must stop.
func (p *Prompter) Line(prompt string) (string, error) {
	defer p.console.RestoreTerminal()
	return p.LineOfPaste(prompt)
}

// LineOfPaste is like [Prompter.Line], but it leaves the terminal in raw mode, because more lines may be
// arriving. The caller must call [Prompter.More] or [Prompter.EndPaste] next.
func (p *Prompter) LineOfPaste(prompt string) (string, error) {
	c := p.console
	switch {
	case c.Out.Failure() != nil || c.IsTerminating():
		return "", io.EOF
	case p.history != nil && c.EnterRawMode():
		return p.editLine(prompt)
	case p.Interactive():
		c.Out.Printf("%s", prompt)
	}
	return p.in.line()
}

// More reports whether more input has come with the last line, as in a paste or a pipe.
// If not, it calls [Prompter.EndPaste].
func (p *Prompter) More() bool {
	if p.in.hasMore() {
		return true
	}
	p.EndPaste()
	return false
}

// EndPaste says that the caller has read all the lines that it wants for now, typed or pasted.
// It puts the terminal back in its normal mode, so that a program can print and Ctrl-C can stop it.
func (p *Prompter) EndPaste() { p.console.RestoreTerminal() }

func (p *Prompter) editLine(prompt string) (string, error) {
	e := editor{out: p.console.Out, width: p.console.ScreenWidth(), prompt: prompt}
	line, err := e.readLine(p.in, p.history.lines)
	if err != nil {
		p.console.RestoreTerminal()
		return "", err
	}
	p.history.add(line)
	return line, nil
}

// Close stops reading, restores the terminal, and saves the history.
func (p *Prompter) Close() {
	close(p.closed)
	p.console.RestoreTerminal()
	if p.history != nil {
		p.history.save()
	}
}
