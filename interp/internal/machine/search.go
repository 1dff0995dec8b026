package machine

import (
	"context"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/toy/toy/grammar"
)

// What a search of a program's states needs to know of them.

// RunAlone is RunTo, but returns once a step has started a second live thread.
func (m *Machine) RunAlone(ctx context.Context, target int64) error {
	m.onlyAlone = true
	defer func() { m.onlyAlone = false }()
	return m.RunTo(ctx, target)
}

// IsAlone reports whether at most one thread is live.
func (m *Machine) IsAlone() bool { return m.turn == len(m.round) && len(m.upcoming()) <= 1 }

// IsLocal reports whether the next step of t will succeed and touch nothing
// that threads share. Then its order among other threads' steps cannot matter.
func (m *Machine) IsLocal(ctx context.Context, t *Thread) bool {
	switch s := t.Top(); s.(type) {
	case *CompStmt, *ReturnStmt:
		return true
	default:
		if !isPrivate(s) {
			return false
		}
		// Try the step on a copy, in a machine that has no heap to read.
		bare := &Machine{program: m.program, limits: m.limits, allowance: m.limits.Memory}
		trial := &Thread{m: bare, truth: t.truth, frames: slices.Clip(t.frames), slots: slices.Clone(t.vars)}
		trial.vars = trial.slots
		return bare.attempt(ctx, func() { s.step(trial) }) == nil
	}
}

// A Keyer makes keys that are equal for two states of one program only if
// their futures are, Out aside. The zero Keyer is ready for use.
type Keyer struct {
	ids map[Stmt]uint64
	key []byte
}

// Key returns the key of m. It is valid until the next call.
func (k *Keyer) Key(m *Machine) []byte {
	k.key = k.key[:0]
	k.numbers(len(m.threads), int(m.heap.next()), int(m.files.descriptors), len(m.files.open), len(m.syncs))
	if m.turn < len(m.round) && !m.schedule.Free {
		k.numbers(len(m.round)-m.turn, min(m.turn-m.idle, 1))
		for _, t := range m.round[m.turn:] {
			k.numbers(t.ID)
		}
	}
	k.numbers(0)
	for _, t := range slices.SortedFunc(slices.Values(slices.Concat(m.round, m.forked)), byID) {
		if t.height > 0 {
			k.thread(t)
		}
	}
	k.numbers(0)
	k.shared(m)
	return k.key
}

func (k *Keyer) numbers(numbers ...int) {
	for _, n := range numbers {
		k.key = binary.AppendUvarint(k.key, uint64(n))
	}
}

func (k *Keyer) thread(t *Thread) {
	k.numbers(t.ID, t.height, len(t.slots))
	for _, s := range t.Stack() {
		if s.place().made {
			k.numbers(0, s.Span().Start)
			k.key = append(append(k.key, Spell(s, grammar.Typed, 0)...), 0)
			continue
		}
		if k.ids[s] == 0 {
			if k.ids == nil {
				k.ids = map[Stmt]uint64{}
			}
			k.ids[s] = uint64(len(k.ids) + 1)
		}
		k.key = binary.AppendUvarint(k.key, k.ids[s])
	}
	for _, v := range t.slots {
		k.key = v.AppendKey(k.key)
	}
}

func (k *Keyer) shared(m *Machine) {
	for _, f := range m.files.open {
		k.key = append(append(f.Key.AppendKey(k.key), f.Name...), 0)
		k.numbers(f.Reader.Line())
	}
	for _, o := range m.syncs {
		k.key = o.Count.AppendKey(append(k.key, o.Kind...))
		k.numbers(append(slices.Sorted(maps.Keys(o.listed)), 0)...)
	}
	if m.program.Dialect.Declared {
		for _, cell := range m.Heap() {
			k.numbers(int(cell.Address))
			k.key = cell.Value.AppendKey(k.key)
		}
		return
	}
	for _, v := range m.heap.young { // nothing is collected, and every cell can be read
		k.key = v.AppendKey(k.key)
	}
}
