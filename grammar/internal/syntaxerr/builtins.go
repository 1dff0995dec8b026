package syntaxerr

import (
	"slices"
	"strings"

	"github.com/toy/toy/grammar/internal/diag"
	"github.com/toy/toy/grammar/internal/layout"
	"github.com/toy/toy/grammar/internal/lexer"
	"github.com/toy/toy/grammar/internal/source"
	"github.com/toy/toy/internal/syntax"
)

// The grammar of Toy accepts any name with any arguments. This file checks such a call against the
// table of built-ins.

// An argument is the tokens of one argument of a call.
type argument []layout.Token

func (a argument) span() source.Span { return a[0].Span.To(a[len(a)-1].Span) }

// fits reports whether a is what a letter of a [syntax.Builtin] form asks for.
func (a argument) fits(letter byte) bool {
	switch letter {
	case 'v':
		return len(a) == 1 && a[0].Kind == lexer.Name
	case 's':
		return len(a) == 1 && a[0].Kind == lexer.String
	}
	return true
}

// checkBuiltin checks the call whose name is tokens[at].
func checkBuiltin(lang lexer.Lang, tokens []layout.Token, at int) *Error {
	name := tokens[at]
	b := syntax.FindBuiltin(name.Value)
	if b.Name == "" {
		return unknownBuiltin(name, tokens)
	}
	if b.IsValue && name.Starts {
		return valueAsStatement(b, tokens, at)
	}
	args, end := splitArguments(tokens, at)
	form := b.Form(len(args))
	switch {
	case end == 0 || slices.ContainsFunc(args, func(a argument) bool { return len(a) == 0 }):
		return nil // The parser will say what is wrong.
	case form == "":
		return errorAt(name, "%s takes %s, but is given %d", b.Name, countArguments(b), len(args)).
			hint("for example: %s", b.Example)
	case form == "vs" && lang == lexer.Typed:
		return errorAt(name, "in typed Toy, openRFile takes only the file's name").
			hint(`write openRFile("data.in"), and use the same name in readFile and closeRFile`)
	}
	return checkArguments(b, form, args)
}

func checkArguments(b syntax.Builtin, form string, args []argument) *Error {
	for i, arg := range args {
		if arg.fits(form[i]) {
			continue
		}
		wanted := "the name of a variable"
		if form[i] == 's' {
			wanted = "the file's name in quotes"
		}
		e := errorIn(arg.span(), "%s needs %s here", b.Name, wanted)
		if !looksSwapped(form, args) {
			return e.hint("for example: %s", b.Example)
		}
		swapped := args[1].span().Text() + ", " + args[0].span().Text()
		return e.hint("the arguments are swapped: write %s(%s)", b.Name, source.Excerpt(swapped)).
			propose(args[0].span().To(args[1].span()), swapped)
	}
	return nil
}

// looksSwapped reports whether two arguments would fit the form in the other order, and one is a literal.
// Without a literal the user may have meant something else, as in wH(rH(q), x).
func looksSwapped(form string, args []argument) bool {
	if len(args) != 2 || !args[1].fits(form[0]) || !args[0].fits(form[1]) {
		return false
	}
	if form == "ev" { // readFile takes a file's name first, so only a string can belong there.
		return args[1].fits('s')
	}
	return len(args[0]) == 1
}

