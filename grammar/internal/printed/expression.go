package printed

import (
	"slices"
	"strings"

	"github.com/toy/toy/internal/syntax"
)

// This file reads expressions. It only translates operands and operators; their precedence is left to the grammar.

func (r *reader) expression() []Token { return r.operation(false) }

// condition reads an expression in which "=" means "==".
func (r *reader) condition() []Token { return r.operation(true) }

func (r *reader) operation(isCondition bool) []Token {
	defer r.nest()()
	all := r.operand(isCondition)
	for op := r.operator(isCondition); op != ""; op = r.operator(isCondition) {
		all = append(all, r.next().as(op))
		all = append(all, r.operand(isCondition)...)
	}
	return all
}

// operator returns the usual spelling of the next token if that is an operator, and otherwise "".
func (r *reader) operator(isCondition bool) string {
	switch t := r.peek(); {
	case r.onNewLine() || r.arrow(0) > 0 && !t.is("<") || r.atSeparator() && r.startsStatement(1):
		return ""
	case syntax.PrecedenceOf(t.Text) > 0:
		return t.Text
	case t.is("=") && isCondition:
		return "=="
	case t.is("&"):
		return "and"
	default:
		return operatorNamed(t)
	}
}

// startsStatement reports whether a statement, and no expression, begins n tokens ahead.
// That tells the separator "||" from the operator.
func (r *reader) startsStatement(n int) bool {
	for r.ahead(n).is("(") {
		n++
	}
	t := r.ahead(n)
	isBuiltin := !r.isVariable(t) && builtins()[t.meaning()] != "" && t.meaning() != "read"
	return t.Kind == end || r.ahead(n+1).is("=") || isBuiltin ||
		t.shape().HasBody() || t.is("int", "bool", "string", "ref")
}

// isLabel reports whether a name with that meaning says only what kind of expression follows.
func isLabel(meaning string) bool {
	return slices.Contains([]string{"", "int", "bool", "string"}, meaning)
}

// skipLabel skips words that stand before a value, as in "Int value: 2" and "(integer value) 2".
// One word alone may be a variable, so it is a label only with a colon, as in "Integer: 2".
func (r *reader) skipLabel() {
	for {
		start := r.at
		bracketed := r.take("(")
		first := r.at
		hasColon := r.ahead(1).is(":") && r.ahead(1).Start == r.peek().End
		if r.isVariable(r.peek()) || !isLabel(r.phrase()) || r.at-first < 2 && !hasColon || bracketed && !r.take(")") {
			r.at = start
			return
		}
		r.take(":")
	}
}

func (r *reader) operand(isCondition bool) []Token {
	defer r.nest()()
	r.skipLabel()
	switch t := r.peek(); {
	case t.Kind == Number || t.Kind == String || t.is("true", "false"):
		return []Token{r.next()}
	case r.take("-"):
		return prefixed(t, pack(r.operand(isCondition)))
	case r.take("*"):
		return prefixed(t.as("rH"), inBrackets(r.operand(isCondition)))
	case t.meaning() == "not" && !r.isVariable(t):
		return r.negation(isCondition)
	case r.take("(", "["):
		inner := r.operation(isCondition)
		return append(prefixed(t.as("("), pack(inner)), r.need(t.closer()).as(")"))
	case t.Kind != Word:
		r.expected("a value")
	}
	if call := r.function(); call != nil {
		return call
	}
	return []Token{r.next()}
}

// negation reads "not v == 3" as "not (v == 3)", which is what a toString() without brackets means by it.
func (r *reader) negation(isCondition bool) []Token {
	not := r.next().as("not")
	bracketed := r.peek().is("(")
	operand := r.operand(isCondition)
	for !bracketed {
		op := r.operator(isCondition)
		if op == "" || op == "and" || op == "or" {
			break
		}
		operand = append(operand, r.next().as(op))
		operand = append(operand, r.operand(isCondition)...)
	}
	return prefixed(not, inBrackets(operand))
}

// function reads rH, MUL, or a wrapper such as IntValue(5). If none comes next, it returns nil and reads nothing.
func (r *reader) function() []Token {
	start, first := r.at, r.peek()
	if r.isVariable(first) || len(first.Text) < 2 {
		return nil
	}
	meaning := r.phrase()
	readsHeap := meaning == "read" || meaning == "heap read"
	looksLikeClass := r.peek().Start == first.End && strings.ToLower(first.Text) != first.Text
	isWrapper := looksLikeClass && isLabel(meaning) && meaning != "string"
	switch {
	case meaning == "*" && r.peek().is("("):
		refuse(first, "it is not clear whether %s is a product, or the MUL of the exams; write * or MUL", first.Text)
	case meaning == "mul" && r.peek().is("("):
		return prefixed(first.as("MUL"), argumentList(r.bracketedArguments()))
	case (readsHeap || slices.Contains([]string{"heap", "ref", "read ref"}, meaning)) && r.peek().opens():
		return prefixed(first.as("rH"), argumentList(r.bracketedArguments()))
	case readsHeap && (r.isVariable(r.peek()) || r.take(":")):
		address := r.operand(false)
		r.skipFillers()
		return prefixed(first.as("rH"), inBrackets(address))
	case isWrapper && r.peek().opens():
		return argumentList(r.bracketedArguments())
	}
	r.at = start
	return nil
}

func (r *reader) bracketedArguments() [][]Token {
	closer := r.next().closer()
	args := r.arguments()
	r.need(closer)
	return args
}
