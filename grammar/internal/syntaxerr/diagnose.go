package syntaxerr

import (
	"slices"

	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
)

// A failure is a token that the parser could not take, with the tokens around it.
type failure struct {
	lang                lexer.Lang
	tokens              []layout.Token
	at                  int // the index of found
	before, found, next layout.Token
}

// Diagnose says why the parser could not take tokens[at]. The result is never nil.
func Diagnose(lang lexer.Lang, tokens []layout.Token, at int) *Error {
	f := failure{lang: lang, tokens: tokens, at: at}
	f.before = f.token(-1)
	f.found = f.token(0)
	f.next = f.token(1)
	if f.found.Added && f.found.Is(";") { // The user did not type this ";", so speak of the token after it.
		f.found.Token = f.next.Token
		f.next = f.token(2)
	}
	// Each of these returns nil if it does not fit. The more specific ones come first.
	explanations := []func() *Error{
		f.escapedQuote, f.invalidText, f.wrongAssignment, f.typeAsValue, f.reservedName, f.unbalanced,
		f.missingOperand, f.missingName, f.badHead, f.unfinishedBody, f.strayKeyword,
	}
	for _, explain := range explanations {
		if e := explain(); e != nil {
			return f.finish(e)
		}
	}
	return f.finish(f.badStatement())
}

func (f *failure) finish(e *Error) *Error {
	e.Incomplete = f.found.Kind == lexer.End || f.found.Kind == lexer.Invalid && f.found.Value == "/*"
	return e
}

// token returns the token at a distance from the failure. For example, token(-1) is the one before it.
func (f *failure) token(distance int) layout.Token { return tokenAt(f.tokens, f.at+distance) }

// expected returns the error "expected WHAT, but found TOKEN".
func (f *failure) expected(what string) *Error {
	if f.found.Kind == lexer.End {
		return errorAt(f.found, "the program ends where %s should follow", what)
	}
	return errorAt(f.found, "expected %s, but found %s", what, f.found.Quoted())
}

// similarKeyword returns the keyword that the name t is probably a typo for, or "".
func (f *failure) similarKeyword(t layout.Token) string {
	if t.Kind != lexer.Name && t.Kind != lexer.Function {
		return ""
	}
	return diag.Closest(t.Value, lexer.Keywords(f.lang))
}

// afterOperand reports whether a complete operand comes just before the failure.
// A name at the start of a statement is not one, because an "=" must follow it.
func (f *failure) afterOperand() bool {
	return f.before.CanEnd() && (f.before.Kind != lexer.Name || !f.before.Starts)
}

func (f *failure) inParens() bool { return f.found.In.Kind == layout.InParens }

func (f *failure) onSameLine() bool { return f.before.Line() == f.found.Line() }

// reservedName explains a keyword that is used as a name, as in "int if".
func (f *failure) reservedName() *Error {
	word := f.found
	if f.before.Kind == lexer.Keyword && f.before.Starts && f.found.Is("=", ":=") {
		word = f.before
	} else if !f.isKeywordAsName() {
		return nil
	}
	return errorAt(word, "%s is a reserved word, so it cannot be a name", word.Quoted()).
		hint("choose another name, such as %s1", word.Text())
}

// isKeywordAsName reports whether the failure is a keyword in a place where a name would fit.
func (f *failure) isKeywordAsName() bool {
	word := f.found
	switch {
	case word.Kind != lexer.Keyword || slices.Contains([]string{"&&", "||", "!"}, word.Span.Text()):
		return false
	case f.next.Is("=", ":="), f.wantsName() && !word.IsType():
		return true
	case f.before.Is("(") && f.token(-2).Kind == lexer.Function && f.next.Is(")"):
		return true
	}
	operandCouldEnd := f.next.Is(")", ";", ",", "+", "*", "/") || f.next.Kind == lexer.End || f.next.IsComparison()
	return f.wantsOperand() && f.onSameLine() && operandCouldEnd && !word.Is("endif", "endwhile", "and", "or")
}

// wantsOperand reports whether an expression should begin at the failure.
func (f *failure) wantsOperand() bool {
	before := f.before
	switch {
	case before.Is("(", ","):
		return f.inParens() && !f.wantsName() && (f.lang != lexer.While || !before.Starts)
	case before.Is(":"):
		return !f.found.Starts
	case before.Is("if", "while"):
		return f.lang != lexer.While // In While, a "(" must follow.
	case before.Is(";"):
		return f.atConditionOfFor()
	}
	return before.IsOperator() || before.Is("=", ":=", "?", "until", "as", "switch", "case")
}

// atConditionOfFor reports whether the failure follows the first ";" in the head of a for loop.
func (f *failure) atConditionOfFor() bool {
	start := f.found.In.Start
	if !f.inParens() || tokenAt(f.tokens, start+1).Span.End > f.before.Span.Start {
		return false
	}
	isSemicolon := func(t layout.Token) bool { return t.Is(";") }
	return start+slices.IndexFunc(f.tokens[start:f.at], isSemicolon) == f.at-1
}

func (f *failure) missingOperand() *Error {
	if !f.wantsOperand() || f.before.Is("(") && f.token(-2).Is("for", "ref") {
		return nil
	}
	e := f.expected("a value after " + f.before.Quoted())
	if f.before.Span.Text() == "" { // We are parsing one expression, and this is its start.
		e = f.expected("a value")
	}
	switch {
	case f.found.Is("-") && f.lang.Properties().Natural:
		return e.hint("%s has no negative numbers", f.lang.Title())
	case f.found.Is("call"):
		return e.hint(noResult).markCauseKnown()
	case f.found.IsComparison() && f.before.Is("and", "or"):
		return e.hint("each comparison needs both of its sides, as in x > 1 and x < 9")
	case f.found.Is("+"):
		return e.hint("write a positive number without its sign").propose(f.found.Span, "")
	}
	return e
}

// inHeadOf reports whether the failure is inside the brackets after that keyword.
func (f *failure) inHeadOf(keyword string) bool {
	in := f.found.In
	for in.Kind == layout.InPrefix {
		in = in.Outer
	}
	return in.Kind == layout.InParens && in.Outer.Kind == layout.InHead && in.Outer.Opener.Is(keyword)
}

// wantsName reports whether the name of a variable, a parameter or a procedure should be at the failure.
func (f *failure) wantsName() bool {
	in := f.found.In
	switch {
	case f.before.Is("call", "procedure"):
		return true
	case f.before.IsBasicType(): // But in "Ref(int" a ")" should follow.
		return in.Opener.Value != "(" || in.Kind == layout.InGroup || f.inHeadOf("procedure")
	}
	return f.before.Is("(", ",") && f.inHeadOf("procedure")
}

func (f *failure) missingName() *Error {
	switch {
	case f.wantsName() && f.found.Kind == lexer.Number:
		return f.expected("a name after " + f.before.Quoted()).hint("a name begins with a letter")
	case f.wantsName():
		return f.expected("a name after " + f.before.Quoted())
	case f.before.Is("ref"), f.before.Is("(") && f.token(-2).Is("ref"):
		return f.expected("a type after Ref").hint("for example: Ref int p")
	case f.before.Is(",") && !f.inParens() && f.found.IsType():
		return f.expected("a name after ','").hint("end the first declaration with ';'").propose(f.before.Span, ";")
	case f.before.Kind == lexer.Name && f.token(-2).Is("call", "procedure"):
		return f.expected("'(' after the procedure's name").
			hint("the brackets are needed even when they are empty").
			propose(f.before.Span, f.before.Span.Text()+"()")
	}
	return nil
}
