package grammar

import (
	"slices"
	"strings"
)

func syntax(at Token, format string, args ...any) *Diagnostic {
	return Errorf(Syntax, at.Span, format, args...)
}

// A failure is a token that the parser could not take, with its surroundings.
type failure struct {
	lang                Lang
	tokens              []laid
	at                  int
	before, found, next laid
}

// diagnose says in a beginner's words why tokens[at] cannot be where it is.
// Participle's own messages quote the grammar, so only its position is used.
func diagnose(lang Lang, tokens []laid, at int) *Diagnostic {
	f := failure{lang: lang, tokens: tokens, at: at}
	f.before, f.found, f.next = f.token(at-1), f.token(at), f.token(at+1)
	if f.found.added && f.found.is(";") {
		f.found.Token, f.next = f.next.Token, f.token(at+2)
	}
	explanations := []func() *Diagnostic{
		f.invalidText, f.wrongAssignment, f.typeAsValue, f.reservedName, f.unbalanced,
		f.missingOperand, f.missingName, f.badHead, f.unfinishedBody, f.strayKeyword, f.badStatement,
	}
	for _, explain := range explanations {
		if d := explain(); d != nil {
			d.Incomplete = f.found.Kind == end || f.found.Kind == Invalid && f.found.Value == "/*"
			return d
		}
	}
	return syntax(*f.found.Token, "%s cannot stand here", f.found.quoted())
}

func (f *failure) token(i int) laid {
	if i < 0 || i >= len(f.tokens) {
		return laid{Token: &Token{Kind: end}, in: outermost()}
	}
	return f.tokens[i]
}

// expected reports that what is missing, at the token found in its place.
func (f *failure) expected(what string) *Diagnostic {
	if f.found.Kind == end {
		return syntax(*f.found.Token, "the program ends where %s should follow", what)
	}
	d := syntax(*f.found.Token, "expected %s, but found %s", what, f.found.quoted())
	if meant := f.meantKeyword(*f.found.Token); meant != "" && strings.Contains(strings.ToLower(what), meant) {
		d.meant(*f.found.Token, meant)
	}
	return d
}

// meantKeyword returns the keyword that a name may be a slip for, or "".
func (f *failure) meantKeyword(t Token) string {
	if t.Kind != Name && t.Kind != function {
		return ""
	}
	return Closest(t.Value, keywords(f.lang))
}

// afterOperand reports whether what precedes the failure is complete in itself.
func (f *failure) afterOperand() bool {
	return f.before.finishes() && (f.before.Kind != Name || !f.before.starts)
}

func (f *failure) reservedName() *Diagnostic {
	word := f.found
	switch {
	case f.before.Kind == Keyword && f.found.is("=", ":=") && f.before.starts:
		word = f.before
	case word.Kind != Keyword || !strings.ContainsAny(strings.ToLower(word.Span.Text()), "aeiou"):
		return nil
	case f.next.is("=", ":="), f.wantsName() && !word.isType():
	case f.before.is("(") && f.token(f.at-2).Kind == function && f.next.is(")"):
	case f.wantsOperand() && word.line == f.before.line && (f.next.is(")", ";", ",", "+", "*", "/") || f.next.Kind == end || f.next.compares()) &&
		!word.is("endif", "endwhile", "and", "or"):
	default:
		return nil
	}
	return syntax(*word.Token, "%s is a reserved word, so it cannot be a name", word.quoted()).Hintf("choose another name, such as %s1", word.text())
}

func (f *failure) wantsOperand() bool {
	if f.before.is("(", ",") {
		return f.found.in.kind == inParens && !f.wantsName() && (f.lang != While || !f.before.starts)
	}
	return f.before.isOperator() || f.before.is("=", ":=", "?", "until", "as", "switch", "case") ||
		f.before.is(":") && !f.found.starts || f.before.is("if", "while") && f.lang != While ||
		f.before.is(";") && f.found.in.kind == inParens && f.token(f.found.in.at+1).Span.End <= f.before.Span.Start && f.semicolonsInHead() == 1
}

