package syntaxerr

import (
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
)

// CheckTokens returns the first syntax error of the kinds that the grammars let through, or nil.
// Finding these here keeps the grammars small, and gives more exact messages.
// With strict, it also refuses what the published grammars of Limp and While do not have.
func CheckTokens(file *lexer.File, tokens []layout.Token, strict bool) *Error {
	found := []*Error{checkBrackets(tokens)}
	switch {
	case file.Lang.IsToy():
		found = append(found, checkUntyped(file.Lang, tokens), checkComparisons(tokens), checkToy(file.Lang, tokens))
	case strict:
		found = append(found, checkStrictComments(file), checkStrictCode(file))
	}
	var first *Error
	for _, e := range found {
		if e != nil && (first == nil || e.Span.Start < first.Span.Start) {
			first = e
		}
	}
	return first
}

// CheckExpression returns an error unless the file could be one expression and nothing more.
func CheckExpression(file *lexer.File) *Error {
	tokens := file.Tokens
	if len(file.Code()) == 0 {
		return errorIn(tokens[0].Span, "an expression is missing")
	}
	for i, t := range tokens {
		onlyInStatement := t.Is(";", "?") || t.Is(":=") && !file.Lang.IsToy()
		beginsStatement := i > 0 && tokens[i-1].CanEnd() && t.CanBegin() &&
			(!t.Is("(") || t.Line() > tokens[i-1].Line())
		if onlyInStatement || beginsStatement {
			return errorIn(t.Span, "expected an operator or the end of the expression, but found %s", t.Quoted())
		}
	}
	return nil
}

// checkUntyped finds types, booleans and strings in a program that the user says is untyped Toy.
func checkUntyped(lang lexer.Lang, tokens []layout.Token) *Error {
	if lang != lexer.Untyped {
		return nil
	}
	for i, t := range tokens {
		isParameterType := t.Is("int") && t.In.Kind == layout.InParens
		isFileName := i >= 4 && tokens[i-4].Value == "openRFile" && tokens[i-1].Is(",")
		if t.IsType() && !isParameterType || t.Is("true", "false") || t.Kind == lexer.String && !isFileName {
			const message = "untyped Toy has only integers and no declarations, so it has no place for %s"
			return errorAt(t, message, t.Quoted()).
				suggestFlag("--lang", "typed", "run the program as typed Toy, with --lang typed").markCauseKnown()
		}
	}
	return nil
}

// checkComparisons finds "1 < x < 3" and "not x < 3".
func checkComparisons(tokens []layout.Token) *Error {
	// For each open bracket, this has the comparison or the "not" that we have seen in the current operand.
	seen := []lexer.Token{{}}
	for i, t := range tokens {
		earlier := &seen[len(seen)-1]
		if t.Starts {
			*earlier = lexer.Token{}
		}
		switch {
		case t.Opens():
			seen = append(seen, lexer.Token{})
		case t.Closes() && len(seen) > 1:
			seen = seen[:len(seen)-1]
		case t.IsComparison() && i > 0 && tokens[i-1].IsComparison(): // The parser will refuse "<>".
		case t.IsComparison() && earlier.IsComparison():
			return errorAt(t, "comparisons cannot be chained").
				hint("join two comparisons with and, as in 1 < x and x < 3, or put brackets around one")
		case t.IsComparison() && earlier.Is("not"):
			return errorIn(earlier.Span, "it is not clear how much of this comparison %s applies to", earlier.Quoted()).
				hint("use brackets: not (x < 3), or (not a) == b")
		case t.IsComparison(), t.Is("not") && !earlier.IsComparison():
			*earlier = *t.Token
		case t.Is("and", "or", ",", ";", "?", ":", "until", "as", "while"):
			*earlier = lexer.Token{}
		}
	}
	return nil
}

// checkToy checks comments that begin with "--", the places of procedures, and calls of built-ins.
func checkToy(lang lexer.Lang, tokens []layout.Token) *Error {
	for i, t := range tokens {
		beginsLine := i > 0 && t.Line() > tokens[i-1].Line()
		switch {
		case beginsLine && t.Is("-") && tokens[i+1].Is("-") && t.Touches(*tokens[i+1].Token):
			dashes := t.Span.To(tokens[i+1].Span)
			return errorIn(dashes, "a line cannot begin with '--'").
				hint("a comment begins with //").propose(dashes, "//")
		case t.Is("procedure") && t.Starts && t.In.Kind != layout.InProgram:
			return errorAt(t, "a procedure must be at the top level, not inside brackets or another statement")
		case beginsLine && t.In.Kind == layout.InLine && t.In.Start == i:
			return errorIn(t.In.Opener.Span, "this procedure has no body on its line").
				hint("put a body of several lines between { and }")
		case t.Kind == lexer.Function:
			if e := checkBuiltin(lang, tokens, i); e != nil {
				return e
			}
		}
	}
	return nil
}
