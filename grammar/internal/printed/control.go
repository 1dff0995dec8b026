package printed

import (
	"slices"
	"strings"

	"github.com/toy/toy/internal/syntax"
)

// This file reads the statements that have bodies.

// keyword returns the keyword in a word such as WhileStmt, in lower case.
func keyword(t Token) string {
	if meaning := t.meaning(); meaning == "fork" || t.Kind != Word {
		return meaning
	}
	return strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(t.Text), "statement"), "stmt")
}

// shape returns the shape of the statement whose keyword is t. It is 0 for any other token.
func (t Token) shape() syntax.Shape {
	if t.Kind != Word {
		return 0
	}
	return syntax.ShapeOf(t.Text)
}

// statement reads one statement, which must be there.
func (r *reader) statement() stmt {
	first, start := r.peek(), r.at
	if r.phrase() != "compound" || !r.peek().opens() { // a name such as CompStmt only labels its brackets
		r.at = start
	}
	if r.peek().opens() && !r.atBracketedType() {
		return r.group(false)
	}
	defer r.nest()()
	read := map[string]func(Token) stmt{
		"if": r.ifStmt, "while": r.while, "for": r.forStmt, "repeat": r.repeat, "do": r.doWhile,
		"switch": r.switchStmt, "fork": r.fork, "procedure": r.procedure,
	}[keyword(first)]
	if read == nil && first.shape() == syntax.HeadAndBody { // A new statement of this shape looks like a while.
		read = r.while
	}
	if read == nil || r.ahead(1).is("=") {
		return stmt{tokens: r.simple(), first: first}
	}
	r.next()
	r.take(":")
	return read(first.as(keyword(first)))
}

// bracketedCondition reads a condition. It adds brackets only if there are none, since each pair is a
// level of nesting.
func (r *reader) bracketedCondition() []Token {
	cond := r.condition()
	depth := 0
	for _, t := range cond[:len(cond)-1] {
		if t.is("(") {
			depth++
		} else if t.is(")") {
			depth--
		}
		if depth == 0 {
			break
		}
	}
	if depth == 0 {
		return inBrackets(cond)
	}
	return cond
}

// while reads "while (c) s", and also "while(c, s)", which is printed like a call.
func (r *reader) while(first Token) stmt {
	start := r.at
	if r.take("(") {
		cond := r.condition()
		if r.take(",") {
			body := inBraces(joinStatements(r.sequence()))
			r.need(")")
			return stmt{tokens: prefixed(first, inBrackets(cond), body), first: first}
		}
	}
	r.at = start
	return r.loop(first, prefixed(first, r.bracketedCondition()))
}

func (r *reader) forStmt(first Token) stmt {
	r.need("(")
	start := r.forStart()
	r.skipSeparators()
	cond := r.condition()
	if !slices.ContainsFunc(unpack(nil, cond), func(t Token) bool { return syntax.PrecedenceOf(t.Text) == syntax.Comparison }) {
		refuse(first, "the second part of this for compares nothing, so it is not clear when the loop ends")
	}
	r.skipSeparators()
	step := r.forStep(start[0])
	r.skipSeparators()
	r.need(")")
	return r.loop(first, prefixed(first, inBrackets(slices.Concat(start, added(";"), cond, added(";"), step))))
}

// forStart reads the first part of a for. It leaves out a declaration, because a for declares its variable itself.
func (r *reader) forStart() []Token {
	start := slices.DeleteFunc(unpack(nil, r.statement().tokens), func(t Token) bool { return t.is("{", "}") })
	for len(start) > 2 && start[0].is("int") {
		start = start[1:]
		if start[1].is(";") {
			start = start[2:]
		}
	}
	if len(start) < 3 || !start[1].is("=") {
		r.expected("a first value for the loop's variable")
	}
	return start
}

// forStep reads the last part of a for: an assignment, perhaps in brackets, or only the variable's next value.
func (r *reader) forStep(variable Token) []Token {
	if r.ahead(2).is("=") && r.take("(") {
		step := r.simple()
		r.need(")")
		return step
	}
	if r.ahead(1).is("=") {
		return r.simple()
	}
	return slices.Concat(added(variable.Text), added("="), r.expression())
}

