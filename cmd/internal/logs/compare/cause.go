package compare

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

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

// hasNotWaited reports whether the thread must wait before it can change anything more, although the log shows it with
// another stack.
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
	case d.kind == wrongValue && dg.sharesSymTable(e, d):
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

// sharesSymTable reports whether a wrong value can only have come from another thread. Another thread must log
// that value close by. This thread must not store to the variable itself, and must not have had the value before.
// If this thread must wait, we cannot see what it would store afterwards.
func (dg *diagnosis) sharesSymTable(e expectation, d Difference) bool {
	k := e.Entry
	wrong := logfile.Binding{Key: d.What, Value: d.Logged}
	hasWrong := func(other logfile.Entry) bool { return slices.Contains(other.Variables(), wrong) }
	isOwn := func(other logfile.Entry) bool { return other.ID == dg.run[k].ID && hasWrong(other) }
	isOthers := func(other logfile.Entry) bool { return other.ID != dg.run[k].ID && hasWrong(other) }
	storesIt := func(step interp.Step) bool { return stores(step, d.What) }
	if !dg.idsAreStable || e.waitsAt != "" || slices.ContainsFunc(e.taken(), storesIt) {
		return false
	}
	nearby := dg.run[max(0, k-dg.idCount):min(k+dg.idCount, len(dg.run))]
	return slices.ContainsFunc(nearby, isOthers) && !slices.ContainsFunc(dg.run[:k], isOwn) && !dg.showsTwoTables(k)
}

// showsTwoTables reports whether a thread has kept its variables before entry k, while another thread had other ones.
func (c *logCheck) showsTwoTables(k int) bool {
	const lookBack = 1000
	for i := max(2, k-lookBack); i < k; i++ {
		first, other, again := &c.run[i-2], &c.run[i-1], &c.run[i]
		isBetween := first.ID == again.ID && other.ID != first.ID
		if isBetween && slices.Equal(first.Variables(), again.Variables()) && !slices.Equal(first.Variables(), other.Variables()) {
			return true
		}
	}
	return false
}

func isLoop(step interp.Step) bool {
	return slices.Contains([]string{rule.While, rule.For, rule.Repeat}, step.Rule)
}

// loopCause tries the common bugs of loops. It rewrites the loop so that it behaves as it would with the bug.
// If the entry and the next few are then possible with exactly one of the bugs, that bug is the cause.
func (dg *diagnosis) loopCause(loop interp.Step, e expectation) string {
	const entries = 5
	source := dg.program.Source().Text()
	with := func(buggy string) string {
		return source[:loop.Span.Start] + "{" + buggy + "}" + source[loop.Span.End:]
	}
	passes := func(buggy string) bool { return buggy != "" && dg.searchIn(with(buggy), entries).Agrees }
	extraPass, once, never := buggyLoops(loop.Span.Text(), dg.program.Lang())
	isTooLong := passes(extraPass) && dg.fitsExtraPass(loop, dg.searchIn(with(extraPass), 1).Furthest)
	isTooShort := !loop.LoopEnds && !dg.showsLoop(loop, e) && (passes(once) || passes(never))
	switch {
	case isTooLong && !isTooShort:
		return "The loop takes one pass too many. " +
			"Its condition must be tested before every pass, with the values of that moment. " +
			"Check the comparison too: for example, < must be false for equal numbers."
	case isTooShort && !isTooLong:
		return "The loop has run once or never. " +
			"Check how its condition is tested, and that the loop goes back on the stack under its body."
	}
	return ""
}

// fitsExtraPass reports whether the wrong entry has the stack of a thread at n, which is in the extra pass.
// The student's stack may also have the loop, to test it once more.
func (dg *diagnosis) fitsExtraPass(loop interp.Step, n *search.Node) bool {
	logged := dg.run[dg.Furthest.Entry].Stack()
	for id := 1; logged != "" && id <= n.Threads(); id++ {
		stack := strings.Join(stackOf(n, id), " ")
		for _, text := range []string{stack, stack + " " + loop.Span.Text()} {
			if slices.Equal(dg.operands(text), dg.operands(logged)) {
				return true
			}
		}
	}
	return logged == ""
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
