package printed

import "slices"

// The statements that have bodies.

// statement reads one statement, which must be there.
func (r *reader) statement() stmt {
	if r.peek().opens() && !r.atBracketedType() {
		return r.group(true)
	}
	defer r.nested()()
	first := r.peek()
	read := map[string]func(Token) stmt{
		"if": r.ifStmt, "while": r.while, "for": r.forStmt, "repeat": r.repeat, "do": r.doWhile,
		"switch": r.switchStmt, "fork": r.fork, "procedure": r.procedure,
	}[keyword(first)]
	if read == nil || r.ahead(1).is("=") {
		return stmt{code: r.simple(), first: first}
	}
	r.next()
	r.take(":")
	return read(first.as(keyword(first)))
}

func inBrackets(inner code) code { return slices.Concat(made("("), inner, made(")")) }

// bracketedCondition adds brackets only if need be, since each pair is a level of nesting.
func (r *reader) bracketedCondition() code {
	cond, depth := r.condition(), 0
	for _, t := range cond[:len(cond)-1] {
		if t.is("(") {
			depth++
		} else if t.is(")") {
			depth--
		}
		if depth == 0 {
			return inBrackets(cond)
		}
	}
	if depth == 0 {
		return inBrackets(cond)
	}
	return cond
}

func (r *reader) while(first Token) stmt {
	return r.loop(first, append(code{first}, r.bracketedCondition()...))
}

func (r *reader) forStmt(first Token) stmt {
	r.need("(")
	init := r.forStart()
	r.separators()
	cond := r.condition()
	if !slices.ContainsFunc(cond, func(t Token) bool { return t.is("<", "<=", ">", ">=", "==", "!=") }) {
		r.refuse(first, "the second part of this for compares nothing, so it is not clear when the loop ends")
	}
	r.separators()
	next := r.forStep(init[0])
	r.separators()
	r.need(")")
	return r.loop(first, append(code{first}, inBrackets(slices.Concat(init, made(";"), cond, made(";"), next))...))
}

// forStart passes over a declaration, which a for makes by itself.
func (r *reader) forStart() code {
	init := slices.DeleteFunc(r.statement().code, func(t Token) bool { return t.is("{", "}") })
	for len(init) > 2 && init[0].is("int") {
		if init = init[1:]; init[1].is(";") {
			init = init[2:]
		}
	}
	if len(init) < 3 || !init[1].is("=") {
		r.expected("a first value for the loop's variable")
	}
	return init
}

func (r *reader) forStep(variable Token) code {
	if r.peek().is("(") && r.ahead(2).is("=") {
		r.next()
		step := r.simple()
		r.need(")")
		return step
	}
	if r.ahead(1).is("=") {
		return r.simple()
	}
	return slices.Concat(made(variable.Text), made("="), r.expression())
}

func (r *reader) ifStmt(first Token) stmt {
	s := stmt{first: first, code: append(code{first}, r.bracketedCondition()...)}
	r.separators()
	r.take("then")
	r.take(":")
	several := false
	if r.peek().opens() {
		s.code = append(s.code, r.group(false).code...)
	} else {
		stmts := r.sequence()
		if s.code, several = append(s.code, braced(joined(stmts))...), len(stmts) > 1; !r.peek().is("else") && several {
			r.refuse(first, "this If has no Else, and nothing shows where its Then ends")
		}
	}
	at := r.at
	if r.separators(); !r.peek().is("else") {
		r.at = at
		return s
	}
	s.code = append(s.code, r.next().as("else"))
	r.take(":")
	branch, open := r.body()
	s.code, s.open = append(s.code, branch.code...), open && (several || branch.open)
	return s
}

func (r *reader) repeat(first Token) stmt {
	body := braced(joined(r.sequence()))
	if !r.peek().is("until", "as") {
		r.expected("'until'")
	}
	word := r.next()
	r.take(":")
	return stmt{code: slices.Concat(code{first}, body, code{word}, r.bracketedCondition()), first: first}
}

func (r *reader) doWhile(first Token) stmt {
	body, _ := r.body()
	r.separators()
	return stmt{code: slices.Concat(code{first}, body.code, code{r.need("while")}, r.bracketedCondition()), first: first}
}

func (r *reader) fork(first Token) stmt {
	if !r.peek().opens() {
		body, _ := r.body()
		return stmt{code: append(code{first}, body.code...), first: first, open: true}
	}
	return stmt{code: append(code{first}, r.group(false).code...), first: first}
}

func (r *reader) switchStmt(first Token) stmt {
	s := stmt{first: first, code: append(code{first}, inBrackets(r.expression())...)}
	r.take(":")
	closing := ""
	if r.peek().opens() && !r.ahead(1).is("case", "default") || r.peek().is("{") {
		closing = closer(r.next())
	}
	for at := r.at; ; at = r.at {
		if r.separators(); !r.peek().is("case", "default") && (!r.peek().opens() || !r.ahead(1).is("case", "default")) {
			r.at = at
			break
		}
		var arm code
		arm, s.open = r.arm(closing != "")
		s.code = append(s.code, arm...)
	}
	if closing != "" {
		r.separators()
		r.need(closing)
	}
	return s
}

// arm reads a case or the default, and reports whether it is open.
func (r *reader) arm(enclosed bool) (arm code, open bool) {
	closing := ""
	if r.peek().opens() {
		closing = closer(r.next())
	}
	word := r.next()
	if arm = (code{word}); word.is("case") {
		arm = append(arm, r.expression()...)
	}
	r.take(":")
	r.at += r.arrow(0)
	var body code
	if closing == "" && !enclosed && word.is("default") {
		var s stmt
		s, open = r.body()
		body = s.code
	} else {
		body = braced(joined(r.sequence()))
	}
	if closing != "" {
		r.need(closing)
	}
	return inBrackets(slices.Concat(arm, made(":"), body)), open
}

func (r *reader) procedure(first Token) stmt {
	head := code{first}
	for depth := 0; len(head) < 3 || depth > 0; {
		t := r.next()
		if head = append(head, t); t.opens() {
			depth++
		} else if t.closes() || t.Kind == end {
			depth--
		}
	}
	var body []stmt
	for line := r.peek().Line; body == nil || r.separators() && r.peek().Line == line && !body[0].first.opens(); {
		body = append(body, r.statement())
	}
	r.settle(body)
	return stmt{code: append(head, braced(joined(body))...), first: first}
}
