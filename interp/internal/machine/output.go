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
}

// An outputError is a failure to write the output.
type outputError struct{ error }

func (m *Machine) print(v value.Value) {
	o := &m.out
	if large := v.Large(); large != nil {
		m.charge(large.BitLen() / 8)
	}
	if len(o.text)-o.written >= flushSize {
		m.poll()
		if err := o.flush(); err != nil {
			panic(outputError{err})
		}
	}
	text := append(v.Append(o.text), '\n')
	if o.keep && int64(len(text)) > m.limits.Output {
		panic(LimitError("output", ByteSize(m.limits.Output), "--max-output"))
	}
	o.text = text
	o.count++
}

func (o *output) flush() error {
	if o.written == len(o.text) {
		return nil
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
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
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
func (m *Machine) SetOutput(w io.Writer) { m.out.w = w }
