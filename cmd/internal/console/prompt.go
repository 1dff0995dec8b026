package console

import (
	"errors"
	"io"
	"os"

	"golang.org/x/term"
)

// ErrAborted means that the user pressed Ctrl-C at a prompt.
var ErrAborted = errors.New("aborted")

// A Prompter reads lines. On a terminal it shows a prompt, and lets the user edit the line and bring back
// earlier ones. From a pipe or a file it only reads.
type Prompter struct {
	console *Console
	in      *input
	closed  chan struct{}
	history *history // It is nil if lines cannot be edited.
}

// Prompter starts reading lines. The caller must close it.
// If historyName is not "", the lines that are typed are saved under that name for the next run.
func (c *Console) Prompter(historyName string) *Prompter {
	p := &Prompter{console: c, closed: make(chan struct{})}
	// Raw mode must begin before the first read, or Windows would wait for a whole line.
	if c.interactive && c.Out.hasEscapes && c.enterRawMode() {
		p.history = loadHistory(historyName)
	}
	p.in = listen(c.In, p.closed)
	c.restoreTerminal()
	return p
}

// Interactive reports whether a person is typing the lines.
func (p *Prompter) Interactive() bool { return p.console.interactive }

// Line returns the next line without its line end. The error is [ErrAborted] after Ctrl-C.
// It is [io.EOF] if the input has ended, the output has failed, or the process must stop.
func (p *Prompter) Line(prompt string) (string, error) {
	defer p.console.restoreTerminal()
	return p.LineOfPaste(prompt)
}

// LineOfPaste is like [Prompter.Line], but it leaves the terminal in raw mode, because more lines may be
// arriving. The caller must call [Prompter.More] or [Prompter.EndPaste] next.
func (p *Prompter) LineOfPaste(prompt string) (string, error) {
	c := p.console
	switch {
	case c.Out.Failure() != nil || c.isTerminating():
		return "", io.EOF
	case p.history != nil && c.enterRawMode():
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
func (p *Prompter) EndPaste() { p.console.restoreTerminal() }

func (p *Prompter) editLine(prompt string) (string, error) {
	e := editor{out: p.console.Out, width: p.console.screenWidth(), prompt: prompt}
	line, err := e.readLine(p.in, p.history.lines)
	if err != nil {
		p.console.restoreTerminal()
		return "", err
	}
	p.history.add(line)
	return line, nil
}

// Close stops reading, restores the terminal, and saves the history.
func (p *Prompter) Close() {
	close(p.closed)
	p.console.restoreTerminal()
	if p.history != nil {
		p.history.save()
	}
}

// screenWidth requires an interactive console. It asks the output, because Windows gives no size for the input.
func (c *Console) screenWidth() int {
	width, _, err := term.GetSize(int(c.Out.w.(*os.File).Fd()))
	if err != nil || width < 2 {
		return 80
	}
	return width
}

// enterRawMode makes the terminal send each key at once, even Ctrl-C. It reports whether that worked.
func (c *Console) enterRawMode() bool {
	if c.normalMode.Load() != nil {
		return true
	}
	state, err := term.MakeRaw(int(c.In.(*os.File).Fd()))
	c.normalMode.Store(state)
	return err == nil
}

// restoreTerminal ends raw mode, if it is on.
func (c *Console) restoreTerminal() {
	if state := c.normalMode.Swap(nil); state != nil {
		_ = term.Restore(int(c.In.(*os.File).Fd()), state) // This fails only if the terminal is gone.
	}
}
