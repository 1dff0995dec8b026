// Package checkpoint keeps copies of a machine, so that the debugger and the playground can go back in a run.
//
// A run always takes the same steps. So to go back to step 1,200, it is enough
// to copy the checkpoint at step 1,000 and run the copy for 200 steps.
package checkpoint

import (
	"slices"
	"sort"

	"github.com/toy/toy/interp"
)

// The limits on a List.
const (
	maxCount = 1024
	maxBytes = 128 << 20
)

// A List holds the checkpoints of one run. Clone a machine from the list before you run it.
type List struct {
	saved []checkpoint // in order of step; the first is the initial state
}

type checkpoint struct {
	machine *interp.Machine
	size    int64
}

// NewList returns a list with a copy of the initial state.
func NewList(initial *interp.Machine) *List {
	return &List{[]checkpoint{{machine: initial.Clone(nil)}}}
}

// Before returns the latest checkpoint at or before a step. For a negative step it returns the initial state.
func (l *List) Before(step int64) *interp.Machine {
	after := sort.Search(len(l.saved), func(i int) bool { return l.saved[i].machine.Steps() > step })
	return l.saved[max(0, after-1)].machine
}

// LastStep returns the step of the latest checkpoint.
func (l *List) LastStep() int64 { return l.saved[len(l.saved)-1].machine.Steps() }

// Add keeps a copy of m, which must be past [List.LastStep]. If the list then takes too much memory, Add drops
// every second checkpoint and returns true. It never drops the first or the latest one.
func (l *List) Add(m *interp.Machine) (thinned bool) {
	l.saved = append(l.saved, checkpoint{m.Clone(nil), m.Size()})
	for l.isTooLarge() {
		for i := len(l.saved) - 2; i > 0; i -= 2 {
			l.saved = slices.Delete(l.saved, i, i+1)
		}
		thinned = true
	}
	return thinned
}

func (l *List) isTooLarge() bool {
	var size int64
	for _, c := range l.saved {
		size += c.size
	}
	return len(l.saved) > maxCount || len(l.saved) > 2 && size > maxBytes
}
