package printed

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// This file reads the statements that have no body: declarations, assignments, calls and built-ins.

func (r *reader) simple() []Token {
	first, second := r.peek(), r.ahead(1)
	if declaration := r.declaration(); declaration != nil {
		return declaration
	}
	switch {
	case r.take("*"): // *p = 1, as in C
		address := slices.DeleteFunc(r.operand(false), func(t Token) bool { return t.is("(", ")") })
		r.need("=")
		return prefixed(first.as("wH"), argumentList([][]Token{address, r.expression()}))
	case first.Kind != Word:
		r.expected("a statement")
	case r.atAssignment():
		r.at += 1 + max(1, r.arrow(1))
		return r.assignment(first, second)
	case keyword(first) == "call":
		return r.call()
	case first.meaning() == "assign" && second.opens():
		return r.assignmentAsCall()
	}
	return r.builtin()
}

// atAssignment reports whether "v = ", "v := " or "v <- " comes next. "close <- f" is a built-in.
func (r *reader) atAssignment() bool {
	name, sign := r.peek(), r.ahead(1)
	if r.arrow(1) == 0 {
		return sign.is("=", ":=")
	}
	return sign.is("<") && (r.isVariable(name) || builtins()[name.meaning()] == "")
}

// assignmentAsCall reads an assignment that is printed like a call, as in AssignStmt(v, 2).
func (r *reader) assignmentAsCall() []Token {
	r.next()
	closer := r.next().closer()
	variable := r.next()
	if !r.peek().is(",", "=") {
		r.expected("','")
	}
	tokens := r.assignment(variable, r.next())
	r.need(closer)
	return tokens
}

// assignment reads what follows the "=". That may be a built-in which stores to the variable, as in v = new(5).
func (r *reader) assignment(variable, sign Token) []Token {
	start := r.at
	name := builtins()[r.phrase()]
	hasArgument := r.peek().opens() || r.peek().Kind == Number && !r.onNewLine()
	if name == "new" && hasArgument || name == "readFile" && r.peek().is("(") && r.files[r.ahead(1).Text] {
		r.declareUntyped(variable)
		args := [][]Token{{variable}, r.expression()}
		if name == "readFile" {
			slices.Reverse(args)
		}
		return prefixed(variable.before(name), argumentList(args))
	}
	r.at = start
	return prefixed(variable, prefixed(sign.as("="), r.value(variable)))
}

func (r *reader) declareUntyped(name Token) {
	if name.Kind == Word && !r.isVariable(name) {
		r.variables[name.Text] = ""
	}
}

// value reads what is assigned to a variable.
func (r *reader) value(variable Token) []Token {
	r.declareUntyped(variable)
	if r.variables[variable.Text] == "string" {
		r.skipLabel()
		if r.atUnquotedString() {
			return r.unquotedString()
		}
	}
	value := r.expression()
	if !r.peek().is("?") {
		return value
	}
	value = append(value, r.next())
	value = append(value, r.expression()...)
	value = append(value, r.need(":"))
	return append(value, r.expression()...)
}

func (r *reader) endsString() bool {
	return r.peek().Kind == end || r.peek().closes() || r.peek().is(";", "|", ",") || r.onNewLine()
}

// atUnquotedString reports whether the rest of the statement is no expression, and so is the text of a string.
func (r *reader) atUnquotedString() bool {
	defer func(start int) { r.at = start }(r.at)
	hasVariable, hasDot := false, false
	for !r.endsString() {
		t := r.next()
		if t.Kind == String || t.opens() || t.is("?") && !r.endsString() {
			return false
		}
		hasVariable = hasVariable || r.isVariable(t)
		hasDot = hasDot || t.is(".")
	}
	return hasDot || !hasVariable
}

func (r *reader) unquotedString() []Token {
	first := r.peek()
	last := first.before("")
	for !r.endsString() {
		last = r.next()
	}
	return r.stringBetween(first, last)
}

