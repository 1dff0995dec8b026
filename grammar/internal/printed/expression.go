package printed

import (
	"slices"
	"strings"
)

// expression reads operands and operators, whose precedence is left to the grammar.
func (r *reader) expression() code { return r.operation(false) }

// condition is an expression in which "=" can only compare.
func (r *reader) condition() code { return r.operation(true) }

func (r *reader) operation(compares bool) code {
	defer r.nested()()
	all := r.operand(compares)
	for op, found := r.operator(compares); found; op, found = r.operator(compares) {
		all = append(append(all, op), r.operand(compares)...)
	}
	return all
}

func (r *reader) operator(compares bool) (Token, bool) {
	t := r.peek()
	text := operatorNamed(t)
	switch {
	case r.onNewLine() || r.arrow(0) > 0 && !t.is("<"):
		return t, false
	case t.is("or") && r.text[t.Start] == '|' && r.startsStatement(1):
		return t, false
	case t.is("+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!="):
		text = t.Text
	case t.is("=") && compares:
		text = "=="
	case t.is("&"):
		text = "and"
	case text == "":
		return t, false
	}
	return r.next().as(text), true
}

// startsStatement reports whether a statement, and no expression, begins n tokens ahead.
func (r *reader) startsStatement(n int) bool {
	for r.ahead(n).is("(") {
		n++
	}
	t := r.ahead(n)
	words, _ := wordsOf(t.Text)
	return t.Kind == end || r.ahead(n+1).is("=") || t.is("if", "while", "for", "fork", "repeat", "switch", "int", "bool", "string", "ref") ||
		!r.isVariable(t) && words.builtin() != "" && words.String() != "read"
}

func (r *reader) operand(compares bool) code {
	defer r.nested()()
	switch t := r.peek(); {
	case t.Kind == Number || t.Kind == String || t.is("true", "false"):
		return code{r.next()}
	case t.is("-"):
		return append(code{r.next()}, r.operand(compares)...)
	case t.is("*"):
		return append(code{r.next().as("rH")}, inBrackets(r.operand(compares))...)
	case t.meaning() == "not" && !r.isVariable(t):
		return r.negation(compares)
	case t.is("("):
		return slices.Concat(code{r.next()}, r.operation(compares), code{r.need(")")})
	case t.Kind != Word:
		r.expected("a value")
	}
	if call := r.function(); call != nil {
		return call
	}
	return code{r.next()}
}

// negation takes "not v == 3" for the negation of the comparison, as a printer without brackets means it.
func (r *reader) negation(compares bool) code {
	not := r.next().as("not")
	bracketed, operand := r.peek().is("("), r.operand(compares)
	for at := r.at; !bracketed; at = r.at {
		op, found := r.operator(compares)
		if !found || op.is("and", "or") {
			r.at = at
			break
		}
		operand = append(append(operand, op), r.operand(compares)...)
	}
	return append(code{not}, inBrackets(operand)...)
}

// function reads rH, MUL or a wrapper such as IntValue(5), or returns nil and reads nothing.
func (r *reader) function() code {
	start, first := r.at, r.peek()
	if r.isVariable(first) || len(first.Text) < 2 {
		return nil
	}
	switch p := r.phrase().String(); {
	case slices.Contains([]string{"read", "heap read", "heap", "ref", "read ref"}, p) && r.peek().opens(), p == "*" && r.peek().is("("):
		closing := closer(r.next())
		args := r.arguments()
		r.need(closing)
		if p == "*" {
			return append(code{first.as("MUL")}, listed(args)...)
		}
		return append(code{first.as("rH")}, listed(args)...)
	case (p == "read" || p == "heap read") && r.isVariable(r.peek()):
		address := r.next()
		r.fillers()
		return append(code{first.as("rH")}, inBrackets(code{address})...)
	case r.at > start && slices.Contains([]string{"", "int", "bool"}, p) && r.peek().opens() && r.peek().Start == first.End && strings.ToLower(first.Text) != first.Text:
		closing := closer(r.next())
		inner := r.expression()
		r.need(closing)
		return inBrackets(inner)
	}
	r.at = start
	return nil
}
