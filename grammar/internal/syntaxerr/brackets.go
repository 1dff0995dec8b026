package syntaxerr

import (
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
)

// This file explains brackets that do not match. The error is at the place where counting them goes
// wrong. The real mistake is often earlier, so the hint uses the indentation to look for it.

func (f *failure) unbalanced() *Error {
	open := f.found.In.Bracket()
	switch {
	case open == nil && f.found.Closes() && !f.wantsOperand():
		return surplusBracket(f.tokens, f.at)
	case open == nil:
		return nil
	case f.found.Kind == lexer.End && !f.wantsOperand():
		return unclosedBracket(f.tokens, open)
	}
	expressionEnded := open.Kind == layout.InParens && f.afterOperand() && !f.found.Is(")", ",")
	listEnded := f.found.EndsList() && !f.found.Closes() && open == f.found.In.AfterStatement()
	if (expressionEnded || listEnded) && lacksCloser(f.tokens, open) {
		return unclosedBracket(f.tokens, open)
	}
	return nil
}

// closerOf returns the bracket that closes the frame.
func closerOf(open *layout.Frame) string {
	if open.Opener.Is("{") {
		return "}"
	}
	return ")"
}

// lacksCloser reports whether the program opens more brackets of the frame's kind than it closes.
func lacksCloser(tokens []layout.Token, open *layout.Frame) bool {
	balance := 0
	for _, t := range tokens {
		if t.Is(open.Opener.Value) {
			balance++
		} else if t.Is(closerOf(open)) {
			balance--
		}
	}
	return balance > 0
}

// checkBrackets finds a bracket that is closed by the wrong kind, as in "( ... }".
func checkBrackets(tokens []layout.Token) *Error {
	for _, t := range tokens {
		if !t.Closes() {
			continue
		}
		open := t.In.Bracket()
		if open == nil || t.Is(closerOf(open)) {
			continue
		}
		if lacksCloser(tokens, open) {
			return unclosedBracket(tokens, open).
				hint("it is still open at the %s on line %d", t.Quoted(), t.Line()).see(t.Span)
		}
		return errorAt(t, "this %s closes nothing", t.Quoted()).
			hint("the bracket that is open here is the %s on line %d", open.Opener.Quoted(), open.Opener.Line()).
			see(open.Opener.Span)
	}
	return nil
}

func unclosedBracket(tokens []layout.Token, open *layout.Frame) *Error {
	e := errorIn(open.Opener.Span, "this %s is never closed", open.Opener.Quoted())
	inner := closedTooLate(tokens, open)
	if inner == nil {
		return e.hint("add a '%s' where this part of the program should end", closerOf(open))
	}
	return e.hint("the indentation suggests that the bracket on line %d lacks its '%s'",
		inner.Opener.Line(), closerOf(inner)).see(inner.Opener.Span)
}

// closedTooLate looks inside the frame open for a group that is still open when the indentation goes
// back to that of the group's first line. It returns the first such group, or nil.
func closedTooLate(tokens []layout.Token, open *layout.Frame) *layout.Frame {
	indentOfLine := map[int]int{}
	previousIndent := 0
	for i, t := range tokens {
		if _, seen := indentOfLine[t.Line()]; seen || t.Added {
			continue
		}
		indent := t.Column()
		indentOfLine[t.Line()] = indent
		inner := t.In.Bracket()
		isInside := i > open.Start && inner != nil && inner.Start > open.Start
		if isInside && t.Starts && !t.Closes() && indent < previousIndent &&
			indent <= indentOfLine[inner.Opener.Line()] {
			return inner
		}
		previousIndent = indent
	}
	return nil
}

func surplusBracket(tokens []layout.Token, at int) *Error {
	t := tokens[at]
	e := errorAt(t, "this %s closes nothing", t.Quoted())
	early := closedTooEarly(tokens, at)
	if early == nil {
		return e.hint("remove it, or add the bracket that it should close").propose(t.Span, "")
	}
	group := early.In.Bracket()
	what := "group"
	if isFork(tokens, group) {
		what = "fork"
	}
	return e.hint("the %s that opens on line %d is closed already, at line %d, column %d; is that too soon?",
		what, group.Opener.Line(), early.Line(), early.Column()).see(early.Span)
}

func isFork(tokens []layout.Token, group *layout.Frame) bool {
	return tokenAt(tokens, group.Start-2).Is("fork")
}

// closedTooEarly returns the bracket that probably closed a top-level group too soon, or nil.
// Our first choice is a bracket after which the lines are still indented as if they were in the group.
// Our second choice is the last bracket that closed a fork.
func closedTooEarly(tokens []layout.Token, surplus int) *layout.Token {
	var lastFork *layout.Token
	for i, t := range tokens[:surplus] {
		if !t.Is(tokens[surplus].Value) {
			continue
		}
		group := t.In.Bracket()
		if group == nil || group.Kind != layout.InGroup || group.Outer.Bracket() != nil {
			continue
		}
		if staysIndented(tokens[i:surplus], indentOfGroup(tokens, group)) {
			return &tokens[i]
		}
		if isFork(tokens, group) {
			lastFork = &tokens[i]
		}
	}
	return lastFork
}

// indentOfGroup returns the column at which the first line of a group begins.
func indentOfGroup(tokens []layout.Token, group *layout.Frame) int {
	const mostTokens = 100 // This keeps the search short in a program that is one long line.
	first := group.Start - 1
	for first > 0 && tokens[first-1].Line() == group.Opener.Line() && group.Start-first < mostTokens {
		first--
	}
	return tokens[first].Column()
}

// staysIndented reports whether the tokens go on to a new line, and every new line begins right of the column.
func staysIndented(tokens []layout.Token, column int) bool {
	hasNewLine := false
	for i := 1; i < len(tokens); i++ {
		if tokens[i].Line() <= tokens[i-1].Line() {
			continue
		}
		if tokens[i].Column() <= column {
			return false
		}
		hasNewLine = true
	}
	return hasNewLine
}
