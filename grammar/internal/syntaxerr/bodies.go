package syntaxerr

import (
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
)

// This file explains mistakes in statements that have a body, such as if and while.

// badHead explains a mistake between the keyword of a statement and its body.
func (f *failure) badHead() *Error {
	if e := f.badToyHead(); e != nil {
		return e
	}
	if e := f.badWhileHead(); e != nil {
		return e
	}
	head := f.found.In
	switch {
	case head.Kind != layout.InHead:
		return nil
	case f.lang == lexer.Limp && head.Opener.Is("if"):
		return f.missingWord("then")
	case f.lang == lexer.Limp:
		return f.missingWord("do")
	}
	e := f.expected("the body of this " + head.Opener.Quoted())
	switch {
	case head.Opener.Is("while") && head.Outer.Kind == layout.InLoopList && f.afterOperand():
		return e.hint("a loop that ends with while begins with do, and one that begins with repeat ends with until").
			see(head.Outer.Opener.Span)
	case f.found.Is(";"):
		return e.hint("remove the ';', or write nop for a body that does nothing").propose(f.found.Span, "")
	}
	return e
}

// badToyHead explains the heads that only Toy has.
func (f *failure) badToyHead() *Error {
	switch {
	case f.inHeadOf("for") && f.found.IsType():
		return errorAt(f.found, "a for loop declares its variable itself").
			hint("leave out %s: for (i=0; i<3; i=i+1)", f.found.Quoted()).
			propose(f.found.Span.To(source.Before(f.next.Span)), "")
	case f.inHeadOf("for") || f.before.Is("for"):
		return f.expected("the next part of the for loop's head").hint("write it as for (i=0; i<3; i=i+1)")
	case f.before.Is("fork"):
		return f.expected("'(' after fork").hint("for example: fork(Print(1); Print(2))")
	}
	return nil
}

// badWhileHead explains the brackets, the braces and the "then" that the language While needs.
func (f *failure) badWhileHead() *Error {
	if f.lang != lexer.While {
		return nil
	}
	keyword := f.found.In.Opener
	afterCondition := f.before.Is(")") && f.before.In.Outer != nil && f.before.In.Outer.Kind == layout.InHead
	switch {
	case f.before.Is("if", "while"):
		return f.expected("'(' after " + f.before.Quoted()).
			hint("in While, a condition needs brackets around it: while (x) { ... }")
	case !f.inParens() && (f.before.Is("then", "else") || keyword.Is("while") && afterCondition):
		return f.expected("'{'").hint("in While, every body goes between { and }")
	case keyword.Is("if") && afterCondition:
		return f.missingWord("then")
	}
	return nil
}

// missingWord explains that the keyword after a condition is missing.
func (f *failure) missingWord(word string) *Error {
	e := f.expected("'" + word + "' after the condition")
	switch {
	case f.found.Kind == lexer.End:
		return e
	case f.similarKeyword(f.found) == word:
		return e.suggestSpelling(f.found, word)
	case f.found.Is("then", "do"):
		return e.suggestText(f.found.Span, word)
	}
	return e.hint("put %s before it", word).propose(f.before.Span, f.before.Span.Text()+" "+word)
}

// unfinishedBody explains a body that lacks the keyword that should end it.
func (f *failure) unfinishedBody() *Error {
	in := f.found.In
	if f.lang == lexer.While && f.before.Is("}") && in.Kind == layout.InThenOne && in.Opener.Is("if") {
		return f.missingElseInWhile()
	}
	open := in.AfterStatement()
	bodyEnds := f.found.EndsList() || f.found.Kind == lexer.LineEnd || open.Kind == layout.InDo
	if !f.afterOperand() || !bodyEnds {
		return nil
	}
	missing := func(word, hint string) *Error {
		return f.expected("'"+word+"'").hint(hint, open.Opener.Line()).see(open.Opener.Span)
	}
	switch isLimp := f.lang == lexer.Limp; {
	case open.Kind == layout.InThenList && isLimp:
		return missing("else", "the if on line %d needs an else; write else skip if there is nothing to do")
	case open.Kind == layout.InThenList:
		return missing("Else", "the If on line %d has no Else: add Else nop, or put its Then branch between { and }")
	case open.Kind == layout.InElseList:
		return missing("endif", "the if on line %d has not been ended")
	case open.Kind == layout.InLoopList && isLimp:
		return missing("endwhile", "the while on line %d has not been ended")
	case open.Kind == layout.InLoopList:
		return missing("until", "the repeat on line %d needs until and a condition")
	case open.Kind == layout.InDo:
		return f.unfinishedDo(open)
	}
	return nil
}

func (f *failure) missingElseInWhile() *Error {
	e := f.expected("'else'")
	if f.similarKeyword(f.found) == "else" {
		return e.suggestSpelling(f.found, "else")
	}
	return e.hint("in While, every if has an else")
}

// unfinishedDo explains a do loop whose body is not followed by "while".
func (f *failure) unfinishedDo(loop *layout.Frame) *Error {
	do := loop.Opener
	if loop.Outer.Kind == layout.InBody && loop.Outer.Opener.Is("while") {
		return errorIn(do.Span, "in Toy, a while loop has no 'do'").
			hint("leave it out, and put the body between { and }")
	}
	e := f.expected("'while'").see(do.Span)
	switch {
	case f.found.Is("until", "as"):
		return e.hint("a loop that ends with %s begins with repeat, so write repeat for the do on line %d",
			f.found.Value, do.Line()).propose(do.Span, "repeat")
	case f.similarKeyword(f.found) == "while":
		return e.suggestSpelling(f.found, "while")
	}
	return e.hint("the do on line %d takes one statement, then while and a condition; put several between { and }",
		do.Line())
}

// strayKeyword explains a keyword such as "else" that belongs to no statement.
func (f *failure) strayKeyword() *Error {
	owners := map[string]string{
		"else": "if", "then": "if", "endif": "if", "endwhile": "while",
		"until": "repeat", "as": "repeat", "case": "switch", "default": "switch",
	}
	word := f.found
	if word.Is("(") && f.next.Is("case", "default") {
		word = f.next
	}
	owner := owners[word.Value]
	bodyIsEmpty := word.Starts && f.before.Is("then", "else", "do", "repeat")
	if word.Kind != lexer.Keyword || owner == "" || bodyIsEmpty {
		return nil
	}
	e := errorAt(word, "this %s belongs to no %s", word.Quoted(), owner)
	switch {
	case word.Is("else") && f.lang.IsToy():
		return e.hint("a Then that opens with a bracket ends where the bracket closes, " +
			"and an Else takes one statement; use { and } around each branch")
	case owner == "switch":
		return e.hint("write switch (x) (case 1: ...) (case 2: ...) (default: ...), with the default last")
	}
	return e
}

// inCase reports whether the failure is in a case of a switch, with no loop between the case and the failure.
func (f *failure) inCase() bool {
	for in := f.before.In; in != nil; in = in.Outer {
		if in.Opener.Is("while", "for", "repeat", "do") {
			return false
		}
		if in.Kind == layout.InGroup && tokenAt(f.tokens, in.Start).Is("case", "default") {
			return true
		}
	}
	return false
}
