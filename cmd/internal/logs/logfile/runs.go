package logfile

import (
	"slices"

	"github.com/toy/toy/cmd/internal/lazy"
)

// This file finds where one run ends and the next begins. Most interpreters append each run to the same file.

// splitRuns cuts the entries of a log into the runs that were appended to it.
func splitRuns(entries []Entry) (runs []Run) {
	var current runSoFar
	start := 0
	for i := range entries {
		e := &entries[i]
		if i > 0 && current.isFollowedBy(e) {
			runs = append(runs, entries[start:i])
			start = i
		}
		if i == start {
			current = runSoFar{id: e.ID, program: sortedTokens(e.Stack()), firstCount: len(e.Variables())}
			current.isWhole = current.program != nil && !e.HasShortenedStack() && !addsWords(current.program)
		}
		current.stored = current.stored || len(e.Variables()) > current.firstCount
		current.printed = current.printed || e.hasPrinted()
		current.finished = e.HasFinished()
	}
	if entries == nil {
		return nil
	}
	return append(runs, entries[start:])
}

// A runSoFar is what the entries of a run have shown up to now.
type runSoFar struct {
	id                        string   // of its first entry
	program                   []string // the tokens of its first stack
	isWhole                   bool     // later stacks can use only the words of the first stack
	firstCount                int      // how many variables its first entry has
	stored, printed, finished bool

	counts lazy.Cache[string, int] // of the variables in the text of a SymTable
}

// isFollowedBy reports whether e begins a new run. A new thread or a call may also have no variables,
// but its stack is then a part of the program.
func (r *runSoFar) isFollowedBy(e *Entry) bool {
	if e.hasPrinted() || e.HasFinished() || e.MayBeCut {
		return false
	}
	count := r.counts.Get(e.sections[tableRole], func(string) int { return len(e.Variables()) })
	outIsLost := r.printed && e.has[outRole]
	if count > 1 {
		return false
	}
	stack := sortedTokens(e.Stack())
	switch {
	case !r.stored && !r.printed && !r.finished: // a menu may log the first state of each program, and run none
		return count == 0 && r.isOtherProgram(e.ID, stack)
	case outIsLost:
		return true
	case slices.Equal(stack, r.program):
		return count <= r.firstCount && (stack != nil || r.stored && !r.printed)
	case count > 0:
		return false
	case !hasStem(r.program, "fork", "thread", "call", "proc"):
		return true
	}
	isTooLong := r.isWhole && len(stack) >= len(r.program)
	return isTooLong || !hasStem(r.program, "call") && slices.ContainsFunc(stack, r.isForeign)
}

// isOtherProgram reports whether a stack that follows the first one is of another program. New words show that,
// if the first stack is whole. A changed stack with another id shows it too, if the program has no fork.
func (r *runSoFar) isOtherProgram(id string, stack []string) bool {
	isOtherThread := id != r.id && !hasStem(r.program, "fork", "thread") && !slices.Equal(stack, r.program)
	return isOtherThread || r.isWhole && slices.ContainsFunc(stack, r.isForeign)
}

// isForeign reports whether a token on a stack cannot come from this run's program.
// Some statements add numbers and keywords when they run: a for becomes a while.
func (r *runSoFar) isForeign(token string) bool {
	_, known := slices.BinarySearch(r.program, token)
	isAdded := IsNumber(token) || hasStem([]string{token}, "while", "if", "then", "else", "not", "int", "print")
	return !known && !isAdded
}

// addsWords reports whether the tokens name a statement that puts new words on the stack when it runs.
func addsWords(tokens []string) bool {
	isFork := func(token string) bool { return hasStem([]string{token}, "fork") }
	others := slices.DeleteFunc(slices.Clone(tokens), isFork)
	return hasStem(others, "for", "repeat", "do", "switch", "wait", "sleep", "call")
}

func sortedTokens(text string) []string { return slices.Sorted(slices.Values(Tokens(text))) }
