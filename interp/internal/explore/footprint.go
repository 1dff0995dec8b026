package explore

import (
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// A footprint says which cells and objects a thread accesses. It is a [summary] in which each variable is
// replaced by its current value. It leaves out what the thread will make later, because no step can access that now.
type footprint struct {
	targets  [accessKinds][]int64 // addresses and handles
	anywhere [accessKinds]bool
	globals  machine.Shared
	unknown  bool

	// onlyHelps marks a step such as unlock. It can never block another thread, and none can block it.
	onlyHelps bool
}

func (f *footprint) add(s *summary, vars []value.Value) {
	f.globals |= s.globals
	f.unknown = f.unknown || s.unknown
	for how := range accessKinds {
		f.anywhere[how] = f.anywhere[how] || s.anywhere[how]
		for slot := range s.through[how].all() {
			f.targets[how] = append(f.targets[how], vars[slot].Word())
		}
	}
}

// nextStep returns the footprint of the next step of t.
func (s *search) nextStep(t *thread) *footprint {
	if t.nextStep != nil {
		return t.nextStep
	}
	f := &footprint{}
	f.add(s.step(t.Top()), t.Frame(0))
	switch t.Top().(type) {
	case *machine.UnlockStmt, *machine.ReleaseStmt, *machine.AwaitStmt:
		f.onlyHelps = true
	}
	// A handle is an integer, so another thread may be about to use the new one. In untyped Toy an address is too.
	if f.globals.Has(machine.MakesSync) {
		f.anywhere[usesSync] = true
	}
	if f.globals.Has(machine.MakesCell) && !s.start.Dialect().Declared {
		f.anywhere[writesCell] = true
	}
	t.nextStep = f
	return f
}

// allSteps returns the footprint of all that t may still do, and of all that the threads which it starts may do.
func (s *search) allSteps(t *thread) *footprint {
	if t.allSteps != nil {
		return t.allSteps
	}
	f := &footprint{}
	for stmts, vars := range frames(t.Thread) {
		all := &summary{}
		for _, stmt := range stmts {
			all.then(s.whole(stmt))
		}
		f.add(all, vars)
		for how := range accessKinds {
			if all.through[how].overlaps(&all.copies) { // The variable may point somewhere else by then.
				f.anywhere[how] = true
			}
		}
	}
	// In untyped Toy, a new address may be used as a handle, or a new handle as an address.
	if f.globals.Has(machine.MakesCell|machine.MakesSync) && !s.start.Dialect().Declared {
		f.anywhere = [accessKinds]bool{true, true, true}
	}
	t.allSteps = f
	return f
}

// conflicts reports whether it can matter which of two footprints comes first.
func (f *footprint) conflicts(other *footprint) bool {
	return f.unknown || other.unknown || f.globals.Has(other.globals) ||
		f.overlaps(usesSync, other, usesSync) ||
		f.overlaps(writesCell, other, writesCell) ||
		f.overlaps(writesCell, other, readsCell) ||
		f.overlaps(readsCell, other, writesCell)
}

// overlaps reports whether one kind of access by f and one kind of access by other can have the same target.
func (f *footprint) overlaps(mine access, other *footprint, theirs access) bool {
	if f.anywhere[mine] || other.anywhere[theirs] {
		return f.makes(mine) && other.makes(theirs)
	}
	for _, target := range f.targets[mine] {
		if slices.Contains(other.targets[theirs], target) {
			return true
		}
	}
	return false
}

func (f *footprint) makes(how access) bool { return f.anywhere[how] || f.targets[how] != nil }
