package prompt

import (
	"bytes"
	"io"
	"time"

	"golang.org/x/text/transform"

	"github.com/toy/toy/grammar"
)

// An input gets its bytes from a goroutine. So it can wait for the next byte with a time limit, which tells
// a paste from typing, and the Esc key from the start of an escape code.
type input struct {
	chunks  chan []byte
	pending []byte // received, but not used yet
	afterCR bool
}

// listen reads r until it ends or done is closed. If r starts like UTF-16, it is decoded.
func listen(r io.Reader, done <-chan struct{}) *input {
	in := &input{chunks: make(chan []byte)}
	go func() {
		defer close(in.chunks)
		for isFirst := true; ; isFirst = false {
			buffer := make([]byte, 1<<16)
			n, err := r.Read(buffer)
			chunk := buffer[:n]
			if isFirst && n > 1 && bytes.Contains(chunk, []byte{0}) {
				whole := io.MultiReader(bytes.NewReader(chunk), r)
				r = transform.NewReader(whole, grammar.DetectEncoding(chunk).NewDecoder())
				continue
			}
			select {
			case in.chunks <- chunk:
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

// wait waits for a byte, and reports whether one has come. It gives up at the end of the input, and when
// timeout fires. timeout may be nil. The LF of a CRLF is skipped.
func (in *input) wait(timeout <-chan time.Time) bool {
	for isOpen := true; isOpen; {
		if in.afterCR && len(in.pending) > 0 {
			in.pending = bytes.TrimPrefix(in.pending, []byte("\n"))
			in.afterCR = false
		}
		if len(in.pending) > 0 {
			return true
		}
		select {
		case in.pending, isOpen = <-in.chunks:
		case <-timeout:
			return false
		}
	}
	return false
}

// shortPause is the longest pause inside a paste or an escape code.
const shortPause = 40 * time.Millisecond

// hasMore reports whether a byte is there already, or comes after a short pause.
func (in *input) hasMore() bool { return len(in.pending) > 1 || in.wait(time.After(shortPause)) }

// next returns the next byte, and LF for every kind of line end. It reports false at the end of the input.
func (in *input) next() (byte, bool) {
	if !in.wait(nil) {
		return 0, false
	}
	b := in.pending[0]
	in.pending = in.pending[1:]
	in.afterCR = b == '\r'
	if in.afterCR {
		return '\n', true
	}
	return b, true
}

// line reads a line without editing. It returns [io.EOF] at the end of the input,
// and for a line that is far longer than any program.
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
