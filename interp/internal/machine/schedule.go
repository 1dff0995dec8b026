package machine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/grammar"
)

// A Schedule lists the steps at which a run leaves the default order of threads.
// The zero Schedule is the default order. The page docs/threads.md defines its text.
type Schedule struct {
	Free  bool // there are no rounds, and any thread may take the next step
	Picks []Pick
	End   int64 // the number of steps in the whole run; it counts only if Ends is true
	Ends  bool
}

// A Pick gives one step to a thread. Steps count from 1.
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
	mode, items, hasColon := strings.Cut(strings.TrimSpace(text), ":")
	s := Schedule{Free: mode == "free"}
	if !hasColon || !s.Free && mode != "rounds" {
		return s, errors.New("a schedule begins with 'rounds:' or 'free:'; toy explore prints one for each result")
	}
	for _, item := range strings.FieldsFunc(items, func(r rune) bool { return r == ',' }) {
		if err := s.addItem(item); err != nil {
			return s, err
		}
	}
	return s, nil
}

// addItem reads "12=3" or "end=69".
func (s *Schedule) addItem(item string) error {
	left, right, _ := strings.Cut(strings.TrimSpace(item), "=")
	step, stepErr := strconv.ParseInt(left, 10, 64)
	n, err := strconv.ParseInt(right, 10, 64)
	switch {
	case s.Ends:
		return errors.New("nothing may follow 'end' in a schedule")
	case left == "end" && err == nil && n >= 0:
		s.End = n
		s.Ends = true
	case stepErr != nil || err != nil || step < 1 || n < 1:
		return fmt.Errorf("'%s' in the schedule is not STEP=THREAD, as in 12=3", grammar.Excerpt(item))
	case step <= s.LastPick():
		return fmt.Errorf("the steps of a schedule must increase, but %d follows %d", step, s.LastPick())
	default:
		s.Picks = append(s.Picks, Pick{step, int(n)})
	}
	return nil
}

// LastPick returns the step of the last pick, or 0 if there is no pick.
func (s Schedule) LastPick() int64 {
	if len(s.Picks) == 0 {
		return 0
	}
	return s.Picks[len(s.Picks)-1].Step
}

// nextPick returns the number of steps after which the next pick applies. It is huge if no pick is left.
func (m *Machine) nextPick() int64 {
	if m.picksUsed == len(m.config.Schedule.Picks) {
		return math.MaxInt64
	}
	return m.config.Schedule.Picks[m.picksUsed].Step - 1
}

// pickedThread returns the thread that the schedule names for the next step.
// It returns nil if the schedule names none, or if that thread has no step to take.
func (m *Machine) pickedThread() *Thread {
	if m.err != nil || m.nextPick() != m.steps {
		return nil
	}
	id := m.config.Schedule.Picks[m.picksUsed].Thread
	if id > len(m.threads) || !m.threads[id-1].hasWork() {
		return nil
	}
	return m.threads[id-1]
}

// followSchedule makes round[turn] the thread that takes the next step.
// If the schedule does not fit the program, it ends the run and reports false.
func (m *Machine) followSchedule() bool {
	if m.turn == len(m.round) {
		m.beginRound()
	}
	if m.nextPick() == m.steps {
		m.err = m.Pick(m.config.Schedule.Picks[m.picksUsed].Thread)
		m.picksUsed++
	}
	return m.err == nil
}

// Pick gives the next step to the thread with this id. If that is not possible, the error says why.
func (m *Machine) Pick(id int) error {
	if m.turn == len(m.round) {
		m.beginRound()
	}
	if reason := m.whyNot(id); reason != "" {
		return fmt.Errorf("it gives step %d to thread %d, which %s", m.steps+1, id, reason)
	}
	t := m.threads[id-1]
	m.changed = true
	if m.config.Schedule.Free {
		m.round = []*Thread{t}
	} else if i := slices.Index(m.round, t); i > m.turn { // Move t to the front of those that have not had their turn.
		m.round = slices.Concat(m.round[:m.turn], []*Thread{t}, m.round[m.turn:i], m.round[i+1:])
	}
	return nil
}

// whyNot says why a thread cannot take the next step, or returns "" if it can. A round must have begun.
func (m *Machine) whyNot(id int) string {
	if id < 1 || id > len(m.threads) {
		return "has not been started"
	}
	switch t := m.threads[id-1]; {
	case !t.hasWork():
		return "has finished"
	case m.config.Schedule.Free && t.canMove(), slices.Contains(m.round[m.turn:], t):
		return ""
	case m.config.Schedule.Free:
		return "must wait"
	case slices.Contains(m.forked, t):
		return "joins only in the next round"
	}
	return "has had its step in this round"
}
