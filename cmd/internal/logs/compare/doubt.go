package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/search"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
	"github.com/toy/toy/interp/rule"
)

// This file checks whether an entry only seems wrong, because we have misread the log or the program.
// A student who is told about a bug that is not there loses an evening, so any doubt gives the verdict Unread.

const noOut = `The program prints, but no heading for its output was found in the log. Use the heading "Out:".`

func otherDataFile(e expectation) string {
	return "With the data file that was found here, " + e.differences[0].Sentence() +
		" Your program may have read another file."
}

// readsAFile reports whether the expected state may depend on a readFile since the last match.
func (e expectation) readsAFile() bool {
	isRead := func(step interp.Step) bool { return step.Rule == rule.ReadFile }
	return isRead(e.step) || slices.ContainsFunc(e.taken(), isRead)
}

func prints(step interp.Step) bool { return step.Prints }

// doubt says why the differences may not be the student's fault, and what to do. It is "" if they surely are.
func (dg *diagnosis) doubt(e expectation) string {
	if isEnvironmentError(e.failure) {
		return "The program cannot be run this far: " + describe(e.failure) + "."
	}
	why := dg.reading.doubt
	if why == "" {
		why = dg.doubtAboutSearch(e)
	}
	if why == "" && !dg.isExact {
		why = dg.doubtAboutEntry(e)
	}
	if why == "" && dg.onlyLosesVariables(e) {
		why = "A variable has left the SymTable. In Toy it stays to the end, but your course may remove it after its block."
	}
	if why == "" && dg.fromLog {
		why = dg.doubtAboutProgram(e)
	}
	switch {
	case why == "" || dg.isExact:
		return why
	case dg.fromLog:
		return why + " " + giveProgram
	}
	return why + " " + testDirectly
}

// doubtAboutSearch returns a doubt if the entry may be right in an order of the threads that the search has not tried.
func (dg *diagnosis) doubtAboutSearch(e expectation) string {
	if e.differences == nil && !dg.showsOut() && slices.ContainsFunc(e.path, prints) {
		return noOut
	}
	if e.differences == nil && dg.Furthest.Candidates(dg.run[e.Entry].ID) == nil {
		return "This entry has a new thread id, but the program has no new thread here. " +
			"Check whether your interpreter runs a fork too often."
	}
	if e.differences == nil {
		return "Each value in this entry is possible, but no order of the threads gives them after the earlier entries. " +
			"The log may show a state late, or toy may not understand its notation."
	}
	isUnseen := slices.ContainsFunc(e.differences, dg.hasUnseenValue)
	hasTriedEnough := dg.Effort == search.TriedAll || dg.Effort == search.TriedMany && isUnseen && !dg.anyThreadReaches()
	if hasTriedEnough && !dg.isJustOutOfReach {
		return ""
	}
	return "Too many steps or orders of the threads would have to be tried, so toy cannot check this entry."
}

// anyThreadReaches reports whether some thread, with any id, can go on to the variables of the next entry.
// Then a search that gave up may have given the log's ids to the wrong threads.
func (dg *diagnosis) anyThreadReaches() bool {
	return slices.ContainsFunc(dg.Furthest.Candidates(""), func(id int) bool {
		return dg.closestState(dg.Furthest, id).comparison.found == nil
	})
}

// doubtAboutProgram checks a program that was read from the log.
func (dg *diagnosis) doubtAboutProgram(e expectation) string {
	// A word that we took for a variable may be notation, as in "v = integer".
	if hasCode(e.failure, grammar.UndefinedVariable) && e.isLastState() {
		return "The program that was read from the log has an error: " + describe(e.failure) + "."
	}
	// A toString() that was copied from another class may print unlock as lock.
	if hasCode(dg.plainRun().Err(), grammar.Deadlock) {
		return "The program that was read from the log ends in a deadlock. A toString() may print a wrong name."
	}
	// Nobody has told us that the file beside the log is the right one, or that it has not changed since the run.
	isOtherData := func(d Difference) bool { return d.Logged != "0" && dg.hasUnseenValue(d) }
	if e.readsAFile() && slices.ContainsFunc(e.differences, isOtherData) {
		return otherDataFile(e)
	}
	if dg.fitsOtherBrackets(e) {
		return "The log may print the program without some brackets. With other brackets, this entry may be right."
	}
	return ""
}

