package machine

import (
	"fmt"

	"github.com/toy/toy/interp/internal/value"
)

// The statements of locks, latches, barriers and semaphores.

// A NewSyncStmt is newLock(v), newLatch(v, n), newBarrier(v, n), or
// newSemaphore(v, n) or (v, a, b).
type NewSyncStmt struct {
	Place
	Kind   SyncKind
	Var    *Var
	Counts []Expr
}

// A new object enters its table, and v takes its handle.
func (s *NewSyncStmt) step(t *Thread) {
	count := s.count(t)
	t.m.charge(syncSize)
	t.checkStore(s.Var, value.Int, s.Var)
	t.Store(s.Var.Slot, value.FromInt(int64(len(t.m.Syncs)+1)))
	t.m.Syncs = append(t.m.Syncs, Sync{Kind: s.Kind, Count: count})
}

func (s *NewSyncStmt) count(t *Thread) value.Value {
	count := value.FromInt(1)
	for i, e := range s.Counts {
		if n := t.integer(e, s.Kind.maker()); i == 0 {
			count = n
		} else {
			count = t.calculate(Subtract, count, n, s.at)
		}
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
		c.want(value.Int, e, s.Kind.maker())
	}
	c.assign(s.Var, value.Int, s.Var)
}

func (s *NewSyncStmt) targets() []*Var { return []*Var{s.Var} }

func (s *NewSyncStmt) spell(p *printer) {
	p.call(s.Kind.maker(), append([]Expr{s.Var}, s.Counts...)...)
}

// A Use is what the statements that use a handle have in common.
type Use struct {
	Place
	Name   string // of the built-in
	Handle *Var
}

func (u *Use) check(c *checker) { c.want(value.Int, u.Handle, u.Name) }
func (u *Use) spell(p *printer) { p.call(u.Name, u.Handle) }

// HandleVar returns the variable that holds the handle.
func (u *Use) HandleVar() *Var { return u.Handle }

func (u *Use) explainf(t *Thread, format string) string {
	handle := t.integer(u.Handle, u.Name).Word()
	return fmt.Sprintf(format, t.ID, fmt.Sprintf("%s %d", t.m.Syncs[handle-1].Kind, handle))
}

// A LockStmt is "lock(v)". A lock is not re-entrant.
type LockStmt struct{ Use }

func (*LockStmt) mustWait(lock *Sync, _ int) bool { return lock.Kind == Lock && lock.full() }

func (s *LockStmt) step(t *Thread) {
	if lock := s.find(t, Lock); lock.full() {
		t.wait(s)
	} else {
		lock.list(t)
	}
}

func (s *LockStmt) explain(t *Thread) string {
	if s.find(t, Lock).full() {
		return s.explainf(t, "Thread %d must wait, because %s is held; the statement is pushed back.")
	}
	return s.explainf(t, "Thread %d takes %s, which was free.")
}

// An UnlockStmt is "unlock(v)".
type UnlockStmt struct{ Use }

func (s *UnlockStmt) step(t *Thread) { s.find(t, Lock).unlist(t.ID) }

func (s *UnlockStmt) explain(t *Thread) string {
	if s.find(t, Lock).lists(t.ID) {
		return s.explainf(t, "Thread %d frees %s.")
	}
	return s.explainf(t, "Thread %d does not hold %s, so nothing is done.")
}

// An AcquireStmt is "acquire(v)".
type AcquireStmt struct{ Use }

func (*AcquireStmt) mustWait(sem *Sync, _ int) bool { return sem.Kind == Semaphore && sem.full() }

func (s *AcquireStmt) step(t *Thread) {
	if semaphore := s.find(t, Semaphore); semaphore.full() {
		t.wait(s)
	} else {
		semaphore.list(t)
	}
}

func (s *AcquireStmt) explain(t *Thread) string {
	if s.find(t, Semaphore).full() {
		return s.explainf(t, "Thread %d must wait, because %s is full; the statement is pushed back.")
	}
	return s.explainf(t, "Thread %d is listed in %s, which had room.")
}

// A ReleaseStmt is "release(v)".
type ReleaseStmt struct{ Use }

func (s *ReleaseStmt) step(t *Thread) { s.find(t, Semaphore).unlist(t.ID) }

func (s *ReleaseStmt) explain(t *Thread) string {
	if s.find(t, Semaphore).lists(t.ID) {
		return s.explainf(t, "Thread %d is taken off %s.")
	}
	return s.explainf(t, "Thread %d is not listed in %s, so nothing is done.")
}

// A CountDownStmt is "countDown(v)".
type CountDownStmt struct{ Use }

func (s *CountDownStmt) step(t *Thread) {
	if latch := s.find(t, Latch); latch.Count.Sign() > 0 {
		less := t.calculate(Subtract, latch.Count, value.FromInt(1), s.at)
		t.m.print(value.FromInt(int64(t.ID)))
		latch.Count = less
	}
}

func (s *CountDownStmt) explain(t *Thread) string {
	if s.find(t, Latch).Count.Sign() > 0 {
		return s.explainf(t, "Thread %d lowers the count of %s, and its id is added to Out.")
	}
	return s.explainf(t, "Thread %d finds the count of %s at 0, so nothing is done.")
}

// An AwaitStmt is "await(v)", on a latch or a barrier.
type AwaitStmt struct{ Use }

func (*AwaitStmt) mustWait(o *Sync, id int) bool {
	return o.Kind == Latch && o.Count.Sign() > 0 || o.Kind == Barrier && !o.full() && o.lists(id)
}

func (s *AwaitStmt) step(t *Thread) {
	switch o := s.find(t, Latch, Barrier); {
	case s.mustWait(o, t.ID):
		t.wait(s)
	case o.Kind == Barrier && !o.full():
		o.list(t)
		t.Push(s)
	}
}

func (s *AwaitStmt) explain(t *Thread) string {
	switch o := s.find(t, Latch, Barrier); {
	case s.mustWait(o, t.ID):
		return s.explainf(t, "Thread %d must wait, because %s is not open yet; the statement is pushed back.")
	case o.Kind == Barrier && !o.full():
		return s.explainf(t, "Thread %d is listed at %s; the statement is pushed back.")
	}
	return s.explainf(t, "Thread %d passes %s, which is open.")
}
