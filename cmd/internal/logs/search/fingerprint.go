package search

import (
	"hash/maphash"
	"slices"

	"github.com/toy/toy/interp"
)

// nodeFingerprint returns a hash that is the same for two nodes from which the search can do the same things.
func (s *search) nodeFingerprint(n *Node) uint64 {
	var h maphash.Hash
	h.SetSeed(s.seed)
	for i := range n.threads {
		if n.threads[i].fingerprint == 0 {
			n.threads[i].fingerprint = s.threadFingerprint(n, i+1)
		}
		t := n.threads[i] // a copy, without the fields that this mode ignores
		if s.Pace == Sparse {
			t.moves = 0
		}
		if s.Pace < Lockstep {
			t.steps = 0
		}
		if !s.ByID {
			t.logID = ""
		}
		maphash.WriteComparable(&h, t)
	}
	shared := n.shared()
	hashList(&h, shared.Heap.Items)
	hashList(&h, shared.Files.Items)
	for _, sync := range shared.Syncs.Items {
		hashList(&h, slices.Sorted(slices.Values(sync.Threads.Items)))
		maphash.WriteComparable(&h, sync.Count)
	}
	hashList(&h, []int{n.Entry, n.Printed})
	return h.Sum64()
}

// threadFingerprint returns a hash of a thread's stack and variables. It is never 0.
func (s *search) threadFingerprint(n *Node, id int) uint64 {
	t := n.Machine.State(interp.Detail{Thread: id, Width: 200}).Threads.Items[0]
	var h maphash.Hash
	h.SetSeed(s.seed)
	hashList(&h, t.Stack.Items)
	hashList(&h, t.Vars.Items)
	for _, caller := range t.Callers.Items {
		hashList(&h, caller.Vars.Items)
	}
	return h.Sum64() | 1
}

func hashList[T comparable](h *maphash.Hash, items []T) {
	for _, item := range items {
		maphash.WriteComparable(h, item)
	}
	maphash.WriteComparable(h, len(items))
}
