package machine

import (
	"fmt"
	"iter"
	"slices"

	"github.com/toy/toy/interp/internal/value"
)

// A Thread has an ExeStack and a SymTable for each call in progress.
type Thread struct {
	ID    int
	stack []Stmt        // the ExeStack, bottom first
	vars  []value.Value // the current SymTable, which is the end of slots

	frames   []frame       // never empty
	slots    []value.Value // the SymTables, end to end
	order    []int32       // for each frame, its slots in order of first store; parameters are left out
	reserved int64         // bytes that it has been charged for

	truth value.Type // the type of conditions
	m     *Machine
}

// A frame is one SymTable.
type frame struct {
	scope     *Scope
	call      *CallStmt // nil for a thread's first
	slotBase  int
	orderBase int
}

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

func (t *Thread) busy() bool { return len(t.stack) > 0 }
func (t *Thread) able() bool { return t.busy() && t.awaited() == 0 }

// Pop takes the top statement off the stack, which must have one.
func (t *Thread) Pop() Stmt {
	s := t.stack[len(t.stack)-1]
	t.stack = t.stack[:len(t.stack)-1]
	return s
}

// Push puts s on the stack.
func (t *Thread) Push(s Stmt) { t.stack = append(t.stack, s) }

// pushTwo puts two statements on the stack, the second on top.
func (t *Thread) pushTwo(below, top Stmt) { t.stack = append(t.stack, below, top) }

// Store sets a slot of the current SymTable.
func (t *Thread) Store(slot int, v value.Value) {
	if !t.vars[slot].IsSet() {
		t.order = append(t.order, int32(slot))
	}
	t.vars[slot] = v
}

// checkStore fails unless v can take a value of type got, which comes from source.
func (t *Thread) checkStore(v *Var, got value.Type, source Node) {
	if t.m.program.Dialect.Declared && (!t.m.inferring || t.vars[v.Slot].IsSet()) {
		raise(storeTypes(v, v.eval(t).Type(), got, source))
	}
}

// Top returns the statement that t takes next, or nil if it has finished.
func (t *Thread) Top() Stmt {
	if !t.busy() {
		return nil
	}
	return t.stack[len(t.stack)-1]
}

// Stack returns the ExeStack, bottom first. It is valid until the next step.
func (t *Thread) Stack() []Stmt { return t.stack }

// Depth returns the number of calls in progress.
func (t *Thread) Depth() int { return len(t.frames) - 1 }

// Scope returns the scope of the current SymTable.
func (t *Thread) Scope() *Scope { return t.frames[t.Depth()].scope }

// Procedure returns the name of the procedure that is up calls above the
// current one; "" for the thread's first SymTable.
func (t *Thread) Procedure(up int) string {
	if call := t.frames[t.Depth()-up].call; call != nil {
		return call.Name
	}
	return ""
}

// Frame returns, by slot, the SymTable that is up calls above the current one.
// The caller must not change it.
func (t *Thread) Frame(up int) []value.Value {
	if up == 0 {
		return t.vars
	}
	return t.slots[t.frames[t.Depth()-up].slotBase:t.frames[t.Depth()-up+1].slotBase]
}

// stored returns the slots of frame i that are no parameters and have a value.
func (t *Thread) stored(i int) []int32 {
	if i < t.Depth() {
		return t.order[t.frames[i].orderBase:t.frames[i+1].orderBase]
	}
	return t.order[t.frames[i].orderBase:]
}

// VarCount returns how many variables [Thread.Vars] yields.
func (t *Thread) VarCount(up int) int {
	return t.frames[t.Depth()-up].scope.Params + len(t.stored(t.Depth()-up))
}

// Vars yields, in order of first store, the SymTable that is up calls above the current one.
func (t *Thread) Vars(up int) iter.Seq2[string, value.Value] {
	f, stored := t.frames[t.Depth()-up], t.stored(t.Depth()-up)
	return func(yield func(string, value.Value) bool) {
		for slot := range f.scope.Params + len(stored) {
			if slot >= f.scope.Params {
				slot = int(stored[slot-f.scope.Params])
			}
			if !yield(f.scope.Names[slot], t.slots[f.slotBase+slot]) {
				return
			}
		}
	}
}

func (t *Thread) clone(m *Machine) *Thread {
	c := *t
	c.m, c.stack, c.frames = m, slices.Clone(t.stack), slices.Clone(t.frames)
	c.order, c.slots = slices.Clone(t.order), slices.Clone(t.slots)
	c.vars = c.slots[len(c.slots)-len(t.vars):]
	return &c
}

// A ForkStmt is "fork(s)".
type ForkStmt struct {
	Place
	Body Stmt
}

// A new thread gets the stack {s} and a copy of the SymTable.
func (s *ForkStmt) step(t *Thread) {
	m := t.m
	if m.Started >= m.config.Limits.Threads {
		panic(LimitError("thread", Thousands(int64(m.config.Limits.Threads))+" threads started", "--max-threads"))
	}
	m.charge(threadSize + len(t.vars)*valueSize)
	child := m.newThread(t.Scope(), s.Body)
	copy(child.vars, t.vars)
	child.order = slices.Clone(t.stored(t.Depth()))
	m.forked, m.changed = append(m.forked, child), true
}

func (s *ForkStmt) explain(t *Thread) string {
	return fmt.Sprintf("Thread %d starts, with a copy of this SymTable and the stack {%s}.", t.m.Started+1, t.quote(s.Body))
}

func (s *ForkStmt) check(c *checker) { c.scoped(s.Body) }
func (s *ForkStmt) spell(p *printer) { p.body("fork {", s.Body, "}") }
