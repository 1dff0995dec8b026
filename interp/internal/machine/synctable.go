package machine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

// A SyncKind is a kind of object that threads wait on.
type SyncKind string

// The kinds, as messages spell them.
const (
	Lock      SyncKind = "lock"
	Latch     SyncKind = "latch"
	Barrier   SyncKind = "barrier"
	Semaphore SyncKind = "semaphore"
)

// GoString is how dumps show k.
func (k SyncKind) GoString() string { return string(k) }

func (k SyncKind) title() string { return strings.ToUpper(string(k[:1])) + string(k[1:]) }
func (k SyncKind) maker() string { return "new" + k.title() }

// A Sync is a lock, latch, barrier or semaphore: a count and a list of thread
// ids. A lock's count is 1.
type Sync struct {
	Kind   SyncKind
	Count  value.Value
	listed []int        // the ids in the order in which they were listed
	index  map[int]bool // of listed, once that is long
}

// longList is the length from which a list of ids has an index.
const longList = 32

// Listed returns the ids in the order in which they were listed.
func (o *Sync) Listed() []int { return slices.Clone(o.listed) }

func (o *Sync) full() bool { return int64(len(o.listed)) >= o.Count.Clamp() }

func (o *Sync) lists(id int) bool {
	if o.index != nil {
		return o.index[id]
	}
	return slices.Contains(o.listed, id)
}

func (o *Sync) unlist(id int) {
	if o.lists(id) {
		i := slices.Index(o.listed, id)
		o.listed = slices.Delete(o.listed, i, i+1)
		delete(o.index, id)
	}
}

func (o *Sync) list(t *Thread) {
	if t.m.charge(listingSize); o.lists(t.ID) {
		return
	}
	if o.listed = append(o.listed, t.ID); o.index == nil && len(o.listed) > longList {
		o.index = map[int]bool{}
		for _, id := range o.listed {
			o.index[id] = true
		}
	} else if o.index != nil {
		o.index[t.ID] = true
	}
}

// object returns what has that handle, or nil.
func (t *Tables) object(handle value.Value) *Sync {
	if n := handle.Word(); handle.IsWord(value.Int) && n >= 1 && n <= int64(len(t.Syncs)) {
		return &t.Syncs[n-1]
	}
	return nil
}

// find returns the object that u uses, which must be of one of the kinds.
func (u *Use) find(t *Thread, kinds ...SyncKind) *Sync {
	handle := t.integer(u.Handle, u.Name)
	o := t.m.object(handle)
	if o != nil && slices.Contains(kinds, o.Kind) {
		return o
	}
	wanted, holds := string(kinds[0]), "which is no handle"
	if len(kinds) > 1 {
		wanted += " or a " + string(kinds[1])
	}
	if o != nil {
		holds = "the handle of a " + string(o.Kind)
	}
	panic(grammar.Errorf(grammar.BadHandle, u.Handle.at, "%s needs a %s, but %s is %s, %s", u.Name, wanted, u.Handle.label(), brief(handle), holds).
		Hintf("make one with %s, before any fork that is to share it", kinds[0].maker()))
}

// A waiter is a statement that may have to wait.
type waiter interface {
	HandleVar() *Var

	// mustWait reports whether the step of thread id would change nothing.
	mustWait(o *Sync, id int) bool
}

// awaited returns the handle of what t cannot get past now; 0 if it can go on.
func (t *Thread) awaited() int64 { return t.awaitedIn(&t.m.Tables) }

// CanGoOnIn reports whether t, which has a next step, would not have to wait if these were the tables.
func (t *Thread) CanGoOnIn(tables *Tables) bool { return t.awaitedIn(tables) == 0 }

func (t *Thread) awaitedIn(tables *Tables) int64 {
	if w, ok := t.Top().(waiter); ok {
		handle := t.vars[w.HandleVar().Slot]
		if o := tables.object(handle); o != nil && w.mustWait(o, t.ID) {
			return handle.Word()
		}
	}
	return 0
}

// WaitsFor says what t cannot get past now and who holds it; "" if it can go on.
func (t *Thread) WaitsFor() string {
	handle := t.awaited()
	if handle == 0 {
		return ""
	}
	o := &t.m.Syncs[handle-1]
	what := fmt.Sprintf("%s %d (%s)", o.Kind, handle, t.Top().(waiter).HandleVar().label())
	switch {
	case o.Kind == Latch:
		return fmt.Sprintf("%s, whose count is still %s", what, brief(o.Count))
	case o.Kind == Barrier:
		return fmt.Sprintf("%s, which has %d of its %s threads", what, len(o.listed), brief(o.Count))
	case len(o.listed) == 0:
		return what + ", which has no permits"
	}
	return what + ", held by " + t.holders(o)
}

func (t *Thread) holders(o *Sync) string {
	const shown = 4
	if len(o.listed) > shown {
		return Thousands(int64(len(o.listed))) + " threads"
	}
	var names []string
	for _, id := range o.Listed() {
		name := fmt.Sprintf("thread %d", id)
		if id == t.ID {
			name += " itself"
		} else if id <= len(t.m.threads) && !t.m.threads[id-1].busy() {
			name += " (which has finished)"
		}
		names = append(names, name)
	}
	return strings.Join(names, " and ")
}

// deadlock describes the threads of the round, which all wait.
func (m *Machine) deadlock() *grammar.Diagnostic {
	const shown = 8
	waiting := m.live
	d := grammar.Errorf(grammar.Deadlock, waiting[0].Top().Span(), "deadlock: every thread is waiting, so none can ever go on")
	for _, t := range waiting[:min(len(waiting), shown)] {
		d.Notes = append(d.Notes, fmt.Sprintf("thread %d, on line %d, waits for %s", t.ID, t.Top().Span().Line(), t.WaitsFor()))
	}
	if len(waiting) > shown {
		d.Notes = append(d.Notes, fmt.Sprintf("and %s more threads wait", Thousands(int64(len(waiting)-shown))))
	}
	return waiting[0].locate(d)
}
