package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/logfile"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// This file checks whether an entry only seems wrong, because we have misread the log or the program.
// A student who is told about a bug that is not there loses an evening, so any doubt gives the verdict Unread.

// doubt says why the differences may not be the student's fault, and what to do. It is "" if they surely are.
func (s *search) doubt(e expectation, exhausted bool) string {
	advice := testDirectly
	if s.fromLog {
		advice = giveProgram
	}
	switch {
	case isEnvironmentError(e.failure):
		return "The program cannot be run this far: " + describe(e.failure) + "."
	case s.programDoubt != "":
		return s.programDoubt + " " + advice
	case e.differences == nil:
		return "No order of the threads leads to this entry, but no single value in it is wrong. " + advice
	case !exhausted && (s.furthest.matches <= 2 || s.steps > maxSteps || !slices.ContainsFunc(e.differences, s.hasUnseenValue)):
		return "Too many steps or orders could lead to this entry to tell whether one does. " + advice
	}
	why := s.doubtAboutEntry(e)
	if why == "" && s.fromLog && s.fitsOtherBrackets(e) {
		why = "The log may print the program without some brackets. With other brackets, this entry may be right."
	}
	if why == "" {
		return ""
	}
	return why + " " + advice
}

func (s *search) doubtAboutEntry(e expectation) string {
	at := &s.run[e.entry]
	if e.comparison.table.Unclear {
		return "The SymTable of this entry is not understood."
	}
	if !at.HasSameLayout(&s.run[0]) {
		return "This entry has another layout than the first one, so it is not understood."
	}
	for _, d := range e.differences {
		if d.kind == extraVariable && !s.facts.names[d.What] {
			return fmt.Sprintf("The program has no variable %s. Is this the log of another program?", grammar.Excerpt(d.What))
		}
		if !s.isUnderstood(d, e) {
			return fmt.Sprintf("What this entry has for %s is not understood.", grammar.Excerpt(d.What))
		}
	}
	out, _ := s.loggedOut(e.entry)
	isNewThread := !slices.ContainsFunc(s.run[:e.entry], func(other logfile.Entry) bool { return other.ID == at.ID })
	switch {
	case e.entry == 0 && len(e.differences) > 1:
		return "The first entry is nothing like a state of this program. Is this the log of another program?"
	case e.entry > 0 && len(e.comparison.table.Bindings) == 0 && len(out) == 0 && !isNewThread && !at.HasFinished():
		return "This entry has no variables. It may begin another run, so delete the log and run your program once."
	case !isNewThread && !slices.ContainsFunc(e.differences, func(d Difference) bool { return !s.hasVanished(d, e.entry) }):
		return "A variable has left the SymTable. In Toy it stays to the end, but your course may remove it after its block."
	case s.guessedFile && e.step.Rule == "ReadFileStmt":
		return "The data file that was found here may not be the one that your program read."
	}
	return ""
}

// hasVanished reports whether a difference is a variable that the entry before had, and entry k lacks.
func (s *search) hasVanished(d Difference, k int) bool {
	return d.kind == missingVariable && !s.facts.forks && s.run[k-1].SymTableMentions(d.What)
}

// isUnderstood reports whether the logged side of a difference is surely a value, and not unknown notation.
func (s *search) isUnderstood(d Difference, e expectation) bool {
	at := &s.run[e.entry]
	switch d.kind {
	case missingVariable:
		return !at.SymTableMentions(d.What)
	case missingCell:
		return !at.Heaps()[0].Unclear
	case wrongOut, wrongOutLength:
		out, _ := s.loggedOut(e.entry)
		isStrange := func(word string) bool { return !s.isValue(word) }
		return !s.entries[e.entry].outUnclear && !slices.ContainsFunc(out, isStrange) && s.hasOutNotationWorked(e)
	}
	words := logfile.Words(d.Logged)
	if s.facts.hasStrings && !logfile.IsNumber(d.Expected) && !logfile.IsBool(d.Expected) && !isReference(d.Expected) {
		// A string. If the right one is a part of the text, the rest may be notation.
		return !strings.ContainsAny(d.Logged, "@=({") && (d.Expected == "" && len(words) == 1 || !strings.Contains(d.Logged, d.Expected))
	}
	return len(words) == 1 && s.isValue(words[0])
}

// hasOutNotationWorked guards the first value in Out, whose notation no earlier entry has confirmed.
// If the expected words are there among others, as in "1: 10", the others may be notation.
func (s *search) hasOutNotationWorked(e expectation) bool {
	logged, _ := s.loggedOut(e.entry)
	if slices.ContainsFunc(e.path, func(step interp.Step) bool { return slices.ContainsFunc(step.Printed, isReference) }) {
		return len(logged) == len(e.out) // a reference may be logged without its address
	}
	if s.mayBeGlued(logged, e) {
		return false
	}
	if s.furthest.printed > 0 || len(logged) < 2 || len(e.out) == 0 {
		return true
	}
	return !slices.Contains(logged, e.out[0]) || len(logged) == len(e.out) || logged[0] == logged[1]
}

// mayBeGlued reports whether a logged Out may be the right values with nothing between them, as 1550 for 15 and 50.
func (s *search) mayBeGlued(logged []string, e expectation) bool {
	right := slices.Clone(s.out[:s.furthest.printed])
	for _, step := range e.path {
		right = append(right, printedWords(step)...)
		if len(right) > len(logged) && strings.Join(right, "") == strings.Join(logged, "") {
			return true
		}
	}
	return false
}

// isValue reports whether a logged word could be a value of this program, right or wrong.
func (s *search) isValue(word string) bool {
	return logfile.IsNumber(word) || logfile.IsBool(word) || word == "null" ||
		s.facts.hasStrings && !strings.Contains(word, "@") && (s.facts.tokens[word] || !s.fromLog)
}

// noteValue remembers a value that the program has given in some order of its threads.
func (c *logCheck) noteValue(value string) {
	if len(c.seenValues) < maxSteps {
		c.seenValues[value] = true
	}
}

// hasUnseenValue reports whether a difference has a number that no order so far has given anywhere.
// Then the orders that were not tried are unlikely to give it either.
func (c *logCheck) hasUnseenValue(d Difference) bool {
	isUnseen := func(word string) bool { return logfile.IsNumber(word) && !c.seenValues[word] }
	return len(c.seenValues) < maxSteps && !isReference(d.Expected) && slices.ContainsFunc(logfile.Words(d.Logged), isUnseen)
}
