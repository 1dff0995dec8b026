package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file judges a log whose entries are all possible: does it reach the end of the program?

// runToEnd lets each thread go on after the last entry. It reports whether the program ends, or fails, without
// a change that the log would have shown. If not, it returns the state after the first such change.
func (s *search) runToEnd(from *node) (unlogged expectation, ended bool) {
	n := from.clone()
	lastThread := s.threadOfLastEntry(n)
	if lastThread != 0 {
		n = s.advanceToLoggedStack(n, lastThread)
	}
	stopped := map[int]bool{}
	for limit := s.steps + maxSteps/10; s.steps < limit; {
		choices := n.m.Choices()
		i := slices.IndexFunc(choices, func(id int) bool { return !stopped[id] })
		if i < 0 {
			return unlogged, unlogged.node == nil
		}
		id := choices[i]
		after := n.clone()
		after.next(id)
		step, ok := s.take(after, id)
		if !ok {
			failure := render.Diagnostics(after.m.Err())
			// A deadlock is not real if we have stopped a thread ourselves.
			isReal := failure != nil && (unlogged.node == nil || failure[0].Code != grammar.Deadlock)
			return expectation{node: after, step: step}, isReal && !isEnvironmentError(after.m.Err())
		}
		if s.stopsAtTypeError(step) {
			return unlogged, true
		}
		if printedWords(step) == nil && (id != lastThread || s.shows(after.m, id, len(s.run)-1)) {
			n = after
			continue
		}
		stopped[id] = true
		if unlogged.node == nil {
			unlogged = expectation{node: after, step: step}
		}
	}
	if unlogged.node == nil {
		unlogged.step, _ = n.m.Next()
		unlogged.node = n
	}
	return unlogged, false
}

// stopsAtTypeError reports whether the student's run has probably failed at a step. An interpreter without a type
// checker finds a type error when it runs that statement. An error in the statement's body is found only later.
func (s *search) stopsAtTypeError(step interp.Step) bool {
	at := s.reading.typeError
	hasError := s.reading.isIllTyped && step.Span.Start <= at.Start && at.Start < step.Span.End
	if !hasError || step.Rule == rule.Comp || s.run[len(s.run)-1].HasFinished() {
		return false
	}
	before := step.Span.Text()[:at.Start-step.Span.Start]
	return !strings.ContainsAny(before, "{\n") && !strings.Contains(before, " Then ")
}

// advanceToLoggedStack returns the node at which a thread has the stack of the last entry, if it gets there by local
// steps and then shows that entry again, as after v = 1; v = 2; v = 1. Otherwise it returns the given node.
func (s *search) advanceToLoggedStack(from *node, id int) *node {
	last := len(s.run) - 1
	n := from.clone()
	for range denseSteps {
		if s.hasStackOf(last, n, id) && s.shows(n.m, id, last) {
			return n
		}
		step, ok := n.next(id)
		if !ok || !n.isLocal(step) && !step.Prints {
			break
		}
		if step, ok = s.take(n, id); !ok || printedWords(step) != nil {
			break
		}
	}
	return from
}

// threadOfLastEntry returns the thread that the last entry shows, or 0 if that is not certain.
func (s *search) threadOfLastEntry(n *node) (found int) {
	last := len(s.run) - 1
	for i, t := range n.threads {
		if s.byID && t.logID != s.run[last].ID || !s.shows(n.m, i+1, last) {
			continue
		}
		if found != 0 {
			return 0
		}
		found = i + 1
	}
	return found
}

// isEnvironmentError reports whether a run failed for a reason on this computer, such as a missing data file.
// Such a failure says nothing about the student's run.
func isEnvironmentError(err error) bool {
	return hasCode(err, grammar.FileNotFound, grammar.FileUnreadable, grammar.Limit, grammar.Interrupted)
}

// hasCode reports whether the first diagnostic of an error has one of the codes.
func hasCode(err error, codes ...grammar.Code) bool {
	all := render.Diagnostics(err)
	return all != nil && slices.Contains(codes, all[0].Code)
}

func (c *logCheck) agrees() Result {
	states := render.Count(len(c.run), "state")
	message := fmt.Sprintf("Every state is possible, and the log reaches the end (%s).", states)
	return Result{Verdict: Agrees, Message: message, Program: c.program, matched: len(c.run)}
}

func (s *search) stopsEarly() Result {
	unlogged, _ := s.runToEnd(s.furthest)
	last := &s.run[len(s.run)-1]
	if last.HasFinished() && s.entries[len(s.run)-1].outUnclear {
		return unread(last, "The Out of this entry is not understood. %s", testDirectly)
	}
	if unlogged.step.Prints && !s.showsOut() {
		return unread(last, "%s", noOut)
	}
	if s.reading.isIllTyped || last.HasFinished() && s.reading.doubt != "" && !s.facts.forks {
		return unread(last, "%s %s", s.reading.doubt, giveProgram)
	}
	r := Result{Verdict: StopsEarly, Line: last.First, Entry: last.Text, Step: unlogged.step}
	r.Threads = unlogged.turns.list()
	r.Message = "Every state is possible, but the log ends here, and the program goes on with " + quote(r.Step) + "."
	if err := unlogged.m.Err(); hasCode(err, grammar.FileNotFound) {
		r.Cause = "If your run failed there too, that is right: " + describe(err) + "."
	}
	return r
}

func quote(step interp.Step) string {
	statement := strings.Join(strings.Fields(step.Span.Text()), " ")
	text := fmt.Sprintf("%s, on line %d", grammar.Excerpt(statement), step.Span.Line())
	if step.Rule == rule.Return {
		return "the return from " + text
	}
	return text
}
