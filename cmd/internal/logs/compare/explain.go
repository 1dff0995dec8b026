package compare

import (
	"fmt"
	"strconv"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file gives the verdict on an entry that the search could not reach, and chooses the statement to show with it.

// explain says what is wrong with the entry that the search could not get past.
func (s *search) explain(tried effort) Result {
	at := &s.run[s.furthest.entry]
	best := s.findExpectation()
	s.furthest = best.start
	if best.differences == nil && tried == triedAll {
		best.differences = s.extraThread()
	}
	if why := s.doubt(best, tried); why != "" {
		return unread(at, "%s", why)
	}
	r := Result{Verdict: Differs, Line: at.First, Entry: at.Text, Differences: best.differences}
	r.Message = "This entry is not possible: " + best.differences[0].sentence()
	r.Logged, r.Expected = s.markedStates(best)
	r.Threads = best.turns.list()
	r.Cause, r.Step = s.cause(best)
	if r.Cause != "" {
		return r
	}
	if lost, turns := s.lostWrite(best); turns != nil {
		r.Step, r.Threads = lost, turns.list()
	}
	return r
}

// extraThread returns a difference if the next entry shows one thread too many. Its id must be new, and its stack
// must be one with which an earlier thread began. That thread must later have shown another stack.
// If it has not, this entry may be the same thread with a new id.
func (s *search) extraThread() []Difference {
	at := &s.run[s.furthest.entry]
	if !s.idsAreStable || s.candidates(s.furthest, at.ID) != nil {
		return nil
	}
	firstStacks := map[string]string{}
	for _, e := range s.run[:s.furthest.entry] {
		first, isKnown := firstStacks[e.ID]
		if !isKnown {
			firstStacks[e.ID] = e.Stack()
		} else if first == at.Stack() && e.Stack() != first && e.ID != s.run[0].ID {
			count := len(s.furthest.threads)
			d := Difference{What: "the number of threads", kind: wrongThreadCount}
			d.Expected, d.Logged = strconv.Itoa(count), strconv.Itoa(count+1)
			return []Difference{d}
		}
	}
	return nil
}

// lostWrite is for an entry in which a cell still has its old value. It returns the wH that should have changed
// the cell, and the turns that lead to it. That wH may be much earlier, or in another thread,
// because we notice a lost write only when the log shows a later step. The turns are nil if there is no such wH.
func (s *search) lostWrite(e expectation) (write interp.Step, turns *turnList) {
	d := e.differences[0]
	if d.kind != wrongCell || e.step.Rule == rule.WriteHeap || e.step.Rule == rule.New {
		return write, nil
	}
	n := s.firstNode()
	for _, turn := range e.turns.list() {
		for range turn.Steps {
			next, _ := n.next(turn.Thread)
			wasAsLogged := next.Rule == rule.WriteHeap && s.hasLoggedCell(n, d)
			step, _ := s.take(n, turn.Thread)
			if wasAsLogged && !s.hasLoggedCell(n, d) {
				write, turns = step, n.turns
			}
		}
	}
	return write, turns
}

// hasLoggedCell reports whether the cell of a difference has the logged value at a node.
func (s *search) hasLoggedCell(n *node, d Difference) bool {
	heap := n.m.State(interp.Detail{Thread: -1, NoStacks: true}).Heap.Items
	cell, exists := findCell(heap, d.cell)
	return exists && s.sameValue(cell.Value, d.Logged)
}

func (d Difference) sentence() string {
	what, expected := grammar.Excerpt(d.What), grammar.Excerpt(d.Expected)
	switch d.kind {
	case missingVariable, missingCell:
		return fmt.Sprintf("%s should be %s, and is not there.", what, expected)
	case extraVariable:
		return fmt.Sprintf("there should be no variable %s yet.", what)
	default:
		return fmt.Sprintf("%s is %s, but should be %s.", what, grammar.Excerpt(d.Logged), expected)
	}
}
