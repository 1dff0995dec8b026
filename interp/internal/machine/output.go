package machine

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/toy/toy/interp/internal/value"
)

const (
	// Output is written when this many bytes are waiting, or when they have waited this long.
	flushSize  = 1 << 15
	flushDelay = 20 * time.Millisecond

	// tailSize is how many bytes of Out a machine remembers, if it does not keep all of Out.
	tailSize = 1 << 11
)

// An output is Out as text, with one value on each line. The same text is the buffer for the writer.
type output struct {
	w         io.Writer // may be nil
	keep      bool      // keep all of the text, and not only its tail
	text      []byte
	written   int   // how many bytes of text the writer has got
	count     int64 // how many values were ever printed
	flushedAt time.Time
	err       error // from the write that failed
}

// An outputError is the value that a step panics with when the output cannot be written.
type outputError struct{ error }

func (m *Machine) print(v value.Value) {
	if large := v.Large(); large != nil {
		m.countWork(large.BitLen() / 8)
	}
	if m.out.isFull() {
		m.poll()
	}
	if !m.TryPrint(v) {
		panic(OutputLimitError(m.config.Limits.Output))
	}
}

// TryPrint adds v to Out. It does nothing and reports false if the buffer must be written first,
// or if Out would be over its limit.
func (m *Machine) TryPrint(v value.Value) bool {
	o := &m.out
	if o.isFull() {
		return false
	}
	text := append(v.Append(o.text), '\n')
	if o.keep && int64(len(text)) > m.config.Limits.Output {
		return false
	}
	o.text = text
	o.count++
	return true
}

// Flush writes all that has been printed. If that fails, the run ends.
func (m *Machine) Flush() error {
	err := m.out.flush()
	if err != nil {
		m.err = err
	}
	return err
}

// Out returns the printed values, each followed by "\n". It also returns how many values were ever printed.
// Without Config.KeepOut, the text has only the latest values. It is valid until the next step.
func (m *Machine) Out() (text []byte, count int64) { return m.out.text, m.out.count }

// SetOutput sends what is printed from now on to w. If w is nil, it goes nowhere.
func (m *Machine) SetOutput(w io.Writer) {
	m.out.w = w
	m.out.err = nil
}

func (o *output) isFull() bool { return len(o.text)-o.written >= flushSize }

func (o *output) flushIfDue() error {
	isWaiting := o.w != nil && o.written < len(o.text)
	if o.isFull() || isWaiting && time.Since(o.flushedAt) > flushDelay {
		return o.flush()
	}
	return o.err
}

func (o *output) flush() error {
	if o.written == len(o.text) || o.err != nil {
		return o.err
	}
	if o.w != nil {
		if _, err := o.w.Write(o.text[o.written:]); err != nil {
			o.err = fmt.Errorf("cannot write the output: %w", err)
		}
		o.flushedAt = time.Now()
	}
	if !o.keep && len(o.text) > 2*tailSize {
		tailStart := bytes.LastIndexByte(o.text[:len(o.text)-tailSize], '\n') + 1
		o.text = append(o.text[:0], o.text[tailStart:]...)
	}
	o.written = len(o.text)
	return o.err
}

// clone returns a copy of o. A text that is kept only grows, so the two can share its bytes.
func (o output) clone() output {
	o.text = slices.Clip(o.text)
	if !o.keep {
		o.text = bytes.Clone(o.text)
	}
	return o
}
