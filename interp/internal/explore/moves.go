package explore

import (
	"errors"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
	"github.com/toy/toy/interp/internal/value"
)

// maxLocalSteps is how many local steps one move may have. The limit is higher for a large state,
// because the state is copied after each move.
const maxLocalSteps = 4096

// A move is what one thread does in one world: a step, and the steps after it that no other thread can notice.
// The machine computes each move once. After that, we look it up.
type move struct {
	blocked bool  // the thread must wait, so nothing changes
	failure int32 // if the step fails, the target of its edge; otherwise 0
	printed int32 // the number of the text that it prints, or 0
	steps   int64
	work    int64 // what it took to compute the move

	thread, world   uint32 // as they are after the move
	mayLeaveGarbage bool

	child      uint32 // the thread that it starts, or finished
	childID    int
	childSteps int64 // the local steps with which that thread begins
}

// otherThreads says what the other threads are doing. That decides which steps they can notice.
type otherThreads uint32

const (
	othersRun  otherThreads = iota
	othersWait              // all of them are blocked, so none can notice a change to the heap or the files
	noOthers
)

type moveKey struct {
	thread, world uint32
	others        otherThreads
}

// A mover computes moves, and remembers them.
type mover struct {
	moves    map[moveKey]*move
	failures []grammar.Code   // the errors with which runs have ended
	worker   *machine.Machine // takes the steps

	runAmongOthers machine.Runner // leaves all steps that are not local to the machine
	runAlone       machine.Runner // leaves printing to the machine
}

func (s *search) newMover() mover {
	return mover{
		moves:          map[moveKey]*move{},
		worker:         s.start.Clone(),
		runAmongOthers: s.NewRunner(func(stmt machine.Stmt) bool { return !s.isLocal(stmt) }),
		runAlone:       s.NewRunner(func(stmt machine.Stmt) bool { return uses(stmt, machine.Prints) }),
	}
}

// wakesOthers is the set of effects that can start a thread, or end or begin a wait.
const wakesOthers = machine.Forks | machine.UsesSync

func uses(stmt machine.Stmt, shared machine.Shared) bool {
	return machine.EffectsOf(stmt).Shared.Has(shared)
}

// nextMove returns the move of thread i.
func (s *search) nextMove(st *state, i int) *move {
	key := moveKey{st.thread(i), st.world(), s.othersThan(st, i)}
	m := s.moves[key]
	if m == nil {
		before := s.work
		m = s.computeMove(key)
		m.work = s.work - before
		s.moves[key] = m
		s.useMemory(120)
	}
	return m
}

func (s *search) othersThan(st *state, i int) otherThreads {
	if st.threadCount() == 1 {
		return noOthers
	}
	for j := range st.threadCount() {
		if j != i && !s.isBlocked(st, j) {
			return othersRun
		}
	}
	return othersWait
}

func (s *search) computeMove(key moveKey) *move {
	before := s.threads[key.thread]
	if before.IsBlockedIn(&s.worlds[key.world]) {
		return &move{blocked: true}
	}
	worker := s.worker
	others := key.others
	t := worker.Resume(s.worlds[key.world].Clone(), before.Thread, others != noOthers)
	if others == othersWait && uses(t.Top(), wakesOthers) {
		others = othersRun
	}
	if err := worker.Run(s.ctx, worker.Steps()+1, nil); err != nil {
		return &move{failure: s.failsWith(err)}
	}

	m := &move{}
	tables := worker.Tables
	if text, count := worker.Out(); count > 0 {
		m.printed = s.textNumber(string(text[:len(text)-1]))
	}
	if forked := worker.Threads()[1:]; len(forked) > 0 {
		others = othersRun
		m.childID = forked[0].ID
		m.child, m.childSteps = s.runLocalSteps(forked[0], &tables, others)
	}
	m.thread, m.steps = s.runLocalSteps(t, &tables, others)
	m.steps++
	if others == noOthers && worker.Dialect().Declared {
		tables.Heap.Sweep(s.markReachable(&tables.Heap, m.thread))
	}
	m.world = s.worldNumber(tables)
	m.mayLeaveGarbage = worker.Dialect().Declared && s.changesReferences(key, m)
	return m
}

// changesReferences reports whether a move may have changed which cells can be reached.
func (s *search) changesReferences(before moveKey, after *move) bool {
	heap := &s.worlds[after.world].Heap
	if len(heap.Values) == 0 {
		return false
	}
	isReference := func(v value.Value) bool { return v.Type().IsRef() }
	return !slices.Equal(s.threads[before.thread].roots, s.threads[after.thread].roots) ||
		heap.Next() != s.worlds[before.world].Heap.Next() ||
		after.world != before.world && slices.ContainsFunc(heap.Values, isReference)
}

// runLocalSteps lets a copy of t take the steps that the other threads cannot notice. It updates the tables.
// It returns the number of the thread that results, and how many steps it took.
func (s *search) runLocalSteps(t *machine.Thread, tables *world, others otherThreads) (uint32, int64) {
	t = s.worker.Resume(*tables, t, others != noOthers)
	run := s.runAlone
	if others == othersRun {
		run = s.runAmongOthers
	}
	slowSteps := int64(0) // The runner asks mustStop after each step that the fast path did not take.
	mustStop := func() bool {
		slowSteps++
		return t.Top() == nil || s.canNotice(others, t.Top())
	}
	start := s.worker.Steps()
	firstAddress := tables.Heap.Next()
	if !mustStop() {
		stateSize := len(tables.Heap.Values) + len(t.Stack()) + len(t.Frame(0))
		limit := min(s.Limits.Steps, maxLocalSteps+16*int64(stateSize))
		_ = run(s.ctx, s.worker, start+limit, mustStop) // If a step fails, the next move will find that again.
	}
	*tables = s.worker.Tables
	s.stopIfInterrupted()
	number := s.threadNumber(t)
	steps := s.worker.Steps() - start
	digits := largeBits(t.Frame(0)) + largeBits(tables.Heap.Values)
	s.work += workPerNewMove + steps/fastStepsPerWork + slowSteps*(workPerSlowStep+digits/bitsPerWork)
	s.work += workPerNewCell * (tables.Heap.Next() - firstAddress)
	return number, steps
}

// largeBits returns the total size of the integers that do not fit 64 bits.
func largeBits(values []value.Value) (bits int64) {
	for _, v := range values {
		if large := v.Large(); large != nil {
			bits += int64(large.BitLen())
		}
	}
	return bits
}

// canNotice reports whether the step of stmt can make a difference to the other threads or to Out.
func (s *search) canNotice(others otherThreads, stmt machine.Stmt) bool {
	if others == othersRun {
		return !s.isLocal(stmt)
	}
	return uses(stmt, machine.Prints|wakesOthers)
}

// failsWith returns the target of an edge that ends with err.
func (s *search) failsWith(err error) int32 {
	// The worker has no writer and no schedule, so it has no other errors.
	d, _ := errors.AsType[*grammar.Diagnostic](err)
	s.stopIfInterrupted()
	if isLimit(d) {
		s.markIncomplete(d)
	}
	return s.endsWith(d.Code)
}

// endsWith returns the target of an edge that ends with an error code.
func (m *mover) endsWith(code grammar.Code) int32 {
	if !slices.Contains(m.failures, code) {
		m.failures = append(m.failures, code)
	}
	return firstFailure - int32(slices.Index(m.failures, code))
}

// codeOf is the opposite of endsWith. It returns "" for any other target.
func (m *mover) codeOf(target int32) grammar.Code {
	if target > firstFailure {
		return ""
	}
	return m.failures[firstFailure-target]
}
