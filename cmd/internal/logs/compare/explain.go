package compare

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file gives the verdict on an entry that the search could not reach, and chooses the statement to show with it.

// A diagnosis finds out what is wrong with the entry at which all searches are stuck.
type diagnosis struct {
	*logCheck
	search.Result

	isJustOutOfReach bool // the entry is possible after all, in an order that the searches have left out
}

// explain says what is wrong with the entry that the search could not get past.
func (dg *diagnosis) explain() Result {
	at := &dg.run[dg.Furthest.Entry]
	dg.isJustOutOfReach = dg.facts.forks && search.CanGoOn(dg.Furthest, dg.firstEntries(dg.Furthest.Entry+1))
	best := dg.findExpectation()
	dg.Furthest = best.start
	if best.differences == nil && dg.Effort == search.TriedAll {
		best.differences = dg.extraThread()
	}
	if why := dg.doubt(best); why != "" {
		return unread(at, "%s", why)
	}
	r := Result{Verdict: Differs, Line: at.First, Entry: at.Text, Differences: best.differences}
	r.Message = "This entry is not possible: " + best.differences[0].Sentence()
	r.Logged, r.Expected = dg.markedStates(best)
	r.Threads = best.Turns.List()
	r.Cause, r.Step = dg.cause(best)
	if r.Cause != "" {
		return r
	}
	if lost, turns := dg.lostWrite(best); turns != nil {
		r.Step, r.Threads = lost, turns.List()
	}
	if lost, turns := dg.lostPrint(best); turns != nil {
		r.Step, r.Threads = lost, turns.List()
	}
	return r
}

// extraThread returns a difference if the next entry shows one thread too many. Its id must be new, and its stack
// must be one with which an earlier thread began. That thread must later have shown another stack.
// If it has not, this entry may be the same thread with a new id.
func (dg *diagnosis) extraThread() []Difference {
	at := &dg.run[dg.Furthest.Entry]
	if !dg.idsAreStable || dg.Furthest.Candidates(at.ID) != nil {
		return nil
	}
	firstStacks := map[string]string{}
	for _, e := range dg.run[:dg.Furthest.Entry] {
		first, isKnown := firstStacks[e.ID]
		if !isKnown {
			firstStacks[e.ID] = e.Stack()
		} else if first == at.Stack() && e.Stack() != first && e.ID != dg.run[0].ID {
			count := dg.Furthest.Threads()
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
func (dg *diagnosis) lostWrite(e expectation) (write interp.Step, turns *search.Turns) {
	d := e.differences[0]
	if d.kind != wrongCell || e.step.Rule == rule.WriteHeap || e.step.Rule == rule.New {
		return write, nil
	}
	n := search.Start(dg.ctx, dg.problem(), search.Mode{})
	for _, turn := range e.Turns.List() {
		for range turn.Steps {
			next, _ := n.Next(turn.Thread)
			wasAsLogged := next.Rule == rule.WriteHeap && dg.hasLoggedCell(n, d)
			step, _ := n.Take(turn.Thread)
			if wasAsLogged && !dg.hasLoggedCell(n, d) {
				write, turns = step, n.Turns
			}
		}
	}
	return write, turns
}

// lostPrint is for an entry whose Out lacks a value. We notice that only when the log shows a later step.
// It returns the statement that should have printed the value, and the turns that lead to it.
// For the Print that a wait has pushed, that is the wait. The turns are nil if there is no such statement.
func (dg *diagnosis) lostPrint(e expectation) (blamed interp.Step, turns *search.Turns) {
	logged, _ := dg.loggedOut(e.Entry)
	if e.differences[0].kind != wrongOutLength || len(logged) > len(e.out) {
		return blamed, nil
	}
	n := e.start.Clone()
	out := slices.Clone(dg.out[:n.Printed])
	for range e.taken() {
		n.Next(e.thread)
		step, _ := n.Take(e.thread)
		if blamed.Rule != rule.Wait || step.Span != blamed.Span {
			blamed, turns = step, n.Turns
		}
		out = dg.appendPrinted(out, step)
		if len(out) > len(logged) || !slices.Equal(out, logged[:len(out)]) {
			return blamed, turns
		}
	}
	return blamed, nil
}

// hasLoggedCell reports whether the cell of a difference has the logged value at a node.
func (dg *diagnosis) hasLoggedCell(n *search.Node, d Difference) bool {
	heap := n.Machine.State(interp.Detail{Thread: -1, NoStacks: true}).Heap.Items
	cell, exists := findCell(heap, d.cell)
	return exists && dg.sameValue(cell.Value, d.Logged)
}

// Sentence says what differs, as in "v is 3, but should be 2."
func (d Difference) Sentence() string {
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
