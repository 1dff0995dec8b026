package machine

import (
	"math/big"

	"github.com/toy/toy/interp/internal/value"
)

// One account of memory. A rule charges for what it is about to hold. When the
// charges could have filled the limit, a census drops the garbage and counts
// what is left. Both depend on the state alone, so a run is repeatable.

// What the limit counts for each thing, in bytes.
const (
	valueSize   = 28
	stmtSize    = 16
	frameSize   = 32
	threadSize  = 240
	syncSize    = 96
	listingSize = 48
	fileSize    = 1 << 16
)

type account struct {
	debt, allowance int64 // bytes charged since the last census, and how many may be
	work            int   // bytes charged since the last poll

	arguments []value.Value // of the call that is being made
	operands  []*big.Int    // the large results that the step operandsAt has yet to use
	operandAt int64
}

// CallSize returns how many more bytes a thread holds once it has called f,
// if its stack has meanwhile grown by that many statements.
func CallSize(f *Procedure, statements int) int64 {
	return int64(len(f.Scope.Names)*valueSize + frameSize + statements*stmtSize)
}

// size returns the bytes of the stack and the SymTables, large integers aside.
func (t *Thread) size() int64 {
	return int64(len(t.slots)*valueSize + len(t.frames)*frameSize + len(t.stack)*stmtSize)
}

// reserve charges for a thread that is about to grow, in pieces that grow with it.
func (t *Thread) reserve(bytes int64) {
	if size := t.size() + bytes; size > t.reserved {
		size += size / 4
		t.m.charge(int(size - max(t.reserved, t.size())))
		t.reserved = size
	}
}

// trim gives back what calls that have returned were using.
func (t *Thread) trim() {
	if t.reserved > 2*t.size() {
		*t = *t.clone(t.m)
		t.reserved = 0
	}
}

// retire reports whether t has finished, and if so releases what it held.
func (t *Thread) retire() bool {
	if t.busy() {
		return false
	}
	t.m.retired = append(t.m.retired, t)
	t.trim()
	t.stack = nil
	return true
}

// spend notes work on that many bytes, and looks at the clock once there has been enough.
func (m *Machine) spend(bytes int) {
	if m.work += bytes; m.work > 1<<16 {
		m.work = 0
		m.poll()
	}
}

// charge fails if the state cannot grow by that many bytes.
func (m *Machine) charge(bytes int) {
	m.spend(bytes)
	if m.debt += int64(bytes); m.debt < m.allowance {
		return
	}
	m.Collect()
	for _, t := range m.live {
		t.trim()
	}
	for i, t := range m.threads {
		if m.config.Forget && t.ID > 1 && t.stack == nil && t.slots != nil {
			m.threads[i] = &Thread{ID: t.ID, m: m, frames: []frame{{scope: &Scope{}}}}
		}
	}
	limit, held := m.config.Limits.Memory, m.Size()+int64(bytes)
	if held > limit {
		panic(LimitError("memory", ByteSize(limit), "--max-memory"))
	}
	m.debt, m.allowance = 0, max(limit-held, limit/8)
}

// replaceOperands notes that an operator has used a and b, and made n.
// Results wait on a stack, as the evaluation of an expression does.
func (m *Machine) replaceOperands(a, b, n *big.Int) {
	if m.operandAt != m.steps {
		clear(m.operands)
		m.operands, m.operandAt = m.operands[:0], m.steps
	}
	for _, used := range []*big.Int{b, a} {
		if top := len(m.operands) - 1; top >= 0 && m.operands[top] == used {
			m.operands[top], m.operands = nil, m.operands[:top]
		}
	}
	if n != nil && !n.IsInt64() {
		m.operands = append(m.operands, n)
	}
}

// Size returns about how many bytes the state takes, Out aside.
func (m *Machine) Size() int64 {
	c := census{bytes: int64(len(m.Heap.Values)*valueSize + len(m.Files.Open)*fileSize), seen: map[*big.Int]bool{}}
	c.values(m.Heap.Values...)
	for _, o := range m.Syncs {
		c.bytes += int64(syncSize + len(o.listed)*listingSize)
		c.values(o.Count)
	}
	for _, t := range m.threads {
		c.bytes += threadSize + t.size()
		c.values(t.slots...)
		for _, s := range t.stack[max(0, len(t.stack)-2):] { // what a rule makes stays on top
			c.values(Counters(s)...)
		}
	}
	if m.operandAt == m.steps {
		for _, n := range m.operands {
			c.large(n)
		}
	}
	return c.bytes
}

// A census counts each large integer once, however many places hold it.
type census struct {
	bytes int64
	seen  map[*big.Int]bool
}

func (c *census) values(values ...value.Value) {
	for _, v := range values {
		c.large(v.Large())
	}
}

func (c *census) large(n *big.Int) {
	if n != nil && !c.seen[n] {
		c.seen[n] = true
		c.bytes += int64(cap(n.Bits())*8 + 64)
	}
}

// ByteSize returns n as "16 MiB" or "1,000 bytes".
func ByteSize(n int64) string {
	if n >= 1<<20 && n%(1<<20) == 0 {
		return Thousands(n>>20) + " MiB"
	}
	return Thousands(n) + " bytes"
}
