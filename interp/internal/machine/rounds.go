package machine

import (
	"math"
	"slices"
)

// noStep is a count of steps that no run reaches.
const noStep = math.MaxInt64

// A scheduler says whose step is next. In each round every live thread takes
// one, oldest first. In a free schedule a round is one step of one thread.
type scheduler struct {
	live      []*Thread // those that had not finished when the latest round began, oldest first
	forked    []*Thread // they join in the next round
	round     []*Thread // the latest round: those that have stepped, then the others
	turn      int       // how many have stepped
	idle      int       // how many of those only waited
	retired   []*Thread // they left when the latest round began, at that count of steps
	retiredAt int64
	changed   bool // the next round may not be the same as this one
	picked    int  // how many picks of the schedule are past
}

func (m *Machine) startWith(t *Thread) {
	only := []*Thread{t}
	m.scheduler = scheduler{live: only, round: only, turn: 1, changed: true}
}

// beginRound reports false if the run has ended.
func (m *Machine) beginRound() bool {
	m.turn, m.idle = 0, 0
	return !m.changed || m.regroup()
}

// regroup makes the next round anew.
func (m *Machine) regroup() bool {
	m.turn = len(m.round)
	if m.Done() {
		return false
	}
	m.retired, m.retiredAt = nil, m.steps
	if m.config.Schedule.Free {
		m.round = m.freeRound()
	} else {
		m.live = append(slices.DeleteFunc(m.live, (*Thread).retire), m.forked...)
		m.round = m.live
	}
	m.turn, m.forked, m.changed = 0, nil, m.config.Schedule.Free
	return true
}

// freeRound stays with the thread of the last step while that can go on. Only
// that thread can have finished.
func (m *Machine) freeRound() []*Thread {
	last := m.round[0]
	if m.live = append(m.live, m.forked...); last.able() {
		return m.round
	}
	if last.retire() {
		i := slices.Index(m.live, last)
		copy(m.live[1:], m.live[:i])
		m.live = m.live[1:]
	}
	return []*Thread{m.live[max(0, slices.IndexFunc(m.live, (*Thread).able))]}
}

// wait pushes s back, in a step that changes nothing. A round of such steps is a deadlock.
func (t *Thread) wait(s Stmt) {
	t.Push(s)
	if t.m.idle++; t.m.idle == len(t.m.round) {
		t.m.err, t.m.changed = t.m.deadlock(), true
	}
}

// Choices returns the threads that could take the next step. The first is the
// one that will, unless a pick says otherwise.
func (m *Machine) Choices() []*Thread {
	if m.turn < len(m.round) && !m.config.Schedule.Free {
		return slices.Clone(m.round[m.turn:])
	}
	live := slices.DeleteFunc(slices.Concat(m.live, m.forked), func(t *Thread) bool { return !t.busy() })
	if !m.config.Schedule.Free {
		return live
	}
	var able []*Thread
	for _, t := range live {
		if t.able() && t == m.round[0] {
			able = slices.Insert(able, 0, t)
		} else if t.able() {
			able = append(able, t)
		}
	}
	if able == nil { // the oldest waits, and that step is the deadlock
		return live[:min(len(live), 1)]
	}
	return able
}

// Next returns the thread that takes the next step, or whose step failed; nil
// if there is none.
func (m *Machine) Next() *Thread {
	if m.err == nil && m.nextPick() == m.steps {
		if id := m.config.Schedule.Picks[m.picked].Thread; id <= len(m.threads) && m.threads[id-1].busy() {
			return m.threads[id-1]
		}
	}
	switch {
	case m.turn < len(m.round):
		return m.round[m.turn]
	case m.Done():
		return nil
	case m.config.Schedule.Free && m.round[0].able():
		return m.round[0]
	case !m.config.Schedule.Free && m.live[0].busy():
		return m.live[0]
	}
	return m.Choices()[0]
}
