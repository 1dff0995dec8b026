package compare

import (
	"hash/maphash"
	"slices"

	"github.com/toy/toy/interp"
)

// The search goes depth-first, and the log leads it. A thread steps only when
// an entry needs it to, and the earliest state that fits an entry is taken,
// since the steps that concern no other thread can always be taken later. So
// the only choices are which thread an entry shows, and which thread takes the
// next step that others can notice.

const (
	// What a search may spend before it gives up, without getting to a new entry.
	maxSteps, maxNodes = 1_000_000, 5_000

	// How far a thread goes between two entries of a log that leaves little out.
	denseSteps, denseMoves = 200, 3
)

// A manner is what a search takes on trust.
type manner struct {
	byID    bool // entries with one id show one thread
	dense   bool // only threads that are about to be logged move, and not far
	paced   bool // a thread has taken one step for each change of its logged stack
	literal bool // that is so for the splitting of sequences too
}

// A node is a state of the program at which some entries have been seen.
type node struct {
	m       *interp.Machine
	entry   int // the next to be seen
	printed int // words of Out
	matches int // entries that needed a step
	threads []thread
	turns   *turn
}

type thread struct {
	id    string // in the log; "" until it has been seen
	print uint64 // of its state; 0 if that is not known

	moves, steps int // since its last entry
}

// A turn is the last of a list.
type turn struct {
	Turn
	before *turn
}

type search struct {
	*trial
	manner
	seed  maphash.Seed
	seen  map[uint64]bool
	stack []func() // what is yet to be tried, the next last

	furthest       *node
	height         int  // of the stack, when that was reached
	cleared        bool // all has been tried from there on
	agreed, gaveUp bool
	steps, nodes   int
}

func newSearch(t *trial, m manner) *search {
	return &search{trial: t, manner: m, seed: maphash.MakeSeed(), seen: map[uint64]bool{}}
}

func (s *search) explore() {
	s.furthest = &node{m: s.program.Start(s.config), threads: make([]thread, 1)}
	for s.visit(s.furthest); len(s.stack) > 0 && !s.agreed; {
		if s.steps > maxSteps || s.nodes > maxNodes || s.ctx.Err() != nil {
			s.gaveUp = true
			return
		}
		s.cleared = s.cleared || len(s.stack) <= s.height
		try := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		try()
	}
}

func (n *node) clone() *node {
	c := *n
	c.m, c.threads = n.m.Clone(nil), slices.Clone(n.threads)
	return &c
}

func (s *search) later(try func()) { s.stack = append(s.stack, try) }

// visit lists what can be tried from a node, which never changes.
func (s *search) visit(n *node) {
	if n.entry > s.furthest.entry {
		s.furthest, s.steps, s.nodes, s.height, s.cleared = n, 0, 0, len(s.stack), false
	}
	if n.entry == len(s.run) {
		s.agreed = s.ends(n)
		s.nodes += maxNodes / 20
		return
	}
	if len(n.threads) == 1 { // there is no other way to have come this far
		s.later(func() { s.goOnAlone(n) })
		return
	}
	if key := s.key(n); !s.seen[key] {
		s.seen[key], s.nodes = true, s.nodes+1
		s.branch(n)
	}
}

func (s *search) goOnAlone(n *node) {
	if s.shown(n, s.run[n.entry].ID) != nil {
		if next := s.see(n, 1); next != nil {
			s.visit(next)
			return
		}
	}
	s.move(n, 1)
}

func (s *search) branch(n *node) {
	shown := s.shown(n, s.run[n.entry].ID)
	for _, id := range slices.Backward(s.movers(n, shown)) {
		s.later(func() { s.move(n, id) })
	}
	for _, id := range slices.Backward(shown) {
		s.later(func() {
			if next := s.see(n, id); next != nil {
				s.visit(next)
			}
		})
	}
}

// shown returns the threads that an entry with that id could show, the likeliest first.
func (s *search) shown(n *node, id string) (ids []int) {
	for i, t := range n.threads {
		switch {
		case !s.byID || id == "":
			ids = append(ids, i+1)
		case t.id == id:
			return []int{i + 1}
		case t.id == "":
			ids = append(ids, i+1)
		}
	}
	return ids
}

// movers returns the threads whose next move may be needed for the entry, the likeliest first.
func (s *search) movers(n *node, shown []int) (ids []int) {
	add := func(more ...int) {
		for _, id := range more {
			if !slices.Contains(ids, id) && (!s.dense || n.threads[id-1].moves < denseMoves) {
				ids = append(ids, id)
			}
		}
	}
	for k := n.entry; s.byID && k < len(s.run) && (k == n.entry || !s.entries[k].newRound); k++ {
		switch threads := s.shown(n, s.run[k].ID); {
		case s.paced && len(threads) == 1 && n.threads[threads[0]-1].id != "":
			if s.isDue(n, threads[0], k, len(ids) > 1) {
				add(threads...)
			}
		case !s.entries[k].repeated:
			add(threads...)
		}
	}
	if !s.byID {
		add(shown...)
	}
	for i, t := range n.threads {
		if !s.dense || !s.byID || len(shown) != 1 && t.id != "" && s.isNew(n) {
			add(i + 1)
		}
	}
	return ids
}

func (s *search) stepped(k int) bool {
	return s.entries[k].stepped || s.literal && !s.entries[k].repeated
}

// isDue reports whether a thread has yet to take the step that entry k shows.
// Of those that only read, the first in the log go first.
func (s *search) isDue(n *node, id, k int, late bool) bool {
	step, ok := n.clone().next(id)
	writes := slices.Contains([]string{"WriteHeapStmt", "PrintStmt", "CountDownStmt", "NewStmt", "ReadFileStmt"}, step.Rule)
	return ok && n.threads[id-1].steps == 0 && (s.stepped(k) || step.Rule == "AwaitStmt") && (writes || !late)
}

// isNew reports whether the next entry shows a thread that has not been started.
func (s *search) isNew(n *node) bool { return len(s.shown(n, s.run[n.entry].ID)) == 0 }
