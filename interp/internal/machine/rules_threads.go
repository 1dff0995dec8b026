package machine

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/toy/toy/interp/internal/value"
	"github.com/toy/toy/interp/rule"
)

// This file has fork, and the statements for locks, latches, barriers and semaphores.
// We call these four "sync objects". Their table is in synctable.go.

// A ForkStmt is "fork(s)".
type ForkStmt struct {
	Place
	Body Stmt
}

// A new thread gets the stack {s} and a copy of the SymTable. It takes its first step in the next round.
func (s *ForkStmt) step(t *Thread) {
	m := t.m
	if m.Started >= m.config.Limits.Threads {
		panic(LimitError("thread", humanize.Comma(int64(m.config.Limits.Threads))+" threads started", "--max-threads"))
	}
	m.allocate(threadSize + len(t.vars)*valueSize)
	child := m.newThread(t.Scope(), s.Body)
	copy(child.vars, t.vars)
	child.order = slices.Clone(t.storedSlots(t.Depth()))
	m.forked = append(m.forked, child)
	m.changed = true
}

func (s *ForkStmt) explain(t *Thread) string {
	return fmt.Sprintf("Thread %d starts, with a copy of this SymTable and the stack {%s}.",
		t.m.Started+1, t.quote(s.Body))
}

func (*ForkStmt) Rule() string        { return rule.Fork }
func (s *ForkStmt) check(c *checker)  { c.inOwnScope(s, s.Body) }
func (s *ForkStmt) effects() Effects  { return Effects{Shared: Forks} }
func (s *ForkStmt) format(p *printer) { p.body(delimiters{"fork {", "}"}, s.Body) }

// A NewSyncStmt is newLock(v), newLatch(v, n), newBarrier(v, n), newSemaphore(v, n) or newSemaphore(v, a, b).
type NewSyncStmt struct {
	Place
	Kind   SyncKind
	Var    *Var
	Counts []Expr
}

// A new sync object enters the table, and v gets its handle.
func (s *NewSyncStmt) step(t *Thread) {
	count := s.count(t)
	t.m.allocate(syncSize)
	t.checkStore(s.Var, value.Int, s.Var)
	t.m.Syncs = append(t.m.Syncs, Sync{Kind: s.Kind, Count: count})
	t.Store(s.Var.Slot, value.FromInt(int64(len(t.m.Syncs))))
}

// count returns the count of the new object: 1 for a lock, or else n or a - b.
func (s *NewSyncStmt) count(t *Thread) value.Value {
	if len(s.Counts) == 0 {
		return value.FromInt(1)
	}
	count := t.integer(s.Counts[0], s.Kind.constructor())
	if len(s.Counts) == 2 {
		count = t.calculate(Subtract, count, t.integer(s.Counts[1], s.Kind.constructor()), s.at)
	}
	return count
}

func (s *NewSyncStmt) explain(t *Thread) string {
	what := "A free lock"
	if s.Kind != Lock {
		what = fmt.Sprintf("A %s with the count %s", s.Kind, brief(s.count(t)))
	}
	return fmt.Sprintf("%s is made, and %s takes its handle, %d.", what, s.Var.Name, len(t.m.Syncs)+1)
}

func (s *NewSyncStmt) check(c *checker) {
	for _, e := range s.Counts {
		c.want(value.Int, e, s.Kind.constructor())
	}
	c.assign(s.Var, value.Int, s.Var)
}

func (s *NewSyncStmt) Rule() string {
	switch s.Kind {
	case Lock:
		return rule.NewLock
	case Latch:
		return rule.NewLatch
	case Barrier:
		return rule.NewBarrier
	}
	return rule.NewSemaphore
}

func (s *NewSyncStmt) effects() Effects { return Effects{Stores: []*Var{s.Var}, Shared: MakesSync} }

func (s *NewSyncStmt) format(p *printer) {
	p.call(s.Kind.constructor(), append([]Expr{s.Var}, s.Counts...)...)
}

// A Use is the common part of the six statements below, which all use a sync object.
type Use struct {
	Place
	Name   string // of the built-in, such as "lock"
	Handle *Var
}

func (u *Use) check(c *checker)  { c.want(value.Int, u.Handle, u.Name) }
func (u *Use) effects() Effects  { return Effects{Shared: UsesSync, Through: u.Handle} }
func (u *Use) format(p *printer) { p.call(u.Name, u.Handle) }
func (u *Use) handle() *Var      { return u.Handle }

// sentence fills in a format. It puts the thread's id for %d, and words such as "lock 1" for %s.
func (u *Use) sentence(t *Thread, format string) string {
	handle := t.integer(u.Handle, u.Name).Word()
	return fmt.Sprintf(format, t.ID, fmt.Sprintf("%s %d", t.m.Syncs[handle-1].Kind, handle))
}

// A LockStmt is "lock(v)". A thread that locks a lock twice waits for itself.
type LockStmt struct{ Use }

func (*LockStmt) Rule() string { return rule.Lock }

func (*LockStmt) mustWait(lock *Sync, _ int) bool { return lock.Kind == Lock && lock.isFull() }

