package search

import (
	"strconv"

	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file steps one thread for the search: to the next entry (match), or to its next shared step (move).

// mayGoOn reports whether a thread that has taken the given number of steps in one match or move may take another.
func (s *search) mayGoOn(steps int) bool {
	return s.steps <= MaxSteps && (s.Pace == Sparse || steps < DenseSteps)
}

// match lets a thread take local steps until it shows the next entry. It returns the new node, or nil.
func (s *search) match(from *Node, id int) *Node {
	e := s.Entries[from.Entry]
	if e.OutIsLost || e.OutLength >= 0 && e.OutLength != from.Printed {
		return nil
	}
	n := from.Clone()
	worthComparing := true
	for steps := 0; s.mayGoOn(steps); steps++ {
		t := &n.threads[id-1]
		inPace := s.Pace < Lockstep || t.logID == "" || t.steps == oneIf(s.showsStep(n.Entry))
		if !inPace && t.steps > 0 {
			return nil
		}
		if worthComparing && inPace && s.Evidence.Shows(n, id) && (!s.ByStack || s.Evidence.MayHaveStack(n, id)) {
			t.moves, t.steps = 0, 0
			t.logID = s.Entries[n.Entry].ID
			n.matches += oneIf(n.Machine.Steps() > 0 && !e.Repeated)
			n.shown = id
			n.Entry++
			return n
		}
		step, ok := n.Next(id)
		if !ok || !n.IsLocal(step) {
			return nil
		}
		if _, ok = n.Take(id); !ok {
			return nil
		}
		worthComparing = step.Rule != rule.Comp || s.Pace == StrictLockstep
	}
	return nil
}

// move lets a thread run until it has taken a step that is not local.
func (s *search) move(from *Node, id int) {
	n := from.Clone()
	n.threads[id-1].moves++
	for steps := 0; s.mayGoOn(steps) && (s.Pace == Sparse || n.threads[id-1].moves <= denseMoves); steps++ {
		next, ok := n.Next(id)
		if !ok {
			return
		}
		local := n.IsLocal(next)
		step, ok := n.Take(id)
		if !ok || s.Pace >= Lockstep && n.threads[id-1].logID != "" && n.threads[id-1].steps > 1 {
			return
		}
		if !local {
			s.visitAfter(n, step)
			return
		}
	}
	s.gaveUp = s.gaveUp || s.Pace == Sparse
}

// visitAfter visits the node after a step, unless the step printed something else than the log has next.
func (s *search) visitAfter(n *Node, step interp.Step) {
	if step.Rule == rule.CountDown && step.Printed == nil { // The count was 0, so printing the id is right too.
		printing, withID := *n, step
		withID.Printed = []string{strconv.Itoa(step.Thread)}
		if s.matchOut(&printing, withID) {
			s.pending = append(s.pending, choice{from: &printing})
		}
	}
	if s.matchOut(n, step) {
		s.visit(n)
	}
}

// matchOut reports whether the words that a step has printed come next in the log's Out. If so, it counts those words
// as printed.
func (s *search) matchOut(n *Node, step interp.Step) bool {
	limit := s.outAhead(n.Entry)
	for _, word := range s.Evidence.Words(step) {
		if n.Printed >= limit || !s.Evidence.IsPrinted(step, word, s.Out[n.Printed]) {
			return false
		}
		n.Printed++
	}
	return true
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
