package console

import (
	"errors"
	"io"
	"os"
	"time"

	"golang.org/x/term"
)

// ErrAborted is the answer to a prompt at which the user pressed Ctrl-C.
var ErrAborted = errors.New("aborted")

const (
	// pasteGap is the longest pause inside a paste.
	pasteGap = 40 * time.Millisecond

	// editable is how much of a line the editor gets, which would drop what is past its own limit.
	editable = 4000

	ctrlC = 3
)

// A Prompter reads lines: with a prompt, editing and history on a terminal,
// and plainly from anything else.
type Prompter struct {
	console *Console
	in      *input
	closed  chan struct{}
	keys    *keys
	history *history
	editor  *term.Terminal // nil if lines cannot be edited
}

// Prompter starts reading lines. On a terminal it keeps their history between
// runs under a name, unless that is "". The caller must close it.
func (c *Console) Prompter(name string) *Prompter {
	p := &Prompter{console: c, closed: make(chan struct{})}
	if c.interactive && c.Out.escapes && c.makeRaw() { // before any byte is read, which the terminal would echo
		p.keys, p.history = &keys{Prompter: p}, loadHistory(name)
		p.newEditor()
	}
	p.in = listen(c.In, p.closed)
	c.cook()
	return p
}

func (p *Prompter) newEditor() {
	p.editor = term.NewTerminal(p.keys, "")
	p.editor.History = p.history
}

// Interactive reports whether a person is typing the lines.
func (p *Prompter) Interactive() bool { return p.console.interactive }

// More reports whether more input has come with the last line, as in a paste or a pipe.
func (p *Prompter) More() bool {
	more := len(p.in.pending) > 1 || p.in.fill(time.After(pasteGap))
	if !more {
		p.Pause()
	}
	return more
}

// Pause gives the terminal back in the middle of a paste, for work to be done.
func (p *Prompter) Pause() { p.console.cook() }

// Line returns the next line without its end. The error is [io.EOF] at the end
// of the input, and also once the output has failed; or it is [ErrAborted].
func (p *Prompter) Line(prompt string) (string, error) {
	defer p.console.cook()
	return p.Pasted(prompt)
}

// Pasted is Line for a caller that will ask [Prompter.More] next. Until that
// says no, the terminal stays as the editor needs it.
func (p *Prompter) Pasted(prompt string) (string, error) {
	c := p.console
	switch {
	case c.Out.Failure() != nil || c.Stopping():
		return "", io.EOF
	case p.editor != nil && c.makeRaw():
		return p.edit(prompt)
	case p.Interactive():
		c.Out.Printf("%s", prompt)
	}
	return p.in.line()
}

func (p *Prompter) edit(prompt string) (string, error) {
	if width, height, err := term.GetSize(int(p.console.In.(*os.File).Fd())); err == nil && width > 0 {
		_ = p.editor.SetSize(width, height) // a failure to write shows in the stream
	}
	*p.keys = keys{Prompter: p}
	p.editor.SetPrompt(prompt)
	line, err := p.editor.ReadLine()
	if err == nil || errors.Is(err, term.ErrPasteIndicator) {
		return line + p.keys.overflow, nil
	}
	p.console.cook()
	if p.console.Out.Printf("\n"); p.keys.aborted {
		p.newEditor() // the old one would keep the line
		return "", ErrAborted
	}
	return "", io.EOF
}

// Close gives the terminal back as it was.
func (p *Prompter) Close() {
	close(p.closed)
	p.console.cook()
	p.history.save()
}

// keys is the terminal as the editor sees it for one line. It hands over a byte
// at a time, so the editor never holds a part of the next line.
type keys struct {
	*Prompter
	count    int
	aborted  bool
	overflow string
}

func (k *keys) Write(p []byte) (int, error) { return k.console.Out.Write(p) }

func (k *keys) Read(p []byte) (int, error) {
	if k.count++; k.count > editable && len(k.in.pending) > 1 && k.in.pending[0] < 0x80 { // a long paste
		k.overflow, _ = k.in.line()
		k.console.Out.Printf("%s", Safe(k.overflow))
		return copy(p, "\r"), nil
	}
	b, ok := k.in.next()
	if k.aborted = b == ctrlC; !ok {
		return 0, io.EOF
	}
	switch b {
	case '\t':
		b = ' '
	case '\n':
		b = '\r'
	}
	return copy(p, []byte{b}), nil
}

// makeRaw makes the terminal pass on each key, Ctrl-C too, and reports whether it does.
func (c *Console) makeRaw() bool {
	if c.cooked.Load() != nil {
		return true
	}
	state, err := term.MakeRaw(int(c.In.(*os.File).Fd()))
	c.cooked.Store(state)
	return err == nil
}

// cook undoes makeRaw.
func (c *Console) cook() {
	if state := c.cooked.Swap(nil); state != nil {
		_ = term.Restore(int(c.In.(*os.File).Fd()), state) // it fails only if the terminal is gone
	}
}