// If the lock is free, the thread takes it. If not, the thread waits.
func (s *LockStmt) step(t *Thread) {
	if lock := s.find(t, Lock); lock.isFull() {
		t.wait(s)
	} else {
		lock.add(t)
	}
}

func (s *LockStmt) explain(t *Thread) string {
	if s.find(t, Lock).isFull() {
		return s.sentence(t, "Thread %d must wait, because %s is held; the statement is pushed back.")
	}
	return s.sentence(t, "Thread %d takes %s, which was free.")
}

// An UnlockStmt is "unlock(v)".
type UnlockStmt struct{ Use }

func (*UnlockStmt) Rule() string { return rule.Unlock }

// If this thread holds the lock, the lock becomes free.
func (s *UnlockStmt) step(t *Thread) { s.find(t, Lock).remove(t.ID) }

func (s *UnlockStmt) explain(t *Thread) string {
	if s.find(t, Lock).has(t.ID) {
		return s.sentence(t, "Thread %d frees %s.")
	}
	return s.sentence(t, "Thread %d does not hold %s, so nothing is done.")
}

// An AcquireStmt is "acquire(v)".
type AcquireStmt struct{ Use }

func (*AcquireStmt) Rule() string { return rule.Acquire }

func (*AcquireStmt) mustWait(sem *Sync, _ int) bool { return sem.Kind == Semaphore && sem.isFull() }

// If the semaphore has room, the thread is added to its list. If not, the thread waits.
func (s *AcquireStmt) step(t *Thread) {
	if semaphore := s.find(t, Semaphore); semaphore.isFull() {
		t.wait(s)
	} else {
		semaphore.add(t)
	}
}

func (s *AcquireStmt) explain(t *Thread) string {
	if s.find(t, Semaphore).isFull() {
		return s.sentence(t, "Thread %d must wait, because %s is full; the statement is pushed back.")
	}
	return s.sentence(t, "Thread %d is listed in %s, which had room.")
}

// A ReleaseStmt is "release(v)".
type ReleaseStmt struct{ Use }

func (*ReleaseStmt) Rule() string { return rule.Release }

// The thread is removed from the list of the semaphore, if it is there.
func (s *ReleaseStmt) step(t *Thread) { s.find(t, Semaphore).remove(t.ID) }

func (s *ReleaseStmt) explain(t *Thread) string {
	if s.find(t, Semaphore).has(t.ID) {
		return s.sentence(t, "Thread %d is taken off %s.")
	}
	return s.sentence(t, "Thread %d is not listed in %s, so nothing is done.")
}

// A CountDownStmt is "countDown(v)".
type CountDownStmt struct{ Use }

func (*CountDownStmt) Rule() string { return rule.CountDown }

// If the count of the latch is above 0, it goes down by 1, and the thread's id is printed.
// Typed Toy prints the id at the count 0 too.
func (s *CountDownStmt) step(t *Thread) {
	id := value.FromInt(int64(t.ID))
	switch latch := s.find(t, Latch); {
	case latch.Count.Sign() > 0:
		lower := t.calculate(Subtract, latch.Count, value.FromInt(1), s.at)
		t.m.print(id) // This can fail at a limit, so it comes before the change.
		latch.Count = lower
	case t.m.program.Dialect.Declared:
		t.m.print(id)
	}
}

func (s *CountDownStmt) explain(t *Thread) string {
	if s.find(t, Latch).Count.Sign() > 0 {
		return s.sentence(t, "Thread %d lowers the count of %s, and its id is added to Out.")
	}
	if t.m.program.Dialect.Declared {
		return s.sentence(t, "Thread %d finds the count of %s at 0; the count stays, and its id is added to Out.")
	}
	return s.sentence(t, "Thread %d finds the count of %s at 0, so nothing is done.")
}

func (s *CountDownStmt) effects() Effects {
	return Effects{Shared: UsesSync | Prints, Through: s.Handle}
}

// An AwaitStmt is "await(v)", on a latch or a barrier.
type AwaitStmt struct{ Use }

func (*AwaitStmt) Rule() string { return rule.Await }

func (*AwaitStmt) mustWait(o *Sync, id int) bool {
	return o.Kind == Latch && o.Count.Sign() > 0 || o.Kind == Barrier && !o.isFull() && o.has(id)
}

// At a latch, the thread waits until the count is 0. At a barrier, it first adds itself to the list,
// and then waits until the list is full.
func (s *AwaitStmt) step(t *Thread) {
	switch o := s.find(t, Latch, Barrier); {
	case s.mustWait(o, t.ID):
		t.wait(s)
	case o.Kind == Barrier && !o.isFull():
		o.add(t)
		t.Push(s)
	}
}

func (s *AwaitStmt) explain(t *Thread) string {
	switch o := s.find(t, Latch, Barrier); {
	case s.mustWait(o, t.ID):
		return s.sentence(t, "Thread %d must wait, because %s is not open yet; the statement is pushed back.")
	case o.Kind == Barrier && !o.isFull():
		return s.sentence(t, "Thread %d is listed at %s; the statement is pushed back.")
	}
	return s.sentence(t, "Thread %d passes %s, which is open.")
}