// doubtAboutEntry checks that the entry was read correctly, and that it belongs to this run of this program.
func (dg *diagnosis) doubtAboutEntry(e expectation) string {
	const otherProgram = "Is this the log of another program?"
	at := &dg.run[e.Entry]
	if at.MayBeCut {
		return "The entries before this one are possible, and this one seems to be cut short. " +
			"Close the log file in your interpreter. If the entry is whole, add a line end after it."
	}
	if e.comparison.table.Unclear {
		return "The SymTable of this entry is not understood."
	}
	if !at.HasSameLayout(&dg.run[0]) {
		return "This entry has another layout than the first one, so it is not understood."
	}
	for _, d := range e.differences {
		if d.kind == extraVariable && !dg.facts.names[d.What] {
			return fmt.Sprintf("The program has no variable %s. %s", grammar.Excerpt(d.What), otherProgram)
		}
		if !dg.isUnderstood(d, e) {
			return fmt.Sprintf("What this entry has for %s is not understood.", grammar.Excerpt(d.What))
		}
	}
	out, _ := dg.loggedOut(e.Entry)
	isEmpty := len(e.comparison.table.Bindings) == 0 && len(out) == 0
	isKnownThread := slices.ContainsFunc(dg.run[:e.Entry], func(other logfile.Entry) bool { return other.ID == at.ID })
	switch {
	case e.Entry == 0 && len(e.differences) > 1:
		return "The first entry is nothing like a state of this program. " + otherProgram
	case e.Entry == 0 && len(out) > 0 && len(e.comparison.table.Bindings) == 0 && len(e.out) == 0:
		return "The Out of the first entry is not empty. It may hold a label, or what an earlier run has printed."
	case isKnownThread && isEmpty && !at.HasFinished():
		return "This entry has no variables. It may begin another run, so delete the log and run your program once."
	case isKnownThread && at.ID != dg.run[0].ID && !dg.facts.forks:
		return "The id has changed without a fork. That may be another run, so delete the log and run your program once."
	case dg.guessedFile && e.readsAFile():
		return otherDataFile(e)
	}
	return ""
}

// onlyLosesVariables reports whether each difference is a variable that the entry before had, and this one lacks.
func (dg *diagnosis) onlyLosesVariables(e expectation) bool {
	if e.Entry == 0 || dg.run[e.Entry-1].ID != dg.run[e.Entry].ID {
		return false
	}
	for _, d := range e.differences {
		if d.kind != missingVariable || !dg.run[e.Entry-1].SymTableMentions(d.What) {
			return false
		}
	}
	return !dg.facts.forks
}

// isUnderstood reports whether the logged side of a difference is surely a value, and not unknown notation.
func (dg *diagnosis) isUnderstood(d Difference, e expectation) bool {
	at := &dg.run[e.Entry]
	switch d.kind {
	case missingVariable:
		return !at.SymTableMentions(d.What)
	case missingCell:
		return !at.Heaps()[0].Unclear
	case wrongOut, wrongOutLength:
		return dg.isOutUnderstood(e)
	}
	words := logfile.Words(d.Logged)
	isString := !logfile.IsNumber(d.Expected) && !logfile.IsBool(d.Expected) && !isReference(d.Expected)
	if !dg.facts.hasStrings || !isString {
		return len(words) == 1 && dg.isValue(words[0])
	}
	// If the right string is a part of the logged text, the rest may be notation.
	isOtherString := d.Expected == "" && len(words) == 1 || !strings.Contains(d.Logged, d.Expected)
	return isOtherString && !strings.ContainsAny(d.Logged, "@=({")
}

// isOutUnderstood reports whether each word in the entry's Out is surely one printed value.
func (dg *diagnosis) isOutUnderstood(e expectation) bool {
	logged, _ := dg.loggedOut(e.Entry)
	isStrange := func(word string) bool { return !dg.isValue(word) }
	if dg.oddOuts[e.Entry].unclear || slices.ContainsFunc(logged, isStrange) {
		return false
	}
	printsReference := func(step interp.Step) bool { return slices.ContainsFunc(step.Printed, isReference) }
	if slices.ContainsFunc(e.path, printsReference) {
		return len(logged) == len(e.out) // a reference may be logged without its address
	}
	if dg.mayLackSeparators(logged, e) {
		return false
	}
	if dg.Furthest.Printed > 0 || len(logged) < 2 || len(e.out) == 0 {
		return true
	}
	// This is the first value in Out, so no entry has shown yet how the log writes one.
	// If the expected word is there among others, as the 10 is in "1: 10", the others may be notation.
	return !slices.Contains(logged, e.out[0]) || len(logged) == len(e.out) || logged[0] == logged[1]
}

// mayLackSeparators reports whether a logged Out may be the right values with nothing between them,
// such as 1550 for 15 and 50.
func (dg *diagnosis) mayLackSeparators(logged []string, e expectation) bool {
	right := slices.Clone(dg.out[:dg.Furthest.Printed])
	for _, step := range e.path {
		right = append(right, dg.printedWords(step)...)
		if len(right) > len(logged) && strings.Join(right, "") == strings.Join(logged, "") {
			return true
		}
	}
	return false
}

// isValue reports whether a logged word could be a value of this program, right or wrong.
// A variable's name is not sure to be one, because a log may show Print("v") as print(v).
func (dg *diagnosis) isValue(word string) bool {
	return logfile.IsNumber(word) || logfile.IsBool(word) || word == "null" ||
		dg.facts.hasStrings && !strings.Contains(word, "@") && (dg.facts.inStrings[word] || !dg.fromLog)
}

// noteValue remembers a value that the program has given in some order of its threads.
func (c *logCheck) noteValue(value string) {
	if len(c.seenValues) < search.MaxSteps {
		c.seenValues[value] = true
	}
}

// hasUnseenValue reports whether a difference has a number that no order so far has given anywhere.
// Then the orders that were not tried are unlikely to give it either.
func (c *logCheck) hasUnseenValue(d Difference) bool {
	isUnseen := func(word string) bool { return logfile.IsNumber(word) && !c.seenValues[word] }
	hasNotedAll := len(c.seenValues) < search.MaxSteps
	return hasNotedAll && !isReference(d.Expected) && slices.ContainsFunc(logfile.Words(d.Logged), isUnseen)
}
