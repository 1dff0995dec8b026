package printed

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// The statements that have no body.

// keyword returns the keyword that a word such as WhileStmt is, in lower case.
func keyword(t Token) string {
	if t.Kind != Word {
		return ""
	}
	return strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(t.Text), "statement"), "stmt")
}

func (r *reader) simple() code {
	first, second := r.peek(), r.ahead(1)
	if declaration := r.declaration(); declaration != nil {
		return declaration
	}
	switch {
	case first.Kind != Word:
		r.expected("a statement")
	case second.is("=", ":=") && r.arrow(1) == 0 || second.is("<") && r.arrow(1) > 0:
		r.at += 1 + max(1, r.arrow(1))
		return append(code{first, second.as("=")}, r.value(first)...)
	case keyword(first) == "call":
		return r.call()
	}
	return r.builtin()
}

// value reads what is assigned to a variable.
func (r *reader) value(variable Token) code {
	typ, known := r.variables[variable.Text]
	if !known {
		r.variables[variable.Text] = ""
	}
	if typ == "string" && r.peek().Kind != String && (!r.isVariable(r.peek()) || r.ahead(1).is(".")) && !r.ahead(1).opens() {
		return r.unquoted()
	}
	value := r.expression()
	if r.peek().is("?") {
		value = slices.Concat(value, code{r.next()}, r.expression(), code{r.need(":")}, r.expression())
	}
	return value
}

// unquoted reads the text of a string whose quotes were not printed.
func (r *reader) unquoted() code {
	first := r.peek()
	last := first.before("")
	for r.peek().Kind != end && !r.peek().closes() && !r.peek().is(";", "|", ",") && !r.onNewLine() {
		last = r.next()
	}
	return code{{String, `"` + r.text[first.Start:last.End] + `"`, first.Start, last.End, first.Line}}
}

// typ reads a type, or returns nil and reads nothing.
func (r *reader) typ() code {
	defer r.nested()()
	start := r.at
	t := r.next()
	switch meaning := t.meaning(); {
	case r.isVariable(t):
	case meaning == "int" || meaning == "bool" || meaning == "string":
		return code{t.as(meaning)}
	case meaning == "int ref" || meaning == "bool ref" || meaning == "ref string":
		return code{t.before("ref"), t.as(strings.TrimSpace(strings.Replace(meaning, "ref", "", 1)))}
	case meaning == "ref":
		closing := map[string]string{"(": ")", "{": "}", "[": "]", "<": ">"}[r.peek().Text]
		if closing != "" {
			r.next()
		}
		if r.take("inner") {
			r.take("=", ":")
		}
		if inner := r.typ(); inner != nil && (closing == "" || r.take(closing)) {
			return append(code{t.as("ref")}, inner...)
		}
	}
	r.at = start
	return nil
}

func (r *reader) atBracketedType() bool {
	defer func(start int) { r.at = start }(r.at)
	return r.take("(") && r.typ() != nil && r.take(")") && r.peek().Kind == Word
}

// declaration reads a type and a name, in either order, or returns nil and reads nothing.
func (r *reader) declaration() code {
	start := r.at
	if r.peek().meaning() == "declare" && !r.ahead(1).is("=") || r.peek().is("var") && r.ahead(1).Kind == Word && !r.endsAfter(2) {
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
	} else if name = r.next(); !r.onNewLine() {
		if r.at += r.arrow(0); r.take("=", ":") || bracketed && r.take(",") || r.peek().Kind == Word {
			typ = r.typ()
		}
	}
	if typ == nil || name.Kind != Word || bracketed && !r.take(")") || r.peek().opens() && !r.onNewLine() {
		r.at = start
		return nil
	}
	if r.variables[name.Text] = typ[0].Text; name.Start < typ[0].Start {
		for i := range typ {
			typ[i] = name.before(typ[i].Text)
		}
	}
	if !r.peek().is("=") {
		return append(typ, name)
	}
	return slices.Concat(typ, code{name, r.next()}, r.value(name))
}

