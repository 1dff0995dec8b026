package console

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
)

func TestOnlyATerminalGetsColourAndProgress(t *testing.T) {
	for terminal, want := range map[bool]string{false: "", true: "\r\x1b[K\x1b[1mone\x1b[0m\r\x1b[K"} {
		var b strings.Builder
		c := New(nil, io.Discard, &b)
		c.Err.escapes, c.Err.Colour, c.progressAt = terminal, terminal, time.Time{}
		c.Progress("%s", c.Err.Paint(Bold, "one"))
		c.EndProgress()
		assert.Equal(t, want, b.String())
	}
}

func TestInterruptCancelsOnlyWorkInProgress(t *testing.T) {
	c := New(nil, io.Discard, io.Discard)
	assert.False(t, c.Interrupt())
	ctx, done := c.Busy()
	defer done()
	assert.True(t, c.Interrupt() && ctx.Err() != nil && !c.Interrupt())
}

func TestAPipeIsReadWithoutPrompts(t *testing.T) {
	var b strings.Builder
	p := New(strings.NewReader("\ufeffone\r\ntwo"), &b, &b).Prompter("")
	defer p.Close()
	for _, want := range []string{"one", "two"} {
		line, err := p.Line("> ")
		assert.NoError(t, err)
		assert.Equal(t, want, line)
	}
	_, err := p.Line("> ")
	assert.IsError(t, err, io.EOF)
	assert.True(t, b.Len() == 0 && !p.Interactive())
}

func TestSafe(t *testing.T) { assert.Equal(t, "a\t\ufffd[2J\ufffd", Safe("a\t\x1b[2J\u202e")) }
