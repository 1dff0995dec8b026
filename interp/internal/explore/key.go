package explore

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
)

// A Keyer makes keys that are equal for two states of one program only if
// their futures are, Out aside. The zero Keyer is ready for use.
type Keyer struct {
	Free bool
	ids  map[machine.Stmt]int
	key  []byte
}

// Key returns the key of m. It is valid until the next call.
func (k *Keyer) Key(m *machine.Machine) []byte {
	k.key = k.key[:0]
	k.numbers(m.Started, int(m.Heap.Next()), int(m.Files.Descriptors), len(m.Files.Open), len(m.Syncs))
	for _, t := range m.Choices() {
		if !k.Free {
			k.numbers(t.ID)
		}
	}
	k.numbers(0)
	for _, t := range m.Threads() {
		if t.Top() != nil {
			k.thread(t)
		}
	}
	k.numbers(0)
	for _, f := range m.Files.Open {
		k.key = append(append(f.Key.AppendKey(k.key), f.Name...), 0)
		k.numbers(f.Reader.Line())
	}
	for _, o := range m.Syncs {
		k.key = o.Count.AppendKey(append(k.key, o.Kind...))
		k.numbers(append(slices.Sorted(slices.Values(o.Listed())), 0)...)
	}
	for _, v := range m.Heap.Values {
		k.key = v.AppendKey(k.key)
	}
	return k.key
}

func (k *Keyer) numbers(numbers ...int) {
	for _, n := range numbers {
		k.key = binary.AppendUvarint(k.key, uint64(n))
	}
}

func (k *Keyer) thread(t *machine.Thread) {
	k.numbers(t.ID, len(t.Stack()))
	for _, s := range t.Stack() {
		if counters := machine.Counters(s); counters != nil {
			k.numbers(0, s.Span().Start)
			k.key = counters[0].AppendKey(append(k.key, machine.Rule(s)...))
			continue
		}
		if k.ids[s] == 0 {
			if k.ids == nil {
				k.ids = map[machine.Stmt]int{}
			}
			k.ids[s] = len(k.ids) + 1
		}
		k.numbers(k.ids[s])
	}
	for up := range t.Depth() + 1 {
		for _, v := range t.Frame(up) {
			k.key = v.AppendKey(k.key)
		}
	}
}

func isLocal(_ context.Context, t *machine.Thread) bool {
	switch t.Top().(type) {
	case *machine.CompStmt, *machine.ReturnStmt, *machine.NopStmt, machine.Rewritten:
		return true
	}
	return false
}
