package compare

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file looks for the student's bug among those that come up again and again.
// It names a bug only if that bug gives exactly the logged value.

// cause returns the likely bug, or "". It also returns the step to show to the student.
func (dg *diagnosis) cause(e expectation) (string, interp.Step) {
	for _, d := range e.differences {
		if cause := dg.causeOf(d, e); cause != "" {
			return cause, e.step
		}
	}
	if i := slices.IndexFunc(e.path, isLoop); i >= 0 && !dg.isOneWrongStep(e) {
		if cause := dg.loopCause(e.path[i], e); cause != "" {
			return cause, e.path[i]
		}
	}
	if all := render.Diagnostics(e.failure); all != nil && e.isLastState() {
		return fmt.Sprintf("The program stops at an error on line %d: %s.", all[0].Span.Line(), all[0].Message), e.step
	}
	if dg.hasNotWaited(e) {
		return fmt.Sprintf("This thread must still wait at %s, but it has gone on.", grammar.Excerpt(e.waitsAt)), e.step
	}
	return "", e.step
}

// hasNotWaited reports whether the thread can change nothing more until it must wait, and its logged stack is another.
func (dg *diagnosis) hasNotWaited(e expectation) bool {
	mustWait := e.waitsAt != "" && !slices.ContainsFunc(e.path[len(e.taken()):], changesState)
	return mustWait && dg.run[e.Entry].Stack() != "" && !dg.hasStackOf(e.Entry, e.Node, e.thread)
}

// isOneWrongStep reports whether the entry follows the right statement, and only that statement's result is wrong.
// Then no loop is to blame, even if another number of passes happens to give the same value.
func (dg *diagnosis) isOneWrongStep(e expectation) bool {
	changes := 0
	for _, step := range e.taken() {
		changes += oneIf(changesState(step))
	}
	return changes == 1 && len(e.differences) == 1 && dg.hasStackOf(e.Entry, e.Node, e.thread)
}

// taken returns the steps of the path that lead to the expected state.
func (e expectation) taken() []interp.Step {
	return e.path[:min(int(e.Machine.Steps()-e.start.Machine.Steps()), len(e.path))]
}

// showsLoop reports whether the logged stack is the expected one, and the loop has not ended before that state.
// Then the student's loop has not ended too early.
func (dg *diagnosis) showsLoop(loop interp.Step, e expectation) bool {
	endsLoop := func(step interp.Step) bool { return step.LoopEnds && step.Span == loop.Span }
	return dg.hasStackOf(e.Entry, e.Node, e.thread) && !slices.ContainsFunc(e.taken(), endsLoop)
}

// isLastState reports whether the expected state is the last that its thread reaches.
func (e expectation) isLastState() bool { return len(e.taken()) == len(e.path) }

func (dg *diagnosis) causeOf(d Difference, e expectation) string {
	expected, logged := d.words[0], d.words[1]
	if words := logfile.Words(d.Logged); (d.kind == wrongValue || d.kind == wrongCell) && len(words) == 1 {
		expected, logged = d.Expected, words[0]
	}
	isDeclaration := d.kind == wrongValue && e.step.Rule == rule.VarDecl && stores(e.step, d.What)
	switch {
	case d.kind == missingCell && dg.otherThreadKeepsCell(e.Entry, d.address):
		return "Another thread still has that cell. A fork must give the new thread the same heap object."
	case d.kind == missingCell && dg.hadCell(e.Entry-1, d.address):
		return "The garbage collector has freed a cell that can still be reached. " +
			"It must follow references through the heap too, from the SymTables of all threads."
	case isDeclaration && expected == "false" && dg.sameWord("true", logged):
		return "A bool starts as true here. Its default value must be false."
	case isDeclaration && isReference(expected) && logfile.IsNumber(logged):
		return "A reference starts at a real address here. Its default value must be the null address, 0."
	case wrapsTo(expected, logged):
		return "Java's int has overflowed. In Toy, integers have no bound."
	case d.kind == wrongValue && dg.cameFromOtherThread(e, d):
		return "Another thread has that value for " + d.What + ". A fork must copy the SymTable, not share it."
	}
	return ""
}

// hadCell reports whether the heap of entry k has a cell at that address.
func (c *logCheck) hadCell(k, address int) bool {
	return k >= 0 && slices.ContainsFunc(c.tables(k).heaps, func(heap loggedHeap) bool {
		_, found := heap.cells[address]
		return found
	})
}

// otherThreadKeepsCell reports whether entry k is the first of its thread, and the entries before and after it both
// have a cell at that address. Then no collector has freed the cell.
func (c *logCheck) otherThreadKeepsCell(k, address int) bool {
	isOfThread := func(e logfile.Entry) bool { return e.ID == c.run[k].ID }
	isFirst := !slices.ContainsFunc(c.run[:k], isOfThread)
	return isFirst && k+1 < len(c.run) && c.hadCell(k-1, address) && c.hadCell(k+1, address)
}