func (f *failure) semicolonsInHead() int {
	n := 0
	for _, t := range f.tokens[f.found.in.at:f.at] {
		if t.is(";") {
			n++
		}
	}
	return n
}

func (f *failure) missingOperand() *Diagnostic {
	if !f.wantsOperand() || f.before.is("(") && f.token(f.at-2).is("for", "ref") {
		return nil
	}
	d := f.expected("a value after " + f.before.quoted())
	if f.before.Span.Text() == "" { // it is the start of a lone expression
		d = f.expected("a value")
	}
	switch {
	case f.found.is("-") && f.lang == Limp:
		return d.Hintf("Limp has no negative numbers")
	case f.found.is("call"):
		return d.Hintf(noResult).sure()
	case f.found.is("+"):
		return d.Hintf("write a positive number without its sign").Propose(f.found.Span, "")
	}
	return d
}

// inHeadOf reports whether the failure lies in the brackets after that keyword.
func (f *failure) inHeadOf(keyword string) bool {
	in := f.found.in
	for in.kind == inPrefix {
		in = in.outer
	}
	return in.kind == inParens && in.outer.kind == inHead && in.outer.opener.is(keyword)
}

func (f *failure) wantsName() bool {
	return f.before.is("int", "bool", "string") && f.found.in.opener.Value != "(" || f.before.is("call", "procedure") ||
		f.before.is("int", "bool", "string") && f.found.in.kind == inGroup ||
		f.before.is("(", ",", "int", "bool", "string") && f.inHeadOf("procedure")
}

func (f *failure) missingName() *Diagnostic {
	switch {
	case f.wantsName():
		d := f.expected("a name after " + f.before.quoted())
		if f.found.Kind == Number {
			d.Hintf("a name begins with a letter")
		}
		return d
	case f.before.is("ref"), f.before.is("(") && f.token(f.at-2).is("ref"):
		return f.expected("a type after Ref").Hintf("for example: Ref int p")
	case f.before.is(",") && f.found.in.kind != inParens && f.found.isType():
		return f.expected("a name after ','").Hintf("end the first declaration with ';'").Propose(f.before.Span, ";")
	case f.before.Kind == Name && f.token(f.at-2).is("call", "procedure"):
		return f.expected("'(' after the procedure's name").Hintf("the brackets are needed even when they are empty").Propose(f.before.Span, f.before.Span.Text()+"()")
	}
	return nil
}

// badHead covers the part of a statement between its keyword and its body.
func (f *failure) badHead() *Diagnostic {
	head := f.found.in
	switch {
	case f.inHeadOf("for") && f.found.isType():
		return syntax(*f.found.Token, "a for loop declares its variable itself").Hintf("leave out %s: for (i=0; i<3; i=i+1)", f.found.quoted()).Propose(Span{f.found.Span.Source, f.found.Span.Start, f.next.Span.Start}, "")
	case f.inHeadOf("for") || f.before.is("for"):
		return f.expected("the next part of the for loop's head").Hintf("write it as for (i=0; i<3; i=i+1)")
	case f.before.is("fork"):
		return f.expected("'(' after fork").Hintf("for example: fork(Print(1); Print(2))")
	case f.lang == While && f.before.is("if", "while"):
		return f.expected("'(' after " + f.before.quoted()).Hintf("in While, a condition stands in brackets: while (x) { ... }")
	case f.lang == While && head.kind != inParens && (f.before.is("then", "else") || head.opener.is("while") && f.before.is(")") && f.before.in.outer.kind == inHead):
		return f.expected("'{'").Hintf("in While, every body stands between { and }")
	case f.lang == While && head.opener.is("if") && f.before.is(")") && f.before.in.outer.kind == inHead:
		return f.missingWord("then")
	case head.kind != inHead:
		return nil
	case f.lang == Limp && head.opener.is("if"):
		return f.missingWord("then")
	case f.lang == Limp:
		return f.missingWord("do")
	case f.found.is(";"):
		return f.expected("the body of this "+head.opener.quoted()).Hintf("remove the ';', or write nop for a body that does nothing").Propose(f.found.Span, "")
	}
	return f.expected("the body of this " + head.opener.quoted())
}

