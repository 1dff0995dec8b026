package explore

import (
	"errors"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// stretch is how many steps that nobody could notice are taken in one move. It
// grows with the state, which is copied after each move.
const stretch = 4096

// A move is what a thread does in a world: one step, and those after it that
// no other thread could notice. The machine works it out once.
type move struct {
	blocked bool
	fails   int32 // the target of its edge, if the step fails; else 0
	printed int32
	steps   int64

	thread, world uint32
	drops         bool // it may leave garbage

	child      uint32 // the thread that it starts, or 0
	childID    int
	childSteps int64 // that it takes before any that matters
}

type moveKey struct {
	thread, world uint32
	company       company
}

// company says what the other threads are doing.
type company uint32

const (
	running company = iota
	waiting         // all are blocked, so none notices the heap or the files
	none
)

func (s *search) move(thread, world uint32, others company) *move {
	key := moveKey{thread, world, others}
	m := s.moves[key]
	if m == nil {
		m = s.workOut(key)
		s.moves[key] = m
		s.hold(120)
	}
	return m
}

func (s *search) workOut(key moveKey) *move {
	from, w := s.threads[key.thread], s.worker
	if from.IsBlockedIn(&s.worlds[key.world]) {
		return &move{blocked: true}
	}
	t := w.Resume(s.worlds[key.world].Clone(), from.Thread, key.company != none)
	if key.company == waiting && signals(t.Top()) {
		key.company = running
	}
	if err := w.Run(s.ctx, w.Steps()+1, nil); err != nil {
		return &move{fails: s.failure(err)}
	}
	m, tables, born := &move{}, w.Tables, w.Threads()[1:]
	if text, count := w.Out(); count > 0 {
		m.printed = s.keepText(string(text[:len(text)-1]))
	}
	if len(born) > 0 {
		m.childID, key.company = born[0].ID, running
		m.child, m.childSteps = s.park(born[0], &tables, running)
	}
	m.thread, m.steps = s.park(t, &tables, key.company)
	if key.company == none && w.Dialect().Declared {
		tables.Heap.Sweep(s.reachable(&tables.Heap, m.thread))
	}
	m.steps, m.world = m.steps+1, s.keepWorld(tables)
	holdsRef := func(v value.Value) bool { return v.Type().IsRef() }
	m.drops = w.Dialect().Declared && len(tables.Heap.Values) > 0 && (!slices.Equal(from.roots, s.threads[m.thread].roots) ||
		tables.Heap.Next() != s.worlds[key.world].Heap.Next() || m.world != key.world && slices.ContainsFunc(tables.Heap.Values, holdsRef))
	return m
}

// park lets a copy of t take the steps that others cannot notice, up to one that
// they can or that fails. It returns the number of that thread, and the steps.
func (s *search) park(t *machine.Thread, tables *world, others company) (uint32, int64) {
	w := s.worker
	t = w.Resume(*tables, t, others != none)
	start := w.Steps()
	noticed := func() bool {
		top := t.Top()
		if others == running {
			return top == nil || !s.isLocal(top)
		}
		_, prints := top.(*machine.PrintStmt)
		return prints || signals(top)
	}
	limit := start + min(s.Limits.Steps, stretch+16*int64(len(tables.Heap.Values)+len(t.Stack())+len(t.Frame(0))))
	switch { // an error is met again by the next move
	case noticed():
	case others == running:
		_ = w.Run(s.ctx, limit, noticed)
	default:
		_ = s.run(s.ctx, w, limit, noticed)
	}
	if *tables = w.Tables; s.ctx.Err() != nil {
		s.interrupt()
	}
	return s.keepThread(t), w.Steps() - start
}

// failure returns the target of an edge that ends with err.
func (s *search) failure(err error) int32 {
	d, _ := errors.AsType[*grammar.Diagnostic](err) // the machine has no writer and no picks
	if s.ctx.Err() != nil {
		s.interrupt()
	} else if d.Code == grammar.Limit {
		s.note(d)
	}
	return s.ending(d.Code)
}

func (s *search) ending(code grammar.Code) int32 {
	if !slices.Contains(s.failures, code) {
		s.failures = append(s.failures, code)
	}
	return endsWell - 1 - int32(slices.Index(s.failures, code))
}
