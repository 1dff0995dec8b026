package compare

import (
	"hash/maphash"
	"slices"

	"github.com/toy/toy/interp"
)

// key is the same for two nodes with the same future.
func (s *search) key(n *node) uint64 {
	for i := range n.threads {
		if t := &n.threads[i]; t.print == 0 {
			t.print = 1 | s.fingerprint(n.m.State(interp.Detail{Thread: i + 1, Width: 200}).Threads.Items[0])
		}
	}
	var h maphash.Hash
	h.SetSeed(s.seed)
	for _, t := range n.threads {
		if !s.dense {
			t.moves = 0
		}
		if !s.paced {
			t.steps = 0
		}
		if !s.byID {
			t.id = ""
		}
		maphash.WriteComparable(&h, t)
	}
	shared := n.m.State(interp.Detail{Thread: -1, Width: 60, NoStacks: true})
	write(&h, shared.Heap.Items)
	write(&h, shared.Files.Items)
	for _, o := range shared.Syncs.Items {
		write(&h, append(slices.Sorted(slices.Values(o.Threads.Items)), 0))
		maphash.WriteComparable(&h, o.Count)
	}
	write(&h, []int{n.entry, n.printed})
	return h.Sum64()
}

func (s *search) fingerprint(t interp.Thread) uint64 {
	var h maphash.Hash
	h.SetSeed(s.seed)
	write(&h, t.Stack.Items)
	write(&h, t.Vars.Items)
	for _, caller := range t.Callers.Items {
		write(&h, caller.Vars.Items)
	}
	return h.Sum64()
}

func write[T comparable](h *maphash.Hash, items []T) {
	for _, item := range items {
		maphash.WriteComparable(h, item)
	}
	maphash.WriteComparable(h, len(items))
}
