package explore

import (
	"math"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// The orders that are worth trying.
//
// A state is the number of its world, and then of each thread, oldest first. In
// rounds each thread also has a delay: the rounds until its next move. Those
// with the delay 0 have yet to move in this round.
//
// Every state in the graph has an edge for each thread that can move. But an
// edge goes on through moves that are independent of all that other threads
// could do first, since every outcome can be reached with those taken at once.

// maxChain bounds the moves in one edge, so that a loop of them hides no other thread.
const maxChain = 64

func (s *search) width() int {
	if s.Free {
		return 1
	}
	return 2
}

func (s *search) at(i int) int                   { return 1 + i*s.width() }
func (s *search) threadCount(state []uint32) int { return (len(state) - 1) / s.width() }
func (s *search) hasTurn(i int) bool             { return s.Free || s.next[s.at(i)+1] == 0 }
func (s *search) threadAt(i int) *thread         { return &s.threads[s.next[s.at(i)]] }

func (s *search) isBlocked(i int) bool { return s.threadAt(i).IsBlockedIn(&s.worlds[s.next[0]]) }

// mayMove reports whether thread i has a move now. In rounds, to wait is one.
func (s *search) mayMove(i int) bool { return s.hasTurn(i) && (!s.Free || !s.isBlocked(i)) }

func (s *search) join(thread uint32, delay int64) {
	if thread != 0 {
		s.next = append(s.next, thread, uint32(delay))[:len(s.next)+s.width()]
	}
}

// An action is a move as a schedule needs to know it.
type action struct {
	*move
	thread *machine.Thread // before it
	round  int64
	oldest int // the id of the oldest thread that has yet to move in that round
}

// root returns the first state, at the start of a round. A thread that has just
// been forked has taken its first steps already, as after any move.
func (s *search) root() []uint32 {
	tables, threads := s.start.Tables.Clone(), s.start.Threads()
	s.next = []uint32{0}
	for _, t := range threads {
		if t.ID > 1 && threads[0].Top() != nil {
			var child uint32
			child, s.headStart = s.park(t, &tables, running)
			s.join(child, s.headStart)
		} else {
			s.join(s.keepThread(t), 0)
		}
	}
	s.next[0] = s.keepWorld(tables)
	return s.next
}

// follow makes next the state that an edge leads to, which begins with thread i
// of the current state. It reports false if that thread cannot begin one.
func (s *search) follow(i int) (e edge, steps int64, ok bool) {
	s.next = append(s.next[:0], s.state...)
	if !s.mayMove(i) {
		return e, 0, false
	}
	for chain := 0; i >= 0; chain++ {
		m := s.moveOf(i)
		if s.apply(i, m); m.fails != 0 {
			return edge{m.fails, e.printed}, steps, true
		}
		if e.printed, steps = max(e.printed, m.printed), steps+m.steps+m.childSteps; s.settle() != goesOn {
			return edge{s.settle(), e.printed}, steps, true
		}
		if i = s.independent(i); chain == maxChain {
			break
		}
	}
	return edge{goesOn, e.printed}, steps, true
}

func (s *search) moveOf(i int) *move {
	others := none
	for j := 0; j < s.threadCount(s.next) && others != running; j++ {
		if j != i && s.isBlocked(j) {
			others = waiting
		} else if j != i {
			others = running
		}
	}
	return s.move(s.next[s.at(i)], s.next[0], others)
}

func (s *search) apply(i int, m *move) {
	at := s.at(i)
	if s.log != nil {
		oldest := 0
		for !s.hasTurn(oldest) {
			oldest++
		}
		*s.log = append(*s.log, action{m, s.threadAt(i).Thread, s.round, s.threadAt(oldest).ID})
	}
	switch {
	case m.fails != 0:
		return
	case m.blocked:
		s.next[at+1] = 1
		return
	case m.thread == 0:
		s.next = slices.Delete(s.next, at, at+s.width())
	default:
		copy(s.next[at:at+s.width()], []uint32{m.thread, uint32(m.steps)})
	}
	s.next[0] = m.world
	if s.join(m.child, m.childSteps+1); m.drops {
		s.sweep(s.next)
	}
}

// settle returns how next has ended, or else passes over rounds in which nothing can happen.
func (s *search) settle() int32 {
	n, soonest := s.threadCount(s.next), uint32(math.MaxUint32)
	if n == 0 {
		return endsWell
	}
	for i := range n {
		if s.isBlocked(i) {
			continue
		}
		if s.hasTurn(i) {
			return goesOn
		}
		soonest = min(soonest, s.next[s.at(i)+1])
	}
	if soonest == math.MaxUint32 {
		return s.ending(grammar.Deadlock)
	}
	for i := range n {
		s.next[s.at(i)+1] -= min(soonest, s.next[s.at(i)+1])
	}
	s.round += int64(soonest)
	return goesOn
}

// independent returns a thread whose move may as well be taken now, or -1. It
// prefers the one that has just moved, so that schedules have few picks.
func (s *search) independent(last int) int {
	for k, n := 0, s.threadCount(s.next); k < n; k++ {
		i := (last + k) % n
		if !s.mayMove(i) || !s.commutes(i) {
			continue
		}
		// An edge ends where a thread comes back to a place, so that cycles stay short.
		if m := s.moveOf(i); m.fails == 0 && m.printed == 0 && (m.thread == 0 || m.thread > s.next[s.at(i)] || s.now(s.threadAt(i)).yields) {
			return i
		}
	}
	return -1
}

// commutes reports whether the next step of thread i is independent of what the
// others can do before it: in this round, or in a free schedule ever.
func (s *search) commutes(i int) bool {
	own, waits := s.now(s.threadAt(i)), !s.Free && s.isBlocked(i)
	if s.Free && own.yields {
		return true
	}
	for j := range s.threadCount(s.next) {
		switch other := s.threadAt(j); {
		case j == i || !s.hasTurn(j) || waits && s.isBlocked(j):
		case s.Free && own.conflicts(s.future(other)), !s.Free && (own.conflicts(s.now(other)) || s.now(other).conflicts(own)):
			return false
		}
	}
	return true
}