// valueAsStatement explains a statement that begins with rH or MUL.
func valueAsStatement(b syntax.Builtin, tokens []layout.Token, at int) *Error {
	name := tokens[at]
	args, end := splitArguments(tokens, at)
	operator := tokenAt(tokens, end)
	changesIt := operator.Is("=", ":=") || operator.IsOperator() && tokenAt(tokens, end+1).Is("=", operator.Value)
	if b.Name != "rH" || len(args) != 1 || !changesIt {
		return errorAt(name, "%s gives a value, so it cannot stand alone as a statement", b.Name).
			hint("use the value, as in %s", b.Example)
	}
	e := errorAt(name, "rH only reads a cell, so it cannot be given a value").markCauseKnown()
	last := statementEnd(tokens, end+1) - 1
	if !args[0].fits('v') || operator.IsOperator() || last == end {
		return e.hint("to change a cell, give wH a variable that refers to it, as in wH(p, rH(p) + 1)")
	}
	value := tokens[end+1].Span.To(tokens[last].Span)
	write := "wH(" + args[0].span().Text() + ", " + value.Text() + ")"
	return e.hint("write %s", source.Excerpt(write)).propose(name.Span.To(value), write)
}

// splitArguments splits the call whose name is tokens[at] at its commas. It also returns the index of the
// token after the call. That index is 0 if the call has a mistake at which the parser will stop.
func splitArguments(tokens []layout.Token, at int) (args []argument, end int) {
	depth := 0
	start := at + 2
	for i := start; i < len(tokens); i++ {
		t := tokens[i]
		lacksOperator := tokens[i-1].CanEnd() && !t.IsOperator() && !t.Is(",", ")")
		switch {
		case t.Is(";") || t.Kind == lexer.Invalid || lacksOperator:
			return nil, 0
		case t.Is("("):
			depth++
		case t.Is(")") && depth > 0:
			depth--
		case t.Is(")") && i == at+2:
			return nil, i + 1
		case t.Is(")"):
			return append(args, tokens[start:i]), i + 1
		case t.Is(",") && depth == 0:
			args = append(args, tokens[start:i])
			start = i + 1
		}
	}
	return nil, 0
}

// countArguments returns words such as "one argument" or "two or three arguments".
func countArguments(b syntax.Builtin) string {
	if len(b.Forms) == 1 {
		return "one argument"
	}
	var counts []string
	for form := range strings.FieldsSeq(b.Forms) {
		counts = append(counts, [...]string{1: "one", "two", "three"}[len(form)])
	}
	return strings.Join(counts, " or ") + " arguments"
}

func unknownBuiltin(name layout.Token, tokens []layout.Token) *Error {
	e := errorAt(name, "Toy has no statement called %s", name.Text())
	for i := 1; i < len(tokens); i++ {
		if tokens[i-1].Is("procedure") && tokens[i].Value == name.Value {
			return e.hint("a procedure is run with call %s(...)", name.Text()).
				propose(name.Span, "call "+name.Span.Text()).markCauseKnown()
		}
	}
	if similar := similarBuiltin(name.Value, wordsBeforeBracket()); similar != "" {
		return e.suggestSpelling(name, similar)
	}
	return e
}

// wordsBeforeBracket returns the words that may begin a statement with a "(" after them.
func wordsBeforeBracket() []string {
	var words []string
	for _, b := range syntax.Builtins() {
		words = append(words, b.Name)
		words = append(words, strings.Fields(b.Aliases)...)
	}
	for _, s := range syntax.Statements() {
		if s.Shape.HasBody() {
			words = append(words, s.Keyword)
		}
	}
	return words
}

// similarBuiltin returns the candidate that the user probably meant by name, or "".
// The name may be a typo, or may describe the built-in in other words, as heapWrite describes wH.
func similarBuiltin(name string, candidates []string) string {
	descriptions := []struct{ first, second, builtin string }{
		{"heap", "writ", "wH"}, {"heap", "read", "rH"}, {"alloc", "", "new"},
		{"file", "open", "openRFile"}, {"file", "close", "closeRFile"}, {"file", "read", "readFile"},
		{"open", "", "openRFile"}, {"close", "", "closeRFile"},
	}
	lower := strings.ToLower(name)
	for _, d := range descriptions {
		if strings.Contains(lower, d.first) && strings.Contains(lower, d.second) &&
			slices.Contains(candidates, d.builtin) {
			return d.builtin
		}
	}
	return diag.Closest(name, candidates)
}