func (r *reader) ifStmt(first Token) stmt {
	s := stmt{first: first, tokens: prefixed(first, r.bracketedCondition())}
	r.skipSeparators()
	r.take("then")
	r.skipColonOrArrow()
	if r.closed["if"] {
		s.tokens = append(s.tokens, r.closedBranches(first)...)
		return s
	}
	several := false // the Then has several statements and no brackets, so the Else may have several too
	if r.peek().opens() {
		s.tokens = append(s.tokens, r.group(true).tokens...)
	} else {
		stmts := r.sequence()
		s.tokens = append(s.tokens, inBraces(joinStatements(stmts))...)
		several = len(stmts) > 1
		if several && !r.peek().is("else") {
			refuse(first, "this If has no Else, and nothing shows where its Then ends")
		}
	}
	afterThen := r.at
	r.skipSeparators()
	if !r.peek().is("else") {
		r.at = afterThen
		return s
	}
	word := r.next()
	r.skipColonOrArrow()
	branch, open := r.body()
	s.tokens = append(s.tokens, prefixed(word.as("else"), branch.tokens)...)
	s.open = open && (several || branch.open || r.isIndentedAsBody(stmt{first: word, body: &branch}, r.peek()))
	return s
}

// closedBranches reads the branches of an if that ends with a word such as END_IF.
func (r *reader) closedBranches(first Token) []Token {
	then := inBraces(joinStatements(r.sequence()))
	if r.take("end if") {
		return then
	}
	word := r.need("else")
	r.skipColonOrArrow()
	return slices.Concat(then, prefixed(word.as("else"), r.closedBody(first)))
}

func (r *reader) repeat(first Token) stmt {
	body := inBraces(joinStatements(r.sequence()))
	if !r.peek().is("until", "as") {
		r.expected("'until'")
	}
	word := r.next()
	r.take(":")
	return stmt{tokens: prefixed(first, body, prefixed(word, r.bracketedCondition())), first: first}
}

func (r *reader) doWhile(first Token) stmt {
	body, _ := r.body()
	r.skipSeparators()
	word := r.need("while")
	return stmt{tokens: prefixed(first, body.tokens, prefixed(word, r.bracketedCondition())), first: first}
}

func (r *reader) fork(first Token) stmt {
	if r.closed["fork"] {
		return stmt{tokens: prefixed(first, r.closedBody(first)), first: first}
	}
	if r.peek().is("(") && r.ahead(1).is(")") && r.ahead(2).is("{") {
		r.at += 2 // in fork(){s}, the first brackets are not the body
	}
	body, open := r.body()
	return stmt{tokens: prefixed(first, body.tokens), first: first, open: open}
}

func (r *reader) switchStmt(first Token) stmt {
	s := stmt{first: first, tokens: prefixed(first, inBrackets(r.expression()))}
	r.take(":")
	closer := ""
	if r.peek().opens() && !r.atArm() || r.peek().is("{") {
		closer = r.next().closer()
	}
	for {
		afterArm := r.at
		r.skipSeparators()
		if !r.atArm() {
			r.at = afterArm
			break
		}
		arm, open := r.arm(closer != "")
		s.tokens = append(s.tokens, arm...)
		s.open = open
	}
	if closer != "" {
		r.skipSeparators()
		r.need(closer)
	}
	return s
}

func (r *reader) atArm() bool {
	return r.peek().is("case", "default") || r.peek().opens() && r.ahead(1).is("case", "default")
}

// arm reads a case or the default of a switch, and reports whether its body is open (see sequence.go).
// If enclosed is true, one pair of brackets is around all the arms.
func (r *reader) arm(enclosed bool) (arm []Token, open bool) {
	closer := r.peek().closer()
	if closer != "" {
		r.next()
	}
	arm = []Token{r.next()}
	if arm[0].is("case") {
		arm = append(arm, r.expression()...)
	}
	r.skipColonOrArrow()
	var body stmt
	if closer == "" && !enclosed && arm[0].is("default") {
		body, open = r.body()
	} else {
		body.tokens = inBraces(joinStatements(r.sequence()))
	}
	if closer != "" {
		r.need(closer)
	}
	return inBrackets(slices.Concat(arm, added(":"), body.tokens)), open
}

// procedure reads a procedure. Its body is the group that it opens with, or else the rest of the line.
func (r *reader) procedure(first Token) stmt {
	name := r.next()
	closers := r.openList()
	var parameters [][]Token
	for !r.peek().closes() {
		parameter := r.declaration()
		if parameter == nil {
			parameter = []Token{r.next()}
			r.variables[parameter[0].Text] = ""
		}
		parameters = append(parameters, parameter)
		if !r.take(",") && !r.peek().closes() {
			r.expected("')'")
		}
	}
	r.closeList(closers)
	line := r.peek().Line
	body := []stmt{r.statement()}
	for !body[0].first.opens() && r.skipSeparators() && r.peek().Line == line {
		body = append(body, r.statement())
	}
	r.checkBodies(body)
	head := prefixed(name, argumentList(parameters))
	tokens := prefixed(first, head, inBraces(joinStatements(body)))
	return stmt{tokens: tokens, first: first, hasProcedure: body[0].first.opens()}
}
