package machine

import "github.com/toy/toy/grammar"

// While no thread changes anything that they share, the order of their steps
// cannot be observed. So n rounds may be taken as n steps of each thread by
// itself, on the fast path. A leap tries that, and takes back what a thread
// has run beyond the first shared step of any other.

const (
	// minLeap is the fewest rounds that are worth saving the threads for.
	minLeap = 128

	// maxPatience is the most rounds between two tries.
	maxPatience = 1 << 13
)

// A leaper decides when to leap, and how far.
type leaper struct {
	leaping  bool
	leapAt   int64 // the count of steps at which to try again
	reach    int64 // rounds to try, beyond minLeap
	patience int64 // rounds to wait after a try that did not pay, beyond minLeap
}

// isPrivate reports whether the step of s changes only its own thread.
func isPrivate(s Stmt) bool {
	switch s.(type) {
	case *CompStmt, *AssignStmt, *IfStmt, *WhileStmt, *VarDeclStmt, *NopStmt, *CallStmt, *ReturnStmt, *SleepStmt, *WaitStmt, Rewritten:
		return true
	}
	return false
}

// leap takes whole rounds, up to the count stop, and reports whether it took any.
func (m *Machine) leap(stop int64) bool {
	live := int64(len(m.round))
	wanted := min(minLeap+m.reach, (stop-m.steps)/live)
	rounds := int64(0)
	if wanted >= minLeap {
		rounds = m.runApart(wanted)
	}
	if m.steps += rounds * live; rounds > 0 && rounds == wanted {
		m.reach, m.patience = 2*rounds, 0
		return true
	}
	if m.reach = rounds / 2; rounds < minLeap {
		m.patience = min(2*m.patience+minLeap, maxPatience)
	} else {
		m.patience = 0
	}
	m.leapAt = m.steps + (m.patience+8)*live
	return rounds > 0
}

// runApart gives every thread that need not wait the same number of private
// steps, at most rounds, and returns that number.
func (m *Machine) runApart(rounds int64) int64 {
	type trial struct {
		t, saved *Thread
		steps    int64
	}
	var trials []trial
	for _, t := range m.round {
		if t.awaited() != 0 {
			continue
		}
		if int64(len(t.slots)+t.height) > 16*rounds { // saving it would cost more than the leap gains
			rounds = 0
		}
		if rounds == 0 {
			break
		}
		saved := t.clone(m)
		rounds = m.runPrivate(t, rounds)
		trials = append(trials, trial{t, saved, rounds})
	}
	for _, trial := range trials {
		if trial.steps > rounds {
			*trial.t = *trial.saved
			m.runPrivate(trial.t, rounds)
		}
	}
	if trials == nil {
		return 0
	}
	return rounds
}

// runPrivate takes steps of t up to limit, or to one that is not private or fails.
func (m *Machine) runPrivate(t *Thread, limit int64) (steps int64) {
	m.leaping = true
	defer func() {
		m.leaping = false
		if failure := recover(); failure != nil {
			if _, ofProgram := failure.(*grammar.Diagnostic); !ofProgram {
				panic(failure)
			}
			t.height++
		}
	}()
	for offerAt := int64(0); steps < limit && t.height > 0 && isPrivate(t.Top()); {
		var skipped int64
		switch s := t.Top().(type) {
		case *SleepStmt:
			skipped = s.skip(t, limit-steps)
		case *WhileStmt:
			if steps >= offerAt {
				if skipped = m.boost(t, s, limit-steps); skipped < offerCost {
					offerAt = steps + minLeap
				}
			}
		}
		if steps += skipped; skipped == 0 {
			t.pop().step(t)
			steps++
		}
	}
	return steps
}