// missingWord covers the keyword that ends a condition.
func (f *failure) missingWord(word string) *Diagnostic {
	d := f.expected("'" + word + "' after the condition")
	if d.Edit != nil || f.found.Kind == end {
		return d
	}
	if f.found.is("then", "do") {
		return d.instead(f.found.Span, word)
	}
	return d.Hintf("put %s before it", word).Propose(f.before.Span, f.before.Span.Text()+" "+word)
}

// unfinishedBody covers a body that lacks the keyword that ends it.
func (f *failure) unfinishedBody() *Diagnostic {
	open := f.found.in.afterStatement()
	if f.lang == While && f.before.is("}") && f.found.in.kind == inThenOne && f.found.in.opener.is("if") {
		return f.expected("'else'").Hintf("in While, every if has an else")
	}
	if !f.afterOperand() || !f.found.endsList() && f.found.Kind != lineEnd && open.kind != inDo {
		return nil
	}
	line, see := open.opener.line, open.opener.Span
	switch {
	case open.kind == inThenList && f.lang == Limp:
		return f.expected("'else'").Hintf("the if on line %d needs an else; write else skip if there is nothing to do", line).see(see)
	case open.kind == inThenList:
		return f.expected("'Else'").Hintf("the If on line %d has no Else: add Else nop, or put its Then branch between { and }", line).see(see)
	case open.kind == inElseList:
		return f.expected("'endif'").Hintf("the if on line %d has not been ended", line).see(see)
	case open.kind == inLoopList && f.lang == Limp:
		return f.expected("'endwhile'").Hintf("the while on line %d has not been ended", line).see(see)
	case open.kind == inLoopList:
		return f.expected("'until'").Hintf("the repeat on line %d needs until and a condition", line).see(see)
	case open.kind == inDo && open.outer.kind == inBody && open.outer.opener.is("while"):
		return syntax(*open.opener, "in Toy, a while loop has no 'do'").Hintf("leave it out, and put the body between { and }")
	case open.kind == inDo:
		return f.expected("'while'").Hintf("the do on line %d takes one statement, then while and a condition; put several between { and }", line).see(see)
	}
	return nil
}

func (f *failure) strayKeyword() *Diagnostic {
	owners := map[string]string{
		"else": "if", "then": "if", "endif": "if", "endwhile": "while", "until": "repeat", "as": "repeat", "case": "switch", "default": "switch",
	}
	word := f.found
	if word.is("(") && f.next.is("case", "default") {
		word = f.next
	}
	owner := owners[word.Value]
	if word.Kind != Keyword || owner == "" || word.starts && f.before.is("then", "else", "do", "repeat") {
		return nil
	}
	d := syntax(*word.Token, "this %s belongs to no %s", word.quoted(), owner)
	switch {
	case word.is("else") && f.lang.isToy():
		return d.Hintf("a Then that opens with a bracket ends where the bracket closes, and an Else takes one statement; use { and } round each branch")
	case owner == "switch":
		return d.Hintf("write switch (x) (case 1: ...) (case 2: ...) (default: ...), with the default last")
	}
	return d
}

