package machine

import (
	"math/big"
	"slices"

	"github.com/toy/toy/interp/internal/value"
)

// This file enforces the memory limit.
//
// Each rule adds the memory that it needs to a counter. The counter never goes down, because we do not see
// when memory becomes free. So when it reaches the limit, the machine collects garbage and measures the
// real size of the state. The program fails only if that is over the limit too.
//
// We never ask Go how much memory is in use. So the same program always stops at the same step.

// The size that we count for each kind of thing, in bytes.
const (
	valueSize    = 28
	stmtSize     = 16
	frameSize    = 32
	threadSize   = 240
	syncSize     = 96
	listedIDSize = 48
	fileSize     = 1 << 16
)

// bytesBetweenPolls is how many bytes a step may work on before it looks at the clock.
const bytesBetweenPolls = 1 << 16

type memoryCounter struct {
	bytesSinceCount int64 // allocated since the state was last measured
	bytesUntilCount int64 // when bytesSinceCount reaches this, the state is measured again
	bytesSincePoll  int

	// operands has the large integers that an expression has computed and has not used yet.
	// No variable holds them, but they take memory too. They belong to the step operandsStep.
	operands     []*big.Int
	operandsStep int64
}

// allocate counts that many more bytes. It fails if the state would then be over the memory limit.
func (m *Machine) allocate(bytes int) {
	m.countWork(bytes)
	m.bytesSinceCount += int64(bytes)
	if m.bytesSinceCount < m.bytesUntilCount {
		return
	}
	m.freeUnused()
	limit := m.config.Limits.Memory
	size := m.Size() + int64(bytes)
	if size > limit {
		panic(MemoryLimitError(limit))
	}
	m.bytesSinceCount = 0
	m.bytesUntilCount = max(limit-size, limit/8) // Near the limit, measuring at every step would be too slow.
}

// countWork notes that a step has worked on that many bytes. A step with huge integers can be slow,
// so it must look at the clock too.
func (m *Machine) countWork(bytes int) {
	m.bytesSincePoll += bytes
	if m.bytesSincePoll > bytesBetweenPolls {
		m.bytesSincePoll = 0
		m.poll()
	}
}

// freeUnused frees all the memory that the program can no longer use.
func (m *Machine) freeUnused() {
	m.Collect()
	for _, t := range m.live {
		t.shrink()
	}
	for i, t := range m.threads {
		if m.config.Forget && t.ID > 1 && t.stack == nil && t.slots != nil {
			m.threads[i] = &Thread{ID: t.ID, m: m, frames: []frame{{scope: &Scope{}}}}
		}
	}
}

// CallSize returns by how many bytes a thread grows when it calls f, and its stack grows by that many statements.
func CallSize(f *Procedure, statements int) int64 {
	return int64(len(f.Scope.Names)*valueSize + frameSize + statements*stmtSize)
}

// size returns the bytes of the stack and the SymTables. It does not count the digits of large integers.
func (t *Thread) size() int64 {
	return int64(len(t.slots)*valueSize + len(t.frames)*frameSize + len(t.stack)*stmtSize)
}

// reserve counts memory for a thread that is about to grow. It takes a quarter more than is needed,
// so that most calls find enough already.
func (t *Thread) reserve(bytes int64) {
	if needed := t.size() + bytes; needed > t.reserved {
		needed += needed / 4
		t.m.allocate(int(needed - max(t.reserved, t.size())))
		t.reserved = needed
	}
}

// shrink frees the memory of calls that have returned, if that is more than the thread still uses.
func (t *Thread) shrink() {
	if t.reserved > 2*t.size() {
		*t = *t.clone(t.m)
		t.reserved = 0
	}
}

// replaceOperands notes that an operator has used the integers a and b, and has made result.
// Any of them may be nil.
func (m *Machine) replaceOperands(a, b, result *big.Int) {
	if m.operandsStep != m.steps {
		m.operands = slices.Delete(m.operands, 0, len(m.operands))
		m.operandsStep = m.steps
	}
	for _, used := range []*big.Int{b, a} { // Operands are used in the order of a stack.
		if top := len(m.operands) - 1; top >= 0 && m.operands[top] == used {
			m.operands = slices.Delete(m.operands, top, top+1)
		}
	}
	if result != nil && !result.IsInt64() {
		m.operands = append(m.operands, result)
	}
}

// Size returns about how many bytes the state takes, without Out.
func (m *Machine) Size() int64 {
	c := sizeCounter{seen: map[*big.Int]bool{}}
	c.bytes = int64(len(m.Heap.Values)*valueSize + len(m.Files.Open)*fileSize)
	c.addDigitsOf(m.Heap.Values...)
	for _, o := range m.Syncs {
		c.bytes += int64(syncSize + len(o.listed)*listedIDSize)
		c.addDigitsOf(o.Count)
	}
	for _, t := range m.threads {
		c.bytes += threadSize + t.size()
		c.addDigitsOf(t.slots...)
		for _, s := range t.stack[max(0, len(t.stack)-2):] { // Only the top two can come from sleep or wait.
			c.addDigitsOf(Counters(s)...)
		}
	}
	if m.operandsStep == m.steps {
		for _, n := range m.operands {
			c.addLarge(n)
		}
	}
	return c.bytes
}

// A sizeCounter adds up bytes. It counts each large integer once, even if many variables hold it.
type sizeCounter struct {
	bytes int64
	seen  map[*big.Int]bool
}

func (c *sizeCounter) addDigitsOf(values ...value.Value) {
	for _, v := range values {
		c.addLarge(v.Large())
	}
}

func (c *sizeCounter) addLarge(n *big.Int) {
	if n != nil && !c.seen[n] {
		c.seen[n] = true
		c.bytes += int64(cap(n.Bits())*8 + 64)
	}
}