// typ reads a type, such as int, Ref(int) or Reference<boolean>.
// If none comes next, it returns nil and reads nothing.
func (r *reader) typ() []Token {
	defer r.nest()()
	start := r.at
	t := r.next()
	meaning := t.meaning()
	inner := strings.TrimSpace(strings.Replace(meaning, "ref", "", 1))
	isBasic := inner == "int" || inner == "bool" || inner == "string"
	switch {
	case r.isVariable(t):
	case t.is("("):
		if bracketed := r.typ(); bracketed != nil && r.take(")") {
			return bracketed
		}
	case isBasic && inner == meaning:
		var refs []Token
		for r.take("*") { // int* is a reference, as in C
			refs = append(refs, t.before("ref"))
		}
		return append(refs, t.as(inner))
	case isBasic:
		return []Token{t.before("ref"), t.as(inner)}
	case meaning == "ref":
		closer := map[string]string{"(": ")", "{": "}", "[": "]", "<": ">"}[r.peek().Text]
		if closer != "" {
			r.next()
		}
		if r.take("inner") {
			r.take("=", ":")
		}
		if target := r.typ(); target != nil && (closer == "" || r.take(closer)) {
			return prefixed(t.as("ref"), target)
		}
	}
	r.at = start
	return nil
}

// atBracketedType reports whether a declaration such as "(int) v" comes next.
func (r *reader) atBracketedType() bool {
	defer func(start int) { r.at = start }(r.at)
	return r.take("(") && r.typ() != nil && r.take(")") && r.peek().Kind == Word
}

// declaration reads a type and a name, in either order. If they do not come next, it returns nil and reads nothing.
func (r *reader) declaration() []Token {
	start := r.at
	isLabel := r.peek().meaning() == "declare" && !r.ahead(1).is("=")
	if isLabel || r.peek().is("var") && r.ahead(1).Kind == Word && !r.endsAfter(2) {
		r.next()
		r.take(":")
	}
	bracketed := r.take("(")
	var name Token
	typ := r.typ()
	if typ != nil {
		bracketed = bracketed && !r.take(")")
		r.take(":", ",")
		name = r.next()
	} else {
		name = r.next()
		typ = r.typeAfterName(name, bracketed)
	}
	if typ == nil || name.Kind != Word || bracketed && !r.take(")") || r.peek().opens() && !r.onNewLine() {
		r.at = start
		return nil
	}
	r.variables[name.Text] = typ[0].Text
	if !r.peek().is("=") {
		return append(typ, name)
	}
	sign := r.next()
	return slices.Concat(typ, []Token{name, sign}, r.value(name))
}

// typeAfterName reads the rest of "v: int" or "v = int". It moves the type to the place before the name.
func (r *reader) typeAfterName(name Token, bracketed bool) (typ []Token) {
	if r.onNewLine() || r.isVariable(name) && r.variables[name.Text] != "" {
		return nil
	}
	r.at += r.arrow(0)
	if r.take("=", ":=", ":", "is") || bracketed && r.take(",") || r.peek().Kind == Word {
		typ = r.typ()
	}
	for i := range typ {
		typ[i] = name.before(typ[i].Text)
	}
	return typ
}

// endsAfter reports whether a statement ends after n more tokens.
func (r *reader) endsAfter(n int) bool {
	t := r.ahead(n)
	return t.Kind == end || t.closes() || t.is(";", "|", ",", "else", "until") || t.Line > r.ahead(n-1).Line
}

// call reads "call f(a, b)".
func (r *reader) call() []Token {
	head := []Token{r.next().as("call"), r.next()}
	closers := r.openList()
	args := r.arguments()
	r.closeList(closers)
	return append(head, argumentList(args)...)
}

// openList reads the start of a list of parameters or arguments, and returns the brackets that must end it.
// Java prints a list in brackets of its own, so (a, b) may also be ([a, b]) or [a, b].
func (r *reader) openList() (closers []string) {
	if r.take("(") {
		closers = []string{")"}
	}
	if r.peek().is("[", "{") {
		return slices.Insert(closers, 0, r.next().closer())
	}
	if closers == nil {
		r.expected("'('")
	}
	return closers
}

func (r *reader) closeList(closers []string) {
	for _, closer := range closers {
		r.need(closer)
	}
}

func argumentList(args [][]Token) []Token {
	var all []Token
	for i, arg := range args {
		if i > 0 {
			all = append(all, added(",")...)
		}
		all = append(all, arg...)
	}
	return inBrackets(all)
}

