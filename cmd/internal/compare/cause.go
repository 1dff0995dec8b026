package compare

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/logfile"
	"github.com/toy/toy/cmd/internal/render"
	"github.com/toy/toy/grammar"
)

// Why an entry that seems wrong may not be, and why one that is wrong may be so.

// doubt says why the differences may come from a misreading, or is "".
func (t *trial) doubt(k int, differences []Difference, failure error) string {
	if all := render.Diagnostics(failure); all != nil && isOurs(all[0]) {
		return "The program cannot be run this far: " + all[0].Message + "."
	}
	if differences == nil {
		return "No order of the threads was found that leads to this entry, but no single value in it is wrong."
	}
	if slices.ContainsFunc(t.tables(k).symTables, func(table logfile.Table) bool { return table.Unclear }) {
		return "The SymTable of this entry is not understood."
	}
	for _, d := range differences {
		words := logfile.Words(strings.Trim(d.Logged, "{}"))
		strange := func(word string) bool { return word != "..." && !t.isUnderstood(word) }
		if d.Logged != absent && d.Logged != gone && (d.What == "Out" && slices.ContainsFunc(words, strange) || d.What != "Out" && !t.isUnderstood(d.Logged)) {
			return fmt.Sprintf("What this entry has for %s is not understood: %s", d.What, grammar.Excerpt(d.Logged))
		}
	}
	if k == 0 && len(differences) > 1 {
		return "The first entry is nothing like a state of this program. Is it the log of another?"
	}
	return ""
}

func (t *trial) isUnderstood(text string) bool {
	lower := strings.ToLower(text)
	switch {
	case strings.ContainsAny(text, "@\n"):
		return false
	case len(logfile.Numbers(text)) == 1, strings.Contains(lower, "true"), strings.Contains(lower, "false"), lower == "null":
		return true
	}
	return t.program.Lang() == grammar.Typed && strings.ContainsAny(t.roles.text, `"'`) && !strings.ContainsAny(text, "=>{(")
}

// cause names the bug that recurs in students' interpreters and would explain the differences, or is "".
func (t *trial) cause(s stage, at *logfile.Entry) string {
	stack := strings.ToLower(at.Stack())
	inLoop := strings.Contains(stack, "while") || strings.Contains(stack, "for") || strings.Contains(stack, "repeat")
	for _, d := range s.differences {
		own, _ := strconv.ParseInt(d.Expected, 10, 64)
		switch {
		case d.Logged == gone:
			return "The garbage collector has freed a cell that can still be reached. It must follow references through the heap too, from the SymTables of all threads."
		case s.step.Rule == "VarDeclStmt" && d.Expected == "false":
			return "A bool starts as true here. Its default value must be false."
		case s.step.Rule == "VarDeclStmt" && isReference(d.Expected):
			return "A reference starts at a real address here. Its default value must be the null address, 0."
		case own > math.MaxInt32 || own < math.MinInt32:
			return "Java's int has overflowed. In Toy, integers have no bound."
		case t.isAnotherThreads(s, d):
			return "Another thread has that value for " + d.What + ". A fork must copy the SymTable, not share it."
		}
	}
	switch ends := strings.HasSuffix(s.loop.Sentence, "ends."); {
	case s.loop.Rule != "" && ends:
		return "The loop may take one pass too many. Its condition is tested before every pass, with the values of that moment."
	case s.loop.Rule != "" && !inLoop:
		return "The loop may have run once or never. While its condition holds, it must be pushed back under its body."
	}
	return ""
}

func (t *trial) isAnotherThreads(s stage, d Difference) bool {
	n := s.clone()
	for steps := 0; len(n.threads) > 1 && steps < denseSteps && !n.m.Done(); steps++ {
		step, err := n.m.Step(t.ctx)
		if err == nil && step.Thread != s.step.Thread && strings.HasSuffix(step.Sentence, d.What+" becomes "+d.Logged+".") {
			return true
		}
	}
	return false
}

// note remembers a value that the program has given in some order.
func (t *trial) note(value string) {
	if len(t.values) < maxSteps {
		t.values[value] = true
	}
}

// isOutlandish reports whether a difference has a number that no order so far has given anywhere.
func (t *trial) isOutlandish(d Difference) bool {
	return len(t.values) < maxSteps && slices.ContainsFunc(logfile.Numbers(d.Logged), func(n string) bool { return !t.values[n] && !isReference(d.Expected) })
}
