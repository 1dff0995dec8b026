package syntaxerr

import (
	"slices"

	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/syntax"
)

// badStatement explains a statement that begins wrongly, or that does not end where it should.
// It is the last explanation that is tried, so it always returns an error.
func (f *failure) badStatement() *Error {
	switch {
	case f.before.Kind == lexer.Name && !f.afterOperand():
		return f.loneName()
	case f.found.Starts || !f.before.CanEnd():
		return f.missingStatement()
	case f.found.Is("?"):
		return errorAt(f.found, "a choice with '?' must be the whole right side of an assignment").
			hint("for example: x = a < b ? a : b")
	case f.choiceIsOpen():
		return f.expected("':' and the second value of the choice")
	case f.found.Is("(") && f.before.Kind == lexer.Name && f.onSameLine():
		return f.calledName()
	}
	if e := f.mathematicalNotation(); e != nil {
		return e
	}
	switch {
	case f.lacksComma():
		return f.missingComma()
	case f.inParens():
		return f.expected("an operator or ')'")
	case f.found.CanBegin():
		return f.missingSemicolon()
	}
	return f.expected("an operator or ';'")
}

func (f *failure) missingStatement() *Error {
	e := f.expected("a statement")
	if f.found.Kind == lexer.Number && f.next.Is("=", ":=") {
		return e.hint("only a variable can be given a value, and its name begins with a letter")
	}
	return e
}

// mathematicalNotation explains 2x, 2(x + 1) and 1,000.
func (f *failure) mathematicalNotation() *Error {
	afterNumber := f.before.Kind == lexer.Number
	afterBracket := f.before.Is(")") && !f.token(2).Is("=", ":=", "(") // not when a statement follows
	switch {
	case afterNumber && f.found.Kind == lexer.Name && f.before.Touches(*f.found.Token):
		return errorAt(f.found, "%s cannot follow a number directly", f.found.Quoted()).
			hint("to multiply, write %s * %s; a name begins with a letter", f.before.Text(), f.found.Text()).
			propose(f.found.Span, " * "+f.found.Span.Text())
	case (afterNumber || afterBracket) && f.found.Is("(") && f.onSameLine():
		return errorAt(f.found, "an operator is missing before '('").
			hint("to multiply, write '*' before it").propose(f.found.Span, " * (")
	case afterNumber && f.found.Is(",") && f.next.Kind == lexer.Number:
		return errorAt(f.found, "a number cannot have a comma in it").
			hint("there are only whole numbers, written with digits alone")
	}
	return nil
}

// lacksComma reports whether the failure looks like the next item of a list: the next variable of a
// declaration, the next parameter, or the next argument.
func (f *failure) lacksComma() bool {
	kind := f.found.Kind
	if !f.inParens() {
		beginsStatement := f.next.Is("=", "(") || f.similarKeyword(f.found) != ""
		return kind == lexer.Name && !beginsStatement && f.statementStart().IsType() &&
			(f.token(-2).IsType() || f.token(-2).Is(",", ")"))
	}
	isOperand := kind == lexer.Name || kind == lexer.Function || kind == lexer.Number || kind == lexer.String
	callee := f.found.In.Start - 2
	hasList := tokenAt(f.tokens, callee).Kind == lexer.Function || tokenAt(f.tokens, callee-1).Is("call", "procedure")
	return hasList && (isOperand || f.found.IsType() || f.found.Is("true", "false"))
}

// statementStart returns the first token of the statement that holds the failure.
func (f *failure) statementStart() layout.Token {
	for _, t := range slices.Backward(f.tokens[:f.at]) {
		if t.Starts {
			return t
		}
	}
	return layout.Missing()
}

func (f *failure) missingComma() *Error {
	e := errorAt(f.found, "a ',' is missing before %s", f.found.Quoted())
	e.fallback = f.expected("',' or ';'").Message
	if f.inParens() {
		e.fallback = f.expected("an operator or ')'").Message
	}
	return e.hint("write a comma between the items of a list").propose(source.After(f.before.Span), ",")
}

func (f *failure) missingSemicolon() *Error {
	if keyword := f.similarKeyword(f.found); keyword != "" && !f.next.Is("=", ":=", "(") {
		return f.expected("';' or a keyword").suggestSpelling(f.found, keyword)
	}
	e := errorAt(f.found, "a ';' is missing before %s", f.found.Quoted()).propose(source.After(f.before.Span), ";")
	e.fallback = f.expected("an operator or the end of the statement").Message
	if f.found.Kind == lexer.Name && f.token(-2).IsType() {
		return e.hint("statements on one line are separated by ';'; if you meant one name, write it without a space")
	}
	if f.lang.IsToy() {
		return e.hint("statements on one line are separated by ';'")
	}
	return e.hint("in %s, ';' separates statements even at the end of a line", f.lang.Title())
}

// choiceIsOpen reports whether the statement has a "?" that is still waiting for its ":".
func (f *failure) choiceIsOpen() bool {
	for _, t := range slices.Backward(f.tokens[:f.at]) {
		if t.Is("?", ":") || t.Starts {
			return t.Is("?") && t.In == f.found.In
		}
	}
	return false
}

// loneName explains a statement that begins with a name and is not an assignment.
func (f *failure) loneName() *Error {
	name := f.before
	language := f.lang.Properties()
	builtin := syntax.FindBuiltin(name.Value)
	keyword := f.similarKeyword(name)
	e := f.expected("'" + language.Assign + "' after " + name.Quoted())
	switch {
	case builtin.Name != "" && f.lang.IsToy():
		return f.expected("'(' after "+name.Quoted()).hint("for example: %s", builtin.Example).markCauseKnown()
	case name.Value == "break" && f.inCase():
		return errorAt(name, "Toy has no 'break'").
			hint("a case needs no break, because only one case of a switch runs").markCauseKnown()
	case keyword != "" && !f.found.IsOperator() && !f.found.Is(",", ")"):
		return errorAt(name, "%s is not a keyword of %s", name.Quoted(), language.Family).suggestSpelling(name, keyword)
	case f.found.IsOperator() && f.assignsLater():
		return e.hint("only a variable can be on the left of '%s', and the expression goes on the right", language.Assign)
	case f.found.Kind == lexer.Name && f.next.Kind == lexer.Name && f.next.Line() == name.Line():
		return e.hint("text that is not code needs // before it").propose(name.Span, "// "+name.Span.Text())
	}
	return e
}

// assignsLater reports whether the sign of an assignment follows in the statement, after at least one operand.
func (f *failure) assignsLater() bool {
	end := statementEnd(f.tokens, f.at)
	for i := f.at + 2; i < end; i++ {
		if f.tokens[i].Is("=", ":=") {
			return true
		}
	}
	return false
}

// calledName explains "f(" inside an expression.
func (f *failure) calledName() *Error {
	name := f.before
	builtin := syntax.FindBuiltin(name.Value)
	similar := similarBuiltin(name.Value, []string{"rH", "readHeap", "MUL"})
	e := errorAt(name, "%s is not a function that gives a value", name.Quoted())
	switch {
	case !f.lang.IsToy():
		return f.expected("an operator or ';'").hint("there are no functions; to multiply, write '*'")
	case builtin.Name != "":
		return e.hint("%s is a statement of its own: %s", builtin.Name, builtin.Example)
	case similar != "":
		return e.suggestSpelling(name, similar)
	case f.token(2).Is("="):
		return f.missingSemicolon()
	}
	return e.hint("only rH and MUL give values; %s", noResult)
}
