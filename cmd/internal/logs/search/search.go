package search

import (
	"context"
	"hash/maphash"
	"slices"
)

const (
	// MaxSteps is how many steps a search takes without a new match before it gives up.
	MaxSteps = 1_000_000
	// It also gives up after this many nodes.
	maxNodes = 5_000

	// A search keeps up to this many extra nodes. They help to explain a wrong entry.
	maxAsFar = 30

	// Long numbers and many threads take time too. They count as more steps,
	// so that a search gives up in time.
	bytesPerStep = 20
	freeThreads  = 20 // each further thread adds a step to every step

	// Each node stores all threads. To save memory, we limit the number of pending choices times the number of threads.
	maxPendingThreads = 1_000_000

	// DenseSteps is how many steps a thread takes at most between two of its entries, in a dense log.
	DenseSteps = 200
	// Between those two entries, the search makes at most this many moves.
	denseMoves = 3
)

// A choice is a way to go on from a node that has not been tried yet: a thread runs until it shows the next entry
// (a match), or until it has taken a shared step (a move). If thread is 0, no thread runs, and the node is visited.
type choice struct {
	from    *Node
	thread  int
	isMatch bool
}

type search struct {
	Problem
	Result
	*runner
	seed    maphash.Seed
	visited map[uint64]bool
	pending []choice // the next one is last

	pendingAtFurthest    int // how many choices were pending when the furthest node was reached
	triedAllFromFurthest bool
	gaveUp               bool
	nodes                int // visited since the furthest node was reached
}

// Run searches in one mode, until the log agrees, all choices are tried, or it gives up.
func Run(ctx context.Context, problem Problem, mode Mode) Result {
	return runFrom(Start(ctx, problem, mode), problem)
}

// CanGoOn reports whether a few moves of any threads lead from a node to the end of the log.
// If a search was stuck at that node, then its assumptions were wrong, or it gave up too early.
func CanGoOn(from *Node, problem Problem) bool {
	first := from.Clone()
	first.runner = &runner{ctx: from.runner.ctx, Mode: Mode{ByID: from.runner.ByID, Pace: Dense, anyMayMove: true}}
	for i := range first.threads {
		first.threads[i].moves = 0
	}
	return runFrom(first, problem).Agrees
}

func runFrom(first *Node, problem Problem) Result {
	s := &search{Problem: problem, runner: first.runner, seed: maphash.MakeSeed(), visited: map[uint64]bool{}}
	s.Furthest = first
	s.visit(first)
	for len(s.pending) > 0 && !s.Agrees {
		if s.steps > MaxSteps || s.nodes > maxNodes || s.ctx.Err() != nil {
			s.gaveUp = true
			break
		}
		s.triedAllFromFurthest = s.triedAllFromFurthest || len(s.pending) <= s.pendingAtFurthest
		next := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.try(next)
	}
	s.Effort = s.effort()
	return s.Result
}

// effort says how hard the search has tried to reach the entry at which it is stuck. A dense search
// skips some ways. We trust it only if it has matched several entries, which shows that the log is dense.
// A search by stack never tries all ways, because the stack is not judged.
func (s *search) effort() Effort {
	finished := !s.gaveUp || s.Pace >= Lockstep && s.triedAllFromFurthest
	hasMatchedSeveral := s.Furthest.matches > 2
	switch {
	case finished && !s.ByStack && (s.Pace == Sparse || hasMatchedSeveral):
		return TriedAll
	case hasMatchedSeveral && s.steps <= MaxSteps:
		return TriedMany
	}
	return TriedSome
}

func (s *search) try(c choice) {
	switch {
	case c.thread == 0:
		s.visit(c.from)
	case !c.isMatch:
		s.move(c.from, c.thread)
	default:
		if matched := s.match(c.from, c.thread); matched != nil {
			s.visit(matched)
		} else if len(c.from.threads) == 1 {
			s.move(c.from, 1)
		}
	}
}

// visit adds the choices at a node to the pending ones.
func (s *search) visit(n *Node) {
	if n.Entry > s.Furthest.Entry {
		s.Furthest = n
		s.AsFar = nil
		s.steps, s.nodes = 0, 0
		s.pendingAtFurthest = len(s.pending)
		s.triedAllFromFurthest = false
	}
	if n.Entry == len(s.Entries) {
		const cost = maxNodes / 20 // running on to the end is slow
		s.Agrees = s.Evidence.Ends(n)
		s.nodes += cost
		if s.Agrees {
			s.Furthest = n
		}
		return
	}
	candidates := n.Candidates(s.Entries[n.Entry].ID)
	if len(n.threads) == 1 { // a single thread has no choice: it moves only if it cannot match
		s.pending = append(s.pending, choice{n, 1, candidates != nil})
		return
	}
	key := s.nodeFingerprint(n)
	if s.visited[key] {
		return
	}
	s.visited[key] = true
	s.nodes++
	if n != s.Furthest && n.Entry == s.Furthest.Entry && len(s.AsFar) < maxAsFar {
		s.AsFar = append(s.AsFar, n)
	}
	for _, id := range slices.Backward(s.movers(n, candidates)) {
		s.pending = append(s.pending, choice{n, id, false})
	}
	for _, id := range slices.Backward(candidates) {
		s.pending = append(s.pending, choice{n, id, true})
	}
	s.forgetOldChoices(maxPendingThreads / len(n.threads))
}

// forgetOldChoices drops the oldest pending choices if there are too many. The search is then no longer complete.
func (s *search) forgetOldChoices(limit int) {
	if len(s.pending) <= limit {
		return
	}
	dropped := len(s.pending) - limit/2
	s.pending = slices.Delete(s.pending, 0, dropped)
	s.pendingAtFurthest -= dropped
	s.gaveUp = true
}
