package machine

import (
	"bytes"
	"fmt"
	"io"
	"time"

	"github.com/toy/toy/interp/internal/value"
)

const (
	// Output is written when this much waits, or has waited this long.
	flushSize  = 1 << 15
	flushDelay = 20 * time.Millisecond

	// tailSize is how much of Out a machine remembers if it does not keep it all.
	tailSize = 1 << 11
)

// An output is Out as text, a value a line, and the buffer of its writer.
type output struct {
	w         io.Writer // may be nil
	keep      bool
	text      []byte
	written   int // how much of text w has had
	count     int64
	flushedAt time.Time
	err       error // of the write that failed
}

// An outputError is a failure to write the output.
type outputError struct{ error }

func (m *Machine) print(v value.Value) {
	if large := v.Large(); large != nil {
		m.spend(large.BitLen() / 8)
	}
	if m.out.isFull() {
		m.poll()
	}
	if !m.TryPrint(v) {
		panic(LimitError("output", ByteSize(m.config.Limits.Output), "--max-output"))
	}
}

// TryPrint adds v to Out, unless that passes its limit or must be written first.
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

// Flush writes what has been printed. A failure ends the run.
func (m *Machine) Flush() error {
	err := m.out.flush()
	if err != nil {
		m.err = err
	}
	return err
}

func (o *output) isFull() bool { return len(o.text)-o.written >= flushSize }

func (o *output) flushIfDue() error {
	if o.isFull() || o.w != nil && o.written < len(o.text) && time.Since(o.flushedAt) > flushDelay {
		return o.flush()
	}
	return o.err
}

func (o *output) flush() error {
	if o.written == len(o.text) || o.err != nil {
		return o.err
	}
	var err error
	if o.w != nil {
		_, err = o.w.Write(o.text[o.written:])
		o.flushedAt = time.Now()
	}
	if !o.keep && len(o.text) > 2*tailSize {
		cut := bytes.LastIndexByte(o.text[:len(o.text)-tailSize], '\n') + 1
		o.text = append(o.text[:0], o.text[cut:]...)
	}
	if o.written = len(o.text); err != nil {
		o.err = fmt.Errorf("cannot write the output: %w", err)
	}
	return o.err
}

// clone shares a kept text, which is only ever added to.
func (o output) clone() output {
	if o.text = o.text[:len(o.text):len(o.text)]; !o.keep {
		o.text = bytes.Clone(o.text)
	}
	return o
}

// Out returns the printed values, each followed by "\n", and how many there
// have been. Unless the machine keeps Out, the text has only the latest ones.
// It is valid until the next step.
func (m *Machine) Out() (text []byte, count int64) { return m.out.text, m.out.count }

// SetOutput sends what is printed from now on to w, or nowhere if w is nil.
func (m *Machine) SetOutput(w io.Writer) { m.out.w, m.out.err = w, nil }
