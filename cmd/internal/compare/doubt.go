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
	if why == "" && s.fromLog && s.mayLackBrackets(e) {
		why = "The log may print an expression without its brackets. With other brackets, this entry may be right."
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
	if s.furthest.printed > 0 || len(logged) < 2 || len(e.out) == 0 {
		return true
	}
	return !slices.Contains(logged, e.out[0]) || len(logged) == len(e.out) || logged[0] == logged[1]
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

// mayLackBrackets reports whether the entry is possible with other brackets in a statement that led to it.
// Many toString() methods print both (2 + 3) * 5 and 2 + (3 * 5) as 2 + 3 * 5.
func (s *search) mayLackBrackets(e expectation) bool {
	const budget = 2_000_000 // entries to match, for all variants together
	source := s.program.Source().Text()
	tried := map[int]bool{}
	spent := 0
	for _, step := range e.path {
		if step.Rule == "CompStmt" || step.Forks || tried[step.Span.Start] {
			continue
		}
		tried[step.Span.Start] = true
		head, _, _ := strings.Cut(step.Span.Text(), "{")
		for variant := range bracketings(head, 2) {
			spent += max(e.entry, budget/1000)
			if spent > budget || s.wouldPass(source[:step.Span.Start]+variant+source[step.Span.Start+len(head):]) {
				return true
			}
		}
		if step.Number >= e.step.Number {
			break
		}
	}
	return false
}

// bracketings yields a text with up to so many more pairs of brackets, each around a part of a chain of operators.
func bracketings(text string, pairs int) func(yield func(string) bool) {
	return func(yield func(string) bool) {
		tokens := scan(text)
		for first := range tokens {
			for _, last := range chainEnds(tokens, first) {
				start, end := tokens[first].Span.Start, tokens[last].Span.End
				variant := text[:start] + "(" + text[start:end] + ")" + text[end:]
				if !yield(variant) {
					return
				}
				if pairs == 1 {
					continue
				}
				for deeper := range bracketings(variant, pairs-1) {
					if !yield(deeper) {
						return
					}
				}
			}
		}
	}
}

// chainEnds returns the tokens at which a part of a chain such as a + b * c may end, if it starts at tokens[first].
// The part has an operator inside it, and another one before or after it.
func chainEnds(tokens []grammar.Token, first int) (ends []int) {
	is := func(i int, values string) bool {
		return i >= 0 && i < len(tokens) && tokens[i].Kind != grammar.String && slices.Contains(strings.Fields(values), tokens[i].Value)
	}
	const operators = "+ - * / and or"
	if !is(first-1, operators+" ( , = < <= > >= == != ? :") {
		return nil
	}
	depth, hasOperator := 0, false
	for i := first; i < len(tokens); i++ {
		depth += oneIf(is(i, "(")) - oneIf(is(i, ")"))
		if depth < 0 || depth == 0 && is(i, ", ; = ? :") {
			break
		}
		hasOperator = hasOperator || depth == 0 && is(i, operators)
		endsOperand := depth == 0 && !is(i, operators) && !is(i+1, "(")
		if hasOperator && endsOperand && (is(first-1, operators) || is(i+1, operators)) {
			ends = append(ends, i)
		}
	}
	return ends
}

// wouldPass reports whether a changed program text can reach the entry at which the search is stuck.
func (s *search) wouldPass(text string) bool {
	options := s.language
	options.Lang, options.NoCheck, options.Strict = s.program.Lang(), true, false
	program, err := interp.Compile(grammar.NewSource("", []byte(text)), options)
	if err != nil {
		return false
	}
	stuck := s.furthest.entry
	shorter := *s.survey
	shorter.run, shorter.entries = s.run[:stuck+1], s.entries[:stuck+1]
	changed := *s.logCheck
	changed.program, changed.survey, changed.seenValues = program, &shorter, map[string]bool{}
	changed.stopsAtLastEntry = true
	return changed.search(searchMode{byID: s.byID, dense: s.facts.forks}).agreed
}