// badStatement covers a statement that begins wrongly or does not end.
func (f *failure) badStatement() *Diagnostic {
	switch {
	case f.before.Kind == Name && !f.afterOperand():
		return f.loneName()
	case f.found.starts || !f.before.finishes():
		d := f.expected("a statement")
		if f.found.Kind == Number && f.next.is("=", ":=") {
			d.Hintf("only a variable can be given a value, and its name begins with a letter")
		}
		return d
	case f.found.is("?"):
		return syntax(*f.found.Token, "a choice with '?' must be the whole right side of an assignment").Hintf("for example: x = a < b ? a : b")
	case f.choiceIsOpen():
		return f.expected("':' and the second value of the choice")
	case f.found.is("(") && f.before.Kind == Name && f.before.line == f.found.line:
		return f.calledName()
	case f.before.Kind == Number && f.found.Kind == Name && f.before.Span.End == f.found.Span.Start:
		return syntax(*f.found.Token, "%s cannot follow a number directly", f.found.quoted()).Hintf("to multiply, write %s * %s; a name begins with a letter", f.before.text(), f.found.text()).Propose(f.found.Span, " * "+f.found.Span.Text())
	case f.found.is("(") && (f.before.Kind == Number || f.before.is(")")) && f.before.line == f.found.line && (f.before.Kind == Number || !f.token(f.at+2).is("=", ":=", "(")):
		return syntax(*f.found.Token, "an operator is missing before '('").Hintf("to multiply, write '*' before it").Propose(f.found.Span, " * (")
	case f.before.Kind == Number && f.found.is(",") && f.next.Kind == Number:
		return syntax(*f.found.Token, "a number cannot have a comma in it").Hintf("there are only whole numbers, written with digits alone")
	case f.found.in.kind == inParens:
		return f.expected("an operator or ')'")
	case f.found.begins():
		return f.missingSemicolon()
	}
	return f.expected("an operator or ';'")
}

func (f *failure) missingSemicolon() *Diagnostic {
	d := syntax(*f.found.Token, "a ';' is missing before %s", f.found.quoted())
	if meant := f.meantKeyword(*f.found.Token); meant != "" && !f.next.is("=", ":=", "(") {
		return f.expected("';' or a keyword").meant(*f.found.Token, meant)
	}
	d.unproven = f.expected("an operator or the end of the statement").Message
	d.Propose(Span{f.before.Span.Source, f.before.Span.End, f.before.Span.End}, ";")
	if f.lang.isToy() {
		return d.Hintf("statements on one line are separated by ';'")
	}
	return d.Hintf("in %s, ';' separates statements even at the end of a line", f.lang.Title())
}

func (f *failure) choiceIsOpen() bool {
	for _, t := range slices.Backward(f.tokens[:f.at]) {
		if t.is("?", ":") || t.starts {
			return t.is("?") && t.in == f.found.in
		}
	}
	return false
}

// loneName covers a statement that begins with a name and is no assignment.
func (f *failure) loneName() *Diagnostic {
	name := *f.before.Token
	d := f.expected("'" + f.lang.assignSymbol() + "' after " + name.quoted())
	b, meant := findBuiltin(name.Value), f.meantKeyword(name)
	switch {
	case b.name != "" && f.lang.isToy():
		return f.expected("'(' after "+name.quoted()).Hintf("for example: %s", b.example).sure()
	case meant != "" && !f.found.isOperator() && !f.found.is(",", ")"):
		return syntax(name, "%s is not a keyword of %s", name.quoted(), f.lang.family()).meant(name, meant)
	case f.found.Kind == Name && f.next.Kind == Name && f.next.line == name.line:
		return d.Hintf("text that is not code needs // before it").Propose(name.Span, "// "+name.Span.Text())
	}
	return d
}

// calledName covers "f(" inside an expression.
func (f *failure) calledName() *Diagnostic {
	name := *f.before.Token
	d := syntax(name, "%s is not a function that gives a value", name.quoted())
	meant := meantBuiltin(name.Value, []string{"rH", "readHeap", "MUL"})
	switch b := findBuiltin(name.Value); {
	case !f.lang.isToy():
		return f.expected("an operator or ';'").Hintf("there are no functions; to multiply, write '*'")
	case b.name != "":
		return d.Hintf("%s is a statement of its own: %s", b.name, b.example)
	case meant != "":
		return d.meant(name, meant)
	case f.token(f.at + 2).is("="):
		return f.missingSemicolon()
	}
	return d.Hintf("only rH and MUL give values; %s", noResult)
}
