package machine

import (
	"fmt"
	"iter"
	"slices"

	"github.com/toy/toy/interp/internal/value"
)

// A Thread has an ExeStack and a SymTable for each call in progress.
type Thread struct {
	stack  []Stmt // stack[:height] is the ExeStack, bottom first
	height int
	vars   []value.Value // the current SymTable, a part of slots
	truth  value.Type
	m      *Machine

	ID     int
	frames []frame       // never empty
	slots  []value.Value // the SymTables, end to end
	order  []int32       // for each frame, its slots in order of first store; parameters are left out
}

// A frame is one SymTable.
type frame struct {
	scope     *Scope
	call      *CallStmt // nil for a thread's first
	slotBase  int
	orderBase int
}

func (m *Machine) newThread(scope *Scope, s Stmt) *Thread {
	t := &Thread{ID: len(m.threads) + 1, m: m, truth: m.program.Dialect.Truth, frames: []frame{{scope: scope}}}
	t.slots = make([]value.Value, len(scope.Names))
	t.vars = t.slots
	if s != nil {
		t.pushOne(s)
	}
	m.threads = append(m.threads, t)
	return t
}

// pop leaves the statement in the array, so that a failed step can be undone.
func (t *Thread) pop() Stmt {
	t.height--
	return t.stack[t.height]
}

// push puts two statements on the stack, the second on top.
func (t *Thread) push(below, top Stmt) {
	if h := t.height; h+2 <= len(t.stack) {
		t.stack[h+1], t.stack[h], t.height = top, below, h+2
	} else {
		t.growStack(below, top)
	}
}

func (t *Thread) pushOne(s Stmt) {
	if h := t.height; uint(h) < uint(len(t.stack)) {
		t.stack[h], t.height = s, h+1
	} else {
		t.growStack(s, nil)
	}
}

// growStack pushes below, and top unless it is nil, on a stack that may be full.
func (t *Thread) growStack(below, top Stmt) {
	t.m.debt += int64(t.height) * stmtSize
	t.stack = append(t.stack[:t.height], below, top)
	t.stack = t.stack[:cap(t.stack)]
	if t.height++; top != nil {
		t.height++
	}
}

// store sets a slot of the current SymTable.
func (t *Thread) store(slot int, v value.Value) {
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

func (t *Thread) assign(v *Var, x value.Value, source Node) {
	t.checkStore(v, x.Type(), source)
	t.store(v.Slot, x)
}

// Top returns the statement that t takes next, or nil if it has finished.
func (t *Thread) Top() Stmt {
	if t.height == 0 {
		return nil
	}
	return t.stack[t.height-1]
}

// Stack returns the ExeStack, bottom first. It is valid until the next step.
func (t *Thread) Stack() []Stmt { return t.stack[:t.height] }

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
	c.m, c.stack, c.frames = m, slices.Clone(t.stack[:min(len(t.stack), t.height+2)]), slices.Clone(t.frames)
	c.order = slices.Clone(t.order)
	c.slots = append(make([]value.Value, 0, cap(t.slots)), t.slots...) // a leap ends where this must grow, and ends there again if it is retaken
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
	if len(m.threads) >= m.limits.Threads {
		panic(LimitError("thread", Thousands(int64(m.limits.Threads))+" threads started", "--max-threads"))
	}
	m.charge(len(t.vars) * valueSize)
	child := m.newThread(t.Scope(), s.Body)
	copy(child.vars, t.vars)
	child.order = slices.Clone(t.stored(t.Depth()))
	m.forked = append(m.forked, child)
	m.stop = 0
}

func (s *ForkStmt) explain(t *Thread) string {
	return fmt.Sprintf("Thread %d starts, with a copy of this SymTable and the stack {%s}.", len(t.m.threads)+1, t.quote(s.Body))
}

func (s *ForkStmt) check(c *checker) { c.scoped(s.Body) }
func (s *ForkStmt) spell(p *printer) { p.body("fork {", s.Body, "}") }
