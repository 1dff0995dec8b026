package machine

import (
	"slices"

	"github.com/toy/toy/interp/internal/value"
)

// minYoung is the least number of cells made between two collections.
const minYoung = 4096

// A Heap has its cells in order of address. Those that survived the last
// collection come first, and the rest have consecutive addresses.
type Heap struct {
	Values    []value.Value
	Survivors []int64 // the addresses of the first cells
	Dropped   int64   // how many cells have been collected
	Room      int     // the number of cells at which to collect, or check the limits

	crowded int // collections that left little room under the limit
}

// A Cell is a value at an address.
type Cell struct {
	Address int64
	Value   value.Value
}

// Next returns the address of the next cell.
func (h *Heap) Next() int64 { return h.Dropped + int64(len(h.Values)) + 1 }

// Index returns the place in Values of the cell at an address. If there is no
// such cell, the place lies outside Values.
func (h *Heap) Index(address int64) int64 {
	if i := address - h.Dropped - 1; i >= int64(len(h.Survivors)) {
		return i
	}
	for low, high := 0, len(h.Survivors); low < high; {
		middle := (low + high) >> 1
		if found := h.Survivors[middle]; found == address {
			return int64(middle)
		} else if found < address {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return -1
}

// Has reports whether there is a cell at an address.
func (h *Heap) Has(address int64) bool { return uint64(h.Index(address)) < uint64(len(h.Values)) }

// Cell returns the cell at a place in Values.
func (h *Heap) Cell(i int) Cell {
	if i < len(h.Survivors) {
		return Cell{h.Survivors[i], h.Values[i]}
	}
	return Cell{h.Dropped + int64(i) + 1, h.Values[i]}
}

func (h *Heap) clone() Heap {
	c := *h
	c.Values = slices.Clone(h.Values) // Survivors is replaced, never changed
	return c
}

// Address returns the address that v refers to, or would if there were a cell; else 0.
func (d Dialect) Address(v value.Value) int64 {
	if v.Type().IsRef() || !d.Declared {
		return v.Word()
	}
	return 0
}

// Reach marks, by index, the chain of cells that begins at v. A cell holds one
// value, so there is never more than one way on.
func (h *Heap) Reach(d Dialect, v value.Value, reached []bool) {
	for address := d.Address(v); address != 0; {
		i := h.Index(address)
		if uint64(i) >= uint64(len(reached)) || reached[i] {
			return
		}
		reached[i], address = true, d.Address(h.Values[i])
	}
}

// Sweep drops the cells that are not marked.
func (h *Heap) Sweep(reached []bool) {
	var survivors []int64
	for i, kept := range reached {
		if kept {
			cell := h.Cell(i)
			h.Values[len(survivors)], survivors = cell.Value, append(survivors, cell.Address)
		}
	}
	clear(h.Values[len(survivors):])
	h.Dropped += int64(len(h.Values) - len(survivors))
	h.Values, h.Survivors = h.Values[:len(survivors)], survivors
}

// mark reaches what it can from the threads of the latest round and those that
// they have forked, passing over the variable except. It also counts the roots.
func (m *Machine) mark(except *value.Value) (reached []bool, roots int) {
	reached = make([]bool, len(m.Heap.Values))
	var first []*Thread
	if m.inferring { // the next entry will use its variables, even if it has finished
		first = m.threads[:1]
	}
	if m.retiredAt == m.steps && except == nil { // a round counts only once it has had a step
		first = append(slices.Clip(first), m.retired...)
	}
	for _, threads := range [][]*Thread{m.live, m.forked, first} {
		for _, t := range threads {
			roots += len(t.slots) + 1
			for i := range t.slots {
				if &t.slots[i] != except {
					m.Heap.Reach(m.program.Dialect, t.slots[i], reached)
				}
			}
		}
	}
	return reached, roots
}

// Cells returns in order of address the cells that variables lead to.
func (m *Machine) Cells() (reachable []Cell) {
	if len(m.Heap.Values) == 0 {
		return nil
	}
	reached, _ := m.mark(nil)
	for i, is := range reached {
		if is {
			reachable = append(reachable, m.Heap.Cell(i))
		}
	}
	return reachable
}

// Collect drops the garbage.
func (m *Machine) Collect() { m.collect(nil, value.Value{}) }

// collect drops the garbage, for which the variable except is no root and the
// value also is one. In an untyped heap any integer may become an address.
func (m *Machine) collect(except *value.Value, also value.Value) (roots int) {
	if !m.program.Dialect.Declared || m.partial {
		return 0
	}
	reached, roots := m.mark(except)
	m.Heap.Reach(m.program.Dialect, also, reached)
	if except != nil && count(reached) >= m.config.Limits.Heap { // the step will fail, and must change nothing
		m.Heap.Reach(m.program.Dialect, *except, reached)
	}
	m.Heap.Sweep(reached)
	return roots
}

func count(marks []bool) (n int) {
	for _, marked := range marks {
		if marked {
			n++
		}
	}
	return n
}

// makeRoom prepares for a new cell that holds x and whose address will replace
// the variable in slot. It collects at intervals that grow with the live cells
// and the roots, so a cell costs a constant on average.
func (t *Thread) makeRoom(slot int, x value.Value) {
	m, h, limit := t.m, &t.m.Heap, t.m.config.Limits.Heap
	m.charge(valueSize)
	roots := m.collect(&t.vars[slot], x)
	live := len(h.Values)
	if live >= limit {
		panic(LimitError("heap", Thousands(int64(limit))+" live cells", "--max-heap"))
	}
	step := max(live/4, minYoung) + roots
	m.debt += int64(step) * valueSize // the cells to come, which the next charge answers for
	h.Room = min(live+step, limit)
	// A program that stays just under the limit would collect at every cell.
	if cost := live + roots; cost > 1024 && h.Room < live+cost/8 {
		if h.crowded++; h.crowded > 16 {
			h.Room = live + cost/8
		}
	}
}
