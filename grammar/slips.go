package grammar

import (
	"slices"
	"strings"
)

// floorDivisions warns of each comment that was probably meant as Python's "//".
func (t *Tree) floorDivisions() (warnings []*Diagnostic) {
	var variables map[string]bool
	for _, comment := range t.comments {
		next := t.indexAt(comment.Span.Start)
		if !t.followsOperand(comment) {
			continue
		}
		if variables == nil {
			variables = t.names()
		}
		if divisor := t.leadingSum(comment.Value[2:], variables); divisor != nil && t.isDividend(next, divisor) {
			d := notDivision(LikelySlip, comment)
			d.Warning, warnings = true, append(warnings, d)
		}
	}
	return warnings
}

func notDivision(code Code, comment Token) *Diagnostic {
	slashes := Span{comment.Span.Source, comment.Span.Start, comment.Span.Start + 2}
	return Errorf(code, slashes, "'//' starts a comment, so nothing is divided here").Hintf("'/' divides, and drops the remainder").Propose(slashes, "/")
}

// indexAt returns the index of the first token from an offset on, or that of the end.
func (t *Tree) indexAt(offset int) int {
	i, _ := slices.BinarySearchFunc(t.Tokens(), offset, func(token Token, offset int) int { return token.Span.Start - offset })
	return i
}

// followsOperand reports whether a comment stands after an operand as an operator would, and is not set apart.
func (t *Tree) followsOperand(comment Token) bool {
	next := t.indexAt(comment.Span.Start)
	if next == 0 || !strings.HasPrefix(comment.Value, "//") {
		return false
	}
	operand := t.tokens[next-1]
	return (operand.Kind == Name || operand.Kind == Number || operand.is(")")) && operand.line == comment.line && comment.Span.Start-operand.Span.End <= 1
}

// commentedOut returns an error for each comment near d that may be a division, and holds the rest of its statement.
func (t *Tree) commentedOut(d *Diagnostic) (found []*Diagnostic) {
	for _, comment := range t.comments {
		if distance := comment.Span.Start - d.Span.Start; max(distance, -distance) < reach && t.followsOperand(comment) && strings.Count(comment.Value, ")")+strings.Count(comment.Value, "{") > strings.Count(comment.Value, "(") {
			e := notDivision(Syntax, comment)
			if e.Span.Line() != d.Span.Line() {
				e.Span, e.See = d.Span, e.Span
			}
			found = append(found, e)
		}
	}
	return found
}

func (t *Tree) names() map[string]bool {
	names := map[string]bool{}
	for _, token := range t.tokens {
		names[token.Value] = names[token.Value] || token.Kind == Name
	}
	return names
}

// leadingSum returns the tokens of text up to the end of a statement, if they are arithmetic on numbers and variables.
func (t *Tree) leadingSum(text string, variables map[string]bool) []Token {
	tokens := Scan(&Source{text: text}, t.Lang)
	if i := slices.IndexFunc(tokens, func(t Token) bool { return t.is(";", "}") || t.Kind == Comment || t.endsList() && t.Kind == Keyword }); i >= 0 {
		tokens = tokens[:i]
	}
	wantsOperand := true
	for _, token := range tokens {
		switch {
		case wantsOperand && (token.Kind == Number || token.Kind == Name && variables[token.Value]):
			wantsOperand = false
		case !wantsOperand && token.is("+", "-", "*", "/"):
			wantsOperand = true
		case wantsOperand && !token.is("("), !wantsOperand && !token.is(")"):
			return nil
		}
	}
	if wantsOperand {
		return nil
	}
	return tokens
}

// isDividend reports whether the tokens before next end an assignment that
// wants the divisor. After "x = a + b", a number is more likely to note the result.
func (t *Tree) isDividend(next int, divisor []Token) bool {
	start, depth, operators := next-1, 0, 0
	for ; start > 0 && !t.tokens[start].is("=", ":="); start-- {
		switch token := t.tokens[start]; {
		case token.is(")"):
			depth++
		case token.is("("):
			depth--
		case token.is(";", "{", "}") || token.Kind == Keyword || token.line < t.tokens[next-1].line || next-start > reach:
			return false
		case depth == 0 && token.isOperator():
			operators++
		}
	}
	last := t.tokens[next-1]
	switch noted := len(divisor) == 1 && divisor[0].Kind == Number; {
	case start == 0 || depth != 0:
		return false
	case noted && last.is(")"):
		open := slices.IndexFunc(t.tokens[start:next], func(t Token) bool { return t.is("(") })
		return t.tokens[start+open-1].Kind != Name // not rH(p)
	case noted:
		return operators == 0 && (last.Kind == Name || len(last.Value) > len(divisor[0].Value) && divisor[0].Value != "0")
	}
	return slices.ContainsFunc(divisor, func(d Token) bool { return d.Kind == Name && d.Value != t.tokens[start-1].Value }) && (last.Kind != Number || operators > 0)
}