// endsAfter reports whether a statement ends after n more tokens.
func (r *reader) endsAfter(n int) bool {
	t := r.ahead(n)
	return t.Kind == end || t.closes() || t.is(";", "|", ",", "else", "until") || t.Line > r.ahead(n-1).Line
}

func (r *reader) call() code {
	head := code{r.next().as("call"), r.next()}
	r.need("(")
	list := r.take("{", "[")
	args := r.arguments()
	if list {
		r.next()
	}
	r.need(")")
	return append(head, listed(args)...)
}

func listed(args []code) code {
	var all code
	for i, arg := range args {
		if i > 0 {
			all = append(all, made(",")...)
		}
		all = append(all, arg...)
	}
	return inBrackets(all)
}

// arguments reads up to a closing bracket.
func (r *reader) arguments() (args []code) {
	for !r.peek().closes() {
		args = append(args, r.argument())
		r.take(",", "=", ":", ";")
		r.at += r.arrow(0)
		r.fillers()
	}
	return args
}

// fileName is the start of a name or a path with a dot in it.
var fileName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[\pL\pN_:/\\.-]*\pL[\pL\pN_]*\.\pL`)
})

func (r *reader) argument() code {
	if t := r.peek(); t.Kind != String && fileName().MatchString(r.text[t.Start:min(len(r.text), t.Start+300)]) {
		return r.unquoted()
	}
	return r.expression()
}

// fillers passes over words such as "into variable", and returns the first.
func (r *reader) fillers() (first string) {
	for t := r.peek(); !r.onNewLine() && !r.isVariable(t) && len(t.Text) > 1 && slices.Contains([]string{"", "heap", "file"}, t.meaning()); t = r.peek() {
		if r.next(); first == "" {
			first = strings.ToLower(t.Text)
		}
	}
	return first
}

// phrase reads the words of a name, which may have spaces between them.
func (r *reader) phrase() (p phrase) {
	for start := r.at; r.at == start || !r.onNewLine() && !r.isVariable(r.peek()) && len(r.peek().Text) > 1; r.next() {
		words, known := wordsOf(r.peek().Text)
		if !known || r.peek().Kind != Word {
			break
		}
		p = p.with(words...)
	}
	return p
}

func (r *reader) builtin() code {
	first := r.peek()
	p := r.phrase()
	if p.String() == "nop" {
		if r.peek().is("(") && r.ahead(1).is(")") {
			r.at += 2
		}
		return code{first.as("nop")}
	}
	name := p.builtin()
	if name == "" {
		r.refuse(first, "it is not clear which statement '%s' is", first.Text)
	}
	args := r.operands(name)
	if len(args) == 2 && name == "readFile" && r.variables[args[0][0].Text] == "int" && r.variables[args[1][0].Text] != "int" {
		args[0], args[1] = args[1], args[0]
	}
	if len(args) > 0 && len(args[0]) == 1 && args[0][0].Kind == Word && !r.isVariable(args[0][0]) && name != "Print" {
		r.variables[args[0][0].Text] = ""
	}
	return append(code{first.as(name)}, listed(args)...)
}

// operands reads the arguments of a built-in: in brackets, or as in "Write 30 to a on heap".
func (r *reader) operands(name string) (args []code) {
	r.take(":")
	if r.peek().opens() {
		opener := r.next()
		args = r.arguments()
		r.need(closer(opener))
		return args
	}
	args = []code{r.argument()}
	joint := r.fillers()
	if !slices.Contains([]string{"new", "wH", "readFile", "newLatch", "newBarrier", "newSemaphore"}, name) {
		return args
	}
	r.take(",", "=", ":")
	r.at += r.arrow(0)
	args = append(args, r.argument())
	if r.fillers(); name == "readFile" && joint == "from" || name != "readFile" && slices.Contains([]string{"to", "into", "in", "at"}, joint) {
		slices.Reverse(args)
	}
	return args
}
