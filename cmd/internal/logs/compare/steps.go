package compare

import (
	"slices"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file steps one thread for the search: to the next entry (match), or to its next shared step (move).

// next chooses a thread, and returns the step that it would take. It reports false if the thread cannot step.
func (n *node) next(id int) (interp.Step, bool) {
	if n.m.Choose(id) != nil {
		return interp.Step{}, false
	}
	return n.m.Next()
}

// isLocal reports whether the search may take a step at any time, because nothing else can notice it.
func (n *node) isLocal(step interp.Step) bool {
	return !step.Prints && !step.Forks && (!step.Shared || len(n.threads) == 1)
}

// take lets the chosen thread take its step, and reports whether the step succeeded.
func (s *search) take(n *node, id int) (interp.Step, bool) {
	step, err := n.m.Step(s.ctx)
	s.steps += 1 + max(0, len(n.threads)-freeThreads)
	for _, variable := range step.Stored {
		s.steps += len(variable.Value) / bytesPerStep
	}
	if err != nil || n.m.Err() != nil {
		return step, false
	}
	n.threads[id-1].fingerprint = 0
	if n.turns != nil && n.turns.Thread == id {
		n.turns = &turnList{Turn{id, n.turns.Steps + 1}, n.turns.before}
	} else {
		n.turns = &turnList{Turn{id, 1}, n.turns}
	}
	if (s.countSplits || step.Rule != rule.Comp) && !step.Waits {
		n.threads[id-1].steps++
	}
	if step.Forks {
		n.threads = append(n.threads, thread{})
	}
	if step.Rule == rule.New {
		n.m.Collect() // garbage would make every clone slower
	}
	return step, true
}

func (t *turnList) list() (turns []Turn) {
	for ; t != nil; t = t.before {
		turns = append(turns, t.Turn)
	}
	slices.Reverse(turns)
	return turns
}

// mayGoOn reports whether a thread that has taken so many steps in one match or move may take another.
func (s *search) mayGoOn(steps int) bool {
	return s.steps <= maxSteps && (!s.dense || steps < denseSteps)
}

// match lets a thread take local steps until it shows the next entry. It returns the new node, or nil.
func (s *search) match(from *node, id int) *node {
	e := s.entries[from.entry]
	if e.conflictingOut != nil || e.outLength >= 0 && e.outLength != from.printed {
		return nil
	}
	n := from.clone()
	worthComparing := true
	for steps := 0; s.mayGoOn(steps); steps++ {
		t := &n.threads[id-1]
		inPace := !s.paced || t.logID == "" || t.steps == oneIf(s.showsStep(n.entry))
		if !inPace && t.steps > 0 {
			return nil
		}
		if worthComparing && inPace && s.shows(n.m, id, n.entry) && (!s.byStack || s.mayHaveStackOf(n.entry, n, id)) {
			t.moves, t.steps = 0, 0
			t.logID = s.run[n.entry].ID
			n.matches += oneIf(n.m.Steps() > 0 && !e.repeated)
			n.shown = id
			n.entry++
			return n
		}
		step, ok := n.next(id)
		if !ok || !n.isLocal(step) {
			return nil
		}
		if _, ok = s.take(n, id); !ok {
			return nil
		}
		worthComparing = step.Rule != rule.Comp || s.countSplits
	}
	return nil
}

// move lets a thread run until it has taken a step that is not local.
func (s *search) move(from *node, id int) {
	n := from.clone()
	n.threads[id-1].moves++
	for steps := 0; s.mayGoOn(steps) && (!s.dense || n.threads[id-1].moves <= denseMoves); steps++ {
		next, ok := n.next(id)
		if !ok {
			return
		}
		local := n.isLocal(next)
		step, ok := s.take(n, id)
		if !ok || s.paced && n.threads[id-1].logID != "" && n.threads[id-1].steps > 1 {
			return
		}
		if !local {
			s.visitAfter(n, step)
			return
		}
	}
	s.gaveUp = s.gaveUp || !s.dense
}

// visitAfter visits the node after a step, unless the step printed something else than the log has next.
func (s *search) visitAfter(n *node, step interp.Step) {
	limit := s.outAhead(n.entry)
	if step.Rule == rule.CountDown && step.Printed == nil && n.printed < limit && logfile.IsNumber(s.out[n.printed]) {
		printing := *n // the course's texts disagree on whether countDown prints at 0, so both are right
		printing.printed++
		s.pending = append(s.pending, choice{from: &printing})
	}
	for _, word := range printedWords(step) {
		s.noteValue(word)
		if n.printed >= limit || !s.samePrint(step, word, s.out[n.printed]) {
			return
		}
		n.printed++
	}
	s.visit(n)
}

func printedWords(step interp.Step) (words []string) {
	for _, text := range step.Printed {
		words = append(words, logfile.Words(text)...)
	}
	return words
}