// wrapsTo reports whether the logged number is what is left of the expected one in 32 bits.
func wrapsTo(expected, logged string) bool {
	n, isNumber := new(big.Int).SetString(expected, 10)
	if !isNumber || expected == logged {
		return false
	}
	low := n.And(n, big.NewInt(math.MaxUint32)).Int64()
	if low > math.MaxInt32 {
		low -= 1 << 32
	}
	return logged == strconv.FormatInt(low, 10)
}

// cameFromOtherThread reports whether a variable has changed to a value that another thread stores in its own copy,
// and that this thread does not store. If this thread must wait, we cannot see what it would store afterwards.
func (dg *diagnosis) cameFromOtherThread(e expectation, d Difference) bool {
	isLogged := func(v interp.Var) bool { return v.Name == d.What && dg.sameValue(v.Value, d.Logged) }
	hasOrStoresLogged := func(id int) bool {
		n := dg.Furthest.Clone()
		vars := n.Machine.State(interp.Detail{Thread: id, Frames: -1, NoStacks: true}).Threads.Items[0].Vars.Items
		for steps := 0; steps < search.DenseSteps && !slices.ContainsFunc(vars, isLogged); steps++ {
			if _, ok := n.Next(id); !ok {
				break
			}
			step, _ := n.Take(id)
			vars = step.Stored
		}
		return slices.ContainsFunc(vars, isLogged)
	}
	if dg.hadValueBefore(e.Entry, d) || e.waitsAt != "" || hasOrStoresLogged(e.thread) {
		return false
	}
	for i := range dg.Furthest.Threads() {
		if hasOrStoresLogged(i + 1) {
			return true
		}
	}
	return false
}

// hadValueBefore reports whether the thread of entry k has logged the wrong value in an earlier entry.
// Then another thread may have that value only because a fork copied it.
func (c *logCheck) hadValueBefore(k int, d Difference) bool {
	wrong := logfile.Binding{Key: d.What, Value: d.Logged}
	return c.idsAreStable && slices.ContainsFunc(c.run[:k], func(e logfile.Entry) bool {
		return e.ID == c.run[k].ID && slices.Contains(e.SymTables()[0].Bindings, wrong)
	})
}

func isLoop(step interp.Step) bool {
	return slices.Contains([]string{rule.While, rule.For, rule.Repeat}, step.Rule)
}

// loopCause tries the common bugs of loops. It rewrites the loop so that it behaves as it would with the bug.
// If the entry and the next few are then possible, that bug is the cause.
func (dg *diagnosis) loopCause(loop interp.Step, e expectation) string {
	source := dg.program.Source().Text()
	passes := func(replacement string) bool {
		const entries = 5
		text := source[:loop.Span.Start] + "{" + replacement + "}" + source[loop.Span.End:]
		return replacement != "" && dg.wouldPass(text, entries)
	}
	extraPass, once, never := buggyLoops(loop.Span.Text(), dg.program.Lang())
	switch {
	case passes(extraPass):
		return "The loop takes one pass too many. " +
			"Its condition must be tested before every pass, with the values of that moment. " +
			"Check the comparison too: for example, < must be false for equal numbers."
	case !loop.LoopEnds && !dg.showsLoop(loop, e) && (passes(once) || passes(never)):
		return "The loop has run once or never. " +
			"Check how its condition is tested, and that the loop goes back on the stack under its body."
	}
	return ""
}

// buggyLoops returns texts that behave like a loop with a bug. A text is "" if the loop cannot have that bug.
func buggyLoops(loop string, lang grammar.Lang) (extraPass, once, never string) {
	tree, failure := grammar.Parse(grammar.NewSource("", []byte(loop)), grammar.Options{Lang: lang})
	if failure != nil || tree.Toy == nil {
		return "", "", ""
	}
	text := func(n grammar.Node) string { return tree.Span(n).Text() }
	switch stmt := tree.Toy.Stmts[0]; {
	case stmt.While != nil:
		body := text(stmt.While.Body.Node)
		return loop + "; " + body, fmt.Sprintf("If %s Then {%s}", text(stmt.While.Cond.Node), body), "nop"
	case stmt.For != nil:
		pass := text(stmt.For.Body.Node) + "; " + text(stmt.For.Next.Node)
		start := fmt.Sprintf("for (%s; 1 < 0; %s) {nop}", text(stmt.For.Init.Node), text(stmt.For.Next.Node))
		return loop + "; " + pass, fmt.Sprintf("%s; If %s Then {%s}", start, text(stmt.For.Cond.Node), pass), "nop"
	case stmt.Repeat != nil:
		body := text(stmt.Repeat.Body.Node)
		return loop + "; " + body, body, "nop"
	}
	return "", "", ""
}
