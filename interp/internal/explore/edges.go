package explore

import (
	"math"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// This file finds out where an edge leads.
//
// A state in the graph has an edge for each thread that can move. The edge begins with the move of that thread.
// Then it goes on with independent moves, for as long as there is one. A move is independent if its order with
// all that the other threads can do first makes no difference. So we lose no outcome by taking it at once.

// These limit the length of an edge. Without them, a loop of independent moves would hide the other threads.
const (
	maxMovesPerEdge = 65
	maxWorkPerEdge  = 1 << 22
)

// An action is a move, with what we need to know to put it in a schedule.
type action struct {
	*move
	thread *machine.Thread // as it was before the move
	round  int64
	oldest int // the id of the oldest thread that had not yet moved in that round
}

func (s *search) threadAt(st *state, i int) *thread { return &s.threads[st.thread(i)] }

func (s *search) isBlocked(st *state, i int) bool {
	return s.threadAt(st, i).IsBlockedIn(&s.worlds[st.world()])
}

// mayMove reports whether thread i can move now. In rounds, waiting counts as a move.
func (s *search) mayMove(st *state, i int) bool {
	if s.Free {
		return !s.isBlocked(st, i)
	}
	return st.hasTurn(i)
}

// root returns the first state, which is at the start of a round.
// A thread that has just been forked has already taken its local steps, as after any other move.
func (s *search) root() *state {
	tables := s.start.Tables.Clone()
	threads := s.start.Threads()
	root := s.newState([]uint32{0})
	for _, t := range threads {
		if t.ID > 1 && threads[0].Top() != nil {
			child, steps := s.runLocalSteps(t, &tables, othersRun)
			s.rootChildSteps = steps
			root.addThread(child, steps)
		} else {
			root.addThread(s.threadNumber(t), 0)
		}
	}
	root.setWorld(s.worldNumber(tables))
	return root
}

// followEdge takes the edge that begins with a move of thread i, and changes st to the state at its end.
// The field "to" of the result is goesOn, unless the run has ended.
func (s *search) followEdge(st *state, i int) (e edge, steps int64) {
	e.to = goesOn
	work := int64(0)
	for moves := 0; i >= 0 && moves < maxMovesPerEdge && work < maxWorkPerEdge; moves++ {
		m := s.nextMove(st, i)
		e.to = s.apply(st, i, m)
		e.printed = max(e.printed, m.printed) // Only the first move can print.
		steps += m.steps + m.childSteps
		work += m.work
		if e.to != goesOn {
			break
		}
		i = s.independentThread(st, i)
	}
	return e, steps
}

// apply changes st by a move of thread i. It returns goesOn, or the way in which the run has ended.
func (s *search) apply(st *state, i int, m *move) int32 {
	s.work += workPerMove
	if st.log != nil {
		s.record(st, i, m)
	}
	switch {
	case m.failure != 0:
		return m.failure
	case m.blocked:
		st.setThread(i, st.thread(i), 1)
		return s.advance(st)
	case m.thread == finished:
		st.removeThread(i)
	default:
		st.setThread(i, m.thread, uint32(m.steps))
	}
	st.setWorld(m.world)
	st.addThread(m.child, m.childSteps+1)
	if m.mayLeaveGarbage {
		s.collectGarbage(st)
	}
	return s.advance(st)
}

func (s *search) record(st *state, i int, m *move) {
	oldest := 0
	for !st.hasTurn(oldest) {
		oldest++
	}
	*st.log = append(*st.log, action{m, s.threadAt(st, i).Thread, st.round, s.threadAt(st, oldest).ID})
}

// advance returns the way in which the run has ended, or goesOn. It skips the rounds in which nothing can happen.
func (s *search) advance(st *state) int32 {
	if st.threadCount() == 0 {
		return endsWell
	}
	const never = math.MaxUint32
	soonest := uint32(never)
	for i := range st.threadCount() {
		if s.isBlocked(st, i) {
			continue
		}
		if st.hasTurn(i) {
			return goesOn
		}
		soonest = min(soonest, st.delay(i))
	}
	if soonest == never {
		return s.endsWith(grammar.Deadlock)
	}
	st.skipRounds(soonest)
	return goesOn
}

// independentThread returns a thread whose move we can add to the current edge, or -1.
// It prefers the thread that moved last, because that makes schedules shorter.
func (s *search) independentThread(st *state, last int) int {
	count := st.threadCount()
	for k := range count {
		i := (last + k) % count
		if !s.mayMove(st, i) || !s.isIndependent(st, i) {
			continue
		}
		m := s.nextMove(st, i)
		// Threads are numbered in the order in which we first see them. So a number that does not rise means that
		// the thread may be back at the start of a loop. We end the edge there, so that cycles stay short.
		makesProgress := m.thread == finished || m.thread > st.thread(i)
		if m.failure == 0 && m.printed == 0 && (makesProgress || s.nextStep(s.threadAt(st, i)).onlyHelps) {
			return i
		}
	}
	return -1
}

// isIndependent reports whether the next step of thread i is independent of all that the others can do before it.
func (s *search) isIndependent(st *state, i int) bool {
	if s.Free {
		return s.isIndependentOfFuture(st, i)
	}
	return s.isIndependentInRound(st, i)
}

// isIndependentOfFuture is for a free schedule, in which the other threads can take any number of steps first.
func (s *search) isIndependentOfFuture(st *state, i int) bool {
	own := s.nextStep(s.threadAt(st, i))
	if own.onlyHelps {
		return true
	}
	for j := range st.threadCount() {
		if j != i && own.conflicts(s.allSteps(s.threadAt(st, j))) {
			return false
		}
	}
	return true
}

// isIndependentInRound is for rounds, in which each other thread can take at most one step first.
func (s *search) isIndependentInRound(st *state, i int) bool {
	own := s.nextStep(s.threadAt(st, i))
	waits := s.isBlocked(st, i)
	for j := range st.threadCount() {
		if j == i || !st.hasTurn(j) || waits && s.isBlocked(st, j) {
			continue
		}
		if own.conflicts(s.nextStep(s.threadAt(st, j))) {
			return false
		}
	}
	return true
}
