package explore

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

// This file turns a path in the graph into a schedule.

// maxShorteningSteps is how many steps one search may spend on making its schedules shorter.
const maxShorteningSteps = 1_000_000

// A replay takes moves on a complete machine. It notes each step at which it does not follow the default order.
type replay struct {
	machine.Schedule
	m   *machine.Machine
	run func(steps int64)
}

func (s *search) newReplay() *replay {
	m := s.start.Clone()
	runner := s.NewRunner(nil)
	ctx := context.WithoutCancel(s.ctx)
	run := func(steps int64) {
		target := m.Steps() + min(steps, math.MaxInt64-m.Steps())
		_ = runner(ctx, m, target, nil) // The machine keeps the error.
	}
	return &replay{machine.Schedule{Free: s.Free}, m, run}
}

// replay takes the actions from the root.
func (s *search) replay(actions []action) *replay {
	r := s.newReplay()
	if s.Free {
		r.takeFreely(actions, s.rootChildSteps)
	} else {
		r.takeInRounds(actions)
	}
	return r
}

// scheduleToEnd returns the schedule for actions that lead to an end, and the error with which that run ends.
func (s *search) scheduleToEnd(actions []action) (machine.Schedule, *grammar.Diagnostic) {
	r := s.replay(actions)
	r.finish(math.MaxInt64)
	if !s.Free {
		r = s.shorten(r)
	}
	failure, _ := errors.AsType[*grammar.Diagnostic](r.m.Err())
	return r.Schedule, failure
}

// finish takes at most that many steps in the default order, and notes the end in the schedule.
func (r *replay) finish(steps int64) {
	r.run(steps)
	r.End = r.m.Steps()
	r.Ends = true
}

// pick gives the next step to a thread that can take it.
func (r *replay) pick(id int) {
	if !r.m.Done() && r.m.Next().ID != id {
		r.Picks = append(r.Picks, machine.Pick{Step: r.m.Steps() + 1, Thread: id})
		_ = r.m.Pick(id) // The caller knows that the thread can move.
	}
}

func (r *replay) takeFreely(actions []action, rootChildSteps int64) {
	// In the graph, a new thread takes its first local steps at the fork. Here it takes them before its first move.
	firstSteps := map[int]int64{2: rootChildSteps}
	for _, a := range actions {
		r.pick(a.thread.ID)
		r.run(firstSteps[a.thread.ID] + max(a.steps, 1))
		firstSteps[a.thread.ID] = 0
		firstSteps[a.childID] = a.childSteps
	}
}

func (r *replay) takeInRounds(actions []action) {
	nextRound := map[int]int64{} // for each thread, the round of its next step
	for _, a := range actions {
		r.catchUp(a, nextRound)
		r.pick(a.thread.ID)
		r.run(1)
		nextRound[a.thread.ID] = a.round + 1
		nextRound[a.childID] = a.round + 1
	}
}

// catchUp takes the local steps that come before an action, in the default order.
func (r *replay) catchUp(a action, nextRound map[int]int64) {
	for !r.m.Done() {
		id := r.m.Next().ID
		if nextRound[id] >= a.round && id >= a.oldest {
			return
		}
		steps := int64(1)
		if r.m.Alone() != nil {
			steps = a.round - nextRound[id]
		}
		r.run(steps)
		nextRound[id] += steps
	}
}

// shorten tries to leave out each pick of a schedule, last first. It keeps the change if the outcome is the same.
func (s *search) shorten(best *replay) *replay {
	for i := len(best.Picks) - 1; i >= 0 && s.shorteningSteps < maxShorteningSteps; i = min(i, len(best.Picks)) - 1 {
		s.shorteningSteps += best.End + 100
		r := s.newReplay()
		r.tryPicks(slices.Delete(slices.Clone(best.Picks), i, i+1))
		r.finish(2*best.End - r.m.Steps())
		if r.m.Done() && sameOutcome(r.m, best.m) {
			best = r
		}
	}
	return best
}

// tryPicks follows the picks, and skips those whose thread cannot move at that step.
func (r *replay) tryPicks(picks []machine.Pick) {
	for _, pick := range picks {
		r.run(pick.Step - 1 - r.m.Steps())
		if slices.ContainsFunc(r.m.Choices(), func(t *machine.Thread) bool { return t.ID == pick.Thread }) {
			r.pick(pick.Thread)
		}
	}
}

func sameOutcome(a, b *machine.Machine) bool {
	return slices.Equal(printed(a), printed(b)) && fmt.Sprint(a.Err()) == fmt.Sprint(b.Err())
}

// printed returns the values in the Out of m.
func printed(m *machine.Machine) []string {
	text, _ := m.Out()
	lines := strings.Split(string(text), "\n")
	return lines[:len(lines)-1]
}
