package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file judges a log whose entries are all possible: does it reach the end of the program?

// runToEnd lets each thread go on after the last entry. It reports whether the program ends, or fails, without
// a change that the log would have shown. If not, it returns the state after the first such change.
func (c *logCheck) runToEnd(from *search.Node) (unlogged expectation, ended bool) {
	n := from.Clone()
	lastThread := c.threadOfLastEntry(n)
	if lastThread != 0 {
		n = c.advanceToLoggedStack(n, lastThread)
	}
	stopped := map[int]bool{}
	for limit := n.Spend(0) + search.MaxSteps/10; n.Spend(0) < limit; {
		choices := n.Machine.Choices()
		i := slices.IndexFunc(choices, func(id int) bool { return !stopped[id] })
		if i < 0 {
			return unlogged, unlogged.Node == nil
		}
		id := choices[i]
		after := n.Clone()
		after.Next(id)
		step, ok := after.Take(id)
		if !ok {
			failure := render.Diagnostics(after.Machine.Err())
			// A deadlock is not real if we have stopped a thread ourselves.
			isReal := failure != nil && (unlogged.Node == nil || failure[0].Code != grammar.Deadlock)
			return expectation{Node: after, step: step}, isReal && !isEnvironmentError(after.Machine.Err())
		}
		if c.stopsAtTypeError(step) {
			return unlogged, true
		}
		if c.printedWords(step) == nil && (id != lastThread || c.shows(after, id, len(c.run)-1)) {
			n = after
			continue
		}
		stopped[id] = true
		if unlogged.Node == nil {
			unlogged = expectation{Node: after, step: step}
		}
	}
	if unlogged.Node == nil {
		unlogged.step, _ = n.Machine.Next()
		unlogged.Node = n
	}
	return unlogged, false
}

// stopsAtTypeError reports whether the student's run has probably failed at a step. An interpreter without a type
// checker finds a type error when it runs that statement. An error in the statement's body is found only later.
func (c *logCheck) stopsAtTypeError(step interp.Step) bool {
	at := c.reading.typeError
	hasError := c.reading.isIllTyped && step.Span.Start <= at.Start && at.Start < step.Span.End
	if !hasError || step.Rule == rule.Comp || c.run[len(c.run)-1].HasFinished() {
		return false
	}
	before := step.Span.Text()[:at.Start-step.Span.Start]
	return !strings.ContainsAny(before, "{\n") && !strings.Contains(before, " Then ")
}

// advanceToLoggedStack returns the node at which a thread has the stack of the last entry, if it gets there by local
// steps and then shows that entry again, as after v = 1; v = 2; v = 1. Otherwise it returns the given node.
func (c *logCheck) advanceToLoggedStack(from *search.Node, id int) *search.Node {
	last := len(c.run) - 1
	n := from.Clone()
	for range search.DenseSteps {
		if c.hasStackOf(last, n, id) && c.shows(n, id, last) {
			return n
		}
		step, ok := n.Next(id)
		if !ok || !n.IsLocal(step) && !step.Prints {
			break
		}
		if step, ok = n.Take(id); !ok || c.printedWords(step) != nil {
			break
		}
	}
	return from
}

// threadOfLastEntry returns the thread that the last entry shows, or 0 if that is not certain.
func (c *logCheck) threadOfLastEntry(n *search.Node) (found int) {
	last := len(c.run) - 1
	for i := range n.Threads() {
		if !n.WasShownAs(i+1, c.run[last].ID) || !c.shows(n, i+1, last) {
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

func (c *logCheck) agrees(end *search.Node) Result {
	states := render.Count(len(c.run), "state")
	message := fmt.Sprintf("Every state is possible, and the log reaches the end (%s).", states)
	return Result{Verdict: Agrees, Message: message, Program: c.program, Threads: end.Turns.List(), matched: len(c.run)}
}

func (c *logCheck) stopsEarly(furthest *search.Node) Result {
	unlogged, _ := c.runToEnd(furthest)
	last := &c.run[len(c.run)-1]
	if last.HasFinished() && c.oddOuts[len(c.run)-1].unclear {
		return unread(last, "The Out of this entry is not understood. %s", testDirectly)
	}
	if unlogged.step.Prints && !c.showsOut() {
		return unread(last, "%s", noOut)
	}
	if c.reading.isIllTyped || last.HasFinished() && c.reading.doubt != "" && !c.facts.forks {
		return unread(last, "%s %s", c.reading.doubt, giveProgram)
	}
	r := Result{Verdict: StopsEarly, Line: last.First, Entry: last.Text, Step: unlogged.step}
	r.Threads = unlogged.Turns.List()
	r.Message = "Every state is possible, but the log ends here, and the program goes on with " + quote(r.Step) + "."
	if err := unlogged.Machine.Err(); hasCode(err, grammar.FileNotFound) {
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
