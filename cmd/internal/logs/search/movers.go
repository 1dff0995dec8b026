package search

import (
	"slices"

	"github.com/toy/toy/interp/rule"
)

// This file chooses the threads that are worth moving before an entry.

// movers returns the threads whose move may be needed before the next entry, the likeliest first.
func (s *search) movers(n *Node, candidates []int) (movers []int) {
	ids := slices.Clone(candidates)
	if s.ByID {
		ids = s.moversInRound(n)
	}
	for i, t := range n.threads {
		mayForkTheCandidate := candidates == nil && t.logID != ""
		if s.Pace == Sparse || !s.ByID || s.anyMayMove || mayForkTheCandidate {
			ids = append(ids, i+1)
		}
	}
	mayMove := make([]bool, 1+len(n.threads))
	for _, id := range n.Machine.Choices() {
		mayMove[id] = s.Pace == Sparse || n.threads[id-1].moves < denseMoves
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
func (s *search) moversInRound(n *Node) (ids []int) {
	for k := n.Entry; k < len(s.Entries) && (k == n.Entry || !s.Entries[k].NewRound); k++ {
		threads := n.Candidates(s.Entries[k].ID)
		needed := !s.Entries[k].Repeated
		if s.Pace >= Lockstep && len(threads) == 1 && n.threads[threads[0]-1].logID != "" {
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
	return s.Entries[k].Stepped || s.Pace == StrictLockstep && !s.Entries[k].Repeated
}

// mustCatchUp reports whether a thread still has to take the step that entry k shows. An await counts even
// if the logged stack stays the same, because it may change its barrier. If enough other threads must
// catch up, we put off a step that does not change Out, the heap or a file: the next entry cannot show it.
func (s *search) mustCatchUp(n *Node, id, k int, enoughOthers bool) bool {
	step, ok := n.Clone().Next(id)
	visible := step.Prints || slices.Contains([]string{rule.WriteHeap, rule.New, rule.ReadFile}, step.Rule)
	isBehind := n.threads[id-1].steps == 0 && (s.showsStep(k) || step.Rule == rule.Await)
	return ok && isBehind && (visible || !enoughOthers)
}
