package machine

import (
	"cmp"
	"math"
	"slices"
)

// noStep is a count of steps that no run reaches.
const noStep = math.MaxInt64

// A scheduler says whose step is next. In each round every live thread takes one.
type scheduler struct {
	round  []*Thread // the latest round: those that have stepped, then the others, oldest first
	turn   int       // how many have stepped
	idle   int       // how many of those only waited
	forked []*Thread // they join in the next round

	onlyAlone bool // pause when a second thread starts
	shuffled  bool // round is not in order of id
	schedule  Schedule
	picked    int     // how many picks of the schedule are past
	previous  *Thread // in a free schedule, the thread of the last step
}

func byID(a, b *Thread) int { return cmp.Compare(a.ID, b.ID) }

// beginStep makes round[turn] the thread that steps next. It reports false if
// the run has ended with an error instead.
func (m *Machine) beginStep() bool {
	if m.turn == len(m.round) {
		m.beginRound()
	}
	if m.schedule.Free {
		m.promote(m.candidates(m.round)[0])
	}
	if m.nextPick() != m.steps {
		return true
	}
	id := m.schedule.Picks[m.picked].Thread
	m.picked++
	m.err = m.Pick(id)
	return m.err == nil
}

func (m *Machine) beginRound() {
	m.round = m.roundAfter(m.round)
	m.turn, m.idle, m.forked, m.shuffled = 0, 0, nil, false
}

// roundAfter turns the latest round, or a copy of it, into the next one.
func (m *Machine) roundAfter(round []*Thread) []*Thread {
	round = append(slices.DeleteFunc(round, func(t *Thread) bool { return t.height == 0 }), m.forked...)
	if m.shuffled {
		slices.SortFunc(round, byID)
	}
	return round
}

// endRound finds a deadlock, once a round is over.
func (m *Machine) endRound() {
	if m.schedule.Free { // a round is one step, which is a wait only if all must wait
		m.previous, m.turn, m.idle = m.round[0], len(m.round), m.idle*len(m.round)
	}
	if m.turn == len(m.round) && m.idle == len(m.round) {
		m.err = m.deadlock()
	}
}

// runSlice takes one step or more, up to the count stop, and few enough that
// the clock is looked at often.
func (m *Machine) runSlice(stop int64) {
	// The longer a program, the longer one step of it can take.
	slice := int64(max(16, (1<<24)/(len(m.round[m.turn].Top().Span().Source.Text())+256)))
	m.stop = min(stop, m.steps+slice)
	if m.breaks != nil || m.schedule.Free && len(m.round) > 1 {
		m.stop = m.steps + 1
	}
	if len(m.round) > 1 {
		m.runTogether(min(stop, m.steps+slice*boostFactor))
		return
	}
	m.runAlone(m.round[0], min(stop, m.steps+max(slice*boostFactor, minBoost)))
	m.turn = 1
}

// runTogether runs several threads up to m.stop, or by a leap up to limit.
func (m *Machine) runTogether(limit int64) {
	if m.fast != nil && m.breaks == nil && !m.schedule.Free && m.turn == 0 && !m.shuffled {
		live := int64(len(m.round))
		if m.steps >= max(m.leapAt, warmUp) && m.leap(limit) {
			m.turn = len(m.round)
			return
		}
		m.stop = min(m.stop, m.steps+max(live, max(m.leapAt, warmUp)-m.steps))
	}
	if ragged := (m.stop - m.steps + int64(m.turn)) % int64(len(m.round)); ragged < m.stop-m.steps {
		m.stop -= ragged // a leap can begin only with a round
	}
	m.runRounds()
}

// runPlain is the machine for one thread: pop a statement, apply its rule.
func (m *Machine) runPlain(t *Thread) {
	for m.steps < m.stop && t.height > 0 {
		t.pop().step(t)
		m.steps++
	}
}

// runRounds is the machine for several threads. It returns within a round only
// at the count it was to stop at.
func (m *Machine) runRounds() {
	stop := m.stop
	finished := m.turn > 0 // one of the earlier threads may have
	for {
		turns := m.round[m.turn:]
		if left := stop - m.steps; left < int64(len(turns)) {
			turns = turns[:left]
		}
		for _, t := range turns {
			t.pop().step(t)
			m.steps++
			m.turn++
			if t.height == 0 {
				finished = true
			}
		}
		if m.steps == stop || finished || m.shuffled || m.idle == m.turn || len(m.forked) > 0 {
			return
		}
		m.turn, m.idle = 0, 0
	}
}

// upcoming returns the threads that have yet to step in the round of the next
// step, oldest first. The caller must not change it.
func (m *Machine) upcoming() []*Thread {
	if m.turn < len(m.round) {
		return m.round[m.turn:]
	}
	return m.roundAfter(slices.Clone(m.round))
}

// candidates returns those of threads that may step next, the default first.
// In a free schedule they are those that need not wait, and the default is the
// one that stepped last.
func (m *Machine) candidates(threads []*Thread) []*Thread {
	if !m.schedule.Free {
		return threads
	}
	var able []*Thread
	for _, t := range threads {
		switch {
		case t.awaited() != 0:
		case m.previous != nil && t.ID == m.previous.ID:
			able = slices.Insert(able, 0, t)
		default:
			able = append(able, t)
		}
	}
	if len(able) == 0 {
		return threads[:min(len(threads), 1)]
	}
	return able
}

// Choices returns the threads that could take the next step. The first is the
// one that will, unless a pick says otherwise. It is valid until the next step.
func (m *Machine) Choices() []*Thread { return m.candidates(m.upcoming()) }

// Next returns the thread that takes the next step, or whose step failed; nil
// if there is none.
func (m *Machine) Next() *Thread {
	if m.err != nil {
		if m.turn < len(m.round) {
			return m.round[m.turn]
		}
		return nil
	}
	if m.nextPick() == m.steps {
		if id := m.schedule.Picks[m.picked].Thread; id <= len(m.threads) && m.threads[id-1].height > 0 {
			return m.threads[id-1]
		}
	}
	if len(m.round) == 1 && len(m.forked) == 0 && m.round[0].height > 0 {
		return m.round[0]
	}
	if choices := m.Choices(); len(choices) > 0 {
		return choices[0]
	}
	return nil
}

// promote moves t, which has yet to step in this round, ahead of the others that have.
func (m *Machine) promote(t *Thread) {
	if i := m.turn + slices.Index(m.round[m.turn:], t); i > m.turn {
		copy(m.round[m.turn+1:], m.round[m.turn:i])
		m.round[m.turn], m.shuffled = t, true
	}
}
