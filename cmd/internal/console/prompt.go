package console

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/peterh/liner"

	"github.com/toy/toy/grammar"
)

// ErrAborted is the answer to a prompt at which the user pressed Ctrl-C.
var ErrAborted = errors.New("aborted")

// A Prompter reads lines: with a prompt, editing and history on a terminal,
// and plainly from anything else.
type Prompter struct {
	console *Console
	plain   *bufio.Reader
	editor  *liner.State
	cooked  liner.ModeApplier // the terminal's mode between prompts, in which Ctrl-C is a signal
	raw     liner.ModeApplier
}

// Prompter starts reading lines. The caller must close it.
func (c *Console) Prompter() *Prompter {
	p := &Prompter{console: c, plain: bufio.NewReader(c.In)}
	if !c.interactive || !liner.TerminalSupported() {
		return p
	}
	cooked, err := liner.TerminalMode()
	if err != nil {
		return p
	}
	p.editor = liner.NewLiner()
	p.editor.SetCtrlCAborts(true)
	if p.raw, err = liner.TerminalMode(); err != nil {
		p.Close()
	}
	p.cooked = cooked
	_ = cooked.ApplyMode()
	return p
}

// Interactive reports whether a person is typing the lines.
func (p *Prompter) Interactive() bool { return p.console.interactive }

// Line returns the next line without its end. The error is [io.EOF] at the end
// of the input, and also once the output has failed; or it is [ErrAborted].
func (p *Prompter) Line(prompt string) (string, error) {
	if p.console.Out.Failure() != nil {
		return "", io.EOF
	}
	if p.editor != nil {
		_ = p.raw.ApplyMode()
		line, err := p.editor.Prompt(prompt)
		_ = p.cooked.ApplyMode()
		switch {
		case err == nil:
			if strings.TrimSpace(line) != "" {
				p.editor.AppendHistory(line)
			}
			return line, nil
		case errors.Is(err, liner.ErrPromptAborted):
			return "", ErrAborted
		case errors.Is(err, io.EOF):
			p.console.Out.Printf("\n")
			return "", io.EOF
		}
		p.Close() // the terminal cannot edit after all
	}
	if p.Interactive() {
		p.console.Out.Printf("%s", prompt)
	}
	return p.plainLine()
}

// plainLine gives up on a line that is far longer than any program.
func (p *Prompter) plainLine() (string, error) {
	var line []byte
	for len(line) < 4*grammar.MaxSize {
		part, more, err := p.plain.ReadLine()
		if err != nil && line == nil {
			break
		}
		if line = append(line, part...); !more {
			return grammar.Decode(line), nil
		}
	}
	return "", io.EOF
}

// Close gives the terminal back as it was.
func (p *Prompter) Close() {
	if p.editor != nil {
		_ = p.editor.Close()
		p.editor = nil
	}
}
