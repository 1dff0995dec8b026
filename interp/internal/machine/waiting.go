package machine

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/toy/toy/grammar"
)

// This file finds out which threads must wait, and reports a deadlock when all of them must.

// A waiter is a statement that may have to wait: lock, acquire or await.
type waiter interface {
	handle() *Var

	// mustWait reports whether the thread with this id cannot get past the object now.
	mustWait(o *Sync, id int) bool
}

// wait pushes s back, so that the step changes nothing. If every thread of a round does that, it is a deadlock.
func (t *Thread) wait(s Stmt) {
	m := t.m
	t.Push(s)
	m.waited++
	if m.waited == len(m.round) {
		m.err = m.deadlock()
		m.changed = true
	}
}

// canMove reports whether t has a next step, and does not have to wait.
func (t *Thread) canMove() bool { return t.hasWork() && !t.IsBlockedIn(&t.m.Tables) }

// IsBlockedIn reports whether t would have to wait if these were the shared tables.
func (t *Thread) IsBlockedIn(tables *Tables) bool { return t.blockingHandle(tables) != 0 }

// blockingHandle returns the handle of the object that t must wait for, or 0 if t need not wait.
func (t *Thread) blockingHandle(tables *Tables) int64 {
	w, mayWait := t.Top().(waiter)
	if !mayWait {
		return 0
	}
	handle := t.vars[w.handle().Slot]
	if o := tables.sync(handle); o != nil && w.mustWait(o, t.ID) {
		return handle.Word()
	}
	return 0
}

// WaitsFor says what t must wait for, as in "lock 1 (m), held by thread 2". It returns "" if t need not wait.
func (t *Thread) WaitsFor() string {
	handle := t.blockingHandle(&t.m.Tables)
	if handle == 0 {
		return ""
	}
	o := &t.m.Syncs[handle-1]
	what := fmt.Sprintf("%s %d (%s)", o.Kind, handle, t.Top().(waiter).handle().label())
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

// holders names the threads that hold o, for a message about t.
func (t *Thread) holders(o *Sync) string {
	const mostShown = 4
	if len(o.listed) > mostShown {
		return humanize.Comma(int64(len(o.listed))) + " threads"
	}
	var names []string
	for _, id := range o.listed {
		name := fmt.Sprintf("thread %d", id)
		if id == t.ID {
			name += " itself"
		} else if id <= len(t.m.threads) && !t.m.threads[id-1].hasWork() {
			name += " (which has finished)"
		}
		names = append(names, name)
	}
	return strings.Join(names, " and ")
}

// deadlock returns the error for a state in which every live thread waits. Its place is that of the oldest thread.
func (m *Machine) deadlock() *grammar.Diagnostic {
	const mostShown = 8
	oldest := m.live[0]
	d := errorAt(oldest.Top(), grammar.Deadlock, "deadlock: every thread is waiting, so none can ever go on")
	for _, t := range m.live[:min(len(m.live), mostShown)] {
		note := fmt.Sprintf("thread %d, on line %d, waits for %s", t.ID, t.Top().Span().Line(), t.WaitsFor())
		d.Notes = append(d.Notes, note)
	}
	if more := len(m.live) - mostShown; more > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("and %s more threads wait", humanize.Comma(int64(more))))
	}
	return oldest.addContext(d)
}
