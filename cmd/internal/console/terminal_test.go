//go:build unix

package console

import (
	"bufio"
	"io"
	"os"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
	"github.com/creack/pty"

	"github.com/toy/toy/cmd/internal/view/styled"
)

func TestOnlyATerminalGetsColourAndProgress(t *testing.T) {
	for name, c := range map[string]struct {
		open                   func() (reader, writer *os.File, err error)
		terminalType, noColour string
		want                   string
	}{
		"a terminal":      {pty.Open, "xterm", "", "\r\x1b[Khalf\r\x1b[K\x1b[1mdone\x1b[0m."},
		"NO_COLOR":        {pty.Open, "xterm", "1", "\r\x1b[Khalf\r\x1b[Kdone."},
		"a dumb terminal": {pty.Open, "dumb", "", "done."},
		"a pipe":          {os.Pipe, "xterm", "", "done."},
	} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("TERM", c.terminalType)
			t.Setenv("NO_COLOR", c.noColour)
			reader, writer, err := c.open()
			if err != nil {
				t.Skip("there is no pseudo-terminal:", err)
			}
			defer func() { _, _ = reader.Close(), writer.Close() }()
			console := New(nil, io.Discard, writer)
			console.lastProgress = time.Time{}
			console.Progress("half")
			console.EndProgress()
			console.Err.Printf("%s.", console.Err.Paint(styled.Bold, "done"))
			got, err := bufio.NewReader(reader).ReadString('.')
			assert.NoError(t, err)
			assert.Equal(t, c.want, got)
		})
	}
}
