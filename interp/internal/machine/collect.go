package machine

import (
	"math/big"
	"slices"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/value"
)

const (
	// minYoung is the least number of cells made between two collections.
	minYoung = 4096

	// What the memory limit counts for a value, a stack entry and a sync object.
	valueSize, stmtSize, syncSize = 24, 16, 96
)

// Address returns the address that v refers to, or would if there were a cell; else 0.
func (m *Machine) Address(v value.Value) int64 {
	if v.Type().IsRef() || !m.program.Dialect.Declared {
		return v.Word()
	}
	return 0
}

// HasCell reports whether there is a cell at an address.
func (m *Machine) HasCell(address int64) bool { return m.heap.index(address) >= 0 }

// A marking is the set of cells that have been reached.
type marking struct {
	m       *Machine
	reached []bool // by index
	count   int
	roots   int
}

// follow marks the chain of cells that begins at v. A cell holds one value,
// so there is never more than one way on.
func (k *marking) follow(v value.Value) {
	for address := k.m.Address(v); address != 0; {
		i := k.m.heap.index(address)
		if i < 0 || k.reached[i] {
			return
		}
		k.reached[i] = true
		k.count++
		address = k.m.Address(k.m.heap.at(i).Value)
	}
}

// mark reaches what it can from the threads of the latest round and those that
// they have forked, passing over the variable except.
func (m *Machine) mark(except *value.Value) *marking {
	k := &marking{m: m, reached: make([]bool, m.heap.size())}
	var first []*Thread
	if m.inferring { // the next entry will use its variables, even if it has finished
		first = m.threads[:1]
	}
	for _, threads := range [][]*Thread{m.round, m.forked, first} {
		for _, t := range threads {
			k.roots += len(t.slots) + 1
			for i := range t.slots {
				if &t.slots[i] != except {
					k.follow(t.slots[i])
				}
			}
		}
	}
	return k
}

func (k *marking) cells() []Cell {
	cells := make([]Cell, 0, k.count)
	for i, reached := range k.reached {
		if reached {
			cells = append(cells, k.m.heap.at(i))
		}
	}
	return cells
}

// Heap returns the reachable cells in order of address.
func (m *Machine) Heap() []Cell {
	if m.heap.size() == 0 {
		return nil
	}
	return m.mark(nil).cells()
}

// makeRoom prepares for a new cell that holds x and whose address will replace
// the variable in slot. It collects at intervals that grow with the live cells
// and the roots, so a cell costs a constant on average.
func (t *Thread) makeRoom(slot int, x value.Value) {
	m, h := t.m, &t.m.heap
	m.poll()
	m.charge(minYoung * valueSize)
	live, roots := h.size(), 0
	var k *marking
	if m.program.Dialect.Declared { // otherwise any integer may become an address
		k = m.mark(&t.vars[slot])
		k.follow(x)
		live, roots = k.count, k.roots
	}
	if live >= m.limits.Heap {
		panic(LimitError("heap", Thousands(int64(m.limits.Heap))+" live cells", "--max-heap"))
	}
	if k != nil {
		h.old, h.base = k.cells(), h.next()-1
		clear(h.young)
		h.young = h.young[:0]
	}
	h.threshold = min(2*live+roots+minYoung, m.limits.Heap)
}

func (h *heap) clone() heap {
	return heap{slices.Clone(h.young), h.base, slices.Clone(h.old), h.threshold}
}

// charge is called before a rule takes an unusual amount of memory or time.
// Once enough has been charged, it checks the clock and counts what is still held.
func (m *Machine) charge(bytes int) {
	if m.leaping { // such a step is not private: it is taken again, in its turn
		panic(&grammar.Diagnostic{})
	}
	if m.work += bytes; m.work > 1<<16 {
		m.work = 0
		m.poll()
	}
	if m.debt += int64(bytes); m.debt < m.allowance {
		return
	}
	held := m.Size() + int64(bytes)
	if held > m.limits.Memory {
		panic(LimitError("memory", ByteSize(m.limits.Memory), "--max-memory"))
	}
	m.debt, m.allowance = 0, max(m.limits.Memory-held, m.limits.Memory/8)
}

// Size returns about how many bytes the state takes, Out aside.
func (m *Machine) Size() int64 {
	size := (m.heap.size()+len(m.heap.old)/3)*valueSize + len(m.syncs)*syncSize + len(m.files.open)<<16
	var seen map[*big.Int]bool
	add := func(v value.Value) {
		if n := v.Large(); n != nil && !seen[n] {
			if seen == nil {
				seen = map[*big.Int]bool{}
			}
			seen[n] = true
			size += cap(n.Bits())*8 + 64
		}
	}
	for _, t := range m.threads {
		size += 200 + len(t.slots)*valueSize + (t.height+2*len(t.frames))*stmtSize
		for _, v := range t.slots {
			add(v)
		}
	}
	for i := range m.heap.size() {
		add(m.heap.at(i).Value)
	}
	return int64(size)
}
