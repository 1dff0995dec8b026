package compare

import (
	"slices"

	"github.com/toy/toy/interp"
)

// lostWrite is for an entry in which a cell still has its old value. It returns the wH that should have changed
// the cell, and the turns that lead to it. That wH may be much earlier, or in another thread, because the log
// is not wrong until it shows something that must come after it. The turns are nil if there is no such wH.
func (s *search) lostWrite(e expectation) (write interp.Step, turns *turnList) {
	d := e.differences[0]
	if d.kind != wrongCell || e.step.Rule == "WriteHeapStmt" || e.step.Rule == "NewStmt" {
		return write, nil
	}
	n := s.firstNode()
	for _, turn := range e.turns.list() {
		for range turn.Steps {
			next, _ := n.next(turn.Thread)
			wasAsLogged := next.Rule == "WriteHeapStmt" && s.hasLoggedCell(n, d)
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
	return slices.ContainsFunc(heap, func(c interp.Cell) bool { return c.Address == d.cell && s.sameValue(c.Value, d.Logged) })
}
