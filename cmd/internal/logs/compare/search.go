package compare

import (
	"hash/maphash"
	"slices"

	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file searches for an order of the threads in which the program goes through the logged states.
//
// Trying every order would take far too long, so the log leads the search. There are two kinds of steps.
// A local step, such as v = 1, cannot be noticed by another thread. A shared step, such as Print or wH, can.
// It never matters when a local step is taken, so we take it only when an entry needs it. That leaves
// two kinds of choice at each node of the search:
//
//   - Match: pick a thread, and let it take local steps until it shows the next entry.
//   - Move: pick a thread, and let it run until it has taken one shared step.
//
// Take the program "v = 1; fork(Print(2)); Print(v)", and a log with three entries:
//
//	A: {}  Out: []        B: {v=1}  Out: []        C: {v=1}  Out: [2, 1]
//
// A matches at once. B matches after the local step v = 1. C needs two more values in Out, so no match is
// possible yet, and thread 1 moves: it forks. Now either thread can move. Thread 1 would print 1, but the
// log has 2 first, so that branch ends. Thread 2 prints 2, thread 1 prints 1, and C matches.
//
// The search goes depth first, and skips a node that it has seen before (fingerprint.go). If no branch reaches
// the end of the log, the first wrong entry is the one that follows the furthest match.

const (
	// A search gives up after this many steps or nodes without a new match.
	maxSteps = 1_000_000
	maxNodes = 5_000

	// A search keeps up to this many extra nodes. They help to explain a wrong entry.
	maxAsFar = 30

	// Long numbers, large heaps and many threads take time too. They count as more steps,
	// so that a search gives up in time.
	bytesPerStep = 20
	cellsPerStep = 10
	freeThreads  = 20 // each further thread adds a step to every step

	// Each node stores all threads. To save memory, we limit the number of pending choices times the number of threads.
	maxPendingThreads = 1_000_000

	// In a dense log, a thread takes at most this many steps and moves between two of its entries.
	denseSteps = 200
	denseMoves = 3
)

// A searchMode lists assumptions about the log. More assumptions make the search faster,
// but it may miss a valid order. So judge tries several modes.
type searchMode struct {
	byID        bool // entries with the same id show the same thread
	dense       bool // the log leaves out few states, so a thread moves only shortly before its entry
	paced       bool // a thread has taken exactly one step for each change of its logged stack
	byStack     bool // a thread shows an entry only if it has that entry's stack too
	countSplits bool // with paced: splitting a sequence counts as such a step
}

// A node is a state of the program in which some entries have been matched. It never changes once it is visited.
type node struct {
	m       *interp.Machine
	entry   int // the next entry to match
	printed int // how many words Out has
	matches int // how many matched entries have shown something new
	shown   int // the thread that the latest entry has shown
	threads []thread
	turns   *turnList
}

// A thread is what the search knows about one thread of a node's machine.
type thread struct {
	logID        string // its id in the log; "" until an entry has shown it
	fingerprint  uint64 // of its stack and variables; 0 if it must be computed again
	moves, steps int    // since its last entry
}

// A turnList is a list of turns, linked from the last to the first, so that nodes can share it.
type turnList struct {
	Turn
	before *turnList
}

// A choice is a way to go on from a node that has not been tried yet: a thread runs until it shows the next entry
// (a match), or until it has taken a shared step (a move). If thread is 0, no thread runs, and the node is visited.
type choice struct {
	from    *node
	thread  int
	isMatch bool
}

type search struct {
	*logCheck
	searchMode
	seed    maphash.Seed
	visited map[uint64]bool
	pending []choice // the next one is last

	furthest             *node   // the first node that matched the most entries
	asFar                []*node // some later nodes that matched as many, in which threads have moved on
	pendingAtFurthest    int     // how many choices were pending when it was reached
	triedAllFromFurthest bool
	agreed, gaveUp       bool
	steps, nodes         int // since the furthest node was reached
}

// search runs a search in one mode, until the log agrees, all choices are tried, or it gives up.
func (c *logCheck) search(mode searchMode) *search {
	s := &search{logCheck: c, searchMode: mode, seed: maphash.MakeSeed(), visited: map[uint64]bool{}}
	s.furthest = s.firstNode()
	s.visit(s.furthest)
	for len(s.pending) > 0 && !s.agreed {
		if s.steps > maxSteps || s.nodes > maxNodes || s.ctx.Err() != nil {
			s.gaveUp = true
			break
		}
		s.triedAllFromFurthest = s.triedAllFromFurthest || len(s.pending) <= s.pendingAtFurthest
		next := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.try(next)
	}
	s.pending, s.visited = nil, nil // they are large, and other searches may follow
	return s
}

func (c *logCheck) firstNode() *node {
	return &node{m: c.program.Start(c.config), threads: make([]thread, 1)}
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

func (n *node) clone() *node {
	c := *n
	c.m = n.m.Clone(nil)
	c.threads = slices.Clone(n.threads)
	return &c
}

// visit adds the choices at a node to the pending ones.
func (s *search) visit(n *node) {
	if n.entry > s.furthest.entry {
		s.furthest = n
		s.asFar = nil
		s.steps, s.nodes = 0, 0
		s.pendingAtFurthest = len(s.pending)
		s.triedAllFromFurthest = false
	}
	if n.entry == len(s.run) && s.stopsAtLastEntry {
		s.agreed = true
		return
	}
	if n.entry == len(s.run) {
		const cost = maxNodes / 20 // running on to the end is slow
		_, s.agreed = s.runToEnd(n)
		s.nodes += cost
		return
	}
	candidates := s.candidates(n, s.run[n.entry].ID)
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
	if n != s.furthest && n.entry == s.furthest.entry && len(s.asFar) < maxAsFar {
		s.asFar = append(s.asFar, n)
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

// candidates returns the threads that an entry with that id could show, the likeliest first.
func (s *search) candidates(n *node, logID string) (ids []int) {
	for i, t := range n.threads {
		switch {
		case !s.byID || logID == "" || t.logID == "":
			ids = append(ids, i+1)
		case t.logID == logID:
			return []int{i + 1}
		}
	}
	if s.byID {
		return ids
	}
	return slices.Concat(ids[n.shown:], ids[:n.shown]) // most logs show the threads in turn
}

// movers returns the threads whose move may be needed before the next entry, the likeliest first.
func (s *search) movers(n *node, candidates []int) (movers []int) {
	ids := slices.Clone(candidates)
	if s.byID {
		ids = s.moversInRound(n)
	}
	for i, t := range n.threads {
		mayForkTheCandidate := candidates == nil && t.logID != ""
		if !s.dense || !s.byID || mayForkTheCandidate {
			ids = append(ids, i+1)
		}
	}
	mayMove := make([]bool, 1+len(n.threads))
	for _, id := range n.m.Choices() {
		mayMove[id] = !s.dense || n.threads[id-1].moves < denseMoves
	}
	for _, id := range ids {
		if mayMove[id] {
			movers = append(movers, id)
			mayMove[id] = false
		}
	}
	return movers
}

// moversInRound returns the threads whose entries in this round show a change. An interpreter often
// steps all its threads and then logs them all, so the first entry of a round shows the effects of all.
func (s *search) moversInRound(n *node) (ids []int) {
	for k := n.entry; k < len(s.run) && (k == n.entry || !s.entries[k].newRound); k++ {
		threads := s.candidates(n, s.run[k].ID)
		needed := !s.entries[k].repeated
		if s.paced && len(threads) == 1 && n.threads[threads[0]-1].logID != "" {
			needed = s.mustCatchUp(n, threads[0], k, len(ids) > 1)
		}
		if needed {
			ids = appendNew(ids, threads...)
		}
	}
	return ids
}

func appendNew(ids []int, more ...int) []int {
	for _, id := range more {
		if !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// showsStep reports whether entry k shows that its thread has taken a step.
func (s *search) showsStep(k int) bool {
	return s.entries[k].stepped || s.countSplits && !s.entries[k].repeated
}

// mustCatchUp reports whether a thread still has to take the step that entry k shows. An await counts even
// if the logged stack stays the same, because it may change its barrier. If enough other threads must
// catch up, we put off a step that does not change Out, the heap or a file: the next entry cannot show it.
func (s *search) mustCatchUp(n *node, id, k int, enoughOthers bool) bool {
	step, ok := n.clone().next(id)
	visible := step.Prints || slices.Contains([]string{rule.WriteHeap, rule.New, rule.ReadFile}, step.Rule)
	isBehind := n.threads[id-1].steps == 0 && (s.showsStep(k) || step.Rule == rule.Await)
	return ok && isBehind && (visible || !enoughOthers)
}
