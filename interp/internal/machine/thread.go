package machine

import (
	"iter"
	"slices"

	"github.com/toy/toy/interp/internal/value"
)

// A Thread has an ExeStack, and one SymTable for each call in progress.
//
// All its SymTables lie one after the other in the slice slots. A call adds one at the end, and a return
// removes it. A frame says where each of them begins.
type Thread struct {
	ID    int
	stack []Stmt        // the ExeStack, bottom first
	vars  []value.Value // the current SymTable; it is the last part of slots

	frames []frame // never empty
	slots  []value.Value

	// order has the slots of each SymTable in the order in which they first got a value.
	// Traces show the variables in that order. Parameters are not in it, because they always come first.
	order []int32

	reserved int64      // the bytes that the memory counter has counted for this thread
	truth    value.Type // a copy of the Truth of the dialect, which every condition needs
	m        *Machine
}

// A frame describes one SymTable of a thread.
type frame struct {
	scope      *Scope
	call       *CallStmt // the call that made it; nil for the first frame
	slotStart  int       // where its part of slots begins
	orderStart int       // where its part of order begins
}

// newThread adds a thread with an empty SymTable. Its stack is {s}, or empty if s is nil.
func (m *Machine) newThread(scope *Scope, s Stmt) *Thread {
	m.Started++
	t := &Thread{ID: m.Started, m: m, truth: m.program.Dialect.Truth, frames: []frame{{scope: scope}}}
	t.slots = make([]value.Value, len(scope.Names))
	t.vars = t.slots
	if s != nil {
		t.Push(s)
	}
	m.threads = append(m.threads, t)
	return t
}

// hasWork reports whether the ExeStack is not empty.
func (t *Thread) hasWork() bool { return len(t.stack) > 0 }

// Pop takes the top statement off the stack. The stack must not be empty.
func (t *Thread) Pop() Stmt {
	s := t.stack[len(t.stack)-1]
	t.stack = t.stack[:len(t.stack)-1]
	return s
}

// Push puts s on top of the stack.
func (t *Thread) Push(s Stmt) { t.stack = append(t.stack, s) }

func (t *Thread) pushTwo(below, top Stmt) { t.stack = append(t.stack, below, top) }

// Top returns the statement that t runs next, or nil if t has finished.
func (t *Thread) Top() Stmt {
	if !t.hasWork() {
		return nil
	}
	return t.stack[len(t.stack)-1]
}

// Stack returns the ExeStack, bottom first. The result is valid until the next step.
func (t *Thread) Stack() []Stmt { return t.stack }

// Store sets a slot of the current SymTable.
func (t *Thread) Store(slot int, v value.Value) {
	if !t.vars[slot].IsSet() {
		t.order = append(t.order, int32(slot))
	}
	t.vars[slot] = v
}

// mustKeepType reports whether a store to v must have the type that v was declared with.
// In the REPL that does not apply to the first store, which declares v.
func (t *Thread) mustKeepType(v *Var) bool {
	return t.m.program.Dialect.Declared && (!t.m.inREPL || t.vars[v.Slot].IsSet())
}

// checkStore fails unless v may get a value of the type got. That value comes from the node source.
func (t *Thread) checkStore(v *Var, got value.Type, source Node) {
	if t.mustKeepType(v) {
		raise(checkAssignment(v, v.eval(t).Type(), got, source))
	}
}

// Enter adds the SymTable for a call, with the arguments in it. It also pushes the return of the call.
func (t *Thread) Enter(s *CallStmt, arguments []value.Value) {
	start := len(t.slots)
	end := start + len(s.callee.Scope.Names)
	t.frames = append(t.frames, frame{s.callee.Scope, s, start, len(t.order)})
	if end > cap(t.slots) {
		t.slots = slices.Grow(t.slots, end)
	}
	t.slots = t.slots[:end] // The new slots are empty, because leave clears what it removes.
	t.vars = t.slots[start:]
	copy(t.vars, arguments)
	t.Push(&s.back)
}

// leave removes the SymTable of the latest call.
func (t *Thread) leave() {
	depth := t.Depth()
	f := &t.frames[depth]
	clear(t.vars)
	t.slots = t.slots[:f.slotStart]
	t.order = t.order[:f.orderStart]
	t.frames = t.frames[:depth]
	t.vars = t.slots[t.frames[depth-1].slotStart:]
}

// Depth returns the number of calls in progress.
func (t *Thread) Depth() int { return len(t.frames) - 1 }

// Scope returns the scope of the current SymTable.
func (t *Thread) Scope() *Scope { return t.frames[t.Depth()].scope }

// The methods below take a number "up". It chooses a SymTable: 0 is the current one, 1 is that of the
// caller, and so on up to Depth.

// Procedure returns the name of the procedure that owns a SymTable. It returns "" for the thread's first one.
func (t *Thread) Procedure(up int) string {
	if call := t.frames[t.Depth()-up].call; call != nil {
		return call.Name
	}
	return ""
}

// Frame returns the values of a SymTable, by slot. The caller must not change them.
func (t *Thread) Frame(up int) []value.Value {
	if up == 0 {
		return t.vars
	}
	i := t.Depth() - up
	return t.slots[t.frames[i].slotStart:t.frames[i+1].slotStart]
}

// VarCount returns how many variables [Thread.Vars] yields.
func (t *Thread) VarCount(up int) int {
	i := t.Depth() - up
	return t.frames[i].scope.Params + len(t.storedSlots(i))
}

// Vars yields the names and values of a SymTable, in the order in which they first got a value.
func (t *Thread) Vars(up int) iter.Seq2[string, value.Value] {
	i := t.Depth() - up
	scope := t.frames[i].scope
	values := t.Frame(up)
	return func(yield func(string, value.Value) bool) {
		for slot := range scope.Params {
			if !yield(scope.Names[slot], values[slot]) {
				return
			}
		}
		for _, slot := range t.storedSlots(i) {
			if !yield(scope.Names[slot], values[slot]) {
				return
			}
		}
	}
}

// storedSlots returns the part of order that belongs to frame i.
func (t *Thread) storedSlots(i int) []int32 {
	if i < t.Depth() {
		return t.order[t.frames[i].orderStart:t.frames[i+1].orderStart]
	}
	return t.order[t.frames[i].orderStart:]
}

// clone returns a copy of t that belongs to the machine m.
func (t *Thread) clone(m *Machine) *Thread {
	c := *t
	c.m = m
	c.stack = slices.Clone(t.stack)
	c.frames = slices.Clone(t.frames)
	c.order = slices.Clone(t.order)
	c.slots = slices.Clone(t.slots)
	c.vars = c.slots[len(c.slots)-len(t.vars):]
	return &c
}
