package machine

import (
	"github.com/dustin/go-humanize"

	"github.com/toy/toy/interp/internal/value"
)

// This is a mark-and-sweep garbage collector. The roots are the variables in all SymTables of all live
// threads. First we mark every cell that a root leads to, also through other cells. Then we sweep:
// we free the cells that have no mark.
//
// Only typed Toy frees cells. In untyped Toy a program can compute any address, so no cell is ever garbage.
// There we use the marks only to decide which cells to show.

// minCellsBetweenCollections keeps a program with a small heap from collecting too often.
const minCellsBetweenCollections = 4096

// Mark sets marks[i] for every cell i that v leads to. A cell holds only one value, so these cells form
// a chain, and a loop is enough to follow it.
func (h *Heap) Mark(d Dialect, v value.Value, marks []bool) {
	for address := d.Address(v); address != 0; {
		i := h.Index(address)
		if uint64(i) >= uint64(len(marks)) || marks[i] {
			return
		}
		marks[i] = true
		address = d.Address(h.Values[i])
	}
}

// Sweep frees the cells that have no mark.
func (h *Heap) Sweep(marks []bool) {
	var survivors []int64
	for i, marked := range marks {
		if marked {
			cell := h.Cell(i)
			h.Values[len(survivors)] = cell.Value
			survivors = append(survivors, cell.Address)
		}
	}
	clear(h.Values[len(survivors):])
	h.Freed += int64(len(h.Values) - len(survivors))
	h.Values = h.Values[:len(survivors)]
	h.Survivors = survivors
}

// markFromRoots marks the cells that variables lead to, and counts the roots.
// It ignores the variable overwritten, which may be nil.
func (m *Machine) markFromRoots(overwritten *value.Value) (marks []bool, roots int) {
	marks = make([]bool, len(m.Heap.Values))
	markFrom := func(threads []*Thread) {
		for _, t := range threads {
			roots += len(t.slots) + 1
			for i := range t.slots {
				if &t.slots[i] != overwritten {
					m.Heap.Mark(m.program.Dialect, t.slots[i], marks)
				}
			}
		}
	}
	markFrom(m.live)
	markFrom(m.forked)
	if m.inREPL { // The next entry will use the variables of the first thread, even if that thread has finished.
		markFrom(m.threads[:1])
	}
	if m.justLeftAt == m.steps && overwritten == nil { // Their cells stay visible until the new round has had a step.
		markFrom(m.justLeft)
	}
	return marks, roots
}

// Cells returns the cells that variables lead to, in order of address.
func (m *Machine) Cells() (reachable []Cell) {
	if len(m.Heap.Values) == 0 {
		return nil
	}
	marks, _ := m.markFromRoots(nil)
	for i, marked := range marks {
		if marked {
			reachable = append(reachable, m.Heap.Cell(i))
		}
	}
	return reachable
}

// Collect frees the cells that the program can never read again.
func (m *Machine) Collect() { m.collect(nil, value.Value{}) }

// collect frees unreachable cells, and returns the number of roots. In the middle of a "new", it ignores
// the variable overwritten, and keeps what newValue points to.
func (m *Machine) collect(overwritten *value.Value, newValue value.Value) (roots int) {
	if !m.program.Dialect.Declared || m.partial {
		return 0
	}
	marks, roots := m.markFromRoots(overwritten)
	m.Heap.Mark(m.program.Dialect, newValue, marks)
	if overwritten != nil && countMarks(marks) >= m.config.Limits.Heap {
		// The "new" will fail at the heap limit. Its variable then keeps its old value, so that cell must stay.
		m.Heap.Mark(m.program.Dialect, *overwritten, marks)
	}
	m.Heap.Sweep(marks)
	return roots
}

func countMarks(marks []bool) (n int) {
	for _, marked := range marks {
		if marked {
			n++
		}
	}
	return n
}

// makeRoom collects garbage before a "new" whose variable is in slot, and whose cell will hold content.
// It fails if the heap is at its limit.
func (t *Thread) makeRoom(slot int, content value.Value) {
	m := t.m
	m.allocate(valueSize)
	roots := m.collect(&t.vars[slot], content)
	if limit := m.config.Limits.Heap; len(m.Heap.Values) >= limit {
		panic(LimitError("heap", humanize.Comma(int64(limit))+" live cells", "--max-heap"))
	}
	m.planNextCollection(roots)
}

// planNextCollection sets Heap.CollectAt. A collection takes longer when there are more live cells and
// roots, so we then wait longer for the next one. That way a new cell takes constant time on average.
func (m *Machine) planNextCollection(roots int) {
	heap := &m.Heap
	live := len(heap.Values)
	interval := max(live/4, minCellsBetweenCollections) + roots
	heap.CollectAt = min(live+interval, m.config.Limits.Heap)
	m.bytesSinceCount += int64(interval) * valueSize // We count the coming cells now, so that "new" need not.

	// A program that stays just below the limit would collect at every "new", which is very slow.
	// When that has happened several times, we let its garbage go a little over the limit.
	const smallHeap, mostTightCollections = 1024, 16
	cost := live + roots
	if cost > smallHeap && heap.CollectAt < live+cost/8 {
		heap.tightCollections++
		if heap.tightCollections > mostTightCollections {
			heap.CollectAt = live + cost/8
		}
	}
}
