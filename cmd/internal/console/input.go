package console

import (
	"bytes"
	"io"
	"time"

	"golang.org/x/text/transform"

	"github.com/toy/toy/grammar"
)

// An input is bytes as they arrive, so that what is pasted can be told from what is typed.
type input struct {
	bursts  chan []byte
	pending []byte
	afterCR bool
}

// listen reads r until it ends or done is closed. Unless r is a terminal it may be UTF-16.
func listen(r io.Reader, done <-chan struct{}) *input {
	in := &input{bursts: make(chan []byte)}
	go func() {
		defer close(in.bursts)
		for first := true; ; first = false {
			burst := make([]byte, 1<<16)
			n, err := r.Read(burst)
			if first && n > 1 && bytes.IndexByte(burst[:n], 0) >= 0 {
				r = transform.NewReader(io.MultiReader(bytes.NewReader(burst[:n]), r), grammar.DetectEncoding(burst[:n]).NewDecoder())
				continue
			}
			select {
			case in.bursts <- burst[:n]:
			case <-done:
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return in
}

// fill waits until a byte is there, the input ends or timeout, which may be nil,
// fires. It reports whether there is a byte. The LF of a CRLF is none.
func (in *input) fill(timeout <-chan time.Time) bool {
	for open := true; open; {
		if in.afterCR && len(in.pending) > 0 {
			in.pending, in.afterCR = bytes.TrimPrefix(in.pending, []byte("\n")), false
		}
		if len(in.pending) > 0 {
			return true
		}
		select {
		case in.pending, open = <-in.bursts:
		case <-timeout:
			return false
		}
	}
	return false
}

// next returns the next byte, with LF for every line end, or reports the end.
func (in *input) next() (byte, bool) {
	if !in.fill(nil) {
		return 0, false
	}
	b := in.pending[0]
	if in.pending, in.afterCR = in.pending[1:], b == '\r'; in.afterCR {
		return '\n', true
	}
	return b, true
}

// line gives up on a line that is far longer than any program.
func (in *input) line() (string, error) {
	var line []byte
	for len(line) < 4*grammar.MaxSize {
		b, ok := in.next()
		if !ok && line == nil {
			break
		}
		if !ok || b == '\n' {
			return grammar.Decode(line), nil
		}
		line = append(line, b)
	}
	return "", io.EOF
}
