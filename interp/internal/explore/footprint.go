package explore

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A footprint is what a thread touches, by address and handle. What it has yet
// to make is left out, since no step that can be taken now touches that.
type footprint struct {
	places   [accesses][]int64
	anywhere [accesses]bool
	singles  int

	// yields marks a step that can only help others, and that none can hinder.
	yields bool
}

func (f *footprint) add(s *summary, vars []value.Value, copied bool) {
	f.singles |= s.singles
	for how := range accesses {
		f.anywhere[how] = f.anywhere[how] || s.anywhere[how]
		for slot := range s.through[how].BitLen() {
			if s.through[how].Bit(slot) == 1 {
				f.places[how] = append(f.places[how], vars[slot].Word())
				f.anywhere[how] = f.anywhere[how] || copied && s.copies.Bit(slot) == 1
			}
		}
	}
}

// now returns the footprint of the next step of t.
func (s *search) now(t *thread) *footprint {
	if t.now != nil {
		return t.now
	}
	t.now = &footprint{}
	t.now.add(s.head(t.Top()), t.Frame(0), false)
	switch t.Top().(type) {
	case *machine.UnlockStmt, *machine.ReleaseStmt, *machine.AwaitStmt:
		t.now.yields = true
	case *machine.NewSyncStmt: // another thread may be about to use that number
		t.now.anywhere[signalling] = true
	case *machine.NewStmt:
		t.now.anywhere[writing] = !s.worker.Dialect().Declared
	}
	return t.now
}

// future returns the footprint of all that t and the threads that it starts may yet do.
func (s *search) future(t *thread) *footprint {
	if t.future != nil {
		return t.future
	}
	t.future = &footprint{}
	for stmts, vars := range frames(t.Thread) {
		all := &summary{}
		for _, stmt := range stmts {
			all.then(s.whole(stmt))
		}
		t.future.add(all, vars, true)
	}
	// Where numbers are not typed, a new address may serve as a handle, or a new handle as an address.
	if made := t.future.singles; !s.worker.Dialect().Declared && made&(nextCell|nextHandle) != 0 {
		t.future.anywhere = [accesses]bool{true, true, true}
	}
	return t.future
}

func (f *footprint) meets(how access, other *footprint, theirs access) bool {
	mine, others := f.places[how], other.places[theirs]
	if f.anywhere[how] || other.anywhere[theirs] {
		return (f.anywhere[how] || mine != nil) && (other.anywhere[theirs] || others != nil)
	}
	for _, place := range mine {
		if slices.Contains(others, place) {
			return true
		}
	}
	return false
}

// conflicts reports whether the order of two footprints may matter.
func (f *footprint) conflicts(other *footprint) bool {
	return f.singles&other.singles != 0 || (f.singles|other.singles)&unknown != 0 || f.meets(signalling, other, signalling) ||
		f.meets(writing, other, writing) || f.meets(writing, other, reading) || f.meets(reading, other, writing)
}
