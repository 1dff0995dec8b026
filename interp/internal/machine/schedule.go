package machine

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/grammar"
)

// A Schedule says where a run departs from the default order of threads. The
// zero Schedule never does. docs/threads.md defines its text.
type Schedule struct {
	Free  bool // any thread may take the next step; there are no rounds
	Picks []Pick
	End   int64 // the count of steps at which the run ends, if Ends
	Ends  bool
}

// A Pick gives a step, counted from 1, to a thread.
type Pick struct {
	Step   int64
	Thread int
}

// String returns the text that [ParseSchedule] reads.
func (s Schedule) String() string {
	var items []string
	for _, pick := range s.Picks {
		items = append(items, fmt.Sprintf("%d=%d", pick.Step, pick.Thread))
	}
	if s.Ends {
		items = append(items, fmt.Sprintf("end=%d", s.End))
	}
	if s.Free {
		return "free:" + strings.Join(items, ",")
	}
	return "rounds:" + strings.Join(items, ",")
}

// ParseSchedule reads a schedule such as "rounds:12=3,15=2,end=69".
func ParseSchedule(text string) (Schedule, error) {
	mode, items, found := strings.Cut(strings.TrimSpace(text), ":")
	s := Schedule{Free: mode == "free"}
	if !found || !s.Free && mode != "rounds" {
		return s, errors.New("a schedule begins with 'rounds:' or 'free:'; toy explore prints one for each result")
	}
	var last int64
	for _, item := range strings.FieldsFunc(items, func(r rune) bool { return r == ',' }) {
		left, right, _ := strings.Cut(strings.TrimSpace(item), "=")
		step, stepErr := strconv.ParseInt(left, 10, 64)
		n, err := strconv.ParseInt(right, 10, 64)
		switch {
		case s.Ends:
			return s, errors.New("nothing may follow 'end' in a schedule")
		case left == "end" && err == nil && n >= 0:
			s.End, s.Ends = n, true
		case stepErr != nil || err != nil || step < 1 || n < 1:
			return s, fmt.Errorf("'%s' in the schedule is not STEP=THREAD, as in 12=3", grammar.Excerpt(item))
		case step <= last:
			return s, fmt.Errorf("the steps of a schedule must rise, but %d follows %d", step, last)
		default:
			s.Picks, last = append(s.Picks, Pick{step, int(n)}), step
		}
	}
	return s, nil
}

// nextPick returns the count of steps after which the next pick applies.
func (m *Machine) nextPick() int64 {
	if m.picked == len(m.config.Schedule.Picks) {
		return noStep
	}
	return m.config.Schedule.Picks[m.picked].Step - 1
}

// followSchedule makes round[turn] the thread that steps next. It reports false
// if the schedule does not fit, which ends the run.
func (m *Machine) followSchedule() bool {
	if m.turn == len(m.round) {
		m.beginRound()
	}
	if m.nextPick() == m.steps {
		m.err = m.Pick(m.config.Schedule.Picks[m.picked].Thread)
		m.picked++
	}
	return m.err == nil
}

// Pick gives the next step to a thread, or says why it cannot have it.
func (m *Machine) Pick(id int) error {
	if m.turn == len(m.round) {
		m.beginRound()
	}
	if reason := m.obstacle(id); reason != "" {
		return fmt.Errorf("it gives step %d to thread %d, which %s", m.steps+1, id, reason)
	}
	t := m.threads[id-1]
	if m.changed = true; m.config.Schedule.Free {
		m.round = []*Thread{t}
	} else if i := slices.Index(m.round, t); i > m.turn {
		m.round = slices.Concat(m.round[:m.turn], []*Thread{t}, m.round[m.turn:i], m.round[i+1:])
	}
	return nil
}

// obstacle says why a thread cannot take the next step of a round that has begun; "" if it can.
func (m *Machine) obstacle(id int) string {
	if id < 1 || id > len(m.threads) {
		return "has not been started"
	}
	switch t := m.threads[id-1]; {
	case !t.busy():
		return "has finished"
	case m.config.Schedule.Free && t.able(), slices.Contains(m.round[m.turn:], t):
		return ""
	case m.config.Schedule.Free:
		return "must wait"
	case slices.Contains(m.forked, t):
		return "joins only in the next round"
	}
	return "has had its step in this round"
}
