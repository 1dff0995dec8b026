package compare

import (
	"strings"

	"github.com/toy/toy/cmd/internal/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// How one thread is led on, to an entry or to a step that others can notice.

// next returns the step that a thread would take, and whether it can.
func (n *node) next(id int) (interp.Step, bool) {
	if n.m.Choose(id) != nil {
		return interp.Step{}, false
	}
	return n.m.Next()
}

// isLocal reports whether no other thread can notice the step, or needs to be able to come before it.
func (s *search) isLocal(n *node, step interp.Step) bool {
	switch step.Rule {
	case "PrintStmt", "CountDownStmt", "ForkStmt":
		return false
	case "WriteHeapStmt", "LockStmt", "UnlockStmt", "AcquireStmt", "ReleaseStmt", "AwaitStmt", "OpenRFileStmt", "ReadFileStmt", "CloseRFileStmt":
		return len(n.threads) == 1
	case "NewStmt":
		if s.program.Lang() == grammar.Untyped && len(n.threads) > 1 {
			return false
		}
	}
	return len(n.threads) == 1 || !n.m.ReadsHeap()
}

// take has a thread take its next step, and reports whether that succeeded.
func (s *search) take(n *node, id int) (interp.Step, bool) {
	step, err := n.m.Step(s.ctx)
	if s.steps++; err != nil || n.m.Err() != nil {
		return step, false
	}
	if n.threads[id-1].print = 0; n.turns != nil && n.turns.Thread == id {
		n.turns = &turn{Turn{id, n.turns.Steps + 1}, n.turns.before}
	} else {
		n.turns = &turn{Turn{id, 1}, n.turns}
	}
	if (s.literal || step.Rule != "CompStmt") && !strings.HasSuffix(step.Sentence, "the statement is pushed back.") {
		n.threads[id-1].steps++
	}
	switch step.Rule {
	case "ForkStmt":
		n.threads = append(n.threads, thread{})
	case "NewStmt":
		n.m.Collect()
	}
	return step, true
}

func (s *search) isPatient(steps int) bool {
	return s.steps <= maxSteps && (!s.dense || steps < denseSteps)
}

// see returns the node at which a thread has come, by its own steps alone, to show the next entry; or nil.
func (s *search) see(from *node, id int) *node {
	if e := s.entries[from.entry]; e.ownOut != nil || e.out >= 0 && e.out != from.printed {
		return nil
	}
	n := from.clone()
	for steps, changed := 0, true; s.isPatient(steps); steps++ {
		t := n.threads[id-1]
		paced := !s.paced || t.id == "" || t.steps == oneIf(s.stepped(n.entry))
		if !paced && t.steps > 0 {
			return nil
		}
		if changed && paced && s.differences(n.m, id, n.entry, true) == nil {
			n.entry, n.threads[id-1].moves, n.threads[id-1].steps = n.entry+1, 0, 0
			if n.threads[id-1].id = s.run[from.entry].ID; n.m.Steps() > 0 && !s.entries[from.entry].repeated {
				n.matches++
			}
			return n
		}
		step, ok := n.next(id)
		if !ok || !s.isLocal(n, step) {
			return nil
		}
		if _, ok = s.take(n, id); !ok {
			return nil
		}
		changed = step.Rule != "CompStmt" || s.literal
	}
	return nil
}

// move has a thread go on until it has taken a step that others can notice.
func (s *search) move(from *node, id int) {
	n := from.clone()
	n.threads[id-1].moves++
	for steps := 0; s.isPatient(steps) && (!s.dense || n.threads[id-1].moves <= denseMoves); steps++ {
		next, ok := n.next(id)
		if !ok {
			return
		}
		local := s.isLocal(n, next)
		step, ok := s.take(n, id)
		switch {
		case !ok, s.paced && n.threads[id-1].id != "" && n.threads[id-1].steps > 1:
			return
		case !local:
			s.arrive(n, step)
			return
		}
	}
	s.gaveUp = s.gaveUp || !s.dense
}

// arrive visits a node after a step, if what that printed is what the log has next.
func (s *search) arrive(n *node, step interp.Step) {
	limit := s.outAhead(n.entry)
	if step.Rule == "CountDownStmt" && step.Printed == nil && n.printed < limit && logfile.Numbers(s.out[n.printed]) != nil {
		also := *n // the course's texts disagree on whether it prints at 0
		also.printed++
		s.later(func() { s.visit(&also) })
	}
	for _, text := range step.Printed {
		for _, word := range logfile.Words(text) {
			if s.note(word); n.printed >= limit || !s.samePrint(step, word, s.out[n.printed]) {
				return
			}
			n.printed++
		}
	}
	s.visit(n)
}

// outAhead returns how many words Out has at the first entry from k on that shows it.
func (t *trial) outAhead(k int) int {
	for _, e := range t.entries[k:min(k+1000, len(t.entries))] {
		if e.out >= 0 {
			return min(e.out, len(t.out))
		}
	}
	return len(t.out)
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
