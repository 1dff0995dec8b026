package machine

import "github.com/toy/toy/interp/internal/value"

// A FastPath takes steps in the machine's place, with exactly their effect.
type FastPath interface {
	// Run takes at most budget steps of a loop that is on top of the stack,
	// changing only the words of vars. It returns how many it took, and what
	// is then on the stack in the loop's place, bottom first. It may take none.
	Run(loop *WhileStmt, vars []value.Value, budget int64) (steps int64, rest []Stmt)
}

const (
	// An offer to the fast path costs about this many plain steps.
	offerCost = 12

	// warmUp is how many plain steps come before the first offer, and after
	// offers that did not pay.
	warmUp = 2000

	// boostFactor is how many times longer a slice may be on the fast path.
	// Its steps are never long, so even a long program may take minBoost of them.
	boostFactor, minBoost = 16, 1 << 14
)

// A booster decides when to offer a loop to the fast path.
type booster struct {
	leaper
	fast    FastPath
	breaks  func(Stmt) bool
	credit  int64 // steps gained by the latest offers, less their cost
	offerAt int64 // the count of steps at which offers resume
}

// SetBreaks makes RunTo return, after one step at least, before any statement
// for which breaks holds; nil for none. The fast path, which may be nil,
// replaces the current one and must not run those statements.
func (m *Machine) SetBreaks(breaks func(Stmt) bool, fast FastPath) { m.breaks, m.fast = breaks, fast }

// runAlone runs the only thread up to m.stop, or on the fast path up to limit.
func (m *Machine) runAlone(t *Thread, limit int64) {
	if m.fast == nil {
		m.runPlain(t)
		return
	}
	if offerAt := max(m.offerAt, warmUp); m.steps < offerAt {
		m.stop = min(m.stop, offerAt)
		m.runPlain(t)
		return
	}
	for seek := m.steps + warmUp/20; m.steps < m.stop && t.height > 0; {
		if m.steps == seek && m.credit <= 0 { // there may be no loop to find
			m.offerAt = m.steps + warmUp
			return
		}
		if loop, ok := t.stack[t.height-1].(*WhileStmt); ok && m.offer(t, loop, limit) {
			return
		}
		t.pop().step(t)
		m.steps++
	}
}

// boost lets the fast path run a loop that is on top of t, and returns the steps that it took.
func (m *Machine) boost(t *Thread, loop *WhileStmt, budget int64) int64 {
	steps, rest := m.fast.Run(loop, t.vars, budget)
	if steps > 0 {
		t.pop()
		for _, s := range rest {
			t.pushOne(s)
		}
	}
	return steps
}

// offer is boost with its accounts. It reports whether the slice is over.
func (m *Machine) offer(t *Thread, loop *WhileStmt, limit int64) bool {
	steps := m.boost(t, loop, limit-m.steps)
	m.steps += steps
	if m.credit = min(m.credit+steps-offerCost, 100*offerCost); m.credit < -8*offerCost {
		m.credit, m.offerAt = 0, m.steps+warmUp
		m.stop = min(m.stop, m.steps+1)
	}
	return m.steps >= m.stop || t.height == 0
}
