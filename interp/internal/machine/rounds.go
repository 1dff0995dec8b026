package machine

import "slices"

// A scheduler decides which thread takes the next step.
//
// The threads run in rounds. In each round every live thread takes one step, and the oldest goes first.
// A forked thread joins in the next round. A finished thread leaves when the next round begins.
//
// With a free schedule there are no such rounds. We handle that with the same code: each "round" is then
// one step of one thread.
type scheduler struct {
	live   []*Thread // the threads that had not finished when this round began, oldest first
	forked []*Thread // the threads that were forked in this round
	round  []*Thread // the threads of this round, in the order of their steps
	turn   int       // how many of them have taken their step
	waited int       // how many of those steps were only waiting

	changed   bool // the next round may differ from this one, so it must be planned again
	picksUsed int  // how many picks of the schedule have been followed

	justLeft   []*Thread // the threads that left when this round began
	justLeftAt int64     // the number of steps at that moment
}

// startWith makes t the only live thread.
func (m *Machine) startWith(t *Thread) {
	only := []*Thread{t}
	m.scheduler = scheduler{live: only, round: only, turn: 1, changed: true}
}

// beginRound starts the next round. It reports false if the run has ended.
func (m *Machine) beginRound() bool {
	m.turn = 0
	m.waited = 0
	return !m.changed || m.planRound()
}

// planRound works out which threads are in the next round. It reports false if the run has ended.
func (m *Machine) planRound() bool {
	if m.Done() {
		m.turn = len(m.round)
		return false
	}
	m.justLeft = nil
	m.justLeftAt = m.steps
	if m.config.Schedule.Free {
		m.round = m.planFreeRound()
	} else {
		m.live = append(slices.DeleteFunc(m.live, m.retireIfFinished), m.forked...)
		m.round = m.live
	}
	m.forked = nil
	m.changed = m.config.Schedule.Free
	return true
}

// planFreeRound keeps the thread of the last step for as long as it can move.
// After that it takes the oldest thread that can.
func (m *Machine) planFreeRound() []*Thread {
	last := m.round[0]
	m.live = append(m.live, m.forked...)
	if last.canMove() {
		return m.round
	}
	if m.retireIfFinished(last) { // No other thread can have finished.
		i := slices.Index(m.live, last)
		copy(m.live[1:], m.live[:i]) // It is usually among the oldest, so moving those is the quick way.
		m.live = m.live[1:]
	}
	next := max(0, slices.IndexFunc(m.live, (*Thread).canMove))
	return []*Thread{m.live[next]}
}

// retireIfFinished reports whether t has finished. If so, it frees the memory that t no longer needs.
func (m *Machine) retireIfFinished(t *Thread) bool {
	if t.hasWork() {
		return false
	}
	m.justLeft = append(m.justLeft, t)
	t.shrink()
	t.stack = nil
	return true
}

// Choices returns the threads that could take the next step. The first one will, unless a pick says otherwise.
func (m *Machine) Choices() []*Thread {
	if m.turn < len(m.round) && !m.config.Schedule.Free {
		return slices.Clone(m.round[m.turn:])
	}
	live := slices.DeleteFunc(slices.Concat(m.live, m.forked), func(t *Thread) bool { return !t.hasWork() })
	if !m.config.Schedule.Free {
		return live
	}
	var movable []*Thread
	for _, t := range live {
		if t.canMove() && t == m.round[0] {
			movable = slices.Insert(movable, 0, t)
		} else if t.canMove() {
			movable = append(movable, t)
		}
	}
	if movable == nil { // The oldest thread takes one waiting step, which reports the deadlock.
		return live[:min(len(live), 1)]
	}
	return movable
}

// Next returns the thread that takes the next step, or the thread whose step failed.
// It returns nil if there is neither.
func (m *Machine) Next() *Thread {
	if picked := m.pickedThread(); picked != nil {
		return picked
	}
	switch {
	case m.turn < len(m.round):
		return m.round[m.turn]
	case m.Done():
		return nil
	// The next two cases give the same thread as Choices does, but without making a list.
	case m.config.Schedule.Free && m.round[0].canMove():
		return m.round[0]
	case !m.config.Schedule.Free && m.live[0].hasWork():
		return m.live[0]
	}
	return m.Choices()[0]
}