// arguments reads up to a closing bracket.
func (r *reader) arguments() (args [][]Token) {
	for !r.peek().closes() {
		args = append(args, r.argument())
		r.take(",", "=", ":", ";")
		r.at += r.arrow(0)
		r.skipFillers()
	}
	return args
}

// fileName matches the start of a name or a path with a dot in it.
var fileName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[\pL\pN_:/\\.-]*\pL[\pL\pN_]*\.\pL`)
})

func (r *reader) argument() []Token {
	const longestPath = 300
	t := r.peek()
	if t.Kind != String && fileName().MatchString(r.text[t.Start:min(len(r.text), t.Start+longestPath)]) {
		return r.unquotedString()
	}
	return r.expression()
}

// skipFillers skips words such as "into variable", and returns the first of them in lower case.
func (r *reader) skipFillers() (first string) {
	for r.atKnownWord() && slices.Contains([]string{"", "heap", "file"}, r.peek().meaning()) && !r.ahead(1).opens() {
		word := r.next()
		if first == "" {
			first = strings.ToLower(word.Text)
		}
	}
	return first
}

func (r *reader) builtin() []Token {
	first := r.peek()
	meaning := r.builtinPhrase()
	if meaning == "nop" {
		if r.peek().is("(") && r.ahead(1).is(")") {
			r.at += 2
		}
		return []Token{first.as("nop")}
	}
	name := builtins()[meaning]
	if name == "" {
		refuse(first, "it is not clear which statement '%s' is", first.Text)
	}
	args := r.builtinArguments(name)
	if len(args) == 2 && r.areReversed(name, args) {
		slices.Reverse(args)
	}
	if len(args) > 0 && len(args[0]) == 1 && name != "Print" {
		r.declareUntyped(args[0][0])
		r.files[args[0][0].Text] = r.files[args[0][0].Text] || name == "openRFile"
	}
	if len(args) == 2 && name == "readFile" {
		r.declareUntyped(args[1][0])
	}
	return prefixed(first.as(name), argumentList(args))
}

// builtinPhrase reads the name of a built-in, and returns its meaning.
// In "print readHeap(p)", the second word is a part of the argument and not of the name.
func (r *reader) builtinPhrase() string {
	start, first := r.at, r.peek().meaning()
	whole := r.phrase()
	if builtins()[whole] == "" && builtins()[first] == "Print" {
		r.at = start + 1
		return first
	}
	return whole
}

// areReversed reports whether a built-in has its two arguments in the opposite order. We can tell that
// if the first is not a variable, as in new(22, a), or if the second is the file, as in readFile(v, f).
func (r *reader) areReversed(name string, args [][]Token) bool {
	isName := func(arg []Token) bool { return len(arg) == 1 && arg[0].Kind == Word && !arg[0].is("true", "false") }
	if name == "readFile" {
		isFile := func(arg []Token) bool { return r.files[arg[0].Text] || arg[0].Kind == String }
		isInt := func(arg []Token) bool { return r.variables[arg[0].Text] == "int" }
		return isFile(args[1]) && !isFile(args[0]) || isInt(args[0]) && !isInt(args[1]) && !isFile(args[0])
	}
	if !isName(args[0]) && isName(args[1]) && name != "Print" {
		r.reversed[name] = true
	}
	return r.reversed[name]
}

// builtinArguments reads the arguments of a built-in. They are in brackets, or in a sentence such as
// "Write 30 to a on heap".
func (r *reader) builtinArguments(name string) (args [][]Token) {
	r.skipColonOrArrow()
	if r.peek().opens() {
		return r.bracketedArguments()
	}
	args = [][]Token{r.argument()}
	preposition := r.skipFillers()
	if !slices.Contains([]string{"new", "wH", "readFile", "newLatch", "newBarrier", "newSemaphore"}, name) {
		return args
	}
	r.take(",", "=", ":")
	r.at += r.arrow(0)
	args = append(args, r.argument())
	r.skipFillers()
	isReversed := slices.Contains([]string{"to", "into", "in", "at"}, preposition) // write 30 to a
	if name == "readFile" {
		isReversed = preposition == "from" // read v from f
	}
	if isReversed {
		slices.Reverse(args)
	}
	return args
}
