package explore

import (
	"iter"
	"slices"

	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// This file finds out what a statement may do, without running it. A summary may say too much, but never too little.
// It is built from [machine.EffectsOf], so a new kind of statement needs no code here.

// An access is a way to use a cell or an object such as a lock.
type access int

const (
	readsCell access = iota
	writesCell
	usesSync
	accessKinds
)

// globalEffects use something of which there is only one, such as the FileTable or the next free address.
const globalEffects = machine.MakesCell | machine.MakesSync | machine.Forks | machine.UsesFiles

// A summary says what a statement may do. It does not change once it is complete.
type summary struct {
	uses   slotSet // the variables that it may read before it writes them
	kills  slotSet // the variables that it is sure to write
	copies slotSet // the variables to which it may give an address or a handle that exists already

	through  [accessKinds]slotSet // it accesses what these variables point to
	anywhere [accessKinds]bool    // it makes an access, and we cannot tell where
	globals  machine.Shared       // which of the globalEffects it has
	unknown  bool                 // it may do anything

	changesState bool // it may write a variable, or do more with the shared state than print
	calls        bool // it may call a procedure
}

// An analysis makes summaries, and remembers them.
type analysis struct {
	ofStep     map[machine.Stmt]*summary
	ofWhole    map[machine.Stmt]*summary
	inProgress map[*machine.Procedure]bool
	nothing    summary
}

func newAnalysis() analysis {
	return analysis{
		ofStep:     map[machine.Stmt]*summary{},
		ofWhole:    map[machine.Stmt]*summary{},
		inProgress: map[*machine.Procedure]bool{},
	}
}

// then adds a statement that is sure to run after s.
func (s *summary) then(next *summary) {
	s.maybeThen(next)
	s.kills.addAll(&next.kills)
}

// maybeThen adds a statement that may run after s.
func (s *summary) maybeThen(next *summary) {
	uses := next.uses.clone()
	uses.removeAll(&s.kills)
	s.uses.addAll(uses)
	s.copies.addAll(&next.copies)
	for how := range accessKinds {
		s.through[how].addAll(&next.through[how])
		s.anywhere[how] = s.anywhere[how] || next.anywhere[how]
	}
	s.globals |= next.globals
	s.unknown = s.unknown || next.unknown
	s.changesState = s.changesState || next.changesState
	s.calls = s.calls || next.calls
}

// access adds an access to the address or handle that an expression gives.
func (s *summary) access(how access, target machine.Expr) {
	if v, ok := target.(*machine.Var); ok {
		s.through[how].add(v.Slot)
	} else {
		s.anywhere[how] = true
	}
}

// isLocal reports whether no other thread can notice the step of stmt, or change what it does.
func (a *analysis) isLocal(stmt machine.Stmt) bool {
	if uses(stmt, ^machine.Shared(0)) {
		return false
	}
	s := a.step(stmt)
	return s.through[readsCell].isEmpty() && !s.anywhere[readsCell]
}

// step returns the summary of the one step of stmt, without the statements that it pushes.
func (a *analysis) step(stmt machine.Stmt) *summary {
	if machine.IsGenerated(stmt) { // A run may make very many of these, so we do not keep them.
		return &a.nothing
	}
	if known := a.ofStep[stmt]; known != nil {
		return known
	}
	s := &summary{}
	effects := machine.EffectsOf(stmt)
	s.globals = effects.Shared & globalEffects
	s.changesState = len(effects.Stores) > 0 || effects.Shared.Has(^machine.Prints)
	if effects.Shared.Has(machine.WritesCell) {
		s.access(writesCell, effects.Through)
	}
	if effects.Shared.Has(machine.UsesSync) {
		s.access(usesSync, effects.Through)
	}
	s.addVariables(stmt, effects)
	a.ofStep[stmt] = s
	return s
}

// addVariables adds what the step of stmt does with variables, and the cells that its expressions read.
func (s *summary) addVariables(stmt machine.Stmt, effects machine.Effects) {
	overwritten := overwrittenBy(stmt)
	if overwritten != nil {
		s.kills.add(overwritten.Slot)
	}
	for e := range machine.Evaluated(stmt) {
		if v, ok := e.(*machine.Var); ok && v != overwritten {
			s.uses.add(v.Slot)
		}
		if read, ok := e.(*machine.ReadHeapExpr); ok {
			s.access(readsCell, read.Address)
		}
	}
	declaration, declares := stmt.(*machine.VarDeclStmt)
	storesZero := declares && declaration.Start.Word() == 0
	if storesZero || effects.Shared.Has(machine.MakesCell|machine.MakesSync) {
		return
	}
	for _, v := range effects.Stores {
		s.copies.add(v.Slot)
	}
}

// overwrittenBy returns a variable whose old value the step of stmt replaces and does not need, or nil.
func overwrittenBy(stmt machine.Stmt) *machine.Var {
	switch stmt.(type) {
	case *machine.AssignStmt, *machine.VarDeclStmt, *machine.NewStmt, *machine.NewSyncStmt:
		return machine.EffectsOf(stmt).Stores[0]
	}
	return nil
}

// whole returns the summary of stmt together with all that it pushes.
func (a *analysis) whole(stmt machine.Stmt) *summary {
	if machine.IsGenerated(stmt) {
		return &a.nothing
	}
	if known := a.ofWhole[stmt]; known != nil {
		return known
	}
	s := &summary{}
	s.then(a.step(stmt))
	for _, inner := range machine.Inner(stmt) {
		if alwaysRunsInner(stmt) {
			s.then(a.whole(inner))
		} else {
			s.maybeThen(a.whole(inner))
		}
	}
	switch stmt := stmt.(type) {
	case *machine.IfStmt: // It is sure to write what both branches write.
		s.kills.addAll(&a.whole(stmt.Then).kills)
		s.kills.keepOnly(&a.whole(stmt.Else).kills)
	case *machine.CallStmt:
		a.addCall(s, stmt)
	}
	a.ofWhole[stmt] = s
	return s
}

func alwaysRunsInner(stmt machine.Stmt) bool {
	switch stmt.(type) {
	case *machine.CompStmt, machine.Rewritten:
		return true
	}
	return false
}

// addCall adds the accesses of a procedure. An access through a parameter becomes one through the argument.
func (a *analysis) addCall(s *summary, call *machine.CallStmt) {
	s.calls = true
	s.changesState = true
	callee := call.Callee()
	if a.inProgress[callee] { // The procedure is recursive.
		s.unknown = true
		return
	}
	a.inProgress[callee] = true
	body := a.whole(callee.Body)
	a.inProgress[callee] = false
	s.globals |= body.globals
	s.unknown = s.unknown || body.unknown
	for how := range accessKinds {
		if body.anywhere[how] || body.through[how].overlaps(&body.copies) {
			s.anywhere[how] = true
		}
		for slot, argument := range call.Args {
			if body.through[how].has(slot) {
				s.access(how, argument)
			}
		}
	}
}

// frames yields each SymTable of t, oldest first, together with the part of the stack that will use it.
func frames(t *machine.Thread) iter.Seq2[[]machine.Stmt, []value.Value] {
	return func(yield func([]machine.Stmt, []value.Value) bool) {
		stack := t.Stack()
		for up := t.Depth(); up > 0; up-- {
			end := slices.IndexFunc(stack, isReturn)
			if !yield(stack[:end], t.Frame(up)) {
				return
			}
			stack = stack[end+1:]
		}
		yield(stack, t.Frame(0))
	}
}

func isReturn(stmt machine.Stmt) bool {
	_, ok := stmt.(*machine.ReturnStmt)
	return ok
}

// liveVars returns the variables that a stack may read before it writes them. The stack is given bottom first.
func (a *analysis) liveVars(stack []machine.Stmt) *slotSet {
	live := &slotSet{}
	for _, stmt := range stack {
		s := a.whole(stmt)
		live.removeAll(&s.kills)
		live.addAll(&s.uses)
	}
	return live
}
