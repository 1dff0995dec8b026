package explore

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

func printed(m *machine.Machine) []string {
	text, _ := m.Out()
	lines := strings.Split(string(text), "\n")
	return lines[:len(lines)-1]
}

// A replay takes moves on a whole machine, and notes where they depart from the default order.
type replay struct {
	machine.Schedule
	m   *machine.Machine
	run func(steps int64)
}

// schedule returns the schedule of some moves. If they lead to an end, it also returns how the run ends.
func (s *search) schedule(actions []action, ends bool) (machine.Schedule, *grammar.Diagnostic) {
	r := s.newReplay()
	if s.Free {
		r.freely(actions, s.headStart)
	} else {
		r.inRounds(actions)
	}
	if ends {
		r.run(math.MaxInt64)
		r.End, r.Ends = r.m.Steps(), true
		r = s.shortened(r)
	}
	return r.Schedule, r.failure()
}

func (s *search) newReplay() *replay {
	m, run, ctx := s.start.Clone(), s.NewRunner(nil), context.WithoutCancel(s.ctx)
	return &replay{machine.Schedule{Free: s.Free}, m, func(steps int64) {
		_ = run(ctx, m, m.Steps()+min(steps, math.MaxInt64-m.Steps()), nil) // an error stays in the machine
	}}
}

func (r *replay) failure() *grammar.Diagnostic {
	failure, _ := errors.AsType[*grammar.Diagnostic](r.m.Err())
	return failure
}

// shortened drops the picks that an outcome in rounds does not need, until the search has spent enough on that.
func (s *search) shortened(best *replay) *replay {
	const effort = 1_000_000 // steps
	for i := len(best.Picks) - 1; !s.Free && i >= 0 && s.shortening < effort; i = min(i, len(best.Picks)) - 1 {
		r := s.newReplay()
		s.shortening += best.End + 100
		for _, pick := range slices.Delete(slices.Clone(best.Picks), i, i+1) {
			if r.run(pick.Step - 1 - r.m.Steps()); slices.ContainsFunc(r.m.Choices(), func(t *machine.Thread) bool { return t.ID == pick.Thread }) {
				r.pick(pick.Thread)
			}
		}
		r.run(2*best.End - r.m.Steps())
		r.End, r.Ends = r.m.Steps(), true
		if r.m.Done() && slices.Equal(printed(r.m), printed(best.m)) && fmt.Sprint(r.m.Err()) == fmt.Sprint(best.m.Err()) {
			best = r
		}
	}
	return best
}

func (r *replay) pick(id int) {
	if !r.m.Done() && r.m.Next().ID != id {
		r.Picks = append(r.Picks, machine.Pick{Step: r.m.Steps() + 1, Thread: id})
		_ = r.m.Pick(id) // the search has seen that it can move
	}
}

func (r *replay) freely(actions []action, headStart int64) {
	owed := map[int]int64{2: headStart} // the first steps of new threads
	for _, a := range actions {
		r.pick(a.thread.ID)
		r.run(owed[a.thread.ID] + max(a.steps, 1))
		owed[a.thread.ID], owed[a.childID] = 0, a.childSteps
	}
}

func (r *replay) inRounds(actions []action) {
	rounds := map[int]int64{} // for each thread, that of its next step
	for _, a := range actions {
		for t := r.m.Next(); !r.m.Done() && (rounds[t.ID] < a.round || t.ID < a.oldest); t = r.m.Next() {
			steps := int64(1)
			if r.m.Alone() != nil {
				steps = a.round - rounds[t.ID]
			}
			r.run(steps)
			rounds[t.ID] += steps
		}
		r.pick(a.thread.ID)
		r.run(1)
		rounds[a.thread.ID], rounds[a.childID] = a.round+1, a.round+1
	}
}

// describe says which threads go round which lines, in the component of a state.
func (w *walker) describe(start int32) string {
	const sample = 500
	loops := map[int][]machine.Stmt{} // for each thread that moves, the loops that it never leaves
	for nodes, i := []int32{start}, 0; i < len(nodes) && i < sample; i++ {
		for k, e := range w.edgesOf(nodes[i]) {
			if w.component[e.to] != w.component[start] {
				continue
			}
			if !slices.Contains(nodes, e.to) {
				nodes = append(nodes, e.to)
			}
			for _, a := range w.retrace(nodes[i], k, nil) {
				if !a.blocked {
					loops[a.thread.ID] = stillIn(loops[a.thread.ID], a.thread)
				}
			}
		}
	}
	var clauses []string
	for _, id := range slices.Sorted(maps.Keys(loops)) {
		clauses = append(clauses, fmt.Sprintf("thread %d goes round %s", id, lines(loops[id][len(loops[id])-1].Span())))
	}
	sentence := strings.Join(clauses, " and ") + " for ever"
	w.next = append(w.next[:0], w.words(start)...)
	for i := range w.threadCount(w.next) {
		if t := w.threadAt(i); loops[t.ID] == nil && w.isBlocked(i) {
			sentence += fmt.Sprintf("; thread %d waits on line %d", t.ID, t.Top().Span().Line())
		}
	}
	return "T" + sentence[1:] + "."
}

// stillIn returns those of some loops, or of all if that is nil, that are on the stack of t; outermost first.
func stillIn(loops []machine.Stmt, t *machine.Thread) []machine.Stmt {
	return slices.DeleteFunc(slices.Clone(t.Stack()), func(s machine.Stmt) bool {
		_, isLoop := s.(*machine.WhileStmt)
		return !isLoop || loops != nil && !slices.Contains(loops, s)
	})
}

func lines(span grammar.Span) string {
	last, _ := span.Source.Position(span.End)
	if last == span.Line() {
		return fmt.Sprint("line ", last)
	}
	return fmt.Sprintf("lines %d to %d", span.Line(), last)
}
